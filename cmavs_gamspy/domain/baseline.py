"""What is known of work in progress, and how a new plan stands to the old one."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .case import Case
from .schedule import Schedule
from .timeline import Timeline
from .timing import Timing


@dataclass(frozen=True)
class Actual:
    """The progress reported for one job. With no `start`, it has not begun."""

    start: int | None
    finish: int | None = None
    remaining: int | None = None


@dataclass(frozen=True, kw_only=True)
class Baseline:
    """The plan being revised. `case_durations` has the case's own, where the plan used others."""

    schedule: Schedule
    durations: Mapping[str, int]
    case_durations: Mapping[str, int] = field(default_factory=dict)
    cancelled: tuple[str, ...] = ()
    cancelled_finish: int = 0
    digest: str = ""
    reported: frozenset[str] = frozenset()

    def span(self, job: str) -> range:
        """The job's planned days from start to finish, or none if it was not scheduled."""
        start = self.schedule.starts.get(job)
        return range(0) if start is None else Timing(self.durations[job]).span(start)


@dataclass(frozen=True, kw_only=True)
class PlanChanges:
    """`moved` is of jobs still to start: old day and new. `off_plan` jobs differ in other ways."""

    moved: dict[str, list[int]]
    added: list[str]
    dropped: list[str]
    cancelled: list[str]
    off_plan: list[str]
    finish_before: int


@dataclass(frozen=True, kw_only=True)
class Revision:
    """`before` has each job's first and last day in the baseline; `remainder` is what is left.

    `closing_before` is the baseline's last day of a cancelled job, or of a final switch.
    `reported` are the jobs whose finish some progress has given, now or before.
    """

    day: int
    before: Mapping[str, tuple[int, int]]
    cancelled: tuple[str, ...]
    case_durations: dict[str, int]
    digest: str
    remainder: Case
    closing_before: int = 0
    reported: frozenset[str] = frozenset()

    def changes(self, case: Case, schedule: Schedule) -> PlanChanges:
        now = Timeline(case, schedule).spans
        different = [job for job, span in now.items() if self.before.get(job, span) != span]
        moved = {
            job: [self.before[job][0], now[job][0]]
            for job in different
            if self.before[job][0] != now[job][0] >= self.day
        }
        return PlanChanges(
            moved=moved,
            added=[job for job in now if job not in self.before],
            dropped=[job for job in self.before if job not in now],
            cancelled=list(self.cancelled),
            off_plan=[job for job in different if job not in moved],
            finish_before=max([self.closing_before, *(last for _, last in self.before.values())]),
        )
