"""The questions about a case's unmatched MAFs."""

from collections.abc import Awaitable, Callable, Sequence
from functools import partial

from nicegui import ui

from ...domain.phrases import count, listed, titled
from ..database_forms.new_job_form import NewJobForm
from ..forms.inputs import Picker
from ..frame import Page
from ..state.database.item_draft import described
from ..state.database.new_job_draft import NewJobDraft
from ..state.questions import Question, Questions
from ..widgets import Text, ask, box, button, card

MOST_ASKED = 30
LONGEST_SUGGESTION = 110
LEAD = (
    "Choose the entry that each one means, or describe a new job. Answers are kept as you give "
    "them. Adding their jobs leaves the rest of the case as it is, and teaches the database."
)
FORM_DIFFERS = "What you have changed in the form counts only when you build."


class QuestionList:
    """`on_add` puts the answered MAFs into the case. `on_saved` is called after any change."""

    def __init__(
        self,
        page: Page,
        questions: Questions,
        on_add: Callable[[Questions], Awaitable[None]],
        on_saved: Callable[[], None],
    ) -> None:
        self._page, self._questions = page, questions
        self._on_add, self._on_saved = on_add, on_saved
        self._differs = Text("p", "", "banner")
        self._place, self._most = box("items"), MOST_ASKED

    def say_form_differs(self, differs: bool) -> None:
        self._differs.show(FORM_DIFFERS * differs)

    async def refresh(self) -> None:
        page, questions = self._page, self._questions
        with page.doing("Looking for likely entries"):
            asked: list[Question] = await page.attempt(questions.asked)
            suggested = await page.attempt(questions.suggestions, asked[: self._most])
            self._entries = described(await page.attempt(questions.database.read), "jobs")
        self._rows: list[_Row] = []
        with self._place.clear():
            if asked:
                self._draw(asked, suggested)
            else:
                with card(f"No MAF of {questions.case} is unanswered"):
                    ui.link("Open its schedule", page.address("/schedule", questions.case))
        self._show(asked)

    def _draw(self, asked: Sequence[Question], suggested: Sequence[Sequence[str]]) -> None:
        mafs = count(sum(len(each.mafs) for each in asked), "MAF")
        with card(f"Not yet in {self._questions.case}: {mafs}", LEAD):
            for question, codes in zip(asked, suggested, strict=False):
                self._rows.append(_Row(self, question, codes, self._entries))
            if more := asked[self._most :]:
                button(f"Show more of the other {len(more):,}", self._show_more)
            with box("line spread add-answers"):
                self._count = Text("span", "")
                self._count.props("role=status")
                self._adder = button("Add the answered MAFs to the case", self._add, main=True)

    def _show(self, asked: Sequence[Question]) -> None:
        by_maf = {(each.mafs[0], each.wording): each for each in asked}
        for row in self._rows:
            row.show(by_maf.get((row.question.mafs[0], row.question.wording), row.question))
        if asked:
            gone = [x.mafs[0] for x in asked if x.is_outdated(self._entries)]
            answered = sum(each.is_answered for each in asked) - len(gone)
            again = f". Answer {listed(gone, 4)} again first." * bool(gone)
            self._count.show(f"{answered:,} of {len(asked):,} answered{again}")
            self._adder.enabled = bool(answered) and not gone
        self._on_saved()

    async def _show_more(self) -> None:
        self._most += MOST_ASKED
        await self.refresh()

    async def _add(self) -> None:
        await self._on_add(self._questions)
        await self.refresh()

    async def choose(self, question: Question, code: str) -> None:
        await self._page.call(self._questions.choose, question, code)
        self._show(await self._page.call(self._questions.asked))

    async def describe(self, question: Question) -> None:
        draft = await self._page.call(NewJobDraft, self._questions, question)
        if await NewJobForm(self._page, draft).run():
            self._show(await self._page.call(self._questions.asked))

    async def leave_out(self, question: Question) -> None:
        told = [
            f"{question.wording} gets no job in {self._questions.case}, and is no longer shown "
            "as missing.",
            "Undo brings the question back. Building again also does, or adds the job if the "
            "database has learnt the wording by then.",
        ]
        with self._page.client:
            agreed = await ask(f"Leave out {listed(question.mafs)}?", told, "Leave it out")
        if agreed:
            await self._page.call(self._questions.leave_out, question)
            await self.refresh()


class _Row:
    """One question. Exactly the answer that is on file is shown as chosen."""

    def __init__(
        self, owner: QuestionList, question: Question, codes: Sequence[str], entries: dict[str, str]
    ) -> None:
        self._owner, self.question, self._entries = owner, question, entries
        with box("question").props("role=group") as group:
            group.props["aria-label"] = f"MAF {question.mafs[0]}"
            Text("h3", f"{listed(question.mafs, 4)}: {question.wording}")
            with box("line"):
                self._suggested = {
                    code: button(
                        titled(code, entries[code])[:LONGEST_SUGGESTION],
                        partial(self._toggle, code),
                    )
                    for code in codes
                }
            with box("line item-line"):
                self._other = Picker("Another entry", entries, question.entry, self._pick)
                self._other.classes("grows")
                self._new = button("Describe a new job", lambda: owner.describe(self.question))
                button("Leave out", lambda: owner.leave_out(self.question))
            self._answer = Text("p", "")

    async def _toggle(self, code: str) -> None:
        await self._pick("" if code == self.question.entry else code)

    async def _pick(self, code: str) -> None:
        await self._owner.choose(self.question, code)

    def show(self, question: Question) -> None:
        self.question, entry, new = question, question.entry, question.new_job
        for code, each in self._suggested.items():
            each.props["aria-pressed"] = str(code == entry).lower()
        self._other.props["value"] = "" if entry in self._suggested else entry
        self._new.props["aria-pressed"] = str(bool(new)).lower()
        is_gone = question.is_outdated(self._entries)
        if new:
            self._answer.show(f"Answer: a new job. Days: {new['duration']}. Crews: {new['crews']}.")
        elif is_gone:
            self._answer.show(f"{entry} is no longer in the database. Answer again.")
        else:
            self._answer.show(entry and f"Answer: {titled(entry, self._entries[entry])}")
        self._answer.classes(replace="bad" if is_gone else "good")
