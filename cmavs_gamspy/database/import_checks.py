"""What a table of requirements may hide: copied sheets, reused ids, and undated work."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..cases.row_codes import ITEM_NUMBER, RowCodes
from ..domain.case import code_key
from ..domain.errors import Place
from ..domain.next_steps import CHOOSE_SHEETS, KEEP_OR_REPLACE_ENTRIES
from ..domain.phrases import count, listed
from ..tables.mappings.exports import ExportTable
from ..tables.mappings.mapping import TableMapping
from ..tables.parse_context import ParseContext, quoted
from ..tables.values.periodicity import has_doubtful_serial, periodicity_of
from .import_rows import ImportedItem
from .matching import wording_key
from .transaction import Transaction

# Two wordings that are less alike than this, out of 100, are not one that was corrected.
SAME_WORK = 85


def refuse_copied_sheets(table: ExportTable, mapping: TableMapping, context: ParseContext) -> None:
    """Sister machines and last year's copy look alike, so only the planner can tell them apart."""
    held = defaultdict(set)
    for row in table.rows:
        held[row.sheet].add(
            (code_key(row["requirement"] or ""), wording_key(row["description"] or ""))
        )
    if len(held) > 1 and not mapping.sheets:
        shared = set.intersection(*held.values())
        if 2 * len(shared) >= min(map(len, held.values())):
            sheets = listed(map(quoted, held))
            told = f"has the same headings and requirements on the sheets {sheets}."
            context.fault(Place(table.name), context.front_end.tell(told, CHOOSE_SHEETS))


def refuse_reused_numbers(
    items: Sequence[ImportedItem], transaction: Transaction, context: ParseContext
) -> None:
    """Each machine's table may number its rows from 1, and must not replace another's entries."""
    stored = (
        (item, found[1].get("description", ""))
        for item in items
        if ITEM_NUMBER.fullmatch(item.code) and (found := transaction.get("jobs", item.code))
    )
    differ = [
        (x, old, wording_key(old) != wording_key(x.fields.get("description", "")))
        for x, old in stored
    ]
    if len(clashes := [(x, old) for x, old, is_other in differ if is_other]) > max(
        len(differ) / 2, 1
    ):
        item, old = clashes[0]
        told = (
            f"{quoted(item.code)} is {quoted(old)} in the database, and {len(clashes):,} of these "
            "numbers are other work there."
        )
        place = item.rows[0].place("requirement")
        context.fault(place, context.front_end.tell(told, KEEP_OR_REPLACE_ENTRIES))


def former_ids(
    items: Sequence[ImportedItem], codes: RowCodes, transaction: Transaction, context: ParseContext
) -> dict[str, str | None]:
    """For each id that now means other work, or whose work had another: the id that it had.

    A row that is inserted among numbered ones shifts the rest, and so may a new sheet.
    """
    from rapidfuzz import fuzz, utils

    def identity(fields: Mapping[str, Any]) -> tuple[str, str]:
        return wording_key(fields.get("description", "")), wording_key(fields.get("equipment", ""))

    entries, now = transaction.database.items["jobs"], {code_key(x.code): x for x in items}
    vacated = defaultdict(list)
    for key, entry in entries.items():
        is_reworded = key in now and identity(now[key].fields)[0] != identity(entry.fields)[0]
        if is_reworded or key not in now:
            vacated[identity(entry.fields)[0]].append(entry)
    found: dict[str, str | None] = {}
    for key, item in now.items():
        (wording, equipment), stored = identity(item.fields), entries.get(key)
        if stored and identity(stored.fields)[0] == wording:
            continue
        # A new id with an old wording may be a sister machine's, unless it was typed as that id.
        same = [
            x
            for x in vacated[wording]
            if identity(x.fields)[1] in (equipment, "")
            and (stored or code_key(x.code) in now or code_key(x.code) in codes.typed)
        ]
        old, new = (
            x.get("description", "") for x in (stored.fields if stored else {}, item.fields)
        )
        if len(same) == 1:
            found[item.code] = same[0].code
        elif stored and fuzz.token_set_ratio(old, new, processor=utils.default_process) < SAME_WORK:
            found[item.code] = None
    # Where the rows of a machine have shifted, a wording that it has twice identifies nothing.
    shifted = {identity(now[code_key(code)].fields)[1] for code in found}
    in_table = Counter(identity(item.fields) for item in items)
    twins = in_table | Counter(identity(entry.fields) for entry in entries.values())
    for item in items:
        if twins[own := identity(item.fields)] > 1 and own[1] in shifted:
            found[item.code] = None
    if reused := [code for code in found if code_key(code) in entries]:
        context.note(
            now[code_key(reused[0])].rows[0].place("requirement"),
            f"these ids now seem to stand for other work than in the database: {listed(reused)}. "
            "Their aliases and actuals stay with the ids, as do their rows in any history that "
            "this import does not write. Check those.",
        )
    followed = {code_key(former) for former in found.values() if former}
    for entry in (entries[code_key(code)] for code in reused if code_key(code) not in followed):
        if identity(entry.fields) not in in_table:
            work = f"{quoted(entry.code)} was {quoted(entry.fields.get('description', ''))}"
            told = f"{work}, which the table no longer has. Other work replaces it."
            context.note(entry.place, f"{told} If it is still wanted, add it under a new id.")
    moved = {key: [*codes.typed[key]] for key in entries.keys() & codes.typed.keys()}
    moved |= {code_key(former): [code] for code, former in found.items() if former}
    for key in sorted(moved.keys() - now.keys()):
        told = f"is now {listed(moved[key], 4)} in the table, but is kept, and still falls due."
        fix = "If it is the same work, delete it, and its row in the history."
        context.note(entries[key].place, f"{quoted(entries[key].code)} {told} {fix}")
    return found


def note_missing_entries(
    items: Sequence[ImportedItem], file: Path, transaction: Transaction, context: ParseContext
) -> None:
    """From month to month, a ship's workbook may lose rows, and its sheets change names."""
    machines = {row.sheet for item in items for row in item.rows} - {""}
    entries = transaction.database.items["jobs"]
    now = {code_key((transaction.database.find("jobs", x.code) or x).code) for x in items}
    sources = {entries[key].fields.get("source") for key in now & entries.keys()} | {file.name}
    missing = [
        entry.code
        for key, entry in entries.items()
        if key not in now
        and (
            entry.fields.get("source") in sources - {None}
            or entry.fields.get("equipment") in machines
        )
    ]
    if machines and missing:
        told = f"lacks these entries, which are kept and still fall due: {listed(missing, 30)}."
        context.note(Place(str(file)), f"{told} Delete any that are no longer wanted.")


def note_doubtful_intervals(items: Sequence[ImportedItem], context: ParseContext) -> None:
    for item in items:
        if has_doubtful_serial(words := item.fields.get("periodicity", "R")):
            told = f"in {quoted(words)}, the last number is read as a serial, as in the Navy's M-6."
            fix = "If it counts months or years, put it first, as in 6M or 5Y."
            context.note(item.rows[0].place("periodicity"), f"{told} {fix}")


def note_undated_work(
    items: Sequence[ImportedItem], file: str, transaction: Transaction, context: ParseContext
) -> None:
    by_hours, by_occasion = [], dict[str, None]()
    for item in (item for item in items if "periodicity" in item.fields):
        calendar, hours = periodicity_of(words := item.fields["periodicity"])
        by_hours += [item.code] if hours else []
        # The Navy's own codes for such work need no remark.
        if not (calendar or hours) and re.search("[a-z]{3}|^d|/", words, re.I):
            by_occasion[quoted(words)] = None
    planned = (x for x in items if x.rows[0].sheet or "last_done" in x.rows[0].columns)
    entries = transaction.database.items["jobs"]
    dated = {key for key, entry in entries.items() if entry.fields.get("periodicity")}
    silent = [item.code for item in planned if "periodicity" not in item.fields]
    if kept := [code for code in silent if code_key(code) in dated]:
        told = f"gives no interval for these, which keep the database's: {listed(kept, 30)}."
        context.note(Place(file), f"{told} Write R for any that should no longer fall due.")
    if blank := [code for code in silent if code_key(code) not in dated]:
        told = f"gives no interval for these, so they never fall due: {listed(blank, 30)}."
        context.note(Place(file), f"{told} Fill in any that should.")
    if by_hours:
        told = (
            f"has running hours for {count(len(by_hours), 'requirement')} ({listed(by_hours, 4)}). "
            "They bring work due only if the boat's history gives a reading or a daily rate."
        )
        context.note(Place(file), told)
    if by_occasion:
        told = f"has work that no calendar brings due: {listed(by_occasion, 8)}."
        context.note(Place(file), f"{told} It is kept, and a MAF can call for it.")
