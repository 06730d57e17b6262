"""The errors that a user can cause and fix, and notices about a run."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from .phrases import listed

MOST_TOLD_SINGLY = 5
QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"')


@dataclass(frozen=True)
class Place:
    file: str
    line: int | None = None
    field: str = ""

    def __str__(self) -> str:
        line = "" if self.line is None else f" line {self.line}"
        return f"{self.file}{line}{', ' + self.field if self.field else ''}"


@dataclass(frozen=True)
class Fault:
    """`message` gives the value and the fix."""

    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


@dataclass(frozen=True)
class Notice(Fault):
    """A note about the run itself, which has no place in the input."""

    is_failure: bool = False

    def __str__(self) -> str:
        return self.message


class Outcome(Fault):
    """Follows the errors, and says what became of the files. It is no error itself."""


def grouped(faults: Iterable[Fault], noun: str = "line") -> list[Fault]:
    """The same error on many lines of one column is told once, with a count and some lines."""
    kinds: dict[tuple[str, str, str], list[Fault]] = defaultdict(list)
    for fault in (faults := list(faults)):
        kinds[_kind(fault)].append(fault)
    told = []
    for fault in faults:
        alike = kinds[_kind(fault)]
        if len(alike) <= MOST_TOLD_SINGLY or fault.place.line is None:
            told.append(fault)
        elif fault is alike[0]:
            lines = listed((str(each.place.line) for each in alike), MOST_TOLD_SINGLY)
            values = dict.fromkeys(
                value for each in alike for value in QUOTED.findall(each.message)[:1]
            )
            having = f", with {listed(values, MOST_TOLD_SINGLY)}" if len(values) > 1 else ""
            more = f" Likewise on {len(alike):,} {noun}s in all: {lines}{having}."
            told.append(Fault(fault.place, fault.message + more))
    return told


def _kind(fault: Fault) -> tuple[str, str, str]:
    gist = QUOTED.sub("", fault.message).partition(". ")[0]
    return fault.place.file, fault.place.field, re.sub(r"[\d,.-]+|s\b", "", gist)


class InputError(ValueError):
    """Bad input, or a file that cannot be written. `faults` lists all that were found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, grouped(self.faults)))


class EngineError(RuntimeError):
    """The engine asked for cannot run."""


def input_error(where: object, message: str) -> InputError:
    """An error with a single fault, at a place, a path or an option."""
    return InputError([Fault(where if isinstance(where, Place) else Place(str(where)), message)])


class CancelledError(RuntimeError):
    """The work was cancelled before it had anything to keep. Nothing was written."""
