"""`load_case` and `validate`."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from ...cases.from_rows import Tables
from ...cases.reader import checked_case, read_case_and_rows
from ...cases.to_rows import TABLES
from ...domain.case import Case
from ...domain.names import Names
from ...explain.cannot_fit import why_no_start_day
from ...problem.lowering import Lowering
from ...problem.open_work import OpenWork
from ...results.wording.causes import cause_words
from ...tables.parse_context import ParseContext
from ..monitor import Monitor, Run
from ..options import PathName
from ..public_call import public

CaseSource = Case | PathName | Mapping[str, Any]


@dataclass(frozen=True)
class Validation:
    """`cannot_fit` has the reason of each job that plainly cannot be scheduled."""

    case: Case
    cannot_fit: Mapping[str, str]


@public
def load_case(path: CaseSource, *, monitor: Monitor | None = None) -> Case:
    """Reads and validates a case: a folder, a workbook, or DataFrames by the names of tables."""
    with Run(monitor).reading() as context:
        return case_from(path, context)


@public
def validate(case: CaseSource, *, monitor: Monitor | None = None) -> Validation:
    """Raises InputError with every error in a case."""
    loaded = load_case(case, monitor=monitor)
    return Validation(loaded, jobs_that_cannot_fit(loaded))


def case_from(source: CaseSource, context: ParseContext) -> Case:
    return case_and_rows(source, context)[0]


def case_and_rows(source: CaseSource, context: ParseContext) -> tuple[Case, Tables]:
    """The rows hold the planner's own columns, which a Case does not."""
    if isinstance(source, Case):
        return checked_case(source), dict.fromkeys(TABLES)
    if isinstance(source, Mapping):
        from ...cases.frames import read_frames

        return read_frames(source, context)
    return read_case_and_rows(Path(source), context)


def paths_among(*inputs: object) -> list[Path]:
    return [Path(each) for each in inputs if isinstance(each, str | PathLike)]


def jobs_that_cannot_fit(case: Case) -> dict[str, str]:
    lowering = Lowering(OpenWork(case))
    causes = {job: why_no_start_day(lowering, job) for job in case.job}
    names = Names(case)
    return {job: cause_words(cause, names) for job, cause in causes.items() if cause}
