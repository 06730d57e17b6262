"""The record of progress: what has been reported about each job, as opposed to assumed."""

from dataclasses import dataclass
from enum import StrEnum


class Basis(StrEnum):
    """How a day of work is known."""

    REPORTED = "reported"
    ASSUMED = "assumed"
    PLANNED = "planned"


class JobState(StrEnum):
    NOT_STARTED = "not started"
    UNDER_WAY = "under way"
    ON_HOLD = "on hold"
    FINISHED = "finished"


@dataclass(frozen=True)
class Hold:
    """Work stopped after day `stop`, and may go on from day `resume`.

    It goes on, or went on, on day `until`. That is later than `resume` if it has to wait its turn.
    """

    stop: int
    resume: int
    until: int

    @property
    def days(self) -> range:
        return range(max(self.stop + 1, 1), self.until)


@dataclass(frozen=True)
class JobRecord:
    """Whether the job's `start` and `finish` were reported.

    Its work is reported `through` that day, and is assumed on any later day that is past. For a
    job that has not begun, that is the last day on which it was reported as not started.
    `remaining` says that the days left after `through` were reported, and not worked out.
    """

    start: bool = False
    finish: bool = False
    through: int | None = None
    remark: str = ""
    remaining: bool = False


NO_RECORD = JobRecord()


class ReportedStatus(StrEnum):
    NOT_STARTED = "not started"
    AS_PLANNED = "as planned"


@dataclass(frozen=True, kw_only=True)
class Report:
    """What one row of a progress table, or one task in Project, says about a job."""

    start: int | None = None
    finish: int | None = None
    remaining: int | None = None
    stop: int | None = None
    resume: int | None = None
    status: ReportedStatus | None = None
    remark: str = ""
