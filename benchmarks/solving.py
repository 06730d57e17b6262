"""How fast and how well cases are solved, beside the thesis's own MIP."""

import csv
from pathlib import Path
from threading import Event
from time import monotonic

from cmavs_gamspy import Case, db_build, load_case
from cmavs_gamspy.domain.checker import require_valid
from cmavs_gamspy.domain.goals import Aim
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.engines import default_engine, solve_and_check
from cmavs_gamspy.engines.clock import Clock
from cmavs_gamspy.engines.interface import Depth, Request, SearchProgress
from cmavs_gamspy.problem.open_work import OpenWork
from tests.support.exported import run_text

from .generator import generated_case, with_shares_and_final_states
from .measuring import APPENDIX, CASES, EXAMPLE, Setting, Table, command, search, spread

FULL_SIZE = ("thesis-139-roomy", "cmav-200-typical", "cmav-200-tight", "cmav-200-short")


def _best_known(name: str, column: str) -> float:
    rows = csv.DictReader((CASES / "best-known.csv").read_text("utf-8").splitlines())
    return next(float(row[column]) for row in rows if row["case"] == name)


def thesis(setting: Setting) -> Table:
    """Appendix A, as a whole process"""
    yield "Run", "Status", "Objective", "Finish day", "Seconds"
    shortest = ("--days", 75, "--ignore-latest", "--goal", "shortest")
    for options in [()] if setting.quick else [(), shortest]:
        runs = [
            command("solve", APPENDIX, *options, "--seed", seed, out=setting.scratch / "out")
            for seed in range(setting.seeds)
        ]
        worst = min((run.result for run in runs), key=lambda r: (r["status"], r["objective"]))
        figures = (worst["status"], f"{worst['objective']:.4f}", worst["finish_day"])
        name = " ".join(map(str, options)) or "default"
        yield name, *figures, spread([run.seconds for run in runs], ".1f")


def example_case(folder: Path) -> Case:
    return db_build(
        EXAMPLE / "db",
        EXAMPLE / "mafs.csv",
        history=EXAMPLE / "history.csv",
        events=EXAMPLE / "events.csv",
        recurring="each",
        start_date="2027-01-04",
        end_date="DEPARTURE",
        out=folder,
    ).case


def example(setting: Setting) -> Table:
    """The tutorial's boat with a 10 s limit, as a whole process"""
    yield "Jobs", "Value", "Runs that prove it", "Below its bound, %", "Deferred", "Seconds"
    folder, out = setting.scratch / "example", setting.scratch / "out"
    case = example_case(folder)
    limit, jobs = ("--time-limit", 2 if setting.quick else 10), len(case.whole_jobs(case.job))
    runs = [command("solve", folder, *limit, "--seed", n, out=out) for n in range(setting.seeds)]
    results = [run.result for run in runs]
    gaps = [100 * (1 - each["value"] / each["value_bound"]) for each in results]
    yield (
        jobs,
        spread([each["value"] for each in results], ",.0f"),
        f"{sum(gap < 1e-9 for gap in gaps)} of {len(runs)}",
        spread(gaps, ".3f"),
        spread([jobs - len(case.whole_jobs(each["starts"])) for each in results], "d"),
        spread([run.seconds for run in runs], ".1f"),
    )


def full_size(setting: Setting) -> Table:
    """Cases of full size"""
    yield (
        *("Case", "Value", "Search to prove it, s"),
        *("Start days over the reference at a 10 s limit, %", "Default run, s"),
    )
    for name in FULL_SIZE[: 1 if setting.quick else None]:
        case, out, seeds = load_case(CASES / name), setting.scratch / "out", range(setting.seeds)
        proofs = [search(case, 60, Depth.VALUE, seed=seed) for seed in seeds]
        value = min(score(case, answer.schedule).value for answer, _ in proofs if answer.schedule)
        proven = all(answer.status == "optimal" for answer, _ in proofs)
        limit = ("--time-limit", 1 if setting.quick else 10)
        runs = [command("solve", CASES / name, *limit, "--seed", n, out=out) for n in seeds]
        sums = [sum(run.result["starts"].values()) for run in runs]
        excess = [100 * (total / _best_known(name, "start_sum") - 1) for total in sums]
        if not setting.quick:
            runs = [command("solve", CASES / name, "--seed", n, out=out) for n in seeds]
        yield (
            name,
            f"{value:.2f}",
            spread([seconds for _, seconds in proofs], ".1f") if proven else "not proven",
            spread(excess, "+.1f"),
            spread([run.seconds for run in runs], ".1f"),
        )


def shares_and_final_states(setting: Setting) -> Table:
    """With shares of a worker, and every condition to end inactive"""
    yield "Case", "Jobs that are shares", "Value", "Search to prove it, s"
    cases = {name: load_case(CASES / name) for name in FULL_SIZE[1:]}
    cases |= {f"generated-200-{n}": generated_case(seed=n) for n in (1, 2)}
    for name, whole in (
        {"generated-12": generated_case(12, 12)} if setting.quick else cases
    ).items():
        case = with_shares_and_final_states(whole)
        proofs = [search(case, 60, Depth.VALUE, seed=seed) for seed in range(setting.seeds)]
        value = min(score(case, answer.schedule).value for answer, _ in proofs if answer.schedule)
        proven = all(answer.status == "optimal" for answer, _ in proofs)
        seconds = spread([seconds for _, seconds in proofs], ".1f") if proven else "not proven"
        shares = sum(job != whole.job[job.code] for job in case.jobs)
        yield name, shares, f"{value:.2f}", seconds


def against_the_mip(setting: Setting) -> Table:
    """Beside the thesis's MIP: the exported GAMS text on HiGHS, with a 0.1% gap and 60 s"""
    yield "Case", "Its objective", "Seconds for cmavs to beat it", "Times sooner"
    if setting.quick:
        cases, limit = {"generated-12": generated_case(12, 12)}, 1
    else:
        cases, limit = {name: load_case(CASES / name) for name in FULL_SIZE}, 60
    for name, case in cases.items():
        theirs = run_text(case, limit, gap=0.001).schedule(case)
        if theirs is None:
            yield name, "no schedule", "", ""
            continue
        require_valid(case, theirs)
        objective = score(case, theirs).objective
        times = [_seconds_to_pass(case, objective, seed) for seed in range(setting.seeds)]
        yield (
            name,
            f"{objective:.2f}",
            spread(times, ".2f"),
            spread([limit / t for t in times], ".0f"),
        )


def _seconds_to_pass(case: Case, objective: float, seed: int) -> float:
    search(generated_case(5, 10), 1, Depth.VALID)
    stop, began, passed = Event(), monotonic(), []

    def watch(progress: SearchProgress) -> None:
        if progress.schedule and score(case, progress.schedule).objective >= objective - 1e-9:
            passed.append(monotonic() - began)
            stop.set()

    request = Request(clock=Clock(60, stop), seed=seed, progress=watch)
    watch(
        SearchProgress(
            Aim.TIES, solve_and_check(default_engine, OpenWork(case), request).schedule, None
        )
    )
    return min(passed, default=float("inf"))
