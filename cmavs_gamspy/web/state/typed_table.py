"""A table as it is typed in its file, valid or not, for a grid to show and change."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from math import isclose
from pathlib import Path

from ...domain.case import code_key
from ...domain.errors import Place
from ...domain.reconciliation import LeftOut
from ...tables.formats.csv_format import csv_bytes, parse_delimited
from ...tables.formats.encodings import decoded
from ...tables.formats.sheet import Cell, CellEdits, Sheet, cell_at
from ...tables.header import Headings
from ...tables.odd_rows import PLAIN
from ...tables.parse_context import ParseContext
from ...tables.schema import load_schema
from ...tables.table_reader import sheet_in
from ...tables.values.cells import cell_text
from ...tables.values.dates import looks_like_date, parse_date
from ...tables.values.numbers import parse_number
from ...tables.writing.destinations import is_workbook_name
from ...tables.writing.table_editor import edited_table
from ...tables.writing.writer import contents_of
from .reading import workbench_context

# The new text, by line and then by the column's key. A line with none is deleted.
Edits = Mapping[int, Mapping[str, str]]
WHOLE = re.compile(r"0|-?[1-9]\d{0,8}")
# As a number, this would lose a leading zero or sign, a letter or some of its digits.
CODE_LIKE = re.compile(r"^(0\d|\+)|[eE ]|\d{16}")
UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Column:
    """`key` is the field's name, or stands for a column of the planner's own.

    A field that the file lacks has no `position`.
    """

    key: str
    heading: str
    position: int | None
    meaning: str


class TypedTable:
    """`data` is what the file held when it was read; None if there is no file yet.

    `rows` lacks what the `context` has read as totals or as headings.
    """

    def __init__(
        self,
        path: Path,
        data: bytes | None,
        sheet: Sheet | None,
        schema: str,
        context: ParseContext,
    ) -> None:
        headings = Headings(load_schema(schema))
        fields = headings.schema["properties"]
        self.path, self.data, self._context, self._base = path, data, context, data or b""
        self._is_bare = sheet is not None and sheet.title is not None and not sheet.lines
        if sheet and self._is_bare:
            sheet = replace(sheet, lines=[(1, list(fields))])
        elif sheet is None or not sheet.lines:
            self._base = csv_bytes([list(fields)])
            sheet = parse_delimited(self._base.decode(), path.name, headings.count)
        self.sheet = sheet
        self._fields = fields
        # The columns that ask for a day.
        self.days = [name for name, field in fields.items() if "x-date" in field]
        (self._header_line, header), *body = sheet.lines[headings.row_in(sheet) :]
        self._width = max(len(cells) for _, cells in sheet.lines)
        self.next_line = sheet.lines[-1][0] + 1
        if sheet.delimiter:
            # A new row goes after any blank lines, and must be known by its line beforehand.
            text = decoded(self._base, sheet.name, context)
            self.next_line = text.count("\n") + 1 + (not text.endswith("\n"))
        self.columns: dict[str, Column] = {}
        for position in range(self._width):
            heading = cell_text(cell_at(header, position))
            name = heading if heading in fields else headings.field(heading)
            if not name or name in self.columns or (name != heading and name in header):
                name = f"own_{position}"
            meaning = fields.get(name, {}).get("description", "A column of your own.")
            self.columns[name] = Column(name, heading, position, meaning)
        for name, field in fields.items():
            self.columns.setdefault(name, Column(name, name, None, field["description"]))
        placed = [(c.key, c.position) for c in self.columns.values() if c.position is not None]
        self.rows: dict[int, dict[str, str]] = {}
        self._lines_by_code: dict[str, Mapping[str, list[int]]] = {}
        self._totals: dict[int, Sequence[Cell]] = {}
        for line, cells in body:
            if not (reason := context.left_out.get(Place(sheet.name, line))):
                self.rows[line] = {key: cell_text(cell_at(cells, at)) for key, at in placed}
            elif reason == LeftOut.TOTALS:
                self._totals[line] = cells

    def changed_by(self, line: int, cells: Mapping[str, str]) -> set[str]:
        """The columns in which those cells differ from the row's."""
        row = self.rows.get(line, {})
        return {key for key, text in cells.items() if text.strip() != row.get(key, "")}

    def lines_with(self, column: str, *codes: str) -> list[int]:
        if column not in self._lines_by_code:
            found = defaultdict(list)
            for line, row in self.rows.items():
                found[code_key(row.get(column, ""))].append(line)
            self._lines_by_code[column] = found
        keys = {*map(code_key, codes)} - {""}
        return sorted(line for key in keys for line in self._lines_by_code[column].get(key, ()))

    def day_texts(self) -> set[str]:
        return {row.get(key, "") for row in self.rows.values() for key in self.days}

    def is_formula(self, line: int, column: str) -> bool:
        return (line, self.columns[column].position) in self.sheet.formulas

    def edited(self, edits: Edits, base: bytes | None = None) -> bytes:
        """The file's new content. `base` is its content after edits to its other sheets."""
        cells: dict[int, dict[int, Cell]] = defaultdict(dict)
        added: dict[str, int] = {}
        for line, texts in edits.items():
            if line not in self.rows and (line < self.next_line or not any(texts.values())):
                continue
            if not texts:
                cells[line] = {}
            for key, text in texts.items():
                text, position = UNPRINTABLE.sub("", text).strip(), self.columns[key].position
                if position is None and text:
                    position = added.setdefault(key, self._width + len(added))
                    cells[self._header_line][position] = key
                if position is not None:
                    cells[line][position] = self._as_cell(text, key)
        self._keep_totals(cells)
        data = base or self._base
        if self._is_bare:
            cells[1] = dict(enumerate(self._fields))
            if not self.sheet.part and is_workbook_name(self.path):
                return self._with_own_sheet(data, cells)
        return edited_table(data, self.sheet, cells, self._context)

    def _with_own_sheet(self, data: bytes, cells: CellEdits) -> bytes:
        from ...tables.writing.sheet_editor import with_new_sheet

        rows = [[cells[line].get(at) for at in range(self._width)] for line in sorted(cells)]
        return with_new_sheet(data, self.sheet.name, self.sheet.title or "", rows)

    def _keep_totals(self, cells: dict[int, dict[int, Cell]]) -> None:
        """A typed total that no longer added up would be read as a row like any other."""
        before = dict(self.sheet.lines) if self._totals else {}

        def after(line: int, at: int) -> Cell:
            is_deleted = cells.get(line) == {}
            return None if is_deleted else cells.get(line, {}).get(at, cell_at(before[line], at))

        for last, (line, totals) in zip([0, *self._totals], self._totals.items(), strict=False):
            for at, total in enumerate(totals):
                if not PLAIN.fullmatch(cell_text(total)) or (line, at) in self.sheet.formulas:
                    continue
                for first in (last, 0):
                    lines = [n for n in self.rows if first < n < line]
                    old = _sum(cell_at(before[n], at) for n in lines)
                    if isclose(old, _sum([total]), abs_tol=0.011):
                        if (new := _sum(after(n, at) for n in lines)) != old:
                            cells[line][at] = new
                        break

    def _as_cell(self, text: str, key: str) -> Cell:
        """In a workbook, a number or a date is stored as one, except in a column of text."""
        if self.sheet.delimiter:
            return int(text) if WHOLE.fullmatch(text) else text or None
        if self._fields.get(key, {}).get("type") == "string":
            return text or None
        # A five-digit number looks like a date too, so numbers go first.
        with suppress(ValueError):
            if not CODE_LIKE.search(text):
                return parse_number(text, None, None, self._context)
        with suppress(ValueError):
            if looks_like_date(text) and not text.isdigit():
                return parse_date(text, None, self._context)
        return text or None

    def edited_by(self, column: str, texts: Mapping[str, Mapping[str, str]]) -> bytes:
        """Rows go by their code in that column. One that is left with only its code is deleted."""
        edits = {}
        for number, (code, cells) in enumerate(texts.items(), self.next_line):
            line = next(iter(self.lines_with(column, code)), number)
            filled = any({**self.rows.get(line, {}), **cells, column: ""}.values())
            edits[line] = {column: code, **cells} if filled else {}
        return self.edited(edits)


def _sum(cells: Iterable[Cell]) -> float:
    numbers = filter(PLAIN.fullmatch, map(cell_text, cells))
    return round(sum((float(each.replace(",", ".")) for each in numbers), 0.0), 6)


def typed_file(path: Path, schema: str) -> TypedTable:
    return typed_contents(path, contents_of([path])[path], schema)


def typed_contents(path: Path, data: bytes | None, schema: str) -> TypedTable:
    context = workbench_context()
    sheet = sheet_in(data, Headings(load_schema(schema)), context, str(path)) if data else None
    return TypedTable(path, data, sheet, schema, context)
