"""Commands for those who run GAMS."""

from pathlib import Path
from typing import Annotated

import typer

from ..domain.words import count, listed
from .arguments import CasePath, Days, IgnoreLatest, Out
from .console import noting, say

LIBRARIES = ("cmavs-gamspy", "ortools", "gamspy", "gamspy_base")

app = typer.Typer(help="Work with GAMS itself.", no_args_is_help=True, rich_markup_mode=None)


@app.command()
def export(
    case_path: CasePath, out: Out, days: Days = None, ignore_latest: IgnoreLatest = False
) -> None:
    """Write a folder that `gams cmavs.gms` runs with no Python. Needs no licence."""
    from ..cases.reader import read_case
    from ..engines.gams.data import DEMO_LIMIT, mip_size, startless
    from ..engines.gams.export import WRITTEN_BY_GAMS, changed_labels, export_files
    from ..options import make_overrides
    from ..outputs.folder import OLDER, write_folder
    from ..tables.delimited import csv_bytes

    overrides = make_overrides(days, ignore_latest)
    with noting() as reading:
        case = overrides.apply(read_case(case_path, reading))
    changed = changed_labels(case)
    files = export_files(case) | {"labels.csv": csv_bytes([("kind", "label", "code"), *changed])}
    stale = any((out / name).exists() for name in WRITTEN_BY_GAMS)
    write_folder(files, out, WRITTEN_BY_GAMS)
    size = mip_size(case)
    fits = "fits" if size.fits(DEMO_LIMIT) else "does not fit"
    say(f"Wrote cmavs.gms and its data to {out}")
    say(f"The model has {size}. It {fits} a demo licence, which allows {DEMO_LIMIT:,} of each.")
    if changed:
        say(f"GAMS knows {count(len(changed), 'code')} by another label: see labels.csv.")
    if stale:
        say(f"The last run's schedule is now in {out / OLDER}")
    if jobs := startless(case):
        say(f"GAMS will find it infeasible: no start day is open to mandatory {listed(jobs)}.")
    say("In that folder, run: gams cmavs.gms")
    back = f"cmavs report {case_path} {out / 'schedule.csv'} --out result {overrides}"
    say(f"Then, from here: {back.strip()}")


def doctor(
    case_path: Annotated[
        Path | None,
        typer.Argument(metavar="[CASE]", help="Also see whether the licence allows this case."),
    ] = None,
) -> None:
    """Show versions, and whether the GAMS engine can run."""
    import platform
    from importlib.metadata import distributions

    from ..cases.reader import read_case
    from ..engines.gams.engine import diagnosis

    with noting() as reading:
        case = read_case(case_path, reading) if case_path else None
    say(f"{'Python':<14}{platform.python_version()} on {platform.system()}")
    for name in LIBRARIES:
        say(f"{name:<14}{next((d.version for d in distributions(name=name)), 'not installed')}")
    say()
    say("The default engine needs no licence, nor does `cmavs gams export`.")
    for line in diagnosis(case):
        say(line)
