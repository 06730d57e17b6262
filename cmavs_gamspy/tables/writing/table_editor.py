"""Sets cells of a CSV file or a workbook, and leaves all else in it as it was."""

import csv
import io
import re
import zipfile
from collections.abc import Mapping
from datetime import date
from typing import Any
from xml.sax.saxutils import escape

from ...domain.errors import Place, input_error
from ..formats.csv_format import csv_cell
from ..formats.encodings import RESAVE, encoding_of
from ..formats.sheet import Cell, Sheet
from ..parse_context import ParseContext
from ..values.numbers import EITHER_WAY

# The new cells, by line number and then by position. A row with no new cells is deleted.
CellEdits = Mapping[int, Mapping[int, Cell]]
XML_CELL = re.compile(r'<c\b[^>]*?\br="([A-Z]+)\d+"[^>]*?(?:/>|>.*?</c>)', re.DOTALL)


def edited_table(data: bytes, sheet: Sheet, edits: CellEdits, context: ParseContext) -> bytes:
    """`sheet` was read from `data`. A line past its last row adds a row."""
    if sheet.part:
        return _edited_workbook(data, sheet, edits)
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


def _edited_workbook(data: bytes, sheet: Sheet, edits: CellEdits) -> bytes:
    """Saving with openpyxl would drop charts, and the value that Excel gave each formula."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(buffer, "w") as new:
        for part in old.infolist():
            content = old.read(part)
            if part.filename == sheet.part:
                xml = content.decode()
                for number, cells in edits.items():
                    xml = _edited_row(_with_row(xml, number), Place(sheet.name, number), cells)
                content = xml.encode()
            new.writestr(part, content)
    return buffer.getvalue()


def _with_row(xml: str, number: int) -> str:
    """With that row there, and open to take cells."""
    for row in re.finditer(r'<row\b[^>]*?\br="(\d+)"[^>]*?(/?)>', xml):
        if int(row[1]) > number:
            return f'{xml[: row.start()]}<row r="{number}"></row>{xml[row.start() :]}'
        if int(row[1]) == number:
            return f"{xml[: row.end() - 2]}></row>{xml[row.end() :]}" if row[2] else xml
    xml = re.sub(r"<dimension [^>]*/>", "", xml, count=1)
    return xml.replace("</sheetData>", f'<row r="{number}"></row></sheetData>', 1)


def _edited_row(xml: str, place: Place, edits: Mapping[int, Cell]) -> str:
    from openpyxl.utils import column_index_from_string, get_column_letter

    row = re.search(rf'(<row\b[^>]*?\br="{place.line}"[^>]*>)(.*?)</row>', xml, re.DOTALL)
    if row is None or XML_CELL.sub("", row[2]).strip():
        raise input_error(place, "is laid out in a way that cmavs cannot edit. Change it by hand.")
    cells = {column_index_from_string(each[1]) - 1: each[0] for each in XML_CELL.finditer(row[2])}
    if not edits:
        # The row is emptied, as deleting it would break the formulas that name those below.
        cells = {}
    for position, cell in edits.items():
        name, old = f"{get_column_letter(position + 1)}{place.line}", cells.get(position, "")
        if "<f" in old:
            raise input_error(
                place, f"{name} holds a formula, which would be lost. Change it by hand."
            )
        style = re.search(r' s="\d+"', old.partition(">")[0])
        cells[position] = f'<c r="{name}"{style[0] if style else ""}{_xml_content(cell)}</c>'
    opening = re.sub(r' spans="[^"]*"', "", row[1])
    content = "".join(cells[position] for position in sorted(cells))
    return f"{xml[: row.start()]}{opening}{content}</row>{xml[row.end() :]}"


def _xml_content(cell: Cell) -> str:
    if cell is None:
        return ">"
    if isinstance(cell, str | bool | date):
        text = cell if isinstance(cell, str) else str(csv_cell(cell))
        return f' t="inlineStr"><is><t>{escape(text)}</t></is>'
    return f"><v>{cell}</v>"
