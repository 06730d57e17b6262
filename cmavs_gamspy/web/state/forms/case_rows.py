"""A case's rows as a form shows them, and what is typed in a form as the case stores it."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import Any

from ....cases.to_rows import stored_cell
from ....domain.calendar import WEEKDAYS
from ....domain.case import Case, code_key
from ....domain.phrases import long_date
from ....tables.parse_context import quoted
from ....tables.schema import Schema, load_schema
from ....tables.values.cells import CellReader, cell_text, says_nothing
from ....tables.values.dates import looks_like_date, parse_date
from ....tables.values.numbers import EITHER_WAY
from ....tables.values.weeks import parse_week
from ..case_files import NAMED_BY, CaseFiles
from ..typed_table import TypedTable
from .line import Line

# The table that declares the codes of each column.
DECLARED_IN = {column: table for table, columns in NAMED_BY.items() for column in columns}
# For a case whose own length cannot be read.
USUAL_DAYS = 30


def fields_of(table: str) -> Mapping[str, Schema]:
    fields: Mapping[str, Schema] = load_schema(table)["properties"]
    return fields


class CaseRows:
    """As they were at one moment, whether or not the case has errors."""

    def __init__(self, files: CaseFiles) -> None:
        self.files, self.context = files, files.context.on_trial()
        self.calendar, self.hours_per_day = self.context.calendar, self.context.hours_per_day
        self._tables: dict[str, TypedTable] = {}
        self._readers: dict[str, CellReader] = {}
        self._codes: dict[str, dict[str, str]] = {}
        # The case without its work.
        self.empty = Case(
            days=files.case.days if files.case else self._typed_length(),
            jobs=(),
            shops=(),
            calendar=self.calendar,
            events=self.context.events,
            hours_per_day=self.context.hours_per_day,
        )

    def _typed_length(self) -> int:
        reader = CellReader(self.context)
        for key in ("end_date", "days"):
            with suppress(ValueError):
                return int(reader.read(self.setting(key), fields_of("jobs")["latest"]))
        return USUAL_DAYS

    def setting(self, key: str) -> str:
        return self.files.settings()[key][0]

    def table(self, table: str) -> TypedTable:
        if table not in self._tables:
            self._tables[table] = self.files.table(table)
        return self._tables[table]

    def described(self, table: str) -> dict[str, str]:
        """The description of each job, shop or condition, by its code."""
        column, rows = NAMED_BY[table][0], self.table(table).rows.values()
        return {row[column]: row.get("description", "") for row in rows if row.get(column)}

    def codes(self, table: str) -> Mapping[str, str]:
        """Each as it was declared, by its key."""
        if table not in self._codes:
            self._codes[table] = {code_key(x): x for x in reversed(self.described(table))}
        return self._codes[table]

    def lines(self, table: str, column: str, *codes: str) -> list[Line]:
        return [self.line(table, n) for n in self.table(table).lines_with(column, *codes)]

    def line(self, table: str, number: int) -> Line:
        row = self.table(table).rows[number]
        cells = {name: self.shown(table, name, row.get(name, "")) for name in fields_of(table)}
        return Line(cells, dict(cells))

    def read(self, table: str, column: str, text: str) -> Any:
        """A blank gives the column's default. Raises ValueError with the value and the fix."""
        field, is_needed = fields_of(table)[column], column in load_schema(table)["required"]
        if not text and is_needed:
            raise ValueError("Fill this in.")
        if not text or (not is_needed and says_nothing(text, field)):
            return field.get("default")
        if "x-date" in field and not self.context.event(text):
            text = self._plain_date(table, text)
        return self._reader(table).read(text, field)

    def value(self, table: str, column: str, text: str) -> Any:
        """As `read`, but None if it has an error."""
        with suppress(ValueError):
            return self.read(table, column, text)
        return None

    def week(self, text: str) -> tuple[str, ...]:
        """A shop's. It has all seven days if it is blank, or has an error."""
        week = self.value("shops", "workdays", text)
        return parse_week(week) if week else WEEKDAYS

    def shown(self, table: str, column: str, text: str) -> str:
        """One spelling for each choice, code and day. Text with an error stays as it is."""
        field = fields_of(table)[column]
        if declared := DECLARED_IN.get(column):
            return text if declared == table else self.codes(declared).get(code_key(text), text)
        is_choice = field["type"] == "boolean" or field.keys() & {"enum", "x-priority"}
        if is_choice or field.keys() & {"x-date", "x-optional-text", "format"}:
            with suppress(ValueError):
                cell = stored_cell(self.empty, table, column, self.read(table, column, text))
                return long_date(cell) if isinstance(cell, date) else self.text(table, cell)
        return text

    def stored(self, table: str, column: str, text: str) -> str:
        """A day becomes its date, and a fraction takes the file's own decimal mark."""
        field, value = fields_of(table)[column], self.value(table, column, text)
        if text and value is not None and ("x-date" in field or isinstance(value, float)):
            return self.text(table, stored_cell(self.empty, table, column, value))
        return text

    def text(self, table: str, cell: Any) -> str:
        if isinstance(cell, bool):
            return "yes" if cell else "no"
        if not isinstance(cell, float):
            return cell_text(cell)
        reader, text = self._reader(table), cell_text(cell)
        mark = self.context.decimal_mark or reader.decimal_mark
        if mark == "point" or (mark is None and reader.delimiter != ";"):
            return text
        # A fourth decimal keeps 1,125 from being read as a thousand and more.
        return text.replace(".", ",") + "0" * bool(EITHER_WAY.fullmatch(text))

    def _reader(self, table: str) -> CellReader:
        if table not in self._readers:
            typed, fields = self.table(table), fields_of(table)
            self._readers[table] = CellReader(self.context, typed.sheet.delimiter)
            cells = {cell for row in typed.rows.values() for cell in row.items()}
            self._readers[table].learn_from((x, fields[key]) for key, x in cells if key in fields)
        return self._readers[table]

    def _plain_date(self, table: str, text: str) -> str:
        """A date such as `14 Jan` or `1/14` gets the year that brings it nearest the case."""
        is_whole = looks_like_date(text)
        if self.calendar.start_date is None:
            if is_whole:
                told = "is a date, but the case has no arrival date. Give it one under Settings"
                raise ValueError(f"{quoted(text)} {told}, or type a day number.")
            return text
        middle = self.calendar.date_of(self.empty.days // 2)
        if is_whole:
            texts = [text]
        elif "/" in text or any(letter.isalpha() for letter in text):
            texts = [f"{text}{'/' if '/' in text else ' '}{middle.year + n}" for n in (-1, 0, 1)]
        else:
            return text
        known, readings = self.context.date_order or self.date_order(table), []
        for order in [known] if known else ["mdy", "dmy"]:
            dates = []
            for each in texts:
                with suppress(ValueError):
                    dates.append(parse_date(each, order, self.context))
            readings += sorted(dates, key=lambda when: abs(when - middle))[:1]
        if len({*readings}) > 1:
            either = " or ".join(f"{when.day} {when:%b %Y}" for when in readings)
            raise ValueError(f"{quoted(text)} could be either of two dates. Type it as {either}.")
        return str(readings[0]) if readings else text

    def is_either_way(self, text: str) -> bool:
        with suppress(ValueError):
            return parse_date(text, "mdy", self.context) != parse_date(text, "dmy", self.context)
        return False

    def date_order(self, table: str) -> str | None:
        """The order that the table's own dates show."""
        return self._reader(table).date_order
