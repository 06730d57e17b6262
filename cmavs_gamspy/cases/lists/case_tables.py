"""A list's jobs, laid out as the tables of a case, each row with its place in the list."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...domain.case import code_key
from ...domain.errors import Fault, Place
from ...domain.given_days import Elapsed, given_date
from ...domain.shop import MOST_WORKERS
from ...tables.formats.sheet import Cell, Line, Sheet
from ...tables.header import Headings
from ...tables.parse_context import ParseContext
from ...tables.schema import load_schema
from ...tables.table_reader import Row, read_rows
from ...tables.values.cell_lists import split_codes
from ..to_rows import TABLES
from ..work_from_rows import Work


class CaseTables:
    def __init__(self) -> None:
        self.lines: dict[str, list[tuple[Place, dict[str, Cell]]]] = {table: [] for table in TABLES}
        self.spelling: dict[tuple[str, str], str] = {}

    def add(self, table: str, place: Place, **cells: Cell) -> None:
        self.lines[table].append((place, cells))

    def shop(self, code: str, place: Place) -> str:
        """As it was first spelt."""
        return self._declared("shops", code, place, workforce=MOST_WORKERS)

    def add_job(
        self, code: str, rows: Sequence[Row], fields: Mapping[str, Any], work: Work
    ) -> None:
        place = rows[0].place()
        self.add("jobs", place, **fields, job=code, duration=work.duration)
        for shop, workers in work.crews.items():
            self.add("job_shops", place, job=code, shop=shop, workers=workers)
        needs = {
            (self._declared("conditions", condition, row.place()), state): row.place()
            for row in rows
            for state in ("active", "inactive")
            for condition in split_codes(row[f"{state}_conditions"])
        }
        for (condition, state), at in needs.items():
            self.add("job_conditions", at, job=code, condition=condition, state=state)

    def checked(self, context: ParseContext) -> dict[str, list[Row]]:
        tables = {}
        for table, lines in self.lines.items():
            schema = load_schema(table)
            columns = list(schema["properties"])
            body: list[Line] = [
                (n, [_as_typed(cells.get(column)) for column in columns])
                for n, (_, cells) in enumerate(lines)
            ]
            own = replace(context.on_trial(), exact=True, decimal_mark="point")
            rows = read_rows(Sheet(table, [(-1, columns), *body]), Headings(schema), own)
            places = [place for place, _ in lines]
            tables[table] = [
                replace(x, file=places[x.line].file, line=places[x.line].line or 0) for x in rows
            ]
            context.faults += (
                Fault(replace(places[x.place.line or 0], field=x.place.field), x.message)
                for x in own.faults
            )
        return tables

    def _declared(self, table: str, code: str, place: Place, **cells: Cell) -> str:
        if (table, code_key(code)) not in self.spelling:
            self.add(table, place, **{table[:-1]: code}, **cells)
        return self.spelling.setdefault((table, code_key(code)), code)


def _as_typed(cell: Cell) -> Cell:
    if isinstance(cell, Elapsed):
        return repr(cell)
    return (given_date(cell) if isinstance(cell, int) else None) or cell
