"""A file of one or more sheets. It is read once, so that what was previewed is what goes in."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from openpyxl.utils import get_column_letter

from ....domain.case import code_key
from ....domain.errors import InputError, Place, input_error
from ....tables.formats.encodings import is_workbook, read_bytes
from ....tables.formats.sheet import Cell, Sheet, cell_at
from ....tables.formats.workbooks import open_workbook
from ....tables.header import MOST_TITLE_ROWS, Headings
from ....tables.mappings.blocks import blocks_of
from ....tables.mappings.exports import Export, OpenExport
from ....tables.mappings.guesses import header_index
from ....tables.mappings.mapping import TableMapping
from ....tables.mappings.sheet_choice import chosen_sheets
from ....tables.parse_context import ParseContext
from ....tables.schema import Schema, load_schema
from ....tables.values.cells import cell_text
from ..reading import workbench_context

# As the number of the row of headings.
NO_HEADINGS = 0
UNWANTED = "unwanted"
# The new texts, by row and heading.
Corrections = Mapping[tuple[Place, str], str]


class TableFile:
    """A text file has one sheet, whose title is blank."""

    def __init__(self, path: Path, encoding: str = "") -> None:
        self.path, self.encoding = path, encoding
        data, context = read_bytes(path, str(path)), workbench_context()
        self._book = book = open_workbook(data, str(path)) if is_workbook(data) else None
        if book:
            self.titles = [title for title in book.titles if book.top_rows(title)]
            self.sheet = cache(lambda title: book.sheet(title))
        else:
            context.encoding = encoding or None
            text = Export(path, TableMapping()).open(load_schema("job_list"), context).best
            self.titles, self.sheet = [""], cache(lambda _: text)
        if not self.titles:
            raise input_error(path, "is empty. Give it a row of headings, and then its rows.")
        self.notes = context.notes

    def top_rows(self, title: str) -> list[list[str]]:
        """The rows among which its headings may be."""
        if self._book:
            rows = self._book.top_rows(title)
        else:
            rows = [cells for _, cells in self.sheet(title).lines[:MOST_TITLE_ROWS]]
        return [[" ".join(cell_text(cell).split()) for cell in cells] for cells in rows]

    def likely_sheets(self, schema: Schema) -> list[str]:
        """The one that fits best comes first. There are none if only the planner can tell."""
        if not (self._book and self.titles[1:]):
            return [*self.titles]
        try:
            titles, best = chosen_sheets(self._book, TableMapping(), schema)
        except InputError:
            return []
        return [x for x in dict.fromkeys([best, *titles]) if x in self.titles] or self.titles[:1]


class Layout:
    """The chosen sheets, cut at their headings. `rows` has each one's cells, by heading.

    `heading_row` is that of the first sheet; if it is None, the likeliest is taken.
    """

    def __init__(
        self, file: TableFile, titles: Sequence[str], heading_row: int | None, headings: Headings
    ) -> None:
        self.file, self.titles = file, titles
        self.sheets = [file.sheet(title) for title in titles]
        indices = [header_index(sheet, headings) for sheet in self.sheets]
        if heading_row is not None:
            self.sheets[0], indices[0] = _from_row(self.sheets[0], heading_row), 0
        self.heading_row = self.sheets[0].lines[indices[0]][0]
        self.blocks = [
            block
            for sheet, index in zip(self.sheets, indices, strict=True)
            for block in blocks_of(sheet, index, ParseContext())
        ]
        self.headings = [cell_text(cell) for cell in self.blocks[0].lines[0][1] if cell]
        self.rows: dict[Place, dict[str, Cell]] = {}
        self._positions: dict[Place, Mapping[str, int]] = {}
        for block in self.blocks:
            (_, header), *body = block.lines
            positions = {cell_text(cell): n for n, cell in enumerate(header) if cell}
            for line, cells in body:
                self._positions[place := Place(block.name, line)] = positions
                self.rows[place] = {heading: cell_at(cells, n) for heading, n in positions.items()}

    def marked(self, mark: str) -> list[Place]:
        lines = {sheet.name: {*(sheet.marked or {}).get(mark, ())} for sheet in self.sheets}
        return [place for place in self.rows if place.line in lines[place.file]]

    def row_words(self, place: Place) -> str:
        """By the number that Excel shows."""
        titles = [x.title for x in self.sheets if x.name == place.file and self.sheets[1:]]
        return " of ".join([f"row {place.line}", *map(str, titles)])

    def opened(self, corrections: Corrections, unwanted: Collection[Place]) -> OpenExport:
        sheets = {}
        for title, sheet in zip(self.titles, self.sheets, strict=True):
            lines = dict(sheet.lines)
            for (place, heading), text in corrections.items():
                if place.file == sheet.name and place.line and heading in self.rows.get(place, ()):
                    position, cells = self._positions[place][heading], [*lines[place.line]]
                    cells += [None] * (position + 1 - len(cells))
                    cells[position] = text
                    lines[place.line] = cells
            marked = {UNWANTED: {x.line or 0 for x in unwanted if x.file == sheet.name}}
            sheets[title] = replace(
                sheet, lines=[*lines.items()], marked=marked if unwanted else sheet.marked and {}
            )
        in_order = [sheets[title] for title in self.file.titles if title in sheets]
        others = [title for title in self.file.titles if title not in sheets]
        return OpenExport(in_order, sheets[self.titles[0]], others)


def _from_row(sheet: Sheet, number: int) -> Sheet:
    lines = [line for line in sheet.lines if line[0] >= number]
    if number == NO_HEADINGS:
        width = max(len(cells) for _, cells in lines)
        lines.insert(0, (number, [f"Column {get_column_letter(n + 1)}" for n in range(width)]))
    return replace(sheet, lines=lines)


@dataclass(frozen=True, kw_only=True)
class SettledExport(Export):
    """Its sheets are those that the planner chose and corrected, and not the file's own.

    `skipped` has what names each row that is left out. A blank stands for any name.
    """

    opened: OpenExport
    skipped: Collection[str]

    def may_have_skipped(self, code: str) -> bool:
        return any(code_key(code).startswith(name) for name in self.skipped)

    def open(self, schema: Schema, context: ParseContext) -> OpenExport:
        return self.opened
