"""Reads schedule.json, and any table of starts."""

import csv
import json
import re
from collections.abc import Collection
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from ..domain.baseline import BaselineJob
from ..domain.calendar import WEEKDAYS, Calendar
from ..domain.case import MOST_DAYS, Case, State, code_key, timing_of
from ..domain.errors import Place, input_error
from ..domain.gams_folder import gams_label
from ..domain.given_days import GivenDay
from ..domain.goals import Goal
from ..domain.other_boats import BoatPlan
from ..domain.overrides import Overrides
from ..domain.phrases import count
from ..domain.record import JobRecord
from ..domain.updates import FinishedJob, StoredSchedule, availability_name
from ..tables.formats.encodings import read_text
from ..tables.parse_context import ParseContext, quoted
from ..tables.schema import load_schema
from ..tables.table_reader import Row, read_table
from ..tables.yaml_files.reader import Record, read_document
from ..tables.yaml_files.tree import parse_yaml
from .bookings_json import beside_in, boat_plan_in, booked_jobs
from .progress_json import baseline_in, holds_in, job_record

SURROGATE_PAIR = re.compile(r"(?<!\\)\\ud[89ab]..\\ud[c-f]..", re.IGNORECASE)
FOR_OTHER_BOATS = ("shops", "switch_crews", "descriptions")


def job_spellings(case: Case) -> dict[str, str]:
    """A job's code, and its label in GAMS files, by their keys."""
    labels = {code_key(gams_label(code)): code for code in case.job}
    return labels | {code_key(code): code for code in case.job}


def read_finished_jobs(path: Path, context: ParseContext) -> tuple[str, dict[str, FinishedJob]]:
    """Of a rescheduled result: the name of its availability, and the jobs that are over."""
    record = _read_record(read_text(path, str(path), context), str(path), context)
    if "done" not in record.nodes:
        raise input_error(
            path,
            "records no finished work. Name a result that this version of `cmavs reschedule` "
            "wrote; or a case, with --progress.",
        )
    done = {job: FinishedJob(**fields) for job, fields in record.get("done", {}).items()}
    return availability_name(record.get("name", ""), record.get("start_date")), done


def read_name(path: Path, context: ParseContext) -> str:
    """That of the case that a result was made for."""
    return str(
        _read_record(read_text(path, str(path), context), str(path), context).get("name", "")
    )


def parse_boat_plan(text: str, name: str, context: ParseContext) -> BoatPlan:
    record = _read_record(text, name, context, unread=("baseline_jobs", "beside", "done"))
    if "shops" not in record or "days" not in record:
        raise input_error(
            name,
            "does not list its crews, as it is from an earlier release or was made by hand. "
            f"Write it again with: cmavs report CASE {name} --out DIR",
        )
    if (calendar := _calendar(record)) is None:
        raise input_error(
            name, "has no dates, as its case has no start_date. Give the case one, and plan again."
        )
    return boat_plan_in(record, record.get("name", ""), calendar)


def _read_record(
    text: str, name: str, context: ParseContext, unread: Collection[str] = FOR_OTHER_BOATS
) -> Record:
    schema, root = load_schema("schedule"), parse_yaml(_as_yaml(text, name), name)
    if root.pairs is not None:
        wanted = schema["properties"].keys() - unread
        root.pairs = [pair for pair in root.pairs if pair[0].scalar in wanted]
    record = read_document(root, name, schema, context)
    context.raise_faults()
    if record.get("status") in ("infeasible", "unknown"):
        raise input_error(
            record.place("status"),
            f"is {quoted(record['status'])}, so the file holds no schedule. Name one that does.",
        )
    return record


def read_schedule_json(path: Path, case: Case, context: ParseContext) -> StoredSchedule:
    stored = parse_schedule_json(read_text(path, str(path), context), str(path), case, context)
    if stored.calendar is None and stored.start_date == case.calendar.start_date:
        stored.calendar = _calendar_of_grid(path.with_name("grid.csv"), stored, case.calendar)
    return stored


def _calendar_of_grid(path: Path, stored: StoredSchedule, now: Calendar) -> Calendar | None:
    """An earlier release kept no calendar in schedule.json, but listed the dates in grid.csv."""
    try:
        rows = list(csv.reader(path.read_text("utf-8-sig").splitlines()))
        dates = [date.fromisoformat(cell) for cell in rows[1][1:]]
        starts = {row[0]: row.index("Start") for row in rows[2:] if "Start" in row[1:]}
    except (OSError, ValueError, IndexError, csv.Error):
        return None
    is_same_plan = all(stored.starts.get(job, day) == day for job, day in starts.items())
    if not (
        dates and now.start_date and is_same_plan and 0 <= (dates[0] - now.start_date).days < 366
    ):
        return None
    # Beyond the plan's last date, the days are taken to be the case's.
    last = min(dates[-1], now.start_date + timedelta(days=7 * MOST_DAYS))
    every = (now.start_date + timedelta(n) for n in range((last - now.start_date).days + 366))
    worked = set(dates)
    days_off = (x for x in every if (x not in worked if x <= last else not now.is_working(x)))
    return Calendar(start_date=now.start_date, holidays=frozenset(days_off))


def _calendar(record: Record) -> Calendar | None:
    if "calendar" not in record or "start_date" not in record:
        return None
    given = record["calendar"]
    return Calendar(
        start_date=record["start_date"],
        workdays=tuple(day for day in WEEKDAYS if day in (given.get("workdays") or WEEKDAYS)),
        holidays=frozenset(given.get("holidays", ())),
    )


def _on_date(day: int, when: date | None) -> int:
    return GivenDay(day, when) if when else day


def parse_schedule_json(text: str, name: str, case: Case, context: ParseContext) -> StoredSchedule:
    record = _read_record(text, name, context)
    options = record.get("options", {})
    stored = StoredSchedule(
        overrides=Overrides(
            options.get("days"),
            options.get("ignore_latest", False),
            options.get("replaced_end"),
            beside_in(record),
        ),
        start_date=record.get("start_date"),
        days=record.get("days"),
        open_from=record.get("reschedule", {}).get("day", 1),
        day_off=record.get("reschedule", {}).get("date"),
        goal=Goal(options.get("goal", Goal.VALUE)),
        digest=record.get("case_digest", ""),
        calendar=_calendar(record),
        dates_are_assumed="calendar" not in record,
        name=record.get("name", ""),
        stamp=record.get("plan_stamp", ""),
    )
    jobs = job_spellings(case)
    estimates = record.get("reschedule", {}).get("case_durations", {})
    for code, days in record.get("deferred_durations", {}).items():
        if (job := jobs.get(code_key(code))) and code in estimates:
            stored.durations[job], stored.case_durations[job] = days, estimates[code]
    for code, day in record["starts"].items():
        place = record["starts"].place(code)
        if job := jobs.get(code_key(code)):
            dates = record.get("actual_dates", {}).get(code, {})
            stored.add_start(job, _on_date(day, dates.get("start")), place)
            if (finish := record.get("finishes", {}).get(code, day - 1)) >= day:
                stored.finishes[job] = _on_date(finish, dates.get("finish"))
                paused = {*record.get("pauses", {}).get(code, ())} - {day, finish}
                stored.work_days[job] = [x for x in range(day, finish + 1) if x not in paused]
                stored.durations[job] = len(stored.work_days[job])
            if day < stored.open_from <= finish:
                stored.remaining[job] = sum(x >= stored.open_from for x in stored.work_days[job])
            if usual := estimates.get(code):
                stored.case_durations[job] = usual
            if days := record.get("done", {}).get(code, {}).get("days"):
                stored.days_taken[job] = days
            if record.get("done", {}).get(code, {}).get("reported"):
                stored.record[job] = JobRecord(start=True, finish=True)
        else:
            stored.unknown[code] = place
            finish = record.get("finishes", {}).get(code, day)
            stored.unknown_finish = max(stored.unknown_finish, finish)
    _read_progress(record, stored, case)
    if record.get("conditions"):
        conditions = {code_key(code): code for code in case.condition}
        stored.conditions = {}
        for code, states in record["conditions"].items():
            if condition := conditions.get(code_key(code)):
                stored.conditions[condition] = tuple(map(State, states))
            else:
                stored.unknown[code] = record["conditions"].place(code)
    return stored


def _read_progress(record: Record, stored: StoredSchedule, case: Case) -> None:
    """Adds the record of progress, and the baseline or all that it takes to make one."""
    jobs = job_spellings(case)

    def spelt(code: str) -> str:
        return jobs.get(code_key(code), code)

    for code, fields in record.get("progress", {}).items():
        stored.record[job := spelt(code)] = job_record(fields)
        if job not in stored.starts or stored.starts[job] >= stored.open_from:
            stored.record[job] = replace(
                stored.record[job], start=False, finish=False, remaining=False
            )
        elif holds := holds_in(fields, has_dates=stored.calendar is not None):
            stored.holds[job] = holds
    reasons = {**record.get("unscheduled", {}), **record.get("causes", {})}
    stored.reasons = {spelt(code): text for code, text in reasons.items()}
    if baseline := baseline_in(record):
        stored.baseline = replace(baseline, jobs={spelt(c): x for c, x in baseline.jobs.items()})
    elif calendar := stored.calendar:
        stored.own_events = dict(record["events"]) if "events" in record else None
        for work in booked_jobs(record, calendar):
            hours = len(work.dates) * case.hours_per_day
            by_shop = {shop: round(n * hours, 6) for shop, n in work.crews.items() if n}
            if work.dates and work.name in record.get("crews", {}):
                stored.own_jobs[spelt(work.name)] = BaselineJob(work.dates, by_shop)


def _as_yaml(text: str, name: str) -> str:
    """JSON is all but YAML, whose reader knows the line of each value."""
    try:
        json.loads(text, parse_int=str)
    except json.JSONDecodeError as error:
        raise input_error(
            Place(name, error.lineno), f"is not JSON ({error.msg}). Fix it, or solve again."
        ) from None
    except RecursionError:
        raise input_error(name, "is nested too deep to be a schedule. Name another file.") from None
    return SURROGATE_PAIR.sub(lambda pair: json.loads(f'"{pair[0]}"'), text.replace("\t", " "))


def read_schedule_table(path: Path, case: Case, context: ParseContext) -> StoredSchedule:
    stored, jobs = StoredSchedule(), job_spellings(case)
    rows = read_table(path, load_schema("schedule_rows"), replace(context, settings_file=None))
    stale = []
    for row in rows:
        if not row.is_valid or row["start"] is None:
            continue
        if job := jobs.get(code_key(row["job"])):
            stored.add_start(job, row["start"], Place(row.file, row.line))
            stale += [row] if _disagrees(row, case, job) else []
        else:
            stored.unknown[row["job"]] = row.place("job")
    stored.lacks_progress = any(row["known_as"] for row in rows)
    if stale:
        more = f", here and in {count(len(stale) - 1, 'more row')}" * (len(stale) > 1)
        context.note(
            stale[0].place(),
            f"the finish or the start date does not agree with start{more}. "
            "Only start, the day number, is read.",
        )
    return stored


def _disagrees(row: Row, case: Case, job: str) -> bool:
    if row["finish"] not in (None, timing_of(case, case.job[job]).finish(row["start"])):
        return True
    dated = row["start_date"] and case.calendar.start_date
    return bool(dated) and case.calendar.day_on_or_after(row["start_date"]) != row["start"]
