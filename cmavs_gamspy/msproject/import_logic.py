"""A Project file's links and dates, as they bind the tasks that become jobs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..domain.case import Link
from . import fields
from .import_report import ImportReport
from .working_time import WorkingTime, whole_days
from .xml_document import Part

TYPES = {str(number): name for name, number in fields.LINK_TYPES.items()}
PERCENTAGES = (19, 20, 51, 52)
ELAPSED_PERCENTAGES = (20, 52)
# Project's constraint types: whether each sets the earliest day, the latest, and of which end.
CONSTRAINTS = {
    2: (True, True, "S"),
    3: (True, True, "F"),
    4: (True, False, "S"),
    5: (False, True, "S"),
    6: (True, False, "F"),
    7: (False, True, "F"),
}
# A task's UID, which of its ends, and the days after it.
End = tuple[str, str, float]


class DateLimit(NamedTuple):
    """On a task's start (S), or on the morning after its finish (F)."""

    end: str
    day: int
    from_then: bool
    by_then: bool


def constraint_of(task: Part, time: WorkingTime) -> DateLimit | None:
    """A task that is scheduled by hand is held to its start."""
    if task.flag("Manual") or task.flag("ExternalTask"):
        day = time.first_day(task) or time.first_day(task, "ManualStart")
        return None if day is None else DateLimit("S", day, True, True)
    if (kind := int(task.number("ConstraintType"))) not in CONSTRAINTS:
        return None
    from_then, by_then, end = CONSTRAINTS[kind]
    day = (time.first_day if end == "S" else time.last_day)(task, "ConstraintDate")
    return None if day is None else DateLimit(end, day + (end == "F"), from_then, by_then)


def deadline_of(task: Part, time: WorkingTime) -> DateLimit | None:
    day = time.last_day(task, "Deadline")
    return None if day is None else DateLimit("F", day + 1, False, True)


class PlanLogic:
    """`codes` is by UID. A heading binds its tasks; milestones and inactive tasks pass things on.

    `limits` has, by UID, the dates that reach a job from rows that are not jobs.
    """

    def __init__(self, time: WorkingTime, codes: Mapping[str, str], report: ImportReport) -> None:
        self.time = time
        self.project = project = time.project
        self.tasks = project.tasks
        self.codes = codes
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
        lags: dict[tuple[str, str], float] = {}
        code = self.codes[uid]
        self.limits[uid] += [DateLimit("S", d, True, False) for d in self._heading_starts(uid)]
        for own_end, end in self._links_into(uid):
            for before, its_end, lag in self._ends_behind(end):
                if before in self.codes:
                    key = (self.codes[before], its_end + own_end)
                    lags[key] = max(lag, lags.get(key, lag))
                for day in self._fixed_days(before, its_end):
                    self.limits[uid].append(DateLimit(own_end, whole_days(day + lag), True, False))
        for (before, kind), lag in lags.items():
            if (days := whole_days(lag)) != round(lag, 6):
                item = f"{before} to {code} ({lag:.3g} to {days})"
                self.report.add("Lags rounded up to days", item, code)
            if before != code:
                yield Link(job=code, predecessor=before, type=kind, min_lag=days)

    def _heading_starts(self, uid: str) -> Iterator[int]:
        for heading in self.project.above[uid]:
            limit = constraint_of(self.tasks[heading], self.time)
            if limit and limit.from_then and limit.end == "S":
                yield limit.day

    def _fixed_days(self, uid: str, end: str) -> Iterator[int]:
        """The days before which a milestone, or a task of another plan, cannot be."""
        task = self.tasks[uid]
        if uid in self.codes or uid in self.project.headings or self.project.is_inactive(task):
            return
        if task.flag("ExternalTask") and end == "F":
            yield (self.time.last_day(task) or 0) + 1
        elif not self.project.step_of(task):
            limit = constraint_of(task, self.time)
            yield from [limit.day] if limit and limit.from_then else []
            yield from self._heading_starts(uid)

    def _pass_back(self, task: Part) -> None:
        """A date by which a heading or a milestone must be reached binds the work before it."""
        held = None if task.flag("Manual") else constraint_of(task, self.time)
        is_soft = task.custom_text(fields.SOFT_DEADLINE) in ("1", "true") and self.project.is_ours
        for limit in (held, None if is_soft else deadline_of(task, self.time)):
            if limit and limit.by_then and not task.flag("ExternalTask"):
                for uid, end, lag in self._ends_behind((task.uid, limit.end, 0)):
                    self.limits[uid].append(
                        DateLimit(end, limit.day - whole_days(lag), False, True)
                    )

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
        waiting, longest = [end], {end[:2]: end[2]}
        # A loop of milestones, which Project forbids, must not keep this going for ever.
        for _ in range(10 * len(self.tasks)):
            if not waiting:
                break
            yield (end := waiting.pop())
            uid, which, lag = end
            for other, its_end, more in self._stands_for(uid, which):
                if lag + more > longest.get((other, its_end), -float("inf")):
                    longest[other, its_end] = lag + more
                    waiting.append((other, its_end, lag + more))

    def _stands_for(self, uid: str, which: str) -> list[End]:
        task = self.tasks[uid]
        if uid in self.project.headings:
            inside = self.below[uid] if which == "F" else [self._outermost(uid, "S")]
            return [(each, which, 0) for each in inside if each]
        if uid in self.codes or self.project.step_of(task) or task.flag("ExternalTask"):
            return []
        return [end for _, end in self._links_into(uid)]

    def _outermost(self, heading: str, end: str) -> str | None:
        """The task that starts a heading, or that finishes it, in the plan as it came."""
        inside = [uid for uid in self.below[heading] if uid in self.codes] or self.below[heading]
        pick, tag = (min, "Start") if end == "S" else (max, "Finish")
        return pick(inside, key=lambda uid: self.tasks[uid].text(tag), default=None)

    def _lag(self, link: Part, kind: str, before: str, uid: str) -> float:
        lag, form = link.number("LinkLag"), link.number("LagFormat")
        task, job = self.tasks[before], self.codes.get(uid, "")
        minutes = lag / 10
        if lag and form in PERCENTAGES:
            self.report.add("Percentage lags turned into days, after", task.text("Name"), job)
            minutes = lag / 100 * (task.minutes("Duration") or 0)
        if lag and form in (*fields.ELAPSED, *ELAPSED_PERCENTAGES):
            heading = "Elapsed lags turned into working days that never cut them short, after"
            self.report.add(heading, task.text("Name"), job)
            return self.time.elapsed_days(minutes, after_finish=kind == "FS")
        return self.time.days(minutes)
