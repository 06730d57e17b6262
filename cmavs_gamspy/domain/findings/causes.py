"""Why a job has no start day at all, even with the ship to itself."""

from dataclasses import dataclass

from ..case import Link, State
from ..shop import Shop
from ..timing import THE_START, Timing
from .conflict import BudgetLimit, ConditionNeed, ExclusivePair, StartWindow


@dataclass(frozen=True)
class LatestStartPassed:
    latest: "StartBy"


@dataclass(frozen=True)
class EmptyWindow:
    earliest: int
    latest: "StartBy"


@dataclass(frozen=True)
class SetAside:
    """The planner has deferred the job, for this reason."""

    reason: str


@dataclass(frozen=True)
class TooLong:
    """From its first possible start it would end after `finish_by`, if given, or the last day.

    It would be paused for so many `days_off`, on which the shops in `paused_for` are closed.
    """

    duration: int
    earliest: int
    last_day: int
    finish_by: int | None = None
    days_off: int = 0
    paused_for: tuple[str, ...] = ()

    @property
    def finish(self) -> int:
        return self.earliest + self.duration + self.days_off - 1


@dataclass(frozen=True)
class ShopsClosed:
    """On no day from `first` to `last`, when the job must start, are all these shops open."""

    shops: tuple[str, ...]
    first: int
    last: int


@dataclass(frozen=True)
class OverBudget:
    cost: float
    budget: BudgetLimit


@dataclass(frozen=True)
class CrewTooLarge:
    """`window` is None if the shop is too small on every day."""

    shop: Shop
    workers: float
    duration: int
    window: StartWindow | None


@dataclass(frozen=True)
class StartBy:
    """`day` is set by `last_day`, by `finish_by`, by a `link` from a finished job, by a pin, or
    else by the job's window. `timing` is the job's.
    """

    day: int
    last_day: int | None = None
    link: Link | None = None
    pinned: bool = False
    finish_by: int | None = None
    timing: Timing = THE_START


@dataclass(frozen=True)
class ConditionNotReady:
    """`short_crews` are those of its set-up or take-down that their shops cannot give."""

    need: ConditionNeed
    short_crews: tuple[tuple[Shop, float], ...]
    first_day: int | None
    deadline: StartBy


@dataclass(frozen=True)
class ConditionMustEnd:
    """After `last_day` it can no longer be as the job needs, and still reach its final state."""

    need: ConditionNeed
    final: State
    last_day: int | None
    first_finish: int


@dataclass(frozen=True)
class PinOutsideWindow:
    """`starts` are the days that the job's window and the length leave it."""

    pin: int
    starts: tuple[int, ...]


@dataclass(frozen=True)
class OnlyStarts:
    """The starts that a job's crews and conditions allow. These ones bar some later start."""

    days: tuple[int, ...]
    shops: tuple[str, ...]
    conditions: tuple[str, ...]


@dataclass(frozen=True)
class PredecessorsTooLate:
    chain: tuple[str, ...]
    first_start: int
    limit: StartBy | OnlyStarts


@dataclass(frozen=True)
class MaxLagMissed:
    link: Link
    predecessor_starts_by: int
    first_start: int
    has_started: bool = False


@dataclass(frozen=True)
class PredecessorCannotFit:
    """`cause` is that of the first job of the chain."""

    chain: tuple[str, ...]
    cause: "Cause"


@dataclass(frozen=True)
class StepCannotFit:
    """The job's package is done whole or not at all, and this `step` has no start day.

    `by_other_steps` if only the package's own steps are what it waits for. By their links
    and earliest starts alone, the steps cannot all be over before `finish`.
    """

    package: str
    step: str
    cause: "Cause"
    by_other_steps: bool
    finish: int


Cause = (
    SetAside
    | ShopsClosed
    | StepCannotFit
    | LatestStartPassed
    | EmptyWindow
    | TooLong
    | ExclusivePair
    | OverBudget
    | CrewTooLarge
    | ConditionNotReady
    | ConditionMustEnd
    | PinOutsideWindow
    | PredecessorsTooLate
    | MaxLagMissed
    | PredecessorCannotFit
)
