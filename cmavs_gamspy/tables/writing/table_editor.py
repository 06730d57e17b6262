"""Sets cells of a CSV file or a workbook, and leaves all else in it as it was."""

import csv
import io
from collections.abc import Mapping
from typing import Any

from ...domain.errors import input_error
from ..formats.csv_format import csv_cell
from ..formats.encodings import RESAVE, encoding_of
from ..formats.sheet import Cell, CellEdits, Sheet
from ..parse_context import ParseContext
from ..values.numbers import EITHER_WAY


def edited_table(data: bytes, sheet: Sheet, edits: CellEdits, context: ParseContext) -> bytes:
    """`sheet` was read from `data`. A line past its last row adds a row."""
    if sheet.part:
        from .sheet_editor import edited_workbook
        from .workbook_parts import recalculated

        return recalculated(data, edited_workbook(data, sheet, edits, over_formulas=False))
    if sheet.delimiter is None:
        raise input_error(sheet.name, "cannot be edited in this format. Save it as .xlsx or CSV.")
    encoding = encoding_of(data, sheet.name, context)
    lines = io.StringIO(data.decode(encoding), newline="").readlines()
    dialect: dict[str, Any] = {"delimiter": sheet.delimiter, "skipinitialspace": True}
    last_row = sheet.lines[-1][0]
    newline = "\r\n" if lines[0].endswith("\r\n") else "\n"
    added = [_record(edits[n], [], sheet) + newline for n in sorted(edits) if n > last_row]
    if added:
        lines[-1] += newline * (lines[-1] == lines[-1].rstrip("\r\n"))
    for number in sorted((n for n in edits if n <= last_row), reverse=True):
        records = csv.reader(lines[number - 1 :], **dialect)
        cells: list[Cell] = [*next(records)]
        span = slice(number - 1, number - 1 + records.line_num)
        last = lines[span][-1]
        ending = last[len(last.rstrip("\r\n")) :]
        lines[span] = [_record(edits[number], cells, sheet) + ending] if edits[number] else []
    typed = "".join(str(cell) for cells in edits.values() for cell in cells.values())
    if encoding == "utf-8" and not typed.isascii():
        # Without the byte-order mark, Excel would read the new text in its own code page.
        encoding = "utf-8-sig"
    try:
        return "".join([*lines, *added]).encode(encoding)
    except UnicodeEncodeError:
        raise input_error(sheet.name, f"cannot hold the new text in {encoding}. {RESAVE}") from None


def _record(edits: Mapping[int, Cell], cells: list[Cell], sheet: Sheet) -> str:
    for position, cell in edits.items():
        cells += [""] * (position + 1 - len(cells))
        cells[position] = _number(cell, sheet) if isinstance(cell, float) else csv_cell(cell)
    record = io.StringIO()
    csv.writer(record, delimiter=sheet.delimiter or ",", skipinitialspace=True).writerow(cells)
    return record.getvalue().removesuffix("\r\n")


def _number(value: float, sheet: Sheet) -> str:
    """A fourth decimal keeps 1.125 from being read as a thousand and more."""
    text = str(csv_cell(value))
    text += "0" * bool(EITHER_WAY.fullmatch(text))
    return text.replace(".", ",") if sheet.delimiter == ";" else text
