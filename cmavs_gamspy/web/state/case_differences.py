"""How two versions of a case differ, as a planner would say it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from ...cases.differences import rows_by_key
from ...cases.to_rows import TABLES, case_settings, stored_tables
from ...domain.calendar import WEEKDAYS
from ...domain.case import Case
from ...domain.cell_change import SETTINGS
from ...domain.phrases import count, long_date, one_line
from ...results.wording.cell_changes import cell_words
from ...tables.schema import load_schema
from .case_files import NAMED_BY
from .settings import LABELS
from .table_words import HEADINGS, KINDS, row_name

Row = dict[str, Any]
# Each table's rows as they are stored, by the cells that identify them. The settings are one row.
Tables = dict[str, dict[tuple[str, ...], Row]]
# The new codes, by the table that declares them and then by the old code.
Renames = Mapping[str, Mapping[str, str]]
# A length and a departure replace each other, so they are one setting here.
END = "end"
LONGEST_VALUE = 60


def tables_of(case: Case) -> Tables:
    given = case_settings(case)
    settings = {key: given.get(key) for key in load_schema(SETTINGS)["properties"]}
    settings[END] = settings.pop("days"), settings.pop("end_date")
    rows = {table: rows_by_key(table, found) for table, found in stored_tables(case).items()}
    return {SETTINGS: {(): settings}, **rows}


def difference_lines(old: Case, new: Case) -> list[str]:
    """As in `Shop 31F Hydraulics: workers 4 → 6`. A job that comes or goes has one line."""
    was, now = tables_of(old), tables_of(new)
    lines = [*_setting_lines(was[SETTINGS][()], now[SETTINGS][()], old, new)]
    whole = {key[0] for key in was["jobs"].keys() ^ now["jobs"].keys()}
    for table in ("events", "shops", "shop_days", *TABLES):
        before, after = was.pop(table, {}), now.pop(table, {})
        for key, row in (before | after).items():
            if before.get(key) == after.get(key) or (
                table != "jobs" and key[0] in whole and "job" in row
            ):
                continue
            if key in before and key in after:
                told = "; ".join(
                    f"{_heading(name)} {_words(before[key][name])} → {_words(row[name])}"
                    for name in row
                    if before[key][name] != row[name]
                )
            else:
                told = ("added" if key in after else "deleted") + _gist(table, row)
            lines.append(f"{row_title(table, row)}: {told}")
    return lines


def _setting_lines(was: Row, now: Row, old: Case, new: Case) -> Iterator[str]:
    if (ends := [*map(_end_words, (old, new))])[0] != ends[1]:
        yield f"Last day: {ends[0]} → {ends[1]}"
    for key in (key for key in now if key != END and was[key] != now[key]):
        usual = list(WEEKDAYS) if key == "workdays" else None
        yield f"{LABELS.get(key, key)}: {_words(was[key] or usual)} → {_words(now[key] or usual)}"


def _end_words(case: Case) -> str:
    length = count(case.days, "working day")
    return (
        f"{long_date(case.calendar.date_of(case.days))} ({length})"
        if case.calendar.start_date
        else length
    )


def row_title(table: str, row: Row) -> str:
    cells = {
        name: "" if value is None else _words(value) for name, value in row.items() if value != ""
    }
    return f"{KINDS[table].noun.capitalize()} {row_name(table, cells)}"


def _gist(table: str, row: Row) -> str:
    """What a row that comes or goes says, in the tables where its name does not tell."""
    columns = {
        "shop_days": ("to_day", "workforce", "open"),
        "job_shops": ("workers",),
        "events": ("day",),
        "shops": ("workforce",),
    }.get(table, ())
    told = ", ".join(f"{_heading(x)} {_words(row[x])}" for x in columns if row[x] is not None)
    return f" ({told})" if told else ""


def _heading(column: str) -> str:
    return (HEADINGS.get(column) or column.replace("_", " ")).lower()


def _words(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(_words, value))
    text = long_date(value) if isinstance(value, date) else one_line(cell_words(value))
    return text if len(text) <= LONGEST_VALUE else f"{text[:LONGEST_VALUE]}..."


def likeness(row: Row, code_column: str) -> object:
    """What a row is known by, apart from its code."""
    return row["description"] or tuple(value for name, value in row.items() if name != code_column)


def renames(old: Case, new: Case) -> Renames:
    """A row that goes and one that comes are the same, if they alone have their description, or
    else if they alone are alike in all but their codes.
    """
    was, now, found = tables_of(old), tables_of(new), dict[str, dict[str, str]]()
    for table, (column, *_) in NAMED_BY.items():
        alike: dict[object, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
        for side, (rows, others) in enumerate(((was[table], now[table]), (now[table], was[table]))):
            for row in (row for key, row in rows.items() if key not in others):
                alike[likeness(row, column)][side].append(row[column])
        pairs = {gone[0]: come[0] for gone, come in alike.values() if len(gone) == len(come) == 1}
        found |= {table: pairs} if pairs else {}
    return found
