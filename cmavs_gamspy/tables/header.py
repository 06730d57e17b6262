"""Finds a table's header row, and which field each column holds."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..domain.errors import Place, input_error
from ..domain.phrases import listed
from .formats.sheet import Cell, Sheet
from .parse_context import ParseContext, closest, quoted
from .schema import Schema, name_key, spellings
from .values.cells import cell_text
from .values.time_spans import split_unit, unit_named

MOST_TITLE_ROWS = 30
MISSPELLING = 70
UNIT_HEADING = re.compile(r"(.*?)[\s_-]*(?:units?|un\.?|uom|unit of measure)", re.I)
REMARK = re.compile(
    r"\s*[(\[](days?|[$€£#]|usd|eur|gbp|no\.?|fte|y/n|yes/no|1-4|optional|required|workers)[)\]]$",
    re.I,
)


@dataclass(frozen=True)
class Header:
    """`index` counts the sheet's filled lines. `complete`: no required field is absent.

    A field's unit of time may be in its heading, or in one of the `unit_columns`.
    """

    index: int
    columns: Mapping[str, int]
    width: int
    complete: bool
    spare: Mapping[str, int]
    units: Mapping[str, str]
    unit_columns: Mapping[str, int]


class Headings:
    """The headings that a schema accepts. Those in `also` help to find the header, and no more."""

    def __init__(self, schema: Schema, also: Iterable[str] = ()) -> None:
        self.schema = schema
        self.names = spellings(schema["properties"])
        self.also = {name_key(heading) for heading in also}

    def field(self, cell: Cell) -> str | None:
        text = cell_text(cell)[:200]
        if name := self.names.get(name_key(text)):
            return name
        stem, unit = split_unit(text)
        if unit and self.is_time(name := self.names.get(name_key(stem))):
            return name
        return self.names.get(name_key(REMARK.sub("", text)))

    def is_time(self, name: str | None) -> bool:
        return "x-unit" in self.schema["properties"].get(name, ())

    def count(self, cells: Sequence[Cell]) -> int:
        keys = {name_key(cell) for cell in cells[:200]} & self.also if self.also else ()
        return len({self.field(cell) for cell in cells[:200]} - {None}) + 2 * len(keys)

    def lacking(self, fields: Collection[str]) -> list[str]:
        """The fields that must have a column, and have none. Of some, any one will do."""
        schema = self.schema
        needed = [
            [name]
            for name, field in schema["properties"].items()
            if name in schema["required"] or field.get("x-heading-required")
        ]
        groups = needed + schema.get("x-one-of", [])
        return [listed(group, last="or") for group in groups if set(group).isdisjoint(fields)]

    def row_in(self, sheet: Sheet) -> int:
        """The index of the header: the first of the top lines that holds the most headings."""
        counts = [self.count(cells) for _, cells in sheet.lines[:MOST_TITLE_ROWS]]
        if not any(counts):
            number, cells = sheet.lines[0] if sheet.lines else (1, ())
            found = (
                f"It begins {quoted(','.join(map(cell_text, cells)))}" if cells else "It is empty"
            )
            raise input_error(
                Place(sheet.name, number),
                f"has no header row. {found}. Begin it with the headings "
                f"{listed(self.lacking([]))}.",
            )
        return counts.index(max(counts))


def find_header(
    sheet: Sheet, headings: Headings, context: ParseContext, own: Collection[int] = ()
) -> Header:
    """`own` are the positions of columns that only seem to be fields."""
    index = headings.row_in(sheet)
    number, cells = sheet.lines[index]
    place = Place(sheet.name, number)
    columns: dict[str, int] = {}

    def rank(position: int) -> tuple[bool, bool]:
        """A field's own name outranks another spelling of it, which is then a spare column."""
        name = headings.field(cells[position])
        return name_key(cells[position]) != name_key(name), cells[position] != name

    for position in sorted(set(range(len(cells))).difference(own), key=rank):
        cell = cells[position]
        if not (name := headings.field(cell)):
            continue
        first = cells[columns.setdefault(name, position)]
        twice = columns[name] != position and name_key(first) == name_key(cell)
        if twice and not headings.schema.get("x-export"):
            both = f"{quoted(first)} and {quoted(cell)} are both the column {name}."
            context.fault(place, f"{both} Delete or rename one.")
    times = {position: name for name, position in columns.items() if headings.is_time(name)}
    units = {
        name: unit for n, name in times.items() if (unit := split_unit(cell_text(cells[n]))[1])
    }
    unit_columns = {
        name: position
        for position, owner in unit_columns_of(sheet, index, headings.field).items()
        if (name := times.get(owner)) and position not in columns.values()
    }
    fields = headings.schema["properties"]
    unit_columns |= {
        fields[n]["x-unit-of"]: at for n, at in columns.items() if "x-unit-of" in fields[n]
    }
    used = {*columns.values(), *unit_columns.values()}
    spare = {cell_text(c): n for n, c in enumerate(cells) if n not in used and cell_text(c)}
    lacking = headings.lacking(columns)
    _report_columns(list(spare), lacking, columns, headings, place, context)
    return Header(index, columns, len(cells), not lacking, spare, units, unit_columns)


def unit_columns_of(
    sheet: Sheet, index: int, field: Callable[[Cell], str | None]
) -> dict[int, int]:
    """For each column of units, the column that it is of: the one that it names, or that before."""
    (_, cells), *body = sheet.lines[index:]
    found = {}
    for position, cell in enumerate(cells):
        if heading := UNIT_HEADING.fullmatch(cell_text(cell)[:200]):
            stem = heading[1]
            named = (
                n
                for n, other in enumerate(cells)
                if name_key(other) == name_key(stem) or field(other) == (field(stem) or "")
            )
            owner = next(named, None) if stem else None
            words = (row[position] for _, row in body if position < len(row))
            if owner is not None or any(map(unit_named, words)):
                found[position] = position - 1 if owner is None else owner
    return found


def _report_columns(
    spare: Sequence[str],
    lacking: Sequence[str],
    found: Collection[str],
    headings: Headings,
    place: Place,
    context: ParseContext,
) -> None:
    """A column of the planner's own is never a fault, however like one of ours it is."""
    absent = {name: f for name, f in headings.schema["properties"].items() if name not in found}
    own_names, wanted = [name_key(name) for name in absent], spellings(absent)
    guesses = {name_key(x): name for name, f in absent.items() for x in f.get("x-guesses", ())}
    like = {}
    for heading in spare:
        key = name_key(heading)
        near = closest(key, own_names, MISSPELLING) or closest(key, wanted, MISSPELLING + 15)
        near = near or next((name for name in own_names if key.startswith(name)), None)
        like[heading] = wanted[near] if near else guesses.get(key)
    for name in lacking:
        if heading := next((heading for heading in spare if like[heading] == name), ""):
            fix = f"Did you mean {quoted(name)}?"
            context.fault(place, f"the column {quoted(heading)} is not known. {fix}")
        else:
            context.fault(place, f"has no column {name}. Add one with that heading.")
    for heading in [each for each in like if headings.field(each) in absent]:
        del like[heading]
        told = f"is not read, as its cells are not in the form of {headings.field(heading)}"
        context.note(place, f"the column {quoted(heading)} {told}. If it is that, fix its cells.")
    unread = [
        quoted(heading) + (f" (to use it, head it {name})" if name else "")
        for heading, name in like.items()
        if name not in lacking
    ]
    if unread:
        context.note(place, f"not read, as cmavs has no such column: {listed(unread, 30)}.")
