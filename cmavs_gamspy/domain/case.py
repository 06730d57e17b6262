"""What a planner asks for: the jobs, shops and conditions of one availability."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import TypeVar

from .calendar import Calendar
from .timing import FAR, LinkTiming, Timing

# The longest case, and the largest day, duration or lag, that the schemas allow.
MOST_DAYS = 1000
LAST_DAY = 10_000
MOST_WORKERS = 100_000
# The decimals that a share of a worker may have.
WORKER_PLACES = 3
WORKER_PARTS: int = 10**WORKER_PLACES
ANY_STATE = "any"
Item = TypeVar("Item")


class State(StrEnum):
    """What a ship condition is doing on one day, in the order of its cycle."""

    INACTIVE = "inactive"
    SETUP = "setup"
    ACTIVE = "active"
    TAKEDOWN = "takedown"

    @property
    def settled(self) -> "State":
        """The state on the next day, if no set-up or take-down is begun."""
        return NEXT_STATES[self][0]


# The condition cycle: what may follow each state. First comes what follows if nothing is begun.
NEXT_STATES = {
    State.INACTIVE: (State.INACTIVE, State.SETUP),
    State.SETUP: (State.ACTIVE,),
    State.ACTIVE: (State.ACTIVE, State.TAKEDOWN),
    State.TAKEDOWN: (State.INACTIVE,),
}
SWITCHES = (State.SETUP, State.TAKEDOWN)


def workers_sum(*workers: float) -> float:
    """Shares add up as they were typed: 0.1 and 0.2 make 0.3. A whole number is an int."""
    total = round(sum(workers), WORKER_PLACES)
    return int(total) if total == int(total) else total


def closure(items: Iterable[Item], leads_to: Callable[[Item], Iterable[Item]]) -> set[Item]:
    """These items, and all that they lead to, directly or through others."""
    found = set(items)
    waiting = list(found)
    while waiting:
        new = set(leads_to(waiting.pop())) - found
        found |= new
        waiting += new
    return found


def code_key(code: str) -> str:
    """Two codes name the same thing when their keys are equal."""
    return code.strip().casefold()


@dataclass(frozen=True, kw_only=True)
class Job:
    """One piece of work. `crews` is workers by shop, lead shop first."""

    code: str
    duration: int
    priority: int = 1
    value: float = 1
    earliest: int = 1
    latest: int | None = None
    mandatory: bool = False
    cost: float = 0
    description: str = ""
    crews: Mapping[str, float] = field(default_factory=dict)
    needs: Mapping[str, State] = field(default_factory=dict)
    entry: str = ""
    origin: str = ""
    due: int | None = None
    pin: int | None = None
    shortest: int | None = None
    longest: int | None = None

    @property
    def must_be_done(self) -> bool:
        return self.mandatory or self.pin is not None

    @property
    def worth(self) -> float:
        """What the job adds to a schedule's value."""
        return self.value / self.priority

    @property
    def lead_shop(self) -> str | None:
        return next(iter(self.crews), None)


@dataclass(frozen=True, kw_only=True)
class WorkforceChange:
    from_day: int
    to_day: int
    workforce: float


@dataclass(frozen=True, kw_only=True)
class Shop:
    code: str
    workforce: float
    description: str = ""
    changes: tuple[WorkforceChange, ...] = ()

    def workforce_on(self, day: int) -> float:
        for change in self.changes:
            if change.from_day <= day <= change.to_day:
                return change.workforce
        return self.workforce

    def changed_by(self, workers: float) -> "Shop":
        """Returns the shop with so many more workers on every day, or fewer if negative."""

        def changed(workforce: float) -> float:
            return max(workers_sum(workforce, workers), 0)

        spans = (replace(span, workforce=changed(span.workforce)) for span in self.changes)
        return replace(self, workforce=changed(self.workforce), changes=tuple(spans))


@dataclass(frozen=True, kw_only=True)
class Condition:
    """A state of the ship that takes a day, and perhaps a crew, to set up or take down."""

    code: str
    initial: State = State.INACTIVE
    description: str = ""
    setup_crews: Mapping[str, float] = field(default_factory=dict)
    takedown_crews: Mapping[str, float] = field(default_factory=dict)
    setup_cost: float = 0
    takedown_cost: float = 0
    daily_cost: float = 0
    final: str = ANY_STATE

    @property
    def has_final(self) -> bool:
        return self.final != ANY_STATE

    def may_end_in(self, state: State) -> bool:
        """Whether this state is allowed on the last day: the final one, or the switch to it."""
        return self.final in (ANY_STATE, state.settled)

    def crews_in(self, state: State) -> Mapping[str, float]:
        if state == State.SETUP:
            return self.setup_crews
        return self.takedown_crews if state == State.TAKEDOWN else {}

    def cost_in(self, state: State) -> float:
        """The cost of one day in this state."""
        return sum(prices_in(self, state).values())


def prices_in(condition: Condition, state: State) -> dict[str, float]:
    """What one day in this state is charged for, and the price of each charge."""
    daily = {"day": condition.daily_cost}
    return {
        State.INACTIVE: {},
        State.SETUP: {"set-up": condition.setup_cost, **daily},
        State.ACTIVE: daily,
        State.TAKEDOWN: {"take-down": condition.takedown_cost, **daily},
    }[state]


@dataclass(frozen=True, kw_only=True)
class Link:
    """`type` is FS, SS, FF or SF: the predecessor's end (Start or Finish), then the job's."""

    job: str
    predecessor: str
    type: str = "FS"
    min_lag: int = 0
    max_lag: int | None = None


@dataclass(frozen=True, kw_only=True)
class Case:
    """One availability of `days` working days."""

    days: int
    jobs: tuple[Job, ...]
    shops: tuple[Shop, ...]
    conditions: tuple[Condition, ...] = ()
    links: tuple[Link, ...] = ()
    exclusions: tuple[tuple[str, str], ...] = ()
    name: str = ""
    calendar: Calendar = field(default_factory=Calendar)
    delay_weight: float = 0.01
    budget: float | None = None
    cost_weight: float = 0
    late_weight: float = 10
    hours_per_day: float = 8

    @cached_property
    def job(self) -> Mapping[str, Job]:
        return {job.code: job for job in self.jobs}

    @cached_property
    def shop(self) -> Mapping[str, Shop]:
        return {shop.code: shop for shop in self.shops}

    @cached_property
    def condition(self) -> Mapping[str, Condition]:
        return {condition.code: condition for condition in self.conditions}

    @cached_property
    def links_into(self) -> Mapping[str, Sequence[Link]]:
        """Each job's links to its predecessors."""
        links: dict[str, list[Link]] = {job.code: [] for job in self.jobs}
        for link in self.links:
            links[link.job].append(link)
        return links

    @cached_property
    def links_from(self) -> Mapping[str, Sequence[Link]]:
        """Each job's links to its successors."""
        links: dict[str, list[Link]] = {job.code: [] for job in self.jobs}
        for link in self.links:
            links[link.predecessor].append(link)
        return links

    @cached_property
    def rivals(self) -> Mapping[str, Sequence[str]]:
        """The conditions that each one excludes."""
        others: dict[str, list[str]] = {condition.code: [] for condition in self.conditions}
        for one, other in self.exclusions:
            others[one].append(other)
            others[other].append(one)
        return others

    def with_predecessors(self, jobs: Iterable[str]) -> set[str]:
        """These jobs, and all that must be scheduled if they are."""
        return closure(jobs, lambda job: (link.predecessor for link in self.links_into[job]))

    @cached_property
    def required(self) -> frozenset[str]:
        """The jobs that every valid schedule includes."""
        return frozenset(self.with_predecessors(j.code for j in self.jobs if j.must_be_done))

    @property
    def day_numbers(self) -> range:
        return range(1, self.days + 1)

    def days_late(self, job: Job, start: int) -> int:
        """Counts the days by which it misses its due day, leaving out those before day 1."""
        if job.due is None:
            return 0
        return max(timing_of(self, job).finish(start) - max(job.due, 0), 0)

    # Nothing in cmavs calls these two. They were released, so users' programs may.
    def known_as(self, day: int) -> int:
        return day

    def is_under_way(self, job: str) -> bool:
        return False


def timing_of(case: Case, job: Job) -> Timing:
    """Where the job's days fall. Every job works on each of the case's days."""
    return Timing(job.duration)


def link_timing(jobs: Mapping[str, Job], link: Link) -> LinkTiming:
    shift = jobs[link.predecessor].duration if link.type[0] == "F" else 0
    shift -= jobs[link.job].duration if link.type[1] == "F" else 0
    return LinkTiming(link.min_lag + shift, FAR if link.max_lag is None else link.max_lag + shift)


@dataclass(frozen=True)
class Overrides:
    """What one run changes about the case on file."""

    days: int | None = None
    ignore_latest: bool = False

    def __str__(self) -> str:
        days = f"--days {self.days}" if self.days else ""
        return f"{days} {'--ignore-latest' * self.ignore_latest}".strip()

    def over(self, earlier: "Overrides") -> "Overrides":
        return Overrides(self.days or earlier.days, self.ignore_latest or earlier.ignore_latest)

    def apply(self, case: Case) -> Case:
        if self.days is not None:
            case = replace(case, days=self.days)
        if self.ignore_latest:
            case = replace(case, jobs=tuple(replace(job, latest=None) for job in case.jobs))
        return case
