"""Commands that make or check a schedule."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

import typer

from ..domain.outcome import Goal, Status
from ..domain.result import Result
from ..engines.interface import EngineName
from .arguments import (
    CasePath,
    Days,
    EngineChoice,
    GoalChoice,
    IgnoreLatest,
    Out,
    Repeatable,
    SchedulePath,
    Seed,
    Solver,
    TimeLimit,
)
from .console import Exit, noting, say, say_breaches, say_figures, say_result, say_written


def solve(
    case_path: CasePath,
    out: Out,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
    goal: GoalChoice = Goal.VALUE,
    time_limit: TimeLimit = 60,
    seed: Seed = 0,
    repeatable: Repeatable = False,
    engine: EngineChoice = EngineName.CPSAT,
    solver: Solver = None,
) -> None:
    """Schedule a case, and write the chart and the file for Project."""
    from ..cases.reader import read_case
    from ..options import make_engine, make_overrides, make_request
    from ..planning.solve import solve_case
    from .watching import stop_on_interrupt, watched

    overrides = make_overrides(days, ignore_latest)
    with noting() as reading:
        case = overrides.apply(read_case(case_path, reading))
    guard_inputs([case_path], out)
    chosen_engine = make_engine(engine, solver)
    request = make_request(goal, time_limit, seed, repeatable)
    with stop_on_interrupt(request.clock.stop):
        with watched(case, request) as request:
            result = replace(solve_case(case, request, chosen_engine), overrides=overrides)
        publish(result, out)


def check(
    case_path: CasePath,
    schedule: SchedulePath,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
) -> None:
    """List every rule that a schedule breaks, and score it."""
    from ..cases.reader import read_case
    from ..intake import check_file
    from ..options import make_overrides

    with noting() as reading:
        overrides = make_overrides(days, ignore_latest)
        checked = check_file(read_case(case_path, reading), schedule, overrides, reading)
    if checked.breaches:
        say_breaches(checked.breaches)
    else:
        say(f"{schedule} keeps every rule.")
    say_figures(Result(case=checked.case, status=Status.UNKNOWN, schedule=checked.schedule))
    if checked.breaches:
        raise typer.Exit(Exit.NO)


def report(
    case_path: CasePath,
    schedule: SchedulePath,
    out: Out,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
) -> None:
    """Check a schedule made elsewhere, and write the chart and the file for Project."""
    from ..cases.reader import read_case
    from ..intake import check_file
    from ..options import make_overrides

    guard_inputs([case_path, schedule], out)
    with noting() as reading:
        overrides = make_overrides(days, ignore_latest)
        checked = check_file(read_case(case_path, reading), schedule, overrides, reading)
    publish(checked.result(), out)


def guard_inputs(inputs: Iterable[Path], out: Path) -> None:
    from ..outputs.folder import REMAINDER, RESULT_FILES
    from ..tables.files import refuse_to_overwrite

    refuse_to_overwrite(inputs, [out / REMAINDER, *(out / name for name in RESULT_FILES)])


def publish(result: Result, out: Path, more: Mapping[str, bytes] | None = None) -> None:
    from ..outputs.folder import OLDER, RESULT_FILES, result_files, write_folder

    files = {**result_files(result), **(more or {})}
    stale = any((out / name).exists() for name in RESULT_FILES if name not in files)
    try:
        written = write_folder(files, out, RESULT_FILES)
    finally:
        say_result(result)
    say_written(out, written)
    if stale:
        say(f"The last run's files are now in {out / OLDER}")
    if result.schedule is None:
        raise typer.Exit(Exit.NO)
