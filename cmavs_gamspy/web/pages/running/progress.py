"""Progress: enter what has happened by the status date, review what it changes, and take it."""

from functools import partial

from nicegui import events

from ....domain.next_steps import FIELD_LABELS
from ....domain.phrases import count, long_date
from ...frame import CasePage
from ...state.going_back import kept_at, updates_replaced, updates_taken
from ...state.progress.job_rows import cell_errors
from ...state.progress.learning import record_finished_jobs
from ...state.progress.sheet import ProgressSheet
from ...state.runs import SCHEDULE
from ...way_back_dialog import ask_to_go_back
from ...widgets import Text, box, button, choice, dialog
from ..schedule import LIMITS
from .assumed_table import MOST_ASSUMED, assumed_table
from .progress_grid import ProgressGrid
from .review import show_review

NOT_REPORTED = "Nobody has reported this. It will be marked as assumed, and can be corrected later."
DAYS_LEFT_MOVE = "The days left and the marks that you entered now speak for {}. Check them."


class ProgressPage(CasePage):
    path, title = "/track", "Progress"
    _sheet: ProgressSheet | None = None
    _grid: ProgressGrid | None = None
    _shown: object = None

    async def lay_out(self) -> None:
        session, self._grid = self.session, None
        self._shown = await self.call(self._state)
        if not (plan := await self.current_plan()):
            return
        if proposal := session.proposal:
            await show_review(self, proposal)
            return
        if failed := session.failed_update:
            self.show_failed_solve(failed)
            return
        if (await self.call(session.files)).faults:
            await self.show_case_banner(plan)
        self._sheet = self._sheet or ProgressSheet(session)
        grid = ProgressGrid(self, self._sheet, self._show_day)
        with box("line progress-tools"):
            self._day = choice(FIELD_LABELS["day"], [], on_change=self._choose_day)
            grid.draw_tools()
            with box("line view"):
                button("Updates", self._show_updates)
                choice("Search for", LIMITS, session.time_limit).bind_value(
                    session, "time_limit"
                ).classes("short")
                self._go = button("", self._review, main=True)
        grid.draw()
        self._grid = grid
        await grid.refresh()

    def _state(self) -> object:
        session = self.session
        has_plan = session.runs.path(file=SCHEDULE).exists()
        return (
            has_plan,
            id(session.proposal),
            id(session.failed_update),
            bool(session.files().faults),
        )

    async def changed(self, on_disk: bool) -> None:
        """The grid stays, with its cursor, for as long as it is what the page shows."""
        if self._grid and self._shown == await self.call(self._state):
            await self._grid.refresh(None if on_disk else "")
        else:
            await super().changed(on_disk)

    def _show_day(self) -> None:
        assert self._sheet
        standing = self._sheet.standing
        entries, names = standing.entries, standing.names
        days = {
            day: names.numbered_day(day) if day else "Before the first day" for day in entries.days
        }
        if (days, standing.day) != (self._day.options, self._day.value):
            self._day.set_options(days, value=standing.day)
        is_last = standing.day >= standing.case.days
        self._go.text = "Go on to the close-out" if is_last else "Review the update"

    async def _choose_day(self, event: events.ValueChangeEventArguments[int]) -> None:
        assert self._sheet and self._grid
        if event.value == (before := self._sheet.standing).day:
            return
        await self.call(self._sheet.choose_day, event.value)
        rows = before.entries.typed.values()
        is_dated = any(not row.keys().isdisjoint(("remaining", "status", "stop")) for row in rows)
        await self._grid.refresh(DAYS_LEFT_MOVE.format(before.names.day(event.value)) * is_dated)

    async def _review(self) -> None:
        assert self._sheet and self._grid
        await self._grid.refresh()
        standing = self._sheet.standing
        if errors := cell_errors(standing):
            await self.tell("The progress has errors", [each.words for each in errors])
            await self._grid.go_to(errors[0].job, errors[0].column)
        elif standing.day >= standing.case.days:
            self.go("/close-out")
        elif await self._confirm([*standing.assumptions(with_earlier=False)]):
            await self.call(self.session.review, standing.day, self.session.time_limit)

    async def _confirm(self, assumed: list[tuple[str, str]]) -> bool:
        if not assumed:
            return True
        assert self._sheet
        names, day = self._sheet.standing.names, self._sheet.standing.day
        title = f"What will be assumed of {count(len(assumed), 'job')}, up to {names.day(day)}"
        with self.client, dialog(title) as opened:
            Text("p", NOT_REPORTED)
            with box("scrolls").props("tabindex=0"):
                assumed_table(assumed, names)
                if more := len(assumed[MOST_ASSUMED:]):
                    Text("p", f"The grid shows the other {more:,}.", "soft")
            with box("line end"):
                button("Back to the grid", opened.close)
                button("Assume that, and review", lambda: opened.submit(True), main=True)
        return bool(await opened)

    async def _show_updates(self) -> None:
        names = await self.call(updates_taken, self.session)
        names += await self.call(updates_replaced, self.session)
        plan = await self.call(self.session.plan)
        databases = await self.call(self.folder.databases) if plan.status_date else ()
        with self.client, dialog("Updates") as opened:
            now = f"up to {long_date(plan.status_date)}" if plan.status_date else "yet"
            Text(
                "p",
                f"The current plan has {'progress' if plan.status_date else 'no progress'} {now}.",
            )
            lead = (
                "To undo an update, go back to the plan before it."
                if names
                else "None has been taken."
            )
            Text("p", lead, "soft")
            with box("scrolls items").props("tabindex=0"):
                for name in names:
                    when = kept_at(self.session, name)
                    with box("line item-line"):
                        Text("b", name)
                        Text("span", f"kept {long_date(when.date())}, {when:%H:%M}", "soft")
                        back = button(
                            "Go back to it",
                            partial(opened.submit, partial(ask_to_go_back, self, name)),
                        )
                        back.props["aria-label"] = f"Go back to it: {name}"
            with box("line end"):
                for database in databases:
                    learn = partial(self._learn, database)
                    button(f"Record the finished jobs in {database}", partial(opened.submit, learn))
                button("Close", opened.close, main=True)
        if chosen := await opened:
            await chosen()

    async def _learn(self, database: str) -> None:
        lines = await self.call(record_finished_jobs, self.session, database)
        await self.tell(f"The finished jobs, and {database}", lines)
