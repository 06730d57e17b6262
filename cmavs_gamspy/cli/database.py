"""Commands of the job database."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from ..domain.names import crew_words
from ..domain.phrases import count, lag_words, listed, one_line
from ..domain.written import ChangeLog
from ..workflows.choices import Recurring
from .arguments import (
    Columns,
    DateOrder,
    DecimalMark,
    Encoding,
    HoursPerDay,
    MappingFile,
    UpdateEstimates,
    column_mapping,
)
from .console import Exit, say, say_list, say_moved_aside, say_reconciliation
from .live_progress import terminal_monitor

DatabasePath = Annotated[Path, Argument(metavar="DB", help="The database's folder.")]
DryRun = Annotated[bool, Option("--dry-run", help="Say what would change, and change nothing.")]
MOST_LINES = 30

app = typer.Typer(help="Keep the job database.", no_args_is_help=True, rich_markup_mode=None)


@app.command("import")
def import_(
    folder: DatabasePath,
    table: Annotated[Path, Argument(metavar="FILE", help="Requirements, shops or conditions.")],
    mapping: MappingFile = None,
    column: Columns = None,
    hours_per_day: HoursPerDay = None,
    overwrite: Annotated[bool, Option("--overwrite", help="Replace edits made by hand.")] = False,
    dry_run: DryRun = False,
    history: Annotated[
        Path | None, Option(metavar="FILE", help="A history to write the dates last done to.")
    ] = None,
    encoding: Encoding = None,
    date_order: DateOrder = None,
    decimal_mark: DecimalMark = None,
) -> None:
    """Add a table of requirements, shops or conditions. Creates DB if there is none."""
    from ..workflows.database import db_import

    with terminal_monitor() as monitor:
        changes = db_import(
            folder,
            table,
            mapping=mapping,
            columns=column_mapping(column),
            hours_per_day=hours_per_day,
            overwrite=overwrite,
            dry_run=dry_run,
            history=history,
            encoding=encoding,
            date_order=date_order,
            decimal_mark=decimal_mark,
            monitor=monitor,
        )
    _say_changes(changes, dry_run, "Kept, because you edited them (--overwrite replaces them):")
    if history:
        say()
        say(f"Dates last done, new in {history}: {len(changes.history):,}.")
    say_reconciliation(changes.reconciliation, None if dry_run else MOST_LINES)


@app.command()
def build(
    folder: DatabasePath,
    mafs: Annotated[Path, Argument(metavar="MAFS", help="The boat's maintenance action forms.")],
    out: Annotated[Path, Option(metavar="CASE", help="The folder to write the case to.")],
    start_date: Annotated[str, Option(metavar="D", help="The first date, as in 2027-01-04.")],
    days: Annotated[int | None, Option(metavar="N", help="The length, in working days.")] = None,
    end_date: Annotated[
        str | None, Option(metavar="D", help="The last date, or an event, in place of --days.")
    ] = None,
    workdays: Annotated[
        str | None, Option(metavar="DAYS", help="As in mon-fri.  [default: the database's]")
    ] = None,
    events: Annotated[
        Path | None, Option(metavar="FILE", help="Named days, such as fast cruise.")
    ] = None,
    history: Annotated[
        Path | None, Option(metavar="FILE", help="When each requirement was last done.")
    ] = None,
    carry: Annotated[
        list[Path] | None, Option(metavar="FILE", help="The last deferred.csv. May be repeated.")
    ] = None,
    recurring: Annotated[
        Recurring, Option(help="Book a requirement once, or each time that it falls due.")
    ] = Recurring.ONCE,
    answers: Annotated[
        Path | None,
        Option(metavar="FILE", help="A filled-in unmatched.csv, if it is not the one in CASE."),
    ] = None,
    name: Annotated[str | None, Option(metavar="TEXT", help="The case's title.")] = None,
    budget: Annotated[float | None, Option(metavar="X", help="The most it may cost.")] = None,
    mapping: MappingFile = None,
    column: Columns = None,
    encoding: Encoding = None,
    date_order: DateOrder = None,
    decimal_mark: DecimalMark = None,
) -> None:
    """Make a case from a boat's MAFs and the planned maintenance that is due."""
    from ..workflows.database import db_build

    with terminal_monitor() as monitor:
        built = db_build(
            folder,
            mafs,
            mapping=mapping,
            columns=column_mapping(column),
            out=out,
            days=days,
            start_date=start_date,
            end_date=end_date,
            workdays=workdays,
            events=events,
            history=history,
            carry=carry,
            recurring=recurring,
            answers=answers,
            name=name,
            budget=budget,
            encoding=encoding,
            date_order=date_order,
            decimal_mark=decimal_mark,
            monitor=monitor,
        )
    say_moved_aside(built.written)
    case = built.case
    if jobs := case.whole_jobs(case.job):
        from_mafs = sum(job.origin.startswith("MAF") for job in jobs)
        carried = sum(job.origin.startswith("Carried") for job in jobs)
        steps = count(sum(map(len, case.packages.values())), "step")
        packages = f", {count(len(case.packages), 'package')} of {steps}" * bool(case.packages)
        say(
            f"Wrote {out}: {count(len(jobs), 'job')} ({from_mafs:,} from MAFs, "
            f"{f'{carried:,} carried, ' * bool(carried)}"
            f"{len(jobs) - from_mafs - carried:,} due){packages}, {count(len(case.links), 'link')}."
        )
    say_list("The database has learned:", built.changes.added + built.changes.changed, MOST_LINES)
    say_list("Check these:", built.remarks)
    say_reconciliation(built.reconciliation, MOST_LINES)
    if built.unmatched:
        lines = (f"{job} {one_line(wording)}" for job, wording in built.unmatched.items())
        say_list(f"Not in the case: {count(len(built.unmatched), 'unmatched MAF')}.", lines, 10)
        say(f"Name an entry or describe a new job in {built.questions}, then run this again.")
        raise typer.Exit(Exit.NO)
    say(f"Next: cmavs solve {out} --out result")


@app.command()
def learn(
    folder: DatabasePath,
    case_path: Annotated[
        Path, Argument(metavar="CASE", help="A case, or a rescheduled result.", readable=False)
    ],
    progress: Annotated[
        Path | None, Option(metavar="FILE", help="The case's progress, or its rescheduled result.")
    ] = None,
    history: Annotated[
        Path | None, Option(metavar="FILE", help="The boat's history, to bring up to date.")
    ] = None,
    update_estimates: UpdateEstimates = False,
    dry_run: DryRun = False,
    encoding: Encoding = None,
    date_order: DateOrder = None,
) -> None:
    """Add a case's new jobs, and record how long jobs took. Creates DB if there is none."""
    from ..workflows.db_learn import db_learn

    with terminal_monitor() as monitor:
        changes = db_learn(
            folder,
            case_path,
            progress=progress,
            history=history,
            update_estimates=update_estimates,
            dry_run=dry_run,
            encoding=encoding,
            date_order=date_order,
            monitor=monitor,
        )
    say_lessons(changes, history, dry_run)


def say_lessons(changes: ChangeLog, history: Path | None, dry_run: bool) -> None:
    _say_changes(changes, dry_run, "Kept as they are, although the case differs:")
    say_list("Recorded in actuals.csv:", changes.recorded, MOST_LINES)
    say_list(
        "Estimates that differ from the actuals (--update-estimates changes them):",
        changes.estimates,
    )
    say_list(
        "Estimates that wait, as only the exceptions are reported:", changes.waiting, MOST_LINES
    )
    if changes.waiting:
        say(
            "Confirm the rest with the status `as planned`, or with `cmavs close --db`.",
            indent="    ",
        )
    say_list(f"Brought up to date in {history}:", changes.history, MOST_LINES)


@app.command()
def search(
    folder: DatabasePath,
    words: Annotated[list[str], Argument(metavar="TEXT", help="An id, or some words.")],
    limit: Annotated[int, Option(metavar="N", min=1, help="The most entries to show.")] = 10,
) -> None:
    """Find entries by id, wording, step, equipment, shop or condition."""
    from ..workflows.database import db_search

    with terminal_monitor() as monitor:
        found = db_search(folder, " ".join(words), limit=limit, monitor=monitor)
    if not found.exact:
        say("No entry has those words. The closest:")
    for entry in found.entries:
        fields = entry.fields
        facts = _work_facts(fields, found.hours_per_day)
        facts += [fields.get("periodicity", ""), str(entry.place)]
        say(f"{entry.code}  {one_line(fields.get('description', ''))}")
        say("; ".join(filter(None, facts)), indent="    ")
        for number, step in enumerate(fields.get("steps", ()), 1):
            wait = f"after {lag_words(step['lag'])}" if step.get("lag") else ""
            facts = [step.get("description", ""), wait, *_work_facts(step, found.hours_per_day)]
            say(f"Step {number}: {'; '.join(filter(None, facts))}", indent="    ")
    if found.more:
        say(f"and {found.more:,} more; --limit shows them")


@app.command()
def validate(folder: DatabasePath) -> None:
    """List every error in a database."""
    from ..workflows.database import db_validate

    with terminal_monitor() as monitor:
        found = db_validate(folder, monitor=monitor)
    held = [count(found.entries, "entry", "entries"), count(found.shops, "shop")]
    say(f"{folder} is valid: {listed([*held, count(found.conditions, 'condition')])}.")
    say_list("Warnings:", found.warnings, MOST_LINES)


def _work_facts(fields: Mapping[str, Any], hours_per_day: float) -> list[str]:
    crews = crew_words(fields.get("crews", {}), fields["duration"], hours_per_day)
    needs = (f"{code} {state}" for code, state in fields.get("conditions", {}).items())
    return [count(fields["duration"], "day"), crews, *needs]


def _say_changes(changes: ChangeLog, dry_run: bool, kept_title: str) -> None:
    say(
        f"{'Dry run, nothing written. ' * dry_run}Added {len(changes.added):,}, changed "
        f"{len(changes.changed):,}, kept {len(changes.kept):,}, unchanged {changes.same:,}"
        " in the database."
        + f" Recorded {count(len(changes.recorded), 'actual duration')}."
        * bool(changes.recorded)
    )
    most = None if dry_run else MOST_LINES
    say_list("Added:", changes.added, most)
    say_list("Changed:", changes.changed)
    say_list(kept_title, changes.kept)
