"""What the commands print."""

import re
import sys
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from enum import IntEnum
from pathlib import Path
from shutil import get_terminal_size

import typer

from ..domain.case import Case, Job
from ..domain.checker import Breach
from ..domain.errors import InputError, Outcome, grouped
from ..domain.names import Names
from ..domain.next_steps import ASK_WHY, FrontEnd
from ..domain.phrases import count, listed, one_line
from ..domain.reconciliation import Reconciliation
from ..domain.result import Result, timeline_of
from ..domain.written import WrittenFiles
from ..results.wording.changes import change_lines
from ..results.wording.figures import Figure
from ..results.wording.notes import note_lines
from ..results.wording.project_edits import edit_lists
from ..results.wording.proof import detail_figures, detail_lines, outlook
from ..results.wording.reconciliation import GAPS_TITLE, gap_lines, summary_lines
from ..results.wording.status import hold_lines
from ..results.wording.summary import deferrals, headline, infeasibility_lists, late_lines, verdict

COMMAND = FrontEnd.COMMAND
MOST_FAULTS = 500
MOST_REASONS = 12
MOST_EDITS = 100


class Exit(IntEnum):
    NO = 1
    BAD_INPUT = 2
    NO_ENGINE = 3


def shell_word(path: Path) -> str:
    """In double quotes if it needs any, which every shell takes."""
    return str(path) if re.fullmatch(r"[\w./\\:+-]+", str(path)) else f'"{path}"'


def say(text: str = "", indent: str = "", wrap: bool = True) -> None:
    """Wraps on a terminal only, so that a log keeps one message to a line."""
    if "utf" not in (sys.stdout.encoding or "utf").lower():
        text = text.replace("→", "->")
    if text and wrap and sys.stdout.isatty():
        width = min(get_terminal_size().columns - 1, 110)
        hanging = " " * len(indent) + "  " * bool(indent.isspace())
        print(
            textwrap.fill(
                text,
                width,
                initial_indent=indent,
                subsequent_indent=hanging,
                break_on_hyphens=False,
                break_long_words=False,
            )
        )
    else:
        print(indent + text)


def say_list(title: str, items: Iterable[str], most: int | None = None, rest: str = "") -> None:
    if lines := list(items):
        say()
        say(title)
        for line in lines[:most]:
            say(line, indent="  - ")
        if most is not None and len(lines) > most:
            say(f"and {len(lines) - most:,} more{rest}", indent="    ")


def say_figures(figures: Iterable[Figure]) -> None:
    for label, value, remark in figures:
        say(f"{label:<11} {value}{remark and f' ({remark})'}", indent="  ")


def say_result(result: Result, details: bool = False) -> None:
    names, rest = Names(result.case), ", in report.html"

    def by_job(lines: Iterable[tuple[Job, str]], name: Callable[[str], str]) -> Iterable[str]:
        return (f"{name(job.code)} (priority {job.priority}). {words}" for job, words in lines)

    say(f"{one_line(result.case.name) or 'Result'}: {verdict(result)}")
    say_figures(headline(result))
    say(outlook(result, COMMAND))
    for title, lines in infeasibility_lists(result, COMMAND).items():
        say_list(title, lines)
    for title, edits in edit_lists(result, COMMAND).items():
        say_list(title, edits, MOST_EDITS, rest)
    say_list("What changed:", change_lines(result), 2 * MOST_REASONS, rest)
    say_list("On hold:", hold_lines(timeline_of(result)), MOST_REASONS, rest)
    say_list("Deferred jobs:", by_job(deferrals(result), names.whole_job), MOST_REASONS, rest)
    if result.unscheduled:
        say(COMMAND.tell("", ASK_WHY), indent="    ")
    say_list("Advice:", result.advice)
    say_list("Late jobs:", by_job(late_lines(result), names.job), MOST_REASONS, rest)
    say_list("Notes:", note_lines(result, COMMAND))
    if details:
        say()
        say("Solver details:")
        say_figures(detail_figures(result))
        for line in detail_lines(result):
            say(line, indent="  ")


def say_written(written: WrittenFiles) -> None:
    names = dict.fromkeys(path.relative_to(written.folder).parts[0] for path in written.paths)
    say()
    say(f"Wrote {', '.join(names)} to {written.folder}")
    _say_kept(written, "The last run's files are now in")


def say_moved_aside(written: WrittenFiles | None) -> None:
    if written:
        _say_kept(written, "The files that were there before are kept in")


def _say_kept(written: WrittenFiles, opening: str) -> None:
    aside, edited = written.moved_aside, listed(written.edited)
    if edited and written.kept == written.edited:
        say(f"Kept in {aside}, as it may be your own work: {edited}")
    elif edited:
        say(f"{opening} {aside}, with what may be your own work: {edited}")
    elif aside:
        say(f"{opening} {aside}{', until the next such copy' * written.is_spare}")


def finish_with(result: Result, details: bool) -> None:
    say_result(result, details)
    if result.written:
        say_written(result.written)
    if result.schedule is None:
        raise typer.Exit(Exit.NO)


def sizes(case: Case) -> str:
    parts: dict[str, Sized] = {
        "job": case.jobs,
        "shop": case.shops,
        "condition": case.conditions,
        "link": case.links,
    }
    parts |= {k: v for k, v in (("package", case.packages), ("event", case.events)) if v}
    return ", ".join([count(case.days, "day"), *(count(len(v), k) for k, v in parts.items())])


def say_cannot_fit(case: Case, causes: Mapping[str, str]) -> None:
    def mark(job: Job) -> str:
        return " (mandatory)" if job.mandatory else " (pinned)" if job.pin else ""

    names = Names(case)
    wholes = case.whole_jobs(causes)
    lines = (f"{names.whole_job(job.code)}{mark(job)}: {causes[job.code]}." for job in wholes)
    say_list("These jobs cannot fit:", lines, most=20)


def say_reconciliation(found: Reconciliation | None, most: int | None, rest: str = "") -> None:
    """Explains the hours of at `most` so many jobs."""
    if found:
        say_list("Reconciliation:", summary_lines(found))
        say_list(GAPS_TITLE, gap_lines(found), most, rest)


def say_breaches(breaches: Sequence[Breach]) -> None:
    for breach in breaches:
        say(str(breach))
    say(f"The schedule breaks the case's rules in {count(len(breaches), 'place')}.")


def complain(error: InputError) -> None:
    faults = grouped(error.faults)
    for fault in faults[:MOST_FAULTS]:
        print(fault, file=sys.stderr)
    if (errors := sum(not isinstance(each, Outcome) for each in faults)) > 1:
        shown = f"; the first {MOST_FAULTS} are shown" * (len(faults) > MOST_FAULTS)
        print(f"{count(errors, 'error')}{shown}.", file=sys.stderr)
