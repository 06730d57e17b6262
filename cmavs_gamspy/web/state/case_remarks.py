"""A case's errors, or else its notes, each named by its row and column as the page shows them."""

from typing import NamedTuple

from ...domain.cell_change import SETTINGS
from ...domain.errors import Fault, InputError, Place
from .case_files import CaseFiles, CellPlace
from .settings import LABELS
from .table_words import KINDS, heading_of, row_name

TITLES = {**{table: kind.title for table, kind in KINDS.items()}, SETTINGS: "Settings"}


class Remark(NamedTuple):
    place: str
    message: str
    cell: CellPlace | None


def remarks_on(files: CaseFiles, most: int) -> list[Remark]:
    faults = files.faults or files.notes
    remarks = [remark_on(files, fault) for fault in faults[:most]]
    if faults[most:]:
        told = "each error is marked in its cell." if files.faults else "they are not listed."
        remarks.append(Remark(f"And {len(faults) - most:,} more", told, None))
    return remarks


def remark_on(files: CaseFiles, fault: Fault) -> Remark:
    if (cell := files.cell_of(fault)) is None:
        return Remark(fault.place.file, fault.message, None)
    names = [TITLES[cell.table]]
    try:
        if cell.table == SETTINGS:
            files.settings()
            names.append(LABELS.get(cell.key, cell.key))
        else:
            typed = files.table(cell.table)
            if cell.line in typed.rows:
                names.append(row_name(cell.table, {**typed.rows[cell.line], "description": ""}))
            if cell.key in typed.columns:
                names.append(heading_of(typed.columns[cell.key]))
    except InputError:
        # The page has no cells for a file that cannot be read, so it is fixed in another program.
        return Remark(
            fault.place.file + f", row {cell.line}" * bool(cell.line), fault.message, None
        )
    return Remark(", ".join(filter(None, names)), fault.message, cell)


def without_places(error: InputError) -> InputError:
    """Why a save was refused, less the line: the planner is in that cell already."""
    return InputError(Fault(Place(fault.place.file), fault.message) for fault in error.faults)
