"""Reads what a reschedule starts from: the baseline, the day, the progress and the conditions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from .cases.codes import Codes, first_rows
from .domain.calendar import Calendar
from .domain.case import Case, Overrides, State, code_key, with_durations
from .domain.errors import Place, refusal
from .domain.revision import Actual, Baseline
from .domain.schedule import Schedule
from .engines.clock import Clock
from .intake import FITTING_SECONDS, as_solved, read_saved
from .options import chosen
from .outputs.project.readback import read_project_progress
from .planning.conditions import with_conditions
from .tables.cells import CellReader
from .tables.dates import day_or_date
from .tables.reading import Reading, quoted
from .tables.schema import load_schema
from .tables.table import Row, read_table

News = tuple[str, Actual, Place]


def read_baseline(
    case: Case, path: Path, given: Overrides, reading: Reading
) -> tuple[Case, Overrides, Baseline]:
    saved = read_saved(path, given.apply(case), reading)
    reading.raise_faults()
    case, overrides = as_solved(case, saved, given, Place(str(path)), reading)
    durations = {job: saved.durations.get(job, case.job[job].duration) for job in saved.starts}
    conditions = saved.conditions
    if conditions is None:
        planned = with_durations(case, durations)
        conditions = dict(with_conditions(planned, saved.starts, Clock(FITTING_SECONDS)).conditions)
    baseline = Baseline(
        schedule=Schedule(saved.starts, conditions, saved.open_from),
        durations=durations,
        case_durations=saved.case_durations,
        cancelled=tuple(saved.strangers),
        digest=saved.digest,
    )
    return case, overrides, baseline


def read_day(text: str, case: Case, baseline: Baseline, reading: Reading) -> int:
    try:
        field = load_schema("progress")["properties"]["actual_start"]
        day = _day(CellReader(reading).read(text, field), case.calendar, finish=False)
    except ValueError as error:
        raise refusal("--day", str(error)) from None
    if not baseline.schedule.open_from <= day <= case.days:
        raise refusal(
            "--day",
            f"{quoted(text)} is not open: it is before the baseline's own day, or after the last. "
            f"Write a day from {baseline.schedule.open_from} to {case.days}, or add --days.",
        )
    return day


def read_corrections(pairs: Sequence[str], case: Case, reading: Reading) -> dict[str, State]:
    codes, place = Codes(case.condition, "conditions.csv", reading), Place("--condition")
    states = {}
    for pair in pairs:
        code, sign, state = pair.rpartition("=")
        if not sign:
            raise refusal(place, f"{quoted(pair)} has no state. Write as in DTO=active.")
        if found := codes.find(code, place):
            states[found] = chosen(State, state.strip().lower(), "--condition")
    for one, other in case.exclusions:
        if all(states.get(code, State.INACTIVE).settled == State.ACTIVE for code in (one, other)):
            reading.fault(place, f"{one} and {other} exclude each other. Make one inactive.")
    return states


def read_progress(
    path: Path, case: Case, baseline: Baseline, day: int, reading: Reading
) -> dict[str, Actual]:
    news: Iterator[News]
    if path.suffix.lower() in (".xml", ".mpp"):
        tasks = read_project_progress(path, case, day, baseline.durations, reading)
        news = ((job, actual, task.place) for job, actual, task in tasks)
    else:
        news = _table_news(path, case, baseline, reading)
    progress: dict[str, Actual] = {}
    for job, actual, place in news:
        if job in progress:
            reading.fault(
                place, f"{quoted(job)} is here twice. If a row was copied, mend its code."
            )
        elif fault := _contradiction(actual, day):
            reading.fault(place, f"{quoted(job)} {fault}")
        progress[job] = actual
    return progress


def _table_news(path: Path, case: Case, baseline: Baseline, reading: Reading) -> Iterator[News]:
    reading = replace(reading, settings_file=None)
    codes, cancelled = Codes(case.job, "the case", reading), {*map(code_key, baseline.cancelled)}

    def day_in(row: Row, column: str) -> int | None:
        try:
            when = row[column]
            return None if when is None else _day(when, case.calendar, column == "actual_finish")
        except ValueError as error:
            reading.fault(row.place(column), str(error))
            return None

    for row in first_rows(read_table(path, load_schema("progress"), reading), reading, "job"):
        if code_key(row["job"]) in cancelled:
            continue
        if (job := codes.find(row["job"], row.place("job"))) and row.sound:
            start, finish = day_in(row, "actual_start"), day_in(row, "actual_finish")
            # Work done on a day off may round to no working day at all.
            dates = row["actual_start"], row["actual_finish"]
            if all(isinstance(each, date) for each in dates) and dates[0] <= dates[1]:
                start = min(start or 0, finish or 0)
            yield job, Actual(start, finish, row["remaining"]), Place(row.file, row.line)


def _day(value: str | date, calendar: Calendar, finish: bool) -> int:
    when = day_or_date(value, calendar.start_date or date.today())
    if isinstance(when, int):
        return when
    if calendar.start_date is None:
        raise ValueError(f"{when} is a date, but the case has no start_date. Give it one.")
    return calendar.day_on_or_before(when) if finish else calendar.day_on_or_after(when)


def _contradiction(actual: Actual, day: int) -> str | None:
    open_day = f"but day {day} is still open. Correct it, or give a later --day."
    if actual.start is None:
        return None if actual.finish is None else "has a finish but no start. Fill in its start."
    if actual.start >= day:
        return f"started on day {actual.start}, {open_day}"
    if day == 1:
        return f"started on day {actual.start}, but with --day 1 nothing is past. Give a later day."
    if actual.start < -9000:
        return f"started on day {actual.start}, years before day 1. Correct the date."
    if actual.finish is None:
        return None
    if actual.finish < actual.start:
        return (
            f"finished on day {actual.finish}, before its start on day {actual.start}. Swap them."
        )
    if actual.finish >= day:
        return f"finished on day {actual.finish}, {open_day}"
    return "has both a finish and days remaining. Clear one." if actual.remaining else None
