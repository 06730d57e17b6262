"""Finds the first valid solution of a search, or proves that there is none."""

from collections.abc import Mapping

from ...problem.problem import Solution
from ...problem.start_windows import StartWindows
from ..annealing.draft import tidied
from ..annealing.greedy import greedy_solution
from ..clock import Clock
from .objectives import Objectives
from .parameters import LEAN
from .solver import SolverPool, SolverResult
from .subproblem import whole_problem


def initial_solution(
    windows: StartWindows,
    objectives: Objectives,
    first: Solution | None,
    hint: Mapping[int, int],
    clock: Clock,
    seed: int,
) -> SolverResult:
    """Tries `first`, then a greedy pass, and then CP-SAT on the required jobs alone."""
    problem = windows.problem
    if not all(windows.starts[job] for job in problem.required):
        return SolverResult(None, complete=True)

    def greedy(starts: Mapping[int, int]) -> Solution | None:
        found = greedy_solution(windows, starts, clock)
        within = found and all(cost.of(found) <= most for cost, most in objectives.budget)
        return found if within else None

    is_whole = first and problem.required <= first.starts.keys()
    found = first if is_whole else greedy(first.starts if first else hint)
    if found:
        return SolverResult(found, complete=False)
    subproblem, settings = whole_problem(windows, problem.required), {**LEAN, "random_seed": seed}
    outcome = SolverPool(problem).satisfy(subproblem, objectives.budget, clock, settings)
    if outcome.solution is None:
        return outcome
    found = min(tidied(windows, outcome.solution), outcome.solution, key=objectives.cost.of)
    fuller = greedy(found.starts) or found
    return SolverResult(min(found, fuller, key=objectives.value.of), complete=False)
