"""The questions about a case's unmatched MAFs: answering them, and adding their jobs."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ...cases.editor import CaseEditor
from ...cases.reader import checked_case
from ...database.building.late_mafs import LateMafs
from ...database.building.maf_list import Maf, maf_of_cells
from ...database.building.unmatched_mafs import (
    NEW_JOB,
    SPELT_OUT,
    UNMATCHED,
    Answers,
    is_question_about,
    read_answers,
)
from ...database.learning.actuals import durations_by_entry, open_actuals
from ...database.matching import Suggester, wording_key
from ...database.reader import Database, Item
from ...domain.case import code_key
from ...domain.errors import InputError, input_error
from ...domain.phrases import count, listed, titled
from ...tables.parse_context import ParseContext
from ...tables.writing.writer import Edit, contents_of
from .building import (
    MafCells,
    build_of,
    by_row,
    case_history,
    digest_of,
    errors_by_maf,
    is_edited,
    learnt_lines,
    listed_mafs,
    record_bytes,
)
from .case_files import files_of
from .case_history import answering, learning
from .database.open_database import open_database
from .folder import WorkFolder, is_case
from .history import put_contents
from .reading import workbench_context
from .typed_table import TypedTable, typed_file
from .unanswered import answered_mafs, build_files, codes_asked, edited_questions, unanswered_mafs

BLANK = dict.fromkeys(("entry", *NEW_JOB), "")


@dataclass(frozen=True)
class Question:
    """It is about all these `mafs`, which are worded the same.

    The answer so far is an `entry`, or the cells of a `new_job`, and never both.
    """

    mafs: Sequence[str]
    wording: str
    entry: str = ""
    new_job: Mapping[str, str] | None = None

    @property
    def is_answered(self) -> bool:
        return bool(self.entry or self.new_job)

    def is_outdated(self, entries: Collection[str]) -> bool:
        """Whether its answer is an entry that the database no longer has."""
        return bool(self.entry) and self.entry not in entries


def jobless_cases(folder: WorkFolder) -> list[str]:
    """The builds in which no MAF matched, and nothing was due."""
    homes = (path.parent for path in folder.root.glob(f"*/{UNMATCHED}"))
    return sorted(home.name for home in homes if not is_case(home))


def waiting_cases(folder: WorkFolder) -> dict[str, int]:
    """How many MAFs each is without. One whose every MAF is unanswered has no jobs yet."""
    found = {}
    for name in dict.fromkeys([*folder.cases(), *jobless_cases(folder)]):
        with suppress(InputError):
            found[name] = len(unanswered_mafs(folder.path(name)))
    return {name: number for name, number in found.items() if number}


class Questions:
    """Each answer is saved as it is given. The database learns it when its job is added."""

    def __init__(self, folder: WorkFolder, case: str, database: str) -> None:
        self._folder, self.case = folder, case
        self.database, self.history = open_database(folder, database), case_history(folder, case)
        self._path, self._record = build_files(folder, case)

    def asked(self) -> list[Question]:
        database = self.database.read()
        return [_question(row, database) for row in self._table().rows.values() if row.get("job")]

    def suggestions(self, asked: Sequence[Question]) -> list[list[str]]:
        """From the database as it is now."""
        entries = list(self.database.read().items["jobs"].values())
        if not (entries and asked):
            return [[] for _ in asked]
        suggester = Suggester(entries)
        equipment = {x["job"]: x.get("equipment", "") for x in self._waiting()}
        found = (suggester.suggestions(x.wording, equipment.get(x.mafs[0], "")) for x in asked)
        return [[entry.code for entry in each] for each in found]

    def choose(self, question: Question, code: str) -> None:
        """With no code, the question is open again."""
        self._save(question, "Answer", BLANK | {"entry": code and f"entry {code}"})

    def describe(self, question: Question, cells: Mapping[str, str]) -> None:
        self._save(question, "Answer", {**BLANK, **cells})

    def leave_out(self, question: Question) -> None:
        self._save(question, "Leave out", {})

    def add_answered(self, begun_jobs: Callable[[], Collection[str]] = tuple) -> list[str]:
        """Teaches the database and adds the jobs to the case, in one write. Returns remarks."""
        context, path = workbench_context(), self._folder.path(self.case)
        label = answering(f"Add to {self.case}", answered_mafs(path))
        with (
            self.history.step(label),
            self.database.changing(learning(label)) as transaction,
            errors_by_maf(self._path),
        ):
            seen = contents_of([*files_of(path), self._path, self._record])
            table, editor = self._table(), _editor(path, self.case)
            transaction.database.lend_units(context)
            if not (rows := read_answers(self._path, context) if table.rows else []):
                context.raise_faults()
                raise input_error(self.case, "has no MAF that is answered. Answer one first.")
            answered = [table.rows[row.line] for row in rows]
            mafs, remarks = self._mafs_of(answered, transaction.database, context)
            (answers := Answers(transaction, context)).take(rows, [maf.row for maf in mafs])
            context.raise_faults()
            database, learnt = transaction.preview()
            actuals = durations_by_entry(open_actuals(database.folder, context))
            was_edited = is_edited(self._folder, self.case)
            # Progress, and text in the planner's own columns, would not follow a job's new code.
            noted = (x["job"] for x in editor.rows["jobs"] or () if any(x.spare.values()))
            fixed = {*begun_jobs(), *noted}
            late = LateMafs(editor.case, database, context, actuals, fixed, was_edited)
            jobs = late.add(mafs)
            editor.become(checked_case(late.case, path))
            files: dict[Path, bytes | None] = {**editor.recalculated_files()}
            if (build := build_of(self._folder, self.case)) and not was_edited:
                of_case = {
                    x: data for x, data in seen.items() if x not in (self._path, self._record)
                }
                files[self._record] = record_bytes(replace(build, left=digest_of(of_case | files)))
            files[self._path] = edited_questions(table, {row.line: {} for row in rows})
            self.database.save(transaction, database, learnt, Edit(self._folder.root, files, seen))
        added = listed((titled(job.code, job.description) for job in jobs), 20)
        return [
            f"{self.case} gains {count(len(jobs), 'job')}: {added}.",
            *learnt_lines(answers.changes),
            *remarks,
            *late.remarks,
            *map(by_row, context.notes),
        ]

    def _mafs_of(
        self, rows: Sequence[Mapping[str, str]], database: Database, context: ParseContext
    ) -> tuple[list[Maf], list[str]]:
        """The MAFs that these rows ask about, each with what its list gave, if that is known."""
        waiting = [maf_of_cells(cells, context) for cells in self._waiting()]
        by_code, mafs, bare = {code_key(maf.row["job"]): maf for maf in waiting}, [], []
        own_rows = {code_key(row.get("job", "")) for row in self._table().rows.values()}
        for row in rows:
            wording, first = row.get("description", ""), by_code.get(code_key(row["job"]))
            if first and is_question_about(wording, first.row):
                mafs.append(first)
                mafs += (
                    maf
                    for key, maf in by_code.items()
                    if row.get("also") and key not in own_rows
                    if wording_key(maf.row["description"] or "") == wording_key(wording)
                )
            else:
                bare += (codes := codes_asked(row))
                mafs += (maf_of_cells({"job": x, "description": wording}, context) for x in codes)
        told = (
            f"Only the wording of {listed(bare)} is on record, as the case was not built here. "
            "Give any priority and dates on the Edit page."
        )
        return mafs, [told] if bare else []

    def _waiting(self) -> Sequence[MafCells]:
        if (build := build_of(self._folder, self.case)) and build.waiting is not None:
            return build.waiting
        # An earlier release's record has only the name of the list.
        with suppress(InputError, OSError):
            return listed_mafs(self._folder, build) if build else ()
        return ()

    def _table(self) -> TypedTable:
        return typed_file(self._path, "unmatched")

    def _save(self, question: Question, verb: str, cells: Mapping[str, str]) -> None:
        with self.history.step(f"{verb} the MAF {question.mafs[0]}"):
            table = self._table()
            for line in table.lines_with("job", question.mafs[0]):
                if table.rows[line].get("description", "") == question.wording:
                    edited = edited_questions(table, {line: cells})
                    return put_contents({self._path: edited}, {self._path: table.data})
            told = "is no longer asked about, as the case has changed. Open this page again."
            raise input_error(titled(question.mafs[0], question.wording), told)


def _editor(path: Path, case: str) -> CaseEditor:
    try:
        editor = CaseEditor(path, workbench_context())
    except InputError:
        told = "has errors. Fix them on the Edit page first. Your answers are kept."
        raise input_error(case, told) from None
    if editor.case.calendar.start_date is None:
        told = "has no start date, which the dates of MAFs need. Set it on the Edit page."
        raise input_error(case, told)
    return editor


def _question(row: Mapping[str, str], database: Database) -> Question:
    question = Question(codes_asked(row), row.get("description", ""))
    if any(row.get(column) for column in NEW_JOB):
        return replace(question, new_job={column: row.get(column, "") for column in BLANK})
    entry = _entry_named(row, database)
    return replace(question, entry=entry.code if entry else row.get("entry", ""))


def _entry_named(row: Mapping[str, str], database: Database) -> Item | None:
    """In a spreadsheet, the answer may have been given as a suggestion's number."""
    code, kind = row.get("entry", ""), ""
    if not database.find("jobs", code) and (spelt_out := SPELT_OUT.fullmatch(code)):
        kind, code = spelt_out[1].lower(), spelt_out[2]
    return database.find("jobs", (kind != "entry" and row.get(f"suggestion_{code}")) or code)
