"""A case together with its fixed past, and what is therefore still to be planned."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from ..domain.case import Case, Job, Link, State, closed_to, timing_of
from ..domain.case_variants import only_jobs, shop_of_sizes, with_durations
from ..domain.day_sets import DaySet, days_from
from ..domain.given_days import Elapsed
from ..domain.link_days import dates_off, link_timing
from ..domain.schedule import NO_PAST, Schedule
from ..domain.score import exact_budget, spent
from ..domain.shop import Loan, Shop, workers_sum
from ..domain.timeline import Timeline


@dataclass(frozen=True)
class OpenWork:
    """`case` is the whole availability, with the durations as they have turned out.

    `past` has the jobs that have begun, and the conditions' states before the first open day.
    """

    case: Case
    past: Schedule = NO_PAST

    @property
    def first_day(self) -> int:
        return self.past.open_from

    def with_case(self, case: Case) -> "OpenWork":
        """The same past, in a changed case."""
        return OpenWork(case, self.past)

    def only(self, jobs: Collection[str]) -> "OpenWork":
        """Leaves only these jobs to do. Other work under way is cut off at the status date."""
        cut_off = {job: self._days_worked(job) for job in self.under_way if job not in jobs}
        case = only_jobs(self.case, {*jobs, *self.past.starts})
        return self.with_case(with_durations(case, cut_off) if cut_off else case)

    def only_required(self) -> "OpenWork":
        return self.only(self.ahead.required)

    @cached_property
    def under_way(self) -> frozenset[str]:
        begun = self.past.starts
        return frozenset(j for j in begun if self._days_worked(j) < self.case.job[j].duration)

    @cached_property
    def finished(self) -> frozenset[str]:
        return frozenset(self.past.starts) - self.under_way

    @cached_property
    def restarting(self) -> frozenset[str]:
        """The jobs on hold that have lost a condition. They keep none meanwhile, and need them all
        again when they resume.
        """
        held = (self.case.job[code] for code in self.under_way if self.case.job[code].holds)
        return frozenset(
            job.code
            for job in held
            if job.holds[-1].until >= self.first_day
            if any(self._state(code) != state for code, state in job.needs.items())
        )

    def goes_on_from(self, job: str) -> int:
        """The start of what is left of a job under way."""
        if job not in self.restarting:
            return self.first_day
        return timing_of(self.case, self.case.job[job]).next_work_day(self.first_day)

    @cached_property
    def packages_begun(self) -> frozenset[str]:
        return frozenset(self.case.job[job].package for job in self.past.starts) - {""}

    @cached_property
    def budget_left(self) -> Fraction | None:
        budget = exact_budget(self.case)
        return budget and max(budget - spent(self.case, self.past), Fraction(0))

    @cached_property
    def ahead(self) -> Case:
        """What is left to plan, in the planner's terms and the availability's own days.

        Finished jobs are gone. A job under way is mandatory, and has only its remaining days.
        The initial states are those of the status date, and the budget is what is left. This is
        for lowering and for explaining: schedules are checked against `case`.
        """
        case, begun = self.case, self.past.starts
        if self.first_day == 1:
            return case
        return replace(
            case,
            jobs=tuple(
                self._remaining(job) if job.code in begun else self._waiting(job)
                for job in case.jobs
                if job.code not in self.finished
            ),
            links=tuple(
                self._remaining_link(link)
                for link in case.links
                if link.job not in begun and link.predecessor not in self.finished
            ),
            shops=tuple(self._shops()),
            conditions=tuple(replace(c, initial=self._state(c.code)) for c in case.conditions),
            budget=None if self.budget_left is None else float(self.budget_left),
        )

    def own_starts(self, job: Job) -> DaySet:
        """For a job of `ahead`: the starts that its limits, its shops and the length allow."""
        if job.deferred:
            return 0
        timing, finish_by = timing_of(self.ahead, job), self.ahead.days
        last = timing.last_start(
            finish_by if job.finish_by is None else min(finish_by, job.finish_by)
        )
        days = days_from(job.earliest, last if job.latest is None else min(last, job.latest))
        if job.code not in self.under_way:
            days &= ~closed_to(self.ahead, job.crews)
        return days if job.pin is None else days & days_from(job.pin, job.pin)

    def links_from_finished(self, job: str) -> Iterator[tuple[Link, int]]:
        """For a job that has not begun: each link from a finished job, with that job's start."""
        for link in self.case.links_into[job] if job not in self.past.starts else ():
            if link.predecessor in self.finished:
                yield link, self.past.starts[link.predecessor]

    def link_behind_latest(self, job: Job) -> Link | None:
        """The link from a finished job, if one is what gives a job of `ahead` its latest start."""
        if job.latest == self.case.job[job.code].latest:
            return None
        links = (
            link
            for link, start in self.links_from_finished(job.code)
            if link_timing(self.case, link).last_start(start) == job.latest
        )
        return next(links, None)

    def _days_worked(self, code: str) -> int:
        timing = timing_of(self.case, self.case.job[code])
        return min(timing.days_worked(self.past.starts[code], self.first_day - 1), timing.duration)

    def _state(self, condition: str) -> State:
        return (self.case.condition[condition].initial, *self.past.conditions[condition])[-1]

    def _remaining(self, job: Job) -> Job:
        """Its cost is paid already, and it keeps only the conditions that it really has."""
        worked = self._days_worked(job.code)
        kept = {code: state for code, state in job.needs.items() if self._state(code) == state}
        return replace(
            job,
            duration=job.duration - worked,
            shortest=job.shortest and max(job.shortest - worked, 1),
            longest=job.longest and job.longest - worked,
            earliest=self.goes_on_from(job.code),
            latest=self.goes_on_from(job.code),
            mandatory=True,
            pin=None,
            finish_by=None,
            deferred="",
            worked_on=(),
            holds=tuple(hold for hold in job.holds if hold.until >= self.first_day),
            cost=0,
            needs=job.needs if job.code in self.restarting else kept,
        )

    def _waiting(self, job: Job) -> Job:
        """A link from a finished job becomes part of the window. A package that has begun must
        be finished.
        """
        job = replace(job, mandatory=True) if job.package in self.packages_begun else job
        earliest, latest = max(job.earliest, self.first_day), job.latest
        for link, start in self.links_from_finished(job.code):
            timing = link_timing(self.case, link)
            earliest = max(earliest, timing.first_start(start))
            if timing.has_max_lag and (latest is None or timing.last_start(start) < latest):
                latest = timing.last_start(start)
        return replace(job, earliest=earliest, latest=latest)

    def _remaining_link(self, link: Link) -> Link:
        if link.predecessor not in self.under_way:
            return link
        start, later = self.past.starts[link.predecessor], self.goes_on_from(link.predecessor)
        return from_later_start(self.case, link, start, later)

    def _shops(self) -> Iterator[Shop]:
        """A shop has at least the workers that its jobs under way hold, and does not lend them."""
        loads = Timeline(self.case, Schedule(self.past.starts)).loads
        for shop in self.case.shops:
            sizes = [
                max(shop.size_on(day), loads[shop.code][day - 1])
                if day >= self.first_day
                else shop.workforce
                for day in self.case.day_numbers
            ]
            spare = [workers_sum(n, -load) for n, load in zip(sizes, loads[shop.code], strict=True)]
            yield replace(shop_of_sizes(shop, sizes), loans=tuple(_within(shop.loans, spare)))


def _within(loans: tuple[Loan, ...], spare: list[float]) -> Iterator[Loan]:
    """Cuts the loans down to the workers who are `spare` on days 1..T."""
    for loan in loans:
        if loan.day <= len(spare):
            loan = loan._replace(workers=max(min(loan.workers, spare[loan.day - 1]), 0))
            spare[loan.day - 1] = workers_sum(spare[loan.day - 1], -loan.workers)
        yield loan


def from_later_start(case: Case, link: Link, start: int, later: int) -> Link:
    """What is left of a job starts later than the job did, so lags from its start are shorter."""
    if link.type[0] == "F":
        return link

    def shortened(lag: int) -> int:
        if not isinstance(lag, Elapsed):
            return lag - (later - start)
        off = dates_off(case, case.job[link.predecessor], "S")
        date_of = case.calendar.dated().date_of
        return Elapsed(lag - (date_of(later) - date_of(start)).days + off)

    max_lag = None if link.max_lag is None else shortened(link.max_lag)
    return replace(link, min_lag=shortened(link.min_lag), max_lag=max_lag)
