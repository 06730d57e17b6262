"""Makes changes in a case's own files. Every other cell, column and comment stays as it is."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from ..domain.calendar import WEEKDAYS
from ..domain.case import Case
from ..domain.cell_change import SETTINGS, CellChange
from ..domain.errors import Place, input_error
from ..tables.formats.csv_format import csv_bytes
from ..tables.formats.encodings import decoded, encoding_of
from ..tables.formats.sheet import Cell, CellEdits, Sheet, Spot
from ..tables.header import Headings, find_header
from ..tables.parse_context import ParseContext
from ..tables.schema import defaults, load_schema
from ..tables.table_reader import Row
from ..tables.writing.destinations import is_workbook_name
from ..tables.writing.table_editor import edited_table
from ..tables.yaml_files.editor import YamlEditor
from ..tables.yaml_files.tree import parse_yaml
from .differences import all_differences, keyed_rows
from .find_tables import Source, open_source
from .reader import read_source
from .settings_sheet import setting_cells
from .to_rows import case_settings, row_key, stored_cell

UNSET = {"holidays": [], "workdays": list(WEEKDAYS)}


class CaseEditor:
    """`files` has the new content of each file that has changed. Nothing is written.

    `on_formulas` has each change that fell on a formula. It replaces the formula, unless its
    cell is among those `spared`.
    """

    def __init__(self, path: Path, context: ParseContext) -> None:
        self.context = replace(context)
        self.source = open_source(path, self.context)
        self.case, self.rows = read_source(self.source, self.context)
        # The case by whose calendar and events the new cells are written.
        self.target = self.case
        self.start_again()

    def start_again(self, spared: Collection[Place] = ()) -> None:
        self.spared = spared
        self.files: dict[Path, bytes] = {}
        self.on_formulas: dict[Place, CellChange] = {}

    def recalculated_files(self) -> dict[Path, bytes]:
        """In `files`, a workbook's formulas still have the values that they had."""
        from ..tables.writing.workbook_parts import recalculated

        old = self.source.contents()
        return {path: recalculated(old.get(path, b""), data) for path, data in self.files.items()}

    def become(self, case: Case) -> None:
        """Makes whatever changes lead to `case`."""
        self.target = case
        keyed = keyed_rows(case)
        settings, changes = case_settings(case) | {"days": int(case.days)}, []
        for change in all_differences(self.case, case):
            if change.table == SETTINGS:
                change = replace(change, new=settings.get(change.column, UNSET.get(change.column)))
            elif row := keyed[change.table].get(row_key(change.table, change.row)):
                change = replace(change, new=row[change.column] if change.column else row)
            changes.append(change)
        self.make(changes)

    def make(self, changes: Iterable[CellChange]) -> None:
        """A new row has its cells, by column, as the change's `new`."""
        by_table = defaultdict(list)
        for change in changes:
            by_table[change.table].append(change)
        for table, wanted in by_table.items():
            if table not in self.source.paths:
                self._add_table(table, [self._new_row(change) for change in wanted])
                continue
            path = self.source.paths[table]
            data = self.files.get(path) or self.source.contents()[path]
            if table == SETTINGS:
                values = {change.column: change.new for change in wanted}
                if "days" in values and "end_date" in case_settings(self.case):
                    days = values.pop("days")
                    last = self.target.days if days == self.target.days else days
                    values["end_date"] = stored_cell(self.target, "jobs", "finish_by", last)
                self.files[path] = self._with_settings(data, values)
            else:
                self.files[path] = self._with_cells(data, table, wanted)

    def _with_settings(self, data: bytes, values: Mapping[str, Any]) -> bytes:
        if SETTINGS not in self.source.tables:
            return edited_settings(self.source, data, values, self.context)
        sheet = self.source.tables[SETTINGS](headings := Headings(load_schema(SETTINGS)))
        changes = {
            (line, position): CellChange(SETTINGS, {}, key, None, value)
            for key, value in values.items()
            for line, cells in setting_cells(sheet, headings, {key: value}).items()
            for position in cells
        }
        return self._edited(data, sheet, setting_cells(sheet, headings, values), changes)

    def _edited(
        self, data: bytes, sheet: Sheet, edits: CellEdits, changes: Mapping[Spot, CellChange]
    ) -> bytes:
        """`changes` says what each new cell is for."""
        if not sheet.part:
            return edited_table(data, sheet, edits, self.context)
        from ..tables.writing.sheet_editor import edited_workbook

        kept = {line: dict(cells) for line, cells in edits.items()}
        for line, position in sorted(changes.keys() & sheet.formulas.keys()):
            place = Place(sheet.name, field=f"cell {sheet.formulas[line, position]}")
            self.on_formulas[place] = changes[line, position]
            if place in self.spared:
                del kept[line][position]
        kept = {line: cells for line, cells in kept.items() if cells or not edits[line]}
        return edited_workbook(data, sheet, kept, over_formulas=True)

    def _new_row(self, change: CellChange) -> dict[str, Cell]:
        cells, table = change.new, change.table
        columns = load_schema(table)["properties"]
        return {name: stored_cell(self.target, table, name, cells.get(name)) for name in columns}

    def _add_table(self, table: str, rows: list[Any]) -> None:
        path, is_book = self.source.paths[SETTINGS], SETTINGS in self.source.tables
        if self.rows[table] or (is_book and not is_workbook_name(path)):
            raise input_error(
                self.source.names[table], "is not a table of its own. Add it by hand."
            )
        columns = list(load_schema(table)["properties"])
        lines = [columns, *([row[name] for name in columns] for row in rows)]
        if is_book:
            from ..tables.writing.sheet_editor import with_new_sheet

            data = self.files.get(path) or self.source.contents()[path]
            self.files[path] = with_new_sheet(data, self.source.names[table], table, lines)
        else:
            self.files[path.with_name(f"{table}.csv")] = csv_bytes(lines)

    def _row_of(self, change: CellChange) -> Row:
        table, name = change.table, self.source.names[change.table]
        key = row_key(table, change.row)
        row = next((x for x in self.rows[table] or () if row_key(table, x.values) == key), None)
        if row is None:
            raise input_error(name, "is not laid out so that cmavs can edit it. Change it by hand.")
        if row.file != name and not row.file.startswith(f"{name} sheet "):
            raise input_error(
                row.place(),
                f"is in the wide layout. Change its {change.column} to {change.new} by hand.",
            )
        return row

    def _with_cells(self, data: bytes, table: str, changes: list[CellChange]) -> bytes:
        headings = Headings(schema := load_schema(table))
        sheet = self.source.tables[table](headings)
        header = find_header(sheet, headings, ParseContext())
        columns, width = dict(header.columns), max(len(cells) for _, cells in sheet.lines)
        edits: dict[int, dict[int, Cell]] = defaultdict(dict)
        purposes: dict[Spot, CellChange] = {}
        new_lines, usual = count(sheet.lines[-1][0] + 1), defaults(schema)
        for change in changes:
            if change.column:
                new = stored_cell(self.target, table, change.column, change.new)
                line, cells = self._row_of(change).line, {change.column: new}
            elif change.new:
                given = self._new_row(change)
                cells = {
                    n: v for n, v in given.items() if n in columns or v not in (None, usual.get(n))
                }
                line = next(new_lines)
            else:
                line, cells = self._row_of(change).line, {}
            edits.setdefault(line, {})
            for name, cell in cells.items():
                if name not in columns:
                    columns[name], width = width, width + 1
                    edits[sheet.lines[header.index][0]][width - 1] = name
                edits[line][columns[name]] = cell
                # A new row needs no particular value where it has the usual one.
                is_wanted = change.column or cell not in (None, "", usual.get(name))
                purposes[line, columns[name]] = replace(change, column=name if is_wanted else "")
        return self._edited(data, sheet, edits, purposes)


def edited_settings(
    source: Source, data: bytes, given: Mapping[str, Any], context: ParseContext
) -> bytes:
    """The new content of the file that holds the settings."""
    name, headings = source.names[SETTINGS], Headings(load_schema(SETTINGS))
    values = dict(given)
    if SETTINGS in source.tables:
        sheet = source.tables[SETTINGS](headings)
        return edited_table(data, sheet, setting_cells(sheet, headings, values), context)
    text = decoded(data, name, context)
    editor = YamlEditor(text)
    for pair in parse_yaml(text, name).pairs or ():
        if (key := headings.field(pair[0].scalar)) in values:
            editor.replace(pair, values.pop(key))
    if values:
        editor.append(values, depth=1)
    newline = "\r\n" if b"\r" in data else "\n"
    return editor.result().replace("\n", newline).encode(encoding_of(data, name, context))
