"""A case's own files, opened for editing whether or not they have faults."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path

from ...cases.editor import edited_settings
from ...cases.find_tables import open_source
from ...cases.reader import read_source
from ...cases.to_rows import TABLES
from ...domain.case import Case
from ...domain.cell_change import SETTINGS
from ...domain.errors import Fault, InputError, input_error
from ...domain.next_steps import FIELD_LABELS
from ...tables.header import Headings
from ...tables.schema import load_schema
from ...tables.values.cells import cell_text
from ...workflows.options import parse_option
from .history import contents_of, put_contents, require_unchanged
from .reading import workbench_context
from .typed_table import Edits, TypedTable

# The columns, in any table, that name a row of each of these tables.
NAMED_BY = {
    "jobs": ("job", "predecessor"),
    "shops": ("shop",),
    "conditions": ("condition", "excludes"),
}
EDITABLE_SETTINGS = (
    *("name", "days", "start_date", "workdays", "holidays"),
    *("budget", "cost_weight", "delay_weight", "late_weight"),
)


def files_of(path: Path) -> list[Path]:
    """Those that a case may be read from."""
    if not path.is_dir():
        return [path]
    with suppress(InputError):
        return sorted(open_source(path, workbench_context()).paths.values())
    return []


class CaseFiles:
    """As they were at one moment. `case` is None if there are `faults`."""

    def __init__(self, path: Path) -> None:
        self.path = path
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
        self.table(table).save(edits)

    def delete(self, table: str, lines: Collection[int]) -> None:
        """A job, a shop or a condition takes the rows that name it along."""
        typed, columns = self.table(table), NAMED_BY.get(table, ())
        files = {typed.path: typed.edited({line: {} for line in lines})}
        named = (typed.rows.get(line, {}).get(key, "") for line in lines for key in columns[:1])
        # A code that stands twice is still there once.
        codes = [code for code in named if {*lines}.issuperset(typed.lines_with(columns[0], code))]
        for name in TABLES if codes else ():
            if name in self._source.tables and name not in NAMED_BY:
                other = self.table(name)
                if naming := {n for column in columns for n in other.lines_with(column, *codes)}:
                    files[other.path] = other.edited({n: {} for n in naming}, files.get(other.path))
        require_unchanged({path: self.contents.get(path) for path in files})
        put_contents(files)

    def settings(self) -> dict[str, tuple[str, str]]:
        """Each as it is typed, and its meaning."""
        headings = Headings(schema := load_schema(SETTINGS))
        typed = {
            headings.field(key.scalar): ", ".join(cell_text(n.scalar) for n in node.items or [node])
            for key, node in self._source.settings().pairs or ()
        }
        fields = schema["properties"]
        return {key: (typed.get(key, ""), fields[key]["description"]) for key in EDITABLE_SETTINGS}

    def set(self, texts: Mapping[str, str]) -> None:
        values = {}
        for key, text in texts.items():
            if key == "days" and not text.strip():
                raise input_error(FIELD_LABELS[key], "is blank. Fill it in.")
            values[key] = parse_option(text.strip() or None, SETTINGS, key, self._context)
        path = self._source.paths[SETTINGS]
        require_unchanged({path: self.contents[path]})
        data = edited_settings(self._source, self.contents[path] or b"", values, self._context)
        put_contents({path: data})
