"""One open case: its files, runs and history, and the one search that may be at work on it."""

import json
from collections.abc import Callable, Iterable, Mapping
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from threading import Lock, Thread
from time import monotonic

from ...cases.to_rows import stored_cell
from ...domain.case import Case
from ...domain.checker import BrokenRulesError
from ...domain.digest import case_digest
from ...domain.errors import CancelledError, Fault, InputError, Notice, input_error
from ...domain.findings.advice import Repair
from ...domain.findings.notes import CalendarChanged, Caveat
from ...domain.findings.why import Explanation
from ...domain.names import Names
from ...domain.result import Result, with_notes
from ...domain.schedule import Schedule
from ...results.wording.result import worded
from ...tables.stale_formulas import StaleFormulas
from ...tables.writing.writer import Contents, contents_of
from ...workflows.cases.apply_repair import apply_repair
from ...workflows.cases.load_case import load_case
from ...workflows.monitor import Monitor, Progress, workbench_monitor
from ...workflows.schedules.reschedule import reschedule
from ...workflows.schedules.solve import solve
from ...workflows.schedules.why import why
from .case_files import CaseFiles, files_of
from .folder import WorkFolder
from .history import History
from .runs import CASE, SCHEDULE, Plan, Runs
from .typed_table import TypedTable, typed_file

PROGRESS = "progress.csv"
# For the plan around a pin: at least this, or this for each job.
PIN_SECONDS = 1.5
PIN_SECONDS_PER_JOB = 0.004


@dataclass
class Search:
    """`notes` are about the input, and `notice` says that the fast search is awaited or failed.

    `warnings` are those of the notes that must be seen with the plan.
    """

    label: str
    began: float = field(default_factory=monotonic)
    progress: Progress | None = None
    notes: list[str] = field(default_factory=list)
    warnings: dict[str, None] = field(default_factory=dict)
    notice: Notice | None = None
    case: Case | None = None

    def __post_init__(self) -> None:
        self.monitor = workbench_monitor(self._on_progress, self._on_note)

    def jobs_in(self, schedule: Schedule) -> int:
        """A package counts as one job. A Project file may bring jobs that the case lacks."""
        known = [job for job in schedule.starts if self.case and job in self.case.job]
        wholes = self.case.whole_jobs(known) if self.case else []
        return len(schedule.starts) - len(known) + len(wholes)

    def _on_progress(self, progress: Progress) -> None:
        if progress.schedule or not self.progress:
            self.progress = progress
        if progress.schedule and self.notice and not self.notice.is_failure:
            # The wait is over.
            self.notice = None

    def _on_note(self, note: Fault) -> None:
        if isinstance(note, Notice):
            self.notice = note
        else:
            self.notes.append(str(note))
        if isinstance(note, StaleFormulas):
            self.warnings[str(note)] = None


@dataclass(frozen=True)
class FailedSolve:
    """A search that gave no schedule, and how to try it `again`."""

    result: Result
    again: Callable[[], None]


@dataclass(frozen=True)
class Proposal:
    """A rescheduled plan that awaits the planner's word. It was made from the files `rests_on`."""

    result: Result
    case: Case
    rests_on: Contents
    notes: list[str]
    with_edits: Callable[[], None] | None


class CaseSession:
    """One open case. `turn` counts finished searches; `trouble` and `remarks` are of the last."""

    def __init__(self, folder: WorkFolder, name: str) -> None:
        self.folder = folder
        self.name = name
        self.runs = Runs(folder, name)
        self.history = History(
            lambda: [*files_of(self.path), *self.runs.files(), self._progress_path],
            folder,
            self.runs.home,
        )
        self.search: Search | None = None
        self.turn = 0
        # What the pages last had chosen.
        self.status_day, self.time_limit = 0, 60
        self.trouble: Exception | None = None
        self.remarks: list[str] = []
        self.failed_solve: FailedSolve | None = None
        self.proposal: Proposal | None = None
        self._files: CaseFiles | None = None
        self._thread: Thread | None = None
        self._starting = Lock()

    @property
    def path(self) -> Path:
        return self.folder.path(self.name)

    @property
    def _progress_path(self) -> Path:
        return self.runs.path("", PROGRESS)

    def files(self) -> CaseFiles:
        if self._files is None or not self._files.is_current():
            self._files = CaseFiles(self.path, self.begun_jobs)
        return self._files

    def edit(self, label: str, change: Callable[[], None]) -> None:
        """Makes a change to the case's files, as one step that Undo takes back."""
        with self.history.step(label):
            change()

    def begun_jobs(self) -> set[str]:
        """The codes of the jobs that the current plan has as started or done."""
        with suppress(InputError, BrokenRulesError):
            if plan := self.runs.plan():
                return {job for job in plan.schedule.starts if plan.schedule.has_begun(job)}
        return set()

    def stamp(self) -> object:
        """Differs once anything that a page shows may have changed."""
        paths = [*(self.path.iterdir() if self.path.is_dir() else [self.path])]
        found = (path for path in (*paths, self.runs.path(file=SCHEDULE)) if path.is_file())
        return self.turn, [(path, path.stat().st_mtime_ns) for path in found]

    def is_stale(self, plan: Plan) -> bool:
        case = self.files().case
        if case is None or case_digest(case) != plan.digest:
            return True
        if case.events != plan.result.case.events:
            return True
        dated = replace(case.calendar, start_date=plan.result.case.calendar.start_date)
        return plan.result.case.calendar != (case.calendar if case.calendar.start_date else dated)

    def case_now(self, plan: Plan) -> Case:
        """The case whose calendar an update will count by: as it is on file, if that has dates."""
        case = self.files().case
        return case if case and case.calendar.start_date else plan.result.case

    def progress(self) -> TypedTable:
        return typed_file(self._progress_path, "progress")

    def type_progress(self, cells: Mapping[str, Mapping[str, str]]) -> None:
        """Saves typed progress, which is given by job and then by column."""
        with self.history.step("Type progress"):
            self.progress().save_by("job", cells)

    def undo(self, forward: bool = False) -> None:
        self._require_idle()
        (self.history.redo if forward else self.history.undo)()
        self.discard()

    def solve(self, goal: str, time_limit: float) -> None:
        """Plans afresh. Work that is past stays as it was."""

        def work(search: Search) -> None:
            case = load_case(self.path, monitor=search.monitor)
            plan = self.runs.plan() if self._has_past() else None
            if plan:
                result = self._revised(case, plan, search, time_limit, reoptimise=True)
            else:
                result = solve(case, goal=goal, time_limit=time_limit, monitor=search.monitor)
            self._adopt(search, result, case, partial(self.solve, goal, time_limit))

        self._start("Solve", work)

    def _has_past(self) -> bool:
        with suppress(OSError, ValueError):
            told = json.loads(self.runs.path(file=SCHEDULE).read_bytes())
            return bool(told.get("reschedule", {}).get("day", 1) > 1)
        return False

    def replan(self, time_limit: float, label: str = "Replan") -> None:
        """Fits the plan to the case as it now is, and moves as little as it can."""

        def work(search: Search) -> None:
            case = load_case(self.path, monitor=search.monitor)
            result = self._revised(case, self._plan(), search, time_limit)
            self._adopt(search, result, case, partial(self.replan, time_limit))

        self._start(label, work)

    def pin(self, job: str, day: int | None) -> None:
        """Pins the job to a day of the plan, or unpins it if there is no `day`, and replans."""
        self._require_idle()
        case, files = load_case(self.path, monitor=workbench_monitor()), self.files()
        when = "" if day is None else self._plan().names.day(day)
        label = f"Pin {job} to {when}" if when else f"Unpin {job}"
        if job not in case.job:
            raise input_error(job, "is no longer in the case. Replan first.")
        cell = "" if day is None else _pin_cell(case, self._plan(), job, day)
        with self.history.step(label):
            files.table("jobs").save_by("job", {job: {"pin": cell}})
        self.replan(max(PIN_SECONDS, PIN_SECONDS_PER_JOB * len(case.jobs)), label)

    def repair(self, failed_solve: FailedSolve, repair: Repair) -> None:
        self._require_idle()
        with self.history.step("Apply a fix"):
            apply_repair(self.path, repair, monitor=workbench_monitor())
        failed_solve.again()

    def review(self, day: str, project: str | None, time_limit: float, apply: bool = False) -> None:
        """Reschedules from a Project file or else the typed progress, as a proposal.

        With `apply`, the file's edits go into the case, and so the plan is taken at once.
        """

        def work(search: Search) -> None:
            source = self._progress_path if project is None else self.folder.path(project)
            baseline = self._plan().folder / SCHEDULE
            rests_on = contents_of([*files_of(self.path), baseline, source])
            with self.history.step(search.label) if apply else nullcontext():
                result = reschedule(
                    self.path,
                    baseline,
                    day,
                    progress=source if project or self.progress().rows else None,
                    apply=apply,
                    time_limit=time_limit,
                    monitor=search.monitor,
                )
            result = _with_calendar_note(result, self._plan())
            again = partial(self.review, day, project, time_limit)
            case, edits = (
                load_case(self.path, monitor=workbench_monitor()),
                result.findings.project_edits,
            )
            if result.schedule is None:
                self.failed_solve = FailedSolve(result, again)
            elif apply:
                self._take(Proposal(result, case, {}, search.notes, None))
            else:
                with_edits = partial(again, apply=True) if edits and edits.edits else None
                self.proposal = Proposal(result, case, rests_on, search.notes, with_edits)

        self._start("Reschedule", work)

    def accept(self, proposal: Proposal) -> None:
        self._require_idle()
        if contents_of(proposal.rests_on) != proposal.rests_on:
            raise input_error(
                "The review",
                "is out of date, as the progress or the case has changed. Review again.",
            )
        self._take(proposal)
        self.discard(self.remarks)

    def discard(self, remarks: Iterable[str] = ()) -> None:
        """Drops whatever awaits the planner's word, and has the pages drawn again."""
        self.failed_solve = self.proposal = self.trouble = None
        self.remarks = [*remarks]
        self.turn += 1

    def _take(self, proposal: Proposal) -> None:
        """Makes the proposal the plan. The one before is kept, with its typed progress."""
        assert proposal.result.revision
        status_date = Names(proposal.result.case).day(proposal.result.revision.day - 1)
        name, typed = f"Before the update of {status_date}", self._progress_path
        used = {typed: data} if (data := proposal.rests_on.get(typed)) else {}
        with self.history.step("Reschedule"):
            kept = self.runs.update(proposal.result, proposal.case, name, used)
        if not proposal.rests_on:
            self.history.join("Reschedule")
        self.status_day = 0
        self.remarks = [f"The plan is updated. The previous one is kept as: {kept}."]

    def restore(self, name: str) -> None:
        self._require_idle()
        with self.history.step(f"Go back to {name}"):
            self.remarks = [*filter(None, [self.runs.restore(name)])]
        self.discard(self.remarks)

    def why(self, plan: Plan, job: str, monitor: Monitor) -> Explanation:
        return why(plan.folder / CASE, job, schedule=plan.folder / SCHEDULE, monitor=monitor)

    def stop(self, wait: bool = False) -> None:
        if search := self.search:
            search.monitor.cancel()
        if wait and self._thread:
            self._thread.join()

    def _plan(self) -> Plan:
        if (plan := self.runs.plan()) is None:
            raise input_error(self.name, "has no plan yet. Solve it first.")
        return plan

    def _revised(
        self, case: Case, plan: Plan, search: Search, time_limit: float, reoptimise: bool = False
    ) -> Result:
        result = reschedule(
            case,
            plan.folder / SCHEDULE,
            open_from_in(case, plan),
            reoptimise=reoptimise,
            time_limit=time_limit,
            monitor=search.monitor,
        )
        return _with_calendar_note(result, plan)

    def _adopt(self, search: Search, result: Result, case: Case, again: Callable[[], None]) -> None:
        if result.schedule is None:
            self.failed_solve = FailedSolve(result, again)
            return
        with self.history.step(search.label):
            self.remarks = [*filter(None, [self.runs.write(result, case, search.warnings)])]
        if search.label.startswith(("Pin ", "Unpin ")):
            self.history.join(search.label)

    def _require_idle(self) -> None:
        if self.search:
            raise input_error(self.search.label, "is still running. Wait for it, or stop it.")

    def _start(self, label: str, work: Callable[[Search], None]) -> None:
        def run(search: Search) -> None:
            try:
                search.case = self.files().case
                work(search)
            except CancelledError:
                self.remarks = ["Stopped before there was a plan to keep."]
            except Exception as error:
                self.trouble = error
            finally:
                if search.notice and search.notice.is_failure:
                    self.remarks = [*self.remarks, str(search.notice)]
                self.remarks = [*self.remarks, *search.warnings]
                self.turn += 1
                self.search = None

        with self._starting:
            self._require_idle()
            self.failed_solve = self.proposal = self.trouble = None
            self.search, self.remarks = Search(label), []
            self._thread = Thread(target=run, args=[self.search], daemon=True)
            self._thread.start()


def open_from_in(case: Case, plan: Plan) -> int:
    """The first day after the plan's status date, by the calendar that the case has now."""
    day = plan.schedule.open_from
    if day == 1 or case.calendar.start_date is None:
        return day
    return max(case.calendar.day_on_or_before(plan.timeline.date(day - 1)) + 1, 1)


def _pin_cell(case: Case, plan: Plan, job: str, day: int) -> str:
    """The planner chose a date, and the case's calendar may have changed since the plan."""
    told, when = f"cannot start on {plan.names.day(day)}", plan.timeline.date(day)
    if case.calendar.start_date:
        if not case.calendar.is_working(when):
            raise input_error(job, f"{told}, which is no longer a working day. Choose another.")
        day = case.calendar.day_on_or_before(when)
    if not open_from_in(case, plan) <= day <= case.days:
        raise input_error(job, f"{told}. Choose a date that is still ahead.")
    return str(stored_cell(case, "jobs", "pin", day))


def _with_calendar_note(result: Result, before: Plan) -> Result:
    """An earlier release's schedule has no calendar, but its run has the case it was made for."""
    is_told = any(isinstance(note, CalendarChanged) for note in result.findings.notes)
    if is_told or result.case.calendar == before.result.case.calendar:
        return result
    return worded(with_notes(result, Caveat.CALENDAR_CHANGED))
