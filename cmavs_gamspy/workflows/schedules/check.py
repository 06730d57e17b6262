"""`check` and `report`, for a schedule that was made elsewhere."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ...domain.case import LAST_DAY, Case
from ...domain.case_variants import with_durations
from ...domain.checker import Breach, BrokenRulesError, breaches, early_resumptions
from ...domain.digest import case_digest
from ...domain.findings.notes import CalendarChanged, Note
from ...domain.names import Names
from ...domain.other_boats import OtherBoat
from ...domain.overrides import Overrides
from ...domain.result import Result, with_notes
from ...domain.schedule import Schedule, resized
from ...domain.updates import Revision, StoredSchedule
from ...engines.clock import Clock
from ...planning.solve import explain_schedule
from ...progress.stored_record import as_on_record
from ..cases.load_case import CaseSource, case_from
from ..monitor import Monitor, Run, Step
from ..options import PathName, make_overrides
from ..public_call import public
from .load_schedule import (
    ScheduleSource,
    load_schedule,
    note_partial_baseline,
    report_unknown_codes,
    require_its_progress,
)
from .stored_plan import progress_on_record, whole_schedule
from .write_result import delivered, protect_inputs

REPORT_SECONDS = 3


@dataclass(frozen=True)
class CheckedSchedule:
    """`case` has the `overrides` applied. `stored` is the file as it was read."""

    case: Case
    overrides: Overrides
    schedule: Schedule
    breaches: list[Breach]
    notes: tuple[Note, ...]
    stored: StoredSchedule
    revision: Revision | None = None
    # The duration that the case on file gives each job.
    estimates: Mapping[str, int] = field(default_factory=dict)

    def valid_schedule(self) -> Schedule:
        if self.breaches:
            raise BrokenRulesError(self.breaches)
        return self.schedule


@public
def check(
    case: CaseSource,
    schedule: ScheduleSource,
    *,
    days: int | None = None,
    ignore_latest: bool = False,
    monitor: Monitor | None = None,
) -> list[Breach]:
    """Every rule that the schedule breaks. Each has a `rule` and a `message`."""
    return check_schedule(case, schedule, days, ignore_latest, monitor).breaches


@public
def report(
    case: CaseSource,
    schedule: ScheduleSource,
    *,
    days: int | None = None,
    ignore_latest: bool = False,
    out: PathName | None = None,
    monitor: Monitor | None = None,
) -> Result:
    """The result for a schedule made elsewhere. Raises ValueError if it breaks a rule."""
    run = Run(monitor)
    protect_inputs(out, case, schedule)
    checked = check_schedule(case, schedule, days, ignore_latest, monitor)
    run.begin(Step.SEARCHING)
    clock = Clock(REPORT_SECONDS, run.stop)
    result = explain_schedule(checked.case, checked.valid_schedule(), clock, checked.stored.goal)
    revision = checked.revision or progress_on_record(result.case, checked.schedule, checked.stored)
    result = replace(result, overrides=checked.overrides, revision=revision)
    return delivered(with_notes(result, *checked.notes), out, run)


@public
def check_schedule(
    case: CaseSource,
    schedule: ScheduleSource,
    days: int | None,
    ignore_latest: bool,
    monitor: Monitor | None,
    beside: tuple[OtherBoat, ...] | None = None,
    for_status: bool = False,
) -> CheckedSchedule:
    """The breaches, with the case and the schedule as they were read."""
    run, given = Run(monitor), replace(make_overrides(days, ignore_latest), beside=beside)
    with run.reading() as context:
        loaded = load_schedule(schedule, case_from(case, context), given, context)
        report_unknown_codes(loaded, context)
        context.raise_faults()
        stored, place = loaded.stored, loaded.place
        reported = {job for job, each in stored.record.items() if each.through is not None}
        reported = {job for job in reported if stored.starts.get(job, LAST_DAY) < stored.open_from}
        actual = {job: n for job, n in stored.durations.items() if job in stored.case_durations}
        actual |= {job: stored.durations[job] for job in reported & stored.durations.keys()}
        as_run = as_on_record(with_durations(loaded.case, actual), stored)
        if any(isinstance(note, CalendarChanged) for note in loaded.notes):
            context.note(place, "was made on another calendar, and is read by its dates.")
        if for_status:
            require_its_progress(loaded)
            note_partial_baseline(loaded, context)
        if for_status and stored.digest not in ("", case_digest(loaded.case)):
            told = "was made before the case last changed, so its forecast may be out of date."
            context.note(place, f"{told} Update the plan.")
        if stored.open_from > 1 and not for_status:
            status_date = Names(as_run).day(stored.open_from - 1)
            context.note(place, f"has progress up to {status_date}, and is checked from then on.")
        if stored.conditions is None and as_run.conditions:
            context.note(place, "has no ship conditions, so they were planned around its jobs.")
        whole = whole_schedule(as_run, stored, run)
        # The end may have moved since. A file that lacks some of its own days is still faulted.
        if all(len(states) == stored.days for states in whole.conditions.values()):
            whole = resized(whole, as_run.days)
    return CheckedSchedule(
        as_run,
        loaded.overrides,
        whole,
        [*stored.breaches, *breaches(as_run, whole), *early_resumptions(as_run, whole)],
        loaded.notes,
        stored,
        loaded.revision,
        {job.code: job.duration for job in loaded.case.jobs},
    )
