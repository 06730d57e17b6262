"""Database: a job database's entries, shops and conditions."""

from contextlib import suppress
from functools import partial
from typing import Any

from nicegui import ui

from ...domain.phrases import count
from ...domain.written import NOUNS
from ..database_forms.condition_form import ConditionForm
from ..database_forms.entry_form import EntryForm
from ..database_forms.shop_form import ShopForm
from ..forms.form import Form
from ..frame import EXPECTED, Page, trouble_lines
from ..grid import Grid, GridColumn, GridRow
from ..import_dialog import settle_file
from ..query import asked_for
from ..state.database.condition_draft import ConditionDraft
from ..state.database.entry_draft import EntryDraft
from ..state.database.item_draft import PLURALS, ItemDraft
from ..state.database.listing import Listing, listing
from ..state.database.open_database import chosen_database, open_database, start_database
from ..state.database.shop_draft import ShopDraft
from ..state.importing.kinds import DATABASE_KINDS
from ..submit_line import submit_line
from ..undo_tools import UndoTools
from ..widgets import DropZone, Text, box, bullets, button, card, choice, dialog, field

POLL_SECONDS = 1
FORMS: dict[str, tuple[type[ItemDraft], type[Form[Any]]]] = {
    "jobs": (EntryDraft, EntryForm),
    "shops": (ShopDraft, ShopForm),
    "conditions": (ConditionDraft, ConditionForm),
}
DESCRIPTION = GridColumn("description", "Description", width=260, stretches=True)
USES = GridColumn("uses", "Entries", width=100)
COLUMNS = {
    "jobs": (
        GridColumn("code", "Entry", width=160),
        DESCRIPTION,
        GridColumn("equipment", "Equipment", width=140),
        GridColumn("duration", "Days", width=85),
        GridColumn("crews", "Crews", width=210, stretches=True),
        GridColumn("periodicity", "Periodicity", width=120),
        GridColumn("needs", "Conditions", width=160),
        GridColumn("predecessors", "Predecessors", width=150),
    ),
    "shops": (
        GridColumn("code", "Shop", width=160),
        DESCRIPTION,
        GridColumn("workforce", "Workforce", width=130),
        GridColumn("week", "Working week", width=190),
        GridColumn("shared", "Serves", width=170),
        USES,
    ),
    "conditions": (
        GridColumn("code", "Condition", width=160),
        DESCRIPTION,
        GridColumn("initial", "At arrival", width=115),
        GridColumn("final", "At departure", width=135),
        GridColumn("setup", "Set-up crews", width=170),
        GridColumn("takedown", "Take-down crews", width=170),
        GridColumn("excludes", "Never active with", width=170),
        USES,
    ),
}


class DatabasePage(Page):
    path, title = "/database", "Database"

    async def build(self) -> None:
        names = await self.attempt(self.folder.databases)
        self.name = await self.attempt(
            chosen_database, self.folder, names, asked_for(self, "database")
        )
        if not self.name:
            self._offer_a_start()
            return
        self.opened = open_database(self.folder, self.name)
        self._kind, self._stamp, self._is_editing = "jobs", self.opened.stamp(), False
        self._undo = UndoTools(self, self.opened.history, self._refresh)
        with box("line database-bar"):
            choice("Database", names, self.name, on_change=lambda e: self._turn_to(e.value))
            button("New database", self._start_one)
            self._import_zone()
            ui.link("Build a case from MAFs", self.address("/build", "", database=self.name))
        with box("line database-bar"):
            with box("tabs"):
                self._tabs = {x: button(x, partial(self._show_kind, x)) for x in FORMS}
            self._words = field("Search").props("debounce=250").classes("wide")
            self._words.on_value_change(self._refresh)
            self._found = ui.label().classes("soft apart").props("role=status")
            self._adder = button("", partial(self._edit, None), main=True)
        self._errors, self._sheet = box("database-errors"), box("sheet")
        self.every(POLL_SECONDS, self._poll)
        await self._show_kind(self._kind)

    def _offer_a_start(self) -> None:
        lead = (
            "A job database has an entry for each kind of job, and the shops and conditions. "
            "Import your planned-maintenance requirements, or start with an empty one."
        )
        with card("There is no job database here yet", lead, "database-start"):
            self._import_zone()
            button("New database", self._start_one)

    def _import_zone(self) -> None:
        DropZone("Import requirements, shops or conditions", self._import)

    async def _import(self, file: str) -> None:
        if settled := await settle_file(self, file, *DATABASE_KINDS, database=self.name):
            self._turn_to(settled.database)

    def _turn_to(self, name: str) -> None:
        self.go(self.path, database=name)

    async def _start_one(self) -> None:
        with dialog("New database") as opened:
            Text("p", "It starts empty. Add its shops first, or import them.")
            name = field("Name").props("autofocus")
            submit_line(
                self, opened, "Start it", lambda: start_database(self.folder, name.value), name
            )
        if started := await opened:
            self._turn_to(started)

    async def _show_kind(self, kind: str) -> None:
        self._kind, self._adder.text = kind, f"New {NOUNS[kind]}"
        for each, tab in self._tabs.items():
            tab.props["aria-pressed"] = str(each == kind).lower()
        with self._sheet.clear():
            self._grid = Grid(COLUMNS[kind], on_open=self._edit, label=PLURALS[kind].capitalize())
        self._words.value = ""
        await self._refresh()

    async def _refresh(self) -> None:
        kind, words, grid = self._kind, self._words.value or "", self._grid
        self._errors.clear()
        try:
            with self.doing("Reading the database"):
                self._stamp = await self.attempt(self.opened.stamp)
                found: Listing = await self.attempt(listing, self.opened, kind, words)
            self._found.text = _found_words(found, kind, words)
        except EXPECTED as error:
            found, self._found.text = Listing({}, True, {}), ""
            lead = "They were changed outside the workbench. This page follows as you fix them."
            with self._errors.clear(), card("This database's files have errors", lead):
                bullets("", trouble_lines(self.bench, error), most=8)
        for each, tab in self._tabs.items():
            total = f" ({found.totals[each]:,})" if found.totals else ""
            tab.text = PLURALS[each].capitalize() + total
        self._undo.show()
        if not grid.is_deleted:
            grid.show(GridRow(code, cells) for code, cells in found.rows.items())

    async def _poll(self) -> None:
        """Another tab, or another program, may change it."""
        # A file may be gone for a moment, while it is saved.
        with suppress(*EXPECTED):
            if not self._is_editing and await self.attempt(self.opened.stamp) != self._stamp:
                await self._refresh()

    async def _edit(self, code: str | None) -> None:
        if self._is_editing:
            return
        draft, form = FORMS[self._kind]
        self._is_editing = True
        try:
            saved = await form(self, await self.call(draft, self.opened, code)).run()
        finally:
            self._is_editing = False
        if saved:
            await self._refresh()
            if saved not in self._grid.view.rows and code is None:
                self._words.value = ""
                await self._refresh()
            if saved in self._grid.view.rows:
                self._grid.go_to(saved, "code")


def _found_words(found: Listing, kind: str, words: str) -> str:
    if not found.totals[kind]:
        return f"There are no {PLURALS[kind]} yet."
    if not found.is_exact:
        return "No entry has those words. These are the closest."
    if not found.rows:
        return f"No {NOUNS[kind]} has those words."
    some = f"{count(len(found.rows), NOUNS[kind], PLURALS[kind])} found. " * bool(words.strip())
    return f"{some}Click one to edit, rename or delete it."
