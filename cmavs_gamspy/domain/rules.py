"""The one name of each rule, as the checker, the engines, the messages and the docs use it."""

from dataclasses import dataclass
from enum import StrEnum


class Rule(StrEnum):
    MANDATORY = "mandatory"
    ONCE = "once"
    WINDOW = "window"
    WORKFORCE = "workforce"
    CYCLE = "cycle"
    NEED = "need"
    LINK = "link"
    EXCLUSION = "exclusion"
    INITIAL = "initial"
    BUDGET = "budget"


@dataclass(frozen=True)
class Breach:
    """One way in which a schedule breaks a rule."""

    rule: Rule
    message: str

    def __str__(self) -> str:
        return f"{self.rule}: {self.message}"
