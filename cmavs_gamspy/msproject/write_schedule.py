"""schedule.xml. Project drops elements that are out of its own order, so each list here keeps it.

Project recomputes all dates on opening. They hold because each task has a fixed duration and a
constraint on its start, on the case's calendar.
"""

from collections.abc import Iterator
from datetime import date
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..domain.calendar import WEEKDAYS
from ..domain.case import MOST_DAYS, Shop, timing_of
from ..domain.phrases import one_line
from ..domain.result import Result
from ..domain.timeline import Timeline
from . import fields
from .names import resource_names
from .task_outline import Task, held_latest, project_task, task_facts
from .written_record import project_notes, record_text

MOST_PERIODS = 100
BASE_CALENDAR = 1
FIXED_DURATION = 1
# The schema demands one, and a case names none.
CURRENCY = "USD"
SHIFTS = (("08:00:00", "12:00:00"), ("13:00:00", "17:00:00"))


def project_bytes(result: Result, plan: Timeline) -> bytes:
    root = _Writer(result, plan).project()
    indent(root, " ")
    heading = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    return (heading + tostring(root, encoding="unicode") + "\n").encode()


def _add(parent: Element, tag: str, /, **children: object) -> Element:
    return _fill(SubElement(parent, tag), **children)


def _fill(element: Element, /, **children: object) -> Element:
    for tag, value in children.items():
        if value is not None:
            SubElement(element, tag).text = str(value)
    return element


def _hours(days: float) -> str:
    minutes, seconds = divmod(round(3600 * fields.HOURS_PER_DAY * days), 60)
    return f"PT{minutes // 60}H{minutes % 60}M{seconds}S"


def _whole_days(first: date, last: date) -> tuple[str, str]:
    return f"{first}T00:00:00", f"{last}T23:59:00"


class _Progress(NamedTuple):
    done: int
    percent: int
    start: str | None
    finish: str | None
    stop: str | None
    resume: str | None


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

    def _morning(self, day: int) -> str:
        return f"{self.plan.date(day)}T{SHIFTS[0][0]}"

    def _evening(self, day: int) -> str:
        return f"{self.plan.date(day)}T{SHIFTS[-1][1]}"

    def _progress(self, task: Task) -> _Progress:
        done = task.days_done
        under_way = 0 < done < task.days
        return _Progress(
            done=done,
            percent=100 * done // task.days,
            start=self._morning(task.first) if done else None,
            finish=self._evening(task.last) if done == task.days else None,
            stop=self._evening(self.today - 1) if under_way else None,
            resume=self._morning(self.today) if under_way else None,
        )

    def project(self) -> Element:
        week = len(self.case.calendar.workdays)
        root = _fill(
            Element("Project", xmlns=fields.NAMESPACE),
            SaveVersion=14,
            Name="schedule.xml",
            Title=one_line(self.top.name)[: fields.LONGEST_NAME],
            ScheduleFromStart=1,
            StartDate=self._morning(min(self.top.first, 1)),
            FinishDate=self._evening(self.top.last),
            CurrencyCode=CURRENCY,
            CalendarUID=BASE_CALENDAR,
            DefaultStartTime=SHIFTS[0][0],
            DefaultFinishTime=SHIFTS[-1][1],
            MinutesPerDay=60 * fields.HOURS_PER_DAY,
            MinutesPerWeek=60 * fields.HOURS_PER_DAY * week,
            DaysPerMonth=round(30 * week / 7),
            DefaultTaskType=FIXED_DURATION,
            DurationFormat=fields.IN_DAYS,
            WorkFormat=2,
            NewTasksEffortDriven=0,
            StatusDate=self._evening(self.today - 1) if self.today > 1 else None,
            NewTasksAreManual=0,
            ProjectExternallyEdited=0,
        )
        declared = _add(root, "ExtendedAttributes")
        for each in fields.FIELDS:
            _add(
                declared,
                "ExtendedAttribute",
                FieldID=each.id,
                FieldName=each.name,
                Alias=each.alias,
            )
        self._add_calendars(_add(root, "Calendars"))
        tasks = _add(root, "Tasks")
        for number, task in self.outline:
            self._add_task(tasks, number, task)
        resources = _add(root, "Resources")
        for shop in self.case.shops:
            self._add_resource(resources, shop)
        assignments = _add(root, "Assignments")
        for task in self.uid:
            for code, workers in task.crews.items():
                self._add_assignment(assignments, task, self.shop_uid[code], workers)
            # Project shows no progress on a task that has no assignment.
            if not (task.crews or task.children or task is self.top):
                self._add_assignment(assignments, task, fields.NO_RESOURCE, 1)
        return root

    def _add_calendars(self, parent: Element) -> None:
        calendar = self.case.calendar
        base = _add(
            parent,
            "Calendar",
            UID=BASE_CALENDAR,
            Name="Availability",
            IsBaseCalendar=1,
            BaseCalendarUID=-1,
        )
        week = _add(base, "WeekDays")
        for number, name in enumerate((WEEKDAYS[-1], *WEEKDAYS[:-1]), start=1):
            day = _add(week, "WeekDay", DayType=number, DayWorking=int(name in calendar.workdays))
            if name in calendar.workdays:
                times = _add(day, "WorkingTimes")
                for begins, ends in SHIFTS:
                    _add(times, "WorkingTime", FromTime=begins, ToTime=ends)
        exceptions = _add(base, "Exceptions") if calendar.holidays else base
        for holiday in sorted(calendar.holidays):
            exception = _add(exceptions, "Exception", EnteredByOccurrences=0)
            begins, ends = _whole_days(holiday, holiday)
            _add(exception, "TimePeriod", FromDate=begins, ToDate=ends)
            _fill(exception, Occurrences=1, Name="Holiday", Type=1, DayWorking=0)
        for shop, uid in self.shop_uid.items():
            _add(
                parent,
                "Calendar",
                UID=BASE_CALENDAR + uid,
                Name=self.shop_names[shop],
                IsBaseCalendar=0,
                BaseCalendarUID=BASE_CALENDAR,
            )

    def _add_task(self, parent: Element, number: tuple[int, ...], task: Task) -> None:
        heading = bool(task.children) or task is self.top
        job, name = task.job, one_line(task.name)[: fields.LONGEST_NAME]
        notes = list(task.notes)
        if task is self.top:
            notes += filter(None, [project_notes(self.case, self.plan.schedule.starts)])
        if job and job.description and name != f"{job.code} {job.description}":
            notes.append(fields.DESCRIPTION_MARK + job.description)
        crew, actual = sum(task.crews.values()), self._progress(task)
        deadline, values = None, task.values
        if job and (latest := held_latest(job, self.case)):
            deadline = self._evening(timing_of(self.case, job).finish(latest))
        if job and job.due is not None:
            due = self._evening(job.due)
            values = {**values, fields.SOFT_DEADLINE: int(not deadline), fields.DUE: due}
            deadline = deadline or due
        if record := record_text(task_facts(task, self.result), self.case.calendar):
            values = {**values, fields.RECORD: record}
        held = (
            fields.MUST_START_ON if job and job.pin == task.first else fields.START_NO_EARLIER_THAN
        )
        element = _add(
            parent,
            "Task",
            UID=self.uid[task],
            ID=self.uid[task],
            Name=name,
            Active=1,
            Manual=0,
            Type=FIXED_DURATION,
            IsNull=0,
            WBS=".".join(map(str, number)) or 0,
            OutlineNumber=".".join(map(str, number)) or 0,
            OutlineLevel=len(number),
            Priority=1100 - 200 * job.priority if job else 500,
            Start=self._morning(task.first),
            Finish=self._evening(task.last),
            Duration=_hours(task.days),
            DurationFormat=fields.IN_DAYS,
            Work=None if heading else _hours(task.days * crew),
            Stop=actual.stop,
            Resume=actual.resume,
            EffortDriven=0,
            Estimated=0,
            Milestone=0,
            Summary=int(heading),
            FixedCost=round(task.cost * fields.COST_SCALE) or None,
            PercentComplete=actual.percent,
            ActualStart=actual.start,
            ActualFinish=actual.finish,
            ActualDuration=_hours(actual.done),
            ActualWork=None if heading or not actual.done else _hours(actual.done * crew),
            RemainingDuration=_hours(task.days - actual.done),
            RemainingWork=None if heading else _hours((task.days - actual.done) * crew),
            ConstraintType=0 if heading else held,
            CalendarUID=-1,
            ConstraintDate=None if heading else self._morning(task.first),
            Deadline=deadline,
            Notes="\n".join(notes) or None,
        )
        for before, (kind, lag) in task.links.items():
            _add(
                element,
                "PredecessorLink",
                PredecessorUID=self.uid[before],
                Type=fields.LINK_TYPES[kind],
                CrossProject=0,
                LinkLag=lag * fields.LAG_PER_DAY,
                LagFormat=fields.IN_DAYS,
            )
        for each, value in values.items():
            _add(element, "ExtendedAttribute", FieldID=each.id, Value=value)
        if task.baseline:
            first, last = task.baseline
            _add(
                element,
                "Baseline",
                Number=0,
                Start=self._morning(first),
                Finish=self._evening(last),
                Duration=_hours(last - first + 1),
                DurationFormat=fields.IN_DAYS,
            )

    def _add_resource(self, parent: Element, shop: Shop) -> None:
        uid = self.shop_uid[shop.code]
        element = _add(
            parent,
            "Resource",
            UID=uid,
            ID=uid,
            Name=self.shop_names[shop.code],
            Type=1,
            IsNull=0,
            MaxUnits=shop.workforce,
            CalendarUID=BASE_CALENDAR + uid,
        )
        if shop.changes:
            periods = _add(element, "AvailabilityPeriods")
            for (begins, ends), workers in self._periods(shop):
                _add(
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
        runs = [(next(run), size) for size, run in groupby(days, key=shop.workforce_on)]
        if len(runs) > MOST_PERIODS:
            rest = runs[MOST_PERIODS - 1 :]
            runs[MOST_PERIODS - 1 :] = [(rest[0][0], max(size for _, size in rest))]
        # These two dates stand for "no limit" in Project.
        firsts = [date(1984, 1, 1), *(self.plan.date(day) for day, _ in runs[1:])]
        lasts = [date.fromordinal(first.toordinal() - 1) for first in firsts[1:]]
        lasts.append(max(date(2049, 12, 31), self.plan.date(days[-1])))
        for first, last, (_, size) in zip(firsts, lasts, runs, strict=True):
            yield _whole_days(first, last), size

    def _add_assignment(self, parent: Element, task: Task, resource: int, workers: float) -> None:
        work, actual = _hours(task.days * workers), self._progress(task)
        _add(
            parent,
            "Assignment",
            UID=len(parent) + 1,
            TaskUID=self.uid[task],
            ResourceUID=resource,
            PercentWorkComplete=actual.percent,
            ActualFinish=actual.finish,
            ActualStart=actual.start,
            ActualWork=_hours(actual.done * workers) if actual.done else None,
            Finish=self._evening(task.last),
            RegularWork=work,
            RemainingWork=_hours((task.days - actual.done) * workers),
            Start=self._morning(task.first),
            Stop=actual.stop,
            Resume=actual.resume,
            Units=workers,
            Work=work,
        )
