"""Reads what a reschedule starts from: the day, the progress and the conditions."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any

from ...cases.code_lookup import CodeLookup
from ...domain.case import LAST_DAY, Case, State
from ...domain.errors import Fault, Place, input_error
from ...domain.findings.notes import (
    ActualsOnDaysOff,
    AssumedResumedEarly,
    Note,
    NotUpdatedInProject,
    OlderProjectFile,
    OldStatusDate,
    RecordCorrected,
)
from ...domain.given_days import given_date
from ...domain.names import Names
from ...domain.next_steps import CHOOSE_LATER_STATUS_DATE, CHOOSE_OPEN_DAY, EXTEND, NextStep
from ...domain.record import NO_RECORD, JobRecord, Report
from ...domain.updates import Actual, PreviousPlan, StatusUpdate
from ...msproject.plan_of_case import PlanOfCase
from ...msproject.read_progress import ProgressReader
from ...msproject.xml_document import is_project_file, open_project
from ...progress.reports import ContradictionError, JobProgress
from ...progress.stored_record import as_of
from ...progress.typed_over import typed_over
from ...tables.formats.sheet import Sheet, filled_lines
from ...tables.parse_context import ParseContext, quoted
from ...tables.schema import load_schema
from ...tables.values.cells import CellReader
from ..options import parse_choice
from .progress_table import ProgressTable, day_in_cell

JobReport = tuple[str, Report, Place]
# Shop work may begin some weeks before the boat arrives, but hardly this many working days.
MONTHS_BEFORE = 60


@dataclass(frozen=True)
class Contradiction(Fault):
    """An error in what is reported of a `job`. The `reason` follows the job's code."""

    job: str
    column: str
    reason: str


@dataclass(frozen=True)
class ProgressReport:
    """`conditions` has the past days of those that did not go as planned.

    `record` is of the jobs with a report. `events` are those that stand for an actual date.
    """

    jobs: Mapping[str, Actual] = field(default_factory=dict)
    conditions: Mapping[str, tuple[State, ...]] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
    events: frozenset[str] = frozenset()
    record: Mapping[str, JobRecord] = field(default_factory=dict)

    def update_of(
        self, previous: PreviousPlan, day: int, corrected: Mapping[str, State]
    ) -> StatusUpdate:
        return StatusUpdate(
            previous,
            int(day),
            self.jobs,
            corrected,
            self.conditions,
            given_date(day),
            self.events,
            self.record,
        )


def read_day(text: int | str | date, case: Case, first: int, context: ParseContext) -> int:
    try:
        column = load_schema("progress")["properties"]["actual_start"]
        # No cell has dropped the zeros of a YDDD date here, so a short number is a day.
        is_number = isinstance(text, int) or re.fullmatch(r"\d{1,3}", str(text))
        cell = CellReader(context.for_case(case)).read(f"day {text}" if is_number else text, column)
        day = day_in_cell(cell, case.calendar, is_last=False)
    except ValueError as error:
        raise input_error(context.front_end.option("day"), str(error)) from None
    names, front_end = Names(case), context.front_end
    if first > case.days:
        told = (
            f"no day is left to plan. The case ends on {names.limit(case.days)}, and there is "
            f"progress up to {names.day(first - 1)}."
        )
        raise input_error(
            front_end.option("day"), front_end.tell(told, EXTEND, days=max(day, first))
        )
    if not first <= day <= case.days:
        told = (
            f"{quoted(text)} is outside the part of the plan that can still change, "
            f"{names.span(first, case.days)}."
        )
        told = front_end.tell(told, CHOOSE_OPEN_DAY, first=first, last=case.days)
        raise input_error(front_end.option("day"), told)
    return day


def read_corrections(
    given: Mapping[str, str], case: Case, context: ParseContext
) -> dict[str, State]:
    codes, place = CodeLookup(case.condition, "conditions.csv", context), Place("--condition")
    states = {}
    for code, state in given.items():
        if found := codes.find(str(code), place):
            states[found] = parse_choice(State, str(state).strip().lower(), "--condition")
    for one, other in case.exclusions:
        if all(states.get(code, State.INACTIVE).settled == State.ACTIVE for code in (one, other)):
            context.fault(place, f"{one} and {other} exclude each other. Make one inactive.")
    return states


def read_progress(
    source: Any,
    case: Case,
    previous: PreviousPlan,
    day: int,
    context: ParseContext,
    if_too_late: NextStep = CHOOSE_LATER_STATUS_DATE,
) -> ProgressReport:
    path = Path(source) if isinstance(source, str | PathLike) else _frame_sheet(source)
    if isinstance(path, Path) and is_project_file(path):
        return project_progress(
            PlanOfCase(open_project(path), case), previous, day, context, if_too_late
        )
    context = replace(context.for_case(case), events_used=set(), settings_file=None)
    table = ProgressTable(case, previous, day, context)
    report = added_up(table.reports(path), case, previous, day, context, if_too_late)
    notes = (ActualsOnDaysOff(tuple(table.days_off)),) if table.days_off else ()
    return replace(report, notes=(*report.notes, *notes), events=frozenset(context.events_used))


def project_progress(
    plan: PlanOfCase,
    previous: PreviousPlan,
    day: int,
    context: ParseContext,
    if_too_late: NextStep = CHOOSE_LATER_STATUS_DATE,
    typed: Sequence[JobReport] = (),
    skipped: Collection[str] = (),
) -> ProgressReport:
    """The `typed` reports outrank the file's. The file is not read for the `skipped` jobs."""
    reader, status = ProgressReader(plan, previous, day), plan.status_day
    filed = (each for each in reader.jobs(context) if each[0] not in skipped)
    report = added_up(_overlaid(filed, typed), plan.case, previous, day, context, if_too_late)
    answered = {job for job, told, _ in typed if replace(told, remark="", start=None) != Report()}
    notes: list[Note] = [OlderProjectFile(tuple(sorted(reader.clashes)))] * reader.is_older
    if status is not None and status != day - 1 and not reader.is_older:
        notes.append(OldStatusDate(status, day))
    if idle := [job for job in reader.not_updated if job not in {*answered, *skipped}]:
        # Their days remaining are Project's reckoning, and no report.
        unsaid = {job: previous.record.get(job, NO_RECORD).through for job in idle}
        record = {job: replace(report.record[job], through=day) for job, day in unsaid.items()}
        report = replace(report, record={**report.record, **record})
        notes.append(NotUpdatedInProject(tuple(idle)))
    return replace(report, conditions=reader.conditions(), notes=(*report.notes, *notes))


def _overlaid(filed: Iterable[JobReport], typed: Sequence[JobReport]) -> Iterator[JobReport]:
    under: dict[str, list[Report]] = {job: [] for job, _, _ in typed}
    for job, report, place in filed:
        if job in under:
            under[job].append(report)
        else:
            yield job, report, place
    for job, report, place in typed:
        yield from ((job, each, place) for each in typed_over(under.pop(job, ()), report))


def added_up(
    reports: Iterable[JobReport],
    case: Case,
    previous: PreviousPlan,
    day: int,
    context: ParseContext,
    if_too_late: NextStep,
) -> ProgressReport:
    previous, names = as_of(previous, case, day, given_date(day)), Names(case)
    jobs: dict[str, JobProgress] = {}
    for code, report, place in reports:
        if code not in jobs:
            jobs[code] = JobProgress(case, case.job[code], previous, int(day))
        try:
            _require_past(report, day, names, context.front_end.tell("", if_too_late))
            jobs[code].add(report)
            if not is_project_file(Path(place.file)) and jobs[code].repeats_days_left(report):
                told = "has as many days remaining as at the last update, so its finish slips."
                context.note(place, f"{quoted(code)} {told} If the row is an old one, delete it.")
            if report.start is not None and report.start < -MONTHS_BEFORE:
                told = f"started on {names.full_day(report.start)}, months before the availability."
                context.note(place, f"{quoted(code)} {told} Check the date.")
        except ContradictionError as error:
            told = f"{quoted(code)} {error}"
            context.faults.append(Contradiction(place, told, code, error.column, str(error)))
    context.raise_faults()
    corrections = tuple(each for job in jobs.values() for each in job.corrections())
    early = tuple((code, job.resumed_early) for code, job in jobs.items() if job.resumed_early)
    notes: list[Note] = [RecordCorrected(corrections)] if corrections else []
    notes += [AssumedResumedEarly(early)] if early else []
    return ProgressReport(
        jobs={code: job.actual for code, job in jobs.items() if job.is_reported},
        record={code: job.record for code, job in jobs.items()},
        notes=tuple(notes),
    )


def _frame_sheet(frame: Any) -> Sheet:
    from ...cases.frames import frame_rows

    name = "DataFrame progress"
    return Sheet(name, filled_lines(name, enumerate(frame_rows(frame, name))))


def _require_past(report: Report, day: int, names: Names, fix: str) -> None:
    days = (
        ("actual_start", "started", report.start),
        ("actual_finish", "finished", report.finish),
        ("stop", "stopped", report.stop),
    )
    for column, verb, when in days:
        if when is None:
            continue
        told = f"{verb} on {names.numbered_day(when)}"
        if when < -9000:
            told += ", years before the availability. Correct the date."
            raise ContradictionError(told, column)
        if when >= day or day == 1:
            after = f"after the status date, {names.day(day - 1)}"
            why = after if when >= day else "but a plan from the first day can have no progress"
            raise ContradictionError(f"{told}, {why}. {fix}", column)
    if report.resume is not None and report.resume > LAST_DAY:
        raise ContradictionError(
            "resumes years after the availability. Correct the date.", "resume"
        )
    if report.finish is not None and report.remaining:
        raise ContradictionError("has both a finish and days remaining. Clear one.", "remaining")
