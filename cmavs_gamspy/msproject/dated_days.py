"""Days that keep their dates, so that a later change of calendar cannot move them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from itertools import groupby
from typing import NamedTuple

from ..domain.calendar import Calendar
from ..domain.case import MOST_DAYS, Case, Job
from ..domain.given_days import GivenDay
from ..domain.shop import Shop


class DateRun(NamedTuple):
    """Consecutive dates that are all worked, or all not."""

    first: date
    last: date
    is_open: bool


def with_date(day: int, calendar: Calendar) -> GivenDay:
    return day if isinstance(day, GivenDay) else GivenDay(day, calendar.date_of(day))


def day_from(when: date, calendar: Calendar) -> GivenDay:
    """The first day of something that begins on this date."""
    return GivenDay(max(calendar.day_on_or_after(when), 1), when)


def day_until(when: date, calendar: Calendar) -> GivenDay:
    """The last day of something that ends on this date."""
    return GivenDay(calendar.day_on_or_before(when), when)


def dates_from(first: date, last: date) -> Iterator[date]:
    return map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))


def date_runs(states: Mapping[date, bool]) -> Iterator[DateRun]:
    numbered = enumerate(sorted(states))
    for (_, is_open), run in groupby(numbered, lambda x: (x[1].toordinal() - x[0], states[x[1]])):
        dates = [when for _, when in run]
        yield DateRun(dates[0], dates[-1], is_open)


def with_dated_changes(
    shop: Shop, calendar: Calendar, firsts: Iterable[int], lasts: Iterable[int]
) -> Shop:
    """Gives the ends of its workforce changes their dates: those of `firsts` and `lasts` if any."""
    first, last = ({int(day): day for day in days} for days in (firsts, lasts))

    def dated(day: int, known: Mapping[int, int]) -> int:
        return day if day >= MOST_DAYS else with_date(known.get(day, day), calendar)

    changes = (
        replace(span, from_day=dated(span.from_day, first), to_day=dated(span.to_day, last))
        for span in shop.changes
    )
    return replace(shop, changes=tuple(changes))


def with_dated_jobs(case: Case) -> Case:
    """Gives its date to each latest start and due day that was worked out from another day."""

    def dated(job: Job) -> Job:
        latest, due = (
            None if day is None else with_date(day, case.calendar) for day in (job.latest, job.due)
        )
        return replace(job, latest=latest, due=due)

    return replace(case, jobs=tuple(map(dated, case.jobs)))
