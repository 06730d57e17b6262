"""A part of a form that has any number of like lines, such as a job's crews."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Generic, TypeVar

from nicegui import ui

from .widgets import Text, box, button

Item = TypeVar("Item")


class ItemList(Generic[Item]):
    """`draw` makes the inputs of one line, and returns a function that reads the item back.

    It is given None for a line that the planner adds.
    """

    def __init__(
        self,
        title: str,
        noun: str,
        items: Iterable[Item],
        draw: Callable[[Item | None], Callable[[], Item]],
    ) -> None:
        self._noun, self._draw = noun, draw
        self._readers: dict[ui.element, Callable[[], Item]] = {}
        with box("items", "section").props("role=group") as self.section:
            self.section.props["aria-label"] = title
            with box("line spread"):
                Text("h3", title)
                button(f"Add a {noun}", partial(self.add, None)).props("dense")
            self._lines = box("items")
        for item in items:
            self.add(item)

    def add(self, item: Item | None) -> None:
        with self._lines, box("line item-line") as line:
            self._readers[line] = self._draw(item)
            remove = button("Remove", partial(self._remove, line)).props("dense")
            remove.props["aria-label"] = f"Remove this {self._noun}"

    def _remove(self, line: ui.element) -> None:
        del self._readers[line]
        line.delete()

    def items(self) -> list[Item]:
        return [read() for read in self._readers.values()]
