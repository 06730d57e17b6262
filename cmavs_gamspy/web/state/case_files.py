"""A case's own files, opened for editing whether or not they have faults."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import Any

from ...cases.editor import edited_settings
from ...cases.find_tables import open_source
from ...cases.reader import read_source
from ...cases.to_rows import TABLES
from ...domain.case import Case, code_key
from ...domain.cell_change import SETTINGS
from ...domain.errors import Fault, InputError, input_error
from ...domain.given_days import own_date
from ...tables.header import Headings
from ...tables.schema import load_schema
from ...tables.values.cells import reads_as_a_day
from ...tables.writing.writer import contents_of
from .history import put_contents
from .reading import workbench_context
from .settings import read_settings, typed_settings
from .typed_table import Edits, TypedTable

# By the key of the old code. None deletes each row that uses it.
NewCodes = Mapping[str, str | None]
# The column that holds the codes of each of these tables, and then the others that may name one.
NAMED_BY = {
    "jobs": ("job", "predecessor"),
    "shops": ("shop",),
    "conditions": ("condition", "excludes"),
    "events": ("event",),
}


def files_of(path: Path) -> list[Path]:
    """Those that a case may be read from."""
    if not path.is_dir():
        return [path]
    with suppress(InputError):
        return sorted(open_source(path, workbench_context()).paths.values())
    return []


class CaseFiles:
    """As they were at one moment. `case` is None if there are `faults`."""

    def __init__(self, path: Path, begun_jobs: Callable[[], Collection[str]] = tuple) -> None:
        self.path, self._begun_jobs = path, begun_jobs
        self.contents = contents_of(files_of(path))
        self._context = workbench_context()
        self._source = open_source(path, self._context)
        self.case: Case | None = None
        self.faults: tuple[Fault, ...] = ()
        try:
            self.case = read_source(self._source, self._context)[0]
        except InputError as error:
            self.faults = error.faults
        self.notes = tuple(dict.fromkeys(self._context.notes))

    def is_current(self) -> bool:
        return contents_of(files_of(self.path)) == self.contents

    def file_name(self, table: str) -> str:
        """As faults give it."""
        return self._source.names[table]

    def faults_of(self, table: str) -> list[Fault]:
        name = self.file_name(table)
        return [f for f in self.faults if name in (f.place.file, f.place.file.split(" sheet ")[0])]

    def table(self, table: str) -> TypedTable:
        if table not in self._source.tables:
            if not self.path.is_dir():
                raise input_error(self.file_name(table), "is missing. Add that sheet in Excel.")
            return TypedTable(self.path / f"{table}.csv", None, None, table, self._context)
        path = self._source.paths[table]
        sheet = self._source.tables[table](Headings(load_schema(table)))
        return TypedTable(path, self.contents[path], sheet, table, self._context)

    def edit(self, table: str, edits: Edits) -> None:
        """A new code for a job, shop, condition or event replaces the old wherever that is used."""
        self.save({table: edits}, {table: self._renamed(table, edits)} if table in NAMED_BY else {})

    def delete(self, table: str, lines: Collection[int]) -> None:
        """A job, shop or condition takes its rows along. An event leaves its date in its place."""
        gone: dict[str, str | None] = {}
        if table in NAMED_BY:
            typed, column = self.table(table), NAMED_BY[table][0]
            for row in (typed.rows[line] for line in lines if line in typed.rows):
                code = row.get(column, "")
                # A code that stands twice is still there once.
                if code and {*lines}.issuperset(typed.lines_with(column, code)):
                    gone[code_key(code)] = self._day_text(row) if table == "events" else None
        self.save({table: {line: {} for line in lines}}, {table: gone})

    def settings(self) -> dict[str, tuple[str, str]]:
        return typed_settings(self._source)

    def set(self, texts: Mapping[str, str]) -> None:
        self._write({}, read_settings(texts, self._source, self._context))

    def _renamed(self, table: str, edits: Edits) -> dict[str, str]:
        """The new codes, by the keys of the old.

        A row is renamed if only its code changes, to one that is new. Rows that are pasted over
        others are different rows.
        """
        typed, column = self.table(table), NAMED_BY[table][0]
        new_codes = [code_key(cells.get(column, "")) for cells in edits.values()]
        renamed = {}
        for line, cells in edits.items():
            row = typed.rows.get(line, {})
            if {key for key, text in cells.items() if text.strip() != row.get(key, "")} == {column}:
                old, new = row.get(column, ""), cells[column].strip()
                is_new = new_codes.count(code_key(new)) == 1 and not typed.lines_with(column, new)
                is_gone = typed.lines_with(column, old) == [line] and code_key(old) not in new_codes
                if new and is_new and is_gone and not (table == "events" and reads_as_a_day(new)):
                    renamed[code_key(old)] = new
        return renamed

    def _day_text(self, row: Mapping[str, str]) -> str:
        """What stands for this event once it is gone: its date, if it has one."""
        event, calendar = self._context.event(row["event"]), self._context.calendar
        if event is None or self.faults_of("events"):
            return row.get("day") or row["event"]
        if calendar.start_date is None:
            return str(int(event.day))
        return str(own_date(event.day, calendar))

    def save(self, edits: Mapping[str, Edits], new_codes: Mapping[str, NewCodes]) -> None:
        """Makes the edits, which are by table, in one write.

        `new_codes` is by the table that declares them. Each replaces every use of the old code.
        """
        self._refuse_to_lose_progress(new_codes.get("jobs", {}))
        by_table: dict[str, dict[int, dict[str, str]]] = defaultdict(dict)
        for (table, codes), name in product(new_codes.items(), TABLES):
            columns = _columns_naming(table, name) if codes else []
            if not columns or name not in self._source.tables:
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
        for name, lines in edits.items():
            for line, cells in lines.items():
                by_table[name][line] = {**cells, **by_table[name].get(line, {})} if cells else {}
        settings: dict[str, Any] = {}
        events = new_codes.get("events")
        if events and (end := events.get(code_key(self.settings()["end_date"][0]))):
            texts = {"days" if end.isdigit() else "end_date": end}
            settings = read_settings(texts, self._source, self._context)
        self._write(by_table, settings)

    def _refuse_to_lose_progress(self, codes: NewCodes) -> None:
        renamed = {key for key, new in codes.items() if new}
        for job in self._begun_jobs() if renamed else ():
            if code_key(job) in renamed:
                told = "has started, and its progress is kept under this code, so it cannot change."
                raise input_error(job, told)

    def contents_after(self, edits: Mapping[str, Edits]) -> dict[Path, bytes]:
        """The files that saving the edits would change. Nothing is written."""
        return self._contents(edits, {})

    def case_after(self, edits: Mapping[str, Edits]) -> Case:
        """The case as it would be once the edits were saved. Raises if it would have errors."""
        context = workbench_context()
        unsaved = {path: data for path, data in self.contents.items() if data is not None}
        source = open_source(self.path, context, unsaved | self.contents_after(edits))
        return read_source(source, context)[0]

    def _write(self, edits: Mapping[str, Edits], settings: Mapping[str, Any]) -> None:
        put_contents(self._contents(edits, settings), self.contents)

    def _contents(
        self, edits: Mapping[str, Edits], settings: Mapping[str, Any]
    ) -> dict[Path, bytes]:
        files: dict[Path, bytes] = {}
        for name, lines in edits.items():
            typed = self.table(name)
            files[typed.path] = typed.edited(lines, files.get(typed.path))
        if settings:
            path = self._source.paths[SETTINGS]
            data = files.get(path) or self.contents[path] or b""
            files[path] = edited_settings(self._source, data, settings, self._context)
        return files


def _columns_naming(declared_in: str, table: str) -> list[str]:
    """The columns of `table` that may hold the code of a row of the other."""
    fields = load_schema(table)["properties"]
    if declared_in == "events":
        return [name for name, field in fields.items() if "x-date" in field]
    return [name for name in NAMED_BY[declared_in] if name in fields and table != declared_in]
