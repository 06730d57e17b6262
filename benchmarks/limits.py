"""Whether a run keeps to its time limit: when it is large, and when the machine is busy."""

import os
import subprocess
import sys
from contextlib import ExitStack
from itertools import pairwise
from random import Random
from time import monotonic

from cmavs_gamspy import Case, Job, Link, Shop, risk, solve, write_result
from cmavs_gamspy.overruns.total_float import floats_of

from .families import FRESH
from .measuring import CASES, Setting, Table, command, spread

LINK_KINDS = (("FS", 0), ("FS", -2), ("SS", 0), ("SS", -1), ("FF", 0), ("SF", 0))
BUSY_PROCESSES_PER_CORE = 4


def time_limits(setting: Setting) -> Table:
    """The time limit, as a whole process"""
    yield "Case", "Limit, s", "Process, s", "Memory, MB"
    limits = {"cmav-200-overloaded": (1, 5), "overhaul-2000": (3, 10, 30)}
    for name, seconds in limits.items():
        for limit in () if setting.quick else seconds:
            run = command("solve", CASES / name, "--time-limit", limit, out=setting.scratch / "out")
            yield name, limit, f"{run.seconds:.1f}", f"{run.megabytes or 0:.0f}"


def _linked_case(count: int, share_with_max_lag: float) -> Case:
    random, shops = Random(FRESH), [f"S{n}" for n in range(20)]
    jobs = (
        Job(
            code=f"J{n}",
            priority=random.randint(1, 4),
            duration=random.randint(1, 4),
            crews={shop: random.choice((1, 0.5, 0.2)) for shop in random.sample(shops, 2)},
        )
        for n in range(count)
    )
    links = (
        Link(
            job=f"J{n}",
            predecessor=f"J{random.randrange(n)}",
            type=kind,
            min_lag=lag,
            max_lag=60 if random.random() < share_with_max_lag else None,
        )
        for n in range(1, count, 2)
        for kind, lag in [random.choice(LINK_KINDS)]
    )
    staffed = tuple(Shop(code=shop, workforce=count // 1000 + 1) for shop in shops)
    return Case(days=300, jobs=tuple(jobs), shops=staffed, links=tuple(links))


def many_jobs(setting: Setting) -> Table:
    """Links of all types, with a 5 s limit"""
    yield "Jobs", "Maximum lags", "Process, s", "Writing, s", "Float, s", "500 simulated runs, s"
    sizes = [(20, 0.3)] if setting.quick else [(2500, 0), (10_000, 0), (2500, 0.3), (10_000, 0.3)]
    for count, share in sizes:
        case, out, limit = (
            _linked_case(count, share),
            setting.scratch / "out",
            0.5 if setting.quick else 5,
        )
        run = command("solve", setting.saved(case, "case"), "--time-limit", limit, out=out)
        result = solve(case, time_limit=limit)
        assert result.schedule
        times = [monotonic()]
        write_result(result, out)
        times.append(monotonic())
        floats_of(case, result.schedule)
        times.append(monotonic())
        risk(case, schedule=result.schedule, runs=500)
        seconds = (f"{end - began:.1f}" for began, end in pairwise([*times, monotonic()]))
        yield count, f"{share:.0%} of links", f"{run.seconds:.1f}", *seconds


def busy_machine(setting: Setting) -> Table:
    """Ten mandatory jobs that just fit, with a 2 s limit, while all cores are busy"""
    yield "Other programs", "Runs with a schedule", "Seconds"
    # These fill two workers' days exactly, in a way that a greedy pass misses.
    days = (7, 7, 6, 6, 5, 5, 4, 4, 4, 2)
    jobs = (
        Job(code=f"J{n}", duration=d, mandatory=True, crews={"S": 1}) for n, d in enumerate(days)
    )
    case = Case(days=sum(days) // 2, jobs=tuple(jobs), shops=(Shop(code="S", workforce=2),))
    folder, out = setting.saved(case, "case"), setting.scratch / "out"
    count = 0 if setting.quick else BUSY_PROCESSES_PER_CORE * (os.cpu_count() or 1)
    with ExitStack() as others:
        for _ in range(count):
            busy = others.enter_context(
                subprocess.Popen([sys.executable, "-c", "while True: pass"])
            )
            others.callback(busy.kill)
        runs = [command("solve", folder, "--time-limit", 2, out=out) for _ in range(setting.seeds)]
    found = sum(bool(run.result["starts"]) for run in runs)
    yield count, f"{found} of {len(runs)}", spread([run.seconds for run in runs], ".1f")
