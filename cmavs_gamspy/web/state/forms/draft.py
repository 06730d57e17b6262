"""What every form does with what is typed in it: checks it, saves it in one write, or deletes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ....domain.case import code_key
from ....domain.errors import InputError, input_error
from ....tables.parse_context import quoted
from ....tables.schema import load_schema
from ..case_files import NAMED_BY
from ..session import CaseSession
from .case_rows import DECLARED_IN, CaseRows
from .changes import KEYS, Changes
from .editable import Editable, NotSaved
from .line import Errors, Line

Tables = Mapping[str, Sequence[Line]]
PICK_ONE = "Pick one, or remove this line."


class Draft(Editable):
    """A job, shop or condition in its form. `main` is its own row, in `table`."""

    table: str
    main: Line

    def __init__(self, session: CaseSession) -> None:
        self.session, self.rows = session, CaseRows(session.files())
        self.opened: dict[str, list[Line]] = defaultdict(list)
        self.noun = KEYS[self.table][0]

    def tables(self) -> Tables:
        """The lines that the case is to have. Tables that declare codes come first."""
        raise NotImplementedError

    def finish(self, changes: Changes) -> None:
        """Adds the checks and edits that span several rows."""

    def goes_with(self, rows: CaseRows) -> list[str]:
        """What a deletion would take from these rows, in sentences."""
        raise NotImplementedError

    def placed(self, errors: Errors) -> Errors:
        return errors

    def also_does(self) -> list[str]:
        return []

    def described(self, table: str) -> dict[str, str]:
        """The jobs, shops or conditions that can be picked."""
        return self.rows.described(table)

    def look_again(self) -> None:
        """Lets what was saved meanwhile be picked."""
        self.rows = CaseRows(self.session.files())

    def old_codes(self) -> list[str]:
        return [line.was[self.noun] for line in self.opened[self.table] if line.was]

    def code_in_rows(self, line: Line) -> str:
        """The code by which other rows know this one, until they follow a new code."""
        return line.was[self.noun] if line.was else line[self.noun]

    def open(self, table: str, column: str, *codes: str) -> list[Line]:
        lines = self.rows.lines(table, column, *codes)
        self.opened[table] += lines
        return lines

    def open_main(self, code: str | None, **usual: str) -> Line:
        if code is None:
            return Line(usual)
        number = self.number_of(code)
        self.opened[self.table].append(line := self.rows.line(self.table, number))
        return line

    def number_of(self, code: str) -> int:
        if not (numbers := self.rows.table(self.table).lines_with(self.noun, code)):
            raise input_error(code, f"is no longer a {self.noun} of this case.")
        return numbers[0]

    def snapshot(self) -> object:
        return [[{x: line[x] for x in line.cells} for line in y] for y in self.tables().values()]

    def old_errors(self) -> Errors:
        """Those that its rows have on file. They are shown, but do not stop a save."""
        lines = {table: [x for x in each if x.was] for table, each in self.tables().items()}
        return dict(_cell_errors(Changes(self.rows), lines))

    def save(self, overruled: Errors | None = None) -> str:

        def write() -> None:
            changes = self._changes(CaseRows(self.session.files()), overruled)
            edits = {table: lines for table, lines in changes.edits.items() if lines}
            if edits or changes.settings:
                self._refuse_new_faults(changes)
                changes.rows.files.save(edits, changes.new_codes, changes.settings)

        verb = "Edit" if self.opened[self.table] else "Add"
        self.session.edit(f"{verb} {self.noun} {self.main[self.noun]}", write)
        return self.main[self.noun]

    def _changes(self, rows: CaseRows, overruled: Errors | None) -> Changes:
        changes, tables = Changes(rows, overruled), self.tables()
        for table, lines in tables.items():
            if lines or self.opened[table]:
                changes.merge(table, self.opened[table], lines)
        self.finish(changes)
        changes.keep_date_order()
        for (line, column), told in _cell_errors(changes, tables):
            if line.is_changed(column) or (column in DECLARED_IN and changes.is_added(line)):
                changes.errors[line, column] = told
        if changes.is_stopped():
            raise NotSaved(changes.errors, changes.warnings)
        return changes

    def _refuse_new_faults(self, changes: Changes) -> None:
        """A form never spoils a valid case, even in a way that its own checks do not foresee."""
        files = changes.rows.files
        try:
            if files.case:
                edits = {table: lines for table, lines in changes.edits.items() if lines}
                files.case_after(edits, changes.new_codes, changes.settings)
        except InputError as error:
            told = " ".join(dict.fromkeys(fault.message for fault in error.faults[:3]))
            raise NotSaved({(self.main, ""): f"This cannot be saved: {told}"}, {}) from None

    def deletion(self) -> list[str]:
        return self.goes_with(CaseRows(self.session.files()))

    def delete(self, agreed: Sequence[str]) -> bool:
        rows, codes = CaseRows(self.session.files()), self.old_codes()
        if self.goes_with(rows) != agreed:
            return False
        numbers = rows.table(self.table).lines_with(self.noun, *codes)
        label = f"Delete {self.noun} {codes[0]}"
        self.session.edit(label, lambda: rows.files.delete(self.table, numbers))
        return True


def _cell_errors(changes: Changes, tables: Tables) -> Iterator[tuple[tuple[Line, str], str]]:
    rows = changes.rows
    known = {
        table: {*rows.codes(table)}.union(
            code_key(cells.get(NAMED_BY[table][0], "")) for cells in changes.edits[table].values()
        )
        for table in KEYS.keys() & NAMED_BY
    }
    # The code of the form's own row is checked there, and not again wherever it is used.
    own: dict[str, set[str]] = defaultdict(set)
    for table in tables.keys() & NAMED_BY:
        column = KEYS[table][0]
        own[table] = {code_key(x[column]) for line in tables[table] for x in (line, line.was) if x}
        known[table] |= own[table]
        known[table] -= {key for key, new in changes.new_codes[table].items() if new is None}
    for table, lines in tables.items():
        needed = load_schema(table)["required"]
        for line, column in ((x, y) for x in lines for y in dict.fromkeys([*x.cells, *needed])):
            declared = DECLARED_IN.get(column, table)
            if declared == table:
                try:
                    rows.read(table, column, line[column])
                except ValueError as error:
                    yield (line, column), str(error)
            elif not line[column] and (column == KEYS[table][-1] or "" not in own[declared]):
                yield (line, column), PICK_ONE
            elif code_key(line[column]) not in known[declared]:
                told = f"{quoted(line[column])} is not among the case's {declared}. Pick another."
                yield (line, column), told


def others_in(rows: CaseRows, table: str, column: str, other: str, *codes: str) -> list[str]:
    """The codes under `other`, in the rows that have one of these codes under `column`."""
    keys = {*map(code_key, codes)} if DECLARED_IN[column] == DECLARED_IN[other] else set()
    found = (line[other] for line in rows.lines(table, column, *codes))
    return list(dict.fromkeys(code for code in found if code_key(code) not in keys))
