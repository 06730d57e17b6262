"""Simulated annealing: what its energy is, and how it cools. `recreate` takes the steps."""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass
from random import Random
from statistics import fmean

import numpy as np

from ...problem.problem import Problem, Solution
from ...problem.start_windows import StartWindows
from ..clock import Clock
from ..fast_search import fast_steps
from .arrays import DEFERRED
from .draft import Draft
from .placement import MODULUS
from .recreate import take_steps

# The energy of deferring a job: one of mean worth, a required one, and one that is to be fitted in.
MEAN_PENALTY = 15_000
REQUIRED_PENALTY = 1e10
WANTED_PENALTY = 1e8
# The steps between two looks at the clock, in compiled code and in plain Python.
COMPILED_STEPS = 500
PLAIN_STEPS = 5
# On a repeatable clock, a step is taken to last this many seconds.
SECONDS_PER_STEP = 1.2e-5
# A job that leaves its planned day weighs as much as this many days of moving.
MOVED_DAYS = 30
# The price of money under the budget and over it, relative to that of the last job that it buys.
PRICE_SPREAD = (0.75, 1.5)
# In this last share of a run, the budget is a hard limit and no longer a price.
SPENDING_SHARE = 0.12
PROHIBITIVE = 1e8


@dataclass(frozen=True, kw_only=True)
class AnnealingParameters:
    """The energy is the days of delay, plus a penalty for each deferred job.

    The temperature falls from `first` to `last`. Of the steps, `deferred_share` begin at a deferred
    job. With `either_end`, jobs are packed toward the last day too, which gives tighter fits.
    """

    first: float
    last: float
    deferred_share: float
    either_end: bool = False


# Every step begins at a job that the insertion has displaced, so the rest of the schedule stays.
INSERTING = AnnealingParameters(first=4000, last=500, deferred_share=1)


def _share_of_worth(problem: Problem, job: int) -> float:
    """A package's steps share its worth. Those of one that has been counted keep their own."""
    steps = problem.steps_with[job]
    worth = sum(problem.jobs[step].worth for step in steps) or problem.jobs[job].urgency
    return float(worth * problem.value_unit) / len(steps)


class Annealer:
    """With a `baseline`, a job's delay is how far it is from its start there."""

    def __init__(
        self,
        windows: StartWindows,
        random: Random,
        baseline: Mapping[int, int] | None = None,
        finish_by: int | None = None,
    ) -> None:
        self.draft = draft = Draft(windows, finish_by)
        self.problem = problem = windows.problem
        self.has_plan_before = baseline is not None
        self.worths = [_share_of_worth(problem, job) for job in draft.jobs]
        self.unplaceable = draft.columns.jobs["barred"].copy()
        draft.arrays.totals.random_state = random.randrange(1, MODULUS)
        for index, number in enumerate(draft.jobs):
            job, delays = draft.arrays.jobs[index], draft.columns.delay[index]
            if baseline is None:
                delays[:], job.deferred_delay = self._delays_by_objective(number)
            else:
                delays[:], job.deferred_delay = self._delays_by_moves(baseline.get(number))
            job.least_delay = delays[draft.columns.may_start[index] > 0].min(initial=delays.max())

    def _delays_by_objective(self, number: int) -> tuple[np.ndarray, float]:
        """The job's delay by start, and if it is deferred. Deferring never makes it less late."""
        job, days = self.problem.jobs[number], range(self.problem.last_day + 2)
        if job.due is None:
            return np.arange(days.stop), 0
        delays = np.array([job.deduction(start) / job.start_weight for start in days])
        return delays, delays[-1] - days[-1]

    def _delays_by_moves(self, planned: int | None) -> tuple[np.ndarray, float]:
        days = np.arange(self.problem.last_day + 2)
        if planned is None:
            return np.zeros_like(days), 0
        return abs(days - planned) + MOVED_DAYS * (days != planned), MOVED_DAYS

    def anneal(
        self,
        start: Solution,
        cooling: AnnealingParameters,
        clock: Clock,
        going: Callable[[], bool] = lambda: True,
        *,
        wanted: Container[int] = (),
        allowed: Container[int] | None = None,
        must_differ: bool = False,
    ) -> Solution:
        """Cools over the clock's time, and returns the solution of most value, then least delay.

        `wanted` jobs outrank all but the required ones. Jobs that are not `allowed` are never
        placed. With `must_differ`, a run that never beats its start returns the best of its last
        quarter instead.
        """
        settings, totals = self.draft.arrays.settings, self.draft.arrays.totals
        self._begin(start, cooling, wanted, allowed)
        seconds, began = clock.left(), (totals.best_loss, totals.best_delay)
        budget_is_a_price = self.problem.budget is not None
        while (left := clock.left()) and going():
            settings.temperature = cooling.last * (cooling.first / cooling.last) ** (left / seconds)
            if allowed is not None and self._has_placed_all():
                break
            if must_differ and left < seconds / 4:
                must_differ = False
                if (totals.best_loss, totals.best_delay) == began:
                    totals.best_loss += WANTED_PENALTY / 2
            if budget_is_a_price and left < seconds * SPENDING_SHARE:
                budget_is_a_price = False
                self._spend_the_rest()
            self._take_steps(clock)
        return self.draft.solution(best=True)

    def insert(self, job: int, start: Solution, others: Container[int], clock: Clock) -> Solution:
        """Makes room for a job, displacing as little value as it can. It may fail to.

        Apart from the job and its predecessors, only the `others` may be placed.
        """
        wanted = self.problem.with_predecessors([job])
        allowed = {each for each in self.draft.jobs if each in wanted or each in others}
        return self.anneal(start, INSERTING, clock, wanted=wanted, allowed=allowed)

    def _has_placed_all(self) -> bool:
        columns = self.draft.columns
        deferred = columns.deferred[: self.draft.arrays.counts.deferred]
        return bool(columns.jobs["barred"][deferred].all())

    def _spend_the_rest(self) -> None:
        """While money has a price, a poor bargain is passed over even if there is money for it."""
        settings = self.draft.arrays.settings
        self.draft.load(self.draft.solution(best=True))
        settings.price_under_budget -= 0.99 * (settings.price_under_budget - settings.cost_weight)
        settings.price_over_budget = PROHIBITIVE

    def _take_steps(self, clock: Clock) -> None:
        if steps := fast_steps(clock):
            steps(self.draft.columns, COMPILED_STEPS)
        else:
            # A repeatable search must take the same steps either way.
            take_steps(self.draft.arrays, COMPILED_STEPS if clock.repeatable else PLAIN_STEPS)
        clock.charge(COMPILED_STEPS * SECONDS_PER_STEP)

    def _begin(
        self,
        start: Solution,
        cooling: AnnealingParameters,
        wanted: Container[int],
        allowed: Container[int] | None,
    ) -> None:
        draft, problem = self.draft, self.problem
        settings, totals = draft.arrays.settings, draft.arrays.totals
        rate = MEAN_PENALTY / fmean(self.worths)
        for number, job, worth in zip(draft.jobs, draft.arrays.jobs, self.worths, strict=True):
            usual = WANTED_PENALTY if number in wanted else rate * worth
            job.penalty = REQUIRED_PENALTY if number in problem.required else usual
        barred = [allowed is not None and job not in allowed for job in draft.jobs]
        draft.columns.jobs["barred"] = self.unplaceable | barred
        draft.load(start)
        settings.cost_weight = weight = rate * float(problem.cost_weight)
        price = 0 if problem.budget is None else rate * self._price_of_money()
        settings.price_under_budget, settings.price_over_budget = (
            weight + price * spread for spread in PRICE_SPREAD
        )
        settings.deferred_share = cooling.deferred_share
        settings.either_end = cooling.either_end and not self.has_plan_before
        settings.weigh_openings = self.has_plan_before or settings.price_under_budget > 0
        totals.best_loss, totals.best_delay = totals.penalty + weight * totals.cost, totals.delay

    def _price_of_money(self) -> float:
        """Buys the jobs in order of worth per unit of cost, and returns that ratio for the first
        one that the budget cannot pay for.
        """
        draft, required = self.draft, self.problem.required
        costs, scheduled = draft.columns.jobs["cost"], draft.columns.placements["start"] != DEFERRED
        left = draft.arrays.settings.budget - draft.arrays.totals.cost + costs[scheduled].sum()
        bargains = [
            (job in required, worth / cost, cost)
            for job, worth, cost in zip(draft.jobs, self.worths, costs.tolist(), strict=True)
            if cost
        ]
        for _, ratio, cost in sorted(bargains, key=lambda each: each[:2], reverse=True):
            if (left := left - cost) < 0:
                return float(ratio)
        # All jobs can be had for now, but the conditions may yet cost more.
        dearest = max(draft.columns.condition_states["cost"].max(initial=0), costs.max())
        return float(min(self.worths) / dearest / 4) if dearest else 0
