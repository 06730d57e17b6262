"""The checker's own count of each job's days. It walks the dates, and uses nothing of `timing`."""

from collections.abc import Mapping, Sequence
from datetime import date

from .calendar import LAST_WEEKLY_DAY, WEEKDAYS
from .case import LAST_DAY, Case, Job
from .schedule import Schedule
from .shop import Shop


class WorkedDays:
    """`days` has the days on which each scheduled job works."""

    def __init__(self, case: Case, schedule: Schedule) -> None:
        self._calendar = case.calendar.dated()
        self._closing = {
            shop.code: shop
            for shop in case.shops
            if shop.openings or len(shop.workdays) < len(WEEKDAYS)
        }
        self._known: dict[tuple[str, int], bool] = {}
        self.days = {code: self._walk(case.job[code], day) for code, day in schedule.starts.items()}

    def date(self, day: int) -> date:
        # A schedule typed by hand may give any number, even one that no calendar reaches.
        return self._calendar.date_of(min(max(day, -LAST_DAY), 3 * LAST_DAY))

    def closed_shops(self, crews: Mapping[str, float], day: int) -> list[str]:
        shops = [code for code, workers in crews.items() if workers and code in self._closing]
        for code in (code for code in shops if (code, day) not in self._known):
            self._known[code, day] = self._is_open(self._closing[code], day)
        return [code for code in shops if not self._known[code, day]]

    def _is_open(self, shop: Shop, day: int) -> bool:
        if not 1 <= day <= LAST_WEEKLY_DAY:
            return True
        stated = (span.open for span in shop.openings if span.from_day <= day <= span.to_day)
        return next(stated, WEEKDAYS[self.date(day).weekday()] in shop.workdays)

    def _walk(self, job: Job, day: int) -> Sequence[int]:
        if self._closing.keys().isdisjoint(job.crews) and not job.holds:
            return range(day, day + job.duration)
        days: list[int] = []
        while len(days) < job.duration:
            is_held = day >= 1 and any(hold.stop < day < hold.until for hold in job.holds)
            if day in job.worked_on or not (is_held or self.closed_shops(job.crews, day)):
                days.append(day)
            day += 1
        return days
