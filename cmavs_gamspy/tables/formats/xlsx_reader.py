"""The sheets of an .xlsx workbook, with the values that Excel shows."""

import io
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import column_index_from_string, coordinate_to_tuple

from ...domain.errors import Place, input_error
from ..header import MOST_TITLE_ROWS
from ..schema import MOST_CELLS, MOST_ROWS, over_limit
from ..values.time_spans import unit_named
from .sheet import Cell, Line, Sheet, Spot, filled_lines, indented
from .workbooks import Workbook, as_cell, checked_archive, unmerged
from .xlsx_calculation import Values, calculated
from .xlsx_formulas import (
    AWAITS_CALCULATION,
    HAS_FORMULA,
    WORKBOOK_PART,
    doubtful_cells,
    formula_values,
)

UNWORKED_FORMULA = re.compile(rb"</f>\s*(<v ?/>|<v></v>)?\s*</c>")
MERGED = re.compile(rb'<mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
HIDDEN = re.compile(rb'<row (?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d{1,7})"')
WITH_UNIT = re.compile(r'[#0,.]+((?: |\\.|"[^"]*")+)')
# Excel ends a line inside a cell with this, as well as the line feed.
CARRIAGE_RETURN = "_x000D_\n"


class XlsxWorkbook(Workbook):
    def __init__(self, data: bytes, name: str) -> None:
        super().__init__(name)
        with self.guarded():
            self.data, self.archive = data, checked_archive(data, name)
            book: Any = load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            self.sheets = self.titles = {sheet.title: sheet for sheet in book.worksheets}
            self.has_struck_text = any(font.strike for font in book._fonts)
            self.has_indents = any(each.indent for each in book._alignments)
        self.struck: dict[str, set[int]] = defaultdict(set)

    def sheet(self, title: str, most_rows: int = MOST_ROWS) -> Sheet:
        name = self.place_of(title)
        with self.guarded():
            # The raw text tells the size in a moment, and what read-only openpyxl does not.
            xml = self.archive.read(part := self.sheets[title]._worksheet_path)
            rows = sum(
                b"</v>" in row or b"</is>" in row for row in xml.split(b"</row>", MOST_CELLS)
            )
            if rows > most_rows + MOST_TITLE_ROWS or xml.count(b"<c") > MOST_CELLS:
                raise over_limit(
                    name,
                    f"passes the limit of {most_rows:,} rows or {MOST_CELLS:,} cells. Split it.",
                )
            _refuse_unworked_formulas(xml, name)
            merged = (
                (column_index_from_string(letters.decode()) - 1, int(first), int(last))
                for letters, first, last in MERGED.findall(xml)
            )
            lines = unmerged(filled_lines(name, self.lines(title)), merged)
        formulas, stale = self._formulas(part, xml) if HAS_FORMULA.search(xml) else ({}, {})
        marked = {"struck": self.struck[title], "hidden": set(map(int, HIDDEN.findall(xml)))}
        return Sheet(
            name, lines, part=part, title=title, marked=marked, formulas=formulas, stale=stale
        )

    def _formulas(self, part: str, xml: bytes) -> tuple[dict[Spot, str], dict[Spot, str]]:
        """All cells with a formula, and those of them that may be out of date."""
        fresh = self._calculated.get(part, {})
        with self.guarded():
            stored = formula_values(xml.decode())
            is_marked = bool(AWAITS_CALCULATION.search(self.archive.read(WORKBOOK_PART)))
            return _by_spot(stored), _by_spot(doubtful_cells(stored, fresh, is_marked))

    @cached_property
    def _calculated(self) -> Values:
        return calculated(self.data)

    def lines(self, title: str, last: int | None = None) -> Iterator[Line]:
        sheet = self.sheets[title]
        # Some programs state a sheet's size wrongly.
        sheet.reset_dimensions()
        for number, row in enumerate(sheet.iter_rows(max_row=last), start=1):
            if number > 1 << 20:
                raise ValueError("too many rows")
            if self.has_struck_text and any(c.value is not None and c.font.strike for c in row):
                self.struck[title].add(number)
            yield number, [*map(_shown_with_indent if self.has_indents else _shown, row)]


def _by_spot(names: Iterable[str]) -> dict[Spot, str]:
    places = ((coordinate_to_tuple(name), name) for name in names)
    return {(line, column - 1): name for (line, column), name in places}


def unit_in_format(form: str) -> str:
    """As `0 "h"` does, a format can give a number its unit."""
    word = re.sub(r'[\\" ]', "", found[1]) if (found := WITH_UNIT.fullmatch(form)) else ""
    return word if word and unit_named(word) else ""


def _shown_with_indent(cell: Any) -> Cell:
    shown = _shown(cell)
    return indented(shown, 2 * int(cell.alignment.indent)) if isinstance(shown, str) else shown


def _shown(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, str):
        return value.replace(CARRIAGE_RETURN, "\n")
    if type(value) is int and value >= 0 and re.fullmatch("00+", cell.number_format or ""):
        return f"{value:0{len(cell.number_format)}}"
    if type(value) in (int, float) and (unit := unit_in_format(cell.number_format or "")):
        return f"{value if isinstance(value, int) else format(value, '.6f')} {unit}"
    return as_cell(value)


def _refuse_unworked_formulas(xml: bytes, name: str) -> None:
    """Their cells would read as blank. A formula whose value is empty text is marked `str`."""
    for found in UNWORKED_FORMULA.finditer(xml):
        opening = xml[xml.rfind(b"<c ", 0, found.start()) : found.start()].partition(b">")[0]
        if b't="str"' not in opening:
            row = re.search(rb'r="[A-Z]+(\d{1,7})"', opening)
            raise input_error(
                Place(name, row and int(row[1])),
                "holds a formula that has not been worked out. Open it in Excel, and save it.",
            )
