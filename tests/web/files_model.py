"""A simple model of a case's files and of Undo, which shares no code with the product."""

import csv
from copy import deepcopy

from openpyxl import Workbook, load_workbook

COLUMNS = {
    "jobs": ("job", "description", "priority", "duration"),
    "job_shops": ("job", "shop", "workers"),
    "prerequisites": ("job", "predecessor"),
    "shops": ("shop", "workforce"),
}
FIRST = {
    "jobs": [[f"J{n}", f"Valve {n % 2}", str(n % 3 + 1), str(12 - 2 * n)] for n in range(1, 6)],
    "job_shops": [[f"J{n}", "S", str(n)] for n in range(1, 6)],
    "prerequisites": [["J2", "J1"], ["J4", "J2"]],
    "shops": [["S", "9"]],
}


class Folder:
    def __init__(self, root):
        self.path = root / "boat"
        self.path.mkdir()
        (self.path / "case.yaml").write_text("days: 30\n")

    def file_of(self, table):
        return table

    def write(self, table, rows):
        with (self.path / f"{table}.csv").open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file).writerows([COLUMNS[table], *rows])

    def read(self):
        found = {"case": (self.path / "case.yaml").read_text().removeprefix("days:").strip()}
        for table in COLUMNS:
            with (self.path / f"{table}.csv").open(encoding="utf-8-sig", newline="") as file:
                found[table] = _body(table, csv.reader(file))
        return found


class Book:
    def __init__(self, root):
        self.path = root / "boat.xlsx"
        book = Workbook()
        book.active.title = "case"
        book.active.append(["days", 30])
        book.save(self.path)

    def file_of(self, table):
        return "the workbook"

    def write(self, table, rows):
        book = load_workbook(self.path)
        if table in book:
            del book[table]
        sheet = book.create_sheet(table)
        for row in (COLUMNS[table], *rows):
            sheet.append([int(x) if x.isdigit() and x[0] != "0" else x or None for x in row])
        book.save(self.path)

    def read(self):
        book = load_workbook(self.path)
        tables = {table: _body(table, book[table].values) for table in COLUMNS}
        return {"case": str(book["case"]["B1"].value), **tables}


def _body(table, lines):
    width = len(COLUMNS[table])
    rows = [["" if cell is None else str(cell) for cell in line] for line in lines]
    return [[*row, *[""] * width][:width] for row in rows[1:] if any(row)]


class Model:
    """`tables` has lists of rows, and under `case` the number of days."""

    def __init__(self, store):
        self.store, self.tables = store, {"case": "30", **deepcopy(FIRST)}
        for table, rows in FIRST.items():
            store.write(table, rows)
        # Each step has what its tables were, and how often their files had been changed outside.
        self.done, self.undone, self.outside_changes = [], [], {}
        self._recorded = deepcopy(self.tables)

    @property
    def jobs(self):
        return {row[0]: row for row in self.tables["jobs"]}

    def set(self, code, column, text):
        self.jobs[code][COLUMNS["jobs"].index(column)] = text

    def rename(self, old, new):
        for table in ("jobs", "job_shops", "prerequisites"):
            self.tables[table] = [
                [new if x == old else x for x in row] for row in self.tables[table]
            ]

    def delete(self, codes):
        for table in ("jobs", "job_shops", "prerequisites"):
            self.tables[table] = [row for row in self.tables[table] if not {*row} & {*codes}]

    def end_step(self):
        """What has changed since the last step is one step."""
        if before := {x: was for x, was in self._recorded.items() if was != self.tables[x]}:
            self.done.append((before, self._outside(before)))
            self.undone.clear()
        self._recorded = deepcopy(self.tables)

    def save_outside(self, table):
        self.store.write(table, self.tables[table])
        file = self.store.file_of(table)
        self.outside_changes[file] = self.outside_changes.get(file, 0) + 1
        self._recorded = deepcopy(self.tables)

    def undo(self, forward):
        """False if it must be refused, as one of the step's files was changed outside since."""
        source, target = (self.undone, self.done) if forward else (self.done, self.undone)
        tables, outside = source[-1]
        if outside != self._outside(tables):
            return False
        source.pop()
        target.append(({table: self.tables[table] for table in tables}, outside))
        self.tables |= deepcopy(tables)
        self._recorded = deepcopy(self.tables)
        return True

    def _outside(self, tables):
        return [self.outside_changes.get(self.store.file_of(table), 0) for table in tables]
