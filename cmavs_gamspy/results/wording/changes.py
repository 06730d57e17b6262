"""The sentences for how a new plan differs from the one before."""

from collections.abc import Mapping
from enum import StrEnum

from ...domain.findings.notes import Caveat
from ...domain.findings.project_edits import PlanAsItCame
from ...domain.names import Names
from ...domain.phrases import count, listed
from ...domain.result import Result
from ...domain.timeline import Timeline
from ...domain.updates import is_same_day

MOST_SHOPS = 4
CALENDAR_CHANGED = (
    "The calendar has changed, so any job's dates may have shifted. The moves below are counted "
    "from each job's old day number on the new calendar."
)


class JobChange(StrEnum):
    DEFERRED = "deferred"
    ADDED = "added"
    CANCELLED = "cancelled"
    MOVED = "moved"
    OTHER_DATES = "other dates"


def change_lines(result: Result, with_jobs: bool = True) -> list[str]:
    """The totals and the finish, and then a line for each job."""
    revision, schedule = result.revision, result.schedule
    if revision is None or not revision.has_plan_before or schedule is None or result.score is None:
        return []
    names, finish, jobs = Names(result.case), result.score.finish_day, job_changes(result)
    totals = (
        f"{f'Status date {names.day(revision.day - 1)}: ' * (revision.day > 1)}"
        f"{count(len(jobs[JobChange.MOVED]), 'job')} moved, {len(jobs[JobChange.ADDED]):,} added, "
        f"{len(jobs[JobChange.DEFERRED]):,} newly deferred"
    )
    actual, off_plan = "new actual dates or " * (revision.day > 1), len(jobs[JobChange.OTHER_DATES])
    totals += f", and {off_plan:,} with {actual}a new finish." if off_plan else "."
    if came := result.findings.as_it_came:
        overloaded = Timeline(result.case, schedule).overloaded_days()
        lines = [_comparison_words(came, finish, overloaded, names), totals]
    elif Caveat.CALENDAR_CHANGED in result.findings.notes:
        lines = [CALENDAR_CHANGED, f"{totals} {_finish_words(0, finish, names)}"]
    else:
        lines = [f"{totals} {_finish_words(revision.finish_before, finish, names)}"]
    return lines + [words for each in jobs.values() for _, words in each if with_jobs]


def job_changes(result: Result) -> dict[JobChange, list[tuple[str, str]]]:
    """Each job's code and line. A package that is deferred or added is given once."""
    revision, schedule, case = result.revision, result.schedule, result.case
    assert revision and schedule
    names, timeline, changes = (
        Names(case),
        Timeline(case, schedule),
        revision.changes(case, schedule),
    )

    def deferred(job: str) -> str:
        first = min(revision.before[x][0] for x in case.steps_with(job) if x in revision.before)
        return f"{names.whole_job(job)}: deferred (was to start on {names.given(first)})"

    def added(job: str) -> str:
        new = [step for step in case.steps_with(job) if step in changes.added]
        name = names.whole_job(job) if len(new) == len(case.steps_with(job)) else names.jobs(new)
        return f"{name}: added, starting on {names.day(min(schedule.starts[x] for x in new))}"

    def other_dates(job: str) -> str:
        ends = zip(
            ("start", "finish"), revision.before[job], timeline.job[job].given_span, strict=True
        )
        moves = (
            f"{end} {names.move(old, new)}"
            for end, old, new in ends
            if not is_same_day(old, new, case.calendar)
        )
        return f"{names.job(job)}: {', '.join(moves)}"

    return {
        JobChange.DEFERRED: [(x.code, deferred(x.code)) for x in case.whole_jobs(changes.dropped)],
        JobChange.ADDED: [(x.code, added(x.code)) for x in case.whole_jobs(changes.added)],
        JobChange.CANCELLED: [(x, f"{x}: no longer in the case") for x in changes.cancelled],
        JobChange.MOVED: [
            (job, start_move_words(job, old, new, names))
            for job, (old, new) in changes.moved.items()
        ],
        JobChange.OTHER_DATES: [(job, other_dates(job)) for job in changes.off_plan],
    }


def start_move_words(job: str, old: int, new: int, names: Names) -> str:
    return f"{names.job(job)}: start {names.move(old, new)}"


def _finish_words(old: int, new: int, names: Names) -> str:
    if not new:
        return "No work is scheduled."
    if not old or is_same_day(old, new, names.case.calendar):
        return f"The finish {'stays on' if old else 'is'} {names.day(new)}."
    return f"The finish moves: {names.move(old, new)}."


def _comparison_words(
    came: PlanAsItCame, finish: int, overloaded: Mapping[str, list[int]], names: Names
) -> str:
    """`finish` and `overloaded` are of the new plan."""

    def loads(shops: Mapping[str, list[int]]) -> str:
        if not shops:
            return "overallocates no shop"
        days = {day for each in shops.values() for day in each}
        where = [f"{shop} {names.during(each)}" for shop, each in shops.items()]
        where[MOST_SHOPS:] = [f"and {len(where) - MOST_SHOPS} more"] * (len(where) > MOST_SHOPS)
        return f"overallocates a shop on {count(len(days), 'day')} ({'; '.join(where)})"

    raised = f", with more workers in {listed(came.raised)}" if came.raised else ""
    ours = f"finishes on {names.day(finish)} and {loads(overloaded)}{raised}"
    return (
        f"The Project plan finishes on {names.day(came.finish)} and {loads(came.overloaded)}. "
        f"This one {ours if finish else 'has no work'}."
    )
