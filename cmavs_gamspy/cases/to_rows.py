"""The tables of a case, and a Case laid out as their rows."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from ..domain.calendar import WEEKDAYS, week_text
from ..domain.case import Case, code_key
from ..domain.given_days import Elapsed, given_date, given_event
from ..domain.shop import Shop
from ..tables.formats.sheet import Cell
from ..tables.schema import defaults, load_schema
from ..tables.table_reader import Row
from ..tables.values.dates import YEARS

REQUIRED_TABLES = ("jobs", "shops", "job_shops")
TABLES = (
    *REQUIRED_TABLES,
    *("conditions", "condition_shops", "job_conditions", "exclusions"),
    *("prerequisites", "shop_days", "events"),
)
IDENTIFYING = ("job", "shop", "condition", "excludes", "predecessor", "type", "from_day", "event")
CALENDAR_KEYS = ("name", "start_date", "workdays", "holidays", "hours_per_day")


def case_settings(case: Case) -> dict[str, Any]:
    """The keys of case.yaml, less those at their default."""
    calendar, end_date = case.calendar, _as_given(case.days, case)
    settings = {
        "name": case.name,
        "days": None if end_date else int(case.days),
        "start_date": calendar.start_date,
        "end_date": end_date,
        "workdays": None if calendar.workdays == WEEKDAYS else list(calendar.workdays),
        "holidays": sorted(calendar.holidays) or None,
        "delay_weight": case.delay_weight,
        "budget": case.budget,
        "cost_weight": case.cost_weight,
        "late_weight": case.late_weight,
        "priority_weights": list(case.priority_weights) or None,
        "hours_per_day": case.hours_per_day,
    }
    usual = defaults(load_schema("case"))
    return {"format": 1} | {key: value for key, value in settings.items() if value != usual[key]}


def case_tables(case: Case) -> dict[str, list[list[Cell]]]:
    """Each table with all its columns, header first. Days are numbers."""
    records: dict[str, Iterable[Mapping[str, Any]]] = {
        "jobs": ({"job": job.code, **vars(job)} for job in case.jobs),
        "shops": (
            {"shop": shop.code, **vars(shop), "workdays": _week(shop)} for shop in case.shops
        ),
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
        "shop_days": (row for shop in case.shops for row in _shop_days(shop)),
        "events": ({"event": each.code, **vars(each)} for each in case.events),
    }
    tables = {}
    for table in TABLES:
        columns = list(load_schema(table)["properties"])
        rows = [[_plain(record[column]) for column in columns] for record in records[table]]
        tables[table] = [columns, *rows]
    return tables


def _plain(value: Any) -> Any:
    return str(value) if isinstance(value, str | Elapsed) else value


def _week(shop: Shop) -> str | None:
    if isinstance(shop.workdays, str):
        return shop.workdays
    return None if tuple(shop.workdays) == WEEKDAYS else week_text(shop.workdays)


def _shop_days(shop: Shop) -> Iterator[dict[str, Any]]:
    """A workforce and an opening share a row if they have the same span."""
    openings = list(shop.openings)
    for change in shop.changes:
        span = (change.from_day, change.to_day)
        if same := next((x for x in openings if (x.from_day, x.to_day) == span), None):
            openings.remove(same)
        yield {"shop": shop.code, **vars(change), "open": same and same.open}
    for opening in openings:
        yield {"shop": shop.code, **vars(opening), "workforce": None}


def identifying(row: Mapping[str, Any]) -> dict[str, Any]:
    """The cells that tell a row from the others of its table."""
    names = {column: row[column] for column in IDENTIFYING if column in row}
    # A row that only opens or closes a shop may begin on the same day as one with a workforce.
    only_opens = row.get("open") is not None and row.get("workforce") is None
    return names | ({"open": row["open"]} if only_opens else {})


def row_key(table: str, row: Mapping[str, Any]) -> tuple[str, ...]:
    key = [code_key(str(value)) for value in identifying(row).values()]
    return tuple(sorted(key) if table == "exclusions" else key)


def _as_given(day: int, case: Case) -> str | date | None:
    """The event or the date that the day was given as, if the case can still read that."""
    if (event := given_event(day)) in case.event:
        return event
    return given_date(day) if case.calendar.start_date else None


def stored_cell(case: Case, table: str, column: str, cell: Any, as_dates: bool = True) -> Any:
    """Writes a day as it was given. Any other day is written as a date, if the case has dates."""
    if isinstance(cell, Elapsed):
        return str(cell)
    if "x-date" not in load_schema(table)["properties"][column] or not isinstance(cell, int):
        return cell
    if given := _as_given(cell, case):
        return given
    if not (as_dates and case.calendar.start_date):
        return int(cell)
    if (column, cell) == ("earliest", 1):
        return None
    when = case.calendar.date_of(cell)
    return when if when.year in YEARS else int(cell)


def stored_tables(
    case: Case, read: Mapping[str, Sequence[Row] | None] | None = None, as_dates: bool = True
) -> dict[str, list[list[Cell]]]:
    """The tables as they are written to files, with the planner's own columns from those `read`."""
    stored = {}
    for table, (header, *rows) in case_tables(case).items():
        source = (read[table] if read else None) or ()
        spare = {row_key(table, row.values): row.spare for row in source}
        names = list(dict.fromkeys(name for row in source for name in row.spare))
        stored[table] = [[*header, *names]]
        for row in rows:
            cells = dict(zip(map(str, header), row, strict=True))
            own = spare.get(row_key(table, cells), {}) if names else {}
            written = (stored_cell(case, table, *each, as_dates) for each in cells.items())
            stored[table].append([*written, *map(own.get, names)])
    return stored
