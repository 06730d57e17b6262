"""What every page has: the menu, undo, the running search, and error messages."""

import asyncio
import os
import traceback
from collections.abc import Awaitable, Callable, Sequence
from contextlib import AbstractContextManager, suppress
from functools import partial
from typing import Any, ParamSpec
from urllib.parse import urlencode

from nicegui import background_tasks, run, ui

from ..domain.calendar import WEEKDAYS
from ..domain.checker import BrokenRulesError
from ..domain.errors import EngineError, InputError
from ..domain.libraries import library_error
from ..domain.next_steps import FrontEnd
from ..results.wording.conflict import CONFLICT_TITLE
from ..results.wording.notes import note_lines
from ..results.wording.proof import outlook
from ..results.wording.summary import FIXES_TITLE
from .notices import Notices
from .search_bar import SearchBar
from .state.bench import Workbench
from .state.folder import real_case, what_if_name
from .state.open_case import FailedSolve
from .state.progress.entries import has_entries
from .state.runs import Plan
from .state.search import Search
from .state.session import CaseSession
from .undo_tools import UndoTools
from .widgets import Text, ask, box, bullets, button, card
from .working import Working

Arguments = ParamSpec("Arguments")
EXPECTED = (InputError, BrokenRulesError, EngineError, OSError)
TROUBLE_TITLE = "That could not be done"
DAYS_OFF_NOT_TRIED = (
    "Overtime on a day that the whole case has off was not tried. To try it, click that day in the "
    "shop's form, on the Edit page."
)
POLL_SECONDS = 0.1
REMARK_MILLISECONDS = 7000
POLLS_PER_DISK_CHECK = 10
POLLS_PER_LOOK_AT_OTHER_BOATS = 50


class Failed(Exception):
    """The planner has been told already."""


def trouble_lines(bench: Workbench, error: Exception) -> list[str]:
    error = library_error(error) or error
    if not isinstance(error, EXPECTED):
        return [f"cmavs hit an unexpected error ({error!r}). Its window has the details."]
    return shortened(bench, str(error).splitlines())


def shortened(bench: Workbench, lines: Sequence[str]) -> list[str]:
    return [line.replace(f"{bench.folder.root}{os.sep}", "") for line in lines]


class Page:
    """Unless it `takes_what_if`, a what-if's link to it leads to the real case."""

    path: str
    title: str
    takes_what_if = False

    def __init__(self, bench: Workbench, case: str) -> None:
        self.bench, self.folder = bench, bench.folder
        self.case = case if self.takes_what_if else real_case(case)
        self.client = ui.context.client
        self._turns = asyncio.Lock()

    @property
    def real_name(self) -> str:
        return self.folder.root.name if (name := real_case(self.case)) == "." else name

    @property
    def is_busy(self) -> bool:
        return self._turns.locked()

    async def open(self, pages: Sequence[type["Page"]]) -> None:
        ui.colors(primary="#173f6b", negative="#b3261e", positive="#1c6b45")
        ui.on_exception(self._tell_unexpected)
        with box("top", "header"):
            Text("b", "cmavs", "brand")
            with ui.element("nav").props("aria-label=Pages"):
                for page in pages:
                    link = ui.link(page.title, self.address(page.path))
                    if isinstance(self, page):
                        link.props["aria-current"] = "page"
            name = f"What if: {x}" if (x := what_if_name(self.case)) else self.real_name
            Text("h1", name or self.title, "" if name else "unseen")
            self.tools = box("line tools")
        self._working, self._notice_home = Working(), box("notices")
        self.body = box(f"page page-{self.path.strip('/') or 'start'}")
        with self.body:
            try:
                if notes := await run.io_bound(self.folder.recover):
                    background_tasks.create(self.tell("A save was interrupted", notes))
                await self.build()
            except EXPECTED as error:
                with card("This cannot be opened"):
                    bullets("", trouble_lines(self.bench, error))

    async def build(self) -> None:
        raise NotImplementedError

    def address(self, path: str, case: str | None = None, /, **more: object) -> str:
        return f"{path}?{urlencode({'case': self.case if case is None else case, **more})}"

    def go(self, path: str, case: str | None = None, /, **more: object) -> None:
        # A dialog that was left open ends only when its page is deleted.
        if not self.body.is_deleted:
            with self.client:
                ui.navigate.to(self.address(path, case, **more))

    def every(self, seconds: float, look: Callable[[], Awaitable[None]]) -> ui.timer:
        """A page that was left lives on for a minute, and must not slow the next by redrawing."""
        return ui.timer(seconds, lambda: look() if self.client.has_socket_connection else None)

    async def call(
        self, work: Callable[Arguments, Any], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Any:
        """As `attempt`, but an error is shown in a dialog, and raised again as `Failed`."""
        try:
            return await self.attempt(work, *args, **kwargs)
        except EXPECTED as error:
            lines = trouble_lines(self.bench, error)
        await self.tell(TROUBLE_TITLE, lines)
        raise Failed

    async def attempt(
        self, work: Callable[Arguments, Any], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Any:
        """Runs `work` on a worker thread, one call at a time."""
        if self.body.is_deleted:
            raise Failed
        async with self._turns:
            with self._working.shown():
                return await run.io_bound(work, *args, **kwargs)

    def doing(self, words: str) -> AbstractContextManager[None]:
        """Names the calls that are made meanwhile, for the sign that long work shows."""
        return self._working.named(words)

    async def tell(self, title: str, lines: Sequence[str], ok: str = "Close") -> None:
        if self.body.is_deleted:
            raise Failed
        with self.client:
            await ask(title, shortened(self.bench, lines), ok, no="")

    async def _tell_unexpected(self, error: Exception) -> None:
        if not (isinstance(error, Failed) or self.body.is_deleted):
            await self.tell(TROUBLE_TITLE, trouble_lines(self.bench, error))


class CasePage(Page):
    """Follows its case: `changed` is called when a search ends, or a file changes."""

    session: CaseSession
    _is_laid_out = False

    async def build(self) -> None:
        if not self.case:
            with card("No case is open"):
                ui.link("Open or make one on the Start page", "/")
            return
        self.session = self.bench.session(self.case)
        self._undo = UndoTools(self, self.session.history, self._after_undo)
        # These must outlast the body, which is drawn afresh.
        with self.client.content:
            self._search_bar = SearchBar(self.session)
            self._timer = self.every(POLL_SECONDS, self._poll)
        self._stamp, self._turn, self._polls = self.session.stamp(), self.session.turn, 0
        self._show_tools()
        self._notices = Notices(self, self._notice_home)
        await self._notices.show()
        await self.lay_out()
        self._is_laid_out = True

    async def lay_out(self) -> None:
        raise NotImplementedError

    async def changed(self, on_disk: bool) -> None:
        """Unless it was `on_disk`, a search or an undo made the change."""
        self.body.clear()
        with self.body:
            await self.lay_out()

    async def searching(self, search: Search) -> None:
        """Is called many times a second while a search runs."""

    async def refresh(self) -> None:
        """Shows a change that this page has made, without waiting for the next look at the disk."""
        self._stamp = self.session.stamp()
        await self.changed(on_disk=True)

    async def show_case_banner(self, plan: Plan | None) -> None:
        """Says so if the case has errors, or has changed since the plan was made."""
        if (await self.call(self.session.files)).faults:
            with box("banner line"):
                ui.link("The case has errors. Fix them on the Edit page", self.address("/edit"))
        elif plan and await self.call(self.session.is_stale, plan):
            with box("banner line"):
                Text("span", "The case has changed since this plan was made.")
                if self.path == "/schedule":
                    button("Replan, moving as few jobs as possible", self._replan, main=True)
                elif self.path == "/track":
                    Text("span", "The next update will plan for the change.")
                elif self.path == "/status" and await self.call(has_entries, self.session):
                    Text("span", "The update that is being entered will plan for the change.")
                else:
                    ui.link("Replan it on the Schedule page", self.address("/schedule"))

    async def _replan(self) -> None:
        await self.call(self.session.replan, self.session.time_limit)

    async def current_plan(self) -> Plan | None:
        """With none, it says so in its place."""
        try:
            if plan := await run.io_bound(self.session.runs.plan):
                return plan
            lines = []
        except EXPECTED as error:
            lines = ["The last run cannot be read.", *trouble_lines(self.bench, error)]
        with card("There is no plan yet", classes="empty"):
            bullets("", lines, most=8)
            if self.path == "/schedule":
                Text("p", "Press Solve. You can stop it at any time, and keep the best so far.")
            else:
                ui.link("Solve the case on the Schedule page", self.address("/schedule"))
        return None

    def show_failed_solve(self, failed_solve: FailedSolve) -> None:
        result = failed_solve.result
        with card(
            "No schedule fits" if result.conflict else "No schedule was found",
            classes="failed-solve",
        ):
            Text("p", outlook(result, FrontEnd.WORKBENCH))
            bullets("Tried, and not saved", failed_solve.tried)
            bullets(CONFLICT_TITLE, result.conflict)
            if result.repairs:
                Text("h3", FIXES_TITLE)
            for words, repair in zip(result.repairs, result.findings.repairs, strict=True):
                with box("line repair"):
                    button(
                        "Apply",
                        partial(self.call, self.session.repair, failed_solve, repair),
                        main=True,
                    )
                    Text("span", words)
            if result.conflict and len(result.case.calendar.workdays) < len(WEEKDAYS):
                Text("p", DAYS_OFF_NOT_TRIED, "soft")
            bullets("", note_lines(result, FrontEnd.WORKBENCH))
            button("Dismiss", self.session.discard)

    async def _after_undo(self) -> None:
        self.session.discard()

    def _show_tools(self) -> None:
        self._search_bar.show()
        self._undo.show(enabled=not self.session.search)

    async def _poll(self) -> None:
        if (now := self.bench.moved_to(self.case)) is not None:
            # It was renamed or deleted in another tab.
            self._timer.cancel()
            self.go(self.path if now else "/", now)
            return
        self._show_tools()
        if not self._is_laid_out:
            return
        self._polls += 1
        ended = self._turn != self.session.turn
        if search := self.session.search:
            await self.searching(search)
            return
        if self.is_busy or (self._polls % POLLS_PER_DISK_CHECK and not ended):
            return
        # A file may be gone for a moment, while Excel saves it.
        with suppress(*EXPECTED):
            if (stamp := self.session.stamp()) != self._stamp:
                self._stamp, self._turn = stamp, self.session.turn
                await self._notices.show()
                await self.changed(on_disk=not ended)
            elif not self._polls % POLLS_PER_LOOK_AT_OTHER_BOATS:
                await self._notices.show()
        if ended and (trouble := self.session.trouble):
            if not isinstance(trouble, EXPECTED):
                traceback.print_exception(trouble)
            lines = trouble_lines(self.bench, trouble)
            background_tasks.create(self.tell(TROUBLE_TITLE, lines))
        for remark in self.session.remarks if ended else ():
            ui.notify(remark, timeout=REMARK_MILLISECONDS, position="bottom")
