"""Makes a first solution in moments, by placing jobs one by one, the hardest to place first."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from ...domain.day_sets import last_day
from ...domain.time_lags import in_ranked_order, predecessors_first
from ...problem.problem import Problem, Solution
from ...problem.start_windows import StartWindows
from ..clock import Clock
from .arrays import DEFERRED
from .draft import Draft
from .placement import commit_or_rollback, is_within_budget, linked_starts, place, set_start

ATTEMPTS = 6
# On a repeatable clock, placing one job is taken to last this many seconds.
SECONDS_PER_JOB = 2e-4


def greedy_solution(
    windows: StartWindows, hint: Mapping[int, int], clock: Clock
) -> Solution | None:
    """Keeps the hint's starts where it can. A required job that fails goes first next time.

    The first attempt is always finished, however little time there is.
    """
    problem, draft = windows.problem, Draft(windows)
    urgency = _urgency(windows, hint)
    failures = [0] * len(problem.jobs)
    for _ in range(ATTEMPTS):
        draft.restore()
        if not draft.replan_conditions() or not _is_affordable(draft):
            return None
        ranks = {job: (-failures[job], *rank) for job, rank in enumerate(urgency)}
        missed = _fill(draft, in_ranked_order(ranks, problem.link_pairs), hint, clock)
        if not missed:
            return without_orphans(problem, draft.solution())
        if not clock.left():
            return None
        for job in problem.with_predecessors(missed):
            failures[job] += 1
    return None


def filled(
    windows: StartWindows, solution: Solution, hint: Mapping[int, int], clock: Clock
) -> Solution:
    """A valid solution, with each deferred job that fits as it is."""
    if len(solution.starts) == sum(map(bool, windows.starts)):
        return solution
    problem, draft = windows.problem, Draft(windows)
    draft.load(solution)
    order = in_ranked_order(dict(enumerate(_urgency(windows, hint))), problem.link_pairs)
    _fill(draft, (job for job in order if job not in solution.starts), hint, clock)
    return without_orphans(problem, draft.solution())


def _urgency(windows: StartWindows, hint: Mapping[int, int]) -> list[tuple[int, ...]]:
    """Required jobs go first, then hinted ones; within these, the one that must start soonest.

    If a shop has more work than it could ever do, the others go by worth for their work.
    """
    problem, jobs = windows.problem, range(len(windows.starts))
    deadline = [last_day(days) for days in windows.starts]
    for job in reversed(predecessors_first(jobs, problem.link_pairs)):
        for link in problem.links_into[job] if windows.starts[job] else ():
            latest = link.timing.last_predecessor_start(deadline[job])
            deadline[link.predecessor] = min(deadline[link.predecessor], latest)
    bargains = _bargains(problem) if not hint else {}
    return [
        (
            job not in problem.required,
            job not in hint,
            bargains.get(job, 0),
            hint.get(job, deadline[job]),
        )
        for job in jobs
    ]


def _bargains(problem: Problem) -> dict[int, int]:
    """The rank of each optional job, the best first; or nothing, if no shop is overloaded."""
    sizes = [
        sum(problem.capacities(shop)[problem.first_day :]) for shop in range(len(problem.shops))
    ]
    loads, prices = Counter[int](), {}
    for number, job in enumerate(problem.jobs):
        shares = {
            shop: job.timing.duration * n / (sizes[shop] or 1) for shop, n in job.crews.items()
        }
        loads.update(shares)
        if number not in problem.required:
            prices[number] = sum(shares.values()) / (job.urgency or 1)
    ranked = sorted(prices, key=prices.__getitem__) if max(loads.values(), default=0) > 1 else ()
    return {job: rank for rank, job in enumerate(ranked)}


def _fill(draft: Draft, order: Iterable[int], hint: Mapping[int, int], clock: Clock) -> set[int]:
    """Returns the required jobs that found no place."""
    problem, deferred = draft.problem, set[int]()
    missing = set(problem.required)
    for job in order:
        clock.charge(SECONDS_PER_JOB)
        if clock.stop.is_set() or (job not in problem.required and deferred & problem.required):
            break
        orphan = not deferred.isdisjoint(problem.needed_by(job))
        if orphan or job not in draft.index or not _place(draft, draft.index[job], hint.get(job)):
            deferred.update(steps := problem.steps_with[job])
            for step in filter(draft.index.__contains__, steps):
                set_start(draft.arrays, draft.index[step], DEFERRED)
            commit_or_rollback(draft.arrays, commit=True)
        else:
            missing.discard(job)
    return missing


def _is_affordable(draft: Draft) -> bool:
    return draft.problem.budget is None or is_within_budget(draft.arrays)


def _place(draft: Draft, job: int, hint: int | None) -> bool:
    """Tries the hinted start, and then starts ever further from it; with no hint, the earliest."""
    a = draft.arrays
    first, last = linked_starts(a, job)
    placed = any(place(a, job, *each) for each in _spans_to_try(first, last, hint))
    commit_or_rollback(a, commit=(placed := placed and _is_affordable(draft)))
    return placed


def _spans_to_try(first: int, last: int, hint: int | None) -> Iterator[tuple[int, int, int]]:
    if hint is None:
        yield first, last, 1
        return
    centre, near = min(max(hint, first), last), 0
    while near <= last - first:
        far = near + near // 2
        yield centre + near, min(centre + far, last), 1
        yield centre - max(near, 1), max(centre - far, first), -1
        near = far + 1


def without_orphans(problem: Problem, solution: Solution) -> Solution:
    """In a loop or a package, a job can be placed before another that then finds no place."""
    starts = dict(solution.starts)
    while orphans := {
        job for job in starts if any(x not in starts for x in problem.needed_by(job))
    }:
        starts = {job: start for job, start in starts.items() if job not in orphans}
    return Solution(starts, solution.states)
