"""Reads figures, jobs and dates out of a sentence about a plain case, as a planner would."""

import re
from datetime import date, timedelta
from fractions import Fraction

NUMBER = r"(\d[\d,]*(?:\.\d+)?)"
JOBS = r"([A-E](?:(?:, | and )[A-E]\b)*)"
DATES = {day: date(2027, 1, 4) + timedelta(day - 1) for day in range(-2, 200)}
DAYS = {f"{when:%a} {when.day} {when:%b}": day for day, when in DATES.items()}


def numbered(text):
    """Puts each date's day number in its place. A date with the wrong weekday raises KeyError."""
    dates = r"\b(\w{3} \d+ \w{3})(?: \(day (-?\d+)\))?"

    def day_of(found):
        if found[1][:3] not in ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]:
            return found[0]
        assert int(found[2] or DAYS[found[1]]) == DAYS[found[1]]
        return f"day {DAYS[found[1]]}"

    assert not re.search(r"(?<!\()\bday \d", text), text
    return re.sub(dates, day_of, text)


def number(text):
    return Fraction(text.replace(",", ""))


def said(pattern, text, otherwise=0):
    found = re.search(pattern, text)
    return number(found[1]) if found else otherwise


def named(pattern, text):
    found = re.search(pattern, text)
    return set(re.findall("[A-E]", found[1])) if found else set()


def days_in(words):
    spans = re.findall(r"day (\d+)(?: to day (\d+))?", words)
    return [day for first, last in spans for day in range(int(first), int(last or first) + 1)]


def workers_in(words):
    """Of `3 workers` or `5.6 man-hours`, on a day of eight hours."""
    amount, unit = re.match(rf"{NUMBER} (worker|man-hour)", words).groups()
    return number(amount) / (8 if unit == "man-hour" else 1)


def near(told, exact):
    """Sentences round to two decimals."""
    return abs(told - exact) <= Fraction(501, 100_000)
