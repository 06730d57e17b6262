"""Turns a form's lines into edits of the files as they now are, joining rows by their codes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ....domain.case import code_key
from ....tables.parse_context import quoted
from ....tables.values.dates import date_order_shown
from ..case_files import NAMED_BY
from .case_rows import DECLARED_IN, CaseRows, fields_of
from .line import Errors, Line

# The columns that tell a row from the others. An error about the row is shown at the last.
KEYS = {
    "jobs": ("job",),
    "shops": ("shop",),
    "conditions": ("condition",),
    "job_shops": ("job", "shop"),
    "job_conditions": ("job", "condition"),
    "condition_shops": ("condition", "shop"),
    "prerequisites": ("job", "type", "predecessor"),
    "exclusions": ("condition", "excludes"),
    "shop_days": ("shop", "from_day"),
}
MEANWHILE = "by another program or tab while this form was open"
Key = tuple[str, ...]


def key_of(table: str, cells: Mapping[str, str]) -> Key:
    fields = fields_of(table)
    key = [code_key(cells.get(x) or fields[x].get("default", "")) for x in KEYS[table]]
    return tuple(sorted(key) if table == "exclusions" else key)


class Changes:
    """`errors` must be fixed. `warnings`, as of a change made meanwhile, may be `overruled`."""

    def __init__(self, rows: CaseRows, overruled: Errors | None = None) -> None:
        self.rows, self._overruled = rows, overruled or {}
        self.edits: dict[str, dict[int, dict[str, str]]] = defaultdict(dict)
        self.new_codes: dict[str, dict[str, str | None]] = defaultdict(dict)
        self.settings: dict[str, str] = {}
        self.errors: Errors = {}
        self.warnings: Errors = {}
        # Where each line is in its file, or will be.
        self.numbers: dict[Line, int] = {}
        self._added: list[Line] = []
        self._restores = False

    def may_overrule(self, line: Line, column: str, told: str) -> bool:
        """Warns, and says whether the planner has seen this very warning and saves anyway."""
        self.warnings[line, column] = told
        return self._overruled.get((line, column)) == told

    def is_stopped(self) -> bool:
        return bool(self.errors) or not self.warnings.items() <= self._overruled.items()

    def set(self, table: str, number: int, cells: Mapping[str, str]) -> None:
        if cells:
            self.edits[table].setdefault(number, {}).update(cells)

    def add_line(self, table: str, line: Line) -> None:
        cells = self._without_usual(table, {x: self._stored(table, x, line[x]) for x in line.cells})
        number = max([self.rows.table(table).next_line - 1, *self.edits[table]]) + 1
        self.edits[table][number] = {column: text for column, text in cells.items() if text}
        self.numbers[line] = number
        self._added.append(line)

    def is_added(self, line: Line) -> bool:
        return line in self._added

    def rows_after(self, table: str) -> dict[int, dict[str, str]]:
        """The rows once they are edited. Those that only follow a new code still have the old."""
        rows, edits = self.rows.table(table).rows, self.edits[table]
        return {
            number: {**rows.get(number, {}), **edits.get(number, {})}
            for number in {**rows, **edits}
            if edits.get(number) != {}
        }

    def final_code(self, column: str, code: str) -> str:
        return self.new_codes[DECLARED_IN[column]].get(code_key(code)) or code

    def merge(self, table: str, opened: Sequence[Line], lines: Sequence[Line]) -> None:
        """`opened` are the lines that the form began with. A table of codes must come first."""
        on_file = defaultdict(list)
        for number, row in self.rows.table(table).rows.items():
            on_file[self._key(table, row)].append(number)
        for line in opened:
            if found := on_file[self._key(table, line.was or {})]:
                same = (n for n in found if self.rows.line(table, n).was == line.was)
                self.numbers[line] = next(same, found[0])
                found.remove(self.numbers[line])
        removed = [line for line in opened if line not in lines and line in self.numbers]
        keys = [self._key(table, line.cells) for line in lines]
        old_keys = {self._key(table, line.was or {}) for line in opened}
        for line, key in zip(lines, keys, strict=True):
            if line not in self.numbers or line.is_changed():
                twins = [each for each in removed if self._key(table, each.was or {}) == key]
                if table in NAMED_BY and line.is_changed(*KEYS[table]):
                    # Until the save, other rows still know a renamed row by its old code.
                    was_used = line.was is None and key in old_keys
                    is_taken = bool(twins or on_file[key] or was_used)
                    self._check_code(table, line, is_taken, keys.count(key))
                elif line.is_changed(*KEYS[table]) and keys.count(key) > 1 and all(key):
                    self.errors[line, KEYS[table][-1]] = "This is listed twice. Remove one."
                if line.was is None and twins:
                    # It was removed and added again, so the row keeps the planner's own columns.
                    removed.remove(twins[0])
                    self.numbers[line] = self.numbers[twins[0]]
                    self._update(table, line, twins[0].was or {})
                else:
                    self._put(table, line, on_file[key])
        for line in removed:
            self._remove(table, line)

    def _key(self, table: str, cells: Mapping[str, str]) -> Key:
        if table != "shop_days":
            return key_of(table, cells)
        # A span that only opens or closes may begin on the same day as one with a workforce.
        kind = "workforce" if cells.get("workforce") else "open"
        first = self.rows.shown(table, "from_day", cells.get("from_day", ""))
        return code_key(cells.get("shop", "")), first, kind

    def keep_date_order(self) -> None:
        """The date that showed how to read a table's others, such as 1/6/2027, may be going."""
        for table in [*self.edits] if self.rows.context.date_order is None else ():
            if order := self.rows.date_order(table):
                columns = [name for name, field in fields_of(table).items() if "x-date" in field]
                left = [row.get(x, "") for row in self.rows_after(table).values() for x in columns]
                if not date_order_shown(left) and any(map(self.rows.is_either_way, left)):
                    self.settings["date_order"] = order

    def put_first(self, table: str, line: Line, column: str) -> None:
        """Swaps the line's row with the first that has the same code in that column."""
        rows, own = self.rows_after(table), self.numbers.get(line)
        key = code_key(self.final_code(column, line[column]))
        alike = (
            n
            for n, x in rows.items()
            if code_key(self.final_code(column, x.get(column, ""))) == key
        )
        if own in rows and (first := min(alike, default=own)) != own:
            for one, other in ((own, first), (first, own)):
                differing = {*rows[one], *rows[other]} - {column}
                cells = {x: rows[other].get(x, "") for x in sorted(differing)}
                self.set(table, one, {x: y for x, y in cells.items() if y != rows[one].get(x, "")})

    def _check_code(self, table: str, line: Line, is_on_file: bool, times: int) -> None:
        (column,) = KEYS[table]
        if line[column] and (is_on_file or times > 1):
            self.errors[line, column] = f"{quoted(line[column])} is taken. Give another code."
        elif line.was and len(self.rows.table(table).lines_with(column, line.was[column])) == 1:
            self.new_codes[table][code_key(line.was[column])] = line[column]

    def _put(self, table: str, line: Line, added_meanwhile: list[int]) -> None:
        column = KEYS[table][-1]
        if line.was is not None and line in self.numbers:
            if added_meanwhile and line.is_changed(*KEYS[table]) and table not in NAMED_BY:
                told = f"{quoted(line[column])} was added {MEANWHILE}. Remove this line."
                self.errors[line, column] = told
            self._update(table, line, line.was)
        elif added_meanwhile:
            if line.is_changed() and table not in NAMED_BY:
                self.numbers[line] = added_meanwhile[0]
                self._update(table, line, {x: line[x] for x in KEYS[table]}, every=True)
        elif line.was is None or self._may_restore(table, line):
            self.add_line(table, line)

    def _may_restore(self, table: str, line: Line) -> bool:
        """A job that is put back gets its crews and links back too."""
        column = KEYS[table][-1]
        if table not in NAMED_BY and (self._restores or not line.is_changed()):
            return self._restores
        told = f"{quoted((line.was or {})[column])} was deleted or renamed {MEANWHILE}."
        may = self.may_overrule(line, column, told)
        self._restores |= may and table in NAMED_BY
        return may

    def _without_usual(self, table: str, cells: Mapping[str, str]) -> dict[str, str]:
        """A file gains no column for a value that goes without saying."""
        columns, value = self.rows.table(table).columns, self.rows.value
        return {
            name: text
            for name, text in cells.items()
            if columns[name].position is not None
            or value(table, name, text) != value(table, name, "")
        }

    def _update(self, table: str, line: Line, was: Mapping[str, str], every: bool = False) -> None:
        """With `every`, all the cells count as typed, and not only those that differ from `was`."""
        number, typed = self.numbers[line], self.rows.table(table)
        theirs = self.rows.line(table, number)
        for column in line.cells:
            ours = self.rows.shown(table, column, line[column])
            is_typed = every or (line[column] != was.get(column, "") != ours)
            if not is_typed or ours == theirs[column]:
                continue
            now = quoted(theirs[column]) if theirs[column] else "blank"
            if typed.is_formula(number, column):
                told = f"A formula gives this. Put it back to {now}, or change it in Excel."
                self.errors[line, column] = told
            elif theirs[column] == was.get(column, "") or self.may_overrule(
                line, column, f"This was changed to {now} {MEANWHILE}."
            ):
                self.set(table, number, {column: self._stored(table, column, line[column])})

    def _remove(self, table: str, line: Line) -> None:
        number, code = self.numbers[line], (line.was or {})[KEYS[table][-1]]
        told = f"{quoted(code)}, which you removed, was changed {MEANWHILE}."
        if self.rows.line(table, number).was == line.was or self.may_overrule(line, "", told):
            self.edits[table][number] = {}
            typed = self.rows.table(table)
            if table in NAMED_BY and typed.lines_with(KEYS[table][0], code) == [number]:
                self.new_codes[table][code_key(code)] = None

    def _stored(self, table: str, column: str, text: str) -> str:
        if DECLARED_IN.get(column, table) != table:
            return self.final_code(column, text)
        return self.rows.stored(table, column, text)
