"""The four marks, and the cells that each fills in."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from enum import StrEnum

from ....domain.case import code_key
from ....domain.given_days import given_event, own_date
from ....domain.record import ReportedStatus
from ....domain.timeline import JobBar
from ....workflows.schedules.entered_progress import COLUMNS, PlanInUse

Row = Mapping[str, str]
NO_PROGRESS = dict.fromkeys((name for name in COLUMNS if name != "remark"), "")


class NoSoonerThan(str):
    """A day for resuming that the mark filled in. The job stays on hold if that day passes."""


class Mark(StrEnum):
    ON_PLAN = "On plan"
    DONE = "Done"
    NOT_STARTED = "Not started"
    ON_HOLD = "On hold"


STATUS_OF = {Mark.ON_PLAN: ReportedStatus.AS_PLANNED, Mark.NOT_STARTED: ReportedStatus.NOT_STARTED}
WORDS = {
    Mark.ON_PLAN: ("on plan", "as planned"),
    Mark.DONE: ("done", "finished", "complete", "completed"),
    Mark.NOT_STARTED: ("not started", "notstarted"),
    Mark.ON_HOLD: ("on hold", "hold"),
}


def mark_named(text: str) -> Mark | None:
    words = " ".join(code_key(text).replace("_", " ").replace("-", " ").split())
    return next((mark for mark in Mark if words in WORDS[mark]), None)


def mark_of(row: Row) -> Mark | None:
    """The mark that these cells amount to."""
    if (named := mark_named(row.get("status", ""))) in STATUS_OF:
        return named
    if row.get("actual_finish") or row.get("remaining") == "0":
        return Mark.DONE
    return Mark.ON_HOLD if row.get("stop") or row.get("resume") else None


def marked_cells(
    mark: Mark, job: str, row: Row, bar: JobBar | None, plan: PlanInUse, day: int
) -> dict[str, str]:
    """What the mark changes in the `row`. `bar` is the job as it stands on the status `day`.

    A date that cannot be known is left blank, and its cell then asks for it.
    """
    calendar, previous = plan.case.calendar, plan.previous
    if mark in STATUS_OF:
        return NO_PROGRESS | {"status": str(STATUS_OF[mark])}
    if mark == Mark.DONE:
        planned = previous.finish(job) if job in previous.schedule.starts else day
        finish = bar.given_span[1] if bar else planned
        when = own_date(finish, calendar) if finish <= day else _last_open_date(plan, job, bar, day)
        cells = {
            "status": "",
            "remaining": "",
            "actual_finish": row.get("actual_finish") or str(when),
        }
        has_gone_on = row.get("resume") and bar and bar.job.holds and not bar.hold
        return cells if has_gone_on else cells | {"stop": "", "resume": ""}
    cells = {"status": "", "actual_finish": ""}
    if row.get("remaining") == "0":
        cells["remaining"] = ""
    if row.get("stop") or row.get("resume"):
        return cells
    for hold in previous.holds.get(job, ())[-1:]:
        if hold.resume > day:
            on_record = given_event(hold.resume) or own_date(hold.resume, calendar)
            return cells | {"resume": NoSoonerThan(on_record)}
        if hold.until > previous.schedule.open_from - 1:
            # It was to go on since the last update, and has not.
            return cells | {"resume": NoSoonerThan(calendar.date_of(day + 1))}
    # After the last day, it makes no difference when the work would go on.
    resume = NoSoonerThan(calendar.date_of(day + 1)) if day >= plan.case.days else ""
    return cells | {"stop": str(calendar.date_of(day)), "resume": resume}


def unmarked_cells(mark: Mark, row: Row) -> dict[str, str]:
    """Blanks for the cells that amount to the mark. Whatever else was typed stays."""
    if mark == Mark.DONE:
        return {"actual_finish": ""} | ({"remaining": ""} if row.get("remaining") == "0" else {})
    return {"stop": "", "resume": ""} if mark == Mark.ON_HOLD else {"status": ""}


def _last_open_date(plan: PlanInUse, job: str, bar: JobBar | None, day: int) -> date:
    """The status date, unless one of the job's shops was closed then."""
    case = plan.case
    days = range(day, bar.start - 1 if bar else 0, -1)
    is_open = (x for x in days if all(case.is_open(shop, x) for shop in case.job[job].crews))
    return case.calendar.date_of(next(is_open, day))


def with_resume_shown(job: str, row: Row, plan: PlanInUse) -> dict[str, str]:
    """The grid shows a job's last hold, so a stop typed over it must not go to an earlier one."""
    holds, calendar = plan.previous.holds.get(job, ()), plan.case.calendar
    if holds[1:] and row.get("stop") and not row.get("resume"):
        resume = own_date(holds[-1].resume, calendar)
        with suppress(ValueError):
            if date.fromisoformat(row["stop"]) < resume:
                return {"resume": given_event(holds[-1].resume) or str(resume)}
    return {}


def without_contradictions(row: Row, typed: Row) -> dict[str, str]:
    """The newly `typed` cells, and blanks for the older cells that they take the place of."""
    given = {name for name, text in typed.items() if text}
    blanks = []
    if given - {"status", "remark", "remaining"} or (
        "remaining" in given and mark_of(row) == Mark.ON_PLAN
    ):
        blanks.append("status")
    if "actual_finish" in given:
        blanks.append("remaining")
    if "remaining" in given and typed["remaining"] != "0":
        blanks.append("actual_finish")
    return {**{name: "" for name in blanks if row.get(name)}, **typed}
