"""Commands that ask about a case."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from ..domain.findings.whatif import ScenarioResult
from ..domain.goals import Goal
from ..domain.names import Names
from ..domain.phrases import one_line
from ..results.wording.figures import money
from ..results.wording.whatif import closing_lines, finish_words, mark_of, outcome_words
from .arguments import (
    Beside,
    CasePath,
    Days,
    Details,
    GoalChoice,
    IgnoreLatest,
    Out,
    Repeatable,
    TimeLimit,
    other_boats,
)
from .console import COMMAND, Exit, say, say_list, say_written
from .live_progress import terminal_monitor


def why(
    case_path: CasePath,
    job: Annotated[str, Argument(metavar="JOB", help="The job's code.")],
    schedule: Annotated[
        Path | None, Option(metavar="FILE", help="Explain this schedule, not a new one.")
    ] = None,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
    beside: Beside = None,
    goal: GoalChoice = Goal.VALUE,
    time_limit: TimeLimit = 60,
    repeatable: Repeatable = False,
) -> None:
    """Say why a job is deferred, or why it does not start sooner."""
    from ..workflows.schedules.why import why

    with terminal_monitor() as monitor:
        explanation = why(
            case_path,
            job,
            schedule=schedule,
            days=days,
            ignore_latest=ignore_latest,
            beside=other_boats(beside),
            goal=goal,
            time_limit=time_limit,
            repeatable=repeatable,
            monitor=monitor,
        )
    say(explanation.verdict)
    for title, lines in explanation.details.items():
        say_list(title, lines)
    if explanation.facts is None:
        raise typer.Exit(Exit.NO)


def whatif(
    case_path: CasePath,
    out: Out,
    days: Annotated[
        str | None, Option(metavar="FIRST:LAST[:STEP]", help="A range of lengths, as in 45:57.")
    ] = None,
    scenarios: Annotated[
        Path | None, Option(metavar="FILE", help="A YAML file of named changes.")
    ] = None,
    ignore_latest: IgnoreLatest = False,
    beside: Beside = None,
    goal: GoalChoice = Goal.VALUE,
    time_limit: TimeLimit = 60,
    repeatable: Repeatable = False,
    details: Details = False,
) -> None:
    """Compare a range of lengths, or named scenarios."""
    from ..workflows.schedules.whatif import whatif

    with terminal_monitor() as monitor:
        comparison = whatif(
            case_path,
            days=days,
            scenarios=scenarios,
            goal=goal,
            ignore_latest=ignore_latest,
            beside=other_boats(beside),
            time_limit=time_limit,
            repeatable=repeatable,
            out=out,
            monitor=monitor,
        )
    _say_table(comparison.scenarios, details)
    for line in closing_lines(comparison, COMMAND):
        say(line)
    if comparison.written:
        say_written(comparison.written)
    if not any(each.schedule for each in comparison.scenarios):
        raise typer.Exit(Exit.NO)


def _say_table(lines: Sequence[ScenarioResult], details: bool) -> None:
    titles = [one_line(line.name) + mark_of(line) for line in lines]
    width = max(map(len, [*titles, "Scenario"]))
    status = f"  {'Status':<10}" * details
    say(
        f"{'Scenario':<{width}}{status}  {'Jobs':>5}  {'Finish':<15} {'Value':>9} {'Cost':>9}",
        wrap=False,
    )
    for title, line in zip(titles, lines, strict=True):
        text = f"{title:<{width}}" + f"  {line.status:<10}" * details
        if line.schedule and (found := line.score):
            done = line.case.whole_jobs(line.schedule.starts)
            text += f"  {len(done):>5}  {finish_words(line):<15}"
            text += f" {found.value:>9.2f} {money(found.cost):>9}"
        else:
            text += f"  {outcome_words(line)}"
        say(text, wrap=False)
        for verb, jobs in (("Brings in", line.added), ("Defers", line.dropped)):
            if jobs:
                say(f"{verb} {Names(line.case).whole_jobs(jobs)}.", indent="    ")
