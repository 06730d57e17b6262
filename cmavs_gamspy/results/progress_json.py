"""The parts of schedule.json that an update hands on: the record of progress, and the baseline."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date, timedelta
from typing import Any

from ..domain.baseline import Baseline, BaselineJob
from ..domain.calendar import Calendar
from ..domain.case import MOST_DAYS
from ..domain.given_days import GivenDay, given_event, own_date
from ..domain.record import Basis, Hold, JobRecord, JobState
from ..domain.timeline import JobBar, Timeline

Fields = Mapping[str, Any]


def progress_fields(plan: Timeline) -> dict[str, Fields]:
    """For each job that has begun, or has been reported on."""
    found: dict[str, Fields] = {}
    for code in plan.case.job:
        bar, record = plan.job.get(code), plan.record.get(code)
        fields = dict(_begun(plan, bar)) if bar and bar.state != JobState.NOT_STARTED else {}
        if record and record.through is not None and not record.finish:
            fields["reported_through"] = record.through
            fields |= {"remaining": Basis.REPORTED} if record.remaining else {}
        if record and record.remark:
            fields["remark"] = record.remark
        if fields:
            found[code] = {"state": JobState.NOT_STARTED} | fields
    return found


def _begun(plan: Timeline, bar: JobBar) -> Iterator[tuple[str, Any]]:
    yield from (("state", bar.state), ("start", bar.start_basis), ("finish", bar.finish_basis))
    if bar.job.holds:
        yield "holds", [_hold_fields(hold, plan.case.calendar) for hold in bar.job.holds]


def _hold_fields(hold: Hold, calendar: Calendar) -> Fields:
    dates = {f"{end}_date": str(own_date(vars(hold)[end], calendar)) for end in ("stop", "resume")}
    return vars(hold) | dates | ({"event": event} if (event := given_event(hold.resume)) else {})


def has_progress_beyond(older: bytes | None, newer: bytes | None) -> bool:
    """Whether one schedule.json records progress that would be lost if the other replaced it."""
    with suppress(ValueError, TypeError, AttributeError):
        old, new = (json.loads(each or b"{}") for each in (older, newer))
        day, new_day = (each.get("reschedule", {}).get("day", 1) for each in (old, new))
        # A boat that was given another title is known by its past.
        is_same_boat = old.get("start_date") == new.get("start_date") and (
            old.get("name") == new.get("name") or _past(old) == _past(new) != {}
        )
        is_covered = is_same_boat and new_day >= day and _reports(old) <= _reports(new)
        return day > 1 and not is_covered
    return False


def _past(document: Fields) -> dict[str, tuple[object, Fields]]:
    starts = document.get("starts", {})
    return {job: (starts.get(job), fields) for job, fields in document.get("progress", {}).items()}


def _reports(document: Fields) -> set[tuple[str, str]]:
    """Each job, with each thing that was reported of it and that a later update carries on."""
    found = {(job, "days") for job in document.get("reschedule", {}).get("case_durations", ())}
    for job, fields in document.get("progress", {}).items():
        reported = {end for end in ("start", "finish") if fields.get(end) == Basis.REPORTED}
        reported |= fields.keys() & {"holds", "remark"}
        reported |= {"any"} if reported or "reported_through" in fields else set()
        found |= {(job, key) for key in reported}
    return found


def job_record(fields: Fields) -> JobRecord:
    return JobRecord(
        start=fields.get("start") == Basis.REPORTED,
        finish=fields.get("finish") == Basis.REPORTED,
        through=fields.get("reported_through"),
        remark=fields.get("remark", ""),
        remaining=fields.get("remaining") == Basis.REPORTED,
    )


def holds_in(fields: Fields, has_dates: bool) -> tuple[Hold, ...]:
    def day(hold: Fields, end: str, event: str = "") -> GivenDay:
        return GivenDay(hold[end], hold.get(f"{end}_date") if has_dates else None, event)

    return tuple(
        Hold(day(hold, "stop"), day(hold, "resume", hold.get("event", "")), hold["until"])
        for hold in fields.get("holds", ())
    )


def baseline_fields(baseline: Baseline) -> Fields:
    def of_job(job: BaselineJob) -> Fields:
        worked = set(job.dates)
        idle = [str(when) for when in _dates(job.start, job.finish) if when not in worked]
        span = {"start": str(job.start), "finish": str(job.finish), "hours": job.hours}
        return span | ({"not_worked": idle} if idle else {})

    return {
        "baseline": {
            **({"finish": str(baseline.finish)} if baseline.finish else {}),
            "events": {code: str(when) for code, when in baseline.events.items()},
        },
        "baseline_jobs": {code: of_job(job) for code, job in baseline.jobs.items()},
    }


def baseline_in(document: Fields) -> Baseline | None:
    if "baseline" not in document:
        return None

    def job(fields: Fields) -> BaselineJob:
        start, idle = fields["start"], set(fields.get("not_worked", ()))
        worked = (when for when in _dates(start, fields["finish"]) if when not in idle)
        return BaselineJob(tuple(worked) or (start,), dict(fields.get("hours", {})))

    whole = document["baseline"]
    jobs = {code: job(fields) for code, fields in document.get("baseline_jobs", {}).items()}
    return Baseline(jobs, dict(whole.get("events", {})), whole.get("finish"), is_kept=True)


def _dates(first: date, last: date) -> Iterator[date]:
    return (first + timedelta(n) for n in range(min((last - first).days, 20 * MOST_DAYS) + 1))
