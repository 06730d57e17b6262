"""How far along an availability is, against its baseline."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from math import fsum
from typing import NamedTuple

from .baseline import Baseline, event_dates, finish_date, job_hours
from .calendar import ONE_DAY
from .given_days import given_event
from .record import JobState
from .timeline import JobBar, Timeline
from .written import WrittenFiles

HOUR_PLACES = 2


class Hours(NamedTuple):
    """Man-hours. `assumed` is the part of `earned` that no report covers."""

    total: float = 0
    planned: float = 0
    earned: float = 0
    assumed: float = 0

    @property
    def percent_complete(self) -> float:
        return round(100 * self.earned / self.total, 2) if self.total else 0


class CurvePoint(NamedTuple):
    """Man-hours up to the end of a date. After the status date, `earned` is a forecast."""

    when: date
    planned: float
    earned: float


class EventStatus(NamedTuple):
    """`work_ends` is the last finish of the jobs that must finish by the event, if any do."""

    code: str
    when: date
    baseline: date | None
    work_ends: date | None
    work_ended_in_baseline: date | None


@dataclass(frozen=True)
class StatusSheet:
    """`estimates` are the durations on file, where the plan has others."""

    plan: Timeline
    baseline: Baseline
    estimates: Mapping[str, int] = field(default_factory=dict)
    floats: Mapping[str, int] = field(default_factory=dict)
    written: WrittenFiles | None = field(default=None, compare=False)
    may_have_more_float: frozenset[str] = frozenset()

    @property
    def status_day(self) -> int:
        return self.plan.schedule.open_from - 1

    @property
    def total_hours(self) -> float:
        return self.hours.total

    @property
    def planned_hours(self) -> float:
        return self.hours.planned

    @property
    def earned_hours(self) -> float:
        return self.hours.earned

    @property
    def percent_complete(self) -> float:
        return self.hours.percent_complete

    @cached_property
    def hours(self) -> Hours:
        return _sum(each for _, each in self._shares())

    @cached_property
    def hours_by_shop(self) -> dict[str, Hours]:
        shares: dict[str, list[Hours]] = {shop: [] for shop in self.plan.case.shop}
        for shop, each in self._shares():
            shares.setdefault(shop, []).append(each)
        return {shop: _sum(parts) for shop, parts in shares.items() if parts}

    @property
    def cancelled_hours(self) -> float:
        """The part of the planned hours that is of jobs which the case no longer has."""
        gone = (job for code, job in self.baseline.jobs.items() if code not in self.plan.case.job)
        return fsum(fsum(x.hours.values()) * x.share_by(self.last_past_date) for x in gone)

    @cached_property
    def last_past_date(self) -> date:
        """The days off that follow the status date are past too."""
        return self.plan.date(self.status_day + 1) - ONE_DAY if self.status_day else date.min

    @property
    def forecast_finish(self) -> date | None:
        return finish_date(self.plan)

    @cached_property
    def curve(self) -> list[CurvePoint]:
        """A point for each date, from the first to the last of either plan."""
        planned, earned = defaultdict[date, float](float), defaultdict[date, float](float)
        for job in self.baseline.jobs.values():
            for when in job.dates:
                planned[when] += fsum(job.hours.values()) / len(job.dates)
        for bar in self.plan.jobs:
            for day in bar.work_days:
                earned[self.plan.date(day)] += fsum(self.hours_of(bar).values()) / bar.job.duration
        dates = [*planned, *earned, self.plan.date(1), self.plan.date(self.plan.case.days)]
        first, points, so_far = min(dates), [], (0.0, 0.0)
        for after in range((max(dates) - first).days + 1):
            when = first + timedelta(after)
            so_far = so_far[0] + planned[when], so_far[1] + earned[when]
            points.append(CurvePoint(when, *(round(each, HOUR_PLACES) for each in so_far)))
        return points

    @cached_property
    def events(self) -> list[EventStatus]:
        due = defaultdict(list)
        for job in self.plan.case.jobs:
            due[given_event(job.finish_by)].append(job.code)
        bars, was = self.plan.job, self.baseline.jobs
        return [
            EventStatus(
                code,
                when,
                self.baseline.events.get(code),
                max((self.plan.dates_of(bars[j])[1] for j in due[code] if j in bars), default=None),
                max((was[job].finish for job in due[code] if job in was), default=None),
            )
            for code, when in sorted(event_dates(self.plan.case).items(), key=lambda pair: pair[1])
        ]

    @cached_property
    def late_starts(self) -> list[str]:
        """The jobs that the baseline has as started by now, and that have not begun."""
        due = (code for code, job in self.baseline.jobs.items() if job.start <= self.last_past_date)
        return self._by_priority(job for job in due if self.state_of(job) == JobState.NOT_STARTED)

    @cached_property
    def late_finishes(self) -> list[str]:
        """The jobs that the baseline has as finished by now, and that are not."""
        due = (
            code for code, job in self.baseline.jobs.items() if job.finish <= self.last_past_date
        )
        return self._by_priority(job for job in due if self.state_of(job) != JobState.FINISHED)

    @property
    def critical(self) -> list[str]:
        return [bar.job.code for bar in self.plan.jobs if self.floats.get(bar.job.code) == 0]

    def bars_in(self, state: JobState) -> list[JobBar]:
        return [bar for bar in self.plan.jobs if bar.state == state]

    def state_of(self, job: str) -> JobState:
        return self.plan.job[job].state if job in self.plan.job else JobState.NOT_STARTED

    def hours_of(self, bar: JobBar) -> dict[str, float]:
        return job_hours(self.plan.case, bar.job, self.estimates.get(bar.job.code))

    def _by_priority(self, jobs: Iterable[str]) -> list[str]:
        """A job that has left the case is no longer anyone's work."""
        known = self.plan.case.job
        return sorted(
            (job for job in jobs if job in known),
            key=lambda job: (known[job].priority, self.baseline.jobs[job].start),
        )

    def _shares(self) -> Iterator[tuple[str, Hours]]:
        for bar in self.plan.jobs:
            done, assumed = (n / bar.job.duration for n in (bar.days_done, len(bar.assumed_days)))
            for shop, hours in self.hours_of(bar).items():
                yield shop, Hours(total=hours, earned=hours * done, assumed=hours * assumed)
        for job in self.baseline.jobs.values():
            for shop, hours in job.hours.items():
                yield shop, Hours(planned=hours * job.share_by(self.last_past_date))


def _sum(parts: Iterable[Hours]) -> Hours:
    return Hours(*(round(fsum(column), HOUR_PLACES) for column in zip(*parts, strict=True)))
