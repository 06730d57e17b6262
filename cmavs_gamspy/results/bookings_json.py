"""The parts of schedule.json that tell another boat what this one books, and what it lends."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date, timedelta
from typing import Any

from ..domain.calendar import WEEKDAYS, Calendar
from ..domain.case import Case, State
from ..domain.other_boats import BoatPlan, BookedWork, OtherBoat
from ..domain.phrases import SWITCH_WORDS
from ..domain.shop import Opening, Shop, WorkforceChange
from ..domain.timeline import Timeline

Fields = Mapping[str, Any]


def booking_fields(plan: Timeline) -> Fields:
    case = plan.case
    switches = {
        each.code: {str(state): dict(each.crews_in(state)) for state in SWITCH_WORDS}
        for each in case.conditions
    }
    return {
        "shops": {shop.code: dict(_shop_fields(shop)) for shop in case.shops},
        "crews": {code: dict(bar.job.crews) for code, bar in plan.job.items()},
        "switch_crews": switches,
        "descriptions": {
            code: x.job.description for code, x in plan.job.items() if x.job.description
        },
    }


def _shop_fields(shop: Shop) -> Iterator[tuple[str, Any]]:
    fields = {
        "workforce": shop.workforce,
        "description": shop.description,
        "shared": shop.shared,
        "workdays": list(shop.workdays),
        "changes": [vars(span) for span in shop.changes],
        "openings": [vars(span) for span in shop.openings],
    }
    usual = {
        "description": "",
        "shared": True,
        "workdays": [*WEEKDAYS],
        "changes": [],
        "openings": [],
    }
    return ((name, value) for name, value in fields.items() if usual.get(name) != value)


def boat_plan_in(document: Fields, name: str, calendar: Calendar) -> BoatPlan:
    shops = tuple(
        Shop(
            code=code,
            workforce=fields["workforce"],
            description=fields.get("description", ""),
            shared=fields.get("shared", True),
            workdays=tuple(fields.get("workdays", WEEKDAYS)),
            changes=tuple(WorkforceChange(**span) for span in fields.get("changes", ())),
            openings=tuple(Opening(**span) for span in fields.get("openings", ())),
        )
        for code, fields in document["shops"].items()
    )
    case = Case(name=name, days=document["days"], jobs=(), shops=shops, calendar=calendar)
    open_from = document.get("reschedule", {}).get("day", 1)
    work = (*booked_jobs(document, calendar), *_booked_switches(document, calendar))
    return BoatPlan(case, work, open_from)


def booked_jobs(document: Fields, calendar: Calendar) -> Iterator[BookedWork]:
    for job, start in document["starts"].items():
        span = range(start, document.get("finishes", {}).get(job, start) + 1)
        paused = set(document.get("pauses", {}).get(job, ()))
        yield BookedWork(
            job,
            document.get("descriptions", {}).get(job, ""),
            document.get("crews", {}).get(job, {}),
            tuple(calendar.date_of(day) for day in span if day not in paused),
        )


def _booked_switches(document: Fields, calendar: Calendar) -> Iterator[BookedWork]:
    for code, states in document.get("conditions", {}).items():
        for switch, crews in document.get("switch_crews", {}).get(code, {}).items():
            dates = (calendar.date_of(n) for n, state in enumerate(states, 1) if state == switch)
            yield BookedWork(f"{code} {SWITCH_WORDS[State(switch)]}", "", crews, tuple(dates))


def beside_fields(boats: Iterable[OtherBoat]) -> Fields:
    def of_shop(workers: Mapping[date, float]) -> Fields:
        first = min(workers)
        dates = (first + timedelta(n) for n in range((max(workers) - first).days + 1))
        return {"from": str(first), "workers": [workers.get(when, 0) for when in dates]}

    return {boat.name: {shop: of_shop(x) for shop, x in boat.crews.items()} for boat in boats}


def beside_in(document: Fields) -> tuple[OtherBoat, ...] | None:
    def by_date(fields: Fields) -> dict[date, float]:
        days = enumerate(fields["workers"])
        return {fields["from"] + timedelta(n): workers for n, workers in days if workers}

    boats = (
        OtherBoat(name, {shop: found for shop, x in shops.items() if (found := by_date(x))})
        for name, shops in document.get("beside", {}).items()
    )
    return tuple(boats) or None
