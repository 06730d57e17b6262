"""Building a case from MAFs. Each case keeps a record of how it was built."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from hashlib import sha256
from pathlib import Path
from typing import Any

from ...database.building.days import events_beside
from ...database.building.maf_list import maf_cells, read_mafs
from ...database.reader import Database
from ...domain.calendar import WEEKDAYS, next_monday
from ...domain.case import Case
from ...domain.errors import Fault, InputError, Place
from ...domain.phrases import count
from ...domain.written import ChangeLog
from ...results.progress_json import has_progress_beyond
from ...results.wording.reconciliation import reconciliation_lines
from ...tables.schema import load_schema
from ...tables.writing.held_files import content_of
from ...tables.writing.writer import contents_of
from ...workflows.database import db_build
from ...workflows.monitor import workbench_monitor
from ...workflows.options import make_export
from .case_files import CaseFiles, files_of
from .case_history import CaseHistory, answering, learning
from .database.open_database import open_database
from .folder import RUNS, WorkFolder, is_case
from .history import History, put_contents
from .importing.for_build import TIDY
from .reading import workbench_context
from .runs import SCHEDULE, Runs
from .typed_table import typed_file
from .unanswered import RECORD, answered_mafs, build_files, edited_questions, unanswered_mafs

# An earlier release kept one record for the whole folder.
EARLIER_RECORD = f"{RUNS}/last-build.json"
USUAL_DAYS = 30
MafCells = Mapping[str, Any]


@dataclass(frozen=True)
class Build:
    """An `end_date` takes the place of `days`. With no `workdays`, the week is the database's.

    Once it is done, `left` is a digest of the files that it left, and `waiting` has what each
    unmatched MAF gave, so that a late answer does not rest on the list's file.
    """

    database: str
    mafs: str
    case: str
    days: int
    start_date: str
    history: str | None = None
    mapping: str | None = None
    each_time: bool = True
    events: str | None = None
    end_date: str | None = None
    workdays: str | None = None
    carry: str | None = None
    left: str = field(default="", compare=False)
    waiting: Sequence[MafCells] | None = field(default=None, compare=False)


def build_of(folder: WorkFolder, case: str) -> Build | None:
    """How the case was built, if that was done here."""
    with suppress(OSError, ValueError, TypeError, AttributeError):
        told = json.loads(build_files(folder, case)[1].read_bytes())
        return Build(**{k: v for k, v in told.items() if k != "format"}, case=case)
    earlier = _earlier_build(folder)
    return earlier if earlier and earlier.case == case else None


def last_build(folder: WorkFolder) -> Build | None:
    records = folder.path(RUNS).glob(f"*/{RECORD}")
    for path in sorted(records, key=lambda path: -path.lstat().st_mtime):
        if build := build_of(folder, path.parent.name):
            return build
    return _earlier_build(folder)


def _earlier_build(folder: WorkFolder) -> Build | None:
    with suppress(OSError, ValueError, TypeError):
        return Build(**json.loads(folder.path(EARLIER_RECORD).read_bytes()))
    return None


def record_bytes(build: Build) -> bytes:
    """It does not name its case, which may be renamed or copied."""
    told = {name: value for name, value in asdict(build).items() if name != "case"}
    return json.dumps({"format": 1, **told}, default=str).encode()


def likely_build(folder: WorkFolder, database: str, mafs: str, files: Sequence[str]) -> Build:
    """What a new case from this list of MAFs is offered."""
    path = Path(mafs)
    stem = path.stem.partition(TIDY)[0]
    boat = stem[len("mafs") :] if stem.lower().startswith("mafs") else f"-{stem}"
    # Another boat's history would bring the wrong work due.
    history = path.with_name(f"history{boat}.csv").as_posix() if mafs else None
    name = boat.strip("-_. ")[:60] or "availability"
    week = WEEKDAYS
    # A database's errors are told when the case is built.
    with suppress(InputError):
        week = open_database(folder, database).read().settings.get("workdays") or WEEKDAYS
    last = last_build(folder)
    return Build(
        database,
        mafs,
        folder.name(folder.unused(name)),
        last.days if last and last.days else USUAL_DAYS,
        str(likely_start(folder, mafs)),
        history if history in files else None,
        workdays=",".join(day for day in WEEKDAYS if day in week),
    )


def _events_beside(folder: WorkFolder, mafs: str) -> Path | None:
    """The file that a build may read unasked. It is refused if it leads out of the folder."""
    found = events_beside(folder.path(mafs))
    return found and folder.path(folder.name(found))


def likely_start(folder: WorkFolder, mafs: str) -> date:
    """The date of the event ARRIVAL, if it is beside this list of MAFs. Else next Monday."""
    with suppress(OSError, ValueError, InputError):
        if mafs and (path := _events_beside(folder, mafs)):
            events = typed_file(path, "events")
            for line in events.lines_with("event", "ARRIVAL"):
                return date.fromisoformat(events.rows[line].get("day", ""))
    return next_monday(date.today())


def digest_of(contents: Mapping[Path, bytes | None]) -> str:
    return "".join(sha256(data).hexdigest()[:8] for _, data in sorted(contents.items()) if data)


def is_edited(folder: WorkFolder, case: str) -> bool:
    """A case that was not built here counts as edited."""
    build, digest = build_of(folder, case), digest_of(contents_of(files_of(folder.path(case))))
    return digest not in ("", build and build.left)


def case_name(folder: WorkFolder, typed: str) -> str:
    """Refuses a name under which the folder has anything but a case or its questions."""
    name = typed.strip()
    if name and (is_case(path := folder.path(name)) or unanswered_mafs(path)):
        return folder.name(path)
    return name if name and build_of(folder, name) else folder.name(folder.free(name))


def what_is_missing(build: Build) -> str:
    """The first thing that is still to be filled in. Empty if there is none."""
    needs = {
        "Choose a list of MAFs, or drop one in.": build.mafs,
        "Give the case a name.": build.case,
        "Give a start date.": build.start_date,
        "Give a length in whole working days, or an end date.": build.days or build.end_date,
        "Tick the days of the working week.": build.workdays != "",
    }
    return next((told for told, given in needs.items() if not given), "")


def what_is_replaced(folder: WorkFolder, build: Build) -> list[str]:
    """What the planner must agree to before this build, in sentences."""
    name, told = case_name(folder, build.case), []
    before = build_of(folder, name)
    if not (is_case(folder.path(name)) or unanswered_mafs(folder.path(name))):
        return []
    if before is None:
        told.append(f"{name} was not built here. Its jobs and settings will be replaced.")
    elif is_edited(folder, name):
        told.append(
            f"{name} has been edited since it was built. Those edits will be replaced, and its "
            "dates and week will be those of this form."
        )
    if before and before.mafs != build.mafs:
        told.append(f"{name} was built from another list of MAFs, {before.mafs}.")
    if plan := content_of(Runs(folder, name).path(file=SCHEDULE)):
        told.append(f"{name} has a plan, which will have to be made again.")
        if has_progress_beyond(plan, None):
            told.append("Its progress stays only for the jobs that come back with the same codes.")
    return told


def case_history(folder: WorkFolder, case: str) -> History:
    """The same steps as on the case's own pages. The case need have no jobs yet."""
    return CaseHistory(
        lambda: [*files_of(folder.path(case)), *build_files(folder, case)], folder, case
    )


def run_build(folder: WorkFolder, build: Build, asks_afresh: bool = True) -> list[str]:
    """Takes the answers that have been given so far. Returns its remarks.

    Unless it `asks_afresh`, the MAFs that the planner has left out stay out.
    """
    told, name = list[str](), case_name(folder, build.case)
    out, opened = folder.path(name), open_database(folder, build.database)
    if not build.events:
        _events_beside(folder, build.mafs)
    questions, record = build_files(folder, name)
    is_again = is_case(out) or questions.exists()
    before = CaseFiles(out).case if is_case(out) else None
    last = None if asks_afresh else build_of(folder, name)
    left_out = {x["job"] for x in last.waiting or ()} - {*unanswered_mafs(out)} if last else set()
    label = answering(f"Build {name} again", answered_mafs(out))
    with (
        case_history(folder, name).step(label) if is_again else nullcontext(),
        opened.history.step(learning(label)),
        errors_by_maf(questions),
    ):
        built = db_build(
            opened.path,
            folder.path(build.mafs),
            out=out,
            name=out.stem if out.suffix.lower() == ".xlsx" else out.name,
            days=None if build.end_date else build.days,
            end_date=build.end_date,
            workdays=build.workdays,
            events=folder.path(build.events) if build.events else None,
            start_date=build.start_date,
            history=folder.path(build.history) if build.history else None,
            carry=folder.path(build.carry) if build.carry else None,
            mapping=folder.path(build.mapping) if build.mapping else None,
            recurring="each" if build.each_time else "once",
            monitor=workbench_monitor(on_note=lambda note: told.append(by_row(note))),
        )
        table = typed_file(questions, "unmatched")
        if lines := table.lines_with("job", *left_out):
            asked = edited_questions(table, {line: {} for line in lines})
            put_contents({questions: asked}, {questions: table.data})
        mafs = listed_mafs(folder, build) if built.unmatched else []
        waiting = [x for x in mafs if x["job"] in built.unmatched]
        done = replace(build, left=digest_of(contents_of(files_of(out))), waiting=waiting)
        put_contents({record: record_bytes(done)}, contents_of([record]))
    jobs = len(built.case.whole_jobs(built.case.job))
    return [
        f"{name} has {count(jobs, 'job')}.",
        *(_other_entries(before, built.case, built.unmatched, opened.read()) if before else ()),
        *learnt_lines(built.changes),
        *built.remarks,
        *told,
        *reconciliation_lines(built.reconciliation),
    ]


def _other_entries(
    old: Case, new: Case, unmatched: Collection[str], database: Database
) -> Iterator[str]:
    """The database is shared, so another case may have answered the same MAF otherwise since."""

    def entries(case: Case) -> Iterator[tuple[str, str]]:
        for job in (job for job in case.jobs if job.entry):
            entry = database.find("jobs", job.entry)
            whole = entry and entry.fields.get("steps") and job.code.rpartition(".")[0]
            yield whole or job.code, entry.code if entry else job.entry

    was = dict(entries(old))
    for job in (job for job in unmatched if job in was):
        yield (
            f"The MAF {job} fits several entries or none, so it has no job until you answer it. "
            f"Before this build, the case's job {job} was from the entry {was[job]}."
        )
    for job, entry in dict(entries(new)).items():
        if was.get(job, entry) != entry:
            yield (
                f"{job} is now made from the entry {entry}, not {was[job]}, as that is what the "
                "database matches it to now. Undo brings the old job back."
            )


def listed_mafs(folder: WorkFolder, build: Build) -> list[MafCells]:
    context, schema = workbench_context(), load_schema("mafs")
    open_database(folder, build.database).read().lend_units(context)
    mapping = folder.path(build.mapping) if build.mapping else None
    export = make_export(folder.path(build.mafs), mapping, None, context)
    table = export.read(export.open(schema, context), schema, context)
    return [maf_cells(maf) for maf in read_mafs(table, context) if maf.row.is_valid]


def by_row(note: Fault) -> str:
    """A table's line is a row, as in Excel."""
    place = note.place
    if place.line is None or place.file.lower().endswith((".yaml", ".yml")):
        return str(note)
    return str(Fault(Place(f"{place.file} row {place.line}", field=place.field), note.message))


def learnt_lines(changes: ChangeLog) -> list[str]:
    added = [f"The database has the new {line}." for line in changes.added]
    return added + [f"In the database, {line}." for line in changes.changed]


@contextmanager
def errors_by_maf(questions: Path) -> Iterator[None]:
    """An error in an answer is told by its MAF, as the page shows it."""
    try:
        yield
    except InputError as error:
        if all(fault.place.file != str(questions) for fault in error.faults):
            raise
        rows = typed_file(questions, "unmatched").rows
        raise InputError(
            Fault(Place(f"The answer to {rows[x.place.line].get('job')}"), x.message)
            if x.place.file == str(questions) and x.place.line in rows
            else x
            for x in error.faults
        ) from None
