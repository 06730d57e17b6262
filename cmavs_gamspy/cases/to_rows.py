"""The tables of a case, and a Case laid out as their rows."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from ..domain.calendar import WEEKDAYS, Calendar
from ..domain.case import Case, code_key
from ..tables.formats.sheet import Cell
from ..tables.schema import defaults, load_schema
from ..tables.table_reader import Row
from ..tables.values.dates import day_of

REQUIRED_TABLES = ("jobs", "shops", "job_shops")
TABLES = (
    *REQUIRED_TABLES,
    *("conditions", "condition_shops", "job_conditions", "exclusions"),
    *("prerequisites", "shop_days"),
)
IDENTIFYING = ("job", "shop", "condition", "excludes", "predecessor", "type", "from_day")
CALENDAR_KEYS = ("name", "start_date", "workdays", "holidays", "hours_per_day")


def case_settings(case: Case) -> dict[str, Any]:
    """The keys of case.yaml, less those at their default."""
    calendar = case.calendar
    settings = {
        "name": case.name,
        "days": case.days,
        "start_date": calendar.start_date,
        "workdays": None if calendar.workdays == WEEKDAYS else list(calendar.workdays),
        "holidays": sorted(calendar.holidays) or None,
        "delay_weight": case.delay_weight,
        "budget": case.budget,
        "cost_weight": case.cost_weight,
        "late_weight": case.late_weight,
        "hours_per_day": case.hours_per_day,
    }
    usual = defaults(load_schema("case"))
    return {"format": 1} | {key: value for key, value in settings.items() if value != usual[key]}


def case_tables(case: Case) -> dict[str, list[list[Cell]]]:
    """Each table with all its columns, header first."""
    records: dict[str, Iterable[Mapping[str, Any]]] = {
        "jobs": ({"job": job.code, **vars(job)} for job in case.jobs),
        "shops": ({"shop": shop.code, **vars(shop)} for shop in case.shops),
        "job_shops": (
            {"job": job.code, "shop": shop, "workers": workers}
            for job in case.jobs
            for shop, workers in job.crews.items()
        ),
        "conditions": ({"condition": each.code, **vars(each)} for each in case.conditions),
        "condition_shops": (
            {
                "condition": each.code,
                "shop": shop,
                "setup_workers": each.setup_crews.get(shop, 0),
                "takedown_workers": each.takedown_crews.get(shop, 0),
            }
            for each in case.conditions
            for shop in {**each.setup_crews, **each.takedown_crews}
        ),
        "job_conditions": (
            {"job": job.code, "condition": condition, "state": state}
            for job in case.jobs
            for condition, state in job.needs.items()
        ),
        "exclusions": ({"condition": one, "excludes": other} for one, other in case.exclusions),
        "prerequisites": map(vars, case.links),
        "shop_days": (
            {"shop": shop.code, **vars(change)} for shop in case.shops for change in shop.changes
        ),
    }
    tables = {}
    for table in TABLES:
        columns = list(load_schema(table)["properties"])
        rows = [[_plain(record[column]) for column in columns] for record in records[table]]
        tables[table] = [columns, *rows]
    return tables


def _plain(value: Any) -> Any:
    return str(value) if isinstance(value, str) else value


def as_typed(
    tables: Mapping[str, list[list[Cell]]],
    read: Mapping[str, Sequence[Row] | None],
    calendar: Calendar,
) -> dict[str, list[list[Cell]]]:
    """Puts back the planner's own columns, and each date that still means the same day."""
    widened = {}
    for table, (header, *rows) in tables.items():
        keys = [name for name in IDENTIFYING if name in header]
        source, fields = read[table] or (), load_schema(table)["properties"]
        by_key = {tuple(code_key(str(row[k])) for k in keys): row for row in source}
        names = list(dict.fromkeys(name for row in source for name in row.spare))
        widened[table] = [[*header, *names]]
        for row in rows:
            cells = dict(zip(map(str, header), row, strict=True))
            typed = by_key.get(tuple(code_key(str(cells[k])) for k in keys))
            for name, when in typed.dates.items() if typed else ():
                with suppress(ValueError):
                    rounding, least = fields[name]["x-date"], fields[name]["minimum"]
                    if day_of(when, rounding, least, calendar) == cells[name]:
                        cells[name] = when
            widened[table].append(
                [*cells.values(), *map((typed.spare if typed else {}).get, names)]
            )
    return widened
