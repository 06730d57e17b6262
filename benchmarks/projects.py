"""PSPLIB and RCPSP/max projects, beside PyJobShop."""

import csv
import os
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from time import monotonic

import psplib
import pyjobshop

from cmavs_gamspy import Case, Job, Link, Schedule, Shop
from cmavs_gamspy.domain.checker import require_valid
from cmavs_gamspy.domain.goals import Goal
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.domain.time_lags import contradictory_loops
from cmavs_gamspy.engines.interface import Depth

from .measuring import CASES, Setting, Table, search

SECONDS = 10
# A schedule if one was found, and whether the answer is proven.
Found = tuple[Schedule | None, bool]


def read_project(path: Path) -> Case:
    """Every job is mandatory. The first and last are dummies, and are dropped."""
    lagged = path.suffix == ".sch"
    instance = psplib.parse(path, instance_format="rcpsp_max" if lagged else "psplib")
    real = range(1, len(instance.activities) - 1)
    earliest = dict.fromkeys(real, 1)
    links = []
    for number, activity in enumerate(instance.activities):
        lags = activity.delays or [0] * len(activity.successors)
        for other, lag in zip(activity.successors, lags, strict=True):
            if number in real and other in real:
                kind = "SS" if lagged else "FS"
                links.append(
                    Link(job=f"J{other}", predecessor=f"J{number}", type=kind, min_lag=lag)
                )
            elif number == 0 and other in real:
                earliest[other] += lag
    jobs = tuple(
        Job(
            code=f"J{number}",
            duration=(mode := instance.activities[number].modes[0]).duration,
            earliest=earliest[number],
            mandatory=True,
            crews={f"R{shop}": workers for shop, workers in enumerate(mode.demands) if workers},
        )
        for number in real
    )
    shops = tuple(
        Shop(code=f"R{n}", workforce=r.capacity) for n, r in enumerate(instance.resources)
    )
    days = sum(job.duration for job in jobs) + sum(max(link.min_lag, 0) for link in links)
    return Case(days=days + max(earliest.values()), jobs=jobs, shops=shops, links=tuple(links))


def ours(case: Case) -> Found:
    if contradictory_loops(case.links, case.job):
        return None, True
    answer = search(case, SECONDS, Depth.GOAL, Goal.SHORTEST)[0]
    return answer.schedule, answer.status in ("optimal", "infeasible")


def peer(case: Case) -> Found:
    if any(n > case.shop[shop].workforce for job in case.jobs for shop, n in job.crews.items()):
        # PyJobShop refuses such data, which is its way of saying that there is no schedule.
        return None, True
    model = pyjobshop.Model()
    shops = {shop.code: model.add_renewable(shop.workforce) for shop in case.shops}
    tasks = {job.code: model.add_task(earliest_start=job.earliest - 1) for job in case.jobs}
    for job in case.jobs:
        crews = [shops[shop] for shop in job.crews]
        model.add_mode(tasks[job.code], crews, job.duration, list(job.crews.values()))
    for link in case.links:
        add = model.add_start_before_start if link.type == "SS" else model.add_end_before_start
        add(tasks[link.predecessor], tasks[link.job], link.min_lag)
    result = model.solve(time_limit=SECONDS, display=False, num_workers=os.cpu_count())
    proven = result.status.name in ("OPTIMAL", "INFEASIBLE")
    if result.status.name not in ("OPTIMAL", "FEASIBLE"):
        return None, proven
    starts = {code: task.start + 1 for code, task in zip(tasks, result.best.tasks, strict=True)}
    require_valid(case, Schedule(starts))
    return Schedule(starts), proven


def projects(setting: Setting) -> Table:
    """Published projects, with 10 s for each"""
    folder = setting.psplib or CASES / "own-psplib"
    yield (
        "Set",
        "Solver",
        "Instances",
        "Best published answer",
        "Proven",
        "Sum of makespans",
        "Seconds",
    )
    answers = folder / "answers.csv"
    rows = csv.DictReader(answers.read_text("utf-8").splitlines()) if answers.exists() else ()
    published = {row["instance"]: int(row["upper"]) if row["upper"] else None for row in rows}
    sets = defaultdict(list)
    for path in sorted([*folder.glob("*.sm"), *folder.glob("*.sch")]):
        case = read_project(path)
        kind = "RCPSP/max" if path.suffix == ".sch" else "PSPLIB"
        sets[f"{kind} j{len(case.jobs)}"].append((path.name, case))
    solvers: dict[str, Callable[[Case], Found]] = {"cmavs": ours, "PyJobShop": peer}
    for title, instances in sorted(sets.items()):
        for name, solve in solvers.items():
            solve(read_project(CASES / "own-psplib/tiny_1.sm"))
            began, matched, proofs, total = monotonic(), 0, 0, 0
            for file, case in instances:
                schedule, proven = solve(case)
                makespan = score(case, schedule).finish_day if schedule else None
                matched += makespan == published.get(file, 0) and (proven or bool(makespan))
                proofs, total = proofs + proven, total + (makespan or 0)
            yield title, name, len(instances), matched, proofs, total, f"{monotonic() - began:.1f}"
