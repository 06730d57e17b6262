"""What the Progress page does to a case: progress is typed, reviewed, and then accepted."""

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial

from ...domain.case import Case
from ...domain.errors import input_error
from ...domain.findings.advice import Repair
from ...domain.names import Names
from ...domain.result import Result
from ...tables.writing.writer import Contents, contents_of
from ...workflows.cases.apply_repair import apply_repair
from ...workflows.cases.load_case import load_case
from ...workflows.monitor import workbench_monitor
from ...workflows.schedules.reschedule import reschedule
from .open_case import FailedSolve, OpenCase
from .runs import SCHEDULE, Plan
from .search import Search
from .trials import with_calendar_note
from .typed_table import TypedTable, typed_file


@dataclass(frozen=True)
class Proposal:
    """A rescheduled plan that awaits the planner's word. It was made from the files `rests_on`."""

    result: Result
    case: Case
    rests_on: Contents
    notes: list[str]
    with_edits: Callable[[], None] | None


class Updating(OpenCase):
    @property
    def proposal(self) -> Proposal | None:
        return self.awaited if isinstance(self.awaited, Proposal) else None

    def case_now(self, plan: Plan) -> Case:
        """The case whose calendar an update will count by: as it is on file, if that has dates."""
        case = self.files().case
        return case if case and case.calendar.start_date else plan.result.case

    def progress(self) -> TypedTable:
        return typed_file(self.progress_path, "progress")

    def type_progress(self, cells: Mapping[str, Mapping[str, str]]) -> None:
        """Saves typed progress, which is given by job and then by column."""
        with self.history.step("Type progress"):
            self.progress().save_by("job", cells)

    def review(self, day: str, project: str | None, time_limit: float, apply: bool = False) -> None:
        """Reschedules from a Project file or else the typed progress, as a proposal.

        With `apply`, the file's edits go into the case, and so the plan is taken at once.
        """

        def work(search: Search) -> None:
            source = self.progress_path if project is None else self.folder.path(project)
            baseline = self.plan().folder / SCHEDULE
            rests_on = {**self.case_and_plan(), **contents_of([source])}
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
            result = with_calendar_note(result, self.plan())
            again = partial(self.review, day, project, time_limit)
            case, edits = (
                load_case(self.path, monitor=workbench_monitor()),
                result.findings.project_edits,
            )
            if result.schedule is None:
                now = {**rests_on, **self.case_and_plan()}
                self.awaited = FailedSolve(result, now, partial(self._fix_case, again))
            elif apply:
                self._take(Proposal(result, case, {}, search.notes, None))
            else:
                with_edits = partial(again, apply=True) if edits and edits.edits else None
                self.awaited = Proposal(result, case, rests_on, search.notes, with_edits)

        self.run("Reschedule", time_limit, work)

    def _fix_case(self, again: Callable[[], None], fix: Repair) -> None:
        with self.history.step("Apply a fix"):
            apply_repair(self.path, fix, monitor=workbench_monitor())
        again()

    def accept(self, proposal: Proposal) -> None:
        self.require_idle()
        if contents_of(proposal.rests_on) != proposal.rests_on:
            raise input_error(
                "The review",
                "is out of date, as the progress or the case has changed. Review again.",
            )
        self._take(proposal)
        self.discard(self.remarks)

    def _take(self, proposal: Proposal) -> None:
        """Makes the proposal the plan. The one before is kept, with its typed progress."""
        assert proposal.result.revision
        status_date = Names(proposal.result.case).day(proposal.result.revision.day - 1)
        name, typed = f"Before the update of {status_date}", self.progress_path
        used = {typed: data} if (data := proposal.rests_on.get(typed)) else {}
        with self.history.step("Reschedule"):
            kept = self.runs.update(proposal.result, proposal.case, name, used)
        if not proposal.rests_on:
            self.history.join("Reschedule")
        self.status_day = 0
        self.remarks = [f"The plan is updated. The previous one is kept as: {kept}."]
