"""Lengths of time as people type them: 3d, 16 h, 1 wk, 1h 30m, 3:30."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from unicodedata import normalize

from ..parse_context import ParseContext, quoted

SPELLINGS = {
    "minutes": "min mins minute minutes",
    "hours": "h hr hrs hour hours std mh mhr mhrs manhour manhours",
    "days": "d dy dys day days wd workday workdays md manday mandays",
    "weeks": "w wk wks week weeks",
    "months": "mo mon mos mth mths month months",
    "years": "y yr yrs year years",
    # Minutes to some, and months to others.
    "m": "m",
}
UNITS = {word: unit for unit, words in SPELLINGS.items() for word in words.split()}
OF_WORK = r"(?:working |work |man[- ]|person[- ])?"
MAN_UNIT = re.compile("^(?:man|person)[- ]")
IN_BRACKETS = re.compile(rf"(.*?)\s*[(\[](?:in )?{OF_WORK}([a-z]+)\.?[)\]]", re.I | re.S)
JOINED_ON = re.compile(r"(.*?[a-z])(days|weeks|hours|hrs|minutes|mins)", re.I | re.S)
LABOUR = re.compile(r"(?<![a-z])((man|person)[-_ ]?(h|day|week)[a-z]*|md|mh|mhrs?)\b", re.I)
# What tells a repeated heading from the first of its name.
REPEAT = re.compile(r" \(\d+\)$")
LAST_WORD = re.compile(r"(?:(.*?)[\s_,/-]+)?(?:in[ _])?([a-z]{2,})\.?", re.I | re.S)
# `Hours/day` is a rate, but `Duration/days` has a unit, and `Man/day` is labour.
RATE = re.compile(
    r"(\bper |(?<!man)(?<!man )/ ?|(?:hours|hrs) a )(day|week|wk|shift)\b|(hours|hrs)\.? ?/ ?[dw]",
    re.I,
)
CLOCK = re.compile(r"(\d{1,6}):([0-5]\d)(?::([0-5]\d))?")
PART = re.compile(rf"(\d[\d.,]*|[.,]\d+) ?{OF_WORK}([a-z]+)\.?[ ,]*", re.I)
# Project marks an estimate with a question mark, and ISO 8601 begins with PT.
SPAN = re.compile(r"([+-]?) ?(?:PT)?(.*?)\??", re.I)
ELAPSED = re.compile(r"([+-]?) ?([\d.,]+) ?(?:elapsed |calendar |e-?)([a-z]+)\.?\??", re.I)
ELAPSED_HOURS = {"minutes": 1 / 60, "hours": 1, "days": 24, "weeks": 7 * 24}


@dataclass(frozen=True)
class TimeSpan:
    """`units` are those that it was typed in."""

    hours: float
    units: frozenset[str]


def unit_named(word: object) -> str | None:
    return UNITS.get(MAN_UNIT.sub("", str(word).strip(" .()[]").lower()))


def split_unit(heading: str) -> tuple[str, str | None]:
    """`Frequency (days)` is `Frequency`, in days."""
    plain = REPEAT.sub("", normalize("NFKC", heading))
    for form in () if RATE.search(plain) else (IN_BRACKETS, LAST_WORD, JOINED_ON):
        if (found := form.fullmatch(plain)) and (unit := unit_named(found[2])):
            return found[1] or "", unit
    return heading, None


def unit_within(heading: str) -> str | None:
    """The one unit that a heading names anywhere, as `Hours needed` does."""
    words = re.findall(r"[a-z]{3,}", heading.lower())
    units = {*map(unit_named, words)} - {None}
    return split_unit(heading)[1] or (units.pop() if len(units) == 1 else None)


def hours_in(unit: str, context: ParseContext) -> float:
    day = context.hours_per_day
    return {
        "minutes": 1 / 60,
        "hours": 1,
        "days": day,
        "weeks": day * len(context.calendar.workdays),
    }[unit]


def elapsed_days(text: str, number: Callable[[str], float]) -> float | None:
    """The calendar days in a form such as 3ed, 3 edays or 72 elapsed hours; else None."""
    found = ELAPSED.fullmatch(" ".join(text[:80].split()))
    if not found or (unit := unit_named(found[3])) not in ELAPSED_HOURS:
        return None
    return number(found[2]) * ELAPSED_HOURS[unit] / 24 * (-1 if found[1] == "-" else 1)


def parse_span(
    text: str, unit: str, number: Callable[[str], float], context: ParseContext
) -> TimeSpan:
    """`unit` is that of a bare number. Raises ValueError with the fix."""
    found = SPAN.fullmatch(" ".join(text[:80].split()))
    assert found
    sign, rest = -1 if found[1] == "-" else 1, found[2]
    if (clock := CLOCK.fullmatch(rest)) and unit != "minutes":
        hours = sum(int(part or 0) / 60**place for place, part in enumerate(clock.groups()))
        return TimeSpan(sign * hours, frozenset({"hours"}))
    parts = [(amount, unit_named(word)) for amount, word in PART.findall(rest.removesuffix("0S"))]
    if not parts or PART.sub("", rest) or not all(each for _, each in parts):
        parts = [(rest, unit)]
    hours = 0.0
    units: list[str] = []
    for amount, each in parts:
        units.append("minutes" if each == "m" and "hours" in units else str(each))
        try:
            hours += number(amount) * hours_in(units[-1], context)
        except KeyError:
            doubt = "could be minutes or months" if each == "m" else f"is in {each}, which vary"
            raise ValueError(f"{quoted(text)} {doubt}. Write it in min, h, d or wk.") from None
    return TimeSpan(sign * hours, frozenset(units))
