"""Which rows a grid shows, in what order, and which are ticked. All go by the rows' ids."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from secrets import token_hex

from ...domain.errors import input_error
from ...domain.phrases import count
from .clipboard import block_of

# The new text, by the row's id and the column's key.
Typed = dict[str, dict[str, str]]
# A row that the planner adds is given an id that begins like this, before it is saved.
NEW = "new-"
NOT_PASTED = "Nothing was pasted"
TESTS: dict[str, Callable[[str, str], bool]] = {
    "contains": lambda text, wanted: wanted in text,
    "lacks": lambda text, wanted: wanted not in text,
    "is": lambda text, wanted: text == wanted,
    "is not": lambda text, wanted: text != wanted,
    "begins with": str.startswith,
    "is blank": lambda text, _: not text,
    "is not blank": lambda text, _: bool(text),
}


@dataclass(frozen=True)
class GridColumn:
    """One that is `at_right` stays in view there, as the first column does at the left."""

    key: str
    heading: str
    meaning: str = ""
    editable: bool = True
    width: int = 112
    sortable: bool = True
    stretches: bool = False
    at_right: bool = False
    has_buttons: bool = False


@dataclass(frozen=True)
class GridRow:
    """All are by the column's key. `cells` are what is edited and copied.

    A cell may be `shown` in other words, and be sorted by one of `ranks` rather than its text.
    `kinds` are style classes, with the row's own under a blank key. `buttons` are by their words,
    and say which are pressed.
    """

    id: str
    cells: Mapping[str, str]
    faults: Mapping[str, str] = field(default_factory=dict)
    shown: Mapping[str, str] = field(default_factory=dict)
    ranks: Mapping[str, float] = field(default_factory=dict)
    kinds: Mapping[str, str] = field(default_factory=dict)
    buttons: Mapping[str, bool] = field(default_factory=dict)

    def text(self, key: str) -> str:
        return self.shown.get(key) or self.cells.get(key, "")


class GridView:
    """Rows are sorted and filtered only when the planner asks, so none moves while it is typed in.

    A row that goes keeps its place, in case Undo brings it back. A new one comes last.
    """

    def __init__(self, columns: Sequence[GridColumn], grows: bool = False) -> None:
        self.columns, self.grows = {column.key: column for column in columns}, grows
        self.rows: dict[str, GridRow] = {}
        self._is_shown: dict[str, bool] = {}
        self._ticked: set[str] = set()
        self._sorting: Sequence[tuple[str, bool]] = ()
        self._filters: Mapping[str, tuple[str, str]] = {}
        self._words: list[str] = []

    @property
    def order(self) -> list[str]:
        return [row for row, shown in self._is_shown.items() if shown and row in self.rows]

    @property
    def ticked(self) -> list[str]:
        return [row for row in self.order if row in self._ticked]

    def show(self, rows: Iterable[GridRow], afresh: bool = False) -> None:
        before, self.rows = self.rows, {row.id: row for row in rows}
        # A row with another code may be another job, as after a paste or its Undo.
        code = next(iter(self.columns))
        kept = self._ticked & self.rows.keys()
        self._ticked = {x for x in kept if before[x].text(code) == self.rows[x].text(code)}
        if afresh or not self._is_shown:
            self._arrange()
        # A row that stands in the file where another was, as after a new code, takes its place.
        heirs = {
            old: new
            for old, new in zip(before, self.rows, strict=False)
            if old not in self.rows and new not in self._is_shown
        }
        places = ((heirs.get(row), row) for row in self._is_shown)
        order = [*filter(None, chain.from_iterable(places)), *self.rows]
        self._is_shown = {row: self._is_shown.get(row, True) for row in order}

    def tick(self, rows: Iterable[str]) -> None:
        """Only a row in the list can be ticked, and it loses its tick when it leaves the list."""
        self._ticked = {*rows} & {*self.order}

    def reveal(self, row: str) -> None:
        self._is_shown[row] = True

    def sort(self, by: Sequence[tuple[str, bool]]) -> None:
        """Each is a column's key, and whether the largest comes first."""
        self._sorting = by
        self._arrange()

    def filter(self, filters: Mapping[str, tuple[str, str]]) -> None:
        """By the column's key: one of the `TESTS`, and the text that it compares with."""
        self._filters = filters
        self._arrange()

    def find(self, words: str) -> None:
        self._words = words.casefold().split()
        self._arrange()

    def _arrange(self) -> None:
        rows = [*self.rows.values()]
        for key, is_falling in reversed(self._sorting):
            # Blanks come last either way, as in Excel.
            filled = [row for row in rows if row.text(key)]
            filled.sort(key=lambda row: _rank(row, key), reverse=is_falling)
            rows = filled + [row for row in rows if not row.text(key)]
        self._is_shown = {row.id: self._passes(row) for row in rows}
        self.tick(self._ticked)

    def _passes(self, row: GridRow) -> bool:
        everything = " ".join([*row.cells.values(), *row.shown.values()]).casefold()
        return all(word in everything for word in self._words) and all(
            TESTS[test](row.text(key).casefold(), wanted.strip().casefold())
            for key, (test, wanted) in self._filters.items()
        )

    def pasted(
        self, text: str, rows: Sequence[str], keys: Sequence[str], selected: Sequence[int] = (1, 1)
    ) -> Typed:
        """The cells that the clipboard's text fills, down `rows` and along `keys`.

        A block is repeated over the `selected` height and width, if it goes into them evenly.
        """
        block = block_of(text)
        height, width = len(block), max(map(len, block))
        if not (selected[0] % height or selected[1] % width):
            block = [cells * (selected[1] // width) for cells in block] * (selected[0] // height)
            height, width = selected
        if height > len(rows) and not self.grows:
            told = f"The block has {count(height, 'row')}, and there is room for {len(rows):,}."
            raise input_error(NOT_PASTED, f"{told} Start higher up, or copy fewer.")
        ids = [*rows, *(NEW + token_hex(6) for _ in block[len(rows) :])]
        typed: Typed = {}
        for row, cells in zip(ids, block, strict=False):
            if any(cells[len(keys) :]):
                told = f"The block has {count(width, 'column')}, and there is room for {len(keys)}."
                raise input_error(NOT_PASTED, f"{told} Start further left, or copy fewer.")
            was = self.rows[row].cells if row in self.rows else {}
            for key, cell in zip(keys, cells, strict=False):
                if (column := self.columns[key]).editable:
                    typed.setdefault(row, {})[key] = cell
                elif cell not in ("", was.get(key)):
                    told = f"The block would change {column.heading}, which is not typed in here."
                    raise input_error(NOT_PASTED, f"{told} Leave that column out.")
        return typed


def _rank(row: GridRow, key: str) -> tuple[bool, float, list[str | int]]:
    """Numbers come before text, in which J2 comes before J10."""
    text = row.text(key)
    if key in row.ranks or re.fullmatch(r"-?\d+(\.\d+)?", text, re.A):
        return False, row.ranks[key] if key in row.ranks else float(text), []
    parts = re.split(r"(\d{1,18})", text.casefold(), flags=re.A)
    return True, 0, [int(part) if at % 2 else part for at, part in enumerate(parts)]
