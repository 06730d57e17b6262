"""What is asked about a table's cells: its own words, its dates and its decimals."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial

from ....domain.case import code_key
from ....domain.phrases import count, long_date
from ....tables.formats.sheet import Cell
from ....tables.mappings.guesses import MOST_VALUES, likely_priorities
from ....tables.odd_rows import PLAIN
from ....tables.parse_context import ParseContext, quoted
from ....tables.schema import Schema
from ....tables.values.cells import CellReader, cell_text, is_readable, says_nothing
from ....tables.values.dates import date_order_shown, parse_date
from ....tables.values.numbers import (
    EITHER_WAY,
    decimal_mark_shown,
    high_priority_shown,
    parse_number,
)
from ..reading import workbench_context
from .answers import LEAVE_OUT
from .kinds import label_of
from .question import Control, Question, Section
from .table_match import TableMatch

NUMBER = re.compile(r"[$\d.,]+")
PRIORITIES = {"1": "1, the highest", "2": "2", "3": "3", "4": "4, the lowest"}


def value_questions(match: TableMatch) -> Iterator[Question]:
    for name, (heading, *_) in match.answers.fields().items():
        yield from _word_questions(match, name, heading)
    if dates := _date_orders(match):
        yield _setting(match, "date_order", "Order of dates", dates)
    if marks := _decimal_marks(match):
        yield _setting(match, "decimal_mark", "Decimal mark", marks)


def context_for(match: TableMatch) -> ParseContext:
    """What the file itself shows outranks what was answered for an earlier one."""
    context = workbench_context()
    context.date_order = match.answers.date_order if _date_orders(match) else None
    context.decimal_mark = match.answers.decimal_mark if _decimal_marks(match) else None
    return context


def _setting(match: TableMatch, name: str, label: str, options: Mapping[str, str]) -> Question:
    value = getattr(match.answers, name)
    take = partial(setattr, match.answers, name)
    return Question(Section.VALUES, label, value if value in options else None, take, options)


def _word_questions(match: TableMatch, name: str, heading: str) -> Iterator[Question]:
    """For a field that has few values, which each system words in its own way."""
    field = match.fields[name]
    if (options := _choices_of(field)) is None:
        return
    cells = [x for x in match.cells_of(heading) if cell_text(x) and not says_nothing(x, field)]
    spelling = {code_key(text): text for text in map(cell_text, reversed(cells))}
    rows = Counter(code_key(cell_text(cell)) for cell in cells)
    told = match.answers.values.setdefault(name, {})
    saved = match.saved.answers.values.get(name, {}) if match.saved else {}
    if "x-priority" in field:
        is_plain = spelling.keys() <= PRIORITIES.keys() - told.keys()
        asked = [] if is_plain else sorted(spelling)
        for key, rank in _ranks([*spelling.values()], field, may_guess=not saved).items():
            if asked:
                told.setdefault(key, rank)
    else:
        unread = (k for k, text in spelling.items() if k in told or not is_readable(text, field))
        asked = sorted(key for key in unread if options or not PLAIN.fullmatch(key))
    for key in asked if len(asked) <= MOST_VALUES else [x for x in asked if x in told]:
        yield Question(
            Section.VALUES,
            f"{label_of(name)} {quoted(spelling[key])}",
            told.get(key) or None,
            partial(told.__setitem__, key),
            {**options, LEAVE_OUT: "Leave these rows out"} if options else {},
            Control.CHOICE if options else Control.TEXT,
            count(rows[key], "row") + ". Write it as in 3 months or 500 hours." * (not options),
            is_new=bool(saved) and key not in saved,
        )


def _choices_of(field: Schema) -> Mapping[str, str] | None:
    """Empty for an interval, which is typed."""
    if "x-priority" in field:
        return PRIORITIES
    if field["type"] == "boolean" or "enum" in field:
        return {word: word for word in field.get("enum", ("yes", "no"))}
    return {} if field.get("x-unit") == "interval" else None


def _ranks(texts: Sequence[str], field: Schema, may_guess: bool) -> dict[str, str]:
    ranks = likely_priorities(texts, field) if may_guess else {}
    reader = CellReader(ParseContext(), high_priority=high_priority_shown(texts))
    for text in texts:
        with suppress(ValueError):
            ranks[text] = reader.read(text, field)
    return {code_key(text): str(rank) for text, rank in ranks.items() if rank}


def _texts(match: TableMatch, of_dates: bool) -> list[str]:
    """The cells that were typed as text, in the columns of dates or else of numbers."""
    cells: list[Cell] = []
    for heading, meaning in match.answers.columns.items():
        field = match.fields.get(meaning.field, {})
        is_date = bool(field.keys() & {"format", "x-date"})
        if is_date == of_dates and (is_date or field.get("type") in ("integer", "number")):
            cells += match.cells_of(heading)
    return [*dict.fromkeys(cell for cell in cells if isinstance(cell, str))]


def _date_orders(match: TableMatch) -> dict[str, str]:
    """Both readings of a date, if the file leaves their order in doubt."""
    texts = _texts(match, of_dates=True)
    for text in () if date_order_shown(texts) else texts:
        with suppress(ValueError):
            first, second = (parse_date(text, x, ParseContext()) for x in ("mdy", "dmy"))
            if first != second:
                return {
                    "mdy": f"Month first: {text} is {long_date(first)}",
                    "dmy": f"Day first: {text} is {long_date(second)}",
                }
    return {}


def _decimal_marks(match: TableMatch) -> dict[str, str]:
    """Both readings of a number, if the file leaves its decimal mark in doubt."""
    texts, delimiter = _texts(match, of_dates=False), match.layout.sheets[0].delimiter
    shown = decimal_mark_shown(texts)
    numbers = (number for text in texts for number in NUMBER.findall(text))
    for text in () if shown else filter(EITHER_WAY.fullmatch, numbers):
        try:
            parse_number(text, None, delimiter, ParseContext())
        except ValueError:
            readings = {x: parse_number(text, x, None, ParseContext()) for x in ("point", "comma")}
            return {x: f"A {x}: {text} is {number:g}" for x, number in readings.items()}
    return {}
