"""The notes of an update: what was assumed of the work, and which limits it has passed."""

from collections.abc import Container, Iterator, Sequence

from ..domain.case import Case, timing_of
from ..domain.findings.notes import (
    AssumedFinished,
    AssumedNotStarted,
    AssumedOnClosedDays,
    AssumedOnPlan,
    AssumedResumed,
    AssumedStarts,
    FinishByMissed,
    Hindrance,
    Note,
    ReportOutranksDuration,
    RunsPastTheEnd,
    StartedAgainstTheCase,
    StepsOutOfOrder,
)
from ..domain.given_days import given_date
from ..domain.record import NO_RECORD
from ..domain.timeline import JobBar, Timeline
from ..domain.updates import StatusUpdate
from .job_days import later_limit, starts_later_now


def progress_notes(case: Case, update: StatusUpdate, past: Timeline) -> Iterator[Note]:
    """`past` has the jobs that have begun."""
    bars, progress, since = past.job, update.progress, update.previous.schedule.open_from
    assumed = [
        code
        for code, bar in bars.items()
        if code not in progress and bar.finish >= since and not bar.hold
        if bar.assumed_days or not update.previous.has_days_reported(code)
    ]
    yield from _where_the_case_has_changed(case, update, assumed)
    if assumed:
        yield AssumedOnPlan(tuple(assumed))
    yield from _assumed_in_part(update, [bars[code] for code in progress if code in bars])
    resumed = (
        (job, hold.until)
        for job, holds in update.previous.holds.items()
        for hold in holds[-1:]
        if job in bars and hold in bars[job].job.holds and since <= hold.until < update.day
    )
    if days := tuple(resumed):
        yield AssumedResumed(days)
    if pairs := tuple(_steps_out_of_order(case, bars)):
        yield StepsOutOfOrder(pairs)
    finishes = {code: bar.finish for code, bar in bars.items()}
    if over := tuple(code for code, finish in finishes.items() if finish > case.days):
        closing = any(each.has_final for each in case.conditions)
        yield RunsPastTheEnd(over, max(finishes.values()), closing)
    limits = {job.code: job.finish_by for job in case.jobs if job.finish_by is not None}
    missed = (job for job, last in finishes.items() if last > limits.get(job, last))
    if newly_missed := tuple(job for job in missed if finishes[job] >= since):
        yield FinishByMissed(newly_missed)


def _assumed_in_part(update: StatusUpdate, reported: Sequence[JobBar]) -> Iterator[Note]:
    """Tells of jobs that have a new report, which leaves their start or their finish open."""
    begun, progress = update.previous.schedule.has_begun, update.progress
    coded = [(bar.job.code, bar) for bar in reported]
    unstarted = (j for j, bar in coded if j in update.record and not (bar.record.start or begun(j)))
    if jobs := tuple(unstarted):
        yield AssumedStarts(jobs)
    open_ended = (
        job
        for job, bar in coded
        if progress[job].finish is None and progress[job].remaining is None
        if bar.is_finished and not (bar.is_reported_finished or bar.record.remaining)
    )
    if jobs := tuple(open_ended):
        yield AssumedFinished(jobs)


def _steps_out_of_order(case: Case, begun: Container[str]) -> Iterator[tuple[str, str]]:
    for link in case.links:
        is_step = link.predecessor in case.steps_with(link.job)
        must_wait = is_step and link.type[1] == "S" and link.min_lag >= 0
        if must_wait and link.job in begun and link.predecessor not in begun:
            yield link.job, link.predecessor


def _where_the_case_has_changed(
    case: Case, update: StatusUpdate, assumed: Sequence[str]
) -> Iterator[Note]:
    """Tells of jobs with no progress whose planned days in the past no longer suit the case."""
    previous, plan = update.previous, update.previous.schedule
    due = (case.job[job] for job, start in plan.starts.items() if start < update.day > 1)
    silent = [job for job in due if job.code not in update.progress]
    later = [job for job in silent if starts_later_now(job, previous) and not job.deferred]
    for limit in (Hindrance.EARLIEST_START, Hindrance.PIN):
        if late := tuple(job.code for job in later if later_limit(job, plan) == limit):
            yield AssumedNotStarted(late, limit, late[0])
    begun = (
        j
        for j in silent
        if plan.has_begun(j.code) and not previous.record.get(j.code, NO_RECORD).finish
    )
    if odd := tuple(j.code for j in begun if j.deferred or later_limit(j, plan)):
        yield StartedAgainstTheCase(odd)
    by_dates = (job for job in assumed if not previous.has_days_reported(job))
    if closed := tuple(job for job in by_dates if _was_planned_on_a_closed_day(case, job, update)):
        yield AssumedOnClosedDays(closed)
    usual = {**previous.durations, **previous.case_durations}
    edited = (
        job.code for job in silent if usual[job.code] != job.duration < previous.durations[job.code]
    )
    unheeded = (job for job in edited if previous.has_days_reported(job))
    if jobs := tuple(job for job in unheeded if previous.finish(job) >= plan.open_from):
        yield ReportOutranksDuration(jobs)


def _was_planned_on_a_closed_day(case: Case, job: str, update: StatusUpdate) -> bool:
    """Looks at the days since the last update."""
    timing, since = timing_of(case, case.job[job]), update.previous.schedule.open_from
    return any(
        not timing.days_worked(day, day)
        or ((when := given_date(day)) and not case.calendar.is_working(when))
        for day in update.previous.work_days.get(job, ())
        if since <= day < update.day
    )
