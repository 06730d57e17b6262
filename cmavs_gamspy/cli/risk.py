"""The command that says how likely a plan is to end in time."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from ..domain.phrases import one_line
from ..results.wording.risk import (
    basis_lines,
    driver_lines,
    risk_figures,
    risk_verdict,
    shop_lines,
    sourced,
)
from .arguments import CasePath, Days, IgnoreLatest, Out, TimeLimit
from .console import COMMAND, Exit, say, say_figures, say_list, say_result, say_written
from .live_progress import terminal_monitor


def _share(text: str | float) -> float:
    try:
        return float(str(text).removesuffix("%")) / (100 if str(text).endswith("%") else 1)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a share. Write it as 0.25 or 25%.") from None


def risk(
    case_path: CasePath,
    out: Out,
    schedule: Annotated[
        Path | None, Option(metavar="FILE", help="Assess this schedule, not a new one.")
    ] = None,
    runs: Annotated[int, Option(metavar="N", help="How many times to simulate it.")] = 2000,
    seed: Annotated[int, Option(metavar="N", help="Varies the random durations.")] = 0,
    unplanned: Annotated[
        float,
        Option(metavar="SHARE", parser=_share, help="Growth work, as 0.25 or 25%."),
    ] = 0,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
    time_limit: TimeLimit = 60,
) -> None:
    """Say how likely a plan is to finish on time, and which work decides it."""
    from ..workflows.schedules.risk import NoScheduleError, risk

    try:
        with terminal_monitor() as monitor:
            found = risk(
                case_path,
                schedule=schedule,
                runs=runs,
                seed=seed,
                unplanned=unplanned,
                days=days,
                ignore_latest=ignore_latest,
                time_limit=time_limit,
                out=out,
                monitor=monitor,
            )
    except NoScheduleError as error:
        say_result(error.result)
        raise typer.Exit(Exit.NO) from None
    say(f"{one_line(found.case.name) or 'Risk'}: {risk_verdict(found)}")
    say_figures(risk_figures(found))
    say_list(f"{sourced('Jobs that drive the finish', found)}:", driver_lines(found))
    say_list(f"{sourced('Shops that drive the finish', found)}:", shop_lines(found))
    say()
    if schedule is None:
        say("These figures are for a new schedule. To assess your own, add --schedule.")
    for line in basis_lines(found, COMMAND):
        say(line)
    if found.written:
        say_written(found.written)
