"""One thing that the planner can settle about a file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import Any


class Section(StrEnum):
    FILE = "The file"
    DESTINATION = "Where it goes"
    ROWS = "Rows"
    COLUMNS = "Columns"
    VALUES = "Values"
    ERRORS = "Corrections"


class Control(Enum):
    CHOICE = auto()
    SEVERAL = auto()
    TEXT = auto()
    DATE = auto()
    TICK = auto()
    BUTTON = auto()


@dataclass(frozen=True)
class Question:
    """A `value` of None is no answer yet, and nothing can be imported until there is one.

    `error` says what is wrong with the answer. Unless it `rereads`, the preview does not depend
    on it. It `is_new` if the saved match knew nothing of it.
    """

    section: Section
    label: str
    value: Any
    take: Callable[[Any], object]
    options: Mapping[str, str] = field(default_factory=dict)
    control: Control = Control.CHOICE
    hint: str = ""
    error: str = ""
    is_new: bool = False
    rereads: bool = True

    @property
    def is_open(self) -> bool:
        return self.value is None or bool(self.error)
