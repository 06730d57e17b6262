"""The command that plans again in mid-availability."""

from pathlib import Path
from typing import Annotated

from typer import Option

from .arguments import (
    Beside,
    CasePath,
    DateOrder,
    Days,
    Details,
    Encoding,
    IgnoreLatest,
    Out,
    ProgressFile,
    Repeatable,
    Seed,
    TimeLimit,
    condition_states,
    other_boats,
)
from .console import finish_with
from .live_progress import terminal_monitor


def reschedule(
    case_path: CasePath,
    baseline: Annotated[Path, Option(metavar="SCHEDULE", help="The plan in use.")],
    day: Annotated[
        str,
        Option(metavar="DATE", help="The day after the status date, as a date or a day number."),
    ],
    out: Out,
    progress: ProgressFile = None,
    condition: Annotated[
        list[str] | None,
        Option(
            metavar="CODE=STATE",
            help="A ship condition's state on the status date. May be repeated.",
        ),
    ] = None,
    apply: Annotated[
        bool, Option("--apply", help="Write the Project file's edits into the case, and use them.")
    ] = False,
    reoptimise: Annotated[
        bool,
        Option(
            "--reoptimize", "--reoptimise", help="Look for the best plan, however many jobs move."
        ),
    ] = False,
    set_baseline: Annotated[
        bool, Option("--set-baseline", help="Make the new plan the baseline.")
    ] = False,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
    beside: Beside = None,
    time_limit: TimeLimit = 60,
    seed: Seed = 0,
    repeatable: Repeatable = False,
    encoding: Encoding = None,
    date_order: DateOrder = None,
    details: Details = False,
) -> None:
    """Update the plan with progress, moving as few jobs as possible."""
    from ..workflows.schedules.reschedule import reschedule

    with terminal_monitor() as monitor:
        result = reschedule(
            case_path,
            baseline,
            day,
            conditions=condition_states(condition),
            progress=progress,
            apply=apply,
            reoptimise=reoptimise,
            set_baseline=set_baseline,
            days=days,
            ignore_latest=ignore_latest,
            beside=other_boats(beside),
            time_limit=time_limit,
            seed=seed,
            repeatable=repeatable,
            encoding=encoding,
            date_order=date_order,
            out=out,
            monitor=monitor,
        )
    finish_with(result, details)
