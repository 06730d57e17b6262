"""A case with some of its parts changed."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from itertools import groupby

from .calendar import Calendar, next_monday
from .case import ANY_STATE, LAST_DAY, MOST_DAYS, Case, Job, Shop, WorkforceChange
from .timing import Timing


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
    """Replaces the job's latest start with a due day, which may be missed."""
    if job.latest is None:
        return job
    finish = max(min(Timing(job.duration).finish(job.latest), LAST_DAY), -LAST_DAY)
    return replace(job, latest=None, due=finish if job.due is None else min(job.due, finish))


def on_calendar(case: Case, calendar: Calendar) -> Case:
    """Moves the case to another calendar. Days keep their dates, and the length stays."""
    if calendar == case.calendar:
        return case
    date_of = cache(case.calendar.date_of)

    def first(day: int) -> int:
        return day if day == 1 else max(calendar.day_on_or_after(date_of(day)), 1)

    def last(day: int) -> int:
        return day if day >= MOST_DAYS else calendar.day_on_or_before(date_of(day))

    def moved_job(job: Job) -> Job:
        return replace(
            job,
            earliest=first(job.earliest),
            latest=job.latest and max(last(job.latest), 1),
            due=None if job.due is None else last(job.due),
            pin=job.pin and first(job.pin),
        )

    def moved_shop(shop: Shop) -> Shop:
        spans = (
            replace(c, from_day=first(c.from_day), to_day=last(c.to_day)) for c in shop.changes
        )
        return replace(shop, changes=tuple(c for c in spans if c.from_day <= c.to_day))

    jobs, shops = tuple(map(moved_job, case.jobs)), tuple(map(moved_shop, case.shops))
    return replace(case, calendar=calendar, jobs=jobs, shops=shops)


def dated(case: Case) -> Case:
    """Gives a case that has no start date next Monday as one."""
    if case.calendar.start_date is not None:
        return case
    return replace(case, calendar=replace(case.calendar, start_date=next_monday(date.today())))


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
