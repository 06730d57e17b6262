"""Rows that stand among a table's data and are none: units, totals, rules and repeated headers."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import isclose

from ..domain.errors import Place
from ..domain.reconciliation import LeftOut
from .formats.sheet import Cell, DefaultText, Line, Sheet, cell_at
from .header import Header
from .parse_context import ParseContext
from .schema import Schema
from .values.cells import cell_text
from .values.time_spans import unit_named

RULE = re.compile(r" *(:?-{3,}:?)? *")
UNIT = re.compile(
    r"[(\[].*[)\]]|[-#%$€£]|no\.?|ea|each|men|pers(ons?|\.)?|people|workers|usd|eur|text|date|units?",
    re.I,
)
PLAIN = re.compile(r"-?\d+([.,]\d+)?")
FIGURE = re.compile(r"-?\d[\d.,: ]*( ?(h|hrs|hours|d|days))?")
TOTAL = re.compile(
    r"(grand |sub-? ?)?(totals?|sum|summe|gesamt|totaal|totale|somme|suma):?|\*+"
    r"|(carried|brought) forward:?|(sub-? ?)?totals? (for|of) .{1,40}",
    re.I,
)
TOTAL_OF = re.compile(r"(sub-? ?)?totals? .{1,40}|.{1,40} (sub-? ?)?total:?", re.I)


def is_row_of_units(cells: Sequence[Cell]) -> bool:
    texts = [text for text in map(cell_text, cells) if text]
    return all(unit_named(text) or UNIT.fullmatch(text) for text in texts)


def data_lines(
    sheet: Sheet, header: Header, schema: Schema, context: ParseContext
) -> Iterator[Line]:
    (_, headings), *body = sheet.lines[header.index :]
    totals = _Totals(header, schema)
    for number, cells in body:
        # Pasting two exports together repeats the header.
        if len(cells) > 1 and (
            cells == headings or all(RULE.fullmatch(str(c or "")) for c in cells)
        ):
            context.left_out[Place(sheet.name, number)] = LeftOut.HEADINGS
        elif not context.exact and totals.ends_with(_typed(cells)):
            context.left_out[Place(sheet.name, number)] = LeftOut.TOTALS
            context.note(Place(sheet.name, number), "is read as a row of totals, and skipped.")
        else:
            yield number, cells


def _typed(cells: Sequence[Cell]) -> list[Cell]:
    return [None if isinstance(cell, DefaultText) else cell for cell in cells]


class _Totals:
    """Keeps each column's sum over all rows, and over those since the last total."""

    def __init__(self, header: Header, schema: Schema) -> None:
        self.is_export = bool(schema.get("x-export"))
        self.required = [header.columns[n] for n in schema["required"] if n in header.columns]
        self.sums: list[dict[int, float]] = [defaultdict(float), defaultdict(float)]
        self.rows = 0

    def ends_with(self, cells: Sequence[Cell]) -> bool:
        """Whether the row is one of totals. If not, it is added in."""
        numbers = _numbers(cells)
        if self.rows and numbers and self._is_total(cells, numbers):
            self.sums[1].clear()
            return True
        self.rows += 1
        for sums in self.sums:
            for position, number in numbers.items():
                sums[position] += number
        return False

    def _is_total(self, cells: Sequence[Cell], numbers: dict[int, float]) -> bool:
        """A job may be named Total, or Total overhaul, so in doubt the sums must be right too."""
        labels = [text for n, c in enumerate(cells) if n not in numbers and (text := cell_text(c))]
        if not all(TOTAL.fullmatch(label) or TOTAL_OF.fullmatch(label) for label in labels):
            return False
        add_up = any(
            all(isclose(number, sums[n], abs_tol=0.011) for n, number in numbers.items())
            for sums in self.sums
        )
        if not labels:
            return self.is_export and add_up and not cell_text(cells[0])
        incomplete = not all(cell_text(cell_at(cells, position)) for position in self.required)
        is_plain = all(map(TOTAL.fullmatch, labels))
        return (is_plain and (self.is_export or incomplete)) or (
            add_up and (self.rows > 1 or incomplete)
        )


def _numbers(cells: Sequence[Cell]) -> dict[int, float]:
    """Roughly: what is not a plain number counts as 0."""
    texts = {n: str(cell).strip().lstrip("$€£") for n, cell in enumerate(cells) if cell is not None}
    return {
        position: float(found[0].replace(",", ".")) if (found := PLAIN.fullmatch(text)) else 0
        for position, text in texts.items()
        if FIGURE.fullmatch(text)
    }
