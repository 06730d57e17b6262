"""Dates as they are typed on a page, and as a grid shows them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date

from ...domain.given_days import own_date
from ...domain.phrases import long_date, short_date
from ...tables.parse_context import ParseContext
from ...tables.values.dates import (
    DAY_NUMBER,
    WEEKDAY,
    date_order_shown,
    looks_like_date,
    parse_date,
)

ORDERS = {"mdy": "Month first", "dmy": "Day first"}
NO_YEAR = re.compile(r"\d\d?/\d\d?|\d\d?[- ]?[a-z]{3,9}|[a-z]{3,9}[- ]\d\d?", re.I | re.A)


class DateOrderNeeded(Exception):
    """The planner must say which of two `readings` is meant. They are by the order."""

    def __init__(self, text: str, readings: dict[str, date]) -> None:
        super().__init__(text)
        self.text, self.readings = text, readings


def plain_dates(texts: Iterable[str], context: ParseContext, order: str | None) -> dict[str, str]:
    """Those of the texts that are dates, each with its form 2027-01-06, which no setting can move.

    A date with no year is the one nearest to the case's start. `order` is the planner's answer.
    """
    near = context.calendar.start_date or date.today()
    forms = {text: _with_years(text, near) for text in texts if not context.event(text)}
    shown = date_order_shown(form for each in forms.values() for form in each)
    order, found = order or context.date_order or shown, {}
    for text, each in forms.items():
        readings = {x: when for x in ORDERS if (when := _nearest(each, x, near, context))}
        if not order and len({*readings.values()}) > 1:
            raise DateOrderNeeded(text, readings)
        # Where the order is known, a date that only the other order can read is a slip.
        if when := readings.get(order) if order else next(iter(readings.values()), None):
            found[text] = str(when)
    return found


def _with_years(text: str, near: date) -> list[str]:
    if NO_YEAR.fullmatch(bare := WEEKDAY.sub("", text)):
        return [f"{bare}/{near.year + step}" for step in (0, 1, -1)]
    return [text] if looks_like_date(text) else []


def _nearest(forms: Iterable[str], order: str, near: date, context: ParseContext) -> date | None:
    dates = []
    for form in forms:
        with suppress(ValueError):
            dates.append(parse_date(form, None, replace(context, date_order=order)))
    return min(dates, key=lambda when: abs(when - near), default=None)


def read_day(text: str, shown: str | None, context: ParseContext) -> tuple[str, date] | None:
    """A day in readable words, and its date. `shown` is the order of the file's other dates."""
    calendar = context.calendar
    with suppress(ValueError, OverflowError):
        if event := context.event(text):
            return f"{short_date(when := own_date(event.day, calendar))} ({text})", when
        if (number := DAY_NUMBER.fullmatch(text)) and len(number[2]) < 4:
            when = calendar.date_of(int(number[2]))
            return f"{short_date(when)} (day {number[2]})", when
        if looks_like_date(text):
            return long_date(when := parse_date(text, shown, context)), when
    return None
