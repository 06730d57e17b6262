"""The rows that a database keeps about one entry's finished jobs: actuals, and unconfirmed work."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from pathlib import Path

from ....database.learning.actuals import ACTUALS
from ....database.learning.unconfirmed import UNCONFIRMED
from ....database.reader import Database
from ....database.steps import STEP_MARK
from ....domain.case import code_key
from ....domain.errors import input_error
from ..forms.line import Line
from ..typed_table import TypedTable, typed_file

COLUMNS = ("job", "availability", "finished", "days")


class Records:
    """A row is named for the entry, or for one of its steps."""

    def __init__(self, database: Database, code: str | None) -> None:
        self._database, self._code = database, code
        self._actuals = typed_file(database.folder / ACTUALS, "actuals")

    def actuals(self) -> list[Line]:
        """Each also has the name of its entry or step, under `entry`."""
        rows = (row for _, row in self._own(self._actuals))
        cells = ({column: row.get(column, "") for column in ("entry", *COLUMNS)} for row in rows)
        return [Line(each, dict(each)) for each in cells]

    def files(
        self,
        code: str | None,
        new_names: Mapping[str, str | None],
        opened: Sequence[Line] = (),
        kept: Mapping[Line, str] | None = None,
    ) -> dict[Path, bytes]:
        """The rows follow the entry to `code`, and its steps to their `new_names`; None deletes.

        Of the actuals that the form `opened`, it has `kept` these, under these names.
        """
        files = {}
        for table in self._actuals, typed_file(self._database.folder / UNCONFIRMED, "unconfirmed"):
            edits: dict[int, dict[str, str]] = {}
            for number, row in self._own(table):
                name = code and code + row["entry"][len(self._code or "") :]
                name = new_names.get(code_key(row["entry"]), name)
                if name != row["entry"]:
                    edits[number] = {"entry": name} if name else {}
            if table is self._actuals:
                edits |= self._typed(opened, kept or {})
            if edits:
                files[table.path] = table.edited(edits)
        return files

    def _typed(self, opened: Sequence[Line], kept: Mapping[Line, str]) -> dict[int, dict[str, str]]:
        """Rows are found by what they hold, since the file may have changed meanwhile."""
        rows, new_numbers = dict(self._own(self._actuals)), count(self._actuals.next_line)
        edits: dict[int, dict[str, str]] = {}
        for line in opened:
            same = (
                n for n, row in rows.items() if (line.was or {}).items() <= _filled(row).items()
            )
            rows.pop(number := next(same, 0), None)
            if number and line not in kept:
                edits[number] = {}
            elif line in kept and (changed := [x for x in COLUMNS if line.is_changed(x)]):
                if not number:
                    told = "has been changed elsewhere. Open the entry again."
                    raise input_error(f"The record of {line['job']}", told)
                edits[number] = {"entry": kept[line]} | {x: line[x] for x in changed}
        for line in (line for line in kept if line.was is None):
            edits[next(new_numbers)] = {"entry": kept[line]} | {x: line[x] for x in COLUMNS}
        return edits

    def _own(self, table: TypedTable) -> Iterator[tuple[int, Mapping[str, str]]]:
        key, entries = code_key(self._code or ""), self._database.items["jobs"]
        for number, row in table.rows.items() if key else ():
            name = code_key(row.get("entry", ""))
            if name == key or (name.startswith(key + STEP_MARK) and name not in entries):
                yield number, row


def _filled(row: Mapping[str, str]) -> dict[str, str]:
    return {**dict.fromkeys(COLUMNS, ""), **row}
