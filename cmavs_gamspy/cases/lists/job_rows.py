"""The rows of one job of a list: its fields, its shops and its time."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

from ...domain.case import code_key
from ...domain.given_days import Elapsed, given_date
from ...domain.phrases import count, lag_words
from ...tables.header import LENGTHS
from ...tables.parse_context import ParseContext, quoted
from ...tables.table_reader import Row
from ..work_from_rows import ShopRow, are_operations, summed_fields

# As `31F x2`, or as Project writes it: `Welder[200%]`.
WITH_WORKERS = re.compile(r"(.+?) *(?: [x\u00d7] ?(\d+(?:\.\d+)?)|\[(\d+(?:\.\d+)?)(%?)\])")
MATERIAL = re.compile(r".+\[([\d.,]+ [^\W\d].*|[$€£] ?[\d.,]+)\]")
WORKERS_FIRST = re.compile(r"(\d+(?:\.\d+)?) ?[x\u00d7] (.+)")
# How the rows of one job come to one value.
COMBINED: dict[str, Any] = {
    **dict.fromkeys(("earliest", "latest", "finish_by", "pin", "priority"), min),
    **dict.fromkeys(("due", "mandatory", "value", "cost", "description", "deferred"), max),
}


def fields_of(rows: Sequence[Row], context: ParseContext) -> dict[str, Any]:
    fields = {
        name: combine(values)
        for name, combine in COMBINED.items()
        if (values := [row[name] for row in rows if name in row.given])
    }
    for name in ("earliest", "latest", "finish_by", "pin", "due"):
        if len({row[name] for row in rows if name in row.given}) > 1:
            used = given_date(fields[name]) or f"Day {fields[name]}"
            told = f"differs among the rows of {quoted(rows[0]['job'])}. {used} is used."
            context.note(rows[0].place(name), told)
    if fields.get("latest", 1) < 1:
        context.note(rows[0].place("latest"), "is past, so it is kept as a due date.")
        fields["due"] = min(past := fields.pop("latest"), fields.get("due", past))
    once = [(row["shop"] or "", row) for row in rows]
    return fields | (summed_fields(once) if are_operations(once) else {})


def with_working_days(row: Row, context: ParseContext) -> Row:
    """Gives it a duration in working days, where it has only dates or elapsed days.

    A time of 0 beside another that is not means that it was not filled in.
    """
    calendar, days = context.calendar, row["duration"]
    if any(row[name] for name in LENGTHS) and (zeros := {x for x in LENGTHS if row[x] == 0}):
        row = replace(row, values={**row.values, **dict.fromkeys(zeros)}, given=row.given - zeros)
    if isinstance(days, Elapsed) and days > 0:
        weeks, rest = divmod(days, 7)
        worked = weeks * len(calendar.workdays) + min(rest, len(calendar.workdays))
        if calendar.has_days_off:
            told = f"is {lag_words(days)}, and is taken as {count(worked, 'working day')}."
            context.note(row.place("duration"), told)
    elif row.typed.isdisjoint(LENGTHS) and row["start"] and row["finish"]:
        if row["finish"] < row["start"]:
            told = f"{row['finish']} is before the start, {row['start']}. Correct one of them."
            context.fault(row.place("finish"), told)
        first, last = (
            calendar.day_on_or_after(row["start"]),
            calendar.day_on_or_before(row["finish"]),
        )
        worked = max(last - first + 1, 1)
        told = "lasts every working day from its start to its finish. Times of day are not read."
        if not (calendar.is_working(row["start"]) and calendar.is_working(row["finish"])):
            told = f"starts or ends on a day off, and is given {count(worked, 'working day')}."
        context.note(row.place(), told)
        # Dates show how long a job is open, and not how much work it is.
        row = replace(row, defaulted=row.defaulted | {"duration"})
    else:
        return row
    return replace(row, values={**row.values, "duration": worked}, given=row.given | {"duration"})


def shop_rows(row: Row, alone: Collection[str], context: ParseContext) -> Iterator[ShopRow]:
    """`A, B` is two shops only if one gives its workers, or stands `alone` on another row."""
    parts: list[str] = []
    for part in re.split(r"[;\n]", row["shop"] or ""):
        pieces = [piece.strip() for piece in part.split(",")]
        several = ", " not in part or any(
            WITH_WORKERS.fullmatch(x) or code_key(x) in alone for x in pieces
        )
        if not several:
            told = f"{quoted(part.strip())} is read as one shop. Between two, put a semicolon."
            context.note(row.place("shop"), told)
        parts += filter(None, pieces if several else [part.strip()])
    for material in filter(MATERIAL.fullmatch, parts):
        context.note(row.place("shop"), f"{quoted(material)} is read as material, and is no shop.")
    parts = [part for part in parts if not MATERIAL.fullmatch(part)]
    crews = [_shop_and_workers(part) for part in parts]
    # Project leaves out [100%].
    usual = 1 if row["workers"] is None and any(n for _, n in crews) else row["workers"]
    sizes = [usual if workers is None else workers for _, workers in crews]
    if len(parts) > 1 and row["man_hours"] is not None:
        context.note(row.place(), "has several shops, whose workers share its man-hours.")
    for (shop, _), workers in zip(crews, sizes, strict=True):
        values = {**row.values, "workers": workers}
        if row["man_hours"] is not None:
            values["man_hours"] *= (workers or 1) / sum(n or 1 for n in sizes)
        given = row.given if workers is None else row.given | {"workers"}
        yield shop, replace(row, values=values, given=given)
    if not parts:
        yield "", row


def _shop_and_workers(text: str) -> tuple[str, float | None]:
    if found := WITH_WORKERS.fullmatch(text):
        return found[1], float(found[2] or found[3]) / (100 if found[4] else 1)
    return (found[2], float(found[1])) if (found := WORKERS_FIRST.fullmatch(text)) else (text, None)
