"""A schedule laid out on the calendar: every piece of work, with its days, crew and progress.

All outputs read a Timeline, so none of them works out a job's days for itself.
"""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from .case import Case, Condition, Job, State, timing_of
from .given_days import given_date
from .phrases import SWITCH_WORDS, titled
from .record import NO_RECORD, Basis, Hold, JobRecord, JobState
from .schedule import Schedule
from .shop import workers_sum

NO_SHOP = "No shop"


@dataclass(frozen=True)
class Piece:
    """Consecutive days of one job, or of one condition in one state.

    All its days are known in the same way. `name` is the job's code, or is like
    `SCAFFOLD set-up`.
    """

    name: str
    description: str
    first: int
    last: int
    crews: Mapping[str, float]
    basis: Basis

    @property
    def days(self) -> range:
        return range(self.first, self.last + 1)


@dataclass(frozen=True)
class Bar:
    """A job, or a condition's stay in one state. A gap between its pieces is a pause."""

    pieces: tuple[Piece, ...]

    @property
    def start(self) -> int:
        return self.pieces[0].first

    @property
    def finish(self) -> int:
        return self.pieces[-1].last

    @property
    def span(self) -> range:
        return range(self.start, self.finish + 1)

    @property
    def work_days(self) -> list[int]:
        return [day for piece in self.pieces for day in piece.days]

    @property
    def days_done(self) -> int:
        return sum(len(piece.days) for piece in self.pieces if piece.basis != Basis.PLANNED)

    @property
    def is_finished(self) -> bool:
        return self.pieces[-1].basis != Basis.PLANNED


@dataclass(frozen=True)
class JobBar(Bar):
    """`today` is the day after the status date."""

    job: Job
    record: JobRecord
    today: int

    @property
    def hold(self) -> Hold | None:
        """The hold that it is on."""
        return next((each for each in self.job.holds if each.until >= self.today), None)

    @property
    def state(self) -> JobState:
        if self.is_finished:
            return JobState.FINISHED
        if not self.days_done:
            return JobState.NOT_STARTED
        return JobState.ON_HOLD if self.hold else JobState.UNDER_WAY

    @property
    def start_basis(self) -> Basis:
        if not self.days_done:
            return Basis.PLANNED
        return Basis.REPORTED if self.record.start else Basis.ASSUMED

    @property
    def finish_basis(self) -> Basis:
        if not self.is_finished:
            return Basis.PLANNED
        return Basis.REPORTED if self.record.finish else Basis.ASSUMED

    @property
    def is_reported_finished(self) -> bool:
        """With or without a date."""
        through = self.record.through
        # That work went on does not say that it ended, even if it had one day left.
        resumed_then = any(hold.until == through for hold in self.job.holds[-1:])
        only_resumed = resumed_then and not self.record.remaining
        covers_it = through is not None and through >= self.finish and not only_resumed
        return self.is_finished and (self.record.finish or covers_it)

    @property
    def basis_words(self) -> str:
        """How its progress, if any, is known: as in `start reported, finish assumed`."""
        if self.start_basis == Basis.PLANNED:
            return ""
        rest = Basis.ASSUMED if self.assumed_days else Basis.REPORTED
        if self.is_reported_finished and not self.record.finish:
            return f"reported finished, {'finish date' if self.record.start else 'dates'} assumed"
        rest = self.finish_basis if self.is_finished else rest
        if rest == self.start_basis:
            return str(rest)
        return f"start {self.start_basis}, {'finish' if self.is_finished else 'progress'} {rest}"

    @property
    def assumed_days(self) -> list[int]:
        return [day for piece in self.pieces if piece.basis == Basis.ASSUMED for day in piece.days]

    @property
    def given_span(self) -> tuple[int, int]:
        """Its start and finish. One that was reported on a day off remembers its date."""
        worked = self.job.worked_on
        return (worked[0] if worked else self.start), (worked[1] if worked[1:] else self.finish)


@dataclass(frozen=True)
class ConditionBar(Bar):
    condition: Condition
    state: State


class Timeline:
    """All work in the past is assumed, unless the `record` has it as reported.

    The schedule need not keep the rules.
    """

    def __init__(
        self, case: Case, schedule: Schedule, record: Mapping[str, JobRecord] | None = None
    ) -> None:
        self.case = case
        self.schedule = schedule
        self.record = record or {}

    @cached_property
    def job(self) -> dict[str, JobBar]:
        """The scheduled jobs by their codes, in the order of the case."""
        scheduled = (job for job in self.case.jobs if job.code in self.schedule.starts)
        return {job.code: self._job_bar(job) for job in scheduled}

    @cached_property
    def jobs(self) -> list[JobBar]:
        """The scheduled jobs, in the order of their days."""
        return sorted(self.job.values(), key=lambda bar: (bar.start, bar.finish))

    @cached_property
    def conditions(self) -> dict[str, list[ConditionBar]]:
        """Each condition's set-ups, active spells and take-downs, in the order of their days."""
        return {each.code: list(self._condition_bars(each)) for each in self.case.conditions}

    @cached_property
    def spans(self) -> dict[str, tuple[int, int]]:
        """Each scheduled job's start and finish."""
        return {code: (bar.start, bar.finish) for code, bar in self.job.items()}

    @cached_property
    def by_shop(self) -> dict[str, list[Bar]]:
        """The jobs, set-ups and take-downs that have a crew from each shop."""
        work: dict[str, list[Bar]] = {shop: [] for shop in self.case.shop}
        jobs = (self.job[code] for code in self.schedule.starts if code in self.job)
        for bar in (*jobs, *(bar for bars in self.conditions.values() for bar in bars)):
            for shop in bar.pieces[0].crews:
                work[shop].append(bar)
        return work

    @cached_property
    def by_lead_shop(self) -> dict[str, list[JobBar]]:
        """The jobs under each lead shop's title, in the order of the case's shops."""
        groups = defaultdict(list)
        for bar in self.jobs:
            groups[bar.job.lead_shop].append(bar)
        titles: dict[str | None, str] = {
            shop.code: titled(shop.code, shop.description) for shop in self.case.shops
        }
        titles[None] = NO_SHOP
        return {title: groups[code] for code, title in titles.items() if code in groups}

    def at_work(self, shop: str, day: int) -> list[Piece]:
        pieces = (piece for bar in self.by_shop[shop] for piece in bar.pieces)
        return [piece for piece in pieces if day in piece.days]

    @cached_property
    def loads(self) -> dict[str, list[float]]:
        """Each shop's workers at work on days 1..T."""
        loads = {}
        for shop, bars in self.by_shop.items():
            workers: list[float] = [0] * self.case.days
            for piece in (piece for bar in bars for piece in bar.pieces):
                for day in range(max(piece.first, 1), min(piece.last, self.case.days) + 1):
                    workers[day - 1] += piece.crews[shop]
            loads[shop] = [each and workers_sum(each) for each in workers]
        return loads

    def overloaded_days(self) -> dict[str, list[int]]:
        """By shop, the days still ahead on which it has more work than workers."""
        ahead = range(self.schedule.open_from, self.case.days + 1)
        days = {
            shop: [day for day in ahead if loads[day - 1] > self.case.workers_on(shop, day)]
            for shop, loads in sorted(self.loads.items())
        }
        return {shop: found for shop, found in days.items() if found}

    @cached_property
    def dates(self) -> list[datetime.date]:
        return self.case.calendar.dates(self.case.days)

    def date(self, day: int) -> datetime.date:
        if 1 <= day <= len(self.dates):
            return self.dates[day - 1]
        return self.case.calendar.date_of(day)

    def dates_of(self, bar: JobBar) -> tuple[datetime.date, datetime.date]:
        """The job's start and finish. A reported date stays, even if it is not a working day."""
        start, finish = map(given_date, bar.given_span)
        return start or self.date(bar.start), finish or self.date(bar.finish)

    def work_dates(self, bar: JobBar) -> tuple[datetime.date, ...]:
        """One for each day of work. A start or finish on a day off takes its day's place."""
        start, finish = self.dates_of(bar)
        return tuple(sorted({start, *map(self.date, bar.work_days[1:-1]), finish}))

    def _job_bar(self, job: Job) -> JobBar:
        record, today = self.record.get(job.code, NO_RECORD), self.schedule.open_from
        start = self.schedule.starts[job.code]
        known = start if record.start and record.through is None else record.through
        known = today if record.finish else known
        pieces = (
            Piece(job.code, job.description, days[0], days[-1], job.crews, basis)
            for run in timing_of(self.case, job).pieces(start)
            for days, basis in self._split_at_status_date(run, known)
        )
        return JobBar(tuple(pieces), job, record, today)

    def _condition_bars(self, condition: Condition) -> Iterator[ConditionBar]:
        states, first = self.schedule.conditions.get(condition.code, ())[: self.case.days], 1
        for state, run in groupby(states):
            spell = range(first, first := first + len(list(run)))
            if state != State.INACTIVE:
                name = f"{condition.code} {SWITCH_WORDS.get(state, state)}"
                crews = condition.crews_in(state)
                pieces = (
                    Piece(name, condition.description, days[0], days[-1], crews, basis)
                    for days, basis in self._split_at_status_date(spell, None)
                )
                yield ConditionBar(tuple(pieces), condition, state)

    def _split_at_status_date(self, days: range, known: int | None) -> list[tuple[range, Basis]]:
        """The days up to `known` are reported."""
        today = self.schedule.open_from
        if today == 1:
            return [(days, Basis.PLANNED)]
        ahead = min(max(today, days.start), days.stop)
        assumed = days.start if known is None else min(max(known + 1, days.start), ahead)
        parts = (range(days.start, assumed), range(assumed, ahead), range(ahead, days.stop))
        return [(part, basis) for part, basis in zip(parts, Basis, strict=True) if part]
