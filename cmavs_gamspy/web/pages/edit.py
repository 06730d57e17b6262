"""Edit: a grid for each of a case's tables, and its settings, saved as they are typed."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial

from nicegui import ui

from ...domain.cell_change import SETTINGS
from ...domain.errors import InputError
from ...domain.phrases import count
from ..date_question import with_date_order
from ..frame import EXPECTED, CasePage, shortened, trouble_lines
from ..state.case_files import CaseFiles, CellPlace
from ..state.case_remarks import TITLES, Remark, remarks_on, without_places
from ..widgets import Text, box, button
from .edit_settings import SettingsPanel
from .edit_table import TablePanel

MOST_REMARKS = 30


class EditPage(CasePage):
    path, title = "/edit", "Edit"
    takes_what_if = True
    files: CaseFiles
    _panel: TablePanel | SettingsPanel

    async def lay_out(self) -> None:
        self._remarks: Sequence[Remark] = ()
        self._shown_remarks: object = None
        with box("tabs", "nav").props("aria-label=Tables"):
            self._tabs = {
                name: button(words, partial(self._turn_to, name)) for name, words in TITLES.items()
            }
        self._sheet = box("sheet")
        with box("banner line spread").props("role=alert") as self._banner:
            self._warning = ui.label()
            button("Dismiss", lambda: self._banner.set_visibility(False)).props("dense")
        self._faults = box("faults").props("role=status tabindex=0")
        await self._turn_to("jobs")

    async def changed(self, on_disk: bool) -> None:
        await self.refresh()

    def warn(self, words: str) -> None:
        """This is no dialog, which would take the keys that are still being typed."""
        self._warning.text, self._banner.visible = words, True

    async def save(self, change: Callable[[str | None], None]) -> None:
        """Makes a change, which is given the order of dates if it has had to ask for that."""
        try:
            await with_date_order(self, lambda order: self._read(partial(change, order)))
        except EXPECTED as error:
            plain = without_places(error) if isinstance(error, InputError) else error
            self.warn(" ".join(trouble_lines(self.bench, plain)))
            await self.refresh()
        else:
            self._show()

    async def refresh(self) -> None:
        await self.call(self._read)
        self._show()

    def _read(self, change: Callable[[], None] = lambda: None) -> None:
        change()
        self.files = self.session.files()
        (panel := self._panel).read()
        self._last_read = panel
        self._remarks = remarks_on(self.files, MOST_REMARKS)

    async def _turn_to(self, table: str) -> None:
        self.table, self._banner.visible = table, False
        with self._sheet.clear():
            self._panel = SettingsPanel(self) if table == SETTINGS else TablePanel(self, table)
        await self.refresh()

    async def _go_to(self, cell: CellPlace) -> None:
        if cell.table != self.table:
            await self._turn_to(cell.table)
        self._panel.go_to(cell.line, cell.key)

    def _show(self) -> None:
        cells = map(self.files.cell_of, self.files.faults)
        errors = Counter(cell.table for cell in cells if cell)
        for name, tab in self._tabs.items():
            tab.text = TITLES[name] + f": {count(errors[name], 'error')}" * bool(errors[name])
            tab.classes(**{"add" if errors[name] else "remove": "faulty"})
            tab.props["aria-pressed"] = str(name == self.table).lower()
        # The planner may have turned to another tab while an edit was saved.
        if self._panel is self._last_read:
            self._panel.show()
        if self._shown_remarks != (remarks := (self._remarks, len(self.files.faults))):
            self._shown_remarks = remarks
            with self._faults.clear():
                self._show_remarks()

    def _show_remarks(self) -> None:
        if errors := len(self.files.faults):
            Text("h2", f"{count(errors, 'error')} to fix before the case can be solved", "bad")
        else:
            Text("p", "The case has no errors.", "good")
        with ui.element("ul"):
            for place, message, cell in self._remarks:
                with ui.element("li"), ui.element("button" if cell else "span") as line:
                    Text("b", shortened(self.bench, [place])[0])
                    Text("span", f": {shortened(self.bench, [message])[0]}")
                if cell:
                    line.on("click", partial(self._go_to, cell))
