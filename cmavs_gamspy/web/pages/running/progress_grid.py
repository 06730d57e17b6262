"""The grid in which progress is entered, with its tools. Progress and Close out both have it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from nicegui import ui

from ....domain.phrases import count
from ...date_question import with_date_order
from ...frame import EXPECTED, TROUBLE_TITLE, CasePage, shortened, trouble_lines
from ...grid import Grid, GridColumn, Typed
from ...state.progress.clashes import HEADINGS
from ...state.progress.dropped_file import DroppedFile, read_dropped, take_dropped
from ...state.progress.job_rows import cell_errors
from ...state.progress.marks import Mark
from ...state.progress.sheet import Listing, ProgressSheet
from ...widgets import DropZone, Text, box, bullets, button, choice, dialog, field

A_DATE = "A date such as 5 Jan, an event, or a day number of the availability."
TYPED_COLUMNS = {
    "actual_start": (f"The day on which work began. {A_DATE}", 88),
    "actual_finish": (f"Its last day of work, if it is done. {A_DATE}", 88),
    "remaining": ("Working days still to do, after the status date or after its hold.", 50),
    "stop": (f"Its last day of work before a hold. {A_DATE}", 88),
    "resume": (f"The first day on which it can go on after a hold. {A_DATE}", 88),
    "status": ("Type on plan, done, not started or on hold, as the buttons do.", 144),
    "remark": ("Any text. It stays with the job until another replaces it.", 100),
}
COLUMNS = (
    GridColumn("job", "Job", editable=False, width=100, sortable=False),
    GridColumn(
        "description", "Description", editable=False, width=208, sortable=False, stretches=True
    ),
    GridColumn("planned", "Planned", editable=False, width=112, sortable=False),
    GridColumn("marks", "Mark", editable=False, width=238, sortable=False, has_buttons=True),
    *(
        GridColumn(
            key, HEADINGS[key], meaning, width=width, sortable=False, stretches=key == "remark"
        )
        for key, (meaning, width) in TYPED_COLUMNS.items()
    ),
)
KEY = {"typed": "Typed", "recorded": "Reported", "assumed": "Assumed", "filed": "From Project"}
MOST_ERRORS = 30


class ProgressGrid:
    """`on_read` is called whenever the sheet has been read again."""

    def __init__(self, page: CasePage, sheet: ProgressSheet, on_read: Callable[[], None]) -> None:
        self._page, self.sheet, self._on_read = page, sheet, on_read
        self._shown: object = None
        self._remark = ""

    def draw_tools(self) -> None:
        listings = {str(each): str(each) for each in Listing}
        choice(
            "Show",
            listings,
            self.sheet.listing,
            on_change=lambda e: self._list(listing=Listing(e.value)),
        )
        self._find = field("Find any job", self.sheet.words).props("debounce=250 clearable")
        self._find.on_value_change(lambda event: self._list(words=event.value or ""))
        DropZone("A Project file or a table", self._dropped).classes("slim")

    def draw(self) -> None:
        self._file = box("above")
        self._grid = Grid(COLUMNS, self._typed, on_press=self._pressed, label="Progress")
        self._grid.classes("tight")
        with box("line progress-foot"):
            self._errors = box("faults").props("role=status tabindex=0")
            with box("line progress-key"):
                for kind, words in KEY.items():
                    Text("span", words, kind)

    async def _list(self, **view: object) -> None:
        vars(self.sheet).update(view)
        await self.refresh("")

    async def refresh(self, remark: str | None = None) -> None:
        """The last `remark` stays until there is another, even an empty one."""
        self._remark = self._remark if remark is None else remark
        rows = await self._page.call(self.sheet.read)
        if rows is None or self._grid.is_deleted:
            return
        self._grid.show(rows, afresh=True)
        self._show_file()
        self._show_errors(self._remark, is_empty=not rows)
        self._on_read()

    async def _change(self, work: Callable[[str | None], str]) -> None:
        """An error goes under the grid, as a dialog would take the keys still being typed."""
        try:
            remark = await with_date_order(self._page, work) or ""
        except EXPECTED as error:
            remark = " ".join(trouble_lines(self._page.bench, error))
            with self._page.client:
                ui.notify(remark, type="negative", timeout=10_000)
        await self.refresh(remark)

    async def _typed(self, typed: Typed) -> None:
        await self._change(partial(self.sheet.type, typed))

    async def _pressed(self, row: str, words: str) -> None:
        await self._change(lambda _: self.sheet.mark(row, Mark(words)))
        if wrong := self.sheet.standing.errors.get(row):
            self._grid.go_to(row, next(iter(wrong)))

    async def go_to(self, job: str, column: str) -> None:
        if job not in self._grid.view.rows:
            self.sheet.words = self._find.value = ""
            await self.refresh()
        self._grid.go_to(job, column)

    def _show_errors(self, remark: str, is_empty: bool) -> None:
        errors = cell_errors(self.sheet.standing)
        with self._errors.clear():
            Text("p", remark)
            if is_empty:
                none = "No job has those words." if self.sheet.words else "No job is due by then."
                Text("p", none, "soft")
            if errors:
                Text("h2", f"{count(len(errors), 'error')} to fix", "bad")
            for job, column, told in errors[:MOST_ERRORS]:
                Text("button", told, "to-cell").on("click", partial(self.go_to, job, column))

    def _show_file(self) -> None:
        standing, page = self.sheet.standing, self._page
        name = Path(standing.entries.choices.project).name
        clashes = standing.clashes(standing.filed)
        if (shown := (name, clashes, standing.trouble, len(standing.filed))) == self._shown:
            return
        self._shown = shown
        with self._file.clear():
            if not name:
                return
            with box("banner line"):
                if standing.trouble:
                    Text(
                        "span",
                        " ".join(shortened(page.bench, standing.trouble.splitlines()[:3])),
                        "bad",
                    )
                else:
                    Text("span", f"{name} gives progress for {count(len(standing.filed), 'job')}.")
                if not self.sheet.close_out:
                    ui.checkbox("Take the edits made in Project").props("dense").bind_value(
                        page.session, "takes_edits"
                    )
                if clashes:
                    lines = [
                        f"{x.name}. Typed: {x.typed}. In the file: {x.filed}." for x in clashes
                    ]
                    title = "What you typed counts. Clear it to use the file's"
                    words = f"Typed otherwise: {count(len(clashes), 'job')}"
                    button(words, partial(page.tell, title, lines)).props("dense")
                button("Remove the file", self._remove_file).props("dense")

    async def _remove_file(self) -> None:
        await self._change(lambda _: self.sheet.remove_project_file())

    async def _dropped(self, name: str) -> None:
        page, lead = self._page, "The other dates in this file will be read the same way."
        try:
            with page.doing("Reading the file"):
                dropped = await with_date_order(page, partial(read_dropped, self.sheet, name), lead)
        except EXPECTED as error:
            await page.tell(TROUBLE_TITLE, trouble_lines(page.bench, error))
            return
        if dropped and (from_file := await self._ask_about(dropped)) is not None:
            await page.call(take_dropped, self.sheet, dropped, from_file)
            await self.refresh("")

    async def _ask_about(self, dropped: DroppedFile) -> set[str] | None:
        """The jobs for which the file's row is to count, of those that clash."""
        sides: dict[str, ui.radio] = {}

        def choose_all(side: str) -> None:
            for each in sides.values():
                each.value = side

        with self._page.client, dialog(f"Progress from {Path(dropped.name).name}") as opened:
            with box("scrolls").props("tabindex=0"):
                bullets("", shortened(self._page.bench, dropped.lines))
                if dropped.clashes:
                    Text(
                        "h3",
                        f"It differs from what you typed for {count(len(dropped.clashes), 'job')}",
                    )
                if dropped.clashes[1:]:
                    with box("line"):
                        button("Keep all that I typed", partial(choose_all, "typed")).props("dense")
                        button("Use the file for all", partial(choose_all, "file")).props("dense")
                for clash in dropped.clashes:
                    Text("b", clash.name, "clash-name")
                    options = {"typed": f"Typed: {clash.typed}", "file": f"The file: {clash.filed}"}
                    sides[clash.job] = ui.radio(options, value="typed").props("dense")
                    sides[clash.job].props["aria-label"] = clash.name
            with box("line end"):
                button("Cancel", opened.close)
                button("Fill in the grid", lambda: opened.submit(True), main=True)
        if not await opened:
            return None
        return {job for job, side in sides.items() if side.value == "file"}
