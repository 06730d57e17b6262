"""One cell, turned into the type that its schema names and then validated against that schema."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from math import ceil, floor
from typing import Any, NamedTuple

from jsonschema import Draft202012Validator

from ...domain.calendar import week_text
from ...domain.case import MOST_DAYS
from ...domain.given_days import Elapsed, GivenDay, given_date
from ...domain.next_steps import GIVE_UNIT
from ...domain.phrases import count, figure, listed
from ..formats.sheet import Cell
from ..parse_context import ParseContext, did_you_mean, quoted
from ..schema import Schema, name_key
from .dates import (
    DAY_NUMBER,
    date_order_shown,
    day_of,
    day_of_event,
    is_no_date,
    looks_like_date,
    ordinal_date_near,
    parse_date,
)
from .numbers import (
    decimal_mark_shown,
    high_priority_shown,
    numbered_priority,
    parse_number,
    worded_priority,
)
from .periodicity import could_all_be_months, periodicity_of
from .schema_errors import explained
from .time_spans import LABOUR, elapsed_days, hours_in, parse_span
from .weeks import parse_week

YES = frozenset({"yes", "y", "true", "t", "x", "1", "1.0", "✓", "✔"})
NO = frozenset({"no", "n", "false", "f", "0", "0.0", "-"})
EXCEL_ERRORS = frozenset({"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"})
UNKNOWN = frozenset({"tbd", "tba", "?"})
NOTHING = frozenset(
    {"n/a", "n.a.", "na", "tbd", "tba", "none", "null", "?", "-", "--", "\u2013", "\u2014"}
)
SAYS_NO = frozenset({"no", "n", "false", "0", "n/a", "none", "-", "--", "\u2013", "\u2014"})
NUMBER = re.compile(r"[+\u2212-]?[\d.,' ]+([eE][+-]?\d+)?")
BARE_INTERVAL = re.compile(r"\d+([.,]\d+)*")
LINE_BREAK = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")
INVISIBLE = re.compile("[\u200b\ufeff]")
# No XML file or workbook can hold these.
CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Reading(NamedTuple):
    """`remark` tells how the value differs from what was typed."""

    value: Any
    remark: str = ""


@dataclass
class CellReader:
    """Reads the cells of one file, whose plain numbers and dates settle its ambiguous ones."""

    context: ParseContext
    delimiter: str | None = None
    decimal_mark: str | None = None
    date_order: str | None = None
    high_priority: int = 1
    bare_intervals_are_months: bool = True
    _known: dict[tuple[int, type, Cell, str | None], Reading] = field(default_factory=dict)
    _validators: dict[int, Draft202012Validator] = field(default_factory=dict)

    def learn_from(self, cells: Iterable[tuple[Cell, Schema]]) -> None:
        numbers, dates, intervals = set(), set(), set()
        for cell, schema in cells:
            if schema.get("x-unit") == "interval" and "x-bare-unit" not in schema:
                intervals.add(cell_text(cell))
            if isinstance(cell, str):
                if schema.get("type") in ("integer", "number"):
                    numbers.add(cell)
                if "format" in schema or "x-date" in schema:
                    dates.add(cell)
        self.high_priority = high_priority_shown(numbers)
        self.decimal_mark = decimal_mark_shown(numbers)
        self.date_order = date_order_shown(dates)
        self.bare_intervals_are_months = could_all_be_months(intervals)

    def read(self, cell: Cell, schema: Schema) -> Any:
        """Raises ValueError with the value and the fix."""
        return self.reading(cell, schema).value

    def reading(self, cell: Cell, schema: Schema, unit: str | None = None) -> Reading:
        """`unit` is that of a bare number, where the table gives one."""
        key = (id(schema), type(cell), cell, unit)
        if key not in self._known:
            value, remark = self._interpreted(cell, schema, unit)
            if id(schema) not in self._validators:
                self._validators[id(schema)] = Draft202012Validator(schema)
            as_json = value.isoformat() if isinstance(value, date) else value
            if "x-follows-event" in schema and isinstance(value, GivenDay):
                as_json = value.event
            for error in self._validators[id(schema)].iter_errors(as_json):
                raise ValueError(explained(error, cell_text(cell)))
            self._known[key] = Reading(value, remark and f"{quoted(cell_text(cell))} {remark}")
        return self._known[key]

    def _interpreted(self, cell: Cell, schema: Schema, unit: str | None) -> Reading:
        text = cell_text(cell)
        if text == "?" and "x-unanswered" in schema:
            raise ValueError(f'"?" is still to be answered. {schema["x-unanswered"]}')
        if (
            "x-unit" in schema
            and (days := elapsed_days(text, partial(self._number, cell))) is not None
        ):
            return _elapsed_lag(text, days, schema)
        if not (self.context.exact or text in EXCEL_ERRORS or isinstance(cell, date)):
            if schema.get("x-unit") == "interval" and BARE_INTERVAL.fullmatch(text):
                return self._interval(text, unit or schema.get("x-bare-unit"))
            if "x-date" in schema and (ordinal := self._ordinal_day(text, schema)):
                return ordinal
            if schema.get("x-unit") in ("days", "hours"):
                return self._time(cell, schema, unit or schema["x-unit"])
            if schema.get("x-priority") and isinstance(cell, str):
                if priority := worded_priority(text, self.high_priority):
                    return Reading(priority, f"is read as priority {priority}.")
                if (priority := numbered_priority(text)) is not None:
                    return Reading(priority)
        value = self._typed(cell, schema)
        if (places := schema.get("x-places")) is None:
            return Reading(value)
        rounded = _plain(round(value, places) or (value > 0) / 10**places)
        if value < 0 or rounded == round(value, 9):
            return Reading(value if value < 0 else rounded)
        if self.context.exact:
            raise ValueError(f"{quoted(text)} has more than {places} decimals. Write {rounded}.")
        return Reading(rounded, f"is rounded to {rounded}.")

    def _interval(self, text: str, unit: str | None) -> Reading:
        times = re.sub(r"[.,]0{1,2}$", "", text)
        if times == "0":
            return Reading("R")
        if unit:
            return Reading(f"{times} {unit}")
        if not self.bare_intervals_are_months:
            told = (
                f"{quoted(text)} has no unit, and could be running hours, days or months. Write "
                f"it as in {times} hours."
            )
            raise ValueError(self.context.front_end.tell(told, GIVE_UNIT, name="periodicity"))
        told = "has no unit, and is read as months. Write it as 30D or 6M to be sure."
        return Reading(times if times.isdecimal() else f"{times} months", told)

    def _ordinal_day(self, text: str, schema: Schema) -> Reading | None:
        """No case has so many days, so four digits are likelier the Navy's YDDD."""
        if not re.fullmatch(r"\d(?!000)[0-3]\d\d", text, re.A) or int(text) <= MOST_DAYS:
            return None
        calendar = self.context.calendar
        if not (when := calendar.start_date and ordinal_date_near(text, calendar.start_date)):
            told = "is read as a day number, far beyond the end. Write a date as 2027-01-31."
            return Reading(int(text), told)
        day = day_of(when, schema["x-date"], schema["minimum"], calendar)
        return Reading(day, f"is read as {when}, in YDDD form.")

    def _time(self, cell: Cell, schema: Schema, unit: str) -> Reading:
        context, wanted = self.context, schema["x-unit"]
        if "x-labour" not in schema and LABOUR.search(cell_text(cell)):
            raise ValueError(
                f"{quoted(cell_text(cell))} is an amount of labour, not a length of time. Divide "
                "it by the workers, or put it in a column of man-hours."
            )
        span = parse_span(cell_text(cell), unit, partial(self._number, cell), context)
        amount = round(span.hours / hours_in(wanted, context), 9)
        if abs(amount) > 1e12:
            raise ValueError(f"{quoted(cell_text(cell))} is too large. Write a smaller number.")
        if schema["type"] != "integer":
            return Reading(_plain(amount))
        whole = floor(amount) if schema.get("x-round") == "down" else ceil(amount)
        if whole == amount and span.units == {wanted}:
            return Reading(whole)
        verb = "taken as" if whole == amount else f"rounded {schema.get('x-round', 'up')} to"
        basis = f", at {figure(context.hours_per_day)} hours a day" * bool(
            span.units - {"days", "weeks"}
        )
        basis += f", at {len(context.calendar.workdays)} days a week" * ("weeks" in span.units)
        elapsed = ""
        if "x-elapsed" in schema and span.hours >= 24 and not span.units & {"days", "weeks"}:
            elapsed = f" For hours on the clock, write {figure(span.hours)}eh."
        return Reading(whole, f"is {verb} {count(whole, 'day')}{basis}.{elapsed}")

    def _number(self, cell: Cell, text: str) -> float:
        mark = self.decimal_mark if isinstance(cell, str) else "point"
        context = self.context if isinstance(cell, str) else ParseContext()
        return parse_number(text, mark, self.delimiter, context)

    def _date_for_day(self, cell: Cell, schema: Schema) -> date | None:
        if "x-date" not in schema or not looks_like_date(text := cell_text(cell)):
            return None
        return parse_date(text, self.date_order, self.context)

    def _named_day(self, text: str, schema: Schema) -> int | date | str | None:
        """What an event's code stands for, in a cell that asks for a day. Else None."""
        context, is_day = self.context, "x-date" in schema
        if not (is_day or (context.events and schema.get("format") == "day or date")):
            return None
        if (event := context.event(text)) is None:
            if reads_as_a_day(text):
                return None
            codes = [each.code for each in context.events]
            usual = f"The events are {listed(codes)}." if codes else "Write it as 3 or 2027-01-31."
            fix = did_you_mean(text, codes, usual)
            raise ValueError(f"{quoted(text)} is not a day number, a date or an event. {fix}")
        context.events_used.add(event.code)
        if is_day:
            return day_of_event(event, schema["x-date"], schema["minimum"], context.calendar)
        if "x-follows-event" in schema:
            return GivenDay(event.day, given_date(event.day), event.code)
        return given_date(event.day) or f"day {event.day}"

    def _typed(self, cell: Cell, schema: Schema) -> Any:
        text = cell_text(cell)
        kind = schema.get("type")
        if text in EXCEL_ERRORS:
            raise ValueError(f"{quoted(text)} is one of Excel's errors. Fix the cell's formula.")
        if (named := self._named_day(text, schema)) is not None:
            return named
        if schema.get("format") == "week":
            return week_text(parse_week(text))
        if schema.get("format") == "date or event" and not looks_like_date(text):
            return text
        if schema.get("format") == "day or date" and (day := DAY_NUMBER.fullmatch(text)):
            return f"day {day[2]}" if day[1] else day[2]
        if when := self._date_for_day(cell, schema):
            return day_of(when, schema["x-date"], schema["minimum"], self.context.calendar)
        if "format" in schema:
            return parse_date(text, self.date_order, self.context)
        if isinstance(cell, date):
            raise ValueError(
                f"the cell holds the date {text}, but no date belongs here. If Excel made it from "
                "what you typed, format the cell as Text and type it again."
            )
        if kind == "boolean":
            if text.casefold() not in YES | NO:
                raise ValueError(f"{quoted(text)} is neither yes nor no. Write yes or no.")
            return text.casefold() in YES
        if kind in ("integer", "number"):
            return _plain(self._number(cell, text))
        if "enum" in schema:
            choices = {name_key(choice): choice for choice in schema["enum"]}
            choices |= {name_key(k): v for k, v in schema.get("x-synonyms", {}).items()}
            return choices.get(name_key(text), text)
        if control := CONTROL.search(text):
            raise ValueError(
                f"{quoted(text)} holds the control character U+{ord(control[0]):04X}. "
                "Type the text again without it."
            )
        return text


def is_readable(cell: Cell, schema: Schema) -> bool:
    """Whether the cell has the field's form, in whatever order its file writes dates."""
    if schema.keys() & {"x-date", "format"} and looks_like_date(cell_text(cell)):
        return True
    try:
        value = CellReader(ParseContext(decimal_mark="point")).read(cell, schema)
        if schema.get("x-unit") == "interval":
            periodicity_of(value)
    except ValueError:
        return False
    return True


def reads_as_a_day(text: str) -> bool:
    return looks_like_date(text) or bool(DAY_NUMBER.fullmatch(text) or NUMBER.fullmatch(text))


def can_name_an_event(text: str) -> bool:
    """Whether a cell that asks for a day could tell this code from a number, a date or a blank."""
    return bool(text) and not reads_as_a_day(text) and text.casefold() not in NOTHING


def _elapsed_lag(text: str, days: float, schema: Schema) -> Reading:
    if "x-elapsed" not in schema:
        raise ValueError(
            f"{quoted(text)} is elapsed time, which only a lag may be. Write it in working days."
        )
    if abs(days) > 1e12:
        raise ValueError(f"{quoted(text)} is too large. Write a smaller number.")
    rounding = schema.get("x-round", "up")
    whole = (floor if rounding == "down" else ceil)(round(days, 9))
    remark = f"is rounded {rounding} to {count(whole, 'elapsed day')}." * (whole != round(days, 9))
    return Reading(Elapsed(whole), remark)


def _plain(number: float) -> float:
    return int(number) if number == int(number) else number


def says_nothing(cell: Cell, schema: Schema) -> bool:
    """As N/A does. A code or a description may be any text, though."""
    typed = schema.get("type") != "string" or bool(
        schema.keys() & {"format", "enum", "x-unit", "x-refers"}
    )
    word = cell_text(cell).casefold()
    if schema.keys() & {"x-date", "format"} and is_no_date(word):
        return True
    if "x-optional-text" in schema:
        # A code may well be N or 0.
        return word in SAYS_NO & NOTHING if "pattern" in schema else word in SAYS_NO
    return typed and word in NOTHING and not (word == "na" and "x-refers" in schema)


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        # Nearly all cells are so, and each is looked at many times.
        if cell.isascii() and cell.isprintable():
            return cell.strip()
        text = INVISIBLE.sub("", LINE_BREAK.sub("\n", cell)).replace("\u00a0", " ")
        return unicodedata.normalize("NFC", text).strip()
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell)
