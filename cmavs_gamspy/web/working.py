"""The sign that a page shows while the planner waits."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count

from nicegui import background_tasks, ui

from .widgets import box

# Work that ends sooner than this shows no sign, which would only flicker.
QUIET_SECONDS = 0.5


class Working:
    def __init__(self) -> None:
        self._words = "Working"
        with box("working").props("role=status") as self._sign:
            ui.spinner(color="white").props("aria-hidden=true")
            self._label = ui.label()
        self._sign.visible = False

    @contextmanager
    def named(self, words: str) -> Iterator[None]:
        before, self._words = self._words, words
        try:
            yield
        finally:
            self._words = before

    @contextmanager
    def shown(self) -> Iterator[None]:
        counting = background_tasks.create(self._count_seconds())
        try:
            yield
        finally:
            counting.cancel()
            self._sign.visible = False

    async def _count_seconds(self) -> None:
        await asyncio.sleep(QUIET_SECONDS)
        for seconds in count():
            self._label.text = f"{self._words}…" + f" {seconds} s" * bool(seconds)
            self._sign.visible = True
            await asyncio.sleep(1)
