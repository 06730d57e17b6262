"""How often a requirement falls due, from the Navy's codes or other systems' words."""

import re
from functools import cache

from dateutil.relativedelta import relativedelta

from ..tables.parse_context import quoted

# Days and months.
UNITS = {
    **dict.fromkeys(("D", "DAY", "DAYS", "DAILY"), (1, 0)),
    **dict.fromkeys(("W", "WK", "WKS", "WEEK", "WEEKS", "WEEKLY"), (7, 0)),
    **dict.fromkeys(("FORTNIGHTLY",), (14, 0)),
    **dict.fromkeys(("", "M", "MO", "MON", "MTH", "MTHS", "MONTH", "MONTHS", "MONTHLY"), (0, 1)),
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
LONGEST_YEARS = 200


@cache
def interval_of(periodicity: str) -> relativedelta | None:
    """None for work that no calendar brings due. Raises ValueError with the fix."""
    match = CODE.fullmatch(" ".join(DECORATION.sub("", periodicity[:80].upper()).split()))
    unit = re.sub("[ -]", "", match[2] or "") if match else "?"
    if unit in NO_INTERVAL:
        return None
    if match and unit in UNITS and any(match.groups()) and (times := int(match[1] or 1)):
        days, months = UNITS[unit]
        if times * months <= 12 * LONGEST_YEARS:
            return relativedelta(days=times * days, months=times * months)
    raise ValueError(
        f"{quoted(periodicity)} is not a periodicity that cmavs knows. Write one such as 2W, "
        "18M, Q-1 or A; or R, for work that no calendar brings due."
    )
