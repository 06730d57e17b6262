"""Tables of requirements, shops or conditions, as the fields that the database would hold."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..cases.code_lookup import unique_rows
from ..cases.row_codes import RowCodes
from ..cases.work_from_rows import (
    ShopRow,
    Work,
    are_operations,
    gives_length,
    summed_fields,
    work_of,
)
from ..domain.calendar import WEEKDAYS
from ..domain.case import code_key
from ..domain.errors import Fault, Place
from ..domain.next_steps import TRANSLATE_VALUE
from ..domain.reconciliation import JobHours
from ..tables.parse_context import ParseContext, did_you_mean, quoted
from ..tables.schema import load_schema
from ..tables.table_reader import Row
from ..tables.values.cell_lists import split_codes, split_link
from ..tables.values.cells import CellReader
from ..tables.values.periodicity import periodicity_of
from ..tables.values.weeks import parse_week
from .machine_sheets import with_id, with_interval_and_machine
from .steps import LAG_ON_FIRST_STEP, step_description
from .transaction import Transaction


@dataclass(frozen=True)
class ImportedItem:
    """`fields` leaves out those on which the table is silent. `work` has that of each step."""

    code: str
    fields: dict[str, Any]
    rows: Sequence[Row]
    work: Sequence[Work] = ()

    def hours(self, hours_per_day: float) -> JobHours:
        steps = [work.hours(self.code, "", hours_per_day) for work in self.work]
        stated = [step.in_file for step in steps if step.in_file is not None]
        return JobHours(
            self.code,
            self.fields.get("description", ""),
            sum(stated) if stated else None,
            sum(step.booked for step in steps),
            frozenset(cause for step in steps for cause in step.causes),
        )


def _rows_by_step(rows: Sequence[Row]) -> list[list[Row]]:
    """A row that leaves its step blank, or repeats it, goes with the row above."""
    steps: list[list[Row]] = []
    for row in rows if any(row["step"] for row in rows) else ():
        if not steps or code_key(row["step"] or "") not in (
            "",
            code_key(steps[-1][0]["step"] or ""),
        ):
            steps.append([])
        steps[-1].append(row)
    return steps


class RowConverter:
    """Shops and conditions that the database lacks are gathered in `unknown`, by kind and key."""

    def __init__(self, transaction: Transaction, context: ParseContext) -> None:
        self.transaction = transaction
        self.context = context
        self.cells = CellReader(context)
        self.keys = {kind: transaction.keys(kind) for kind in ("conditions", "jobs")}
        self.unknown: dict[str, dict[str, tuple[str, Place]]] = defaultdict(dict)
        self.codes: RowCodes | None = None
        self.typed: set[str] = set()

    def shops(self, rows: Sequence[Row]) -> list[ImportedItem]:
        return [self._shop(row) for row in unique_rows(rows, self.context, "shop")]

    def conditions(self, rows: Sequence[Row]) -> list[ImportedItem]:
        groups = self._grouped(rows, "condition", "conditions")
        return [self._condition(group) for group in groups.values()]

    def requirements(
        self, rows: Sequence[Row], operations_apart: bool, may_be_slips: bool
    ) -> list[ImportedItem]:
        rows = [with_id(row, self.context) for row in rows]
        rows = [with_interval_and_machine(row) for row in rows if row["requirement"]]
        self.codes = RowCodes(rows, "requirement", operations_apart, self.context, may_be_slips)
        groups = self._grouped(self.codes.rows, "requirement", "jobs")
        self.typed = {*self.keys["jobs"], *self.codes.typed}
        return [self._requirement(group, operations_apart) for group in groups.values()]

    def needs(self, rows: Sequence[Row], own: str) -> dict[str, Any]:
        """The fields `conditions` and `prerequisites`, where the table has their columns."""
        fields: dict[str, Any] = {}
        if {"active_conditions", "inactive_conditions"} & set(rows[0].columns):
            fields["conditions"] = self._conditions(rows)
        return fields | self._prerequisites(rows, own)

    def _prerequisites(self, rows: Sequence[Row], own: str) -> dict[str, Any]:
        links = [
            link
            for row in rows
            for text in split_codes(row["prerequisites"], self.typed)
            for link in self._links(text, own, row)
        ]
        unique = [x for n, x in enumerate(links) if x not in links[:n]]
        return {"prerequisites": unique} if "prerequisites" in rows[0].columns else {}

    def _conditions(self, rows: Sequence[Row]) -> dict[str, str]:
        conditions: dict[str, str] = {}
        for row in rows:
            for state in ("active", "inactive"):
                place = row.place(column := f"{state}_conditions")
                for code in split_codes(row[column], self.keys["conditions"]):
                    if conditions.setdefault(self.spelt("conditions", code, place), state) != state:
                        self.context.fault(place, f"{quoted(code)} is needed both ways. Keep one.")
        return conditions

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
                        f"{quoted(row[column])} differs from {quoted(first)} on "
                        f"{self.context.wording('line', 'row')} {giving[0].line}, for the same "
                        "code. Make them agree, or clear one.",
                    )
        return fields

    def _shop(self, row: Row) -> ImportedItem:
        fields = self._agreed([row], "description", "workforce")
        stored = self.transaction.get("shops", row["shop"])
        if row["workdays"]:
            fields["workdays"] = list(parse_week(row["workdays"]))
        elif "workdays" in row.columns and stored and "workdays" in stored[1]:
            fields["workdays"] = list(WEEKDAYS)
        if not row["shared"] or ("shared" in row.columns and stored and "shared" in stored[1]):
            fields["shared"] = row["shared"]
        return ImportedItem(row["shop"], fields, [row])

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
        return ImportedItem(rows[0]["condition"], fields, rows)

    def _requirement(self, rows: Sequence[Row], apart: bool) -> ImportedItem:
        first = rows[0]
        by_shop, steps = self._by_shop(rows), _rows_by_step(rows)
        is_numbered = bool(steps) and all((step[0]["step"] or "").isdecimal() for step in steps)
        may_be_summed = is_numbered if steps else not apart or len(dict(by_shop)) < len(rows)
        summed = summed_fields(by_shop) if may_be_summed and are_operations(by_shop) else {}
        named = ("description", "equipment", "periodicity", "priority", "value", "cost")
        fields = self._agreed(rows, *(name for name in named if name not in summed)) | summed
        if "description" not in fields:
            self.context.fault(first.place("description"), "is blank. Say what the work is.")
        try:
            periodicity_of(fields.get("periodicity", "R"))
        except ValueError as error:
            told = self.context.front_end.tell(str(error), TRANSLATE_VALUE)
            self.context.fault(first.place("periodicity"), told)
        code = first["requirement"]
        stored = (self.transaction.get("jobs", code) or (code, {}))[1]
        if steps:
            # An entry that had no steps gives up what is now theirs.
            fields |= {name: {} for name in ("crews", "crew_sizes", "conditions") if name in stored}
            works = [self._work(step) for step in steps]
            fields["steps"] = [
                self._step(step, work, is_numbered, step is steps[0])
                for step, work in zip(steps, works, strict=True)
            ]
            return ImportedItem(code, fields | self._prerequisites(rows, code), rows, works)
        if waiting := next((row for row in rows if row["lag"]), None):
            self.context.note(waiting.place("lag"), "is not read, as only a step has a lag.")
        work = self._work(rows)
        fields |= {"duration": work.duration, "crews": work.crews}
        if work.sizes or "crew_sizes" in stored:
            fields["crew_sizes"] = work.sizes
        if stored.get("steps"):
            fields["steps"] = []
        return ImportedItem(code, fields | self.needs(rows, code), rows, [work])

    def _by_shop(self, rows: Sequence[Row]) -> list[ShopRow]:
        for row in (row for row in rows if not row["shop"]):
            self.context.fault(row.place(), "has no shop, and no hours for any. Give one.")
        return [(self.spelt("shops", row["shop"] or "?", row.place("shop")), row) for row in rows]

    def _work(self, rows: Sequence[Row]) -> Work:
        if not any(map(gives_length, rows)):
            self.context.fault(rows[0].place(), "has no duration and no elapsed_hours. Give one.")
        for above, row in zip([None, *rows], rows, strict=False):
            is_assisting = above and above.line == row.line
            if row.given.isdisjoint(("workers", "man_hours")) and not is_assisting:
                self.context.fault(row.place(), "has no workers and no man_hours. Give one.")
        return work_of(self._by_shop(rows), self.context)

    def _step(
        self, rows: Sequence[Row], work: Work, is_numbered: bool, is_first: bool
    ) -> dict[str, Any]:
        first, lag = rows[0], self._agreed(rows, "lag").get("lag")
        if not first["step"]:
            told = "is blank, though a later row of this requirement has a step. Fill it in."
            self.context.fault(first.place("step"), told)
        if lag and is_first:
            self.context.fault(first.place("lag"), LAG_ON_FIRST_STEP)
        wording = (first["description"] if is_numbered else None) or first["step"] or ""
        fields = {
            "description": step_description(wording),
            "lag": lag,
            "duration": work.duration,
            "crews": work.crews,
            "crew_sizes": work.sizes,
            "conditions": self._conditions(rows),
        }
        return {name: value for name, value in fields.items() if value}

    def _links(self, text: str, own: str, row: Row) -> list[Any]:
        (typed, link), place = split_link(text, self.typed), row.place("prerequisites")
        try:
            codes = self.codes.codes_for(typed, row) if self.codes else [typed]
        except ValueError as error:
            self.context.fault(place, str(error))
            return []
        return [self._link(code, link, own, place) for code in codes]

    def _link(self, code: str, link: dict[str, str], own: str, place: Place) -> Any:
        known: Container[str] = self.keys["jobs"]
        if renamed := self.transaction.database.renamed["jobs"].get(code_key(code)):
            code = renamed.code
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
