"""The sentences for changes that make a case solvable, or let a job in."""

from collections.abc import Sequence

from ...domain.case import Case
from ...domain.cell_change import SETTINGS, CellChange
from ...domain.findings.advice import Repair
from ...domain.given_days import given_date, given_event
from ...domain.names import Names
from ...domain.next_steps import (
    ADD_OVERTIME,
    CUT_CLOSURE,
    EDIT_SETTING,
    EDIT_TABLE,
    MOVE_END_DATE,
    RUN_WITH,
    FrontEnd,
)
from ...domain.phrases import count, figure, lag_words, listed, sentence
from ...domain.shop import workers_sum

SMALLEST_FOUND = "The changes listed are the best found, and smaller ones may be enough."


def fix_words(repair: Repair, names: Names, front_end: FrontEnd) -> str:
    if not repair.changes:
        told = front_end.tell(_length_words(repair, names), RUN_WITH, options=repair.overrides)
        return _with_lasting_way(told, repair, names.case, front_end)
    if repair.is_overtime:
        return _overtime_words(repair, names, front_end)
    if repair.moves_events:
        return _event_words(repair, names, front_end)
    words = sentence(_changes_words(repair.changes, names))
    if repair.changes[0].table == SETTINGS:
        return front_end.tell(words, EDIT_SETTING, key=repair.changes[0].column)
    columns = dict.fromkeys(f"`{each.column}`" for each in repair.changes)
    tables = dict.fromkeys(each.table for each in repair.changes)
    where = f"the {listed(tables)} table{'s' * (len(tables) > 1)}"
    return front_end.tell(words, EDIT_TABLE, columns=listed(columns), tables=where)


def _event_words(repair: Repair, names: Names, front_end: FrontEnd) -> str:
    changes = repair.changes
    moves = (f"the event {names.event(x.row['event'])} {_move_words(x, names)}" for x in changes)
    them = "them" if changes[1:] else "it"
    told = f"Move {listed(moves, len(changes))}, with all that refers to {them}."
    if repair.overrides.days:
        told = f"{told} Also {_extension_words(repair, names)}."
    told = front_end.tell(told, EDIT_TABLE, columns="`day`", tables="the events table")
    is_longer = repair.overrides.days and front_end == FrontEnd.COMMAND
    return front_end.tell(told, RUN_WITH if is_longer else None, options=repair.overrides)


def _move_words(change: CellChange, names: Names) -> str:
    return f"from {names.limit(change.old)} to {names.numbered_day(change.new)}"


def _overtime_words(repair: Repair, names: Names, front_end: FrontEnd) -> str:
    days = [(each.row["shop"], each.row["from_day"]) for each in repair.changes]
    told = front_end.tell(f"Work overtime: open {names.overtime(days)}.", ADD_OVERTIME)
    is_in_a_row = any(
        span.from_day <= day <= span.to_day
        for shop, day in days
        for span in names.case.shop[shop].openings
    )
    return front_end.tell(told, CUT_CLOSURE if is_in_a_row else None)


def _with_lasting_way(told: str, repair: Repair, case: Case, front_end: FrontEnd) -> str:
    """Moving an end date does the same as the option. An event may take more with it."""
    days, is_a_date = repair.overrides.days, given_date(case.days) and not given_event(case.days)
    if not (days and is_a_date) or repair.overrides.ignore_latest:
        return told
    return front_end.tell(told, MOVE_END_DATE, date=case.calendar.date_of(days))


def _length_words(repair: Repair, names: Names) -> str:
    parts = ["lift every job's latest start"] * repair.overrides.ignore_latest
    if days := repair.overrides.days:
        parts.append(_extension_words(repair, names))
    event = given_event(names.case.days) if days else ""
    left = f" The end would no longer follow the event {names.event(event)}." if event else ""
    return sentence(", and ".join(parts)) + left


def _extension_words(repair: Repair, names: Names) -> str:
    verb = "extend" if repair.more_days > 0 else "shorten"
    by, end = count(abs(repair.more_days), "working day"), names.day(repair.overrides.days or 0)
    return f"{verb} the availability by {by}, to end on {end}"


def _changes_words(changes: Sequence[CellChange], names: Names) -> str:
    first = changes[0]
    match first.column:
        case "mandatory" | "pin":
            parts = []
            for column, words in (("mandatory", "make {} optional"), ("pin", "unpin {}")):
                if jobs := [each.row["job"] for each in changes if each.column == column]:
                    parts.append(words.format(names.jobs(jobs, len(jobs))))
            return ", and ".join(parts)
        case "final":
            condition = names.condition(first.row["condition"])
            return f"drop the requirement that {condition} is {first.old} when the boat leaves"
        case "workforce":
            return ", and ".join(_workers_words(each, names) for each in changes)
        case "min_lag" | "max_lag":
            verb = "cut the lag" if first.column == "min_lag" else "raise the maximum lag"
            before, job = names.job(first.row["predecessor"]), names.job(first.row["job"])
            link = f"the {first.row['type']} link between {before} and {job}"
            return f"{verb} on {link} from {lag_words(first.old)} to {int(first.new)}"
        case "deferred":
            return f"stop deferring {names.job(first.row['job'])}"
        case "budget":
            return f"raise the budget by {figure(first.new - first.old)}, to {figure(first.new)}"
    moved = _move_words(first, names)
    limit = "finish-by date" if first.column == "finish_by" else f"{first.column} start"
    return f"move the {limit} of {names.job(first.row['job'])} {moved}"


def _workers_words(change: CellChange, names: Names) -> str:
    row = change.row
    when = f" {names.during(range(row['from_day'], row['to_day'] + 1))}" if "to_day" in row else ""
    if not when and names.case.shop[row["shop"]].changes:
        when = "'s usual workforce"
    more = count(workers_sum(change.new, -change.old), "worker")
    return f"add {more} to {row['shop']}{when}, making {change.new}"
