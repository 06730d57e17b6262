"""Simulated annealing: what its energy is, and how it cools. `steps` takes the steps."""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, replace
from random import Random
from statistics import fmean

import numpy as np

from ...problem.problem import Problem, Solution
from ...problem.start_windows import StartWindows
from ..clock import Clock
from ..fast_search import fast_steps
from .arrays import DEFERRED, NEVER
from .draft import Draft
from .greedy import without_orphans
from .placement import is_within_budget, set_start
from .repair import MODULUS, force
from .steps import TOLERANCE, take_steps

# In days of delay: the least penalty of deferring a job, unless that makes the mean one too high.
LEAST_PENALTY, HIGHEST_MEAN_PENALTY = 2000, 1e7
# In mean penalties: that of a job that is to be fitted in, and that of a required one.
WANTED, REQUIRED = 1e4, 1e7
# The work between two looks at the clock, in compiled code and in plain Python.
COMPILED_WORK, PLAIN_WORK = 500_000, 5000
PLAIN_MOVES = 60
# On a repeatable clock, a unit of work is taken to last this many seconds.
SECONDS_PER_WORK = 1e-8
# A job that leaves its planned day weighs as much as this many days of moving.
MOVED_DAYS = 30
# What an active day of a condition weighs beside a broken rule.
ACTIVE_WEIGHT = 0.01
# The price of money under the budget and over it, relative to that of the last job that it buys.
PRICE_SPREAD = (0.75, 1.5)
# In this last share of a run, no value is given up, and the budget is a hard limit.
LAST_SHARE = 0.1


@dataclass(frozen=True, kw_only=True)
class Cooling:
    """The energy is the days of delay, plus a penalty for each deferred job.

    The temperature falls from `first` to `last`: in mean penalties if it `trades_value`, and else
    in days. `deferral_weight` is what a mean job weighs in a repair. See `Settings` for the rest.
    """

    first: float
    last: float
    trades_value: bool = False
    insert_share: float
    delay_weight: float
    deferral_weight: float
    most_moves: int
    memory: float


PACKING = Cooling(
    first=2,
    last=0.35,
    trades_value=True,
    insert_share=0.8,
    delay_weight=0,
    deferral_weight=30,
    most_moves=1500,
    memory=0.8,
)
HASTENING = Cooling(
    first=10,
    last=1,
    insert_share=0.05,
    delay_weight=0.3,
    deferral_weight=100,
    most_moves=60,
    memory=0.5,
)
RETURNING = Cooling(
    first=100,
    last=8,
    insert_share=0.03,
    delay_weight=0.1,
    deferral_weight=300,
    most_moves=600,
    memory=0.3,
)
# Near a plan, value is sought with few moves first, and then further off.
ADJUSTING = replace(PACKING, first=0.4, last=0.01, insert_share=0.2, delay_weight=0.04)
REPACKING = replace(PACKING, first=1, insert_share=0.5, delay_weight=0.02)


def _share_of_worth(problem: Problem, job: int) -> float:
    """A package's steps share its worth. Those of one that has been counted keep their own."""
    steps = problem.steps_with[job]
    worth = sum(problem.jobs[step].worth for step in steps) or problem.jobs[job].urgency
    return float(worth * problem.value_unit) / len(steps)


class Annealer:
    """With a `baseline`, a job's delay is how far it is from its start there."""

    def __init__(
        self, windows: StartWindows, random: Random, baseline: Mapping[int, int] | None = None
    ) -> None:
        self.draft = draft = Draft(windows)
        self.problem = problem = windows.problem
        self.has_plan_before = baseline is not None
        self.worths = [_share_of_worth(problem, job) for job in draft.jobs]
        mean, least = fmean(self.worths), min(self.worths)
        self.mean_penalty = min(LEAST_PENALTY * max(mean / least, 5), HIGHEST_MEAN_PENALTY)
        # The energy of a unit of value.
        self.rate = self.mean_penalty / mean
        draft.arrays.totals.random_state = random.randrange(1, MODULUS)
        for index, number in enumerate(draft.jobs):
            job, delays = draft.arrays.jobs[index], draft.columns.delay[index]
            if baseline is None:
                delays[:], job.deferred_delay = self._delays_by_objective(number)
            else:
                delays[:], job.deferred_delay = self._delays_by_moves(baseline.get(number))
            job.least_delay = delays[draft.columns.may_start[index] > 0].min()
        # Where jobs are late, a day weighs more than 1.
        last_days = draft.columns.delay[:, -2:]
        self.day = float(np.mean(last_days[:, 1] - last_days[:, 0])) if baseline is None else 1.0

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
        cooling: Cooling,
        clock: Clock,
        going: Callable[[], bool] = lambda: True,
        *,
        wanted: Container[int] = (),
        allowed: Container[int] | None = None,
    ) -> Solution:
        """Cools over the clock's time, and returns the solution of most value, then least delay.

        `wanted` jobs outrank all but the required ones. Jobs that are not `allowed` are never
        placed.
        """
        settings = self.draft.arrays.settings
        self._begin(start, cooling, wanted, allowed)
        seconds = clock.left()
        first, last, is_ending = cooling.first * self.day, cooling.last, False
        if cooling.trades_value:
            first, last = cooling.first * self.mean_penalty, cooling.last * self.mean_penalty
        while (left := clock.left()) and going() and not (allowed and self._has_placed_all()):
            if left < seconds * LAST_SHARE and not is_ending:
                is_ending = True
                self._keep_value()
            heat = last * (first / last) ** (left / seconds)
            settings.temperature = min(heat, LEAST_PENALTY / 10) if is_ending else heat
            self._take_steps(clock)
        found = self.draft.solution(best=True)
        if self.has_plan_before or not cooling.trades_value or settings.price_under_budget:
            return found
        # Packing leaves jobs anywhere, and there may be no time for a later stage to move them.
        self.draft.load(found)
        starts = self.draft.columns.placements["start"]
        self.draft.place_in_order(np.argsort(starts)[len(starts) - len(found.starts) :], 1, clock)
        return self.draft.solution()

    def first_solution(self, clock: Clock) -> Solution | None:
        """Begins with no job, and ends once all the required ones are in."""
        draft, totals = self.draft, self.draft.arrays.totals
        draft.restore()
        if not draft.replan_conditions() or not is_within_budget(draft.arrays):
            return None
        cooling = REPACKING if self.has_plan_before else PACKING
        lacking = REQUIRED * self.mean_penalty / 2
        found = self.anneal(draft.solution(), cooling, clock, lambda: totals.best_loss >= lacking)
        return found if self.problem.required <= found.starts.keys() else None

    def squeeze(
        self, start: Solution, finish_by: int, clock: Clock, going: Callable[[], bool]
    ) -> Solution | None:
        """A solution of no less value that is over by this day, if one is found."""
        draft, a = self.draft, self.draft.arrays
        draft.finish_by(finish_by)
        self._begin(start, PACKING, (), None)
        loss, a.totals.best_loss = a.totals.best_loss, NEVER
        barred = {draft.jobs[index] for index in np.flatnonzero(draft.columns.jobs["barred"])}
        starts = {job: day for job, day in start.starts.items() if job not in barred}
        kept = without_orphans(self.problem, Solution(starts)).starts
        if not self.problem.required <= kept.keys():
            return None
        for job, day in start.starts.items():
            index = draft.index[job]
            if job not in kept:
                set_start(a, index, DEFERRED)
            elif day > a.jobs[index].last_start:
                force(a, index, a.jobs[index].last_start)
        if not draft.replan_conditions(strictly=False):
            return None
        a.settings.temperature = PACKING.last * self.mean_penalty
        while clock.left() and going():
            self._take_steps(clock)
            if a.totals.best_loss < loss + TOLERANCE:
                return draft.solution(best=True)
        return None

    def insert(self, job: int, start: Solution, others: Container[int], clock: Clock) -> Solution:
        """Makes room for a job, displacing as little value as it can. It may fail to.

        Apart from the job and its predecessors, only the `others` may be placed.
        """
        wanted = self.problem.with_predecessors([job])
        allowed = {each for each in self.draft.jobs if each in wanted or each in others}
        return self.anneal(start, REPACKING, clock, wanted=wanted, allowed=allowed)

    def _has_placed_all(self) -> bool:
        columns = self.draft.columns
        deferred = columns.deferred[: self.draft.arrays.counts.deferred]
        return bool(columns.jobs["barred"][deferred].all())

    def _keep_value(self) -> None:
        """While money has a price, a poor bargain is passed over even if there is money for it."""
        settings = self.draft.arrays.settings
        self.draft.load(self.draft.solution(best=True))
        if self.problem.budget is not None:
            saved = settings.price_under_budget - settings.cost_weight
            settings.price_under_budget -= 0.99 * saved
            settings.price_over_budget = WANTED * self.mean_penalty

    def _take_steps(self, clock: Clock) -> None:
        if compiled := fast_steps(clock):
            compiled.take_steps(self.draft.columns, COMPILED_WORK)
        else:
            # A repeatable search must take the same steps either way. Others cut repairs short.
            if not clock.repeatable:
                self.draft.arrays.settings.most_moves = PLAIN_MOVES
            take_steps(self.draft.arrays, COMPILED_WORK if clock.repeatable else PLAIN_WORK)
        clock.charge(COMPILED_WORK * SECONDS_PER_WORK)

    def _begin(
        self,
        start: Solution,
        cooling: Cooling,
        wanted: Container[int],
        allowed: Container[int] | None,
    ) -> None:
        draft, problem, rate, mean = self.draft, self.problem, self.rate, self.mean_penalty
        settings, totals = draft.arrays.settings, draft.arrays.totals
        for number, job, worth in zip(draft.jobs, draft.arrays.jobs, self.worths, strict=True):
            usual = WANTED * mean if number in wanted else rate * worth
            job.penalty = REQUIRED * mean if number in problem.required else usual
            job.barred = not job.last_start or (allowed is not None and number not in allowed)
        draft.load(start)
        draft.columns.rules["weight"] = 1
        settings.cost_weight = weight = rate * float(problem.cost_weight)
        price = 0 if problem.budget is None else rate * self._price_of_money()
        settings.price_under_budget, settings.price_over_budget = (
            weight + price * spread for spread in PRICE_SPREAD
        )
        settings.insert_share, settings.memory = cooling.insert_share, cooling.memory
        settings.delay_weight = cooling.delay_weight / self.day
        settings.most_moves = cooling.most_moves
        settings.penalty_weight = cooling.deferral_weight / mean
        # A repair may yet win back some days, and trimming the conditions some money.
        settings.slack = 2 * MOVED_DAYS * self.day + mean / 2 * (settings.price_under_budget > 0)
        money = settings.penalty_weight * settings.price_under_budget
        draft.weigh_states(day=ACTIVE_WEIGHT, money=money)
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
