"""Progress as the workbench holds it: rows that were typed, over a Project file's reports."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...domain.case import Case
from ...domain.errors import InputError
from ...domain.findings.notes import ActualsOnDaysOff
from ...domain.next_steps import CHOOSE_LATER_STATUS_DATE, CLOSE_LATER
from ...domain.overrides import Overrides
from ...domain.record import Report
from ...domain.updates import PreviousPlan
from ...msproject.plan_of_case import PlanOfCase
from ...msproject.read_progress import ProgressReader
from ...msproject.xml_document import Project
from ...progress.work_to_date import WorkToDate, work_to_date
from ...tables.formats.sheet import Sheet
from ...tables.parse_context import ParseContext
from ..monitor import Monitor, Run
from .load_schedule import load_schedule, refuse_earlier_availability
from .progress_table import ProgressTable
from .read_progress import Contradiction, ProgressReport, added_up, project_progress
from .stored_plan import previous_plan

COLUMNS = ("actual_start", "actual_finish", "remaining", "stop", "resume", "status", "remark")
TYPED = "The typed progress"
FIRST_LINE = 2
# Text, by the job and then by the column.
Cells = Mapping[str, Mapping[str, str]]


@dataclass(frozen=True)
class EnteredProgress:
    typed: Cells = field(default_factory=dict)
    project: Project | None = None

    def read(
        self,
        case: Case,
        previous: PreviousPlan,
        day: int,
        context: ParseContext,
        skipped: Collection[str] = (),
    ) -> ProgressReport:
        """Nothing is read of the `skipped` jobs."""
        context = replace(context.for_case(case), events_used=set())
        table = ProgressTable(case, previous, day, context)
        rows = [
            (line, [job, *map(cells.get, COLUMNS)])
            for line, (job, cells) in enumerate(self.typed.items(), FIRST_LINE)
            if job not in skipped
        ]
        typed = [*table.reports(Sheet(TYPED, [(1, ["job", *COLUMNS]), *rows]))] if rows else []
        step = CLOSE_LATER if day > case.days else CHOOSE_LATER_STATUS_DATE
        if self.project:
            plan = PlanOfCase(self.project, case)
            report = project_progress(plan, previous, day, context, step, typed, skipped)
        else:
            report = added_up(typed, case, previous, day, context, step)
        notes = (ActualsOnDaysOff(tuple(table.days_off)),) if table.days_off else ()
        return replace(report, notes=(*report.notes, *notes), events=frozenset(context.events_used))


@dataclass(frozen=True)
class ProgressOutcome:
    """What the entries come to, with no search. A job with `errors` counts as having none.

    `filed` are the Project file's reports, by job, and `remarks` are about the entries.
    """

    so_far: WorkToDate
    errors: Cells
    filed: Mapping[str, Sequence[Report]]
    remarks: Sequence[str]


class PlanInUse:
    """A stored plan on today's case, read once so that progress can be tried as it is typed."""

    def __init__(self, case: Case, schedule: Path, monitor: Monitor) -> None:
        run = Run(monitor)
        with run.reading() as context:
            loaded = load_schedule(schedule, case, Overrides(), context)
            context.raise_faults()
            refuse_earlier_availability(loaded)
            self.case = loaded.case
            self.previous = previous_plan(loaded.case, loaded.stored, run)
        self._context = context

    def outcome(self, entered: EnteredProgress, day: int) -> ProgressOutcome:
        errors: dict[str, dict[str, str]] = defaultdict(dict)
        jobs, context = [*entered.typed], self._context.on_trial()
        try:
            report = entered.read(self.case, self.previous, day, context)
        except InputError as error:
            for fault in error.faults:
                if isinstance(fault, Contradiction):
                    errors[fault.job][fault.column] = f"{fault.job} {fault.reason}"
                elif fault.place.file == TYPED and fault.place.line:
                    words = fault.place.field.split()
                    column = next((name for name in COLUMNS if name in words), "job")
                    errors[jobs[fault.place.line - FIRST_LINE]][column] = fault.message
                else:
                    raise
            context = self._context.on_trial()
            report = entered.read(self.case, self.previous, day, context, {*errors})
        so_far = work_to_date(self.case, report.update_of(self.previous, day, {}))
        remarks = [note.message for note in context.notes if note.place.file != TYPED]
        return ProgressOutcome(so_far, dict(errors), self._filed(entered, day), remarks)

    def _filed(self, entered: EnteredProgress, day: int) -> dict[str, list[Report]]:
        found = defaultdict(list)
        if entered.project:
            reader = ProgressReader(PlanOfCase(entered.project, self.case), self.previous, day)
            for job, report, _ in reader.jobs(self._context.on_trial()):
                found[job].append(report)
        return dict(found)
