"""Commands that make or look at a case."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..domain.errors import input_error
from ..domain.phrases import listed
from ..workflows.choices import PLAN_SUFFIXES, Example
from .arguments import (
    CasePath,
    Columns,
    DateOrder,
    Days,
    DecimalMark,
    Encoding,
    HoursPerDay,
    MappingFile,
    column_mapping,
)
from .console import (
    say,
    say_cannot_fit,
    say_list,
    say_moved_aside,
    say_reconciliation,
    shell_word,
    sizes,
)
from .live_progress import terminal_monitor

MOST_GAPS = 8


def init(
    target: Annotated[Path, Argument(metavar="DIR", help="A new folder, or a new .xlsx.")],
    example: Annotated[Example, Option(help="Which example.")] = Example.APPENDIX,
    blank: Annotated[bool, Option("--blank", help="Only the headings.")] = False,
) -> None:
    """Write an example to start from."""
    from ..workflows.cases.examples import init

    init(target, example=example, blank=blank)
    if blank:
        say(f"Wrote an empty case to {target}. Fill it in, then: cmavs validate {target}")
        return
    step = f"cmavs solve {target} --out result"
    if example == Example.DATABASE:
        step = f"follow {target / 'README.txt'}"
    say(f"Wrote the example {example} to {target}. Next: {step}")


def validate(case_path: CasePath) -> None:
    """List every error in a case."""
    from ..workflows.cases.load_case import validate

    with terminal_monitor() as monitor:
        valid = validate(case_path, monitor=monitor)
    say(f"{case_path} is valid: {sizes(valid.case)}.")
    say_cannot_fit(valid.case, valid.cannot_fit)


def convert(
    case_path: CasePath,
    target: Annotated[
        Path | None, Argument(metavar="[TARGET]", help="A folder, or an .xlsx workbook.")
    ] = None,
    out: Annotated[Path | None, Option(metavar="TARGET", help="The same, as an option.")] = None,
) -> None:
    """Write a case as a workbook, or as a folder."""
    from ..workflows.cases.save_case import convert

    if (target and out) or not (target := target or out):
        raise input_error("convert", "needs one target. Write as in: cmavs convert plan plan.xlsx")
    with terminal_monitor() as monitor:
        saved = convert(case_path, target, monitor=monitor)
    say_moved_aside(saved.written)
    say(f"Wrote {target}: {sizes(saved.case)}, with any columns of your own.")
    say("Comments, formatting, and files or sheets of your own were not copied.")


def import_(
    plan: Annotated[
        Path,
        Argument(
            metavar="FILE", help="A list (CSV, .xlsx, .xls, .ods), or a plan (.xml, .mpp, .xer)."
        ),
    ],
    out: Annotated[Path, Option(metavar="CASE", help="The folder to write the case to.")],
    days: Days = None,
    mapping: MappingFile = None,
    column: Columns = None,
    start_date: Annotated[
        str | None, Option(metavar="D", help="The first date, as in 2027-01-04.")
    ] = None,
    workdays: Annotated[
        str | None, Option(metavar="DAYS", help="As in mon,tue,wed,thu,fri.  [default: all]")
    ] = None,
    hours_per_day: HoursPerDay = None,
    encoding: Encoding = None,
    date_order: DateOrder = None,
    decimal_mark: DecimalMark = None,
) -> None:
    """Turn a list of jobs, or a plan made in Project or Primavera, into a case."""
    from ..workflows.cases.import_plan import import_plan

    with terminal_monitor() as monitor:
        imported = import_plan(
            plan,
            days=days,
            out=out,
            mapping=mapping,
            columns=column_mapping(column),
            start_date=start_date,
            workdays=workdays,
            hours_per_day=hours_per_day,
            encoding=encoding,
            date_order=date_order,
            decimal_mark=decimal_mark,
            monitor=monitor,
        )
    say_moved_aside(imported.written)
    say(f"Wrote {out}: {sizes(imported.case)}.")
    lines = (f"{title}: {listed(items, most=6)}." for title, items in imported.not_carried.items())
    say_list(f"Rounded or not imported; the full list is in {imported.not_carried_file}:", lines)
    say_list("How the list was read, and what was assumed:", imported.chosen)
    say_cannot_fit(imported.case, imported.cannot_fit)
    say_reconciliation(imported.reconciliation, MOST_GAPS, f", in {imported.reconciliation_file}")
    say()
    if not imported.case.required:
        say("Every job is optional until you mark it mandatory in jobs.csv.")
    if plan.suffix.lower() not in PLAN_SUFFIXES:
        say(f"Next: cmavs solve {shell_word(out)} --out result")
        return
    say("To compare this plan with a new schedule:")
    progress = f" --progress {shell_word(plan)}" * (imported.open_from > 1)
    say(
        f"  cmavs reschedule {shell_word(out)} --baseline {shell_word(plan)}{progress} "
        f"--day {imported.open_from} --reoptimize --out result",
        wrap=False,
    )
