"""A mapping with our best guesses at a table's columns, for the planner to correct."""

import re
from collections.abc import Mapping, Sequence

from ..formats.sheet import Cell, Sheet, cell_at
from ..header import MOST_TITLE_ROWS, Headings
from ..parse_context import ParseContext
from ..schema import Schema
from ..values.cells import CellReader, cell_text, says_nothing
from ..values.dates import looks_like_date
from ..yaml_files.writer import flow

LEAST_LIKENESS = 70
# Taken off where no whole word is shared: Activity is not Active.
UNRELATED = 15
LETTER = re.compile(r"[^\W\d_]")
ROWS_SAMPLED = 200
MOST_VALUES = 30
# What numbers the rows of one order, and so completes their key.
STEP = re.compile(
    r"(activity|operation|op|oper|step|item|line|seq|sequence|task)[ _.]*(no\.?|number|#)?", re.I
)
Columns = Mapping[str, Sequence[Cell]]


def draft_mapping(sheet: Sheet, headings: Headings) -> str:
    columns, fields = columns_of(sheet, headings), headings.schema["properties"]
    guesses = guessed_columns(columns, headings)
    lines = ["# A draft of guesses. Correct it, and give it with --mapping."]
    lines += [f"sheet: {flow(sheet.title)}"] if sheet.title else []
    lines.append("columns:")
    lacking = " ".join(headings.lacking(guesses)).replace(",", "").split()
    for name, field in fields.items():
        if name in guesses:
            lines.append(
                f"  {name}: {flow(guesses[name][0] if len(guesses[name]) == 1 else guesses[name])}"
            )
        else:
            lines.append(f"  # {name}:  {'(needed) ' * (name in lacking)}{field['description']}")
    used = {heading for each in guesses.values() for heading in each}
    if unused := [heading for heading in columns if heading not in used]:
        lines.append(f"# Columns that are ignored: {flow(unused)}")
    if "priority" in guesses:
        ranks = guessed_priorities(columns[guesses["priority"][0]], fields["priority"])
        lines += ["values:", f"  priority: {flow(ranks)}"] if ranks else []
    return "\n".join([*lines, "# To keep only some rows:", "# only:", "#   Status: [Open]", ""])


def columns_of(sheet: Sheet, headings: Headings) -> Columns:
    """The header is the first of the top lines that has the most headings, or else words."""

    def likeness(index: int) -> tuple[int, int]:
        cells = sheet.lines[index][1]
        return sum(bool(LETTER.search(cell_text(cell))) for cell in cells), headings.count(cells)

    index = max(range(min(len(sheet.lines), MOST_TITLE_ROWS)), key=lambda n: sum(likeness(n)))
    (_, header), *body = sheet.lines[index:]
    columns: dict[str, list[Cell]] = {}
    for position, heading in enumerate(header):
        if text := " ".join(cell_text(heading).split()):
            columns.setdefault(text, [cell_at(cells, position) for _, cells in body])
    return columns


def guessed_columns(columns: Columns, headings: Headings) -> dict[str, list[str]]:
    from rapidfuzz import fuzz, utils

    fields, scores = headings.schema["properties"], []
    for order, (heading, cells) in enumerate(columns.items()):
        for name, field in fields.items():
            words = [name, *field.get("x-aliases", ()), *field.get("x-guesses", ())]
            typed = utils.default_process(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading))
            likeness = max(
                (fuzz.token_set_ratio(typed, word) + fuzz.token_sort_ratio(typed, word)) / 2
                if set(typed.split()) & set(word.split())
                else fuzz.ratio(typed, word) - UNRELATED
                for word in map(utils.default_process, words)
            )
            if headings.field(heading) == name:
                scores.append((101.0, -order, name, heading))
            elif likeness >= LEAST_LIKENESS and _suits(cells, name, field):
                scores.append((likeness, -order, name, heading))
    guesses: dict[str, list[str]] = {}
    for _, _, name, heading in sorted(scores, reverse=True):
        if name not in guesses and [heading] not in guesses.values():
            guesses[name] = [heading]
    key = next(iter(fields))
    if key in guesses:
        steps = (
            heading
            for heading in columns
            if STEP.fullmatch(heading) and [heading] not in guesses.values()
        )
        first = columns[guesses[key][0]]
        guesses[key] += list(steps)[:1] if len(set(first)) < len(first) else []
    return guesses


def _suits(cells: Sequence[Cell], name: str, field: Schema) -> bool:
    filled = [
        cell for cell in cells[:ROWS_SAMPLED] if cell_text(cell) and not says_nothing(cell, field)
    ]
    unreadable = sum(not _reads(cell, field) for cell in filled)
    if name == "description":
        unreadable += sum(not LETTER.search(cell_text(cell)) for cell in filled)
    return bool(filled) and (bool(field.get("x-priority")) or unreadable <= len(filled) / 5)


def _reads(cell: Cell, field: Schema) -> bool:
    if "x-date" in field and looks_like_date(cell_text(cell)):
        return True
    try:
        CellReader(ParseContext(decimal_mark="point")).read(cell, field)
    except ValueError:
        return False
    return True


def guessed_priorities(cells: Sequence[Cell], field: Schema) -> dict[str, int]:
    """Of those that cannot be read: in their own order, from the highest down.

    A number out of range takes the nearest.
    """
    typed = {cell_text(cell) for cell in cells if not says_nothing(cell, field)} - {""}
    if len(unread := sorted(text for text in typed if not _reads(text, field))) > MOST_VALUES:
        return {}
    ranks = (int(text) if text.isdecimal() else rank for rank, text in enumerate(unread, 1))
    return {text: min(max(rank, 1), 4) for text, rank in zip(unread, ranks, strict=True)}
