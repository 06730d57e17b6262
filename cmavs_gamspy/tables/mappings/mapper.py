"""An export as it would be, had it been typed with our own headings and values."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ...domain.case import code_key
from ...domain.errors import Place
from ...domain.next_steps import GIVE_UNIT, FrontEnd
from ...domain.phrases import count, listed
from ...domain.reconciliation import LeftOut
from ..formats.sheet import Cell, DefaultText, Line, Sheet, cell_at, is_blank
from ..header import Headings
from ..odd_rows import is_row_of_units
from ..parse_context import ParseContext, closest, did_you_mean, quoted
from ..schema import name_key
from ..stale_formulas import note_stale_formulas
from ..unit_columns import unit_columns_of
from ..values.cells import cell_text, says_nothing
from ..values.time_spans import split_unit, unit_named, unit_within
from .crew_rows import field_of
from .guesses import LISTS
from .mapping import NO_COLUMN, SHEET_NAME, TableMapping

# 01, 1.0, P1 and `1 - Low` are all the value 1.
SAME_NUMBER = re.compile(r"(?:p|pri|prio|priority)?[ .]*0*(\d+)(?:[.,]0+| *[-:(] *[a-z].*)?", re.I)
JOINED_BY = {"description": " ", "equipment": " ", **dict.fromkeys(LISTS, "; ")}
# These may use a column without taking it from the field that its heading names.
BORROWERS = ("package", "boat", "wbs")
INTERVALS = ("periodicity", "interval_hours")
OF_SHEET = -1
SAME_HEADING = 80


class _Column(NamedTuple):
    """`name` is blank for a column that is passed on as it is."""

    heading: str
    name: str
    positions: Sequence[int]


class Mapper:
    """The sheet begins with its header. `positions` has the columns of each field that it gives.

    On a sheet other than the `first`, a heading may be missing, or be spelt a little otherwise.
    """

    def __init__(
        self,
        sheet: Sheet,
        mapping: TableMapping,
        headings: Headings,
        context: ParseContext,
        first: bool = True,
    ) -> None:
        self.source = sheet
        self.mapping = mapping
        self.headings = headings
        self.context = context
        self.first = first
        self.stand_ins: set[str] = set()
        self.header = [*map(cell_text, sheet.lines[0][1])]
        self.named = {name: self._positions(name, each) for name, each in mapping.columns.items()}
        self.tests = {heading: self._positions(heading, [heading]) for heading in mapping.only}
        self.taken = {n for name, at in self.named.items() if name not in BORROWERS for n in at}
        free = [None if n in self.taken else x for n, x in enumerate(self.header)]
        known = {} if mapping.names_every_column else headings.positions(free)
        self.positions = {name: [n] for name, n in known.items() if name not in self.named}
        self.positions |= {name: at for name, at in self.named.items() if at}

    def heading_of(self, name: str) -> str:
        return " and ".join(self._text(n, self.header) for n in self.positions.get(name, ()))

    def _positions(self, owner: str, wanted: Sequence[str]) -> list[int]:
        exact, keys = [*map(code_key, self.header)], [*map(name_key, self.header)]
        found = []
        for heading in wanted:
            if code_key(heading) in exact:
                found.append(exact.index(code_key(heading)))
            elif code_key(heading) == SHEET_NAME:
                found.append(OF_SHEET)
            elif name_key(heading) and name_key(heading) in keys:
                found.append(keys.index(name_key(heading)))
            elif code_key(heading) == NO_COLUMN:
                continue
            elif self.first or owner in self.mapping.only:
                fix = did_you_mean(
                    heading, self.header, f"It has {listed(map(quoted, self.header), 30)}."
                )
                told = f"{self.source.name} has no column {quoted(heading)}. {fix}"
                self.context.fault(self.mapping.places[owner], told)
            else:
                found += self._stand_in(owner, heading)
        return found

    def _stand_in(self, name: str, heading: str) -> list[int]:
        spoken_for = {*map(name_key, self.mapping.headings)}
        free = [x for x in self.header if x and name_key(x) not in spoken_for]
        guesses = {*map(name_key, self.headings.schema["properties"][name].get("x-guesses", ()))}
        alike = INTERVALS if name in INTERVALS else (name,)
        usual = (x for x in free if self.headings.field(x) in alike or name_key(x) in guesses)
        other = closest(heading, free, SAME_HEADING) or next(usual, None)
        instead = f"{quoted(other)} is read in its place" if other else "it is taken as blank"
        place = Place(self.source.name, self.source.lines[0][0])
        self.context.note(place, f"has no column {quoted(heading)}, so {instead}.")
        self.stand_ins.add(name)
        return [self.header.index(other)] if other else []

    def sheet(self, lines: Sequence[Line]) -> Sheet:
        """Of these `lines` of its body."""
        mapping, columns = self.mapping, self._columns()
        values = {
            name: {code_key(old): new for old, new in each.items()}
            for name, each in mapping.values.items()
        }
        ours: list[Line] = [(self.source.lines[0][0], [each.heading for each in columns])]
        for line, cells, is_data in self._kept(lines):
            row = []
            for _, name, positions in columns:
                cell = self._joined(cells, positions, name)
                if is_data and name in mapping.values.keys() | mapping.defaults.keys():
                    cell = self._translated(cell, name, values.get(name, {}))
                row.append(cell)
            ours.append((line, row + self._unheaded(line, cells)))
        read = [*self.positions.values(), *self.tests.values()]
        note_stale_formulas(self.source, self.context, {n for at in read for n in at})
        return replace(self.source, lines=ours, stale={})

    def _unheaded(self, line: int, cells: Sequence[Cell]) -> list[Cell]:
        """In a CSV file, cells beyond the last heading are a sign that the row has shifted."""
        extra = list(cells[len(self.header) :]) if self.source.delimiter else []
        if extra and self.mapping.file:
            told = f"{quoted(cell_text(extra[-1]))} stands under no heading, and is not read."
            self.context.note(Place(self.source.name, line), f"{told} Check the row's columns.")
            return []
        return extra

    def _text(self, position: int, cells: Sequence[Cell]) -> str:
        if position == OF_SHEET:
            return self.source.title or Path(self.source.name).stem
        return cell_text(cell_at(cells, position))

    def _joined(self, cells: Sequence[Cell], positions: Sequence[int], name: str) -> Cell:
        if len(positions) == 1 and positions[0] != OF_SHEET:
            return cell_at(cells, positions[0])
        texts = [self._text(position, cells) for position in positions]
        typed = [text for n, text in zip(positions, texts, strict=True) if n != OF_SHEET]
        if typed and not any(typed) and name != "equipment":
            return None
        unique = dict.fromkeys(texts) if name == "description" else texts
        return JOINED_BY.get(name, "-").join(filter(None, unique))

    def _translated(self, cell: Cell, name: str, values: Mapping[str, str]) -> Cell:
        kind, text = self.headings.schema["properties"][name], cell_text(cell)
        keys = [code_key(text)]
        if kind["type"] != "string" and (number := SAME_NUMBER.fullmatch(text)):
            keys.append(number[1])
        cell = next((values[key] for key in keys if key in values), cell)
        if name in self.mapping.defaults and (not cell_text(cell) or says_nothing(cell, kind)):
            return DefaultText(self.mapping.defaults[name])
        return cell

    def _columns(self) -> list[_Column]:
        mapping = self.mapping
        fields = {name: at for name, at in self.positions.items() if name in mapping.fields}
        fields |= {name: [] for name in mapping.defaults if name not in fields}
        columns = [_Column(self._heading(name, at), name, at) for name, at in fields.items()]
        # A column of units goes with its column, named or not: without it, minutes pass for hours.
        single = {name: at[0] for name, at in self.positions.items() if len(at) == 1}
        units = unit_columns_of(self.source, 0, single, self.headings.schema, self.context)
        columns += [_Column(f"{name} unit", "", [n]) for name, n in units.items()]
        used = {*self.taken, *units.values()}
        used |= {
            n
            for name, at in fields.items()
            for n in at
            if name not in BORROWERS or not self.headings.field(self.header[n])
        }
        for name in (x for x in fields if self.headings.is_time(x) and x not in units):
            self._note_assumed_unit(name)
        return columns + [
            _Column(heading, "", [n])
            for n, heading in enumerate(() if mapping.names_every_column else self.header)
            if n not in used and self.headings.field(heading) not in mapping.fields
        ]

    def _heading(self, name: str, at: Sequence[int]) -> str:
        own, given = unit_within(self.header[at[0]]) if at else None, self.mapping.units.get(name)
        # The mapping's unit is that of the column that it names, and not of one in its place.
        unit = (own or given) if name in self.stand_ins else (given or own)
        if name == "interval_hours" and name in self.stand_ins and not unit:
            return "periodicity"
        return f"{name} ({unit})" if unit and self.headings.is_time(name) else name

    def _note_assumed_unit(self, name: str) -> None:
        at, usual = self.positions.get(name), self.headings.schema["properties"][name]["x-unit"]
        if not at or usual == "interval":
            return
        heading, place = self.header[at[0]], Place(self.source.name, self.source.lines[0][0])
        if name == "duration" and "calendar" in heading.lower():
            told = f"{quoted(heading)} is read as working days, so a day off makes a job longer."
            self.context.note(place, f"{told} Take out any days off that its numbers include.")
        if name in self.mapping.units:
            return
        texts = (self._text(at[0], cells) for _, cells in self.source.lines[1:])
        is_known = unit_within(heading) or self.headings.field(split_unit(heading)[0]) == name
        if not is_known and any(text[-1:].isdecimal() and ":" not in text for text in texts):
            told = f"{quoted(heading)} names no unit, so its numbers are read as {usual}."
            fix = "If that is wrong, put the unit in the heading."
            if name != field_of(heading):
                fix = self.context.front_end.tell(fix, GIVE_UNIT, name=name)
            self.context.note(place, f"{told} {fix}")

    def _kept(self, lines: Sequence[Line]) -> Iterator[tuple[int, Sequence[Cell], bool]]:
        marked, dropped = self.source.marked or {}, Counter[str]()
        wanted = {heading: {*map(code_key, each)} for heading, each in self.mapping.only.items()}
        read = {n for at in self.positions.values() for n in at} - {OF_SHEET}
        for position, (line, cells) in enumerate(lines):
            if not position and is_row_of_units(cells) and any(map(unit_named, cells)):
                yield line, cells, False
                continue
            causes = [f"as {mark}" for mark in self.mapping.skip if line in marked.get(mark, ())]
            causes += [
                f"for {heading} {quoted(text) if text else 'blank'}"
                for heading, at in self.tests.items()
                for text in (self._text(n, cells) for n in at)
                if code_key(text) not in wanted[heading]
            ]
            dropped.update(causes[:1])
            if causes or all(is_blank(cell_at(cells, n)) for n in read):
                why = LeftOut.SKIPPED if causes else LeftOut.NOTHING_READ
                self.context.left_out[Place(self.source.name, line)] = why
            else:
                yield line, cells, True
        # The workbench shows those rows where they are chosen.
        if dropped and self.context.front_end != FrontEnd.WORKBENCH:
            reasons = listed((f"{number:,} {cause}" for cause, number in dropped.most_common()), 6)
            told = f"the mapping skips {count(dropped.total(), 'row')}: {reasons}."
            self.context.note(Place(self.source.name), told)
