"""When the jobs that are on hold can go on."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from ..domain.case import Case, Job, timing_of
from ..domain.case_variants import with_jobs
from ..domain.schedule import Schedule
from ..domain.shop import workers_sum


def jobs_on_hold(case: Case, day: int) -> list[Job]:
    """Those that have not gone on before this day, the most worth first."""
    held = (job for job in case.jobs if job.holds and job.holds[-1].until >= day)
    return sorted(held, key=lambda job: -case.worth(job))


def resuming_on(job: Job, day: int) -> Job:
    return replace(job, holds=(*job.holds[:-1], replace(job.holds[-1], until=int(day))))


def with_crews_awaited(case: Case, past: Schedule, first_days: Mapping[str, int]) -> Case:
    """Has each of these jobs resume on the first day, from the one given, on which the other work
    under way leaves it its crews. If there is no such day, it goes on all the same.
    """
    if not first_days:
        return case
    loads = _Loads(case, past, but=first_days)
    jobs = []
    for code, first in first_days.items():
        options = [resuming_on(case.job[code], day) for day in range(first, case.days + 1)]
        fitting = (job for job in options if loads.have_room_for(job, job.holds[-1].until))
        jobs.append(next(fitting, resuming_on(case.job[code], first)))
        loads.add(jobs[-1])
    return with_jobs(case, *jobs)


def without_a_crew(case: Case, past: Schedule, resumed: Mapping[str, int]) -> list[str]:
    """Those of the jobs that cannot have `resumed` on that day, given the other work."""
    loads = _Loads(case, past, but=resumed) if resumed else None
    return [
        code
        for code, day in resumed.items()
        if loads and not loads.have_room_for(case.job[code], day, days=1)
    ]


class _Loads:
    def __init__(self, case: Case, past: Schedule, but: Mapping[str, int]) -> None:
        self.case = case
        self.starts = past.starts
        self.workers: dict[tuple[str, int], float] = defaultdict(float)
        for code in (code for code in past.starts if code not in but):
            self.add(case.job[code])

    def add(self, job: Job) -> None:
        for day in self._work_days(job):
            for shop, workers in job.crews.items():
                self.workers[shop, day] += workers

    def have_room_for(self, job: Job, first: int, days: int | None = None) -> bool:
        """Whether its crews are free on its days of work from `first`, or on so many of them."""
        ahead = [day for day in self._work_days(job) if day >= first][:days]
        return max(ahead, default=0) <= self.case.days and all(
            workers_sum(self.workers[shop, day], workers) <= self.case.shop[shop].workforce_on(day)
            for day in ahead
            for shop, workers in job.crews.items()
            if workers
        )

    def _work_days(self, job: Job) -> list[int]:
        return timing_of(self.case, job).work_days(self.starts[job.code])
