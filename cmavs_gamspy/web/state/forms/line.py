"""One row of a table while it is in a form, and the errors that are found in it."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(eq=False)
class Line:
    """`cells` has the text by column. `was` is what it had when the form opened; None if new."""

    cells: dict[str, str]
    was: Mapping[str, str] | None = None

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "").strip()

    def __setitem__(self, column: str, text: str) -> None:
        self.cells[column] = text

    def is_changed(self, *columns: str) -> bool:
        """In any of these columns, or in any at all if none is named."""
        was = self.was
        return was is None or any(self[x] != was.get(x, "") for x in columns or self.cells)


# The message, by the line and the column that it is shown at.
Errors = dict[tuple[Line, str], str]
