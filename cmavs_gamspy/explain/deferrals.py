"""Why each job that a schedule defers is deferred."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, cached_property

from ..domain.case import Case
from ..domain.case_variants import with_jobs, with_mandatory
from ..domain.checker import breaches
from ..domain.findings.reasons import FitsInstead, NeverFits, NoWayFound, Reason, RuledOut, tradeoff
from ..domain.goals import Status
from ..domain.schedule import Schedule
from ..domain.score import Ranking, exact_value, value_of
from ..engines import (
    MOST_SOLVED_OUTRIGHT,
    Clock,
    Depth,
    JobInserter,
    solve_to_depth,
    solve_to_goal,
    value_decides,
)
from ..problem.lowering import Lowering
from ..problem.open_work import OpenWork
from .blockers import BlockerFinder
from .cannot_fit import why_no_start_day
from .conflict import job_conflict

# A proof takes about this long at full size, and half of one is worth nothing.
PROOF_SECONDS = 1
SHORTEST_INSERTION, LONGEST_INSERTION = 0.005, 0.08


class ReasonFinder:
    """`with_job` has, for each job that can fit at all, the best schedule found with it.

    A package is looked into once, under the first step asked about, and its steps share the reason.
    """

    def __init__(self, lowering: Lowering, schedule: Schedule, ranking: Ranking) -> None:
        self.lowering = lowering
        self.work = lowering.work
        self.case = lowering.work.case
        self.schedule = schedule
        self.ranking = ranking
        self.reasons: dict[str, Reason] = {}
        self.with_job: dict[str, Schedule] = {}
        self._blocker = cache(BlockerFinder(self.work, schedule, ranking).blocker_of)

    def find(self, jobs: Iterable[str], clock: Clock) -> None:
        wholes: dict[tuple[str, ...], str] = {}
        for job in jobs:
            wholes.setdefault(self.case.steps_with(job), job)
        causes = {job: why_no_start_day(self.lowering, job) for job in wholes.values()}
        for job, cause in causes.items():
            self._give(job, NeverFits(cause) if cause else NoWayFound(self._blocker(job)))
        waiting = [job for job, cause in causes.items() if not cause]
        waiting.sort(key=lambda job: -value_of(self.case, [job]))
        self._insert_quickly(waiting, clock.part(0.6))
        waiting = [job for job in waiting if job not in self.with_job]
        part = clock.part(0.8)
        for done, job in enumerate(waiting):
            if part.left():
                self._decide(job, part.part(max(min(3 / (len(waiting) - done), 0.8), 0.25)))
        self._insert_quickly([job for job in waiting if job in self.with_job], clock)

    def minimise_displacement(self, clock: Clock) -> None:
        """Solves the whole case with each job forced in, so that what then fits is counted."""
        is_large = len(self.work.ahead.jobs) > MOST_SOLVED_OUTRIGHT
        if is_large and self.ranking.baseline is not None and clock.left() < PROOF_SECONDS:
            # A planner is waiting for this update, and the quick swaps are already found.
            return
        for done, job in enumerate(self.with_job):
            if left := clock.left():
                part = clock.part(most=max(left / (len(self.with_job) - done), 1.5 * PROOF_SECONDS))
                forced = self.work.with_case(forcing(self.case, job))
                _, found, least = best_alternative(
                    forced, self.schedule, self.ranking, part, first=self.with_job[job]
                )
                self._note(job, found or self.with_job[job], least)

    @cached_property
    def _inserter(self) -> JobInserter:
        return JobInserter(self.lowering, self.schedule)

    def _insert_quickly(self, jobs: list[str], clock: Clock) -> None:
        is_large = len(self.work.ahead.jobs) > MOST_SOLVED_OUTRIGHT
        for done, job in enumerate(jobs if is_large else ()):
            if not (left := clock.left()):
                return
            part = clock.part(
                most=min(max(left / (len(jobs) - done) / 2, SHORTEST_INSERTION), LONGEST_INSERTION)
            )
            known = self.with_job.get(job)
            found = self._inserter.with_job(job, known or self.schedule, part)
            if found and not breaches(self.case, found):
                self._note(job, self.ranking.best(self.case, known or found, found), least=False)

    def _decide(self, job: str, clock: Clock) -> None:
        """Asks whether the job fits on an empty ship, and then beside the mandatory jobs."""
        chain = self.work.ahead.with_predecessors([job])
        alone = self.work.only(chain)
        alone = alone.with_case(with_mandatory(alone.case, [job]))
        if solve_to_depth(alone, clock.part(0.3)).status == Status.INFEASIBLE:
            self._give(job, RuledOut(job_conflict(alone, job, clock), True, self._blocker(job)))
            return
        beside = self.work.only(chain.union(self.schedule.starts))
        forced = beside.with_case(forcing(beside.case, job))
        answer = solve_to_depth(forced, clock.part(0.6), first=self.schedule)
        if answer.status == Status.INFEASIBLE:
            self._give(job, RuledOut(job_conflict(forced, job, clock), False, self._blocker(job)))
        elif answer.schedule:
            self._note(job, answer.schedule, least=False)

    def _note(self, job: str, other: Schedule, least: bool) -> None:
        self.with_job[job] = other
        found = tradeoff(self.case, self.ranking, self.schedule, other, least)
        together = tuple(code for code in found.added if code not in self.case.steps_with(job))
        self._give(job, FitsInstead(together, found, self._blocker(job)))

    def _give(self, job: str, reason: Reason) -> None:
        self.reasons |= dict.fromkeys(self.case.steps_with(job), reason)


def forcing(case: Case, job: str) -> Case:
    return with_jobs(case, replace(case.job[job], mandatory=True))


def best_alternative(
    changed: OpenWork,
    schedule: Schedule,
    ranking: Ranking,
    clock: Clock,
    first: Schedule | None = None,
) -> tuple[Status, Schedule | None, bool]:
    """Solves a changed case for which `schedule` is not valid.

    Returns the status, the best schedule found, and whether its loss is proven the least.
    """
    case = changed.case
    if value_decides(changed):
        answer = solve_to_depth(changed, clock, Depth.VALUE, first=first, hint=schedule.starts)
        found = answer.schedule
        if found is None or exact_value(case, found) < exact_value(case, schedule):
            return answer.status, found, answer.status == Status.OPTIMAL
        first = found
    answer = solve_to_goal(changed, ranking, clock, first=first, hint=schedule.starts)
    return answer.status, answer.schedule, answer.status == Status.OPTIMAL
