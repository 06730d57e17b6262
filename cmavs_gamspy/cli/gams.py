"""Commands for those who run GAMS."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from ..domain.phrases import count, listed
from ..results.wording.cell_changes import change_words
from .arguments import (
    CasePath,
    Days,
    Details,
    GamsPath,
    IgnoreLatest,
    Out,
    Solver,
    SolverOptions,
    solver_options,
)
from .console import Exit, finish_with, say, say_list, say_moved_aside, shell_word, sizes
from .live_progress import terminal_monitor

app = typer.Typer(help="Work with GAMS itself.", no_args_is_help=True, rich_markup_mode=None)


@app.command()
def export(
    case_path: CasePath,
    out: Out,
    schedule: Annotated[
        Path | None,
        Option(metavar="FILE", help="A result of reschedule, whose past GAMS keeps."),
    ] = None,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
) -> None:
    """Write a folder that `gams cmavs.gms` runs with no Python. Needs no licence."""
    from ..workflows.gams.export import gams_export

    with terminal_monitor() as monitor:
        done = gams_export(
            case_path,
            out,
            schedule=schedule,
            days=days,
            ignore_latest=ignore_latest,
            monitor=monitor,
        )
    fits = "fits" if done.size.fits(done.demo_limit) else "does not fit"
    say(f"Wrote cmavs.gms and its data to {out}")
    if done.status_date:
        begun = f"with the starts of the {count(len(done.begun), 'job')} begun by then"
        say(f"The days up to {done.status_date} are fixed, {begun}. GAMS plans the rest.")
    say(
        f"The model has {done.size}. "
        f"It {fits} a demo licence, which allows {done.demo_limit:,} of each."
    )
    if done.relabelled:
        say(f"GAMS knows {count(done.relabelled, 'code')} by another label: see labels.csv.")
    say_moved_aside(done.written)
    if jobs := done.startless:
        say(f"GAMS will find no schedule, as these required jobs cannot fit: {listed(jobs)}.")
    say("In that folder, run: gams cmavs.gms")
    paths = " ".join(map(shell_word, (case_path, out / "schedule.csv")))
    back = f"cmavs report {paths} --out result {done.overrides}"
    say(f"Then, from here: {back.strip()}", wrap=False)


@app.command()
def run(
    case_path: CasePath,
    out: Out,
    gams: GamsPath = None,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
    solver: Solver = None,
    solver_option: SolverOptions = None,
    gap: Annotated[float, Option(metavar="SHARE", help="Stop this near the bound.")] = 0,
    time_limit: Annotated[float, Option(metavar="S", help="Seconds for the solver.")] = 60,
    include: Annotated[
        Path | None, Option(metavar="FILE", help="Equations of your own, in GAMS.")
    ] = None,
    details: Details = False,
) -> None:
    """Run your own GAMS on a case, and write the chart and the file for Project."""
    from ..workflows.gams.run import GAMS_FOLDER, gams_run

    with terminal_monitor() as monitor:
        result = gams_run(
            case_path,
            out,
            gams=gams,
            days=days,
            ignore_latest=ignore_latest,
            solver=solver,
            solver_options=solver_options(solver_option),
            gap=gap,
            time_limit=time_limit,
            include=include,
            monitor=monitor,
        )
    say()
    say(f"The model, its data and its listing are in {out / GAMS_FOLDER}")
    finish_with(result, details)


@app.command("import")
def import_(
    folder: Annotated[
        Path,
        Argument(
            metavar="RUN", help="An exported folder, a data folder, or the --out folder of a run."
        ),
    ],
    out: Annotated[Path, Option(metavar="CASE", help="The folder or workbook to write.")],
    days: Days = None,
) -> None:
    """Make a case of an exported folder's tables, as you have edited them."""
    from ..workflows.gams.import_tables import gams_import

    with terminal_monitor() as monitor:
        imported = gams_import(folder, out, days=days, monitor=monitor)
    say_moved_aside(imported.written)
    say(f"Wrote {out}: {sizes(imported.case)}.")
    say_list("What changed:", map(change_words, imported.changes or ()), most=40)


def doctor(
    case_path: Annotated[
        Path | None,
        typer.Argument(metavar="[CASE]", help="Also see whether the licence allows this case."),
    ] = None,
    gams: GamsPath = None,
) -> None:
    """Show versions, solve a tiny case, and say whether your GAMS and GAMSPy can run."""
    from ..workflows.doctor import doctor

    with terminal_monitor() as monitor:
        found = doctor(case_path, gams=gams, monitor=monitor)
    for name, version in found.versions.items():
        say(f"{name:<14}{version or 'not installed'}")
    say()
    for error in found.errors or ["The default engine works: it solved a case of three jobs."]:
        say(error)
    say("The default engine needs no licence, nor does `cmavs gams export`.")
    say(found.fast_search)
    for line in found.gams:
        say(line)
    if found.errors:
        raise typer.Exit(Exit.NO_ENGINE)
