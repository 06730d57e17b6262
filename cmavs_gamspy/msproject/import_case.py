"""A plan in Project, as a case. All that is rounded or left behind is reported."""

from collections import defaultdict
from dataclasses import replace
from datetime import date
from math import ceil, floor
from pathlib import Path

from ..domain.calendar import Calendar
from ..domain.case import MOST_DAYS, Case, Job, code_key
from ..domain.errors import input_error
from ..domain.shop import workers_sum
from . import fields
from .file_calendars import FileCalendars
from .import_events import events_by_uid
from .import_logic import PlanLogic
from .import_report import ImportReport
from .import_shops import ShopImporter
from .import_windows import WindowImporter
from .names import description_of, match_resources, new_codes, package_of
from .rounding import unrounded
from .splits import SplitReader
from .task_links import has_noted_links
from .working_time import WorkingTime, whole_days
from .written_record import Record, project_record, record_of
from .xml_document import Project, is_elapsed
from .xml_part import Part

VALUE_PLACES = 4


def first_date(project: Project) -> date:
    if project.earliest_date is None:
        raise input_error(
            project.file, "has no start date. Set one in Project Information, and save again."
        )
    return project.earliest_date


class PlanImporter:
    """Given a `known` case, it keeps that one's calendar, shops and the job `codes`, by UID.

    The constraints that hold our own file's dates are then earliest starts too.
    """

    def __init__(
        self, project: Project, known: Case | None = None, codes: dict[str, str] | None = None
    ) -> None:
        self.project = project
        self.known = known
        self.report = ImportReport()
        self.tasks = [
            task
            for task in project.work
            if (
                task.uid in codes
                if codes
                else not (project.step_of(task) or task.uid in project.waits)
            )
        ]
        if not self.tasks:
            raise input_error(
                project.file, "has no task with a duration. Give its tasks one, and save again."
            )
        self.codes = codes or new_codes(self.tasks)
        self.time = WorkingTime(project, known.calendar if known else self._calendar())
        resources = project.work_resources
        record = project_record(project, self.time.calendar)

        def was_written_as(uid: str, shop: str) -> bool:
            return record is not None and record.holds(("resource", uid), shop)

        shops = match_resources(resources, known, was_written_as) if known else {}
        others = [row for row in resources if row.uid not in shops]
        shops |= new_codes(others, known.shop if known else ())
        self.shops = ShopImporter(self.time, shops, self.report, known)
        self.events = events_by_uid(self.time)
        self.logic = PlanLogic(self.time, self.codes, self.events, self.report)
        self.windows = WindowImporter(self.logic, held_dates_count=known is not None)
        self.packages = {code_key(code): code for code in known.packages} if known else {}

    def case(self) -> Case:
        """With as many days as a case may have."""
        self._report_other_rows()
        return Case(
            name=self.project.text("Title") or Path(self.project.file).stem,
            days=MOST_DAYS,
            jobs=tuple(map(self._job, self.tasks)),
            shops=self.shops.shops(),
            links=tuple(self.logic.links),
            events=tuple(self.events.values()),
            calendar=self.time.calendar,
            hours_per_day=self.time.day_minutes / 60,
        )

    def finishes(self) -> dict[str, int]:
        days = {self.codes[task.uid]: self.time.last_day(task) for task in self.tasks}
        return {job: day for job, day in days.items() if day is not None}

    def overloaded_days(self) -> dict[str, list[int]]:
        """By shop: the days on which the file gives it more work than it has hours."""
        loads: dict[tuple[str, int], float] = defaultdict(float)
        for task in self.project.work:
            start, finish = task.moment("Start"), task.moment("Finish")
            begins = self.time.position(start) if start else 0
            ends = self.time.position(finish) if finish else 0
            if not start or ends <= begins:
                continue
            timing = self.time.timing(task)
            days = range(max(floor(begins), 0) + 1, min(ceil(ends), MOST_DAYS) + 1)
            holds = SplitReader(self.time, self.time, timing).holds(task, None)
            shares = {
                day: min(ends, day) - max(begins, day - 1)
                for day in days
                if timing.days_worked(day, day) and not any(day in hold.days for hold in holds)
            }
            length = ends - begins - (len(days) - len(shares))
            spread = max(min(self.time.duration(task), length), 1) / length if length > 0 else 0
            for shop, workers in self.shops.crews(task, "").items():
                for day, share in shares.items():
                    loads[shop, day] += workers * spread * share
        found, shops = defaultdict(list), {shop.code: shop for shop in self.shops.shops()}
        for (shop, day), load in sorted(loads.items()):
            if workers_sum(load) > shops[shop].workforce_on(day):
                found[shop].append(day)
        return dict(found)

    def _calendar(self) -> Calendar:
        calendars = FileCalendars(self.project)
        if not calendars.own.chain:
            self.report.add("The file has no calendar", "Monday to Friday is used")
        for heading, item in calendars.own.lost:
            self.report.add(heading, item)
        days = replace(calendars.days, start_date=first_date(self.project))
        for when, is_worked in sorted(calendars.own.exceptions.items()):
            if is_worked and when >= first_date(self.project) and not days.is_working(when):
                self.report.add("Not imported: extra working days", str(when))
        return days

    def _report_other_rows(self) -> None:
        for uid, task in self.project.tasks.items():
            if step := self.project.step_of(task):
                self.report.add("Not imported: ship conditions", step[0])
            elif uid not in self.codes:
                if uid in self.project.waits:
                    heading = "Tasks of elapsed duration with no crew, turned into elapsed lags"
                    self.report.add(heading, task.text("Name"))
                elif uid not in self.project.headings and uid not in self.events:
                    heading = (
                        "Milestones with no date and inactive tasks, which pass their links on"
                    )
                    self.report.add(heading, task.text("Name"))
                if self.shops.assignments[uid]:
                    self.report.add(
                        "Not imported: crews of summary tasks and other rows that are not jobs",
                        task.text("Name"),
                    )

    def _number(self, task: Part, field: fields.Field) -> float:
        return found.number("Value") if (found := self.project.own(task, field)) else 0

    def _job(self, task: Part) -> Job:
        code, record = self.codes[task.uid], record_of(self.project, task, self.time.calendar)
        if task.number("Cost") > task.number("FixedCost"):
            self.report.add("Not imported: costs beyond the fixed cost of", code)
        if self.project.is_ours and has_noted_links(task):
            self.report.add("Not imported: what only the notes say of the links to", code, code)
        package = package_of(self.project, task)
        job = Job(
            code=code,
            description=description_of(self.project, task, code),
            duration=self._duration(task, code),
            priority=self._priority(task, code, record),
            value=self._value(task, code, record),
            mandatory=self.project.own_flag(task, fields.MANDATORY),
            cost=max(task.number("FixedCost") / fields.COST_SCALE, 0),
            crews=self.shops.crews(task, code),
            package=self.packages.setdefault(code_key(package), package),
        )
        return self.windows.with_dates(job, task, record)

    def _value(self, task: Part, code: str, record: Record | None) -> float:
        job = self.known.job.get(code) if self.known else None
        saved, ours = self._number(task, fields.VALUE), [job.value] if job else []
        return unrounded(saved, ours, record, ("value", code), VALUE_PLACES) or 1

    def _priority(self, task: Part, code: str, record: Record | None) -> int:
        """Our file has it twice. The one that was changed counts."""
        given = [self._number(task, fields.PRIORITY), 5 - task.number("Priority", 500) // 200]
        ranks = [min(max(int(rank), 1), 4) for rank in (given if given[0] else given[1:])]
        if record:
            return next((n for n in ranks if not record.holds(("priority", code), n)), ranks[0])
        job = self.known.job.get(code) if self.known else None
        return next((n for n in ranks if job and n != job.priority), ranks[0])

    def _duration(self, task: Part, code: str) -> int:
        days = self.time.duration(task)
        whole = max(whole_days(days), 1)
        first, last = self.time.first_day(task), self.time.last_day(task)
        if is_elapsed(task):
            heading = "Elapsed durations turned into working days that never cut them short"
            self.report.add(heading, f"{code} ({whole})", code)
        elif self.time.is_measured_by_dates(task):
            self.report.add("Tasks with other days or hours, measured by their dates", code, code)
            if (end := task.moment("Finish")) and not self.time.calendar.is_working(end.date()):
                heading = "Tasks that end on a day off of the case, and lose the work of that day"
                self.report.add(heading, f"{code} ({end.date()})")
        elif whole != round(days, 6):
            self.report.add("Durations rounded up to days", f"{code} ({days:.4g} to {whole})", code)
        spanned = self.time.timing(task).days_worked(first, last) if first and last else 0
        if spanned > whole + self.time.starts_late_in_day(task) and not is_elapsed(task):
            self.report.add("Split or stretched tasks, treated as unbroken", code, code)
        return whole
