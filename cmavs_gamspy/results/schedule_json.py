"""schedule.json: the whole result, for programs and for later runs."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from ..domain.baseline import event_dates
from ..domain.digest import case_digest, plan_stamp
from ..domain.findings.categories import Category, category_of
from ..domain.findings.notes import StartDatePicked
from ..domain.findings.project_edits import Standing
from ..domain.given_days import given_date
from ..domain.names import Names
from ..domain.next_steps import FrontEnd
from ..domain.result import Result, timeline_of
from ..domain.timeline import JobBar, Timeline
from ..domain.updates import finished_job
from .bookings_json import beside_fields, booking_fields
from .progress_json import baseline_fields, progress_fields
from .wording.project_edits import difference_words, edit_names
from .wording.reasons import dated_cause_words

FORMAT = 1
ENDS = ("start", "finish")


def json_bytes(result: Result) -> bytes:
    case, schedule, figures = result.case, result.schedule, result.score
    timeline = timeline_of(result)
    bars = timeline.job if timeline else {}
    document: dict[str, Any] = {
        "format": FORMAT,
        "status": result.status,
        "name": case.name,
        "days": case.days,
        "objective": figures and figures.objective,
        "value": figures and figures.value,
        "value_bound": result.value_bound,
        "finish_day": figures and figures.finish_day,
        "cost": figures and figures.cost,
        "proof": result.proof,
        "start_date": str(case.calendar.start_date),
        **_calendar(result),
        "options": _options(result),
        "starts": {job: bar.start for job, bar in bars.items()},
        "finishes": {job: bar.finish for job, bar in bars.items()},
        **_pauses(bars),
        "conditions": {c: schedule.conditions[c] for c in case.condition} if schedule else {},
        "late": dict(result.late),
        "float": dict(result.floats),
        "unscheduled": dict(result.unscheduled),
        "causes": _causes(result),
        "conflict": list(result.conflict),
        "repairs": list(result.repairs),
        "advice": list(result.advice),
        "notes": list(result.notes),
        **({"beside": beside_fields(boats)} if (boats := result.overrides.beside) else {}),
        **(booking_fields(timeline) if timeline else {}),
        "events": {code: str(when) for code, when in event_dates(case).items()},
        **({"plan_stamp": plan_stamp(timeline)} if timeline else {}),
        "case_digest": result.revision.digest if result.revision else case_digest(case),
    }
    if (edits := result.findings.project_edits) and edits.differences:
        names = edit_names(case, edits)
        document["differences"] = [
            {
                "kind": each.kind,
                "of": each.names,
                "standing": each.standing,
                "applied": edits.applied and each.standing == Standing.EDITED,
                "words": difference_words(each, names, FrontEnd.REPORT),
            }
            for each in edits.differences
        ]
    if revision := result.revision:
        document["reschedule"] = {"day": revision.day, "case_durations": revision.case_durations}
        if revision.day_off:
            document["reschedule"]["date"] = str(revision.day_off)
        if deferred := [job for job in revision.case_durations if timeline and job not in bars]:
            document["deferred_durations"] = {job: case.job[job].duration for job in deferred}
        if timeline:
            document["done"] = dict(_done(timeline, revision.days_taken))
            document["progress"] = progress_fields(timeline)
        if timeline and revision.baseline.is_kept:
            document |= baseline_fields(revision.baseline)
        if timeline and revision.has_plan_before:
            document["changes"] = vars(revision.changes(case, timeline.schedule))
    return laid_out(document)


def laid_out(document: dict[str, Any]) -> bytes:
    return (_laid_out(document, depth=0) + "\n").encode()


def _causes(result: Result) -> dict[str, str]:
    """Why each job was first deferred. By the close-out, every job only lacks the time."""
    names, revision = Names(result.case), result.revision
    day, kept = (revision.day, revision.causes) if revision else (1, {})
    return {
        job: kept[job]
        if job in kept and category_of(why) != Category.PLANNER
        else dated_cause_words(job, why, names, day)
        for job, why in result.findings.reasons.items()
    }


def _options(result: Result) -> dict[str, Any]:
    given, end = result.overrides, result.overrides.replaced_end
    options = {"goal": result.goal, "days": given.days, "ignore_latest": given.ignore_latest}
    ends = {"replaced_end": str(end)} if end else {}
    return {key: value for key, value in options.items() if value} | ends


def _calendar(result: Result) -> dict[str, Any]:
    """What a later run needs to read the days as dates. Picked dates are not kept to."""
    if any(isinstance(note, StartDatePicked) for note in result.findings.notes):
        return {}
    calendar = result.case.calendar
    holidays = [str(each) for each in sorted(calendar.holidays)]
    return {"calendar": {"workdays": list(calendar.workdays), "holidays": holidays}}


def _pauses(bars: Mapping[str, JobBar]) -> dict[str, Any]:
    """What the starts and finishes alone do not tell. A key with nothing in it is left out."""
    days_off = {
        job: {
            end: str(when)
            for end, day in zip(ENDS, bar.given_span, strict=True)
            if (when := given_date(day))
        }
        for job, bar in bars.items()
    }
    found = {
        "pauses": {
            job: sorted({*bar.span}.difference(bar.work_days))
            for job, bar in bars.items()
            if len(bar.span) != bar.job.duration
        },
        "actual_dates": {job: dates for job, dates in days_off.items() if dates},
    }
    return {key: entries for key, entries in found.items() if entries}


def _done(timeline: Timeline, on_record: Mapping[str, int]) -> Iterator[tuple[str, dict[str, Any]]]:
    for code, bar in timeline.job.items():
        if bar.is_finished:
            done = finished_job(timeline, bar, on_record)
            fields = {**vars(done), "finished": str(done.finished)}
            yield code, {name: value for name, value in fields.items() if value != ""}


def _laid_out(value: Any, depth: int) -> str:
    """One line for each job and condition, so that two runs compare line by line."""
    if not value or not isinstance(value, dict | list) or depth == 2:
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, dict):
        items = [f"{_laid_out(k, 2)}: {_laid_out(v, depth + 1)}" for k, v in value.items()]
    else:
        items = [_laid_out(item, depth + 1) for item in value]
    opening, closing = "{}" if isinstance(value, dict) else "[]"
    indent = "\n" + "  " * depth
    return f"{opening}{indent}  {f',{indent}  '.join(items)}{indent}{closing}"
