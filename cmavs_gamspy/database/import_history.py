"""The dates last done in a table of requirements, as rows of a boat's history."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from ..domain.case import code_key
from ..domain.errors import input_error
from ..domain.written import ChangeLog
from ..tables.mappings.exports import Export
from ..tables.parse_context import ParseContext
from ..tables.schema import Schema, load_schema
from ..tables.writing.row_updates import TableFile
from ..tables.writing.writer import Edit
from .building.due_maintenance import history_date
from .import_rows import ImportedItem


def without_history(export: Export, schema: Schema) -> tuple[Export, Schema]:
    """Dates that nobody asked for must not stop an import."""
    fields = {name: x for name, x in schema["properties"].items() if "x-history" not in x}
    unread = schema["properties"].keys() - fields.keys()
    parts = {
        part: {k: v for k, v in getattr(export.mapping, part).items() if k not in unread}
        for part in ("columns", "values", "defaults", "units")
    }
    mapping = replace(export.mapping, **parts)  # type: ignore[arg-type]
    return replace(export, mapping=mapping), {**schema, "properties": fields}


def history_edit(
    path: Path, items: Sequence[ImportedItem], changes: ChangeLog, context: ParseContext
) -> Edit:
    """A requirement that the history has is changed only if the table has it done later."""
    if not any("last_done" in row.columns for item in items for row in item.rows):
        told = "needs a column for last_done in the table. Name it in a mapping."
        raise input_error(path, told)
    history, today = TableFile(path, load_schema("history"), context), date.today()
    dated = [(history_date(x, "last_done", today, context) or date.min, x) for x in history.rows]
    known = {code_key(x["requirement"]): (when, x) for when, x in sorted(dated, key=lambda x: x[0])}
    for item in items:
        dates = (history_date(row, "last_done", today, context) for row in item.rows)
        done = max(filter(None, dates), default=None)
        hours = max(
            (x["last_done_hours"] for x in item.rows if "last_done_hours" in x.given), default=None
        )
        before, old = known.get(code_key(item.code), (date.min, None))
        is_later = (done or date.min) > before or (
            not done and old is not None and (hours or 0) > (old["last_done_hours"] or 0)
        )
        if is_later or (old is None and "periodicity" in item.fields):
            first = (
                {"due": None} if old and old["due"] else {} if old else {"requirement": item.code}
            )
            history.put(old, {**first, "last_done": done, "last_done_hours": hours})
            changes.history.append(f"{item.code}: last done {done or 'on no known date'}")
    context.raise_faults()
    return Edit(path.parent, history.files(), {path: history.seen} if history.seen else {})
