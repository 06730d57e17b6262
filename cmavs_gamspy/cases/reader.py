"""Reads a case from its folder or workbook, with every fault in one run."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from ..domain.case import MOST_DAYS, Case
from ..domain.errors import Fault, InputError, Place, input_error
from ..domain.phrases import count
from ..tables.header import Headings
from ..tables.parse_context import ParseContext, quoted
from ..tables.schema import load_schema
from ..tables.table_reader import Row, read_rows
from ..tables.values.dates import day_of, day_of_event
from ..tables.yaml_files.reader import Record, read_document
from ..tables.yaml_files.tree import Node
from .events import read_events
from .find_tables import Source, open_source, source_in_memory
from .from_rows import Tables, assemble_case, calendar_of
from .package_order import note_odd_packages
from .to_rows import REQUIRED_TABLES, TABLES, case_settings, stored_tables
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
    source = source_in_memory(case_settings(case), stored_tables(case, as_dates=False), "Case.{}")
    return read_source(
        replace(source, names={**source.names, "case": "Case"}), ParseContext(exact=True)
    )[0]


def _read_settings(root: Node, name: str, context: ParseContext) -> Record:
    """Reads twice, because the file's own `date_order` bears on its dates."""
    schema = load_schema("case")
    first = read_document(root, name, schema, ParseContext())
    for key in PARSE_SETTINGS:
        setattr(context, key, first.get(key, getattr(context, key)))
    return read_document(root, name, schema, context)


def _length(settings: Record, context: ParseContext) -> int | None:
    """The case's `days`, which `end_date` may stand in for. None if either has been faulted."""
    days, end, place = settings.get("days"), settings.get("end_date"), settings.place("end_date")
    if end is None:
        faulted = any(each.place.field in ("key days", "key end_date") for each in context.faults)
        if days is None and not faulted:
            told = context.wording(
                "has no value for days. Add `days:` with one, or `end_date:`.",
                "there is no departure date and no length. Give one of the two.",
            )
            raise input_error(settings.place(), told)
        return days
    try:
        if isinstance(end, date):
            last = day_of(end, "previous", 1, context.calendar)
        elif event := context.event(end):
            last = day_of_event(event, "previous", 1, context.calendar)
        else:
            raise ValueError(f"{quoted(end)} is not a date or an event. Write it as 2027-01-31.")
    except ValueError as error:
        raise input_error(place, str(error)) from None
    told = f"{quoted(end)} gives {count(last, 'working day')}"
    if last > MOST_DAYS:
        raise input_error(place, f"{told}, over the limit of {MOST_DAYS:,}. Write an earlier date.")
    if days not in (None, last):
        length = context.wording("`days`", "the length")
        raise input_error(place, f"{told}, but {length} is {days}. Keep one of the two.")
    return last


def read_source(source: Source, context: ParseContext) -> tuple[Case, Tables]:
    settings: Mapping[str, Any] | None = None
    with context.collecting():
        settings = _read_settings(source.settings(), source.names["case"], context)
    context.calendar = calendar_of(settings or {})
    tables: dict[str, list[Row] | None] = dict.fromkeys(TABLES)
    with context.collecting():
        tables["events"] = read_events(source, context)
    if isinstance(settings, Record):
        with context.collecting():
            settings = {**settings, "days": _length(settings, context)}
    # A wide table comes before those whose rows it may hold.
    from_wide: dict[str, list[Row]] = defaultdict(list)
    for table in (table for table in TABLES if table != "events"):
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
    case = assemble_case(settings or {}, tables, source.names, context)
    note_odd_packages(case, Place(source.names["jobs"]), context)
    return case, tables
