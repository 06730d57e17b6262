"""Plans from earlier runs, the work done against them, and how a new plan differs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from .baseline import Baseline, BaselineJob
from .calendar import Calendar
from .case import Case, State
from .checker import Breach, Rule
from .errors import Place
from .given_days import own_date
from .goals import Goal
from .overrides import Overrides
from .record import NO_RECORD, Hold, JobRecord
from .schedule import Schedule
from .timeline import JobBar, Timeline
from .timing import Timing


@dataclass
class StoredSchedule:
    """`conditions` is None if the file has none. `unknown` are not in the case.

    A file with starts alone has a `past` if another plan supplies one. `calendar` is the one that
    its days are numbered by, if the file says.
    """

    starts: dict[str, int] = field(default_factory=dict)
    conditions: dict[str, tuple[State, ...]] | None = None
    unknown: dict[str, Place] = field(default_factory=dict)
    unknown_finish: int = 0
    breaches: list[Breach] = field(default_factory=list)
    overrides: Overrides = field(default_factory=Overrides)
    start_date: date | None = None
    # The length that the plan was made for, if the file says.
    days: int | None = None
    # Each job's days of work in the file; and how long the case then said, where that differed.
    durations: dict[str, int] = field(default_factory=dict)
    case_durations: dict[str, int] = field(default_factory=dict)
    record: dict[str, JobRecord] = field(default_factory=dict)
    holds: dict[str, tuple[Hold, ...]] = field(default_factory=dict)
    baseline: Baseline | None = None
    # For a plan that carries no baseline, and so is one: its jobs and events as it had them.
    own_jobs: dict[str, BaselineJob] = field(default_factory=dict)
    own_events: dict[str, date] | None = None
    # Tells this plan from others of its case, if the file says.
    stamp: str = ""
    name: str = ""
    # Whether it is of an update, but in a form that does not hold the progress.
    lacks_progress: bool = False
    reasons: dict[str, str] = field(default_factory=dict)
    open_from: int = 1
    # The date that `open_from` was given as, if that date was not worked.
    day_off: date | None = None
    digest: str = ""
    goal: Goal = Goal.VALUE
    past: Schedule | None = None
    calendar: Calendar | None = None
    # Whether its dates may only have been picked, for a case that had none.
    dates_are_assumed: bool = False
    finishes: dict[str, int] = field(default_factory=dict)
    # The days of work that each job under way has left.
    remaining: dict[str, int] = field(default_factory=dict)
    work_days: dict[str, list[int]] = field(default_factory=dict)
    # The days of work that each finished job took, by the calendars of the time.
    days_taken: dict[str, int] = field(default_factory=dict)

    def add_start(self, job: str, day: int, place: Place) -> None:
        if job in self.starts:
            again = (
                f"{job} is listed twice, with the starts {self.starts[job]} and {day} ({place})."
            )
            self.breaches.append(Breach(Rule.ONCE, again))
        self.starts.setdefault(job, day)


@dataclass(frozen=True)
class Actual:
    """A job's progress, once a report has been added to the record. With no `start`, it has not
    begun. One that `keeps_finish` has no news of its end, which stays as the plan has it.
    One that went `as_planned` keeps the plan's dates too, whatever the calendar now says.
    """

    start: int | None
    finish: int | None = None
    remaining: int | None = None
    holds: tuple[Hold, ...] = ()
    keeps_finish: bool = False
    as_planned: bool = False


@dataclass(frozen=True, kw_only=True)
class PreviousPlan:
    """The plan being revised. `case_durations` has the case's own, where the plan used others.

    A job that is not in `finishes` has no pause. `work_days` are known only from our own files.
    """

    schedule: Schedule
    durations: Mapping[str, int]
    case_durations: Mapping[str, int] = field(default_factory=dict)
    cancelled: tuple[str, ...] = ()
    cancelled_finish: int = 0
    digest: str = ""
    record: Mapping[str, JobRecord] = field(default_factory=dict)
    holds: Mapping[str, tuple[Hold, ...]] = field(default_factory=dict)
    baseline: Baseline = field(default_factory=Baseline)
    stamp: str = ""
    finishes: Mapping[str, int] = field(default_factory=dict)
    work_days: Mapping[str, Sequence[int]] = field(default_factory=dict)
    days_taken: Mapping[str, int] = field(default_factory=dict)
    causes: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def not_started(self) -> set[str]:
        """The jobs that were reported as not started, and have not begun since."""
        told = (job for job, each in self.record.items() if each.through is not None)
        return {job for job in told if not self.schedule.has_begun(job)}

    def has_days_reported(self, job: str) -> bool:
        """Whether the job has begun, and a report has said how much of it is left."""
        return self.schedule.has_begun(job) and self.record.get(job, NO_RECORD).through is not None

    def finish(self, job: str) -> int:
        return self.finishes.get(job, Timing(self.durations[job]).finish(self.schedule.starts[job]))

    def span(self, job: str) -> range:
        """The job's planned days from start to finish, or none if it was not scheduled."""
        start = self.schedule.starts.get(job)
        return range(0) if start is None else range(start, self.finish(job) + 1)


@dataclass(frozen=True)
class StatusUpdate:
    """All that is known of the days before `day`: the plan, and the progress reported against it.

    `corrected` has conditions' states on the status date, and `recorded` on all the days up to it.
    `day_off` is the date that `day` was given as, if that date is not worked.
    `events` are those that the progress is dated by. `record` is of the jobs with a new report.
    """

    previous: PreviousPlan
    day: int
    progress: Mapping[str, Actual] = field(default_factory=dict)
    corrected: Mapping[str, State] = field(default_factory=dict)
    recorded: Mapping[str, tuple[State, ...]] | None = None
    day_off: date | None = None
    events: frozenset[str] = frozenset()
    record: Mapping[str, JobRecord] = field(default_factory=dict)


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
    """`before` has each job's first and last day in the previous plan; `remainder` is what is left.

    A day of that plan keeps its date, as a `GivenDay`, if the calendar has changed since.

    `day_off` is the date that `day` was given as, if that date is not worked.
    `closing_before` is that plan's last day of a cancelled job, or of a final switch.
    `record` has all that was reported, now or before.
    `days_taken` are on record for jobs that were already over, and no new calendar changes them.
    `causes` say why the jobs that were already deferred had been.
    An update that is only written again has no plan before it, so `has_plan_before` is false.
    """

    day: int
    before: Mapping[str, tuple[int, int]]
    cancelled: tuple[str, ...]
    case_durations: dict[str, int]
    digest: str
    remainder: Case
    day_off: date | None = None
    closing_before: int = 0
    days_taken: Mapping[str, int] = field(default_factory=dict)
    record: Mapping[str, JobRecord] = field(default_factory=dict)
    baseline: Baseline = field(default_factory=Baseline)
    has_plan_before: bool = True
    causes: Mapping[str, str] = field(default_factory=dict)

    @property
    def reported(self) -> frozenset[str]:
        """The jobs whose finish was reported. It was released, so users' programs may read it."""
        return frozenset(job for job, each in self.record.items() if each.finish)

    @property
    def finish_before(self) -> int:
        return max([self.closing_before, *(last for _, last in self.before.values())])

    def changes(self, case: Case, schedule: Schedule) -> PlanChanges:
        now = {job: bar.given_span for job, bar in Timeline(case, schedule).job.items()}

        def ends_moved(job: str) -> list[bool]:
            ends = zip(self.before.get(job, now[job]), now[job], strict=True)
            return [not is_same_day(old, new, case.calendar) for old, new in ends]

        different = [job for job in now if any(ends_moved(job))]
        moved = {
            job: [self.before[job][0], now[job][0]]
            for job in different
            if ends_moved(job)[0] and now[job][0] >= self.day
        }
        return PlanChanges(
            moved=moved,
            added=[job for job in now if job not in self.before],
            dropped=[job for job in self.before if job not in now],
            cancelled=list(self.cancelled),
            off_plan=[job for job in different if job not in moved],
            finish_before=self.finish_before,
        )


@dataclass(frozen=True, kw_only=True)
class FinishedJob:
    """Unless `reported`, it is only taken to have gone as planned.

    With no `days`, nothing at all is known of it.
    """

    days: int
    reported: bool
    entry: str = ""
    description: str = ""
    finished: date | None = None
    package: str = ""


def finished_job(plan: Timeline, bar: JobBar, days_taken: Mapping[str, int]) -> FinishedJob:
    """Days on which it was paused or on hold are not counted. `days_taken` are those on record."""
    job = bar.job
    return FinishedJob(
        days=days_taken.get(job.code, job.duration),
        reported=bar.record.finish,
        entry=job.entry,
        description=job.description,
        finished=plan.dates_of(bar)[1] if plan.case.calendar.start_date else None,
        package=job.package,
    )


def is_same_day(one: int, other: int, calendar: Calendar) -> bool:
    """Two dates that are not worked may have the same number, so dates are compared too."""
    if calendar.start_date is None or one != other:
        return one == other
    return len({own_date(day, calendar) for day in (one, other)}) == 1


def availability_name(name: str, start: date | None) -> str:
    return " ".join(f"{name[:200]} {start or ''}".split())
