"""actuals.csv: how long each entry's jobs really took, and the estimates that this belies."""

from collections import defaultdict
from collections.abc import Mapping
from math import ceil
from pathlib import Path
from statistics import median

from ...domain.baseline import FinishedJob
from ...domain.case import LAST_DAY, code_key
from ...domain.phrases import count, listed
from ...domain.written import ChangeLog
from ...tables.parse_context import ParseContext
from ...tables.schema import load_schema
from ...tables.writing.row_updates import TableFile
from ..transaction import Transaction

ACTUALS = "actuals.csv"


def open_actuals(folder: Path, context: ParseContext) -> TableFile:
    return TableFile(folder / ACTUALS, load_schema("actuals"), context)


def record_actuals(
    actuals: TableFile, availability: str, done: Mapping[str, FinishedJob], changes: ChangeLog
) -> None:
    """Each of `done` names its entry. A job that is recorded already is corrected, if need be."""
    known = {(row["availability"] or "", code_key(row["job"])): row for row in actuals.rows}
    for job, each in done.items():
        row = known.get((availability, code_key(job)))
        if each.reported and not (row and (row["entry"], row["days"]) == (each.entry, each.days)):
            cells = {"entry": each.entry, "job": job, "availability": availability}
            actuals.put(row, cells | {"finished": each.finished, "days": each.days})
            before = f", not {row['days']}" if row else ""
            changes.recorded.append(
                f"entry {each.entry}: {job} took {count(each.days, 'day')}{before}"
            )


def durations_by_entry(actuals: TableFile) -> dict[str, list[int]]:
    """By the key of each entry."""
    found = defaultdict(list)
    for values in actuals.values():
        found[code_key(values["entry"])].append(values["days"])
    return found


def review_estimates(
    transaction: Transaction, actuals: TableFile, update: bool, changes: ChangeLog
) -> None:
    """An estimate is off if the median of its records, rounded up, is another number."""
    for key, days in durations_by_entry(actuals).items():
        found, usual = transaction.get("jobs", key), min(ceil(median(days)), LAST_DAY)
        if found is None or (estimate := found[1]["duration"]) == usual:
            continue
        if update:
            transaction.put("jobs", key, {"duration": usual})
            changes.changed.append(f"entry {found[0]}: duration {estimate} → {usual}")
        else:
            took = listed(map(str, days)) + (
                f" days, usually {usual}" if days[1:] else " day" + "s" * (usual > 1)
            )
            changes.estimates.append(
                f"entry {found[0]} is estimated at {count(estimate, 'day')}, and took {took}"
            )
