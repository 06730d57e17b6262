"""A job's days and crews, from rows that give hours, man-hours or workers."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import ceil, floor
from typing import Any

from ..domain.case import LAST_DAY, code_key
from ..domain.phrases import count, figure
from ..domain.shop import WORKER_PARTS, workers_sum
from ..tables.parse_context import ParseContext
from ..tables.table_reader import Row

LONGEST_DESCRIPTION = 1000
LENGTHS = ("duration", "elapsed_hours", "man_hours")
# A row, and its shop as it is to be spelt; blank if it has none.
ShopRow = tuple[str, Row]


@dataclass(frozen=True)
class Work:
    """`sizes` are the workers needed at once, where a short job's `crews` do not show them."""

    duration: int
    crews: dict[str, float]
    sizes: dict[str, int]


def gives_length(row: Row) -> bool:
    return not row.given.isdisjoint(LENGTHS)


def work_of(rows: Sequence[ShopRow], context: ParseContext) -> Work:
    """One shop's rows follow each other, and different shops work side by side."""
    day, place = context.hours_per_day, rows[0][1].place()
    repeats = Counter(shop for shop, _ in rows)
    if len(repeats) < len(rows):
        context.note(
            place, f"begins {len(rows):,} rows of one job. Each shop's hours are added up."
        )
    for number, (shop, row) in enumerate(rows):
        again = any(shop == earlier for earlier, _ in rows[:number]) if row.merged else False
        for column in (c for c in LENGTHS if c in row.merged and number):
            if again or column == "man_hours":
                context.fault(
                    row.place(column),
                    "is merged with the cell above, so could count once or for each row. Unmerge "
                    "it, and give each row its own.",
                )
    timed = any(_hours(row, day) is not None for _, row in rows)
    hours: list[float | None] = []
    for shop, row in rows:
        own = _hours(row, day)
        if own is None and row["man_hours"] is not None and (repeats[shop] > 1 or not timed):
            own = row["man_hours"]
            context.note(row.place(), "has man-hours but no workers, so one worker does it.")
        hours.append(own)
    lengths = (
        (shop, (own or 0) if row["duration"] is None else row["duration"] * day)
        for (shop, row), own in zip(rows, hours, strict=True)
    )
    length = max(_by_shop(lengths).values())
    if all(own is None for own in hours):
        context.note(place, "has no duration, and is given 1 day.")
        hours, length = [day] * len(rows), day
    elapsed = max(
        _by_shop((shop, own) for (shop, _), own in zip(rows, hours, strict=True)).values()
    )
    days = whole_days(length / day, rows[0][1], context, told=elapsed >= day)
    sizes: dict[str, float] = defaultdict(int)
    effort: dict[str, float] = defaultdict(float)
    for (shop, row), own in zip(rows, hours, strict=True):
        if shop:
            span = elapsed if own is None else own
            workers = _workers(row, span, context)
            sizes[shop] = max(sizes[shop], workers)
            effort[shop] += workers * span if row["man_hours"] is None else row["man_hours"]
    if days > 1 or elapsed >= day:
        return Work(days, dict(sizes), {})
    shares = {shop: _share(man_hours / day) for shop, man_hours in effort.items()}
    return Work(1, shares, {s: ceil(n) for s, n in sizes.items() if ceil(n) > ceil(shares[s])})


def whole_days(days: float, row: Row, context: ParseContext, told: bool = True) -> int:
    whole = max(_up(days), 1)
    if whole > LAST_DAY:
        context.fault(row.place(), f"comes to {whole:,} days, over {LAST_DAY:,}. Check its units.")
    elif told and whole != round(days, 9):
        basis = f"at {figure(context.hours_per_day)} hours a day"
        context.note(
            row.place(),
            f"comes to {figure(days, 3)} days {basis}, and is rounded up to {count(whole, 'day')}.",
        )
    return whole


def are_operations(rows: Sequence[ShopRow]) -> bool:
    """Whether the rows are steps of the job, and not one row for each of its shops."""
    return len({shop for shop, _ in rows}) < len(rows) or len(_distinct(rows, "description")) > 1


def summed_fields(rows: Sequence[ShopRow]) -> dict[str, Any]:
    """Of a job's operations: all their words, the highest priority, and the whole cost."""
    fields: dict[str, Any] = {}
    if words := "; ".join(_distinct(rows, "description")):
        fields["description"] = (
            words if len(words) <= LONGEST_DESCRIPTION else words[: LONGEST_DESCRIPTION - 3] + "..."
        )
    if priorities := _distinct(rows, "priority"):
        fields["priority"] = min(priorities)
    if values := _distinct(rows, "value"):
        fields["value"] = max(values)
    if _distinct(rows, "cost"):
        fields["cost"] = round(
            sum(
                row["cost"] or 0
                for n, (_, row) in enumerate(rows)
                if not (n and "cost" in row.merged)
            ),
            6,
        )
    return fields


def _distinct(rows: Sequence[ShopRow], column: str) -> list[Any]:
    given = (row[column] for _, row in rows if column in row.given)
    return list({code_key(str(value)): value for value in given}.values())


def _by_shop(amounts: Iterable[tuple[str, float | None]]) -> dict[str, float]:
    sums: dict[str, float] = defaultdict(float)
    for shop, amount in amounts:
        sums[shop] += amount or 0
    return sums


def _hours(row: Row, day: float) -> float | None:
    if row["elapsed_hours"] is not None:
        return float(row["elapsed_hours"])
    if row["duration"] is not None:
        return float(row["duration"] * day)
    return (
        row["man_hours"] / row["workers"]
        if row["workers"] and row["man_hours"] is not None
        else None
    )


def _workers(row: Row, hours: float, context: ParseContext) -> float:
    if row["workers"] is not None:
        day = context.hours_per_day
        if round(row["man_hours"] or 0, 6) > row["workers"] * _up(hours / day) * day > 0:
            context.note(
                row.place("man_hours"),
                f"{figure(row['man_hours'])} is more than its workers can do in its time. The "
                "workers and the time are used.",
            )
        return workers_sum(row["workers"])
    if row["man_hours"] is not None:
        return _up(row["man_hours"] / hours) if hours else 0
    context.note(row.place(), "has no workers, and is given 1.")
    return 1


def _share(workers: float) -> float:
    """Rounded down, so that jobs whose hours just fill a day still fit in it."""
    return workers_sum(max(floor(round(workers * WORKER_PARTS, 6)), workers > 0) / WORKER_PARTS)


def _up(number: float) -> int:
    """Rounds up, but not for the last bits of a division such as 2.1 / 0.7."""
    return max(ceil(round(number, 9)), int(number > 0))
