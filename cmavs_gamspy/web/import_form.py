"""The inputs for a file's questions. They are kept while the questions change, and so is focus."""

from collections.abc import Awaitable, Callable, Iterable
from functools import partial
from typing import Any

from nicegui import events, ui

from .state.importing.question import Control, Question, Section
from .widgets import Text, box, button, choice, field

OnAnswer = Callable[[Question, Any], Awaitable[None]]


class QuestionGroup:
    """Shows the questions of one section, and hides itself while there are none."""

    def __init__(self, section: Section, on_answer: OnAnswer) -> None:
        self._section, self._on_answer = section, on_answer
        self._lines: dict[tuple[str, Control], _Line] = {}
        with box(f"asked asked-{section.name.lower()}", "section") as self._element:
            Text("h3", section)
            self.lead = Text("p", "", "soft")
            self._body = box("asked-lines")

    def show(self, questions: Iterable[Question]) -> None:
        wanted = {(x.label, x.control): x for x in questions if x.section == self._section}
        for key in self._lines.keys() - wanted.keys():
            self._lines.pop(key).element.delete()
        for position, (key, question) in enumerate(wanted.items()):
            if key not in self._lines:
                with self._body:
                    self._lines[key] = _Line(question, self._on_answer)
            line = self._lines[key]
            line.show(question)
            if self._body.default_slot.children[position] is not line.element:
                line.element.move(target_index=position)
        self._element.visible = bool(wanted)


class _Line:
    def __init__(self, question: Question, on_answer: OnAnswer) -> None:
        self._question, self._on_answer = question, on_answer
        # As last shown or sent, which tells the planner's change from one of our own.
        self._value = _as_shown(question)
        with box(f"asked-line asked-{question.control.name.lower()}") as self.element:
            self._input = self._made(question)
            with box("asked-about"):
                self._error = Text("p", "", "bad")
                self._hint = Text("p", "", "soft")

    def _made(self, question: Question) -> Any:
        label, control = question.label, question.control
        if control == Control.BUTTON:
            return button(label, lambda: self._on_answer(self._question, None)).props("dense")
        if control == Control.TICK:
            return ui.checkbox(label, value=self._value, on_change=self._changed).props("dense")
        if control in (Control.TEXT, Control.DATE):
            typed = field(label, self._value, "date" if control == Control.DATE else "text")
            return typed.on("change", self._typed)
        pick = partial(choice, multiple=control == Control.SEVERAL, on_change=self._changed)
        return pick(label, dict(question.options), self._value)

    async def _typed(self, event: events.GenericEventArguments) -> None:
        """A date that is picked with the mouse is told here before the field has it."""
        self._input.value = event.args
        await self._changed()

    async def _changed(self) -> None:
        if self._input.value != self._value:
            self._value = self._input.value
            await self._on_answer(self._question, self._value)

    def show(self, question: Question) -> None:
        before, self._question = self._question, question
        is_changed, self._value = self._value != _as_shown(question), _as_shown(question)
        if question.options != before.options:
            self._input.set_options(dict(question.options), value=self._value)
        elif is_changed:
            self._input.value = self._value
        self._error.show(question.error or "Needs your answer." * question.is_open)
        self._hint.show("New in this file. " * question.is_new + question.hint)
        marks = "is-open" if question.is_open else "is-new" * question.is_new
        self.element.classes(add=marks, remove="is-open is-new")


def _as_shown(question: Question) -> Any:
    if question.value is None:
        return {Control.SEVERAL: [], Control.TEXT: ""}.get(question.control)
    return question.value
