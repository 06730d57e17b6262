"""Commands that make or look at a case."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..domain.case import Case
from ..domain.errors import refusal
from ..domain.words import count
from ..examples import Example
from .arguments import CasePath
from .console import noting, say, say_list


def init(
    target: Annotated[Path, Argument(metavar="DIR", help="A new folder, or a new .xlsx.")],
    example: Annotated[Example, Option(help="Which example.")] = Example.APPENDIX,
    blank: Annotated[bool, Option("--blank", help="Only the headings.")] = False,
) -> None:
    """Write an example to start from."""
    from ..examples import write_example

    write_example(target, example, blank)
    if blank:
        say(f"Wrote an empty case to {target}. Fill it in, then: cmavs validate {target}")
        return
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


def convert(
    case_path: CasePath,
    target: Annotated[
        Path | None, Argument(metavar="[TARGET]", help="A folder, or an .xlsx workbook.")
    ] = None,
    out: Annotated[Path | None, Option(metavar="TARGET", help="The same, as an option.")] = None,
) -> None:
    """Write a case as a workbook, or as a folder."""
    from ..cases.layout import case_settings, case_tables, with_spare_columns
    from ..cases.reader import read_case_and_rows
    from ..cases.storing import stored_files, usual_names
    from ..tables.files import refuse_to_overwrite

    if (target and out) or not (target := target or out):
        raise refusal("convert", "needs one target. Write as in: cmavs convert plan plan.xlsx")
    with noting() as reading:
        case, rows = read_case_and_rows(case_path, reading)
    tables = with_spare_columns(case_tables(case), rows)
    folder, files = stored_files(target, case_settings(case), tables)
    refuse_to_overwrite([case_path], [target, *(folder / name for name in files)])
    write_case_files(files, folder, usual_names(target))
    say(f"Wrote {target}: {sizes(case)}, with any columns of your own.")
    say("Comments, formatting, and files or sheets that are not the case's stay where they were.")


def write_case(case: Case, out: Path, beside: Mapping[str, bytes | None]) -> None:
    """`beside` has the files that go with it; None for one that is no longer called for."""
    from ..cases.layout import case_settings, case_tables
    from ..cases.storing import side_file, stored_files, usual_names

    folder, files = stored_files(out, case_settings(case), case_tables(case))
    sides = {side_file(out, name).name: data for name, data in beside.items()}
    files = (files if case.jobs else {}) | {name: data for name, data in sides.items() if data}
    write_case_files(files, folder, [*usual_names(out), *sides])


def sizes(case: Case) -> str:
    parts = {"job": case.jobs, "shop": case.shops, "condition": case.conditions, "link": case.links}
    return ", ".join([count(case.days, "day"), *(count(len(v), k) for k, v in parts.items())])


def write_case_files(files: Mapping[str, bytes], out: Path, usual: Iterable[str]) -> None:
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
