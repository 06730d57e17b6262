"""What an engine is asked, and what it answers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Protocol

from ..domain.findings.notes import Note
from ..domain.goals import Aim, Ending, Goal, Status
from ..domain.schedule import Schedule
from ..problem.open_work import OpenWork
from .clock import Clock


class Depth(IntEnum):
    """Where a search may stop: at any valid schedule, the best value, the goal or the last tie."""

    VALID = 0
    VALUE = 1
    GOAL = 2
    TIES = 3


@dataclass(frozen=True)
class SearchProgress:
    aim: Aim
    schedule: Schedule | None
    value_bound: float | None


@dataclass(frozen=True, kw_only=True)
class Request:
    """A search begins at `first`, or else near the starts of `hint`, which need not be valid.

    `first` is valid, except that it may lack mandatory jobs. If `first_has_most_value`, that has
    been proven elsewhere.
    With a `baseline` of starts, fewer moves rank next after value.
    A search that `needs_a_schedule` passes a short time limit a little, rather than find none.
    """

    clock: Clock = field(default_factory=lambda: Clock(60))
    goal: Goal = Goal.VALUE
    depth: Depth = Depth.TIES
    seed: int = 0
    first: Schedule | None = None
    first_has_most_value: bool = False
    needs_a_schedule: bool = False
    hint: Mapping[str, int] | None = None
    baseline: Mapping[str, int] | None = None
    progress: Callable[[SearchProgress], None] | None = None


@dataclass(frozen=True, kw_only=True)
class Answer:
    status: Status
    schedule: Schedule | None = None
    value_bound: float | None = None
    proven: frozenset[Aim] = frozenset()
    most_value: bool = False
    ending: Ending = Ending.DONE
    notes: tuple[Note, ...] = ()


class Engine(Protocol):
    def __call__(self, work: OpenWork, request: Request) -> Answer: ...
