"""A case with some of its parts changed."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import TypeVar

from .calendar import Calendar
from .case import ANY_STATE, LAST_DAY, MOST_DAYS, Case, Job, closed_to, timing_of
from .day_sets import days_from
from .given_days import GivenDay, given_date, given_event, own_date
from .shop import Opening, Shop, WorkforceChange
from .timing import Timing

Span = TypeVar("Span", WorkforceChange, Opening)
Part = TypeVar("Part")


def only_jobs(case: Case, jobs: Collection[str]) -> Case:
    """Keeps these jobs, and the links among them."""
    return replace(
        case,
        jobs=tuple(job for job in case.jobs if job.code in jobs),
        links=tuple(link for link in case.links if link.job in jobs and link.predecessor in jobs),
    )


def with_jobs(case: Case, *changed: Job) -> Case:
    new = {job.code: job for job in changed}
    return replace(case, jobs=tuple(new.get(job.code, job) for job in case.jobs))


def with_mandatory(case: Case, jobs: Collection[str]) -> Case:
    """Makes these jobs mandatory, and all others optional."""
    changed = (job for job in case.jobs if job.mandatory != (job.code in jobs))
    return with_jobs(case, *(replace(job, mandatory=not job.mandatory) for job in changed))


def with_workers(case: Case, code: str, more: float) -> Case:
    shops = (shop.changed_by(more) if shop.code == code else shop for shop in case.shops)
    return replace(case, shops=tuple(shops))


def with_durations(case: Case, durations: Mapping[str, int]) -> Case:
    jobs = (with_duration(job, durations.get(job.code, job.duration)) for job in case.jobs)
    return replace(case, jobs=tuple(jobs))


def with_duration(job: Job, days: int) -> Job:
    """Sets the duration. A shortest or longest that it passes moves by the same amount."""
    shortest, longest, shift = job.shortest, job.longest, days - job.duration
    if shortest and days < shortest:
        shortest = max(shortest + shift, 1)
    if longest and days > longest:
        longest = min(longest + shift, LAST_DAY)
    return replace(job, duration=days, shortest=shortest, longest=longest)


def with_any_ending(case: Case, conditions: Collection[str]) -> Case:
    freed = (replace(c, final=ANY_STATE) if c.code in conditions else c for c in case.conditions)
    return replace(case, conditions=tuple(freed))


def with_latest_as_due(job: Job) -> Job:
    """Replaces the job's latest start and its finish-by day with a due day, which may be missed."""
    finishes = [day for day in (job.due, job.finish_by) if day is not None]
    if job.latest is not None:
        finishes.append(max(min(Timing(job.duration).finish(job.latest), LAST_DAY), -LAST_DAY))
    return replace(job, latest=None, finish_by=None, due=min(finishes, default=None))


def as_worked(case: Case, job: Job, start: int, finish: int | None, duration: int = 0) -> Job:
    """The job as it ran from `start`: until `finish`, or else for `duration` days of work.

    Both days count as worked even if a shop was closed, because progress is a fact.
    """
    closed = closed_to(case, job.crews)

    def is_odd(day: int) -> bool:
        when = given_date(day)
        return bool(closed & days_from(day, day) or (when and not case.calendar.is_working(when)))

    ends = (start,) if finish is None else (start, finish)
    job = replace(job, worked_on=ends if any(map(is_odd, ends)) else ())
    days = duration if finish is None else timing_of(case, job).days_worked(start, finish)
    return with_duration(job, days)


def with_overtime(case: Case, days: Iterable[tuple[str, int]]) -> Case:
    """Opens each of these shops on that day. A span that closed it then is cut around the day."""
    shops = dict(case.shop)
    for code, day in days:
        around = (
            part
            for span in shops[code].openings
            for part in (
                replace(span, to_day=min(span.to_day, day - 1)),
                replace(span, from_day=max(span.from_day, day + 1)),
            )
            if part.from_day <= part.to_day
        )
        opened = Opening(from_day=day, to_day=day, open=True)
        shops[code] = replace(shops[code], openings=(*around, opened))
    return replace(case, shops=tuple(shops.values()))


def moved_day(day: int, old: Calendar, new: Calendar, later: bool) -> GivenDay:
    """The day of the same date on another calendar: if that is not worked, the next or the last."""
    when = own_date(day, old)
    number = new.day_on_or_after(when) if later else new.day_on_or_before(when)
    return GivenDay(number, when, given_event(day))


def on_calendar(case: Case, calendar: Calendar) -> Case:
    """Moves the case to another calendar. Days keep their dates, and so does an end date."""
    if calendar == case.calendar:
        return case

    def moved(day: int, later: bool, least: int = -LAST_DAY) -> int:
        found = moved_day(day, case.calendar, calendar, later)
        if found >= least:
            return found
        return GivenDay(least, found.date, found.event) if later else least

    def first(day: int) -> int:
        return day if day == 1 and not given_date(day) else moved(day, True, 1)

    def last(day: int, least: int = -LAST_DAY) -> int:
        return day if day >= MOST_DAYS and not given_date(day) else moved(day, False, least)

    def moved_job(job: Job) -> Job:
        pin = job.pin and moved(job.pin, True, 1)
        return replace(
            job,
            earliest=first(job.earliest),
            latest=job.latest and last(job.latest, 1),
            due=None if job.due is None else last(job.due),
            finish_by=None if job.finish_by is None else last(job.finish_by),
            # A pin on a date that is no longer worked can only go to the next that is.
            pin=pin and (pin if given_date(pin) == calendar.date_of(pin) else int(pin)),
        )

    def moved_spans(spans: tuple[Span, ...]) -> tuple[Span, ...]:
        found = (replace(s, from_day=first(s.from_day), to_day=last(s.to_day)) for s in spans)
        return tuple(span for span in found if span.to_day >= 1)

    def moved_shop(shop: Shop) -> Shop:
        return replace(shop, changes=moved_spans(shop.changes), openings=moved_spans(shop.openings))

    return replace(
        case,
        calendar=calendar,
        days=last(case.days, 1) if given_date(case.days) else case.days,
        jobs=tuple(map(moved_job, case.jobs)),
        shops=tuple(map(moved_shop, case.shops)),
        events=tuple(replace(each, day=moved(each.day, True)) for each in case.events),
    )


def in_order(case: Case) -> Case:
    """Gives the same case whatever the order of the rows in its tables."""

    def by_code(parts: Mapping[str, Part]) -> dict[str, Part]:
        return {code: parts[code] for code in sorted(parts)}

    def by_day(spans: Iterable[Span]) -> tuple[Span, ...]:
        return tuple(sorted(spans, key=lambda span: span.from_day))

    jobs = (
        replace(x, crews=by_code(x.crews), needs=by_code(x.needs))
        for x in by_code(case.job).values()
    )
    shops = (
        replace(x, changes=by_day(x.changes), openings=by_day(x.openings))
        for x in by_code(case.shop).values()
    )
    conditions = (
        replace(x, setup_crews=by_code(x.setup_crews), takedown_crews=by_code(x.takedown_crews))
        for x in by_code(case.condition).values()
    )
    return replace(
        case,
        jobs=tuple(jobs),
        shops=tuple(shops),
        conditions=tuple(conditions),
        links=tuple(sorted(case.links, key=lambda x: (x.job, x.predecessor, x.type))),
        exclusions=tuple(sorted(case.exclusions)),
    )


def dated(case: Case) -> Case:
    """Gives a case that has no start date next Monday as one."""
    return case if case.calendar.start_date else replace(case, calendar=case.calendar.dated())


def daily_sizes(shop: Shop) -> list[float]:
    """Lists the shop's workforce on every day that a case could have."""
    sizes = [shop.workforce] * MOST_DAYS
    for change in shop.changes:
        days = slice(max(change.from_day - 1, 0), max(change.to_day, 0))
        sizes[days] = [change.workforce] * len(sizes[days])
    return sizes


def size_runs(sizes: Sequence[float]) -> Iterator[WorkforceChange]:
    first = 1
    for size, run in groupby(sizes):
        last = first + len(list(run)) - 1
        yield WorkforceChange(from_day=first, to_day=last, workforce=size)
        first = last + 1


def shop_of_sizes(shop: Shop, sizes: Sequence[float]) -> Shop:
    return replace(
        shop, changes=tuple(run for run in size_runs(sizes) if run.workforce != shop.workforce)
    )
