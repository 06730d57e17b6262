"""Building a case from MAFs. The last build is remembered, so that it can be answered later."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from datetime import date
from hashlib import sha256
from pathlib import Path

from ...database.building.days import events_beside
from ...database.building.unmatched_mafs import UNMATCHED
from ...database.reader import read_database
from ...domain.calendar import next_monday
from ...domain.errors import InputError, input_error
from ...domain.phrases import count
from ...results.wording.reconciliation import reconciliation_lines
from ...tables.writing.writer import contents_of
from ...workflows.database import db_build
from ...workflows.monitor import workbench_monitor
from .case_files import files_of
from .folder import OWN_FOLDERS, RUNS, WorkFolder, checked_name
from .history import put_contents
from .reading import workbench_context
from .typed_table import typed_file

RECORD = f"{RUNS}/last-build.json"


@dataclass(frozen=True)
class Build:
    """`left` is a digest of the files that it left. An `end_date` takes the place of `days`."""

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
    left: str = ""


@dataclass(frozen=True)
class Question:
    """An unmatched MAF. `suggestions` has each entry's description; `cells` the answer so far."""

    job: str
    suggestions: Mapping[str, str]
    cells: Mapping[str, str]


def last_build(folder: WorkFolder) -> Build | None:
    with suppress(OSError, ValueError, TypeError):
        return Build(**json.loads(folder.path(RECORD).read_bytes()))
    return None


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


def _digest(folder: WorkFolder, case: str) -> str:
    paths = (path for path in files_of(folder.path(case)) if path.is_file())
    return "".join(sha256(path.read_bytes()).hexdigest()[:8] for path in paths)


def would_replace_edits(folder: WorkFolder, build: Build) -> bool:
    last = last_build(folder)
    return _digest(folder, checked_name(build.case)) not in ("", last and last.left)


def run_build(folder: WorkFolder, build: Build) -> list[str]:
    """Gives its remarks."""
    told, name = list[str](), checked_name(build.case)
    out = folder.path(name)
    if name.casefold() in OWN_FOLDERS:
        raise input_error(name, "is a folder of the workbench's own. Give the case another name.")
    if not build.events:
        _events_beside(folder, build.mafs)
    built = db_build(
        folder.path(build.database, "**/*"),
        folder.path(build.mafs),
        out=out,
        name=name,
        days=None if build.end_date else build.days,
        end_date=build.end_date,
        events=folder.path(build.events) if build.events else None,
        start_date=build.start_date,
        history=folder.path(build.history) if build.history else None,
        mapping=folder.path(build.mapping) if build.mapping else None,
        recurring="each" if build.each_time else "once",
        monitor=workbench_monitor(on_note=lambda note: told.append(str(note))),
    )
    record = asdict(replace(build, case=name, left=_digest(folder, name)))
    path = folder.path(RECORD)
    put_contents({path: json.dumps(record).encode()}, contents_of([path]))
    learnt = (f"Learned: {line}." for line in built.changes.added + built.changes.changed)
    jobs = len(built.case.whole_jobs(built.case.job))
    return [
        f"{name} has {count(jobs, 'job')}.",
        *learnt,
        *built.remarks,
        *told,
        *reconciliation_lines(built.reconciliation),
    ]


def questions(folder: WorkFolder, build: Build) -> list[Question]:
    rows = typed_file(folder.path(f"{build.case}/{UNMATCHED}"), "unmatched").rows.values()
    database = read_database(folder.path(build.database, "**/*"), workbench_context())

    def suggestions(row: Mapping[str, str]) -> dict[str, str]:
        found = (database.find("jobs", row.get(f"suggestion_{n}", "")) for n in (1, 2, 3))
        return {each.code: each.fields.get("description", "") for each in found if each}

    return [Question(row.get("job", ""), suggestions(row), row) for row in rows]


def answer(folder: WorkFolder, build: Build, job: str, cells: Mapping[str, str]) -> None:
    typed_file(folder.path(f"{build.case}/{UNMATCHED}"), "unmatched").save_by("job", {job: cells})
