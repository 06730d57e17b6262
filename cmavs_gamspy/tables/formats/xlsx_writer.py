"""Workbooks in which text is always text: never a formula, a number or a link."""

import io
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import Any

from xlsxwriter import Workbook

from .sheet import Cell
from .xlsx_printing import WRAPPED, fit_row, narrowed_to_one_page, set_up_pages, text_width

LONGEST_TITLE = 31
HEADING = {"bold": True, "font_color": "#ffffff", "bg_color": "#173f6b"}
LEFT = {"align": "left"}
FILTER_BUTTON_WIDTH = 2
TEXT = {"num_format": "@"}


class XlsxWriter:
    def __init__(self) -> None:
        self._buffer = io.BytesIO()
        self._book = Workbook(self._buffer, {"in_memory": True})
        # With no clock in it, the same content gives the same bytes.
        self._book.set_properties({"created": datetime(2000, 1, 1)})
        self._styles: dict[tuple[tuple[str, Any], ...], Any] = {}
        self._titles = {"history"}

    def style(self, **properties: Any) -> Any:
        key = tuple(properties.items())
        if key not in self._styles:
            self._styles[key] = self._book.add_format(properties)
        return self._styles[key]

    def sheet(self, wanted: str) -> Any:
        """Excel limits a title's length and characters, and keeps `History` for itself."""
        base = re.sub(r"[\[\]:*?/\\']", "_", wanted)
        title, number = base[:LONGEST_TITLE], 1
        while title.lower() in self._titles:
            number += 1
            title = f"{base[: LONGEST_TITLE - 8]} ({number})"
        self._titles.add(title.lower())
        sheet = self._book.add_worksheet(title)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        return sheet

    def put(self, sheet: Any, row: int, column: int, cell: Cell, **style: Any) -> None:
        if isinstance(cell, bool):
            cell = "yes" if cell else "no"
        if cell is None or cell == "":
            # With no style of its own, a cell that is typed in later takes its column's.
            filled = "bg_color" in style
            sheet.write_blank(row, column, None, self.style(**style) if filled else None)
        elif isinstance(cell, str):
            # Excel shows long text as ##### in a cell formatted as Text.
            form = self.style(**(TEXT if len(cell) < 256 else {}) | style)
            if cell.startswith("<r>") and cell.endswith("</r>"):
                # XlsxWriter would take this for its own markup, and not escape it.
                sheet.write_rich_string(row, column, cell[:1], cell[1:2], cell[2:], form)
            else:
                sheet.write_string(row, column, cell, form)
        elif isinstance(cell, date):
            sheet.write_datetime(
                row, column, cell, self.style(**{"num_format": "yyyy-mm-dd"} | style)
            )
        else:
            sheet.write_number(row, column, cell, self.style(**style) if style else None)

    def table(self, title: str, rows: Sequence[Sequence[Cell]], texts: Iterable[int] = ()) -> Any:
        """A sheet with a header that stays in view. What is typed under `texts` stays text."""
        sheet, texts = self.sheet(title), set(texts)
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                self.put(sheet, number, column, cell, **(LEFT if number else HEADING))
        for column in range(len(rows[0])):
            longest = max(len(str(row[column] or "")) for row in rows[:200] if column < len(row))
            style = self.style(**TEXT) if column in texts else None
            sheet.set_column(column, column, min(max(longest + 3, 11), 60), style)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        return sheet

    def printed_table(self, title: str, rows: Sequence[Sequence[Cell]]) -> Any:
        """A table to be read, not typed in. Its long texts wrap, so that it prints legibly."""
        sheet = self.sheet(title)
        wanted = [text_width(heading) + FILTER_BUTTON_WIDTH for heading in rows[0]]
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                self.put(sheet, number, column, cell, **(LEFT if number else HEADING), **WRAPPED)
                wanted[column] = max(wanted[column], text_width(cell))
        widths = narrowed_to_one_page(wanted)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        for number, row in enumerate(rows):
            fit_row(sheet, number, row, widths)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        set_up_pages(sheet, widths)
        return sheet

    def finished(self) -> bytes:
        self._book.close()
        return self._buffer.getvalue()
