"""Commands of the job database."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from ..domain.words import count, listed, one_line
from .arguments import CasePath, Columns, DateOrder, DecimalMark, Encoding
from .cases import write_case
from .console import Exit, noting, say, say_list

if TYPE_CHECKING:
    from ..database.changes import Changes

DatabasePath = Annotated[Path, Argument(metavar="DB", help="The database's folder.")]
DryRun = Annotated[bool, Option("--dry-run", help="Say what would change, and change nothing.")]
MOST_LINES = 30

app = typer.Typer(help="Keep the job database.", no_args_is_help=True, rich_markup_mode=None)


@app.command("import")
def import_(
    folder: DatabasePath,
    table: Annotated[Path, Argument(metavar="FILE", help="Requirements, shops or conditions.")],
    column: Columns = None,
    hours_per_day: Annotated[
        float | None, Option(metavar="H", help="Working hours in a day.  [default: 8]")
    ] = None,
    overwrite: Annotated[bool, Option("--overwrite", help="Replace edits made by hand.")] = False,
    dry_run: DryRun = False,
    encoding: Encoding = None,
    decimal_mark: DecimalMark = None,
) -> None:
    """Add a table of requirements, shops or conditions. Creates DB if there is none."""
    from ..database.importing import import_table
    from ..options import column_mapping, make_reading, option_value

    with noting(make_reading(encoding, None, decimal_mark)) as reading:
        changes = import_table(
            folder,
            table,
            reading,
            columns=column_mapping(column),
            hours_per_day=option_value(hours_per_day, "database", "hours_per_day", reading),
            overwrite=overwrite,
            dry_run=dry_run,
        )
    _say_changes(changes, dry_run, "Left alone, as edited by hand (--overwrite replaces them):")


@app.command()
def build(
    folder: DatabasePath,
    mafs: Annotated[Path, Argument(metavar="MAFS", help="The boat's maintenance action forms.")],
    out: Annotated[Path, Option(metavar="CASE", help="The folder to write the case to.")],
    days: Annotated[int, Option(metavar="N", help="The length, in working days.")],
    start_date: Annotated[str, Option(metavar="D", help="The first date, as in 2027-01-04.")],
    history: Annotated[
        Path | None, Option(metavar="FILE", help="When each requirement was last done.")
    ] = None,
    answers: Annotated[
        Path | None,
        Option(metavar="FILE", help="A filled-in unmatched.csv, if it is not the one in CASE."),
    ] = None,
    name: Annotated[str | None, Option(metavar="TEXT", help="The case's title.")] = None,
    budget: Annotated[float | None, Option(metavar="X", help="The most it may cost.")] = None,
    column: Columns = None,
    encoding: Encoding = None,
    date_order: DateOrder = None,
    decimal_mark: DecimalMark = None,
) -> None:
    """Make a case from a boat's MAFs and the planned maintenance that is due."""
    from ..cases.storing import side_file, usual_names
    from ..database.building import build_case
    from ..database.unmatched import UNMATCHED
    from ..options import column_mapping, make_frame, make_reading
    from ..tables.files import refuse_inside, refuse_to_overwrite

    refuse_inside(out, folder)
    asked = side_file(out, UNMATCHED)
    written = [asked, *(asked.with_name(each) for each in usual_names(out))]
    refuse_to_overwrite(filter(None, (mafs, history)), written)
    handed_back = {asked.resolve(): asked} if asked.exists() else {}
    handed_back |= {answers.resolve(): answers} if answers else {}
    with noting(make_reading(encoding, date_order, decimal_mark)) as reading:
        built = build_case(
            folder,
            mafs,
            make_frame(reading, days=days, start_date=start_date, name=name, budget=budget),
            reading,
            columns=column_mapping(column, "mafs"),
            history_path=history,
            answer_paths=list(handed_back.values()),
        )
    write_case(built.case, out, {UNMATCHED: built.questions})
    from_mafs = sum(job.origin.startswith("MAF") for job in built.case.jobs)
    if built.case.jobs:
        say(
            f"Wrote {out}: {count(len(built.case.jobs), 'job')} ({from_mafs:,} from MAFs, "
            f"{len(built.case.jobs) - from_mafs:,} due), {count(len(built.case.links), 'link')}."
        )
    say_list("The database has learnt:", built.changes.added + built.changes.changed, MOST_LINES)
    say_list("Look into these:", built.remarks)
    if built.unmatched:
        lines = (f"{maf['job']} {one_line(maf['description'] or '')}" for maf in built.unmatched)
        say_list(f"Not in the case: {count(len(built.unmatched), 'unmatched MAF')}.", lines, 10)
        say(f"Name an entry or describe a new job in {asked}, then run this again.")
        raise typer.Exit(Exit.NO)
    say(f"Next: cmavs solve {out} --out result")


@app.command()
def learn(folder: DatabasePath, case_path: CasePath, dry_run: DryRun = False) -> None:
    """Add a finished case's new jobs, shops and conditions. Creates DB if there is none."""
    from ..cases.reader import read_case
    from ..database.draft import drafting
    from ..database.learning import learn_case

    with noting() as reading:
        case = read_case(case_path, reading)
        with drafting(folder, reading, dry_run) as draft:
            changes = learn_case(draft, case, one_line(case.name)[:200] or case_path.resolve().name)
            files = draft.preview()[1]
            if not dry_run:
                draft.save(files)
    _say_changes(changes, dry_run, "Left alone, though the case differs:")


@app.command()
def search(
    folder: DatabasePath,
    words: Annotated[list[str], Argument(metavar="TEXT", help="An id, or some words.")],
    limit: Annotated[int, Option(metavar="N", min=1, help="The most entries to show.")] = 10,
) -> None:
    """Find entries by id, wording, equipment, shop or condition."""
    from ..database.searching import entries_holding, entries_like
    from ..database.store import read_database
    from ..outputs.plan import crew_words

    with noting() as reading:
        database = read_database(folder, reading)
    if not (found := entries_holding(database, " ".join(words))):
        say("No entry holds those words. The nearest:")
        found = entries_like(database, " ".join(words), min(limit, 5))
    for entry in found[:limit]:
        fields = entry.fields
        facts = [count(fields["duration"], "day"), crew_words(fields.get("crews", {}))]
        facts += [f"{code} {state}" for code, state in fields.get("conditions", {}).items()]
        facts += [fields.get("periodicity", ""), str(entry.place)]
        say(f"{entry.code}  {one_line(fields.get('description', ''))}")
        say(", ".join(filter(None, facts)), indent="    ")
    if len(found) > limit:
        say(f"and {len(found) - limit:,} more; --limit shows them")


@app.command()
def validate(folder: DatabasePath) -> None:
    """List every fault of a database."""
    from ..database.soundness import check_loops, doubts
    from ..database.store import read_database

    with noting() as reading:
        database = read_database(folder, reading)
        check_loops(database, reading)
    shops, conditions, jobs = map(len, database.items.values())
    sizes = [count(jobs, "entry", "entries"), count(shops, "shop"), count(conditions, "condition")]
    say(f"{folder} is valid: {listed(sizes)}.")
    say_list("No fault, but:", doubts(database), MOST_LINES)


def _say_changes(changes: "Changes", dry_run: bool, kept_title: str) -> None:
    say(
        f"{'Dry run, nothing written. ' * dry_run}Added {len(changes.added):,}, changed "
        f"{len(changes.changed):,}, left alone {len(changes.kept):,}, unchanged {changes.same:,}."
    )
    most = None if dry_run else MOST_LINES
    say_list("Added:", changes.added, most)
    say_list("Changed:", changes.changed)
    say_list(kept_title, changes.kept)
