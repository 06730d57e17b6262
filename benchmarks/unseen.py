"""The engine on cases that it was not tuned on: beside a plain model, and beside longer runs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random
from statistics import median
from time import monotonic

from cmavs_gamspy import Case, reschedule, solve
from cmavs_gamspy.domain.case_variants import with_jobs
from cmavs_gamspy.domain.checker import require_valid
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.engines import Clock, Depth
from cmavs_gamspy.engines.cpsat.objectives import Objectives
from cmavs_gamspy.engines.cpsat.solver import SolverPool
from cmavs_gamspy.engines.cpsat.subproblem import whole_problem
from cmavs_gamspy.problem.lowering import Lowering
from cmavs_gamspy.problem.open_work import OpenWork

from .families import FAMILIES, TINY, Family
from .measuring import CASES, Setting, Table, command, search, spread

# The search was tuned on seeds 1 to 5.
FRESH = 2001
HEADER = (
    *("Family", "Value short of the best, %", "Start days over the best's, %"),
    *("Below the bound, %", "Value over the peer's, %", "Process, s", "Memory, MB"),
)


@dataclass(frozen=True)
class Figures:
    value: float
    start_days: int


def families(setting: Setting) -> Table:
    """Families of 200 jobs, at a 10 s limit"""
    yield HEADER
    for name in ["tiny"] if setting.quick else ["typical", "tight", "overloaded", "budget"]:
        yield name, *_family_row(setting, FAMILIES.get(name, TINY), 0.1 if setting.quick else 10)


def large_family(setting: Setting) -> Table:
    """The family of 1,500 jobs, at a 40 s limit"""
    yield HEADER
    if not setting.quick:
        yield "large", *_family_row(setting, FAMILIES["large"], 40, with_peer=False)


def _family_row(
    setting: Setting, family: Family, limit: float, with_peer: bool = True
) -> list[str]:
    rows, peers = [], []
    for seed in range(FRESH, FRESH + setting.seeds):
        case, out = family.case(seed), setting.scratch / "out"
        run = command("solve", setting.saved(case, "case"), "--time-limit", limit, out=out)
        ours = Figures(run.result["value"], sum(run.result["starts"].values()))
        bound, found = run.result["value_bound"], [ours]
        found += _longer_runs(case, setting.longer * limit)
        # No peer can pass a value that is proven.
        if with_peer and (setting.quick or ours.value < bound - 1e-6):
            found.append(_peer(case, 10 * limit))
            peers.append(100 * (ours.value / found[-1].value - 1) if found[-1].value else 100)
        best = max(found, key=lambda each: (round(each.value, 6), -each.start_days))
        shares = (1 - ours.value / best.value, ours.start_days / best.start_days - 1)
        percents = (100 * share for share in (*shares, 1 - ours.value / bound))
        rows.append((*percents, run.seconds, run.megabytes or 0))
    short, over, gap, seconds, memory = map(list, zip(*rows, strict=True))
    peer = spread(peers, "+.1f") if peers else "ours is proven" if with_peer else "not run"
    figures = (spread(short, ".2f"), spread(over, "+.1f"), spread(gap, ".2f"), peer)
    return [*figures, spread(seconds, ".1f"), f"{max(memory):.0f}"]


def _longer_runs(case: Case, seconds: float) -> Iterator[Figures]:
    """A search that stops early is followed by another, until the time is used."""
    end, seed = monotonic() + seconds, 0
    while (left := end - monotonic()) > seconds / 20:
        if schedule := search(case, left, Depth.GOAL, seed=(seed := seed + 1))[0].schedule:
            yield Figures(score(case, schedule).value, sum(schedule.starts.values()))


def _peer(case: Case, seconds: float) -> Figures:
    """One model of the value alone, with no first schedule, on 8 workers with stock settings."""
    lowering = Lowering(OpenWork(case))
    objectives = Objectives(lowering.problem)
    found = SolverPool(lowering.problem).minimise(
        objectives.value,
        whole_problem(lowering.windows),
        caps=objectives.budget,
        hint=None,
        clock=Clock(seconds),
        settings={"num_workers": 8},
    )
    if found.solution is None:
        return Figures(0, 0)
    require_valid(case, schedule := lowering.schedule(found.solution))
    return Figures(score(case, schedule).value, sum(schedule.starts.values()))


def dragging(setting: Setting) -> Table:
    """One job pinned 3 to 10 days later, and the rest replanned with a 1.7 s limit"""
    yield "Family", "Other jobs moved or dropped", "Value lost", "Pins that cannot hold", "Seconds"
    for name in ["tiny"] if setting.quick else ["typical", "tight", "overloaded", "budget"]:
        case, random = FAMILIES.get(name, TINY).case(FRESH), Random(0)
        plan, tries = solve(case, time_limit=10), 1 if setting.quick else 5
        assert plan.schedule and plan.score
        starts, moved, lost, seconds = plan.schedule.starts, [], [], []
        roomy = [job for job, day in starts.items() if day + 3 <= (case.job[job].latest or 0)]
        for job in map(case.job.__getitem__, random.sample(roomy, tries)):
            pin = min(starts[job.code] + random.randint(3, 10), job.latest or case.days)
            began = monotonic()
            new = reschedule(with_jobs(case, replace(job, pin=pin)), plan, 1, time_limit=1.7)
            seconds.append(monotonic() - began)
            if new.schedule and new.score:
                moved.append(sum(new.schedule.starts.get(j) != d for j, d in starts.items()) - 1)
                lost.append(plan.score.value - new.score.value)
        if moved:
            figures = (spread(moved, ".0f"), f"{median(lost):.1f} (at most {max(lost):.1f})")
            yield name, *figures, f"{tries - len(moved)} of {tries}", spread(seconds, ".1f")


def time_limits(setting: Setting) -> Table:
    """The time limit, as a whole process"""
    yield "Case", "Limit, s", "Process, s", "Memory, MB"
    limits = {"cmav-200-overloaded": (1, 5), "overhaul-2000": (3, 10, 30)}
    for name, seconds in limits.items():
        for limit in () if setting.quick else seconds:
            run = command("solve", CASES / name, "--time-limit", limit, out=setting.scratch / "out")
            yield name, limit, f"{run.seconds:.1f}", f"{run.megabytes or 0:.0f}"
