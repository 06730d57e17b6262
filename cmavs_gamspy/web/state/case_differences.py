"""How two versions of a case differ, as a planner would say it; and joining two sets of changes."""

from collections.abc import Collection, Iterator, Mapping
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ...cases.differences import rows_by_key
from ...cases.folder_writer import folder_files
from ...cases.to_rows import TABLES, case_settings, identifying, stored_tables
from ...domain.calendar import WEEKDAYS
from ...domain.case import Case, code_key
from ...domain.cell_change import SETTINGS
from ...domain.phrases import count, listed, long_date, one_line
from ...results.wording.cell_changes import cell_words
from ...tables.schema import load_schema
from ...workflows.cases.load_case import load_case
from ...workflows.monitor import workbench_monitor
from .case_files import NAMED_BY
from .settings import LABELS
from .table_words import HEADINGS, KINDS, row_name

Row = dict[str, Any]
# Each table's rows as they are stored, by the cells that identify them. The settings are one row.
Tables = dict[str, dict[tuple[str, ...], Row]]
# A length and a departure replace each other, so they are one setting here.
END = "end"
LONGEST_VALUE = 60


def _tables(case: Case) -> Tables:
    given = case_settings(case)
    settings = {key: given.get(key) for key in load_schema(SETTINGS)["properties"]}
    settings[END] = settings.pop("days"), settings.pop("end_date")
    rows = {table: rows_by_key(table, found) for table, found in stored_tables(case).items()}
    return {SETTINGS: {(): settings}, **rows}


def difference_lines(old: Case, new: Case) -> list[str]:
    """As in `Shop 31F Hydraulics: workers 4 → 6`. A job that comes or goes has one line."""
    was, now = _tables(old), _tables(new)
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
            lines.append(f"{_name(table, row)}: {told}")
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


def _name(table: str, row: Row) -> str:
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


def merged(
    original: Case, changed: Case, real: Case, begun: Collection[str]
) -> tuple[Case, list[str]]:
    """Makes in the `real` case the changes that lead from the `original` to the `changed` one.

    A job that has `begun` is never deleted. The notes tell of that, and of cells that both changed.
    """
    base, theirs, ours = map(_tables, (original, changed, real))
    gone = (job for job in begun if job in original.job and job not in changed.job)
    stay = {code_key(job): job for job in gone}
    notes = [f"{listed(stay.values())}: kept, as work has begun."] * bool(stay)
    for table, rows in ours.items():
        for key, row in (base[table] | theirs[table]).items():
            old, new = base[table].get(key), theirs[table].get(key)
            name = "The settings" if table == SETTINGS else _name(table, row)
            if old == new:
                continue
            if new is None:
                if stay.keys().isdisjoint(code_key(row.get(x, "")) for x in NAMED_BY["jobs"]):
                    rows.pop(key, None)
            elif key not in rows and old is not None:
                notes.append(f"{name}: not changed, as it has since been deleted.")
            else:
                cells = {x: value for x, value in new.items() if old is None or old[x] != value}
                if key in rows and any(
                    rows[key][x] not in (cells[x], (old or cells)[x]) for x in cells
                ):
                    notes.append(f"{name}: changed in both, and the what-if's value is taken.")
                rows[key] = {**rows.get(key, {}), **cells}
    return _case_of(ours), notes


def _case_of(tables: Tables) -> Case:
    """A row goes with the job, shop or condition that it names."""
    settings = dict(tables[SETTINGS][()])
    settings["days"], settings["end_date"] = settings.pop(END)
    declared = {
        column: {key[0] for key in tables[table]}
        for table, columns in NAMED_BY.items()
        for column in columns
    }

    def is_whole(row: Mapping[str, Any]) -> bool:
        return all(code_key(row[x]) in declared[x] for x in identifying(row) if x in declared)

    sheets = {}
    for table in TABLES:
        columns = list(load_schema(table)["properties"])
        rows = ([row[x] for x in columns] for row in tables[table].values() if is_whole(row))
        sheets[table] = [columns, *rows]
    given = {key: value for key, value in settings.items() if value is not None}
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for name, data in folder_files(given, sheets).items():
            Path(folder, name).write_bytes(data)
        return load_case(folder, monitor=workbench_monitor())
