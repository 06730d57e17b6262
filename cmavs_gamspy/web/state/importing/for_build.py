"""MAFs, a history or events, as a table that a build reads with no questions."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any

from ....cases.code_lookup import unique_rows
from ....database.building.due_maintenance import entry_codes, history_date
from ....database.building.maf_list import read_mafs
from ....database.reader import Database
from ....domain.errors import InputError
from ....domain.phrases import count, figure, long_date
from ....results.wording.reconciliation import reconciliation_lines
from ....tables.formats.csv_format import csv_bytes, csv_cell
from ....tables.mappings.exports import Export, ExportTable
from ....tables.mappings.mapping import TableMapping
from ....tables.parse_context import ParseContext, quoted
from ....tables.schema import Schema
from ....tables.table_reader import Row, read_table
from ....tables.values.cells import can_name_an_event
from ..database.open_database import open_database
from ..folder import UPLOADS, WorkFolder
from ..reading import workbench_context
from .kinds import Kind, label_of, schema_of
from .preview import MOST_ROWS_PREVIEWED, Preview

TIDY = " as read"
NOUNS = {Kind.MAFS: "MAF", Kind.HISTORY: "requirement", Kind.EVENTS: "event"}


def build_file_preview(
    folder: WorkFolder, database_name: str, kind: Kind, export: Export, context: ParseContext
) -> Preview:
    """Its `write` gives the planner's own file if that reads the same, and else a tidy copy."""
    schema, database = schema_of(kind), _database(folder, database_name, context)
    table = export.read(export.open(schema, context), schema, context)
    _check(kind, table, database, context)
    made, key = defaultdict(list), next(iter(schema["properties"]))
    for row in table.rows:
        made[row[key]].append(row)
    found = table.reconciliation(made, context, nouns=(NOUNS[kind], f"{NOUNS[kind]}s"))

    is_as_it_is = _values(table.rows) == _read_unaided(export.path, kind, database)

    def keep(_: str) -> str:
        if is_as_it_is:
            return folder.name(export.path)
        stem = export.path.stem.partition(TIDY)[0][:45]
        return folder.keep(UPLOADS, f"{stem}{TIDY}.csv", _tidy(table.rows, schema))

    remarks = {"Reconciliation": reconciliation_lines(found)}
    headline = f"{count(len(made), NOUNS[kind])}."
    return Preview(
        headline, *rows_shown(table.rows, schema), remarks, keep, is_as_it_is=is_as_it_is
    )


def _database(folder: WorkFolder, name: str, context: ParseContext) -> Database | None:
    """One that has errors is left for the build to report."""
    with suppress(InputError):
        if name:
            database = open_database(folder, name).read()
            database.lend_units(context)
            return database
    return None


def _check(
    kind: Kind, table: ExportTable, database: Database | None, context: ParseContext
) -> None:
    if kind == Kind.MAFS:
        read_mafs(table, context)
    elif kind == Kind.EVENTS:
        for row in unique_rows(table.rows, context, "event"):
            if not can_name_an_event(row["event"]):
                told = "reads as a number, a date or a blank. Give it a code such as FAST_CRUISE."
                context.fault(row.place("event"), f"{quoted(row['event'])} {told}")
    else:
        for row in table.rows:
            for column in ("last_done", "due", "read_on"):
                history_date(row, column, date.today(), context)
    if database and kind == Kind.HISTORY:
        list(entry_codes(database, table.rows, context))
    context.raise_faults()


def _values(rows: Sequence[Row]) -> list[dict[str, Any]]:
    return [{name: row[name] for name in row.given} for row in rows]


def _read_unaided(path: Path, kind: Kind, database: Database | None) -> list[dict[str, Any]] | None:
    """As a build reads the file. None if it would refuse it."""
    schema, context = schema_of(kind), workbench_context()
    if database:
        database.lend_units(context)
    with suppress(InputError):
        if kind == Kind.MAFS:
            export = Export(path, TableMapping(), may_draft=False)
            table = export.read(export.open(schema, context), schema, context)
        else:
            table = ExportTable(str(path), read_table(path, schema, context), (), {}, True)
        _check(kind, table, database, context)
        return _values(table.rows)
    return None


def is_tidy_copy(path: Path) -> bool:
    """The answers that made it have been applied, and must not be applied again."""
    return path.parent.name == UPLOADS and path.stem.rstrip(" 0123456789").endswith(TIDY)


def _fields_in(rows: Sequence[Row], schema: Schema) -> list[str]:
    given = {name for row in rows for name in row.given} | {*schema["required"]}
    fields = schema["properties"]
    return [name for name in fields if name in given or "x-heading-required" in fields[name]]


def _tidy(rows: Sequence[Row], schema: Schema) -> bytes:
    units = {x: schema["properties"][x].get("x-unit") for x in _fields_in(rows, schema)}
    header = [f"{name} ({unit})" if unit else name for name, unit in units.items()]
    return csv_bytes([header, *([row.get(name) for name in units] for row in _values(rows))])


def rows_shown(rows: Sequence[Row], schema: Schema) -> tuple[list[str], list[list[str]], int]:
    """The header, the first rows as they are read, and the number of them all."""
    names = _fields_in(rows, schema)
    first = _values(rows[:MOST_ROWS_PREVIEWED])
    return [*map(label_of, names)], [[_words(x.get(n)) for n in names] for x in first], len(rows)


def _words(value: Any) -> str:
    if isinstance(value, date):
        return long_date(value)
    if isinstance(value, bool):
        return str(csv_cell(value))
    return figure(value, 2) if isinstance(value, float) else "" if value is None else str(value)
