"""Joins a schedule, from a file of any kind or from Python, to its case."""

from dataclasses import dataclass, replace
from numbers import Real
from pathlib import Path

from ...domain.case import Case, State, code_key
from ...domain.errors import Place, input_error
from ...domain.findings.notes import LengthKept, Note, StartDatePicked
from ...domain.names import Names
from ...domain.next_steps import FIT_PLAN_TO_CASE, FrontEnd
from ...domain.other_boats import with_loans_taken_off
from ...domain.overrides import Overrides
from ...domain.phrases import count, listed, one_line
from ...domain.result import Result
from ...domain.schedule import Schedule
from ...domain.updates import Revision, StoredSchedule
from ...msproject.read_schedule import read_schedule_xml
from ...msproject.written_record import was_made_beside_others
from ...msproject.xml_document import is_project_file, open_project
from ...progress.stored_record import (
    by_its_dates,
    calendar_change,
    has_other_dates,
    with_days_recounted,
)
from ...results.read_schedule import (
    job_spellings,
    parse_schedule_json,
    read_schedule_json,
    read_schedule_table,
)
from ...results.schedule_json import json_bytes
from ...tables.parse_context import ParseContext, did_you_mean, quoted
from ..gams.folder_check import compare_with_run, is_gams_schedule, schedule_file
from ..gams.read_run import read_gams_run
from ..options import PathName

MOST_SUGGESTED = 50
NO_PROGRESS = "is a table of an update, whose progress and baseline cannot be read from it."
ScheduleSource = Schedule | Result | PathName


@dataclass(frozen=True)
class LoadedSchedule:
    """`case` is as the schedule was made for it: with the `overrides` and a start date.

    If GAMS planned the rest of an availability, `revision` leads from the plan before.
    """

    case: Case
    overrides: Overrides
    stored: StoredSchedule
    place: Place
    notes: tuple[Note, ...]
    revision: Revision | None


def load_schedule(
    source: ScheduleSource, case: Case, given: Overrides, context: ParseContext
) -> LoadedSchedule:
    """The options given now outrank those that the schedule was made with."""
    gams_run = None
    if isinstance(source, Result):
        place = Place("Result")
        if source.schedule is None:
            raise input_error(place, f"is {source.status}, and has no schedule. Pass one that has.")
        stored = parse_schedule_json(json_bytes(source).decode(), "Result", case, context)
    elif isinstance(source, Schedule):
        stored = _as_stored(source, case, place := Place("Schedule"))
    else:
        place = Place(str(path := schedule_file(Path(source))))
        if is_gams_schedule(path):
            gams_run = read_gams_run(path, case, given, context)
            stored = gams_run.stored
        else:
            stored = _read_file(path, given.apply(case), context)
    if told := other_name_words(stored.name, case):
        context.note(place, f"{told} Check that it is this boat's plan.")
    if stored.lacks_progress:
        context.note(place, f"{NO_PROGRESS} To keep them, name its schedule.json.")
    notes: tuple[Note, ...] = ()
    if stored.overrides.is_outdated_by(case):
        stored = replace(stored, overrides=replace(stored.overrides, days=None))
        if not given.days:
            told = "was made with a length of its own, but the end of the case has moved since."
            context.note(place, f"{told} The case's end, {Names(case).limit(case.days)}, is used.")
    stored_days = stored.overrides.days
    if has_other_dates(stored, case):
        renumbered = by_its_dates(stored, case)
        notes, stored = (calendar_change(stored, renumbered, case),), renumbered
    elif stored.dates_are_assumed and stored.start_date and not case.calendar.start_date:
        notes = (StartDatePicked(stored.start_date),)
    overrides = given.over(stored.overrides)
    if case.calendar.start_date is None:
        case = replace(case, calendar=replace(case.calendar, start_date=stored.start_date))
    if (overrides.days, overrides.ignore_latest) != (given.days, given.ignore_latest):
        is_recounted = stored.overrides.days != stored_days
        context.note(place, _inherited_words(overrides, given, case, is_recounted))
    _note_other_boats(stored.overrides, given, place, context)
    if not given.days and overrides.days not in (None, case.days):
        notes = (*notes, LengthKept(case.days))
    # Once a remembered length is the case's own, later updates follow the case again.
    if stored_days and overrides.days == case.days:
        overrides = replace(overrides, days=None)
    overrides, case = overrides.used_on(case), overrides.apply(case)
    stored = with_days_recounted(stored, case)
    if gams_run is None:
        return LoadedSchedule(case, overrides, stored, place, notes, None)
    differences = compare_with_run(Path(place.file).parent, with_loans_taken_off(case), context)
    notes = (*notes, *differences, *gams_run.notes)
    return LoadedSchedule(case, overrides, stored, place, notes, gams_run.revision)


def other_name_words(name: str, case: Case) -> str:
    """Empty unless the plan and the case both have a name, and they differ."""
    if len({code_key(one_line(each)) for each in (name, case.name)} - {""}) < 2:
        return ""
    return f"was made for {quoted(name)}, and the case is {quoted(case.name)}."


def _note_other_boats(
    stored: Overrides, given: Overrides, place: Place, context: ParseContext
) -> None:
    if not (before := [boat.name for boat in stored.beside or ()]):
        return
    if given.beside is None:
        told = f"was made beside {listed(before)}, whose crews are taken as they were then."
        context.note(place, told)
    elif len(given.beside) < len(before):
        now = listed(boat.name for boat in given.beside) or "no other boat"
        context.note(place, f"was made beside {listed(before)}, and is now beside {now}.")


def _inherited_words(used: Overrides, given: Overrides, case: Case, is_recounted: bool) -> str:
    names, made, own_end = Names(case), [], ""
    if used.days and not given.days:
        last_day = f"{names.day(used.days)} as its last day"
        made.append(last_day if is_recounted else count(used.days, "working day"))
        if used.days != case.days:
            own_end = f" The case itself ends on {names.day(case.days)}."
    made += ["no latest starts"] * used.ignore_latest
    return f"was made with {listed(made)}, so the same is used here.{own_end}"


def refuse_earlier_availability(loaded: LoadedSchedule) -> None:
    """Carried jobs keep their codes, so last time's update would have them as finished."""
    stored = loaded.stored
    if (stored.open_from > 1 or stored.baseline) and max(stored.finishes.values(), default=1) < 1:
        first = Names(loaded.case).full_day(1)
        told = f"has work that all ended before the case starts, on {first}."
        fix = "It is of an earlier availability. Name a plan of this one."
        raise input_error(loaded.place, f"{told} {fix}")


def note_partial_baseline(loaded: LoadedSchedule, context: ParseContext) -> None:
    stored = loaded.stored
    if stored.baseline and stored.stamp and is_project_file(Path(loaded.place.file)):
        told = "has the baseline only of its own tasks, and without any holds in it."
        context.note(loaded.place, f"{told} Its schedule.json has the whole baseline.")


def require_its_progress(loaded: LoadedSchedule) -> None:
    if loaded.stored.lacks_progress:
        raise input_error(loaded.place, f"{NO_PROGRESS} Name its schedule.json.")


def refuse_doubtful_plan(loaded: LoadedSchedule, front_end: FrontEnd) -> None:
    """For a command that would write what it makes of the plan into the database."""
    require_its_progress(loaded)
    stored = loaded.stored
    told = other_name_words(stored.name, loaded.case)
    if not told and len(stored.unknown) > len(stored.starts) + len(stored.conditions or ()):
        told = f"is mostly of work that the case does not have: {listed(stored.unknown, 4)}."
    last = loaded.case.days
    spans = (
        (start, stored.finishes.get(job, max(start, 1))) for job, start in stored.starts.items()
    )
    if not told and stored.starts and all(start > last or finish < 1 for start, finish in spans):
        told = f"has no work in this availability, {Names(loaded.case).span(1, last)}."
    if told:
        raise input_error(loaded.place, front_end.tell(told, FIT_PLAN_TO_CASE))


def report_unknown_codes(loaded: LoadedSchedule, context: ParseContext) -> None:
    for number, (code, place) in enumerate(loaded.stored.unknown.items()):
        fix = "Add it to the case, or take it out here."
        if loaded.stored.stamp:
            fix = "Add it to the case or, if it is cancelled, update the plan."
        if number < MOST_SUGGESTED:
            fix = did_you_mean(code, [*loaded.case.job, *loaded.case.condition], fix)
        context.fault(place, f"{quoted(code)} is not in the case. {fix}")


def _read_file(path: Path, case: Case, context: ParseContext) -> StoredSchedule:
    if path.is_dir():
        raise input_error(path, f"is a folder. Name a file, such as {path / 'schedule.json'}.")
    if path.suffix.lower() == ".json":
        return read_schedule_json(path, case, context)
    if is_project_file(path):
        project = open_project(path)
        if was_made_beside_others(project) and not any(shop.loans for shop in case.shops):
            told = (
                "was made beside other boats, but does not have their crews, so none are counted."
            )
            context.note(Place(str(path)), f"{told} Its schedule.json has them.")
        return read_schedule_xml(project, case, context)
    return read_schedule_table(path, case, context)


def _as_stored(schedule: Schedule, case: Case, place: Place) -> StoredSchedule:
    jobs, stored = job_spellings(case), StoredSchedule()
    for code, start in schedule.starts.items():
        if not isinstance(start, Real) or not float(start).is_integer():
            raise input_error(
                place, f"{quoted(code)} starts on {quoted(start)}. Give a day number."
            )
        if job := jobs.get(code_key(str(code))):
            stored.add_start(job, int(start), place)
        else:
            stored.unknown[str(code)] = place
    stored.unknown |= dict.fromkeys(schedule.conditions.keys() - case.condition, place)
    states = {code: tuple(map(State, days)) for code, days in schedule.conditions.items()}
    stored.conditions = states or None
    return stored
