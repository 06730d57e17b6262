"""The words for how a Project file differs from its case."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from ...domain.case import MOST_DAYS, Case, Job, Link, State
from ...domain.findings.project_edits import Difference, ProjectEdits, Standing
from ...domain.given_days import given_event
from ...domain.names import Names
from ...domain.next_steps import APPLY_EDITS, DROP_REQUIRED_CONDITION, FrontEnd
from ...domain.phrases import SWITCH_WORDS, count, lag_words, listed, long_date, titled
from ...domain.result import Result
from ...domain.shop import WorkforceChange
from .cell_changes import cell_words, change_words

DAY_NAMES = {
    "earliest": "earliest start",
    "latest": "latest start",
    "due": "due date",
    "finish_by": "finish-by date",
    "pin": "pin",
}
WEEKDAY_NAMES = {
    name[:3].lower(): name
    for name in ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
}


def edit_lists(result: Result, front_end: FrontEnd) -> dict[str, list[str]]:
    """By heading."""
    if (found := result.findings.project_edits) is None:
        return {}
    titles = {
        Standing.EDITED: _edits_title(found, front_end),
        Standing.CANNOT_APPLY: f"These edits in {found.file} cannot be carried into a case:",
        Standing.CASE_IS_NEWER: f"Changed in the case since {found.file} was written, and kept:",
    }
    lists: dict[str, list[str]] = {title: [] for title in titles.values()}
    names = edit_names(result.case, found)
    for each in found.differences:
        line = difference_words(each, names, front_end)
        if (each.kind, each.standing, found.applied) == ("duration", Standing.EDITED, False):
            line += " This plan uses it as progress, but the case is not changed."
        if each.clash and each.standing == Standing.EDITED:
            kept = " on the days that it changed" * (each.kind == "workforce")
            line += f" Both were changed, and Project's value wins{kept}."
        lists[titles[each.standing]].append(line)
    lists["With these edits, the workbook's formulas give other values:"] = [
        f"{change_words(each)}." for each in found.recalculated
    ]
    lists["These cells had a formula, and now hold the value from Project:"] = [
        f"{place}." for place in found.replaced_formulas
    ]
    return {title: lines for title, lines in lists.items() if lines}


def edit_names(case: Case, found: ProjectEdits) -> Names:
    return Names(replace(case, calendar=found.calendar))


def _edits_title(found: ProjectEdits, front_end: FrontEnd) -> str:
    edits = f"{count(len(found.edits), 'edit')} in {found.file}"
    if not found.applied:
        return front_end.tell(f"Found {edits}, which the case does not have.", APPLY_EDITS)
    if found.old_files is None or front_end == FrontEnd.REPORT:
        return f"This plan uses the {edits}:"
    layout = ", which was rewritten without its other sheets or formats" * found.rewritten
    return f"Wrote {edits} into the case{layout}. Its old files are in {found.old_files}:"


def difference_words(found: Difference, names: Names, front_end: FrontEnd) -> str:
    ours, theirs = found.in_case, found.in_project

    def both(subject: str, words: Callable[[Any], str] = cell_words) -> str:
        there, here = ("none" if value is None else words(value) for value in (theirs, ours))
        return f"{subject}: {there} in Project, {here} in the case."

    def crew(workers: float) -> str:
        job = names.case.job.get(found.names[0]) if found.kind == "crew" else None
        return names.workers(workers, job.duration if job else 1)

    match found.kind, found.names:
        case "job" | "inactive" | "heading", (job,):
            return _job_words(found, job, names)
        case "name", (job,):
            return both(f"{names.job(job)}, name", lambda name: f'"{name}"')
        case "duration", (job,):
            return both(f"{names.job(job)}, duration", lambda days: count(days, "day"))
        case kind, (job,) if kind in DAY_NAMES:
            told, event = (
                both(f"{names.job(job)}, {DAY_NAMES[kind]}", names.limit),
                given_event(ours),
            )
            if found.standing == Standing.EDITED and event not in ("", given_event(theirs)):
                return f"{told} With this edit it no longer follows {event}, if that event moves."
            return told
        case "package", (job,):
            return both(f"{names.job(job)}, package", str)
        case "after event", (job,):
            return both(f"{names.job(job)}, event that it waits for", str)
        case "event", (event,) if found.standing == Standing.CANNOT_APPLY:
            return (
                f"Event {event} is not in the file. It stays in the case until you delete it there."
            )
        case "event", (event,):
            return both(f"Event {event}", names.date)
        case "event name", (event,):
            return both(f"Event {event}, name", lambda name: f'"{name}"')
        case "rest day" | "opening" | "shop day off" | "no week", _:
            return _shop_calendar_words(found, names)
        case "crew", (job, shop):
            return both(f"{names.job(job)}, crew from {shop}", crew)
        case "switch crew", (condition, state, shop):
            return both(f"{condition} {SWITCH_WORDS[State(state)]}, crew from {shop}", crew)
        case "switch days", (condition, state):
            name = SWITCH_WORDS[State(state)]
            return f"{condition} {name}: {theirs} days in Project, but it always takes one."
        case "need", (job, condition) if theirs is None:
            told = f"its link from {condition} is gone, but it still needs {condition} {ours}"
            return front_end.tell(f"{names.job(job)}: {told}.", DROP_REQUIRED_CONDITION)
        case "need", (job, condition):
            return both(f"{names.job(job)}, required state of {condition}")
        case "link", (job, before, kind):
            if None not in (ours, theirs):
                return both(
                    f"{names.job(job)}, lag of its {kind} link from {names.job(before)}",
                    lag_words,
                )
            lag = theirs if ours is None else ours
            words = names.link(Link(job=job, predecessor=before, type=kind, min_lag=lag))
            return f"Link {'added' if ours is None else 'missing'} in Project: {words}."
        case "bridge", (job, before, kind, *steps):
            words = names.link(Link(job=job, predecessor=before, type=kind, min_lag=theirs))
            return f"Link added to keep the order without {listed(steps)}: {words}."
        case "workforce", (shop,) if found.standing == Standing.CANNOT_APPLY:
            return (
                f"Shop {shop} is not in the file. It stays in the case until you delete it there."
            )
        case "workforce", (shop,):
            return both(f"Shop {shop}, workforce", lambda runs: _workforce(runs, names))
        case "holiday", (when,):
            where = "Project" if theirs else "the case"
            return f"{long_date(date.fromisoformat(when))} is a holiday in {where} only."
        case "workdays", _:
            return both("Working days", " ".join)
        case "start", _:
            return both("Start date", long_date)
        case "late as possible", (job,):
            return (
                f"{names.job(job)} is set to start as late as possible. "
                "Give it an earliest start instead."
            )
        case "code", (code, typed):
            return f'{code} has the code "{typed}" in Project. A code can only change in the case.'
        case "switch link", (job, step):
            return (
                f'{names.job(job)} is linked with "{step}". '
                "Only a link from a set-up or take-down counts."
            )
        case "special days", (name,):
            return f"A calendar has special hours, or an exception that cannot be read ({name})."
        case "extra day", (when,):
            return (
                f"{names.date(date.fromisoformat(when))} is worked as an exception. Make its "
                "weekday a working day of the project, and close it in the shops that rest then."
            )
        case "task calendar", (job,):
            return (
                f"{names.job(job)} has another task calendar. A job works when all its shops are "
                "open, so change the calendars of its resources."
            )
    return both(f"{names.job(found.names[0])}, {found.kind}")


def _shop_calendar_words(found: Difference, names: Names) -> str:
    shop, *days = found.names
    if found.kind == "no week":
        return f"Shop {shop} has no working day in Project. Close it between two dates instead."
    spelt = [
        f"{WEEKDAY_NAMES[day]}s" if day in WEEKDAY_NAMES else names.date(date.fromisoformat(day))
        for day in dict.fromkeys(days)
    ]
    when = f"from {spelt[0]} to {spelt[1]}" if spelt[1:] else f"on {spelt[0]}"
    if found.kind == "shop day off":
        return (
            f"Shop {shop} works {when}, when the project does not. Make that working time in the "
            "project's calendar, and close it in the other shops."
        )
    if found.kind == "rest day":
        is_open = not found.in_project
    else:
        is_open = not found.in_case if found.in_project is None else found.in_project
    there, here = ("open", "closed") if is_open else ("closed", "open")
    return f"Shop {shop}, {when}: {there} in Project, {here} in the case."


def _job_words(found: Difference, code: str, names: Names) -> str:
    if isinstance(job := found.in_project, Job):
        parts = [count(job.duration, "day"), f"priority {job.priority}"]
        parts.append(names.crews(job.crews, job.duration) or "no crew")
        parts += [f"needs {condition} {state}" for condition, state in job.needs.items()]
        parts += [f"a step of {job.package}"] * bool(job.package)
        parts += _limits(job, names)
        return f"New task {titled(code, job.description)}: {'; '.join(parts)}."
    if found.in_project:
        return f"{code} is in the file, but no longer in the case."
    fates = {"inactive": "made inactive", "heading": "split into the tasks beneath it"}
    fate = fates.get(found.kind, "deleted")
    begun = ", but it has started, so it stays" * (found.standing == Standing.CANNOT_APPLY)
    told = f"{names.job(code)} was {fate} in Project{begun}."
    # The first and last steps of a package often hold the dates that were meant for all of it.
    is_deleted_step = found.kind == "job" and found.in_case.package and not begun
    if is_deleted_step and (limits := _limits(found.in_case, names)):
        told += f" No other step takes over its {listed(limits)}."
    return told


def _limits(job: Job, names: Names) -> list[str]:
    days = {name: getattr(job, kind) for kind, name in DAY_NAMES.items()}
    days["earliest start"] = job.earliest if job.earliest > 1 else None
    return [f"{name} {names.limit(day)}" for name, day in days.items() if day is not None]


def _workforce(runs: Sequence[WorkforceChange], names: Names) -> str:
    def days(run: WorkforceChange) -> str:
        if run.to_day == MOST_DAYS:
            return f" from {names.day(run.from_day)}" * (run.from_day > 1)
        return f" {names.during(range(run.from_day, run.to_day + 1))}"

    return listed((f"{cell_words(run.workforce)}{days(run)}" for run in runs), most=6)
