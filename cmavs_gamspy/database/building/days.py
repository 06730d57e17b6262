"""The calendar, events and length of the case that is being built, and days as MAFs give them."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from ...cases.code_lookup import unique_rows
from ...cases.events import events_of, read_events
from ...cases.find_tables import source_in_memory
from ...cases.from_rows import calendar_of
from ...domain.calendar import WEEKDAYS, Calendar
from ...domain.case import LAST_DAY, MOST_DAYS, Case, code_key
from ...domain.errors import input_error
from ...domain.given_days import GivenDay
from ...domain.phrases import count, listed
from ...tables.parse_context import ParseContext, did_you_mean, quoted
from ...tables.table_reader import open_sheet
from ...tables.values.dates import DAY_NUMBER, YEARS, day_of, day_of_event, day_or_date
from ..reader import Database


def with_settings(empty: Case, database: Database) -> Case:
    return replace(
        empty,
        calendar=replace(calendar_of(database.settings), start_date=empty.calendar.start_date),
        hours_per_day=database.hours_per_day,
        priority_weights=tuple(database.settings.get("priority_weights", ())),
    )


def with_week(calendar: Calendar, workdays: Sequence[str] | None) -> Calendar:
    week = tuple(day for day in WEEKDAYS if day in (workdays or calendar.workdays))
    return replace(calendar, workdays=week)


def events_beside(mafs: Path) -> Path | None:
    """Finds events.csv for mafs.csv, or events-spring.csv for mafs-spring.csv."""
    if not mafs.stem.lower().startswith("mafs"):
        return None
    path = mafs.with_name(f"events{mafs.stem[len('mafs') :]}.csv")
    return path if path.is_file() else None


def with_events(empty: Case, path: Path, context: ParseContext) -> Case:
    own = context.for_case(empty)
    source = replace(
        source_in_memory({}, {}, "{}"),
        tables={"events": lambda headings: open_sheet(path, headings, own)},
    )
    events = events_of(unique_rows(read_events(source, own), own, "event"))
    context.raise_faults()
    return replace(empty, events=events)


def ending_on(empty: Case, end: date | str, option: str) -> Case:
    try:
        if isinstance(end, str) and not names_an_event(end):
            raise ValueError(f"{quoted(end)} is not a date or an event. Write it as 2027-01-31.")
        last = given_day(end, "previous", empty)
    except ValueError as error:
        raise input_error(option, str(error)) from None
    if last < 1:
        first = empty.calendar.date_of(1)
        raise input_error(option, f"{quoted(end)} is before {first}. Write a later date.")
    if last > MOST_DAYS:
        told = f"{quoted(end)} gives {count(last, 'working day')}, over the limit of {MOST_DAYS:,}."
        raise input_error(option, f"{told} Write an earlier date.")
    return replace(empty, days=last)


def names_an_event(typed: date | str | None) -> bool:
    return isinstance(typed, str) and not DAY_NUMBER.fullmatch(typed)


def given_day(typed: date | str, rounding: str, case: Case) -> int:
    """Reads a date, a day number or an event's code. Raises ValueError with the fix.

    `rounding` is `next`, `previous` or `exact`, and says what a date that is not worked stands for.
    """
    if isinstance(typed, date):
        return dated_day(typed, rounding, case.calendar)
    if number := DAY_NUMBER.fullmatch(typed):
        when = day_or_date(f"day {number[2]}" if number[1] else number[2], case.calendar.date_of(1))
        if isinstance(when, date):
            return dated_day(when, rounding, case.calendar)
        if rounding == "exact" and when < 1:
            raise ValueError(f"day {when} is before day 1. Write a later day.")
        return max(when, _least(rounding))
    if event := next((x for x in case.events if code_key(x.code) == code_key(typed)), None):
        return day_of_event(event, rounding, _least(rounding), case.calendar)
    usual = "Write it as 2027-01-31, or give the build a table of events."
    if case.events:
        usual = f"The events are {listed(case.event)}."
    fix = did_you_mean(typed, case.event, usual)
    raise ValueError(f"{quoted(typed)} is not a date, a day number or an event. {fix}")


def dated_day(when: date, rounding: str, calendar: Calendar) -> int:
    """The day keeps its date, unless that is further off than a case can hold."""
    number = calendar.day_on_or_before(when)
    if rounding != "exact" and (abs(number) >= LAST_DAY or when.year not in YEARS):
        return min(max(number, _least(rounding)), LAST_DAY)
    found: GivenDay = day_of(when, rounding, _least(rounding), calendar)
    return found


def _least(rounding: str) -> int:
    return -LAST_DAY if rounding == "previous" else 1
