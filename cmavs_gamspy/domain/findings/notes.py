"""What a run has proven, what it assumed, and what it could not do."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from ..case import State
from ..cell_change import CellChange
from ..goals import Aim, Ending
from .risk import DurationBasis


@dataclass(frozen=True)
class SearchProof:
    """`aim` ranks next after the value. `most_value`: it is proven that no schedule has more."""

    aim: Aim
    most_value: bool
    ending: Ending


class NoSearch(StrEnum):
    CHECKED = "checked"
    AS_PLANNED = "as planned"
    EDITS_NOT_USED = "edits not used"


@dataclass(frozen=True)
class GamsRunProof:
    """What the user's own GAMS says of the objective, which `own_equations` may have lowered."""

    proven: bool
    bound: float | None
    own_equations: bool
    ending: Ending


Proof = SearchProof | GamsRunProof | NoSearch


class Caveat(StrEnum):
    CONFLICT_NOT_MINIMAL = "conflict not minimal"
    OWN_EQUATIONS = "own equations"
    CALENDAR_CHANGED = "calendar changed"
    BASELINE_SET = "baseline set"
    NO_BASELINE_ON_FILE = "no baseline on file"
    FLOAT_IS_LEAST = "float is least"
    NO_REPAIR = "no repair"
    NOT_REPEATABLE = "not repeatable"
    FINISHED_BY_DEFAULT_ENGINE = "finished by the default engine"


@dataclass(frozen=True)
class StartDatePicked:
    start: date


@dataclass(frozen=True)
class AssumedOnPlan:
    jobs: tuple[str, ...]


@dataclass(frozen=True)
class AssumedOnClosedDays:
    """Jobs that are assumed to have gone as planned, on days that the case now has as closed."""

    jobs: tuple[str, ...]


@dataclass(frozen=True)
class StartedAgainstTheCase:
    """An earlier update has these jobs as begun, yet the case defers them or starts them later."""

    jobs: tuple[str, ...]


@dataclass(frozen=True)
class StepsOutOfOrder:
    """Pairs of a step that has begun and one that it should follow, which has not."""

    pairs: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class AssumedStarts:
    """Jobs whose progress was reported with no actual start, so that the plan's is assumed."""

    jobs: tuple[str, ...]


@dataclass(frozen=True)
class Correction:
    """A day, such as the start, that was reported as `old`. With no `new`, it is withdrawn."""

    job: str
    which: str
    old: int
    new: int | None


@dataclass(frozen=True)
class RecordCorrected:
    corrections: tuple[Correction, ...]


@dataclass(frozen=True)
class OlderProjectFile:
    """It was made from another plan. It differs from the record on these `jobs`, which stay."""

    jobs: tuple[str, ...]


@dataclass(frozen=True)
class AssumedStillOnHold:
    jobs: tuple[str, ...]


@dataclass(frozen=True)
class AssumedResumed:
    """Jobs whose holds ended as planned since the last update, and the day on which each did."""

    days: tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class AssumedResumedEarly:
    """Jobs that finished before they were to resume, and the day assumed for going on."""

    days: tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class NotUpdatedInProject:
    """Jobs under way whose tasks were left alone, though the file's status date has moved on."""

    jobs: tuple[str, ...]


@dataclass(frozen=True)
class ReportOutranksDuration:
    """Jobs under way whose duration has changed in the case since their progress was reported."""

    jobs: tuple[str, ...]


@dataclass(frozen=True)
class NeedOfJobOnHold:
    """The job has lost this state, and must have it again when it resumes."""

    job: str
    condition: str
    state: State


@dataclass(frozen=True)
class AssumedFinished:
    jobs: tuple[str, ...]


@dataclass(frozen=True)
class NeedOfJobUnderWay:
    """The condition is taken to be in that state, if it is `possible`, and its rivals `cleared`."""

    job: str
    condition: str
    state: State
    possible: bool
    cleared: tuple[str, ...] = ()


@dataclass(frozen=True)
class LaterSolveFailed:
    error: str


@dataclass(frozen=True)
class RunDataDiffer:
    """`changes` lead from the case to the tables that GAMS read."""

    folder: str
    changes: tuple[CellChange, ...]


class Hindrance(StrEnum):
    LATE_PREDECESSOR = "late predecessor"
    UNSTARTED_PREDECESSOR = "predecessor not started"
    EARLY_PREDECESSOR = "early predecessor"
    CREW_IN_USE = "crew in use"
    CONDITION_STATE = "condition in another state"
    CONDITION_IN_USE = "condition in use"
    EARLIEST_START = "earliest start"
    PIN = "pin"


@dataclass(frozen=True)
class AssumedNotStarted:
    """Jobs with no reported progress that cannot have gone as planned.

    `source` is the job or condition whose progress shows it.
    """

    jobs: tuple[str, ...]
    hindrance: Hindrance
    source: str


@dataclass(frozen=True)
class RunsPastTheEnd:
    """Jobs under way, and the length that would hold the last of them."""

    jobs: tuple[str, ...]
    days_needed: int
    before_final_states: bool = False


@dataclass(frozen=True)
class LeftActive:
    """Conditions that end active, with no final state that asks for it."""

    conditions: tuple[str, ...]


@dataclass(frozen=True)
class OldStatusDate:
    """A Project file's status date is on this day, which is not the last that is past."""

    day: int
    today: int


@dataclass(frozen=True)
class ActualOnDayOff:
    """A reported start or finish, and the working day that stands for it."""

    job: str
    is_finish: bool
    given: date
    day: int


@dataclass(frozen=True)
class ActualsOnDaysOff:
    dates: tuple[ActualOnDayOff, ...]


@dataclass(frozen=True)
class SafetyGain:
    """The chance of being on time, of the usual plan and of the safest, over so many fresh `runs`.

    `is_certain` if nothing has to be done by the last day.
    """

    before: float
    after: float
    runs: int
    is_certain: bool = False
    basis: DurationBasis = DurationBasis.OWN


@dataclass(frozen=True)
class CalendarChanged:
    """The earlier plan was read by its dates. These give days as numbers, which have moved.

    `old_end` is the date on which the case ended, if its length is a number and that has moved.
    `newly_worked` has, for jobs under way, the past days off that now count as their days of work.
    """

    jobs: tuple[str, ...]
    shops: tuple[str, ...]
    events: tuple[str, ...]
    old_end: date | None
    newly_worked: tuple[tuple[str, date], ...] = ()


@dataclass(frozen=True)
class LengthKept:
    """The earlier plan was made with a length of its own, which is kept. The case has `days`."""

    days: int


@dataclass(frozen=True)
class FinishByMissed:
    """Jobs that have begun, and so go on, although they end after their finish-by days."""

    jobs: tuple[str, ...]


@dataclass(frozen=True)
class PriorityOutweighed:
    """A priority-1 `job` is deferred, and would fit in place of these jobs of lower priority.

    `weights_would_do`: with priority first, it would be worth more than they are.
    """

    job: str
    instead_of: tuple[str, ...]
    weights_would_do: bool


Note = (
    CalendarChanged
    | LengthKept
    | FinishByMissed
    | PriorityOutweighed
    | SafetyGain
    | ActualsOnDaysOff
    | OldStatusDate
    | LeftActive
    | AssumedNotStarted
    | RunsPastTheEnd
    | LaterSolveFailed
    | RunDataDiffer
    | Caveat
    | StartDatePicked
    | AssumedOnPlan
    | StepsOutOfOrder
    | StartedAgainstTheCase
    | AssumedOnClosedDays
    | AssumedFinished
    | AssumedStarts
    | ReportOutranksDuration
    | NeedOfJobOnHold
    | AssumedResumed
    | AssumedResumedEarly
    | NotUpdatedInProject
    | AssumedStillOnHold
    | RecordCorrected
    | OlderProjectFile
    | NeedOfJobUnderWay
)
