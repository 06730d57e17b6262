"""Start: open a case, try an example, or bring in a file."""

from datetime import date
from functools import partial

from nicegui import run, ui

from ...domain.calendar import WEEKDAYS, next_monday
from ...domain.next_steps import FIELD_LABELS
from ...workflows.cases.examples import init
from ...workflows.choices import PLAN_SUFFIXES, Example
from ..frame import Failed, Page
from ..headings_dialog import mapping_for
from ..state.bring_in import bring_in, is_job_list
from ..state.folder import TABLE_SUFFIXES
from ..widgets import DropZone, Text, box, button, card, choice, dialog, field

EXAMPLES = {
    Example.SAMPLE: "A small case: 9 jobs",
    Example.APPENDIX: "The thesis's case: 50 jobs",
    Example.DATABASE: "A job database, and a boat's MAFs",
}
WEEKS = {
    ",".join(WEEKDAYS[:days]): words
    for days, words in ((7, "Every day"), (6, "Monday to Saturday"), (5, "Monday to Friday"))
}
DATE_ORDERS = {"": "As the file shows", "mdy": "Month first", "dmy": "Day first"}


class StartPage(Page):
    path, title = "/", "Start"

    async def build(self) -> None:
        cases = await run.io_bound(self.folder.cases) or []
        files = await run.io_bound(self.folder.files, (*TABLE_SUFFIXES, *PLAN_SUFFIXES)) or []
        with card("Open a case", f"In {self.folder.root}"):
            for case in cases:
                ui.link(
                    self.folder.root.name if case == "." else case, self.address("/schedule", case)
                ).classes("case")
            if not cases:
                Text("p", "There are no cases here yet. Import a file of yours, or try an example.")
            button("New empty case", partial(self._example, None))
        with card("Import your own", "Your file is copied, and stays as it is."):
            DropZone("A job list, a workbook or a Project plan", self._bring_in)
            if files:
                with box("line"):
                    chosen = choice("Or one that is in the folder", files, files[0]).classes("wide")
                    button("Import it", lambda: self._bring_in(chosen.value))
            ui.link("To build a case from a boat's MAFs, go to Database", self.address("/database"))
        with card("Try an example", "Each is copied into the folder, for you to change."):
            for example, words in EXAMPLES.items():
                button(words, partial(self._example, example))

    async def _example(self, example: Example | None) -> None:
        name = "example yard" if example == Example.DATABASE else example or "new case"
        path = await self.call(self.folder.unused, name)
        await self.call(init, path, example=example or Example.SAMPLE, blank=example is None)
        if example == Example.DATABASE:
            self.go("/database", "")
        else:
            self.go("/schedule" if example else "/edit", self.folder.name(path))

    async def _bring_in(self, file: str) -> None:
        mapping, calendar = None, {}
        if await self.call(is_job_list, self.folder, file):
            mapping = await mapping_for(self, file, "job_list")
            calendar = await self._calendar()
        case, remarks = await self.call(bring_in, self.folder, file, mapping, **calendar)
        await self.tell(f"The case {case} is ready", remarks, "Open it")
        self.go("/schedule", case)

    async def _calendar(self) -> dict[str, str | None]:
        with self.client, dialog("When is the work done?") as opened:
            with box("line"):
                inputs = {
                    "start_date": field(
                        FIELD_LABELS["start_date"], str(next_monday(date.today())), "date"
                    ),
                    "workdays": choice(FIELD_LABELS["workdays"], WEEKS, next(iter(WEEKS))),
                    "date_order": choice("Dates such as 3/4/27", DATE_ORDERS, ""),
                }
            with box("line end"):
                button("Cancel", opened.close)
                button("Make the case", lambda: opened.submit(True), main=True)
        if not await opened:
            raise Failed
        return {name: each.value or None for name, each in inputs.items()}
