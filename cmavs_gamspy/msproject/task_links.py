"""The links that Project can hold without moving a date, and the calendars that they allow.

Project counts a lag on the calendar of the later task, where a case counts its own days.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from ..domain.calendar import Calendar
from ..domain.case import Case, Job, Link, State, closed_to, closure, timing_of
from ..domain.day_sets import days_between
from ..domain.given_days import Elapsed, given_event
from ..domain.link_days import link_timing
from ..domain.phrases import lag_words, link_words
from ..domain.timing import open_days
from . import fields
from .task import Task, TaskCalendar
from .xml_elements import morning
from .xml_part import Part

STAND_IN_MARK = "Project would count the lag differently, so it is "
MAXIMUM_MARK = "Project has no maximum lag: "


def has_noted_links(task: Part) -> bool:
    marks = (fields.UNHELD_LINK_MARK, STAND_IN_MARK, MAXIMUM_MARK)
    return any(mark in task.text("Notes") for mark in marks)


def unheld_note(link: Link) -> str:
    return f"{fields.UNHELD_LINK_MARK}{link_words(link, as_stored=True)}."


def stand_in_note(link: Link, lag: int) -> str:
    """Files are read by these words, so they may never change."""
    words = link_words(link, as_stored=True)
    return f"{STAND_IN_MARK}{lag_words(lag)} here: {words}."


@dataclass(frozen=True)
class _WantedLink:
    """`link` is the case's own, if it is one between jobs."""

    before: Task
    after: Task
    type: str = "FS"
    lag: int = 0
    link: Link | None = None


class _Reckoning:
    """Counts a link's days as Project does, on the calendar of its later task."""

    def __init__(self, wanted: _WantedLink, days: Calendar, own: TaskCalendar | None) -> None:
        self.wanted, self.days = wanted, days
        self.open = open_days(own.closed if own else 0)
        before, after = wanted.before, wanted.after
        self.since = before.start if wanted.type[0] == "S" else before.finish
        self.until = self.open.through(after.first - 1) + after.days * (wanted.type[1] == "F")

    def gone(self, moment: datetime) -> int:
        """The task's working days that have gone by at this moment."""
        return self.open.through(self._last_day(moment))

    def holds(self) -> bool:
        lag, after = self.wanted.lag, self.wanted.after
        if not isinstance(lag, Elapsed):
            return self.gone(self.since) + lag <= self.until
        wait = timedelta(days=lag)
        if self.gone(self.since + wait) > self.until:
            return False
        if self.wanted.type[1] == "S":
            return True
        # MPXJ's scheduler takes the duration off before it adds the lag, so Project may as well.
        start = morning(self.days.date_of(self.open.nth(self.gone(self.since) - after.days + 1)))
        return self.gone(start + wait) <= self.until - after.days

    def stand_in(self) -> int:
        """The lag, in the task's working days, that ends when the case's does."""
        if isinstance(lag := self.wanted.lag, Elapsed):
            ends = self.gone(self.since + timedelta(days=lag))
        else:
            ends = self.open.through(self._last_day(self.since) + lag)
        return min(ends, self.until) - self.gone(self.since)

    def _last_day(self, moment: datetime) -> int:
        is_morning = moment == morning(moment.date())
        return self.days.day_on_or_before(moment.date() - timedelta(days=is_morning))


def link_tasks(
    case: Case,
    jobs: Mapping[str, Task],
    steps: Mapping[str, list[Task]],
    events: Mapping[str, Task],
) -> None:
    """Gives the tasks their links, and each job the calendar on which it keeps its dates."""
    wanted = [*_job_links(case, jobs), *_condition_links(case, jobs, steps)]
    into, graph = defaultdict(list), defaultdict(list)
    for code, task in jobs.items():
        if milestone := events.get(given_event(case.job[code].earliest)):
            wanted.append(_WantedLink(milestone, task))
    for each in wanted:
        into[each.after].append(each)
        graph[each.after].append(each.before)
    for code, task in jobs.items():
        task.calendar = _calendar_of(case, case.job[code], task, into[task])
    looped = True
    with suppress(CycleError):
        TopologicalSorter(graph).prepare()
        looped = False
    for each in wanted:
        # Project takes no loop, and no second link between two tasks.
        barred = each.before in each.after.links or (looped and _follows(each.before, each.after))
        if (barred or not _add_link(case, each)) and each.link:
            each.after.notes.append(unheld_note(each.link))


def _add_link(case: Case, wanted: _WantedLink) -> bool:
    """Refuses one that work already done has broken, as Project would move what follows."""
    before, after, link, lag = wanted.before, wanted.after, wanted.link, wanted.lag
    reckoning = _Reckoning(wanted, case.calendar, after.calendar)
    if link and link_timing(case, link).first_start(before.first) > after.first:
        return False
    if not reckoning.holds():
        if link is None:
            return False
        lag = reckoning.stand_in()
        after.notes.append(stand_in_note(link, lag))
    after.links[before] = (wanted.type, lag)
    return True


def _calendar_of(
    case: Case, job: Job, task: Task, links: Sequence[_WantedLink]
) -> TaskCalendar | None:
    """The days on which all its shops are open. If those would stretch a lag, only its pauses."""
    # A hold is a split, and no part of the calendar.
    closed = timing_of(case, replace(job, holds=())).closed
    begun = task.start if task.start.date() > case.calendar.date_of(task.first) else None
    shops = sorted(
        shop for shop, workers in job.crews.items() if workers and case.closed_days[shop]
    )
    of_shops = TaskCalendar(closed, tuple(shops))
    # A case counts all days before day 1 as worked, and a day on which work was reported.
    is_usual = closed == closed_to(case, job.crews) and task.first >= 1 and not begun
    if closed and is_usual and all(_Reckoning(x, case.calendar, of_shops).holds() for x in links):
        return of_shops
    pauses = days_between(closed, task.first, task.last)
    return TaskCalendar(pauses, begun=begun) if pauses or begun else None


def _job_links(case: Case, jobs: Mapping[str, Task]) -> Iterator[_WantedLink]:
    for link in case.links:
        if link.job in jobs and link.predecessor in jobs:
            if link.max_lag is not None:
                words = link_words(link, as_stored=True)
                jobs[link.job].notes.append(f"{MAXIMUM_MARK}{words}.")
            yield _WantedLink(jobs[link.predecessor], jobs[link.job], link.type, link.min_lag, link)


def _condition_links(
    case: Case, jobs: Mapping[str, Task], steps: Mapping[str, list[Task]]
) -> Iterator[_WantedLink]:
    for chain in steps.values():
        for before, after in pairwise(chain):
            rests = before.values[fields.STATE] == State.TAKEDOWN
            yield _WantedLink(before, after, lag=int(rests))
    for code, task in jobs.items():
        for condition in case.job[code].needs:
            switches = [s for s in steps[condition] if s.values[fields.STATE] != State.ACTIVE]
            yield from [_WantedLink(s, task) for s in switches if s.last < task.first][-1:]
            yield from [_WantedLink(task, s) for s in switches if s.first > task.last][:1]


def _follows(task: Task, other: Task) -> bool:
    return other in closure([task], lambda each: each.links)
