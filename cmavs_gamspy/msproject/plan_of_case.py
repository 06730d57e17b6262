"""A Project file in the codes and days of a known case."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

from ..domain.case import LAST_DAY, Case, State, code_key, timing_of
from ..domain.case_variants import as_worked
from ..domain.errors import input_error
from ..domain.given_days import GivenDay
from ..domain.phrases import listed
from ..domain.record import Hold
from ..domain.timing import Timing
from ..tables.parse_context import ParseContext, quoted
from .import_case import first_date
from .names import TaskMatches
from .splits import SplitReader
from .working_time import WorkingTime, whole_days
from .xml_document import Project, has_begun, is_finished
from .xml_part import Part


class TaskDays(NamedTuple):
    """A task has `work` days of work, from day `first` to day `last`."""

    first: int
    last: int
    work: int


class PlanOfCase:
    """A Project file, in the codes and days of a case."""

    def __init__(self, project: Project, case: Case) -> None:
        self.project = project
        self.case = case
        start = case.calendar.start_date or first_date(project)
        self.time = WorkingTime(project, replace(case.calendar, start_date=start))
        self.matches = TaskMatches(project, case)
        self.status_day = self.time.last_day(project, "StatusDate")
        self._holds: dict[str, tuple[Hold, ...]] = {}

    @cached_property
    def own_time(self) -> WorkingTime:
        """Numbers the days by the file's own calendar, which the case may have left behind."""
        calendar = replace(self.time.calendars.days, start_date=self.time.calendar.date_of(1))
        return WorkingTime(self.project, calendar)

    def own_timing(self, task: Part) -> Timing:
        return Timing(1, self.own_time.closed_to([task, *self.project.crews.get(task.uid, ())]))

    @cached_property
    def _own_first_open_day(self) -> int:
        return (self.own_time.last_day(self.project, "StatusDate") or 0) + 1

    @cached_property
    def day_after_status(self) -> int | None:
        """Our own status date is a working day, and the days off that followed it are past too."""
        if self.status_day is None:
            return None
        if not self.project.is_ours:
            return self.status_day + 1
        when = self.own_time.calendar.date_of(self._own_first_open_day)
        return self.time.calendar.day_on_or_after(when)

    def holds(self, task: Part) -> tuple[Hold, ...]:
        if not has_begun(task):
            return ()
        if task.uid not in self._holds:
            reader = SplitReader(self.time, self.own_time, self.own_timing(task))
            found, start = reader.holds(task, self.status_day), self.start(task)
            if self.is_on_day_off(task, "Start"):
                # Its start counts as the next working day, and a stop on that date must too.
                dated = self.as_dated(start, task, "Start")
                found = tuple(replace(x, stop=dated) if x.stop == start - 1 else x for x in found)
            self._holds[task.uid] = tuple(x for x in found if start <= x.stop < x.until)
        return self._holds[task.uid]

    def dates_left(self, task: Part) -> list[date]:
        """The task's dates of work after the status date, by the file's own calendars."""
        own, timing, first = self.own_time, self.own_timing(task), self._own_first_open_day
        for hold in self.holds(task)[-1:]:
            first = max(first, own.calendar.day_on_or_after(self.time.calendar.date_of(hold.until)))
        days = range(first, min((own.last_day(task) or 0) + 1, first + LAST_DAY))
        return [own.calendar.date_of(day) for day in days if timing.days_worked(day, day)]

    def planned_dates(self, task: Part, work: int) -> list[date]:
        """The dates of a task's days of work, by the file's own calendars.

        There are none if its finish does not agree with them, as that of a split task does not.
        """
        own, first = self.own_time, self.own_time.first_day(task)
        if first is None or own.starts_late_in_day(task):
            return []
        days = replace(self.own_timing(task), duration=work).work_days(first)
        fits = (days[0], days[-1]) == (first, own.last_day(task))
        return [own.calendar.date_of(day) for day in days] if fits else []

    def start(self, task: Part) -> int:
        first = self.time.first_day(task)
        if first is None and not self.project.is_ours and not has_begun(task):
            return 1
        if first is None:
            raise input_error(task.place, f"{quoted(task.text('Name'))} has no start. Give it one.")
        return first

    def timing(self, job: str, start: int | None = None, days: int = 1) -> Timing:
        """Where so many days of the job's work fall. A reported `start` counts as worked."""
        found = replace(self.case.job[job], duration=days)
        return timing_of(
            self.case, found if start is None else as_worked(self.case, found, start, None, days)
        )

    def days(self, task: Part, job: str | None = None) -> TaskDays:
        """Parts of days are rounded up, as in an imported case. Work begun has its own dates."""
        first, last = self.start(task), self.time.last_day(task)
        work = max(whole_days(self.time.duration(task)), 1)
        if last is None or not has_begun(task) or self.time.starts_late_in_day(task):
            timing = self.timing(job, days=work) if job else Timing(work)
            return TaskDays(first, timing.finish(first), work)
        if job is None:
            last = max(min(last, first + LAST_DAY - 1), first)
            return TaskDays(first, last, last - first + 1)
        held = replace(self.case.job[job], holds=self.holds(task))
        if is_finished(task):
            first, last = self.as_dated(min(first, last), task, "Start"), self.as_dated(last, task)
            work = as_worked(self.case, held, first, last).duration
        else:
            if first > (self.status_day or first) and self.is_on_day_off(task, "Start"):
                first -= 1
            first, last = self.as_dated(first, task, "Start"), max(last, first)
            timing = timing_of(self.case, as_worked(self.case, held, first, None, 1))
            work = timing.days_worked(first, last)
        return TaskDays(first, last, min(work, LAST_DAY))

    def span(self, task: Part) -> range:
        """The days of a task that does not pause, such as a condition's."""
        days = self.days(task)
        return range(days.first, days.last + 1)

    def is_on_day_off(self, task: Part, tag: str) -> bool:
        moment = task.moment(tag)
        return bool(moment and not self.time.calendar.is_working(moment.date()))

    def as_dated(self, day: int, task: Part, tag: str = "Finish") -> int:
        """Work that was done on a date that is no day of the case keeps that date."""
        moment = task.moment(tag)
        ends_before_work = "Finish" in tag and moment and self.time.is_before_work(moment)
        if moment is None or ends_before_work or not self.is_on_day_off(task, tag):
            return day
        return GivenDay(day, moment.date())

    def steps(self) -> Iterator[tuple[str, State, Part]]:
        """The tasks of conditions."""
        codes = {code_key(code): code for code in self.case.condition}
        for task in self.project.work:
            if (step := self.project.step_of(task)) and (code := codes.get(code_key(step[0]))):
                yield code, State(step[1]), task


def note_unknown(tasks: list[Part], context: ParseContext) -> None:
    if tasks:
        names = listed(quoted(task.text("Name")) for task in tasks)
        context.note(tasks[0].place, f"not read, as the case has no such job: {names}.")
