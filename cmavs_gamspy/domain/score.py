"""How good a schedule is: the thesis's equations 1 and 2, and the figures that break ties."""

from dataclasses import dataclass
from math import fsum

from .case import SWITCHES, Case, State
from .exact import exact_delay, exact_delay_rate
from .schedule import Schedule, finish_day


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
    value = fsum(job.worth for job, _ in started)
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
        weighted_start_sum=fsum(job.worth * start for job, start in started),
        switches=sum(days for _, state, days in days_in if state in SWITCHES),
    )
