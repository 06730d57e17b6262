"""Rows that hold several crews: a column for each trade, or lead and assisting shops."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...domain.case import code_key
from ..formats.sheet import Cell
from ..header import Headings
from ..parse_context import ParseContext, quoted
from ..schema import Schema, name_key
from ..table_reader import Row
from ..values.cells import cell_text, is_readable, says_nothing
from ..values.time_spans import REPEAT
from .mapping import CrewColumns, TableMapping

Columns = Mapping[str, Sequence[Cell]]
CREW_FIELDS = ("shop", "workers", "man_hours")
# What a row's other crews share with its first.
SHARED = (
    *("job", "requirement", "description", "equipment", "periodicity", "interval_hours"),
    *("step", "duration", "elapsed_hours", "boat"),
)
ROLE = re.compile(
    r"(?:(lead|primary|main|1st)|(assist(?:ing|ant)?|asst|support(?:ing)?|second(?:ary)?|2nd|helper"
    r"|other)|(3rd|third))?[ ._-]*(.*?)[ _#-]*(?:\(?([1-9])\)?)?",
    re.I,
)
LEAD_ROLE = (False, 1)
LEAD = re.compile(r"lead|lwc|primary|main|1", re.I)
LABOUR = r"(?:(?:man|person)[ _-]?)?(?:hours|hrs)|m/?h|md|mhrs|(?:man|person)[ _-]?days"
OF_TRADE = {
    name: (
        re.compile(rf"(.+?)[ _(-]+(?:{words})\.?\)?", re.I),
        re.compile(rf"(?:{words})[ _(:-]+(.+?)\)?", re.I),
    )
    for name, words in (("man_hours", LABOUR), ("workers", "men|workers|people|persons"))
}
NO_TRADE = re.compile(
    r"(?<![a-z])(act(ual)?|total|sum|rem(aining)?|plan(ned)?|est(imated?)?|budget(ed)?|earned|spent"
    r"|overtime|ot|st|running|run|elapsed|baseline|used|left|booked|charged|min|max|std|standard"
    r"|regular|per|to|of|no|man|person|work(ed|ing)?|labou?r|down(time)?|forecast|original|last"
    r"|due|interval|duration|lag|float|required|needed|available|clock|time|variance|\d|travel|setup|set-up|wait(ing)?|idle|lost|delay|day|night"
    r"|week|wk|mon|tue|wed|thu|fri|sat|sun|(mon|tues|wednes|thurs|fri|satur|sun)day)(?![a-z])",
    re.I,
)


def crews_in(columns: Columns, headings: Headings) -> tuple[dict[str, str], list[CrewColumns]]:
    """Among these columns: the headings of a lead shop by field, and the crews beside it."""
    lead, assisting = _by_role(columns, headings)
    taken = {*lead.values(), *(x for crew in assisting for x in crew.headings.values())}
    trades: dict[str, dict[str, str]] = defaultdict(dict)
    for heading, cells in columns.items():
        for name, forms in () if heading in taken or headings.field(heading) else OF_TRADE.items():
            found = next(filter(None, (form.fullmatch(heading) for form in forms)), None)
            field = headings.schema["properties"][name]
            is_trade = found and found[1] not in columns and not NO_TRADE.search(found[1])
            if found and is_trade and _mostly_read(cells, field):
                trades[found[1].strip().upper()][name] = heading
    by_trade = [CrewColumns(each, shop) for shop, each in trades.items() if len(trades) > 1]
    return lead, [*by_trade, *assisting]


def _by_role(columns: Columns, headings: Headings) -> tuple[dict[str, str], list[CrewColumns]]:
    roles: dict[tuple[bool, int], dict[str, str]] = defaultdict(dict)
    last_shop = LEAD_ROLE
    for position, heading in enumerate(columns):
        found = ROLE.fullmatch(_spelt_out(REPEAT.sub("", heading)))
        assert found
        is_lead, assists, is_third, rest, number = found.groups()
        name = "shop" if name_key(rest) in ("wc", "shops") else headings.field(rest)
        if REPEAT.search(heading):
            # A repeated heading goes with the shop before it.
            role = (True, -position) if name == "shop" else last_shop
        elif is_lead or assists or is_third or number:
            role = (bool(assists), 3 if is_third else int(number or 1))
        else:
            continue
        if name in CREW_FIELDS:
            roles[role].setdefault(name, heading)
            last_shop = role if name == "shop" else last_shop
    lead = {k: x for k, x in roles.pop(LEAD_ROLE, {}).items() if not REPEAT.search(x)}
    assisting = [CrewColumns(each) for each in roles.values() if "shop" in each]
    return lead if assisting else {}, assisting


def _spelt_out(heading: str) -> str:
    """The Navy's LWC and AWC are the lead and the assisting work center."""
    if not (
        found := re.fullmatch(r"(lwc|awcs?|assist(?:s|ing)?$)[ _-]*(\d?)[ _-]*(.*)", heading, re.I)
    ):
        return heading
    role = "lead" if found[1].lower() == "lwc" else "assist"
    return f"{role} {found[3] or 'shop'} {found[2]}".strip()


def _mostly_read(cells: Sequence[Cell], field: Schema) -> bool:
    filled = [cell for cell in {*cells[:200]} if cell_text(cell) and not says_nothing(cell, field)]
    return 2 * sum(is_readable(cell, field) for cell in filled) >= len(filled)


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
            units |= {own: units[name]} if name in units else {}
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
        figures = {name: cells[name] for name in CREW_FIELDS[1:] if cells.get(name)}
        if (shop := crew.shop if figures else "") or (shop := cells.get("shop") or ""):
            _add(found, {"shop": shop, **figures})
        elif figures:
            told = "is blank beside workers or hours. Name their shop."
            context.fault(row.place(field_of(crew.headings["shop"])), told)
    lead = {name: row[name] for name in CREW_FIELDS if name in row.given}
    trades = {code_key(crew.shop) for crew in crews} - {""}
    if found and trades:
        is_total = "total" in hours_heading.lower() or code_key(lead.get("shop", "")) in {
            "",
            *trades,
        }
        found = _with_lead(lead, found, is_total, row, context)
    elif lead or not found:
        others, found = [*found.values()], {}
        if others and lead.get("man_hours") and not LEAD.search(hours_heading):
            _share_hours(lead, others, "total" in hours_heading.lower(), row, context)
        for each in (lead, *others):
            _add(found, each)
    for number, crew_cells in enumerate(found.values()):
        kept = {x for x in row.given if x in SHARED or (not number and x in blank)} - {*CREW_FIELDS}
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
    key, counted = (
        code_key(lead.get("shop", "")),
        sum(x.get("man_hours", 0) for x in trades.values()),
    )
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
    """A shop that a row names twice works side by side with itself."""
    known = crews.setdefault(code_key(crew.get("shop", "")), crew)
    for name in () if known is crew else crew.keys() - {"shop"}:
        known[name] = known.get(name, 0) + crew[name]
