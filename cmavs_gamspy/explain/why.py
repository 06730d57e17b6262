"""One job in depth: why it is deferred, or why it starts no sooner, and what it would take."""

from dataclasses import replace
from itertools import starmap

from ..domain.case import Case, timing_of
from ..domain.case_variants import with_jobs, with_mandatory
from ..domain.cell_change import overtime_change
from ..domain.checker import Rule
from ..domain.day_sets import first_day
from ..domain.findings.advice import Repair
from ..domain.findings.reasons import JobConflict, NeverFits, RuledOut, tradeoff
from ..domain.findings.why import (
    AlreadyBegun,
    BoundByChain,
    Pinned,
    SoonerSchedule,
    Undecided,
    WhyDeferred,
    WhyFacts,
    WhyNoSooner,
)
from ..domain.goals import Goal, Status
from ..domain.schedule import Schedule, past_of
from ..domain.score import Ranking, ranking_of
from ..engines import FEASIBLE, MOST_SOLVED_OUTRIGHT, Clock, status_of_required
from ..problem.lowering import Lowering
from ..problem.open_work import OpenWork
from .cannot_fit import binding_chain
from .conflict import find_conflict, job_conflict
from .deferrals import ReasonFinder, best_alternative, forcing
from .earlier_starts import EarlierStarts
from .overtime import overtime_for
from .repairs import RepairFinder, try_each


def explain_job(case: Case, schedule: Schedule, job: str, goal: Goal, clock: Clock) -> WhyFacts:
    """Explains one job. In a rescheduled plan the past is fixed, and changes count as moves."""
    days = timing_of(case, case.job[job]).span(schedule.starts.get(job, 0))
    if schedule.has_begun(job):
        return AlreadyBegun(job, days, schedule.open_from)
    if case.job[job].pin is not None:
        return Pinned(job, days)
    work, ranking = OpenWork(case, past_of(schedule)), ranking_of(schedule, goal)
    if job in schedule.starts:
        return _why_no_sooner(work, schedule, job, ranking, clock)
    return _why_deferred(work, schedule, job, ranking, clock)


def _why_deferred(
    work: OpenWork, schedule: Schedule, job: str, ranking: Ranking, clock: Clock
) -> WhyDeferred:
    case, starts = work.case, schedule.starts
    finder = ReasonFinder(Lowering(work), schedule, ranking)
    finder.find([job], clock.part(0.4))
    finder.minimise_displacement(clock.part(0.4))
    forced = RepairFinder(forcing(case, job), work.past, starts)
    beside = RepairFinder(with_mandatory(case, [*starts, job]), work.past, starts)
    jobs = sorted(work.ahead.with_predecessors([job]))
    shops = dict.fromkeys(shop for code in jobs for shop in case.job[code].crews)
    attempts = beside.relaxations(shops, jobs, [x for code in jobs for x in case.links_into[code]])
    displacing, bought = [], []
    # With every job mandatory, a large case is too slow to solve, so annealing looks for overtime.
    if len(work.ahead.jobs) > MOST_SOLVED_OUTRIGHT and (
        found := overtime_for(work, schedule, job, clock.part(0.5))
    ):
        bought = [
            Repair(changes=tuple(starmap(overtime_change, found[0])), least=len(found[0]) == 1)
        ]
    if isinstance(finder.reasons[job], NeverFits | RuledOut):
        core = find_conflict(forced.work, clock.part(0.3))
        displacing = try_each(forced.relaxations_of(core), clock.part(0.5))
        attempts = beside.relaxations_of(core)
    status = status_of_required(beside.work, clock.part(0.2), starts)
    if status in FEASIBLE:
        return WhyDeferred(job, finder.reasons[job])
    sure = status == Status.INFEASIBLE
    tried = [each for each in try_each(attempts, clock) if not (bought and each.is_overtime)]
    free = tuple(replace(each, least=each.least and sure) for each in (*bought, *tried))
    others = tuple(repair for repair in displacing if repair not in free)
    return WhyDeferred(job, finder.reasons[job], others, free)


def _why_no_sooner(
    work: OpenWork, schedule: Schedule, code: str, ranking: Ranking, clock: Clock
) -> WhyNoSooner:
    earliest, starts = work.ahead.job[code].earliest, EarlierStarts(work, schedule)
    first = schedule.starts[code] == timing_of(work.ahead, work.ahead.job[code]).next_work_day(
        earliest
    )
    sooner = None if first else _sooner(work, schedule, code, ranking, clock)
    return WhyNoSooner(code, starts.days_of(code), earliest, sooner, tuple(starts.barred(code)))


def _sooner(
    work: OpenWork, schedule: Schedule, code: str, ranking: Ranking, clock: Clock
) -> BoundByChain | JobConflict | SoonerSchedule | Undecided:
    case, start, lowering = work.case, schedule.starts[code], Lowering(work)
    soonest, chain = binding_chain(lowering, code)
    if chain and soonest == start == first_day(lowering.start_days[code]):
        return BoundByChain(chain)
    hurried = work.with_case(
        with_jobs(case, replace(case.job[code], mandatory=True, latest=start - 1))
    )
    status, other, least = best_alternative(hurried, schedule, ranking, clock.part(0.75))
    if status == Status.INFEASIBLE:
        return job_conflict(hurried, code, clock, given=[Rule.WINDOW])
    if other is None:
        return Undecided()
    if not other.starts.keys() >= schedule.starts.keys():
        # That schedule may swap jobs which have nothing to do with this one.
        keeping = hurried.with_case(with_mandatory(hurried.case, schedule.starts))
        _, whole, is_least = best_alternative(keeping, schedule, ranking, clock.part(0.75))
        other, least = (whole, is_least) if whole else (other, least)
    return SoonerSchedule(other.starts[code], tradeoff(case, ranking, schedule, other, least))
