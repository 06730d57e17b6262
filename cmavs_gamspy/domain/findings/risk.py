"""How far each job may overrun, and what playing a schedule out many times has shown."""

from bisect import bisect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from ..case import Case
from ..schedule import Schedule
from ..written import WrittenFiles


class Cause(StrEnum):
    LINK = "link"
    MAXIMUM_LAG = "maximum lag"
    CONDITION = "condition"
    CREW = "crew"


@dataclass(frozen=True)
class Wait:
    """`after` waits for `before`, which has `slack` days of its own to spare.

    `subject` is a shop or a condition.
    """

    before: str
    after: str
    cause: Cause
    subject: str
    slack: int


@dataclass(frozen=True)
class Floats:
    """`days` has each scheduled job that is not yet over. For those of `at_least` it is only a safe
    lower figure.
    """

    days: Mapping[str, int] = field(default_factory=dict)
    waits: tuple[Wait, ...] = ()
    at_least: frozenset[str] = frozenset()


# Actual over planned duration, by quantile, of 2,129 finished tasks in Ghent University's DSLIB
# (Batselier and Vanhoucke). The two ends are our own: the data run from near 0 to 40.
DEFAULT_RATIOS = (
    *((0, 0.5), (0.05, 0.5), (0.1, 0.75), (0.15, 1), (0.78, 1)),
    *((0.8, 1.16), (0.85, 1.43), (0.9, 1.67), (0.95, 2.24), (1, 3)),
)
PERCENTILES = (50, 80, 95)


class DurationBasis(StrEnum):
    """Whether durations vary by the jobs' own ranges, or by the default table."""

    OWN = "own"
    MIXED = "mixed"
    DEFAULT = "default"


def duration_basis(by_default: Sequence[bool]) -> DurationBasis:
    """`by_default` says of each job whether it has no range of its own."""
    if not any(by_default):
        return DurationBasis.OWN
    return DurationBasis.DEFAULT if all(by_default) else DurationBasis.MIXED


@dataclass(frozen=True)
class JobRisk:
    """Its chances of not being done by the last day, of lying on the chain that ends last, and of
    being put off. `overrun` is the mean of the days that it adds to that chain.
    """

    late: float
    critical: float
    put_off: float
    overrun: float


@dataclass(frozen=True)
class ShopRisk:
    """The chances that the chain which ends last waits for its workers, and that it uses them."""

    waited_for: float
    critical: float


@dataclass(frozen=True, kw_only=True)
class Risk:
    """`finish_days` and `ready_days` have each run's last day: of all work, and of all that must
    be done. Both are sorted. `broken` is the share of runs that miss a latest start, a finish-by
    day, a pin or a maximum lag, and `broken_by_job` has that share for each job that ever does.
    `by_default` counts the jobs that vary by the default table.
    """

    case: Case
    schedule: Schedule
    runs: int
    seed: int
    unplanned: float
    value_on_time: float
    finish_days: Sequence[int] = field(repr=False)
    ready_days: Sequence[int] = field(repr=False)
    jobs: Mapping[str, JobRisk]
    shops: Mapping[str, ShopRisk]
    broken: float
    by_default: int
    basis: DurationBasis
    broken_by_job: Mapping[str, float] = field(default_factory=dict)
    dates_are_assumed: bool = False
    written: WrittenFiles | None = field(default=None, compare=False)

    @property
    def on_time(self) -> float:
        return share_by(self.ready_days, self.case.days)

    @property
    def finish(self) -> dict[str, int]:
        return _percentiles(self.finish_days)

    @property
    def ready(self) -> dict[str, int]:
        return _percentiles(self.ready_days)


def share_by(days: Sequence[int], last: int) -> float:
    """The share of these sorted days that are no later than `last`."""
    return bisect(days, last) / len(days)


def _percentiles(days: Sequence[int]) -> dict[str, int]:
    """The first day by which that share of the runs is over."""
    return {f"p{each}": days[(each * len(days) - 1) // 100] for each in PERCENTILES}
