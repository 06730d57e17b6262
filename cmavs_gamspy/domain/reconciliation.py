"""What became of each row and each man-hour of a file that was imported."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from .errors import Place

# A job whose booked hours differ from the file's by more than this share is explained.
LARGEST_PLAIN_GAP = 0.03
LEAST_GAP_HOURS = 0.1


class LeftOut(Enum):
    """Why a row is no work."""

    HEADINGS = auto()
    TOTALS = auto()
    SIGNATURES = auto()
    SKIPPED = auto()
    NOTHING_READ = auto()
    HEADING = auto()
    SUMMARY = auto()
    MILESTONE = auto()
    NO_HOURS = auto()
    WAIT = auto()
    INACTIVE = auto()
    CONDITION = auto()
    UNMATCHED = auto()


class GapCause(Enum):
    """Why a job's booked hours are not those of the file."""

    WHOLE_DAYS = auto()
    LARGEST_CREW = auto()
    WHOLE_WORKERS = auto()
    WORKERS_AND_TIME = auto()
    DAYS_AND_HOURS = auto()
    UNTIMED_ROW = auto()
    ASSUMED_CREW = auto()
    NO_SHOP = auto()
    SMALL_SHARE = auto()
    OVERTIME = auto()
    OTHER_CALENDAR = auto()
    ENTRY = auto()


@dataclass(frozen=True)
class JobHours:
    """`in_file` is None if the file gives neither man-hours, nor both workers and a time."""

    job: str
    description: str
    in_file: float | None
    booked: float
    causes: frozenset[GapCause] = frozenset()

    @property
    def gap(self) -> float:
        return 0 if self.in_file is None else self.booked - self.in_file

    @property
    def needs_explaining(self) -> bool:
        return abs(self.gap) > max(LARGEST_PLAIN_GAP * (self.in_file or 0), LEAST_GAP_HOURS)


@dataclass(frozen=True)
class Reconciliation:
    """`rows` counts the filled rows below the headings. `made` has the rows of each job or entry.

    `left_out` has the other rows. `sheets` were read, and `other_sheets` were not.
    """

    rows: int
    made: Mapping[str, Sequence[Place]]
    left_out: Mapping[Place, LeftOut]
    hours: Sequence[JobHours] = ()
    sheets: Sequence[str] = ()
    other_sheets: Sequence[str] = ()
    nouns: tuple[str, str] = field(default=("job", "jobs"))

    @property
    def merged(self) -> dict[str, Sequence[Place]]:
        return {code: places for code, places in self.made.items() if len(places) > 1}

    @property
    def hours_in_file(self) -> float:
        return sum(job.in_file or 0 for job in self.hours)

    @property
    def hours_booked(self) -> float:
        """For the jobs whose hours the file gives."""
        return sum(job.booked for job in self.hours if job.in_file is not None)
