"""A Project file's calendar: its working days and hours, and its moments as day numbers."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from math import ceil, floor

from ..domain.calendar import ONE_DAY, WEEKDAYS, Calendar
from ..domain.case import LAST_DAY
from . import fields
from .xml_document import Part, Project, is_elapsed

# Project counts the days of the week from 1, Sunday. Day type 0 is an exception, in old files.
DAY_TYPES = dict(zip("2345671", WEEKDAYS, strict=True))
LONGEST_BREAK = 1000
WHOLE_DAY = 1440
# A day's spells of work, in minutes after midnight.
Shifts = tuple[tuple[float, float], ...]
STANDARD_DAY: Shifts = ((480, 720), (780, 1020))


def whole_days(days: float) -> int:
    return max(min(ceil(round(days, 6)), LAST_DAY), -LAST_DAY)


class ProjectCalendar:
    """One calendar of the file, with those that it is based on. `week` has only working days."""

    def __init__(self, project: Project, uid: str = "") -> None:
        calendars = {each.uid: each for each in project.parts("Calendars/Calendar")}
        self.chain: list[Part] = []
        uid = uid or project.text("CalendarUID") or next(iter(calendars), "")
        while calendar := calendars.pop(uid, None):
            self.chain.append(calendar)
            uid = calendar.text("BaseCalendarUID")
        plain = _plain_day(project)
        week: dict[str, Shifts] = dict.fromkeys(WEEKDAYS[:5], plain)
        self.holidays: set[date] = set()
        self.lost: list[tuple[str, str]] = []
        for calendar in reversed(self.chain):
            for day in calendar.parts("WeekDays/WeekDay"):
                if name := DAY_TYPES.get(day.text("DayType")):
                    week[name] = (tuple(_shifts(day)) or plain) if day.flag("DayWorking") else ()
            for exception in _exceptions(calendar):
                self._add_exception(exception)
            for special in calendar.parts("WorkWeeks/WorkWeek"):
                self.lost.append(("Not imported: special work weeks", special.text("Name")))
        working = {day: week[day] for day in WEEKDAYS if week.get(day)}
        self.week = working or dict.fromkeys(WEEKDAYS, plain)

    def starting(self, start: date) -> Calendar:
        return Calendar(
            start_date=start, workdays=tuple(self.week), holidays=frozenset(self.holidays)
        )

    def _add_exception(self, exception: Part) -> None:
        first, last = (exception.moment(f"TimePeriod/{tag}") for tag in ("FromDate", "ToDate"))
        if first is None or last is None:
            return
        name = f"{exception.text('Name')} {first.date()}".strip()
        length = (last.date() - first.date()).days
        daily = exception.number("Type", 1) in (1, 7) and exception.number("Period", 1) <= 1
        if length > LONGEST_BREAK or not (daily or length == 0):
            self.lost.append(
                ("Not imported: recurring exceptions; list days off as holidays", name)
            )
            return
        dates = {first.date() + ONE_DAY * n for n in range(length + 1)}
        if exception.flag("DayWorking"):
            self.lost.append(("Not imported: days with special working hours", name))
            self.holidays -= dates
        else:
            self.holidays |= dates


class WorkingTime:
    """Days are numbered by `calendar`, which may be a case's. Their hours are the file's own."""

    def __init__(self, project: Project, calendar: Calendar) -> None:
        self.project = project
        self.calendar = calendar
        self.own = ProjectCalendar(project)
        self.usual = Counter(self.own.week.values()).most_common(1)[0][0]
        self.day_minutes = _length(self.usual)
        # Where work never stops, a day runs from the hour at which the project began.
        began = project.moment("StartDate") if self.day_minutes == WHOLE_DAY else None
        self.offset = timedelta(minutes=_minute(began) if began else 0)
        self._other_weeks: dict[str, bool] = {}

    def position(self, moment: datetime) -> float:
        """The working days that have gone by at this moment: 0 as day 1 begins."""
        moment -= self.offset
        when, minute = moment.date(), _minute(moment)
        gone = self.calendar.day_on_or_after(when) - 1
        if not self.calendar.is_working(when):
            return gone
        shifts = self._shifts_on(when)
        worked = sum(min(max(minute - begins, 0), ends - begins) for begins, ends in shifts)
        return gone + worked / _length(shifts)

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

    def days(self, minutes: float, since: datetime | None = None) -> float:
        """Where some weekdays are shorter, it depends on the day that the work begins."""
        if since is None or len({*map(_length, self.own.week.values())}) == 1:
            return minutes / self.day_minutes
        when, days = since.date(), 0
        while days < LAST_DAY:
            if self.calendar.is_working(when):
                if minutes <= (length := _length(self._shifts_on(when))):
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

    def has_other_week(self, row: Part) -> bool:
        """Whether a task or a resource keeps other days or hours than the project."""
        if (uid := row.text("CalendarUID")) not in self._other_weeks:
            own = ProjectCalendar(self.project, uid)
            self._other_weeks[uid] = bool(own.chain) and own.week != self.own.week
        return self._other_weeks[uid]

    def duration(self, task: Part) -> float:
        """In working days, not rounded."""
        minutes, first, last = task.minutes("Duration"), self.first_day(task), self.last_day(task)
        if minutes is not None and is_elapsed(task):
            return max(self.elapsed_days(minutes), 1)
        if (minutes is None or self.has_other_week(task)) and None not in (first, last):
            return max((last or 0) - (first or 0) + 1, 1)
        return self.days(minutes or 0, task.moment("Start"))

    def _shifts_on(self, when: date) -> Shifts:
        return self.own.week.get(WEEKDAYS[when.weekday()], self.usual)


def _exceptions(calendar: Part) -> list[Part]:
    """Where a file has both forms, the old one spells out each date of a recurring exception."""
    old = [day for day in calendar.parts("WeekDays/WeekDay") if day.text("DayType") == "0"]
    return old or list(calendar.parts("Exceptions/Exception"))


def _plain_day(project: Project) -> Shifts:
    """For a working day whose hours the file does not give."""
    length = min(max(project.number("MinutesPerDay") or 60 * fields.HOURS_PER_DAY, 1), WHOLE_DAY)
    begins = _clock(project.text("DefaultStartTime"))
    begins = min(STANDARD_DAY[0][0] if begins is None else begins, WHOLE_DAY - length)
    standard = (begins, length) == (STANDARD_DAY[0][0], _length(STANDARD_DAY))
    return STANDARD_DAY if standard else ((begins, begins + length),)


def _shifts(day: Part) -> Iterator[tuple[float, float]]:
    times = day.parts("WorkingTimes/WorkingTime")
    spells = [(_clock(each.text("FromTime")), _clock(each.text("ToTime"))) for each in times]
    for begins, ends in sorted((a, b) for a, b in spells if a is not None and b is not None):
        yield begins, ends if ends > begins else ends + WHOLE_DAY


def _clock(text: str) -> float | None:
    found = re.match(r"([01]?\d|2[0-4]):([0-5]\d)", text)
    return 60 * int(found[1]) + int(found[2]) if found else None


def _minute(moment: datetime) -> float:
    return 60 * moment.hour + moment.minute


def _length(shifts: Shifts) -> float:
    return sum(ends - begins for begins, ends in shifts)
