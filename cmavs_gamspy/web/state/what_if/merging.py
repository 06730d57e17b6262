"""Makes a what-if's changes in a real case that has itself changed since the copy."""

from collections.abc import Collection, Mapping
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ....cases.folder_writer import folder_files
from ....cases.to_rows import TABLES, identifying
from ....domain.calendar import WEEKDAYS
from ....domain.case import Case, code_key
from ....domain.cell_change import SETTINGS
from ....domain.phrases import listed
from ....tables.schema import load_schema
from ....workflows.cases.load_case import load_case
from ....workflows.monitor import workbench_monitor
from ..case_differences import (
    END,
    Renames,
    Row,
    Tables,
    difference_lines,
    likeness,
    renames,
    row_title,
    tables_of,
)
from ..case_files import NAMED_BY
from ..draft import CaseDraft
from ..own_cells import own_cell_changes


def with_changes_of(
    real: CaseDraft,
    original: CaseDraft,
    changed: CaseDraft,
    recorded: Mapping[str, Collection[str]],
) -> CaseDraft:
    """All three are first given the same codes, so that a renamed row is still the same row.

    The `recorded` codes, by table, stay as they are.
    """
    apart = _codes_apart(original.case, changed.case, real.case)
    changed = changed.with_renames(apart)
    ours, theirs = renames(original.case, real.case), renames(original.case, changed.case)
    stay = {
        table: {new: old for old, new in theirs.get(table, {}).items() if old in codes}
        for table, codes in recorded.items()
    }
    kept = (old for pairs in stay.values() for old in pairs.values())
    notes = [f"{old}: keeps its code, as progress is recorded under it." for old in kept]
    notes += (
        f"{old}: the real case has a new row with that code too, so the what-if's is {new}."
        for pairs in apart.values()
        for old, new in pairs.items()
    )
    begun, changed = sorted(real.case.job.keys() & recorded["jobs"]), changed.with_renames(stay)
    original, changed = original.with_renames(ours), changed.with_renames(ours)
    theirs = renames(original.case, changed.case)
    real, original = real.with_renames(theirs), original.with_renames(theirs)
    case, clashes = _merged(original.case, changed.case, real.case, begun)
    real = real.becoming(case, [*difference_lines(real.case, case), *notes, *clashes])
    return real.with_own_cells(own_cell_changes(original.own_cells(), changed.own_cells()))


def is_untouched_by(original: Case, changed: Case, real: Case) -> bool:
    """Whether every row that the what-if changes is, in the `real` case, as it first was."""
    base, theirs, ours = map(tables_of, (original, changed, real))
    return all(
        rows.get(key) in (theirs[table].get(key), ours[table].get(key))
        for table, rows in base.items()
        for key in rows.keys() | theirs[table].keys()
    )


def _codes_apart(original: Case, changed: Case, real: Case) -> Renames:
    """New codes for the what-if's jobs and conditions, where both sides took the next free one.

    A shop's or an event's code is its name, so there the same code means the same thing.
    """
    base, theirs, ours = map(tables_of, (original, changed, real))
    found: dict[str, dict[str, str]] = {}
    for table in ("jobs", "conditions"):
        column, taken = NAMED_BY[table][0], {*base[table], *theirs[table], *ours[table]}
        for key, row in theirs[table].items():
            if key in base[table] or key not in ours[table]:
                continue
            if likeness(row, column) == likeness(ours[table][key], column):
                continue
            for code in (f"{row[column]}-{n}" for n in count(2)):
                # An earlier adoption may have given it this very code.
                earlier = ours[table].get(new_key := (code_key(code),))
                if new_key not in taken or (
                    earlier and likeness(earlier, column) == likeness(row, column)
                ):
                    found.setdefault(table, {})[row[column]] = code
                    break
    return found


def _with_days_joined(old: Row, new: Row, ours: Row) -> tuple[Row, Row]:
    """A weekday or a holiday that either side adds or removes counts, and is no clash."""
    old, new = dict(old), dict(new)
    for key, usual in (("workdays", WEEKDAYS), ("holidays", ())):
        was, theirs, now = ({*(row[key] or usual)} for row in (old, new, ours))
        days = (now | (theirs - was)) - (was - theirs)
        old[key], new[key] = ours[key], sorted(days, key=usual.index if usual else None) or None
    return old, new


def _merged(
    original: Case, changed: Case, real: Case, begun: Collection[str]
) -> tuple[Case, list[str]]:
    """Makes in the `real` case the changes that lead from the `original` to the `changed` one.

    A job that has `begun` is never deleted. The notes tell of that, and of cells that both changed.
    """
    base, theirs, ours = map(tables_of, (original, changed, real))
    gone = (job for job in begun if job in original.job and job not in changed.job)
    stay = {code_key(job): job for job in gone}
    notes = [f"{listed(stay.values())}: kept, as work has begun."] * bool(stay)
    for table, rows in ours.items():
        for key, row in (base[table] | theirs[table]).items():
            old, new = base[table].get(key), theirs[table].get(key)
            name = "The settings" if table == SETTINGS else row_title(table, row)
            if old == new:
                continue
            if table == SETTINGS and old and new:
                old, new = _with_days_joined(old, new, rows[key])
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
