"""Reads a row that holds several crews as a row for each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...domain.case import code_key
from ..parse_context import ParseContext, quoted
from ..schema import Schema
from ..table_reader import Row
from ..values.time_spans import unit_within
from .crew_columns import CREW_FIELDS
from .mapping import CrewColumns, TableMapping

JOB_TIME = frozenset({"duration", "elapsed_hours"})
# What a row's other crews share with its first.
SHARED = (
    *("job", "requirement", "description", "equipment", "periodicity", "interval_hours"),
    *("step", "boat", *JOB_TIME),
)
# Marks the key of a shop's second crew. No code can hold it.
AGAIN = "\n"
LEAD = re.compile(r"lead|lwc|primary|main|1", re.I)


def field_of(heading: str) -> str:
    return f"crew {quoted(heading)}"


def with_crew_fields(mapping: TableMapping, schema: Schema) -> tuple[TableMapping, Schema]:
    """Gives each column of a crew a field of its own, which is read as the plain one is."""
    fields, columns, places = dict(schema["properties"]), {}, {}
    units, values = dict(mapping.units), dict(mapping.values)
    for crew in mapping.crews:
        for name, heading in crew.headings.items():
            own = field_of(heading)
            fields[own] = {
                k: v for k, v in fields[name].items() if k not in ("x-aliases", "x-guesses")
            }
            columns[own], places[own] = [heading], crew.place
            units |= {own: units[name]} if name in units and not unit_within(heading) else {}
            values |= {own: values[name]} if name in values else {}
    timed = [field_of(x.headings["man_hours"]) for x in mapping.crews if "man_hours" in x.headings]
    by_trade = any(crew.shop for crew in mapping.crews)
    return replace(
        mapping,
        columns={**mapping.columns, **columns},
        places={**mapping.places, **places},
        units=units,
        values=values,
    ), {
        **schema,
        "properties": fields,
        "required": [name for name in schema["required"] if not (by_trade and name == "shop")],
        "x-one-of": [x + timed * ("man_hours" in x) for x in schema.get("x-one-of", ())],
    }


def row_for_each_crew(
    row: Row,
    crews: Sequence[CrewColumns],
    hours_heading: str,
    blank: Mapping[str, object],
    context: ParseContext,
) -> Iterator[Row]:
    """They all keep the row's line. The first is the lead shop's."""
    found: dict[str, dict[str, Any]] = {}
    for crew in crews:
        cells = {name: row[field_of(heading)] for name, heading in crew.headings.items()}
        if cells.get("duration") == 0:
            continue
        figures = {name: cell for name, cell in cells.items() if name != "shop" and cell}
        if (shop := crew.shop if figures else "") or (shop := cells.get("shop") or ""):
            _add(found, {"shop": shop, **figures})
        elif figures:
            told = "is blank beside workers or hours. Name their shop."
            context.fault(row.place(field_of(crew.headings["shop"])), told)
    lead = {name: row[name] for name in CREW_FIELDS if name in row.given}
    trades = {code_key(crew.shop) for crew in crews} - {""}
    # If every assisting shop has its own days, only the lead's row can keep the job's length.
    keeps_length = row.given & JOB_TIME and all("duration" in crew for crew in found.values())
    if found and trades:
        has_own_shop = "shop" in lead and code_key(lead["shop"]) not in trades
        is_total = "total" in hours_heading.lower() or not has_own_shop
        found = _with_lead(lead, found, is_total, row, context)
    elif lead or not found or keeps_length:
        others, found = [*found.values()], {}
        if others and lead.get("man_hours") and not LEAD.search(hours_heading):
            _share_hours(lead, others, "total" in hours_heading.lower(), row, context)
        for each in (lead, *others):
            _add(found, each)
    for number, (key, crew_cells) in enumerate(found.items()):
        kept = {x for x in row.given if x in SHARED or (not number and x in blank)} - {*CREW_FIELDS}
        if "duration" in crew_cells or AGAIN in key:
            kept -= JOB_TIME
        values = {**blank, **{name: row[name] for name in kept}, **crew_cells}
        yield replace(row, values=values, given=frozenset({*kept, *crew_cells}))


def _with_lead(
    lead: dict[str, Any],
    trades: dict[str, dict[str, Any]],
    is_total: bool,
    row: Row,
    context: ParseContext,
) -> dict[str, dict[str, Any]]:
    """The row's plain shop goes first. Of a total, it has what the trades' own columns leave."""
    key = code_key(lead.get("shop", ""))
    counted = sum(crew.get("man_hours", 0) for crew in trades.values())
    if not key and len(trades) == 1:
        (key,) = trades
    if is_total and counted and "man_hours" in lead:
        left = round(lead.pop("man_hours") - counted, 2)
        if left > 0 and key and key not in trades:
            lead["man_hours"] = left
        elif left:
            told = f"is not the sum of the shops' own columns, {counted:g}, which is used."
            context.note(row.place("man_hours"), told)
    if key in trades or (key and lead.keys() > {"shop"} and (not is_total or "man_hours" in lead)):
        return {key: {**lead, **trades.pop(key, {})}, **trades}
    if "shop" in row.typed:
        context.note(row.place("shop"), f"{quoted(row['shop'])} has no hours, and is not booked.")
    elif "workers" in row.typed:
        context.note(row.place("workers"), "is not read, as the row has several shops.")
    return trades


def _share_hours(
    lead: dict[str, Any],
    others: Sequence[dict[str, Any]],
    is_total: bool,
    row: Row,
    context: ParseContext,
) -> None:
    """Man-hours that are not the lead shop's by their heading are those of the whole row."""
    for crew in (x for x in others if "duration" in x):
        hours = crew.get("workers", 1) * crew["duration"] * context.hours_per_day
        crew.setdefault("man_hours", hours)
    own = sum(crew.get("man_hours", 0) for crew in others)
    if own and not (is_total and own < lead["man_hours"]):
        return
    sharing, hours = [lead, *(x for x in others if "man_hours" not in x)], lead["man_hours"] - own
    if sharing[1:]:
        context.note(row.place(), "has several shops, whose workers share its man-hours.")
    workers = sum(crew.get("workers") or 1 for crew in sharing)
    for crew in sharing:
        crew["man_hours"] = hours * (crew.get("workers") or 1) / workers


def _add(crews: dict[str, dict[str, Any]], crew: dict[str, Any]) -> None:
    """A shop that a row names twice works side by side with itself.

    But a second crew with a time of its own stays a row of its own, so that no hours are lost.
    """
    key = code_key(crew.get("shop", ""))
    known = crews.setdefault(key, crew)
    is_timed_apart = "duration" in crew or ("man_hours" in crew and "man_hours" not in known)
    if known is not crew and is_timed_apart:
        known = crews.setdefault(f"{key}{AGAIN}{len(crews)}", crew)
    for name in () if known is crew else crew.keys() - {"shop"}:
        known[name] = known.get(name, 0) + crew[name]
