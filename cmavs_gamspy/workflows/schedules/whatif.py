"""`whatif`."""

import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ...cases.scenarios import read_scenarios
from ...domain.case import MOST_DAYS
from ...domain.errors import input_error
from ...domain.findings.whatif import Comparison
from ...domain.overrides import Overrides
from ...explain.whatif import compare_lengths, compare_scenarios
from ...results.whatif_files import COMPARISON_FILES, comparison_files
from ...tables.writing.destinations import refuse_to_overwrite
from ...tables.writing.writer import write_output
from ..argument_types import plain_value
from ..cases.load_case import CaseSource, case_from, paths_among
from ..monitor import Monitor, Progress, Run, Step
from ..options import PathName, make_overrides, make_request, whole_number
from ..public_call import public
from .other_boats import ResultSources, boats_beside

RANGE = re.compile(r"(\d{1,4})(?:\s*(?::|-|\.\.)\s*(\d{1,4})(?::([1-9]\d{0,3}))?)?")


@public
def whatif(
    case: CaseSource,
    *,
    days: int | str | Iterable[int] | None = None,
    scenarios: PathName | None = None,
    ignore_latest: bool = False,
    beside: ResultSources | None = None,
    goal: str = "value",
    time_limit: float = 60,
    repeatable: bool = False,
    out: PathName | None = None,
    monitor: Monitor | None = None,
) -> Comparison:
    """Compares lengths, given as numbers or as in "45:57"; or the scenarios of a YAML file."""
    run = Run(monitor)
    if (days is None) == (scenarios is None):
        raise input_error(
            "whatif", "needs one question. Give either --days 45:57 or --scenarios FILE."
        )
    if out is not None:
        refuse_to_overwrite(paths_among(scenarios), [Path(out, name) for name in COMPARISON_FILES])
    with run.reading() as context:
        loaded = make_overrides(None, ignore_latest).apply(case_from(case, context))
        named = {} if scenarios is None else read_scenarios(Path(scenarios), loaded, context)
        others = Overrides(beside=boats_beside(loaded, beside, context))
        loaded, named = others.apply(loaded), {name: others.apply(x) for name, x in named.items()}
        lengths = [] if days is None else _lengths(days)
    request = run.searching(loaded, make_request(run, goal, time_limit, repeatable=repeatable))

    def announce(name: str) -> None:
        run.tell(Progress(Step.SEARCHING, name))

    if named:
        comparison = compare_scenarios(named, request.goal, request.clock, announce)
    else:
        comparison = compare_lengths(loaded, lengths, request.goal, request.clock, announce)
    if out is None:
        return comparison
    run.tell(Progress(Step.WRITING))
    return replace(comparison, written=write_output(Path(out), comparison_files(comparison)))


def _lengths(days: int | str | Iterable[int]) -> list[int]:
    lengths: Iterable[int] = ()
    if not isinstance(days, str | int):
        lengths = days
    elif match := RANGE.fullmatch(str(days).strip()):
        lengths = range(int(match[1]), int(match[2] or match[1]) + 1, int(match[3] or 1))
    if not (
        found := sorted({whole_number(plain_value(n), "--days", 1, MOST_DAYS) for n in lengths})
    ):
        raise input_error(
            "--days", f"{days!r} is not a rising range. Write as in 45:57 or 30:60:5."
        )
    return found
