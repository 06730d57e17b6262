"""The problem that the search solves, and a solution of it.

Jobs, shops and conditions go by number, amounts are whole numbers, and days are the
availability's own. Nothing here knows of dates, codes, pins or options: `lowering` has dealt with
them.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from ..domain.case import State, closure
from ..domain.day_sets import DaySet, days_from, days_where, each_day, last_day
from ..domain.timing import LinkTiming, Timing
from .cycle import StateDays, switch_days

# Workers by shop, each in that shop's own unit. No entry is 0.
Crews = Mapping[int, int]


@dataclass(frozen=True, kw_only=True)
class ProblemJob:
    """A job, or what is left of one that is under way.

    `starts` are the days that its own limits allow. `last_start` and `last_finish` are those of
    its limits that an overrun could break. It is late if it finishes after `due`. In a
    simulation it takes from `shortest` to `longest` days, where these are given.

    One that is `on_hold` is under way, and is paused until the day on which it resumes.

    `worth` is what it adds to the value: a package has all of its worth on one step. `urgency` is
    the job's own worth, by which ties are broken.
    """

    timing: Timing
    starts: DaySet
    crews: Crews
    needs: Mapping[int, State]
    worth: int
    urgency: int
    cost: int
    start_weight: int
    late_weight: int
    due: int | None
    under_way: bool
    last_start: int | None
    last_finish: int | None
    shortest: int | None
    longest: int | None
    on_hold: bool = False

    def days_late(self, start: int) -> int:
        return 0 if self.due is None else max(self.timing.finish(start) - self.due, 0)

    def deduction(self, start: int) -> int:
        """What the objective loses by this start, in the problem's `deduction_unit`."""
        return self.start_weight * start + self.late_weight * self.days_late(start)


@dataclass(frozen=True, kw_only=True)
class ProblemLink:
    """The successor is scheduled only if the predecessor is, and starts as `timing` allows.

    `type` is for float and the simulation, in which durations change.
    """

    predecessor: int
    successor: int
    timing: LinkTiming
    type: str


@dataclass(frozen=True)
class ProblemShop:
    """`capacities` is indexed by day. Its last entry holds for all later days too.

    On the `closed` days it has nobody, and its jobs are paused.
    """

    capacities: Sequence[int]
    closed: DaySet = 0

    def capacity(self, day: int) -> int:
        if self.closed >> day & 1:
            return 0
        return self.capacities[min(day, len(self.capacities) - 1)]


@dataclass(frozen=True, kw_only=True)
class ProblemCondition:
    """`initial` is its state on the day before the first open day. `crews` and `costs` are those
    of one day in each state. On the last day it must be in one of the `endings`.
    """

    initial: State
    endings: frozenset[State]
    crews: Mapping[State, Crews]
    costs: Mapping[State, int]

    @property
    def has_final(self) -> bool:
        return len(self.endings) < len(State)


@dataclass(frozen=True)
class Solution:
    """The start of each scheduled job, and each condition's open days in each state."""

    starts: Mapping[int, int]
    states: Mapping[int, StateDays] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True, eq=False)
class Problem:
    """The days before `first_day` are the fixed past.

    Finished jobs are gone, and live on only in the starts that they leave their successors. A job
    under way is required, and starts on `first_day`. `budget` is the money that is left. The jobs
    of each of the `packages` are all scheduled, or none is.

    The objective is the sum of worths times `value_unit`, less the deductions times
    `deduction_unit`, less the costs times `money_unit` and `cost_weight`.
    """

    first_day: int
    last_day: int
    jobs: Sequence[ProblemJob]
    required: frozenset[int]
    links: Sequence[ProblemLink]
    shops: Sequence[ProblemShop]
    conditions: Sequence[ProblemCondition]
    exclusions: Sequence[tuple[int, int]]
    budget: int | None
    value_unit: Fraction
    deduction_unit: Fraction
    money_unit: Fraction
    cost_weight: Fraction
    packages: Sequence[tuple[int, ...]] = ()

    @property
    def days(self) -> range:
        """The open days."""
        return range(self.first_day, self.last_day + 1)

    @cached_property
    def day_set(self) -> DaySet:
        return days_from(self.first_day, self.last_day)

    @cached_property
    def links_into(self) -> Sequence[Sequence[ProblemLink]]:
        """Each job's links to its predecessors."""
        links: list[list[ProblemLink]] = [[] for _ in self.jobs]
        for link in self.links:
            links[link.successor].append(link)
        return links

    @cached_property
    def links_from(self) -> Sequence[Sequence[ProblemLink]]:
        """Each job's links to its successors."""
        links: list[list[ProblemLink]] = [[] for _ in self.jobs]
        for link in self.links:
            links[link.predecessor].append(link)
        return links

    @property
    def link_pairs(self) -> list[tuple[int, int]]:
        return [(link.predecessor, link.successor) for link in self.links]

    @cached_property
    def rivals(self) -> Sequence[Sequence[int]]:
        """The conditions that each one excludes."""
        others: list[list[int]] = [[] for _ in self.conditions]
        for one, other in self.exclusions:
            others[one].append(other)
            others[other].append(one)
        return others

    @cached_property
    def finals(self) -> Sequence[int]:
        """The conditions that have a final state."""
        return [number for number, each in enumerate(self.conditions) if each.has_final]

    @cached_property
    def steps_with(self) -> Sequence[tuple[int, ...]]:
        """For each job, the steps of its package, or the job alone."""
        steps = {job: package for package in self.packages for job in package}
        return [steps.get(job, (job,)) for job in range(len(self.jobs))]

    def needed_by(self, job: int) -> list[int]:
        """The job's predecessors, and the steps of its package."""
        return [*(link.predecessor for link in self.links_into[job]), *self.steps_with[job]]

    def with_predecessors(self, jobs: Iterable[int]) -> set[int]:
        """These jobs, and all that must be scheduled if they are."""
        return closure(jobs, self.needed_by)

    def capacities(self, shop: int) -> list[int]:
        """A new list, indexed by day, that runs to the last day."""
        sizes = list(self.shops[shop].capacities[: self.last_day + 1])
        for day in each_day(self.shops[shop].closed & self.day_set):
            sizes[day] = 0
        return sizes

    def spare_workers(self, solution: Solution, shops: Iterable[int]) -> dict[int, list[int]]:
        """The workers that the solution leaves idle in these shops, indexed by day."""
        spare = {shop: self.capacities(shop) for shop in shops}
        for number, start in solution.starts.items():
            job = self.jobs[number]
            for shop in job.crews.keys() & spare.keys():
                for day in job.timing.work_days(start):
                    spare[shop][day] -= job.crews[shop]
        for number, states in solution.states.items():
            for day, state in switch_days(states):
                for shop, workers in self.conditions[number].crews[state].items():
                    if shop in spare:
                        spare[shop][day] -= workers
        return spare

    def cost(self, solution: Solution) -> int:
        return sum(self.jobs[job].cost for job in solution.starts) + sum(
            self.conditions[number].costs[state] * days.bit_count()
            for number, states in solution.states.items()
            for state, days in states.items()
        )

    def finish_day(self, solution: Solution) -> int:
        """The last day of a job, or of a switch of a condition that has a final state; or 0."""
        ends = [self.jobs[job].timing.finish(start) for job, start in solution.starts.items()]
        closing = (solution.states[each] for each in self.finals if each in solution.states)
        return max([0, *ends, *map(last_switch_day, closing)])


def last_switch_day(states: StateDays) -> int:
    return max(last_day(states[State.SETUP] | states[State.TAKEDOWN]), 0)


def days_with_room(workers: int, spare: Sequence[int]) -> DaySet:
    """The days on which a list that is indexed by day has so many workers."""
    return days_where([free >= workers for free in spare[1:]])
