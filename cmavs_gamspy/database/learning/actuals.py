"""actuals.csv: how long each entry's jobs really took, and the estimates that this belies."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import ceil
from pathlib import Path
from statistics import median

from ...domain.case import LAST_DAY, code_key
from ...domain.errors import Place
from ...domain.phrases import count, listed
from ...domain.updates import FinishedJob
from ...domain.written import ChangeLog
from ...tables.parse_context import ParseContext
from ...tables.schema import load_schema
from ...tables.writing.row_updates import TableFile
from ..steps import pieces_of, record_names
from ..transaction import Transaction
from .finished_work import Lessons
from .unconfirmed import Unconfirmed

ACTUALS = "actuals.csv"


def open_actuals(folder: Path, context: ParseContext) -> TableFile:
    return TableFile(folder / ACTUALS, load_schema("actuals"), context)


def record_actuals(
    actuals: TableFile, availability: str, done: Mapping[str, FinishedJob], changes: ChangeLog
) -> None:
    """Each of `done` names its entry or step. An earlier record is corrected, if need be."""
    known = {(row["availability"] or "", code_key(row["job"])): row for row in actuals.rows}
    for job, each in done.items():
        row = known.get((availability, code_key(job)))
        known_as = row and (row["entry"], row["days"], row["finished"] or each.finished)
        if each.reported and known_as != (each.entry, each.days, each.finished):
            cells = {"entry": each.entry, "job": job, "availability": availability}
            actuals.put(row, cells | {"finished": each.finished, "days": each.days})
            before = f", not {row['days']}" if row and row["days"] != each.days else ""
            changes.recorded.append(
                f"entry {each.entry}: {job} took {count(each.days, 'day')}{before}"
            )


def withdraw_actuals(actuals: TableFile, lessons: Lessons, changes: ChangeLog) -> None:
    """Deletes the records of jobs that turn out not to be finished after all."""
    unfinished = {code_key(job) for job in lessons.open_jobs if lessons.is_complete}
    own = (row for row in actuals.rows if (row["availability"] or "") == lessons.availability)
    for row in [row for row in own if code_key(row["job"]) in unfinished]:
        actuals.put(row, {})
        told = f"{row['job']} is not finished after all, so its record is deleted"
        changes.changed.append(f"entry {row['entry']}: {told}")


def note_assumed_corrections(actuals: TableFile, lessons: Lessons, context: ParseContext) -> None:
    """Closing with an old plan would put planned durations in place of those that were reported."""
    assumed = {code_key(job): lessons.done[job].days for job in lessons.confirmed}
    own = (row for row in actuals.rows if (row["availability"] or "") == lessons.availability)
    if jobs := [x["job"] for x in own if assumed.get(code_key(x["job"]), x["days"]) != x["days"]]:
        told = f"had other days for {listed(jobs)}, and the new ones are only assumed."
        fix = "If you have a later plan or more progress, close again with that."
        context.note(Place(str(actuals.path)), f"{told} {fix}")


def durations_by_entry(actuals: TableFile) -> dict[str, list[int]]:
    """By the key of each entry, or of a step's name in the file."""
    found = defaultdict(list)
    for values in actuals.values():
        found[code_key(values["entry"])].append(values["days"])
    return found


def review_estimates(
    transaction: Transaction,
    actuals: TableFile,
    unconfirmed: Unconfirmed,
    update: bool,
    changes: ChangeLog,
) -> None:
    """An estimate is off if the median of its records, rounded up, is another number."""
    records, waiting = durations_by_entry(actuals), unconfirmed.by_entry()
    for key in sorted(transaction.keys("jobs")):
        code, fields = transaction.get("jobs", key) or (key, {})
        pieces = [dict(piece) for piece in pieces_of(fields)]
        for name, piece in zip(record_names(code, fields), pieces, strict=True):
            if not (days := records.get(code_key(name))):
                continue
            estimate, usual = piece["duration"], min(ceil(median(days)), LAST_DAY)
            if estimate != usual and (others := waiting.get(code_key(name))):
                changes.waiting.append(_waiting_words(name, estimate, days, others))
            elif estimate != usual and update:
                piece["duration"] = usual
                new = {"steps": pieces} if fields.get("steps") else {"duration": usual}
                transaction.put("jobs", code, new)
                changes.changed.append(f"entry {name}: duration {estimate} → {usual}")
            elif estimate != usual:
                took = listed(map(str, days)) + (
                    f" days, usually {usual}" if days[1:] else " day" + "s" * (usual > 1)
                )
                changes.estimates.append(
                    f"entry {name} is estimated at {count(estimate, 'day')}, and took {took}"
                )


def _waiting_words(
    entry: str, estimate: int, days: Sequence[int], others: Sequence[tuple[str, str]]
) -> str:
    where = listed(dict.fromkeys(filter(None, (availability for _, availability in others))), 3)
    return (
        f"entry {entry} stays at {count(estimate, 'day')}: {count(len(days), 'reported job')} took "
        f"{listed(map(str, days))} {'day' if list(days) == [1] else 'days'}, but "
        f"{count(len(others), 'other')} {'is' if len(others) == 1 else 'are'} not confirmed "
        f"({listed((job for job, _ in others), 4)}{where and f', of {where}'})"
    )
