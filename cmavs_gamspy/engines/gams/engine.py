"""The GAMS engine: each goal as a series of solves of the one MIP."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import count
from math import isfinite

from ...domain.case import LAST_DAY, Case, Job, code_key
from ...domain.checker import breaches
from ...domain.errors import EngineError, input_error
from ...domain.findings.notes import Caveat, LaterSolveFailed
from ...domain.goals import Aim, Ending, Goal, Status
from ...domain.phrases import one_line
from ...domain.schedule import Schedule
from ...domain.score import score, value_of
from ...domain.shop import Shop, WorkforceChange
from ...problem.open_work import OpenWork
from ..clock import Clock
from ..default import with_ties_broken
from ..interface import Answer, Depth, Request
from .licence import installed_licence
from .model_size import Size, mip_size, start_days, startless
from .runner import WAYS_FORWARD, Reply, SolverChoice, run_gamspy
from .status import NO_SOLUTION, USER_INTERRUPT

RunMip = Callable[[Case, Clock], Reply]
CPLEX = SolverChoice()
TINY_CASE = Case(days=2, jobs=(Job(code="J", duration=1),), shops=())
CANNOT_RUN = "The GAMSPy engine (--engine gams) cannot run."


def solve_gams(work: OpenWork, request: Request, solver: SolverChoice = CPLEX) -> Answer:
    if request.clock.repeatable:
        raise input_error(
            "--repeatable", "works with the default engine only. Leave one of them out."
        )
    if request.seed and solver.name.lower() != "cplex":
        raise input_error(
            "--seed", f"cannot be passed to {solver.name}. Leave it out, or use cplex."
        )
    if request.seed:
        solver = replace(solver, options={"randomseed": str(request.seed), **solver.options})
    require_licence(mip_size(work.case))
    return solve_mips(work, request, partial(run_gamspy, solver=solver))


def require_licence(size: Size | None) -> None:
    if obstacles := installed_licence().obstacles(date.today(), size):
        raise EngineError("\n".join([CANNOT_RUN, *obstacles, WAYS_FORWARD]))


def diagnosis(case: Case | None) -> list[str]:
    """Whether the engine can run. A licence that looks valid is tried on a case of one job."""
    lines = [str(installed_licence())]
    try:
        require_licence(mip_size(case) if case else None)
        found = run_gamspy(TINY_CASE, Clock(10), CPLEX).schedule(TINY_CASE)
    except EngineError as error:
        return [*lines, *str(error).splitlines()]
    outcome = "works: it solved" if found and found.starts else "runs, but did not solve"
    return [*lines, f"The GAMSPy engine {outcome} a case of one job with CPLEX."]


def solve_mips(work: OpenWork, request: Request, run: RunMip) -> Answer:
    if request.baseline is not None or work.first_day > 1:
        raise EngineError("The GAMS engine cannot count moves. Use the default engine.")
    if startless(work.case):
        return Answer(status=Status.INFEASIBLE)
    return _Solves(work.case, request, run).answer()


class _Solves:
    def __init__(self, case: Case, request: Request, run: RunMip) -> None:
        self.case = case
        self.request = request
        self.run = run
        self.by_value = replace(case, delay_weight=0, cost_weight=0)
        self.value_bound = value_of(case, (job.code for job in case.jobs if start_days(case, job)))
        self.proven: set[Aim] = set()
        self.failures: list[LaterSolveFailed] = []

    def answer(self) -> Answer:
        request, clock = self.request, self.request.clock
        to_goal = request.depth >= Depth.GOAL
        if to_goal and request.goal == Goal.VALUE:
            aims = {Aim.OBJECTIVE}
            reply, best = self._solve(self.case, clock.part(0.9), Aim.OBJECTIVE)
            if best and clock.left() and not self._is_worth(best, self.value_bound):
                self._solve_again(self.by_value, clock.part(0.7), Aim.VALUE)
        else:
            aims = {Aim.VALUE, Aim.FINISH} if to_goal else {Aim.VALUE}
            reply, best = self._solve(self.by_value, clock.part(0.5 if to_goal else 1), Aim.VALUE)
            best = self._shortest(best) if best and to_goal else best
        ending = Ending.INTERRUPT if clock.stop.is_set() else Ending.LIMIT
        ending = Ending.FAILURE if self.failures else ending
        if best is None:
            return Answer(status=reply.status, ending=ending)
        if request.depth == Depth.TIES:
            best = with_ties_broken(OpenWork(self.case), replace(request, first=best))
        return Answer(
            status=Status.OPTIMAL if aims <= self.proven else Status.FEASIBLE,
            schedule=best,
            value_bound=max(self.value_bound, score(self.case, best).value),
            proven=frozenset(self.proven),
            most_value=self._is_worth(best, self.value_bound),
            ending=Ending.DONE if aims <= self.proven else ending,
            notes=(Caveat.FINISHED_BY_DEFAULT_ENGINE, *self.failures),
        )

    def _solve(
        self, case: Case, clock: Clock, aim: Aim | None = None
    ) -> tuple[Reply, Schedule | None]:
        reply = self.run(case, clock)
        found = reply.schedule(case)
        if found and (broken := breaches(case, found)):
            raise EngineError(f"GAMS gave a schedule that breaks a rule. {broken[0]}")
        if aim and reply.status == Status.OPTIMAL:
            self.proven.add(aim)
        if found and aim == Aim.VALUE:
            bound = score(case, found).value if aim in self.proven else reply.bound
            if bound is not None and isfinite(bound):
                self.value_bound = min(self.value_bound, bound)
        return reply, found

    def _solve_again(
        self, case: Case, clock: Clock, aim: Aim | None = None
    ) -> tuple[Reply, Schedule | None]:
        """There is a schedule by now, which a failure must not lose."""
        try:
            return self._solve(case, clock, aim)
        except EngineError as error:
            self.failures.append(LaterSolveFailed(one_line(str(error))))
            return Reply(NO_SOLUTION, USER_INTERRUPT, None, {}), None

    def _is_worth(self, schedule: Schedule, value: float) -> bool:
        return score(self.case, schedule).value >= value * (1 - 1e-12)

    def _shortest(self, best: Schedule) -> Schedule:
        """Halves the range of finish days, by bringing every job's day to finish by forward."""
        too_soon, sure = -1, True
        while (figures := score(self.case, best)).finish_day > too_soon + 1:
            if self.failures or not self.request.clock.left():
                return best
            day = (too_soon + 1 + figures.finish_day) // 2
            cut, found = _ending_by(self.by_value, day), None
            if not startless(cut):
                reply, found = self._solve_again(cut, self.request.clock.part(0.4))
                settled = reply.status in (Status.OPTIMAL, Status.INFEASIBLE)
                sure &= settled or (found is not None and self._is_worth(found, figures.value))
            if found and self._is_worth(found, figures.value):
                best = found
            else:
                too_soon = day
        if sure:
            self.proven.add(Aim.FINISH)
        return best


def _ending_by(case: Case, day: int) -> Case:
    limits = (day if job.finish_by is None else min(day, job.finish_by) for job in case.jobs)
    jobs = (replace(job, finish_by=last) for job, last in zip(case.jobs, limits, strict=True))
    return _switching_by(replace(case, jobs=tuple(jobs)), day)


def _switching_by(case: Case, day: int) -> Case:
    """Conditions with a final state switch with the help of one more shop, which then closes."""
    if not any(each.has_final for each in case.conditions):
        return case
    taken = {code_key(code) for code in (*case.job, *case.shop, *case.condition)}
    code = next(name for number in count() if (name := f"closing{number}") not in taken)
    closed = WorkforceChange(from_day=day + 1, to_day=LAST_DAY, workforce=0)
    shop = Shop(code=code, workforce=len(case.conditions), changes=(closed,))
    conditions = (
        replace(
            c, setup_crews={**c.setup_crews, code: 1}, takedown_crews={**c.takedown_crews, code: 1}
        )
        if c.has_final
        else c
        for c in case.conditions
    )
    return replace(case, shops=(*case.shops, shop), conditions=tuple(conditions))
