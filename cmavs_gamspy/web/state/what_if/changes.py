"""The changes that a what-if can start from."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta

from ....domain.case import MOST_DAYS, Case
from ....domain.case_variants import with_jobs, with_overtime, with_workers
from ....domain.errors import input_error
from ....domain.event_moves import root_event, with_event_on
from ....domain.given_days import GivenDay, given_date, given_event
from ....domain.phrases import count, listed
from ....domain.shop import WorkforceChange, workers_sum
from ....tables.parse_context import quoted
from ..draft import CaseDraft
from ..trials import undeferred

MOST_LENGTHS = 12
MOST_WORKERS = 1000


def workers_in(text: str) -> float:
    with suppress(ValueError, OverflowError):
        if 0 < abs(number := round(float(text.replace(",", ".")), 3)) <= MOST_WORKERS:
            return number
    raise input_error(
        "More workers", f"{quoted(text)} is no number of workers. Write one such as 2."
    )


def more_workers(draft: CaseDraft, shop: str, more: float, days: range | None) -> CaseDraft:
    """On those `days`, or else throughout. A negative number takes workers away."""
    case = draft.case
    if days is not None and not days:
        raise input_error("The dates", "end before they begin. Choose others.")
    if all(case.shop[shop].size_on(day) + more < 0 for day in days or case.day_numbers):
        raise input_error("More workers", f"{shop} has fewer than {-more:g}. Take fewer away.")
    if days is None:
        return draft.becoming(with_workers(case, shop, more), ())
    old = case.shop[shop]
    outside = (
        part
        for span in old.changes
        for part in (
            replace(span, to_day=min(span.to_day, days.start - 1)),
            replace(span, from_day=max(span.from_day, days.stop)),
        )
        if part.from_day <= part.to_day
    )
    inside: list[WorkforceChange] = []
    for day in days:
        size = max(workers_sum(old.size_on(day), more), 0)
        first = inside.pop().from_day if inside and inside[-1].workforce == size else day
        inside.append(WorkforceChange(from_day=first, to_day=day, workforce=size))
    changed = replace(old, changes=tuple(sorted([*outside, *inside], key=lambda x: x.from_day)))
    shops = tuple(changed if each is old else each for each in case.shops)
    return draft.becoming(replace(case, shops=shops), ())


def closed_dates(case: Case, shop: str, first: date) -> Iterator[date]:
    """Those from the `first` on, on which the shop could work overtime."""
    calendar = case.calendar
    if calendar.start_date is None:
        return
    when = max(first, calendar.start_date)
    for each in (when + timedelta(n) for n in range((calendar.date_of(case.days) - when).days + 1)):
        if not (calendar.is_working(each) and case.is_open(shop, calendar.day_on_or_before(each))):
            yield each


def overtime(draft: CaseDraft, shops: Collection[str], dates: Collection[date]) -> CaseDraft:
    if days_off := [when for when in dates if not draft.case.calendar.is_working(when)]:
        if (wider := draft.with_weekdays_of(days_off)) is None:
            told = "A formula gives a day by its number, which an added working day would move."
            raise input_error("Overtime", f"{told} Have it give a date, in Excel.")
        draft = wider
    case = draft.case
    days = [case.calendar.day_on_or_before(when) for when in sorted(dates)]
    closed = ((shop, day) for shop in shops for day in days if not case.is_open(shop, day))
    return draft.becoming(with_overtime(case, closed), ())


def events_that_may_follow(case: Case, first_day: int) -> list[str]:
    """Those still ahead that have a date of their own, other than the departure."""
    end = root_event(case, given_event(case.days))
    ahead = (x for x in case.events if x.day >= max(first_day, 2) and not given_event(x.day))
    return [each.code for each in sorted(ahead, key=lambda x: x.day) if each.code != end]


def ending_on(draft: CaseDraft, last: int, events: Collection[str], first_day: int) -> CaseDraft:
    """The `events` move by as many working days as the departure does."""
    case, shift = draft.case, last - draft.case.days
    if not first_day <= last <= MOST_DAYS:
        raise input_error("The departure", "would leave no day to plan. Choose a later one.")
    if past := [code for code in events if case.event[code].day + shift < first_day]:
        raise input_error(listed(past), "would be in the past. Leave it where it is.")
    for code in events:
        case = with_event_on(case, code, case.event[code].day + shift)
    if end := root_event(case, given_event(case.days)):
        case = with_event_on(case, end, last)
    else:
        when = case.calendar.date_of(last) if given_date(case.days) else None
        case = replace(case, days=GivenDay(last, when) if when else last)
    return draft.becoming(case, ())


def lengths_between(first: int, last: int, step: int) -> Sequence[int]:
    if len(lengths := range(min(first, last), max(first, last) + 1, step)) > MOST_LENGTHS:
        told = f"has {count(len(lengths), 'length')}, and {MOST_LENGTHS} is the most."
        raise input_error("The range", f"{told} Shorten it, or take larger steps.")
    return lengths


def forced_in(draft: CaseDraft, job: str) -> CaseDraft:
    draft = undeferred(draft, job)
    return draft.becoming(with_jobs(draft.case, replace(draft.case.job[job], mandatory=True)), ())
