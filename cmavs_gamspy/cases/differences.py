"""Where two versions of a case differ."""

from collections.abc import Iterator, Sequence
from datetime import date

from ..domain.case import Case
from ..domain.cell_change import SETTINGS, CellChange, setting_change
from ..domain.given_days import GivenDay, given_event, own_date
from ..tables.formats.sheet import Cell
from .to_rows import CALENDAR_KEYS, TABLES, case_settings, case_tables, identifying, row_key

NO_BEARING = ("description", "entry", "origin", "equipment", "shortest", "longest")
COMPARED_SETTINGS = (
    "days",
    "delay_weight",
    "budget",
    "cost_weight",
    "late_weight",
    "priority_weights",
)


def all_differences(old: Case, new: Case) -> list[CellChange]:
    """With the name, the calendar, the descriptions, and how days are given."""
    found = setting_differences(old, new, CALENDAR_KEYS) + differences(old, new, ignored=())
    return found + list(_given_otherwise(old, new))


def _given_otherwise(old: Case, new: Case) -> Iterator[CellChange]:
    """The days that keep their numbers, but now follow another event or have another date."""

    def meaning(day: int, case: Case) -> tuple[str, date | None]:
        when = case.calendar.start_date and own_date(day, case.calendar)
        return given_event(day), when

    before, after = keyed_rows(old), keyed_rows(new)
    for table in TABLES:
        was = before[table]
        for key, row in after[table].items():
            for column, day in row.items() if key in was else ():
                earlier = was[key][column]
                if not (isinstance(day, GivenDay) and isinstance(earlier, int) and earlier == day):
                    continue
                if meaning(earlier, old) != meaning(day, new):
                    yield CellChange(table, identifying(row), column, earlier, day)


def setting_differences(old: Case, new: Case, keys: Sequence[str]) -> list[CellChange]:
    was, now = case_settings(old), case_settings(new)
    return [
        CellChange(SETTINGS, {}, key, *(_as_text(each.get(key)) for each in (was, now)))
        for key in keys
        if was.get(key) != now.get(key)
    ]


def _as_text(setting: object) -> object:
    return ", ".join(map(str, setting)) if isinstance(setting, list) else setting


def differences(old: Case, new: Case, ignored: Sequence[str] = NO_BEARING) -> list[CellChange]:
    settings = (key for key in COMPARED_SETTINGS if getattr(old, key) != getattr(new, key))
    found = [setting_change(old, key, getattr(new, key)) for key in settings]
    before, after = keyed_rows(old), keyed_rows(new)
    for table in TABLES:
        was, now = before[table], after[table]
        for key, row in (was | now).items():
            names = identifying(row)
            if key not in was or key not in now:
                found.append(CellChange(table, names, "", key in was, key in now))
                continue
            for column in (c for c in row if c not in (*names, *ignored)):
                if was[key][column] != row[column]:
                    found.append(CellChange(table, names, column, was[key][column], row[column]))
    return found


def keyed_rows(case: Case) -> dict[str, dict[tuple[str, ...], dict[str, Cell]]]:
    """Each table's rows, by the cells that identify them."""
    return {table: rows_by_key(table, rows) for table, rows in case_tables(case).items()}


def rows_by_key(
    table: str, rows: Sequence[Sequence[Cell]]
) -> dict[tuple[str, ...], dict[str, Cell]]:
    named = (dict(zip(map(str, rows[0]), cells, strict=True)) for cells in rows[1:])
    return {row_key(table, row): row for row in named}
