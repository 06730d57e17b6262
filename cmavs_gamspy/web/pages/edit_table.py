"""One of a case's tables in a grid, with its tools."""

from functools import partial
from typing import TYPE_CHECKING

from ...domain.errors import InputError
from ..grid import Grid, GridColumn, GridRow, Typed
from ..state.table_sheet import TableSheet
from ..widgets import Text, ask, box, button, field

if TYPE_CHECKING:
    from .edit import EditPage

HINT = "Type and paste as in Excel. Each change is saved at once."


class TablePanel:
    """`read` is run on a worker thread, and `show` then draws what it found."""

    def __init__(self, page: "EditPage", table: str) -> None:
        self.page, self.sheet = page, TableSheet(page.session, table)
        self._grid: Grid | None = None
        self._found: tuple[list[GridColumn], list[GridRow]] | None = None
        with box("sheet"):
            with box("line"):
                self._words = field("Find").props("debounce=150 clearable")
                self._words.on_value_change(self._find)
                button("Delete the ticked rows", self._delete)
                Text("span", HINT, "soft")
            self._place = box("sheet")

    def read(self) -> None:
        try:
            self._found = self.sheet.read()
        except InputError:
            self._found = None

    def show(self) -> None:
        if self._found is None:
            self._grid = None
            with self._place.clear():
                file = self.page.files.file_name(self.sheet.table)
                Text("p", f"{file} cannot be read. Fix it in Excel.", "bad")
            return
        columns, rows = self._found
        # A column that the file gains keeps its place on screen.
        if self._grid is None or {*columns} != {*self._grid.view.columns.values()}:
            with self._place.clear():
                self._grid = Grid(columns, self._typed, grows=True, label=self.sheet.kind.title)
            self._find()
        self._grid.show(rows)

    def go_to(self, line: int | None, key: str) -> None:
        if self._grid and (row := self.sheet.row_at(line)):
            self._grid.go_to(row, key)

    def _find(self) -> None:
        if self._grid:
            self._grid.filter(self._words.value)

    async def _typed(self, typed: Typed) -> None:
        await self.page.save(partial(self.sheet.type, typed))

    async def _delete(self) -> None:
        if not (self._grid and (rows := self._grid.view.ticked)):
            self.page.warn("Tick the rows to delete first, at the left or with Shift-Space.")
            return
        deletion = await self.page.call(self.sheet.deletion, rows)
        if not deletion.lines or await ask(f"{deletion.label}?", deletion.lines, "Delete"):
            await self.page.save(lambda _: self.sheet.delete(deletion))
