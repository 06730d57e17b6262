"""Chooses workforces and a length for a case that has neither, so that every job fits."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import ceil

from ..domain.case import MOST_DAYS, Case, timing_of
from ..domain.case_variants import only_jobs, with_mandatory
from ..domain.day_sets import first_day
from ..domain.shop import MOST_WORKERS
from ..engines import Clock, quick_schedule
from ..problem.lowering import start_days_of
from ..problem.open_work import OpenWork

USUAL_DAYS = 30
# The share of its worker-days that a shop is first expected to use.
USUAL_USE = 0.7
GROWTH = 1.5
MOST_TRIES = 10


@dataclass(frozen=True)
class SizedCase:
    """`unplaced` are the jobs that could fit alone, but are not shown to fit with the rest."""

    case: Case
    unplaced: tuple[str, ...]


def size_workforce(
    case: Case, least: Mapping[str, float], days: int | None, clock: Clock
) -> SizedCase:
    """Shrinks a case that has ample days and workers. `least` has each shop's largest crew."""
    starts = start_days_of(replace(case, days=days or case.days))
    jobs = [job for job in case.jobs if starts[job.code]]
    chain = max((timing_of(case, j).finish(first_day(starts[j.code])) for j in jobs), default=1)
    length, work = days or max(chain, USUAL_DAYS), Counter[str]()
    for job in jobs:
        work.update({shop: ceil(n * job.duration) for shop, n in job.crews.items()})
    sizes = {s: max(ceil(least[s]), ceil(work[s] / length / USUAL_USE), 1) for s in case.shop}

    def sized(workforces: Mapping[str, int]) -> Case:
        shops = (replace(s, workforce=min(workforces[s.code], MOST_WORKERS)) for s in case.shops)
        return replace(case, days=length, shops=tuple(shops))

    def unplaced(tried: Case) -> list[str]:
        hopeful = with_mandatory(only_jobs(tried, {job.code for job in jobs}), ())
        found = quick_schedule(OpenWork(hopeful), clock)
        return [job.code for job in jobs if found is None or job.code not in found.starts]

    # With workers to spare, only conditions and largest lags can ask for more days.
    ample = dict.fromkeys(case.shop, MOST_WORKERS)
    binding = case.conditions or any(link.max_lag is not None for link in case.links)
    stuck = unplaced(sized(ample)) if binding else []
    options = [(len(stuck), length, stuck)]
    while stuck and not days and length < MOST_DAYS:
        length = min(ceil(length * GROWTH), MOST_DAYS)
        options.append((len(stuck := unplaced(sized(ample))), length, stuck))
    _, length, stuck = min(options)
    for _ in range(MOST_TRIES):
        if not (missing := set(unplaced(sized(sizes))).difference(stuck)):
            return SizedCase(sized(sizes), tuple(stuck))
        short = {shop for job in case.with_predecessors(missing) for shop in case.job[job].crews}
        sizes |= {shop: ceil(sizes[shop] * GROWTH) for shop in short}
    everyone = {shop: max(size, work[shop]) for shop, size in sizes.items()}
    return SizedCase(sized(everyone), tuple(unplaced(sized(everyone))))
