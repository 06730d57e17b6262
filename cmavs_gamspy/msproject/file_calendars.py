"""The calendars of a Project file, and the days and shop calendars that they give a case."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date, timedelta
from functools import cached_property

from ..domain.calendar import WEEKDAYS, Calendar
from ..domain.case import MOST_DAYS
from ..domain.shop import Shop
from . import fields
from .dated_days import date_runs, dates_from
from .recurrence import recurring_dates, recurs
from .shop_calendars import opening_of, weekday_of
from .xml_document import Project
from .xml_part import Part

# Project counts the days of the week from 1, Sunday. Day type 0 is an exception, in old files.
DAY_TYPES = dict(zip("2345671", WEEKDAYS, strict=True))
LONGEST_BREAK = 1000
# An exception recurs for as long as the longest case lasts on a five-day week.
RECURS_FOR = timedelta(days=1500)
WHOLE_DAY = 1440
# A day's spells of work, in minutes after midnight.
Shifts = tuple[tuple[float, float], ...]
STANDARD_DAY: Shifts = ((480, 720), (780, 1020))
SPECIAL_HOURS = "Not imported: the hours of days with special working hours"
UNREADABLE = "Not imported: exceptions that last for years, or whose pattern cannot be read"


class ProjectCalendar:
    """One calendar of the file, with those that it is based on. `week` has only working days.

    `exceptions` says whether each of its dates is worked. `rests` are the weekdays off, and
    `own_dates` the exceptions, that it does not get from the project's calendar. `lost` has the
    heading and the name of all that no case can hold.
    """

    def __init__(self, project: Project, uid: str = "") -> None:
        self.project = project
        self.chain = _chain(project, uid)
        inherited = {each.uid for each in _chain(project, "")}
        plain = _plain_day(project)
        week: dict[str, Shifts] = dict.fromkeys(WEEKDAYS[:5], plain)
        self.exceptions: dict[date, bool] = {}
        self.rests: set[str] = set()
        self.own_dates: set[date] = set()
        self.lost: list[tuple[str, str]] = []
        for calendar in reversed(self.chain):
            days = dict(_weekdays(calendar, plain))
            week |= days
            self.exceptions |= (dates := dict(self._dates(calendar, week)))
            if calendar.uid not in inherited:
                self.own_dates |= dates.keys()
                self.rests = {day for day in self.rests | days.keys() if not week[day]}
        self.week = {day: week[day] for day in WEEKDAYS if week.get(day)}
        if not (self.week or uid):
            self.week = dict.fromkeys(WEEKDAYS, plain)
        self.usual = Counter(self.week.values() or [plain]).most_common(1)[0][0]

    def is_working(self, when: date) -> bool:
        return self.exceptions.get(when, weekday_of(when) in self.week)

    def starting(self, start: date) -> Calendar:
        holidays = frozenset(when for when, worked in self.exceptions.items() if not worked)
        return Calendar(start_date=start, workdays=tuple(self.week), holidays=holidays)

    def _dates(self, calendar: Part, week: dict[str, Shifts]) -> Iterator[tuple[date, bool]]:
        """A special work week comes first, because an exception outranks it."""
        hours = {*week.values(), _plain_day(self.project)}
        for special in calendar.parts("WorkWeeks/WorkWeek"):
            days = dict(_weekdays(special, _plain_day(self.project)))
            if not hours.issuperset(filter(None, days.values())):
                self.lost.append((SPECIAL_HOURS, special.text("Name")))
            for when in self._dates_of(special):
                if (day := weekday_of(when)) in days and bool(days[day]) != bool(week.get(day)):
                    yield when, bool(days[day])
        for exception in _exceptions(calendar):
            dates, worked = self._dates_of(exception), exception.flag("DayWorking")
            if dates and worked and (shifts := tuple(_shifts(exception))) and shifts not in hours:
                self.lost.append((SPECIAL_HOURS, f"{exception.text('Name')} {dates[0]}".strip()))
            yield from ((when, worked) for when in dates)

    def _dates_of(self, exception: Part) -> list[date]:
        begins, ends = (exception.moment(f"TimePeriod/{tag}") for tag in ("FromDate", "ToDate"))
        if begins is None or ends is None:
            return []
        first, last = begins.date(), ends.date()
        if first < last and recurs(exception):
            start = self.project.earliest_date or first
            dates = recurring_dates(exception, first, min(last, start + RECURS_FOR))
            if dates is not None:
                return [when for when in dates if when >= start]
        elif (last - first).days <= LONGEST_BREAK:
            return list(dates_from(first, last))
        self.lost.append((UNREADABLE, f"{exception.text('Name')} {first}".strip()))
        return []


class FileCalendars:
    """`own` is the project's calendar."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.own = ProjectCalendar(project)
        self._by_uid = {each.uid: self.own for each in self.own.chain[:1]}

    def of(self, row: Part) -> ProjectCalendar:
        """The calendar of a task or a resource, which is the project's if it has none."""
        if (uid := row.text("CalendarUID")) not in self._by_uid:
            found = ProjectCalendar(self.project, uid) if uid else self.own
            self._by_uid[uid] = found if found.chain else self.own
        return self._by_uid[uid]

    @cached_property
    def days(self) -> Calendar:
        """The dates on which anyone may work. In our own file, the project's calendar has them."""
        start = self.project.earliest_date
        found = replace(self.own.starting(date.min), start_date=start)
        if self.project.is_ours or start is None:
            return found
        crews = {self.of(row) for rows in self.project.crews.values() for row in rows}
        finishes = filter(None, (task.moment("Finish") for task in self.project.work))
        end = max((moment.date() for moment in finishes), default=date.max)
        overtime = {
            when
            for each in crews
            for when, worked in each.exceptions.items()
            if worked and start <= when <= end
        }
        week = {*found.workdays, *map(weekday_of, overtime)}.union(*(each.week for each in crews))
        return Calendar(
            start_date=start,
            workdays=tuple(day for day in WEEKDAYS if day in week),
            holidays=frozenset(
                when for when in found.holidays if not any(x.is_working(when) for x in crews)
            ),
        )

    @cached_property
    def has_extra_days(self) -> bool:
        """Whether a resource works on a day on which the project does not."""
        own = self.own.starting(date.min)
        return (self.days.workdays, self.days.holidays) != (own.workdays, own.holidays)

    def with_calendar(self, shop: Shop, row: Part, calendar: Calendar) -> Shop:
        """Gives the shop the week and exceptions of a resource or a task. `calendar` has its days.

        A day on which nobody in the file works closes no shop: it is a difference of the calendar.
        """
        own, days = self.of(row), self.days
        rests = {day for day in days.workdays if day not in own.week}
        if self.project.is_ours:
            rests |= own.rests
        elif rests:
            rests = set(WEEKDAYS) - own.week.keys()
        week = tuple(day for day in WEEKDAYS if day not in rests)
        first, last = calendar.start_date or date.min, calendar.date_of(MOST_DAYS)
        dates = {when: on for when, on in own.exceptions.items() if first <= when <= last}
        typed = own.own_dates
        if not week:
            # A shop's week needs a day, so one that works only on given dates gets closures.
            week = WEEKDAYS
            dates = dict.fromkeys(dates_from(calendar.date_of(1), last), False) | dates
            typed = set(dates)
        unusual = {
            when
            for when, worked in dates.items()
            if days.is_working(when) and worked != (weekday_of(when) in week)
        }
        # A closure keeps the dates that were typed, days off among them.
        kept = unusual | {when for when in typed if dates.get(when) is False}
        openings = (
            opening_of(*run, calendar)
            for run in date_runs({when: dates[when] for when in kept})
            if not unusual.isdisjoint(dates_from(run.first, run.last))
        )
        return replace(shop, workdays=week, openings=tuple(x for x in openings if x.to_day >= 1))

    def work_on_days_off(self, row: Part) -> list[str | date]:
        """The weekdays and dates that a resource works, though they are not days of the case."""
        own, start = self.of(row), self.project.earliest_date or date.min
        worked = (when for when, on in sorted(own.exceptions.items()) if on and when >= start)
        return [
            *(day for day in own.week if day not in self.days.workdays),
            *(when for when in worked if not self.days.is_working(when)),
        ]


def length_of(shifts: Shifts) -> float:
    return sum(ends - begins for begins, ends in shifts)


def _chain(project: Project, uid: str) -> list[Part]:
    """This calendar, or else the project's, and then those that it is based on."""
    calendars = {each.uid: each for each in project.parts("Calendars/Calendar")}
    chain, uid = [], uid or project.text("CalendarUID") or next(iter(calendars), "")
    while calendar := calendars.pop(uid, None):
        chain.append(calendar)
        uid = calendar.text("BaseCalendarUID")
    return chain


def _weekdays(week: Part, plain: Shifts) -> Iterable[tuple[str, Shifts]]:
    for day in (*week.parts("WeekDays/WeekDay"), *week.parts("WeekDay")):
        if name := DAY_TYPES.get(day.text("DayType")):
            yield name, (tuple(_shifts(day)) or plain) if day.flag("DayWorking") else ()


def _exceptions(calendar: Part) -> list[Part]:
    """Where a file has both forms, the old one spells out each date of a recurring exception."""
    old = [day for day in calendar.parts("WeekDays/WeekDay") if day.text("DayType") == "0"]
    return old or list(calendar.parts("Exceptions/Exception"))


def _plain_day(project: Project) -> Shifts:
    """For a working day whose hours the file does not give."""
    length = min(max(project.number("MinutesPerDay") or 60 * fields.HOURS_PER_DAY, 1), WHOLE_DAY)
    begins = _clock(project.text("DefaultStartTime"))
    begins = min(STANDARD_DAY[0][0] if begins is None else begins, WHOLE_DAY - length)
    standard = (begins, length) == (STANDARD_DAY[0][0], length_of(STANDARD_DAY))
    return STANDARD_DAY if standard else ((begins, begins + length),)


def _shifts(day: Part) -> Iterator[tuple[float, float]]:
    times = day.parts("WorkingTimes/WorkingTime")
    spells = [(_clock(each.text("FromTime")), _clock(each.text("ToTime"))) for each in times]
    for begins, ends in sorted((a, b) for a, b in spells if a is not None and b is not None):
        yield begins, ends if ends > begins else ends + WHOLE_DAY


def _clock(text: str) -> float | None:
    found = re.match(r"([01]?\d|2[0-4]):([0-5]\d)", text)
    return 60 * int(found[1]) + int(found[2]) if found else None
