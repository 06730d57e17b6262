"""The days of one job: as its progress has them, or as they are assumed from the previous plan."""

from dataclasses import replace

from ..domain.case import Case, Job, timing_of
from ..domain.case_variants import as_worked
from ..domain.findings.notes import Hindrance
from ..domain.given_days import GivenDay, given_date, given_event
from ..domain.record import NO_RECORD, Hold
from ..domain.schedule import Schedule
from ..domain.updates import Actual, PreviousPlan


def assumed_progress(case: Case, job: Job, previous: PreviousPlan, day: int) -> Actual:
    """What holds for the job on the morning of `day`, if nothing more is reported."""
    start = _assumed_start(case, job, previous)
    if start is None or start >= day or day == 1:
        return Actual(None)
    holds, record = previous.holds.get(job.code, ()), previous.record.get(job.code, NO_RECORD)
    if holds and not (record.finish or holds[-1].until <= (record.through or 0)):
        holds = (*holds[:-1], _with_its_event(case, holds[-1], day))
    return Actual(start, holds=holds, keeps_finish=True)


def _assumed_start(case: Case, job: Job, previous: PreviousPlan) -> int | None:
    """The plan's start, unless the case has since ruled it out and it is not yet on record."""
    start = previous.schedule.starts.get(job.code)
    if start is None or previous.schedule.has_begun(job.code):
        return start
    has_no_day = (start < 1 and given_date(start)) or previous.finish(job.code) < start
    if job.deferred or has_no_day or starts_later_now(job, previous):
        return None
    return start if job.code in previous.work_days else timing_of(case, job).next_work_day(start)


def _with_its_event(case: Case, hold: Hold, day: int) -> Hold:
    """A hold that waits for an event follows it, until work is reported to have gone on."""
    event = case.event.get(given_event(hold.resume))
    if event is None or event.day == hold.resume or event.day <= hold.until < day:
        return hold
    resume = GivenDay(max(event.day, hold.stop + 1), given_date(event.day), event.code)
    return Hold(hold.stop, resume, max(int(resume), min(hold.until, day)))


def starts_later_now(job: Job, previous: PreviousPlan) -> bool:
    """Whether the case now rules out its start in one of our own results."""
    is_open = job.code in previous.work_days and not previous.schedule.has_begun(job.code)
    return is_open and later_limit(job, previous.schedule) is not None


def later_limit(job: Job, plan: Schedule) -> Hindrance | None:
    """Which of its earliest start and its pin has been moved past its start in the plan."""
    start = max(plan.starts[job.code], 1)
    if job.earliest > start:
        return Hindrance.EARLIEST_START
    return Hindrance.PIN if (job.pin or 0) > start else None


def expected_days(job: Job, previous: PreviousPlan) -> int:
    """The previous plan's duration, unless the case has changed it since.

    A new duration never takes away days that were reported to remain.
    """
    planned = previous.durations.get(job.code, job.duration)
    is_unchanged = job.duration == previous.case_durations.get(job.code, planned)
    least = planned if previous.has_days_reported(job.code) else 0
    return planned if is_unchanged else max(job.duration, least)


def as_begun(case: Case, job: Job, actual: Actual, previous: PreviousPlan, day: int) -> Job:
    """The job with its holds, and the days of work that it took or is now expected to take."""
    start, plan = actual.start, previous.schedule
    assert start is not None
    job = replace(job, holds=actual.holds)
    if actual.finish is not None:
        return _as_finished(case, job, start, actual.finish)
    keeps_finish = actual.keeps_finish and actual.holds == previous.holds.get(job.code, ())
    finish = previous.finishes.get(job.code, day)
    # Days that were reported to remain are worked off by today's calendars.
    by_dates = keeps_finish and (actual.as_planned or not previous.has_days_reported(job.code))
    planned_days = previous.work_days.get(job.code, ()) if by_dates else ()
    left = sum(each >= day for each in planned_days)
    is_on_record = plan.has_begun(job.code) and finish < plan.open_from
    # With no report it went as planned, by the plan's dates, whatever the calendar now says.
    if keeps_finish and (is_on_record or (planned_days and not left)):
        return _as_finished(case, job, start, finish)
    worked = _days_worked(case, job, start, day)
    days, planned = expected_days(job, previous), previous.durations.get(job.code, job.duration)
    if left:
        days, planned = days - planned + worked + left, worked + left
    if days != planned:
        # A new estimate changes neither a job that is over nor the days that have been worked.
        days = planned if planned <= worked else max(days, worked)
    if keeps_finish and not by_dates and start != plan.starts[job.code]:
        days += worked - _days_worked(case, job, plan.starts[job.code], day)
    record, old_holds = previous.record.get(job.code, NO_RECORD), previous.holds.get(job.code, ())
    if record.remaining and actual.holds != old_holds:
        # The days that were reported to remain stand, whatever turns out to have gone before.
        corrected = actual.holds[-1:] if len(actual.holds) == len(old_holds) else ()
        after = max([record.through or 0, *(hold.stop for hold in corrected)]) + 1
        as_known = replace(job, holds=old_holds)
        days += _days_worked(case, job, start, after)
        days -= _days_worked(case, as_known, plan.starts[job.code], after)
    if actual.remaining is not None:
        days = worked + actual.remaining if actual.remaining else min(days, worked)
    # Work that was stopped had at least one day to go.
    for hold in actual.holds[-1:]:
        days = max(days, _days_worked(case, job, start, hold.stop + 1) + 1)
    return as_worked(case, job, start, None, days)


def _as_finished(case: Case, job: Job, start: int, finish: int) -> Job:
    """If it resumed and finished on dates that are no longer worked, both count as one day."""
    if job.holds and (last := job.holds[-1]).until > finish:
        resume = GivenDay(min(last.resume, finish), given_date(last.resume))
        job = replace(job, holds=(*job.holds[:-1], Hold(last.stop, resume, int(finish))))
    return as_worked(case, job, start, finish)


def _days_worked(case: Case, job: Job, start: int, before: int) -> int:
    return timing_of(case, as_worked(case, job, start, None, 1)).days_worked(start, before - 1)
