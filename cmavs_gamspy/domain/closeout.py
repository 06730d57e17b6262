"""What an availability got done, and what it leaves for the next."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import fsum

from .record import Basis, JobState
from .status import StatusSheet
from .written import ChangeLog, WrittenFiles


@dataclass(frozen=True, kw_only=True)
class Deferral:
    """A row of deferred.csv. A repair of several steps has one row."""

    job: str
    description: str
    priority: int
    requirement: str
    reason: str
    remark: str
    package: str = ""
    equipment: str = ""


@dataclass(frozen=True)
class Closeout:
    """`sheet` is the status after the last day. `changes` are those made to the job database.

    `priorities` has that of every job, counted as the rows of `deferred` are.
    `days_taken` are by the calendars of the time, where those may differ from today's.
    """

    sheet: StatusSheet
    deferred: Sequence[Deferral]
    priorities: Sequence[int]
    days_taken: Mapping[str, int]
    notes: Sequence[str]
    changes: ChangeLog | None = None
    written: WrittenFiles | None = field(default=None, compare=False)

    @property
    def finished(self) -> list[str]:
        return [bar.job.code for bar in self.sheet.bars_in(JobState.FINISHED)]

    @property
    def confirmed(self) -> list[str]:
        """The finished jobs whose finish was only assumed until now."""
        bars = self.sheet.plan.job
        return [job for job in self.finished if bars[job].finish_basis == Basis.ASSUMED]

    @property
    def confirmed_hours(self) -> float:
        bars = self.sheet.plan.job
        return fsum(n for job in self.confirmed for n in self.sheet.hours_of(bars[job]).values())

    @property
    def by_priority(self) -> Mapping[int, tuple[int, int]]:
        """How many jobs are finished, and how many there are."""
        jobs, left = Counter(self.priorities), Counter(each.priority for each in self.deferred)
        return {each: (jobs[each] - left[each], jobs[each]) for each in sorted(jobs)}
