"""`db build`: reads the MAFs, the history and the planner's answers, and makes a case."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from ...cases.reader import checked_case
from ...domain.case import Case
from ...domain.errors import InputError, Place, input_error
from ...domain.reconciliation import Reconciliation
from ...domain.written import ChangeLog
from ...tables.mappings.exports import Export, ExportTable
from ...tables.parse_context import ParseContext
from ...tables.schema import load_schema
from ...tables.table_reader import Row, read_table
from ...tables.writing.writer import Edit
from ..learning.actuals import durations_by_entry, open_actuals
from ..reader import Database, read_database
from ..transaction import open_transaction
from .carried_work import read_carried
from .days import ending_on, events_beside, names_an_event, with_events, with_settings, with_week
from .due_maintenance import due_entries, without_history
from .jobs_from_mafs import CaseBuilder
from .maf_list import DAY_COLUMNS, Maf, read_mafs, reconciled_mafs
from .running_hours import unassessed_words
from .unmatched_mafs import Answers, read_answers, unmatched_bytes


@dataclass(frozen=True)
class BuiltCase:
    """`unmatched` has the wording of each MAF that `questions`, an unmatched.csv, asks about.

    `edits` teach the database the planner's answers, and are written with the case.
    """

    case: Case
    questions: bytes | None
    unmatched: dict[str, str]
    remarks: list[str]
    reconciliation: Reconciliation
    changes: ChangeLog = field(default_factory=ChangeLog)
    edits: Sequence[Edit] = ()


@contextmanager
def building_case(
    folder: Path,
    export: Export,
    empty: Case,
    context: ParseContext,
    *,
    end: date | str | None = None,
    workdays: Sequence[str] | None = None,
    events_path: Path | None = None,
    history_path: Path | None = None,
    carry_paths: Sequence[Path] = (),
    answer_paths: Sequence[Path] = (),
    each_time: bool = False,
) -> Iterator[BuiltCase]:
    """Writes nothing. If there are answers to learn, the database is held until the block ends.

    `end`, a date or an event, takes the place of the length of `empty`; and `workdays` that of
    the database's week.
    """
    mafs: list[Maf] = []
    history: list[Row] | None = None
    answered: list[Row] = []
    database = table = None
    with context.collecting():
        database = read_database(folder, context)
        database.lend_units(context)
        context.calendar = with_week(context.calendar, workdays)
    with context.collecting():
        schema = load_schema("mafs")
        table = export.read(export.open(schema, context), schema, context)
        mafs = read_mafs(table, context)
    for path in carry_paths:
        with context.collecting():
            mafs += read_carried(path, context)
    with context.collecting():
        history = (
            read_table(history_path, load_schema("history"), context) if history_path else None
        )
    for path in answer_paths:
        with context.collecting():
            answered += read_answers(path, context)
    if database is None or table is None:
        raise InputError(dict.fromkeys(context.faults))
    empty = with_settings(empty, database)
    empty = replace(empty, calendar=with_week(empty.calendar, workdays))
    typed = [end, *(maf.row[column] for maf in mafs for column in DAY_COLUMNS)]
    wants_events = "finish_by" in database.settings or any(map(names_an_event, typed))
    if wants_events and not events_path and (events_path := events_beside(export.path)):
        context.note(Place(str(events_path)), f"is read as the events of {export.path.name}.")
    if events_path:
        empty = with_events(empty, events_path, context)
    if end is not None:
        empty = ending_on(empty, end, context.front_end.option("end_date"))
    if not answered:
        yield _built(folder, database, empty, table, mafs, history, each_time, context)
        return
    with open_transaction(folder, context) as transaction:
        answers = Answers(transaction, context)
        answers.take(answered, [maf.row for maf in mafs])
        context.raise_faults()
        database, files = transaction.preview()
        built = _built(folder, database, empty, table, mafs, history, each_time, context)
        yield replace(built, changes=answers.changes, edits=[transaction.as_edit(files)])


def _built(
    folder: Path,
    database: Database,
    empty: Case,
    table: ExportTable,
    mafs: list[Maf],
    history: list[Row] | None,
    each_time: bool,
    context: ParseContext,
) -> BuiltCase:
    calendar = empty.calendar
    due, unassessed = due_entries(
        database, history or (), calendar.date_of(1), calendar.date_of(empty.days), context
    )
    actuals = durations_by_entry(open_actuals(folder, context))
    builder = CaseBuilder(database, empty, context, each_time, actuals)
    case = builder.compose(mafs, due)
    unknown = [
        *without_history(database, history, context.front_end),
        *unassessed_words(database, unassessed),
    ]
    if not case.jobs and not builder.unmatched:
        told = "lists no job, and nothing is due that cmavs knows of. Add a row for each MAF."
        raise input_error("MAFS", " ".join([told, *unknown]))
    case = checked_case(case, database.folder) if case.jobs else case
    questions = unmatched_bytes(database, builder.unmatched) if builder.unmatched else None
    unmatched = {maf["job"]: maf["description"] or "" for maf in builder.unmatched}
    return BuiltCase(
        case,
        questions,
        unmatched,
        [*builder.remarks, *unknown],
        reconciled_mafs(table, builder.own_work, unmatched, case, context),
    )
