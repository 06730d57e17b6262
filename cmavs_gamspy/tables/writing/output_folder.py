"""Writes a folder's files, all or none, and never leaves an older run's looking current."""

import shutil
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from pathlib import Path

from ...domain.errors import Fault, InputError, Place
from ...domain.written import WrittenFiles
from .atomic_write import cannot_write, write_files

OLDER = "older-run"


def write_folder(
    files: Mapping[str, bytes], folder: Path, usual: Iterable[str] = (), edited: bool = False
) -> WrittenFiles:
    """An older run's files, among `usual`, are set aside if this one does not replace them all;
    or, for files that may have been `edited` by hand, if it changes any.

    If `folder` cannot be written, the files go to a new folder, which the error names.
    """
    try:
        aside = _set_aside(folder, files, list(usual), edited)
        write_files({folder / name: data for name, data in files.items()})
    except InputError as error:
        raise InputError([*error.faults, *_rescue(files, folder)]) from None
    return WrittenFiles(folder, tuple(folder / name for name in files), aside)


def _set_aside(
    folder: Path, files: Mapping[str, bytes], usual: Sequence[str], edited: bool
) -> Path | None:
    try:
        older = {name: (folder / name).read_bytes() for name in usual if (folder / name).exists()}
        if older.items() <= files.items() if edited else older.keys() <= files.keys():
            return None
        aside = folder / OLDER
        names = (aside.with_name(f"{OLDER}-{number}") for number in count(2))
        while aside.exists() and (edited or _holds_more_than(aside, usual)):
            aside = next(names)
        write_files({aside / name: data for name, data in older.items()})
        for name in older:
            if name not in files:
                (folder / name).unlink()
    except OSError as error:
        raise cannot_write(Path(error.filename or folder), error) from None
    return aside


def _holds_more_than(folder: Path, names: Sequence[str]) -> bool:
    """Such a folder may be the only copy of somebody's edits."""
    files = (path for path in folder.rglob("*") if path.is_file())
    return any(path.relative_to(folder).as_posix() not in names for path in files)


def _rescue(files: Mapping[str, bytes], folder: Path) -> list[Fault]:
    for parent in (folder.absolute().parent, None, Path.home()):
        try:
            spare = Path(tempfile.mkdtemp(prefix=f"{folder.name[:40]}-saved-", dir=parent))
        except OSError:
            continue
        try:
            write_files({spare / name: data for name, data in files.items()})
        except InputError:
            shutil.rmtree(spare, ignore_errors=True)
        else:
            return [Fault(Place(str(spare)), "holds this run's files instead, so nothing is lost.")]
    return []
