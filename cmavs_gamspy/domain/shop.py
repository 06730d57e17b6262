"""A shop: its workers, the days on which it is open, and what it lends to other boats."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from .calendar import LAST_WEEKLY_DAY, WEEKDAYS, Calendar
from .day_sets import DaySet, days_from

MOST_WORKERS = 100_000
# The decimals that a share of a worker may have.
WORKER_PLACES = 3
WORKER_PARTS: int = 10**WORKER_PLACES


def workers_sum(*workers: float) -> float:
    """Shares add up as they were typed: 0.1 and 0.2 make 0.3. A whole number is an int."""
    total = round(sum(workers), WORKER_PLACES)
    return int(total) if total == int(total) else total


@dataclass(frozen=True, kw_only=True)
class WorkforceChange:
    from_day: int
    to_day: int
    workforce: float


@dataclass(frozen=True, kw_only=True)
class Opening:
    """A span over which a shop is open, or closed, whatever its week says."""

    from_day: int
    to_day: int
    open: bool


class Loan(NamedTuple):
    """Workers of a shop who are on another boat on one day."""

    day: int
    boat: str
    workers: float


@dataclass(frozen=True, kw_only=True)
class Shop:
    """Other boats use it too if it is `shared`. `loans` are no part of a stored case."""

    code: str
    workforce: float
    description: str = ""
    changes: tuple[WorkforceChange, ...] = ()
    workdays: tuple[str, ...] = WEEKDAYS
    openings: tuple[Opening, ...] = ()
    shared: bool = True
    loans: tuple[Loan, ...] = ()

    @cached_property
    def lent(self) -> Mapping[int, float]:
        """By day, the workers who are on other boats."""
        lent: dict[int, float] = {}
        for day, _, workers in self.loans:
            lent[day] = workers_sum(lent.get(day, 0), workers)
        return lent

    def workforce_on(self, day: int) -> float:
        """Its workers for this boat, open or not. `Case.workers_on` is 0 when it is closed."""
        size = self.size_on(day)
        return max(workers_sum(size, -self.lent[day]), 0) if day in self.lent else size

    def size_on(self, day: int) -> float:
        for change in self.changes:
            if change.from_day <= day <= change.to_day:
                return change.workforce
        return self.workforce

    def changed_by(self, workers: float) -> "Shop":
        """Returns the shop with so many more workers on every day, or fewer if negative."""

        def changed(workforce: float) -> float:
            return max(workers_sum(workforce, workers), 0)

        spans = (replace(span, workforce=changed(span.workforce)) for span in self.changes)
        return replace(self, workforce=changed(self.workforce), changes=tuple(spans))


def closed_days_of(shop: Shop, calendar: Calendar) -> DaySet:
    resting = set(calendar.workdays).difference(shop.workdays)
    closed = calendar.dated().days_on(resting) if resting else 0
    for span in shop.openings:
        days = days_from(max(span.from_day, 1), min(span.to_day, LAST_WEEKLY_DAY))
        closed = closed & ~days if span.open else closed | days
    return closed
