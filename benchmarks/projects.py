"""PSPLIB, RCPSP/max and MPLIB projects, and shop calendars, beside PyJobShop."""

import csv
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from time import monotonic
from typing import Any

import psplib

from cmavs_gamspy import Case, Job, Link, Shop
from cmavs_gamspy.domain.case import MOST_DAYS
from cmavs_gamspy.domain.goals import Goal
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.domain.time_lags import contradictory_loops
from cmavs_gamspy.engines.interface import Depth

from .families import FAMILIES, FRESH, TINY
from .measuring import CASES, Setting, Table, command, search
from .peers import Found, py_job_shop

SECONDS = 10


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
    jobs = tuple(_job(number, instance.activities[number], earliest[number]) for number in real)
    days = sum(job.duration for job in jobs) + sum(max(link.min_lag, 0) for link in links)
    return Case(
        days=days + max(earliest.values()), jobs=jobs, shops=_shops(instance), links=tuple(links)
    )


def read_portfolio(path: Path) -> Case:
    """An MPLIB file: several projects that share their shops. Dummy jobs are dropped."""
    instance = psplib.parse(path, instance_format="mplib")
    real = {n: each for n, each in enumerate(instance.activities) if each.modes[0].duration}
    released = {n: each.release_date for each in instance.projects for n in each.activities}
    jobs = (_job(number, each, released[number] + 1) for number, each in real.items())
    links = (
        Link(job=f"J{other}", predecessor=f"J{number}")
        for number, each in real.items()
        for other in filter(real.__contains__, each.successors)
    )
    return Case(days=MOST_DAYS, jobs=tuple(jobs), shops=_shops(instance), links=tuple(links))


def _job(number: int, activity: Any, earliest: int) -> Job:
    mode = activity.modes[0]
    crews = {f"R{shop}": workers for shop, workers in enumerate(mode.demands) if workers}
    return Job(
        code=f"J{number}", duration=mode.duration, earliest=earliest, mandatory=True, crews=crews
    )


def _shops(instance: Any) -> tuple[Shop, ...]:
    return tuple(Shop(code=f"R{n}", workforce=r.capacity) for n, r in enumerate(instance.resources))


def ours(case: Case, seconds: float) -> Found:
    if contradictory_loops(case.links, case.job):
        return None, True
    answer = search(case, seconds, Depth.GOAL, Goal.SHORTEST)[0]
    return answer.schedule, answer.status in ("optimal", "infeasible")


def portfolios(setting: Setting) -> Table:
    """MPLIB with `--goal shortest` and 20 s, as a whole process, beside PyJobShop"""
    yield "Instance", "Published", "cmavs", "Over it, %", "Seconds", "Memory, MB", "PyJobShop"
    folder, seconds = setting.mplib or CASES / "own-mplib", 1 if setting.quick else 20
    for row in csv.DictReader((folder / "answers.csv").read_text("utf-8").splitlines()):
        case, published = read_portfolio(folder / row["instance"]), int(row["makespan"])
        options = ("--goal", "shortest", "--time-limit", seconds, "--seed", FRESH)
        run = command("solve", setting.saved(case, "case"), *options, out=setting.scratch / "out")
        finish, theirs = run.result["finish_day"], py_job_shop(case, seconds)[0]
        yield (
            *(row["instance"], published, finish, f"{100 * (finish / published - 1):+.2f}"),
            *(f"{run.seconds:.1f}", f"{run.megabytes or 0:.0f}"),
            score(case, theirs).finish_day if theirs else "no schedule",
        )


def calendars(setting: Setting) -> Table:
    """Shop calendars, packages and optional jobs, with 10 s, beside PyJobShop"""
    yield "Seed", "Jobs", "Value, cmavs", "Value, PyJobShop", "Ours over theirs, %"
    family, seconds = (TINY, 1) if setting.quick else (FAMILIES["overloaded"], SECONDS)
    for seed in range(FRESH, FRESH + setting.seeds):
        # PyJobShop has no ship conditions.
        case = replace(family, conditions=0, waterfront=True).case(seed)
        found = (search(case, seconds, Depth.VALUE)[0].schedule, py_job_shop(case, seconds)[0])
        own, theirs = (score(case, each).value if each else 0 for each in found)
        ahead = f"{100 * (own / theirs - 1):+.1f}" if theirs else "no schedule"
        yield seed, len(case.jobs), f"{own:,.0f}", f"{theirs:,.0f}", ahead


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
    for title, instances in sorted(sets.items()):
        for name, solve in {"cmavs": ours, "PyJobShop": py_job_shop}.items():
            solve(read_project(CASES / "own-psplib/tiny_1.sm"), SECONDS)
            began, matched, proofs, total = monotonic(), 0, 0, 0
            for file, case in instances:
                schedule, proven = solve(case, SECONDS)
                makespan = score(case, schedule).finish_day if schedule else None
                matched += makespan == published.get(file, 0) and (proven or bool(makespan))
                proofs, total = proofs + proven, total + (makespan or 0)
            yield title, name, len(instances), matched, proofs, total, f"{monotonic() - began:.1f}"
