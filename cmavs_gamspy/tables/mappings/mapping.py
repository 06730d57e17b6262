"""How to read one system's export: its sheet, columns, values, and the rows to keep."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from ...domain.case import code_key
from ...domain.errors import Place
from ...domain.phrases import count, listed
from ..formats.sheet import Cell, Line, Sheet, cell_at
from ..header import Headings, unit_columns_of
from ..odd_rows import is_row_of_units
from ..parse_context import ParseContext, did_you_mean, quoted
from ..schema import load_schema, name_key
from ..stale_formulas import note_stale_formulas
from ..values.cells import cell_text, says_nothing
from ..values.time_spans import split_unit, unit_named
from ..yaml_files.reader import read_yaml

OPTION = Place("--column")
# 01, 1.0, P1 and `1 - Low` are all the value 1.
SAME_NUMBER = re.compile(r"(?:p|pri|prio|priority)?[ .]*0*(\d+)(?:[.,]0+| *[-:(] *[a-z].*)?", re.I)
NO_COLUMN = "none"
JOINED_BY = {
    "description": " ",
    "predecessors": "; ",
    "prerequisites": "; ",
    "active_conditions": "; ",
    "inactive_conditions": "; ",
}


@dataclass(frozen=True, kw_only=True)
class TableMapping:
    """With no `file`, columns that it does not name are still known by their headings.

    `places` says where each field, and each heading of `only`, was named.
    """

    file: Path | None = None
    sheet: str | None = None
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    defaults: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    only: Mapping[str, Sequence[str]] = field(default_factory=dict)
    skip: Collection[str] = ()
    places: Mapping[str, Place] = field(default_factory=dict)

    @property
    def fields(self) -> set[str]:
        return {*self.columns, *self.values, *self.defaults, *self.units}

    @property
    def headings(self) -> list[str]:
        return [*(heading for each in self.columns.values() for heading in each), *self.only]


def read_mapping(
    path: Path | None, columns: Mapping[str, str], context: ParseContext
) -> TableMapping:
    """`columns` are the options, which outrank the file."""
    record: Mapping[str, Any] = read_yaml(path, load_schema("mapping"), context) if path else {}
    context.raise_faults()
    if path and not record.keys() - {"format"}:
        context.note(Place(str(path)), "is empty, so the columns are known by their headings.")
    parts = ("columns", "values", "defaults", "units", "only")
    given = {part: dict(record.get(part, {})) for part in parts}
    places = {key: record[part].place(key) for part in parts for key in given[part]}
    given["columns"] |= {name: [heading] for name, heading in columns.items()}
    places |= dict.fromkeys(columns, OPTION)
    return TableMapping(
        file=path, sheet=record.get("sheet"), skip=record.get("skip", ()), places=places, **given
    )


def mapped_sheet(
    sheet: Sheet, mapping: TableMapping, headings: Headings, context: ParseContext
) -> Sheet:
    """The table as it would be had it been typed with our own headings and values."""
    known = headings.schema["properties"]
    for name in sorted(mapping.fields - known.keys()):
        fix = did_you_mean(name, known, f"The fields are {', '.join(known)}.")
        context.fault(mapping.places[name], f"{quoted(name)} is not a field. {fix}")
    context.raise_faults()
    return _Mapper(sheet, mapping, headings, context).sheet()


class _Column(NamedTuple):
    """`name` is blank for a column that is passed on as it is."""

    heading: str
    name: str
    positions: Sequence[int]


class _Mapper:
    def __init__(
        self, sheet: Sheet, mapping: TableMapping, headings: Headings, context: ParseContext
    ) -> None:
        self.source = sheet
        self.mapping = mapping
        self.headings = headings
        self.context = context
        self.index = headings.row_in(sheet)
        self.header = [*map(cell_text, sheet.lines[self.index][1])]
        self.positions = {
            name: self._positions(name, each) for name, each in mapping.columns.items()
        }
        self.tests = {heading: self._positions(heading, [heading]) for heading in mapping.only}
        context.raise_faults()

    def _positions(self, owner: str, wanted: Sequence[str]) -> list[int]:
        exact, keys = [*map(code_key, self.header)], [*map(name_key, self.header)]
        found = []
        for heading in wanted:
            if code_key(heading) in exact:
                found.append(exact.index(code_key(heading)))
            elif name_key(heading) and name_key(heading) in keys:
                found.append(keys.index(name_key(heading)))
            elif code_key(heading) != NO_COLUMN:
                fix = did_you_mean(
                    heading, self.header, f"It has {listed(map(quoted, self.header), 30)}."
                )
                told = f"{self.source.name} has no column {quoted(heading)}. {fix}"
                self.context.fault(self.mapping.places[owner], told)
        return found

    def sheet(self) -> Sheet:
        columns = self._columns()
        values = {
            name: {code_key(old): new for old, new in each.items()}
            for name, each in self.mapping.values.items()
        }
        lines: list[Line] = [(self.source.lines[self.index][0], [each.heading for each in columns])]
        for line, cells, is_data in self._kept():
            row = []
            for _, name, positions in columns:
                cell = _joined([cell_at(cells, position) for position in positions], name)
                if is_data and name:
                    cell = self._translated(cell, name, values.get(name, {}))
                row.append(cell)
            lines.append((line, row))
        read = [*(at for _, name, at in columns if name), *self.tests.values()]
        note_stale_formulas(self.source, self.context, {n for at in read for n in at})
        return replace(self.source, lines=lines, stale={})

    def _translated(self, cell: Cell, name: str, values: Mapping[str, str]) -> Cell:
        kind, text = self.headings.schema["properties"][name], cell_text(cell)
        keys = [code_key(text)]
        if kind["type"] != "string" and (number := SAME_NUMBER.fullmatch(text)):
            keys.append(number[1])
        cell = next((values[key] for key in keys if key in values), cell)
        unfilled = not cell_text(cell) or (
            name in self.mapping.defaults and says_nothing(cell, kind)
        )
        return self.mapping.defaults.get(name) if unfilled else cell

    def _columns(self) -> list[_Column]:
        mapping, headings = self.mapping, self.headings
        fields = {name: at for name, at in self.positions.items() if at}
        named = {position for at in fields.values() for position in at}
        others = []
        for position, heading in enumerate(() if mapping.file and mapping.columns else self.header):
            name = headings.field(heading)
            if position in named or name in mapping.columns:
                continue
            if name and name in mapping.fields and name not in fields:
                fields[name] = [position]
            else:
                others.append(position)
        fields |= {name: [] for name in mapping.defaults if name not in fields}
        columns = [_Column(self._heading(name, at), name, at) for name, at in fields.items()]
        # A column of units goes with its column, named or not: without it, minutes pass for hours.
        for position, owner in unit_columns_of(self.source, self.index, headings.field).items():
            for name, at in fields.items():
                if at == [owner] and headings.is_time(name) and position not in named:
                    columns.append(_Column(f"{name} unit", "", [position]))
                    others = [each for each in others if each != position]
        return columns + [_Column(self.header[position], "", [position]) for position in others]

    def _heading(self, name: str, at: Sequence[int]) -> str:
        unit = self.mapping.units.get(name) or (split_unit(self.header[at[0]])[1] if at else None)
        return f"{name} ({unit})" if unit and self.headings.is_time(name) else name

    def _kept(self) -> Iterator[tuple[int, Sequence[Cell], bool]]:
        (_, header), *body = self.source.lines[self.index :]
        marked, dropped = self.source.marked or {}, Counter[str]()
        wanted = {heading: {*map(code_key, each)} for heading, each in self.mapping.only.items()}
        for position, (line, cells) in enumerate(body):
            if cells == header:
                continue
            if not position and is_row_of_units(cells) and any(map(unit_named, cells)):
                yield line, cells, False
                continue
            causes = [f"as {mark}" for mark in self.mapping.skip if line in marked.get(mark, ())]
            causes += [
                f"for {heading} {quoted(text) if text else 'blank'}"
                for heading, at in self.tests.items()
                for text in (cell_text(cell_at(cells, n)) for n in at)
                if code_key(text) not in wanted[heading]
            ]
            dropped.update(causes[:1])
            if not causes:
                yield line, cells, True
        if dropped:
            reasons = listed((f"{number:,} {cause}" for cause, number in dropped.most_common()), 6)
            told = f"the mapping skips {count(dropped.total(), 'row')}: {reasons}."
            self.context.note(Place(self.source.name), told)


def _joined(cells: Sequence[Cell], name: str) -> Cell:
    if len(cells) == 1:
        return cells[0]
    return JOINED_BY.get(name, "-").join(filter(None, map(cell_text, cells)))
