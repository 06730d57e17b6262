"""`db import`: merges a table into the database, and keeps the planner's own edits."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..domain.case import code_key
from ..domain.errors import refusal
from ..tables.header import MOST_TITLE_ROWS, Headings, refuse_unknown_fields
from ..tables.reading import Reading, did_you_mean, quoted
from ..tables.schema import load_schema
from ..tables.table import Row, open_sheet, read_rows
from ..tables.text import read_text
from ..tables.yaml_text import flow
from .changes import NOUNS, Changes
from .draft import Draft, drafting
from .incoming import Converter, Incoming

SCHEMAS = {"jobs": "requirements", "conditions": "condition_list", "shops": "shops"}
# What each import last said. A field that differs from this has been edited by hand.
LEDGER = "last-import.json"
Ledger = dict[str, dict[str, Any]]


def import_table(
    folder: Path,
    path: Path,
    reading: Reading,
    *,
    columns: Mapping[str, str],
    hours_per_day: float | None = None,
    overwrite: bool = False,
    dry_run: bool = False,
) -> Changes:
    kind, rows = _read(path, columns, reading)
    # A table with faults must not leave an empty database behind.
    with drafting(folder, reading, dry_run or bool(reading.faults)) as draft:
        converter = Converter(draft, reading)
        if kind == "jobs":
            hours = hours_per_day or draft.database.settings.get("hours_per_day", 8)
            items = converter.requirements(rows, hours)
        else:
            items = converter.shops(rows) if kind == "shops" else converter.conditions(rows)
        reading.raise_faults()
        ledger = _read_ledger(folder / LEDGER, reading)
        before, changes = _ledger_bytes(ledger), Changes()
        for item in items:
            _merge(draft, kind, item, ledger, changes, overwrite, path.name)
        _add_strangers(draft, converter, changes)
        files = draft.preview()[1]
        if (after := _ledger_bytes(ledger)) != before:
            files[folder / LEDGER] = after
        if not dry_run:
            draft.save(files)
    return changes


def _read(path: Path, columns: Mapping[str, str], reading: Reading) -> tuple[str, list[Row]]:
    """The kind of table is the one that knows the most of its headings."""
    options = {
        kind: Headings(schema, columns)
        for kind, name in SCHEMAS.items()
        if columns.keys() <= (schema := load_schema(name))["properties"].keys()
    }
    if not options:
        refuse_unknown_fields(columns, load_schema("requirements"))
    sheet = open_sheet(path, next(iter(options.values())), reading)

    def fit(kind: str) -> tuple[int, int]:
        lines = (cells for _, cells in sheet.lines[:MOST_TITLE_ROWS])
        known = max(map(options[kind].count, lines), default=0)
        return known, -len(options[kind].schema["properties"]) if known else 0

    kind = max(options, key=fit)
    return kind, read_rows(sheet, options[kind], reading)


def _merge(
    draft: Draft,
    kind: str,
    item: Incoming,
    ledger: Ledger,
    changes: Changes,
    overwrite: bool,
    source: str,
) -> None:
    key, name = f"{kind} {code_key(item.code)}", f"{NOUNS[kind]} {item.code}"
    last, found = ledger.get(key), draft.get(kind, item.code)
    if found is None and last is not None and not overwrite:
        changes.kept.append(f"{name}: deleted since the last import")
        return
    ledger[key] = (last or {}) | item.fields
    if found is None:
        draft.put(kind, item.code, item.fields | ({"source": source} if kind == "jobs" else {}))
        changes.added.append(name)
        return
    different = {k: v for k, v in item.fields.items() if _plain(v) != _plain(found[1].get(k))}
    changes.same += not different
    for field, new in different.items():
        own = found[1].get(field)
        shown = "blank" if own is None else flow(own)
        if overwrite or _plain(own) == _plain((last or {}).get(field)):
            draft.put(kind, item.code, {field: new})
            changes.changed.append(f"{name}: {field} {shown} → {flow(new)}")
        else:
            changes.kept.append(f"{name}: {field} is {shown}; the table says {flow(new)}")


def _plain(value: Any) -> Any:
    return None if value in ([], {}) else value


def _add_strangers(draft: Draft, converter: Converter, changes: Changes) -> None:
    for kind, strangers in converter.strangers.items():
        known = [item.code for item in draft.database.items[kind].values()]
        lacks = "no workforce" if kind == "shops" else "no crews"
        for code, place in strangers.values():
            if draft.get(kind, code) is None:
                draft.put(kind, code, {})
                changes.added.append(f"{NOUNS[kind]} {code}")
                mend = did_you_mean(code, known, f"Import a table of {kind} to complete it.")
                converter.reading.note(place, f"{quoted(code)} is new, and has {lacks} yet. {mend}")


def _read_ledger(path: Path, reading: Reading) -> Ledger:
    if not path.exists():
        return {}
    text = read_text(path, str(path), reading)
    try:
        return {key: dict(fields) for key, fields in json.loads(text).items()}
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise refusal(
            path,
            "is damaged. Restore it, or delete it: every difference from a table will then "
            "count as your own edit.",
        ) from None


def _ledger_bytes(ledger: Ledger) -> bytes:
    lines = (json.dumps({key: ledger[key]}, ensure_ascii=False)[1:-1] for key in sorted(ledger))
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()
