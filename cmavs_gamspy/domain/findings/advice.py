"""Changes to a case: those that would improve its schedule, and those that would give it one."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..case import Case, Overrides, Shop, State
from ..cell_change import CellChange


@dataclass(frozen=True)
class BetterInitialStates:
    """`days_gained` is over the starts of all jobs."""

    states: Mapping[str, State]
    days_gained: int


@dataclass(frozen=True)
class WorkerAddsValue:
    shop: Shop
    gain: float
    added: tuple[str, ...]
    dropped: tuple[str, ...]
    shops_tried: int
    best_of_all: bool


@dataclass(frozen=True)
class WorkerSpeedsStarts:
    shop: Shop
    days_gained: int
    shops_tried: int


Advice = BetterInitialStates | WorkerAddsValue | WorkerSpeedsStarts


@dataclass(frozen=True, kw_only=True)
class Repair:
    """`changes` are to the case's files, and `overrides` are options of the run.

    `more_days` is what `overrides.days` adds, or takes off.
    `least`: no figure of the change can be smaller.
    `found_for` is the digest of the case on file, and `found_with` the options of that run.
    """

    changes: tuple[CellChange, ...] = ()
    overrides: Overrides = field(default_factory=Overrides)
    more_days: int = 0
    least: bool = True
    found_for: str = ""
    found_with: Overrides = field(default_factory=Overrides)

    def apply(self, case: Case) -> Case:
        for change in self.changes:
            case = change.apply(case)
        return self.overrides.over(self.found_with).apply(case)
