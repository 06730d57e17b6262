"""The planned maintenance that falls due by the end of an availability, and how often."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from math import ceil

from dateutil.relativedelta import relativedelta

from ...cases.code_lookup import CodeLookup
from ...domain.case import Case, code_key
from ...domain.next_steps import GIVE_HISTORY, FrontEnd
from ...domain.phrases import count, listed
from ...tables.parse_context import ParseContext, quoted
from ...tables.table_reader import Row
from ...tables.values.dates import ordinal_date
from ...tables.values.periodicity import periodicity_of
from ..reader import Database
from .days import dated_day
from .entry_jobs import WholeJob
from .running_hours import due_by_hours

# The origin of planned maintenance begins with the first, and that of a repeat with the second.
DUE, DUE_AGAIN = "due", "due again"


@dataclass(frozen=True)
class DueWork:
    """`on` is None if there is no record that it was ever done."""

    on: date | None
    interval: relativedelta | None
    reason: str


def entry_codes(
    database: Database, history: Sequence[Row], context: ParseContext
) -> Iterator[str | None]:
    """The present code of each row's entry. An unknown one is a fault."""
    codes = CodeLookup((x.code for x in database.items["jobs"].values()), "the database", context)
    for row in history:
        entry = database.find("jobs", row["requirement"] or "")
        yield entry.code if entry else codes.find(row["requirement"], row.place("requirement"))


def due_entries(
    database: Database, history: Sequence[Row], start: date, end: date, context: ParseContext
) -> tuple[dict[str, DueWork], list[str]]:
    """By the key of each entry; and the keys of those whose running hours cannot be assessed.

    Of a requirement's rows, the one last done counts.
    """
    entries = database.items["jobs"]
    latest: dict[str, tuple[date | None, date | None, Row]] = {}
    for row, code in zip(history, entry_codes(database, history, context), strict=True):
        done, due = (history_date(row, column, end, context) for column in ("last_done", "due"))
        if code and done and done > start:
            told = f"{done} is after the availability starts, so {code} falls due only from then."
            context.note(row.place("last_done"), f"{told} Check the date.")
        if code and (done or date.min) >= (latest.get(code_key(code), [None])[0] or date.min):
            latest[code_key(code)] = (done, due, row)
    found = {}
    unassessed = {
        key: None
        for key, x in entries.items()
        if periodicity_of(x.fields.get("periodicity", "R")).hours
    }
    for key, (done, due, row) in latest.items():
        periodicity = entries[key].fields.get("periodicity")
        interval, hours = periodicity_of(periodicity or "R")
        read_on = history_date(row, "read_on", end, context) or start
        by_hours = None if due or not hours else due_by_hours(row, hours, done, read_on, context)
        if due or by_hours:
            unassessed.pop(key, None)
        if due:
            reason = f"due on {due}, as the history says"
        elif interval and done:
            due = done + interval
            reason = f"due on {due} ({periodicity}, last done {done})"
        elif interval:
            reason = f"due ({periodicity}, with no record that it was ever done)"
        if by_hours and (by_hours.on < due if due else not interval or by_hours.on <= end):
            due, reason = by_hours.on, f"due on {by_hours.on} ({periodicity}, {by_hours.basis})"
        if due <= end if due else interval:
            found[key] = DueWork(due, interval, reason)
    return found, [*unassessed]


def without_history(
    database: Database, history: Sequence[Row] | None, front_end: FrontEnd
) -> Iterator[str]:
    """A remark on the periodic requirements that nothing can bring due."""
    named = (database.find("jobs", row["requirement"] or "") for row in history or ())
    recorded = {code_key(entry.code) for entry in named if entry}
    codes = [
        entry.code
        for key, entry in database.items["jobs"].items()
        if key not in recorded and periodicity_of(entry.fields.get("periodicity", "R")).calendar
    ]
    if codes:
        some = f"{count(len(codes), 'periodic requirement')} ({listed(codes, 6)})"
        if history is None:
            told = f"With no history of when they were last done, these never fall due: {some}."
            yield front_end.tell(told, GIVE_HISTORY)
        else:
            yield (
                f"The history has no row for these, so they never fall due: {some}. "
                "A row with a blank last_done makes one due now."
            )


def history_date(row: Row, column: str, end: date, context: ParseContext) -> date | None:
    value: date | str | None = row[column]
    if not isinstance(value, str):
        return value
    try:
        if not value.isdigit():
            raise ValueError(f"{quoted(value)} is not a date. Write it as 2027-01-31.")
        # No day number belongs here, so 45 is 0045 after a spreadsheet has had it.
        return ordinal_date(value.zfill(4), end, date.max if column == "due" else end)
    except ValueError as error:
        context.fault(row.place(column), str(error))
        return None


# Work may be done this share of its interval before its date.
EARLY_SHARE = 0.1
# Of the free days between two times, one in so many always stays free.
FREE_DAYS_FOR_EACH_KEPT = 3


@dataclass(frozen=True)
class Occurrence:
    """It is over by `closes`, with `gap` free days before the next. The last one never closes."""

    due: int | None
    reason: str
    earliest: int
    closes: int | None = None
    gap: int = 0


def occurrences(
    work: DueWork, job: WholeJob, case: Case, last_day: int, done_at_once: bool
) -> list[Occurrence]:
    """Those up to `last_day`, the last on which work may be done. There is always a first.

    Work that is overdue, or will be done at once, counts its next dates from day 1.
    """
    calendar = case.calendar
    start, end = calendar.date_of(1), calendar.date_of(last_day)
    base, interval = start if done_at_once else max(work.on or start, start), work.interval
    lead = timedelta(round(EARLY_SHARE * ((base + interval) - base).days) if interval else 0)

    def due_day(when: date) -> int:
        return dated_day(when, "previous", calendar)

    def earliest(when: date) -> int:
        when = min(when, end)
        soonest_finish = min(calendar.day_on_or_after(when - lead), due_day(when))
        return max(job.last_start(case, soonest_finish), 1) if interval else 1

    found = [Occurrence(due_day(work.on) if work.on else None, work.reason, earliest(base))]
    before = max(due_day(base), job.soonest_finish(case, 1))
    later = (base + interval * times for times in itertools.count(1)) if interval else ()
    for when in itertools.takewhile(end.__ge__, later):
        # Dates that fall within one run of the job, or on the same days off, are served by one.
        if (free := job.last_start(case, due_day(when)) - before - 1) >= 0:
            gap = ceil(free / FREE_DAYS_FOR_EACH_KEPT)
            opens = max(earliest(when), before + gap + 1)
            found[-1] = replace(found[-1], closes=opens - gap - 1, gap=gap)
            found.append(Occurrence(due_day(when), f"{DUE_AGAIN} on {when}", opens))
            before = due_day(when)
    return found
