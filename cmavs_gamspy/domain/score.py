"""How good a schedule is: its value, cost and objective, and which of two ranks higher.

Every comparison that something rests on uses exact fractions.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import fsum

from .case import SWITCHES, Case, Job, State
from .goals import Aim, Goal
from .schedule import Schedule, finish_day, late_jobs, past_of


@cache
def exact(number: float) -> Fraction:
    """The number as it was typed: 0.1 is a tenth."""
    return Fraction(str(number))


def exact_worth(case: Case, job: Job) -> Fraction:
    return _worth(job.value, job.priority, case.priority_weights)


@cache
def _worth(value: float, priority: int, weights: tuple[float, ...]) -> Fraction:
    return exact(value) * exact(weights[priority - 1]) if weights else exact(value) / priority


def exact_value(case: Case, schedule: Schedule) -> Fraction:
    return sum((exact_worth(case, job) for job in case.whole_jobs(schedule.starts)), Fraction(0))


def value_of(case: Case, jobs: Iterable[str]) -> float:
    """What these jobs are worth together. A package counts once."""
    return fsum(map(case.worth, case.whole_jobs(jobs)))


def exact_cost(case: Case, schedule: Schedule) -> Fraction:
    """The checker's own sum. It does not use `prices_in`, so that it can catch an error there."""
    cost = sum((exact(case.job[code].cost) for code in schedule.starts), Fraction(0))
    for code, states in schedule.conditions.items():
        condition = case.condition[code]
        cost += exact(condition.setup_cost) * states.count(State.SETUP)
        cost += exact(condition.takedown_cost) * states.count(State.TAKEDOWN)
        cost += exact(condition.daily_cost) * (len(states) - states.count(State.INACTIVE))
    return cost


def exact_delay_rate(case: Case) -> Fraction:
    """What the objective loses for each day that a job's start waits."""
    least = min((job.value for job in case.jobs), default=0)
    return exact(case.delay_weight) * exact(least) / case.days


def exact_delay(case: Case, schedule: Schedule) -> Fraction:
    """The days that the objective charges for: start days, and days late by their weight."""
    late = (
        Fraction(days, case.job[job].priority) for job, days in late_jobs(case, schedule).items()
    )
    return exact(case.late_weight) * sum(late) + sum(schedule.starts.values())


def exact_budget(case: Case) -> Fraction | None:
    return None if case.budget is None else exact(case.budget)


def spent(case: Case, schedule: Schedule) -> Fraction:
    """The cost of the jobs that have begun, and of the conditions on the days that are past."""
    return exact_cost(case, past_of(schedule))


@dataclass(frozen=True, kw_only=True)
class Score:
    objective: float
    value: float
    cost: float
    finish_day: int
    start_sum: int
    weighted_start_sum: float
    switches: int


def score(case: Case, schedule: Schedule) -> Score:
    started = [(case.job[code], start) for code, start in schedule.starts.items()]
    days_in = [
        (case.condition[code], state, states.count(state))
        for code, states in schedule.conditions.items()
        for state in State
    ]
    value = value_of(case, schedule.starts)
    start_sum = sum(start for _, start in started)
    cost = fsum(job.cost for job, _ in started) + fsum(
        cost for each, state, days in days_in for cost in [each.cost_in(state)] * days
    )
    delay = float(exact_delay_rate(case)) * float(exact_delay(case, schedule))
    return Score(
        objective=value - delay - case.cost_weight * cost,
        value=value,
        cost=cost,
        finish_day=finish_day(case, schedule),
        start_sum=start_sum,
        weighted_start_sum=fsum(case.worth(job) * start for job, start in started),
        switches=sum(days for _, state, days in days_in if state in SWITCHES),
    )


def days_moved(planned: int, start: int | None, last_day: int) -> int:
    """A deferral counts as the whole length, so that a late job is not swapped for its equal."""
    return last_day if start is None else abs(start - planned)


@dataclass(frozen=True)
class Ranking:
    """With a `baseline` of starts, value less weighted cost comes first, and then fewer moves."""

    goal: Goal = Goal.VALUE
    baseline: Mapping[str, int] | None = None

    def losses(self, case: Case, schedule: Schedule) -> list[tuple[Aim, Fraction | int]]:
        """The figures by which schedules are compared, the most important first. Less is better."""
        value, starts = exact_value(case, schedule), schedule.starts
        net = value - exact(case.cost_weight) * exact_cost(case, schedule)
        objective = (Aim.OBJECTIVE, exact_delay_rate(case) * exact_delay(case, schedule) - net)
        if self.baseline is not None:
            shift = sum(
                days_moved(day, starts.get(job), case.days) for job, day in self.baseline.items()
            )
            moves = [(Aim.MOVES, self.moves(schedule)), (Aim.MOVES, shift)]
            return [(Aim.VALUE, -net), *moves, objective]
        if self.goal == Goal.SHORTEST:
            return [(Aim.VALUE, -value), (Aim.FINISH, finish_day(case, schedule)), objective]
        return [objective]

    def moves(self, schedule: Schedule) -> int:
        return sum(schedule.starts.get(job) != day for job, day in (self.baseline or {}).items())

    def best(self, case: Case, *schedules: Schedule) -> Schedule:
        return min(schedules, key=lambda each: self.losses(case, each))


def ranking_of(schedule: Schedule, goal: Goal) -> Ranking:
    """How to judge alternatives to a schedule. Once it has a past, moves from it count."""
    if schedule.open_from == 1:
        return Ranking(goal)
    return Ranking(
        baseline={j: day for j, day in schedule.starts.items() if not schedule.has_begun(j)}
    )
