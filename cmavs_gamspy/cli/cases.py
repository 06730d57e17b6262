"""Commands that make or look at a case."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..domain.case import Case
from ..domain.words import count
from ..examples import Example
from .arguments import CasePath
from .console import noting, say, say_list


def init(
    target: Annotated[Path, Argument(metavar="DIR", help="A new folder.")],
    example: Annotated[Example, Option(help="Which example.")] = Example.APPENDIX,
) -> None:
    """Write an example to start from."""
    from ..examples import write_example

    write_example(target, example)
    step = f"cmavs solve {target} --out result"
    if example == Example.DATABASE:
        step = f"follow {target / 'README.txt'}"
    say(f"Wrote the example {example} to {target}. Next: {step}")


def validate(case_path: CasePath) -> None:
    """List every fault of a case."""
    from ..cases.reader import read_case

    with noting() as reading:
        case = read_case(case_path, reading)
    say(f"{case_path} is valid: {sizes(case)}.")
    say_misfits(case)


def sizes(case: Case) -> str:
    parts = {"job": case.jobs, "shop": case.shops, "condition": case.conditions, "link": case.links}
    return ", ".join([count(case.days, "day"), *(count(len(v), k) for k, v in parts.items())])


def write_case_folder(files: Mapping[str, bytes], out: Path, usual: Iterable[str]) -> None:
    from ..outputs.folder import OLDER, write_folder

    earlier = set(out.glob(f"{OLDER}*"))
    write_folder(files, out, usual, edited=True)
    for aside in set(out.glob(f"{OLDER}*")) - earlier:
        say(f"The files that were in {out} are now in {aside}")


def say_misfits(case: Case) -> None:
    from ..domain.windows import Windows
    from ..planning.misfits import misfit

    windows = Windows(case)
    misfits = (
        f"{job.code}{' (mandatory)' * job.mandatory}: {cause}."
        for job in case.jobs
        if (cause := misfit(windows, job.code))
    )
    say_list("No fault, but these jobs cannot fit:", misfits, most=20)
