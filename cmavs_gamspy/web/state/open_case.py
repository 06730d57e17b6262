"""One open case: its files, its runs, its history, and what awaits the planner's word."""

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Protocol, TypeVar

from ...domain.case import Case
from ...domain.case_variants import in_order
from ...domain.checker import BrokenRulesError
from ...domain.digest import case_digest
from ...domain.errors import InputError, input_error
from ...domain.findings.advice import Repair
from ...domain.other_boats import beside
from ...domain.result import Result
from ...tables.writing.writer import Contents, contents_of
from .case_files import CaseFiles, files_of
from .case_history import CaseHistory
from .folder import WorkFolder
from .recorded_codes import recorded_codes
from .runs import SCHEDULE, Plan, Runs
from .search import Search, SearchRunner
from .typed_table import typed_file
from .unanswered import build_files

# The progress that is typed, and the status date and Project file that go with it.
PROGRESS, PROGRESS_CHOICES = ENTERED = "progress.csv", "progress.json"


class Awaited(Protocol):
    @property
    def rests_on(self) -> Contents:
        """The files that it was worked out from."""


Kind = TypeVar("Kind", bound=Awaited)


@dataclass(frozen=True)
class FailedSolve:
    """A search that gave no schedule. `tried` are the changes to the case that it was for."""

    result: Result
    rests_on: Contents
    try_with: Callable[[Repair], None]
    tried: tuple[str, ...] = ()


class FailedUpdate(FailedSolve):
    """It is shown on the Progress page, and any other on the Schedule page."""


def _wording(case: Case) -> object:
    """What a plan's files show of the case, beyond what its digest covers."""
    return case.name, dict(case.event), {job.code: job.description for job in case.jobs}


def _is_made_for(plan: Plan, case: Case) -> bool:
    """The order of the rows does not count, though a digest depends on it."""
    if case_digest(beside(case, plan.beside)) == plan.digest:
        return True
    is_own = case_digest(beside(plan.on_file, plan.beside)) == plan.digest
    return is_own and case_digest(in_order(case)) == case_digest(in_order(plan.on_file))


class OpenCase(SearchRunner):
    def __init__(self, folder: WorkFolder, name: str) -> None:
        super().__init__()
        self.folder = folder
        self.name = name
        self.runs = Runs(folder, name)
        self.history = CaseHistory(self._undoable_files, folder, name)
        # What the pages last had chosen.
        self.time_limit, self.goal, self.takes_edits = 60, "value", True
        self.awaited: Awaited | None = None
        self._files: CaseFiles | None = None

    @property
    def path(self) -> Path:
        return self.folder.path(self.name)

    def entered_files(self, run: str = "") -> list[Path]:
        """Those of the next update; or those that were entered against a kept run."""
        return [self.runs.path(run, name) for name in ENTERED]

    def _undoable_files(self) -> list[Path]:
        built = build_files(self.folder, self.name)
        return [*files_of(self.path), *self.runs.files(), *self.entered_files(), *built]

    @property
    def failed_solve(self) -> FailedSolve | None:
        return None if isinstance(self.awaited, FailedUpdate) else self.awaiting(FailedSolve)

    def awaiting(self, kind: type[Kind]) -> Kind | None:
        """Whatever was worked out from files that have since changed no longer counts."""
        awaited = self.awaited
        if not isinstance(awaited, kind):
            return None
        now = contents_of({*awaited.rests_on, *files_of(self.path)})
        return awaited if now == awaited.rests_on else None

    def case_and_plan(self) -> Contents:
        return contents_of([*files_of(self.path), self.runs.path(file=SCHEDULE)])

    def files(self) -> CaseFiles:
        if self._files is None or not self._files.is_current():
            self._files = CaseFiles(self.path, self.recorded_codes)
        return self._files

    def edit(self, label: str, change: Callable[[], None]) -> None:
        """Makes a change to the case's files, as one step that Undo takes back."""
        with self.history.step(label):
            change()

    def recorded_codes(self) -> dict[str, set[str]]:
        plan, typed = None, list[dict[str, str]]()
        with suppress(InputError, BrokenRulesError):
            plan = self.runs.plan()
        with suppress(InputError):
            typed += typed_file(self.entered_files()[0], "progress").rows.values()
        return recorded_codes(plan, typed)

    def begun_jobs(self) -> set[str]:
        return self.recorded_codes()["jobs"]

    def has_past(self) -> bool:
        with suppress(OSError, ValueError):
            told = json.loads(self.runs.path(file=SCHEDULE).read_bytes())
            return bool(told.get("reschedule", {}).get("day", 1) > 1)
        return False

    def stamp(self) -> object:
        """Differs once anything that a page shows may have changed."""
        paths = [*(self.path.iterdir() if self.path.is_dir() else [self.path])]
        paths += [self.runs.path(file=SCHEDULE), *self.entered_files()]
        found = (path for path in paths if path.is_file())
        return self.turn, [(path, path.stat().st_mtime_ns) for path in found]

    def plan(self) -> Plan:
        if (plan := self.runs.plan()) is None:
            raise input_error(self.name, "has no plan yet. Solve it first.")
        return plan

    def is_stale(self, plan: Plan) -> bool:
        case = self.files().case
        if case is None or not _is_made_for(plan, case):
            return True
        if _wording(case) != _wording(plan.result.case):
            return True
        dated = replace(case.calendar, start_date=plan.result.case.calendar.start_date)
        return plan.result.case.calendar != (case.calendar if case.calendar.start_date else dated)

    def undo(self, forward: bool = False) -> None:
        self.require_idle()
        (self.history.redo if forward else self.history.undo)()
        self.discard()

    def repair(self, failed_solve: FailedSolve, fix: Repair) -> None:
        self.require_idle()
        if failed_solve is not self.awaiting(FailedSolve):
            raise input_error("This fix", "is out of date, as the case has changed. Solve again.")
        failed_solve.try_with(fix)

    def discard(self, remarks: Iterable[str] = ()) -> None:
        """Drops whatever awaits the planner's word, and has the pages drawn again."""
        self.awaited = self.trouble = None
        self.remarks = [*remarks]
        self.turn += 1

    def run(self, label: str, seconds: float, work: Callable[[Search], None]) -> None:
        def begin(search: Search) -> None:
            self.awaited = None
            search.case = self.files().case
            work(search)

        self.start(Search(label, seconds), begin)
