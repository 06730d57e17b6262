"""Why a schedule defers a job, and what a schedule with that job would gain or lose."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..case import Case
from ..goals import Aim
from ..schedule import Schedule, late_jobs
from ..score import Ranking, exact_cost, exact_value, score
from .blockers import Blocker
from .causes import Cause
from .conflict import Conflict


@dataclass(frozen=True, kw_only=True)
class Tradeoff:
    """`decided_by` is the first figure of the goal in which they differ; None if they tie.

    `more_days_late` has the jobs that miss their due days by more.
    `least`: it is proven that no schedule of its kind loses less.
    """

    added: tuple[str, ...]
    dropped: tuple[str, ...]
    value_lost: float
    more_cost: float
    more_delay: int
    more_days_late: Mapping[str, int]
    later_finish: int
    more_moves: int
    weighs_cost: bool
    decided_by: Aim | None
    better: bool
    least: bool


def tradeoff(
    case: Case, ranking: Ranking, this: Schedule, other: Schedule, least: bool
) -> Tradeoff:
    was, now = ranking.losses(case, this), ranking.losses(case, other)
    before, after = score(case, this), score(case, other)
    late = late_jobs(case, this)
    later = {job: days - late.get(job, 0) for job, days in late_jobs(case, other).items()}
    return Tradeoff(
        added=tuple(job for job in case.job if job in other.starts and job not in this.starts),
        dropped=tuple(job for job in case.job if job in this.starts and job not in other.starts),
        value_lost=float(exact_value(case, this) - exact_value(case, other)),
        more_cost=float(exact_cost(case, other) - exact_cost(case, this)),
        more_delay=after.start_sum - before.start_sum,
        more_days_late={job: days for job, days in later.items() if days > 0 and case.late_weight},
        later_finish=after.finish_day - before.finish_day,
        more_moves=ranking.moves(other) - ranking.moves(this),
        weighs_cost=bool(case.cost_weight),
        decided_by=next((old[0] for old, new in zip(was, now, strict=True) if old != new), None),
        better=now < was,
        least=least,
    )


@dataclass(frozen=True)
class NeverFits:
    cause: Cause


@dataclass(frozen=True)
class JobConflict:
    """What a job of `duration` days runs into. `conflict` is None if none was found in time."""

    duration: int
    conflict: Conflict | None


@dataclass(frozen=True)
class RuledOut:
    """`alone`: even with every other job dropped; else only beside the mandatory jobs."""

    by: JobConflict
    alone: bool
    blocker: Blocker


@dataclass(frozen=True)
class FitsInstead:
    """The best schedule found that has the job. `together` are the other jobs that it adds."""

    together: tuple[str, ...]
    tradeoff: Tradeoff
    blocker: Blocker


@dataclass(frozen=True)
class NoWayFound:
    """No schedule with the job was found in the time, nor a proof that there is none."""

    blocker: Blocker


Reason = NeverFits | RuledOut | FitsInstead | NoWayFound
