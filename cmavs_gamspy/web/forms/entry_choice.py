"""The head of a new job's form, where a database entry is picked to start from."""

from collections.abc import Callable
from typing import Any

from ...domain.errors import InputError
from ..frame import CasePage
from ..state.forms.entry_draft import Entries, likeliest_first
from ..widgets import Text, box, choice
from .inputs import Picker


class EntryChoice:
    """`entries` is None if the database cannot be read."""

    def __init__(self, page: CasePage) -> None:
        self._page, self._database, self.picked = page, "", ""
        self._databases: list[str] = []
        self.entries: Entries | None = None

    async def read(self) -> None:
        self._databases = await self._page.call(likeliest_first, self._page.session)
        if self._databases:
            await self._open(self._databases[0])

    async def _open(self, database: str) -> None:
        self._database, self.picked = database, ""
        try:
            with self._page.doing("Reading the database"):
                self.entries = await self._page.attempt(Entries, self._page.folder.path(database))
        except InputError:
            self.entries = None

    def draw(self, on_pick: Callable[[str], Any]) -> None:
        async def turn_to(database: str) -> None:
            await self._open(database)
            draw_picker()
            self.focus()

        def draw_picker() -> None:
            with place.clear():
                if self.entries:
                    label = "Start from a database entry, or fill in the form"
                    self._picker = Picker(label, self.entries.described(), self.picked, on_pick)
                    self._picker.classes("grows").props('placeholder="Code or words"')
                else:
                    told = f"{self._database} has errors, which the Database page lists."
                    Text("p", f"The database {told} A job can still be typed in below.", "soft")

        if self._databases:
            with box("line item-line entry-choice"):
                place = box("line")
                draw_picker()
                if self._databases[1:]:
                    databases = choice("Database", self._databases, self._database)
                    databases.on_value_change(lambda event: turn_to(event.value))

    def focus(self) -> bool:
        return bool(self.entries and self._picker.props("autofocus"))
