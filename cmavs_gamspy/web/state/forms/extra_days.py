"""Overtime on a date on which nobody works.

A shop can open only on a day of the case, so the case gains the day. The other shops are kept
closed on it, and every date stays where it was.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date

from ....cases.to_rows import TABLES
from ....domain.calendar import WEEKDAYS, Calendar, week_text
from ....domain.case import Case, code_key
from ....domain.given_days import Elapsed, GivenDay
from ....domain.phrases import count, listed, short_date
from ....tables.values.weeks import NAMES
from .case_rows import CaseRows, fields_of
from .changes import Changes
from .line import Line
from .spans import Spans


def widened(calendar: Calendar, dates: Collection[date]) -> Calendar:
    week = {*calendar.workdays, *(WEEKDAYS[when.weekday()] for when in dates)}
    workdays = tuple(day for day in WEEKDAYS if day in week)
    return replace(calendar, workdays=workdays, holidays=calendar.holidays.difference(dates))


def extra_day_words(rows: CaseRows, dates: Collection[date], doer: str = "Saving") -> list[str]:
    old, new = rows.calendar, widened(rows.calendar, dates)
    gained = [
        f"{name.capitalize()}s"
        for day, name in zip(WEEKDAYS, NAMES, strict=True)
        if day in new.workdays and day not in old.workdays
    ]
    gained += map(short_date, sorted(old.holidays - new.holidays))
    told = [
        f"{doer} adds {listed(gained)} to the case's working days, which also count as days "
        "late. The other shops stay closed then; check the calendar of any shop that you add later."
    ]
    told += _side_effects(rows.files.case) if rows.files.case else ()
    if numbered := sum(1 for _ in _numbered_days(Changes(rows))):
        told.append(f"It replaces {count(numbered, 'day number')} with dates.")
    if not rows.setting("end_date"):
        told.append(f"It sets the departure to {short_date(old.date_of(rows.empty.days))}.")
    return told


def _side_effects(case: Case) -> Iterator[str]:
    """What goes by the case's days, and not by any shop's."""
    lags = ((link, lag) for link in case.links for lag in (link.min_lag, link.max_lag))
    counted = (link for link, lag in lags if lag and not isinstance(lag, Elapsed))
    if links := dict.fromkeys(f"{link.job} after {link.predecessor}" for link in counted):
        yield (
            f"These lags will count the added days, and so may end sooner: {listed(links)}. "
            "To keep one, give it in elapsed days, as in 4ed."
        )
    if crewless := [job.code for job in case.jobs if not job.crews]:
        yield f"These jobs have no crew, and so will work on the added days: {listed(crewless)}."


def add_extra_days(changes: Changes, shop: Line, dates: Collection[date]) -> None:
    rows = changes.rows
    old, new = rows.calendar, widened(rows.calendar, dates)
    for table, number, column, day in [*_numbered_days(changes)]:
        if rows.table(table).is_formula(number, column):
            told = "A formula gives a day by its number, which an added working day would move."
            changes.errors[shop, "calendar"] = f"{told} Have it give a date, in Excel."
        changes.set(table, number, {column: str(old.date_of(day))})
    if not rows.setting("end_date"):
        changes.settings["end_date"] = str(old.date_of(rows.empty.days))
    if new.workdays != old.workdays:
        changes.settings["workdays"] = ", ".join(new.workdays)
    if new.holidays != old.holidays:
        changes.settings["holidays"] = ", ".join(map(str, sorted(new.holidays)))
    spans: dict[str, dict[Line, int]] = defaultdict(dict)
    for number, row in changes.rows_after("shop_days").items():
        cells = {x: rows.shown("shop_days", x, row.get(x, "")) for x in fields_of("shop_days")}
        key = code_key(changes.final_code("shop", cells["shop"]))
        spans[key][Line(cells, dict(cells))] = number
    for number, row in changes.rows_after("shops").items():
        if code := row.get("shop"):
            week = _keep_week(changes, number, row.get("workdays", ""), new)
            numbers = spans[code_key(code)]
            own = Spans(rows, [*numbers], week, new)
            for when in own.worked(old.dated().start_date or date.min, _last_date(rows)):
                if not old.is_working(when):
                    own.set_open(when, when in dates and code_key(code) == code_key(shop["shop"]))
            _write(changes, code, numbers, own.lines)


def _last_date(rows: CaseRows) -> date:
    """With the days off that follow the last day, as the departure may be one of them."""
    return rows.calendar.date_of(rows.empty.days + 1)


def _numbered_days(changes: Changes) -> Iterator[tuple[str, int, str, int]]:
    for table in TABLES:
        columns = [name for name, field in fields_of(table).items() if "x-date" in field]
        for number, row in changes.rows_after(table).items() if columns else ():
            for column in (column for column in columns if row.get(column)):
                day = changes.rows.value(table, column, row[column])
                is_number = day is not None and not isinstance(day, GivenDay)
                if is_number and (column, day) != ("earliest", 1):
                    yield table, number, column, day


def _keep_week(changes: Changes, number: int, text: str, new: Calendar) -> list[str]:
    """Takes the case's new weekdays out of a shop's week, unless they are all that it has."""
    rows = changes.rows
    week = rows.week(text)
    kept = [day for day in week if day in rows.calendar.workdays]
    is_wider = any(day in new.workdays and day not in kept for day in week)
    if kept and is_wider and not rows.table("shops").is_formula(number, "workdays"):
        changes.set("shops", number, {"workdays": week_text(kept)})
        return kept
    return [*week]


def _write(changes: Changes, shop: str, numbers: dict[Line, int], lines: list[Line]) -> None:
    for line, number in numbers.items():
        cells = {x: changes.rows.stored("shop_days", x, line[x]) for x in line.cells}
        changes.set("shop_days", number, {x: y for x, y in cells.items() if line.is_changed(x)})
        if line not in lines:
            changes.edits["shop_days"][number] = {}
    for line in (line for line in lines if line not in numbers):
        changes.add_line("shop_days", Line({**line.cells, "shop": shop}))
