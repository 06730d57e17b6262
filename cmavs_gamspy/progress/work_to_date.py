"""Works out what has happened by the morning of a given day, from the plan and the progress."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ..domain.case import Case, Job, closure
from ..domain.case_variants import with_duration, with_jobs
from ..domain.findings.notes import (
    AssumedNotStarted,
    AssumedStillOnHold,
    Note,
)
from ..domain.record import NO_RECORD, JobRecord
from ..domain.schedule import Schedule
from ..domain.timeline import Timeline
from ..domain.updates import Actual, StatusUpdate
from ..problem.open_work import OpenWork
from .assumed_progress import ruled_out
from .condition_history import ConditionHistory
from .holds import jobs_on_hold, resuming_on, with_crews_awaited, without_a_crew
from .job_days import as_begun, assumed_progress, expected_days
from .progress_notes import progress_notes
from .stored_record import as_of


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
    previous, day = update.previous, update.day
    timelines = {**previous.schedule.conditions, **(update.recorded or {})}
    as_run = replace(previous.schedule, conditions=timelines)
    turned_out, starts, notes = _jobs_to_date(case, update, ConditionHistory(case, as_run, day))
    record = {**previous.record, **update.record}
    for code in previous.not_started.intersection(starts).difference(update.record):
        record[code] = replace(record[code], through=None)
    record = {code: record[code] for code in case.job if record.get(code, NO_RECORD) != NO_RECORD}
    notes += progress_notes(case, update, Timeline(turned_out, Schedule(starts, {}, day), record))
    conditions = ConditionHistory(turned_out, as_run, day)
    were_open = {job for job in as_run.starts if previous.finish(job) >= as_run.open_from}
    notes += conditions.reconcile(starts, update.corrected, were_open)
    work = OpenWork(conditions.case, Schedule(starts, conditions.timelines(), day))
    return WorkToDate(case, update, work, tuple(notes), record)


def _jobs_to_date(
    case: Case, update: StatusUpdate, conditions: ConditionHistory
) -> tuple[Case, dict[str, int], list[Note]]:
    """The jobs as they have turned out, their starts, and notes on what the reports held back."""
    previous, day, progress = update.previous, update.day, update.progress
    since = previous.schedule.open_from
    actuals = {
        job.code: progress.get(job.code) or assumed_progress(case, job, previous, day)
        for job in case.jobs
    }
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
    not_begun = ruled_out(
        with_jobs(case, *jobs.values()),
        previous,
        Schedule(starts, conditions.timelines(), day),
        fresh,
        update.corrected,
        _assumed_before(case, update),
        {*progress, *(code for code in jobs if jobs[code].holds != previous.holds.get(code, ()))},
    )
    for code in not_begun:
        del starts[code]
        jobs[code] = _as_it_stands(case, case.job[code], Actual(None), update)
    turned_out = with_jobs(case, *jobs.values())
    first_days = {job.code: job.holds[-1].until for job in jobs_on_hold(turned_out, day)}
    notes: list[Note] = [
        AssumedNotStarted(tuple(job for job in not_begun if not_begun[job] == cause), *cause)
        for cause in dict.fromkeys(not_begun.values())
    ]
    notes += [AssumedStillOnHold(tuple(still_held))] if still_held else []
    return with_crews_awaited(turned_out, Schedule(starts), first_days), starts, notes


def _assumed_before(case: Case, update: StatusUpdate) -> list[str]:
    """The jobs that an earlier update had as begun, and that no report has borne out since.

    A report on a successor bears a job out. An earlier release did not say what it had assumed.
    """
    previous = update.previous
    record = {**previous.record, **update.record}
    begun = {job for job in previous.schedule.starts if previous.schedule.has_begun(job)}
    reported = {job for job in begun if replace(record.get(job, NO_RECORD), remark="") != NO_RECORD}
    reported |= {job for job, actual in update.progress.items() if actual.start is not None}
    borne_out = closure(reported, lambda job: (x.predecessor for x in case.links_into[job]))
    unsure = begun - borne_out - update.progress.keys() if previous.stamp else set()
    return [job for job in case.job if job in unsure]


def _as_it_stands(case: Case, job: Job, actual: Actual, update: StatusUpdate) -> Job:
    if actual.start is None:
        return with_duration(job, actual.remaining or expected_days(job, update.previous))
    return as_begun(case, job, actual, update.previous, update.day)
