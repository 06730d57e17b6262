"""Asks about numbers in a column of time whose unit the rest of the table puts in doubt."""

import re
from collections.abc import Sequence
from math import isclose

from ..domain.errors import Place
from ..domain.next_steps import GIVE_UNIT
from .formats.sheet import Cell, DefaultText, Line, cell_at
from .header import Header
from .odd_rows import PLAIN
from .parse_context import ParseContext, quoted
from .schema import Schema
from .values.cells import cell_text
from .values.time_spans import CLOCK, parse_span, unit_named

WITH_UNIT = re.compile(r"[\d.,]+ ?([a-z]+)\.?\??", re.I)


def check_bare_numbers(
    file: str, body: Sequence[Line], header: Header, schema: Schema, context: ParseContext
) -> None:
    for name, position in header.columns.items():
        usual = schema["properties"][name].get("x-unit")
        if usual not in ("days", "hours") or name in header.units:
            continue
        cells = {n: row for n, row in body if not isinstance(cell_at(row, position), DefaultText)}
        texts = {number: cell_text(cell_at(row, position)) for number, row in cells.items()}
        units = {number: _unit_in(text) for number, text in texts.items()}
        for number, row in cells.items() if name in header.unit_columns else ():
            units[number] = units[number] or unit_named(cell_at(row, header.unit_columns[name]))
        bare = [n for n, text in texts.items() if not units[n] and _plain(text)]
        others = [unit for unit in units.values() if unit and unit != usual]
        is_asked = schema.get("x-export") and (
            name in header.unit_columns or (len(others) > len(bare) and usual not in units.values())
        )
        for number in bare if others else ():
            place, typed = Place(file, number, f"column {name}"), quoted(texts[number])
            if is_asked:
                told = f"{typed} has no unit, while other rows are in {others[0]}."
                context.fault(place, f"{told} Give it one, as in {texts[number]} {others[0]}.")
            elif usual == "days" and {"hours", "minutes", None}.issuperset(units.values()):
                told = f"{typed} is read as days, though other cells are hours and minutes."
                context.note(place, f"{told} If it is hours, add (h) to the heading.")
        if name == "duration" and _multiply_to_man_hours([cells[n] for n in bare], header, context):
            told = (
                f"{quoted(texts[bare[0]])} has no unit. It would be read as days, but times the "
                "workers it gives the man-hours. Add (h) or (days) to the heading."
            )
            place = Place(file, bare[0], "column duration")
            context.fault(place, context.front_end.tell(told, GIVE_UNIT, name=name))


def _unit_in(text: str) -> str | None:
    found = WITH_UNIT.fullmatch(text)
    return "hours" if CLOCK.fullmatch(text) else found and unit_named(found[1])


def _plain(text: str) -> float:
    """0 for anything but a plain number."""
    return float(text.replace(",", ".")) if PLAIN.fullmatch(text) else 0


def _multiply_to_man_hours(
    body: Sequence[Sequence[Cell]], header: Header, context: ParseContext
) -> bool:
    """Whether, on most rows, the durations can only be hours."""
    if not header.columns.keys() >= {"duration", "workers", "man_hours"}:
        return False

    def text(row: Sequence[Cell], name: str) -> str:
        return cell_text(cell_at(row, header.columns[name]))

    def man_hours(row: Sequence[Cell]) -> float:
        at = header.unit_columns.get("man_hours")
        unit = None if at is None else unit_named(cell_at(row, at))
        unit = unit or header.units.get("man_hours", "hours")
        try:
            return parse_span(text(row, "man_hours"), unit, _plain, context).hours
        except ValueError:
            return 0

    rows = ((_plain(text(x, "duration")), _plain(text(x, "workers")), man_hours(x)) for x in body)
    agree = [isclose(time * men, work, rel_tol=0.05) for time, men, work in rows if men and work]
    return 2 * sum(agree) > len(agree)
