"""Reads a case from its folder or workbook, with every fault in one run."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..domain.case import Case
from ..domain.errors import Fault, InputError, Place, refusal
from ..tables.document import read_document
from ..tables.header import Headings
from ..tables.reading import Reading
from ..tables.schema import load_schema
from ..tables.sheet import Sheet
from ..tables.table import Row, read_rows
from ..tables.yaml_tree import Node
from .assemble import Tables, assemble_case
from .layout import REQUIRED_TABLES, TABLES, case_settings, case_tables
from .sources import SheetOpener, Source, open_source
from .wide import narrowed

READING_SETTINGS = ("encoding", "date_order", "decimal_mark")


def read_case(path: Path, reading: Reading) -> Case:
    return read_case_and_rows(path, reading)[0]


def read_case_and_rows(path: Path, reading: Reading) -> tuple[Case, Tables]:
    reading = replace(reading)
    return _read(open_source(path, reading), reading)


def checked_case(case: Case, source: Path | None = None) -> Case:
    """Holds a Case made in Python, or from `source`, to the same checks as one read from files."""
    try:
        return _checked_case(case)
    except InputError as error:
        if source is None:
            raise
        place = Place(str(source))
        faults = (f"gives a case with a fault in {f.place}: {f.message}" for f in error.faults)
        raise InputError(Fault(place, message) for message in faults) from None


def _checked_case(case: Case) -> Case:
    reading = Reading()

    def node(value: Any) -> Node:
        return Node(1, items=[*map(node, value)]) if isinstance(value, list) else Node(1, value)

    def opener(table: str, rows: list[Any]) -> SheetOpener:
        return lambda _: Sheet(f"Case.{table}", list(enumerate(rows)))

    pairs = [(node(key), node(value)) for key, value in case_settings(case).items()]
    openers = {table: opener(table, rows) for table, rows in case_tables(case).items()}
    names = {"case": "Case"} | {table: f"Case.{table}" for table in TABLES}
    return _read(Source(lambda: Node(1, pairs=pairs), openers, names), reading)[0]


def _read_settings(root: Node, name: str, reading: Reading) -> Mapping[str, Any]:
    """Reads twice, because the file's own `date_order` bears on its dates."""
    schema = load_schema("case")
    first = read_document(root, name, schema, Reading())
    for key in READING_SETTINGS:
        setattr(reading, key, first.get(key, getattr(reading, key)))
    return read_document(root, name, schema, reading)


def _read(source: Source, reading: Reading) -> tuple[Case, Tables]:
    settings: Mapping[str, Any] = {}
    with reading.collecting():
        settings = _read_settings(source.settings(), source.names["case"], reading)
    tables: dict[str, list[Row] | None] = dict.fromkeys(TABLES)
    # A wide table comes before those whose rows it may hold.
    from_wide: dict[str, list[Row]] = defaultdict(list)
    for table in TABLES:
        headings = Headings(load_schema(table))
        with reading.collecting():
            sheet = source.tables[table](headings) if table in source.tables else None
            maybe_wide = table == "job_shops" and (table in from_wide or tables["jobs"] is None)
            needed = table in REQUIRED_TABLES and not maybe_wide
            if sheet is None and needed:
                columns = ", ".join(headings.schema["required"])
                missing = f"is missing. Add it, with the columns {columns}."
                raise refusal(source.names[table], missing)
            rows: list[Row] = []
            if sheet and (sheet.lines or needed):
                sheet, others = narrowed(table, sheet, headings, reading)
                rows = read_rows(sheet, headings, reading)
                for other, part in others.items():
                    from_wide[other] += read_rows(part, Headings(load_schema(other)), reading)
            tables[table] = from_wide.get(table, []) + rows
    return assemble_case(settings, tables, source.names, reading), tables
