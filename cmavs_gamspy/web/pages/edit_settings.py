"""The settings of a case, with its events beside them."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from nicegui import events, ui

from ...domain.calendar import WEEKDAYS
from ...domain.errors import InputError
from ..state.settings import LABELS
from ..state.settings_form import PRIORITY_FIRST, SeenSettings, SettingsForm, save_workday
from ..state.typed_dates import ORDERS
from ..widgets import Text, ask, box, card, choice, field
from .edit_table import TablePanel

if TYPE_CHECKING:
    from .edit import EditPage

ADVANCED = ("priority_weights", "cost_weight", "delay_weight", "late_weight", "hours_per_day")


class SettingsPanel:
    """`read` is run on a worker thread, and `show` then draws what it found."""

    def __init__(self, page: "EditPage") -> None:
        self.page = page
        self._form: SettingsForm | None = None
        self._fields: dict[str, ui.input] = {}
        self._remarks: dict[str, tuple[ui.element, ui.label, ui.label]] = {}
        # The text that each field was last given. One that differs is being typed in.
        self._given: dict[str, str] = {}
        self._seen, self._saving = SeenSettings(page.session), 0
        with box("edit-settings"):
            with card("Settings") as self._card:
                self._lay_out()
            with card(
                "Events", "An event's code will do for the departure, or a job's or shop's date."
            ):
                self._events = TablePanel(page, "events")

    def _lay_out(self) -> None:
        for key in ("start_date", "end_date", "days"):
            self._field(key)
        with box("setting across").props("role=group") as week:
            week.props["aria-label"] = LABELS["workdays"]
            with box("line"):
                Text("b", LABELS["workdays"])
                self._week = {
                    day: self._tick(day.capitalize(), partial(self._save_workday, day))
                    for day in WEEKDAYS
                }
            self._remark("workdays", week)
        self._field("holidays")
        self._span = ui.label().classes("good").props("role=status")
        with box("setting"):
            self._priority_first = self._tick("Priority first", self._save_priority_first)
            Text("span", "A job then outweighs up to nine of the next priority.", "soft")
        self._field("name")
        self._field("budget")
        with ui.element("details") as self._advanced:
            Text("summary", "Advanced")
            for key in ADVANCED:
                self._field(key)
            with box("setting") as place:
                self._order = choice(LABELS["date_order"], {"": "Ask", **ORDERS}, "")
                self._order.on("update:model-value", self._save_order)
                self._remark("date_order", place)

    def _field(self, key: str) -> None:
        with box("setting") as place:
            self._fields[key] = made = field(LABELS[key])
            made.on("change", partial(self._save_text, key))
            self._remark(key, place)

    def _remark(self, key: str, place: ui.element) -> None:
        self._remarks[key] = place, ui.label().classes("soft"), ui.label().classes("bad")

    def _tick(self, label: str, save: Callable[[bool], object]) -> ui.checkbox:
        made = ui.checkbox(label).props("dense")
        return made.on("update:model-value", lambda: save(bool(made.value)))

    def read(self) -> None:
        self._events.read()
        try:
            self._form = SettingsForm(self.page.session.files())
        except InputError:
            self._form = None

    def show(self) -> None:
        self._events.show()
        self._card.visible = self._form is not None
        if (form := self._form) is None or self._saving:
            return
        for key, made in self._fields.items():
            if made.value == self._given.get(key, ""):
                made.value = self._given[key] = self._seen.texts[key] = form.texts[key]
        for day, tick in self._week.items():
            tick.value = day in form.week
        self._priority_first.value = form.is_priority_first
        order = form.texts["date_order"].casefold()
        self._order.value = order if order in ORDERS else ""
        self._span.text = form.span
        for key, (place, meaning, error) in self._remarks.items():
            meaning.text, error.text = form.meanings[key], form.errors.get(key, "")
            error.visible = key in form.errors
            place.classes(**{"add" if key in form.errors else "remove": "faulty"})

    def go_to(self, line: int | None, key: str) -> None:
        if key in (*ADVANCED, "date_order"):
            self._advanced.props("open")
        if key in self._fields:
            self._fields[key].run_method("focus")

    async def _save_text(self, key: str, event: events.GenericEventArguments) -> None:
        self._given[key] = event.args
        await self._save(partial(self._seen.save, key, event.args))

    async def _save_workday(self, day: str, is_worked: bool) -> None:
        await self._save(lambda _: save_workday(self.page.session, day, is_worked))

    async def _save_priority_first(self, is_first: bool) -> None:
        weights, own = PRIORITY_FIRST if is_first else "", self._given.get("priority_weights")
        if is_first and own:
            told = f"This case's priority weights are {own}. They will become {weights}."
            if not await ask("Replace your own weights?", [told], "Replace them"):
                self._priority_first.value = False
                return
        await self._save(partial(self._seen.save, "priority_weights", weights))

    async def _save_order(self) -> None:
        await self._save(partial(self._seen.save, "date_order", self._order.value))

    async def _save(self, change: Callable[[str | None], None]) -> None:
        """The form is redrawn after the last of several saves, so that no tick flickers back."""
        self._saving += 1
        try:
            await self.page.save(change)
        finally:
            self._saving -= 1
        if not self._card.is_deleted:
            self.show()
