"""The answers to several versions of one case."""

from dataclasses import dataclass
from functools import cached_property

from ..case import Case
from ..goals import Status
from ..schedule import Schedule
from ..score import Score, score
from ..written import WrittenFiles


@dataclass(frozen=True)
class ScenarioResult:
    """`status` is of the goal; in a large case where the value decides it, of the value alone.

    `added` and `dropped` are against the case as it is; in a range, against the length before.
    """

    name: str
    case: Case
    status: Status
    schedule: Schedule | None
    added: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()

    @cached_property
    def score(self) -> Score | None:
        return None if self.schedule is None else score(self.case, self.schedule)


@dataclass(frozen=True)
class MinimumHorizon:
    """The shortest length for the mandatory jobs, or all that fit. None if none was found.

    `tried_up_to` is the longest length that was looked at, if a longer one might do better.
    """

    mandatory_only: bool
    days: int | None
    jobs: int
    proven: bool
    tried_up_to: int | None = None
    ignores_cost_weight: bool = False


@dataclass(frozen=True)
class Comparison:
    scenarios: tuple[ScenarioResult, ...]
    horizons: tuple[MinimumHorizon, ...]
    is_range: bool
    written: WrittenFiles | None = None
