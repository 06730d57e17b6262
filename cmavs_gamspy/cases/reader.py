"""Reads a case from its folder or workbook, with every fault in one run."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..domain.case import Case
from ..domain.errors import Fault, InputError, Place, input_error
from ..tables.header import Headings
from ..tables.parse_context import ParseContext
from ..tables.schema import load_schema
from ..tables.table_reader import Row, read_rows
from ..tables.yaml_files.reader import read_document
from ..tables.yaml_files.tree import Node
from .find_tables import Source, open_source, source_in_memory
from .from_rows import Tables, assemble_case, calendar_of
from .to_rows import REQUIRED_TABLES, TABLES, case_settings, case_tables
from .wide_layout import narrowed

PARSE_SETTINGS = ("encoding", "date_order", "decimal_mark", "hours_per_day")


def read_case(path: Path, context: ParseContext) -> Case:
    return read_case_and_rows(path, context)[0]


def read_case_and_rows(path: Path, context: ParseContext) -> tuple[Case, Tables]:
    context = replace(context)
    return read_source(open_source(path, context), context)


def checked_case(case: Case, source: Path | None = None) -> Case:
    """Holds a Case made in Python, or from `source`, to the same checks as one read from files."""
    try:
        return _checked_case(case)
    except InputError as error:
        if source is None:
            raise
        place = Place(str(source))
        faults = (f"gives a case with an error in {f.place}: {f.message}" for f in error.faults)
        raise InputError(Fault(place, message) for message in faults) from None


def _checked_case(case: Case) -> Case:
    source = source_in_memory(case_settings(case), case_tables(case), "Case.{}")
    return read_source(
        replace(source, names={**source.names, "case": "Case"}), ParseContext(exact=True)
    )[0]


def _read_settings(root: Node, name: str, context: ParseContext) -> Mapping[str, Any]:
    """Reads twice, because the file's own `date_order` bears on its dates."""
    schema = load_schema("case")
    first = read_document(root, name, schema, ParseContext())
    for key in PARSE_SETTINGS:
        setattr(context, key, first.get(key, getattr(context, key)))
    return read_document(root, name, schema, context)


def read_source(source: Source, context: ParseContext) -> tuple[Case, Tables]:
    settings: Mapping[str, Any] = {}
    with context.collecting():
        settings = _read_settings(source.settings(), source.names["case"], context)
    context.calendar = calendar_of(settings)
    tables: dict[str, list[Row] | None] = dict.fromkeys(TABLES)
    # A wide table comes before those whose rows it may hold.
    from_wide: dict[str, list[Row]] = defaultdict(list)
    for table in TABLES:
        headings = Headings(load_schema(table))
        with context.collecting():
            sheet = source.tables[table](headings) if table in source.tables else None
            maybe_wide = table == "job_shops" and (table in from_wide or tables["jobs"] is None)
            needed = table in REQUIRED_TABLES and not maybe_wide
            if sheet is None and needed:
                columns = ", ".join(headings.lacking([]))
                missing = f"is missing. Add it, with the columns {columns}."
                raise input_error(source.names[table], missing)
            rows: list[Row] = []
            if sheet and (sheet.lines or needed):
                sheet, others = narrowed(table, sheet, headings, context)
                rows = read_rows(sheet, headings, context)
                for other, part in others.items():
                    from_wide[other] += read_rows(part, Headings(load_schema(other)), context)
            tables[table] = from_wide.get(table, []) + rows
    return assemble_case(settings, tables, source.names, context), tables
