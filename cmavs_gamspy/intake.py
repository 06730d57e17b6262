"""Joins a schedule file, of any kind, to its case."""

from dataclasses import dataclass, replace
from pathlib import Path

from .domain.case import Case, Overrides, State, with_durations
from .domain.checker import breaches
from .domain.errors import Place, refusal
from .domain.result import Result
from .domain.rules import Breach, BrokenRulesError
from .domain.schedule import Schedule
from .engines.clock import Clock
from .outputs.project.readback import read_saved_project
from .outputs.saved import Saved, read_saved_json, read_saved_table
from .planning.conditions import with_conditions
from .planning.solve import adopt_schedule
from .tables.reading import Reading

FITTING_SECONDS = 20
EXPLAINING_SECONDS = 3


@dataclass(frozen=True)
class Checked:
    """`case` has the `overrides` applied."""

    case: Case
    overrides: Overrides
    schedule: Schedule
    breaches: list[Breach]

    def result(self) -> Result:
        if self.breaches:
            raise BrokenRulesError(self.breaches)
        result = adopt_schedule(self.case, self.schedule, Clock(EXPLAINING_SECONDS))
        return replace(result, overrides=self.overrides)


def read_saved(path: Path, case: Case, reading: Reading) -> Saved:
    if path.is_dir():
        raise refusal(path, f"is a folder. Name a file, such as {path / 'schedule.json'}.")
    readers = {".json": read_saved_json, ".xml": read_saved_project, ".mpp": read_saved_project}
    return readers.get(path.suffix.lower(), read_saved_table)(path, case, reading)


def as_solved(
    case: Case, saved: Saved, given: Overrides, place: Place, reading: Reading
) -> tuple[Case, Overrides]:
    """The case under the options given now, or else those that the schedule was made with."""
    overrides = Overrides(
        given.days or saved.overrides.days, given.ignore_latest or saved.overrides.ignore_latest
    )
    if overrides != given:
        reading.note(place, f"was made with {overrides}, so the case is taken that way here too.")
    if case.calendar.start_date is None:
        case = replace(case, calendar=replace(case.calendar, start_date=saved.start_date))
    return overrides.apply(case), overrides


def check_file(case: Case, path: Path, given: Overrides, reading: Reading) -> Checked:
    saved = read_saved(path, given.apply(case), reading)
    return _checked(case, saved, given, Place(str(path)), reading)


def check_schedule(case: Case, schedule: Schedule, reading: Reading) -> Checked:
    place = Place("Schedule")
    unknown = [*schedule.starts.keys() - case.job, *schedule.conditions.keys() - case.condition]
    states = {code: tuple(map(State, days)) for code, days in schedule.conditions.items()}
    saved = Saved(dict(schedule.starts), states or None, dict.fromkeys(unknown, place))
    return _checked(case, saved, Overrides(), place, reading)


def _checked(case: Case, saved: Saved, given: Overrides, place: Place, reading: Reading) -> Checked:
    saved.report_strangers(case, reading)
    reading.raise_faults()
    case, overrides = as_solved(case, saved, given, place, reading)
    case = with_durations(
        case, {job: days for job, days in saved.durations.items() if job in saved.case_durations}
    )
    if saved.open_from > 1:
        reading.note(place, f"has progress up to day {saved.open_from}, so is checked from there.")
    if saved.conditions is not None:
        schedule = Schedule(saved.starts, saved.conditions, saved.open_from)
    else:
        schedule = with_conditions(case, saved.starts, Clock(FITTING_SECONDS))
        schedule = replace(schedule, open_from=saved.open_from)
        if case.conditions:
            reading.note(place, "gives no conditions, so they were fitted to its jobs.")
    return Checked(case, overrides, schedule, saved.breaches + breaches(case, schedule))
