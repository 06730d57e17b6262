"""The Undo and Redo buttons, and their keys."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import TYPE_CHECKING

from nicegui import events, ui

from .state.history import History
from .widgets import button

if TYPE_CHECKING:
    from .frame import Page


class UndoTools:
    """`after` is awaited once a step has been undone or redone. Call `show` after any other."""

    def __init__(
        self, page: "Page", history: History, after: Callable[[], Awaitable[object]] | None = None
    ) -> None:
        self._page, self.history, self._after = page, history, after
        with page.tools:
            self._undo = button("Undo", partial(self._step, forward=False))
            self._redo = button("Redo", partial(self._step, forward=True))
            ui.keyboard(self._on_key, repeating=False, ignore=["input", "textarea"])
        self.show()

    def show(self, enabled: bool = True) -> None:
        for shown, steps in ((self._undo, self.history.done), (self._redo, self.history.undone)):
            shown.enabled = bool(steps) and enabled
            if shown.props.get("title") != (label := steps[-1].label if steps else ""):
                shown.props["title"] = label

    async def _on_key(self, event: events.KeyEventArguments) -> None:
        key, held = event.key.name.lower(), event.modifiers
        if event.action.keydown and (held.ctrl or held.meta) and key in ("z", "y"):
            await self._step(forward=key == "y" or held.shift)

    async def _step(self, forward: bool) -> None:
        steps = self.history.undone if forward else self.history.done
        # Behind an open form, the change would be out of sight.
        is_covered = any(isinstance(x, ui.dialog) and x.value for x in self._page.client.layout)
        if is_covered or not steps or not (self._redo if forward else self._undo).enabled:
            return
        remark = await self._page.call(self.history.redo if forward else self.history.undo)
        with self._page.client:
            ui.notify(f"{'Redone' if forward else 'Undone'}: {steps[-1].label}")
            if remark:
                ui.notify(remark, timeout=15_000, close_button="Close")
        self.show()
        if self._after:
            await self._after()
