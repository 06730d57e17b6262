"""The commands for an availability that is under way: its status, the tender, and its close."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from ..domain.names import Names
from ..domain.phrases import listed, one_line, titled
from .arguments import CasePath, DateOrder, Days, Encoding, Out, ProgressFile, UpdateEstimates
from .console import MOST_REASONS, Exit, say, say_figures, say_list, say_written
from .database import say_lessons
from .live_progress import terminal_monitor

PlanInUse = Annotated[
    Path,
    Option(metavar="FILE", help="The plan in use, as its last update left it.", readable=False),
]


def status(case_path: CasePath, schedule: PlanInUse, out: Out) -> None:
    """Write the sheet for the daily production meeting, and every shop's sheet."""
    from ..results.wording.status import hold_lines, standing_words, status_figures, status_title
    from ..workflows.schedules.status import status

    with terminal_monitor() as monitor:
        sheet = status(case_path, schedule, out=out, monitor=monitor)
    plan, names, rest = sheet.plan, Names(sheet.plan.case), ", in status.html"
    say(f"{one_line(plan.case.name) or 'Availability'}. {status_title(sheet)}")
    say_figures(status_figures(sheet))
    behind = dict.fromkeys([*sheet.late_finishes, *sheet.late_starts])
    lines = (f"{names.job(job)}. {standing_words(plan, job, names)}." for job in behind)
    say_list("Should have started or finished:", lines, MOST_REASONS, rest)
    say_list("On hold:", hold_lines(plan), MOST_REASONS, rest)
    if sheet.written:
        say_written(sheet.written)


def close(
    case_path: CasePath,
    schedule: PlanInUse,
    out: Out,
    progress: ProgressFile = None,
    db: Annotated[
        Path | None, Option("--db", metavar="DB", help="The job database, to learn from the work.")
    ] = None,
    history: Annotated[
        Path | None, Option(metavar="FILE", help="The boat's history, to bring up to date.")
    ] = None,
    update_estimates: UpdateEstimates = False,
    days: Days = None,
    encoding: Encoding = None,
    date_order: DateOrder = None,
) -> None:
    """End an availability: confirm the work, and list what is deferred."""
    from ..results.wording.closeout import closeout_figures, closeout_verdict, confirmed_words
    from ..workflows.close import close

    with terminal_monitor() as monitor:
        closed = close(
            case_path,
            schedule,
            progress=progress,
            db=db,
            history=history,
            update_estimates=update_estimates,
            days=days,
            encoding=encoding,
            date_order=date_order,
            out=out,
            monitor=monitor,
        )
    say(f"{one_line(closed.sheet.plan.case.name) or 'Close-out'}: {closeout_verdict(closed)}")
    say_figures(closeout_figures(closed))
    say(confirmed_words(closed))
    lines = (
        f"{titled(each.job, each.description)} (priority {each.priority}). {each.reason}"
        for each in closed.deferred
    )
    say_list("Deferred jobs:", lines, MOST_REASONS, ", in deferred.csv")
    say_list("Notes:", closed.notes)
    if closed.changes:
        say()
        say_lessons(closed.changes, history, dry_run=False)
    if closed.written:
        say_written(closed.written)


def tender(
    results: Annotated[
        list[Path],
        Argument(
            metavar="RESULT...",
            help="Each boat's result: its folder or schedule.json.",
            readable=False,
        ),
    ],
    out: Out,
) -> None:
    """Add up what several boats book of the shops. Exits 1 if a shop is overbooked."""
    from ..results.wording.tender import overbooking_words, tender_notes, tender_verdict
    from ..workflows.schedules.tender import tender

    with terminal_monitor() as monitor:
        found = tender(results, out=out, monitor=monitor)
    say(f"{', '.join(boat.name for boat in found.boats)}: {tender_verdict(found)}")
    rest = ", in tender.html"
    say_list("Overbooked:", map(overbooking_words, found.overbookings()), 2 * MOST_REASONS, rest)
    if found.overbooked:
        unsure = {x.shop for x in found.disagreements} & {x.shop for x in found.overbooked}
        first = f"make the cases agree on the workforce of {listed(sorted(unsure))}, and " * bool(
            unsure
        )
        fix = "reschedule a boat whose job has not begun, with --beside and the others."
        say(f"To fix it, {first}{fix}", indent="    ")
    say_list("Notes:", tender_notes(found), MOST_REASONS, rest)
    if found.written:
        say_written(found.written)
    if found.overbooked:
        raise typer.Exit(Exit.NO)
