"""One call of CP-SAT on one subproblem, which another thread can stop."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from math import ceil

from ortools.sat.python import cp_model

from ...problem.problem import Problem, Solution
from ..clock import Clock
from .model import Model
from .model_sums import ModelSums
from .objectives import LinearObjective
from .subproblem import Subproblem

UpperBound = tuple[LinearObjective, int]
Settings = Mapping[str, object]
# On a repeatable clock: the seconds that CP-SAT's unit of work, and a constraint, are taken for.
SECONDS_PER_WORK = 5.0
SECONDS_PER_CONSTRAINT = 8e-5
SECONDS_PER_SOLVE = 5e-3


@dataclass(frozen=True)
class SolverResult:
    """If `complete`, the solution is proven the best; or, with none, the subproblem infeasible."""

    solution: Solution | None
    complete: bool


@dataclass(frozen=True)
class SolveCallbacks:
    found: Callable[[Solution], object]
    bounded: Callable[[int], None]

    def scaled(self, place: int, settled: int) -> "SolveCallbacks":
        """Adapts the callbacks to a solve of one digit, after higher ones that sum to `settled`."""
        return SolveCallbacks(self.found, lambda bound: self.bounded(settled + bound * place))


class _Relay(cp_model.CpSolverSolutionCallback):
    def __init__(self, model: Model, callbacks: SolveCallbacks) -> None:
        super().__init__()
        self.model = model
        self.callbacks = callbacks

    def on_solution_callback(self) -> None:
        self.callbacks.found(self.model.solution(self.value))


class SolverPool:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.running: set[cp_model.CpSolver] = set()

    def stop(self) -> None:
        for solver in list(self.running):
            solver.stop_search()

    def minimise(
        self,
        objective: LinearObjective,
        subproblem: Subproblem,
        *,
        caps: Sequence[UpperBound],
        hint: Solution | None,
        clock: Clock,
        settings: Settings,
        callbacks: SolveCallbacks | None = None,
    ) -> SolverResult:
        sums = self._capped(subproblem, caps, hint)
        model, total = sums.model, sums.sum_of(objective)
        settled, best = total.constant, None
        for digit, place in total.digits(model.cp):
            model.cp.minimize(digit)
            scaled = callbacks and callbacks.scaled(place, settled)
            result, least = self._solve(model, clock, settings, scaled)
            found = [each for each in (result.solution, best) if each]
            best = min(found, key=objective.of) if found[1:] else next(iter(found), None)
            if not result.complete or best is None:
                break
            model.cp.add(digit == least)
            settled += least * place
            # Core search would raise the bound of a later digit one unit at a time.
            settings = {**settings, "optimize_with_core": False}
        return SolverResult(best, result.complete)

    def satisfy(
        self, subproblem: Subproblem, caps: Sequence[UpperBound], clock: Clock, settings: Settings
    ) -> SolverResult:
        """Solves on a thread, so that this one can respond to a call to stop."""
        with ThreadPoolExecutor(1) as pool:
            solve = pool.submit(
                self._solve, self._capped(subproblem, caps, None).model, clock, settings, None
            )
            try:
                while wait([solve], timeout=0.02).not_done and not clock.stop.is_set():
                    pass
            finally:
                while wait([solve], timeout=0.002).not_done:
                    self.stop()
        return solve.result()[0]

    def _capped(
        self, subproblem: Subproblem, caps: Sequence[UpperBound], hint: Solution | None
    ) -> ModelSums:
        sums = ModelSums(Model(self.problem, subproblem, hint))
        for capped, most in caps:
            sums.sum_of(capped).add_at_most(sums.model.cp, most)
        return sums

    def _solve(
        self, model: Model, clock: Clock, settings: Settings, callbacks: SolveCallbacks | None
    ) -> tuple[SolverResult, int]:
        """Returns the result, and the value of what was minimised."""
        clock.charge(SECONDS_PER_SOLVE + SECONDS_PER_CONSTRAINT * len(model.cp.proto.constraints))
        solver = cp_model.CpSolver()
        parameters = solver.parameters
        parameters.catch_sigint_signal = False
        parameters.absolute_gap_limit = 0
        if clock.repeatable:
            parameters.max_deterministic_time = clock.left() / SECONDS_PER_WORK
        parameters.max_time_in_seconds = clock.seconds_left() if clock.repeatable else clock.left()
        for name, value in settings.items():
            if isinstance(value, list):
                getattr(parameters, name).extend(value)
            else:
                setattr(parameters, name, value)
        if callbacks:
            solver.best_bound_callback = lambda bound: callbacks.bounded(ceil(bound - 0.25))
        self.running.add(solver)
        try:
            status = solver.solve(model.cp, _Relay(model, callbacks) if callbacks else None)
        finally:
            self.running.discard(solver)
        clock.charge(SECONDS_PER_WORK * solver.deterministic_time)
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(f"CP-SAT refused the model: {solver.solution_info()}")
        found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        complete = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        solution = model.solution(solver.value) if found else None
        return SolverResult(solution, complete), round(solver.objective_value) if found else 0
