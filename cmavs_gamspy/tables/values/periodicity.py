"""How often a requirement falls due, from the Navy's codes or other systems' words."""

import re
from collections.abc import Collection
from datetime import date
from functools import cache
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from ..parse_context import quoted

# Days and months.
UNITS = {
    **dict.fromkeys(("D", "DAY", "DAYS", "DAILY"), (1, 0)),
    **dict.fromkeys(("W", "WK", "WKS", "WEEK", "WEEKS", "WEEKLY"), (7, 0)),
    **dict.fromkeys(("FORTNIGHTLY",), (14, 0)),
    **dict.fromkeys(("", "M", "MO", "MON", "MTH", "MTHS", "MONTH", "MONTHS", "MONTHLY"), (0, 1)),
    **dict.fromkeys(("MOS", "MNTH", "MNTHS"), (0, 1)),
    **dict.fromkeys(("Q", "QUARTER", "QUARTERS", "QUARTERLY"), (0, 3)),
    **dict.fromkeys(("S", "SEMIANNUAL", "SEMIANNUALLY", "HALFYEARLY"), (0, 6)),
    **dict.fromkeys(
        ("A", "Y", "YR", "YRS", "YEAR", "YEARS", "YEARLY", "ANNUAL", "ANNUALLY"), (0, 12)
    ),
    **dict.fromkeys(("BIENNIAL", "BIENNIALLY"), (0, 24)),
}
NO_INTERVAL = frozenset(
    {"R", "U", "AP", "LU", "PM", "SU", "OT", "SITUATIONAL", "ASREQUIRED", "ASNEEDED", "NONE"}
)
# A multiplier, a unit, and then a serial number that says nothing of the interval.
CODE = re.compile(
    r"(?:EVERY )?(\d{1,4})?[ -]*([A-Z]+(?:[ -][A-Z]{2,})?)?(?:(?<=[A-Z])[ -]*\d+[A-Z]{0,2})?"
)
DECORATION = re.compile(r"\(\d+\)|[*#+]")
TOLERANCE = re.compile(r"(\+ ?/? ?-|\u00b1) ?\d[\d.,]* ?(%|[A-Z]+)?")
LONGEST_YEARS = 200
# More than this, with no unit, is likelier days or hours.
MOST_BARE_MONTHS = 120
NUMBER_WORDS = {
    word: str(number)
    for number, word in enumerate(
        [
            "ONE",
            "TWO",
            "THREE",
            "FOUR",
            "FIVE",
            "SIX",
            "SEVEN",
            "EIGHT",
            "NINE",
            "TEN",
            "ELEVEN",
            "TWELVE",
        ],
        1,
    )
}
THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([., ]\d{3})+(?!\d)")
# Of a range, such as 8000-12000 hours, the first number counts.
AMOUNT = r"(\d{1,7}(?:\.\d{1,2})?)(?: ?(?:-|~|/|\u2013|TO) ?\d{1,7}(?:\.\d{1,2})?)?"
# In the Navy's `Q-1H`, the number and its letter are a serial.
SERIAL = r"(?<=[A-Z][- ])\d{1,2}R?H\b|(?<=[A-Z]-)\d{1,2}HR\b"
RUNNING_HOURS = re.compile(
    rf"(?<![\d.A-Z])(?!{SERIAL}){AMOUNT}[ -]?"
    r"(?:RUNNING |RUN |OPERATING |ENGINE |R[/. ]{0,2})?(?:HOURS?|HOURLY|HRS?|H)\b\.?"
)
AMOUNT_OF_UNIT = re.compile(
    rf"(?:ONCE (?:IN |AN? |PER )?)?(?:EVERY |EACH )?(?:{AMOUNT})?[ -]*([A-Z]+)\.?"
)
YEARS_AND_MONTHS = re.compile(
    r"(?<![\d.])(\d{1,2}) ?(?:YEARS?|YRS?|Y)\.?,? ?(?:AND |& ?)?"
    r"(\d|1[01]) ?(?:MONTHS?|MN?THS?|MOS?|M)\b\.?"
)
# Only the Navy's own form, a letter and a dash, makes it certain that a number is a serial.
DOUBTFUL_SERIAL = re.compile(
    r"(?:[A-Z] ?|(?:Y|YRS?|YEARS?|MONTHS?|WEEKS?|DAYS?)[ -]+)(?!1$)\d+[A-Z]{0,2}$"
)
SHORT_FORMS = {"DD": "DRY DOCK", "SS": "SPECIAL SURVEY", "AR": "AS REQUIRED"}
BETWEEN = re.compile(r"[/,;&()]| OR |^OR | AND | (?:-|TO) (?=\d+ [A-Z]{3})|WHICH ?EVER[A-Z ]*")
OCCASION = re.compile(
    r"(?!.*(?:\d|\b(?:DAY|DAIL|WEEK|MONTH|QUARTER|YEAR|ANNUAL|HOUR)))"
    r"(?:(?:AS|WHEN|IF|BEFORE|AFTER|PRIOR|ON|UPON|AT|DURING)\b.+"
    r"|.*(?:DOCK|VOYAGE|CONDITION|ARRIVAL|DEPARTURE|OPERATION|SURVEY|OVERHAUL|\bUSE\b).*|DD)"
)


class Periodicity(NamedTuple):
    """Work falls due by whichever comes first. With neither, only an occasion brings it due."""

    calendar: relativedelta | None = None
    hours: float | None = None


def _hours_and_parts(text: str) -> tuple[list[float], list[str], str]:
    """Its running hours, its other intervals, and the whole in one spelling."""
    words = DECORATION.sub("", TOLERANCE.sub(" ", text[:200].upper())).split()
    plain = " ".join(NUMBER_WORDS.get(word, word) for word in words)
    plain = THOUSANDS.sub(lambda found: re.sub(r"\D", "", found[0]), plain)
    plain = re.sub(r"(?<=\d)(,5| ?\u00bd| 1/2)\b", ".5", plain)
    plain = re.sub(r"(?<=\d)(ND|RD|TH) (?=DAY|WEEK|MONTH|YEAR)", " ", plain)
    plain = re.sub(r"\d(ND|RD|TH) (?=DRY|DOCK|VOYAGE)", "", plain)
    plain = re.sub(r"\b[A-Z][/.][A-Z]\b\.?", lambda x: SHORT_FORMS.get(x[0][::2][:2], x[0]), plain)
    plain = re.sub(r"TWICE (A |PER )?YEAR(LY)?|(?<![\d/])1/2[ -]?YEAR(LY)?\b", "S", plain)
    plain = re.sub(r"(?<![\d/])1/4[ -]?YEAR(LY)?\b", "Q", plain)
    plain = YEARS_AND_MONTHS.sub(lambda found: f"{12 * int(found[1]) + int(found[2])}M", plain)
    hours = [float(each) for each in RUNNING_HOURS.findall(plain)]
    parts = [part.strip(" -") for part in BETWEEN.split(RUNNING_HOURS.sub("/", plain))]
    return hours, parts, plain


@cache
def periodicity_of(text: str) -> Periodicity:
    """Raises ValueError with the fix."""
    hours, parts, plain = _hours_and_parts(text)
    try:
        intervals = [_interval(x, alone=x == plain) for x in parts if x not in ("", "EVERY")]
    except KeyError:
        intervals, hours = [], []
    if not (intervals or hours) or 0 in hours:
        raise ValueError(
            f"{quoted(text)} is not a periodicity that cmavs knows. Write one such as 2W, 18M, "
            "Q-1, A or 500 hours; or R, for work that no calendar brings due."
        )
    soonest = min(filter(None, intervals), key=lambda each: date.min + each, default=None)
    return Periodicity(soonest, min(hours, default=None))


def has_doubtful_serial(text: str) -> bool:
    """Whether a number that is taken for a serial, as in M6, may be meant as a multiplier."""
    parts = (x for x in _hours_and_parts(text)[1] if DOUBTFUL_SERIAL.search(x))
    return any(re.sub("[ -]", "", x[2] or "?") in UNITS for x in map(CODE.fullmatch, parts) if x)


def _interval(part: str, alone: bool) -> relativedelta | None:
    """Raises KeyError if it is not known. `alone` is whether it is the whole cell."""
    found = CODE.fullmatch(part) or AMOUNT_OF_UNIT.fullmatch(part)
    unit = re.sub("[ -]", "", found[2] or "") if found else "?"
    if unit in NO_INTERVAL or (unit not in UNITS and OCCASION.fullmatch(part)):
        return None
    days, months = (float((found and found[1]) or 1) * each for each in UNITS[unit])
    # Beside other words, a lone letter or number is likelier a part of an abbreviation.
    if (
        not (alone or (unit and len(part) > 1))
        or not 0 < days / 365 + months / 12 <= LONGEST_YEARS
        or 0 < days < 1
    ):
        raise KeyError(part)
    return relativedelta(months=int(months), days=int(days + 30 * (months % 1)))


def could_all_be_months(cells: Collection[str]) -> bool:
    """Whether nothing in a column of intervals suggests another unit for its bare numbers."""
    bare = [int(re.sub(r"\D", "", x)) for x in cells if THOUSANDS.fullmatch(x)]
    bare += [int(x) for x in cells if x.isdecimal() and len(x) < 10]
    is_odd = any(n > MOST_BARE_MONTHS or n in (7, 14, 28, 90, 100) for n in bare)
    return not is_odd and not any(RUNNING_HOURS.search(x.upper()) for x in cells)
