"""A Project plan as a case that holds all its tasks, and the run that compares the two."""

from dataclasses import dataclass, replace
from pathlib import Path

from ...cases.reader import checked_case
from ...domain.case import MOST_DAYS, Case
from ...domain.reconciliation import Reconciliation
from ...domain.schedule import NO_PAST, Schedule
from ...domain.updates import StatusUpdate
from ...engines.clock import Clock
from ...msproject.dated_days import with_dated_jobs
from ...msproject.import_case import PlanImporter
from ...msproject.import_reconciliation import reconciled_plan
from ...msproject.import_report import ImportReport
from ...msproject.plan_of_case import PlanOfCase
from ...msproject.read_progress import first_open_day
from ...msproject.read_schedule import read_schedule_xml
from ...msproject.xml_document import open_project
from ...planning.hold_every_job import holding_every_job
from ...tables.parse_context import ParseContext
from ..monitor import Run
from ..schedules.read_progress import project_progress
from ..schedules.stored_plan import previous_plan


@dataclass(frozen=True)
class ImportedProject:
    """`open_from` is the day after its progress, or 1."""

    case: Case
    not_carried: dict[str, list[str]]
    open_from: int
    reconciliation: Reconciliation


def import_project(path: Path, days: int | None, clock: Clock, run: Run) -> ImportedProject:
    importer = PlanImporter(project := open_project(path))
    as_read, report = checked_case(importer.case(), source=path), importer.report
    plan, context = PlanOfCase(project, as_read), ParseContext()
    previous = previous_plan(as_read, read_schedule_xml(project, as_read, context), run)
    pasts: list[Schedule | StatusUpdate] = [NO_PAST]
    if (today := first_open_day(plan)) > 1:
        progress = None
        with context.collecting():
            progress = project_progress(plan, previous, min(today, MOST_DAYS), context)
        if progress is None or today > MOST_DAYS:
            today = 1
            report.add("Not imported: progress that cannot be read as it is", path.name)
        else:
            pasts.append(StatusUpdate(previous, today, progress.jobs))
    case, finishes = as_read, importer.finishes()
    planned = needed = max(finishes.values(), default=1)
    for past in pasts:
        held = holding_every_job(case, previous.schedule.starts, past, clock)
        case, needed = held.case, max(needed, held.days_needed)
        run.raise_if_cancelled()
        for job in held.unplaced:
            report.add(f"No room was found in {MOST_DAYS:,} days, the most that a case has", job)
    _report_loosening(as_read, case, report)
    needed = min(needed, MOST_DAYS)
    if days and days < needed:
        report.add(
            "Jobs may be deferred", f"all of them need {needed} days, and the case has {days}"
        )
    elif not days and needed != planned:
        report.add("Length needed for every task", f"{needed} days; the plan has {planned}")
    case = checked_case(with_dated_jobs(replace(case, days=days or needed)), source=path)
    open_from = today if today <= case.days else 1
    return ImportedProject(
        case, report.lines(case, finishes), open_from, reconciled_plan(importer, case)
    )


def _report_loosening(before: Case, after: Case, report: ImportReport) -> None:
    for old, new in zip(before.shops, after.shops, strict=True):
        if old != new:
            item = f"{old.code} ({old.workforce} to {new.workforce})"
            report.add("Workforces raised to the largest crew, so that every task fits", item)
    for job in before.jobs:
        if job != after.job[job.code]:
            heading = "Dates that cannot be met once the shops are leveled, kept as due dates"
            report.add(heading, job.code)
