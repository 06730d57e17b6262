"""The record of progress and the baseline, from a Project file that is the plan in use."""

from collections.abc import Iterator
from datetime import date, timedelta

from ..domain.baseline import Baseline, BaselineJob, job_hours
from ..domain.case import MOST_DAYS, code_key
from ..domain.record import Basis, JobRecord
from . import fields
from .plan_of_case import PlanOfCase
from .progress_marks import WrittenProgress, last_report
from .written_record import Record
from .xml_document import has_begun, is_finished
from .xml_part import Part


def job_record(
    plan: PlanOfCase, job: str, task: Part, record: Record | None, open_from: int
) -> JobRecord:
    """An earlier release did not mark what it assumed, so none of its actuals is reported."""
    project, remark = plan.project, plan.project.own_text(task, fields.REMARK)
    last = last_report(job, record, open_from - 1)
    through = last.through
    if not has_begun(task) or (project.is_ours and not project.has_our(fields.PROGRESS)):
        return JobRecord(through=through, remark=remark)
    # A start on a day off counts as a later day, which the report covers too.
    if through == plan.start(task) - 1 and plan.is_on_day_off(task, "Start"):
        through = min(plan.start(task), open_from - 1)
    written = WrittenProgress(job, task, record)
    knows_end = written.end != Basis.ASSUMED
    return JobRecord(
        start=written.start != Basis.ASSUMED,
        finish=knows_end and is_finished(task),
        through=open_from - 1 if knows_end and None in (written.end, through) else through,
        remark=remark,
        remaining=last.remaining or (written.end is None and not is_finished(task)),
    )


def saved_baseline(plan: PlanOfCase) -> Baseline | None:
    """Project's own Baseline, once work has begun."""
    project, case = plan.project, plan.case
    spans = {job: span for job, task in plan.matches.jobs.items() if (span := _span(task))}
    if not (spans and any(map(has_begun, project.work))):
        return None
    jobs = {
        job: BaselineJob(tuple(_work_dates(plan, job, *span)), _saved_hours(plan, job))
        for job, span in spans.items()
    }
    codes = {code_key(code): code for code in case.event}
    events = {
        codes[key]: span[0]
        for task in project.milestones
        if (key := code_key(project.own_text(task, fields.EVENT))) in codes
        and (span := _span(task))
    }
    whole = (_span(task) for task in project.parts("Tasks/Task") if task.uid == "0")
    finish = max(span[1] for span in (*spans.values(), *filter(None, whole)))
    return Baseline(jobs, events, finish, is_kept=True)


def _saved(task: Part) -> Iterator[Part]:
    return (each for each in task.parts("Baseline") if not each.number("Number"))


def _saved_hours(plan: PlanOfCase, job: str) -> dict[str, float]:
    """The file has only their sum, which is shared among the job's shops as its crews are."""
    case = plan.case
    usual = job_hours(case, case.job[job])
    minutes = next((each.minutes("Work") for each in _saved(plan.matches.jobs[job])), None)
    if not (minutes and any(usual.values())):
        return usual
    saved = minutes / 60 / fields.HOURS_PER_DAY * case.hours_per_day
    return {shop: round(hours * saved / sum(usual.values()), 6) for shop, hours in usual.items()}


def _span(task: Part) -> tuple[date, date] | None:
    for saved in _saved(task):
        start, finish = saved.moment("Start"), saved.moment("Finish")
        if start and finish:
            return start.date(), max(start, finish).date()
    return None


def _work_dates(plan: PlanOfCase, job: str, start: date, finish: date) -> Iterator[date]:
    calendar, timing = plan.time.calendar, plan.timing(job)
    for after in range(min((finish - start).days, 7 * MOST_DAYS)):
        day = calendar.day_on_or_before(when := start + timedelta(after))
        if not after or (calendar.is_working(when) and timing.days_worked(day, day)):
            yield when
    yield finish
