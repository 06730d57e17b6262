"""Brings a boat's history up to date with the work that was done."""

from collections.abc import Collection, Mapping
from datetime import date

from ...domain.case import code_key
from ...domain.errors import input_error
from ...domain.updates import FinishedJob
from ...domain.written import ChangeLog
from ...tables.parse_context import ParseContext
from ...tables.table_reader import Row
from ...tables.values.periodicity import periodicity_of
from ...tables.writing.row_updates import TableFile
from ..building.due_maintenance import history_date
from ..steps import STEP_MARK
from ..transaction import Transaction
from .unconfirmed import Unconfirmed


def finish_dates(
    actuals: TableFile, unconfirmed: Unconfirmed, availability: str
) -> set[tuple[str, date]]:
    """By the key of each entry, the dates that the database has from this availability."""
    rows = [(x["entry"], x["availability"] or "", x["finished"]) for x in actuals.values()]
    rows += ((entry, of, finished) for entry, _, of, finished in unconfirmed.rows)
    return {
        (code_key(entry.partition(STEP_MARK)[0]), finished)
        for entry, of, finished in rows
        if of == availability and finished
    }


def update_history(
    history: TableFile,
    transaction: Transaction,
    done: Mapping[str, FinishedJob],
    withdrawn: Collection[tuple[str, date]],
    changes: ChangeLog,
    context: ParseContext,
) -> None:
    """Each of `done` names its entry. A `due` that overrode the periodicity is met, and cleared.
    So are the running hours of the time before.

    A date only moves later, unless it is among the `withdrawn` finishes of an earlier run.
    """
    if not all(each.finished for each in done.values()):
        raise input_error("--history", "needs dates, and the case has no start_date. Give it one.")
    newest = {
        each.entry: each for each in sorted(done.values(), key=lambda x: x.finished or date.min)
    }
    today = max((each.finished or date.min for each in done.values()), default=date.today())
    recorded: dict[str, tuple[date, Row]] = {}
    for row in history.rows:
        when, key = (
            history_date(row, "last_done", max(today, date.today()), context) or date.min,
            code_key(row["requirement"]),
        )
        if key not in recorded or when >= recorded[key][0]:
            recorded[key] = when, row
    for entry, each in newest.items():
        before, old = recorded.get(code_key(entry), (date.min, None))
        found = transaction.get("jobs", entry)
        is_periodic = found and any(periodicity_of(found[1].get("periodicity", "R")))
        is_wrong = (code_key(entry), before) in withdrawn and each.finished != before
        if (old or is_periodic) and each.finished and (each.finished > before or is_wrong):
            cleared = {x: None for x in ("due", "last_done_hours") if old and old[x] is not None}
            history.put(
                old,
                {**({} if old else {"requirement": entry}), "last_done": each.finished, **cleared},
            )
            assumed = "" if each.reported else ", assumed to have gone as planned"
            changes.history.append(f"{entry}: last done {each.finished}{assumed}")
    for key in sorted(recorded.keys() - map(code_key, newest)):
        when, row = recorded[key]
        # The date that it replaced is not known, so the planner has to put that back.
        if (key, when) in withdrawn:
            code = row["requirement"]
            told = f"{when} is from a job that turns out not to be finished, for {code}."
            context.note(row.place("last_done"), f"{told} Put the date before it back.")
