"""The dates that a row of a Project file is held to."""

from datetime import datetime
from typing import NamedTuple

from .working_time import WorkingTime
from .xml_part import Part

LATE_AS_POSSIBLE = 1
# Project's constraint types: whether each sets the earliest day, the latest, and of which end.
CONSTRAINTS = {
    2: (True, True, "S"),
    3: (True, True, "F"),
    4: (True, False, "S"),
    5: (False, True, "S"),
    6: (True, False, "F"),
    7: (False, True, "F"),
}


class DateLimit(NamedTuple):
    """On a task's start (S), or on the morning after its finish (F).

    `moment` is as the file has it, unless a lag lies between. `event` is the milestone's, if any.
    """

    end: str
    day: int
    from_then: bool
    by_then: bool
    moment: datetime | None = None
    event: str = ""


def constraint_of(task: Part, time: WorkingTime) -> DateLimit | None:
    """A task that is scheduled by hand is held to its start."""
    if task.flag("Manual") or task.flag("ExternalTask"):
        tag = "Start" if task.moment("Start") else "ManualStart"
        return _limit(task, tag, time, True, True, "S")
    if (kind := int(task.number("ConstraintType"))) not in CONSTRAINTS:
        return None
    return _limit(task, "ConstraintDate", time, *CONSTRAINTS[kind])


def start_of_undated(task: Part, time: WorkingTime) -> DateLimit | None:
    """A milestone that nothing holds is reached as the project starts. Lags count from then."""
    return _limit(task, "ActualStart", time, True, False, "S") or _limit(
        time.project, "StartDate", time, True, False, "S"
    )


def deadline_of(task: Part, time: WorkingTime) -> DateLimit | None:
    return _limit(task, "Deadline", time, False, True, "F")


def _limit(
    task: Part, tag: str, time: WorkingTime, from_then: bool, by_then: bool, end: str
) -> DateLimit | None:
    if (day := (time.first_day if end == "S" else time.last_day)(task, tag)) is None:
        return None
    return DateLimit(end, day + (end == "F"), from_then, by_then, task.moment(tag))
