"""`db import`: merges a table into the database, and keeps the planner's own edits."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from ..domain.calendar import week_text
from ..domain.case import code_key
from ..domain.errors import Place, input_error
from ..domain.given_days import Elapsed
from ..domain.names import crew_words
from ..domain.phrases import figure
from ..domain.written import NOUNS, ChangeLog
from ..tables.formats.encodings import read_text
from ..tables.header import MOST_TITLE_ROWS, Headings
from ..tables.mappings.exports import Export, ExportTable, OpenExport
from ..tables.parse_context import ParseContext, did_you_mean, quoted
from ..tables.schema import load_schema
from ..tables.writing.writer import write
from ..tables.yaml_files.writer import flow
from .import_checks import (
    former_ids,
    note_doubtful_intervals,
    note_missing_entries,
    note_undated_work,
    refuse_copied_sheets,
    refuse_reused_numbers,
)
from .import_history import history_edit, without_history
from .import_rows import ImportedItem, RowConverter
from .machine_sheets import with_optional_ids
from .reader import Database
from .references import with_current_codes
from .steps import Fields, step_wordings
from .transaction import Transaction, open_transaction

SCHEMAS = {"jobs": "requirements", "conditions": "condition_list", "shops": "shops"}
# What each import last said. A field that differs from this has been edited by hand.
LEDGER = "last-import.json"
WORK = ("steps", "duration", "crews", "crew_sizes", "conditions")
Ledger = dict[str, dict[str, Any]]


def import_table(
    folder: Path,
    export: Export,
    context: ParseContext,
    *,
    hours_per_day: float | None = None,
    overwrite: bool = False,
    dry_run: bool = False,
    history: Path | None = None,
    before_writing: Callable[[], None] = lambda: None,
) -> ChangeLog:
    kind, opened = _open(export, context)
    if history and kind != "jobs":
        raise input_error(history, f"is not written from a table of {kind}. Leave it out.")

    @cache
    def table() -> ExportTable:
        context.hours_per_day = hours_per_day or context.hours_per_day
        schema = load_schema(SCHEMAS[kind])
        schema = with_optional_ids(schema) if kind == "jobs" and opened.sheets[1:] else schema
        return export.read(opened, schema if history else without_history(schema), context)

    # A table with faults must not leave an empty database behind.
    is_doomed = not folder.exists() and table().rows and context.faults
    with open_transaction(folder, context, dry_run or bool(is_doomed)) as transaction:
        transaction.database.lend_units(context)
        if hours_per_day not in (None, usual := transaction.database.hours_per_day):
            context.note(
                Place(str(folder)),
                f"has a day of {figure(usual)} hours, by which its short jobs are shown in "
                f"man-hours. If its day is {figure(hours_per_day or usual)}, put that under "
                "`hours_per_day` in database.yaml.",
            )
        converter = RowConverter(transaction, context)
        if kind == "jobs":
            refuse_copied_sheets(table(), export.mapping, context)
            apart, may_be_slips = table().keeps_operations_apart, not export.mapping.operations
            items = converter.requirements(table().rows, apart, may_be_slips)
            if not overwrite:
                refuse_reused_numbers(items, transaction, context)
        else:
            items = (converter.shops if kind == "shops" else converter.conditions)(table().rows)
        context.raise_faults()
        former = former_ids(items, converter.codes, transaction, context) if converter.codes else {}
        note_missing_entries(items, export.path, transaction, context)
        ledger = _read_ledger(folder / LEDGER, context)
        before, changes = _ledger_bytes(ledger), ChangeLog()
        for item in items:
            _merge(transaction, kind, item, ledger, changes, overwrite, export.path.name)
        _add_unknown(transaction, converter, changes)
        changes.reconciliation = table().reconciliation(
            {item.code: item.rows for item in items},
            context,
            hours=[item.hours(context.hours_per_day) for item in items if item.work],
            nouns=("entry", "entries") if kind == "jobs" else (NOUNS[kind], kind),
        )
        note_doubtful_intervals(items, context)
        note_undated_work(items, table().name, transaction, context)
        edits = [history_edit(history, items, former, changes, context)] if history else []
        files = transaction.preview()[1]
        if (after := _ledger_bytes(ledger)) != before:
            files[folder / LEDGER] = after
        if not dry_run:
            before_writing()
            write(transaction.as_edit(files), *edits)
    return changes


def _open(export: Export, context: ParseContext) -> tuple[str, OpenExport]:
    """The kind of table is the one that knows the most of its headings, and lacks none."""
    mapping = export.mapping
    options = {
        kind: Headings(schema)
        for kind, name in SCHEMAS.items()
        if mapping.fields <= (schema := load_schema(name))["properties"].keys()
    } or {"jobs": Headings(load_schema("requirements"))}
    opened = export.open(next(iter(options.values())).schema, context)

    def fit(kind: str) -> tuple[int, int]:
        headings = options[kind]
        header = max(
            (cells for _, cells in opened.best.lines[:MOST_TITLE_ROWS]), key=headings.count
        )
        seen = () if mapping.names_every_column else filter(None, map(headings.field, header))
        fields = {*seen, *mapping.fields}
        return len(fields), 0 if headings.lacking(fields) else 1 + list(SCHEMAS).index(kind)

    return max(options, key=fit), opened


def _value_words(field: str, fields: Mapping[str, Any], hours_per_day: float) -> str:
    if (value := fields.get(field)) is None:
        return "blank"
    if field.endswith(("crews", "crew_sizes")) and value:
        return crew_words(value, fields.get("duration", 1), hours_per_day)
    if field == "workdays":
        return week_text(value)
    return flow(value)


def _merge(
    transaction: Transaction,
    kind: str,
    item: ImportedItem,
    ledger: Ledger,
    changes: ChangeLog,
    overwrite: bool,
    source: str,
) -> None:
    database, found = transaction.database, transaction.get(kind, item.code)
    name = f"{NOUNS[kind]} {found[0] if found else item.code}"
    keys = _ledger_keys(database, kind, item.code)
    last = next((with_current_codes(database, kind, ledger[x]) for x in keys if x in ledger), None)
    if found is None and last is not None and not overwrite:
        changes.kept.append(f"{name}: deleted since the last import")
        return
    for key in {keys[0], *(key for key in keys if key in ledger)}:
        ledger[key] = (last or {}) | _as_json(item.fields)
    if found is None:
        transaction.put(
            kind, item.code, item.fields | ({"source": source} if kind == "jobs" else {})
        )
        changes.added.append(name)
        return
    different = {k: v for k, v in item.fields.items() if _plain(v) != _plain(found[1].get(k))}
    changes.same += not different
    if _same_steps(found[1].get("steps"), different.get("steps"), (last or {}).get("steps")):
        steps = zip(found[1]["steps"], different.pop("steps"), (last or {})["steps"], strict=True)
        merged = [
            _merged_step(f"{name}, step {number}", *versions, changes, overwrite, transaction)
            for number, versions in enumerate(steps, 1)
        ]
        if _as_json(merged) != _as_json(found[1]["steps"]):
            transaction.put(kind, item.code, {"steps": merged})
    is_edited = {k: _plain(found[1].get(k)) != _plain((last or {}).get(k)) for k in different}
    if "steps" in different and not (found[1].get("steps") and different["steps"]):
        # An entry gains or loses its steps as a whole, or not at all.
        is_edited["duration"] = found[1].get("duration") not in (None, (last or {}).get("duration"))
        is_edited |= dict.fromkeys(WORK, any(is_edited.get(name) for name in WORK))
    old = dict(found[1])
    for field, new in different.items():
        shown, wanted = (
            _value_words(field, fields, transaction.database.hours_per_day)
            for fields in (old, {**old, **item.fields})
        )
        if overwrite or not is_edited[field]:
            transaction.put(kind, item.code, {field: new})
            changes.changed.append(f"{name}: {field} {shown} → {wanted}")
        else:
            changes.kept.append(f"{name}: {field} is {shown}; the table says {wanted}")


def _ledger_keys(database: Database, kind: str, code: str) -> list[str]:
    """The table's code first. An earlier table may have had another of the item's codes."""
    item = database.find(kind, code)
    others = (item.code, *item.fields.get("formerly", ())) if item else ()
    codes = [code, *(each for each in others if database.find(kind, each) is item)]
    return [f"{kind} {code_key(each)}" for each in codes]


def _same_steps(*versions: Sequence[Fields] | None) -> bool:
    """Whether all have steps, of the same wordings in the same order."""
    return all(versions) and len({(*step_wordings({"steps": each}),) for each in versions}) == 1


def _merged_step(
    name: str,
    ours: Fields,
    theirs: Fields,
    last: Fields,
    changes: ChangeLog,
    overwrite: bool,
    transaction: Transaction,
) -> dict[str, Any]:
    """Takes each of the table's values, except where the planner has edited that one."""
    merged = dict(ours)
    for field in {**theirs, **last}:
        if _plain(theirs.get(field)) == _plain(ours.get(field)):
            continue
        hours = transaction.database.hours_per_day
        shown, wanted = (_value_words(field, each, hours) for each in (ours, theirs))
        if overwrite or _plain(ours.get(field)) == _plain(last.get(field)):
            merged[field] = theirs.get(field)
            changes.changed.append(f"{name}: {field} {shown} → {wanted}")
        else:
            changes.kept.append(f"{name}: {field} is {shown}; the table says {wanted}")
    return {field: value for field, value in merged.items() if value is not None}


def _plain(value: Any) -> Any:
    return None if value in ([], {}) else _as_json(value)


def _as_json(value: Any) -> Any:
    """An elapsed lag becomes its text, as JSON would take it for a plain number."""
    if isinstance(value, Mapping):
        return {key: _as_json(each) for key, each in value.items()}
    if isinstance(value, list):
        return [*map(_as_json, value)]
    return str(value) if isinstance(value, Elapsed) else value


def _add_unknown(transaction: Transaction, converter: RowConverter, changes: ChangeLog) -> None:
    for kind, unknown in converter.unknown.items():
        known = [item.code for item in transaction.database.items[kind].values()]
        lacks = "no workforce" if kind == "shops" else "no crews"
        for code, place in unknown.values():
            if transaction.get(kind, code) is None:
                transaction.put(kind, code, {})
                changes.added.append(f"{NOUNS[kind]} {code}")
                fix = did_you_mean(code, known, f"Import a table of {kind} to complete it.")
                converter.context.note(place, f"{quoted(code)} is new, and has {lacks} yet. {fix}")


def _read_ledger(path: Path, context: ParseContext) -> Ledger:
    if not path.exists():
        return {}
    text = read_text(path, str(path), context)
    try:
        return {key: dict(fields) for key, fields in json.loads(text).items()}
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise input_error(
            path,
            "is damaged. Restore it, or delete it: every difference from a table will then "
            "count as your own edit.",
        ) from None


def _ledger_bytes(ledger: Ledger) -> bytes:
    lines = (json.dumps({key: ledger[key]}, ensure_ascii=False)[1:-1] for key in sorted(ledger))
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()
