"""What a row of a ship's workbook takes from its sheet: its machine, and perhaps its id."""

from dataclasses import replace

from ..domain.phrases import one_line
from ..tables.parse_context import ParseContext
from ..tables.schema import Schema
from ..tables.table_reader import Row

LONGEST_MADE_ID = 60


def with_optional_ids(schema: Schema) -> Schema:
    """On a machine's own sheet, the wording is enough to know a row by."""
    fields = schema["properties"]
    key = {**fields["requirement"], "x-heading-required": True}
    required = [name for name in schema["required"] if name != "requirement"]
    return {**schema, "required": required, "properties": {**fields, "requirement": key}}


def with_id(row: Row, context: ParseContext) -> Row:
    if row["requirement"] or not row.is_valid:
        return row
    if not row["description"]:
        context.fault(row.place("requirement"), "is blank. Fill it in, or delete the row.")
        return row
    code = f"{row.sheet}-{one_line(row['description'])[:LONGEST_MADE_ID].strip()}".lstrip("-")
    context.note(row.place("requirement"), "is blank, so its sheet and wording give its id.")
    return replace(row, values={**row.values, "requirement": code})


def with_interval_and_machine(row: Row) -> Row:
    """Joins its two intervals. Where each machine has a sheet, the sheet names the equipment."""
    intervals = " / ".join(filter(None, (row["periodicity"], row["interval_hours"])))
    values = {"periodicity": intervals, "equipment": row["equipment"] or row.sheet}
    values = {name: value for name, value in values.items() if value}
    return replace(row, values={**row.values, **values}, given=row.given | {*values})
