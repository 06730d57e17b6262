"""Brings a boat's history up to date with the work that was done."""

from collections.abc import Mapping, Sequence
from datetime import date

from ...domain.case import code_key
from ...domain.errors import input_error
from ...domain.updates import FinishedJob
from ...domain.written import ChangeLog
from ...tables.parse_context import ParseContext
from ...tables.table_reader import Row
from ...tables.writing.row_updates import TableFile
from ..building.due_maintenance import history_date
from ..periodicity import interval_of
from ..steps import STEP_MARK
from ..transaction import Transaction


def update_history(
    history: TableFile,
    transaction: Transaction,
    done: Mapping[str, FinishedJob],
    changes: ChangeLog,
    context: ParseContext,
) -> None:
    """Each of `done` names its entry. A `due` that overrode the periodicity is met, and cleared."""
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
        is_periodic = found and interval_of(found[1].get("periodicity", "R"))
        if (old or is_periodic) and each.finished and each.finished > before:
            cleared = {"due": None} if old and old["due"] else {}
            history.put(
                old,
                {**({} if old else {"requirement": entry}), "last_done": each.finished, **cleared},
            )
            assumed = "" if each.reported else ", assumed to have gone as planned"
            changes.history.append(f"{entry}: last done {each.finished}{assumed}")


def note_withdrawn_dates(history: TableFile, actuals: Sequence[Row], context: ParseContext) -> None:
    """The date that such a record replaced is not known, so the planner has to put it back."""
    dates = {(code_key(row["entry"].partition(STEP_MARK)[0]), row["finished"]) for row in actuals}
    for row in history.rows:
        if (code_key(row["requirement"]), row["last_done"]) in dates:
            told = f"{row['last_done']} is from a job that turns out not to be finished."
            context.note(row.place("last_done"), f"{told} Put the date before it back.")
