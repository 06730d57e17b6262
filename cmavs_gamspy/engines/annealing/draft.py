"""A solution in the making: the arrays, and the ways into and out of them."""

from functools import cached_property
from typing import Any

import numpy as np

from ...domain.day_sets import DaySet
from ...domain.time_lags import predecessors_first
from ...problem.problem import Solution
from ...problem.start_windows import StartWindows
from ..clock import Clock
from ..fast_search import fast_steps
from .array_builder import build_arrays, day_flags, python_view
from .arrays import ACTIVE, DEFERRED, INACTIVE, SETUP, STATES, TAKEDOWN
from .conditions import book_condition, replan
from .placement import commit_or_rollback, place_in_order, set_start

# In planning a condition strictly, a unit of money weighs as much as this many active days.
MONEY_DAYS = 1e7
# A switch weighs only this many days, as a condition that idles for long blocks its rivals.
SWITCH_DAYS = 3
# On a repeatable clock, compiled code is taken to place a job in this many seconds.
SECONDS_PER_PLACING = 1e-6
SOLUTION_ARRAYS = ("placements", "condition_days", "shop_days", "deferred")
Snapshot = list[Any]


class Draft:
    """Holds only the jobs that have a start day, predecessors first: `jobs` has their numbers, and
    `index` the reverse.

    `arrays` is for plain Python. `columns` is the same memory, for NumPy and for compiled code.
    """

    def __init__(self, windows: StartWindows) -> None:
        self.problem = problem = windows.problem
        fitting = (job for job, days in enumerate(windows.starts) if days)
        self.jobs = predecessors_first(fitting, problem.link_pairs)
        self.index = {job: index for index, job in enumerate(self.jobs)}
        columns: Any = build_arrays(windows, self.jobs)
        self.columns = columns
        self.arrays = python_view(columns)
        columns.deferred[:] = columns.placements["deferred_index"] = range(len(self.jobs))
        self.arrays.counts.deferred = len(self.jobs)
        self._empty = self.snapshot()
        self._allowed_states = columns.condition_days["allowed_states"].copy()
        self._allowed_now = self._allowed_states
        self.weigh_states()
        self.arrays.settings.budget = self._budget()

    def _budget(self) -> float:
        """Where there is none, an amount that no solution can exceed stands in for it."""
        problem, columns = self.problem, self.columns
        if problem.budget is not None:
            return float(problem.budget * problem.money_unit)
        conditions = columns.condition_states["cost"].sum() * len(problem.days)
        return float(columns.jobs["cost"].sum() + conditions)

    def weigh_states(
        self, day: float = 1, switch_days: float = SWITCH_DAYS, money: float = MONEY_DAYS
    ) -> None:
        """Sets what an active day, a set-up or take-down, and a unit of money weigh."""
        states = self.columns.condition_states
        states["weight"] = money * states["cost"]
        states["weight"][:, ACTIVE] += day
        states["weight"][:, [SETUP, TAKEDOWN]] += day * switch_days

    def finish_by(self, day: int) -> None:
        """From now on no job, and no switch toward a final state, is put later than this day.

        A job that this leaves no start has 0 as its `last_start`.
        """
        columns = self.columns
        limits = np.maximum((columns.ends <= day + 1).sum(axis=1) - 1, 0)[columns.jobs["timing"]]
        columns.jobs["last_start"] = self._last_starts_by_day[np.arange(len(self.jobs)), limits]
        self._allowed_now = allowed = self._allowed_states.copy()
        allowed[list(self.problem.finals), day + 1 :] &= 1 << INACTIVE | 1 << ACTIVE
        columns.condition_days["allowed_states"] = allowed

    @cached_property
    def _last_starts_by_day(self) -> Any:
        days = np.arange(self.problem.last_day + 2, dtype=np.int16)
        return np.maximum.accumulate(self.columns.may_start * days, axis=1)

    def snapshot(self) -> Snapshot:
        totals, counts = self.arrays.totals, self.arrays.counts
        copies = (getattr(self.columns, name).copy() for name in SOLUTION_ARRAYS)
        return [counts.deferred, totals.cost, *copies]

    def restore(self, snapshot: Snapshot | None = None) -> None:
        """Goes back to a snapshot; or to no job scheduled, and no condition planned."""
        counts = self.arrays.counts
        counts.deferred, self.arrays.totals.cost, *copies = snapshot or self._empty
        for name, copy in zip(SOLUTION_ARRAYS, copies, strict=True):
            getattr(self.columns, name)[:] = copy
        self.columns.condition_days["allowed_states"] = self._allowed_now
        self.columns.rules["is_listed"], counts.broken = False, 0

    def load(self, solution: Solution) -> None:
        """Makes it the current solution and the best. A condition that it lacks is inactive."""
        a, columns = self.arrays, self.columns
        self.restore()
        a.totals.delay = columns.jobs["deferred_delay"].sum()
        for job, start in solution.starts.items():
            set_start(a, self.index[job], start)
        commit_or_rollback(a, commit=True)
        for condition, states in solution.states.items():
            flags = day_flags((states[state] for state in STATES), self.problem.last_day + 2)
            columns.condition_days["state"][condition] = flags.argmax(axis=0)
            book_condition(a, condition, 1)
        placements, days = columns.placements, columns.condition_days
        a.totals.penalty = columns.jobs["penalty"][placements["start"] == DEFERRED].sum()
        placements["best_start"], days["best_state"] = placements["start"], days["state"]

    def place_in_order(self, jobs: Any, step: int, clock: Clock) -> None:
        """Puts each in turn as early as it fits; or, with a `step` of -1, as late."""
        self.columns.together[: len(jobs)], self.arrays.counts.together = jobs, len(jobs)
        if compiled := fast_steps(clock):
            compiled.place_in_order(self.columns, step)
        else:
            place_in_order(self.arrays, step)
        clock.charge(SECONDS_PER_PLACING * (len(jobs) + 100))

    def replan_conditions(self, strictly: bool = True) -> bool:
        planned = [replan(self.arrays, n, strictly) for n in range(len(self.problem.conditions))]
        commit_or_rollback(self.arrays, commit=True)
        return all(planned)

    def solution(self, best: bool = False) -> Solution:
        starts = self.columns.placements["best_start" if best else "start"].tolist()
        lines = self.columns.condition_days["best_state" if best else "state"]
        return Solution(
            {job: start for job, start in sorted(zip(self.jobs, starts, strict=True)) if start},
            {
                condition: {state: self._days(line == n) for n, state in enumerate(STATES)}
                for condition, line in enumerate(lines)
            },
        )

    def _days(self, flags: Any) -> DaySet:
        packed = np.packbits(flags, bitorder="little").tobytes()
        return int.from_bytes(packed, "little") & self.problem.day_set


def tidied(windows: StartWindows, solution: Solution, finish_by: int | None = None) -> Solution:
    """Keeps the starts, and gives each condition the least cost and the fewest switches."""
    draft = Draft(windows)
    draft.finish_by(finish_by or windows.problem.last_day)
    draft.weigh_states(switch_days=len(windows.problem.days) + 1)
    draft.load(solution)
    # One condition's needless days can be what forces another down, hence two rounds.
    for _ in range(2):
        draft.replan_conditions()
    return draft.solution()
