"""A Project file's moments and durations, as the days of a case."""

from bisect import bisect_left
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from math import ceil, floor

from ..domain.calendar import ONE_DAY, WEEKDAYS, Calendar
from ..domain.case import LAST_DAY, Case
from ..domain.day_sets import DaySet
from ..domain.shop import Shop
from ..domain.timing import Timing
from .file_calendars import WHOLE_DAY, FileCalendars, ProjectCalendar, Shifts, length_of
from .xml_document import Project, is_elapsed
from .xml_part import Part


def whole_days(days: float) -> int:
    return max(min(ceil(round(days, 6)), LAST_DAY), -LAST_DAY)


class WorkingTime:
    """Days are numbered by `calendar`, which may be a case's. Their hours are the file's own."""

    def __init__(self, project: Project, calendar: Calendar) -> None:
        self.project = project
        self.calendar = calendar
        self.calendars = FileCalendars(project)
        self.own = self.calendars.own
        self.usual = self.own.usual
        self.day_minutes = length_of(self.usual)
        # Where work never stops, a day runs from the hour at which the project began.
        began = project.moment("StartDate") if self.day_minutes == WHOLE_DAY else None
        self.offset = timedelta(minutes=_minute(began) if began else 0)
        self._closed: dict[ProjectCalendar, DaySet] = {}

    def position(self, moment: datetime) -> float:
        """The working days that have gone by at this moment: 0 as day 1 begins."""
        moment -= self.offset
        when, minute = moment.date(), _minute(moment)
        gone = self.calendar.day_on_or_after(when) - 1
        if not self.calendar.is_working(when):
            return gone
        shifts = self._shifts_on(when)
        worked = sum(min(max(minute - begins, 0), ends - begins) for begins, ends in shifts)
        return gone + worked / length_of(shifts)

    def first_day(self, part: Part, tag: str = "Start") -> int | None:
        """A start after the day's last shift belongs to the next day."""
        moment = part.moment(tag)
        return floor(self.position(moment)) + 1 if moment else None

    def last_day(self, part: Part, tag: str = "Finish") -> int | None:
        """A finish before the day's first shift belongs to the day before."""
        moment = part.moment(tag)
        return ceil(self.position(moment)) if moment else None

    def starts_late_in_day(self, task: Part) -> bool:
        moment = task.moment("Start")
        return bool(moment and self.position(moment) % 1)

    def is_before_work(self, moment: datetime) -> bool:
        return _minute(moment - self.offset) <= self.usual[0][0]

    def days(self, minutes: float, since: datetime | None = None) -> float:
        """Where some weekdays are shorter, it depends on the day that the work begins."""
        if since is None or len({*map(length_of, self.own.week.values())}) == 1:
            return minutes / self.day_minutes
        when, days = since.date(), 0
        while days < LAST_DAY:
            if self.calendar.is_working(when):
                if minutes <= (length := length_of(self._shifts_on(when))):
                    return days + minutes / length
                minutes, days = minutes - length, days + 1
            when += ONE_DAY
        return days

    def elapsed_days(self, minutes: float, after_finish: bool = False) -> int:
        """The fewest working days that span so long, on whichever weekday they begin.

        From a finish to a start, a night passes at no cost in working days.
        """
        week = [n for n, day in enumerate(WEEKDAYS) if day in self.calendar.workdays]
        worked = (self.usual[-1][1] - self.usual[0][0]) * after_finish

        def shortest_span(days: int) -> float:
            ends = (divmod(first + days + after_finish, len(week)) for first in range(len(week)))
            gaps = (
                7 * weeks + week[last] - day for (weeks, last), day in zip(ends, week, strict=True)
            )
            return min(gaps) * WHOLE_DAY - worked

        return bisect_left(range(-LAST_DAY, LAST_DAY), minutes, key=shortest_span) - LAST_DAY

    def whole_elapsed_days(self, minutes: float, after_finish: bool) -> int:
        """The dates that an elapsed lag holds a job back. A night after a finish costs none."""
        night = WHOLE_DAY - (self.usual[-1][1] - self.usual[0][0])
        return whole_days((minutes - max(night, 0) * after_finish) / WHOLE_DAY)

    def case_days(self, days: float, since: datetime | None) -> float:
        """So many days of the project's calendar, counted with those that only a resource works."""
        if since is None or not (days and self.calendars.has_extra_days):
            return days
        step, gone = (1 if days > 0 else -1), floor(self.position(since))
        counted, left = 0, min(abs(days), LAST_DAY)
        while left > 0 and counted < LAST_DAY:
            counted += 1
            left -= self.own.is_working(self.calendar.date_of(gone + step * counted + (step < 0)))
        return step * (counted + left)

    def has_other_hours(self, row: Part) -> bool:
        """Whether a task or a resource has longer or shorter days than the project."""
        week = self.calendars.of(row).week
        usual = (length_of(self.own.week.get(day, self.usual)) for day in week)
        return [*map(length_of, week.values())] != [*usual]

    def is_measured_by_dates(self, task: Part) -> bool:
        """Whether its duration counts other days or hours than its job's does."""
        crews, own = self.project.crews.get(task.uid, ()), self.calendars.of(task)
        if any(map(self.has_other_hours, (task, *crews))):
            return True
        if self.project.is_ours:
            return False
        return own.week != self.own.week or (not crews and self.calendars.has_extra_days)

    def closed_to(self, rows: Sequence[Part]) -> DaySet:
        """The days that any of these resources or tasks does not work."""
        closed = 0
        for row in rows:
            if (own := self.calendars.of(row)) not in self._closed:
                shop = self.calendars.with_calendar(Shop(code="", workforce=0), row, self.calendar)
                case = Case(days=1, jobs=(), shops=(shop,), calendar=self.calendar)
                self._closed[own] = case.closed_days[shop.code]
            closed |= self._closed[own]
        return closed

    def timing(self, task: Part, days: int = 1) -> Timing:
        """Where so many days of the task's work fall, by the calendars of its resources."""
        return Timing(days, self.closed_to(self.project.crews.get(task.uid, ())))

    def duration(self, task: Part) -> float:
        """In days of work, not rounded."""
        minutes, first, last = task.minutes("Duration"), self.first_day(task), self.last_day(task)
        if minutes is not None and is_elapsed(task):
            return max(self.elapsed_days(minutes), 1)
        if first is None or last is None:
            return self.days(minutes or 0, task.moment("Start"))
        if minutes is None or self.is_measured_by_dates(task):
            return max(self.timing(task).days_worked(first, last), 1)
        return self.days(minutes, task.moment("Start"))

    def _shifts_on(self, when: date) -> Shifts:
        return self.own.week.get(WEEKDAYS[when.weekday()], self.usual)


def _minute(moment: datetime) -> float:
    return 60 * moment.hour + moment.minute
