import compileall
import tempfile
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

import cmavs_gamspy
from cmavs_gamspy.engines import Clock
from cmavs_gamspy.engines.fast_search import FAST_SEARCH

from . import first_run, projects, risk, running, solving, tasks, unseen, workbench
from .measuring import Setting

SECTIONS = {
    section.__name__: section
    for section in (
        *(solving.thesis, solving.example, solving.full_size, solving.shares_and_final_states),
        *(unseen.families, unseen.large_family, first_run.first_run, first_run.exits),
        *(unseen.dragging, unseen.time_limits, solving.against_the_mip),
        *(projects.projects, tasks.around_the_search, tasks.questions, running.updates),
        *(risk.risk_speed, risk.safest, risk.pessimism),
        *(workbench.workbench, tasks.lists, tasks.database, tasks.suggestions),
    )
}


def main(
    only: Annotated[list[str] | None, Option(help=f"One of: {', '.join(SECTIONS)}.")] = None,
    psplib: Annotated[Path | None, Option(help="A folder of .sm and .sch files.")] = None,
    texts: Annotated[Path | None, Option(help="A CSV with the columns cleaned and typed.")] = None,
    seeds: Annotated[int, Option(min=1, help="Runs of each search.")] = 3,
    longer: Annotated[float, Option(help="Times as long, for a family's best.")] = 10,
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
        setting = Setting(Path(scratch), quick, psplib, texts, 1 if quick else seeds, longer)
        for section in (SECTIONS[name] for name in only or SECTIONS):
            print(f"\n### {section.__doc__}\n")
            for number, row in enumerate(section(setting)):
                print(f"| {' | '.join(map(str, row))} |", flush=True)
                if not number:
                    print("| --- " * len(row) + "|")


typer.run(main)
