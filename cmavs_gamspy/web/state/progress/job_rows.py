"""What the grid of progress shows of one job: what is typed, what counts otherwise, and errors."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ....domain.given_days import given_event
from ....domain.record import NO_RECORD, Basis
from ..grid_view import GridRow
from .clashes import do_clash
from .marks import Mark, mark_named, mark_of
from .standing import Standing

NO_STATUS = "Type on plan, done, not started or on hold, or else give its dates."


class CellError(NamedTuple):
    job: str
    column: str
    words: str


def cell_errors(standing: Standing) -> list[CellError]:
    """Of every job, whether or not the grid lists it."""
    return [
        CellError(job, column, told if told.startswith(job) else f"{job}: {told}")
        for job in standing.errors
        for column, told in _faults(standing, job).items()
    ]


def _faults(standing: Standing, job: str) -> dict[str, str]:
    faults, typed = dict(standing.errors.get(job, {})), standing.entries.typed.get(job, {})
    if "status" in faults and not mark_named(typed.get("status", "")):
        faults["status"] = NO_STATUS
    return faults


def job_row(standing: Standing, code: str) -> GridRow:
    typed, faults = standing.entries.typed.get(code, {}), _faults(standing, code)
    shown = {name: standing.cell_words(name, text) for name, text in typed.items()}
    if (job := standing.case.job.get(code)) is None:
        return GridRow(code, {"job": code, **typed}, faults, shown)
    filed, kinds = standing.filed.get(code, {}), {}
    for name, text, is_reported in _what_counts(standing, code):
        # A row with an error comes to nothing yet, so nothing is assumed of it either.
        if name not in typed and (is_reported or not faults):
            shown[name] = text
            kinds[name] = ("filed" if name in filed else "recorded") if is_reported else "assumed"
    for name in (name for name in filed if name in faults and name not in typed):
        shown[name] = standing.cell_words(name, filed[name])
    if do_clash(typed, filed):
        kinds |= dict.fromkeys(typed, "clash")
    whole, _, step = job.description.rpartition(": ")
    if whole and job.package:
        # The steps of a repair differ only at the end, which a narrow column cuts off.
        shown["description"] = f"{step} ({whole})"
    about = {"job": code, "description": job.description, "planned": _planned(standing, code)}
    buttons = {str(mark): mark == mark_of(typed) for mark in _marks_offered(standing, code)}
    return GridRow(code, about | typed, faults, shown, kinds=kinds, buttons=buttons)


def _marks_offered(standing: Standing, job: str) -> list[Mark]:
    if standing.was_to_start(job):
        return [*Mark]
    return [Mark.DONE, Mark.NOT_STARTED, Mark.ON_HOLD] if job in standing.bars else [Mark.DONE]


def _planned(standing: Standing, job: str) -> str:
    plan = standing.entries.plan
    if job in plan.dates:
        return _brief_span(*plan.dates[job])
    return "deferred" if job in plan.result.case.job else "not yet"


def _brief_span(first: date, last: date) -> str:
    """As in `4 to 9 Jan`, since the column is narrow."""
    end = f"{last.day} {last:%b}"
    if first == last:
        return end
    return f"{first.day}{f' {first:%b}' * (first.month != last.month)} to {end}"


def _what_counts(standing: Standing, job: str) -> Iterator[tuple[str, str, bool]]:
    """For the cells in which nothing is typed: a column, its text, and whether it is reported."""
    names, bar, is_assumed = standing.names, standing.bars.get(job), standing.is_assumed(job)
    is_left_out = job in standing.entries.plan.result.unscheduled
    state = bar.state if bar else "deferred" if is_left_out else "not started"
    yield "status", f"{state}{' (assumed)' * is_assumed}", not is_assumed
    if remark := standing.outcome.so_far.record.get(job, NO_RECORD).remark:
        yield "remark", remark, True
    if bar is None:
        return
    start, finish = map(names.given, bar.given_span)
    yield "actual_start", start, bar.start_basis == Basis.REPORTED
    if bar.is_finished:
        yield "actual_finish", finish, bar.finish_basis == Basis.REPORTED
    else:
        yield "remaining", str(bar.job.duration - bar.days_done), not is_assumed
    for hold in bar.job.holds[-1:]:
        event = given_event(hold.resume)
        yield "stop", names.given(hold.stop), True
        if job in standing.still_held:
            yield "resume", "not yet", False
        elif hold.resume < hold.until <= standing.day:
            # It had to wait for its crew.
            yield "resume", names.day(hold.until), False
        else:
            yield "resume", names.given(hold.resume) + f" ({event})" * bool(event), True
