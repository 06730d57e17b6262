"""A shop with its week and its spans, from its row of shops and its rows of shop_days."""

from collections.abc import Sequence
from itertools import pairwise

from ..domain.calendar import WEEKDAYS
from ..domain.given_days import given_date
from ..domain.phrases import listed
from ..domain.shop import Opening, Shop, WorkforceChange
from ..tables.parse_context import ParseContext, quoted
from ..tables.table_reader import Row
from ..tables.values.weeks import parse_week

OVERTIME_NEEDS_A_DAY = (
    "A shop can open only on a day of the case. Add that day to the case's `workdays`, or take it "
    "out of `holidays`, and close the other shops by their own `workdays` or with `open` no."
)
OVERTIME_NEEDS_A_DAY_ON_PAGES = (
    "For overtime on a day off, open the shop's form under Shops, and click that day."
)
OVERLAP_FIXES = {
    "workforce": "Shorten one span, so that each day has one workforce.",
    "open": "Shorten one span, so that only one says whether the shop is open that day.",
}


def shop_of(row: Row, spans: Sequence[Row], context: ParseContext) -> Shop:
    spans = [span for span in spans if _is_usable(span, context)]
    staffed, opened = ([x for x in spans if x[column] is not None] for column in OVERLAP_FIXES)
    # Writing may put an opening in another row, so its place must not matter.
    opened.sort(key=lambda span: span["from_day"])
    for rows, fix in zip((staffed, opened), OVERLAP_FIXES.values(), strict=True):
        _refuse_overlaps([x for x in rows if x["from_day"] <= x["to_day"]], fix, context)
    workdays = parse_week(row["workdays"]) if row["workdays"] else WEEKDAYS
    if set(workdays).isdisjoint(context.calendar.workdays):
        told = "has none of the case's working days, so the shop is always closed."
        context.note(row.place("workdays"), f"{quoted(row['workdays'])} {told}")
    elif len(workdays) < len(WEEKDAYS) and (
        idle := [x for x in workdays if x not in context.calendar.workdays]
    ):
        told = (
            f"has {listed(idle)}, but nobody works then. If the shop does, add that to the case's"
        )
        week = context.wording("`workdays`", "working week")
        context.note(row.place("workdays"), f"{quoted(row['workdays'])} {told} {week}.")
    return Shop(
        code=row["shop"],
        workforce=row["workforce"],
        description=row["description"],
        changes=tuple(WorkforceChange(**_days(x), workforce=x["workforce"]) for x in staffed),
        workdays=workdays,
        shared=row["shared"],
        openings=tuple(Opening(**_days(x), open=x["open"]) for x in opened),
    )


def _days(span: Row) -> dict[str, int]:
    return {end: span[end] for end in ("from_day", "to_day")}


def _is_usable(span: Row, context: ParseContext) -> bool:
    """A span of dates that are not worked is kept, as they may be worked later."""
    if span["workforce"] is None and span["open"] is None:
        fix = context.wording("give `open`", "say whether the shop is open")
        context.fault(span.place("workforce"), f"is blank. Fill it in, {fix}, or delete the row.")
        return False
    if span["from_day"] <= span["to_day"]:
        return True
    first, last = given_date(span["from_day"]), given_date(span["to_day"])
    if first and last and first <= last:
        told = "holds no working day, so it changes nothing."
        fix = context.wording(OVERTIME_NEEDS_A_DAY, OVERTIME_NEEDS_A_DAY_ON_PAGES)
        context.note(span.place(), f"{told} {fix}" if span["open"] else told)
        return True
    start = context.wording("from_day", "the first day")
    told = f"{quoted(last or span['to_day'])} is before {start}, {first or span['from_day']}."
    context.fault(span.place("to_day"), f"{told} Swap them.")
    return False


def _refuse_overlaps(spans: Sequence[Row], fix: str, context: ParseContext) -> None:
    for before, span in pairwise(sorted(spans, key=lambda each: each["from_day"])):
        if (day := span["from_day"]) <= before["to_day"]:
            when = given_date(day) or f"day {day}"
            where = context.wording(f"on line {before.line}", "in another row")
            told = f"{when} of {quoted(span['shop'])} is also {where}."
            context.fault(span.place("from_day"), f"{told} {fix}")
