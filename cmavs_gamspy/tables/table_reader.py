"""The one table reader: a file and a schema in, checked rows out."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ..domain.errors import Place
from ..domain.next_steps import SKIP_MARKED
from ..domain.phrases import listed
from ..domain.reconciliation import LeftOut
from .bare_numbers import check_bare_numbers
from .formats.csv_format import parse_delimited
from .formats.encodings import decoded, is_workbook, read_bytes
from .formats.sheet import (
    Cell,
    DefaultText,
    Line,
    MergedNumber,
    MergedText,
    Sheet,
    cell_at,
    indent_of,
    is_blank,
)
from .formats.web_page import refuse_markup
from .formats.workbooks import open_workbook
from .header import Header, Headings, find_header
from .odd_rows import data_lines, is_row_of_units
from .parse_context import ParseContext, quoted
from .schema import Schema, defaults, over_limit
from .stale_formulas import note_stale_formulas
from .values.cells import NO, UNKNOWN, YES, CellReader, cell_text, says_nothing
from .values.dates import looks_like_date
from .values.time_spans import unit_named

MARKS = {"hidden": "hidden or filtered out", "struck": "struck out"}


@dataclass(frozen=True)
class Row:
    """A blank or faulty cell reads as its default, or None. `is_valid` is false after a fault.

    `merged` are the columns whose cell is the one above, merged down. `defaulted` are those that
    a mapping filled in. `indent` counts the spaces before its code and its wording.
    `sheet` is set if several are read, and `section` is the heading row that it stands under.
    """

    file: str
    line: int
    values: Mapping[str, Any]
    given: frozenset[str]
    is_valid: bool
    columns: Collection[str] = ()
    spare: Mapping[str, Cell] = field(default_factory=dict)
    merged: Collection[str] = ()
    defaulted: frozenset[str] = frozenset()
    indent: int = 0
    sheet: str = ""
    section: str = ""

    @property
    def typed(self) -> frozenset[str]:
        return self.given - self.defaulted

    def __getitem__(self, column: str) -> Any:
        return self.values[column]

    def place(self, column: str = "") -> Place:
        return Place(self.file, self.line, column and f"column {column}")


def open_sheet(path: Path, headings: Headings, context: ParseContext, name: str = "") -> Sheet:
    """Of a workbook, the sheet with the most of the headings."""
    name = name or str(path)
    return sheet_in(read_bytes(path, name), headings, context, name)


def sheet_in(data: bytes, headings: Headings, context: ParseContext, name: str) -> Sheet:
    if not is_workbook(data):
        refuse_markup(text := decoded(data, name, context), name)
        return parse_delimited(text, name, headings.count)
    return open_workbook(data, name).table(headings)


def read_table(path: Path | Sheet, schema: Schema, context: ParseContext) -> list[Row]:
    headings = Headings(schema)
    sheet = path if isinstance(path, Sheet) else open_sheet(path, headings, context)
    return read_rows(sheet, headings, context)


def read_rows(sheet: Sheet, headings: Headings, context: ParseContext) -> list[Row]:
    return read_sheets([(sheet, headings)], context)


def read_sheets(sheets: Sequence[tuple[Sheet, Headings]], context: ParseContext) -> list[Row]:
    """Sheets of one file, where a date or a priority on one settles how another's is read."""
    parts = [(sheet, x.schema, *_header_and_body(sheet, x, context)) for sheet, x in sheets]
    first, schema, *_ = parts[0]
    if (rows := sum(len(body) for *_, body in parts)) > (most := schema.get("x-max-rows", rows)):
        raise over_limit(first.name, f"has {rows:,} rows, over the limit of {most:,}. Split it.")
    reader = CellReader(context, first.delimiter)
    reader.learn_from(
        (cell_at(cells, position), schema["properties"][name])
        for _, schema, header, body in parts
        for _, cells in body
        for name, position in header.columns.items()
    )
    return [
        _row(sheet, line, header, schema, blank, reader)
        for sheet, schema, header, body in parts
        for blank in [defaults(schema)]
        for line in body
    ]


def _header_and_body(
    sheet: Sheet, headings: Headings, context: ParseContext
) -> tuple[Header, list[Line]]:
    schema = headings.schema
    header = find_header(sheet, headings, context, list(_own_columns(sheet, headings, context)))
    header = _past_row_of_units(sheet, header, headings, context)
    body = list(data_lines(sheet, header, schema, context))
    _note_marked_rows(sheet, body, schema, context)
    note_stale_formulas(sheet, context, {*header.columns.values(), *header.unit_columns.values()})
    check_bare_numbers(sheet.name, body, header, schema, context)
    return header, body


def _past_row_of_units(
    sheet: Sheet, header: Header, headings: Headings, context: ParseContext
) -> Header:
    for number, cells in sheet.lines[header.index + 1 : header.index + 2]:
        fields = headings.schema["properties"]
        typed = {name: cell_at(cells, n) for name, n in header.columns.items()}
        counted = any(
            cell
            for name, cell in typed.items()
            if fields[name]["type"] != "string" or headings.is_time(name)
        )
        if counted and is_row_of_units(cells) and not context.exact:
            context.note(Place(sheet.name, number), "is read as a row of units.")
            context.left_out[Place(sheet.name, number)] = LeftOut.HEADINGS
            units = {name: unit for name, cell in typed.items() if (unit := unit_named(cell))}
            return replace(header, index=header.index + 1, units={**header.units, **units})
    return header


def _note_marked_rows(
    sheet: Sheet, body: Sequence[Line], schema: Schema, context: ParseContext
) -> None:
    if sheet.marked is None:
        told = "any hidden or struck-out rows are read too: only an .xlsx workbook shows them."
        context.note(Place(sheet.name.removesuffix(f" sheet {sheet.title}")), told)
    for mark, lines in (sheet.marked or {}).items():
        if numbers := [str(number) for number, _ in body if number in lines]:
            rows = (
                f"row {numbers[0]} is"
                if len(numbers) == 1
                else f"{len(numbers):,} rows ({listed(numbers)}) are"
            )
            told = f"{rows} {MARKS[mark]}, and read all the same."
            if schema.get("x-export"):
                told = context.front_end.tell(told, SKIP_MARKED, mark=mark)
            else:
                told += " Delete what is not wanted."
            context.note(Place(sheet.name), told)


def _own_columns(sheet: Sheet, headings: Headings, context: ParseContext) -> Iterator[int]:
    """A planner's column may be older than the field of its name, and hold something else.

    One of yes and no holds no conditions, though it be headed Active.
    """
    (_, header), *body = sheet.lines[headings.row_in(sheet) :]
    reader = CellReader(context, sheet.delimiter, date_order="mdy")

    def fits(cell: Cell, schema: Schema) -> bool:
        try:
            reader.read(cell, schema)
        except ValueError:
            return says_nothing(cell, schema) or (
                bool(context.calendar.start_date) and looks_like_date(cell_text(cell))
            )
        return True

    for position, heading in enumerate(header):
        name = headings.field(heading)
        schema = headings.schema["properties"].get(name, {})
        if not schema.keys() & {"x-newer", "x-conditions"}:
            continue
        cells = [cell for _, row in body if not is_blank(cell := cell_at(row, position))]
        if "x-conditions" in schema:
            flags = YES | NO if heading != name else {x for x in YES | NO if x.isalpha()}
            words = {cell_text(cell).casefold() for cell in cells} - {"-"}
            if words and words <= flags:
                yield position
        elif heading != name and (
            name in header or (cells and not any(fits(cell, schema) for cell in cells))
        ):
            yield position


def _row(
    sheet: Sheet,
    line: Line,
    header: Header,
    schema: Schema,
    blank: Mapping[str, Any],
    reader: CellReader,
) -> Row:
    number, cells = line
    context = reader.context
    faults_before = len(context.faults)
    if len(cells) > header.width and sheet.delimiter:
        context.fault(
            Place(sheet.name, number),
            f"{quoted(cell_text(cells[-1]))} stands under no heading. If a cell holds "
            f"{quoted(sheet.delimiter)}, put the cell in double quotes; else head the column.",
        )
    values = {}
    for name, position in header.columns.items():
        cell, kind, remark = cell_at(cells, position), schema["properties"][name], ""
        if kind.get("x-unread"):
            continue
        told_default = kind.get("x-heading-required") and "default" in kind
        needed = name in schema["required"] or (told_default and context.exact)
        if cell in (None, "") and not (needed or told_default):
            continue
        try:
            if "x-if-unknown" in kind and cell_text(cell).casefold() in UNKNOWN:
                raise ValueError(f"{quoted(cell)} is no day. {kind['x-if-unknown']}")
            if cell_text(cell) and (needed or context.exact or not says_nothing(cell, kind)):
                values[name], remark = reader.reading(cell, kind, _unit(cells, header, name, kind))
            elif needed:
                raise ValueError("is blank. Fill it in, or delete the row.")
            elif told_default:
                remark = f"is blank, and read as {kind['default']}."
        except ValueError as error:
            context.fault(Place(sheet.name, number, f"column {name}"), str(error))
        if remark:
            context.note(Place(sheet.name, number, f"column {name}"), remark)
    is_valid = header.complete and len(context.faults) == faults_before
    spare = {name: cell_at(cells, position) for name, position in header.spare.items()}
    given = frozenset(values)
    columns = header.columns
    merged = [n for n in given if isinstance(cell_at(cells, columns[n]), MergedText | MergedNumber)]
    defaulted = frozenset(n for n in given if isinstance(cell_at(cells, columns[n]), DefaultText))
    indent = sum(
        indent_of(cell_at(cells, columns[name])) for name in given & {"job", "description"}
    )
    values = {**blank, **values}
    return Row(
        sheet.name, number, values, given, is_valid, columns, spare, merged, defaulted, indent
    )


def _unit(cells: Sequence[Cell], header: Header, name: str, kind: Schema) -> str | None:
    typed = (
        cell_text(cell_at(cells, header.unit_columns[name])) if name in header.unit_columns else ""
    )
    if typed and kind["x-unit"] == "interval":
        return typed
    if typed and not unit_named(typed):
        raise ValueError(f"its unit, {quoted(typed)}, is not one of time. Write min, h, d or wk.")
    return unit_named(typed) or header.units.get(name)
