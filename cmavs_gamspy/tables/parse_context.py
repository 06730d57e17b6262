"""One run of reading: the settings that settle ambiguous forms, and all that was found wrong."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from ..domain.calendar import Calendar
from ..domain.case import Case, Event, code_key
from ..domain.errors import Fault, InputError, Place
from ..domain.next_steps import GIVE_OPTION, PUT_SETTING, FrontEnd
from ..domain.reconciliation import LeftOut
from .schema import LimitError


@dataclass
class ParseContext:
    """`faults` stop a command; `notes` are only shown. `calendar` turns dates into days.

    `events` are those whose codes may stand for a day.

    `left_out` says why each row of a table, by its file and line, gave no data.

    If `exact`, as for data that a program gives, nothing is rounded and no blank is filled in.
    """

    encoding: str | None = None
    date_order: str | None = None
    decimal_mark: str | None = None
    settings_file: str | None = None
    calendar: Calendar = field(default_factory=Calendar)
    events: tuple[Event, ...] = ()
    # The codes of the events that cells have been given by.
    events_used: set[str] = field(default_factory=set)
    hours_per_day: float = 8
    exact: bool = False
    front_end: FrontEnd = FrontEnd.COMMAND
    faults: list[Fault] = field(default_factory=list)
    notes: list[Fault] = field(default_factory=list)
    left_out: dict[Place, LeftOut] = field(default_factory=dict)

    def for_case(self, case: Case) -> "ParseContext":
        """A copy that reads days by the case's calendar and events. It shares faults and notes."""
        return replace(self, calendar=case.calendar, events=case.events)

    def on_trial(self) -> "ParseContext":
        """A copy whose findings are thrown away."""
        return replace(self, faults=[], notes=[], left_out={})

    def event(self, code: str) -> Event | None:
        return next((each for each in self.events if code_key(each.code) == code_key(code)), None)

    def fault(self, place: Place, message: str) -> None:
        self.faults.append(Fault(place, message))

    def note(self, place: Place, message: str) -> None:
        self.notes.append(Fault(place, message))

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Keeps the faults of a step that cannot go on, so that the next steps still run."""
        try:
            yield
        except LimitError:
            raise
        except InputError as error:
            self.faults += error.faults

    def raise_faults(self) -> None:
        if self.faults:
            unique = dict.fromkeys(self.faults)
            raise InputError(sorted(unique, key=lambda f: (f.place.file, f.place.line or 0)))

    def wording(self, for_files: str, for_pages: str) -> str:
        """The workbench's pages show no keys and no line numbers, so they need other words."""
        return for_pages if self.front_end == FrontEnd.WORKBENCH else for_files

    def or_setting(self, statement: str, name: str, *values: str) -> str:
        """Adds how the user can settle the matter with a setting: in a file, or as an option."""
        if self.settings_file:
            lines = " or ".join(f"`{name}: {value}`" for value in values)
            return self.front_end.tell(statement, PUT_SETTING, lines=lines, file=self.settings_file)
        options = " or ".join(f"{self.front_end.option(name)} {value}" for value in values)
        return self.front_end.tell(statement, GIVE_OPTION, options=options)


def quoted(value: object) -> str:
    """A user's value, on one short line and with no live control characters."""
    text = str(value)
    text = text if len(text) <= 60 else text[:57] + "..."
    return "".join(
        letter if letter.isprintable() else ascii(letter)[1:-1]
        for letter in json.dumps(text, ensure_ascii=False)
    )


def closest(text: str, known: Iterable[str], cutoff: int = 60) -> str | None:
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    match = process.extractOne(
        text,
        list(known),
        scorer=OSA.normalized_similarity,
        # Excel drops the zeros from 0045.
        processor=lambda name: name.casefold().lstrip("0"),
        score_cutoff=cutoff / 100 - 1e-6,
    )
    return match[0] if match else None


def did_you_mean(text: str, known: Iterable[str], otherwise: str) -> str:
    guess = closest(text, known)
    return otherwise if guess is None else f"Did you mean {quoted(guess)}?"
