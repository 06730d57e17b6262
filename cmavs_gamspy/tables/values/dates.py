"""Dates as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta

from ...domain.calendar import Calendar
from ...domain.case import Event
from ...domain.given_days import GivenDay, given_date
from ...domain.next_steps import SET_DATE_ORDER
from ..parse_context import ParseContext, quoted

MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
TIME_OF_DAY = re.compile(
    r"[T, ]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([AP]M)? ?(Z|[+-]\d\d:?\d\d)?$", re.I
)
WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +", re.I)
YEAR_FIRST = re.compile(r"(\d{4})[-/. ](\d{1,2})[-/. ](\d{1,2})|(\d{4})(\d\d)(\d\d)")
YEAR_LAST = re.compile(r"(\d{1,2})([-/. ]) ?(\d{1,2})\2 ?(\d{4}|\d\d)")
DAY_MONTH = re.compile(r"(\d{1,2})(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\d{4}|\d\d)", re.I)
MONTH_DAY = re.compile(r"([a-z]{3,9})[-/. ]*(\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d\d)", re.I)
EXCEL_SERIAL = re.compile(r"[2-7]\d{4}([.,]\d+)?")
DAY_NUMBER = re.compile(r"(day *)?(-?\d{1,4})(?:[.,]0{1,2})?", re.I | re.A)
EXCEL_DAY_ZERO = date(1899, 12, 30)
# Wide enough for any availability; narrow enough to catch a mistyped year.
YEARS = range(1950, 2150)
# What other systems write for no date: all zeros, or the last date that they can hold.
NO_DATE = re.compile(
    r"0{8}|00?([-/.])00?\1(00){1,2}|0000[-/.]00[-/.]00|(9999|4712)[-/.]?12[-/.]?31"
    r"|(31[-/. ](12|dec)|12[-/. ]31)[-/. ](9999|4712)",
    re.I,
)
# Primavera marks a date as actual with an A, and as constrained with a star.
DATE_MARK = re.compile(r"( A|\*)$")


def date_order_shown(texts: Iterable[str]) -> str | None:
    """`dmy` or `mdy`, where a file's unambiguous dates agree on one."""
    shown = {
        next(iter(readings)) for text in texts if len(readings := _by_order(_date_part(text))) == 1
    }
    return shown.pop() if len(shown) == 1 else None


def parse_date(text: str, shown: str | None, context: ParseContext) -> date:
    part = _date_part(text)
    readings = _by_order(part)
    order = context.date_order or shown
    if len(set(readings.values())) == 2 and not order:
        told = (
            f"{quoted(text)} could be {readings['mdy']:%d %B} or {readings['dmy']:%d %B}. Write it "
            f"as {readings['mdy']} or {readings['dmy']}."
        )
        told = context.or_setting(told, "date_order", "mdy", "dmy")
        raise ValueError(
            context.front_end.tell(told, None if context.settings_file else SET_DATE_ORDER)
        )
    if readings and order and order not in readings:
        raise ValueError(f"{quoted(text)} is not a date in {order} order. Write it as 2027-01-31.")
    found = readings[order or next(iter(readings))] if readings else _unambiguous(part)
    if found is None or found.year not in YEARS:
        raise ValueError(
            f"{quoted(text)} is not a date between {YEARS[0]} and {YEARS[-1]}. "
            "Write it as 2027-01-31."
        )
    return found


def is_no_date(text: str) -> bool:
    return bool(NO_DATE.fullmatch(_date_part(text)))


def looks_like_date(text: str) -> bool:
    """It need not be a date that exists."""
    forms = (YEAR_FIRST, YEAR_LAST, DAY_MONTH, MONTH_DAY, EXCEL_SERIAL)
    return any(form.fullmatch(_date_part(text)) for form in forms)


def day_of(when: date, rounding: str, least: int, calendar: Calendar) -> GivenDay:
    """A date that is not worked gives the `next` or the `previous` day, or is refused."""
    if calendar.start_date is None:
        raise ValueError(
            f"{when} is a date, but the case has no start date. Give it one, or write a day number."
        )
    if rounding == "next":
        return GivenDay(max(calendar.day_on_or_after(when), least), when)
    if rounding == "exact" and not calendar.is_working(when):
        raise ValueError(f"{when} is not a working day. Write one that is, or change the calendar.")
    if (day := calendar.day_on_or_before(when)) < least:
        first = f"{calendar.date_of(least)}{', the first working day' * (least == 1)}"
        raise ValueError(f"{when} is before {first}. Write a later date, or remove it.")
    return GivenDay(day, when)


def day_of_event(event: Event, rounding: str, least: int, calendar: Calendar) -> GivenDay:
    """Gives the day that the event's own date or number would, if it were typed in its place."""
    named = f"{quoted(event.code)} is an event whose day will not do here:"
    if when := given_date(event.day):
        try:
            return GivenDay(day_of(when, rounding, least, calendar), when, event.code)
        except ValueError as error:
            raise ValueError(f"{named} {error}") from None
    if event.day < least and rounding != "next":
        raise ValueError(f"{named} day {event.day} is before day {least}. Write a later day.")
    return GivenDay(max(event.day, least), event=event.code)


def day_or_date(value: str | date, start: date) -> int | date:
    """Four digits are the Navy's YDDD, in the year nearest `start`; fewer are a day number."""
    if isinstance(value, date):
        return value
    if not value.isdigit():
        return int(value.removeprefix("day "))
    when = ordinal_date(value, start)
    if len(value) == 4:
        return when
    if int(value) <= 366 and abs((when - start).days) < 183:
        raise ValueError(
            f"{quoted(value)} could be a day number, or {value:0>4} in YDDD form less its zeros. "
            f'Write "day {value}" or {when}.'
        )
    return int(value)


def ordinal_date(digits: str, near: date, latest: date = date.max) -> date:
    """YDDD gives only the last digit of its year."""
    digit, day = divmod(int(digits), 1000)
    years = (near.year // 10 * 10 + decade + digit for decade in (-10, 0, 10))
    dates = [date(year, 1, 1) + timedelta(days=day - 1) for year in years]
    found = min((each for each in dates if each <= latest), key=lambda each: abs(each - near))
    if len(digits) == 4 and found.timetuple().tm_yday != day:
        raise ValueError(f"{quoted(digits)} is not a date in YDDD form. Write it as 2027-01-31.")
    if -30 <= int(digits) - near.year <= 15 and abs((found - near).days) > 366:
        raise ValueError(
            f"{quoted(digits)} could be a year, or {found} in YDDD form. Write the whole date, as "
            f"in {digits}-01-31."
        )
    return found


def ordinal_date_near(digits: str, start: date) -> date | None:
    """The date that four digits give in YDDD form, if that is within a year of `start`."""
    with suppress(ValueError):
        if abs(((when := ordinal_date(digits, start)) - start).days) <= 366:
            return when
    return None


def _date_part(text: str) -> str:
    return WEEKDAY.sub("", TIME_OF_DAY.sub("", DATE_MARK.sub("", " ".join(text[:80].split()))))


def _by_order(text: str) -> dict[str, date]:
    if not (match := YEAR_LAST.fullmatch(text)):
        return {}
    first, _, second, year = match.groups()
    readings = {"mdy": _date(year, first, second), "dmy": _date(year, second, first)}
    return {order: found for order, found in readings.items() if found}


def _unambiguous(text: str) -> date | None:
    if match := YEAR_FIRST.fullmatch(text):
        return _date(*filter(None, match.groups()))
    if match := DAY_MONTH.fullmatch(text):
        return _date(match[3], _month(match[2]), match[1])
    if match := MONTH_DAY.fullmatch(text):
        return _date(match[3], _month(match[1]), match[2])
    if EXCEL_SERIAL.fullmatch(text):
        return EXCEL_DAY_ZERO + timedelta(days=int(text[:5]))
    return None


def _month(word: str) -> int:
    return next((n for n, name in enumerate(MONTHS, 1) if name.startswith(word.lower())), 0)


def _date(year: str, month: str | int, day: str) -> date | None:
    century = 0 if len(year) == 4 else 2000 if int(year) < 70 else 1900
    with suppress(ValueError):
        return date(century + int(year), int(month), int(day))
    return None
