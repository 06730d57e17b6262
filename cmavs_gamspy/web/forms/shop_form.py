"""The form of a shop, with its week and its calendar."""

from datetime import date
from typing import Any

from nicegui import ui

from ...domain.phrases import count, short_date
from ..frame import CasePage
from ..state.forms.line import Line
from ..state.forms.shop_draft import ShopDay, ShopDraft
from ..widgets import Text, box, bullets, folded
from .day_menu import days_of
from .form import Form
from .lines import LineList

OPEN = {"": "As usual", "no": "Closed", "yes": "Open"}
CALENDAR_HINT = "Click a day to close it, which pauses its jobs, or to open it."


async def edit_shop(page: CasePage, code: str | None) -> str | None:
    """With no code, it is a new one. Returns the code, if it was saved or deleted."""
    return await ShopForm(page, await page.call(ShopDraft, page.session, code)).run()


class ShopCalendar(ui.element, component="shop_calendar.js"):
    """Emits `toggled` with the date that was clicked."""


class ShopForm(Form[ShopDraft]):
    def draw(self) -> None:
        with box("form-columns"):
            with box("form-column"):
                self._draw_shop()
                self._draw_spans()
                if jobs := self.draft.used_by():
                    with folded(f"Works on {count(len(jobs), 'job')}"):
                        bullets("", jobs)
            with box("items"):
                Text("h3", "Calendar")
                Text("p", CALENDAR_HINT, "soft")
                self._calendar = ShopCalendar().on(
                    "toggled", lambda event: self._toggle(event.args)
                )
                self.inputs.keep(self.draft.main, "calendar", "Calendar", self._calendar)
                self.inputs.messages()

    def _draw_shop(self) -> None:
        inputs, main = self.inputs, self.draft.main

        def set_week() -> None:
            self.draft.set_week([day for day, tick in ticks.items() if tick.value])
            inputs.set(main, "workdays", main["workdays"])

        with box("items"):
            with box("line item-line"):
                inputs.text(main, "shop", "Shop code", "medium")
                inputs.text(main, "description", "Description", "grows")
                inputs.text(main, "workforce", "Workforce", "short")
            inputs.tick(main, "shared", "It also serves other boats")
            inputs.messages()
        with box("items"):
            Text("h3", "Working week")
            with box("line week").props('role=group aria-label="Working week"') as week:
                ticks = {
                    day: ui.checkbox(day.capitalize(), value=day in self.draft.week)
                    .props("dense")
                    .on_value_change(set_week)
                    for day in self.draft.rows.calendar.workdays
                }
            inputs.keep(main, "workdays", "Working week", week)
            inputs.messages()

    def _draw_spans(self) -> None:
        inputs, days = self.inputs, days_of(self.draft.rows)

        def draw(span: Line) -> None:
            inputs.day(span, "from_day", "From", days)
            inputs.day(span, "to_day", "To", days)
            inputs.text(span, "workforce", "Workers", "narrow")
            inputs.choice(span, "open", "Status", OPEN, "short")

        title = "Closures, overtime and changes of workforce"
        self._spans = LineList(inputs, title, "period", self.draft.spans, {}, draw)

    def _toggle(self, when: str) -> None:
        self.draft.toggle(date.fromisoformat(when))
        self._spans.redraw()
        self.changed()

    def changed(self) -> None:
        super().changed()
        if (days := [*map(self._shown, self.draft.days())]) != self._calendar.props.get("days"):
            self._calendar.props["days"] = days

    def _shown(self, day: ShopDay) -> dict[str, Any]:
        has_dates = self.draft.rows.calendar.start_date is not None
        workers = f"{day.workers} worker{'s' * (day.workers != '1')}" if day.workers else "Open"
        words = {"open": workers, "overtime": "Overtime", "closed": "Closed", "off": "Day off"}
        numbered = f"Day {day.number}" if day.number else ""
        return {
            "date": str(day.when),
            "weekday": day.when.weekday(),
            "name": short_date(day.when) if has_dates else numbered,
            "short": f"{day.when.day} {day.when:%b}" if has_dates else numbered,
            "state": day.state,
            "words": words[day.state],
            "events": ", ".join(day.events),
            "fixed": not (day.number or self.draft.can_add_days),
        }
