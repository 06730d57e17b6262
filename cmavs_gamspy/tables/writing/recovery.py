"""Settles a write that was killed, so that no run reads half of one."""

import logging
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from ...domain.errors import Fault, Place, input_error
from ...domain.phrases import listed
from .journal import has_journal, journals_of, read_journal, settle
from .locks import locked, real_path

Tell = Callable[[Fault], object]
# A write reaches this many folders below its journal, as in older-run/remainder/jobs.csv.
DEEPEST_FILE = 3


def log_note(note: Fault) -> None:
    logging.getLogger("cmavs_gamspy").warning("%s", note)


def recover_around(path: Path, tell: Tell = log_note) -> None:
    """Looks wherever the journal of a write to `path`, or to a folder in it, could be."""
    folders = [path]
    with suppress(OSError, ValueError):
        folders += real_path(path).parents[:DEEPEST_FILE]
        folders += path.iterdir()
    recover(folders, tell)


def recover(folders: Iterable[Path], tell: Tell = log_note) -> None:
    """Waits for a writer that is still at work."""
    for folder in filter(has_journal, folders):
        # A writer that is still at work takes its journal away before it lets go.
        with locked([folder]):
            if not has_journal(folder):
                continue
        try:
            _recover(real_path(folder), tell)
        except OSError as error:
            raise input_error(
                error.filename2 or error.filename or folder,
                "was left half written by a run that was interrupted, and cannot be put back "
                f"({error.strerror}). Close the program that has it open, and try again.",
            ) from None


def _recover(folder: Path, tell: Tell) -> None:
    while has_journal(folder):
        first = read_journal(folder)
        folders = [folder, *filter(has_journal, first.folders)]
        with locked(folders):
            if not has_journal(folder) or read_journal(folder) != first:
                continue
            found = journals_of(folders, first.key)
            if is_finished := any(each.is_finished for each in found):
                for each in found:
                    each.mark_finished()
            # A folder that was moved or copied since must leave the others to their own journals.
            journals = [each for each in found if each.folder == folder or folder in each.folders]
            lost = {*first.folders} - {each.folder for each in found}
            is_in_doubt = lost and not is_finished and any(x.has_replaced for x in journals)
            notes = settle(journals)
        written = [each.folder for each in journals if each.entries] or [folder]
        also = f" and in {listed(map(str, written[1:]))}" * bool(written[1:])
        told = f"an earlier run was interrupted while it wrote here{also}."
        outcome = (
            "All of its files had been written, and they are kept."
            if is_finished
            else "Its changes have been undone, so run it again if you still want them."
        )
        if is_in_doubt:
            outcome += (
                f" It also wrote in {listed(map(str, sorted(lost)))}, which has since been moved, "
                "deleted or settled by itself, and may still have its part of them."
            )
        for note in (Fault(Place(str(written[0])), f"{told} {outcome}"), *notes):
            tell(note)


def read_between_writes(
    folder: Path, read: Callable[[], Mapping[Path, bytes]]
) -> Mapping[Path, bytes]:
    """Reads until it has the folder's files as they were at one moment, with no write under way."""
    contents = read()
    while True:
        recover([folder])
        if (again := read()) == contents:
            return contents
        contents = again
