"""Finds the first valid solution of a search, or proves that there is none."""

from collections.abc import Mapping
from random import Random

from ...problem.problem import Solution
from ..annealing.draft import tidied
from ..annealing.greedy import greedy_solution
from ..clock import Clock
from .neighbourhoods import Neighbourhoods
from .objectives import Objectives
from .parameters import BY_CORES, LEAN, NEIGHBOURHOOD_SECONDS
from .solver import SolverPool, SolverResult
from .subproblem import whole_problem

INSERTION_SIZES = (20, 50, 120)


def initial_solution(
    neighbourhoods: Neighbourhoods,
    objectives: Objectives,
    first: Solution | None,
    hint: Mapping[int, int],
    clock: Clock,
    seed: int,
) -> SolverResult:
    """Tries `first`, then a greedy pass, and then CP-SAT on the required jobs alone."""
    windows, problem = neighbourhoods.windows, neighbourhoods.problem
    if not all(windows.starts[job] for job in problem.required):
        return SolverResult(None, complete=True)

    def greedy(starts: Mapping[int, int]) -> Solution | None:
        found = greedy_solution(windows, starts, clock)
        within = found and all(cost.of(found) <= most for cost, most in objectives.budget)
        return found if within else None

    found = first and _with_missing_jobs(first, neighbourhoods, objectives, clock, Random(seed))
    found = found or greedy(first.starts if first else hint)
    if found:
        return SolverResult(found, complete=False)
    subproblem, settings = whole_problem(windows, problem.required), {**LEAN, "random_seed": seed}
    outcome = SolverPool(problem).satisfy(subproblem, objectives.budget, clock, settings)
    if outcome.solution is None:
        return outcome
    found = min(tidied(windows, outcome.solution), outcome.solution, key=objectives.cost.of)
    fuller = greedy(found.starts) or found
    return SolverResult(min(found, fuller, key=objectives.value.of), complete=False)


def _with_missing_jobs(
    first: Solution,
    neighbourhoods: Neighbourhoods,
    objectives: Objectives,
    clock: Clock,
    random: Random,
) -> Solution | None:
    """Makes room for the required jobs that `first` lacks, by changing only what is near them."""
    missing = sorted(neighbourhoods.problem.required - first.starts.keys())
    if not missing:
        return first
    for size in INSERTION_SIZES:
        subproblem = neighbourhoods.around(first, missing, size + len(missing), random)
        if clock.left() and all(job in subproblem.starts for job in missing):
            outcome = SolverPool(neighbourhoods.problem).minimise(
                objectives.value,
                subproblem,
                caps=objectives.budget,
                hint=first,
                clock=clock.part(most=NEIGHBOURHOOD_SECONDS),
                settings=BY_CORES,
            )
            if outcome.solution:
                return outcome.solution
    return None
