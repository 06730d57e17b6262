"""The cells in the planner's own columns, which are no part of a `Case`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...domain.case import code_key
from .case_files import CaseFiles
from .table_words import KINDS


class OwnCell(NamedTuple):
    """`row` has the keys of the cells that tell its row from the others."""

    table: str
    row: tuple[str, ...]
    heading: str


OwnCells = Mapping[OwnCell, str]


def _places(files: CaseFiles) -> Iterator[tuple[OwnCell, int, str]]:
    """Each with its line and its column."""
    for table, kind in KINDS.items():
        typed = files.table(table)
        own = [x for x in typed.columns.values() if x.key.startswith("own_")]
        for line, cells in typed.rows.items() if own else ():
            row = tuple(code_key(cells.get(name, "")) for name in kind.key)
            plain = (x for x in own if not typed.is_formula(line, x.key))
            yield from ((OwnCell(table, row, x.heading), line, x.key) for x in plain)


def own_cells(files: CaseFiles) -> dict[OwnCell, str]:
    return {x: files.table(x.table).rows[line].get(key, "") for x, line, key in _places(files)}


def own_cell_changes(old: OwnCells, new: OwnCells) -> dict[OwnCell, str]:
    return {cell: text for cell, text in new.items() if text != old.get(cell, "")}


def save_own_cells(files: CaseFiles, cells: OwnCells) -> list[str]:
    """Returns a line on each that changes, and on each column that the case does not have."""
    edits: dict[str, dict[int, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    lines = []
    for cell, line, key in _places(files):
        row, kind = files.table(cell.table).rows[line], KINDS[cell.table]
        if cell in cells and cells[cell] != row.get(key, ""):
            edits[cell.table][line][key] = cells[cell]
            name = kind.row.format(*(row.get(each, "") for each in kind.key))
            was, now = (text or "blank" for text in (row.get(key), cells[cell]))
            lines.append(f"{kind.noun.capitalize()} {name}: {cell.heading} {was} → {now}")
    for table, heading in dict.fromkeys((cell.table, cell.heading) for cell in cells):
        if all(column.heading != heading for column in files.table(table).columns.values()):
            lines.append(f"{KINDS[table].title}: the column {heading} is not added.")
    files.save(edits)
    return lines
