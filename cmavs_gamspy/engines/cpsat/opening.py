"""The first sound schedule of a search, or the proof that there is none."""

from random import Random

from ...domain.schedule import Schedule
from ..interface import Request
from .board import Board
from .greedy import greedy_schedule
from .measures import Measures
from .neighbourhoods import Neighbourhoods
from .scope import whole_scope
from .solver import Outcome, Solvers
from .tactics import LEAN, NEIGHBOURHOOD, NEIGHBOURHOOD_SECONDS

SQUEEZE_SIZES = (20, 50, 120)


def first_schedule(nearby: Neighbourhoods, measures: Measures, request: Request) -> Outcome:
    windows, case, clock = nearby.windows, nearby.case, request.clock
    if not all(windows.starts[job] for job in case.required):
        return Outcome(None, complete=True)

    def greedy(starts: Schedule) -> Schedule | None:
        found = greedy_schedule(windows, starts.starts, clock)
        within = found and all(cost.of(found) <= most for cost, most in measures.budget)
        return found if within else None

    found = request.first and _squeezed_in(request.first, nearby, measures, request)
    found = found or greedy(request.first or Schedule(request.hint or request.baseline or {}))
    if found:
        return Outcome(found, complete=False)
    settings = {**LEAN, "random_seed": request.seed}
    scope = whole_scope(windows, case.required)
    outcome = Solvers(case).satisfy(scope, measures.budget, clock, settings)
    if outcome.schedule is None:
        return outcome
    found = Board(windows).tidied(outcome.schedule)
    found = min(found, outcome.schedule, key=measures.cost.of)
    return Outcome(min(found, greedy(found) or found, key=measures.value.of), complete=False)


def _squeezed_in(
    first: Schedule, nearby: Neighbourhoods, measures: Measures, request: Request
) -> Schedule | None:
    """Makes room for the required jobs that `first` lacks, by changing only what is near them."""
    missing = sorted(nearby.case.required - first.starts.keys())
    if not missing:
        return first
    random = Random(request.seed)
    for size in SQUEEZE_SIZES:
        scope = nearby.around(first, missing, size + len(missing), random)
        if request.clock.left() and all(job in scope.starts for job in missing):
            outcome = Solvers(nearby.case).minimise(
                measures.value,
                scope,
                caps=measures.budget,
                hint=first,
                clock=request.clock.part(most=NEIGHBOURHOOD_SECONDS),
                settings=NEIGHBOURHOOD,
            )
            if outcome.schedule:
                return outcome.schedule
    return None
