"""Names the jobs, days and crews of a case as a planner would."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import groupby, starmap
from math import ceil

from .case import LAST_DAY, Case, Link
from .given_days import given_date, given_event
from .phrases import count, figure, link_words, listed, long_date, one_line, short_date
from .shop import WORKER_PARTS, Shop

LONGEST_DESCRIPTION = 60
MOST_NAMED = 6
MOST_SHARING = 12
MOST_CLOSED_DAYS = 10
# Dates further apart than this could be mistaken for each other without their years.
DAYS_WITHOUT_A_YEAR = 300


class Names:
    """A job is named by its code and description, and a day by its date.

    A case with no start date has no dates, so its days go by their numbers.
    """

    def __init__(self, case: Case) -> None:
        self.case = case
        self._dates: dict[int, datetime.date] = {}

    def job(self, code: str) -> str:
        """Anything that is not a job of the case, such as a set-up, keeps the name given."""
        job = self.case.job.get(code)
        return f"{code} {_shortened(job.description)}".strip() if job else code

    def event(self, code: str) -> str:
        description = _shortened(self.case.event[code].description)
        return f"{code} ({description})" if description else code

    def jobs(self, codes: Iterable[str], most: int = MOST_NAMED) -> str:
        return named_list(map(self.job, codes), most)

    def package(self, code: str) -> str:
        """As in `HV12 Hull valve (5 steps)`."""
        title = f"{code} {_shortened(package_description(self.case, code))}".strip()
        return f"{title} ({count(len(self.case.packages[code]), 'step')})"

    def whole_job(self, code: str) -> str:
        """Names the job's package, if it is one of several steps, and else the job."""
        is_step = code in self.case.job and len(self.case.steps_with(code)) > 1
        return self.package(self.case.job[code].package) if is_step else self.job(code)

    def whole_jobs(self, codes: Iterable[str], most: int = MOST_NAMED) -> str:
        return named_list(dict.fromkeys(map(self.whole_job, codes)), most)

    def set_aside(self, code: str) -> str:
        """Says that the planner has deferred this job, and why."""
        return f"{self.job(code)} is marked as deferred ({one_line(self.case.job[code].deferred)})"

    def condition(self, code: str) -> str:
        condition = self.case.condition.get(code)
        description = _shortened(condition.description) if condition else ""
        return f"{code} ({description})" if description else code

    def conditions(self, codes: Iterable[str], most: int = MOST_NAMED) -> str:
        return named_list(map(self.condition, codes), most)

    def link(self, link: Link) -> str:
        return link_words(link, self.job)

    def day(self, day: int) -> str:
        """As in `Thu 14 Jan`. A date has its year too wherever that could be in doubt."""
        when = self._date(day)
        return self.date(when) if when else f"day {day}"

    def date(self, when: datetime.date) -> str:
        first = self._first_date
        is_near = abs((when - first).days) <= DAYS_WITHOUT_A_YEAR
        is_plain = is_near and (when.year == first.year or when >= first)
        return short_date(when) if is_plain else long_date(when)

    def given(self, day: int) -> str:
        """The date as it was given, even if that is not a working day."""
        when = given_date(day)
        return self.date(when) if when and self._date(day) else self.day(day)

    def limit(self, day: int) -> str:
        """A day that the planner set, with its event if it has one: `Thu 28 Jan (Fast cruise)`."""
        if (event := self.case.event.get(given_event(day))) is None:
            return self.given(day)
        return f"{self.given(day)} ({_shortened(event.description) or event.code})"

    def full_day(self, day: int) -> str:
        when = self._date(day)
        return long_date(when) if when else f"day {day}"

    def numbered_day(self, day: int) -> str:
        """With its number too, for a day that the planner may have to find in a table."""
        return f"{self.day(day)} (day {day})" if self._date(day) else self.day(day)

    def span(self, first: int, last: int) -> str:
        return self.day(first) if first == last else f"{self.day(first)} to {self.day(last)}"

    def between(self, first: int, last: int) -> str:
        if first == last:
            return f"on {self.day(first)}"
        return f"between {self.day(first)} and {self.day(last)}"

    def during(self, days: Sequence[int]) -> str:
        """Ascending days, as in `from Mon 4 Jan to Wed 6 Jan and on Fri 8 Jan`."""
        runs = (
            [day for _, day in run]
            for _, run in groupby(enumerate(days), key=lambda pair: pair[1] - pair[0])
        )
        return listed(
            f"{'from' if len(run) > 1 else 'on'} {self.span(run[0], run[-1])}" for run in runs
        )

    def closed(self, days: Sequence[int]) -> str:
        """A shop's closed days. Many are cut short, as they come round every week."""
        more = len(days) - MOST_CLOSED_DAYS
        rest = f", and on {count(more, 'later day')}" * (more > 0)
        return f"{self.during(days[:MOST_CLOSED_DAYS])}{rest}"

    def overtime(self, days: Iterable[tuple[str, int]]) -> str:
        """As in `31G and 38A on Sun 10 Jan`. Shops with the same days are named together."""
        by_shop, by_days = defaultdict(list), defaultdict(list)
        for shop, day in days:
            by_shop[shop].append(day)
        for shop, own in by_shop.items():
            by_days[tuple(sorted(own))].append(shop)
        return "; ".join(f"{listed(shops)} {self.during(own)}" for own, shops in by_days.items())

    def lent(self, shop: Shop, days: range) -> str:
        """As in `is on the other boat, USS Pollywog, with 3 workers on Mon 4 Jan`; or nothing."""
        loans = [each for each in shop.loans if each.day in days and each.workers]
        if not loans:
            return ""
        boats, lent = dict.fromkeys(x.boat for x in loans), {x.day: shop.lent[x.day] for x in loans}
        most = f"{'up to ' * (len(set(lent.values())) > 1)}{count(max(lent.values()), 'worker')}"
        others = f"the other boat{'s' * (len(boats) > 1)}, {listed(boats)},"
        return f"is on {others} with {most} {self.between(min(lent), max(lent))}"

    def move(self, old: int, new: int) -> str:
        """As in `Thu 14 Jan → Mon 18 Jan (+4 days)`. With days off, it says working days."""
        calendar, days = self.case.calendar, new - old
        noun = "working day" if calendar.has_days_off else "day"
        was, now = (given_date(day) or self._date(day) for day in (old, new))
        # A date that is not worked has no day of its own, so the working dates passed are counted.
        if was and now:
            number = calendar.day_on_or_before if now > was else calendar.day_on_or_after
            days = number(now) - number(was)
            days, noun = (days, noun) if days or now == was else ((now - was).days, "calendar day")
        return f"{self.given(old)} → {self.given(new)} ({'+' * (days > 0)}{count(days, noun)})"

    def workers(self, workers: float, days: int = 1) -> str:
        return workers_words(workers, days, self.case.hours_per_day)

    def demands(self, crews: Iterable[tuple[str, float]]) -> str:
        """Lists jobs, set-ups and take-downs, each with the workers that it wants of one shop."""

        def demand(work: str, workers: float) -> str:
            job = self.case.job.get(work)
            return f"{self.job(work)} ({self.workers(workers, job.duration if job else 1)})"

        return named_list(starmap(demand, crews), MOST_SHARING)

    def crews(self, crews: Mapping[str, float], days: int = 1) -> str:
        return crew_words(crews, days, self.case.hours_per_day)

    @cached_property
    def _first_date(self) -> datetime.date:
        return self.case.calendar.date_of(1)

    def _date(self, day: int) -> datetime.date | None:
        # A schedule typed by hand may give any number, even one that no calendar reaches.
        if self.case.calendar.start_date is None or abs(day) > LAST_DAY:
            return None
        if day not in self._dates:
            self._dates[day] = self.case.calendar.date_of(day)
        return self._dates[day]


def package_description(case: Case, package: str) -> str:
    """The words before a colon, if all the steps share them. Else the first step's description."""
    descriptions = [case.job[step].description for step in case.packages[package]]
    heads = {text.rpartition(": ")[0] for text in descriptions}
    return (heads.pop() if len(heads) == 1 else "") or descriptions[0]


def named_list(names: Iterable[str], most: int = MOST_NAMED) -> str:
    """Lists the names, with semicolons between them if a comma or an `and` would be unclear."""
    names = list(names)
    shown, more = names[:most], len(names) - most
    if len(names) < 2 or not any("," in name or " and " in name for name in shown):
        return listed(names, most)
    parts = [*shown, f"{more:,} more"] if more > 0 else shown
    return f"{'; '.join(parts[:-1])}; and {parts[-1]}"


def crew_words(crews: Mapping[str, float], days: int, hours_per_day: float) -> str:
    """As in `31F, 2 workers; 31G, 3 man-hours`, for work of so many `days`."""
    return "; ".join(
        f"{shop}, {workers_words(workers, days, hours_per_day)}" for shop, workers in crews.items()
    )


def workers_words(workers: float, days: int, hours_per_day: float) -> str:
    """Whole workers are counted, and a share of a day is given in man-hours."""
    if workers == int(workers):
        return count(int(workers), "worker")
    hours = figure(man_hours(workers, hours_per_day), 2)
    return f"{hours} man-hour{'s' * (hours != '1')}{' a day' * (days > 1)}"


def man_hours(workers: float, hours_per_day: float) -> float:
    """A share was rounded down when it was booked, so this finds the roundest hours it may mean."""
    least, limit = workers * hours_per_day, (workers + 1 / WORKER_PARTS) * hours_per_day
    rounded_up = (ceil(round(least * parts, 6)) / parts for parts in (1, 4, 10, 100))
    return next((hours for hours in rounded_up if hours < limit - 1e-9), least)


def _shortened(description: str) -> str:
    text = one_line(description)
    if len(text) <= LONGEST_DESCRIPTION:
        return text.removesuffix(".")
    return f"{text[:LONGEST_DESCRIPTION].rsplit(' ', 1)[0].rstrip(',;.')}..."
