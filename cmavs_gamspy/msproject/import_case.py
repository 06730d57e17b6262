"""A plan in Project, as a case. All that is rounded or left behind is reported."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from math import ceil, floor
from pathlib import Path

from ..domain.calendar import Calendar
from ..domain.case import LAST_DAY, MOST_DAYS, Case, Job, workers_sum
from ..domain.case_variants import with_latest_as_due
from ..domain.errors import input_error
from ..domain.phrases import one_line
from . import fields
from .import_logic import DateLimit, PlanLogic, constraint_of, deadline_of
from .import_report import ImportReport
from .import_shops import ShopImporter, work_resources
from .names import match_resources, new_codes, task_name
from .working_time import ProjectCalendar, WorkingTime, whole_days
from .written_record import Record, project_record, record_of
from .xml_document import Part, Project, is_elapsed

LATE_AS_POSSIBLE = 1


def first_date(project: Project) -> date:
    rows = [project, *project.work]
    moments = [row.moment(tag) for row in rows for tag in ("StartDate", "Start", "ActualStart")]
    if not any(moments):
        raise input_error(
            project.file, "has no start date. Set one in Project Information, and save again."
        )
    return min(filter(None, moments)).date()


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
            if (task.uid in codes if codes else not project.step_of(task))
        ]
        if not self.tasks:
            raise input_error(
                project.file, "has no task with a duration. Give its tasks one, and save again."
            )
        self.codes = codes or new_codes(self.tasks)
        self.time = WorkingTime(project, known.calendar if known else self._calendar())
        resources = work_resources(project)
        record = project_record(project, self.time.calendar)

        def was_written_as(uid: str, shop: str) -> bool:
            return record is not None and record.holds(("resource", uid), shop)

        shops = match_resources(resources, known, was_written_as) if known else {}
        others = [row for row in resources if row.uid not in shops]
        shops |= new_codes(others, known.shop if known else ())
        self.shops = ShopImporter(self.time, shops, self.report)
        self.logic = PlanLogic(self.time, self.codes, self.report)

    def case(self) -> Case:
        """With as many days as a case may have."""
        self._report_other_rows()
        return Case(
            name=self.project.text("Title") or Path(self.project.file).stem,
            days=MOST_DAYS,
            jobs=tuple(map(self._job, self.tasks)),
            shops=self.shops.shops(),
            links=tuple(self.logic.links),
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
            spread = max(min(self.time.duration(task), ends - begins), 1) / (ends - begins)
            for shop, workers in self.shops.crews(task, "").items():
                for day in range(max(floor(begins), 0), min(ceil(ends), MOST_DAYS)):
                    loads[shop, day + 1] += (
                        workers * spread * (min(ends, day + 1) - max(begins, day))
                    )
        found, shops = defaultdict(list), {shop.code: shop for shop in self.shops.shops()}
        for (shop, day), load in sorted(loads.items()):
            if workers_sum(load) > shops[shop].workforce_on(day):
                found[shop].append(day)
        return dict(found)

    def _calendar(self) -> Calendar:
        own = ProjectCalendar(self.project)
        if not own.chain:
            self.report.add("The file has no calendar", "Monday to Friday is used")
        for heading, item in own.lost:
            self.report.add(heading, item)
        return own.starting(first_date(self.project))

    def _report_other_rows(self) -> None:
        for uid, task in self.project.tasks.items():
            if step := self.project.step_of(task):
                self.report.add("Not imported: ship conditions", step[0])
            elif uid not in self.codes:
                if uid not in self.project.headings:
                    heading = (
                        "Milestones and inactive tasks, which are not jobs but pass their links on"
                    )
                    self.report.add(heading, task.text("Name"))
                if self.shops.assignments[uid]:
                    self.report.add(
                        "Not imported: crews of summary tasks and other rows that are not jobs",
                        task.text("Name"),
                    )

    def _own(self, task: Part, field: fields.Field) -> Part | None:
        return task.custom(field) if self.project.has_our(field) else None

    def _number(self, task: Part, field: fields.Field) -> float:
        return found.number("Value") if (found := self._own(task, field)) else 0

    def _flag(self, task: Part, field: fields.Field) -> bool:
        return bool((found := self._own(task, field)) and found.flag("Value"))

    def _job(self, task: Part) -> Job:
        code, record = self.codes[task.uid], record_of(self.project, task, self.time.calendar)
        if task.number("Cost") > task.number("FixedCost"):
            self.report.add("Not imported: costs beyond the fixed cost of", code)
        job = Job(
            code=code,
            description=self._description(task, code),
            duration=self._duration(task, code),
            priority=self._priority(task, code, record),
            value=self._number(task, fields.VALUE) or 1,
            mandatory=self._flag(task, fields.MANDATORY),
            cost=max(task.number("FixedCost") / fields.COST_SCALE, 0),
            crews=self.shops.crews(task, code),
            due=self._due(task),
        )
        return self._with_dates(job, task, record)

    def _description(self, task: Part, code: str) -> str:
        """A description that a name cannot hold is in the notes, unless the task was renamed."""
        name = one_line(task.text("Name"))
        noted = task.text("Notes").partition(fields.DESCRIPTION_MARK)[2]
        if self.project.is_ours and name == task_name(
            Job(code=code, duration=1, description=noted)
        ):
            return noted
        return "" if name == code else name.removeprefix(f"{code} ")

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
        elif self.time.has_other_week(task):
            self.report.add("Tasks on a calendar of their own, measured by their dates", code, code)
        elif whole != round(days, 6):
            self.report.add("Durations rounded up to days", f"{code} ({days:.4g} to {whole})", code)
        if first and last and last - first + 1 > whole + self.time.starts_late_in_day(task):
            self.report.add("Split or stretched tasks, treated as unbroken", code, code)
        return whole

    def _due(self, task: Part) -> int | None:
        day = None
        if self._flag(task, fields.SOFT_DEADLINE):
            day = self.time.last_day(task, "Deadline")
        elif (own := self._own(task, fields.DUE)) and (moment := own.moment("Value")):
            day = self.time.calendar.day_on_or_before(moment.date())
        return None if day is None else whole_days(day)

    def _with_dates(self, job: Job, task: Part, record: Record | None) -> Job:
        def start_day(limit: DateLimit) -> int:
            return min(limit.day - job.duration * (limit.end == "F"), LAST_DAY)

        held, pin = constraint_of(task, self.time), None
        if task.number("ConstraintType") == LATE_AS_POSSIBLE:
            self.report.add("Not imported: as late as possible", job.code, job.code)
        if held and self.project.is_ours and held.from_then and held.by_then:
            pin = max(start_day(held), 1)
            held = None
        elif held and not self.known and self._only_holds_our_date(job, held, record):
            heading = "Not imported into the case: the planned starts, and any earliest starts, of"
            self.report.add(heading, job.code, job.code)
            held = None
        elif held:
            kind = "Manually scheduled dates" if task.flag("Manual") else "Date constraints"
            self.report.add(f"{kind} kept as windows; clear any that are not real limits", job.code)
        limits = [*self._own_limits(task, held), *self.logic.limits[task.uid]]
        # Day 1 may be earlier than the project's start, for the sake of another task.
        begins = 1 if self.project.is_ours else self.time.first_day(self.project, "StartDate") or 1
        begins = begins if begins <= (self.time.first_day(task) or begins) else 1
        earliest = max([1, begins, *(start_day(each) for each in limits if each.from_then)])
        latest = min((start_day(each) for each in limits if each.by_then), default=None)
        job = replace(job, earliest=earliest, latest=latest, pin=pin)
        if latest is not None and latest < 1:
            self.report.add("Dates that could never be met, kept as due dates", job.code)
            return with_latest_as_due(job)
        return job

    def _own_limits(self, task: Part, held: DateLimit | None) -> Iterator[DateLimit]:
        soft = self._flag(task, fields.SOFT_DEADLINE)
        return filter(None, (held, None if soft else deadline_of(task, self.time)))

    def _only_holds_our_date(self, job: Job, held: DateLimit, record: Record | None) -> bool:
        plain = self.project.is_ours and held.end == "S" and not held.by_then
        return plain and (not record or record.holds(("earliest", job.code), max(held.day, 1)))
