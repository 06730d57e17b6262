"""The search: a first solution, then one stage for each figure, in order of rank."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import floor, inf
from random import Random

from ...domain.day_sets import first_day
from ...domain.goals import Aim, Ending, Goal, Status
from ...domain.score import exact
from ...problem.problem import Solution
from ...problem.start_windows import StartWindows
from .. import fast_search
from ..annealing.annealer import (
    ADJUSTING,
    HASTENING,
    PACKING,
    REPACKING,
    RETURNING,
    Annealer,
    Cooling,
)
from ..annealing.draft import tidied
from ..annealing.greedy import filled
from ..clock import Clock
from ..interface import Depth
from . import parameters
from .initial_solution import initial_solution
from .neighbourhoods import Neighbourhoods
from .objectives import LinearObjective, Objectives
from .parameters import StageParameters
from .relaxation import relaxed_bound
from .solver import UpperBound
from .stage import Stage, StageTask
from .subproblem import whole_problem

# The share of the time left that a stage may take while another is still to come.
STAGE_SHARE = 0.85
VALUE_SHARE_BEFORE_MOVES = 0.7
# Once the value is proven, and deductions are slight beside it, gains are not worth a long wait.
SLIGHT = 0.01
DEDUCTIONS_SECONDS = 11
DEDUCTIONS_SHARE = 1 / 6
TIE_SECONDS = 0.25
# A last try for a first solution: its least seconds of work, and the most that they may take.
LAST_TRY_WORK, LAST_TRY_LIMIT = 0.5, 5
# A fall of less than this share of what the objective deducts is no progress.
LEAST_GAIN = 2e-3


@dataclass(frozen=True, kw_only=True)
class SearchRequest:
    """A Request in the problem's own terms. `show` gets the best solution and the value's bound."""

    clock: Clock
    goal: Goal
    depth: Depth
    seed: int
    first: Solution | None
    hint: Mapping[int, int]
    baseline: Mapping[int, int] | None
    show: Callable[[Aim, Solution, Fraction], None]
    first_has_most_value: bool = False
    needs_a_schedule: bool = False


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """An Answer in the problem's own terms."""

    status: Status
    solution: Solution | None = None
    value_bound: Fraction | None = None
    proven: frozenset[Aim] = frozenset()
    most_value: bool = False
    ending: Ending = Ending.DONE


class Search:
    best: Solution

    def __init__(self, windows: StartWindows, request: SearchRequest) -> None:
        self.windows = windows
        self.problem = problem = windows.problem
        self.request = request
        self.clock = request.clock
        self.objectives = Objectives(problem, request.baseline)
        self.neighbourhoods = Neighbourhoods(windows)
        self.whole = whole_problem(windows)
        self.small = self.whole.size(problem) <= parameters.LARGEST_WHOLE
        many_jobs = len(self.neighbourhoods.jobs) > parameters.MOST_WITHOUT_ANNEALING
        self.anneals = many_jobs and request.depth >= Depth.VALUE
        self.caps: list[UpperBound] = list(self.objectives.budget)
        self.value_bound = problem.value_unit * sum(
            problem.jobs[j].worth for j in self.whole.starts
        )
        self.proven: set[Aim] = set()
        self.endings: dict[Aim, Ending] = {}

    def run(self, give_up: Callable[[], bool] = lambda: False) -> Outcome:
        """Once `give_up` is true, it ends as if time had run out, unless its goal is proven."""
        request = self.request
        for clock in self._clocks_for_a_first_solution():
            opening = initial_solution(
                *(self.windows, self.objectives, request.first, request.hint),
                *(clock, request.seed, self._anneal_for_a_first_solution),
            )
            if opening.solution or opening.complete:
                break
        if opening.solution is None and opening.complete:
            return Outcome(status=Status.INFEASIBLE)
        if opening.solution is None:
            ending = Ending.INTERRUPT if self.clock.stop.is_set() else Ending.LIMIT
            return Outcome(status=Status.UNKNOWN, value_bound=self.value_bound, ending=ending)
        self.best = opening.solution
        aims = self._aims()
        self.clock = request.clock.until(lambda: give_up() and not self._has_proven(aims))
        if request.depth >= Depth.VALUE:
            self._settle(aims)
        if request.depth == Depth.TIES:
            if Aim.OBJECTIVE not in aims:
                most = TIE_SECONDS if self._has_few_free_jobs else inf
                self.settle_objective(parameters.FOR_TIES, share=0.9, most=most)
            self.break_ties()
        return self._outcome(aims)

    def _clocks_for_a_first_solution(self) -> Iterator[Clock]:
        """A busy machine does little within the limit, so a last try is counted in work done."""
        yield self.clock
        is_wanted = self.request.needs_a_schedule and not self.clock.stop.is_set()
        if is_wanted and self.clock.whole_limit <= LAST_TRY_LIMIT:
            work = max(LAST_TRY_WORK, parameters.FOR_START_DAYS.first_run * len(self.problem.jobs))
            yield Clock(LAST_TRY_LIMIT, self.clock.stop, repeatable=True).part(most=work)

    def _anneal_for_a_first_solution(self, clock: Clock) -> Solution | None:
        """It gets little time, as it cannot tell when there is no solution."""
        if not self.neighbourhoods.jobs or (self.small and not self.anneals):
            return None
        fast_search.FAST_SEARCH.load(clock)
        seconds = parameters.FOR_START_DAYS.first_run * len(self.problem.jobs)
        annealer = fast_search.fast_steps(clock) and self._annealer(Random(self.request.seed))
        return annealer.first_solution(clock.part(0.5, most=seconds)) if annealer else None

    def _fill(self, objective: LinearObjective) -> None:
        """A search that ran out of time may have left out jobs that fit as things are."""
        if Aim.VALUE not in self.proven and not self.clock.stop.is_set():
            hint = self.request.baseline or {}
            fuller = filled(self.windows, self.best, hint, self.clock)
            if all(capped.of(fuller) <= most for capped, most in self.caps):
                self.best = min(self.best, fuller, key=objective.of)

    def break_ties_of_first(self) -> Solution:
        """Improves the request's first solution, while it meets the goal exactly as well."""
        assert self.request.first is not None
        self.best = self.request.first
        if self.request.goal == Goal.SHORTEST:
            self.keep(self.objectives.value)
            self.keep(self.objectives.finish)
            self.settle_objective(parameters.FOR_TIES, share=0.9)
        else:
            self.keep(self.objectives.objective)
        self.break_ties()
        return self.best

    @property
    def _has_few_free_jobs(self) -> bool:
        """Once the moves of a large plan are settled, a long search for ties gains little."""
        return self.anneals and self.request.baseline is not None

    def _aims(self) -> list[Aim]:
        aims = [Aim.VALUE]
        if self.request.depth < Depth.GOAL:
            return aims
        aims += [Aim.FINISH] if self.request.goal == Goal.SHORTEST else []
        aims += [Aim.MOVES] if self.request.baseline is not None else []
        return aims if len(aims) > 1 else [*aims, Aim.OBJECTIVE]

    def _has_proven(self, aims: list[Aim]) -> bool:
        """The objective's proof stands by itself; every other aim rests on those before it."""
        return self.proven >= set(aims) or (Aim.OBJECTIVE in aims and Aim.OBJECTIVE in self.proven)

    def _outcome(self, aims: list[Aim]) -> Outcome:
        proven, value = self._has_proven(aims), self.objectives.value
        unproven = [self.endings.get(aim, Ending.DONE) for aim in aims if aim not in self.proven]
        ending = Ending.DONE if proven else unproven[-1]
        return Outcome(
            status=Status.OPTIMAL if proven else Status.FEASIBLE,
            solution=self.best,
            value_bound=self.value_bound,
            proven=frozenset(self.proven),
            most_value=-value.of(self.best) * value.unit >= self.value_bound,
            ending=Ending.INTERRUPT if self.clock.stop.is_set() and not proven else ending,
        )

    def _settle(self, aims: list[Aim]) -> None:
        share = VALUE_SHARE_BEFORE_MOVES if Aim.MOVES in aims else STAGE_SHARE
        self._settle_value(share if len(aims) > 1 else 1)
        if Aim.OBJECTIVE in aims:
            self.settle_objective(parameters.FOR_START_DAYS, share=0.96)
            self._fill(self.objectives.objective)
            return
        kept = self.objectives.value if self.request.baseline is None else self.objectives.net_value
        if kept is not self.objectives.value:
            self._stage(Aim.VALUE, kept, parameters.FOR_VALUE, self.clock.part(0.5))
        self._fill(kept)
        self.keep(kept)
        if Aim.FINISH in aims:
            ends = (
                self.problem.jobs[job].timing.finish(first_day(self.whole.starts[job]))
                for job in self.problem.required
            )
            finish, clock = self.objectives.finish, self.clock.part(0.95)
            self._stage(Aim.FINISH, finish, parameters.FOR_VALUE, clock, max(ends, default=0))
            self.keep(finish)
        for objective in self.objectives.moves if Aim.MOVES in aims else ():
            self._stage(Aim.MOVES, objective, parameters.FOR_MOVES, self.clock.part(0.75), 0)
            self.keep(objective)

    def _settle_value(self, share: float) -> None:
        value = self.objectives.value
        bound = value.least(self.whole.starts, self.problem.required)
        if self.request.first and self.request.first_has_most_value:
            bound = value.of(self.request.first)
        if value.of(self.best) > bound and (self.problem.budget is not None or not self.small):
            bound = max(
                bound, relaxed_bound(self.windows, self.objectives, self.clock.part(0.1, most=2))
            )
        stage = self._stage(Aim.VALUE, value, parameters.FOR_VALUE, self.clock.part(share), bound)
        self.value_bound = min(self.value_bound, -stage.bound * value.unit)
        # The bound is implied by the model, but stating it saves later proofs some work.
        self.caps.append((value.negated, -stage.bound))

    def settle_objective(self, plan: StageParameters, share: float, most: float = inf) -> None:
        objective, value = self.objectives.objective, self.objectives.value
        deducted = self.objectives.deductions.of(self.best) * self.objectives.deductions.unit
        value_is_fixed = any(capped is value for capped, _ in self.caps) or deducted < value.unit
        if Aim.VALUE in self.proven and value_is_fixed:
            # No solution of less value can win, and the deductions alone are far easier to bound.
            self.keep(value)
            objective = self.objectives.deductions
        gain = max(floor(exact(LEAST_GAIN) * deducted / objective.unit), 1)
        clock = self.clock.part(share, most)
        most = max(DEDUCTIONS_SECONDS, DEDUCTIONS_SHARE * clock.whole_limit)
        slight = self.small and Aim.VALUE in self.proven and deducted < SLIGHT * self.value_bound
        if cut_short := slight and most < clock.left():
            clock = clock.part(most=most)
        self._stage(Aim.OBJECTIVE, objective, plan, clock, gain=gain)
        if cut_short and self.endings[Aim.OBJECTIVE] == Ending.LIMIT:
            self.endings[Aim.OBJECTIVE] = Ending.SLIGHT_GAINS
        self.keep(objective)

    def break_ties(self) -> None:
        """Chooses among solutions within `caps`. Needless set-ups go even if no time is left."""
        self._tidy()
        ties = [self.objectives.cost, self.objectives.weighted_starts, self.objectives.switches]
        for objective in ties[:1] if self._has_few_free_jobs else ties:
            before, clock = self.best, self.clock.part(0.5, most=TIE_SECONDS)
            self._stage(Aim.TIES, objective, parameters.FOR_TIES, clock)
            if self.best is not before:
                self._tidy()
            self.keep(objective)

    def _tidy(self) -> None:
        if self.problem.conditions:
            cost, switches = self.objectives.cost, self.objectives.switches
            options = [self.best, tidied(self.windows, self.best, self._finish_by())]
            self.best = min(options, key=lambda each: (cost.of(each), switches.of(each)))

    def _finish_by(self) -> int:
        finish = (most for capped, most in self.caps if capped is self.objectives.finish)
        return min(finish, default=self.problem.last_day)

    def _annealer(self, random: Random) -> Annealer:
        """Makes an annealer. Where moves count, it stays near the baseline in every stage."""
        annealer = Annealer(self.windows, random, self.request.baseline)
        annealer.draft.finish_by(self._finish_by())
        return annealer

    def _coolings(self, aim: Aim) -> tuple[Cooling, ...]:
        if aim == Aim.VALUE:
            return (PACKING,) if self.request.baseline is None else (ADJUSTING, REPACKING)
        return {Aim.MOVES: (RETURNING,), Aim.OBJECTIVE: (HASTENING,)}.get(aim, ())

    def keep(self, objective: LinearObjective) -> None:
        if objective.weights:
            self.caps.append((objective, objective.of(self.best)))

    def _stage(
        self,
        aim: Aim,
        objective: LinearObjective,
        plan: StageParameters,
        clock: Clock,
        bound: int | None = None,
        gain: int = 1,
    ) -> Stage:
        if bound is None:
            bound = objective.least(self.whole.starts, self.problem.required)
        whole = self.whole if self.small else None
        task = StageTask(
            objective=objective,
            caps=tuple(self.caps),
            parameters=plan,
            whole=whole,
            bound=bound,
            gain=gain,
            moved=self.objectives.moves[0],
            annealer=self._annealer if plan.first_run and self.anneals else None,
            coolings=self._coolings(aim),
        )
        stage = Stage(task, self.best, self.neighbourhoods, clock, self.request.seed)
        ending = stage.run(lambda running: self._show(aim, running))
        self.best = stage.best
        if self.endings.get(aim, Ending.DONE) == Ending.DONE:
            self.endings[aim] = ending
        (self.proven.add if self.endings[aim] == Ending.DONE else self.proven.discard)(aim)
        return stage

    def _show(self, aim: Aim, stage: Stage) -> None:
        bound = self.value_bound
        if stage.task.objective is self.objectives.value:
            bound = min(bound, -stage.bound * stage.task.objective.unit)
        self.request.show(aim, stage.best, bound)
