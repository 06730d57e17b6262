"""An id for each row of a table, which stays with it when the file changes."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Mapping, Sequence
from itertools import count

from ...domain.case import code_key
from .history import MOST_STEPS

Cells = Mapping[str, str]


class RowIds:
    """A row is known by its `key` columns. Where two share those, it is known by all its cells."""

    def __init__(self, key: Sequence[str]) -> None:
        self._key_columns = key
        self.cells: dict[str, Cells] = {}
        self.lines: dict[str, int] = {}
        self._fresh = map(str, count(1))
        # These let Undo give a row the id that it had.
        self._by_key: dict[Hashable, str] = {}
        self._by_table: dict[int, list[str]] = {}

    def key(self, cells: Cells) -> Hashable:
        return tuple(code_key(cells.get(column, "")) for column in self._key_columns)

    def follow(self, rows: Mapping[int, Cells], typed: Mapping[str, Cells] | None = None) -> None:
        """`rows` are by line, as the file has them now. `typed` is the edit that made them so.

        A row that is typed with no cells was deleted.
        """
        table = hash(tuple(map(_content, rows.values())))
        if typed is None and (known := self._by_table.get(table)):
            ids = dict(zip(rows, known, strict=True))
        else:
            ids = self._matched(rows, typed or {})
        self.lines = {ids[line]: line for line in rows}
        self.cells = {ids[line]: cells for line, cells in rows.items()}
        self._by_key |= {self.key(cells): row for row, cells in self.cells.items()}
        self._by_table.pop(table, None)
        self._by_table = dict([*self._by_table.items()][-MOST_STEPS:]) | {table: [*self.lines]}

    def _matched(self, rows: Mapping[int, Cells], typed: Mapping[str, Cells]) -> dict[int, str]:
        expected: dict[str, Cells] = {
            row: after
            for row in {**self.cells, **typed}
            if typed.get(row) != {}
            and any((after := {**self.cells.get(row, {}), **typed.get(row, {})}).values())
        }
        ids: dict[int, str] = {}

        def match(by: Callable[[Cells], Hashable]) -> None:
            waiting: dict[Hashable, deque[str]] = defaultdict(deque)
            for row, cells in expected.items():
                waiting[by(cells)].append(row)
            for line, cells in rows.items():
                if line not in ids and (alike := waiting[by(cells)]):
                    ids[line] = alike.popleft()
                    del expected[ids[line]]

        match(_content)
        match(self.key)
        # The file may hold a typed key in another form, as it does 2.0 or a date.
        expected = {row: cells for row, cells in expected.items() if row in typed}
        match(lambda _: None)
        taken = {*ids.values()}
        for line, cells in rows.items():
            if line not in ids:
                former = self._by_key.get(self.key(cells))
                ids[line] = former if former and former not in taken else next(self._fresh)
                taken.add(ids[line])
        return ids


def _content(cells: Cells) -> Hashable:
    return frozenset((key, text) for key, text in cells.items() if text)
