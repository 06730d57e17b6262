"""Brings a case's own files into line with a changed Case."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from ..domain.case import Case
from ..domain.cell_change import SETTINGS, CellChange
from ..domain.errors import Fault, InputError, Place, input_error
from ..tables.formats.xlsx_formulas import has_formulas
from ..tables.parse_context import ParseContext
from ..tables.stale_formulas import StaleFormulas
from ..tables.writing.destinations import is_workbook_name
from ..tables.writing.journal import changed_error
from ..tables.writing.writer import Contents, Edit
from .destination import stored_files
from .differences import all_differences
from .editor import CaseEditor
from .reader import read_case
from .to_rows import TABLES, case_settings, row_key, stored_cell, stored_tables


@dataclass(frozen=True)
class CaseUpdate:
    """`case` is as the new files read. If `rewritten`, they are in our own layout.

    In a workbook, formulas have `recalculated` some cells, and edits have `replaced` some formulas.
    """

    case: Case
    edit: Edit
    notes: Sequence[Fault] = ()
    rewritten: bool = False
    recalculated: Sequence[CellChange] = ()
    replaced: Sequence[Place] = ()


def update_of(path: Path, before: Case, case: Case) -> CaseUpdate:
    """Edits the files in place where that is shown to give `case`, and else writes them anew.

    `before` is the case as it was read from them.
    """
    editor = CaseEditor(path, ParseContext())
    if all_differences(before, editor.case):
        raise changed_error(path)
    try:
        editor.become(case)
    except InputError as error:
        return _rewritten(editor, case, error.faults)
    if any(map(has_formulas, editor.source.contents().values())):
        return _with_formulas(editor, case)
    with suppress(InputError):
        if not all_differences(case, (update := _read_back(editor, editor.files)).case):
            return update
    return _rewritten(editor, case, ())


def _with_formulas(editor: CaseEditor, case: Case) -> CaseUpdate:
    """An edit replaces a formula only if that does not come to the same value by itself."""
    edits = editor.on_formulas
    spared = set(edits)
    # Days are counted by the calendar and may follow events, so those are settled first.
    for tables in ([SETTINGS], ["events"], TABLES):
        if undecided := {place for place in spared if edits[place].table in tables}:
            spared -= _unmet(editor, case, {place: edits[place] for place in undecided}, spared)
    if edits:
        editor.start_again(spared)
        editor.become(case)
    try:
        update = _read_back(editor, editor.recalculated_files())
    except InputError as error:
        told = "The edits would cause that, so nothing was written. Make them in Excel."
        raise InputError(Fault(x.place, f"{x.message} {told}") for x in error.faults) from None
    # Formulas may change other cells. They may not undo an edit, or add or remove a row.
    left = all_differences(case, update.case)
    wanted = {_subject(each) for each in all_differences(editor.case, case)}
    if any(not each.column or _subject(each) in wanted for each in left):
        return _rewritten(editor, case, ())
    return replace(
        update,
        recalculated=[_as_typed(each, case, update.case) for each in left],
        replaced=[place for place in edits if place not in spared],
    )


def _unmet(
    editor: CaseEditor, case: Case, edits: Mapping[Place, CellChange], spared: set[Place]
) -> set[Place]:
    """Those of the edits whose formula gives another value, while these are `spared`."""
    editor.start_again(spared)
    editor.become(case)
    try:
        left = all_differences(case, _read_back(editor, editor.recalculated_files()).case)
    except InputError:
        return set(edits)
    unmet = {_subject(each) for each in left if each.column}
    return {place for place, each in edits.items() if _subject(each) in unmet}


def _as_typed(change: CellChange, old: Case, new: Case) -> CellChange:
    """With dates in place of day numbers."""
    if change.table == SETTINGS:
        return change
    was = stored_cell(old, change.table, change.column, change.old)
    return replace(change, old=was, new=stored_cell(new, change.table, change.column, change.new))


def _subject(change: CellChange) -> object:
    if change.table == SETTINGS:
        return "days" if change.column == "end_date" else change.column
    return change.table, row_key(change.table, change.row), change.column


def _rewritten(editor: CaseEditor, case: Case, obstacles: Sequence[Fault]) -> CaseUpdate:
    settings, old = editor.source.paths[SETTINGS], editor.source.contents()
    is_book = SETTINGS in editor.source.tables
    if is_book and not is_workbook_name(settings):
        raise input_error(settings, "cannot take these edits in this format. Save it as .xlsx.")
    for path in (path for path, data in old.items() if has_formulas(data)):
        told = "cannot take these edits without losing its formulas. Make the edits in Excel."
        raise InputError([*obstacles, Fault(Place(str(path)), told)])
    tables = stored_tables(case, editor.rows)
    home, named = stored_files(
        settings if is_book else settings.parent, case_settings(case), tables
    )
    files = dict.fromkeys(old) | {home / name: data for name, data in named.items()}
    return replace(_read_back(editor, files), rewritten=True)


def _read_back(editor: CaseEditor, files: Contents) -> CaseUpdate:
    settings, old = editor.source.paths[SETTINGS], editor.source.contents()
    context = ParseContext()
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for path, data in {**old, **files}.items():
            if data is not None:
                Path(folder, path.name).write_bytes(data)
        case = read_case(Path(folder, settings.name * (SETTINGS in editor.source.tables)), context)
    notes = [note for note in context.notes if isinstance(note, StaleFormulas)]
    return CaseUpdate(case, Edit(settings.parent, files, old, keep_old=True), notes)
