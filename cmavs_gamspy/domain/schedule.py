"""An answer to a case: when each job starts, and what each condition does on each day."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from .case import SWITCHES, Case, State, timing_of


@dataclass(frozen=True)
class Schedule:
    """`starts` leaves out unscheduled jobs. `conditions` has a state for each of days 1..T.

    The days before `open_from` are past, and no rule is held against them.
    """

    starts: Mapping[str, int]
    conditions: Mapping[str, tuple[State, ...]] = field(default_factory=dict)
    open_from: int = 1

    def has_begun(self, job: str) -> bool:
        return self.open_from > 1 and self.starts.get(job, self.open_from) < self.open_from


NO_PAST = Schedule({})


def past_of(schedule: Schedule) -> Schedule:
    """The jobs that have begun, and the conditions' states on the days that are past."""
    begun = {job: day for job, day in schedule.starts.items() if schedule.has_begun(job)}
    states = {code: days[: schedule.open_from - 1] for code, days in schedule.conditions.items()}
    return Schedule(begun, states, schedule.open_from)


def last_switch(states: Sequence[State]) -> int:
    """The day of the last set-up or take-down, or 0."""
    days = range(len(states), 0, -1)
    return next((day for day in days if states[day - 1] in SWITCHES), 0)


def finish_day(case: Case, schedule: Schedule) -> int:
    """The last day of a job, or of a switch that a final state may rest on."""
    ends = [timing_of(case, case.job[job]).finish(day) for job, day in schedule.starts.items()]
    return max([*ends, closing_day(case, schedule)])


def closing_day(case: Case, schedule: Schedule) -> int:
    """The last switch of any condition that has a final state, or 0."""
    closing = (schedule.conditions.get(c.code, ()) for c in case.conditions if c.has_final)
    return max(map(last_switch, closing), default=0)


def late_jobs(case: Case, schedule: Schedule) -> dict[str, int]:
    """The days late of each scheduled job that misses its due day."""
    scheduled = (job for job in case.jobs if job.code in schedule.starts)
    late = {job.code: case.days_late(job, schedule.starts[job.code]) for job in scheduled}
    return {job: days for job, days in late.items() if days}


def resized(schedule: Schedule, days: int) -> Schedule:
    """Cuts each condition's days to this length, or extends them in their last state."""
    conditions = {
        code: (*states, *[states[-1].settled] * (days - len(states)))[:days]
        for code, states in schedule.conditions.items()
        if states
    }
    return replace(schedule, conditions=conditions)
