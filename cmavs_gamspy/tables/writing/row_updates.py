"""A table file in which rows are changed and added, and all else stays as the planner has it."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ...domain.errors import Place, input_error
from ..formats.csv_format import csv_bytes
from ..formats.encodings import read_bytes
from ..formats.sheet import Cell
from ..header import Headings, find_header
from ..parse_context import ParseContext
from ..schema import Schema
from ..table_reader import Row, open_sheet, read_rows
from .table_editor import edited_table


class TableFile:
    """The file need not exist yet. Nothing is written: `files` gives its new content."""

    def __init__(self, path: Path, schema: Schema, context: ParseContext) -> None:
        self.path = path
        self.headings = Headings(schema)
        self.context = context
        self.seen = read_bytes(path, str(path)) if path.exists() else None
        self.sheet = open_sheet(path, self.headings, context) if path.exists() else None
        self.rows = read_rows(self.sheet, self.headings, context) if self.sheet else []
        context.raise_faults()
        self.next_line = self.sheet.lines[-1][0] + 1 if self.sheet else 2
        self.changes: dict[int, Mapping[str, Cell]] = {}

    def put(self, row: Row | None, cells: Mapping[str, Cell]) -> None:
        """With no `row`, adds one. With no `cells`, deletes it."""
        self.changes[row.line if row else self.next_line] = cells
        self.next_line += row is None

    def values(self) -> Iterator[Mapping[str, Any]]:
        """Of each row, as it will be."""
        old = {row.line: row.values for row in self.rows}
        kept = (line for line in old | self.changes if self.changes.get(line) != {})
        return ({**old.get(line, {}), **self.changes.get(line, {})} for line in kept)

    def files(self) -> dict[Path, bytes]:
        if not self.changes:
            return {}
        if self.sheet is None:
            if self.path.suffix.lower() != ".csv":
                raise input_error(
                    self.path, "there is no such file. Name one that exists, or a new .csv."
                )
            columns = list(self.headings.schema["properties"])
            rows = ([*map(cells.get, columns)] for cells in self.changes.values())
            return {self.path: csv_bytes([columns, *rows])}
        header = find_header(self.sheet, self.headings, ParseContext()).columns
        edits = {
            line: {header[name]: cell for name, cell in cells.items() if name in header}
            for line, cells in self.changes.items()
        }
        for line, cells in edits.items():
            for at in [n for n in cells if cells[n] is None and (line, n) in self.sheet.formulas]:
                # It may follow the cells that change, as a due date does the date last done.
                del cells[at]
                told = f"{self.sheet.formulas[line, at]} holds a formula, so it is not cleared."
                self.context.note(Place(self.sheet.name, line), f"{told} Check its new value.")
        edits = {line: cells for line, cells in edits.items() if cells or not self.changes[line]}
        return {self.path: edited_table(self.seen or b"", self.sheet, edits, self.context)}
