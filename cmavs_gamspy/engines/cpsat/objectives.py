"""The figures that a search minimises, as sums with whole coefficients. None is rounded."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from math import floor, gcd, lcm
from typing import NamedTuple

from ...domain.case import SWITCHES, State
from ...domain.day_sets import DaySet, days_from, first_day
from ...domain.score import days_moved
from ...problem.problem import Problem, Solution


class Measure(Enum):
    """What a term counts. A State, in its place, counts a condition's days in that state."""

    # Of a job: 1 if it is scheduled; its start; and its days late.
    SCHEDULED = auto()
    START = auto()
    LATE = auto()
    # Of a job of the baseline: 1 if it has left its start there; and by how many days.
    MOVED = auto()
    SHIFT = auto()
    # Of a condition: the days on which it is active though no job needs it.
    IDLE = auto()
    # Of the whole solution: the finish day.
    FINISH = auto()


class Term(NamedTuple):
    """`subject` is the number of the job or condition that is measured."""

    kind: Measure | State
    subject: int = 0


@dataclass(frozen=True, eq=False)
class LinearObjective:
    """One step of the sum is worth `unit`."""

    weights: Mapping[Term, int]
    unit: Fraction
    problem: Problem
    baseline: Mapping[int, int] = field(default_factory=dict)

    @cached_property
    def negated(self) -> "LinearObjective":
        return replace(self, weights={term: -weight for term, weight in self.weights.items()})

    def least(self, starts: Mapping[int, DaySet], required: Collection[int]) -> int:
        """A lower bound: each job takes its best choice, and all other terms count as 0."""
        scheduled, start, late = (
            self.by_kind.get(kind, {}) for kind in (Measure.SCHEDULED, Measure.START, Measure.LATE)
        )
        total = 0
        for job, days in starts.items():
            own = scheduled.get(job, 0) + start.get(job, 0) * first_day(days)
            own += late.get(job, 0) * self.problem.jobs[job].days_late(first_day(days))
            total += own if job in required else min(own, 0)
        return total

    @cached_property
    def by_kind(self) -> Mapping[Measure | State, Mapping[int, int]]:
        kinds: dict[Measure | State, dict[int, int]] = defaultdict(dict)
        for (kind, subject), weight in self.weights.items():
            kinds[kind][subject] = weight
        return dict(kinds)

    def of(self, solution: Solution) -> int:
        """A condition that the solution lacks counts as 0."""
        total = 0
        for kind, weights in self.by_kind.items():
            amount = self._amount(kind, solution)
            total += sum(weight * amount(subject) for subject, weight in weights.items())
        return total

    def _amount(self, kind: Measure | State, solution: Solution) -> Callable[[int], int]:
        starts, baseline, problem = solution.starts, self.baseline, self.problem

        def days_in(condition: int, state: State) -> DaySet:
            return solution.states[condition][state] if condition in solution.states else 0

        match kind:
            case Measure.SCHEDULED:
                return starts.__contains__
            case Measure.START:
                return lambda job: starts.get(job, 0)
            case Measure.LATE:
                return lambda job: problem.jobs[job].days_late(starts[job]) if job in starts else 0
            case Measure.MOVED:
                return lambda job: starts.get(job) != baseline[job]
            case Measure.SHIFT:
                return lambda job: days_moved(baseline[job], starts.get(job), problem.last_day)
            case Measure.IDLE:
                served = served_days(problem, starts)
                return lambda each: (days_in(each, State.ACTIVE) & ~served[each]).bit_count()
            case Measure.FINISH:
                return lambda _: problem.finish_day(solution)
        return lambda condition: days_in(condition, kind).bit_count()


def served_days(problem: Problem, starts: Mapping[int, int]) -> list[DaySet]:
    """By condition, the days on which one of these jobs needs it active."""
    served = [0] * len(problem.conditions)
    for number, start in starts.items():
        job = problem.jobs[number]
        for condition, state in job.needs.items():
            if state == State.ACTIVE:
                served[condition] |= days_from(start, job.timing.finish(start))
    return served


# Whole weights, and what one step of them is worth.
Weighted = tuple[Mapping[Term, int], Fraction]


class Objectives:
    def __init__(self, problem: Problem, baseline: Mapping[int, int] | None = None) -> None:
        self.problem = problem
        self.baseline = baseline or {}

    @cached_property
    def value(self) -> LinearObjective:
        """The value, negated."""
        return self._sum(self._lost_value)

    @cached_property
    def net_value(self) -> LinearObjective:
        """The same, less what `cost_weight` takes off the value."""
        if not self.problem.cost_weight:
            return self.value
        return self._sum(self._lost_value, self._weighted_cost)

    @cached_property
    def objective(self) -> LinearObjective:
        return self._sum(self._lost_value, self._delays, self._weighted_cost)

    @cached_property
    def deductions(self) -> LinearObjective:
        """What the objective takes off the value."""
        return self._sum(self._delays, self._weighted_cost)

    @cached_property
    def finish(self) -> LinearObjective:
        return self._count(Measure.FINISH, [0])

    @cached_property
    def moves(self) -> tuple[LinearObjective, LinearObjective]:
        """The jobs moved or dropped, then the days by which they move."""
        return self._count(Measure.MOVED, self.baseline), self._count(Measure.SHIFT, self.baseline)

    @cached_property
    def cost(self) -> LinearObjective:
        return self._sum((self._costs, self.problem.money_unit))

    @cached_property
    def weighted_starts(self) -> LinearObjective:
        weights = {Term(Measure.START, n): job.urgency for n, job in enumerate(self.problem.jobs)}
        return self._sum((weights, self.problem.value_unit))

    @cached_property
    def switches(self) -> LinearObjective:
        """Set-ups and take-downs; then days on which a condition is active for no job."""
        conditions = range(len(self.problem.conditions))
        switch = len(conditions) * len(self.problem.days) + 2
        weights = {Term(state, each): switch for each in conditions for state in SWITCHES}
        weights |= {Term(Measure.IDLE, each): 1 for each in conditions}
        return self._sum((weights, Fraction(1)))

    @cached_property
    def budget(self) -> list[tuple[LinearObjective, int]]:
        """The cap on cost, if any."""
        if (budget := self.problem.budget) is None:
            return []
        return [(self.cost, floor(budget * self.problem.money_unit / self.cost.unit))]

    @cached_property
    def _lost_value(self) -> Weighted:
        jobs = enumerate(self.problem.jobs)
        return {Term(Measure.SCHEDULED, n): -job.worth for n, job in jobs}, self.problem.value_unit

    @cached_property
    def _delays(self) -> Weighted:
        weights = {}
        for number, job in enumerate(self.problem.jobs):
            weights[Term(Measure.START, number)] = job.start_weight
            weights[Term(Measure.LATE, number)] = job.late_weight
        return weights, self.problem.deduction_unit

    @cached_property
    def _costs(self) -> dict[Term, int]:
        costs = {Term(Measure.SCHEDULED, n): job.cost for n, job in enumerate(self.problem.jobs)}
        for number, condition in enumerate(self.problem.conditions):
            costs |= {Term(state, number): cost for state, cost in condition.costs.items()}
        return costs

    @property
    def _weighted_cost(self) -> Weighted:
        return self._costs, self.problem.money_unit * self.problem.cost_weight

    def _count(self, kind: Measure, subjects: Iterable[int]) -> LinearObjective:
        return self._sum(({Term(kind, each): 1 for each in subjects}, Fraction(1)))

    def _sum(self, *parts: Weighted) -> LinearObjective:
        """Adds the parts, and gives the result the smallest whole weights."""
        denominator = lcm(*(unit.denominator for _, unit in parts))
        total: dict[Term, int] = defaultdict(int)
        for weights, unit in parts:
            factor = int(unit * denominator)
            for term, weight in weights.items():
                total[term] += factor * weight
        divisor = gcd(*total.values())
        whole = {term: weight // divisor for term, weight in total.items() if weight}
        unit = Fraction(divisor, denominator) or Fraction(1)
        return LinearObjective(whole, unit, self.problem, self.baseline)
