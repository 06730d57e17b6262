"""A result with a schedule, arranged as every output shows it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from ..domain.case import Job, State
from ..domain.load import shop_loads
from ..domain.result import Result
from ..domain.schedule import Schedule
from ..domain.words import one_line
from ..tables.sheet import Cell

GRID_WORDS = {State.SETUP: "Turn ON", State.ACTIVE: "Active", State.TAKEDOWN: "Turn OFF"}
NO_SHOP = "No shop"


@dataclass(frozen=True)
class Placed:
    job: Job
    start: int

    @property
    def finish(self) -> int:
        return self.start + self.job.duration - 1


class Plan:
    def __init__(self, result: Result, schedule: Schedule) -> None:
        self.result = result
        self.case = case = result.case
        self.schedule = schedule
        placed = (
            Placed(j, schedule.starts[j.code]) for j in case.jobs if j.code in schedule.starts
        )
        self.jobs = sorted(placed, key=lambda each: (each.start, each.finish))
        self.before = result.revision.before if result.revision else {}
        self.dates = case.calendar.dates(case.days)

    def date(self, day: int) -> date:
        if 1 <= day <= len(self.dates):
            return self.dates[day - 1]
        return self.case.calendar.date_of(day)

    @cached_property
    def loads(self) -> dict[str, list[int]]:
        return shop_loads(self.case, self.schedule)

    @cached_property
    def by_lead_shop(self) -> dict[str, list[Placed]]:
        """By each shop's title, in the order of the case's shops."""
        groups = defaultdict(list)
        for placed in self.jobs:
            groups[placed.job.lead_shop].append(placed)
        titles: dict[str | None, str] = {
            shop.code: titled(shop.code, shop.description) for shop in self.case.shops
        }
        titles[None] = NO_SHOP
        return {title: groups[code] for code, title in titles.items() if code in groups}

    def job_rows(self) -> list[list[Cell]]:
        header: list[Cell] = ["job", "start", "finish", "start_date", "finish_date", "crews"]
        return [[*header, "description"]] + [
            [
                *(each.job.code, each.start, each.finish),
                *(self.date(each.start), self.date(each.finish)),
                *(crew_words(each.job.crews), each.job.description),
            ]
            for each in self.jobs
        ]

    def grid_rows(self) -> list[list[Cell]]:
        """The thesis's Figures 1 and 2, one above the other."""
        days, blank = self.case.day_numbers, [""] * self.case.days
        rows: list[list[Cell]] = [["", *(f"Day {day}" for day in days)], ["Date", *self.dates]]
        rows.append(["Ship Conditions", *blank])
        for code in self.case.condition:
            rows.append([code, *(GRID_WORDS.get(s, "") for s in self.schedule.conditions[code])])
        rows.append(["Jobs", *blank])
        for job in self.case.jobs:
            row: list[Cell] = [job.code, *blank]
            if (start := self.schedule.starts.get(job.code)) is not None:
                for day in range(max(start, 1), min(start + job.duration, days.stop)):
                    row[day] = "Start" if day == start else "Active"
            rows.append(row)
        return rows


def titled(code: str, description: str) -> str:
    return f"{code} {one_line(description)}".strip()


def crew_words(crews: Mapping[str, int]) -> str:
    return "; ".join(f"{shop} x{workers}" for shop, workers in crews.items())
