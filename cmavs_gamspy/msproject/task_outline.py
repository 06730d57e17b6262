"""A plan as the outline of tasks that Project can hold."""

from collections import defaultdict
from dataclasses import replace
from datetime import datetime
from typing import Any

from ..domain.baseline import Baseline, BaselineJob
from ..domain.case import Case, Condition, Event, Job, Link, State, timing_of
from ..domain.given_days import own_date
from ..domain.names import package_description
from ..domain.phrases import titled
from ..domain.result import Result
from ..domain.timeline import JobBar, Timeline
from . import fields
from .names import CONDITIONS_HEADING
from .progress_marks import progress_facts, progress_values
from .task import Task
from .task_links import link_tasks
from .written_record import Facts, Key, crew_facts, event_facts, job_facts
from .xml_elements import evening, morning


def project_task(result: Result, plan: Timeline) -> Task:
    """The project's summary task, with all others beneath it."""
    case = plan.case
    baseline = result.revision.baseline if result.revision else Baseline()
    events = {each.code: _milestone(case, each, baseline) for each in case.events}
    steps = {each.code: _steps(plan, each) for each in case.conditions}
    jobs = {bar.job.code: _job_task(result, plan, bar, baseline) for bar in plan.jobs}
    link_tasks(case, jobs, steps, events)
    conditions = [
        _summary(plan, titled(each.code, each.description), steps[each.code])
        for each in case.conditions
        if steps[each.code]
    ]
    groups = [_summary(plan, CONDITIONS_HEADING, conditions)] if conditions else []
    rows = _rows_by_first_job(plan, jobs)
    for title, bars in plan.by_lead_shop.items():
        if beneath := [rows[bar.job.code] for bar in bars if bar.job.code in rows]:
            groups.append(_summary(plan, title, beneath))
    milestones = sorted(events.values(), key=lambda task: task.start)
    top = _summary(plan, case.name or "Availability", [*milestones, *groups])
    if baseline.jobs and baseline.finish:
        start = min(job.start for job in baseline.jobs.values())
        top.baseline = BaselineJob((start, baseline.finish), {})
    return top


def held_latest(job: Job, case: Case) -> int | None:
    """A latest start past the last day sets no deadline."""
    return job.latest if job.latest and job.latest <= case.days else None


def deadline_and_dates(job: Job, case: Case) -> tuple[datetime | None, dict[fields.Field, object]]:
    """The task's one deadline, and the fields that say what it stands for and hold the rest."""

    def end_of(day: int) -> datetime:
        return evening(own_date(day, case.calendar))

    deadline = None if job.finish_by is None else end_of(job.finish_by)
    values: dict[fields.Field, object] = {}
    if latest := held_latest(job, case):
        values[fields.LATEST] = morning(own_date(latest, case.calendar))
        timing = timing_of(case, job)
        finish = evening(case.calendar.date_of(timing.finish(timing.previous_work_day(latest))))
        if deadline is None or finish < deadline:
            values |= {fields.LATEST_DEADLINE: 1, fields.FINISH_BY: deadline}
            deadline = finish
    if job.due is not None:
        values |= {fields.SOFT_DEADLINE: int(not deadline), fields.DUE: end_of(job.due)}
        deadline = deadline or end_of(job.due)
    return deadline, {field: value for field, value in values.items() if value is not None}


def task_facts(task: Task, result: Result, plan: Timeline) -> Facts:
    """What a reader would find in the task, were it left as it is."""
    case = plan.case
    if task.event:
        return event_facts([task.event], case.calendar)
    if (job := task.job) is None:
        step = [str(task.values.get(field, "")) for field in (fields.CONDITION, fields.STATE)]
        return crew_facts(("switch crew", *step), task.crews)
    pinned, revision = job.pin == task.first, result.revision
    as_read = replace(
        job,
        earliest=1 if pinned else max(task.first, 1),
        latest=held_latest(job, case),
        pin=job.pin if pinned else None,
    )
    links, facts = [], dict[Key, Any]()
    for before, (kind, lag) in task.links.items():
        if before.job:
            links.append(Link(job=job.code, predecessor=before.job.code, type=kind, min_lag=lag))
        elif before.event:
            facts["after event", job.code] = before.event.code
        else:
            code = str(before.values[fields.CONDITION])
            facts["need", job.code, code] = State(str(before.values[fields.STATE])).settled
    deadline, values = deadline_and_dates(job, case)
    if deadline and fields.LATEST_DEADLINE in values:
        facts["deadline", job.code] = deadline.date()
    usual = (revision.case_durations if revision else {}).get(job.code, job.duration)
    facts |= progress_facts(plan, plan.job[job.code])
    return {**job_facts(as_read, links), **facts, ("case duration", job.code): usual}


def _job_task(result: Result, plan: Timeline, bar: JobBar, baseline: Baseline) -> Task:
    job, (start, finish) = bar.job, plan.dates_of(bar)
    values: dict[fields.Field, object] = {
        fields.JOB: job.code,
        fields.PRIORITY: job.priority,
        fields.VALUE: job.value,
        fields.MANDATORY: int(job.mandatory),
        **progress_values(bar),
    }
    if job.code in result.floats:
        values[fields.FLOAT] = result.floats[job.code]
    return Task(
        name=titled(job.code, job.description),
        first=bar.start,
        last=bar.finish,
        start=morning(start),
        finish=evening(finish),
        days=len(bar.work_days),
        days_done=bar.days_done,
        crews=job.crews,
        cost=job.cost,
        job=job,
        baseline=baseline.jobs.get(job.code),
        values=values,
    )


def _rows_by_first_job(plan: Timeline, jobs: dict[str, Task]) -> dict[str, Task]:
    """Each job that stands alone, and each package's summary task by the step that begins it."""
    rows, packages = {}, defaultdict(list)
    for code, task in jobs.items():
        if package := plan.case.job[code].package:
            packages[package].append(code)
        else:
            rows[code] = task
    for package, codes in packages.items():
        title = titled(package, package_description(plan.case, package))
        rows[codes[0]] = _summary(plan, title, [jobs[code] for code in codes])
        rows[codes[0]].values[fields.PACKAGE] = package
    return rows


def _milestone(case: Case, event: Event, baseline: Baseline) -> Task:
    moment = morning(own_date(event.day, case.calendar))
    return Task(
        name=titled(event.code, event.description),
        first=event.day,
        last=event.day - 1,
        start=moment,
        finish=moment,
        days=0,
        event=event,
        baseline=BaselineJob((when,), {}) if (when := baseline.events.get(event.code)) else None,
        values={fields.EVENT: event.code},
    )


def _summary(plan: Timeline, name: str, children: list[Task]) -> Task:
    first = min((child.first for child in children), default=1)
    last = max((child.last for child in children), default=1)
    days, today = range(first, last + 1), plan.schedule.open_from
    return Task(
        name=name,
        first=first,
        last=last,
        start=min((child.start for child in children), default=morning(plan.date(first))),
        finish=max((child.finish for child in children), default=evening(plan.date(last))),
        days=len(days),
        days_done=sum(day < today for day in days) if today > 1 else 0,
        children=children,
    )


def _steps(plan: Timeline, condition: Condition) -> list[Task]:
    return [
        Task(
            name=bar.pieces[0].name,
            first=bar.start,
            last=bar.finish,
            start=morning(plan.date(bar.start)),
            finish=evening(plan.date(bar.finish)),
            days=len(bar.span),
            days_done=bar.days_done,
            crews=bar.pieces[0].crews,
            cost=condition.cost_in(bar.state) * len(bar.span),
            values={fields.CONDITION: condition.code, fields.STATE: bar.state},
        )
        for bar in plan.conditions[condition.code]
    ]
