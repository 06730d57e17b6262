"""Replaces a set of files, all or none, even if the process is killed.

Each folder first gets a journal that lists its files. Their new and old contents are stored beside
them under hidden names, and the new ones are renamed into place. Renaming a journal then marks the
write as finished. Until one of its journals has that mark, a write can be undone.
"""

import errno
import json
import os
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from itertools import count
from pathlib import Path
from secrets import token_hex

from ...domain.errors import Fault, InputError, Place, input_error
from .held_files import content_of, patiently, writing_to
from .locks import real_path

UNFINISHED, FINISHED = JOURNALS = ".cmavs-writing", ".cmavs-finished"


def digest(data: bytes | None) -> str | None:
    return None if data is None else sha256(data).hexdigest()


def changed_error(path: Path) -> InputError:
    return input_error(
        path,
        "was changed by another program after cmavs read it, so this change was not saved. "
        "Look at it as it is now, and try again.",
    )


@dataclass(frozen=True)
class Replacement:
    """None is for no file. The new file has the date and permissions of any `original`."""

    path: Path
    old: bytes | None
    new: bytes | None
    original: Path | None = None


@dataclass(frozen=True)
class Entry:
    """A file in a journal, with the digests of its contents. `tag` names its hidden copies."""

    path: Path
    old: str | None
    new: str | None
    tag: str

    @property
    def old_copy(self) -> Path:
        return self.path.with_name(f".cmavs-{self.tag}.old")

    @property
    def new_copy(self) -> Path:
        return self.path.with_name(f".cmavs-{self.tag}.new")


@dataclass(frozen=True)
class Journal:
    """One folder's part in a write. `key` is the same in the journals of all its `folders`."""

    folder: Path
    key: str
    folders: Sequence[Path]
    entries: Sequence[Entry]

    @property
    def is_finished(self) -> bool:
        return (self.folder / FINISHED).exists()

    @property
    def has_replaced(self) -> bool:
        return any(digest(content_of(each.path)) == each.new for each in self.entries)

    def save(self) -> None:
        """Paths are relative, so that the folder can be moved or copied."""
        files = [
            [each.path.relative_to(self.folder).as_posix(), each.old, each.new, each.tag]
            for each in self.entries
        ]
        folders = [_seen_from(self.folder, other) for other in self.folders]
        text = json.dumps({"key": self.key, "folders": folders, "files": files})
        _store(self.folder / UNFINISHED, text.encode())
        _flush_folder(self.folder)

    def mark_finished(self) -> None:
        if not self.is_finished:
            patiently(partial((self.folder / UNFINISHED).replace, self.folder / FINISHED))

    def close(self) -> None:
        """Deletes the hidden copies, the subfolders that are left empty, and then itself."""
        for entry in self.entries:
            for copy in (entry.new_copy, entry.old_copy):
                with suppress(OSError):
                    _delete(copy)
        for entry in self.entries:
            with suppress(OSError):
                for parent in entry.path.relative_to(self.folder).parents[:-1]:
                    (self.folder / parent).rmdir()
        for name in JOURNALS:
            _delete(self.folder / name)


def has_journal(folder: Path) -> bool:
    return any(os.path.isfile(folder / name) for name in JOURNALS)  # noqa: PTH113


def read_journal(folder: Path) -> Journal:
    """One that was cut short has no entries, as no file is touched before it is whole."""
    data = content_of(folder / UNFINISHED) or content_of(folder / FINISHED) or b""
    with suppress(ValueError, TypeError, KeyError):
        told = json.loads(data)
        entries = [Entry(folder / name, *rest) for name, *rest in told["files"]]
        # A journal that came with somebody's folder must not reach outside it.
        if all(_is_within(x.old_copy, folder) and ".." not in x.path.parts for x in entries):
            others = [real_path(folder / each) for each in told["folders"]]
            return Journal(folder, told["key"], others, entries)
    return Journal(folder, "", (), ())


def _is_within(path: Path, folder: Path) -> bool:
    return real_path(path.parent).is_relative_to(folder)


def replace_all(replacements: Mapping[Path, Sequence[Replacement]]) -> None:
    """The `replacements` are by the real path of a folder that holds them, and that is locked."""
    key, numbers = token_hex(4), count()
    work: list[tuple[Entry, Replacement]] = []
    journals = []
    for folder, wanted in replacements.items():
        entries = [
            Entry(place_of(x.path), digest(x.old), digest(x.new), f"{key}-{next(numbers)}")
            for x in wanted
        ]
        work += zip(entries, wanted, strict=True)
        journals.append(Journal(folder, key, list(replacements), entries))
    for _, each in work:
        with writing_to(each.path):
            _probe(each.path)
    try:
        for journal in journals:
            with writing_to(journal.folder):
                journal.save()
        for step in (_stage, _put_in_place):
            for entry, each in work:
                with writing_to(each.path):
                    step(entry, each)
        for folder in {entry.path.parent for entry, _ in work}:
            _flush_folder(folder)
        with writing_to(journals[0].folder):
            journals[0].mark_finished()
    except BaseException as error:
        _give_up(journals, error)
        raise
    # All is written. If the tidying fails, the next run does it.
    with suppress(OSError):
        settle(journals)


def place_of(path: Path) -> Path:
    return real_path(path.parent) / path.name


def _give_up(journals: Sequence[Journal], cause: BaseException) -> None:
    try:
        settle(journals)
    except OSError as error:
        told = (
            "cannot be put back as it was, so its folder is half written. "
            "Close the program that has it open. The next cmavs command puts the folder back."
        )
        faults = cause.faults if isinstance(cause, InputError) else ()
        place = Place(str(error.filename2 or error.filename or journals[0].folder))
        raise InputError([*faults, Fault(place, told)]) from None


def settle(journals: Sequence[Journal]) -> list[Fault]:
    """Finishes or undoes one write. Gives a note for each file that could not be put back."""
    notes = []
    is_finished = any(each.is_finished for each in journals)
    for journal in journals:
        if is_finished:
            journal.mark_finished()
        else:
            notes += [note for entry in reversed(journal.entries) for note in _undo(entry)]
    for journal in journals:
        journal.close()
    return notes


def _undo(entry: Entry) -> Iterator[Fault]:
    if entry.new_copy.exists() or (now := digest(content_of(entry.path))) == entry.old:
        return
    has_old = entry.old is not None and digest(content_of(entry.old_copy)) == entry.old
    place = Place(str(entry.path))
    if now != entry.new:
        told = "was edited since, so it is left as it is and may not match the other files."
        if entry.old is None:
            yield Fault(place, told)
        elif has_old:
            names = (f"{entry.path}.{n}.bak" if n > 1 else f"{entry.path}.bak" for n in count(1))
            spare = next(path for path in map(Path, names) if not path.exists())
            patiently(partial(entry.old_copy.replace, spare))
            yield Fault(place, f"{told} Compare it with {spare.name}, which has it as it was.")
    elif has_old:
        patiently(partial(entry.old_copy.replace, entry.path))
    elif entry.old is None:
        _delete(entry.path)
    else:
        yield Fault(place, "cannot be put back, because its hidden copy is gone. Check it.")


def _probe(path: Path) -> None:
    """Fails before anything is touched, if the file is read-only or Excel has it open."""
    if path.is_dir():
        raise IsADirectoryError(errno.EISDIR, "")
    if path.exists():
        if not path.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
            raise PermissionError(errno.EACCES, "")
        patiently(lambda: path.open("r+b").close())


def _stage(entry: Entry, wanted: Replacement) -> None:
    if wanted.new is not None:
        entry.path.parent.mkdir(parents=True, exist_ok=True)
        _store(entry.new_copy, wanted.new)
        # Some drives keep no permissions.
        with suppress(OSError):
            if wanted.original:
                _copy_date(wanted.original, entry.new_copy)
            shutil.copymode(wanted.original or entry.path, entry.new_copy)
            entry.new_copy.chmod(entry.new_copy.stat().st_mode | stat.S_IWUSR)
    if wanted.old is not None:
        _store(entry.old_copy, wanted.old)
        with suppress(OSError):
            _copy_date(entry.path, entry.old_copy)
            shutil.copymode(entry.path, entry.old_copy)


def _copy_date(source: Path, target: Path) -> None:
    found = source.stat()
    os.utime(target, ns=(found.st_atime_ns, found.st_mtime_ns))


def _put_in_place(entry: Entry, wanted: Replacement) -> None:
    def attempt() -> None:
        # The program that we waited for may have been saving the file.
        if content_of(entry.path) != wanted.old:
            raise changed_error(wanted.path)
        if wanted.new is None:
            entry.path.unlink()
        else:
            entry.new_copy.replace(entry.path)

    patiently(attempt)


def _store(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _delete(path: Path) -> None:
    if os.path.lexists(path):
        patiently(partial(path.unlink, missing_ok=True))


def _flush_folder(folder: Path) -> None:
    """Makes new names outlast a power cut. Windows has no such call."""
    if sys.platform != "win32":
        with suppress(OSError):
            handle = os.open(folder, os.O_RDONLY)
            try:
                os.fsync(handle)
            finally:
                os.close(handle)


def _seen_from(folder: Path, other: Path) -> str:
    """Windows has no relative path from one drive to another."""
    is_near = folder.anchor == other.anchor
    return (Path(os.path.relpath(other, folder)) if is_near else other).as_posix()


def journals_of(folders: Iterable[Path], key: str) -> list[Journal]:
    found = (read_journal(each) for each in dict.fromkeys(folders) if has_journal(each))
    return [each for each in found if each.key == key]
