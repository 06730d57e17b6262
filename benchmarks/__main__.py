import compileall
import tempfile
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

import cmavs_gamspy
from cmavs_gamspy.engines import Clock
from cmavs_gamspy.engines.fast_search import FAST_SEARCH

from . import first_run, limits, projects, risk, running, solving, tasks, unseen, workbench
from .families import FAMILIES
from .measuring import Setting

SECTIONS = {
    section.__name__: section
    for section in (
        *(solving.thesis, solving.example, solving.full_size, solving.shares_and_final_states),
        *(unseen.families, first_run.first_run, first_run.exits),
        *(unseen.quick_updates, limits.time_limits, limits.many_jobs, limits.busy_machine),
        *(projects.portfolios, projects.calendars, solving.against_the_mip),
        *(projects.projects, tasks.around_the_search, tasks.questions, running.updates),
        *(risk.risk_speed, risk.safest, risk.pessimism),
        *(workbench.workbench, tasks.lists, tasks.database, tasks.suggestions),
    )
}


def main(
    only: Annotated[list[str] | None, Option(help=f"One of: {', '.join(SECTIONS)}.")] = None,
    psplib: Annotated[Path | None, Option(help="A folder of .sm and .sch files.")] = None,
    mplib: Annotated[Path | None, Option(help="A folder of MPLIB files.")] = None,
    texts: Annotated[Path | None, Option(help="A CSV with the columns cleaned and typed.")] = None,
    seeds: Annotated[int, Option(min=1, help="Runs of each search.")] = 3,
    longer: Annotated[float, Option(help="Times as long, for a family's best.")] = 10,
    family: Annotated[list[str] | None, Option(help=f"One of: {', '.join(FAMILIES)}.")] = None,
    quick: Annotated[bool, Option(help="Tiny inputs, to show that it still runs.")] = False,
) -> None:
    """Prints each table as Markdown."""
    if unknown := set(only or ()) - SECTIONS.keys():
        raise typer.BadParameter(f"{', '.join(unknown)} is not a section.")
    # An installed package has its bytecode, which a checkout may lack.
    compileall.compile_dir(Path(cmavs_gamspy.__file__).parent, quiet=1)
    FAST_SEARCH.wait(Clock(0))
    if FAST_SEARCH.failure:
        raise SystemExit(str(FAST_SEARCH.failure))
    with tempfile.TemporaryDirectory() as scratch:
        seeds, families = 1 if quick else seeds, family or list(FAMILIES)
        setting = Setting(Path(scratch), quick, psplib, mplib, texts, seeds, longer, families)
        for section in (SECTIONS[name] for name in only or SECTIONS):
            print(f"\n### {section.__doc__}\n")
            for number, row in enumerate(section(setting)):
                print(f"| {' | '.join(map(str, row))} |", flush=True)
                if not number:
                    print("| --- " * len(row) + "|")


typer.run(main)
