"""A mapping with our best guesses at a table's columns, for the planner to correct."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from ...domain.errors import InputError
from ..formats.sheet import Sheet
from ..header import LENGTHS, Headings
from ..odd_rows import PLAIN
from ..parse_context import ParseContext
from ..unit_columns import unit_columns_of
from ..values.cells import cell_text
from ..values.periodicity import could_all_be_months
from ..values.time_spans import unit_within
from ..writing.writer import Edit, write
from ..yaml_files.writer import block, flow
from .crew_columns import crews_in
from .guesses import columns_of, guessed_columns, guessed_priorities
from .mapping import ALL_SHEETS, SHEET_NAME, CrewColumns

# For a table of planned maintenance that says only what is due, and how often.
STAND_INS: dict[str, str | int] = {"shop": "SHIP", "workers": 1, "duration": 1}


class Draft:
    """`guesses` has the headings of each field, and `crews` the columns of further crews."""

    def __init__(self, blocks: Sequence[Sheet], headings: Headings) -> None:
        self.blocks, self.headings = blocks, headings
        self.fields = headings.schema["properties"]
        self.columns = columns_of(blocks)
        has_crews = "x-crews" in headings.schema
        lead, self.crews = crews_in(self.columns, headings) if has_crews else ({}, [])
        taken = {*lead.values(), *(x for crew in self.crews for x in crew.headings.values())}
        free = {heading: cells for heading, cells in self.columns.items() if heading not in taken}
        self.guesses, self.doubtful = guessed_columns(free, headings)
        self.guesses |= {name: [heading] for name, heading in lead.items()}
        if any(crew.shop for crew in self.crews):
            for name in ("shop", "man_hours"):
                if headings.field(self.guesses.get(name, [""])[0]) != name:
                    self.guesses.pop(name, None)
        self.titles = list(dict.fromkeys(each.title for each in blocks if each.title))

    def text(self) -> str:
        return "\n".join([*self._lines(), ""])

    def sheet_keys(self) -> dict[str, Any]:
        if len(self.titles) > 1:
            return {"sheets": ALL_SHEETS}
        return {"sheet": self.titles[0]} if self.titles else {}

    def defaults(self, chosen: Mapping[str, Sequence[str]]) -> dict[str, str | int]:
        if {"periodicity", "interval_hours"}.isdisjoint(chosen) or self.crews:
            return {}
        given = {*chosen, *["workers"] * ("man_hours" in chosen)}
        given |= {"duration"} if not given.isdisjoint(LENGTHS) else set()
        return {name: value for name, value in STAND_INS.items() if name not in given}

    def unsure_units(self, chosen: Mapping[str, Sequence[str]]) -> list[str]:
        """The fields whose bare numbers have no unit that the table makes certain."""
        with_column, unsure = self.unit_columns(chosen), []
        timed = (x for x in chosen if self.headings.is_time(x) and chosen[x][0] in self.columns)
        for name in (x for x in timed if x not in with_column):
            heading = chosen[name][0]
            texts = {*map(cell_text, self.columns[heading])}
            if name == "periodicity":
                is_sure = could_all_be_months(texts) or "periodicity_unit" in chosen
            else:
                is_sure = self.headings.field(heading) == name
            if not (is_sure or unit_within(heading)) and any(map(PLAIN.fullmatch, texts)):
                unsure.append(name)
        return unsure

    def unit_columns(self, chosen: Mapping[str, Sequence[str]]) -> dict[str, str]:
        """By field, the heading of its units."""
        first, header = self.blocks[0], self.blocks[0].lines[0][1]
        at = {name: header.index(each[0]) for name, each in chosen.items() if each[0] in header}
        found = unit_columns_of(first, 0, at, self.headings.schema, ParseContext())
        return {name: cell_text(header[position]) for name, position in found.items()}

    def _lines(self) -> Iterator[str]:
        guesses = self.with_machines(self.guesses)
        yield "# A draft of guesses. Correct it, and give it with --mapping."
        yield from _keys(self.sheet_keys())
        yield "columns:"
        defaults = self.defaults(guesses)
        crew_fields = (x for crew in self.crews for x in ("shop", *crew.headings))
        lacking = self.headings.lacking({*guesses, *defaults, *crew_fields})
        needed = " ".join(lacking).replace(",", "").split()
        for name, field in self.fields.items():
            if each := guesses.get(name):
                yield f"  {name}: {flow(each[0] if len(each) == 1 else each)}"
            elif name in self.doubtful:
                yield f"  # {name}: {flow(self.doubtful[name])}  # Only if it is a hard limit."
            elif name == "package" and len(guesses.get("job", ())) > 1:
                yield f"  # package: {flow(guesses['job'][0])}  # Does each order whole, in order."
            else:
                yield f"  # {name}:  # {'(needed) ' * (name in needed)}{field['description']}"
        used = {heading for each in guesses.values() for heading in each}
        used |= {heading for crew in self.crews for heading in crew.headings.values()}
        used.update(self.unit_columns(guesses).values())
        if unused := [heading for heading in self.columns if heading not in used]:
            yield f"# Columns that are ignored: {flow(unused)}"
        yield from _keys(crew_keys(self.crews))
        if "x-crews" in self.headings.schema:
            yield "# For rows that share a code but not a wording. `summed` makes one job of them."
            yield "operations: apart"
        if unsure := self.unsure_units(guesses):
            yield "# Replace each ? with the unit of that column's bare numbers, such as hours."
            yield from _keys({"units": dict.fromkeys(unsure, "?")})
        if defaults:
            yield "# The table gives none of these, so they are made up. Put in your own."
            yield from _keys({"defaults": defaults})
        if ranks := self.priorities(guesses):
            yield "# 1 is the highest priority, and 4 the lowest. Check each."
            yield from _keys({"values": {"priority": ranks}})
        yield from ("# To keep only some rows:", "# only:", "#   Status: [Open]")

    def priorities(self, chosen: Mapping[str, Sequence[str]]) -> dict[str, int]:
        cells = [x for heading in chosen.get("priority", ())[:1] for x in self.columns[heading]]
        return guessed_priorities(cells, self.fields.get("priority", {}))

    def with_machines(self, chosen: Mapping[str, Sequence[str]]) -> dict[str, list[str]]:
        """`Inspect` says little without its part, nor does a part without its machine."""
        guesses = {name: list(each) for name, each in chosen.items()}
        if "x-sheet-for-each-machine" in self.headings.schema and len(self.titles) > 1:
            parts = guesses.get("equipment", [])
            if parts and "description" in guesses:
                guesses["description"] = [*parts, *guesses["description"]]
            guesses["equipment"] = [SHEET_NAME]
        return guesses


def _keys(values: Mapping[str, Any]) -> list[str]:
    return block(values, depth=2).splitlines()[1:]


def crew_keys(crews: Sequence[CrewColumns]) -> dict[str, Any]:
    """As a mapping's file states them."""
    keys: dict[str, Any] = {
        key: {x.shop: x.headings[name] for x in crews if x.shop and name in x.headings}
        for key, name in (("hours_by_shop", "man_hours"), ("workers_by_shop", "workers"))
    }
    keys["assisting"] = [crew.headings for crew in crews if not crew.shop]
    return {key: value for key, value in keys.items() if value}


def write_draft(draft: Draft, table: Path, database: Path | None) -> Path | None:
    """Beside the table if that can be. Never in the `database`, nor over any other content."""
    data = draft.text().encode()
    for folder in (table.parent, Path()):
        if database and folder.resolve().is_relative_to(database.resolve()):
            continue
        names = (f"{table.stem}-mapping{f'-{n}' * (n > 1)}.yaml" for n in count(1))
        with suppress(InputError, OSError):
            paths = (folder / name for name in names)
            path = next(each for each in paths if not each.exists() or each.read_bytes() == data)
            write(Edit(folder, {path: data}, {path: data} if path.exists() else {}))
            return path
    return None
