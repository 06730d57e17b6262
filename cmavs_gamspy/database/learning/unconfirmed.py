"""unconfirmed.csv: finished work that nobody has reported or confirmed.

Planners report what went wrong. Until the rest is confirmed, an entry's actuals are only its
exceptions, so they may not move its estimate.
"""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from ...domain.case import code_key
from ...domain.updates import FinishedJob
from ...tables.formats.csv_format import csv_bytes
from ...tables.parse_context import ParseContext
from ...tables.schema import load_schema
from ...tables.writing.row_updates import TableFile
from .finished_work import Lessons

UNCONFIRMED = "unconfirmed.csv"
COLUMNS = ("entry", "job", "availability", "finished")


class Unconfirmed:
    def __init__(self, folder: Path, context: ParseContext) -> None:
        self.path = folder / UNCONFIRMED
        rows = TableFile(self.path, load_schema("unconfirmed"), context).rows
        self._on_file = [
            (x["entry"], x["job"], x["availability"] or "", x["finished"]) for x in rows
        ]
        self.rows = list(self._on_file)

    def update(
        self, lessons: Lessons, pieces: Mapping[str, FinishedJob], actuals: TableFile
    ) -> None:
        """`pieces` are the jobs of the `lessons` that have an entry."""
        name = lessons.availability
        settled = {(x["availability"] or "", code_key(x["job"])) for x in actuals.values()}
        settled |= {(name, code_key(job)) for job in (*pieces, *lessons.open_jobs)}
        recorded = {
            code_key(x["job"]) for x in actuals.values() if (x["availability"] or "") == name
        }
        self.rows = [
            (entry, job, of, finished)
            for entry, job, of, finished in self.rows
            if (of, code_key(job)) not in settled and not (lessons.is_complete and of == name)
        ]
        self.rows += [
            (x.entry, job, name, x.finished)
            for job, x in pieces.items()
            if code_key(job) not in recorded
        ]

    def by_entry(self) -> dict[str, list[tuple[str, str]]]:
        """By the key of each entry or step, its jobs and their availabilities."""
        found = defaultdict(list)
        for entry, job, availability, _ in self.rows:
            found[code_key(entry)].append((job, availability))
        return found

    def files(self) -> dict[Path, bytes]:
        is_same = set(self.rows) == set(self._on_file)
        return {} if is_same else {self.path: csv_bytes([COLUMNS, *self.rows])}
