"""Sets cells on one sheet of an .xlsx workbook, and keeps the formulas of all others."""

import re
from collections.abc import Collection, Sequence
from functools import cached_property
from html import unescape
from xml.sax.saxutils import escape

from openpyxl.formula.tokenizer import TokenizerError
from openpyxl.formula.translate import Translator
from openpyxl.utils import column_index_from_string, coordinate_to_tuple, get_column_letter
from openpyxl.worksheet.cell_range import CellRange

from ...domain.errors import InputError, Place, input_error
from ..formats.sheet import Cell, CellEdits, Sheet, Spot
from ..formats.xlsx_formulas import CELL, FORMULA, WORKBOOK_PART, attribute, sheets_with_formulas
from ..odd_rows import TOTAL
from .workbook_cells import CellWriter
from .workbook_parts import WorkbookParts

ROWS = re.compile(r"<sheetData\s*(?:/>|>(.*?)</sheetData>)", re.DOTALL)
ROW = re.compile(r"<row\b([^>]*?)(?:/>|>(.*?)</row>)", re.DOTALL)
FORMULA_TEXT = re.compile(r"<(?:f|definedName)\b[^>]*(?<!/)>([^<]+)<")
# One cell with a dollar sign before its row, as in 'My rates'!$K$4, and not the end of a range.
FIXED_CELL = re.compile(
    r"(?<![\w:$!'\]])(?:(?:'((?:[^']|'')+)'|([\w.]+))!)?\$?([A-Z]{1,3})\$(\d+)(?![\d:])"
)


def edited_workbook(data: bytes, sheet: Sheet, edits: CellEdits, over_formulas: bool) -> bytes:
    book = WorkbookParts(data)
    SheetEditor(book, sheet).make(edits, over_formulas)
    book.mark_for_recalculation()
    return book.saved()


def with_new_sheet(data: bytes, name: str, title: str, rows: Sequence[Sequence[Cell]]) -> bytes:
    book = WorkbookParts(data)
    edits = {line: dict(enumerate(cells)) for line, cells in enumerate(rows, start=1)}
    SheetEditor(book, Sheet(name, [], part=book.add_sheet(title))).make(edits, False)
    return book.saved()


class SheetEditor:
    def __init__(self, book: WorkbookParts, sheet: Sheet) -> None:
        self.book, self.sheet, self.part = book, sheet, sheet.part or ""
        self.xml, self.writer = book.text(self.part), CellWriter(book)
        if (found := ROWS.search(self.xml)) is None:
            raise self._cannot_edit(None)
        self.span = found.span()
        # Each row's attributes and content. Its cells are split up when they are first needed.
        self.rows: dict[int, tuple[str, str]] = {}
        for attributes, content in ROW.findall(found[1] or ""):
            if not (line := attribute(attributes, "r")).isdigit():
                raise self._cannot_edit(None)
            self.rows[int(line)] = attributes, content
        self.cells: dict[int, dict[int, str]] = {}

    def make(self, edits: CellEdits, over_formulas: bool) -> None:
        """A deleted row is emptied, as moving those below would break formulas that name them."""
        self._refuse_to_split(edits)
        deleted = {(n, at) for n in edits if not edits[n] for at in self._filled_positions(n)}
        for line, wanted in sorted(edits.items()):
            cells = self._cells_of(line)
            for position in wanted or list(cells):
                if formula := FORMULA.search(cells.get(position, "")):
                    if wanted and not over_formulas:
                        told = "holds a formula, which would be lost. Change it in Excel."
                        raise self._error(line, f"{_name(line, position)} {told}")
                    self._write_out_shared(formula, _name(line, position))
            if not wanted:
                cells.clear()
            for position, value in wanted.items():
                cells[position] = self._new_cell(line, position, value)
        self._extend_tables(sorted(line for line, wanted in edits.items() if wanted))
        self._store()
        if deleted:
            self._refuse_to_orphan(deleted)

    def _cells_of(self, line: int) -> dict[int, str]:
        if line not in self.cells:
            content = self.rows.get(line, ("", ""))[1]
            if CELL.sub("", content).strip():
                raise self._cannot_edit(line)
            found = CELL.finditer(content)
            self.cells[line] = {coordinate_to_tuple(x[1])[1] - 1: x[0] for x in found}
        return self.cells[line]

    def _new_cell(self, line: int, position: int, value: Cell) -> str:
        """A new row takes each format that the last two rows share."""
        old = self._cells_of(line).get(position, "")
        is_new = bool(self._last_rows) and line > self.sheet.lines[-1][0]
        above = [self._cells_of(n).get(position, "") for n in self._last_rows if is_new]
        styles = {attribute(each.partition(">")[0], "s") for each in ([old] if old else above)}
        style = styles.pop() if len(styles) == 1 else ""
        if not (old or style):
            style = self._column_style(position)
        like = old if "</v>" in old or "</is>" in old or not above else above[-1]
        return self.writer.cell(_name(line, position), value, int(style or 0), like)

    @cached_property
    def _last_rows(self) -> list[int]:
        """Not counting the heading or the totals."""

        def is_total(cells: Sequence[Cell]) -> bool:
            return any(isinstance(cell, str) and TOTAL.fullmatch(cell.strip()) for cell in cells)

        return [line for line, cells in self.sheet.lines[1:] if not is_total(cells)][-2:]

    def _column_style(self, position: int) -> str:
        for each in re.findall(r"<col\b[^>]*>", self.xml[: self.span[0]]):
            if int(attribute(each, "min") or 0) <= position + 1 <= int(attribute(each, "max") or 0):
                return attribute(each, "style")
        return ""

    def _write_out_shared(self, formula: re.Match[str], origin: str) -> None:
        """Excel stores a filled-down formula in its first cell alone. Each other gets its own."""
        if attribute(formula[1], "t") != "shared" or not formula[2]:
            return
        key = attribute(formula[1], "si")
        try:
            source = Translator(f"={unescape(formula[2])}", origin)
        except TokenizerError:
            told = f"{origin} holds a formula that other rows share. Make this change in Excel."
            raise self._error(None, told) from None
        for line in (n for n, (_, content) in self.rows.items() if f'si="{key}"' in content):
            cells = self._cells_of(line)
            for position, cell in cells.items():
                if (own := FORMULA.search(cell)) and attribute(own[1], "si") == key:
                    text = escape(source.translate_formula(_name(line, position))[1:])
                    cells[position] = cell.replace(own[0], f"<f>{text}</f>")

    def _refuse_to_split(self, edits: CellEdits) -> None:
        """An array formula or a merged cell holds for its whole range, and lives in one cell."""
        arrays = re.findall(r'<f\b[^>]*\bt="(?:array|dataTable)"[^>]*>', self.xml)
        merged = re.findall(r"<mergeCell\b[^>]*>", self.xml[self.span[1] :])
        for each in (*arrays, *merged):
            area = CellRange(attribute(each, "ref") or "A1")
            lines = [line for line in edits if area.min_row <= line <= area.max_row]
            is_gone = sum(not edits[line] for line in lines) == area.size["rows"]
            for line in lines if area.size != {"columns": 1, "rows": 1} and not is_gone else ():
                columns = {position + 1 for position in edits[line]}
                inside = columns & {*range(area.min_col, area.max_col + 1)}
                is_top = line == area.min_row
                if each in arrays and (inside or not columns):
                    told = f"{area.coord} is filled by one formula. Make this change in Excel."
                    raise self._error(line, told)
                if (is_top and not columns) or inside - ({area.min_col} if is_top else set()):
                    told = f"{area.coord} is one merged cell. Unmerge it in Excel, and try again."
                    raise self._error(line, told)

    def _filled_positions(self, line: int) -> list[int]:
        return [at for at, cell in self._cells_of(line).items() if re.search("</(v|is)>", cell)]

    def _refuse_to_orphan(self, deleted: Collection[Spot]) -> None:
        """A rate may stand beside the table, on a job's row. Without it, formulas would give 0."""
        for part in (WORKBOOK_PART, *sheets_with_formulas(self.book.parts)):
            formulas = unescape(" ; ".join(FORMULA_TEXT.findall(self.book.text(part))))
            for quoted, plain, letters, line in FIXED_CELL.findall(formulas):
                title = quoted.replace("''", "'") or plain
                is_here = title == self.sheet.title if title else part == self.part
                if is_here and (int(line), column_index_from_string(letters) - 1) in deleted:
                    told = f"cannot be deleted, because a formula or a name uses {letters}{line}."
                    raise self._error(int(line), f"{told} Move that cell in Excel, and try again.")

    def _extend_tables(self, lines: Sequence[int]) -> None:
        """A row that is added just below a range formatted as a table joins it, as in Excel."""
        for part in self.book.tables_of(self.part):
            xml = self.book.text(part)
            opening = re.search(r"<table\b[^>]*>", xml)
            if not opening or attribute(opening[0], "totalsRowCount") not in ("", "0"):
                continue
            area = CellRange(old := attribute(opening[0], "ref"))
            for line in lines:
                is_new = bool(self.sheet.lines) and line > self.sheet.lines[-1][0]
                if is_new and line == area.max_row + 1:
                    area.expand(down=1)
            self.book.put(part, xml.replace(f' ref="{old}"', f' ref="{area.coord}"'))

    def _store(self) -> None:
        for line, cells in self.cells.items():
            attributes = re.sub(r'\sspans="[^"]*"', "", self.rows.get(line, (f' r="{line}"',))[0])
            self.rows[line] = attributes, "".join(cells[position] for position in sorted(cells))
        rows = "".join("<row{}>{}</row>".format(*self.rows[line]) for line in sorted(self.rows))
        # The size that the sheet states is optional, and may now be too small.
        head = re.sub(r"<dimension\b[^>]*/>", "", self.xml[: self.span[0]], count=1)
        self.book.put(self.part, f"{head}<sheetData>{rows}</sheetData>{self.xml[self.span[1] :]}")

    def _error(self, line: int | None, told: str) -> InputError:
        return input_error(Place(self.sheet.name, line), told)

    def _cannot_edit(self, line: int | None) -> InputError:
        told = "is laid out in a way that cmavs cannot edit. Open it in Excel, and save it."
        return self._error(line, told)


def _name(line: int, position: int) -> str:
    return f"{get_column_letter(position + 1)}{line}"
