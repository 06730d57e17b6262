"""Edit: a grid for each of a case's tables, saved as it is typed."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from nicegui import run

from ...domain.errors import InputError, grouped
from ...domain.next_steps import FrontEnd
from ...domain.phrases import count
from ..frame import CasePage, Failed, shortened
from ..grid import Grid, GridColumn, GridRow, Typed
from ..state.case_files import CaseFiles
from ..widgets import Text, box, bullets, button, card, field

SETTINGS = "case"
TABS = {
    "jobs": "Jobs",
    "job_shops": "Crews",
    "prerequisites": "Predecessors",
    "job_conditions": "Required conditions",
    "shops": "Shops",
    "shop_days": "Shop calendar",
    "events": "Events",
    "conditions": "Conditions",
    "condition_shops": "Condition crews",
    "exclusions": "Exclusions",
    SETTINGS: "Settings",
}
WIDTHS = {
    **{"description": 320, "origin": 200, "deferred": 200, "equipment": 160, "entry": 140},
    **dict.fromkeys(("job", "predecessor", "event", "package", "workdays"), 150),
    # These may hold a date, or the code of an event.
    **dict.fromkeys(("earliest", "latest", "due", "pin", "finish_by"), 135),
    **dict.fromkeys(("day", "from_day", "to_day"), 135),
}
HINT = (
    "Type in a cell, or paste a block from Excel. Use the blank row to add one. Each "
    "change is saved at once."
)


class EditPage(CasePage):
    path, title = "/edit", "Edit"
    files: CaseFiles
    grid: Grid | None
    _columns: list[GridColumn]

    async def lay_out(self) -> None:
        self.table, self.grid, self._columns = "jobs", None, []
        with box("tabs", "nav").props("aria-label=Tables"):
            self._tabs = {
                name: button(words, partial(self._turn_to, name)) for name, words in TABS.items()
            }
        with box("banner line").props("role=alert") as self._banner:
            Text("span", "This case has been changed by another program or tab.")
            button("Show it as it is now", self._refresh, main=True)
        self._sheet, self._faults = box("sheet"), box("faults").props("role=status tabindex=0")
        await self._refresh()

    async def changed(self, on_disk: bool) -> None:
        """What is being typed must not slip to another row, so the grid waits to be asked."""
        if on_disk:
            self._banner.visible = not await run.io_bound(self.files.is_current)
        else:
            await self._refresh()

    async def _turn_to(self, table: str) -> None:
        self.table, self._columns = table, []
        await self._refresh()

    async def _refresh(self) -> None:
        self.files = await self.call(self.session.files)
        self._banner.visible = False
        for name, tab in self._tabs.items():
            faults = len(self.files.faults_of(name))
            tab.text = f"{TABS[name]}: {count(faults, 'error')}" if faults else TABS[name]
            tab.classes(replace=f"outlined {'faulty' * bool(faults)}")
            tab.props["aria-pressed"] = str(name == self.table).lower()
        try:
            self._show_settings() if self.table == SETTINGS else self._show_table()
        except InputError:
            self._sheet.clear()
            self._columns = []
            with self._sheet:
                Text(
                    "p",
                    f"{self.files.file_name(self.table)} is missing or cannot be "
                    "read. Fix it in Excel.",
                    "bad",
                )
        self._faults.clear()
        with self._faults:
            if faults := self.files.faults:
                Text(
                    "h2",
                    f"{count(len(faults), 'error')} to fix before the case can be solved",
                    "bad",
                )
                bullets("", shortened(self.bench, [*map(str, grouped(faults))]))
            else:
                Text("p", "The case has no errors.", "good")
                bullets("", map(str, grouped(self.files.notes)))

    def _show_table(self) -> None:
        typed = self.files.table(self.table)
        columns = [
            GridColumn(
                c.key,
                c.heading,
                c.meaning,
                width=WIDTHS.get(c.key, max(100, 62 + 8 * len(c.heading))),
            )
            for c in typed.columns.values()
        ]
        if self.grid is None or {*columns} != {*self._columns}:
            self._sheet.clear()
            with self._sheet:
                with box("line"):
                    words = field("Find")
                    button("Delete the ticked rows", self._delete)
                    Text("span", HINT, "soft")
                self.grid = grid = Grid(columns, self._typed, grows=True)
                self._columns = columns
                words.on_value_change(lambda event: grid.filter(event.value))
        faults: dict[int | None, dict[str, str]] = defaultdict(dict)
        for fault in self.files.faults_of(self.table):
            key = fault.place.field.removeprefix("column ")
            faults[fault.place.line][key if key in typed.columns else columns[0].key] = (
                fault.message
            )
        self.grid.show(
            [GridRow(str(line), row, faults[line]) for line, row in typed.rows.items()],
            typed.next_line,
        )

    def _show_settings(self) -> None:
        self._sheet.clear()
        with self._sheet, card("Settings", classes="settings"):
            was, inputs = self.files.settings(), {}
            for key, (text, meaning) in was.items():
                with box("line"):
                    inputs[key] = field(FrontEnd.WORKBENCH.option(key), text)
                    Text("span", meaning, "soft")

            async def save() -> None:
                texts = {
                    key: each.value for key, each in inputs.items() if each.value != was[key][0]
                }
                await self._change("Change the settings", lambda: self.files.set(texts))

            button("Save the settings", save, main=True)

    async def _typed(self, typed: Typed) -> None:
        table, edits = self.table, {int(line): cells for line, cells in typed.items()}
        await self._change(f"Edit {TABS[table].lower()}", lambda: self.files.edit(table, edits))

    async def _delete(self) -> None:
        if self.grid and (lines := [*map(int, await self.grid.chosen())]):
            self.grid.run_grid_method("deselectAll")
            label = f"Delete {count(len(lines), 'row')}"
            await self._change(label, lambda: self.files.delete(self.table, lines))

    async def _change(self, label: str, save: Callable[[], None]) -> None:
        def step() -> None:
            with self.session.history.step(label):
                save()
            # The next edit may be waiting already, and builds on this one.
            self.files = self.session.files()

        try:
            await self.call(step)
        except Failed:
            if self.table == SETTINGS and self.files.is_current():
                raise
        await self._refresh()
