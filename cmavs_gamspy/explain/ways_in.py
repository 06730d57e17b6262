"""Schedules that have one deferred job in them: as the shops are, and with overtime."""

from dataclasses import dataclass

from ..domain.findings.reasons import NoWayFound
from ..domain.schedule import Schedule
from ..domain.score import Ranking
from ..engines import Clock
from ..problem.lowering import Lowering
from ..problem.open_work import OpenWork
from .deferrals import ReasonFinder
from .overtime import ShopDay, overtime_for

# If the try with every shop open fails, no overtime is offered, so it gets much of the time.
FIRST_TRY_SHARE = 0.5


@dataclass(frozen=True)
class WayIn:
    """With no `schedule`, a quick search neither found a way nor ruled one out."""

    schedule: Schedule | None
    overtime: tuple[ShopDay, ...] = ()


def ways_in(work: OpenWork, schedule: Schedule, job: str, clock: Clock) -> list[WayIn]:
    """Overtime is looked into only if the job would displace others, or does not fit at all."""
    waiting = {code: day for code, day in schedule.starts.items() if not schedule.has_begun(code)}
    finder = ReasonFinder(Lowering(work), schedule, Ranking(baseline=waiting))
    finder.find([job], clock.part(0.3))
    ways = [WayIn(found) for found in finder.with_job.values()]
    if isinstance(finder.reasons[job], NoWayFound):
        ways.append(WayIn(None))
    is_free = any(x.starts.keys() >= schedule.starts.keys() for x in finder.with_job.values())
    if not is_free and (bought := overtime_for(work, schedule, job, clock, FIRST_TRY_SHARE)):
        ways.append(WayIn(bought[1], tuple(bought[0])))
    return ways
