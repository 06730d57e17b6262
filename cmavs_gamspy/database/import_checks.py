"""What a table of requirements may hide: copied sheets, reused numbers, and undated work."""

from collections import defaultdict
from collections.abc import Sequence

from ..cases.row_codes import ITEM_NUMBER
from ..domain.case import code_key
from ..domain.errors import Place
from ..domain.phrases import count, listed
from ..tables.mappings.exports import ExportTable
from ..tables.mappings.mapping import TableMapping
from ..tables.parse_context import ParseContext, quoted
from ..tables.values.periodicity import periodicity_of
from .import_rows import ImportedItem
from .matching import wording_key
from .transaction import Transaction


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
            context.fault(
                Place(table.name),
                "has the same headings and requirements on the sheets "
                f"{listed(map(quoted, held))}. If they are copies, name the one that you mean "
                "under `sheet` in a mapping. If each is a machine, put `sheets: all` there.",
            )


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
        context.fault(
            item.rows[0].place("requirement"),
            f"{quoted(item.code)} is {quoted(old)} in the database, and {len(clashes) - 1:,} more "
            "of these numbers are other work there. To keep both, put the file's name before "
            "each, with `requirement: [(sheet), HEADING]` in a mapping. To replace them, add "
            "--overwrite.",
        )


def note_undated_work(items: Sequence[ImportedItem], file: str, context: ParseContext) -> None:
    by_hours, by_occasion = [], dict[str, None]()
    for item in (item for item in items if "periodicity" in item.fields):
        calendar, hours = periodicity_of(words := item.fields["periodicity"])
        by_hours += [item.code] if hours else []
        # The Navy's own codes for such work need no remark.
        if not (calendar or hours) and words[:3].isalpha():
            by_occasion[quoted(words)] = None
    if by_hours:
        told = (
            f"has running hours for {count(len(by_hours), 'requirement')} ({listed(by_hours, 4)}). "
            "They bring work due only if the boat's history gives a reading or a daily rate."
        )
        context.note(Place(file), told)
    if by_occasion:
        told = f"has work that no calendar brings due: {listed(by_occasion, 8)}."
        context.note(Place(file), f"{told} It is kept, and a MAF can call for it.")
