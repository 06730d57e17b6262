"""The least length at which a case has a schedule. Under a budget, a longer one may have none."""

from collections.abc import Mapping
from dataclasses import replace

from ..domain.calendar import WEEKDAYS
from ..domain.case import MOST_DAYS, Case, State, timing_of
from ..domain.case_variants import with_any_ending
from ..domain.checker import breaches
from ..domain.goals import Goal, Status
from ..domain.schedule import finish_day, resized
from ..engines import (
    FEASIBLE,
    Clock,
    Depth,
    Request,
    default_engine,
    solve_and_check,
    status_of_required,
)
from ..problem.open_work import OpenWork


def length_can_hurt(case: Case) -> bool:
    """Whether a schedule that is valid at one length could be invalid at a longer one."""
    by_cost = case.budget is not None and any(c.cost_in(State.ACTIVE) for c in case.conditions)
    return by_cost or bool(_contested_endings(case))


def _contested_endings(case: Case) -> list[str]:
    """Such a condition may be set up beside an active rival on the last day, but on no other."""
    return [c.code for c in case.conditions if c.final == State.ACTIVE and case.rivals[c.code]]


def enough_days(case: Case) -> int:
    """A length that lets every date of the case pass, and then the jobs run one after another."""
    switching = 2 * len(case.conditions) + 2
    work = sum(job.duration + switching for job in case.jobs)
    lags = sum(abs(link.min_lag) + abs(link.max_lag or 0) for link in case.links)
    spans = [span.to_day for shop in case.shops for span in shop.changes]
    spans += (day for shop in case.shops for day in shop.lent)
    spans += (span.to_day for shop in case.shops for span in shop.openings)
    if case.rests_on_dates:
        # Each day of work may have to wait for its day of the week, once the holidays are over.
        work, switching = len(WEEKDAYS) * work, len(WEEKDAYS) * switching
        spans += map(case.calendar.dated().day_on_or_after, case.calendar.holidays)
    dated = [max(job.earliest, job.pin or 0) for job in case.jobs]
    days = max([case.days, *dated, *spans]) + work + lags
    if all(job.latest is not None for job in case.jobs):
        ends = (timing_of(case, job).end(job.latest or 0) for job in case.jobs)
        days = min(days, max(ends, default=1))
    if any(each.has_final for each in case.conditions):
        days = max([days, *spans]) + switching
    return min(max(days, case.days), MOST_DAYS)


def least_length(
    work: OpenWork, at_least: int, clock: Clock, hint: Mapping[str, int] | None = None
) -> tuple[int, bool] | None:
    """The least length for the required jobs, and whether it is proven the least."""
    required = work.only_required()

    def required_at(days: int) -> OpenWork:
        return required.with_case(replace(required.case, days=days))

    most = max(enough_days(required.ahead), at_least)
    # Twice the length goes first, because a long model is slow to solve.
    for days in sorted({min(2 * work.case.days, most), most}):
        roomy = _unhurt_by_length(required_at(days))
        request = Request(clock=clock.part(0.8), goal=Goal.SHORTEST, depth=Depth.GOAL, hint=hint)
        answer = solve_and_check(default_engine, roomy, request)
        if found := answer.schedule:
            break
    else:
        return None
    soonest = max(finish_day(roomy.case, found), work.first_day)
    proven = answer.status == Status.OPTIMAL or soonest <= at_least
    for days in range(max(soonest, at_least), most + 1):
        tried = required_at(days)
        if not breaches(tried.case, resized(found, days)):
            return days, proven
        if (status := status_of_required(tried, clock.part(0.5), found.starts)) in FEASIBLE:
            return days, proven
        if not clock.left():
            break
        proven &= status == Status.INFEASIBLE
    return None


def _unhurt_by_length(work: OpenWork) -> OpenWork:
    """Drops the daily costs and the contested final states. That only ever makes a case easier."""
    case = with_any_ending(work.case, _contested_endings(work.case))
    return work.with_case(
        replace(case, conditions=tuple(replace(c, daily_cost=0) for c in case.conditions))
    )
