"""A Project file's resources as shops, and its assignments as crews."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from math import floor

from ..domain.calendar import ONE_DAY
from ..domain.case import MOST_DAYS, Case
from ..domain.case_variants import shop_of_sizes
from ..domain.given_days import given_date
from ..domain.shop import MOST_WORKERS, WORKER_PARTS, WORKER_PLACES, Shop, workers_sum
from .dated_days import day_from, day_until, with_dated_changes
from .import_report import ImportReport
from .rounding import HALF_A_HUNDREDTH, HALF_A_MINUTE, is_same_work, unrounded
from .working_time import WorkingTime
from .written_record import Key, project_record, record_of, size_key
from .xml_document import is_elapsed
from .xml_part import Part


def as_workers(units: float) -> float:
    """Rounded down, so that shares which fit a shop in Project still do."""
    parts = floor(min(max(units, 0), MOST_WORKERS) * WORKER_PARTS + 0.1)
    return workers_sum(max(parts, units > 0) / WORKER_PARTS)


class ShopImporter:
    """`codes` is by the UID of a resource. `assignments` is by that of a task, and then by shop.

    Numbers that Project has only rounded are read as the `known` case has them, or as written.
    """

    def __init__(
        self, time: WorkingTime, codes: Mapping[str, str], report: ImportReport, known: Case | None
    ) -> None:
        self.time = time
        self.known = known
        self.record = project_record(time.project, time.calendar)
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

    def units(self, task: Part, key: Key, in_case: float | None) -> float:
        """`key` names the crew in the task's record, and ends with its shop."""
        record = record_of(self.time.project, task, self.time.calendar)
        saved, ours = self._saved_units(task, key[-1]), filter(None, [in_case])
        return unrounded(saved, ours, record, key, WORKER_PLACES)

    def _saved_units(self, task: Part, shop: str) -> float:
        return as_workers(sum(each.number("Units", 1) for each in self.assignments[task.uid][shop]))

    def _size(self, shop: str, day: int, saved: float, is_usual: bool = False) -> float:
        """The workforce from this day on, or the shop's usual one."""
        ours = []
        if known := self.known and self.known.shop.get(shop):
            ours = [known.workforce] * is_usual + [known.workforce_on(day), known.workforce]
            ours += (change.workforce for change in known.changes)
        key = size_key(shop, day, self.time.calendar)
        return unrounded(as_workers(saved), ours, self.record, key, WORKER_PLACES)

    def work(self, task: Part, shop: str) -> float:
        """In minutes, within working hours."""
        return sum(
            (each.minutes("Work") or 0) - (each.minutes("OvertimeWork") or 0)
            for each in self.assignments[task.uid][shop]
        )

    def crews(self, task: Part, code: str) -> dict[str, float]:
        """Work over duration. A task of less than a day takes its share of that day."""
        crews, minutes = {}, task.minutes("Duration") or 0
        off_calendar = not minutes or is_elapsed(task) or self.time.is_measured_by_dates(task)
        job = self.known.job.get(code) if self.known else None
        rows = self.time.project.crews.get(task.uid, ())
        if len({self.time.closed_to([row]) for row in rows}) > 1 and not self.time.project.is_ours:
            heading = "Tasks whose shops keep different days, and now work only when all are open"
            self.report.add(heading, code, code)
            off_calendar = True
        for shop, assignments in self.assignments[task.uid].items():
            ours = job.crews.get(shop) if job else None
            work, units = self.work(task, shop), self.units(task, ("crew", code, shop), ours)
            item, spread = f"{shop} on {code}", max(minutes, self.time.day_minutes)
            if work <= 0 or off_calendar:
                crews[shop] = units
                continue
            forms = [(ours or 0, ours), (units, units)]
            if job and minutes != job.duration * self.time.day_minutes:
                # For a new duration, Project may have worked from the units as it had rounded them.
                forms.append((self._saved_units(task, shop), units))
            same = (crew for used, crew in forms if crew and is_same_work(work, used * spread))
            crews[shop] = next(same, as_workers(work / spread))
            if any(each.number("Delay") or each.number("WorkContour") for each in assignments):
                self.report.add("Delayed or uneven work, spread over the whole task", item, code)
            elif abs(work - units * minutes) > HALF_A_HUNDREDTH * minutes + HALF_A_MINUTE:
                told = f"{item} ({units} to {crews[shop]})"
                self.report.add("Crews taken from the work, as the units differ", told, code)
        return crews

    def _shop(self, code: str, resource: Part) -> Shop:
        workforce = self._size(code, 1, resource.number("MaxUnits", 1), is_usual=True)
        sizes = [workforce] * MOST_DAYS
        if periods := list(self._periods(code, resource)):
            # Outside its periods, a resource that has any is not there at all.
            sizes = [0] * MOST_DAYS
            for first, last, units in periods:
                days = slice(first - 1, max(last, 0))
                sizes[days] = [units] * len(sizes[days])
            if workforce not in sizes:
                workforce = Counter(sizes).most_common(1)[0][0]
        calendar, calendars = self.time.calendar, self.time.calendars
        shop = shop_of_sizes(Shop(code=code, workforce=workforce), sizes)
        firsts, lasts = list[int](), list[int]()
        for first, last, _ in periods:
            # The gaps between periods are spans too. The very first period begins in 1984.
            if (begins := given_date(first)) and first > 1:
                firsts.append(first)
                lasts.insert(0, day_until(begins - ONE_DAY, calendar))
            if ends := given_date(last):
                lasts.append(last)
                firsts.insert(0, day_from(ends + ONE_DAY, calendar))
        shop = with_dated_changes(shop, calendar, firsts, lasts)
        shop = calendars.with_calendar(shop, resource, calendar)
        if self.time.has_other_hours(resource):
            self.report.add("Not imported: the own working hours of", code)
        for heading, name in calendars.of(resource).lost:
            self.report.add(heading, name)
        return shop

    def _periods(self, shop: str, resource: Part) -> Iterator[tuple[int, int, float]]:
        calendar = self.time.calendar
        for period in resource.parts("AvailabilityPeriods/AvailabilityPeriod"):
            begins, ends = period.moment("AvailableFrom"), period.moment("AvailableTo")
            first = day_from(begins.date(), calendar) if begins else 1
            last = day_until(ends.date(), calendar) if ends else MOST_DAYS
            yield first, last, self._size(shop, max(first, 1), period.number("AvailableUnits"))
