"""One file on its way in: the questions about it, its preview, and the commit of that preview."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ....cases.find_tables import open_source
from ....domain.errors import Fault, InputError, grouped, input_error
from ....domain.next_steps import FIELD_LABELS
from ....domain.phrases import listed
from ....msproject.xml_document import is_project_file
from ....tables.parse_context import ParseContext
from ....workflows.options import parse_option
from ..blank_case import WEEKS
from ..folder import UNFIT, WorkFolder, is_case
from ..reading import workbench_context
from .corrections import correction_questions, fault_words, row_of
from .for_build import build_file_preview, is_tidy_copy
from .guessing import likely_kind
from .into_database import database_preview, is_example
from .kinds import BUILD_KINDS, CASE_KINDS, DATABASE_KINDS, TITLES, Kind, label_of
from .new_case import list_preview, plan_preview, workbook_preview
from .preview import Preview
from .question import Control, Question, Section
from .saved_matches import save_match, saved_matches
from .table_file import TableFile
from .table_match import TableMatch
from .table_questions import column_questions, row_questions, sheet_questions
from .value_questions import context_for, value_questions

NEW_DATABASE = ""
ENCODINGS = {
    "": "The likeliest",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp932": "Japanese",
    "cp949": "Korean",
    "cp437": "MS-DOS",
    "mac_roman": "Macintosh",
}


@dataclass(frozen=True)
class Settled:
    """`name` is that of the new case, of the database, or of the file for a build to read."""

    kind: Kind
    name: str
    database: str


@dataclass(frozen=True)
class Review:
    """`needs` says what stands in the way. With none, there is a `preview` to commit.

    `top_rows` are the first of the sheet as it is, below a header.
    """

    questions: Sequence[Question]
    needs: Sequence[str]
    preview: Preview | None
    match_words: str
    top_rows: Sequence[Sequence[str]]


class FileImport:
    """Nothing is written before `commit`. `database` is the one that the page has open."""

    def __init__(
        self, folder: WorkFolder, file: str, kinds: Sequence[Kind], database: str = ""
    ) -> None:
        self._folder, self.path = folder, folder.path(file)
        self._matches = [] if is_tidy_copy(self.path) else saved_matches(folder)
        self._databases = self._folder.databases()
        stem = UNFIT.sub("", self.path.stem[:60].strip(". "))
        self.case_name = self._folder.unused(stem or "case").name
        self.new_database = self._folder.unused("database").name
        self.database = self._likely_database(database)
        self._build_database = database if database in self._databases else ""
        self.start_date = self.days = ""
        self.overwrite = False
        self.match: TableMatch | None = None
        self._reading: Preview | InputError | None = None
        if Kind.PLAN in kinds and is_project_file(self.path):
            self.kinds, self.kind = [Kind.PLAN], Kind.PLAN
            return
        self._file = TableFile(self.path)
        tables = [kind for kind in kinds if kind not in (Kind.CASE, Kind.PLAN)]
        may_be_case = Kind.CASE in kinds and is_case(self.path)
        self.kinds = [Kind.CASE] * may_be_case + tables
        if may_be_case and "case" in open_source(self.path, workbench_context()).tables:
            self.kind = Kind.CASE
        else:
            self._choose_kind(likely_kind(self._file, tables, self._matches))

    def _likely_database(self, shown: str) -> str | None:
        """None if the planner must say. Their own data never goes into the example unasked."""
        own = [name for name in self._databases if not is_example(self._folder.path(name))]
        if shown in own or not self._databases:
            return shown if own else NEW_DATABASE
        return own[0] if len(own) == 1 and not shown else None

    def _choose_kind(self, kind: str) -> None:
        self.kind = Kind(kind)
        is_table = self.kind != Kind.CASE
        self.match = TableMatch(self._file, self.kind, self._matches) if is_table else None

    def _choose_encoding(self, encoding: str) -> None:
        self._file = TableFile(self.path, encoding)
        self._choose_kind(self.kind)

    def answer(self, question: Question, value: Any) -> None:
        question.take(value.strip() if question.control == Control.TEXT else value)
        if question.rereads:
            self._reading = None

    def review(self) -> Review:
        match, questions = self.match, [*self._questions()]
        needs = [] if not match or not match.titles else [*map(_lacking_words, match.lacking())]
        can_be_read = not (needs or any(x.is_open and x.rereads for x in questions))
        if can_be_read and self._reading is None:
            self._reading = self._read()
        reading = self._reading if can_be_read else None
        faults = reading.faults if isinstance(reading, InputError) else ()
        needs += (f"{x.label}: {x.error or 'choose an answer.'}" for x in questions if x.is_open)
        if match:
            questions += correction_questions(match, faults)
            others = [x for x in faults if row_of(x) not in match.layout.rows]
            needs += map(self._words, grouped(others, "row"))
            needs += ["Correct each error, or leave out its row."] * (len(others) < len(faults))
        else:
            needs += map(self._words, grouped(faults, "row"))
        preview = reading if isinstance(reading, Preview) else None
        return Review(
            questions, needs, preview, self._match_words(), match.top_rows() if match else ()
        )

    def commit(self, review: Review) -> Settled:
        assert review.preview
        assert not review.needs
        try:
            name = review.preview.write(self.case_name)
        finally:
            self._reading = None
        if (match := self.match) and not is_tidy_copy(self.path):
            try:
                several = len(match.titles) > 1
                save_match(self._folder, self.path.stem, self.kind, match.answers, several)
            except (InputError, OSError) as error:
                # The import itself is made, and must not be reported as having failed.
                logging.getLogger("cmavs_gamspy").warning("The answers are not kept: %s", error)
        return Settled(self.kind, name, name if self.kind in DATABASE_KINDS else "")

    def _read(self) -> Preview | InputError:
        context = context_for(self.match) if self.match else workbench_context()
        try:
            preview = self._preview(context)
        except InputError as error:
            return error
        notes = dict.fromkeys([*(self._file.notes if self.match else ()), *context.notes])
        remarks = {**preview.remarks, "Notes": [*map(self._words, grouped(notes, "row"))]}
        unread = listed(self.match.unread_guesses(), 30) if self.match else ""
        warnings = [f"These columns are not read: {unread}."] if unread else []
        return replace(preview, remarks=remarks, warnings=[*warnings, *preview.warnings])

    def _preview(self, context: ParseContext) -> Preview:
        folder, kind = self._folder, self.kind
        if kind == Kind.PLAN:
            return plan_preview(folder, self.path, self.days, context)
        if self.match is None:
            return workbook_preview(folder, self.path, context)
        export, answers = self.match.export(), self.match.answers
        if self.match.layout.rows.keys() <= self.match.unwanted():
            raise input_error(self.path, "has no rows to read below these headings.")
        if kind in BUILD_KINDS:
            return build_file_preview(folder, self._build_database, kind, export, context)
        if kind in DATABASE_KINDS:
            name = self.database or self.new_database
            return database_preview(folder, name, kind, export, self.overwrite, context)
        settings = {
            "start_date": self.start_date,
            "days": self.days,
            "workdays": answers.workdays,
            "hours_per_day": answers.hours_per_day,
        }
        return list_preview(folder, export, settings, context)

    def _words(self, fault: Fault) -> str:
        if self.match:
            return fault_words(self.match, fault)
        return str(replace(fault, place=replace(fault.place, line=None)))

    def _match_words(self) -> str:
        if not (match := self.match):
            return ""
        if not match.saved:
            return "These meanings are guesses. Check each; your answers are kept for next time."
        told = f"Filled in as for {match.saved.path.stem}."
        lost = listed(f"{heading} ({words})" for heading, words in match.lost.items())
        return f"{told} This file lacks its columns {lost}." if lost else told

    def _questions(self) -> Iterator[Question]:
        titles = {str(kind): TITLES[kind] for kind in self.kinds}
        yield Question(Section.FILE, "Kind of file", str(self.kind), self._choose_kind, titles)
        if self.match and (self._file.notes or self._file.encoding):
            take, hint = self._choose_encoding, "Choose another if accented letters look wrong."
            yield Question(
                Section.FILE, "Alphabet", self._file.encoding, take, ENCODINGS, hint=hint
            )
        if self.kind in CASE_KINDS:
            yield from self._case_questions()
        elif self.kind in DATABASE_KINDS:
            yield from self._database_questions()
        if match := self.match:
            yield from sheet_questions(match)
            for questions in (row_questions, column_questions, value_questions):
                yield from questions(match) if match.titles else ()

    def _name_question(self, label: str, attribute: str, rereads: bool) -> Question:
        name, error = getattr(self, attribute), ""
        try:
            self._folder.free(name)
        except InputError as refusal:
            error = refusal.faults[0].message
        take = partial(setattr, self, attribute)
        return Question(
            Section.DESTINATION, label, name, take, {}, Control.TEXT, error=error, rereads=rereads
        )

    def _case_questions(self) -> Iterator[Question]:
        yield self._name_question("Name of the availability", "case_name", rereads=False)
        if self.match:
            hint = "If blank, it is chosen for you."
            yield _setting(self, "start_date", Control.DATE, hint)
        if self.kind != Kind.CASE:
            yield _setting(self, "days", Control.TEXT, "If blank, as long as the work needs.")
        if self.match:
            week = _setting(self.match.answers, "workdays", Control.CHOICE, "")
            yield replace(week, options=WEEKS)
            yield _setting(self.match.answers, "hours_per_day", Control.TEXT, "If blank, 8.")

    def _database_questions(self) -> Iterator[Question]:
        options = {name: name for name in self._databases} | {NEW_DATABASE: "A new database"}
        take = partial(setattr, self, "database")
        yield Question(Section.DESTINATION, "Database", self.database, take, options)
        if self.database == NEW_DATABASE:
            yield self._name_question("Name of the new database", "new_database", rereads=True)
        elif self.database:
            yield Question(
                Section.DESTINATION,
                "Replace my own edits",
                self.overwrite,
                partial(setattr, self, "overwrite"),
                control=Control.TICK,
                hint="Otherwise, what you changed by hand stays.",
            )


def _setting(holder: object, key: str, control: Control, hint: str) -> Question:
    value, error = getattr(holder, key), ""
    try:
        parse_option(value or None, "case", key, workbench_context())
    except InputError as refusal:
        error = refusal.faults[0].message
    label, take = FIELD_LABELS.get(key) or label_of(key), partial(setattr, holder, key)
    return Question(Section.DESTINATION, label, value, take, {}, control, hint, error)


def _lacking_words(fields: Sequence[str]) -> str:
    return f"Choose the column that has: {listed(map(label_of, fields), last='or')}."
