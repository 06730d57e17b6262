"""Finds what the conditions must do, for a schedule that gives only the starts of its jobs."""

from collections.abc import Mapping
from dataclasses import replace

from ..domain.case import Case, Job, timing_of
from ..domain.case_variants import only_jobs, with_any_ending, with_mandatory
from ..domain.schedule import Schedule
from ..domain.shop import WorkforceChange, workers_sum
from ..domain.timeline import Timeline
from ..engines import Clock, Depth, solve_to_depth
from ..problem.open_work import OpenWork
from ..progress.remainder import remainder_case


def fit_conditions(case: Case, starts: Mapping[str, int], clock: Clock) -> Schedule:
    """Meets all needs and final states at the least cost; else as many needs as it can."""
    idle = {each.code: (each.initial.settled,) * case.days for each in case.conditions}
    schedule = Schedule(starts, idle)
    if not case.conditions:
        return schedule
    needs = _needs_alone(case, schedule)
    found = solve_to_depth(OpenWork(with_mandatory(needs, needs.job)), clock.part(0.5)).schedule
    found = found or solve_to_depth(OpenWork(needs), clock.part(0.5), Depth.VALUE).schedule
    if found is None:
        finals = [each.code for each in case.conditions if each.has_final]
        return fit_conditions(with_any_ending(case, finals), starts, clock) if finals else schedule
    met = with_mandatory(only_jobs(needs, found.starts), found.starts)
    tidy = solve_to_depth(OpenWork(met), clock, Depth.TIES, first=found).schedule
    return Schedule(starts, (tidy or found).conditions)


def fit_after_the_past(work: OpenWork, starts: Mapping[str, int], clock: Clock) -> Schedule:
    """The same for the days that are still open. `starts` has the jobs that have begun, too."""
    rest, gone = remainder_case(work), work.first_day - 1
    renumbered = {job: max(day - gone, 1) for job, day in starts.items() if job in rest.job}
    ahead = fit_conditions(rest, renumbered, clock).conditions
    states = {code: (*past, *ahead[code]) for code, past in work.past.conditions.items()}
    return Schedule(starts, states, work.first_day)


def _needs_alone(case: Case, schedule: Schedule) -> Case:
    """Makes a case with a pinned job for each need, and only the workers that are left free."""
    jobs: list[Job] = []
    timeline = Timeline(case, schedule)
    for code in schedule.starts:
        span = timing_of(case, case.job[code]).span(schedule.starts[code])
        first, end = max(span.start, 1), min(span.stop, case.days + 1)
        for need in case.job[code].needs.items() if first < end else ():
            pinned = Job(code=str(len(jobs)), duration=end - first, earliest=first, latest=first)
            jobs.append(replace(pinned, needs=dict([need])))
    shops = tuple(
        replace(
            shop,
            changes=tuple(
                WorkforceChange(from_day=day, to_day=day, workforce=max(left, 0))
                for day, load in enumerate(timeline.loads[shop.code], start=1)
                if (left := workers_sum(shop.workforce_on(day), -load)) != shop.workforce
            ),
            loans=(),
        )
        for shop in case.shops
    )
    # The starts are pinned, so weighing cost makes the objective the cost alone.
    return replace(
        case,
        jobs=tuple(jobs),
        shops=shops,
        links=(),
        budget=None,
        delay_weight=0,
        cost_weight=1,
        priority_weights=(),
    )
