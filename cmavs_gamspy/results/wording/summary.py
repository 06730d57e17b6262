"""What a planner decides on, as the terminal, the pages and the workbook give it."""

from collections.abc import Sequence

from ...domain.case import Job
from ...domain.goals import Status
from ...domain.names import Names
from ...domain.next_steps import FrontEnd
from ...domain.phrases import count
from ...domain.result import Result
from .conflict import CONFLICT_TITLE
from .figures import Figure, money
from .fixes import fix_words

FIXES_TITLE = "Any one of these would fix it"


def verdict(result: Result) -> str:
    """The one line that a planner reads first."""
    case, schedule = result.case, result.schedule
    if schedule is None:
        return "no schedule fits" if result.status == Status.INFEASIBLE else "no schedule was found"
    done, jobs = len(case.whole_jobs(schedule.starts)), len(case.whole_jobs(case.job))
    if done == jobs:
        return "every job is scheduled"
    return f"{done:,} of {count(jobs, 'job')} scheduled, {jobs - done:,} deferred"


def jobs_scheduled(result: Result) -> str:
    """As in `40 of 42`. A package counts as one job."""
    case, starts = result.case, result.schedule.starts if result.schedule else ()
    return f"{len(case.whole_jobs(starts)):,} of {len(case.whole_jobs(case.job)):,}"


def headline(result: Result) -> list[Figure]:
    """The finish, the jobs done at each priority, those that are late, and the cost."""
    case, figures = result.case, result.score
    if result.schedule is None or figures is None:
        return []
    lines = []
    if finish := figures.finish_day:
        lines.append(Figure("Finish", Names(case).full_day(finish), _margin(case.days - finish)))
    wholes = case.whole_jobs(case.job)
    for priority in sorted({job.priority for job in wholes}):
        jobs = [job.code for job in wholes if job.priority == priority]
        out = sum(job not in result.schedule.starts for job in jobs)
        done = f"{len(jobs) - out:,} of {len(jobs):,}"
        lines.append(Figure(f"Priority {priority}", done, f"{out:,} deferred" * bool(out)))
    if result.late:
        overdue = len(case.whole_jobs(job for job in result.late if (case.job[job].due or 0) < 1))
        remark = f"{overdue:,} overdue on arrival" * bool(overdue)
        lines.append(Figure("Late", count(len(case.whole_jobs(result.late)), "job"), remark))
    if figures.cost or case.budget is not None:
        budget = "" if case.budget is None else f"of a budget of {money(case.budget)}"
        lines.append(Figure("Cost", money(figures.cost), budget))
    return lines


def _margin(days: int) -> str:
    if not days:
        return "on the last day"
    return f"{count(abs(days), 'working day')} {'to spare' if days > 0 else 'after the last day'}"


def deferrals(result: Result) -> list[tuple[Job, str]]:
    """The jobs and their reasons, the highest priority and value first. A package is given once."""
    jobs = result.case.whole_jobs(result.unscheduled)
    ranked = sorted(jobs, key=lambda job: (job.priority, -job.value))
    return [(job, result.unscheduled[job.code]) for job in ranked]


def late_lines(result: Result) -> list[tuple[Job, str]]:
    """The late jobs and their dates, the highest priority and the latest first."""
    case, names, lines = result.case, Names(result.case), []
    for code in sorted(result.late, key=lambda job: (case.job[job].priority, -result.late[job])):
        job, days = case.job[code], result.late[code]
        due = job.due or 0
        finishes = f"It finishes on {names.day(max(due, 0) + days)}"
        if due < 1:
            words = f"Overdue since {names.given(due)}. {finishes}."
        else:
            words = f"Due on {names.limit(due)}. {finishes}, {count(days, 'working day')} late."
        lines.append((job, words))
    return lines


def infeasibility_lists(result: Result, front_end: FrontEnd) -> dict[str, Sequence[str]]:
    names = Names(result.case)
    fixes = [fix_words(each, names, front_end) for each in result.findings.repairs]
    lists = {f"{CONFLICT_TITLE}:": list(result.conflict), f"{FIXES_TITLE}:": fixes}
    return {title: lines for title, lines in lists.items() if lines}
