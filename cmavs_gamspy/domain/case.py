"""What a planner asks for: the jobs, shops and conditions of one availability."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import TypeVar

from .calendar import WEEKDAYS, Calendar
from .day_sets import DaySet, days_from
from .given_days import Elapsed
from .record import Hold
from .shop import Shop, closed_days_of
from .timing import Timing

# The longest case, and the largest day, duration or lag, that the schemas allow.
MOST_DAYS = 1000
LAST_DAY = 10_000
ANY_STATE = "any"
# The priority weights with which one job outweighs several of the next priority.
PRIORITY_FIRST = (1000, 100, 10, 1)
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
    """One piece of work. `crews` is workers by shop, lead shop first.

    `holds` and `worked_on` come from progress, and are no part of a stored case. `worked_on` has
    the job's start and finish, where the calendar would not have allowed them.
    """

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
    finish_by: int | None = None
    package: str = ""
    deferred: str = ""
    equipment: str = ""
    worked_on: tuple[int, ...] = ()
    holds: tuple[Hold, ...] = ()

    @property
    def must_be_done(self) -> bool:
        return self.mandatory or self.pin is not None

    @property
    def worth(self) -> float:
        """Its worth at the thesis's weights. `Case.worth` heeds the case's own."""
        return self.value / self.priority

    @property
    def lead_shop(self) -> str | None:
        return next(iter(self.crews), None)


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
    """`type` is FS, SS, FF or SF: the predecessor's end (Start or Finish), then the job's.

    A lag counts the case's days, unless it is an `Elapsed`.
    """

    job: str
    predecessor: str
    type: str = "FS"
    min_lag: int = 0
    max_lag: int | None = None


@dataclass(frozen=True, kw_only=True)
class Event:
    """A named day, such as fast cruise. If its date is not worked, `day` is the next that is."""

    code: str
    day: int
    description: str = ""


@dataclass(frozen=True, kw_only=True)
class Case:
    """One availability of `days` working days.

    Any of its days may be a `GivenDay`. With no `priority_weights`, the thesis's are used.
    """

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
    events: tuple[Event, ...] = ()
    priority_weights: tuple[float, ...] = ()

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
    def event(self) -> Mapping[str, Event]:
        return {event.code: event for event in self.events}

    @cached_property
    def packages(self) -> Mapping[str, tuple[str, ...]]:
        """The codes of each package's steps."""
        steps: dict[str, list[str]] = {}
        for job in (job for job in self.jobs if job.package):
            steps.setdefault(job.package, []).append(job.code)
        return {package: tuple(codes) for package, codes in steps.items()}

    def steps_with(self, job: str) -> tuple[str, ...]:
        """The steps of the job's package, or the job alone."""
        return self.packages.get(self.job[job].package, (job,))

    def whole_jobs(self, jobs: Iterable[str]) -> list[Job]:
        """These jobs as headline figures count them: a package once, by its step of most worth."""
        wholes = dict.fromkeys(map(self.steps_with, jobs))
        return [max(map(self.job.__getitem__, steps), key=self.worth) for steps in wholes]

    def worth(self, job: Job) -> float:
        """The job's value times its priority's weight."""
        weights = self.priority_weights
        return job.value * weights[job.priority - 1] if weights else job.worth

    @cached_property
    def closed_days(self) -> Mapping[str, DaySet]:
        return {shop.code: closed_days_of(shop, self.calendar) for shop in self.shops}

    def is_open(self, shop: str, day: int) -> bool:
        return day < 1 or not self.closed_days[shop] >> day & 1

    def workers_on(self, shop: str, day: int) -> float:
        return self.shop[shop].workforce_on(day) if self.is_open(shop, day) else 0

    @cached_property
    def rests_on_dates(self) -> bool:
        """Whether the dates of the days bear on the schedule, by a shop's week or a lag."""
        lags = (lag for link in self.links for lag in (link.min_lag, link.max_lag))
        has_weeks = any(len(shop.workdays) < len(WEEKDAYS) for shop in self.shops)
        return has_weeks or any(isinstance(lag, Elapsed) for lag in lags)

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
        """These jobs, and all that must be scheduled if they are: their packages' steps too."""

        def needed_by(job: str) -> list[str]:
            return [*(link.predecessor for link in self.links_into[job]), *self.steps_with(job)]

        return closure(jobs, needed_by)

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


def closed_to(case: Case, crews: Mapping[str, float]) -> DaySet:
    """The days on which any shop that gives one of these crews is closed."""
    closed = 0
    for shop, workers in crews.items():
        closed |= case.closed_days[shop] if workers else 0
    return closed


def timing_of(case: Case, job: Job) -> Timing:
    """Where the job's days fall. It works on the days on which all its shops are open, unless
    it is on hold.
    """
    closed = closed_to(case, job.crews)
    for hold in job.holds:
        closed |= days_from(hold.days.start, hold.until - 1)
    for day in job.worked_on:
        closed &= ~days_from(day, day)
    return Timing(job.duration, closed)
