"""Commands that make or check a schedule."""

import typer

from ..domain.goals import Goal, Status
from ..domain.result import Result
from ..results.wording.proof import solver_figures
from ..results.wording.summary import headline
from ..workflows.choices import EngineName
from .arguments import (
    Beside,
    CasePath,
    Days,
    Details,
    EngineChoice,
    GoalChoice,
    IgnoreLatest,
    Out,
    Repeatable,
    SchedulePath,
    Seed,
    Solver,
    SolverOptions,
    TimeLimit,
    other_boats,
    solver_options,
)
from .console import Exit, finish_with, say, say_breaches, say_figures
from .live_progress import terminal_monitor


def solve(
    case_path: CasePath,
    out: Out,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
    beside: Beside = None,
    goal: GoalChoice = Goal.VALUE,
    time_limit: TimeLimit = 60,
    seed: Seed = 0,
    repeatable: Repeatable = False,
    engine: EngineChoice = EngineName.CPSAT,
    solver: Solver = None,
    solver_option: SolverOptions = None,
    details: Details = False,
) -> None:
    """Schedule a case, and write the chart and the file for Project."""
    from ..workflows.schedules.solve import solve

    with terminal_monitor() as monitor:
        result = solve(
            case_path,
            days=days,
            ignore_latest=ignore_latest,
            beside=other_boats(beside),
            goal=goal,
            time_limit=time_limit,
            seed=seed,
            repeatable=repeatable,
            engine=engine,
            solver=solver,
            solver_options=solver_options(solver_option),
            out=out,
            monitor=monitor,
        )
    finish_with(result, details)


def check(
    case_path: CasePath,
    schedule: SchedulePath,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
) -> None:
    """List every rule that a schedule breaks, and score it."""
    from ..workflows.schedules.check import check_schedule

    with terminal_monitor() as monitor:
        checked = check_schedule(case_path, schedule, days, ignore_latest, monitor)
    if checked.breaches:
        say_breaches(checked.breaches)
    else:
        say(f"{schedule} keeps every rule of the case.")
    scored = Result(case=checked.case, status=Status.UNKNOWN, schedule=checked.schedule)
    say_figures([*headline(scored), *solver_figures(scored)])
    if checked.breaches:
        raise typer.Exit(Exit.NO)


def report(
    case_path: CasePath,
    schedule: SchedulePath,
    out: Out,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
    details: Details = False,
) -> None:
    """Check a schedule made elsewhere, and write the chart and the file for Project."""
    from ..workflows.schedules.check import report

    with terminal_monitor() as monitor:
        result = report(
            case_path, schedule, days=days, ignore_latest=ignore_latest, out=out, monitor=monitor
        )
    finish_with(result, details)
