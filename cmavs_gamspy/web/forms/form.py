"""What every form has: Save, Cancel and Delete, and its errors."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Generic, TypeVar

from nicegui import ui

from ...domain.phrases import titled
from ..frame import Page
from ..state.forms.editable import Editable, NotSaved
from ..state.forms.line import Errors
from ..widgets import Text, ask, box, button, dialog
from .inputs import Inputs

OwnDraft = TypeVar("OwnDraft", bound=Editable)
LONGEST_TITLE = 90


class FormGuard(ui.element, component="form_guard.js"):
    """Escape leaves the form, and Ctrl-S or Ctrl-Enter saves it."""


class Form(Generic[OwnDraft]):
    def __init__(self, page: Page, draft: OwnDraft) -> None:
        self.page, self.inputs = page, Inputs(self.changed)
        self._is_busy = self._has_marks = False
        self.begin(draft)

    def begin(self, draft: OwnDraft) -> None:
        self.draft, self._untouched = draft, draft.snapshot()
        self.inputs.errors = draft.placed(draft.old_errors())
        self._warnings: Errors = {}

    def draw(self) -> None:
        raise NotImplementedError

    def show_place_of(self, errors: Errors) -> None:
        """Has the next drawing show the part that has them."""

    def changed(self) -> None:
        """Is called after anything is typed, picked, added or removed."""
        self._guard.props["changed"] = self.is_changed()
        if self._has_marks and not self.inputs.errors:
            self._has_marks = self._anyway.visible = False
            self._unplaced.clear()
        if (words := " ".join(self.draft.also_does())) != self._also.text:
            self._also.text = words

    def is_changed(self) -> bool:
        return self.draft.snapshot() != self._untouched

    async def run(self) -> str | None:
        """Returns the code, if it was saved or deleted."""
        main, noun = self.draft.main, self.draft.noun
        named = titled(main[noun], main["description"])[:LONGEST_TITLE]
        title = f"{noun.capitalize()} {named}" if self.draft.old_codes() else f"New {noun}"
        with self.page.client, dialog(title) as self._dialog:
            self._dialog.props("persistent no-shake").classes(f"form form-{noun}")
            self._guard = FormGuard()
            self._guard.on("leave", partial(self._alone, self._leave))
            self._guard.on("save", partial(self._alone, self._save))
            self._body = box("form-body")
            self._also = ui.label().classes("banner also").props("role=status")
            self._unplaced = box("messages").props("role=alert")
            with box("line end"):
                if self.draft.old_codes():
                    button(f"Delete this {noun}", partial(self._alone, self._delete)).classes(
                        "apart"
                    )
                self._anyway = button("Save anyway", partial(self._alone, self._save_anyway))
                self._anyway.visible = False
                button("Cancel", partial(self._alone, self._leave))
                button("Save", partial(self._alone, self._save), main=True)
            self.redraw()
            self.focus_first()
        code: str | None = await self._dialog
        return code

    def focus_first(self) -> None:
        main = self.draft.main
        self.inputs.focus((main, "description" if main.was else self.draft.noun))

    def redraw(self) -> None:
        errors = self.inputs.errors
        with self._body.clear():
            self.draw()
        self.inputs.show(errors)
        self.changed()

    async def ask(self, title: str, lines: list[str], yes: str, no: str = "Cancel") -> bool:
        with self.page.client:
            return await ask(title, lines, yes, no)

    async def _alone(self, work: Callable[[], Awaitable[None]]) -> None:
        """A key and a click may come together, and a new job must not be added twice."""
        if not self._is_busy and self._dialog.value:
            self._is_busy = True
            try:
                await work()
            finally:
                self._is_busy = False

    async def _leave(self) -> None:
        told = [f"What you have changed in this {self.draft.noun} is not saved."]
        if not self.is_changed() or await self.ask(
            "Discard your changes?", told, "Discard", "Keep editing"
        ):
            self._close(None)

    def _close(self, code: str | None) -> None:
        self._guard.props["changed"] = False
        self._dialog.submit(code)

    async def _save_anyway(self) -> None:
        await self._save(self._warnings)

    async def _save(self, overruled: Errors | None = None) -> None:
        # What was typed meanwhile would be lost.
        self._body.props("inert")
        try:
            with self.page.doing("Saving"):
                self._close(await self.page.call(self.draft.save, overruled))
        except NotSaved as refusal:
            self._show_refusal(refusal)
        finally:
            self._body.props(remove="inert")

    def _show_refusal(self, refusal: NotSaved) -> None:
        self._warnings, self._has_marks = refusal.warnings, True
        self._anyway.visible = not refusal.errors
        errors = self.inputs.errors = self.draft.placed(refusal.warnings | refusal.errors)
        self.show_place_of(errors)
        self.redraw()
        any(map(self.inputs.focus, errors))
        with self._unplaced.clear():
            for told in self.inputs.show(errors).values():
                Text("p", told, "bad")
            if refusal.errors:
                Text("b", "Not saved. Fix what is marked first.", "bad")
            else:
                Text("b", "Not saved yet. Change what is marked, or save the form as it is.", "bad")

    async def _delete(self) -> None:
        draft = self.draft
        first, *others = draft.old_codes()
        title = f"Delete this {draft.noun}?" if others else f"Delete {draft.noun} {first}?"
        while True:
            told = await self.page.call(draft.deletion)
            if not await self.ask(title, [*told, "Undo brings it back."], "Delete"):
                return
            if await self.page.call(draft.delete, told):
                return self._close(first)
