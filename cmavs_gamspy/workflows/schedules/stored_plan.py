"""A stored schedule made whole: with its conditions, as the previous plan, or as a past."""

from dataclasses import replace

from ...domain.baseline import Baseline, baseline_of
from ...domain.case import Case
from ...domain.case_variants import dated, with_durations
from ...domain.given_days import own_date
from ...domain.schedule import Schedule, closing_day, past_of
from ...domain.timeline import Timeline
from ...domain.updates import PreviousPlan, Revision, StatusUpdate, StoredSchedule
from ...engines.clock import Clock
from ...planning.fit_conditions import fit_after_the_past, fit_conditions
from ...problem.open_work import OpenWork
from ...progress.remainder import remainder_to_store
from ...progress.stored_record import as_on_record
from ...progress.work_to_date import WorkToDate, work_to_date
from ..monitor import Run

FITTING_SECONDS = 20


def whole_schedule(case: Case, stored: StoredSchedule, run: Run) -> Schedule:
    """With conditions fitted to its jobs, if it gives none."""
    if stored.conditions is not None:
        return Schedule(stored.starts, stored.conditions, stored.open_from)
    clock = Clock(FITTING_SECONDS, run.stop)
    if stored.past:
        fitted = fit_after_the_past(OpenWork(case, stored.past), stored.starts, clock)
    else:
        fitted = fit_conditions(case, stored.starts, clock)
    run.raise_if_cancelled()
    return Schedule(stored.starts, fitted.conditions, stored.open_from)


def previous_plan(case: Case, stored: StoredSchedule, run: Run) -> PreviousPlan:
    durations = {job: case.job[job].duration for job in stored.starts} | stored.durations
    as_planned = as_on_record(with_durations(case, durations), stored)
    plan = Timeline(dated(as_planned), whole_schedule(as_planned, stored, run))
    return PreviousPlan(
        schedule=plan.schedule,
        finishes={job: finish for job, (_, finish) in plan.spans.items()} | stored.finishes,
        durations=durations,
        work_days=stored.work_days,
        days_taken=stored.days_taken,
        case_durations=stored.case_durations,
        cancelled=tuple(stored.unknown),
        cancelled_finish=stored.unknown_finish,
        digest=stored.digest,
        record=stored.record,
        holds=stored.holds,
        baseline=baseline_in_use(plan, stored),
        stamp=stored.stamp,
        causes=stored.reasons,
    )


def baseline_in_use(plan: Timeline, stored: StoredSchedule) -> Baseline:
    """The baseline that the plan carries, or else the plan itself, on the dates that it had."""
    calendar = plan.case.calendar
    if stored.baseline is None:
        return _as_baseline(plan, stored)
    if stored.dates_are_assumed and stored.start_date not in (None, calendar.start_date):
        return stored.baseline.redated(replace(calendar, start_date=stored.start_date), calendar)
    return stored.baseline


def _as_baseline(plan: Timeline, stored: StoredSchedule) -> Baseline:
    own, calendar = baseline_of(plan, stored.case_durations), plan.case.calendar
    jobs = dict(own.jobs)
    for code, days in stored.work_days.items():
        if code in jobs and len(days) == stored.durations.get(code):
            jobs[code] = replace(jobs[code], dates=tuple(own_date(day, calendar) for day in days))
    jobs |= stored.own_jobs
    closing = closing_day(plan.case, plan.schedule)
    ends = [job.finish for job in jobs.values()] + [plan.date(closing)] * bool(closing)
    events = own.events if stored.own_events is None else stored.own_events
    return Baseline(jobs, events, max(ends, default=None))


def work_so_far(case: Case, stored: StoredSchedule, run: Run) -> WorkToDate:
    """The past of a stored plan, on today's case and with no further progress."""
    return work_to_date(case, StatusUpdate(previous_plan(case, stored, run), stored.open_from))


def progress_on_record(case: Case, schedule: Schedule, stored: StoredSchedule) -> Revision | None:
    """What a stored update must keep when it is written again. `case` is as it was run."""
    if stored.open_from == 1 and stored.baseline is None:
        return None
    baseline = baseline_in_use(Timeline(dated(case), schedule), stored)
    return Revision(
        day=stored.open_from,
        day_off=stored.day_off,
        before={},
        has_plan_before=False,
        cancelled=(),
        case_durations=stored.case_durations,
        # The plan was not searched for again, so it stands for the case that it was made for.
        digest=stored.digest,
        remainder=remainder_to_store(OpenWork(case, past_of(schedule))),
        days_taken=stored.days_taken,
        record=stored.record,
        causes=stored.reasons,
        baseline=replace(baseline, is_kept=True),
    )
