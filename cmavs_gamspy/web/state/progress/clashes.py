"""Where a file and the planner say different things about a job."""

from collections.abc import Callable
from typing import NamedTuple

from .marks import Row, mark_of

HEADINGS = {
    "actual_start": "Actual start",
    "actual_finish": "Actual finish",
    "remaining": "Days left",
    "stop": "Stop",
    "resume": "Resume",
    "status": "Status",
    "remark": "Remark",
}
ENDS = {"actual_finish", "remaining"}


class Clash(NamedTuple):
    """`typed` and `filed` put the two rows into words."""

    job: str
    name: str
    typed: str
    filed: str


def do_clash(one: Row, other: Row) -> bool:
    """Two rows that only add to each other, as a start and a finish do, are no clash."""
    if any(one[name] != other[name] for name in one.keys() & other):
        return True
    ours, theirs = ({*row} - {"remark"} for row in (one, other))
    if not (ours and theirs) or ours <= theirs or theirs <= ours:
        return False
    marks = {mark_of(one), mark_of(other)}
    ends_differ = ours & ENDS and theirs & ENDS and ours & ENDS != theirs & ENDS
    return bool("status" in ours ^ theirs or ends_differ or len(marks - {None}) > 1)


def row_words(row: Row, shown: Callable[[str, str], str]) -> str:
    """`shown` is given a column and its text."""
    return "; ".join(
        shown(name, row[name])
        if name == "status"
        else f"{heading.lower()} {shown(name, row[name])}"
        for name, heading in HEADINGS.items()
        if name in row
    )
