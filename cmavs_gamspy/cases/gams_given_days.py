"""GAMS is given day numbers. This keeps the dates and events behind them, and puts them back."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from ..domain.calendar import Calendar
from ..domain.case import Case, Event, Job
from ..domain.case_variants import Span
from ..domain.errors import Place
from ..domain.gams_folder import CALENDAR_FILE, GIVEN_DAYS_FILE, finish_by_cell, is_exported
from ..domain.given_days import GivenDay, given_date, given_event
from ..domain.shop import Opening, Shop, WorkforceChange
from ..tables.parse_context import ParseContext
from .gams_data import GamsData, packed_file_error

JOB_DAYS = ("earliest", "latest", "due", "pin", "finish_by")
SPAN_DAYS = ("from_day", "to_day")
# A day's number, its date or None, and its event or "".
DayRecord = Sequence[Any]


def given_days_file(case: Case) -> bytes:
    def spans(rows: Iterable[Span]) -> list[dict[str, Any]]:
        return [vars(span) | _records(span, SPAN_DAYS) for span in rows]

    record = {
        "calendar": _calendar_words(case.calendar),
        **_records(case, ["days"]),
        "events": [vars(event) | _records(event, ["day"]) for event in case.events],
        "jobs": {job.code: _records(job, JOB_DAYS) for job in case.jobs},
        "shops": {x.code: [spans(x.changes), spans(x.openings)] for x in case.shops},
    }
    return json.dumps(record).encode()


def with_given_days(case: Case, data: GamsData, context: ParseContext) -> Case:
    """Gives each day that was not edited its date or event again, and the case its events."""
    if GIVEN_DAYS_FILE not in data.files:
        return case
    try:
        record = json.loads(data.files[GIVEN_DAYS_FILE])
        restorer = _Restorer(record["calendar"] == _calendar_words(case.calendar))
        case = restorer.case(case, record)
    except (ValueError, LookupError, TypeError, AttributeError):
        raise packed_file_error(data) from None
    if restorer.has_lost_dates:
        told = "has been edited, so days keep their numbers and lose their dates and events."
        fix = "To keep the dates, change the calendar in the case instead."
        context.note(Place(data.name_of(CALENDAR_FILE)), f"{told} {fix}")
    return case


def _calendar_words(calendar: Calendar) -> list[str]:
    return list(map(str, (calendar.start_date, *calendar.workdays, *sorted(calendar.holidays))))


def _records(part: object, names: Iterable[str]) -> dict[str, DayRecord]:
    days = {name: day for name in names if (day := getattr(part, name)) is not None}
    return {
        name: (int(day), (when := given_date(day)) and when.isoformat(), given_event(day))
        for name, day in days.items()
    }


class _Restorer:
    """On another calendar than the export's, a date would no longer give the day that GAMS had."""

    def __init__(self, same_calendar: bool) -> None:
        self.same_calendar = same_calendar
        self.has_lost_dates = False

    def case(self, case: Case, record: Mapping[str, Any]) -> Case:
        jobs, shops = record["jobs"], record["shops"]
        return replace(
            case,
            days=self._unless_edited(case.days, [record["days"]]),
            events=tuple(Event(**x | {"day": self._day(x["day"])}) for x in record["events"]),
            jobs=tuple(self._job(job, jobs.get(job.code, {})) for job in case.jobs),
            shops=tuple(self._shop(shop, *shops.get(shop.code, ([], []))) for shop in case.shops),
        )

    def _day(self, record: DayRecord) -> int:
        number, when, event = int(record[0]), record[1], str(record[2])
        if when and not self.same_calendar:
            self.has_lost_dates = True
            return number
        return (
            GivenDay(number, when and date.fromisoformat(when), event) if when or event else number
        )

    def _unless_edited(self, day: int, records: Iterable[DayRecord]) -> int:
        return next((self._day(record) for record in records if record[0] == day), day)

    def _job(self, job: Job, records: Mapping[str, DayRecord]) -> Job:
        days: dict[str, Any] = {}
        for name, record in records.items():
            exported = finish_by_cell(record[0]) if name == "finish_by" else record[0]
            if getattr(job, name) == exported:
                days[name] = self._day(record)
        return replace(job, **days)

    def _shop(self, shop: Shop, changes: Sequence[Any], openings: Sequence[Any]) -> Shop:
        return replace(
            shop,
            changes=self._spans(shop.changes, changes, WorkforceChange),
            openings=self._spans(shop.openings, openings, Opening),
        )

    def _spans(
        self, spans: Sequence[Span], records: Sequence[Any], kind: type[Span]
    ) -> tuple[Span, ...]:
        """A span that GAMS was not given returns, unless an edit has taken its days."""
        before = [kind(**x | {end: self._day(x[end]) for end in SPAN_DAYS}) for x in records]
        exported = list(filter(is_exported, before))
        firsts, lasts = {x.from_day: x for x in exported}, {x.to_day: x for x in exported}
        found = [
            replace(
                span,
                from_day=firsts.get(span.from_day, span).from_day,
                to_day=lasts.get(span.to_day, span).to_day,
            )
            for span in spans
        ]
        for place, span in enumerate(before):
            if span.from_day > span.to_day:
                # Only its dates make such a span valid.
                is_wanted = self.same_calendar
            else:
                is_clear = all(x.to_day < span.from_day or x.from_day > span.to_day for x in spans)
                is_wanted = is_clear and not is_exported(span)
            if is_wanted:
                found.insert(place, span)
        return tuple(found)
