"""When work that goes by a machine's running hours falls due."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from math import floor
from typing import NamedTuple

from ...domain.phrases import count, figure, listed
from ...tables.parse_context import ParseContext
from ...tables.table_reader import Row
from ..reader import Database

LONGEST_WAIT_DAYS = 365 * 200


class DueByHours(NamedTuple):
    """`basis` says what the date was worked out from."""

    on: date
    basis: str


def due_by_hours(
    row: Row, interval: float, done: date | None, read_on: date, context: ParseContext
) -> DueByHours | None:
    """From a row of the history. None if that gives too little to tell."""
    then, reading, rate = row["last_done_hours"], row["running_hours"], row["daily_hours"]
    if then is not None and reading is not None and reading < then:
        told = f"{figure(reading)} is under last_done_hours, {figure(then)}, and is not used."
        context.note(row.place("running_hours"), f"{told} Correct one of them.")
        reading = None
    if reading is not None and done and row["read_on"] and read_on < done:
        told = f"{read_on} is before the work was last done, so that reading is not used."
        context.note(row.place("read_on"), f"{told} Enter a newer one.")
        reading = None
    if then is not None and reading is not None:
        left, since = interval - (reading - then), read_on
        basis = f"{figure(reading - then)} hours run by {read_on}"
    elif done and rate is not None:
        left, since, basis = interval, done, f"last done {done}"
    else:
        return None
    if not rate:
        if left <= 0:
            return DueByHours(since, basis)
        return None if rate is None else DueByHours(date.max, basis)
    days = floor(round(left / rate, 6))
    if left <= 0 and done:
        days = max(days, (done - since).days)
    days = min(max(days, -LONGEST_WAIT_DAYS // 10), LONGEST_WAIT_DAYS)
    return DueByHours(since + timedelta(days), f"{basis}, at {figure(rate)} hours a day")


def unassessed_words(database: Database, keys: Sequence[str]) -> Iterator[str]:
    if keys:
        codes = listed((database.items["jobs"][key].code for key in keys), 40)
        yield (
            f"Running hours are not assessed for {count(len(keys), 'requirement')}, so only a "
            f"calendar interval can bring them due: {codes}. In the history, give each its "
            "last_done_hours, running_hours and daily_hours."
        )
