"""Overtime as a way out: which shops to open, and on which days."""

from collections.abc import Callable, Iterable, Sequence
from itertools import takewhile

from ..domain.case import Case
from ..domain.case_variants import only_jobs, with_mandatory, with_overtime
from ..domain.checker import breaches
from ..domain.day_sets import days_between, each_day
from ..domain.findings.advice import OvertimeBringsInJobs
from ..domain.schedule import Schedule
from ..domain.score import Ranking
from ..engines import MOST_SOLVED_OUTRIGHT, Clock, JobInserter, quick_schedule, solve_to_depth
from ..problem.lowering import Lowering, start_days_of
from ..problem.open_work import OpenWork

ShopDay = tuple[str, int]
MOST_JOBS_TRIED = 6
# The share of the time left that one try by annealing may take. It ends as soon as it succeeds.
INSERTION_SHARE = 0.07


def closed_shop_days(case: Case, shops: Iterable[str], first_day: int) -> list[ShopDay]:
    return [
        (shop, day)
        for shop in dict.fromkeys(shops)
        for day in each_day(days_between(case.closed_days[shop], first_day, case.days))
    ]


def least_overtime(
    closed: Sequence[ShopDay], is_enough: Callable[[Sequence[ShopDay]], bool]
) -> list[ShopDay]:
    """Some of the `closed` days that are enough, and from which none can be dropped; or none."""
    kept = list(closed)
    if not kept or not is_enough(kept):
        return []
    # Whole shops go first, and one date is tried before several, as a planner would want it.
    for shop in dict.fromkeys(shop for shop, _ in closed):
        if (rest := [each for each in kept if each[0] != shop]) and is_enough(rest):
            kept = rest
    days = sorted({day for _, day in kept})
    single = ([each for each in kept if each[1] == day] for day in days if len(days) > 1)
    kept = next(filter(is_enough, single), kept)
    for dropped in reversed(list(kept)):
        if (rest := [each for each in kept if each != dropped]) and is_enough(rest):
            kept = rest
    return kept


def overtime_for_jobs(
    case: Case, schedule: Schedule, ranking: Ranking, settled: bool, clock: Clock
) -> OvertimeBringsInJobs | None:
    """Finds the deferred job of most worth that overtime brings in, with no other job dropped.

    Unless the value is `settled`, a job might fit without overtime, so only those that plainly
    cannot are tried.
    """
    work = OpenWork(case)
    for job in takewhile(lambda _: clock.left(), _candidates(case, schedule, settled)):
        if found := overtime_for(work, schedule, job, clock):
            days, richer = found
            # A job that fits may still not be worth its cost or its delay.
            if ranking.losses(with_overtime(case, days), richer) < ranking.losses(case, schedule):
                added = (x for x in case.job if x in richer.starts and x not in schedule.starts)
                return OvertimeBringsInJobs(tuple(days), tuple(added))
    return None


def overtime_for(
    work: OpenWork,
    schedule: Schedule,
    job: str,
    clock: Clock,
    first_share: float = INSERTION_SHARE,
) -> tuple[list[ShopDay], Schedule] | None:
    """Overtime in the shops of the job and its predecessors, and a schedule that then adds it.

    The first try has all those shops open, and may take the `first_share` of the time.
    """
    found: dict[frozenset[ShopDay], Schedule] = {}

    def is_enough(days: Sequence[ShopDay]) -> bool:
        opened = work.with_case(with_overtime(work.case, days))
        share = INSERTION_SHARE if found else first_share
        if richer := _with_job(opened, schedule, job, clock, share):
            found[frozenset(days)] = richer
        return bool(richer)

    chain = sorted(work.ahead.with_predecessors([job]))
    shops = (shop for code in chain for shop in work.case.job[code].crews)
    closed = closed_shop_days(work.case, shops, work.first_day)
    days = least_overtime(closed, is_enough)
    return (days, found[frozenset(days)]) if days and not is_enough([]) else None


def _candidates(case: Case, schedule: Schedule, settled: bool) -> list[str]:
    deferred = case.whole_jobs(job for job in case.job if job not in schedule.starts)
    if not deferred or not (everywhere := closed_shop_days(case, case.shop, 1)):
        return []
    now, at_best = start_days_of(case), start_days_of(with_overtime(case, everywhere))
    hopeful = (job for job in deferred if at_best[job.code] and (settled or not now[job.code]))
    return [job.code for job in sorted(hopeful, key=lambda job: -case.worth(job))[:MOST_JOBS_TRIED]]


def _with_job(
    work: OpenWork, schedule: Schedule, job: str, clock: Clock, share: float
) -> Schedule | None:
    """A checked schedule of this work that has the job and all the schedule's, if one is found."""
    if not clock.left() or not (lowering := Lowering(work)).start_days[job]:
        return None
    case, wanted = work.case, work.ahead.with_predecessors([job]).union(schedule.starts)
    if len(work.ahead.jobs) <= MOST_SOLVED_OUTRIGHT:
        forced = work.with_case(with_mandatory(only_jobs(case, wanted), wanted))
        return solve_to_depth(forced, clock.part(0.3), hint=schedule.starts).schedule
    # With a shop open longer, its jobs end sooner, which can break a link that has a maximum lag.
    start = quick_schedule(work, clock, schedule.starts) if breaches(case, schedule) else schedule
    inserter = JobInserter(lowering, schedule)
    found = start and inserter.with_job(job, start, clock.part(share))
    return found if found and wanted <= found.starts.keys() and not breaches(case, found) else None
