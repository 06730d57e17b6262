"""The default engine in the planner's terms: lowers the work, searches, and returns a Schedule.

OR-Tools and NumPy are imported only when they are needed.
"""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from random import Random
from time import monotonic
from typing import TYPE_CHECKING

from ..domain.goals import Aim, Ending, Status
from ..domain.schedule import Schedule
from ..domain.score import score
from ..problem.lowering import Lowering
from ..problem.open_work import OpenWork
from ..problem.problem import Solution
from . import fast_search
from .clock import Clock
from .interface import Answer, Request, SearchProgress

if TYPE_CHECKING:
    from .cpsat.search import Outcome, Search

# A search of fewer seconds would be mostly over before the fast search was loaded beside it.
SHORT_SEARCH = 3


def default_engine(work: OpenWork, request: Request) -> Answer:
    lowering = Lowering(work)
    outcome = _search_with_fast_steps(lowering, request)
    schedule = lowering.schedule(outcome.solution) if outcome.solution else None
    bound = (
        None
        if outcome.value_bound is None
        else float(outcome.value_bound + lowering.finished_value)
    )
    return Answer(
        status=outcome.status,
        schedule=schedule,
        value_bound=max(bound or 0.0, score(work.case, schedule).value) if schedule else bound,
        proven=outcome.proven,
        most_value=outcome.most_value,
        ending=outcome.ending,
    )


def with_ties_broken(work: OpenWork, request: Request) -> Schedule:
    """The best that can be found among schedules that meet the goal as well as `first` does."""
    lowering = Lowering(work)
    return lowering.schedule(_new_search(lowering, request).break_ties_of_first())


def quick_schedule(
    work: OpenWork, clock: Clock, hint: Mapping[str, int] | None = None
) -> Schedule | None:
    """The schedule that the default engine starts from. It does not load OR-Tools."""
    from .annealing.greedy import greedy_solution

    lowering = Lowering(work)
    found = greedy_solution(lowering.windows, lowering.starts(hint or {}), clock)
    return lowering.schedule(found) if found else None


class JobInserter:
    """Makes room in one schedule for a job, by a quick search that proves nothing."""

    def __init__(self, lowering: Lowering, schedule: Schedule) -> None:
        from .annealing.annealer import Annealer

        self._lowering = lowering
        self._scheduled = lowering.starts(schedule.starts)
        self._annealer = Annealer(lowering.windows, Random(0), self._scheduled)

    def with_job(self, code: str, start: Schedule, clock: Clock) -> Schedule | None:
        """`start` is the schedule, or one that has the job already."""
        lowering, job = self._lowering, self._lowering.job_number[code]
        if not lowering.windows.starts[job]:
            return None
        fast_search.FAST_SEARCH.load(clock)
        found = self._annealer.insert(job, lowering.solution(start), self._scheduled, clock)
        return lowering.schedule(found) if job in found.starts else None


def _search_with_fast_steps(lowering: Lowering, request: Request) -> "Outcome":
    """If the fast search has yet to be compiled, searches without it meanwhile.

    A proof ends the matter. Otherwise the time is given back, and the search begins again once
    the compiler is done, just as a later run's would.
    """
    search, clock, fast = _new_search(lowering, request), request.clock, fast_search.FAST_SEARCH
    if search.anneals and clock.left() < SHORT_SEARCH:
        fast.load(clock)
    if fast.is_settled or not (search.anneals and clock.may_wait) or clock.repeatable:
        return search.run()
    began = monotonic()
    fast.start(only_to_compile=True)
    trial = search.run(give_up=lambda: fast.had_to_compile and fast.steps is not None)
    was_missing = fast.had_to_compile or fast.failure is not None
    if not was_missing or trial.status in (Status.OPTIMAL, Status.INFEASIBLE):
        return trial
    fast.wait(clock)
    if clock.stop.is_set():
        return replace(trial, ending=Ending.INTERRUPT)
    if fast.steps is None:
        return trial
    clock.give_back(monotonic() - began)
    outcome = _new_search(lowering, request).run()
    if clock.stop.is_set() and _worth(lowering, trial) > _worth(lowering, outcome):
        return replace(trial, ending=Ending.INTERRUPT)
    return outcome


def _worth(lowering: Lowering, outcome: "Outcome") -> int:
    if outcome.solution is None:
        return -1
    return sum(lowering.problem.jobs[job].worth for job in outcome.solution.starts)


def _new_search(lowering: Lowering, request: Request) -> "Search":
    with request.clock.loading():
        from .cpsat.search import Search, SearchRequest

    shown: tuple[Solution, Schedule] | None = None

    def show(aim: Aim, solution: Solution, bound: Fraction) -> None:
        nonlocal shown
        if request.progress:
            if shown is None or shown[0] is not solution:
                shown = solution, lowering.schedule(solution)
            request.progress(SearchProgress(aim, shown[1], float(bound + lowering.finished_value)))

    baseline, number = request.baseline, lowering.job_number
    numbered = SearchRequest(
        clock=request.clock,
        goal=request.goal,
        depth=request.depth,
        seed=request.seed,
        first=lowering.solution(request.first) if request.first else None,
        first_has_most_value=request.first_has_most_value,
        needs_a_schedule=request.needs_a_schedule,
        hint=lowering.starts(request.hint or baseline or {}),
        baseline=None
        if baseline is None
        else {number[job]: day for job, day in baseline.items() if job in number},
        show=show,
    )
    return Search(lowering.windows, numbered)
