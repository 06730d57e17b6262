"""What an export's own headings say beyond one field each, where no mapping names the columns."""

import re
from collections.abc import Collection
from dataclasses import replace

from ...domain.errors import Fault, Place
from ...domain.next_steps import ADD_CREW_COLUMNS, NAME_REPEATED_COLUMN, SKIP_INACTIVE
from ...domain.phrases import listed
from ..formats.sheet import Sheet
from ..header import LENGTHS, Headings
from ..parse_context import ParseContext, quoted
from ..schema import Schema, name_key, spellings
from ..values.cells import cell_text
from ..values.time_spans import REPEAT
from .crew_columns import crews_in
from .guesses import (
    LISTS,
    STEP,
    columns_of,
    is_summary_flag,
    likely_shops,
    materials_in,
    repeats,
    suits,
)
from .mapper import Mapper
from .mapping import NO_COLUMN, OPTION, TableMapping

NUMBERED = re.compile(r"(.*?)[ _#]*\(?\d\)?")


def with_inferred_columns(mapping: TableMapping, block: Sheet, headings: Headings) -> TableMapping:
    """Adds further crews, numbered columns of predecessors, Project's column Summary, and the
    operation numbers of orders that are to be packages.
    """
    if mapping.names_every_column:
        return mapping
    named = {*map(name_key, mapping.headings)}
    free = {x: cells for x, cells in columns_of([block]).items() if name_key(x) not in named}
    fields, found, crews = headings.schema["properties"], {}, mapping.crews
    if "x-crews" in headings.schema and not crews and mapping.columns.get("shop") != [NO_COLUMN]:
        lead, crews = crews_in(free, headings)
        plain = headings.positions([*free])
        found = {name: [heading] for name, heading in lead.items() if name not in plain}
    for name in fields.keys() & LISTS:
        numbered = [
            x for x in free if (n := NUMBERED.fullmatch(x)) and headings.field(n[1]) == name
        ]
        if numbered:
            found[name] = [x for x in free if headings.field(x) == name] + numbered
    if "is_summary" in fields and (flags := [x for x in free if is_summary_flag(x, free[x])]):
        found["is_summary"] = flags
    steps = [x for x in free if STEP.fullmatch(x) and not headings.field(x)]
    order = mapping.columns.get("package", ())
    if steps and order and "job" not in mapping.columns and headings.field(order[0]) == "job":
        found["job"] = [*order, steps[0]]
    places = {**dict.fromkeys(found, OPTION), **mapping.places}
    return replace(mapping, columns={**found, **mapping.columns}, crews=crews, places=places)


def schema_for(
    block: Sheet, mapping: TableMapping, schema: Schema, context: ParseContext
) -> Schema:
    """Leaves unread the fields that this table's headings only seem to name.

    A heading that is older than a field keeps its meaning: `Finish by` is a due date. And dates
    give a duration only if some row has no other.
    """
    fields, headings = dict(schema["properties"]), Headings(schema)
    line, header = block.lines[0][0], [*map(cell_text, block.lines[0][1])]
    for heading in header:
        name = headings.field(heading) or ""
        is_asked_for = name in header or name in mapping.fields
        if "x-exact-heading" in fields.get(name, ()) and not is_asked_for:
            del fields[name]
            if not (name_key(heading) in spellings(fields) or mapping.file):
                told = f"{quoted(heading)} is read as {name} only if it is headed `{name}`."
                context.note(Place(block.name, line), told)
    known = {name: header[n] for name, n in headings.positions(header).items()}
    known |= {name: each[0] for name, each in mapping.columns.items()}
    columns = columns_of([block])
    lengths = [columns[known[x]] for x in LENGTHS if known.get(x) in columns]
    if dated := [x for x in ("start", "finish") if x in known and x not in mapping.fields]:
        rows = zip(columns[known[dated[0]]], *lengths, strict=True)
        is_needed = dated[1:] and any(when and not any(map(cell_text, x)) for when, *x in rows)
        if lengths and not is_needed:
            fields |= {name: {**fields[name], "x-unread": True} for name in dated}
            told = (
                f"{listed(quoted(known[x]) for x in dated)} set no dates: the plan finds its own."
            )
            context.notes += [Fault(Place(block.name, line), told)] * (not mapping.file)
    if "no" in (cell_text(x).casefold() for x in columns.get("Active", ())) and not mapping.only:
        told = context.front_end.tell("has rows whose Active is No.", SKIP_INACTIVE)
        context.note(Place(block.name, line), told)
    return {**schema, "properties": fields}


def doubtful_columns(mapper: Mapper, unread: Collection[str]) -> dict[str, str]:
    """By field: an `unread` column that may hold it, or one that is read as it and may not."""
    mapping, known = mapper.mapping, mapper.headings.schema["properties"]
    if mapping.file:
        return {}
    fields = {*mapper.positions, *mapping.fields}
    fields |= {"shop", "workers"} if any(crew.shop for crew in mapping.crews) else set()
    whole = columns_of([mapper.source])
    columns = {x: cells for x, cells in whole.items() if x in unread}
    is_merged = repeats(whole.get(mapper.heading_of("job"), ()))

    def named_like(name: str) -> list[str]:
        words = [*map(name_key, known[name]["x-guesses"])]
        like = (x for x in columns if name_key(x) in words and suits(columns[x], name, known[name]))
        return sorted(like, key=lambda heading: words.index(name_key(heading)))

    has_crews = not fields.isdisjoint(("workers", "man_hours"))
    likely = (x for x in likely_shops(columns) if has_crews or repeats(columns[x]))
    found = {
        "shop": [*named_like("shop"), *likely],
        "workers": named_like("workers") if "man_hours" in fields else [],
        "description": named_like("description") if is_merged else [],
    }
    misread = materials_in(whole, mapper.headings)
    return {name: each[0] for name, each in found.items() if each and name not in fields} | {
        name: heading
        for name, heading in misread.items()
        if name not in mapping.fields and mapper.heading_of(name) == heading
    }


def check_repeated_headings(mapper: Mapper, unread: Collection[str]) -> None:
    """Of two columns with one heading, the second is never dropped in silence."""
    columns, source = columns_of([mapper.source]), mapper.source
    for heading in filter(REPEAT.search, unread):
        first = next((x for x in columns if name_key(x) == name_key(REPEAT.sub("", heading))), "")
        names = [
            x for x, at in mapper.positions.items() if first in map(mapper.header.__getitem__, at)
        ]
        pairs = zip(columns.get(first, ()), columns[heading], strict=False)
        if not names or all(cell_text(other) in ("", cell_text(one)) for one, other in pairs):
            continue
        place = Place(source.name, source.lines[0][0])
        is_chosen = mapper.mapping.names_every_column or names[0] in mapper.mapping.columns
        is_harmless = is_chosen or names[0] == "description"
        fix = "The first is read." if is_harmless else "Rename one."
        told = f"has two columns headed {quoted(first)}, which differ. {fix}"
        told = mapper.context.front_end.tell(told, NAME_REPEATED_COLUMN, heading=quoted(heading))
        (mapper.context.note if is_harmless else mapper.context.fault)(place, told)


def note_new_crews(mapper: Mapper, unread: Collection[str]) -> None:
    """Next month's file may have a column for one more trade than its mapping."""
    sheet = mapper.source
    crews = crews_in(columns_of([sheet]), mapper.headings)[1]
    if new := [quoted(x) for crew in crews for x in crew.headings.values() if x in unread]:
        told = f"has work in columns that are not read, and it is not booked: {listed(new)}."
        place = Place(sheet.name, sheet.lines[0][0])
        mapper.context.note(place, mapper.context.front_end.tell(told, ADD_CREW_COLUMNS))
