"""CSV files, read as people save them and written so that Excel shows text as text."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from ...domain.errors import Place, input_error
from ..schema import MOST_CELLS, over_limit
from .sheet import Cell, Line, Sheet, filled_lines, indented

DELIMITERS = ",;\t|"
SEPARATOR_LINE = re.compile(r'\A\s*?"?sep=(.)"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
# Excel runs a cell that begins like this. An apostrophe in front stops it.
FORMULA = re.compile(r"'*[=+\-@]")
HEAD_CHARACTERS = 20_000


def parse_delimited(text: str, name: str, headings_in: Callable[[Sequence[Cell]], int]) -> Sheet:
    """The delimiter is the one under which a line holds the most known headings."""

    def best_line(delimiter: str) -> tuple[int, int]:
        rows = csv.reader(
            text[:HEAD_CHARACTERS].split("\n")[:50], delimiter=delimiter, skipinitialspace=True
        )
        return max(((headings_in(cells), len(cells)) for cells in rows), default=(0, 0))

    declared = SEPARATOR_LINE.match(text[:100])
    if declared and declared[1] in DELIMITERS:
        delimiter = declared[1]
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        delimiter = max(DELIMITERS, key=best_line)
    if text.count(delimiter) + text.count("\n") > MOST_CELLS:
        raise over_limit(name, f"passes the limit of {MOST_CELLS:,} cells. Split it, or trim it.")
    return Sheet(name, filled_lines(name, _lines(text, name, delimiter)), delimiter)


def with_indents(sheet: Sheet, text: str) -> Sheet:
    """Gives its cells the spaces that stood before them, unless those only line up the columns."""
    gap, typed = sheet.delimiter or "", text.split("\n")
    lines = []
    for number, cells in sheet.lines if f"{gap}  " in text else ():
        raw = typed[number - 1] if number <= len(typed) else ""
        spaced = {found[2]: len(found[1]) for found in re.finditer(rf"[{gap}]( +)([^{gap}]+)", raw)}
        if len(spaced) > 1:
            return sheet
        lines.append((number, [indented(str(x), spaced.get(str(x), 0)) for x in cells]))
    return replace(sheet, lines=lines) if lines else sheet


def _lines(text: str, name: str, delimiter: str) -> Iterator[Line]:
    # Strict reading catches a quote that is never closed, but also a harmless space after one.
    gap = re.escape(delimiter)
    text = re.sub(rf'((?:^|{gap}) *"[^"\n{gap}][^"\n]*") +(?={gap}|$)', r"\1", text, flags=re.M)
    rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    try:
        for cells in rows:
            yield number, [_unguarded(cell) for cell in cells]
            number = rows.line_num + 1
    except csv.Error as error:
        raise input_error(
            Place(name, number),
            f"cannot be split into cells ({error}). Close each quoted cell with a double quote, "
            'and write a quote inside it twice, as in "6"" VALVE".',
        ) from None


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer).writerows([c if c == "" else csv_cell(c) for c in row] for row in rows)
    text = buffer.getvalue()
    # Excel needs the byte-order mark to see UTF-8; plain ASCII is better off without it.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def csv_cell(cell: Cell) -> Cell:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float) and cell.is_integer():
        return int(cell)
    if isinstance(cell, str) and FORMULA.match(cell.lstrip()):
        return "'" + cell.lstrip()
    return cell
