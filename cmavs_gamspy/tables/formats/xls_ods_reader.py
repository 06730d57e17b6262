"""The sheets of an old Excel workbook, or of an OpenDocument one."""

import io
from collections.abc import Iterator

from python_calamine import CalamineWorkbook

from ..schema import MOST_CELLS, MOST_ROWS, over_limit
from .encodings import OLD_OFFICE
from .sheet import Line, Sheet, filled_lines
from .workbooks import Workbook, as_cell, checked_archive, unmerged


class XlsOrOdsWorkbook(Workbook):
    def __init__(self, data: bytes, name: str) -> None:
        super().__init__(name)
        with self.guarded():
            self.is_xls = data.startswith(OLD_OFFICE)
            if not self.is_xls:
                checked_archive(data, name)
            self.book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            self.titles = self.book.sheet_names

    def sheet(self, title: str, most_rows: int = MOST_ROWS) -> Sheet:
        name = self.place_of(title)
        with self.guarded():
            # The library knows no merged cells in an .ods file, and newer versions raise if asked.
            ranges = (self.is_xls and self.book.get_sheet_by_name(title).merged_cell_ranges) or ()
            merged = ((column, top + 1, bottom + 1) for (top, column), (bottom, _) in ranges)
            lines = unmerged(filled_lines(name, self.lines(title)), merged)
        return Sheet(name, lines, title=title, marked=None)

    def lines(self, title: str, last: int | None = None) -> Iterator[Line]:
        sheet = self.book.get_sheet_by_name(title)
        if sheet.total_height * sheet.total_width > MOST_CELLS:
            told = f"passes the limit of {MOST_CELLS:,} cells. Split it."
            raise over_limit(self.place_of(title), told)
        for number, row in enumerate(sheet.to_python(skip_empty_area=False, nrows=last), start=1):
            yield number, [*map(as_cell, row)]
