"""A MAF's deadline stays a latest start if it can be met, and else becomes a due day."""

from collections.abc import Mapping
from dataclasses import replace

from ...domain.case import LAST_DAY, Case, Job, Overrides, timing_of
from ...domain.case_variants import with_jobs
from ...domain.day_sets import first_day
from ...domain.names import Names
from ...problem.lowering import start_days_of


def with_missed_deadlines_due(case: Case, typed: Mapping[str, object]) -> tuple[Case, list[str]]:
    """`typed` has each deadline by its job, which is judged with its predecessors, crews and
    conditions. Gives a remark for each that is changed.
    """
    starts = start_days_of(Overrides(ignore_latest=True).apply(case))
    softened: list[Job] = []
    remarks, names = [], Names(case)
    for job in (case.job[code] for code in typed):
        soonest = max(first_day(starts[job.code]), job.earliest)
        if job.latest is None or job.latest >= soonest:
            continue
        deadline = max(timing_of(case, job).finish(job.latest), -LAST_DAY)
        fate = "has passed" if deadline < 1 else "cannot be met"
        told = f"its deadline, {typed[job.code]}, {fate}"
        due = deadline if job.due is None else min(deadline, job.due)
        softened.append(replace(job, latest=None, due=due, origin=f"{job.origin}; {told}"))
        remarks.append(f"{names.job(job.code)}: {told}, so that is now its due date.")
    return with_jobs(case, *softened), remarks
