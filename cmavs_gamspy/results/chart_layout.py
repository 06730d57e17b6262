"""Where each mark of a plan's chart goes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from ..domain.case import Case, Job, State, closed_to, timing_of
from ..domain.day_sets import DaySet
from ..domain.given_days import own_date
from ..domain.names import Names, package_description
from ..domain.phrases import listed
from ..domain.record import Basis
from ..domain.shop import Shop
from ..domain.timeline import ConditionBar, JobBar, Timeline
from ..domain.timing import Timing
from .date_axis import DateAxis, Run, paused_days, runs_of_columns, runs_of_values
from .wording.status import state_words

MOST_PAUSES_NAMED = 4
Dates = tuple[date, date]


class Milestone(NamedTuple):
    """The `column` is outside the axis if the event is before or after the availability."""

    code: str
    description: str
    when: str
    column: int


class Shading(NamedTuple):
    """The columns on which a row's work can be done, and a CSS gradient that shades the others."""

    open_columns: list[int]
    gradient: str


@dataclass(frozen=True)
class JobRow:
    """`shading` is a position in `ChartLayout.shadings`, and `package` spans all of its steps.

    `due` and `finish_by` are the columns at whose end they fall.
    """

    bar: JobBar
    when: str
    shading: int
    span: Run
    pieces: list[Run]
    overtime: list[Run]
    reported: list[Run]
    assumed: list[Run]
    holds: list[Run]
    float_days: int | None
    float_line: Run | None
    baseline: Run | None
    package: Run | None
    due: int | None
    finish_by: int | None


@dataclass(frozen=True)
class ShopRow:
    """A run of `loads` has (workers at work, workforce), and a run of `workforce` the latter."""

    shop: Shop
    shading: int
    loads: list[Run]
    workforce: list[Run]
    overtime: list[Run]
    top: float
    percent_used: int
    full_days: int


class ChartLayout:
    def __init__(
        self, plan: Timeline, floats: Mapping[str, int], baseline: Mapping[str, Dates]
    ) -> None:
        self.plan, self.case, self.names = plan, plan.case, Names(plan.case)
        self.axis = axis = DateAxis(plan.case)
        self._floats, self._baseline = floats, baseline
        self._overtime = {shop: axis.overtime_columns(shop) for shop in self.case.shop}
        self.steps = step_words(plan)
        # Rows that have the same closed days share one shading. The first has only the days off.
        self.shadings: list[Shading] = []
        self._shading_numbers: dict[DaySet, int] = {}
        self._shading({})
        self.jobs = {bar.job.code: self._job_row(bar) for bar in plan.jobs}
        self.shops = [self._shop_row(shop) for shop in self.case.shops]
        self.events = [
            Milestone(each.code, each.description, self.names.date(when), axis.column_of(when))
            for each, when in axis.events()
        ]
        today = plan.schedule.open_from
        self.past_columns = axis.column(today - 1) if today > 1 else 0

    def when(self, run: Run) -> str:
        first, last = (self.axis.dates[n - 1] for n in (run.first, run.first + run.length - 1))
        return self._dates_words(first, last)

    def condition_span(self, bar: ConditionBar) -> Run:
        """A condition stays active over the days off on either side of an active day."""
        first, last = self.axis.span(self.plan, bar)
        if bar.state == State.ACTIVE:
            first = self.axis.column(bar.start - 1) + 1
            last = self.axis.column(bar.finish + 1) - 1
        return self.axis.between(first, last) or Run(1, 0)

    def _dates_words(self, first: date, last: date) -> str:
        return " to ".join(map(self.names.date, dict.fromkeys((first, last))))

    def _shading(self, crews: Mapping[str, float]) -> int:
        if (closed := closed_to(self.case, crews)) not in self._shading_numbers:
            self._shading_numbers[closed] = len(self.shadings)
            columns = self.axis.open_columns(crews)
            self.shadings.append(Shading(columns, _gradient(columns, self.axis.columns)))
        return self._shading_numbers[closed]

    def label(self, job: Job) -> str:
        """A step's own words come first, because a long label is cut off at its end."""
        title, _, own = job.description.rpartition(": ")
        is_shared = job.code in self.steps and title == package_description(self.case, job.package)
        return f"{own} ({title})" if title and is_shared else job.description

    def _job_row(self, bar: JobBar) -> JobRow:
        job, axis, plan = bar.job, self.axis, self.plan
        first, last = axis.span(plan, bar)
        worked, dates = axis.work_columns(plan, bar), plan.dates_of(bar)
        shops = [shop for shop, workers in job.crews.items() if workers]
        overtime = runs_of_columns(n for n in worked if any(n in self._overtime[s] for s in shops))
        # Float counts days of work, so its line passes over the days on which the job would pause.
        room = self._floats.get(job.code, 0)
        last_finish = Timing(room, timing_of(self.case, job).closed).finish(bar.finish + 1)
        was = self._baseline.get(job.code, dates)
        words = [self._dates_words(*dates)]
        words += [state_words(bar)] * bool(bar.days_done)
        held = {day for hold in job.holds for day in hold.days}
        pauses = self._runs(day for day in paused_days(bar) if day not in held)
        spans = (
            axis.between(axis.column(x.days[0]), axis.column(x.days[-1]))
            for x in job.holds
            if x.days
        )
        holds = list(filter(None, spans))
        for label, runs in (("on hold", holds), ("paused", pauses), ("overtime", overtime)):
            words += [f"{label} {listed(map(self.when, runs), MOST_PAUSES_NAMED)}"] * bool(runs)
        return JobRow(
            bar=bar,
            when="; ".join(words),
            shading=self._shading(job.crews),
            span=axis.between(first, last) or Run(1, 0),
            pieces=runs_of_columns(worked),
            overtime=overtime,
            reported=self._reported(bar, worked),
            assumed=self._runs(bar.assumed_days),
            holds=holds,
            float_days=self._floats.get(job.code),
            float_line=axis.between(last + 1, axis.column(last_finish)) if room else None,
            baseline=None if was == dates else axis.between(*map(axis.column_of, was)),
            package=self.package_spans.get(job.package),
            due=self._limit_column(job.due),
            finish_by=self._limit_column(job.finish_by),
        )

    def _reported(self, bar: JobBar, worked: list[int]) -> list[Run]:
        """A start or finish that was reported on a day off has a column, but is in no piece."""
        rest = (day for piece in bar.pieces if piece.basis != Basis.REPORTED for day in piece.days)
        return runs_of_columns(sorted(set(worked).difference(map(self.axis.column, rest))))

    def _runs(self, days: Iterable[int]) -> list[Run]:
        return runs_of_columns(n for n in map(self.axis.column, days) if n in self.axis.columns)

    @cached_property
    def package_spans(self) -> dict[str, Run | None]:
        spans = {}
        for package, steps in self.case.packages.items():
            bars = [self.plan.job[step] for step in steps if step in self.plan.job]
            ends = [end for bar in bars for end in self.axis.span(self.plan, bar)]
            spans[package] = self.axis.between(min(ends), max(ends)) if bars[1:] else None
        return spans

    def _limit_column(self, day: int | None) -> int | None:
        if day is None or day > self.case.days:
            return None
        column = self.axis.column_of(own_date(day, self.case.calendar))
        return min(max(column, 0), len(self.axis.dates))

    def _shop_row(self, shop: Shop) -> ShopRow:
        case, code, booked = self.case, shop.code, self.plan.loads[shop.code]
        days = [(booked[day - 1], case.workers_on(code, day)) for day in case.day_numbers]
        # Work that was reported on a closed day is shown too.
        columns = [
            days[day - 1] if day and (case.is_open(code, day) or booked[day - 1]) else None
            for day in self.axis.days
        ]
        loads = (run for run in runs_of_values(columns) if run.value)
        sizes = runs_of_values(each and each[1] for each in columns)
        return ShopRow(
            shop=shop,
            shading=self._shading({code: 1}),
            loads=[run for run in loads if run.value[0] or not run.value[1]],
            workforce=[run for run in sizes if run.value is not None],
            overtime=runs_of_columns(sorted(self._overtime[code])),
            top=max(1, *map(max, days)),
            percent_used=round(100 * sum(booked) / max(sum(there for _, there in days), 1)),
            full_days=sum(0 < busy >= there for busy, there in days),
        )


def spans_as_dates(case: Case, spans: Mapping[str, tuple[int, int]]) -> dict[str, Dates]:
    return {
        job: (own_date(start, case.calendar), own_date(finish, case.calendar))
        for job, (start, finish) in spans.items()
    }


def load_level(busy: float, workforce: float) -> str:
    if busy >= workforce:
        return "over" if busy > workforce else "full" if workforce else "shut"
    return "busy" if 2 * busy > workforce else "light"


def step_words(plan: Timeline) -> dict[str, str]:
    """For each step of a package, as in `step 2 of 5`. They are numbered as they are planned."""
    words: dict[str, str] = {}
    for steps in (steps for steps in plan.case.packages.values() if steps[1:]):
        ordered = sorted(steps, key=lambda step: plan.spans.get(step, (0, 0)))
        words |= {step: f"step {n} of {len(steps)}" for n, step in enumerate(ordered, 1)}
    return words


def _gradient(open_columns: list[int], columns: range) -> str:
    is_open = set(open_columns).__contains__
    stops = (
        f"{'transparent' if run.value else 'var(--closed)'} 0 "
        f"{100 * (run.first + run.length - 1) / len(columns):.3f}%"
        for run in runs_of_values(map(is_open, columns))
    )
    return f"linear-gradient(to right, {', '.join(stops)})"
