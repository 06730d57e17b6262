"""The one dialog in which a file of any kind is settled, previewed and imported."""

import asyncio
from collections import deque
from typing import Any

from nicegui import ui

from ..domain.errors import InputError
from .frame import EXPECTED, Page, shortened, trouble_lines
from .import_form import QuestionGroup
from .state.importing.file_import import FileImport, Review, Settled
from .state.importing.kinds import BUILD_KINDS, Kind
from .state.importing.preview import Preview
from .state.importing.question import Question, Section
from .widgets import Text, box, bullets, button, dialog, table

MOST_NEEDS = 12
MOST_REMARKS = 60
MOST_WARNINGS = 5
SHOW_FIRST_OPEN = """setTimeout(() => document
  .querySelector(".import-questions :is(.is-open, .is-new)")
  ?.scrollIntoView({block: "center"}), 100)"""


async def settle_file(
    page: Page, file: str, *kinds: Kind, database: str = "", only_if_needed: bool = False
) -> Settled | None:
    """None if the planner cancels, and then nothing has been written.

    With `only_if_needed`, a file that a build can read as it is passes with no dialog.
    """
    with page.doing(f"Reading {file.rpartition('/')[2]}"):
        opened: FileImport = await page.call(FileImport, page.folder, file, kinds, database)
        review: Review = await page.call(opened.review)
    if only_if_needed and review.preview and review.preview.is_as_it_is:
        return Settled(opened.kind, file, "")
    with page.client:
        shown = _ImportDialog(page, opened, review).opened
    settled: Settled | None = await shown
    return settled


class _ImportDialog:
    def __init__(self, page: Page, file: FileImport, review: Review) -> None:
        self._page, self._file, self._review = page, file, review
        self._answers: deque[tuple[Question, Any]] = deque()
        self._turns = asyncio.Lock()
        with dialog(f"Import {file.path.name}") as self.opened:
            # Escape closes a list, and one press too many must not lose the answers.
            self.opened.classes("import-dialog").props("no-esc-dismiss")
            with box("import-panes"):
                with box("import-questions"):
                    sections: list[Section] = [each for each in Section if each != Section.ERRORS]
                    self._groups = {each: QuestionGroup(each, self._answer) for each in sections}
                with box("import-outcome").props("tabindex=0 role=region aria-label=Preview"):
                    self._needs = box("import-needs").props("role=status")
                    self._groups[Section.ERRORS] = QuestionGroup(Section.ERRORS, self._answer)
                    self._preview = box("import-preview")
            with box("line end"):
                self._trouble = Text("p", "", "bad").props("role=alert")
                self._cancel = button("Cancel", self.opened.close)
                self._go_on = button("Import", self._commit, main=True)
        self._show(review)
        ui.run_javascript(SHOW_FIRST_OPEN)

    async def _answer(self, question: Question, value: Any) -> None:
        """Answers that come while the preview is being worked out are then taken together."""
        self._answers.append((question, value))
        async with self._turns:
            if self._answers:
                self._trouble.show("")
                await self._take_answers()

    async def _take_answers(self) -> None:
        def take() -> Review:
            while self._answers:
                self._file.answer(*self._answers.popleft())
            return self._file.review()

        with self._page.doing("Reading the file with your answers"):
            try:
                review = await self._page.attempt(take)
            except InputError as error:
                self._trouble.show(" ".join(trouble_lines(self._page.bench, error)))
                review = await self._page.call(take)
        if not (self._answers or self.opened.is_deleted):
            self._show(review)

    async def _commit(self) -> None:
        seen = self._review.preview
        async with self._turns:
            # An answer that was still on its way may have changed what the planner saw.
            if self._review.needs or self._answers or self._review.preview != seen:
                return
            self._cancel.disable()
            try:
                with self._page.doing("Importing"):
                    self.opened.submit(await self._page.attempt(self._file.commit, self._review))
            except EXPECTED as error:
                self._trouble.show(" ".join(trouble_lines(self._page.bench, error)))
                await self._take_answers()
            finally:
                self._cancel.enable()

    def _show(self, review: Review) -> None:
        self._review = review
        for group in self._groups.values():
            group.show(review.questions)
        self._groups[Section.COLUMNS].lead.show(review.match_words)
        with self._needs.clear():
            bullets("Still to settle", shortened(self._page.bench, review.needs), MOST_NEEDS)
        with self._preview.clear():
            if review.preview:
                self._show_preview(review.preview)
            elif review.top_rows:
                Text("h3", "The file begins")
                with box("import-rows").props("tabindex=0 role=region aria-label=Rows"):
                    table(review.top_rows[0], review.top_rows[1:])
        self._go_on.text = "Use this file" if self._file.kind in BUILD_KINDS else "Import"
        self._go_on.enabled = not review.needs

    def _show_preview(self, preview: Preview) -> None:
        Text("h3", preview.headline, "import-headline")
        if preview.warnings:
            with box("banner"):
                bullets("", preview.warnings, MOST_WARNINGS)
        if preview.rows:
            with box("import-rows").props("tabindex=0 role=region aria-label=Rows"):
                table(preview.header, preview.rows)
                if more := preview.total - len(preview.rows):
                    Text("p", f"and {more:,} more", "soft")
        for title, lines in preview.remarks.items():
            bullets(title, shortened(self._page.bench, lines), MOST_REMARKS)
