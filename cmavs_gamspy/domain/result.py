"""All that one run has to say."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from .case import Case, Overrides
from .outcome import Goal, Status
from .revision import Revision
from .schedule import Schedule
from .score import Score, score


@dataclass(frozen=True, kw_only=True)
class Result:
    """`schedule` is None if none was found. `proof` says in words what is proven and what not."""

    case: Case
    status: Status
    schedule: Schedule | None = None
    value_bound: float | None = None
    proof: str = ""
    unscheduled: Mapping[str, str] = field(default_factory=dict)
    conflict: tuple[str, ...] = ()
    repairs: tuple[str, ...] = ()
    advice: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    goal: Goal = Goal.VALUE
    overrides: Overrides = field(default_factory=Overrides)
    revision: Revision | None = None

    @cached_property
    def score(self) -> Score | None:
        return None if self.schedule is None else score(self.case, self.schedule)
