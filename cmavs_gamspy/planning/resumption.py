"""Chooses the days on which the jobs on hold go on: the soonest that cost no other work."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from ..domain.case import Job, Link, timing_of
from ..domain.case_variants import with_duration, with_jobs
from ..domain.schedule import Schedule
from ..engines import Clock, Depth, Request, default_engine, solve_and_check
from ..problem.open_work import OpenWork
from ..progress.holds import jobs_on_hold, resuming_on

SEARCH_SHARE = 0.4


class Resumed(NamedTuple):
    """`work` has the days fixed. `schedule` keeps them, and may be proven to have `most_value`."""

    work: OpenWork
    schedule: Schedule | None = None
    most_value: bool = False


def with_resumptions(work: OpenWork, hint: Mapping[str, int], clock: Clock) -> Resumed:
    """Plans the rest of each job as a job of its own, whose move from its first day counts."""
    if not (held := jobs_on_hold(work.case, work.first_day)):
        return Resumed(work)
    rests = {job.code: _rest_of(work, job) for job in held}
    soonest = {rest.code: rest.earliest for rest in rests.values()}
    request = Request(
        clock=clock.part(SEARCH_SHARE), depth=Depth.GOAL, hint={**hint, **soonest}, baseline=soonest
    )
    answer = solve_and_check(default_engine, _taken_apart(work, rests), request)
    if (found := answer.schedule) is None:
        return Resumed(work)
    resumed = (resuming_on(job, found.starts[rests[job.code].code]) for job in held)
    starts = {code: day for code, day in found.starts.items() if code in work.case.job}
    fixed = work.with_case(with_jobs(work.case, *resumed))
    return Resumed(
        fixed, replace(found, starts=starts), answer.most_value and not work.case.cost_weight
    )


def _rest_of(work: OpenWork, job: Job) -> Job:
    rest = replace(work.ahead.job[job.code], holds=(), package="", latest=None)
    first = timing_of(work.case, rest).next_work_day(max(job.holds[-1].resume, work.first_day))
    # No code that a planner gives has a tab in it.
    return replace(rest, code=f"{job.code}\trest", earliest=first)


def _taken_apart(work: OpenWork, rests: Mapping[str, Job]) -> OpenWork:
    """What was done of each job is a finished job, and links from its finish go from its rest."""
    case = work.case
    done = (with_duration(case.job[j], case.job[j].duration - x.duration) for j, x in rests.items())
    jobs = [*with_jobs(case, *done).jobs, *rests.values()]
    links = [
        replace(link, predecessor=rests[link.predecessor].code)
        if link.predecessor in rests and link.type[0] == "F"
        else link
        for link in case.links
    ]
    for rest in (x for job, x in rests.items() if x.needs and job not in work.restarting):
        keepers = list(_keepers(work, rest))
        jobs += keepers
        links += (
            Link(job=after.code, predecessor=each.code, type="SS", max_lag=each.duration)
            for each, after in zip(keepers, [*keepers[1:], rest], strict=True)
        )
    return work.with_case(replace(case, jobs=tuple(jobs), links=tuple(links)))


def _keepers(work: OpenWork, rest: Job) -> Iterator[Job]:
    """Jobs with no crew that keep the conditions until the rest starts.

    They may overlap but leave no gap, so together they stretch over a wait of any length.
    """
    today = work.first_day
    length = rest.earliest - today + rest.duration
    for number in range(ceil((work.case.days - today + 1) / length)):
        yield Job(
            code=f"{rest.code}\t{number}",
            duration=length,
            value=rest.value,
            latest=None if number else today,
            mandatory=True,
            needs=rest.needs,
        )
