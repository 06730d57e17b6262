"""Side questions to the default engine, whose every answer passes the checker."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from ..domain.case import Case, Job
from ..domain.checker import require_sound
from ..domain.schedule import Schedule
from ..engines.clock import Clock
from ..engines.interface import Answer, Depth, Engine, Request


def default_engine(case: Case, request: Request) -> Answer:
    from ..engines.cpsat.search import solve_cpsat

    return solve_cpsat(case, request)


def checked_answer(engine: Engine, case: Case, request: Request) -> Answer:
    answer = engine(case, request)
    if answer.schedule is not None:
        require_sound(case, answer.schedule)
    return answer


def ask(
    case: Case,
    clock: Clock,
    depth: Depth = Depth.SOUND,
    *,
    hint: Mapping[str, int] | None = None,
    first: Schedule | None = None,
) -> Answer:
    request = Request(clock=clock, depth=depth, hint=hint, first=first)
    return checked_answer(default_engine, case, request)


def polished(case: Case, schedule: Schedule, clock: Clock) -> Schedule:
    """The same jobs, with earlier starts and no needless switches."""
    fixed = with_mandatory(only_jobs(case, schedule.starts), schedule.starts)
    return ask(fixed, clock, Depth.TIES, first=schedule).schedule or schedule


def only_jobs(case: Case, jobs: Collection[str]) -> Case:
    """`jobs` must hold its own predecessors."""
    return replace(
        case,
        jobs=tuple(job for job in case.jobs if job.code in jobs),
        links=tuple(link for link in case.links if link.job in jobs),
    )


def with_jobs(case: Case, *changed: Job) -> Case:
    new = {job.code: job for job in changed}
    return replace(case, jobs=tuple(new.get(job.code, job) for job in case.jobs))


def with_mandatory(case: Case, jobs: Collection[str]) -> Case:
    """These jobs are mandatory, and no others."""
    changed = (job for job in case.jobs if job.mandatory != (job.code in jobs))
    return with_jobs(case, *(replace(job, mandatory=not job.mandatory) for job in changed))


def with_workers(case: Case, code: str, more: int) -> Case:
    shops = (shop.changed_by(more) if shop.code == code else shop for shop in case.shops)
    return replace(case, shops=tuple(shops))
