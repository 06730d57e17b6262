"""The words for how a Project file differs from its case, and how its plan compares with ours."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import Any

from ...domain.calendar import Calendar
from ...domain.case import MOST_DAYS, Job, Link, State, WorkforceChange
from ...domain.findings.project_edits import Difference, PlanAsItCame, ProjectEdits, Standing
from ...domain.phrases import (
    SWITCH_WORDS,
    count,
    crew_words,
    day_list,
    day_span,
    link_words,
    listed,
    long_date,
)
from .advice import cell_words

DAY_NAMES = {"earliest": "earliest start", "latest": "latest start", "due": "due day", "pin": "pin"}


def edit_lists(found: ProjectEdits | None) -> dict[str, list[str]]:
    """By heading."""
    if found is None:
        return {}
    titles = {
        Standing.EDITED: _edits_title(found),
        Standing.CANNOT_APPLY: f"Not used, as a case cannot take these edits to {found.file}:",
        Standing.CASE_IS_NEWER: f"The case has changed since {found.file} was written, and stands:",
    }
    lists: dict[str, list[str]] = {title: [] for title in titles.values()}
    for each in found.differences:
        line = difference_words(each, found.calendar)
        if (each.kind, each.standing, found.applied) == ("duration", Standing.EDITED, False):
            line += " This one is used, as progress, but the case does not keep it."
        if each.clash and each.standing == Standing.EDITED:
            kept = " on the days that it changed" * (each.kind == "workforce")
            line += f" Both have changed, and Project has its way{kept}."
        lists[titles[each.standing]].append(line)
    return {title: lines for title, lines in lists.items() if lines}


def _edits_title(found: ProjectEdits) -> str:
    edits = f"{count(len(found.edits), 'edit')} in {found.file}"
    if not found.applied:
        return f"Not used: {edits}. Add --apply to write them into the case, and plan with them:"
    if found.old_files is None:
        return f"Planned with {edits}:"
    layout = ", which is written afresh, with no other sheets or formats" * found.rewritten
    return f"Wrote {edits} into the case{layout}. Its old files are in {found.old_files}:"


def difference_words(found: Difference, calendar: Calendar) -> str:
    ours, theirs = found.in_case, found.in_project

    def both(subject: str, words: Callable[[Any], str] = cell_words) -> str:
        there, here = ("none" if value is None else words(value) for value in (theirs, ours))
        return f"{subject}: {there} in Project, {here} in the case."

    match found.kind, found.names:
        case "job" | "inactive" | "heading", (job,):
            return _job_words(found, job, calendar)
        case "name", (job,):
            return both(f"{job}, name", lambda name: f'"{name}"')
        case "duration", (job,):
            return both(f"{job}, duration", lambda days: count(days, "day"))
        case kind, (job,) if kind in DAY_NAMES:
            return both(f"{job}, {DAY_NAMES[kind]}", lambda day: _day(day, calendar))
        case "crew", (job, shop):
            return both(f"{job}, crew from {shop}")
        case "switch crew", (condition, state, shop):
            return both(f"{condition} {SWITCH_WORDS[State(state)]}, crew from {shop}")
        case "switch days", (condition, state):
            name = SWITCH_WORDS[State(state)]
            return f"{condition} {name}: {theirs} days in Project, but it always takes one."
        case "need", (job, condition) if theirs is None:
            return (
                f"{job}: its link from {condition} is gone, but it still needs that {ours}. "
                "To free it, delete its row in job_conditions."
            )
        case "need", (job, condition):
            return both(f"{job}, need of {condition}")
        case "link", (job, before, kind):
            if None not in (ours, theirs):
                return both(
                    f"{job}, lag of its {kind} link from {before}", lambda n: count(n, "day")
                )
            lag = theirs if ours is None else ours
            words = link_words(Link(job=job, predecessor=before, type=kind, min_lag=lag))
            return (
                f"A link that {'only Project has' if ours is None else 'Project lacks'}: {words}."
            )
        case "workforce", (shop,) if found.standing == Standing.CANNOT_APPLY:
            return (
                f"Shop {shop} is not in the file. It stays in the case until you delete it there."
            )
        case "workforce", (shop,):
            return both(f"Shop {shop}, workforce", _workforce)
        case "holiday", (when,):
            where = "Project" if theirs else "the case"
            return f"{long_date(date.fromisoformat(when))} is a holiday in {where} only."
        case "workdays", _:
            return both("Working days", " ".join)
        case "start", _:
            return both("Day 1", long_date)
        case "late as possible", (job,):
            return f"{job} is to be as late as possible. Give it an earliest start instead."
        case "code", (code, typed):
            return f'{code} is called "{typed}" in Project. A code can only be changed in the case.'
        case "switch link", (job, step):
            return f'{job} is linked with "{step}". Only a link from a set-up or take-down counts.'
        case "special days", (name,):
            return f"The calendar has special hours or recurring days off ({name})."
    return both(f"{found.names[0]}, {found.kind}")


def _job_words(found: Difference, code: str, calendar: Calendar) -> str:
    if isinstance(job := found.in_project, Job):
        parts = [count(job.duration, "day"), f"priority {job.priority}"]
        parts.append(crew_words(job.crews) or "no crew")
        parts += [f"needs {condition} {state}" for condition, state in job.needs.items()]
        days = {name: getattr(job, kind) for kind, name in DAY_NAMES.items()}
        days["earliest start"] = job.earliest if job.earliest > 1 else None
        parts += [f"{name} {_day(day, calendar)}" for name, day in days.items() if day is not None]
        return f"{code} is a new task: {', '.join(parts)}."
    if found.in_project:
        return f"{code} is in the file, but no longer in the case."
    fates = {"inactive": "made inactive", "heading": "split into the tasks beneath it"}
    fate = fates.get(found.kind, "deleted")
    begun = ", but it has begun, so it stays" * (found.standing == Standing.CANNOT_APPLY)
    return f"{code} was {fate} in Project{begun}."


def _day(day: int, calendar: Calendar) -> str:
    return f"day {day} ({long_date(calendar.date_of(day))})"


def _workforce(runs: Sequence[WorkforceChange]) -> str:
    def days(run: WorkforceChange) -> str:
        if run.to_day == MOST_DAYS:
            return f" from day {run.from_day}" * (run.from_day > 1)
        return f" on {day_span(run.from_day, run.to_day)}"

    return listed((f"{cell_words(run.workforce)}{days(run)}" for run in runs), most=6)


def comparison_words(came: PlanAsItCame, finish: int, overloaded: Mapping[str, list[int]]) -> str:
    """`finish` and `overloaded` are of our own plan."""

    def loads(shops: Mapping[str, list[int]]) -> str:
        if not shops:
            return "overloads no shop"
        days = {day for each in shops.values() for day in each}
        where = listed((f"{shop} on {day_list(each)}" for shop, each in shops.items()), most=4)
        return f"overloads a shop on {count(len(days), 'day')} ({where})"

    raised = f", with more workers in {listed(came.raised)}" if came.raised else ""
    ours = (
        f"finishes on day {finish} and {loads(overloaded)}{raised}" if finish else "holds no work"
    )
    return (
        f"The plan as it came finishes on day {came.finish} and {loads(came.overloaded)}. "
        f"This one {ours}."
    )
