"""Makes writers take turns in a folder. The system frees the lock of a process that is killed."""

import os
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ...domain.errors import input_error
from .held_files import writing_to

LOCK = ".cmavs-lock"
WAIT_SECONDS = 30


class _Held(threading.local):
    def __init__(self) -> None:
        self.folders: set[Path] = set()


_held = _Held()


@contextmanager
def locked(folders: Iterable[Path]) -> Iterator[None]:
    """Makes the folders if need be. A thread may lock a folder that it holds already."""
    with ExitStack() as stack:
        # All writers lock in the same order, so that two do not wait for each other.
        for real, folder in sorted({real_path(each): each for each in folders}.items()):
            if real not in _held.folders:
                stack.enter_context(_locked(real, folder))
        yield


def real_path(path: Path) -> Path:
    """Unlike `Path.resolve`, this does not raise for a loop of links."""
    return Path(os.path.realpath(path))


@contextmanager
def _locked(real: Path, shown: Path) -> Iterator[None]:
    from filelock import FileLock, Timeout

    lock = FileLock(real / LOCK, timeout=WAIT_SECONDS)
    with writing_to(shown):
        real.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire()
        except Timeout:
            told = "is being changed by another cmavs command or workbench. Try again."
            raise input_error(shown, told) from None
    _held.folders.add(real)
    try:
        yield
    finally:
        _held.folders.remove(real)
        # The library deletes the file on Windows. Elsewhere, that is safe only while it is held.
        if sys.platform != "win32":
            with suppress(OSError):
                (real / LOCK).unlink()
        lock.release()
