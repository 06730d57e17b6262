"""A case's runs. Each is a folder of result files, with a copy of the case that it was made for."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from hashlib import sha256
from itertools import count
from pathlib import Path
from typing import Any

from ...cases.folder_writer import CASE_FILES, case_files
from ...domain.baseline import Baseline
from ...domain.case import Case
from ...domain.case_variants import with_jobs
from ...domain.checker import Breach, breaches, require_valid
from ...domain.errors import input_error
from ...domain.findings.risk import Risk
from ...domain.given_days import GivenDay
from ...domain.goals import Status
from ...domain.names import Names
from ...domain.next_steps import FrontEnd
from ...domain.other_boats import OtherBoat
from ...domain.record import JobRecord
from ...domain.result import Findings, Result
from ...domain.schedule import Schedule
from ...domain.timeline import Timeline
from ...overruns.total_float import floats_of
from ...results.chart_layout import Dates, spans_as_dates
from ...results.progress_json import has_progress_beyond
from ...results.result_files import RESULT_FILES, result_files
from ...results.wording.changes import change_lines
from ...results.wording.notes import note_lines
from ...results.wording.proof import detail_lines, outlook
from ...results.wording.summary import jobs_scheduled
from ...tables.writing.held_files import content_of
from ...tables.writing.writer import Contents, Edit, contents_of, write
from ...workflows.cases.load_case import load_case
from ...workflows.monitor import workbench_monitor
from ...workflows.schedules.check import check_schedule
from ...workflows.schedules.risk import risk
from .folder import WHAT_IFS, WorkFolder, checked_name, runs_home
from .history import put_contents

CURRENT, CLOSED, REPLACED_UPDATE = "current", "close-out", "Replaced update"
SCHEDULE, RECORD, CASE = "schedule.json", "run.json", "case"
CLOSED_RECORD = "close-out.json"
RUN_FILES = (*(f"{CASE}/{name}" for name in CASE_FILES), *reversed(RESULT_FILES), RECORD)
# By the name of each file in the run's folder. None is for no file.
RunContents = Mapping[str, bytes | None]


@dataclass(frozen=True, eq=False)
class Plan:
    """`before` has the first and last days in the plan that this one revised.

    `outlook` and `details` are empty for a run that a command or an earlier release wrote.
    """

    folder: Path
    result: Result
    schedule: Schedule
    digest: str
    before: Mapping[str, tuple[int, int]]
    changes: tuple[str, ...]
    outlook: str
    details: tuple[str, ...]
    record: Mapping[str, JobRecord]
    stored_baseline: Baseline | None
    # The other boats that it was planned around, with their crews as they were then.
    beside: tuple[OtherBoat, ...]
    # The first date that is still ahead, which may be a day off.
    open_date: date

    @property
    def status_date(self) -> date | None:
        day = self.schedule.open_from - 1
        return self.timeline.date(day) if day else None

    @cached_property
    def on_file(self) -> Case:
        """The case as its files had it, with no progress in it."""
        return load_case(self.folder / CASE, monitor=workbench_monitor())

    @property
    def has_baseline(self) -> bool:
        return self.stored_baseline is not None

    @cached_property
    def baseline(self) -> Mapping[str, Dates]:
        """The dates that progress is measured against; until there is any, of the plan before."""
        if self.stored_baseline:
            return self.stored_baseline.spans
        return spans_as_dates(self.result.case, self.before)

    @cached_property
    def risk(self) -> Risk:
        return risk(
            self.folder / CASE, schedule=self.folder / SCHEDULE, monitor=workbench_monitor()
        )

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.result.case, self.schedule, self.record)

    @cached_property
    def names(self) -> Names:
        return Names(self.result.case)

    @cached_property
    def dates(self) -> dict[str, Dates]:
        """Each scheduled job's start and finish."""
        return {code: self.timeline.dates_of(bar) for code, bar in self.timeline.job.items()}

    @property
    def jobs_scheduled(self) -> str:
        return jobs_scheduled(self.result)

    def dates_words(self, job: str) -> str:
        return " to ".join(map(self.names.date, dict.fromkeys(self.dates[job])))

    def breaches_if_moved(self, job: str, day: int) -> list[Breach]:
        """The rules that moving this one job would break. Its own pin moves with it."""
        case = with_jobs(self.result.case, replace(self.result.case.job[job], pin=None))
        return breaches(case, replace(self.schedule, starts={**self.schedule.starts, job: day}))


class Runs:
    def __init__(self, folder: WorkFolder, case: str) -> None:
        self._folder = folder
        self.home = runs_home(case)
        self._read: dict[str, tuple[list[bytes | None], Plan]] = {}

    def path(self, name: str = CURRENT, file: str = "") -> Path:
        return self._folder.path(self.home / name / file, within="**/*")

    def files(self, name: str = CURRENT) -> list[Path]:
        folder = self.path(name)
        return [folder / file for file in RUN_FILES]

    def names(self) -> list[str]:
        """The current run, then the others from the newest back."""
        found = self._folder.path(self.home).glob(f"*/{SCHEDULE}")
        ranked = sorted(found, key=lambda p: (p.parent.name != CURRENT, -p.stat().st_mtime))
        return [path.parent.name for path in ranked]

    def plan(self, name: str = CURRENT) -> Plan | None:
        # The record tells apart two runs of the same schedule whose cases differ in wording alone.
        files = [*contents_of([self.path(name, file) for file in (SCHEDULE, RECORD)]).values()]
        if (data := files[0]) is None:
            return None
        if self._read.get(name, (None,))[0] != files:
            self._read[name] = files, _plan_in(self.path(name), data)
        return self._read[name][1]

    def write(
        self,
        result: Result,
        on_file: Case,
        warnings: Iterable[str] = (),
        edit: Edit | None = None,
        also: Contents | None = None,
    ) -> str | None:
        """Makes it the current run. If the one before had to be kept, gives a remark on that.

        An `edit` of the case is made in the same write, and `also` these files.
        """
        seen, contents = self.contents(), run_contents(result, on_file, warnings)
        name, told = "", ""
        if self.edited_files():
            name, told = "Edited outside", "The last run's files had been edited."
        elif self.has_progress_beyond(contents) and not self.is_kept():
            name, told = REPLACED_UPDATE, "The last run's files had progress that this plan lacks."
        kept = name and self.spare_name(name)
        files = {**(self.as_run(kept, seen) if kept else {}), **(also or {})}
        self.put(
            files | self.as_run(CURRENT, contents),
            self.as_run(CURRENT, seen) | dict(contents_of(also or ())),
            edit,
        )
        return f"{told} They are kept as {kept}." if kept else None

    def write_as(self, name: str, result: Result, on_file: Case, warnings: Iterable[str]) -> None:
        files = self.as_run(name, run_contents(result, on_file, warnings))
        put_contents(files, contents_of(files))

    def put(self, files: Contents, seen: Contents, edit: Edit | None = None) -> None:
        """Writes files among the runs, and an `edit` of the case: all of them, or none."""
        write(Edit(self._folder.path(self.home), files, seen), *filter(None, [edit]))

    def contents(self, name: str = CURRENT) -> RunContents:
        return dict(zip(RUN_FILES, contents_of(self.files(name)).values(), strict=True))

    def as_run(self, name: str, contents: RunContents) -> dict[Path, bytes | None]:
        folder = self.path(name)
        return {folder / file: data for file, data in contents.items()}

    def spare_name(self, name: str) -> str:
        """With a number added, if it is taken. Undo may have left a run's folder with no files."""
        names = (f"{name} ({n})" if n > 1 else name for n in count(1))
        return next(each for each in names if not has_files(self.path(each)))

    def has_progress_beyond(self, other: RunContents) -> bool:
        return has_progress_beyond(content_of(self.path(file=SCHEDULE)), other[SCHEDULE])

    def is_kept(self) -> bool:
        """Whether another run is a copy of the current one."""
        kept = (content_of(self.path(x, SCHEDULE)) for x in self.names() if x != CURRENT)
        return content_of(self.path(file=SCHEDULE)) in kept

    def edited_files(self) -> list[str]:
        """Those of the current run that are not as the workbench wrote them."""
        written = _record_in(self.path()).get("files", {})
        return [
            name
            for name, data in self.contents().items()
            if data and name != RECORD and sha256(data).hexdigest() != written.get(name)
        ]

    def keep(self, name: str) -> str:
        """Copies the current run."""
        name = checked_name(name)
        if self.spare_name(name) != name or name.casefold() in (CURRENT, WHAT_IFS, CLOSED):
            raise input_error(name, "is already the name of a kept plan. Choose another.")
        seen = self.contents()
        put_contents(self.as_run(name, seen), self.as_run(CURRENT, seen))
        return name


def has_files(folder: Path) -> bool:
    return folder.is_file() or any(x.is_file() and x.name[0] != "." for x in folder.rglob("*"))


def run_contents(result: Result, on_file: Case, warnings: Iterable[str] = ()) -> RunContents:
    assert result.schedule is not None
    require_valid(result.case, result.schedule)
    files = {f"{CASE}/{name}": data for name, data in case_files(on_file).items()}
    files |= result_files(result)
    before = result.revision.before if result.revision else {}
    record = {
        "changes": change_lines(result),
        "outlook": outlook(result, FrontEnd.WORKBENCH),
        "notes": [*warnings, *note_lines(result, FrontEnd.WORKBENCH)],
        "details": detail_lines(result),
        "before": before,
        "before_dates": {
            job: [*map(str, ends)] for job, ends in spans_as_dates(result.case, before).items()
        },
        "files": {name: sha256(data).hexdigest() for name, data in files.items()},
    }
    files[RECORD] = json.dumps(record).encode()
    return {name: files.get(name) for name in RUN_FILES}


def _record_in(folder: Path) -> dict[str, Any]:
    """Reads a run's record. A run that a command wrote has none, and gets an empty one."""
    with suppress(OSError, ValueError, TypeError):
        return dict(json.loads((folder / RECORD).read_bytes()))
    return {}


def _plan_in(folder: Path, data: bytes) -> Plan:
    checked = check_schedule(folder / CASE, folder / SCHEDULE, None, False, workbench_monitor())
    schedule, told, record = checked.valid_schedule(), json.loads(data), _record_in(folder)
    if record.get("files", {}).get(SCHEDULE) != sha256(data).hexdigest():
        # A command has since written another schedule here, so the record is of an older one.
        record = {}
    result = Result(
        case=checked.case,
        status=Status(told.get("status", Status.FEASIBLE)),
        schedule=schedule,
        value_bound=told.get("value_bound"),
        unscheduled={
            job: told.get("unscheduled", {}).get(job, "")
            for job in checked.case.job
            if job not in schedule.starts
        },
        advice=tuple(told.get("advice", ())),
        notes=tuple(record.get("notes", told.get("notes", ()))),
        findings=Findings(floats=floats_of(checked.case, schedule)),
    )
    before = {job: (first, last) for job, (first, last) in record.get("before", {}).items()}
    # The calendar may have changed since those days were planned. Earlier releases kept no dates.
    for job, ends in record.get("before_dates", {}).items():
        start, finish = map(GivenDay, before[job], map(date.fromisoformat, ends))
        before[job] = start, finish
    changes = tuple(record.get("changes", ()))
    words = record.get("outlook", ""), tuple(record.get("details", ()))
    return Plan(
        folder,
        result,
        schedule,
        told.get("case_digest", ""),
        before,
        changes,
        *words,
        checked.stored.record,
        checked.stored.baseline,
        checked.overrides.beside or (),
        checked.stored.day_off or checked.case.calendar.dated().date_of(schedule.open_from),
    )
