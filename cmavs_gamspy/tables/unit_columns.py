"""Finds the columns that hold units of time, and the column that each is the unit of."""

import re
from collections.abc import Collection, Mapping, Sequence

from ..domain.errors import Place
from .formats.sheet import Cell, Sheet, cell_at
from .parse_context import ParseContext, quoted
from .schema import Schema, name_key, spellings
from .values.cells import cell_text
from .values.time_spans import REPEAT, split_unit, unit_named

UNIT_WORD = re.compile(r"unit of measure|(?:(?<![a-z])(?:un|uom)|units?)(?![a-z])", re.I)
# The fields that a word in a unit's heading points to, however it is abbreviated.
FIELDS_BY_WORD = {
    re.compile(r"dur|elapsed", re.I): ("duration", "elapsed_hours"),
    re.compile(r"work|labou?r|effort", re.I): ("man_hours",),
    re.compile(r"freq|interval|cycle|period", re.I): ("periodicity",),
}
ROWS_SAMPLED = 200


def unit_columns_of(
    sheet: Sheet, index: int, columns: Mapping[str, int], schema: Schema, context: ParseContext
) -> dict[str, int]:
    """By field, the position of its units. `columns` has each field's own position.

    A column of units goes with the column that it names, or else with the one beside it.
    """
    (line, cells), *body = sheet.lines[index:]
    header = [REPEAT.sub("", cell_text(cell)[:200]) for cell in cells]
    fields = {n: x for n, x in schema["properties"].items() if "x-unit" in x and n in columns}
    times = {columns[name]: name for name in fields}
    found: dict[str, int] = {}
    nameless = []
    for position, heading in enumerate(header if times else ()):
        if position in columns.values():
            continue
        words = {cell_text(cell_at(row, position)) for _, row in body[:ROWS_SAMPLED]} - {""}
        stem = _stem(heading)
        if stem and (owner := _named(stem, header, times, spellings(fields))) is not None:
            if owner in times and (_are_times(words) or name_key(stem) == name_key(header[owner])):
                found.setdefault(times[owner], position)
            elif "periodicity" in (times.get(owner), spellings(fields).get(name_key(stem))):
                found.setdefault("periodicity", position)
        elif _are_times(words) and (stem is not None or _are_plainly_times(words)):
            nameless.append(position)
    for position in nameless:
        free = {n: name for n, name in times.items() if name not in found}
        if (owner := _beside(position, header, free, times)) is None:
            unsure = [n for n in free if not split_unit(header[n])[1]]
            if len(unsure) > 1:
                told = f"{quoted(header[position])} holds units of time, but for which column?"
                fix = f"Head it as in {quoted(header[unsure[0]] + ' unit')}."
                context.fault(Place(sheet.name, line), f"{told} {fix}")
            owner = next(iter(unsure), None)
        if owner in free:
            found[free[owner]] = position
    return found


def _stem(heading: str) -> str | None:
    """What a heading says besides `unit`. None if it does not say that."""
    if not UNIT_WORD.search(heading):
        return None
    return re.sub(r"\b(for|of|time)\b", "", UNIT_WORD.sub("", heading), flags=re.I).strip(" ._-/()")


def _are_times(words: Collection[str]) -> bool:
    """M alone is likelier metres."""
    return 2 * sum(unit_named(word) not in (None, "m") for word in words) >= len(words) > 0


def _are_plainly_times(words: Collection[str]) -> bool:
    """Single letters may be anything, such as H for High."""
    return all(map(unit_named, words)) and any(len(word) > 1 for word in words)


def _named(
    stem: str, header: Sequence[Cell], times: Mapping[int, str], names: Mapping[str, str]
) -> int | None:
    """The column that the words of a unit's heading name. -1 if the table does not read it."""
    keys = [*map(name_key, header)]
    if name_key(stem) in keys:
        return keys.index(name_key(stem))
    if named := [n for n in times if times[n] == names.get(name_key(stem))]:
        return named[0]
    for word, fields in FIELDS_BY_WORD.items():
        if word.search(stem):
            by_heading = (n for n in times if word.search(cell_text(header[n])))
            return next(by_heading, next((n for n in times if times[n] in fields), -1))
    return None


def _beside(
    position: int, header: Sequence[str], free: Collection[int], times: Collection[int]
) -> int | None:
    """The column before, if that is one of time, whether it is read or not. Else the one after."""
    before = header[position - 1] if position else ""
    is_unread_time = position - 1 not in times and (
        split_unit(before)[1] or re.search(r"dur|work$|time$", before, re.I)
    )
    if position - 1 in free or is_unread_time:
        return position - 1
    return position + 1 if position + 1 in free else None
