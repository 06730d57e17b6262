"""A result's headline figures, as the terminal, the page and the workbook give them."""

from collections.abc import Sequence
from math import fsum
from typing import NamedTuple

from ...domain.case import Job
from ...domain.goals import Status
from ...domain.phrases import count, day_span, figure, listed, long_date
from ...domain.result import Result
from ...domain.timeline import Timeline
from .project_edits import comparison_words


def money(amount: float) -> str:
    return f"{amount:,.2f}".removesuffix(".00")


class Figure(NamedTuple):
    label: str
    value: str
    remark: str = ""


def verdict(result: Result) -> str:
    """The one line that a planner reads first."""
    case, schedule = result.case, result.schedule
    if schedule is None:
        return "no schedule fits" if result.status == Status.INFEASIBLE else "no schedule was found"
    done, jobs = len(schedule.starts), count(len(case.jobs), "job")
    if done == len(case.jobs):
        return "every job is scheduled"
    return f"{done:,} of {jobs} scheduled, {len(case.jobs) - done:,} left out"


def headline(result: Result) -> list[Figure]:
    """The finish, what is done at each priority, what is late, and the cost."""
    case, figures = result.case, result.score
    if result.schedule is None or figures is None:
        return []
    finish, lines = figures.finish_day, []
    if finish and case.calendar.start_date:
        when = long_date(case.calendar.date_of(finish))
        lines.append(Figure("Finish", when, f"day {finish} of {case.days}"))
    elif finish:
        lines.append(Figure("Finish", f"day {finish}", f"of {case.days}"))
    for priority in sorted({job.priority for job in case.jobs}):
        jobs = [job.code for job in case.jobs if job.priority == priority]
        out = [job for job in jobs if job not in result.schedule.starts]
        remark = f"left out: {listed(out, most=4)}" if out else ""
        lines.append(
            Figure(f"Priority {priority}", f"{len(jobs) - len(out):,} of {len(jobs):,}", remark)
        )
    if result.late:
        overdue = sum((case.job[job].due or 0) < 1 for job in result.late)
        remark = f"{overdue:,} overdue before day 1" if overdue else listed(result.late, most=4)
        lines.append(Figure("Late", count(len(result.late), "job"), remark))
    if figures.cost or case.budget is not None:
        budget = "" if case.budget is None else f"of a budget of {money(case.budget)}"
        lines.append(Figure("Cost", money(figures.cost), budget))
    return lines


def solver_figures(result: Result) -> list[Figure]:
    if (figures := result.score) is None:
        return []
    everything = f"of {figure(fsum(job.worth for job in result.case.jobs))} in all jobs"
    return [
        Figure("Value", figure(figures.value), everything),
        Figure("Objective", figure(figures.objective)),
    ]


def left_out(result: Result) -> list[tuple[Job, str]]:
    """The jobs and their reasons, the highest priority and value first."""
    jobs = (result.case.job[code] for code in result.unscheduled)
    ranked = sorted(jobs, key=lambda job: (job.priority, -job.value))
    return [(job, result.unscheduled[job.code]) for job in ranked]


def late_lines(result: Result) -> list[tuple[Job, str]]:
    """The late jobs and their dates, the highest priority and the latest first."""
    case, lines = result.case, []

    def when(day: int) -> str:
        return long_date(case.calendar.date_of(day)) if case.calendar.start_date else f"day {day}"

    for code in sorted(result.late, key=lambda job: (case.job[job].priority, -result.late[job])):
        job, days = case.job[code], result.late[code]
        due = job.due or 0
        finish = max(due, 0) + days
        if due < 1:
            words = f"Overdue since {when(due)}. It finishes {when(finish)}, on day {finish}."
        else:
            words = (
                f"Due {when(due)}. It finishes {when(finish)}, {count(days, 'working day')} late."
            )
        lines.append((job, words))
    return lines


def change_lines(result: Result) -> list[str]:
    """What a rescheduled result changes."""
    if result.revision is None or result.schedule is None or result.score is None:
        return []
    changes, starts = result.revision.changes(result.case, result.schedule), result.schedule.starts
    timeline = Timeline(result.case, result.schedule)
    was, now = changes.finish_before, result.score.finish_day
    finish = f"stays on day {now}" if was == now else f"goes from day {was} to day {now}"
    sizes = {"moved": changes.moved, "added": changes.added, "dropped": changes.dropped}
    counts = ", ".join(f"{len(jobs):,} {verb}" for verb, jobs in sizes.items())
    lines = [f"From day {result.revision.day}: {counts}. The finish {finish}."]
    if came := result.findings.as_it_came:
        lines = [
            comparison_words(came, now, timeline.overloaded_days()),
            f"From day {result.revision.day}: {counts}.",
        ]
    lines += [
        f"{job} is dropped, from day {result.revision.before[job][0]}." for job in changes.dropped
    ]
    lines += [f"{job} is added, on day {starts[job]}." for job in changes.added]
    lines += [f"{job} is no longer in the case." for job in changes.cancelled]
    lines += [
        f"{job} moves from day {old} to day {new}." for job, (old, new) in changes.moved.items()
    ]
    return lines + [
        f"{job} runs on {day_span(*timeline.spans[job])}, "
        f"not {day_span(*result.revision.before[job])}."
        for job in changes.off_plan
    ]


def infeasibility_lists(result: Result) -> dict[str, Sequence[str]]:
    return {
        "These cannot all hold:": result.conflict,
        "Any one of these repairs it:": result.repairs,
    }
