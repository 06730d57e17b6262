"""The wide layout of the thesis's Appendix A, taken apart into the usual tables."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ..domain.case import code_key
from ..domain.errors import Place
from ..tables.formats.sheet import Cell, Sheet, is_blank
from ..tables.header import Headings
from ..tables.parse_context import ParseContext, closest, quoted
from ..tables.schema import load_schema, name_key
from ..tables.stale_formulas import note_stale_formulas
from ..tables.values.cell_lists import split_codes, split_link
from ..tables.values.cells import cell_text

RANK = "(primary|secondary|tertiary|lead|support|assist|first|second|third|other)?"
WORKERS = re.compile(rf"({RANK}|setup|takedown)(required)?(workforce|workers|crew|men)\d*")
# For each wide table: what a column may hold, the heading as printed, and its other forms.
COLUMNS = {
    "jobs": {
        "crew": ("Secondary Shop", rf"{RANK}shop\d*"),
        "prerequisites": ("Prerequisites", r"(prerequisite|prereq|predecessor)s?\d*"),
        "active": ("Active Condition", r"activeconditions?\d*"),
        "inactive": ("Inactive Condition", r"inactiveconditions?\d*"),
    },
    "conditions": {
        "setup": ("Setup Shop", r"setupshop\d*"),
        "takedown": ("Take-down Shop", r"takedownshop\d*"),
        "excludes": ("Mutually Exclusive", r"(mutuallyexclusive|excludes)\d*"),
    },
}
CREWS = ("crew", "setup", "takedown")
# For each table that a wide one may hold: that one, and the kinds of its columns that do so.
HELD_IN = {
    "job_shops": ("jobs", ("crew",)),
    "prerequisites": ("jobs", ("prerequisites",)),
    "job_conditions": ("jobs", ("active", "inactive")),
    "condition_shops": ("conditions", ("setup", "takedown")),
    "exclusions": ("conditions", ("excludes",)),
}
Part = tuple[str, list[Cell]]


def narrowed(
    table: str, sheet: Sheet, headings: Headings, context: ParseContext
) -> tuple[Sheet, dict[str, Sheet]]:
    """The table less its wide columns, and their rows by table. All keep their line numbers."""
    if table not in COLUMNS:
        return sheet, {}
    index = headings.row_in(sheet)
    number, header = sheet.lines[index]
    kinds = _kinds(table, header, headings, Place(sheet.name, number), context)
    owners = [n for n, cell in enumerate(header) if headings.field(cell) == table[:-1]]
    if not kinds or not owners:
        return sheet, {}
    wide = {*kinds, *(n + 1 for n, kind in kinds.items() if kind in CREWS)}
    known_columns = (n for n, cell in enumerate(header) if headings.field(cell))
    note_stale_formulas(sheet, context, {*wide, *known_columns})
    sheet = replace(sheet, stale={})
    body = [(n, [*cells, *[None] * len(header)]) for n, cells in sheet.lines[index + 1 :]]
    body = [(n, cells) for n, cells in body if cell_text(cells[owners[0]]).strip(":-")]
    known = {code_key(cell_text(cells[owners[0]])) for _, cells in body}
    others: dict[str, list[tuple[int, Sequence[Cell]]]] = defaultdict(list)
    if "crew" in kinds.values():
        others["job_shops"] = []
    for line, cells in body:
        if cells[: len(header)] != list(header):
            for other, row in rows_in(cells, kinds, known):
                others[other].append((line, [cells[owners[0]], *row]))
    lines = [(n, [c for at, c in enumerate(cells) if at not in wide]) for n, cells in sheet.lines]
    return replace(sheet, lines=lines), {
        other: replace(sheet, lines=[(number, list(load_schema(other)["properties"])), *rows])
        for other, rows in others.items()
    }


def wide_columns(table: str, sheet: Sheet, headings: Headings) -> dict[int, str]:
    """What each wide column holds, by position. A crew's workers are in the column after it."""
    number, header = sheet.lines[headings.row_in(sheet)]
    if table not in COLUMNS or table[:-1] not in map(headings.field, header):
        return {}
    return _kinds(table, header, headings, Place(sheet.name, number), ParseContext())


def _kinds(
    table: str, header: Sequence[Cell], headings: Headings, place: Place, context: ParseContext
) -> dict[int, str]:
    kinds = {}
    printed = {name_key(heading): heading for heading, _ in COLUMNS[table].values()}
    printed |= {"primaryshop": "Primary Shop"}
    for position, cell in enumerate(header):
        key = name_key(cell_text(cell))
        kind = next((k for k, (_, form) in COLUMNS[table].items() if re.fullmatch(form, key)), None)
        following = name_key(header[position + 1]) if position + 1 < len(header) else ""
        if kind in CREWS and not WORKERS.fullmatch(following):
            if key != "shop":
                told = (
                    "has no workers, so it is not read. To use it, put a Workforce column after it."
                )
                context.note(place, f"{quoted(cell)} {told}")
        elif kind:
            kinds[position] = kind
        elif not headings.field(cell) and (guess := closest(key, printed, 80)):
            context.note(
                place,
                f"the column {quoted(cell)} is not known. Did you mean {quoted(printed[guess])}?",
            )
    return kinds


def rows_in(cells: Sequence[Cell], kinds: Mapping[int, str], known: set[str]) -> Iterator[Part]:
    """The rows of other tables that one wide row holds, each less its first cell."""
    switching: dict[str, list[Cell]] = {}
    for position, kind in kinds.items():
        cell = cells[position]
        if kind not in CREWS:
            for code in split_codes(cell_text(cell), known):
                yield _listed(kind, code, known)
        elif is_blank(cell) and cell_text(cells[position + 1]) in ("", "0"):
            continue
        elif kind == "crew":
            yield "job_shops", [cell, cells[position + 1]]
        else:
            row = switching.setdefault(code_key(cell_text(cell)), [cell, 0, 0])
            row[1 if kind == "setup" else 2] = cells[position + 1]
    for row in switching.values():
        yield "condition_shops", row


def _listed(kind: str, text: str, known: set[str]) -> Part:
    if kind == "excludes":
        return "exclusions", [text]
    if kind != "prerequisites":
        return "job_conditions", [text, kind]
    code, link = split_link(text, known)
    return "prerequisites", [code, *map(link.get, ("type", "min_lag", "max_lag"))]
