"""A table as it was saved: rows of cells, before any of them is given a meaning."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from ...domain.errors import Place
from ..schema import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, over_limit

Cell = str | int | float | bool | date | None
Line = tuple[int, Sequence[Cell]]
# A cell's line number and position.
Spot = tuple[int, int]
# The new cells, by line number and then by position. A row with no new cells is deleted.
CellEdits = Mapping[int, Mapping[int, Cell]]


class MergedText(str):
    """What a row shows only because the cell above it is merged down."""


class MergedNumber(float):
    """Likewise."""


class IndentedText(str):
    """Text that is shown further in, by as much as `indent` spaces would."""

    indent: int


def indented(text: str, indent: int) -> str:
    found = IndentedText(text)
    found.indent = indent
    return found if indent else text


def indent_of(cell: Cell) -> int:
    typed = len(cell) - len(cell.lstrip()) if isinstance(cell, str) else 0
    return typed + (cell.indent if isinstance(cell, IndentedText) else 0)


class DefaultText(str):
    """What a mapping puts into a cell that was blank."""


def merged_copy(cell: Cell) -> Cell:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return MergedNumber(cell)
    return MergedText(cell) if isinstance(cell, str) else cell


@dataclass(frozen=True)
class Sheet:
    """`lines` holds each row that is not empty, with its line number.

    A CSV file has a `delimiter`, and a sheet of a workbook has a `part`: its file in the archive.
    `marked` has the lines that are `hidden`, and `struck` out; it is None if that is not known.
    `formulas` names each cell that has a formula, and `stale` those that may be out of date.
    """

    name: str
    lines: Sequence[Line]
    delimiter: str | None = None
    part: str | None = None
    title: str | None = None
    marked: Mapping[str, Collection[int]] | None = field(default_factory=dict)
    formulas: Mapping[Spot, str] = field(default_factory=dict)
    stale: Mapping[Spot, str] = field(default_factory=dict)


def cell_at(cells: Sequence[Cell], position: int) -> Cell:
    return cells[position] if position < len(cells) else None


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def filled_lines(name: str, lines: Iterable[Line]) -> list[Line]:
    """Drops empty rows and trailing empty cells, and stops at the limits."""
    kept: list[Line] = []
    cells_seen = 0
    for number, cells in lines:
        width = len(cells)
        while width and is_blank(cells[width - 1]):
            width -= 1
        if width:
            kept.append((number, cells[:width]))
        cells_seen += len(cells)
        if width > MOST_COLUMNS or len(kept) > MOST_ROWS or cells_seen > MOST_CELLS:
            raise over_limit(
                Place(name, number),
                f"passes the limit of {MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns or "
                f"{MOST_CELLS:,} cells. Delete the rows and columns that are not needed.",
            )
    return kept
