"""`db_learn`, and the teaching of a database that `close` shares with it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from ..database.learning.actuals import (
    note_assumed_corrections,
    open_actuals,
    record_actuals,
    review_estimates,
    withdraw_actuals,
)
from ..database.learning.finished_work import FinishedWork, Lessons, finished_work
from ..database.learning.history_update import finish_dates, update_history
from ..database.learning.learn_case import learn_case
from ..database.learning.unconfirmed import Unconfirmed
from ..database.matching import wording_key
from ..database.reader import read_database
from ..database.transaction import open_transaction
from ..domain.case import LAST_DAY, Case, Job, code_key
from ..domain.case_variants import with_jobs
from ..domain.errors import Place, input_error
from ..domain.phrases import listed, one_line
from ..domain.schedule import Schedule
from ..domain.timeline import Timeline
from ..domain.updates import FinishedJob, PreviousPlan, availability_name, finished_job
from ..domain.written import ChangeLog
from ..progress.job_days import as_begun
from ..results.read_schedule import read_finished_jobs, read_name
from ..tables.parse_context import ParseContext
from ..tables.schema import load_schema
from ..tables.writing.row_updates import TableFile
from ..tables.writing.writer import Edit, write
from .cases.load_case import CaseSource, case_from, paths_among
from .choices import PLAN_SUFFIXES
from .monitor import Monitor, Run, Step
from .options import PathName, make_context
from .public_call import public
from .schedules.load_schedule import other_name_words
from .schedules.read_progress import read_progress


class Taught(NamedTuple):
    """`entries` has the entry of each job of the case. `edit` is still to be written."""

    changes: ChangeLog
    entries: Mapping[str, str]
    edit: Edit


@public
def db_learn(
    db: PathName,
    case: CaseSource,
    *,
    progress: PathName | None = None,
    history: PathName | None = None,
    update_estimates: bool = False,
    dry_run: bool = False,
    encoding: str | None = None,
    date_order: str | None = None,
    monitor: Monitor | None = None,
) -> ChangeLog:
    """Adds a case's new jobs, shops and conditions, and records how long finished jobs took.

    `case` may be a rescheduled result instead; `progress` may be one too, or a progress file.
    """
    run = Run(monitor)
    with run.reading(make_context(encoding, date_order, None)) as context:
        loaded, lessons = _read(case, progress, history is not None, context)
        if history is not None and loaded and progress is None:
            raise input_error(
                "--history",
                "needs work that was done. Add --progress, or name a rescheduled result.",
            )
        if loaded is None:
            read_database(Path(db), context)
        source = (loaded, case_title(loaded, case)) if loaded else None
        with teaching(
            Path(db), source, lessons, history, update_estimates, dry_run, context
        ) as taught:
            if not dry_run:
                run.begin(Step.WRITING)
                write(taught.edit)
            return taught.changes


def case_title(case: Case, source: CaseSource) -> str:
    file = next((path.resolve().name for path in paths_among(source)), "an unnamed case")
    return one_line(case.name)[:200] or file


@contextmanager
def teaching(
    db: Path,
    source: tuple[Case, str] | None,
    lessons: Lessons,
    history: PathName | None,
    update_estimates: bool,
    dry_run: bool,
    context: ParseContext,
) -> Iterator[Taught]:
    """Works out the changes, and holds the database. `source` is a case and its title."""
    changes = ChangeLog()
    with open_transaction(db, context, dry_run) as transaction:
        ids = learn_case(transaction, *source, changes) if source else {}
        work = finished_work(transaction, lessons.done, ids)
        _note_unplaced(work, Place(str(db)), context)
        tables = [actuals := open_actuals(db, context)]
        unconfirmed = Unconfirmed(db, context)
        dates_before = finish_dates(actuals, unconfirmed, lessons.availability)
        withdraw_actuals(actuals, lessons, changes)
        note_assumed_corrections(actuals, lessons, context)
        record_actuals(actuals, lessons.availability, work.pieces, changes)
        unconfirmed.update(lessons, work.pieces, actuals)
        review_estimates(transaction, actuals, unconfirmed, update_estimates, changes)
        if history is not None:
            tables.append(TableFile(Path(history), load_schema("history"), context))
            wholes = {j: x for j, x in work.wholes.items() if x.days and j not in lessons.carried}
            withdrawn = dates_before - finish_dates(actuals, unconfirmed, lessons.availability)
            update_history(tables[-1], transaction, wholes, withdrawn, changes, context)
            if not Path(history).exists() and changes.history:
                told = "did not exist, so it has only this availability's work."
                context.note(Place(str(history)), f"{told} If the boat has a history, name that.")
        context.raise_faults()
        files = transaction.preview()[1] | unconfirmed.files()
        for table in tables:
            files |= table.files()
        seen = {table.path: table.seen for table in tables}
        yield Taught(changes, ids, transaction.as_edit(files, seen))


def _note_unplaced(work: FinishedWork, place: Place, context: ParseContext) -> None:
    if work.no_step:
        told = (
            f"has no step worded like {listed(work.no_step)}, so nothing is recorded for that work."
        )
        context.note(place, f"{told} Give the entry a step of the same wording.")
    if work.no_entry:
        told = f"has no entry for {listed(work.no_entry)}."
        fix = context.wording(
            "Add their case to the database first, so that they can be recorded.",
            "The close-out gives them entries, and records them.",
        )
        context.note(place, f"{told} {fix}")


def _read(
    source: CaseSource, progress: PathName | None, has_history: bool, context: ParseContext
) -> tuple[Case | None, Lessons]:
    if result := next(filter(None, map(_result_file, paths_among(source))), None):
        if progress is not None:
            raise input_error("--progress", "goes with a case, not a result. Leave one out.")
        return None, _from_result(result, context)
    for path in paths_among(source):
        if path.is_file() and path.suffix.lower() in (".csv", *PLAN_SUFFIXES):
            raise input_error(
                path,
                f"is not a case or a result. If it is progress, name its case too: cmavs db learn "
                f"DB CASE --progress {path}",
            )
    case = case_from(source, context)
    if progress is None:
        return case, Lessons()
    if result := _result_file(Path(progress)):
        if told := other_name_words(read_name(result, context), case):
            # Another boat's durations are worth knowing, but her dates are not this boat's.
            tell = context.fault if has_history else context.note
            tell(Place(str(result)), f"{told} Name an update of this case.")
            context.raise_faults()
        return case, _from_result(result, context)
    return case, _reported_in(progress, case, context)


def _reported_in(progress: PathName, case: Case, context: ParseContext) -> Lessons:
    """With no plan to go by, a job that the progress leaves out may well have gone as planned."""
    no_plan = PreviousPlan(schedule=Schedule({}), durations={})
    report = read_progress(progress, case, no_plan, LAST_DAY, context)
    over = {job: each for job, each in report.jobs.items() if each.finish is not None}
    jobs = (as_begun(case, case.job[job], each, no_plan, LAST_DAY) for job, each in over.items())
    starts = {job: each.start or 0 for job, each in over.items()}
    plan = Timeline(with_jobs(case, *jobs), Schedule(starts, {}, LAST_DAY), report.record)
    done = {job: finished_job(plan, bar, {}) for job, bar in plan.job.items()}
    kinds = {_kind(case.job[job]) for job in done}
    unheard = {
        job.code: FinishedJob(
            days=0,
            reported=False,
            entry=job.entry,
            description=job.description,
            package=job.package,
        )
        for job in case.jobs
        if job.code not in report.record and not job.deferred and _kind(job) in kinds
    }
    name = availability_name(case.name, case.calendar.start_date)
    return Lessons(name, done | unheard, open_jobs=report.record.keys() - done)


def _kind(job: Job) -> str:
    return code_key(job.entry) or wording_key(job.description) or job.code


def _from_result(path: Path, context: ParseContext) -> Lessons:
    return Lessons(*read_finished_jobs(path, context), is_complete=True)


def _result_file(path: Path) -> Path | None:
    if path.suffix.lower() == ".json" and not path.is_dir():
        return path
    is_case = any(path.glob("[Cc]ase.*")) if path.is_dir() else True
    return path / "schedule.json" if not is_case and (path / "schedule.json").exists() else None
