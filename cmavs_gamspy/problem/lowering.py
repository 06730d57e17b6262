"""Turns a case and its past into a Problem, and carries schedules between the two."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache, cached_property
from math import floor, gcd, lcm

from ..domain.case import Case, Condition, Job, Link, State, prices_in, timing_of
from ..domain.day_sets import DaySet, days_where, each_day
from ..domain.link_days import link_timing
from ..domain.schedule import Schedule
from ..domain.score import exact, exact_delay_rate, exact_value, exact_worth
from ..domain.shop import WORKER_PARTS, Shop
from .cycle import StateDays
from .open_work import OpenWork
from .problem import (
    Crews,
    Problem,
    ProblemCondition,
    ProblemJob,
    ProblemLink,
    ProblemShop,
    Solution,
)
from .start_windows import StartWindows


class Lowering:
    """Gives the `problem` of some open work, and the number that each code has in it."""

    def __init__(self, work: OpenWork) -> None:
        self.work = work
        self.ahead = ahead = work.ahead
        self.job_codes = list(ahead.job)
        self.job_number = _numbered(ahead.job)
        self.shop_number = _numbered(ahead.shop)
        self.condition_number = _numbered(ahead.condition)
        self._worker_units = self._find_worker_units()
        self._value_unit = _common_unit(exact_worth(ahead, job) for job in ahead.jobs)
        self._delay_unit = _common_unit([Fraction(1), *map(self._late_weight, ahead.jobs)])
        prices = [_exact_cost(each, state) for each in ahead.conditions for state in State]
        self._money_unit = _common_unit([*prices, *(exact(job.cost) for job in ahead.jobs)])

    @cached_property
    def problem(self) -> Problem:
        ahead, number, budget = self.ahead, self.condition_number, self.work.budget_left
        return Problem(
            first_day=self.work.first_day,
            last_day=ahead.days,
            jobs=[self._job(job) for job in ahead.jobs],
            required=frozenset(self.job_number[code] for code in ahead.required),
            links=[self._link(link) for link in ahead.links],
            shops=[self._shop(shop) for shop in ahead.shops],
            conditions=[self._condition(each) for each in ahead.conditions],
            exclusions=[(number[one], number[other]) for one, other in ahead.exclusions],
            budget=None if budget is None else floor(budget / self._money_unit),
            value_unit=self._value_unit,
            deduction_unit=self._delay_unit * exact_delay_rate(self.work.case),
            money_unit=self._money_unit,
            cost_weight=exact(ahead.cost_weight),
            packages=[
                tuple(map(self.job_number.__getitem__, steps))
                for steps in ahead.packages.values()
                if len(steps) > 1
            ],
        )

    @cached_property
    def windows(self) -> StartWindows:
        return StartWindows(self.problem)

    @cached_property
    def start_days(self) -> dict[str, DaySet]:
        """By code, the days on which each unfinished job could start if it had the ship alone."""
        return dict(zip(self.job_codes, self.windows.starts, strict=True))

    @cached_property
    def finished_value(self) -> Fraction:
        """The value of the finished jobs and of their packages, which the problem does not have."""
        starts = self.work.past.starts
        return exact_value(self.work.case, Schedule({j: starts[j] for j in self.work.finished}))

    def crews(self, crews: Mapping[str, float]) -> Crews:
        return {
            self.shop_number[shop]: _in_parts(workers) // self._worker_units[shop]
            for shop, workers in crews.items()
            if workers
        }

    def starts(self, starts: Mapping[str, int]) -> dict[int, int]:
        """By number. A job under way has the start of what is left of it."""
        numbered = {self.job_number[j]: day for j, day in starts.items() if j in self.job_number}
        under_way = ((self.job_number[j], self.work.goes_on_from(j)) for j in self.work.under_way)
        return numbered | dict(sorted(under_way))

    def solution(self, schedule: Schedule) -> Solution:
        """The part of a schedule of the whole availability that is still open."""
        states = {
            number: {
                state: days_where([each == state for each in schedule.conditions[code]])
                & self.problem.day_set
                for state in State
            }
            for code, number in self.condition_number.items()
        }
        return Solution(self.starts(schedule.starts), states)

    def schedule(self, solution: Solution) -> Schedule:
        """The schedule of the whole availability: the past, and then the solution."""
        past = self.work.past
        starts = {self.job_codes[job]: day for job, day in solution.starts.items()}
        conditions = {
            code: (*past.conditions.get(code, ()), *self._day_by_day(solution.states[number]))
            for code, number in self.condition_number.items()
        }
        return Schedule({**starts, **past.starts}, conditions, past.open_from)

    def _day_by_day(self, states: StateDays) -> list[State]:
        by_day = {day: state for state, days in states.items() for day in each_day(days)}
        return [by_day[day] for day in self.problem.days]

    def _job(self, job: Job) -> ProblemJob:
        last_starts = [day for day in (job.latest, job.pin) if day is not None]
        worth = _steps(exact_worth(self.ahead, job), self._value_unit)
        return ProblemJob(
            timing=timing_of(self.ahead, job),
            starts=self.work.own_starts(job),
            crews=self.crews(job.crews),
            needs={self.condition_number[code]: State(state) for code, state in job.needs.items()},
            worth=worth * (job.code in self._bearing_worth),
            urgency=worth,
            cost=_steps(exact(job.cost), self._money_unit),
            start_weight=self._delay_unit.denominator,
            late_weight=_steps(self._late_weight(job), self._delay_unit),
            due=None if job.due is None else max(job.due, 0),
            under_way=job.code in self.work.under_way,
            on_hold=bool(job.holds),
            last_start=min(last_starts, default=None),
            last_finish=self._last_finish(job),
            shortest=job.shortest,
            longest=job.longest,
        )

    @cached_property
    def _bearing_worth(self) -> set[str]:
        """The jobs that add to the value. A package with a finished step has been counted."""
        counted = {self.work.case.job[job].package for job in self.work.finished} - {""}
        wholes = self.ahead.whole_jobs(self.ahead.job)
        return {job.code for job in wholes if job.package not in counted}

    def _late_weight(self, job: Job) -> Fraction:
        return _ratio(0 if job.due is None else self.ahead.late_weight, job.priority)

    def _last_finish(self, job: Job) -> int | None:
        """Its finish-by day binds however long it takes, as may a lag from a finished job."""
        case, timing = self.work.case, timing_of(self.ahead, job)
        finishes = [
            timing.finish(link_timing(case, link).last_start(start))
            for link, start in self.work.links_from_finished(job.code)
            if link.type[1] == "F" and link.max_lag is not None
        ]
        own = case.job[job.code].finish_by
        return min(finishes if own is None else [*finishes, own], default=None)

    def _link(self, link: Link) -> ProblemLink:
        return ProblemLink(
            predecessor=self.job_number[link.predecessor],
            successor=self.job_number[link.job],
            timing=link_timing(self.ahead, link),
            type=link.type,
        )

    def _shop(self, shop: Shop) -> ProblemShop:
        unit = self._worker_units[shop.code]
        last = max([self.ahead.days, *(change.to_day for change in shop.changes)]) + 1
        capacities = [_in_parts(shop.workforce) // unit] * (last + 1)
        for change in shop.changes:
            days = range(max(change.from_day, 0), max(change.to_day + 1, 0))
            capacities[days.start : days.stop] = [_in_parts(change.workforce) // unit] * len(days)
        for day in (day for day in shop.lent if 1 <= day < last):
            capacities[day] = _in_parts(shop.workforce_on(day)) // unit
        return ProblemShop(capacities, self.ahead.closed_days[shop.code])

    def _condition(self, condition: Condition) -> ProblemCondition:
        return ProblemCondition(
            initial=State(condition.initial),
            endings=frozenset(filter(condition.may_end_in, State)),
            crews={state: self.crews(condition.crews_in(state)) for state in State},
            costs={s: _steps(_exact_cost(condition, s), self._money_unit) for s in State},
        )

    def _find_worker_units(self) -> dict[str, int]:
        """For each shop, the largest share of a worker in which all its figures are whole."""
        ahead = self.ahead
        units = {}
        for shop in ahead.shops:
            sizes = [shop.workforce, *(change.workforce for change in shop.changes)]
            sizes += shop.lent.values()
            units[shop.code] = gcd(WORKER_PARTS, *map(_in_parts, sizes))
        crews = [job.crews for job in ahead.jobs]
        crews += [each.crews_in(state) for each in ahead.conditions for state in State]
        for crew in crews:
            for code, workers in crew.items():
                units[code] = gcd(units[code], _in_parts(workers))
        return units


def start_days_of(case: Case) -> dict[str, DaySet]:
    """The `start_days` of a case that has no past."""
    return Lowering(OpenWork(case)).start_days


def _common_unit(amounts: Iterable[Fraction]) -> Fraction:
    """The largest fraction of which every amount is a whole multiple."""
    ratios = {amount.as_integer_ratio() for amount in amounts}
    return Fraction(gcd(*(above for above, _ in ratios)) or 1, lcm(*(below for _, below in ratios)))


def _steps(amount: Fraction, unit: Fraction) -> int:
    return amount.numerator * unit.denominator // (amount.denominator * unit.numerator)


@cache
def _ratio(amount: float, priority: int) -> Fraction:
    return exact(amount) / priority


def _exact_cost(condition: Condition, state: State) -> Fraction:
    return sum(map(exact, prices_in(condition, state).values()), Fraction(0))


def _in_parts(workers: float) -> int:
    return round(workers * WORKER_PARTS)


def _numbered(codes: Iterable[str]) -> dict[str, int]:
    return {code: number for number, code in enumerate(codes)}
