"""A grid of text that is worked as Excel's is. `grid.js` has its cursor, keys and editor."""

from collections.abc import Awaitable, Callable, Iterable, Sequence
from dataclasses import asdict
from typing import Any

from nicegui import events, ui
from nicegui.elements import aggrid  # noqa: F401  This lets grid.js import AG Grid.

from ..domain.errors import InputError
from .state.grid_view import NEW, TESTS, GridColumn, GridRow, GridView, Typed

__all__ = ["Grid", "GridColumn", "GridRow", "Typed"]
TOO_LARGE = "That is too much for one step, so nothing was changed. Do it in smaller blocks."


class Grid(ui.element, component="grid.js"):
    """One that `grows` ends in a blank row, and its rows can be ticked.

    `on_typed` saves the cells, and shows the rows again. Until then they show what was typed.
    `on_open` is given the id of a row: by a click or Enter, or by its button if it is typed in.
    `on_press` is given the id of a row, and the words on the button of it that was pressed.
    """

    def __init__(
        self,
        columns: Sequence[GridColumn],
        on_typed: Callable[[Typed], Awaitable[None]] | None = None,
        *,
        grows: bool = False,
        on_open: Callable[[str], Any] | None = None,
        on_press: Callable[[str, str], Any] | None = None,
        label: str = "Table",
    ) -> None:
        super().__init__()
        self.view, self._on_typed = GridView(columns, grows), on_typed
        self.classes("grid")
        self.props.update(
            columns=[{**asdict(x), "editable": x.editable and bool(on_typed)} for x in columns],
            tests=[*TESTS],
            label=label,
            opens=bool(on_open),
            prefix=NEW if grows else "",
        )
        # What the browser has. It is sent only what differs.
        self._sent: dict[str, GridRow] | None = None
        self._order: list[str] = []
        self._ticked: set[str] = set()
        self._wanted: tuple[str, str] | None = None
        self.on("ready", self._ready)
        self.on("typed", self._typed)
        self.on("tooLarge", lambda: ui.notify(TOO_LARGE, type="negative"))
        self.on("ticked", self._tick)
        self.on("sorted", lambda event: self._arrange(self.view.sort, event.args["by"]))
        self.on("filtered", lambda event: self._arrange(self.view.filter, event.args))
        if on_open:
            self.on("opened", lambda event: on_open(event.args))
        if on_press:
            self.on("pressed", lambda event: on_press(event.args["row"], event.args["words"]))

    def show(self, rows: Iterable[GridRow], afresh: bool = False) -> None:
        """Where they can be typed in, the rows stay in their places, unless shown `afresh`."""
        self.view.show(rows, afresh=afresh or not self._on_typed)
        self._send()

    def filter(self, words: str | None) -> None:
        self._arrange(self.view.find, words or "")

    def go_to(self, row: str, key: str = "") -> None:
        """Puts the cursor there, and brings the row back if it is filtered out."""
        self.view.reveal(row)
        self._wanted = row, key
        self._send()

    def _arrange(self, change: Callable[[Any], None], how: object) -> None:
        change(how)
        self._send(to_top=True)

    def _ready(self) -> None:
        self._sent, self._order = {}, []
        self._send()

    def _send(self, to_top: bool = False) -> None:
        if self._sent is None:
            return
        rows, order, ticked = self.view.rows, self.view.order, {*self.view.ticked}
        changed = [row for row in order if self._sent.get(row) != rows[row]]
        self._sent |= {row: rows[row] for row in changed}
        told = {
            "rows": [_packed(rows[row]) for row in changed],
            "order": order if order != self._order else None,
            "unticked": [*self._ticked - ticked],
            "hidden": len(rows) - len(order),
            "toTop": to_top,
            "goTo": self._wanted,
        }
        self._order, self._ticked, self._wanted = order, ticked, None
        self.run_method("show", told)

    def _tick(self, event: events.GenericEventArguments) -> None:
        self._ticked = {*event.args["rows"]}
        self.view.tick(self._ticked)

    async def _typed(self, event: events.GenericEventArguments) -> None:
        told = event.args
        try:
            typed = told.get("cells") or self.view.pasted(**told["paste"])
            if typed and self._on_typed:
                await self._on_typed(typed)
        except InputError as error:
            ui.notify(str(error), type="negative")
        finally:
            if not self.is_deleted:
                self.run_method("settled", told["number"])


def _packed(row: GridRow) -> dict[str, object]:
    cells = {key: text for key, text in row.cells.items() if text}
    parts = {name: dict(getattr(row, name)) for name in ("faults", "shown", "kinds", "buttons")}
    return {"id": row.id, "cells": cells, **parts}
