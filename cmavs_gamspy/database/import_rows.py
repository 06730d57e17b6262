"""Tables of requirements, shops or conditions, as the fields that the database would hold."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..cases.code_lookup import unique_rows
from ..cases.work_from_rows import are_operations, gives_length, summed_fields, work_of
from ..domain.case import code_key
from ..domain.errors import Fault, Place
from ..tables.parse_context import ParseContext, did_you_mean, quoted
from ..tables.schema import load_schema
from ..tables.table_reader import Row
from ..tables.values.cell_lists import split_codes, split_link
from ..tables.values.cells import CellReader
from .periodicity import interval_of
from .transaction import Transaction


@dataclass(frozen=True)
class ImportedItem:
    """`fields` leaves out those on which the table is silent."""

    code: str
    fields: dict[str, Any]
    place: Place


class RowConverter:
    """Shops and conditions that the database lacks are gathered in `unknown`, by kind and key."""

    def __init__(self, transaction: Transaction, context: ParseContext) -> None:
        self.transaction = transaction
        self.context = context
        self.cells = CellReader(context)
        self.keys = {kind: transaction.keys(kind) for kind in ("conditions", "jobs")}
        self.unknown: dict[str, dict[str, tuple[str, Place]]] = defaultdict(dict)

    def shops(self, rows: Sequence[Row]) -> list[ImportedItem]:
        return [
            ImportedItem(row["shop"], self._agreed([row], "description", "workforce"), row.place())
            for row in unique_rows(rows, self.context, "shop")
        ]

    def conditions(self, rows: Sequence[Row]) -> list[ImportedItem]:
        groups = self._grouped(rows, "condition", "conditions")
        return [self._condition(group) for group in groups.values()]

    def requirements(self, rows: Sequence[Row], is_mapped: bool) -> list[ImportedItem]:
        """Unless the table `is_mapped`, two wordings of one id are likelier a slip than steps."""
        groups = self._grouped(rows, "requirement", "jobs")
        return [self._requirement(group, is_mapped) for group in groups.values()]

    def needs(self, rows: Sequence[Row], own: str) -> dict[str, Any]:
        """The fields `conditions` and `prerequisites`, where the table has their columns."""
        conditions: dict[str, str] = {}
        links = []
        for row in rows:
            for state in ("active", "inactive"):
                place = row.place(column := f"{state}_conditions")
                for code in split_codes(row[column], self.keys["conditions"]):
                    if conditions.setdefault(self.spelt("conditions", code, place), state) != state:
                        self.context.fault(place, f"{quoted(code)} is needed both ways. Keep one.")
            texts = split_codes(row["prerequisites"], self.keys["jobs"])
            links += [self._link(text, own, row.place("prerequisites")) for text in texts]
        fields: dict[str, Any] = {}
        if {"active_conditions", "inactive_conditions"} & set(rows[0].columns):
            fields["conditions"] = conditions
        if "prerequisites" in rows[0].columns:
            fields["prerequisites"] = [x for n, x in enumerate(links) if x not in links[:n]]
        return fields

    def spelt(self, kind: str, code: str, place: Place) -> str:
        if known := self.transaction.get(kind, code):
            return known[0]
        try:
            self.cells.read(code, load_schema("shops")["properties"]["shop"])
        except ValueError as error:
            self.context.fault(place, str(error))
        return self.unknown[kind].setdefault(code_key(code), (code, place))[0]

    def _grouped(self, rows: Iterable[Row], column: str, kind: str) -> dict[str, list[Row]]:
        groups = defaultdict(list)
        for row in rows:
            if row[column]:
                groups[code_key(row[column])].append(row)
        self.keys[kind].update(groups)
        return {key: group for key, group in groups.items() if all(row.is_valid for row in group)}

    def _agreed(self, rows: Sequence[Row], *columns: str) -> dict[str, Any]:
        """Later rows may leave a column blank, but may not contradict the first."""
        fields = {}
        for column in columns:
            giving = [row for row in rows if column in row.given]
            for row in giving:
                fields[column] = first = giving[0][column]
                if code_key(str(row[column])) != code_key(str(first)):
                    self.context.fault(
                        row.place(column),
                        f"{quoted(row[column])} differs from {quoted(first)} on line "
                        f"{giving[0].line}, for the same code. Make them agree, or clear one.",
                    )
        return fields

    def _condition(self, rows: Sequence[Row]) -> ImportedItem:
        costs = ("setup_cost", "takedown_cost", "daily_cost")
        fields = self._agreed(rows, "description", "initial", "final", *costs)
        for row in rows:
            if not row["shop"] and (row["setup_workers"] or row["takedown_workers"]):
                self.context.fault(row.place("shop"), "is blank beside workers. Name their shop.")
        crewed = list(unique_rows(rows, self.context, "shop"))
        for work in ("setup", "takedown") if "shop" in rows[0].columns else ():
            fields[f"{work}_crews"] = {
                self.spelt("shops", row["shop"], row.place("shop")): row[f"{work}_workers"]
                for row in crewed
                if row[f"{work}_workers"]
            }
        if "excludes" in rows[0].columns:
            others = (
                self.spelt("conditions", code, row.place("excludes"))
                for row in rows
                for code in split_codes(row["excludes"], self.keys["conditions"])
            )
            fields["excludes"] = list(dict.fromkeys(others))
        return ImportedItem(rows[0]["condition"], fields, rows[0].place())

    def _requirement(self, rows: Sequence[Row], is_mapped: bool) -> ImportedItem:
        first = rows[0]
        by_shop = [(self.spelt("shops", row["shop"], row.place("shop")), row) for row in rows]
        repeats_a_shop = len(dict(by_shop)) < len(rows)
        summed = (
            summed_fields(by_shop)
            if (is_mapped or repeats_a_shop) and are_operations(by_shop)
            else {}
        )
        named = ("description", "equipment", "periodicity", "priority", "value", "cost")
        fields = self._agreed(rows, *(name for name in named if name not in summed)) | summed
        if "description" not in fields:
            self.context.fault(first.place("description"), "is blank. Say what the work is.")
        try:
            interval_of(fields.get("periodicity", "R"))
        except ValueError as error:
            self.context.fault(first.place("periodicity"), str(error))
        if not any(map(gives_length, rows)):
            self.context.fault(first.place(), "has no duration and no elapsed_hours. Give one.")
        for row in rows:
            if row.given.isdisjoint(("workers", "man_hours")):
                self.context.fault(row.place(), "has no workers and no man_hours. Give one.")
        work = work_of(by_shop, self.context)
        fields |= {"duration": work.duration, "crews": work.crews}
        stored = self.transaction.get("jobs", first["requirement"])
        if work.sizes or (stored and "crew_sizes" in stored[1]):
            fields["crew_sizes"] = work.sizes
        fields |= self.needs(rows, first["requirement"])
        return ImportedItem(first["requirement"], fields, first.place())

    def _link(self, text: str, own: str, place: Place) -> Any:
        known: Container[str] = self.keys["jobs"]
        code, link = split_link(text, known)
        if code_key(code) == code_key(own):
            self.context.fault(place, f"{quoted(code)} cannot follow itself. Take it out.")
        elif code_key(code) not in known:
            fix = did_you_mean(code, map(str.upper, self.keys["jobs"]), "Add it, or take it out.")
            self.context.fault(place, f"{quoted(code)} is not a known requirement. {fix}")
        fields, lags = load_schema("prerequisites")["properties"], {}
        for name, cell in link.items():
            try:
                lags[name], remark = self.cells.reading(cell, fields[name])
            except ValueError as error:
                self.context.fault(place, str(error))
            else:
                self.context.notes += [Fault(place, remark)] * bool(remark)
        return {"entry": code, **lags} if link else code
