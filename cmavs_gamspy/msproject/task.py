"""A row of the Project file that cmavs writes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from ..domain.baseline import BaselineJob
from ..domain.case import Event, Job
from ..domain.day_sets import DaySet
from . import fields


class TaskCalendar(NamedTuple):
    """The case's days less those that are `closed`. `shops` are named if it is theirs in common.

    A job that was begun on a date that is no day of the case also works at the moment `begun`.
    """

    closed: DaySet
    shops: tuple[str, ...] = ()
    begun: datetime | None = None


@dataclass(eq=False, kw_only=True)
class Task:
    """From day `first` to day `last`, it has `days` of work, of which `days_done` are past.

    With no `calendar`, it has the project's. A task with an `event` is a milestone.
    """

    name: str
    first: int
    last: int
    start: datetime
    finish: datetime
    days: int
    days_done: int = 0
    children: list["Task"] = field(default_factory=list)
    crews: Mapping[str, float] = field(default_factory=dict)
    cost: float = 0
    job: Job | None = None
    event: Event | None = None
    calendar: TaskCalendar | None = None
    baseline: BaselineJob | None = None
    values: dict[fields.Field, object] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    links: dict["Task", tuple[str, int]] = field(default_factory=dict)

    def outline(self, number: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], "Task"]]:
        yield number, self
        for position, child in enumerate(self.children, start=1):
            yield from child.outline((*number, position))
