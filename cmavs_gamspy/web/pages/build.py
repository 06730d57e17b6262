"""Build: a case from a boat's MAFs, and the MAFs that still need an answer."""

from collections.abc import Sequence
from functools import partial

from nicegui import ui

from ...domain.phrases import count
from ..frame import Page, shortened
from ..query import asked_for
from ..state import building
from ..state.building import Build
from ..state.database.open_database import chosen_database
from ..state.folder import is_case
from ..state.questions import Questions, waiting_cases
from ..state.unanswered import unanswered_mafs
from ..undo_tools import UndoTools
from ..widgets import Text, ask, box, bullets, card
from .build_form import BuildForm
from .question_list import QuestionList

HOW_IT_GOES = (
    "Each MAF is matched to an entry of the database by its wording, and takes its days, crews "
    "and conditions. You are asked here about any that match none, and can answer now or later."
)
KEPT = "Undo brings it back. To keep both, cancel and give this case another name."


class BuildPage(Page):
    """With a case, it shows how that was built. A list of MAFs in the address starts a new one."""

    path, title = "/build", "Build"

    async def build(self) -> None:
        folder = self.folder
        databases = await self.attempt(folder.databases)
        if not databases:
            self._say_a_database_is_needed()
            return
        files, waiting = await self.attempt(folder.files), await self.attempt(waiting_cases, folder)
        case = "" if asked_for(self, "mafs") else self.case
        self.built: Build | None = None
        if case:
            self.built = await self.attempt(building.build_of, folder, case)
        database = self.built.database if self.built else ""
        if database not in databases:
            database = await self.attempt(
                chosen_database, folder, databases, asked_for(self, "database")
            )
        self._list: QuestionList | None = None
        with box("form-column"):
            self._form = BuildForm(self, databases, files, self._build, self._form_changed)
            await self._form.begin(self.built, database, asked_for(self, "mafs"))
        with box("form-column"):
            self._remarks = box("items")
            if self.built or case in waiting:
                questions = Questions(folder, case, database)
                self._undo = UndoTools(self, questions.history, self._after_undo)
                self._list = QuestionList(self, questions, self._add_answered, self._undo.show)
                await self._list.refresh()
            else:
                with card("MAFs that match no entry"):
                    Text("p", HOW_IT_GOES)
            self._show_others({name: n for name, n in waiting.items() if name != case})

    def _say_a_database_is_needed(self) -> None:
        lead = "A case is built from the entries of a job database, and this folder has none yet."
        with card("First, a job database", lead):
            ui.link("Import or start one on the Database page", self.address("/database"))

    def _show_others(self, waiting: dict[str, int]) -> None:
        if waiting:
            with card("Cases that wait for answers"):
                for name, number in waiting.items():
                    ui.link(f"{name}: {count(number, 'MAF')}", self.address(self.path, name))

    def _form_changed(self) -> None:
        if self._list:
            self._list.say_form_differs(self._form.values() != self._form.begun_as)

    async def _after_undo(self) -> None:
        """The form may have to show another build's values."""
        if await self.call(building.build_of, self.folder, self.case) != self.built:
            self.go(self.path)
        elif self._list:
            self._remarks.clear()
            await self._list.refresh()

    async def _build(self, build: Build, asks_afresh: bool = True) -> None:
        name = await self.call(building.case_name, self.folder, build.case)
        if session := self.bench.sessions.get(name):
            await self.call(session.require_idle)
        if replaced := await self.call(building.what_is_replaced, self.folder, build):
            with self.client:
                if not await ask(f"Replace {name}?", [*replaced, KEPT], "Replace it"):
                    return
        with self.doing("Building the case"):
            remarks = await self.call(building.run_build, self.folder, build, asks_afresh)
        await self.call(chosen_database, self.folder, [build.database], build.database)
        if number := len(await self.call(unanswered_mafs, self.folder.path(name))):
            await self.tell(f"To answer: {count(number, 'MAF')}", remarks, "Show the questions")
            self.go(self.path, name)
        else:
            await self.tell("The case is built", remarks, "Open it")
            self.go("/schedule", name)

    async def _add_answered(self, questions: Questions) -> None:
        if not await self.call(is_case, self.folder.path(questions.case)):
            # No MAF matched, so there is no case yet to add them to.
            await self._form.submit_to(partial(self._build, asks_afresh=False))
            return
        session = self.bench.session(questions.case)
        with self.doing("Adding the jobs"):
            self._show_remarks(await self.call(questions.add_answered, session.begun_jobs))

    def _show_remarks(self, remarks: Sequence[str]) -> None:
        with self._remarks.clear(), card("What was added") as told:
            told.props("role=status")
            bullets("", shortened(self.bench, remarks))
        self.client.run_javascript(f"getHtmlElement({self.body.id}).scrollTo(0, 0)")
