"""The arguments and options that several commands take."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..domain.errors import input_error
from ..domain.goals import Goal
from ..workflows.choices import EngineName

CasePath = Annotated[
    Path, Argument(metavar="CASE", help="The case's folder or workbook.", readable=False)
]
SchedulePath = Annotated[
    Path,
    Argument(
        metavar="SCHEDULE",
        help="A schedule: .json, .csv, Project .xml or .mpp, or a GAMS run's folder.",
        readable=False,
    ),
]
Out = Annotated[Path, Option(metavar="DIR", help="The folder to write to.", readable=False)]
Days = Annotated[
    int | None, Option(metavar="N", help="Use this many working days, not the case's own.")
]
IgnoreLatest = Annotated[bool, Option("--ignore-latest", help="Lift every job's latest start.")]
Beside = Annotated[
    list[Path] | None,
    Option(
        metavar="RESULT",
        help="Another boat's result, whose crews are taken off the shared shops. May be repeated.",
        readable=False,
    ),
]
ProgressFile = Annotated[
    Path | None, Option(metavar="FILE", help="A table of progress, or a Project plan.")
]
UpdateEstimates = Annotated[
    bool, Option("--update-estimates", help="Set durations to what the jobs really took.")
]
GoalChoice = Annotated[
    Goal,
    Option(
        help="value: the most work, started early. shortest: the most work, then the earliest "
        "finish. safest, for solve only: the most work, then the best chance of being on time."
    ),
]
TimeLimit = Annotated[float, Option(metavar="S", help="The most seconds to spend.")]
Seed = Annotated[int, Option(metavar="N", help="Varies the search's random choices.")]
Repeatable = Annotated[
    bool, Option("--repeatable", help="Get the same schedule on every run. Uses one core.")
]
Details = Annotated[
    bool, Option("--details", help="Also show the solver's status, objective, bound and proof.")
]
EngineChoice = Annotated[
    EngineName, Option(help="cpsat needs no licence; gams needs one for GAMSPy.")
]
Solver = Annotated[
    str | None, Option(metavar="NAME", help="The solver that GAMS is to use.  [default: cplex]")
]
SolverOptions = Annotated[
    list[str] | None,
    Option(metavar="NAME=VALUE", help="An option of that solver. May be repeated."),
]
GamsPath = Annotated[
    Path | None, Option(metavar="PATH", help="GAMS or its folder, if it is not on the PATH.")
]
Columns = Annotated[
    list[str] | None,
    Option(
        metavar="FIELD=HEADING", help="The heading that holds a field, or none. May be repeated."
    ),
]
MappingFile = Annotated[
    Path | None, Option(metavar="FILE", help="A YAML file that says how to read the table.")
]
HoursPerDay = Annotated[
    float | None, Option(metavar="H", help="Working hours in a day.  [default: 8]")
]
Encoding = Annotated[
    str | None, Option(metavar="NAME", help="The code page of tables that are not Unicode.")
]
DateOrder = Annotated[
    str | None, Option(metavar="mdy|dmy", help="How to read a date such as 03/04/2027.")
]
DecimalMark = Annotated[
    str | None, Option(metavar="point|comma", help="How to read a number such as 1,250.")
]


def other_boats(results: list[Path] | None) -> list[Path] | None:
    """`none` forgets the boats that a plan remembers."""
    return [each for each in results if str(each) != "none"] if results else None


def column_mapping(pairs: Sequence[str] | None) -> dict[str, str]:
    mapping = {}
    for pair in pairs or ():
        name, _, heading = (part.strip() for part in pair.partition("="))
        if not heading:
            raise input_error("--column", f'"{pair}" lacks a heading. Write as in shop="Trade".')
        mapping[name] = heading
    return mapping


def condition_states(pairs: Sequence[str] | None) -> dict[str, str]:
    states = {}
    for pair in pairs or ():
        code, sign, state = pair.rpartition("=")
        if not sign:
            raise input_error("--condition", f'"{pair}" has no state. Write as in DTO=active.')
        states[code] = state
    return states


def solver_options(pairs: Sequence[str] | None) -> dict[str, str]:
    return {
        name.strip(): value.strip() for name, _, value in (x.partition("=") for x in pairs or ())
    }
