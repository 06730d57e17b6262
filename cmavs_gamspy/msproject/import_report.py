"""What an import rounded or left behind, and what that did to the dates."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from ..domain.case import MOST_DAYS, Case, Job, timing_of
from ..domain.day_sets import first_day
from ..domain.phrases import count, one_line
from ..domain.shop import MOST_WORKERS
from ..problem.lowering import start_days_of

EFFECT = "The effect on the dates, from links and constraints alone, before leveling"


class ImportReport:
    def __init__(self) -> None:
        self._items: dict[str, dict[str, str]] = defaultdict(dict)

    def add(self, heading: str, item: str, job: str = "") -> None:
        """`job` is the one whose dates it bears on."""
        self._items[heading][one_line(item) or "unnamed"] = job

    def lines(self, case: Case, finishes: Mapping[str, int]) -> dict[str, list[str]]:
        """By heading. `finishes` has each job's last day in the plan as it came."""
        soonest = _soonest_finishes(case)
        shifts = {job: day - finishes[job] for job, day in soonest.items() if job in finishes}
        found = {
            heading: [
                f"{item} [{_shift_words(shifts[job])}]" if job in shifts else item
                for item, job in items.items()
            ]
            for heading, items in self._items.items()
        }
        moved = [f"{job} {_shift_words(days)}" for job, days in shifts.items() if days]
        if moved:
            whole = max(soonest.values()) - max(finishes.values())
            found[EFFECT] = [f"the whole plan {_shift_words(whole)}", *moved]
        elif found and shifts:
            found[EFFECT] = ["every task ends on the same day"]
        return found


def _soonest_finishes(case: Case) -> dict[str, int]:
    """Each job's first possible finish, by its links, its earliest start and its shops' days."""
    jobs = (
        Job(code=j.code, duration=j.duration, earliest=j.pin or j.earliest, crews=j.crews)
        for j in case.jobs
    )
    shops = (replace(shop, workforce=MOST_WORKERS, changes=()) for shop in case.shops)
    days = MOST_DAYS + max((job.duration for job in case.jobs), default=0)
    linked = Case(
        days=days, jobs=tuple(jobs), shops=tuple(shops), links=case.links, calendar=case.calendar
    )
    return {
        job: timing_of(linked, linked.job[job]).finish(first_day(starts))
        for job, starts in start_days_of(linked).items()
        if starts
    }


def _shift_words(days: int) -> str:
    if days > 0:
        return f"ends {count(days, 'day')} later"
    return f"may end {count(-days, 'day')} sooner" if days else "ends on the same day"
