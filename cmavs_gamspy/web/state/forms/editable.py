"""What a form asks of the thing that it shows."""

from collections.abc import Sequence
from typing import Protocol

from .line import Errors, Line


class NotSaved(Exception):
    """The `errors` must be fixed, but the planner may overrule the `warnings`."""

    def __init__(self, errors: Errors, warnings: Errors) -> None:
        super().__init__(*errors.values(), *warnings.values())
        self.errors, self.warnings = errors, warnings


class Editable(Protocol):
    """`main` is its own line, which has its code in the column `noun`."""

    noun: str
    main: Line

    def old_codes(self) -> list[str]:
        """As they were when the form opened: its own, or its steps'. None if it is new."""

    def snapshot(self) -> object:
        """Differs once anything has been typed."""

    def old_errors(self) -> Errors:
        """Those that it has on file. They are shown, but do not stop a save."""

    def placed(self, errors: Errors) -> Errors:
        """By the lines and columns whose inputs are to show them."""

    def also_does(self) -> list[str]:
        """What a save changes besides the form's own rows, in sentences."""

    def save(self, overruled: Errors | None = None) -> str:
        """Returns the code. Raises NotSaved, and then nothing is written."""

    def deletion(self) -> list[str]:
        """What else a deletion takes, in sentences."""

    def delete(self, agreed: Sequence[str]) -> bool:
        """False, with nothing done, if what goes with it is no longer what was `agreed`."""
