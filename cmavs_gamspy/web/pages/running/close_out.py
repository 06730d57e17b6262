"""Close out: the last work, the deferrals, what the database learns, and the next availability."""

from dataclasses import replace
from functools import partial
from typing import Any

from nicegui import ui

from ....domain.phrases import count
from ....results.wording.closeout import closeout_figures, closeout_verdict, confirmed_words
from ...frame import EXPECTED, CasePage, shortened, trouble_lines
from ...grid import Grid, GridColumn, GridRow, Typed
from ...sheet_frame import file_link, sheet_frame
from ...state import closing_out
from ...state.closing_out import Closing, Learners
from ...state.progress.job_rows import cell_errors
from ...state.progress.sheet import ProgressSheet
from ...widgets import Text, box, bullets, button, card, choice, figures, folded
from .assumed_table import assumed_table
from .progress_grid import ProgressGrid

WORK, DEFERRALS, LEARNING, RESULT = STEPS = (
    "1. The last work",
    "2. Deferrals",
    "3. What is learnt",
    "4. The report, and what is carried",
)
COLUMNS = (
    GridColumn("job", "Job", editable=False, width=120),
    GridColumn("description", "Description", editable=False, width=220),
    GridColumn("priority", "Priority", editable=False, width=90),
    GridColumn("reason", "Reason", editable=False, width=420, stretches=True),
    GridColumn(
        "remark", "Remark", "It goes into the report and the list of deferred work.", width=340
    ),
)


class CloseOutPage(CasePage):
    path, title = "/close-out", "Close out"
    _step = ""
    _learners: Learners | None = None
    _grid: ProgressGrid | None = None
    _deferrals: Grid | None = None

    async def lay_out(self) -> None:
        self._grid = self._deferrals = None
        if not (plan := await self.current_plan()):
            return
        if (await self.call(self.session.files)).faults:
            await self.show_case_banner(plan)
            return
        is_closed = await self.call(closing_out.is_closed, self.session)
        self._step = self._step or (RESULT if is_closed else WORK)
        self._sheet = ProgressSheet(self.session, close_out=True)
        await self.call(self._sheet.read)
        with box("tabs", "nav").props("aria-label=Steps"):
            for step in STEPS:
                tab = button(step, partial(self._turn_to, step))
                tab.props["aria-pressed"] = str(step == self._step).lower()
        self._say_if_entered_for_another_day()
        if self._step == WORK:
            await self._show_work()
        elif self._step == RESULT:
            await self._show_result(is_closed)
        elif errors := [
            *filter(None, [self._sheet.standing.trouble]),
            *(each.words for each in cell_errors(self._sheet.standing)),
        ]:
            with card("The last work has errors"):
                bullets("", shortened(self.bench, errors))
                button("Fix them", partial(self._turn_to, WORK), main=True)
        elif self._step == DEFERRALS:
            await self._show_deferrals()
        else:
            await self._show_learning()

    async def _turn_to(self, step: str) -> None:
        self._step = step
        await super().changed(on_disk=True)

    async def changed(self, on_disk: bool) -> None:
        """A grid stays, with its cursor, unless an undo or a search has changed much more."""
        can_stay = on_disk and not (await self.call(self.session.files)).faults
        if can_stay and self._grid:
            await self._grid.refresh()
        elif can_stay and self._deferrals:
            await self._read_deferrals(self._deferrals)
        else:
            await super().changed(on_disk)

    def _say_if_entered_for_another_day(self) -> None:
        standing = self._sheet.standing
        entries, names = standing.entries, standing.names
        if entries.status_day != standing.day and not entries.is_empty:
            with box("banner line"):
                told = f"Progress was entered for {names.day(entries.status_day)}, and is read here"
                Text("span", f"{told} as of the last day.")
                ui.link("Take that update first", self.address("/track"))

    def _next(self, step: str) -> None:
        with box("line view"):
            button("Next", partial(self._turn_to, step), main=True)

    async def _show_work(self) -> None:
        standing, grid = self._sheet.standing, ProgressGrid(self, self._sheet, lambda: None)
        with box("line progress-tools"):
            Text("b", f"As of the last day, {standing.names.day(standing.day)}")
            grid.draw_tools()
            self._next(DEFERRALS)
        Text(
            "p",
            "Report what did not go as planned. Closing out confirms all that is still assumed.",
            "soft",
        )
        grid.draw()
        self._grid = grid
        await grid.refresh()

    async def _show_deferrals(self) -> None:
        with box("line"):
            self._verdict = Text("b", "")
            Text("span", "Give each a remark for the squadron, if it needs one.", "soft")
            self._next(LEARNING)
        self._deferrals = Grid(COLUMNS, self._type_remarks, label="Deferrals")
        await self._read_deferrals(self._deferrals)

    async def _read_deferrals(self, grid: Grid) -> None:
        closing: Closing = await self.call(closing_out.closing_of, self.session, Learners())
        if grid.is_deleted:
            return
        self._verdict.show(f"{closeout_verdict(closing.closeout)}.")
        grid.show(
            GridRow(each.job, {x.key: str(getattr(each, x.key)) for x in COLUMNS})
            for each in closing.closeout.deferred
        )

    async def _type_remarks(self, typed: Typed) -> None:
        grid, remarks = self._deferrals, {job: cells["remark"] for job, cells in typed.items()}
        try:
            await self.call(closing_out.save_remarks, self._sheet, remarks)
        finally:
            if grid:
                await self._read_deferrals(grid)

    async def _show_learning(self) -> None:
        session = self.session
        self._learners = learners = self._learners or await self.call(
            closing_out.likely_learners, session
        )
        databases = await self.call(self.folder.databases)
        histories = await self.call(closing_out.histories_for, session, learners)

        async def choose(**chosen: Any) -> None:
            self._learners = replace(learners, **chosen)
            await self._turn_to(LEARNING)

        with box("line"):
            options = {"": "(none)"} | {name: name for name in databases}
            choice(
                "Database", options, learners.database, on_change=lambda e: choose(database=e.value)
            )
            history = choice(
                "The boat's history",
                histories,
                learners.history,
                on_change=lambda e: choose(history=e.value),
            )
            estimates = ui.checkbox(
                "Change the estimates that the records disagree with",
                value=learners.update_estimates,
                on_change=lambda event: choose(update_estimates=bool(event.value)),
            ).props("dense")
            history.enabled = estimates.enabled = bool(learners.database)
        try:
            with self.doing("Working out what the database would learn"):
                closing = await self.attempt(closing_out.closing_of, session, learners)
        except EXPECTED as error:
            with card("It cannot be closed out like this"):
                bullets("", trouble_lines(self.bench, error))
            return
        figures(closeout_figures(closing.closeout))
        with box("halves closing"):
            self._show_confirmed(closing)
            self._show_lessons(closing)

    def _show_confirmed(self, closing: Closing) -> None:
        standing, closeout = self._sheet.standing, closing.closeout
        assumed = [*standing.assumptions(with_earlier=True)]
        with card(closeout_verdict(closeout), "Nothing is written until you close out.") as shown:
            shown.props("tabindex=0")
            Text("p", confirmed_words(closeout))
            button("Close out", partial(self._close, closing), main=True)
            bullets("Notes", shortened(self.bench, [*closeout.notes, *closing.notes]))
            if assumed:
                with folded(
                    f"What is assumed of {count(len(assumed), 'job or step', 'jobs and steps')}"
                ):
                    assumed_table(assumed, standing.names)

    def _show_lessons(self, closing: Closing) -> None:
        changes, learners = closing.closeout.changes, closing.learners
        with card("What the database will learn") as shown:
            shown.props("tabindex=0")
            if changes is None:
                Text("p", "No database is chosen, so nothing is learnt.")
                return
            lists = {
                "New": changes.added,
                "Changed": changes.changed,
                "Estimates that the records disagree with": changes.estimates,
                "Estimates that wait for more records": changes.waiting,
            }
            lists |= {f"Dates in {name}": lines for name, lines in closing.dates.items()}
            lists["Days that jobs took"] = changes.recorded
            if not any(lists.values()):
                Text("p", "It has nothing new to learn.")
            if learners.history and not closing.dates[learners.history]:
                Text("p", "No date changes in the history.")
            for title, lines in lists.items():
                bullets(f"{title} ({len(lines):,})", lines)

    async def _close(self, closing: Closing) -> None:
        await self.call(closing_out.close_out, self.session, closing)
        self._step = RESULT

    async def _show_result(self, is_closed: bool) -> None:
        learners = await self.call(closing_out.last_learners, self.session)
        if not is_closed:
            with box("banner line"):
                again = "The case or its progress has changed since this close-out."
                Text("span", again if learners else "It has not been closed out yet.")
                button("Close it out" + " again" * bool(learners), partial(self._turn_to, LEARNING))
        if learners is None:
            return
        with box("line"):
            carry = closing_out.deferred_list(self.session.name)
            address = self.address(
                "/build", "", carry=carry, database=learners.database, history=learners.history
            )
            ui.link("Build the next availability, with the deferred work", address).classes(
                "action"
            )
            with box("line view"):
                file_link(self, "Save the list of deferred work", "deferred.csv")
                file_link(self, "Save the report", "closeout.html")
                file_link(self, "Print", "closeout.html", "print")
        sheet_frame(self, "The close-out report", "closeout.html")
