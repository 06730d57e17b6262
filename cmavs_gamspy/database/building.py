"""`db build`: reads the MAFs, the history and the planner's answers, and makes a case."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..cases.codes import first_rows
from ..cases.reader import checked_case
from ..domain.calendar import WEEKDAYS
from ..domain.case import Case
from ..domain.errors import refusal
from ..tables.reading import Reading
from ..tables.schema import load_schema
from ..tables.table import Row, read_table
from .changes import Changes
from .composing import Composer
from .draft import drafting
from .history import due_entries
from .store import Database, read_database
from .unmatched import Answers, read_answers, unmatched_bytes


@dataclass(frozen=True)
class Built:
    case: Case
    questions: bytes | None
    unmatched: list[Row]
    remarks: list[str]
    changes: Changes = field(default_factory=Changes)


def build_case(
    folder: Path,
    mafs_path: Path,
    frame: Case,
    reading: Reading,
    *,
    columns: Mapping[str, str],
    history_path: Path | None = None,
    answer_paths: Sequence[Path] = (),
) -> Built:
    """The database is written to only if there are answers, and all else is sound."""
    mafs: list[Row] = []
    history: list[Row] = []
    answered: list[Row] = []
    with reading.collecting():
        mafs = _read_mafs(mafs_path, columns, reading)
    with reading.collecting():
        history = read_table(history_path, load_schema("history"), reading) if history_path else []
    for path in answer_paths:
        with reading.collecting():
            answered += read_answers(path, reading)
    if not answered or not folder.is_dir():
        return _built(read_database(folder, reading), frame, mafs, history, reading)
    with drafting(folder, reading) as draft:
        answers = Answers(draft, reading)
        answers.take(answered, mafs)
        reading.raise_faults()
        database, files = draft.preview()
        built = _built(database, frame, mafs, history, reading)
        draft.save(files)
    return replace(built, changes=answers.changes)


def _read_mafs(path: Path, columns: Mapping[str, str], reading: Reading) -> list[Row]:
    rows = list(first_rows(read_table(path, load_schema("mafs"), reading, columns), reading, "job"))
    for row in rows:
        if row.sound and not (row["description"] or row["requirement"]):
            reading.fault(row.place("description"), "is blank. Say what the work is.")
    return rows


def _built(
    database: Database, frame: Case, mafs: list[Row], history: list[Row], reading: Reading
) -> Built:
    workdays = database.settings.get("workdays", WEEKDAYS)
    calendar = replace(
        frame.calendar,
        workdays=tuple(day for day in WEEKDAYS if day in workdays),
        holidays=frozenset(database.settings.get("holidays", ())),
    )
    due = due_entries(database, history, calendar.date_of(frame.days), reading)
    composer = Composer(database, replace(frame, calendar=calendar), reading)
    case = composer.compose(mafs, due)
    reading.raise_faults()
    if not case.jobs and not composer.unmatched:
        raise refusal("MAFS", "lists no job, and nothing is due. Add a row for each MAF.")
    case = checked_case(case, database.folder) if case.jobs else case
    questions = unmatched_bytes(database, composer.unmatched) if composer.unmatched else None
    return Built(case, questions, composer.unmatched, composer.remarks)
