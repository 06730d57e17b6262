"""A problem and one solution of it, as arrays of records that compiled code can read.

Days index arrays directly, with a spare cell before the first day and after the last. Lists of
varying length lie end to end in one array: a job's crews are `crews[job.crews_from:job.crews_to]`.
"""

import ctypes
from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple, TypeVar, get_type_hints

from ...domain.case import State
from ...problem.cycle import PREVIOUS_STATES

STATES = tuple(State)
INACTIVE, SETUP, ACTIVE, TAKEDOWN = range(len(STATES))
# For each state, the two that may come before it. If only one may, it is given twice.
PREVIOUS = tuple(
    (STATES.index(PREVIOUS_STATES[state][0]), STATES.index(PREVIOUS_STATES[state][-1]))
    for state in STATES
)
# The start of a job that is not scheduled. No day has this number.
DEFERRED = 0
NEVER = 1e30
# Narrow fields keep the arrays that have a record for every day within the processor's cache.
Int8 = Annotated[int, 8]
Int32 = Annotated[int, 32]
C_TYPES: dict[object, Any] = {
    int: ctypes.c_int64,
    Int32: ctypes.c_int32,
    Int8: ctypes.c_int8,
    float: ctypes.c_double,
    bool: ctypes.c_bool,
}
Record = TypeVar("Record", bound=ctypes.Structure)


def record(kind: type[Record]) -> type[Record]:
    """Gives a structure the fields that are annotated in its class."""
    hints = get_type_hints(kind, include_extras=True)
    kind._fields_ = [(name, C_TYPES[hint]) for name, hint in hints.items()]
    return kind


@record
class Settings(ctypes.Structure):
    first_day: int
    last_day: int
    budget: float
    # The energy of a unit of money: in the objective, while under the budget, and over it.
    cost_weight: float
    price_under_budget: float
    price_over_budget: float
    temperature: float
    # The share of the steps that bring in a deferred job. The others move a scheduled one.
    insert_share: float
    # What a repair takes a unit of delay, and of penalty, to weigh beside a broken rule.
    delay_weight: float
    penalty_weight: float
    # A repair ends after so many moves, or once the energy is this far above what is accepted.
    most_moves: int
    slack: float
    # The share of its gained weight that a rule keeps, each time that weights fade.
    memory: float


@record
class Totals(ctypes.Structure):
    """The sums that make up the energy, and those of the best solution so far."""

    penalty: float
    delay: float
    cost: float
    best_loss: float
    best_delay: float
    random_state: int
    steps: int
    moves: int
    # The days that have been looked at, which is what takes the time.
    work: int


@record
class Counts(ctypes.Structure):
    """How much of each of these arrays is in use."""

    deferred: int
    touched: int
    changed: int
    broken: int
    involved: int
    together: int


@record
class Job(ctypes.Structure):
    duration: int
    # Its row of `ends` and `works`.
    timing: int
    first_start: int
    last_start: int
    cost: float
    # The energy of deferring it, in value and in delay; and the least delay of any of its starts.
    penalty: float
    deferred_delay: float
    least_delay: float
    # Whether this run may not place it.
    barred: bool
    crews_from: int
    crews_to: int
    needs_from: int
    needs_to: int
    # In `lists`: the numbers of its views of its links.
    links_from: int
    links_to: int


@record
class Placement(ctypes.Structure):
    start: int
    best_start: int
    # Whether the step under way has moved the job, and where it was before that.
    touched: bool
    old_start: int
    # Its index in `deferred`, while it is there.
    deferred_index: int
    # A repair leaves it alone until this many moves have been made, so that none is just undone.
    held_until: int
    kept_until: int
    is_listed: bool


@record
class Condition(ctypes.Structure):
    initial: int
    rivals_from: int
    rivals_to: int
    # Whether the step under way has changed it, and so has saved its old states.
    changed: bool


@record
class ConditionState(ctypes.Structure):
    """One day of one condition in one state. `weight` is what planning the condition minimises."""

    cost: float
    weight: float
    crews_from: int
    crews_to: int


@record
class ConditionDay(ctypes.Structure):
    state: Int8
    old_state: Int8
    best_state: Int8
    # A bit for each state that the problem allows.
    allowed_states: Int8
    # The number of scheduled jobs that need the condition so, and that rule that state out.
    needed_active: Int32
    needed_inactive: Int32
    against_active: Int32
    against_inactive: Int32


@record
class ShopDay(ctypes.Structure):
    # The workers who are on no job. Those of them who are `switching` a condition can give way.
    free: int
    switching: int


@record
class Subject(ctypes.Structure):
    """A shop or a condition. Its lists have the jobs and the conditions that can break its rule."""

    jobs_from: int
    jobs_to: int
    conditions_from: int
    conditions_to: int
    # For a shop: one worker, as a share of its mean crew.
    worker_share: float


@record
class Rule(ctypes.Structure):
    """The rule of one shop or one condition on one day, or of one link."""

    weight: float
    is_listed: bool


@record
class RuleCell(ctypes.Structure):
    row: int
    column: int


@record
class Crew(ctypes.Structure):
    shop: int
    workers: int


@record
class Need(ctypes.Structure):
    condition: int
    state: int


@record
class Link(ctypes.Structure):
    """A link as one of its jobs sees it. The successor's view has an even number, and the
    predecessor's comes next. `timing` is its row of `link_days`.
    """

    other: int
    timing: int
    rule_row: int
    rule_column: int


@record
class LinkDay(ctypes.Structure):
    """The starts that a link allows a job, if the other starts on this day."""

    first: int
    last: int


class Arrays(NamedTuple):
    settings: Settings
    totals: Totals
    counts: Counts
    # The problem. The subjects are the shops and then the conditions.
    jobs: Sequence[Job]
    conditions: Sequence[Condition]
    condition_states: Sequence[Sequence[ConditionState]]
    subjects: Sequence[Subject]
    crews: Sequence[Crew]
    needs: Sequence[Need]
    links: Sequence[Link]
    link_days: Sequence[Sequence[LinkDay]]
    lists: Any
    # By timing and start: the day after the finish.
    ends: Any
    # By timing and day: 1 if the job would work that day, and 0 if it would be paused.
    works: Any
    # By job and start: whether it may start then, and the energy of doing so.
    may_start: Any
    delay: Any
    # The solution.
    placements: Sequence[Placement]
    condition_days: Sequence[Sequence[ConditionDay]]
    shop_days: Sequence[Sequence[ShopDay]]
    deferred: Any
    # A row for each subject, by day. The links fill the rows after those.
    rules: Sequence[Sequence[Rule]]
    # The step under way: the jobs and conditions that it has altered, and the rules it has broken.
    touched: Any
    changed: Any
    broken: Sequence[RuleCell]
    # Scratch space: the jobs that have a part in one broken rule; jobs that come or go together;
    # what each day and each start of one job weigh; and the lightest way to each day's states.
    involved: Any
    together: Any
    day_weights: Any
    start_weights: Any
    lightest: Any
