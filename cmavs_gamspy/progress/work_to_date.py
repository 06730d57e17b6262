"""Works out what has happened by the morning of a given day, from the plan and the progress."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from ..domain.case import Case, Job, State, timing_of
from ..domain.case_variants import with_duration, with_jobs
from ..domain.findings.notes import (
    AssumedFinished,
    AssumedNotStarted,
    AssumedOnClosedDays,
    AssumedOnPlan,
    AssumedStarts,
    AssumedStillOnHold,
    FinishByMissed,
    Hindrance,
    Note,
    RunsPastTheEnd,
    StartedAgainstTheCase,
    StepsOutOfOrder,
)
from ..domain.given_days import given_date
from ..domain.record import NO_RECORD, JobRecord
from ..domain.schedule import Schedule
from ..domain.timeline import JobBar, Timeline
from ..domain.updates import Actual, PreviousPlan
from ..problem.open_work import OpenWork
from .assumed_progress import ruled_out
from .condition_history import ConditionHistory
from .holds import jobs_on_hold, resuming_on, with_crews_awaited, without_a_crew
from .job_days import as_begun, assumed_progress, expected_days, later_limit, starts_later_now
from .stored_record import as_of


@dataclass(frozen=True)
class StatusUpdate:
    """All that is known of the days before `day`: the plan, and the progress reported against it.

    `corrected` has conditions' states on the status date, and `recorded` on all the days up to it.
    `day_off` is the date that `day` was given as, if that date is not worked.
    `events` are those that the progress is dated by. `record` is of the jobs with a new report.
    """

    previous: PreviousPlan
    day: int
    progress: Mapping[str, Actual] = field(default_factory=dict)
    corrected: Mapping[str, State] = field(default_factory=dict)
    recorded: Mapping[str, tuple[State, ...]] | None = None
    day_off: date | None = None
    events: frozenset[str] = frozenset()
    record: Mapping[str, JobRecord] = field(default_factory=dict)


@dataclass(frozen=True)
class WorkToDate:
    """What an `update` makes of the case `on_file`.

    `notes` say what was assumed. `record` has all that was reported, now or before.
    """

    on_file: Case
    update: StatusUpdate
    work: OpenWork
    notes: tuple[Note, ...]
    record: Mapping[str, JobRecord]


def open_work(case: Case, past: Schedule | StatusUpdate) -> OpenWork:
    """With an update, the past depends on the case: a larger shop may let more of it be assumed."""
    return work_to_date(case, past).work if isinstance(past, StatusUpdate) else OpenWork(case, past)


def work_to_date(case: Case, update: StatusUpdate) -> WorkToDate:
    update = replace(update, previous=as_of(update.previous, case, update.day, update.day_off))
    previous, day, progress = update.previous, update.day, update.progress
    since = previous.schedule.open_from
    timelines = {**previous.schedule.conditions, **(update.recorded or {})}
    as_run = replace(previous.schedule, conditions=timelines)
    actuals = {
        job.code: progress.get(job.code) or assumed_progress(case, job, previous, day)
        for job in case.jobs
    }
    record = {**previous.record, **update.record}
    starts = {code: each.start for code, each in actuals.items() if each.start is not None}
    jobs = {job.code: _as_it_stands(case, job, actuals[job.code], update) for job in case.jobs}
    fresh = [code for code in starts if code not in progress and starts[code] >= since]
    certain = Schedule({code: start for code, start in starts.items() if code not in fresh})
    resumed = {
        code: job.holds[-1].until
        for code, job in jobs.items()
        if job.holds and code not in progress and since <= job.holds[-1].until < day
    }
    still_held = without_a_crew(with_jobs(case, *jobs.values()), certain, resumed)
    for code in still_held:
        longer = replace(actuals[code], holds=resuming_on(jobs[code], day).holds)
        jobs[code] = _as_it_stands(case, case.job[code], longer, update)
    as_told = with_jobs(case, *jobs.values())
    past = Schedule(starts, ConditionHistory(case, as_run, day).timelines(), day)
    not_begun = ruled_out(as_told, previous, past, fresh, update.corrected)
    for code in not_begun:
        del starts[code]
        jobs[code] = _as_it_stands(case, case.job[code], Actual(None), update)
    turned_out = with_jobs(case, *jobs.values())
    first_days = {job.code: job.holds[-1].until for job in jobs_on_hold(turned_out, day)}
    turned_out = with_crews_awaited(turned_out, Schedule(starts), first_days)
    bars = Timeline(turned_out, Schedule(starts, {}, day), record).job
    finishes = {code: bar.finish for code, bar in bars.items()}
    assumed = [
        code
        for code, bar in bars.items()
        if code not in progress and bar.finish >= since and not bar.hold
    ]
    notes: list[Note] = [
        AssumedNotStarted(tuple(job for job in not_begun if not_begun[job] == cause), *cause)
        for cause in dict.fromkeys(not_begun.values())
    ]
    notes += [AssumedStillOnHold(tuple(still_held))] if still_held else []
    notes += _where_the_case_has_changed(case, update, assumed)
    notes += [AssumedOnPlan(tuple(assumed))] if assumed else []
    notes += _assumed_in_part(update, [bars[code] for code in progress if code in bars])
    if pairs := tuple(_steps_out_of_order(case, starts)):
        notes.append(StepsOutOfOrder(pairs))
    if over := tuple(code for code, finish in finishes.items() if finish > case.days):
        closing = any(each.has_final for each in case.conditions)
        notes.append(RunsPastTheEnd(over, max(finishes.values()), closing))
    limits = {job.code: job.finish_by for job in case.jobs if job.finish_by is not None}
    missed = (job for job, last in finishes.items() if last > limits.get(job, last))
    if newly_missed := tuple(job for job in missed if finishes[job] >= previous.schedule.open_from):
        notes.append(FinishByMissed(newly_missed))
    conditions = ConditionHistory(turned_out, as_run, day)
    notes += conditions.reconcile(starts, update.corrected)
    work = OpenWork(conditions.case, Schedule(starts, conditions.timelines(), day))
    for code in previous.not_started.intersection(starts).difference(update.record):
        record[code] = replace(record[code], through=None)
    kept = {code: record[code] for code in case.job if record.get(code, NO_RECORD) != NO_RECORD}
    return WorkToDate(case, update, work, tuple(notes), kept)


def _as_it_stands(case: Case, job: Job, actual: Actual, update: StatusUpdate) -> Job:
    if actual.start is None:
        return with_duration(job, actual.remaining or expected_days(job, update.previous))
    return as_begun(case, job, actual, update.previous, update.day)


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
        if bar.is_finished and not bar.record.finish and (bar.record.through or 0) < bar.finish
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
    if closed := tuple(job for job in assumed if _was_planned_on_a_closed_day(case, job, update)):
        yield AssumedOnClosedDays(closed)


def _was_planned_on_a_closed_day(case: Case, job: str, update: StatusUpdate) -> bool:
    """Looks at the days since the last update."""
    timing, since = timing_of(case, case.job[job]), update.previous.schedule.open_from
    return any(
        not timing.days_worked(day, day)
        or ((when := given_date(day)) and not case.calendar.is_working(when))
        for day in update.previous.work_days.get(job, ())
        if since <= day < update.day
    )
