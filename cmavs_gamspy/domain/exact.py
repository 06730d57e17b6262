"""Value, cost and the objective as fractions, for every comparison that something rests on."""

from fractions import Fraction
from functools import cache

from .case import Case, State
from .schedule import Schedule, late_jobs, past_of


@cache
def exact(number: float) -> Fraction:
    """The number as it was typed: 0.1 is a tenth."""
    return Fraction(str(number))


def exact_value(case: Case, schedule: Schedule) -> Fraction:
    jobs = (case.job[code] for code in schedule.starts)
    return sum((exact(job.value) / job.priority for job in jobs), Fraction(0))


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
