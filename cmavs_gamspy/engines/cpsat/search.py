"""The default engine: a first schedule, then one stage for each figure, in order of rank."""

from math import floor

from ...domain.case import Case
from ...domain.daysets import first_day
from ...domain.outcome import Aim, Ending, Goal, Status
from ...domain.schedule import Schedule
from ...domain.score import score
from ...domain.windows import Windows
from ..clock import Clock
from ..interface import Answer, Depth, Progress, Request
from . import tactics
from .board import Board
from .measures import Measure, Measures
from .neighbourhoods import Neighbourhoods
from .opening import first_schedule
from .scope import whole_scope
from .solver import Cap
from .stage import Stage, Task
from .tactics import Tactics

# The share of the time left that a stage may take while another is still to come.
STAGE_SHARE = 0.85
# Once the value is proven, and deductions are slight beside it, gains are not worth a long wait.
SLIGHT = 0.01
DEDUCTIONS_SECONDS = 11
DEDUCTIONS_SHARE = 1 / 6
TIE_SECONDS = 0.25
# A fall of less than this share of what the objective deducts is no progress.
LEAST_GAIN = 2e-3


def solve_cpsat(case: Case, request: Request) -> Answer:
    return Search(case, request).run()


def with_ties_broken(case: Case, request: Request) -> Schedule:
    """The best that can be found among schedules that meet the goal as well as `first` does."""
    assert request.first is not None
    search = Search(case, request)
    search.best = request.first
    if request.goal == Goal.SHORTEST:
        search.keep(search.measures.value)
        search.keep(search.measures.finish)
        search.settle_objective(tactics.FOR_POLISH, share=0.9)
    else:
        search.keep(search.measures.objective)
    search.break_ties()
    return search.best


class Search:
    best: Schedule

    def __init__(self, case: Case, request: Request) -> None:
        self.case = case
        self.request = request
        self.clock = request.clock
        self.windows = Windows(case)
        self.measures = Measures(case, request.baseline)
        self.nearby = Neighbourhoods(self.windows)
        self.whole = whole_scope(self.windows)
        self.small = self.whole.size(case) <= tactics.LARGEST_WHOLE
        # Annealing knows nothing of money.
        self.anneals = bool(self.nearby.jobs) and case.budget is None and not case.cost_weight
        self.caps: list[Cap] = list(self.measures.budget)
        self.value_bound = sum(self.measures.worth[job] for job in self.whole.starts)
        self.proven: set[Aim] = set()
        self.endings: dict[Aim, Ending] = {}

    def run(self) -> Answer:
        opening = first_schedule(self.nearby, self.measures, self.request)
        if opening.schedule is None and opening.complete:
            return Answer(status=Status.INFEASIBLE)
        if opening.schedule is None:
            ending = Ending.INTERRUPT if self.clock.stop.is_set() else Ending.LIMIT
            return Answer(status=Status.UNKNOWN, value_bound=float(self.value_bound), ending=ending)
        self.best = opening.schedule
        aims = [Aim.VALUE]
        if self.request.depth >= Depth.GOAL:
            aims += [Aim.FINISH] if self.request.goal == Goal.SHORTEST else []
            aims += [Aim.MOVES] if self.request.baseline is not None else []
            aims = aims if len(aims) > 1 else [*aims, Aim.OBJECTIVE]
        if self.request.depth >= Depth.VALUE:
            self._settle(aims)
        if self.request.depth == Depth.TIES:
            if Aim.OBJECTIVE not in aims:
                self.settle_objective(tactics.FOR_POLISH, share=0.9)
            self.break_ties()
        # The objective's proof stands by itself; every other aim rests on those before it.
        proven = self.proven >= set(aims) or (
            Aim.OBJECTIVE in aims and Aim.OBJECTIVE in self.proven
        )
        unproven = [self.endings.get(aim, Ending.DONE) for aim in aims if aim not in self.proven]
        ending = Ending.DONE if proven else unproven[-1]
        return Answer(
            status=Status.OPTIMAL if proven else Status.FEASIBLE,
            schedule=self.best,
            value_bound=max(float(self.value_bound), score(self.case, self.best).value),
            proven=frozenset(self.proven),
            ending=Ending.INTERRUPT if self.clock.stop.is_set() and not proven else ending,
        )

    def _settle(self, aims: list[Aim]) -> None:
        self._settle_value(STAGE_SHARE if len(aims) > 1 else 1)
        if Aim.OBJECTIVE in aims:
            self.settle_objective(tactics.FOR_OBJECTIVE, share=0.96)
            return
        kept = self.measures.value if self.request.baseline is None else self.measures.net_value
        if kept is not self.measures.value:
            self._stage(Aim.VALUE, kept, tactics.FOR_VALUE, self.clock.part(0.5))
        self.keep(kept)
        if Aim.FINISH in aims:
            ends = (
                first_day(self.whole.starts[job]) + self.case.job[job].duration - 1
                for job in self.case.required
            )
            finish, clock = self.measures.finish, self.clock.part(0.95)
            self._stage(Aim.FINISH, finish, tactics.FOR_FINISH, clock, max(ends, default=0))
            self.keep(finish)
        for measure in self.measures.moves if Aim.MOVES in aims else ():
            self._stage(Aim.MOVES, measure, tactics.FOR_MOVES, self.clock.part(0.6), 0)
            self.keep(measure)

    def _settle_value(self, share: float) -> None:
        value = self.measures.value
        stage = self._stage(Aim.VALUE, value, tactics.FOR_VALUE, self.clock.part(share))
        self.value_bound = min(self.value_bound, -stage.bound * value.unit + value.rounding)
        # Says nothing new, but spares each later proof from finding it again.
        self.caps.append((value.negated, -stage.bound))

    def settle_objective(self, plan: Tactics, share: float) -> None:
        measure, value = self.measures.objective, self.measures.value
        deducted = self.measures.deductions.of(self.best) * self.measures.deductions.unit
        pinned = any(capped is value for capped, _ in self.caps) or deducted < value.unit
        if Aim.VALUE in self.proven and pinned:
            # No schedule of less value can win, and the deductions alone are far easier to bound.
            self.keep(value)
            measure = self.measures.deductions
        gain = max(floor(LEAST_GAIN * deducted / measure.unit), 1)
        clock = self.clock.part(share)
        if self.small and Aim.VALUE in self.proven and deducted < SLIGHT * self.value_bound:
            clock = clock.part(most=max(DEDUCTIONS_SECONDS, DEDUCTIONS_SHARE * clock.whole_limit))
        self._stage(Aim.OBJECTIVE, measure, plan, clock, gain=gain)
        self.keep(measure)

    def break_ties(self) -> None:
        """Among schedules within `caps`. Needless switches go even when no time is left."""
        self._tidy()
        for measure in (self.measures.cost, self.measures.weighted_starts, self.measures.switches):
            before, clock = self.best, self.clock.part(0.5, most=TIE_SECONDS)
            self._stage(Aim.TIES, measure, tactics.FOR_POLISH, clock)
            if self.best is not before:
                self._tidy()
            self.keep(measure)

    def _tidy(self) -> None:
        if self.case.conditions:
            cost, switches = self.measures.cost, self.measures.switches
            options = [self.best, Board(self.windows).tidied(self.best)]
            self.best = min(options, key=lambda each: (cost.of(each), switches.of(each)))

    def keep(self, measure: Measure) -> None:
        if measure.weights:
            self.caps.append((measure, measure.of(self.best)))

    def _stage(
        self,
        aim: Aim,
        measure: Measure,
        plan: Tactics,
        clock: Clock,
        bound: int | None = None,
        gain: float = 1,
    ) -> Stage:
        if bound is None:
            bound = measure.least(self.whole.starts, self.case.required)
        whole = self.whole if self.small else None
        task = Task(
            measure=measure,
            caps=tuple(self.caps),
            tactics=plan,
            whole=whole,
            bound=bound,
            gain=gain,
            heats=plan.heats if self.anneals else (),
        )
        stage = Stage(task, self.best, self.nearby, clock, self.request.seed)
        ending = stage.run(lambda running: self._show(aim, running))
        self.best = stage.best
        if self.endings.get(aim, Ending.DONE) == Ending.DONE:
            self.endings[aim] = ending
        (self.proven.add if self.endings[aim] == Ending.DONE else self.proven.discard)(aim)
        return stage

    def _show(self, aim: Aim, stage: Stage) -> None:
        if self.request.progress:
            bound = self.value_bound
            if stage.task.measure is self.measures.value:
                bound = min(bound, -stage.bound * stage.task.measure.unit)
            self.request.progress(Progress(aim, stage.best, float(bound)))
