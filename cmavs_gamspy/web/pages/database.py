"""Database: search and edit entries, import requirements, and build a case."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from nicegui import run, ui

from ...domain.phrases import count
from ...domain.written import ChangeLog
from ...results.wording.reconciliation import reconciliation_lines
from ...workflows.database import db_import
from ...workflows.monitor import workbench_monitor
from ..frame import EXPECTED, Page, shortened, trouble_lines
from ..grid import Grid, GridColumn, GridRow
from ..headings_dialog import mapping_for
from ..state.entries import IN_FILE, LABELS, OF_STEPS, Texts, save_entry, search_entries
from ..widgets import DropZone, Text, box, bullets, button, card, choice, dialog, field
from .build_panel import BuildPanel

NEW_DATABASE = "db"
MOST_SHOWN = 3000
COLUMNS = (
    GridColumn("id", "Entry", width=120),
    GridColumn("description", "Description", width=225),
    GridColumn("duration", "Days", width=90),
    GridColumn("crew_words", "Crews", width=190),
    GridColumn("periodicity", "Periodicity", width=125),
    GridColumn("active", "Requires active", width=155),
    GridColumn("inactive", "Requires inactive", width=165),
)


class DatabasePage(Page):
    path, title = "/database", "Database"
    entries: Mapping[str, Texts]

    async def build(self, chosen: str | None = None) -> None:
        names = await run.io_bound(self.folder.databases) or []
        files = await run.io_bound(self.folder.files) or []
        self.name = chosen or next(iter(names), NEW_DATABASE)
        with box("column"):
            if not names:
                lead = (
                    "Import your planned-maintenance requirements to start one, or "
                    "try the example on the Start page."
                )
                with card("There is no job database here yet", lead):
                    self._import_zone()
                return
            with card("Entries", classes="entries"):
                with box("line"):
                    if names[1:]:
                        choice(
                            "Database", names, self.name, on_change=lambda e: self._rebuild(e.value)
                        )
                    self._words = (
                        field("Search")
                        .props("debounce=250")
                        .classes("wide")
                        .on_value_change(self._search)
                    )
                    button("New entry", partial(self._edit, None))
                self._found = ui.label().classes("soft").props("role=status")
                self._grid = Grid(COLUMNS)
                self._grid.on(
                    "cellClicked", lambda event: self._edit(event.args["rowId"]), ["rowId"]
                )
                self._grid.on(
                    "keydown.enter",
                    lambda event: self._edit(event.args),
                    js_handler=(
                        "(e) => { const id = "
                        "e.target.closest('[row-id]')?.getAttribute('row-id'); if (id) emit(id); }"
                    ),
                )
                await self._search()
                self._import_zone()
        with box("column"):
            panel = BuildPanel(self, self.name, files)
        ui.timer(0, panel.show_questions, once=True)

    @property
    def database(self) -> Path:
        return self.folder.path(self.name, "**/*")

    def _import_zone(self) -> None:
        DropZone("Import requirements, shops or conditions", self._import)

    async def _rebuild(self, name: str) -> None:
        with self.body.clear():
            await self.build(name)

    async def _search(self) -> None:
        try:
            self.entries, exact = await run.io_bound(
                search_entries, self.database, self._words.value
            ) or ({}, False)
            told = (
                f"{count(len(self.entries), 'entry', 'entries')}. Click one to edit it."
                if exact
                else "No entry has those words. The closest:"
            )
        except EXPECTED as error:
            self.entries, told = {}, " ".join(trouble_lines(self.bench, error)[:5])
        self._found.text = told + f" The first {MOST_SHOWN:,} are shown." * (
            len(self.entries) > MOST_SHOWN
        )
        self._grid.show(
            [GridRow(code, {"id": code, **texts}) for code, texts in self.entries.items()][
                :MOST_SHOWN
            ]
        )

    def _edit(self, code: str | None) -> None:
        async def save() -> None:
            now = {name: each.value for name, each in inputs.items()}
            await self.call(save_entry, self.database, code or named.value, was, now)
            opened.close()
            await self._search()

        was = None if code is None else self.entries[code]
        with dialog(f"Entry {code}" if code else "A new entry") as opened:
            with box("halves scrolls"):
                named = field("Id", code or "")
                named.enabled = code is None
                inputs = {
                    name: field(label, was[name] if was else "") for name, label in LABELS.items()
                }
                if was and was["steps"]:
                    for name in OF_STEPS:
                        inputs[name].enabled = False
                    with box("steps"):
                        bullets("Steps", was["steps"].splitlines())
                        Text("p", IN_FILE, "soft")
            with box("line end"):
                button("Cancel", opened.close)
                button("Save", save, main=True)

    async def _import(self, file: str) -> None:
        mapping = await mapping_for(self, file, "requirements", "condition_list", "shops")
        notes: list[str] = []
        merge = partial(
            db_import,
            self.database,
            self.folder.path(file),
            mapping=self.folder.path(mapping) if mapping else None,
            monitor=workbench_monitor(on_note=lambda note: notes.append(str(note))),
        )
        changes: ChangeLog = await self.call(merge, dry_run=True)
        with self.client, dialog("What this import would change") as opened:
            Text(
                "p",
                f"{len(changes.added):,} added, {len(changes.changed):,} changed, "
                f"{len(changes.kept):,} kept, {changes.same:,} unchanged.",
            )
            with box("scrolls").props("tabindex=0"):
                bullets("Reconciliation", reconciliation_lines(changes.reconciliation))
                bullets("Changed", changes.changed)
                bullets("Kept, because you edited them", changes.kept)
                bullets("Notes", shortened(self.bench, notes))
                bullets("Added", changes.added)
            with box("line end"):
                button("Cancel", opened.close)
                if changes.kept:
                    button("Import, and replace my edits", lambda: opened.submit("overwrite"))
                button("Import", lambda: opened.submit("import"), main=True)
        if answer := await opened:
            await self.call(merge, overwrite=answer == "overwrite")
            await self._rebuild(self.name)
