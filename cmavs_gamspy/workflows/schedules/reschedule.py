"""`reschedule`."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from ...domain.errors import input_error
from ...domain.findings.notes import CalendarChanged, Caveat, LengthKept, NoSearch, StartDatePicked
from ...domain.overrides import Overrides
from ...domain.result import Result, as_run_with, with_findings, with_notes
from ...domain.updates import PreviousPlan
from ...msproject.import_case import first_date
from ...msproject.xml_document import is_project_file, open_project
from ...planning.reschedule import as_new_baseline, reschedule_case
from ...progress.work_to_date import work_to_date
from ...tables.parse_context import ParseContext
from ..cases.load_case import CaseSource, case_from, paths_among
from ..monitor import Monitor, Run
from ..options import PathName, make_context, make_overrides, make_request
from ..public_call import public
from .load_schedule import (
    LoadedSchedule,
    ScheduleSource,
    load_schedule,
    note_partial_baseline,
    refuse_earlier_availability,
)
from .other_boats import ResultSources, boats_beside, listed_results
from .project_edits import Review, review_edits
from .read_progress import ProgressReport, read_corrections, read_day, read_progress
from .stored_plan import previous_plan
from .write_result import delivered, protect_inputs


@public
def reschedule(
    case: CaseSource,
    baseline: ScheduleSource,
    day: int | str | date,
    *,
    progress: Any = None,
    conditions: Mapping[str, str] | None = None,
    apply: bool = False,
    reoptimise: bool = False,
    set_baseline: bool = False,
    beside: ResultSources | None = None,
    days: int | None = None,
    ignore_latest: bool = False,
    time_limit: float = 60,
    seed: int = 0,
    repeatable: bool = False,
    encoding: str | None = None,
    date_order: str | None = None,
    out: PathName | None = None,
    monitor: Monitor | None = None,
) -> Result:
    """Plans again from `day`. `progress` is a table or a Project file, or a DataFrame.

    With `apply`, the edits in a Project file are written into the case, and planned with.
    `beside` are the results of other boats. Unless it is given, those of the plan in use hold.
    """
    run, given = Run(monitor), make_overrides(days, ignore_latest)
    others = None if beside is None else listed_results(beside)
    protect_inputs(out, case, baseline, progress, *others or ())
    with run.reading(make_context(encoding, date_order, None)) as context:
        review = reviewed(case, baseline, progress, given, apply, run, context)
        context.notes += review.update.notes if review.update else ()
        given = replace(given, beside=boats_beside(review.case, others, context))
        loaded = load_schedule(baseline, review.case, given, context)
        context.raise_faults()
        refuse_earlier_availability(loaded)
        note_partial_baseline(loaded, context)
        now, plan = loaded.case, previous_plan(loaded.case, loaded.stored, run)
        if _project_files(baseline) and read_day(day, now, 1, context) == 1:
            plan = _without_progress(plan, loaded, context)
        today = read_day(day, now, plan.schedule.open_from, context)
        corrected = read_corrections(conditions or {}, now, context)
        report = (
            ProgressReport()
            if progress is None
            else read_progress(progress, now, plan, today, context)
        )
        context.raise_faults()
    so_far = work_to_date(now, report.update_of(plan, today, corrected))
    request = make_request(run, "value", time_limit, seed, repeatable)
    request = run.searching(so_far.work.case, request)
    result = reschedule_case(so_far, request, not reoptimise, review.wished)
    result = with_review(result, review, today)
    if set_baseline:
        result = as_new_baseline(result)
    is_project = bool(_project_files(baseline))
    result = with_notes_on_plan(result, loaded, plan.baseline.is_kept or set_baseline, is_project)
    result = as_run_with(with_notes(result, *report.notes), review.case, loaded.overrides)
    return delivered(result, out, run, review.update.edit if review.update else None)


def with_review(result: Result, review: Review, today: int) -> Result:
    edits = review.edits
    result = with_findings(result, project_edits=edits, as_it_came=review.since(today))
    if edits and edits.edits and not edits.applied and result.findings.proof == NoSearch.AS_PLANNED:
        return with_findings(result, proof=NoSearch.EDITS_NOT_USED)
    return result


def with_notes_on_plan(
    result: Result, loaded: LoadedSchedule, has_baseline: bool, is_project: bool = False
) -> Result:
    """Adds what the planner should know of the stored plan that the result goes on from."""
    if not is_project:
        if loaded.stored.start_date not in (None, loaded.case.calendar.start_date):
            result = with_notes(result, Caveat.CALENDAR_CHANGED)
        if loaded.stored.open_from > 1 and not has_baseline:
            result = with_notes(result, Caveat.NO_BASELINE_ON_FILE)
    kinds = CalendarChanged | LengthKept | StartDatePicked
    return with_notes(result, *(note for note in loaded.notes if isinstance(note, kinds)))


def _project_files(*sources: object) -> list[Path]:
    return [path for path in paths_among(*sources) if is_project_file(path)]


def reviewed(
    case: CaseSource,
    baseline: ScheduleSource,
    progress: Any,
    given: Overrides,
    apply: bool,
    run: Run,
    context: ParseContext,
) -> Review:
    """The edits are those of the progress, if that is a Project file, or else of the baseline."""
    on_file, files = case_from(case, context), _project_files(progress, baseline)
    if not files:
        if apply:
            raise input_error(
                "--apply", "needs a Project file as --progress. Give one, or drop it."
            )
        return Review(on_file)
    # Its notes could be out of date once the edits are applied.
    quiet = replace(context, notes=[])
    loaded = load_schedule(baseline, on_file, given, quiet)
    quiet.raise_faults()
    project = open_project(files[0])
    if loaded.case.calendar.start_date is None:
        calendar = replace(loaded.case.calendar, start_date=first_date(project))
        loaded = replace(loaded, case=replace(loaded.case, calendar=calendar))
    is_own_baseline = any(files[0].samefile(path) for path in paths_among(baseline))
    plan = None if is_own_baseline else previous_plan(loaded.case, loaded.stored, run)
    return review_edits(project, case, on_file, loaded, plan, apply)


def _without_progress(
    plan: PreviousPlan, loaded: LoadedSchedule, context: ParseContext
) -> PreviousPlan:
    if plan.schedule.open_from == 1:
        return plan
    context.note(loaded.place, "has progress, which is ignored when planning from the first day.")
    return replace(
        plan, schedule=replace(plan.schedule, open_from=1), case_durations={}, record={}, holds={}
    )
