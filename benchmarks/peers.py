"""Other solvers on the same cases. Every schedule that they give must pass our checker."""

import os
from collections import defaultdict
from itertools import pairwise
from typing import Any

import pyjobshop
from ortools.sat.python.cp_model import FEASIBLE, OPTIMAL, CpModel, CpSolver
from pyjobshop.solvers.ortools.CPModel import CPModel

from cmavs_gamspy import Case, Schedule
from cmavs_gamspy.domain.case import State
from cmavs_gamspy.domain.checker import require_valid
from cmavs_gamspy.domain.day_sets import each_day, runs_of
from cmavs_gamspy.engines import Clock
from cmavs_gamspy.engines.cpsat.objectives import Objectives
from cmavs_gamspy.engines.cpsat.solver import SolverPool
from cmavs_gamspy.engines.cpsat.subproblem import whole_problem
from cmavs_gamspy.problem.cycle import PREVIOUS_STATES
from cmavs_gamspy.problem.lowering import Lowering
from cmavs_gamspy.problem.open_work import OpenWork
from cmavs_gamspy.problem.problem import Solution

# With fewer, CP-SAT leaves out some of its usual methods.
STOCK_WORKERS = 8
# A schedule if one was found, and whether the answer is proven.
Found = tuple[Schedule | None, bool]


def stock_intervals(case: Case, seconds: float) -> Found:
    """Our own model, of the value alone, with no first schedule and CP-SAT's stock settings."""
    lowering = Lowering(OpenWork(case))
    objectives = Objectives(lowering.problem)
    found = SolverPool(lowering.problem).minimise(
        objectives.value,
        whole_problem(lowering.windows),
        caps=objectives.budget,
        hint=None,
        clock=Clock(seconds),
        settings={"num_workers": STOCK_WORKERS},
    )
    return _checked(case, found.solution and lowering.schedule(found.solution)), found.complete


def stock_time_indexed(case: Case, seconds: float) -> Found:
    """A choice for each job and start, as in the thesis. It knows no budget or maximum lag."""
    lowering, cp = Lowering(OpenWork(case)), CpModel()
    problem, windows = lowering.problem, lowering.windows
    starts = [{day: cp.new_bool_var("") for day in each_day(days)} for days in windows.starts]
    done = [sum(choices.values()) for choices in starts]
    loads: dict[tuple[int, int], list[Any]] = defaultdict(list)
    states: list[dict[tuple[int, State], Any]] = []
    for condition in problem.conditions:
        states.append(line := {(0, state): int(state == condition.initial) for state in State})
        for day in problem.days:
            line |= {(day, state): cp.new_bool_var("") for state in State}
            cp.add_exactly_one(line[day, state] for state in State)
            for state in State:
                cp.add(line[day, state] <= sum(line[day - 1, x] for x in PREVIOUS_STATES[state]))
                for shop, workers in condition.crews[state].items():
                    loads[shop, day].append(workers * line[day, state])
        cp.add_exactly_one(line[problem.last_day, state] for state in condition.endings)
    for pair in problem.exclusions:
        for day in problem.days:
            cp.add_at_most_one(states[each][day, State.ACTIVE] for each in pair)
    for number, job in enumerate(problem.jobs):
        cp.add_linear_constraint(done[number], int(number in problem.required), 1)
        for day in problem.days:
            spanning = sum(x for at, x in starts[number].items() if day in job.timing.span(at))
            for shop, workers in job.crews.items():
                loads[shop, day].append(workers * spanning * (not job.timing.closed >> day & 1))
            for needed, state in job.needs.items():
                cp.add(spanning <= states[needed][day, state])
    for (shop, day), load in loads.items():
        cp.add(sum(load) <= problem.shops[shop].capacity(day))
    for link in problem.links:
        before, after = starts[link.predecessor], starts[link.successor]
        for day in after:
            in_time = (x for at, x in before.items() if link.timing.first_start(at) <= day)
            cp.add(sum(x for at, x in after.items() if at <= day) <= sum(in_time))
    for one, other in (pair for steps in problem.packages for pair in pairwise(steps)):
        cp.add(done[one] == done[other])
    cp.maximize(sum(job.worth * each for job, each in zip(problem.jobs, done, strict=True)))
    solver = CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = STOCK_WORKERS, seconds
    if (status := solver.solve(cp)) not in (OPTIMAL, FEASIBLE):
        return None, False
    solution = Solution(
        {job: at for job, days in enumerate(starts) for at, x in days.items() if solver.value(x)},
        {
            number: {s: sum(solver.value(line[d, s]) << d for d in problem.days) for s in State}
            for number, line in enumerate(states)
        },
    )
    return _checked(case, lowering.schedule(solution)), status == OPTIMAL


def py_job_shop(case: Case, seconds: float) -> Found:
    """The shortest plan, or the most value if jobs are optional. It knows no ship conditions.

    Closed days are its breaks. It has no objective for optional tasks, so we give its model one.
    """
    if any(n > case.shop[shop].workforce for job in case.jobs for shop, n in job.crews.items()):
        # PyJobShop refuses such data, which is its way of saying that there is no schedule.
        return None, True
    model, is_optional = pyjobshop.Model(), len(case.required) < len(case.jobs)
    shops = {
        shop.code: model.add_renewable(
            shop.workforce,
            [(run[0] - 1, run[-1]) for run in runs_of(closed) if run[0] <= case.days],
        )
        for shop in case.shops
        for closed in [case.closed_days[shop.code]]
    }
    tasks = {
        job.code: model.add_task(
            earliest_start=job.earliest - 1,
            allow_breaks=any(case.closed_days[shop] for shop in job.crews),
            optional=not job.mandatory,
            **({"latest_end": case.days} if is_optional else {}),
        )
        for job in case.jobs
    }
    for job in case.jobs:
        crews = [shops[shop] for shop in job.crews]
        model.add_mode(tasks[job.code], crews, job.duration, list(job.crews.values()))
    for link in case.links:
        add = model.add_start_before_start if link.type == "SS" else model.add_end_before_start
        add(tasks[link.predecessor], tasks[link.job], link.min_lag)
        if is_optional:
            model.add_select_at_least_one([tasks[link.predecessor]], tasks[link.job])
    for steps in case.packages.values():
        model.add_select_all_or_none([tasks[step] for step in steps])
    solver = CPModel(model.data())
    if is_optional:
        present = dict(zip(tasks, (x.present for x in solver.variables.task_vars), strict=True))
        wholes = case.whole_jobs(case.job)
        solver.model.maximize(sum(case.worth(job) * present[job.code] for job in wholes))
    result = solver.solve(time_limit=seconds, num_workers=os.cpu_count())
    proven = result.status.name in ("OPTIMAL", "INFEASIBLE")
    if result.status.name not in ("OPTIMAL", "FEASIBLE"):
        return None, proven
    placed = zip(tasks, result.best.tasks, strict=True)
    return _checked(case, Schedule({job: x.start + 1 for job, x in placed if x.present})), proven


def _checked(case: Case, schedule: Schedule | None) -> Schedule | None:
    if schedule is not None:
        require_valid(case, schedule)
    return schedule
