"""A shop's openings as dates, which is how a resource calendar holds them."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ..domain.calendar import ONE_DAY, WEEKDAYS, Calendar
from ..domain.case import MOST_DAYS
from ..domain.given_days import own_date
from ..domain.shop import Opening, Shop
from .dated_days import dates_from, day_from, day_until


def weekday_of(when: date) -> str:
    return WEEKDAYS[when.weekday()]


def opening_dates(shop: Shop, calendar: Calendar) -> dict[date, bool]:
    """Whether it is open, on each date of its openings. It can open only on a day of the case."""
    first, last = calendar.start_date or date.min, calendar.date_of(MOST_DAYS)
    return {
        when: span.open
        for span in shop.openings
        for when in dates_from(
            max(own_date(span.from_day, calendar), first),
            min(own_date(span.to_day, calendar), last),
        )
        if calendar.is_working(when) or not span.open
    }


def unusual_dates(shop: Shop, calendar: Calendar) -> dict[date, bool]:
    """The days of the case on which the shop departs from its week, and whether it is open."""
    return {
        when: is_open
        for when, is_open in opening_dates(shop, calendar).items()
        if calendar.is_working(when) and is_open != (weekday_of(when) in shop.workdays)
    }


def opening_of(first: date, last: date, is_open: bool, calendar: Calendar) -> Opening:
    return Opening(
        from_day=day_from(first, calendar), to_day=day_until(last, calendar), open=is_open
    )


def with_opening(
    shop: Shop, first: date, last: date, is_open: bool | None, calendar: Calendar
) -> Shop:
    """Opens or closes it over these dates. With None, its week decides them again."""

    def around(span: Opening) -> Iterator[Opening]:
        begins, ends = (own_date(day, calendar) for day in (span.from_day, span.to_day))
        if ends < first or last < begins:
            yield span
            return
        parts = (
            replace(span, to_day=day_until(first - ONE_DAY, calendar)),
            replace(span, from_day=day_from(last + ONE_DAY, calendar)),
        )
        yield from (part for part in parts if part.from_day <= part.to_day)

    kept = [part for span in shop.openings for part in around(span)]
    new = [] if is_open is None else [opening_of(first, last, is_open, calendar)]
    return replace(shop, openings=(*kept, *new))


def with_rest_day(shop: Shop, weekday: str, rests: bool) -> Shop:
    week = set(shop.workdays) - {weekday} if rests else {*shop.workdays, weekday}
    return replace(shop, workdays=tuple(day for day in WEEKDAYS if day in week))
