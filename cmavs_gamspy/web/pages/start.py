"""Start: the availabilities in the folder, and the ways to begin another."""

from datetime import date
from functools import partial

from nicegui import run, ui

from ...domain.calendar import next_monday
from ...domain.next_steps import FIELD_LABELS
from ...workflows.cases.examples import init
from ...workflows.choices import PLAN_SUFFIXES, Example
from ..frame import Page
from ..import_dialog import settle_file
from ..state.blank_case import WEEKS, start_case
from ..state.building import USUAL_DAYS
from ..state.folder import TABLE_SUFFIXES
from ..state.importing.kinds import CASE_KINDS, DATABASE_KINDS, Kind
from ..submit_line import submit_line
from ..widgets import DropZone, box, button, card, choice, dialog, field
from .availability_list import AvailabilityList

EXAMPLES = {
    Example.SAMPLE: "A small case: 9 jobs",
    Example.APPENDIX: "The thesis's case: 50 jobs",
    Example.DATABASE: "A job database, and a boat's MAFs",
}


class StartPage(Page):
    path, title = "/", "Start"

    async def build(self) -> None:
        files = await run.io_bound(self.folder.files, (*TABLE_SUFFIXES, *PLAN_SUFFIXES)) or []
        await AvailabilityList(self).draw()
        with box("start-side"):
            with card("Start an availability"):
                DropZone("A job list, a workbook or a Project plan", self._import)
                if files:
                    with box("line start-file"):
                        chosen = choice("Or a file that is in the folder", files, files[0])
                        button("Import it", lambda: self._import(chosen.value))
                ui.link("Build one from a boat's MAFs", self.address("/build", "")).classes(
                    "start-link"
                )
                button("Start an empty one", self._start_empty)
            with card("Try an example", "Each is copied into the folder, for you to change."):
                for example, words in EXAMPLES.items():
                    button(words, partial(self._example, example))

    async def _example(self, example: Example) -> None:
        is_database = example == Example.DATABASE
        path = await self.call(self.folder.unused, "example yard" if is_database else example)
        await self.call(init, path, example=example)
        if is_database:
            self.go("/database", "", database=self.folder.name(path / "db"))
        else:
            self.go("/schedule", self.folder.name(path))

    async def _import(self, file: str) -> None:
        if not (settled := await settle_file(self, file, *CASE_KINDS, *DATABASE_KINDS, Kind.MAFS)):
            return
        if settled.kind == Kind.MAFS:
            self.go("/build", "", mafs=settled.name)
        elif settled.database:
            self.go("/database", "", database=settled.database)
        else:
            self.go("/edit" if settled.kind == Kind.CASE else "/schedule", settled.name)

    async def _start_empty(self) -> None:
        spare = await self.call(self.folder.unused, "new availability")
        with self.client, dialog("Start an empty availability") as opened:
            name = field("Name", spare.name).props("autofocus")
            with box("line"):
                start = field(FIELD_LABELS["start_date"], str(next_monday(date.today())), "date")
                days = field(FIELD_LABELS["days"], str(USUAL_DAYS))
                week = choice(FIELD_LABELS["workdays"], WEEKS, "")

            def make() -> str:
                return start_case(self.folder, name.value, start.value, days.value, week.value)

            submit_line(self, opened, "Start it", make, name)
        if case := await opened:
            self.go("/edit", case)
