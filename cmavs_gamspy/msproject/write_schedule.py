"""schedule.xml. Project drops elements that are out of its own order, so each list here keeps it.

Project recomputes all dates on opening. They hold because each task has a fixed duration and a
constraint on its start, on a calendar that has the days on which it works.
"""

from collections.abc import Iterator
from datetime import date, datetime
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element, indent, tostring

from ..domain.baseline import BaselineJob
from ..domain.case import MOST_DAYS, timing_of
from ..domain.given_days import Elapsed
from ..domain.phrases import one_line
from ..domain.result import Result
from ..domain.shop import Shop
from ..domain.timeline import Timeline
from ..domain.timing import Timing
from . import fields
from .names import resource_names
from .splits import add_work_by_date
from .task import Task
from .task_outline import deadline_and_dates, project_task, task_facts
from .write_calendars import BASE_CALENDAR, CalendarWriter
from .written_record import project_notes, record_text
from .xml_elements import SHIFTS, add, evening, fill, hours, morning, whole_dates

MOST_PERIODS = 100
# The schema demands one, and a case names none.
CURRENCY = "USD"


def project_bytes(result: Result, plan: Timeline) -> bytes:
    root = _Writer(result, plan).project()
    indent(root, " ")
    heading = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    return (heading + tostring(root, encoding="unicode") + "\n").encode()


class _Progress(NamedTuple):
    done: int
    percent: int
    start: datetime | None
    finish: datetime | None
    stop: datetime | None
    resume: datetime | None


class _Writer:
    def __init__(self, result: Result, plan: Timeline) -> None:
        self.result = result
        self.plan = plan
        self.case = plan.case
        self.today = plan.schedule.open_from
        self.top = project_task(result, plan)
        self.outline = list(self.top.outline())
        self.uid = {task: uid for uid, (_, task) in enumerate(self.outline)}
        self.shop_uid = {code: uid for uid, code in enumerate(self.case.shop, start=1)}
        self.shop_names = resource_names(self.case)
        self.calendars = CalendarWriter(Element("Calendars"), self.case, self.uid)

    def _timing(self, task: Task) -> Timing:
        return timing_of(self.case, task.job) if task.job else Timing(task.days)

    def _progress(self, task: Task) -> _Progress:
        done, timing = task.days_done, self._timing(task)
        stop = resume = None
        if 0 < done < task.days:
            stop = max(
                evening(self.plan.date(timing.previous_work_day(self.today - 1))),
                evening(task.start.date()),
            )
            resume = morning(self.plan.date(timing.next_work_day(self.today)))
        return _Progress(
            done=done,
            percent=100 * done // max(task.days, 1),
            start=task.start if done else None,
            finish=task.finish if 0 < done == task.days else None,
            stop=stop,
            resume=resume,
        )

    def project(self) -> Element:
        week = len(self.case.calendar.workdays)
        # An event may come before the work, but the project does not start with it.
        starts = (task.start for task in self.top.children if not task.event)
        root = fill(
            Element("Project", xmlns=fields.NAMESPACE),
            SaveVersion=14,
            Name="schedule.xml",
            Title=one_line(self.top.name)[: fields.LONGEST_NAME],
            ScheduleFromStart=1,
            StartDate=min([morning(self.plan.date(1)), *starts]),
            FinishDate=self.top.finish,
            CurrencyCode=CURRENCY,
            CalendarUID=BASE_CALENDAR,
            DefaultStartTime=SHIFTS[0][0],
            DefaultFinishTime=SHIFTS[-1][1],
            MinutesPerDay=60 * fields.HOURS_PER_DAY,
            MinutesPerWeek=60 * fields.HOURS_PER_DAY * week,
            DaysPerMonth=round(30 * week / 7),
            DefaultTaskType=fields.FIXED_DURATION,
            DurationFormat=fields.IN_DAYS,
            WorkFormat=2,
            NewTasksEffortDriven=0,
            StatusDate=evening(self.plan.date(self.today - 1)) if self.today > 1 else None,
            NewTasksAreManual=0,
            ProjectExternallyEdited=0,
        )
        declared = add(root, "ExtendedAttributes")
        for each in fields.FIELDS:
            add(
                declared,
                "ExtendedAttribute",
                FieldID=each.id,
                FieldName=each.name,
                Alias=each.alias,
            )
        root.append(self.calendars.parent)
        tasks = add(root, "Tasks")
        for number, task in self.outline:
            self._add_task(tasks, number, task)
        resources = add(root, "Resources")
        for shop in self.case.shops:
            self._add_resource(resources, shop)
        assignments = add(root, "Assignments")
        for task in self.uid:
            for code, workers in task.crews.items():
                self._add_assignment(assignments, task, self.shop_uid[code], workers)
            # Project shows no progress on a task that has no assignment.
            if not (task.crews or task.children or task.event or task is self.top):
                self._add_assignment(assignments, task, fields.NO_RESOURCE, 1)
        return root

    def _add_task(self, parent: Element, number: tuple[int, ...], task: Task) -> None:
        heading = bool(task.children) or task is self.top
        job, name = task.job, one_line(task.name)[: fields.LONGEST_NAME]
        notes = list(task.notes)
        if task is self.top:
            notes.append(project_notes(self.plan, self.calendars.facts))
        named = job or task.event
        if named and named.description and name != f"{named.code} {named.description}":
            notes.append(fields.DESCRIPTION_MARK + named.description)
        crew, actual = sum(task.crews.values()), self._progress(task)
        deadline, dates = deadline_and_dates(job, self.case) if job else (None, {})
        values = task.values | dates
        if record := record_text(task_facts(task, self.result, self.plan), self.case.calendar):
            values[fields.RECORD] = record
        is_pinned = task.event or (job and job.pin == task.first)
        held = fields.MUST_START_ON if is_pinned else fields.START_NO_EARLIER_THAN
        is_split, held_to = bool(job and job.holds), task.start
        if is_split:
            # Its start is an actual. Its finish must hold even for a reader that drops the split.
            held, held_to = fields.FINISH_NO_EARLIER_THAN, task.finish
        element = add(
            parent,
            "Task",
            UID=self.uid[task],
            ID=self.uid[task],
            Name=name,
            Active=1,
            Manual=0,
            # A fixed duration would take in the days of a split.
            Type=fields.FIXED_UNITS if is_split else fields.FIXED_DURATION,
            IsNull=0,
            WBS=".".join(map(str, number)) or 0,
            OutlineNumber=".".join(map(str, number)) or 0,
            OutlineLevel=len(number),
            Priority=1100 - 200 * job.priority if job else 500,
            Start=task.start,
            Finish=task.finish,
            Duration=hours(task.days),
            DurationFormat=fields.IN_DAYS,
            Work=None if heading else hours(task.days * crew),
            Stop=actual.stop,
            Resume=actual.resume,
            EffortDriven=0,
            Estimated=0,
            Milestone=int(bool(task.event)),
            Summary=int(heading),
            FixedCost=round(task.cost * fields.COST_SCALE) or None,
            PercentComplete=actual.percent,
            ActualStart=actual.start,
            ActualFinish=actual.finish,
            ActualDuration=hours(actual.done),
            ActualWork=None if heading or not actual.done else hours(actual.done * crew),
            RemainingDuration=hours(task.days - actual.done),
            RemainingWork=None if heading else hours((task.days - actual.done) * crew),
            ConstraintType=0 if heading else held,
            CalendarUID=self.calendars.of_task(task),
            ConstraintDate=None if heading else held_to,
            Deadline=deadline,
            Notes="\n".join(notes) or None,
        )
        for before, (kind, lag) in task.links.items():
            elapsed = isinstance(lag, Elapsed)
            add(
                element,
                "PredecessorLink",
                PredecessorUID=self.uid[before],
                Type=fields.LINK_TYPES[kind],
                CrossProject=0,
                LinkLag=lag * (fields.LAG_PER_ELAPSED_DAY if elapsed else fields.LAG_PER_DAY),
                LagFormat=fields.IN_ELAPSED_DAYS if elapsed else fields.IN_DAYS,
            )
        for each, value in values.items():
            add(element, "ExtendedAttribute", FieldID=each.id, Value=value)
        if task.baseline:
            self._add_baseline(element, task, task.baseline)

    def _add_baseline(self, element: Element, task: Task, saved: BaselineJob) -> None:
        days = len(saved.dates) if task.job else 0
        worker_days = sum(saved.hours.values()) / self.case.hours_per_day
        add(
            element,
            "Baseline",
            Number=0,
            Start=morning(saved.start),
            Finish=(morning if task.event else evening)(saved.finish),
            Duration=None if task is self.top else hours(days),
            DurationFormat=fields.IN_DAYS,
            Work=hours(worker_days) if task.job else None,
        )

    def _add_resource(self, parent: Element, shop: Shop) -> None:
        uid = self.shop_uid[shop.code]
        element = add(
            parent,
            "Resource",
            UID=uid,
            ID=uid,
            Name=self.shop_names[shop.code],
            Type=1,
            IsNull=0,
            MaxUnits=shop.workforce,
            CalendarUID=self.calendars.of_shop[shop.code],
        )
        if shop.changes:
            periods = add(element, "AvailabilityPeriods")
            for (begins, ends), workers in self._periods(shop):
                add(
                    periods,
                    "AvailabilityPeriod",
                    AvailableFrom=begins,
                    AvailableTo=ends,
                    AvailableUnits=workers,
                )

    def _periods(self, shop: Shop) -> Iterator[tuple[tuple[str, str], float]]:
        """Past Project's limit, the last period takes the largest head count of those it joins."""
        changes_end = min(max(change.to_day for change in shop.changes), MOST_DAYS)
        days = range(1, max(self.case.days, changes_end) + 2)
        runs = [(next(run), size) for size, run in groupby(days, key=shop.size_on)]
        if len(runs) > MOST_PERIODS:
            rest = runs[MOST_PERIODS - 1 :]
            runs[MOST_PERIODS - 1 :] = [(rest[0][0], max(size for _, size in rest))]
        # These two dates stand for "no limit" in Project.
        firsts = [date(1984, 1, 1), *(self.plan.date(day) for day, _ in runs[1:])]
        lasts = [date.fromordinal(first.toordinal() - 1) for first in firsts[1:]]
        lasts.append(max(date(2049, 12, 31), self.plan.date(days[-1])))
        for first, last, (_, size) in zip(firsts, lasts, runs, strict=True):
            yield whole_dates(first, last), size

    def _add_assignment(self, parent: Element, task: Task, resource: int, workers: float) -> None:
        work, actual = hours(task.days * workers), self._progress(task)
        uid = len(parent) + 1
        element = add(
            parent,
            "Assignment",
            UID=uid,
            TaskUID=self.uid[task],
            ResourceUID=resource,
            PercentWorkComplete=actual.percent,
            ActualFinish=actual.finish,
            ActualStart=actual.start,
            ActualWork=hours(actual.done * workers) if actual.done else None,
            Finish=task.finish,
            RegularWork=work,
            RemainingWork=hours((task.days - actual.done) * workers),
            Start=task.start,
            Stop=actual.stop,
            Resume=actual.resume,
            Units=workers,
            Work=work,
        )
        if task.job and task.job.holds:
            add_work_by_date(element, uid, self.plan, self.plan.job[task.job.code], workers)
