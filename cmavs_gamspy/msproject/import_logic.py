"""A Project file's links and dates, as they bind the tasks that become jobs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import timedelta
from math import ceil, floor
from typing import NamedTuple

from ..domain.case import LAST_DAY, Event, Link
from ..domain.given_days import Elapsed, given_date
from . import fields
from .date_limits import DateLimit, constraint_of, deadline_of, start_of_undated
from .file_calendars import WHOLE_DAY
from .import_report import ImportReport
from .working_time import WorkingTime, whole_days
from .xml_part import Part

TYPES = {str(number): name for name, number in fields.LINK_TYPES.items()}
PERCENTAGES = (19, 20, 51, 52)
ELAPSED_PERCENTAGES = (20, 52)
LONGEST_WAIT = LAST_DAY * WHOLE_DAY


class Lag(NamedTuple):
    """So many working `days`, and so many `minutes` of elapsed time."""

    days: float = 0
    minutes: float = 0

    def plus(self, other: "Lag") -> "Lag":
        return Lag(self.days + other.days, self.minutes + other.minutes)

    def covers(self, other: "Lag") -> bool:
        return self.days >= other.days and self.minutes >= other.minutes


# A task's UID, which of its ends, and the time after it.
End = tuple[str, str, Lag]


class PlanLogic:
    """`codes` and `events` are by UID. A heading binds its tasks, and other rows pass things on.

    `limits` has, by UID, the dates that reach a job from rows that are not jobs.
    """

    def __init__(
        self,
        time: WorkingTime,
        codes: Mapping[str, str],
        events: Mapping[str, Event],
        report: ImportReport,
    ) -> None:
        self.time = time
        self.project = project = time.project
        self.tasks = project.tasks
        self.codes = codes
        self.events = events
        self.report = report
        self.below: dict[str, list[str]] = defaultdict(list)
        for uid in (uid for uid in self.tasks if uid not in project.headings):
            for heading in project.above[uid]:
                self.below[heading].append(uid)
        self.limits: dict[str, list[DateLimit]] = defaultdict(list)
        self.links = [link for uid in codes for link in self._into_job(uid)]
        for uid, task in self.tasks.items():
            if uid not in codes and not (project.step_of(task) or project.is_inactive(task)):
                self._pass_back(task)

    def _into_job(self, uid: str) -> Iterator[Link]:
        lags: dict[tuple[str, str], list[Lag]] = defaultdict(list)
        code = self.codes[uid]
        self.limits[uid] += self._heading_starts(uid)
        for own_end, end in self._links_into(uid):
            for before, its_end, lag in self._ends_behind(end):
                if before in self.codes:
                    lags[self.codes[before], its_end + own_end].append(lag)
                for limit in self._fixed_days(before, its_end):
                    self.limits[uid].append(self._passed_on(limit, before, own_end, lag, 1))
        for (before, kind), found in lags.items():
            if before != code:
                days = self.longest(found, kind, before, code)
                yield Link(job=code, predecessor=before, type=kind, min_lag=days)

    def longest(self, lags: list[Lag], kind: str, before: str, code: str) -> int:
        """A case has one link of a type between two jobs, with its lag in one kind of day."""
        lags = [x for x in {*lags} if not any(y != x and y.covers(x) for y in lags)]
        after_finish, item = kind == "FS", f"{before} to {code}"
        if len(lags) == 1 and lags[0].minutes and not lags[0].days:
            exact = lags[0].minutes / WHOLE_DAY
            whole: int = Elapsed(self.time.whole_elapsed_days(lags[0].minutes, after_finish))
        else:
            if any(lag.minutes for lag in lags):
                heading = "Lags of both elapsed and working time, turned into enough working days"
                self.report.add(heading, item, code)
            exact = max(self._working_days(lag, after_finish) for lag in lags)
            whole = whole_days(exact)
        if int(whole) != round(exact, 6):
            self.report.add("Lags rounded to days", f"{item} ({exact:.3g} to {whole})", code)
        return whole

    def _working_days(self, lag: Lag, after_finish: bool) -> float:
        return lag.days + (lag.minutes and self.time.elapsed_days(lag.minutes, after_finish))

    def _passed_on(self, limit: DateLimit, row: str, end: str, lag: Lag, sign: int) -> DateLimit:
        """A row's date as it binds an `end` that comes `lag` after it, or with -1 before it."""
        passed = limit._replace(end=end, from_then=sign > 0, by_then=sign < 0)
        event = self.events.get(row)
        if event and limit.moment and given_date(event.day) == limit.moment.date():
            passed = passed._replace(event=event.code)
        if not any(lag):
            return passed
        day, days = limit.day, lag.days
        if lag.minutes and limit.moment:
            wait = timedelta(minutes=sign * max(min(lag.minutes, LONGEST_WAIT), -LONGEST_WAIT))
            day = (ceil if sign > 0 else floor)(self.time.position(limit.moment + wait)) + 1
        elif lag.minutes:
            days = self._working_days(lag, False)
        return passed._replace(day=whole_days(day + sign * whole_days(days)), moment=None)

    def _heading_starts(self, uid: str) -> Iterator[DateLimit]:
        for heading in self.project.above[uid]:
            limit = constraint_of(self.tasks[heading], self.time)
            if limit and limit.from_then and limit.end == "S":
                yield limit._replace(by_then=False)

    def _fixed_days(self, uid: str, end: str) -> Iterator[DateLimit]:
        """The days before which a milestone, a wait or a task of another plan cannot be."""
        task = self.tasks[uid]
        if uid in self.codes or uid in self.project.headings or self.project.is_inactive(task):
            return
        if task.flag("ExternalTask") and end == "F":
            yield DateLimit(end, (self.time.last_day(task) or 0) + 1, True, False)
        elif not self.project.step_of(task):
            held = constraint_of(task, self.time)
            if not (held and held.from_then):
                held = start_of_undated(task, self.time)
            for limit in (*filter(None, [held]), *self._heading_starts(uid)):
                if limit.from_then:
                    yield self._passed_on(limit, uid, end, self._between(uid, limit.end, end), 1)

    def _pass_back(self, task: Part) -> None:
        """A date by which a heading or a milestone must be reached binds the work before it."""
        held = None if task.flag("Manual") else constraint_of(task, self.time)
        is_soft = self.project.own_flag(task, fields.SOFT_DEADLINE)
        for limit in (held, None if is_soft else deadline_of(task, self.time)):
            if limit and limit.by_then and not task.flag("ExternalTask"):
                for uid, end, lag in self._ends_behind((task.uid, limit.end, Lag())):
                    self.limits[uid].append(self._passed_on(limit, task.uid, end, lag, -1))

    def _links_into(self, uid: str) -> Iterator[tuple[str, End]]:
        for holder in (uid, *self.project.above[uid]):
            for link in self.tasks[holder].parts("PredecessorLink"):
                before, kind = link.text("PredecessorUID"), TYPES.get(link.text("Type"), "FS")
                if before not in self.tasks:
                    name = self.codes.get(holder) or self.tasks[holder].text("Name")
                    job = self.codes.get(holder, "")
                    self.report.add("Not imported: links from outside the file, to", name, job)
                elif holder == uid or kind[1] == "S" or uid == self._outermost(holder, "F"):
                    yield kind[1], (before, kind[0], self._lag(link, kind, before, uid))

    def _ends_behind(self, end: End) -> Iterator[End]:
        """This end, and all that it stands for, as far as the first jobs."""
        waiting, found = [end], defaultdict(list, {end[:2]: [end[2]]})
        # A loop of milestones, which Project forbids, must not keep this going for ever.
        for _ in range(10 * len(self.tasks)):
            if not waiting:
                break
            yield (end := waiting.pop())
            uid, which, lag = end
            for other, its_end, more in self._stands_for(uid, which):
                if not any(known.covers(lag.plus(more)) for known in found[other, its_end]):
                    found[other, its_end].append(lag.plus(more))
                    waiting.append((other, its_end, lag.plus(more)))

    def _stands_for(self, uid: str, which: str) -> list[End]:
        task = self.tasks[uid]
        if uid in self.project.headings:
            inside = self.below[uid] if which == "F" else [self._outermost(uid, "S")]
            return [(each, which, Lag()) for each in inside if each]
        if uid in self.codes or self.project.step_of(task) or task.flag("ExternalTask"):
            return []
        return [
            (before, its_end, lag.plus(self._between(uid, own_end, which)))
            for own_end, (before, its_end, lag) in self._links_into(uid)
        ]

    def _between(self, uid: str, one_end: str, other: str) -> Lag:
        """The time from one end of a row that is no job to the other. Only a wait takes any."""
        minutes = self.tasks[uid].minutes("Duration") if uid in self.project.waits else 0
        return Lag(minutes=(minutes or 0) * ((other == "F") - (one_end == "F")))

    def _outermost(self, heading: str, end: str) -> str | None:
        """The task that starts a heading, or that finishes it, in the plan as it came."""
        inside = [uid for uid in self.below[heading] if uid in self.codes] or self.below[heading]
        pick, tag = (min, "Start") if end == "S" else (max, "Finish")
        return pick(inside, key=lambda uid: self.tasks[uid].text(tag), default=None)

    def _lag(self, link: Part, kind: str, before: str, uid: str) -> Lag:
        lag, form = link.number("LinkLag"), link.number("LagFormat")
        task, job = self.tasks[before], self.codes.get(uid, "")
        minutes = lag / 10
        if lag and form in PERCENTAGES:
            self.report.add("Percentage lags turned into days, after", task.text("Name"), job)
            minutes = lag / 100 * (task.minutes("Duration") or 0)
        if form in (*fields.ELAPSED, *ELAPSED_PERCENTAGES):
            return Lag(minutes=minutes)
        days = self.time.days(minutes)
        counted = self.time.case_days(days, task.moment("Start" if kind[0] == "S" else "Finish"))
        if counted != days:
            heading = "Lags lengthened by the days on which only some shops work, after"
            self.report.add(heading, task.text("Name"), job)
        return Lag(counted)
