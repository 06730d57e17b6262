"""Constraints of a case that cannot all hold."""

from dataclasses import dataclass

from ..case import Link, State
from ..shop import Shop


@dataclass(frozen=True)
class MandatoryJob:
    job: str
    duration: int
    under_way: bool
    # Whether it must be done only because another step of its package has begun.
    package_begun: bool = False
    # The day on which it goes on, if it is on hold.
    resumes: int | None = None


@dataclass(frozen=True)
class FinishBy:
    job: str
    day: int


@dataclass(frozen=True)
class WholePackage:
    """`steps` has each one's code and duration."""

    package: str
    steps: tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class DeferredJob:
    job: str


@dataclass(frozen=True)
class ShopCalendar:
    """`closed` are the days still ahead on which the shop is closed."""

    shop: str
    closed: tuple[int, ...]


@dataclass(frozen=True)
class StartWindow:
    """An end that does not bind is None. `link`, from a finished job, may be what sets `latest`."""

    job: str
    earliest: int | None
    latest: int | None
    link: Link | None = None
    has_passed: bool = False


@dataclass(frozen=True)
class PinnedJob:
    job: str
    day: int
    duration: int
    has_passed: bool


@dataclass(frozen=True)
class FinalState:
    condition: str
    final: State
    initial: State


@dataclass(frozen=True)
class CannotPause:
    job: str
    on_hold: bool = False


@dataclass(frozen=True)
class LinkConstraint:
    link: Link
    predecessor_days: int
    predecessor_under_way: bool


@dataclass(frozen=True)
class ConditionNeed:
    job: str
    condition: str
    state: State
    initial: State


@dataclass(frozen=True)
class ExclusivePair:
    one: str
    other: str


@dataclass(frozen=True)
class WorkforceLimit:
    """`crews` has the workers that each job, set-up or take-down wants of the shop."""

    shop: Shop
    crews: tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class BudgetLimit:
    """`paid_for` are the jobs and conditions that cost money."""

    budget: float
    partly_spent: bool
    paid_for: tuple[str, ...] = ()


Constraint = (
    MandatoryJob
    | FinishBy
    | WholePackage
    | DeferredJob
    | ShopCalendar
    | StartWindow
    | PinnedJob
    | FinalState
    | CannotPause
    | LinkConstraint
    | ConditionNeed
    | ExclusivePair
    | WorkforceLimit
    | BudgetLimit
)


@dataclass(frozen=True)
class Conflict:
    """Proven not to hold by `last_day`, or at any length if that is None.

    `minimal`: also proven to hold without any one of them.
    """

    constraints: tuple[Constraint, ...]
    last_day: int | None
    minimal: bool
