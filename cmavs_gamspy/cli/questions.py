"""Commands that ask about a case."""

import re
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from ..domain.errors import Place, refusal
from ..domain.outcome import Goal
from ..domain.words import figure, listed, one_line
from .arguments import CasePath, Days, GoalChoice, IgnoreLatest, Out, Repeatable, TimeLimit
from .console import Exit, noting, say, say_list, say_result, say_written

if TYPE_CHECKING:
    from ..outputs.comparison import Line

RANGE = re.compile(r"(\d{1,4})(?:\s*(?::|-|\.\.)\s*(\d{1,4})(?::([1-9]\d{0,3}))?)?")
WHY_SECONDS = 15


def why(
    case_path: CasePath,
    job: Annotated[str, Argument(metavar="JOB", help="The job's code.")],
    schedule: Annotated[
        Path | None, Option(metavar="FILE", help="Explain this schedule, not a new one.")
    ] = None,
    days: Days = None,
    ignore_latest: IgnoreLatest = False,
    goal: GoalChoice = Goal.VALUE,
    time_limit: TimeLimit = 60,
    repeatable: Repeatable = False,
) -> None:
    """Say why a job is left out, or why it does not start sooner."""
    from ..cases.codes import Codes
    from ..cases.reader import read_case
    from ..domain.rules import BrokenRulesError
    from ..intake import check_file
    from ..options import make_overrides, make_request
    from ..planning.solve import searched, with_repairs
    from ..planning.why import explain_job
    from .watching import stop_on_interrupt, watched

    overrides = make_overrides(days, ignore_latest)
    with noting() as reading:
        case = read_case(case_path, reading)
        code = Codes(case.job, "the case", reading).find(job, Place("JOB")) or ""
        reading.raise_faults()
        checked = check_file(case, schedule, overrides, reading) if schedule else None
    request = make_request(goal, time_limit, repeatable=repeatable)
    clock = request.clock
    with stop_on_interrupt(clock.stop):
        if checked and checked.schedule.open_from > 1:
            raise refusal(schedule, "is a rescheduled plan. Ask about the case in its remainder/.")
        if checked and checked.breaches:
            raise BrokenRulesError(checked.breaches)
        if checked:
            case, found = checked.case, checked.schedule
        else:
            case = overrides.apply(case)
            with watched(case, replace(request, clock=clock.part(0.5))) as watching:
                result = searched(case, watching)
            if result.schedule is None:
                say_result(with_repairs(result, clock))
                raise typer.Exit(Exit.NO)
            found = result.schedule
        seconds = max(WHY_SECONDS, time_limit / 4)
        explanation = explain_job(case, found, code, clock.part(most=seconds))
    say(explanation.verdict)
    for title, lines in explanation.details.items():
        say_list(title, lines)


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
    time_limit: TimeLimit = 60,
    repeatable: Repeatable = False,
) -> None:
    """Compare a range of lengths, or named scenarios."""
    from ..cases.reader import read_case
    from ..cases.scenarios import read_scenarios
    from ..options import make_overrides, make_request
    from ..outputs.comparison import COMPARISON_FILES, comparison_files, comparison_lines
    from ..outputs.folder import write_folder
    from ..planning.whatif import Trials
    from ..tables.files import refuse_to_overwrite
    from .watching import announcing, stop_on_interrupt

    if (days is None) == (scenarios is None):
        raise refusal("whatif", "needs one question. Give either --days 45:57 or --scenarios FILE.")
    with noting() as reading:
        case = make_overrides(None, ignore_latest).apply(read_case(case_path, reading))
        if scenarios:
            refuse_to_overwrite([scenarios], [out / name for name in COMPARISON_FILES])
            cases = read_scenarios(scenarios, case, reading)
        else:
            cases = {f"{n} days": make_overrides(n).apply(case) for n in _lengths(days or "")}
    clock = make_request("value", time_limit, repeatable=repeatable).clock
    with stop_on_interrupt(clock.stop), announcing() as show:
        outcomes = Trials(clock.part(1 if scenarios else 0.8), show).outcomes(cases)
        marks = [] if scenarios else Trials(clock, show).marks(case, outcomes)
    lines = list(comparison_lines(outcomes, is_range=not scenarios))
    _say_table(lines)
    for mark in marks:
        say(str(mark))
    say_written(out, write_folder(comparison_files(lines, marks, is_range=not scenarios), out))
    if not any(each.schedule for each in outcomes):
        raise typer.Exit(Exit.NO)


def _lengths(text: str) -> range:
    match = RANGE.fullmatch(text.strip())
    lengths = match and range(int(match[1]), int(match[2] or match[1]) + 1, int(match[3] or 1))
    if not lengths:
        raise refusal("--days", f"{text!r} is not a rising range. Write as in 45:57 or 30:60:5.")
    return lengths


def _say_table(lines: list["Line"]) -> None:
    names = [one_line(line.outcome.name) for line in lines]
    width = max(map(len, [*names, "Scenario"]))
    print(
        f"{'Scenario':<{width}}  {'Status':<10} {'Value':>9} {'Jobs':>5} {'Finish':>6} {'Cost':>9}"
    )
    for name, line in zip(names, lines, strict=True):
        text = f"{name:<{width}}  {line.outcome.status:<10}"
        if found := line.figures:
            text += f" {found.value:>9.2f} {line.jobs:>5} {found.finish_day:>6}"
            changes = [*(f"+{job}" for job in line.added), *(f"-{job}" for job in line.dropped)]
            text += f" {figure(found.cost, 2):>9}  {listed(changes, most=6)}"
        print(text.rstrip())
