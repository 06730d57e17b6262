"""Finds a table's header row, and which field each column holds."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..domain.errors import Place, input_error
from ..domain.phrases import listed
from .formats.sheet import Cell, Sheet
from .parse_context import ParseContext, closest, quoted
from .schema import Schema, name_key, spellings
from .unit_columns import unit_columns_of
from .values.cells import cell_text
from .values.time_spans import IN_BRACKETS, LABOUR, RATE, split_unit

MOST_TITLE_ROWS = 30
MISSPELLING = 70
FINISH = re.compile(r"fin|end", re.I)
LENGTHS = ("duration", "elapsed_hours", "man_hours")
# None of these is ever suggested for a column of finishes.
START_LIMITS = ("earliest", "latest", "pin")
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
        stem, unit = split_unit(text)
        timed = self.names.get(name_key(stem)) if unit else None
        # `Work (days)` and `Duration (man-days)` are labour, though `Work days` is a duration.
        is_labour = (timed == "man_hours" and IN_BRACKETS.fullmatch(text)) or LABOUR.search(text)
        if is_labour and timed in LENGTHS and self.is_time("man_hours"):
            return "man_hours"
        if name := self.names.get(name_key(text)):
            return None if RATE.search(text) and name in LENGTHS else name
        if self.is_time(timed):
            return timed
        return self.names.get(name_key(REMARK.sub("", text)))

    def is_time(self, name: str | None) -> bool:
        return "x-unit" in self.schema["properties"].get(name, ())

    def positions(self, cells: Sequence[Cell]) -> dict[str, int]:
        """The column of each field. A field's own name outranks another spelling of it."""
        found = [(name, n) for n, cell in enumerate(cells) if (name := self.field(cell))]
        found.sort(key=lambda x: (name_key(cells[x[1]]) != name_key(x[0]), cells[x[1]] != x[0]))
        columns: dict[str, int] = {}
        for name, position in found:
            columns.setdefault(name, position)
        return columns

    def count(self, cells: Sequence[Cell]) -> int:
        keys = {name_key(cell) for cell in cells[:200]} & self.also if self.also else ()
        return len({self.field(cell) for cell in cells[:200]} - {None}) + 2 * len(keys)

    def lacking(self, fields: Collection[str]) -> list[str]:
        return [listed(group, last="or") for group in self.lacking_groups(fields)]

    def lacking_groups(self, fields: Collection[str]) -> list[list[str]]:
        """The fields that must have a column, and have none. Of each group, any one will do."""
        schema = self.schema
        fields = {*fields, *["duration"] * {"start", "finish"}.issubset(fields)}
        needed = [
            [name]
            for name, field in schema["properties"].items()
            if name in schema["required"] or field.get("x-heading-required")
        ]
        groups = needed + schema.get("x-one-of", [])
        return [group for group in groups if set(group).isdisjoint(fields)]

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
    columns = headings.positions([None if n in own else cell for n, cell in enumerate(cells)])
    for position, cell in enumerate(() if headings.schema.get("x-export") else cells):
        name = None if position in own else headings.field(cell)
        if name and columns[name] != position and name_key(cells[columns[name]]) == name_key(cell):
            both = f"{quoted(cells[columns[name]])} and {quoted(cell)} are both the column {name}."
            context.fault(place, f"{both} Delete or rename one.")
    units = {
        name: unit
        for name, position in columns.items()
        if headings.is_time(name) and (unit := split_unit(cell_text(cells[position]))[1])
    }
    unit_columns = unit_columns_of(sheet, index, columns, headings.schema, context)
    fields = headings.schema["properties"]
    unit_columns |= {
        fields[n]["x-unit-of"]: at for n, at in columns.items() if "x-unit-of" in fields[n]
    }
    used = {*columns.values(), *unit_columns.values()}
    spare = {cell_text(c): n for n, c in enumerate(cells) if n not in used and cell_text(c)}
    lacking = headings.lacking(columns)
    _report_columns(list(spare), lacking, columns, headings, place, context)
    return Header(index, columns, len(cells), not lacking, spare, units, unit_columns)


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
        name = guesses.get(key) or (wanted[near] if near else None)
        like[heading] = None if name in START_LIMITS and FINISH.search(heading) else name
    for needed in lacking:
        if heading := next((heading for heading in spare if like[heading] == needed), ""):
            fix = f"Did you mean {quoted(needed)}?"
            context.fault(place, f"the column {quoted(heading)} is not known. {fix}")
        else:
            context.fault(place, f"has no column {needed}. Add one with that heading.")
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
