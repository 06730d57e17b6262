"""A case's own files, opened for editing whether or not they have faults."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path
from types import MappingProxyType
from typing import Any, NamedTuple

from ...cases.editor import edited_settings
from ...cases.find_tables import SheetOpener, open_source
from ...cases.reader import read_source
from ...cases.to_rows import TABLES
from ...cases.wide_layout import HELD_IN
from ...domain.case import Case, code_key
from ...domain.cell_change import SETTINGS
from ...domain.errors import Fault, InputError, input_error
from ...domain.given_days import own_date
from ...tables.formats.sheet import Sheet
from ...tables.header import Headings
from ...tables.parse_context import quoted
from ...tables.schema import load_schema
from ...tables.values.cells import reads_as_a_day
from ...tables.values.dates import date_order_shown
from ...tables.writing.writer import contents_of
from .history import put_contents
from .reading import workbench_context
from .settings import read_settings, typed_settings
from .typed_table import Edits, TypedTable
from .wide_table import WideTable, kinds_holding

# By the key of the old code. None deletes each row that uses it.
NewCodes = Mapping[str, str | None]
NONE: Mapping[str, Any] = MappingProxyType({})
# The column that holds the codes of each of these tables, and then the others that may name one.
NAMED_BY = {
    "jobs": ("job", "predecessor"),
    "shops": ("shop",),
    "conditions": ("condition", "excludes"),
    "events": ("event",),
}
CODE_IS_TAKEN = (
    "another row has that code, so nothing was changed. Rename that row first, or paste whole rows."
)
CODE_IS_NEEDED = (
    "is used elsewhere in the case, so it keeps its code. Type a new code over it, or tick the row "
    "to delete it."
)
ON_RECORD = {
    "jobs": "has started, and its progress is kept",
    "conditions": "has been set up or taken down, and that is kept",
    "events": "is awaited by a job on hold",
}
NOT_A_DAY = " An event's code cannot be a number or a date."


class CellPlace(NamedTuple):
    """`key` is a column's or a setting's. It is blank for an error in the row as a whole."""

    table: str
    line: int | None
    key: str


def files_of(path: Path) -> list[Path]:
    """Those that a case may be read from."""
    if not path.is_dir():
        return [path]
    with suppress(InputError):
        return sorted(open_source(path, workbench_context()).paths.values())
    return []


class CaseFiles:
    """As they were at one moment. `case` is None if there are `faults`.

    `context` has the calendar, the events and the order of dates, even then.
    """

    def __init__(
        self, path: Path, recorded_codes: Callable[[], Mapping[str, Collection[str]]] = dict
    ) -> None:
        self.path, self._recorded_codes = path, recorded_codes
        self.contents = contents_of(files_of(path))
        self.context = workbench_context()
        source = open_source(path, self.context, self._seen())
        openers = {table: _once(opener) for table, opener in source.tables.items()}
        self._source = replace(source, tables=openers)
        self._tables: dict[str, TypedTable] = {}
        self.case: Case | None = None
        self.faults: tuple[Fault, ...] = ()
        try:
            self.case = read_source(self._source, self.context)[0]
        except InputError as error:
            self.faults = error.faults
        self.notes = tuple(dict.fromkeys(self.context.notes))

    def _seen(self) -> dict[Path, bytes]:
        return {path: data for path, data in self.contents.items() if data is not None}

    def is_current(self) -> bool:
        return contents_of(files_of(self.path)) == self.contents

    def file_name(self, table: str) -> str:
        """As faults give it."""
        return self._source.names[table]

    def faults_of(self, table: str) -> list[Fault]:
        name = self.file_name(table)
        return [f for f in self.faults if name in (f.place.file, f.place.file.split(" sheet ")[0])]

    def cell_of(self, fault: Fault) -> CellPlace | None:
        """Where on the Edit page an error or a note belongs, if anywhere."""
        place, names = fault.place, self._source.names
        files = (place.file, place.file.split(" sheet ")[0])
        table = next((x for x in (SETTINGS, *TABLES) if names[x] in files), None)
        key = re.match(r"(?:(?:column|key) (\w+))?", place.field)
        if table is None or key is None:
            return None
        if table != SETTINGS and key[1] and key[1] not in load_schema(table)["properties"]:
            return self._wide_cell(table, fault, key[1])
        return CellPlace(table, place.line, key[1] or "")

    def _wide_cell(self, wide: str, fault: Fault, key: str) -> CellPlace:
        """One wide row holds several of another table. The error is of the one that it quotes."""
        found = {
            CellPlace(table, line, key): typed.rows[line][key]
            for table, (home, _) in HELD_IN.items()
            if home == wide and key in load_schema(table)["properties"]
            if isinstance(typed := self.table(table), WideTable)
            for line, origin in typed.origins.items()
            if origin == fault.place.line
        }
        quoting = [cell for cell, text in found.items() if quoted(text) in fault.message]
        blank = [cell for cell, text in found.items() if not text]
        return (quoting or blank or [CellPlace(wide, fault.place.line, "")])[-1]

    def date_order_setting(self, order: str | None) -> dict[str, str]:
        """The setting that keeps the planner's answer, unless the files' dates go the other way."""
        for table in TABLES if order else ():
            with suppress(InputError):
                if date_order_shown(self.table(table).day_texts()) not in (None, order):
                    return {}
        return {"date_order": order} if order else {}

    def table(self, table: str) -> TypedTable:
        """With the rows that the wide layout holds for it. One that the case lacks is empty."""
        if table not in self._tables:
            self._tables[table] = self._read_table(table)
        return self._tables[table]

    def _read_table(self, table: str) -> TypedTable:
        sheet: Sheet | None
        if table in self._source.tables:
            path = self._source.paths[table]
            sheet = self._source.tables[table](Headings(load_schema(table)))
        elif self.path.is_dir():
            path, sheet = self.path / f"{table}.csv", None
        else:
            path, sheet = self.path, Sheet(self.file_name(table), [], title=table)
        arguments = (path, self.contents.get(path), sheet, table, self.context)
        if table in HELD_IN:
            # The wide table's own error is told where that table is.
            with suppress(InputError):
                if kinds := kinds_holding(table, wide := self.table(HELD_IN[table][0])):
                    return WideTable(*arguments, wide, kinds)
        return TypedTable(*arguments)

    def edit(self, table: str, edits: Edits) -> None:
        """A new code for a job, shop, condition or event replaces the old wherever that is used."""
        self.save({table: edits}, {table: self.renamed(table, edits)})

    def delete(self, table: str, lines: Collection[int]) -> None:
        """A job, shop or condition takes its rows along. An event leaves its date in its place."""
        self.save(*self.deletion(table, lines))

    def deletion(
        self, table: str, lines: Collection[int]
    ) -> tuple[dict[str, Edits], dict[str, NewCodes]]:
        """What `save` is given, to delete those rows."""
        gone: dict[str, str | None] = {}
        if table in NAMED_BY:
            typed, column, going = self.table(table), NAMED_BY[table][0], {*lines}
            for row in (typed.rows[line] for line in lines if line in typed.rows):
                code = row.get(column, "")
                # A code that stands twice is still there once.
                if code and going.issuperset(typed.lines_with(column, code)):
                    gone[code_key(code)] = self._day_text(row) if table == "events" else None
        return {table: {line: {} for line in lines}}, {table: gone}

    def settings(self) -> dict[str, tuple[str, str]]:
        return typed_settings(self._source)

    def set(self, texts: Mapping[str, str], even_if_wrong: bool = False) -> None:
        """A wrong value is refused; or is saved as it was typed, as a cell's is."""
        values = read_settings(texts, self._source, self.context, even_if_wrong)
        put_contents(self._contents({}, values), self.contents)

    def renamed(self, table: str, edits: Edits) -> dict[str, str]:
        """The new codes, by the keys of the old.

        A row is renamed if only its code changes, to one that is new. Rows that are pasted over
        others are different rows. A change of codes alone must not part a row from its uses.
        """
        if table not in NAMED_BY:
            return {}
        typed, column = self.table(table), NAMED_BY[table][0]
        new_codes = Counter(code_key(cells.get(column, "")) for cells in edits.values())
        recoded = [line for line, x in edits.items() if typed.changed_by(line, x) == {column}]
        renamed = {}
        for line in recoded:
            old, new = typed.rows.get(line, {}).get(column, ""), edits[line][column].strip()
            if not old or typed.lines_with(column, old) != [line] or code_key(old) == code_key(new):
                continue
            is_code = new and not (table == "events" and reads_as_a_day(new))
            is_new = new_codes[code_key(new)] == 1 and not typed.lines_with(column, new)
            if is_code and is_new and code_key(old) not in new_codes:
                renamed[code_key(old)] = new
            elif len(recoded) == len(edits):
                if is_code and not is_new:
                    raise input_error(f"{old} cannot become {new}", CODE_IS_TAKEN)
                if not is_code and self.following({table: {code_key(old): None}}):
                    raise input_error(old, CODE_IS_NEEDED + NOT_A_DAY * bool(new))
        return renamed

    def _day_text(self, row: Mapping[str, str]) -> str:
        """What stands for this event once it is gone: its date, if it has one."""
        event, calendar = self.context.event(row["event"]), self.context.calendar
        if event is None or self.faults_of("events"):
            return row.get("day") or row["event"]
        if calendar.start_date is None:
            return str(int(event.day))
        return str(own_date(event.day, calendar))

    def save(
        self,
        edits: Mapping[str, Edits],
        new_codes: Mapping[str, NewCodes] = NONE,
        settings: Mapping[str, str] = NONE,
    ) -> None:
        """Makes the edits, which are by table, and changes the settings, in one write.

        `new_codes` is by the table that declares them. Each replaces every use of the old code.
        """
        put_contents(self.contents_after(edits, new_codes, settings), self.contents)

    def contents_after(
        self,
        edits: Mapping[str, Edits],
        new_codes: Mapping[str, NewCodes] = NONE,
        settings: Mapping[str, str] = NONE,
    ) -> dict[Path, bytes]:
        """The files that `save` would change. Nothing is written."""
        self._refuse_to_lose_progress(new_codes)
        by_table = self.following(new_codes)
        for name, lines in edits.items():
            for line, cells in lines.items():
                by_table[name][line] = {**by_table[name].get(line, {}), **cells} if cells else {}
        events = new_codes.get("events")
        if events and (end := events.get(code_key(self.settings()["end_date"][0]))):
            settings = {"days" if end.isdigit() else "end_date": end, **settings}
        return self._contents(by_table, read_settings(settings, self._source, self.context))

    def case_after(
        self,
        edits: Mapping[str, Edits],
        new_codes: Mapping[str, NewCodes] = NONE,
        settings: Mapping[str, str] = NONE,
    ) -> Case:
        """The case as it would be after `save`. Raises if it would have errors."""
        context, changed = workbench_context(), self.contents_after(edits, new_codes, settings)
        return read_source(open_source(self.path, context, self._seen() | changed), context)[0]

    def following(self, new_codes: Mapping[str, NewCodes]) -> dict[str, dict[int, dict[str, str]]]:
        """The edits, by table, to the rows that use the old codes."""
        by_table: dict[str, dict[int, dict[str, str]]] = defaultdict(dict)
        for (table, codes), name in product(new_codes.items(), TABLES):
            if not (columns := _columns_naming(table, name) if codes else []):
                continue
            for line, row in (typed := self.table(name)).rows.items():
                used = {
                    c: codes[key] for c in columns if (key := code_key(row.get(c, ""))) in codes
                }
                # A formula that gives the code will follow the new one by itself.
                texts = {c: x for c, x in used.items() if x and not typed.is_formula(line, c)}
                if None in used.values():
                    by_table[name][line] = {}
                elif texts:
                    by_table[name][line] = texts
        return by_table

    def _refuse_to_lose_progress(self, new_codes: Mapping[str, NewCodes]) -> None:
        renamed = {
            (table, key) for table, codes in new_codes.items() for key in codes if codes[key]
        }
        # A deleted event leaves its date in its place, which is no new code.
        renamed -= {
            ("events", key)
            for key, new in new_codes.get("events", {}).items()
            if new and reads_as_a_day(new)
        }
        for table, codes in self._recorded_codes().items() if renamed else ():
            for code in (code for code in codes if (table, code_key(code)) in renamed):
                raise input_error(code, f"{ON_RECORD[table]} under this code, so it cannot change.")

    def _contents(
        self, edits: Mapping[str, Edits], settings: Mapping[str, Any]
    ) -> dict[Path, bytes]:
        by_table = dict(edits)
        for name in edits:
            if isinstance(typed := self.table(name), WideTable):
                wide = HELD_IN[name][0]
                by_table[name], by_table[wide] = typed.divided(edits[name], by_table.get(wide, {}))
        files: dict[Path, bytes] = {}
        for name, lines in by_table.items():
            if lines:
                typed = self.table(name)
                files[typed.path] = typed.edited(lines, files.get(typed.path))
        if settings:
            if (path := self._source.paths.get(SETTINGS)) is None:
                raise InputError(self.faults_of(SETTINGS))
            data = files.get(path) or self.contents[path] or b""
            files[path] = edited_settings(self._source, data, settings, self.context)
        return files


def _once(opener: SheetOpener) -> SheetOpener:
    """The case and the grid both need each sheet, and a workbook's are slow to read."""
    sheets: list[Sheet] = []

    def sheet(headings: Headings) -> Sheet:
        if not sheets:
            sheets.append(opener(headings))
        return sheets[0]

    return sheet


def _columns_naming(declared_in: str, table: str) -> list[str]:
    """The columns of `table` that may hold the code of a row of the other."""
    fields = load_schema(table)["properties"]
    if declared_in == "events":
        return [name for name, field in fields.items() if "x-date" in field]
    return [name for name in NAMED_BY[declared_in] if name in fields and table != declared_in]
