"""A Project file's resources as shops, and its assignments as crews."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from math import floor

from ..domain.case import MOST_DAYS, MOST_WORKERS, WORKER_PARTS, Shop, workers_sum
from ..domain.case_variants import shop_of_sizes
from .import_report import ImportReport
from .working_time import ProjectCalendar, WorkingTime
from .xml_document import Part, Project, is_elapsed


def work_resources(project: Project) -> list[Part]:
    rows = project.rows("Resources/Resource")
    return [row for row in rows if row.number("Type", 1) == 1 and not row.flag("IsCostResource")]


def as_workers(units: float) -> float:
    """Rounded down, so that shares which fit a shop in Project still do."""
    parts = floor(min(max(units, 0), MOST_WORKERS) * WORKER_PARTS + 0.1)
    return workers_sum(max(parts, units > 0) / WORKER_PARTS)


class ShopImporter:
    """`codes` is by the UID of a resource. `assignments` is by that of a task, and then by shop."""

    def __init__(self, time: WorkingTime, codes: Mapping[str, str], report: ImportReport) -> None:
        self.time = time
        self.report = report
        resources = {row.uid: row for row in time.project.rows("Resources/Resource")}
        self.resources = {codes[uid]: row for uid, row in resources.items() if uid in codes}
        for row in (row for uid, row in resources.items() if uid not in codes):
            report.add("Not imported: material and cost resources", row.text("Name"))
        self.assignments: dict[str, dict[str, list[Part]]] = defaultdict(lambda: defaultdict(list))
        for each in time.project.parts("Assignments/Assignment"):
            if shop := codes.get(each.text("ResourceUID")):
                self.assignments[each.text("TaskUID")][shop].append(each)

    def shops(self) -> tuple[Shop, ...]:
        return tuple(self._shop(code, row) for code, row in self.resources.items())

    def units(self, task: Part, shop: str) -> float:
        return as_workers(sum(each.number("Units", 1) for each in self.assignments[task.uid][shop]))

    def work(self, task: Part, shop: str) -> float:
        """In minutes, within working hours."""
        return sum(
            (each.minutes("Work") or 0) - (each.minutes("OvertimeWork") or 0)
            for each in self.assignments[task.uid][shop]
        )

    def crews(self, task: Part, code: str) -> dict[str, float]:
        """Work over duration. A task of less than a day takes its share of that day."""
        crews, minutes = {}, task.minutes("Duration") or 0
        off_calendar = not minutes or is_elapsed(task) or self.time.has_other_week(task)
        for shop, assignments in self.assignments[task.uid].items():
            work, units, item = self.work(task, shop), self.units(task, shop), f"{shop} on {code}"
            if work <= 0 or off_calendar or self.time.has_other_week(self.resources[shop]):
                crews[shop] = units
                continue
            crews[shop] = as_workers(work / max(minutes, self.time.day_minutes))
            if any(each.number("Delay") or each.number("WorkContour") for each in assignments):
                self.report.add("Delayed or uneven work, spread over the whole task", item, code)
            elif abs(work / minutes - units) > 2 / WORKER_PARTS:
                told = f"{item} ({units} to {crews[shop]})"
                self.report.add("Crews taken from the work, as the units differ", told, code)
        return crews

    def _shop(self, code: str, resource: Part) -> Shop:
        workforce = as_workers(resource.number("MaxUnits", 1))
        sizes = [workforce] * MOST_DAYS
        if periods := list(self._periods(resource)):
            # Outside its periods, a resource that has any is not there at all.
            sizes = [0] * MOST_DAYS
            for first, last, units in periods:
                sizes[first - 1 : last] = [units] * (last - first + 1)
            if workforce not in sizes:
                workforce = Counter(sizes).most_common(1)[0][0]
        if self.time.has_other_week(resource):
            self.report.add("Not imported: the own working weeks of", code)
        own = ProjectCalendar(self.time.project, resource.text("CalendarUID"))
        calendar = self.time.calendar
        for when in filter(calendar.is_working, own.holidays - self.time.own.holidays):
            if 1 <= (day := calendar.day_on_or_after(when)) <= MOST_DAYS:
                sizes[day - 1] = 0
                self.report.add("Days off that no job may span, of", code)
        return shop_of_sizes(Shop(code=code, workforce=workforce), sizes)

    def _periods(self, resource: Part) -> Iterator[tuple[int, int, float]]:
        calendar = self.time.calendar
        for period in resource.parts("AvailabilityPeriods/AvailabilityPeriod"):
            begins, ends = period.moment("AvailableFrom"), period.moment("AvailableTo")
            first = max(calendar.day_on_or_after(begins.date()) if begins else 1, 1)
            last = min(calendar.day_on_or_before(ends.date()) if ends else MOST_DAYS, MOST_DAYS)
            first = min(first, MOST_DAYS + 1)
            yield first, max(last, first - 1), as_workers(period.number("AvailableUnits"))
