"""The lines of a form: crews, required conditions and links. They know of no case.

Each list is changed in place as the planner adds, removes and types.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial

from nicegui import ui

from ...domain.names import workers_words
from ..state.forms.line import Line
from ..widgets import Text, box, button
from .inputs import Described, Inputs

STATES = {"active": "Active", "inactive": "Inactive"}
LINK_TYPES = {
    "FS": "Finish to start",
    "SS": "Start to start",
    "FF": "Finish to finish",
    "SF": "Start to finish",
}
LAG_HINT = "A lag counts working days. For calendar days, type it as in 3ed."


class LineList:
    """`draw` makes the inputs of one line. An added line begins as a copy of `blank`."""

    def __init__(
        self,
        inputs: Inputs,
        title: str,
        noun: str,
        lines: list[Line],
        blank: Mapping[str, str],
        draw: Callable[[Line], None],
    ) -> None:
        self._inputs, self._noun, self._lines, self._draw = inputs, noun, lines, draw
        with box("items", "section").props("role=group") as section:
            section.props["aria-label"] = title
            with box("line spread"):
                Text("h3", title)
                with box("line") as self.tools:
                    self._adder = button(f"Add a {noun}", lambda: self.add(Line({**blank})))
                    self._adder.props("dense")
            self._shown = box("items")
        self.redraw()

    def add(self, line: Line) -> None:
        self._lines.append(line)
        self._show(line).default_slot.children[0].props("autofocus")
        self._inputs.on_change()

    def redraw(self) -> None:
        self._shown.clear()
        for line in self._lines:
            self._show(line)
        self._inputs.show(self._inputs.errors)

    def _show(self, line: Line) -> ui.element:
        with self._shown, ui.element("div") as shown:
            with box("line item-line") as inputs:
                self._draw(line)
                remove = button("Remove", partial(self._remove, line, shown)).props("dense")
                remove.props["aria-label"] = f"Remove this {self._noun}"
            self._inputs.messages()
        return inputs

    def _remove(self, line: Line, shown: ui.element) -> None:
        was_first = line is self._lines[0]
        self._lines.remove(line)
        # The first line may be drawn as the lead.
        self.redraw() if was_first else shown.delete()
        self._adder.client.run_javascript(f"getHtmlElement({self._adder.id})?.focus()")
        self._inputs.on_change()


def crew_lines(
    inputs: Inputs, crews: list[Line], shops: Described, hours_per_day: float
) -> LineList:
    """Each has `shop` and `workers`. The first is the lead shop."""

    def make_lead(crew: Line) -> None:
        crews.sort(key=lambda each: each is not crew)
        shown.redraw()
        inputs.on_change()

    def draw(crew: Line) -> None:
        inputs.pick(crew, "shop", "Lead shop" if crew is crews[0] else "Shop", shops)
        workers = inputs.text(crew, "workers", "Workers", "narrow")
        hours = ui.label(_man_hours(crew["workers"], hours_per_day)).classes("soft beside")
        workers.on_value_change(
            lambda event: hours.set_text(_man_hours(event.value, hours_per_day))
        )
        if crew is not crews[0]:
            button("Make lead", partial(make_lead, crew)).props("dense")

    shown = LineList(inputs, "Crews", "crew", crews, {"workers": "1"}, draw)
    return shown


def _man_hours(workers: str | None, hours_per_day: float) -> str:
    """Only a share of a worker needs them."""
    with suppress(ValueError, OverflowError):
        if (number := float((workers or "").replace(",", "."))) > 0 and number != int(number):
            return workers_words(number, 2, hours_per_day)
    return ""


def need_lines(inputs: Inputs, needs: list[Line], conditions: Described) -> LineList:
    """Each has `condition` and `state`."""

    def draw(need: Line) -> None:
        inputs.pick(need, "condition", "Condition", conditions)
        inputs.choice(need, "state", "Must be", STATES, "medium")

    return LineList(inputs, "Required conditions", "condition", needs, {"state": "active"}, draw)


def link_lines(
    inputs: Inputs, links: list[Line], jobs: Described, column: str = "predecessor"
) -> LineList:
    """Each has `type`, `min_lag`, `max_lag`, and `predecessor`; or `job`, for a successor."""
    noun = "successor" if column == "job" else "predecessor"

    def draw(link: Line) -> None:
        inputs.pick(link, column, noun.capitalize(), jobs)
        link_timing(inputs, link)

    return LineList(inputs, f"{noun.capitalize()}s", noun, links, {"type": "FS"}, draw)


def link_timing(inputs: Inputs, link: Line) -> None:
    inputs.choice(link, "type", "Type", LINK_TYPES, "medium")
    inputs.text(link, "min_lag", "Lag", "narrow").props["title"] = LAG_HINT
    inputs.text(link, "max_lag", "Max lag", "narrow").props["title"] = LAG_HINT
