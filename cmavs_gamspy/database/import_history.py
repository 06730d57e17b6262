"""The dates last done in a table of requirements, as rows of a boat's history."""

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ..domain.case import code_key
from ..domain.errors import Place, input_error
from ..domain.phrases import listed
from ..domain.written import ChangeLog
from ..tables.formats.sheet import Cell
from ..tables.parse_context import ParseContext
from ..tables.schema import Schema, load_schema
from ..tables.table_reader import Row
from ..tables.values.cells import cell_text
from ..tables.writing.row_updates import TableFile
from ..tables.writing.writer import Edit
from .building.due_maintenance import history_date
from .import_rows import ImportedItem


class _Record(NamedTuple):
    """When work was last done, and the machine's running hours then."""

    on: date | None = None
    hours: float | None = None

    def cells(self) -> dict[str, Cell]:
        return {"last_done": self.on, "last_done_hours": self.hours}


NO_RECORD = _Record()
# What only the history says of a piece of work.
ENTERED = ("due", "running_hours", "read_on", "daily_hours")


def without_history(schema: Schema) -> Schema:
    """Dates that nobody asked for must not stop an import."""
    fields = schema["properties"].items()
    return {**schema, "properties": {k: {**x, "x-unread": "x-history" in x} for k, x in fields}}


def history_edit(
    path: Path,
    items: Sequence[ImportedItem],
    former_ids: Mapping[str, str | None],
    changes: ChangeLog,
    context: ParseContext,
) -> Edit:
    """The later of the table's record and the history's stands. On one date, the history's does.

    `former_ids` has each id that now means other work, with the id that this work had, if any.
    """
    if not any("last_done" in row.columns for item in items for row in item.rows):
        raise input_error(path, "needs a column for last_done in the table. Name it in a mapping.")
    history, today = TableFile(path, load_schema("history"), context), date.today()
    dated = [(_record_of([row], today, context), row) for row in history.rows]
    dated.sort(key=lambda each: each[0].on or date.min)
    known = {code_key(row["requirement"]): (record, row) for record, row in dated}
    followed = {code_key(former) for former in former_ids.values() if former}
    declined = []
    for item in items:
        stored, old = known.get(code_key(item.code), (NO_RECORD, None))
        former = former_ids.get(item.code, item.code)
        before, own = known.get(code_key(former or ""), (NO_RECORD, None))
        typed = _record_of(item.rows, today, context)
        record = _later(typed, before)
        if typed.on and record.on != typed.on:
            declined.append(f"{item.code} ({record.on}, not {typed.on})")
        elif typed.on and typed.hours not in (None, record.hours):
            declined.append(f"{item.code} ({record.hours:g} hours, not {typed.hours:g})")
        entered = {name: own[name] if own else None for name in ENTERED}
        entered |= {"due": None} if record.on != before.on else {}
        cells = {k: x for k, x in entered.items() if x != (old[k] if old else None)}
        if old and old is not own and code_key(item.code) not in followed:
            _note_replaced(old, {**cells, **record.cells()}, context)
        if cells or record != stored or (old is None and "periodicity" in item.fields):
            cells |= record.cells()
            history.put(old, cells if old else {"requirement": item.code, **cells})
            changes.history.append(f"{item.code}: last done {record.on or 'on no known date'}")
    if declined:
        told = f"keeps these, though the table differs: {listed(declined)}."
        context.note(Place(str(path)), f"{told} If the table is right, correct them here.")
    has_hours = any("last_done_hours" in row.given for item in items for row in item.rows)
    if has_hours and history.rows and "last_done_hours" not in history.rows[0].columns:
        told = (
            "has no column last_done_hours, so the hours are not kept. Add one, and import again."
        )
        context.note(Place(str(path)), told)
    context.raise_faults()
    return Edit(path.parent, history.files(), {path: history.seen} if history.seen else {})


def _note_replaced(row: Row, cells: Mapping[str, Cell], context: ParseContext) -> None:
    """No other row takes these values over, so the note is all that keeps them."""
    lost = [
        f"{name} {cell_text(row[name])}"
        for name in row.columns
        if name in row.given and cell_text(cells.get(name, row[name])) != cell_text(row[name])
    ]
    if lost:
        told = f"{row['requirement']} now seems to be other work, and loses {listed(lost, 6)}."
        context.note(row.place(), f"{told} If the work is still wanted, enter that on its row.")


def _record_of(rows: Sequence[Row], today: date, context: ParseContext) -> _Record:
    dates = {history_date(row, "last_done", today, context) for row in rows}
    if len(dates - {None}) > 1:
        told = "differs among the rows of one requirement. The earliest date is used."
        context.note(rows[0].place("last_done"), told)
    hours = (row["last_done_hours"] for row in rows if "last_done_hours" in row.given)
    return _Record(min(filter(None, dates), default=None), min(hours, default=None))


def _later(table: _Record, history: _Record) -> _Record:
    """Hours with no date are compared with hours. They never displace a date that has none."""
    if table.on and table.on == history.on and history.hours is not None:
        return history
    if table.on:
        return table if table.on >= (history.on or date.min) else history
    if history.hours is None:
        return history if history.on else table
    return history._replace(hours=max(history.hours, table.hours or 0))
