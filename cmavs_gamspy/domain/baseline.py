"""The baseline: the plan that progress is measured against. It is kept as dates."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date

from .calendar import Calendar
from .case import Case, Job
from .given_days import own_date
from .schedule import closing_day
from .timeline import Timeline


@dataclass(frozen=True)
class BaselineJob:
    """`dates` are those of its work, in order, and `hours` its man-hours by shop."""

    dates: tuple[date, ...]
    hours: Mapping[str, float]

    @property
    def start(self) -> date:
        return self.dates[0]

    @property
    def finish(self) -> date:
        return self.dates[-1]

    def share_by(self, when: date) -> float:
        return sum(each <= when for each in self.dates) / len(self.dates)


@dataclass(frozen=True)
class Baseline:
    """Unless it `is_kept`, it is only the plan before, which a new plan before arrival replaces."""

    jobs: Mapping[str, BaselineJob] = field(default_factory=dict)
    events: Mapping[str, date] = field(default_factory=dict)
    finish: date | None = None
    is_kept: bool = False

    @property
    def spans(self) -> dict[str, tuple[date, date]]:
        return {code: (job.start, job.finish) for code, job in self.jobs.items()}

    def redated(self, old: Calendar, new: Calendar) -> "Baseline":
        """Keeps the day numbers, for a plan whose dates were only picked."""

        def moved(when: date) -> date:
            return new.date_of(old.day_on_or_after(when))

        return replace(
            self,
            jobs={
                code: replace(job, dates=tuple(map(moved, job.dates)))
                for code, job in self.jobs.items()
            },
            events={code: moved(when) for code, when in self.events.items()},
            finish=self.finish and moved(self.finish),
        )


def job_hours(case: Case, job: Job, estimate: int | None = None) -> dict[str, float]:
    """Its man-hours by shop, at the `estimate` if that is not the duration that it has here."""
    hours = (estimate or job.duration) * case.hours_per_day
    return {shop: round(workers * hours, 6) for shop, workers in job.crews.items() if workers}


def event_dates(case: Case) -> dict[str, date]:
    return {each.code: own_date(each.day, case.calendar) for each in case.events}


def finish_date(plan: Timeline) -> date | None:
    closing = closing_day(plan.case, plan.schedule)
    ends = [plan.dates_of(bar)[1] for bar in plan.jobs] + [plan.date(closing)] * bool(closing)
    return max(ends, default=None)


def baseline_of(plan: Timeline, estimates: Mapping[str, int]) -> Baseline:
    """`estimates` are the durations on file, where the plan has others."""
    jobs = {
        code: BaselineJob(plan.work_dates(bar), job_hours(plan.case, bar.job, estimates.get(code)))
        for code, bar in plan.job.items()
    }
    return Baseline(jobs, event_dates(plan.case), finish_date(plan))
