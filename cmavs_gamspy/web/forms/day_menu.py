"""The menu of an input that asks for a day: a month to pick a date from, and the case's events."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import partial

from nicegui import ui

from ...domain.given_days import own_date
from ...domain.phrases import long_date, short_date
from ..state.forms.case_rows import CaseRows
from ..widgets import NO_FADE, box, button


@dataclass(frozen=True)
class Days:
    """`first` is None if the case has no dates. `events` has the words for each, by its code."""

    first: date | None
    events: Mapping[str, str]


def days_of(rows: CaseRows) -> Days:
    calendar, events = rows.calendar, {}
    for event in rows.context.events:
        when = calendar.start_date and short_date(own_date(event.day, calendar))
        events[event.code] = f"{event.code}, {when or f'day {event.day}'}"
    return Days(calendar.start_date, events)


def add_day_menu(typed: ui.input, label: str, days: Days) -> None:
    if not (days.first or days.events):
        return

    def pick(text: str) -> None:
        typed.value = text
        menu.close()

    def pick_date(picked: str | None) -> None:
        pick(long_date(date.fromisoformat(picked)) if picked else typed.value or "")

    def fill() -> None:
        """A form has many of these menus, and few are ever opened."""
        with menu.clear(), box("day-menu"):
            if days.first:
                month = ui.date(on_change=lambda event: pick_date(event.value))
                month.props("minimal flat :first-day-of-week=1")
                month.props["default-year-month"] = f"{days.first:%Y/%m}"
            with box("items"):
                for code, words in days.events.items():
                    button(words, partial(pick, code)).props("dense")

    # All that it offers can be typed, so Tab passes it by.
    with ui.button(icon="event", color=None).props(
        "flat dense round size=sm tabindex=-1"
    ) as opener:
        opener.props["aria-label"] = f"Pick: {label}"
        menu = ui.menu().props(f"{NO_FADE} role=dialog aria-label=Days").on("before-show", fill)
