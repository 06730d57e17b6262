"""One of a case's tables on the Edit page: its rows by id, and what typing and deleting do."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import count as count_from
from typing import TYPE_CHECKING

from ...domain.case import code_key
from ...domain.errors import InputError, input_error
from ...domain.phrases import count, listed
from ...tables.values.dates import date_order_shown
from .case_files import CaseFiles, NewCodes
from .grid_view import NEW, GridColumn, GridRow, Typed
from .row_ids import RowIds
from .table_words import KINDS, heading_of, meaning_of, row_name
from .typed_dates import plain_dates, read_day
from .typed_table import UNPRINTABLE, Column, Edits, TypedTable
from .wide_table import link_text

if TYPE_CHECKING:
    from .session import CaseSession

NOT_SAVED = "That was not saved"
SHORT_LIST = 10
DAY_WIDTH = 160
WIDTHS = {
    **{"description": 280, "origin": 200, "deferred": 200, "equipment": 160},
    **dict.fromkeys(("job", "predecessor", "event", "package", "condition", "excludes"), 130),
}
# These come from other tables. At the right, they are out of the way of Tab and of a paste.
OF_JOBS = (
    GridColumn(
        "shops",
        "Shop",
        "The lead shop comes first. Change them in the job's form, or under Crews.",
        editable=False,
        at_right=True,
    ),
    GridColumn(
        "predecessors",
        "Predecessors",
        "Change them in the job's form, or under Predecessors.",
        editable=False,
        width=170,
        at_right=True,
    ),
)


@dataclass(frozen=True)
class Deletion:
    """`lines` say what goes. It is made in those `files`, or not at all."""

    label: str
    lines: list[str]
    files: CaseFiles
    rows: Collection[str]
    edits: Mapping[str, Edits]
    new_codes: Mapping[str, NewCodes]


class TableSheet:
    """Each tab has its own, which knows the cells that the planner there has been shown."""

    def __init__(self, session: "CaseSession", table: str) -> None:
        self.session, self.table, self.kind = session, table, KINDS[table]
        self._ids = RowIds(self.kind.key)
        self._files: CaseFiles | None = None
        # The file has no line for these, but they stay on screen to be typed in.
        self._emptied: set[str] = set()

    def read(self) -> tuple[list[GridColumn], list[GridRow]]:
        files = self._follow()
        typed = files.table(self.table)
        columns = [_grid_column(typed, column) for column in typed.columns.values()]
        others = _shops_and_links(files) if self.table == "jobs" else {}
        faults: dict[int | None, dict[str, str]] = defaultdict(dict)
        for fault in files.faults:
            if (cell := files.cell_of(fault)) and cell.table == self.table:
                faults[cell.line].setdefault(cell.key or columns[0].key, fault.message)
        order = date_order_shown(typed.day_texts())
        day = cache(lambda text: read_day(text, order, files.context))
        rows = []
        for row, cells in self._ids.cells.items():
            days = {x: found for x in typed.days if cells.get(x) and (found := day(cells[x]))}
            rows.append(
                GridRow(
                    row,
                    {**cells, **others.get(code_key(cells.get("job", "")), {})},
                    faults[self._ids.lines[row]],
                    {key: words for key, (words, _) in days.items()},
                    {key: when.toordinal() for key, (_, when) in days.items()},
                )
            )
        rows += (GridRow(row, {}) for row in sorted(self._emptied))
        return [*columns, *OF_JOBS * (self.table == "jobs")], rows

    def row_at(self, line: int | None) -> str | None:
        return next((row for row, at in self._ids.lines.items() if at == line), None)

    def row_of(self, code: str) -> str | None:
        return next((row for row in self._ids.cells if self.code_of(row) == code), None)

    def code_of(self, row: str) -> str:
        return self._ids.cells.get(row, {}).get(self.kind.key[0], "")

    def type(self, typed: Typed, date_order: str | None = None) -> None:
        """Saves the cells as one step. `date_order` is the answer to `DateOrderNeeded`."""
        seen, files = self._ids.cells, self._follow()
        table = files.table(self.table)
        self._refuse_if_changed(typed, seen, table)
        typed = self._changes(typed, files, date_order)
        new_lines = count_from(table.next_line)
        edits = {self._ids.lines.get(row) or next(new_lines): x for row, x in typed.items()}
        if not edits:
            return
        codes = {self.table: files.renamed(self.table, edits)}
        settings = files.date_order_setting(date_order)
        self.session.edit(
            self._label(typed, table), lambda: files.save({self.table: edits}, codes, settings)
        )
        self._follow(typed)
        self._emptied |= typed.keys() - self._ids.lines.keys()

    def deletion(self, rows: Collection[str]) -> Deletion:
        """What deleting them would do. Nothing is written."""
        files, cells = self._follow(), self._ids.cells
        there = [row for row in rows if row in cells]
        edits, codes = files.deletion(self.table, [self._ids.lines[row] for row in there])
        names = [row_name(self.table, cells[row]) for row in there]
        others = [*self._consequences(files, codes)]
        # After a long list, what else goes would be out of sight.
        lines = others + names if len(names) > SHORT_LIST else names + others
        label = f"Delete {count(len(there), self.kind.noun)}"
        return Deletion(label, lines, files, rows, edits, codes)

    def delete(self, deletion: Deletion) -> None:
        if not deletion.files.is_current():
            raise input_error("Nothing was deleted", "the case has changed meanwhile. Try again.")
        self.session.edit(
            deletion.label, lambda: deletion.files.save(deletion.edits, deletion.new_codes)
        )
        self._follow({row: {} for row in deletion.rows})
        self._emptied -= {*deletion.rows}

    def _consequences(self, files: CaseFiles, codes: Mapping[str, NewCodes]) -> Iterator[str]:
        for table, edits in files.following(codes).items():
            names = listed((row_name(table, files.table(table).rows[line]) for line in edits), 3)
            rows = count(len(edits), KINDS[table].noun)
            if self.table == "events":
                yield f"The event's date takes its place in {rows} ({names})."
            else:
                yield f"Also deleted: {rows} ({names})."
        if self.table == "events" and code_key(files.settings()["end_date"][0]) in codes["events"]:
            yield "The event's date takes its place as the departure."
        begun = self.session.begun_jobs() if self.table == "jobs" else ()
        if started := sorted(job for job in begun if code_key(job) in codes["jobs"]):
            yield f"Work has started on {listed(started, 3)}."

    def _follow(self, typed: Typed | None = None) -> CaseFiles:
        if (files := self.session.files()) is not self._files:
            self._ids.follow(files.table(self.table).rows, typed)
            self._emptied -= self._ids.lines.keys()
            self._files = files
        return files

    def _refuse_if_changed(
        self, typed: Typed, seen: Mapping[str, Mapping[str, str]], table: TypedTable
    ) -> None:
        for row, cells in typed.items():
            was, now = seen.get(row, {}), self._ids.cells.get(row)
            if now is None and (was or not (row.startswith(NEW) or row in self._emptied)):
                raise input_error(NOT_SAVED, f"the {self.kind.noun} has been deleted meanwhile.")
            for key in cells:
                if key not in table.columns or (now or {}).get(key, "") != was.get(key, ""):
                    told = f"{row_name(self.table, was)} was changed by another program or tab."
                    raise input_error(NOT_SAVED, f"{told} It now shows what the file holds.")

    def _changes(self, typed: Typed, files: CaseFiles, date_order: str | None) -> Typed:
        """The cells that differ from the file's, as they will be stored."""
        days, changes = files.table(self.table).days, {}
        for row, cells in typed.items():
            was = self._ids.cells.get(row, {})
            texts = {key: UNPRINTABLE.sub("", text).strip() for key, text in cells.items()}
            if changed := {key: text for key, text in texts.items() if text != was.get(key, "")}:
                changes[row] = changed
        texts_of_days = (x[key] for x in changes.values() for key in days if key in x)
        dates = plain_dates(texts_of_days, files.context, date_order)
        return {
            row: {key: dates.get(text, text) if key in days else text for key, text in x.items()}
            for row, x in changes.items()
        }

    def _label(self, typed: Typed, table: TypedTable) -> str:
        (row, cells), *others = typed.items()
        if others or len(cells) > 1 or not self.code_of(row):
            return f"Edit {self.kind.title.lower()}"
        return f"Edit {self.code_of(row)}: {heading_of(table.columns[next(iter(cells))])}"


def _grid_column(typed: TypedTable, column: Column) -> GridColumn:
    heading = heading_of(column)
    width = DAY_WIDTH if column.key in typed.days else WIDTHS.get(column.key, 0)
    width = max(width, min(66 + 7 * len(heading), 240))
    return GridColumn(column.key, heading, meaning_of(column), width=width)


def _shops_and_links(files: CaseFiles) -> dict[str, dict[str, str]]:
    """The cells of `OF_JOBS`, by the key of the job's code."""
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for table, key in (("job_shops", "shops"), ("prerequisites", "predecessors")):
        try:
            rows = files.table(table).rows.values()
        except InputError:
            # Its own tab says why it cannot be read.
            continue
        for row in (row for row in rows if row.get("job")):
            cells = found[code_key(row["job"])]
            text = row.get("shop", "") if key == "shops" else link_text(row)
            cells[key] = ", ".join(filter(None, [cells.get(key), text]))
    return found
