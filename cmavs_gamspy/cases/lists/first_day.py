"""Chooses day 1 for a list that is imported without a start date."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from ...domain.calendar import next_monday
from ...domain.errors import InputError
from ...tables.header import MOST_TITLE_ROWS, Headings
from ...tables.mappings.exports import Export, OpenExport
from ...tables.parse_context import ParseContext
from ...tables.schema import Schema

YEAR = timedelta(days=366)
STARTS = ("earliest", "pin", "start")


def first_date(
    export: Export, opened: OpenExport, schema: Schema, context: ParseContext, today: date
) -> date:
    """Next Monday; or the list's own first date, if every job has one or one would be missed.

    Dates that span more than a year are a backlog's, and those of them that are past are stale.
    """
    fields, monday = schema["properties"], next_monday(today)
    dated = {
        name: {"type": "string", "format": "date", "x-aliases": fields[name].get("x-aliases", [])}
        for name in (*STARTS, "latest")
    }
    headings = Headings(schema)
    top = (cells for sheet in opened.sheets for _, cells in sheet.lines[:MOST_TITLE_ROWS])
    named = {name for cells in top for name in headings.positions(cells)}
    if dated.keys().isdisjoint({*named, *export.mapping.fields}):
        return monday
    trial = {**schema, "properties": {**fields, **dated}}
    try:
        rows = replace(export, may_draft=False).read(opened, trial, context.on_trial()).rows
    except InputError:
        # The reading that follows reports it.
        return monday
    rows = [row for row in rows if len(row.typed) > 1] or rows
    starts: Sequence[date] = [row[name] for row in rows for name in STARTS if row[name]]
    binding: Sequence[date] = [row[name] for row in rows for name in ("pin", "latest") if row[name]]
    if not (dates := [*starts, *binding]):
        return monday
    all_dated = all(any(row[name] for name in STARTS) for row in rows)
    if max(dates) - min(dates) <= YEAR:
        return min(dates) if all_dated or min(binding, default=monday) < monday else monday
    coming = [when for when in dates if today <= when <= today + YEAR]
    return min(coming) if coming and (all_dated or min(coming) < monday) else monday
