"""What an import made of each task of a plan, and of the work that is assigned to it."""

from ..domain.case import Case
from ..domain.errors import Place
from ..domain.phrases import one_line
from ..domain.reconciliation import GapCause, JobHours, LeftOut, Reconciliation
from .import_case import PlanImporter
from .xml_document import Project, is_elapsed
from .xml_part import Part


def reconciled_plan(importer: PlanImporter, case: Case) -> Reconciliation:
    """A task is known by its ID and name, as the lines of a Project file mean nothing to users."""
    project, made, left_out, hours = importer.project, {}, {}, []
    for uid, task in project.tasks.items():
        name = f"{task.text('ID') or uid} {one_line(task.text('Name'))}".strip()
        place = Place(project.file, field=name)
        if code := importer.codes.get(uid):
            made[code] = [place]
            hours.append(_hours(importer, task, code, case))
        else:
            left_out[place] = _why(project, task)
    return Reconciliation(len(project.tasks), made, left_out, hours)


def _why(project: Project, task: Part) -> LeftOut:
    if project.step_of(task):
        return LeftOut.CONDITION
    if project.is_inactive(task) or task.flag("ExternalTask"):
        return LeftOut.INACTIVE
    if task.uid in project.headings:
        return LeftOut.SUMMARY
    return LeftOut.WAIT if task.uid in project.waits else LeftOut.MILESTONE


def _hours(importer: PlanImporter, task: Part, code: str, case: Case) -> JobHours:
    job, time = case.job[code], importer.time
    assigned = [x for each in importer.shops.assignments[task.uid].values() for x in each]
    minutes = sum(x.minutes("Work") or 0 for x in assigned) or (
        0 if assigned else task.minutes("Work") or 0
    )
    causes = {
        GapCause.NO_SHOP: not assigned,
        GapCause.OVERTIME: any(x.minutes("OvertimeWork") for x in assigned),
        GapCause.OTHER_CALENDAR: time.is_measured_by_dates(task) or is_elapsed(task),
        GapCause.WHOLE_DAYS: assigned and 1 < round(time.duration(task), 6) < job.duration,
    }
    found = frozenset(cause for cause, applies in causes.items() if applies)
    booked = sum(job.crews.values()) * job.duration * case.hours_per_day
    otherwise = frozenset({GapCause.WORKERS_AND_TIME})
    return JobHours(code, job.description, minutes / 60 or None, booked, found or otherwise)
