"""The cells to change in a workbook's sheet of settings."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any

from ..tables.formats.sheet import Cell, CellEdits, Sheet, Spot, cell_at, is_blank
from ..tables.header import Headings


def setting_cells(sheet: Sheet, headings: Headings, values: Mapping[str, Any]) -> CellEdits:
    """A list has one value to a cell. A setting that the sheet lacks is added at its end.

    A setting's values are to its right; or below it, where the settings head columns.
    """
    keys = {
        key: (line, position)
        for line, cells in reversed(sheet.lines)
        for position in _key_positions(cells, headings)
        if (key := headings.field(cells[position]))
    }
    lines = {line for line, _ in keys.values()}
    in_columns = len(keys) > len(lines) == 1
    new_line, new_position = sheet.lines[-1][0] + 1, max(len(cells) for _, cells in sheet.lines)
    edits: dict[int, dict[int, Cell]] = defaultdict(dict)
    for key, value in values.items():
        cells = value if isinstance(value, list) else [] if value is None else [value]
        if key not in keys and cells:
            keys[key] = (min(lines), new_position) if in_columns else (new_line, 0)
            edits[keys[key][0]][keys[key][1]] = key
            new_line, new_position = new_line + 1, new_position + 1
        if key in keys:
            spots = _value_spots(sheet, keys[key], in_columns, len(cells))
            if key == "holidays":
                spots, cells = _apart_from_those_there(sheet, spots, cells)
            for (line, position), cell in zip_longest(spots, cells):
                edits[line][position] = cell
    return edits


def _apart_from_those_there(
    sheet: Sheet, spots: Sequence[Spot], cells: Sequence[Cell]
) -> tuple[list[Spot], list[Cell]]:
    """A value that stays keeps its cell, as it may be a formula, or be named by one."""
    rows = dict(sheet.lines)
    there = {str(cell_at(rows.get(line, ()), at)): (line, at) for line, at in spots}
    kept = {there[text] for text in map(str, cells) if text in there}
    return [x for x in spots if x not in kept], [x for x in cells if str(x) not in there]


def _key_positions(cells: Sequence[Cell], headings: Headings) -> list[int]:
    filled = [position for position, cell in enumerate(cells) if not is_blank(cell)]
    return filled if headings.count(cells) == len(filled) else filled[:1]


def _value_spots(sheet: Sheet, key: Spot, in_columns: bool, wanted: int) -> list[Spot]:
    """The cells that hold the setting's values now, and then as many more as are `wanted`."""
    line, position = key
    if in_columns:
        below = ((n, cell_at(cells, position)) for n, cells in sheet.lines if n > line)
        spots = [(n, position) for n, cell in below if not is_blank(cell)]
    else:
        cells = dict(sheet.lines).get(line, [])
        spots = [(line, n) for n, cell in enumerate(cells) if n > position and not is_blank(cell)]
    while len(spots) < wanted:
        line, position = spots[-1] if spots else key
        spots.append((line + 1, position) if in_columns else (line, position + 1))
    return spots
