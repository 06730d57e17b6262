"""A case's jobs as the database would hold them: a package of steps is one entry."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ...domain.case import Case, Job, Link
from ...domain.time_lags import predecessors_first
from ..building.jobs_from_mafs import OWN_WORK
from ..steps import STEP_MARK, step_description
from .finished_work import STEP_CODE


@dataclass(frozen=True)
class CaseJob:
    """`work` has the fields that say what it takes: its `steps`, or its own days and crews."""

    code: str
    description: str
    jobs: Sequence[Job]
    work: dict[str, Any]

    @property
    def entry(self) -> str:
        return self.jobs[0].entry

    @property
    def priority(self) -> int:
        return min(job.priority for job in self.jobs)

    @property
    def own_code(self) -> str:
        """The MAF's own code, even if it is one of several in a package."""
        coded = STEP_CODE.fullmatch(self.jobs[0].code)
        return coded[1] if coded and self.entry and "steps" in self.work else self.code


def case_jobs(case: Case) -> list[CaseJob]:
    """A package stays separate jobs unless it came from one entry, or is a plain chain."""
    groups: dict[tuple[str, ...], list[Job]] = defaultdict(list)
    for job in case.jobs:
        coded = STEP_CODE.fullmatch(job.code)
        # A MAF keeps its own number, even in a package.
        if job.package and (coded or not job.entry) and not job.origin.startswith(OWN_WORK):
            groups[job.package, job.entry, coded[1] if coded and job.entry else ""].append(job)
        else:
            groups[job.code,].append(job)
    return [each for jobs in groups.values() for each in _joined(case, jobs)]


def _joined(case: Case, jobs: Sequence[Job]) -> list[CaseJob]:
    codes = [job.code for job in jobs]
    inner = [link for code in codes for link in case.links_into[code] if link.predecessor in codes]
    order = predecessors_first(codes, ((link.predecessor, link.job) for link in inner))
    waits = {(x.predecessor, x.job): x for x in inner if x.type == "FS" and x.min_lag >= 0}
    is_chain = len(inner) == len(jobs) - 1 and waits.keys() == {*pairwise(order)}
    is_built = jobs[0].entry and jobs[0].package and STEP_CODE.fullmatch(codes[0])
    if not (is_built or (is_chain and len(jobs) > 1)):
        return [CaseJob(job.code, job.description, [job], _work(job)) for job in jobs]
    jobs = [case.job[code] for code in order]
    titles = {job.description.rpartition(STEP_MARK)[0] for job in jobs}
    title = titles.pop() if len(titles) == 1 else ""
    links = [None, *map(waits.get, pairwise(order))]
    steps = [_step(job, title, link) for job, link in zip(jobs, links, strict=True)]
    return [CaseJob(jobs[0].package, title or jobs[0].package, jobs, {"steps": steps})]


def _work(job: Job) -> dict[str, Any]:
    needs = {code: str(state) for code, state in job.needs.items()}
    return {"duration": job.duration, "crews": dict(job.crews), "conditions": needs}


def _step(job: Job, title: str, link: Link | None) -> dict[str, Any]:
    wording = job.description.rpartition(STEP_MARK)[2] if title else job.description
    fields = {
        "description": step_description(wording) or job.code,
        "lag": link and link.min_lag,
        **_work(job),
    }
    fields = {name: value for name, value in fields.items() if value}
    return fields | ({"max_lag": link.max_lag} if link and link.max_lag is not None else {})
