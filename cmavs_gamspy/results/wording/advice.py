"""The sentences for changes to a case: advice, repairs and differences."""

from collections.abc import Sequence

from ...domain.case import Shop, State, workers_sum
from ...domain.cell_change import CellChange
from ...domain.findings.advice import (
    Advice,
    BetterInitialStates,
    Repair,
    WorkerAddsValue,
    WorkerSpeedsStarts,
)
from ...domain.phrases import count, day_span, figure, listed


def change_words(change: CellChange) -> str:
    row = ", ".join(map(str, change.row.values()))
    if not change.column:
        return f"{change.table} {'lacks' if change.old else 'has a new row'} {row}"
    subject = f"{change.column} of {row}" if row else change.column
    return f"{subject} is {cell_words(change.new)}, not {cell_words(change.old)}"


def cell_words(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "blank" if value is None else str(value).removesuffix(".0")


def advice_words(advice: Advice) -> str:
    match advice:
        case BetterInitialStates():
            return _initial_words(advice)
        case WorkerAddsValue(shop, gain, added, dropped, tried, best_of_all):
            instead = f" in place of {listed(dropped)}" if dropped else ""
            claim = "No other shop gains more." if best_of_all else _tried(tried)
            return (
                f"{_one_more(shop)} adds {figure(gain, 2)} of value: "
                f"{listed(added)}{instead}. {claim}"
            )
        case WorkerSpeedsStarts(shop, days, tried):
            return (
                f"{_one_more(shop)} brings starts forward by {count(days, 'day')} in all. "
                f"{_tried(tried)}"
            )


def _initial_words(advice: BetterInitialStates) -> str:
    wanted, saved = [], []
    for state, work in ((State.INACTIVE, "take-down"), (State.ACTIVE, "set-up")):
        if codes := [code for code, initial in advice.states.items() if initial == state]:
            wanted.append(f"{listed(codes, 40)} {state}")
            saved.append(count(len(codes), work))
    days = advice.days_gained
    sooner = f", and bring starts forward by {count(days, 'day')} in all" if days else ""
    return f"Begin with {', and '.join(wanted)}. That would save {listed(saved)} on day 1{sooner}."


def _tried(shops: int) -> str:
    return f"That is the most found, in {count(shops, 'shop')} tried."


def _one_more(shop: Shop) -> str:
    spans = ", in shops.csv and in each of its rows of shop_days.csv," if shop.changes else ""
    return f"One more worker in {shop.code}{spans}"


def repair_words(repair: Repair) -> str:
    words = _changes_words(repair.changes) if repair.changes else _options_words(repair)
    return words if repair.least else f"{words} Less may do: that is not proven."


def _options_words(repair: Repair) -> str:
    more = "more" if repair.more_days > 0 else "fewer"
    parts = ["No latest starts"] * repair.overrides.ignore_latest
    parts += [count(abs(repair.more_days), f"{more} day")] * bool(repair.more_days)
    return f"{', and '.join(parts)}: {repair.overrides}."


def _changes_words(changes: Sequence[CellChange]) -> str:
    first = changes[0]
    match first.column:
        case "mandatory" | "pin":
            jobs = {
                fate: [each.row["job"] for each in changes if each.column == column]
                for column, fate in (("mandatory", "made optional"), ("pin", "unpinned"))
            }
            parts = (f"{listed(codes, len(codes))} {fate}" for fate, codes in jobs.items() if codes)
            return "; and ".join(parts) + "."
        case "final":
            return f"A final of {first.new}, not {first.old}, for {first.row['condition']}."
        case "workforce":
            return "; and ".join(map(_workers_words, changes)) + "."
        case "min_lag" | "max_lag":
            link = "the {type} link from {predecessor} to {job}".format_map(first.row)
            return f"A {first.column} of {first.new}, not {first.old}, on {link}."
        case "budget":
            more = figure(first.new - first.old)
            return f"{more} more in the budget: {cell_words(first.new)} in all."
    end = "A latest" if first.column == "latest" else "An earliest"
    return f"{end} start of day {first.new} for {first.row['job']}, not {first.old}."


def _workers_words(change: CellChange) -> str:
    row = change.row
    when = f" on {day_span(row['from_day'], row['to_day'])}" if "from_day" in row else ""
    more = count(workers_sum(change.new, -change.old), "more worker")
    return f"{more} in {row['shop']}{when}: {change.new} in {change.table}.csv"
