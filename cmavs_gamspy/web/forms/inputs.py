"""Inputs that write into a line as they are typed in, and show its errors."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from nicegui import ui

from ...domain.phrases import titled
from ..state.forms.line import Errors, Line
from ..widgets import Text, box, choice, field
from .day_menu import Days, add_day_menu

Input = TypeVar("Input", bound=ui.element)
# The description, by the code.
Described = Mapping[str, str]
LONGEST_OPTION = 120


class Picker(ui.element, component="picker.js"):
    """A list of codes that is searched by typing. It is sent when first used, as it may be long."""

    def __init__(
        self, label: str, options: Described, value: str, on_pick: Callable[[str], Any]
    ) -> None:
        super().__init__()
        self._options = options
        self.props.update(label=label, value=value, options=[self._option(value)] if value else [])
        self.on("wanted", lambda: self.offer(self._options))
        self.on("picked", lambda event: on_pick(event.args))

    def _option(self, code: str) -> list[str]:
        return [code, titled(code, self._options.get(code, "")[:LONGEST_OPTION])]

    def offer(self, options: Described) -> None:
        self._options = options
        if (sent := [*map(self._option, options)]) != self.props["options"]:
            self.props["options"] = sent
        self.props["complete"] = bool(options)


class Inputs:
    """Makes the inputs of one form. `on_change` is called after each change to any of them."""

    def __init__(self, on_change: Callable[[], Any] = lambda: None) -> None:
        self.on_change = on_change
        self._made: dict[tuple[Line, str], tuple[ui.element, str]] = {}
        self._places: dict[tuple[Line, str], ui.element] = {}
        self.errors: Errors = {}

    def text(self, line: Line, column: str, label: str, classes: str = "") -> ui.input:
        # An input of one line would drop the line breaks of its text.
        has_breaks = "\n" in line[column]
        made = field(label, line[column], "textarea" if has_breaks else "text").classes(classes)
        made.props("autogrow" if has_breaks else "")
        made.on_value_change(lambda event: self.set(line, column, event.value or ""))
        return self.keep(line, column, label, made)

    def day(self, line: Line, column: str, label: str, days: Days) -> ui.input:
        """A date, an event or a day number is typed, or else picked."""
        with self.text(line, column, label, "day-input") as made, made.add_slot("append"):
            add_day_menu(made, label, days)
        return made

    def choice(
        self, line: Line, column: str, label: str, options: Mapping[str, str], classes: str = ""
    ) -> ui.select:
        """A value that is none of the options is shown too, so that its error can be seen."""
        shown = {**options, line[column]: options.get(line[column], line[column])}
        made = choice(label, shown, line[column]).classes(classes)
        made.on_value_change(lambda event: self.set(line, column, event.value))
        return self.keep(line, column, label, made)

    def tick(self, line: Line, column: str, label: str) -> ui.checkbox:
        made = ui.checkbox(label, value=line[column] == "yes").props("dense")
        made.on_value_change(lambda event: self.set(line, column, "yes" if event.value else "no"))
        return self.keep(line, column, label, made)

    def pick(self, line: Line, column: str, label: str, options: Described) -> Picker:
        def picked(code: str) -> None:
            made.props["value"] = code
            self.set(line, column, code)

        made = Picker(label, options, line[column], picked).classes("grows")
        return self.keep(line, column, label, made)

    def keep(self, line: Line, column: str, label: str, made: Input) -> Input:
        """Has this element show the errors of that cell."""
        self._made[line, column] = made, label
        self._places.pop((line, column), None)
        return made

    def set(self, line: Line, column: str, text: str) -> None:
        line[column] = text
        if self.errors.pop((line, column), None):
            self.show(self.errors)
        self.on_change()

    def messages(self) -> None:
        """Makes the place for the errors of all the inputs that have none yet."""
        place = box("messages").props("role=alert")
        for cell in self._made:
            self._places.setdefault(cell, place)

    def focus(self, cell: tuple[Line, str]) -> bool:
        """For an input that has only just been made. False if the cell has none."""
        if cell in self._made:
            self._made[cell][0].props("autofocus")
        return cell in self._made

    def show(self, errors: Errors) -> Errors:
        """Shows each error at its input, and returns those that have none."""
        self.errors = dict(errors)
        self._made = {cell: x for cell, x in self._made.items() if not x[0].is_deleted}
        self._places = {cell: x for cell, x in self._places.items() if cell in self._made}
        for place in {*self._places.values()}:
            if place.default_slot.children:
                place.clear()
        for cell, (made, label) in self._made.items():
            if (is_faulty := cell in errors) != ("faulty" in made.classes):
                made.classes(toggle="faulty")
                made.props["aria-invalid"] = str(is_faulty).lower()
            if is_faulty and cell in self._places:
                with self._places[cell]:
                    Text("p", f"{label}: {errors[cell]}", "bad")
        return {cell: told for cell, told in errors.items() if cell not in self._places}
