"""Brings the finish forward, with the same value.

First comes forward-backward improvement (Valls, Ballestín and Quintanilla, 2005): all jobs are
packed toward the finish, the last first, and then toward the start again. Between such rounds the
activity list is shaken. In the rest of the time, annealing squeezes the plan into a day less.
"""

from collections.abc import Callable
from random import Random
from typing import Any

import numpy as np

from ...domain.time_lags import in_ranked_order
from ...problem.problem import Solution
from ..clock import Clock
from .annealer import Annealer
from .arrays import DEFERRED, SETUP, TAKEDOWN

# The share of the time for squeezing, in a plan of up to so many jobs. In a larger one it is less.
SQUEEZING_SHARE, SQUEEZED_JOBS = 0.8, 200
ROUNDS_PER_LIST = 6
# In a new activity list, a job moves by up to this share of the mean duration.
MOST_SHAKEN = 1.0


class Shortener:
    def __init__(self, annealer: Annealer, random: Random) -> None:
        self.annealer = annealer
        self.draft = annealer.draft
        self.problem = annealer.problem
        self.random = np.random.default_rng(random.getrandbits(60))
        self.links = self.problem.link_pairs
        self.starts: Any = self.draft.columns.placements["start"]

    def shorten(self, best: Solution, clock: Clock, going: Callable[[], bool]) -> Solution:
        share = SQUEEZING_SHARE * min(SQUEEZED_JOBS / len(self.draft.jobs), 1)
        best = self._justified(best, clock.part(1 - share), going)
        while clock.left() and going():
            finish = self.problem.finish_day(best)
            if not (shorter := self.annealer.squeeze(best, finish - 1, clock, going)):
                break
            best = self._justified(shorter, clock.part(0), going)
        return best

    def _justified(self, start: Solution, clock: Clock, going: Callable[[], bool]) -> Solution:
        """Takes one round at least. A plan that ends on the same day takes the best's place."""
        draft, finish = self.draft, self.problem.finish_day(start)
        draft.weigh_states()
        draft.load(start)
        rounds, best = 0, draft.snapshot()
        while not rounds or (clock.left() and going()):
            rounds += 1
            if rounds % ROUNDS_PER_LIST == 0 and not self._relist(clock):
                draft.restore(best)
            draft.finish_by(self._finish())
            for step in (-1, 1):
                jobs = np.flatnonzero(self.starts)
                days = self.starts[jobs] if step > 0 else -self._ends(jobs)
                draft.place_in_order(
                    jobs[np.argsort(days + self.random.random(len(jobs)))], step, clock
                )
            if (now := self._finish()) <= finish:
                finish, best = now, draft.snapshot()
            elif rounds % ROUNDS_PER_LIST == ROUNDS_PER_LIST - 1:
                draft.restore(best)
        draft.restore(best)
        return draft.solution()

    def _relist(self, clock: Clock) -> bool:
        """Schedules the same jobs afresh, in a slightly different order. Whether all fit."""
        draft, jobs = self.draft, np.flatnonzero(self.starts)
        spread = self.random.uniform(0, MOST_SHAKEN) * draft.columns.jobs["duration"].mean()
        days = self.starts[jobs] + self.random.uniform(0, spread, len(jobs))
        ranks = {draft.jobs[job]: (rank,) for rank, job in enumerate(jobs[np.argsort(days)])}
        links = (pair for pair in self.links if pair[1] in ranks)
        draft.restore()
        draft.finish_by(self.problem.last_day)
        if not draft.replan_conditions():
            return False
        draft.place_in_order([draft.index[job] for job in in_ranked_order(ranks, links)], 1, clock)
        return bool((self.starts[jobs] != DEFERRED).all())

    def _ends(self, jobs: Any) -> Any:
        columns = self.draft.columns
        return columns.ends[columns.jobs["timing"][jobs], self.starts[jobs]]

    def _finish(self) -> int:
        states = self.draft.columns.condition_days["state"][list(self.problem.finals)]
        switches = np.flatnonzero(((states == SETUP) | (states == TAKEDOWN)).any(axis=0))
        ends = self._ends(np.flatnonzero(self.starts))
        return int(max(ends.max(initial=1) - 1, switches.max(initial=0)))
