"""The sentences for how a new plan differs from the one before."""

from collections.abc import Mapping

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


def change_lines(result: Result) -> list[str]:
    """The totals and the finish, and then a line for each job."""
    revision, schedule = result.revision, result.schedule
    if revision is None or not revision.has_plan_before or schedule is None or result.score is None:
        return []
    names, timeline = Names(result.case), Timeline(result.case, schedule)
    changes, finish = revision.changes(result.case, schedule), result.score.finish_day
    steps_with = result.case.steps_with
    added, dropped = (
        [job.code for job in result.case.whole_jobs(jobs)]
        for jobs in (changes.added, changes.dropped)
    )
    totals = (
        f"{f'Status date {names.day(revision.day - 1)}: ' * (revision.day > 1)}"
        f"{count(len(changes.moved), 'job')} moved, {len(added):,} added, "
        f"{len(dropped):,} newly deferred"
    )
    actual = "new actual dates or " * (revision.day > 1)
    others = f", and {len(changes.off_plan):,} with {actual}a new finish"
    totals += f"{others * bool(changes.off_plan)}."
    if came := result.findings.as_it_came:
        lines = [_comparison_words(came, finish, timeline.overloaded_days(), names), totals]
    elif Caveat.CALENDAR_CHANGED in result.findings.notes:
        lines = [CALENDAR_CHANGED, f"{totals} {_finish_words(0, finish, names)}"]
    else:
        lines = [f"{totals} {_finish_words(changes.finish_before, finish, names)}"]
    for job in dropped:
        first = min(revision.before[x][0] for x in steps_with(job) if x in revision.before)
        lines.append(f"{names.whole_job(job)}: deferred (was to start on {names.given(first)})")
    for job in added:
        new = [step for step in steps_with(job) if step in changes.added]
        name = names.whole_job(job) if len(new) == len(steps_with(job)) else names.jobs(new)
        first = min(schedule.starts[step] for step in new)
        lines.append(f"{name}: added, starting on {names.day(first)}")
    lines += [f"{job}: no longer in the case" for job in changes.cancelled]
    lines += [start_move_words(job, old, new, names) for job, (old, new) in changes.moved.items()]
    for job in changes.off_plan:
        now = timeline.job[job].given_span
        moves = (
            f"{end} {names.move(old, new)}"
            for end, old, new in zip(("start", "finish"), revision.before[job], now, strict=True)
            if not is_same_day(old, new, result.case.calendar)
        )
        lines.append(f"{names.job(job)}: {', '.join(moves)}")
    return lines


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
