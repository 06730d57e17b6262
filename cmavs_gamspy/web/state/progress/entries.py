"""What has been entered for the next update: typed rows, a status date, and a Project file."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from datetime import date, timedelta
from functools import lru_cache
from pathlib import Path

from ....domain.case import Case, code_key
from ....domain.errors import InputError, input_error
from ....msproject.xml_document import Project, open_project
from ....tables.writing.held_files import content_of
from ....tables.writing.writer import Contents, contents_of
from ....workflows.monitor import workbench_monitor
from ....workflows.schedules.entered_progress import COLUMNS, Cells, EnteredProgress, PlanInUse
from ..history import put_contents
from ..open_case import OpenCase
from ..runs import SCHEDULE, Plan
from ..typed_table import typed_file
from .marks import NoSoonerThan


@dataclass(frozen=True)
class Choices:
    """`project` names a file in the folder. A taken update says if it `changed_case`.

    `held` has, by job, each Resume cell that the mark "On hold" filled in.
    """

    status_date: date | None = None
    project: str = ""
    changed_case: bool = False
    held: Mapping[str, str] = field(default_factory=dict)

    def as_bytes(self) -> bytes:
        return json.dumps({"format": 1, **asdict(self)}, default=str).encode()


def choices_in(data: bytes | None) -> Choices:
    """An earlier release kept none, and a damaged file counts as none."""
    with suppress(ValueError, TypeError, KeyError, AttributeError):
        told = json.loads(data or b"")
        when = told["status_date"] and date.fromisoformat(told["status_date"])
        held = {job: str(text) for job, text in told.get("held", {}).items()}
        return Choices(when, str(told["project"]), bool(told.get("changed_case")), held)
    return Choices()


class Entries:
    """As they were at one moment, with the plan and the case that they are read against.

    `days` are the status dates that can be chosen, by number. Day 0 is before the first day.
    They speak for the `day`, which at the `close_out` is the last, whatever was chosen.
    """

    def __init__(self, session: OpenCase, close_out: bool = False) -> None:
        self.session, self.plan = session, session.plan()
        self._paths = typed_path, choices_path = session.entered_files()
        self._table = typed_file(typed_path, "progress")
        self.contents = {typed_path: self._table.data, **contents_of([choices_path])}
        self.choices = choices_in(self.contents[choices_path])
        # Progress can be typed while the case has an error, though it cannot be reviewed.
        self.in_use = _plan_in_use(self.plan, _Same(session.files().case or self.plan.on_file))
        self.case = self.in_use.case
        self.since = self.in_use.previous.schedule.open_from - 1
        self.days = range(self.since, max(self.case.days, self.since) + 1)
        spelling = {code_key(code): code for code in self.case.job}
        self.typed: dict[str, dict[str, str]] = {}
        for row in self._table.rows.values():
            cells = {name: row[name] for name in COLUMNS if row.get(name)}
            if cells and (code := row.get("job")):
                job = spelling.get(code_key(code), code)
                self.typed[job] = cells | self.typed.get(job, {})
        self.day = self.days[-1] if close_out else self.status_day
        for job, text in self.choices.held.items():
            if self.typed.get(job, {}).get("resume") == text and self._has_passed(text):
                self.typed[job]["resume"] = str(self.case.calendar.date_of(self.day + 1))

    def _has_passed(self, date_or_event: str) -> bool:
        if event := self.case.event.get(date_or_event):
            return event.day <= self.day
        with suppress(ValueError):
            return date.fromisoformat(date_or_event) < self.case.calendar.date_of(self.day + 1)
        return False

    @property
    def status_day(self) -> int:
        """Until one is chosen, it is a week after the last."""
        calendar = self.case.calendar
        if when := self.choices.status_date:
            return min(max(calendar.day_on_or_before(when), self.days[0]), self.days[-1])
        day = calendar.day_on_or_before(calendar.date_of(self.since) + timedelta(weeks=1))
        return min(max(day, self.since + 1), self.days[-1])

    @property
    def is_empty(self) -> bool:
        return not (self.typed or self.choices.project)

    @property
    def project_path(self) -> Path | None:
        return self.session.folder.path(self.choices.project) if self.choices.project else None

    def progress(self) -> EnteredProgress:
        path = self.project_path
        return EnteredProgress(self.typed, project_in(path) if path else None)

    def rests_on(self) -> Contents:
        project = contents_of(filter(None, [self.project_path]))
        return {**self.session.case_and_plan(), **self.contents, **project}

    def save(
        self,
        label: str,
        cells: Cells,
        day: int,
        project: str | None = None,
        settings: Mapping[str, str] | None = None,
    ) -> None:
        """One step for Undo. The status date is saved too, since the cells speak for that `day`."""
        typed_path, choices_path = self._paths
        resumes = {job: row["resume"] for job, row in cells.items() if "resume" in row}
        held = {job: text for job, text in self.choices.held.items() if job not in resumes}
        held |= {job: text for job, text in resumes.items() if isinstance(text, NoSoonerThan)}
        choices = Choices(self.case.calendar.date_of(day), self.choices.project, held=held)
        choices = choices if project is None else replace(choices, project=project)
        files = {choices_path: choices.as_bytes()}
        if cells:
            files[typed_path] = self._table.edited_by("job", cells)
        with self.session.history.step(label):
            if settings:
                self.session.files().set(settings)
            put_contents(files, self.contents)


def has_entries(session: OpenCase) -> bool:
    typed, choices = session.entered_files()
    with suppress(InputError):
        return bool(choices_in(content_of(choices)).project or typed_file(typed, "progress").rows)
    return True


def project_in(path: Path) -> Project:
    if (data := content_of(path)) is None:
        raise input_error(
            path.name, "is no longer in the folder. Remove it here, or drop it again."
        )
    return _opened_project(path, data)


@lru_cache(maxsize=2)
def _opened_project(path: Path, _content: bytes) -> Project:
    return open_project(path)


class _Same:
    """Lets a cache know a case by its identity, as a case has no hash."""

    def __init__(self, case: Case) -> None:
        self.case = case

    def __hash__(self) -> int:
        return id(self.case)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.case is self.case


@lru_cache(maxsize=4)
def _plan_in_use(plan: Plan, same: _Same) -> PlanInUse:
    try:
        return PlanInUse(same.case, plan.folder / SCHEDULE, workbench_monitor())
    except InputError as error:
        told = " ".join(fault.message for fault in error.faults)
        raise input_error("The current plan", told) from None
