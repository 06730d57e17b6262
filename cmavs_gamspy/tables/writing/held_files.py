"""Waits for a file that another program holds, and says why one cannot be written."""

import errno
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from time import monotonic, sleep
from typing import TypeVar

from ...domain.errors import Fault, InputError, Place

Returned = TypeVar("Returned")
# A virus scanner or OneDrive lets go of a file within seconds. Excel does not.
PATIENCE_SECONDS = 6.0
RETRY_SECONDS = 0.1


class UnwritableError(InputError):
    """The place cannot be written to, though another might be."""


def patiently(action: Callable[[], Returned]) -> Returned:
    """Tries again for a while, because Windows denies access to a file that is open elsewhere."""
    deadline = monotonic() + PATIENCE_SECONDS
    while True:
        try:
            return action()
        except PermissionError:
            if monotonic() >= deadline:
                raise
            sleep(RETRY_SECONDS)


def content_of(path: Path) -> bytes | None:
    """None if there is no such file."""
    try:
        return patiently(path.read_bytes) if path.is_file() else None
    except FileNotFoundError:
        return None


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    """Turns the system's errors into one that names `path` and the fix."""
    try:
        yield
    except OSError as error:
        told = f"cannot be written: {_cause_and_fix(error)}"
        raise UnwritableError([Fault(Place(str(path)), told)]) from None


def _cause_and_fix(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full. Free some space, or write somewhere else."
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return (
            "it is open in another program, or it or its folder is read-only. "
            "Close it in Excel or Project, or write somewhere else."
        )
    if isinstance(error, FileExistsError | NotADirectoryError):
        return "a file stands where its folder should be. Name another folder."
    if isinstance(error, IsADirectoryError):
        return "a folder has that name. Rename it, or write somewhere else."
    return f"{error.strerror or error}. Write somewhere else."
