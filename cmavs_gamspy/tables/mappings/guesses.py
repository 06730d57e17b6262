"""What an export's columns and priorities may mean. No guess sets a hard limit."""

import re
from collections.abc import Sequence

from ..formats.sheet import Cell, Sheet, cell_at
from ..header import FINISH, LENGTHS, MOST_TITLE_ROWS, START_LIMITS, Headings
from ..schema import Schema, name_key
from ..values.cells import NO, YES, cell_text, is_readable, says_nothing
from ..values.dates import looks_like_date
from ..values.numbers import worded_priority
from ..values.time_spans import RATE, unit_named
from .crew_columns import Columns

LEAST_LIKENESS = 70
KNOWN = 101.0
# Taken off where no whole word is shared: Activity is not Active.
UNRELATED = 15
LETTER = re.compile(r"[^\W\d_]")
ROWS_SAMPLED = 200
MOST_VALUES = 30
USUAL_PRIORITY = 3
# What numbers the rows of one order, and so completes their key.
STEP = re.compile(
    r"((activity|act|operation|op|opac|oper|opr|step|item|line|seq|sequence|task)[ _./]*)+"
    r"(no\.?|number|#)?",
    re.I,
)
# A figure of what has happened is never taken for one of what is planned.
OF_THE_PAST = re.compile(r"(?<![a-z])(act(ual)?|remaining|running|confirmed)(?![a-z])", re.I)
OF_SHOP = re.compile(r"gang|shop|trade|craft|team|skill", re.I)
NAVY_SHOP = re.compile(r"\d\d[A-Z]")
NO_SHOP = re.compile(
    r"stat|note|remark|comment|loc|equip|type|categ|system|area|zone|phase|compartment|date|unit"
    r"|class|desc|text|colou?r|tag|asset|material|part|source|code$|ref|tank|deck",
    re.I,
)
# These may be spread over several columns, as in `Pred 1` and `Pred 2`.
LISTS = ("predecessors", "prerequisites", "active_conditions", "inactive_conditions")
NUMBERING = " _#()0123456789"
NEVER_GUESSED = ("boat", "outline_number", "outline_level", "wbs", "is_summary", "interval_hours")


def header_index(sheet: Sheet, headings: Headings) -> int:
    """The first of the top lines that has the most headings, or else words."""

    def likeness(index: int) -> int:
        cells = sheet.lines[index][1]
        words = (cell_text(cell) for cell in cells if not looks_like_date(cell_text(cell)))
        return sum(bool(LETTER.search(word)) for word in words) + 2 * headings.count(cells)

    return max(range(min(len(sheet.lines), MOST_TITLE_ROWS)), key=likeness)


def columns_of(blocks: Sequence[Sheet]) -> Columns:
    """The cells under each heading of the first block, from all the blocks."""
    columns: dict[str, list[Cell]] = {cell_text(x): [] for x in blocks[0].lines[0][1] if x}
    for (_, header), *body in (block.lines for block in blocks):
        for heading, cells in columns.items():
            at = header.index(heading) if heading in header else len(header) + 1
            cells += (cell_at(row, at) if heading in header else None for _, row in body)
    return columns


def guessed_columns(
    columns: Columns, headings: Headings
) -> tuple[dict[str, list[str]], dict[str, str]]:
    """The headings of each field; and those that only look like a limit's, and are not used."""
    fields, scores = headings.schema["properties"], _scores(columns, headings)
    materials = materials_in(columns, headings).values()
    scores = [score for score in scores if score[3] not in materials]
    guesses: dict[str, list[str]] = {}
    doubtful: dict[str, str] = {}
    for score, _, name, heading in scores:
        if name in guesses.keys() | doubtful.keys() or [heading] in guesses.values():
            continue
        if score < KNOWN and "x-limit" in fields[name]:
            doubtful[name] = heading
        else:
            guesses[name] = [heading]
    doubtful = {name: x for name, x in doubtful.items() if [x] not in guesses.values()}
    if not guesses.keys().isdisjoint(LENGTHS):
        guesses = {name: at for name, at in guesses.items() if name not in ("start", "finish")}
    free = [heading for heading in columns if [heading] not in guesses.values()]
    for name in guesses.keys() & LISTS:
        stem = name_key(guesses[name][0].rstrip(NUMBERING))
        guesses[name] += [x for x in free if name_key(x.rstrip(NUMBERING)) == stem]
        free = [x for x in free if x not in guesses[name]]
    lacks_shop = "shop" in fields and "shop" not in guesses
    if lacks_shop and (shops := likely_shops({x: columns[x] for x in free})):
        guesses["shop"] = [shops[0]]
    key = next(iter(fields))
    if key in guesses and repeats(columns[guesses[key][0]]):
        steps = [x for x in free if STEP.fullmatch(x) and [x] not in guesses.values()][:1]
        guesses[key] += steps
        wordings = [x for n, _, name, x in scores if name == "description" and n > 95 and x in free]
        guesses.get("description", []).extend(x for x in wordings[:1] if steps)
    return guesses, doubtful


def repeats(cells: Sequence[Cell]) -> bool:
    filled = [*filter(cell_text, cells)]
    return len(set(filled)) < len(filled)


def _scores(columns: Columns, headings: Headings) -> list[tuple[float, int, str, str]]:
    """Each field and heading that may go together, the likeliest first."""
    from rapidfuzz import fuzz, utils

    scores = []
    for order, (heading, cells) in enumerate(columns.items()):
        typed = " ".join(
            utils.default_process(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)).split()
        )
        known = "is_summary" if is_summary_flag(heading, cells) else headings.field(heading)
        for name, field in headings.schema["properties"].items():
            words = [name, *field.get("x-aliases", ()), *field.get("x-guesses", ())]
            likeness = max(
                (
                    (fuzz.token_set_ratio(typed, word) + fuzz.token_sort_ratio(typed, word)) / 2
                    if set(typed.split()) & set(word.split())
                    else fuzz.ratio(typed, word) - UNRELATED
                )
                # Of two words that fit alike, the one that the schema lists first wins.
                - rank / 1000
                for rank, word in enumerate(map(utils.default_process, words))
            )
            is_barred = (
                name in NEVER_GUESSED
                or (name in START_LIMITS and FINISH.search(heading))
                or (name in ("latest", "pin") and re.search("earl|basic|bas\\.", heading, re.I))
                or (name in LENGTHS and RATE.search(heading))
                or (OF_THE_PAST.search(heading) and "x-history" not in field)
                or (heading.endswith(")") and name == "description" and heading[-2].isdecimal())
            )
            if known == name:
                scores.append((KNOWN, -order, name, heading))
            elif likeness >= LEAST_LIKENESS and not is_barred and suits(cells, name, field):
                scores.append((likeness, -order, name, heading))
    return sorted(scores, reverse=True)


def _filled(cells: Sequence[Cell], field: Schema) -> list[Cell]:
    return [x for x in cells if cell_text(x) and not says_nothing(x, field)][:ROWS_SAMPLED]


def suits(cells: Sequence[Cell], name: str, field: Schema) -> bool:
    filled = _filled(cells, field)
    unreadable = sum(not is_readable(cell, field) for cell in filled)
    if name == "description":
        unreadable += sum(not LETTER.search(cell_text(cell)) for cell in filled)
    if name == "workers":
        unreadable += sum(len(cell_text(cell)) > 4 for cell in filled)
    is_any_text = "x-priority" in field or "x-history" in field
    return bool(filled) and (is_any_text or unreadable <= len(filled) / 5)


def is_summary_flag(heading: str, cells: Sequence[Cell]) -> bool:
    if name_key(heading) != "summary":
        return False
    words = {cell_text(cell).casefold() for cell in cells} - {""}
    return bool(words) and words <= YES | NO


def materials_in(columns: Columns, headings: Headings) -> dict[str, str]:
    """By field, a heading that we know, but which here seems to measure what is worked on."""
    keys, known = {name_key(x): x for x in columns}, {*map(headings.field, columns)}
    units = {cell_text(x) for key in keys.keys() & {"unit", "uom"} for x in columns[keys[key]]}
    found = {}
    if quantity := keys.get("quantity") or keys.get("qty"):
        is_large = any(re.match(r"\d{3}|[5-9]\d", cell_text(x)) for x in columns[quantity])
        if is_large or any(x and not unit_named(x) for x in units):
            found["workers"] = quantity
    if "length" in keys and not known.isdisjoint(("man_hours", "elapsed_hours")):
        found["duration"] = keys["length"]
    return found


def likely_shops(columns: Columns) -> list[str]:
    """The columns that hold a short name on most rows, those with the fewest names first.

    But before all come those that hold only the Navy's codes, such as 31F.
    """
    found = {}
    for heading, cells in columns.items():
        texts = [*filter(None, map(cell_text, cells))]
        names = [x for x in texts if LETTER.search(x) and len(x) <= 30 and len(x.split()) <= 3]
        is_other = {x.casefold() for x in names} <= YES | NO or any(
            map(looks_like_date, names[:20])
        )
        is_full = len(names) > 0.8 * len(texts) and 2 * len(texts) > len(cells)
        is_other |= all(map(unit_named, names)) and bool(re.match("un|uom", heading, re.I))
        if is_full and not is_other and (OF_SHOP.search(heading) or not NO_SHOP.search(heading)):
            kinds = len(set(names))
            found[heading] = (not all(map(NAVY_SHOP.fullmatch, names)), kinds == 1, kinds)
    return sorted(found, key=found.__getitem__)


def guessed_priorities(cells: Sequence[Cell], field: Schema) -> dict[str, int]:
    """For those that cannot be read. A word that says nothing of its rank gets the usual one."""
    return {text: rank or USUAL_PRIORITY for text, rank in likely_priorities(cells, field).items()}


def likely_priorities(cells: Sequence[Cell], field: Schema) -> dict[str, int | None]:
    """For those that cannot be read. None is for a word that says nothing of its rank."""
    typed = {cell_text(cell) for cell in cells if not says_nothing(cell, field)} - {""}
    if len(unread := sorted(text for text in typed if not is_readable(text, field))) > MOST_VALUES:
        return {}
    letters = {text.upper() for text in typed}
    scale = next((x for x in ("ABCDEF", "H.ML") if letters <= {*x}), "")

    is_of_project = all(re.fullmatch(r"[1-9]\d\d|1000", text) for text in typed)

    def rank(text: str) -> int | None:
        if scale:
            return min(scale.index(text.upper()) + 1, 4)
        if is_of_project:
            return min(max(5 - int(text) // 200, 1), 4)
        if text.isdecimal() and text.strip("0"):
            return 4
        return worded_priority(text.lstrip("0123456789 -:.(").rstrip(")"), 2)

    return {text: rank(text) for text in unread}
