"""A job's days and crews, from rows that give hours, man-hours or workers."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import ceil, floor
from typing import Any

from ..domain.case import LAST_DAY, code_key
from ..domain.phrases import count, figure
from ..domain.reconciliation import GapCause, JobHours
from ..domain.shop import WORKER_PARTS, workers_sum
from ..tables.header import LENGTHS
from ..tables.parse_context import ParseContext
from ..tables.table_reader import Row

LONGEST_DESCRIPTION = 1000
# A row, and its shop as it is to be spelt; blank if it has none.
ShopRow = tuple[str, Row]


@dataclass(frozen=True)
class Work:
    """`sizes` are the workers needed at once, where shares in `crews` do not show them.

    `stated` are the man-hours that the rows give, and `causes` why the crews may book others.
    """

    duration: int
    crews: dict[str, float]
    sizes: dict[str, int]
    stated: float | None
    causes: frozenset[GapCause]

    def hours(self, job: str, description: str, hours_per_day: float) -> JobHours:
        booked = sum(self.crews.values()) * self.duration * hours_per_day
        return JobHours(job, description, self.stated, booked, self.causes)


@dataclass
class _Effort:
    """One shop's part of a job: its largest crew, the hours that it is busy, and its man-hours."""

    workers: float = 0
    busy: float = 0
    man_hours: float = 0
    is_by_hours: bool = False


def gives_length(row: Row) -> bool:
    return not row.given.isdisjoint(LENGTHS)


def work_of(rows: Sequence[ShopRow], context: ParseContext) -> Work:
    """One shop's rows follow each other, and different shops work side by side."""
    rows = [(shop, _without_empty_crew(row)) for shop, row in rows]
    day, place = context.hours_per_day, rows[0][1].place()
    repeats = Counter(shop for shop, _ in rows)
    if len(repeats) < len(rows):
        context.note(
            place, f"begins {len(rows):,} rows of one job. Each shop's hours are added up."
        )
    for number, (shop, row) in enumerate(rows):
        if row.line == rows[number - 1][1].line:
            continue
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
    causes = {GapCause.DAYS_AND_HOURS} if elapsed > days * day else set()
    efforts: dict[str, _Effort] = defaultdict(_Effort)
    # Elapsed hours say how long a crew is at work. Days may only say how long the job is open.
    has_whole_crews = any(row["elapsed_hours"] for _, row in rows)
    for (shop, row), own in zip(rows, hours, strict=True):
        if shop:
            span = elapsed if own is None else own
            causes |= {GapCause.UNTIMED_ROW} if own is None and repeats[shop] > 1 else set()
            causes |= _add_effort(efforts[shop], row, span, has_whole_crews, context)
        elif row["man_hours"] or row["workers"]:
            causes.add(GapCause.NO_SHOP)
    crews = {}
    for shop, effort in efforts.items():
        fills_job = _up(effort.busy / day) >= days if days > 1 else round(effort.busy, 6) >= day
        if fills_job and not effort.is_by_hours:
            crews[shop] = effort.workers
            causes |= {GapCause.WHOLE_DAYS} if days * day > effort.busy + 0.01 else set()
            is_uneven = repeats[shop] > 1 and effort.workers * effort.busy > effort.man_hours + 0.01
            causes |= {GapCause.LARGEST_CREW} if is_uneven else set()
        else:
            crews[shop] = _share(effort.man_hours / days / day)
            is_short = abs(crews[shop] * days * day / (effort.man_hours or 1) - 1) > 0.02
            causes |= {GapCause.SMALL_SHARE} if is_short and effort.man_hours else set()
    sizes = {s: ceil(x.workers) for s, x in efforts.items() if ceil(x.workers) > ceil(crews[s])}
    timed_rows = rows if any(gives_length(row) for _, row in rows) else ()
    stated = [x for _, row in timed_rows if (x := _stated_hours(row, elapsed, day)) is not None]
    return Work(days, crews, sizes, sum(stated) if stated else None, frozenset(causes))


def _without_empty_crew(row: Row) -> Row:
    """Some systems write 0 workers where none were entered."""
    if row["workers"] == 0 and row["man_hours"]:
        return replace(row, values={**row.values, "workers": None}, given=row.given - {"workers"})
    return row


def _add_effort(
    effort: _Effort, row: Row, hours: float, has_whole_crews: bool, context: ParseContext
) -> set[GapCause]:
    """Adds a row that lasts so many `hours`. Returns why it may book more or less than it gives."""
    day, workers, man_hours = context.hours_per_day, _workers(row, hours, context), row["man_hours"]
    causes = set[GapCause]()
    if man_hours is None:
        man_hours = workers * hours
        causes |= {GapCause.ASSUMED_CREW} if "workers" not in row.typed else set()
    elif row["workers"] is None:
        effort.is_by_hours |= man_hours < hours or (not has_whole_crews and man_hours != hours)
        is_rounded = not effort.is_by_hours and workers * hours > man_hours + 0.01
        causes |= {GapCause.WHOLE_WORKERS} if is_rounded else set()
    elif workers and 0 < _up(man_hours / day) < _up(hours / day) * min(workers, 1):
        # Not even one worker would be busy on every day, as with a crane or an inspector.
        hours = man_hours / workers
    elif abs(workers * hours - man_hours) > 0.01:
        causes.add(GapCause.WORKERS_AND_TIME)
    effort.workers = max(effort.workers, workers)
    effort.busy += hours
    effort.man_hours += man_hours
    return causes


def _stated_hours(row: Row, elapsed: float, day: float) -> float | None:
    """As the file gives them, without a mapping's defaults."""
    if "man_hours" in row.typed:
        return float(row["man_hours"])
    if "workers" not in row.typed or not row.defaulted.isdisjoint(LENGTHS):
        return None
    return float(row["workers"] * (_hours(row, day) or elapsed))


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
