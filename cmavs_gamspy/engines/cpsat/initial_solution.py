"""Finds the first valid solution of a search, or proves that there is none."""

from collections.abc import Callable, Mapping

from ...problem.problem import Solution
from ...problem.start_windows import StartWindows
from ..annealing.draft import tidied
from ..annealing.greedy import filled, greedy_solution
from ..clock import Clock
from .objectives import Objectives
from .parameters import LARGEST_WHOLE, LEAN
from .solver import SolverPool, SolverResult
from .subproblem import whole_problem

# The building of a model cannot be interrupted, and goes at about so many constraints a second.
BUILT_PER_SECOND = 40_000


def initial_solution(
    windows: StartWindows,
    objectives: Objectives,
    first: Solution | None,
    hint: Mapping[int, int],
    clock: Clock,
    seed: int,
    anneal: Callable[[Clock], Solution | None],
) -> SolverResult:
    """Tries `first`, a greedy pass, annealing, and then CP-SAT on the required jobs alone."""
    problem, hint = windows.problem, first.starts if first else hint
    if not all(windows.starts[job] for job in problem.required):
        return SolverResult(None, complete=True)

    def affordable(found: Solution | None) -> Solution | None:
        within = found and all(cost.of(found) <= most for cost, most in objectives.budget)
        return found if within else None

    if first and problem.required <= first.starts.keys():
        return SolverResult(first, complete=False)
    if found := affordable(greedy_solution(windows, hint, clock.part(0.3))):
        return SolverResult(found, complete=False)
    if not (found := affordable(anneal(clock))):
        required, settings = whole_problem(windows, problem.required), {**LEAN, "random_seed": seed}
        if required.size(problem) > max(LARGEST_WHOLE, BUILT_PER_SECOND * clock.left()):
            return SolverResult(None, complete=False)
        outcome = SolverPool(problem).satisfy(required, objectives.budget, clock, settings)
        if outcome.solution is None:
            return outcome
        found = min(tidied(windows, outcome.solution), outcome.solution, key=objectives.cost.of)
    return SolverResult(affordable(filled(windows, found, hint, clock)) or found, complete=False)
