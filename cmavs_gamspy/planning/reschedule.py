"""The best plan from a given day on, that disturbs the previous plan least."""

from collections.abc import Mapping
from dataclasses import replace

from ..domain.baseline import baseline_of
from ..domain.case import Case
from ..domain.case_variants import dated
from ..domain.checker import breaches, require_valid
from ..domain.digest import case_digest
from ..domain.findings.notes import Caveat, NoSearch
from ..domain.given_days import own_date
from ..domain.goals import Status
from ..domain.overrides import Overrides
from ..domain.result import Result, timeline_of, with_findings, with_notes
from ..domain.schedule import Schedule, closing_day, finish_day, resized
from ..domain.score import Ranking, exact_cost
from ..domain.timeline import JobBar, Timeline
from ..domain.updates import PreviousPlan, Revision
from ..engines import Clock, Request
from ..problem.open_work import OpenWork
from ..progress.remainder import remainder_to_store
from ..progress.work_to_date import WorkToDate
from .resumption import with_resumptions
from .solve import explain_valid, solve_work, with_closing_notes

# With no search to run, the reasons get this long, which includes loading the engine.
AS_PLANNED_SECONDS = 4


def reschedule_case(
    so_far: WorkToDate,
    request: Request,
    fewest_moves: bool,
    wished: Mapping[str, int] | None = None,
) -> Result:
    """`wished` has starts that the planner has since chosen. Moves are counted from those."""
    case, work, previous = so_far.on_file, so_far.work, so_far.update.previous
    starts = {**previous.schedule.starts, **(wished or {})}
    waiting = {
        j: int(day) for j, day in starts.items() if j in case.job and j not in work.past.starts
    }
    planned = _after_the_past(work, waiting, previous.schedule)
    is_ahead = min(waiting.values(), default=work.first_day) >= work.first_day
    unchanged = previous.digest == case_digest(case) and not wished
    is_kept = fewest_moves and is_ahead and unchanged and _went_as_planned(previous, work)
    if is_kept and request.first is None and not breaches(work.case, planned):
        clock = request.clock.part(most=AS_PLANNED_SECONDS)
        kept = explain_valid(work, planned, Ranking(baseline=waiting), clock, advise=False)
        result = with_findings(kept, proof=NoSearch.AS_PLANNED)
    else:
        work, trial, most_value = with_resumptions(work, waiting, request.clock)
        so_far = replace(so_far, work=work)
        valid = [planned] if is_ahead and not breaches(work.case, planned) else []
        valid += [trial] if trial else []
        valid += [request.first] if request.first and not breaches(work.case, request.first) else []
        request = replace(
            request,
            first=Ranking(baseline=waiting).best(work.case, *valid) if valid else None,
            first_has_most_value=most_value,
            hint=waiting,
            baseline=waiting if fewest_moves else None,
        )
        result = solve_work(work, request, so_far=so_far)
    schedule = result.schedule
    if schedule is not None and fewest_moves:
        schedule = _with_planned_conditions(work.case, schedule, planned)
    result = replace(
        result,
        schedule=schedule,
        findings=replace(result.findings, notes=(*so_far.notes, *result.findings.notes)),
        revision=revision_of(so_far),
    )
    return with_closing_notes(result)


def rescheduled_as(so_far: WorkToDate, schedule: Schedule, clock: Clock) -> Result:
    """The update that has just this schedule, which must be valid. There is no search."""
    work, before = so_far.work, so_far.update.previous.schedule.starts
    require_valid(work.case, schedule)
    waiting = {j: int(day) for j, day in before.items() if j in work.ahead.job}
    result = explain_valid(work, schedule, Ranking(baseline=waiting), clock, advise=False)
    return with_closing_notes(replace(result, revision=revision_of(so_far)))


def days_on_record(so_far: WorkToDate) -> dict[str, int]:
    """The days that finished jobs took by the calendars of the time, unless since corrected."""
    previous = so_far.update.previous
    bars = Timeline(so_far.work.case, so_far.work.past, so_far.record).job
    return _days_assumed(so_far, bars) | {
        job: days
        for job, days in previous.days_taken.items()
        if (bar := bars.get(job)) and bar.job.holds == previous.holds.get(job, ())
        if (bar.start, bar.finish) == (previous.schedule.starts[job], previous.finish(job))
    }


def _days_assumed(so_far: WorkToDate, bars: Mapping[str, JobBar]) -> dict[str, int]:
    """A job that only kept to the plan took its estimate, though some dates became holidays."""
    case, found = so_far.on_file, {}
    for job, bar in bars.items():
        actual = so_far.update.progress.get(job)
        is_unreported = bar.record.through is None and not bar.record.finish
        has_no_days = not so_far.update.previous.has_days_reported(job)
        is_confirmed = actual is not None and actual.keeps_finish and has_no_days
        if case.calendar.holidays and bar.is_finished and (is_unreported or is_confirmed):
            first, last = (own_date(day, case.calendar.dated()) for day in bar.given_span)
            lost = sum(first <= when <= last for when in case.calendar.holidays)
            if bar.job.duration < case.job[job].duration <= bar.job.duration + lost:
                found[job] = case.job[job].duration
    return found


def revision_of(so_far: WorkToDate) -> Revision:
    case, work, previous = so_far.on_file, so_far.work, so_far.update.previous
    usual = {j.code: j.duration for j in case.jobs if j.duration != work.case.job[j.code].duration}
    return Revision(
        days_taken=days_on_record(so_far),
        day=work.first_day,
        day_off=so_far.update.day_off,
        before={job: (day, previous.finish(job)) for job, day in previous.schedule.starts.items()},
        cancelled=previous.cancelled,
        case_durations=usual,
        digest=case_digest(case),
        remainder=remainder_to_store(work),
        record=so_far.record,
        causes=previous.causes if work.first_day > 1 else {},
        baseline=replace(
            previous.baseline, is_kept=previous.baseline.is_kept or work.first_day > 1
        ),
        closing_before=max(closing_day(case, previous.schedule), previous.cancelled_finish),
    )


def as_new_baseline(result: Result) -> Result:
    if (plan := timeline_of(result)) is None or (revision := result.revision) is None:
        return result
    baseline = replace(baseline_of(plan, revision.case_durations), is_kept=True)
    return with_notes(
        replace(result, revision=replace(revision, baseline=baseline)), Caveat.BASELINE_SET
    )


def plan_as_it_stands(so_far: WorkToDate, overrides: Overrides | None) -> Result:
    """The previous plan on today's case, to be stored. It need not be valid any longer."""
    work, plan = so_far.work, so_far.update.previous.schedule
    return Result(
        case=dated(work.case),
        status=Status.FEASIBLE,
        schedule=resized(_after_the_past(work, plan.starts, plan), work.case.days),
        overrides=overrides or Overrides(),
        revision=revision_of(so_far),
    )


def _after_the_past(work: OpenWork, waiting: Mapping[str, int], plan: Schedule) -> Schedule:
    """The past, then these starts and the plan's conditions. It need not be valid."""
    past = work.past
    states = {
        code: (*days, *plan.conditions.get(code, ())[work.first_day - 1 :])
        for code, days in past.conditions.items()
    }
    return Schedule({**waiting, **past.starts}, states, past.open_from)


def _went_as_planned(previous: PreviousPlan, work: OpenWork) -> bool:
    plan, today = previous.schedule, work.first_day
    return (
        work.past.starts == {job: day for job, day in plan.starts.items() if day < today}
        and all(work.case.job[job].duration == previous.durations[job] for job in plan.starts)
        and {job.code: job.holds for job in work.case.jobs if job.holds} == previous.holds
        and work.past.conditions == {c: s[: today - 1] for c, s in plan.conditions.items()}
    )


def _with_planned_conditions(case: Case, schedule: Schedule, planned: Schedule) -> Schedule:
    """Each condition keeps its planned days where they still serve, at no more cost or delay."""
    cost, finish = exact_cost(case, schedule), finish_day(case, schedule)
    everything = [list(case.condition)]
    for codes in everything + [[code] for code in case.condition]:
        states = {**schedule.conditions, **{code: planned.conditions[code] for code in codes}}
        other = replace(schedule, conditions=states)
        if other == schedule or breaches(case, other):
            continue
        if exact_cost(case, other) <= cost and finish_day(case, other) <= finish:
            schedule = other
    return schedule
