"""Finds a length for an imported plan, and loosens it as little as need be, so that all fits."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from math import ceil

from ..domain.case import MOST_DAYS, Case, Job, timing_of
from ..domain.case_variants import daily_sizes, with_jobs, with_latest_as_due
from ..domain.schedule import Schedule, finish_day
from ..domain.updates import StatusUpdate
from ..engines import Clock, quick_schedule
from ..progress.work_to_date import open_work

# Room for a search that starts from another schedule than the one found here.
SPARE = 1.1


@dataclass(frozen=True)
class HeldPlan:
    """`unplaced` are the jobs that no length up to the most allowed was shown to hold."""

    case: Case
    days_needed: int
    unplaced: tuple[str, ...]


def holding_every_job(
    case: Case, starts: Mapping[str, int], past: Schedule | StatusUpdate, clock: Clock
) -> HeldPlan:
    """Loosens the case until every job fits, keeping the plan's own `starts` where it can."""
    case = _staffed(case, case.shop, on_days_off=False)
    trial = _Trial(starts, past, clock)
    tight = case
    while missing := trial.missing(case):
        dated = [case.job[job] for job in missing if _has_a_limit(case.job[job])]
        shops = {shop for job in missing for shop in case.job[job].crews}
        looser = with_jobs(case, *map(_loosened, dated)) if dated else _staffed(case, shops, True)
        if looser == case:
            return HeldPlan(case, MOST_DAYS, tuple(missing))
        case = looser
    # A job that was missing only for its predecessor's sake gets its date back.
    kept = [
        job
        for job in tight.jobs
        if job != case.job[job.code] and _is_in_time(case, job, trial.starts.get(job.code, 0))
    ]
    days = trial.days
    if kept and not trial.missing(tighter := with_jobs(case, *kept)):
        case, days = tighter, trial.days
    return HeldPlan(case, days, ())


class _Trial:
    """`starts` and `days` are of the last schedule that held every job."""

    def __init__(
        self, hint: Mapping[str, int], past: Schedule | StatusUpdate, clock: Clock
    ) -> None:
        self.hint = hint
        self.past = past
        self.clock = clock
        self.starts: Mapping[str, int] = {}
        self.days = MOST_DAYS

    def missing(self, case: Case) -> list[str]:
        work = open_work(with_jobs(case, *map(_optional, case.jobs)), self.past)
        gone, tries = work.first_day - 1, []
        for hint in (self.hint, {}):
            found = quick_schedule(work, self.clock, hint) or Schedule({})
            tries.append([job for job in work.ahead.job if job not in found.starts])
            if not tries[-1]:
                self.starts = found.starts
                days = max(finish_day(work.case, found) - gone, 1)
                self.days = min(gone + (days if hint else ceil(days * SPARE)), MOST_DAYS)
                break
        return min(tries, key=len)


def _has_a_limit(job: Job) -> bool:
    return any(day is not None for day in (job.latest, job.pin, job.finish_by))


def _is_in_time(case: Case, job: Job, start: int) -> bool:
    ends_in_time = job.finish_by is None or timing_of(case, job).finish(start) <= job.finish_by
    return ends_in_time and start <= (job.pin or job.latest or start)


def _optional(job: Job) -> Job:
    """Makes the job optional, so that a trial shows which jobs find no place."""
    if job.pin is None:
        return replace(job, mandatory=False)
    return replace(job, mandatory=False, earliest=job.pin, latest=job.pin, pin=None)


def _loosened(job: Job) -> Job:
    return replace(with_latest_as_due(_optional(job)), mandatory=job.must_be_done)


def _staffed(case: Case, shops: Collection[str], on_days_off: bool) -> Case:
    """Raises shops to their largest crew, as Project lets a task take more than there are."""
    staffed = []
    for shop in case.shops:
        largest = max(job.crews.get(shop.code, 0) for job in case.jobs)
        if shop.code in shops and (on_days_off or largest > max(daily_sizes(shop))):
            workforce = max(shop.workforce, largest)
            spans = (
                replace(span, workforce=max(span.workforce, largest))
                if span.workforce or on_days_off
                else span
                for span in shop.changes
            )
            changes = tuple(span for span in spans if span.workforce != workforce)
            shop = replace(shop, workforce=workforce, changes=changes)
        staffed.append(shop)
    return replace(case, shops=tuple(staffed))
