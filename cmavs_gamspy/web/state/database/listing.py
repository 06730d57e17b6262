"""A database's entries, shops and conditions, as rows of text that can be searched."""

from collections import Counter
from dataclasses import dataclass

from ....database.matching import entries_holding, entries_like
from ....database.reader import Database, Item, prerequisites_of
from ....database.steps import pieces_of
from ....domain.calendar import WEEKDAYS, week_text
from ....domain.case import ANY_STATE, code_key
from ....domain.names import crew_words
from ....domain.phrases import count, one_line
from ....tables.values.cells import cell_text
from .line_reader import Fields
from .open_database import OpenDatabase

NEAREST = 10
Cells = dict[str, str]


@dataclass(frozen=True)
class Listing:
    """`rows` are by code. Unless `is_exact`, none has the words, and they are only the nearest."""

    rows: dict[str, Cells]
    is_exact: bool
    totals: dict[str, int]


def listing(opened: OpenDatabase, kind: str, words: str = "") -> Listing:
    database = opened.read()
    totals = {each: len(items) for each, items in database.items.items()}
    if kind == "jobs":
        exact = entries_holding(database, words)
        found = exact or (entries_like(database, words, NEAREST) if totals[kind] else [])
        return Listing(
            {x.code: _entry(database, x) for x in found}, bool(exact or not found), totals
        )
    uses, rows = _uses(database, kind), {}
    for key, item in database.items[kind].items():
        cells = _shop(item.fields) if kind == "shops" else _condition(database, item)
        cells |= {"code": item.code, "description": _description(item), "uses": str(uses[key])}
        text = " ".join(cells.values()).casefold()
        if all(word in text for word in words.casefold().split()):
            rows[item.code] = cells
    return Listing(rows, True, totals)


def _description(item: Item) -> str:
    return one_line(item.fields.get("description", ""))


def _entry(database: Database, entry: Item) -> Cells:
    fields, steps = entry.fields, entry.fields.get("steps", ())
    crews = crew_words(fields.get("crews", {}), fields["duration"], database.hours_per_day)
    if steps:
        shops = dict.fromkeys(shop for step in steps for shop in step.get("crews", ()))
        crews = f"{count(len(steps), 'step')}: {', '.join(shops)}".strip(": ")
    needs = (
        code if state == "active" else f"{code} inactive"
        for piece in (fields, *steps)
        for code, state in piece.get("conditions", {}).items()
    )
    return {
        "code": entry.code,
        "description": _description(entry),
        **{name: cell_text(fields.get(name)) for name in ("equipment", "duration", "periodicity")},
        "crews": crews,
        "needs": ", ".join(dict.fromkeys(needs)),
        "predecessors": ", ".join(link["entry"] for link in prerequisites_of(fields)),
    }


def _shop(fields: Fields) -> Cells:
    week = [day for day in WEEKDAYS if day in fields.get("workdays", WEEKDAYS)]
    return {
        "workforce": cell_text(fields.get("workforce", "Not set")),
        "week": "Every day" if len(week) == len(WEEKDAYS) else week_text(week).title(),
        "shared": "Shared by boats" if fields.get("shared", True) else "Each boat's own",
    }


def _condition(database: Database, item: Item) -> Cells:
    fields, final = item.fields, item.fields.get("final", ANY_STATE)
    others = [
        other.code
        for other in database.items["conditions"].values()
        if code_key(item.code) in map(code_key, other.fields.get("excludes", ()))
        or code_key(other.code) in map(code_key, fields.get("excludes", ()))
    ]
    return {
        "initial": fields.get("initial", "inactive").capitalize(),
        "final": "Either" if final == ANY_STATE else final.capitalize(),
        "setup": crew_words(fields.get("setup_crews", {}), 1, database.hours_per_day),
        "takedown": crew_words(fields.get("takedown_crews", {}), 1, database.hours_per_day),
        "excludes": ", ".join(others),
    }


def _uses(database: Database, kind: str) -> Counter[str]:
    """How many entries need each shop or condition, by its key."""
    name = "crews" if kind == "shops" else "conditions"
    return Counter(
        key
        for entry in database.items["jobs"].values()
        for key in {
            code_key(code)
            for piece in (entry.fields, *pieces_of(entry.fields))
            for code in piece.get(name, ())
        }
    )
