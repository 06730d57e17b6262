"""One of a case's tables in a grid, with its tools."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import TYPE_CHECKING

from ...domain.errors import InputError
from ..forms.condition_form import edit_condition
from ..forms.job_form import add_job, edit_job, job_finder
from ..forms.shop_form import edit_shop
from ..frame import CasePage
from ..grid import Grid, GridColumn, GridRow, Typed
from ..state.table_sheet import TableSheet
from ..widgets import Text, ask, box, button, field

if TYPE_CHECKING:
    from .edit import EditPage

Opener = Callable[[CasePage], Awaitable[str | None]]
HINT = "Type and paste as in Excel. Each change is saved at once."
# By the first column of a table: the form of the thing that a row is of, and that of a new one.
FORMS: dict[str, tuple[Callable[[CasePage, str], Awaitable[object]], Opener]] = {
    "job": (edit_job, add_job),
    "shop": (edit_shop, lambda page: edit_shop(page, None)),
    "condition": (edit_condition, lambda page: edit_condition(page, None)),
}


class TablePanel:
    """`read` is run on a worker thread, and `show` then draws what it found."""

    def __init__(self, page: "EditPage", table: str) -> None:
        self.page, self.sheet = page, TableSheet(page.session, table)
        self._grid: Grid | None = None
        self._found: tuple[list[GridColumn], list[GridRow]] | None = None
        self._owner, self._is_opening = self.sheet.kind.key[0], False
        with box("sheet"):
            with box("line"):
                self._words = field("Find").props("debounce=150 clearable")
                self._words.on_value_change(self._find)
                if self.sheet.kind.noun in FORMS:
                    button(f"Add a {self._owner}", self._add, main=True)
                button("Delete the ticked rows", self._delete)
                Text("span", HINT, "soft")
                if self._owner == "job":
                    job_finder(page, page.refresh)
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
                self._grid = Grid(
                    columns,
                    self._typed,
                    grows=True,
                    on_open=self._open if self._owner in FORMS else None,
                    label=self.sheet.kind.title,
                )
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

    async def _open(self, row: str) -> None:
        """The form opens once, and after whatever was typed before it has been saved."""
        if self._is_opening:
            return
        self._is_opening = True
        try:
            if code := await self.page.call(self.sheet.code_of, row):
                await FORMS[self._owner][0](self.page, code)
        finally:
            self._is_opening = False
        await self.page.refresh()

    async def _add(self) -> None:
        if code := await FORMS[self._owner][1](self.page):
            await self.page.refresh()
            if self._grid and (row := self.sheet.row_of(code)):
                self._grid.go_to(row)

    async def _delete(self) -> None:
        if not (self._grid and (rows := self._grid.view.ticked)):
            self.page.warn("Tick the rows to delete first, at the left or with Shift-Space.")
            return
        deletion = await self.page.call(self.sheet.deletion, rows)
        if not deletion.lines or await ask(f"{deletion.label}?", deletion.lines, "Delete"):
            await self.page.save(lambda _: self.sheet.delete(deletion))
