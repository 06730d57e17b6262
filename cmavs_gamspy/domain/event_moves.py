"""Moves an event, and with it every day that is given by its code."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from .case import Case, Job, closure
from .case_variants import Span
from .given_days import GivenDay, given_event
from .shop import Opening, Shop, WorkforceChange


def with_limits_moved(case: Case, moved: Callable[[int, bool], int]) -> Case:
    """Maps the days of jobs and of shops' spans. `moved` is also told if it is a first day."""

    def moved_job(job: Job) -> Job:
        latest, due, finish_by = (
            None if day is None else moved(day, False)
            for day in (job.latest, job.due, job.finish_by)
        )
        job = replace(job, latest=latest, due=due, finish_by=finish_by)
        return replace(
            job, earliest=moved(job.earliest, True), pin=job.pin and moved(job.pin, True)
        )

    def moved_span(span: Span) -> Span:
        return replace(span, from_day=moved(span.from_day, True), to_day=moved(span.to_day, False))

    def moved_shop(shop: Shop) -> Shop:
        shop = replace(shop, changes=tuple(map(moved_span, shop.changes)))
        return replace(shop, openings=tuple(map(moved_span, shop.openings)))

    jobs, shops = map(moved_job, case.jobs), map(moved_shop, case.shops)
    return replace(case, jobs=tuple(jobs), shops=tuple(shops))


def root_event(case: Case, code: str) -> str:
    """The event that dates this one in the end, as one may be given by another. Blank for none."""
    while code in case.event and (earlier := given_event(case.event[code].day)) in case.event:
        code = earlier
    return code if code in case.event else ""


def with_event_on(case: Case, code: str, day: int) -> Case:
    """`day` is one of the case's, so no follower has to be moved off a day that is not worked."""
    codes = closure([code], lambda to: (x.code for x in case.events if given_event(x.day) == to))
    when = case.calendar.date_of(day) if case.calendar.start_date else None

    def moved(old: int, _is_first: bool = False) -> int:
        return GivenDay(day, when, event) if (event := given_event(old)) in codes else old

    events = (
        replace(each, day=GivenDay(day, when) if each.code == code else moved(each.day))
        for each in case.events
    )
    return replace(with_limits_moved(case, moved), days=moved(case.days), events=tuple(events))


def spans_allow(before: Case, after: Case, first_day: int) -> bool:
    """Whether the shops' spans can follow a move: none is turned round, overlaps another, or
    changes before `first_day`.
    """

    def past(span: WorkforceChange | Opening) -> range:
        return range(span.from_day, min(span.to_day + 1, first_day))

    def can_follow(were: Sequence[Span], spans: Sequence[Span]) -> bool:
        moved = [(old, new) for old, new in zip(were, spans, strict=True) if old != new]
        if any(new.from_day > new.to_day or past(old) != past(new) for old, new in moved):
            return False
        days = sorted((x.from_day, x.to_day) for x in spans if x.from_day <= x.to_day)
        return all(last < first for (_, last), (first, _) in pairwise(days))

    return all(
        can_follow(old.changes, new.changes) and can_follow(old.openings, new.openings)
        for old, new in zip(before.shops, after.shops, strict=True)
    )
