"""Tells the user of cells whose stored value may no longer be what their formula gives."""

from collections.abc import Collection

from ..domain.errors import Fault, Place
from ..domain.phrases import listed
from .formats.sheet import Sheet
from .parse_context import ParseContext

MOST_NAMED = 6


class StaleFormulas(Fault):
    """A note that must be shown with any plan that is made from these values."""


def note_stale_formulas(
    sheet: Sheet, context: ParseContext, positions: Collection[int] | None = None
) -> None:
    """Only the columns at these `positions` are read. With none, all are."""
    stale = [name for (_, at), name in sheet.stale.items() if positions is None or at in positions]
    if stale:
        several = len(stale) > 1
        told = (
            f"the {'formulas' if several else 'formula'} in {listed(stale, MOST_NAMED)} may be out "
            f"of date, and the stored {'values are' if several else 'value is'} used. Open the "
            "workbook in Excel, press Ctrl+Alt+F9, and save it. If this note stays, trust Excel."
        )
        context.notes.append(StaleFormulas(Place(sheet.name), told))
