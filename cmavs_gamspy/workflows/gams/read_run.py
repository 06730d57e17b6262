"""Reads the schedule that a run of GAMS wrote, and puts it after any past that it was given."""

from dataclasses import dataclass, replace
from pathlib import Path

from ...domain.case import Case
from ...domain.case_variants import on_calendar
from ...domain.errors import input_error
from ...domain.findings.notes import NeedOfJobUnderWay, Note
from ...domain.gams_folder import (
    LISTING,
    MODEL,
    NO_RESULT,
    PACKED_FILE,
    PLAN_FILE,
    RUN_INPUTS,
    RUN_STATUS,
)
from ...domain.goals import Status
from ...domain.names import Names
from ...domain.overrides import Overrides
from ...domain.schedule import Schedule
from ...domain.timeline import Timeline
from ...domain.updates import Revision, StoredSchedule
from ...engines.gams.status import MODEL_STATUS
from ...planning.reschedule import revision_of
from ...progress.stored_record import has_other_dates, with_days_recounted
from ...results.gams_status import RunStatus, read_run_status
from ...results.read_schedule import parse_schedule_json, read_schedule_table
from ...tables.parse_context import ParseContext
from ..monitor import Run, silent_monitor
from ..options import make_overrides
from ..schedules.stored_plan import work_so_far
from .folder_check import calendar_of_run, data_behind


@dataclass(frozen=True)
class RunSchedule:
    """If the run planned the rest of an availability, it is a `revision` of the exported plan."""

    stored: StoredSchedule
    revision: Revision | None = None
    notes: tuple[Note, ...] = ()


def read_gams_run(path: Path, case: Case, given: Overrides, context: ParseContext) -> RunSchedule:
    """Its days are numbered by the calendar that was exported, which the case may have left."""
    calendar = calendar_of_run(path.parent)
    if calendar is None or not has_other_dates(StoredSchedule(calendar=calendar), case):
        return _read_run(path, case, given, context)
    then = on_calendar(case, calendar)
    stored = _read_run(path, then, given, context).stored
    return RunSchedule(replace(stored, calendar=calendar))


def _read_run(path: Path, case: Case, given: Overrides, context: ParseContext) -> RunSchedule:
    """GAMS gives the starts. Any past comes from the plan that was exported."""
    ran = read_run_status(path.parent)
    _require_schedule(path, ran)
    plan = _plan_behind_run(path.parent, ran, case, context)
    days = ran.days if ran and ran.days != case.days else None
    made_with = make_overrides(days, bool(plan and plan.overrides.ignore_latest))
    made_with = replace(made_with, beside=plan.overrides.beside if plan else None)
    case = given.over(made_with).apply(case)
    if plan is None:
        return RunSchedule(replace(read_schedule_table(path, case, context), overrides=made_with))
    if plan.open_from > case.days:
        raise input_error("--days", f"leaves no day to plan. Give {plan.open_from} or more.")
    if case.calendar.start_date is None:
        case = replace(case, calendar=replace(case.calendar, start_date=plan.start_date))
    so_far = work_so_far(case, with_days_recounted(plan, case), Run(silent_monitor()))
    work, stored = so_far.work, read_schedule_table(path, so_far.work.case, context)
    begun = {job: day for job, day in stored.starts.items() if day < work.first_day}
    if changed := [job for job in case.job if begun.get(job) != work.past.starts.get(job)]:
        told = f"departs from the progress that was exported, for {Names(case).jobs(changed, 8)}."
        fix = "Report progress with `cmavs reschedule`, and export that result."
        raise input_error(path, f"{told} {fix}")
    revision = revision_of(so_far)
    usual = revision.case_durations
    # Actual starts and finishes keep the dates that they were reported with.
    starts = {**stored.starts, **work.past.starts}
    finishes = {
        job: bar.given_span[1] for job, bar in Timeline(work.case, Schedule(starts)).job.items()
    }
    stored = replace(
        stored,
        starts=starts,
        finishes=finishes,
        remaining={job: work.ahead.job[job].duration for job in work.under_way},
        overrides=made_with,
        start_date=plan.start_date,
        open_from=work.first_day,
        past=work.past,
        durations={job: work.case.job[job].duration for job in (*stored.starts, *usual)},
        case_durations=usual,
        record=plan.record,
        holds={job.code: job.holds for job in work.case.jobs if job.holds},
        baseline=revision.baseline,
    )
    unmet = tuple(note for note in so_far.notes if isinstance(note, NeedOfJobUnderWay))
    return RunSchedule(stored, revision, unmet)


def _require_schedule(schedule: Path, ran: RunStatus | None) -> None:
    """Raises if the last run there found no schedule."""
    if not schedule.is_file():
        raise input_error(schedule, f"is not there yet. In that folder, run: gams {MODEL}")
    if schedule.read_bytes().startswith((NO_RESULT.encode(), b"No schedule")):
        listing = schedule.with_name(LISTING)
        where = listing if schedule.with_name(MODEL).is_file() else f"{LISTING}, beside {MODEL}"
        is_infeasible = ran and MODEL_STATUS.get(ran.model_status) == Status.INFEASIBLE
        why = ": GAMS says that the model is infeasible" * bool(is_infeasible)
        told = f"holds no schedule, as the last run found none{why}. See {where}"
        raise input_error(schedule, told)


def _plan_behind_run(
    folder: Path, ran: RunStatus | None, case: Case, context: ParseContext
) -> StoredSchedule | None:
    """The plan whose past the run kept, if it planned the rest of an availability."""
    if ran is None and (folder / RUN_INPUTS).is_file():
        raise input_error(folder / RUN_STATUS, "is missing or was changed. Run GAMS again.")
    if ran is None or not ran.status_day:
        return None
    data, again = data_behind(folder), "Run `cmavs gams export --schedule` and GAMS again."
    if data is None or PLAN_FILE not in data.files:
        told = f"has a status day, but no record of the progress in {PACKED_FILE}."
        raise input_error(folder, f"{told} {again}")
    plan = parse_schedule_json(data.text(PLAN_FILE, context), str(data.home), case, context)
    if plan.open_from != ran.status_day + 1:
        told = f"was run with the status day {ran.status_day}, but exported with"
        raise input_error(folder, f"{told} {plan.open_from - 1}. {again}")
    return plan
