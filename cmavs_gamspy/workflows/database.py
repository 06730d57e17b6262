"""`db_import`, `db_build`, `db_search` and `db_validate`."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from ..cases.destination import side_file, usual_names
from ..database.building.build_case import building_case
from ..database.building.unmatched_mafs import UNMATCHED
from ..database.matching import entries_holding, entries_like
from ..database.merge_import import import_table
from ..database.reader import read_database
from ..database.validation import check_loops, warnings_of
from ..domain.case import Case
from ..domain.errors import Place, input_error
from ..domain.reconciliation import Reconciliation
from ..domain.written import ChangeLog, WrittenFiles
from ..tables.parse_context import ParseContext
from ..tables.values.weeks import parse_week
from ..tables.writing.destinations import refuse_inside, refuse_to_overwrite
from ..tables.writing.writer import write
from .cases.load_case import paths_among
from .cases.save_case import case_output
from .choices import Recurring
from .monitor import Monitor, Run, Step
from .options import (
    PathName,
    empty_case,
    make_context,
    make_export,
    parse_choice,
    parse_option,
    whole_number,
)
from .public_call import public

MOST_NEAREST = 5


@dataclass(frozen=True)
class BuildOutcome:
    """`unmatched` has the wording of each MAF left out of the case; `questions` is their file."""

    case: Case
    unmatched: Mapping[str, str]
    remarks: Sequence[str]
    changes: ChangeLog
    written: WrittenFiles
    questions: Path
    reconciliation: Reconciliation


@dataclass(frozen=True)
class FoundEntry:
    code: str
    fields: Mapping[str, Any]
    place: Place


@dataclass(frozen=True)
class SearchOutcome:
    """Unless `exact`, no entry holds the words, and these are the nearest."""

    entries: Sequence[FoundEntry]
    exact: bool
    more: int
    hours_per_day: float


@dataclass(frozen=True)
class DatabaseSummary:
    shops: int
    conditions: int
    entries: int
    warnings: Sequence[str]


@public
def db_import(
    db: PathName,
    table: PathName,
    *,
    mapping: PathName | None = None,
    columns: Mapping[str, str] | None = None,
    hours_per_day: float | None = None,
    overwrite: bool = False,
    dry_run: bool = False,
    history: PathName | None = None,
    encoding: str | None = None,
    date_order: str | None = None,
    decimal_mark: str | None = None,
    monitor: Monitor | None = None,
) -> ChangeLog:
    """Merges a table of requirements, shops or conditions. `columns` has a heading by field.

    `history` is a boat's history, to be brought up to date with the table's dates last done.
    """
    run = Run(monitor)
    refuse_to_overwrite(paths_among(table, mapping), paths_among(history))
    with run.reading(make_context(encoding, date_order, decimal_mark)) as context:
        export = make_export(table, mapping, columns, context)
        return import_table(
            Path(db),
            replace(export, database=Path(db), may_draft=not dry_run),
            context,
            hours_per_day=parse_option(hours_per_day, "database", "hours_per_day", context),
            overwrite=overwrite,
            dry_run=dry_run,
            history=None if history is None else Path(history),
            before_writing=partial(run.begin, Step.WRITING),
        )


@public
def db_build(
    db: PathName,
    mafs: PathName,
    *,
    out: PathName,
    days: int | None = None,
    start_date: str | date,
    end_date: str | date | None = None,
    workdays: str | None = None,
    events: PathName | None = None,
    history: PathName | None = None,
    carry: PathName | Iterable[PathName] | None = None,
    recurring: str = "once",
    answers: PathName | None = None,
    name: str | None = None,
    budget: float | None = None,
    mapping: PathName | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    date_order: str | None = None,
    decimal_mark: str | None = None,
    monitor: Monitor | None = None,
) -> BuildOutcome:
    """Makes a case from a boat's MAFs and the planned maintenance that is due.

    Give `days`, or `end_date`: a date, or the code of one of the `events`. `carry` is the
    deferred.csv of the availability before, or a list of such files. `workdays`, as in `mon-fri`,
    takes the place of the database's week.
    """
    run, target = Run(monitor), Path(out)
    if (days is None) == (end_date is None):
        given = "is missing" if days is None else "is given as well as an end date"
        raise input_error(run.front_end.option("days"), f"{given}. Give a length or an end date.")
    each_time = parse_choice(Recurring, recurring, "recurring") == Recurring.EACH
    refuse_inside(target, Path(db))
    questions = side_file(target, UNMATCHED)
    outputs = [questions, *(questions.with_name(each) for each in usual_names(target))]
    carried = [*map(Path, [carry] if isinstance(carry, str | PathLike) else carry or ())]
    refuse_to_overwrite(paths_among(mafs, history, *carried, mapping, events), outputs)
    handed_back = paths_among(questions if questions.exists() else None, answers)
    with run.reading(make_context(encoding, date_order, decimal_mark)) as context:
        length = 1 if days is None else days
        building = building_case(
            Path(db),
            replace(make_export(mafs, mapping, columns, context), database=Path(db)),
            empty_case(context, days=length, start_date=start_date, name=name, budget=budget),
            context,
            end=parse_option(end_date, "case", "end_date", context),
            workdays=_week(workdays, context),
            events_path=None if events is None else Path(events),
            history_path=None if history is None else Path(history),
            carry_paths=carried,
            answer_paths=list({path.resolve(): path for path in handed_back}.values()),
            each_time=each_time,
        )
        with building as built:
            run.begin(Step.WRITING)
            output = case_output(built.case, target, {UNMATCHED: built.questions})
            written = write(output, *built.edits)[0]
    return BuildOutcome(
        built.case,
        built.unmatched,
        built.remarks,
        built.changes,
        written,
        questions,
        built.reconciliation,
    )


def _week(workdays: str | None, context: ParseContext) -> Sequence[str] | None:
    try:
        return None if workdays is None else parse_week(workdays)
    except ValueError as error:
        raise input_error(context.front_end.option("workdays"), str(error)) from None


@public
def db_search(
    db: PathName, text: str, *, limit: int = 10, monitor: Monitor | None = None
) -> SearchOutcome:
    """Finds entries by id, wording, step, equipment, shop or condition."""
    whole_number(limit, "--limit", 1, sys.maxsize)
    with Run(monitor).reading() as context:
        database = read_database(Path(db), context)
    exact = entries_holding(database, text)
    found = exact or entries_like(database, text, min(limit, MOST_NEAREST))
    entries = [FoundEntry(each.code, dict(each.fields), each.place) for each in found[:limit]]
    return SearchOutcome(entries, bool(exact), len(found) - len(entries), database.hours_per_day)


@public
def db_validate(db: PathName, *, monitor: Monitor | None = None) -> DatabaseSummary:
    """Raises InputError with every error in a database."""
    with Run(monitor).reading() as context:
        database = read_database(Path(db), context)
        check_loops(database, context)
    shops, conditions, entries = map(len, database.items.values())
    return DatabaseSummary(shops, conditions, entries, list(warnings_of(database)))
