"""Writes files so that a failure or a kill never leaves half of one."""

import errno
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from time import time

from ...domain.errors import InputError, input_error

TEMPORARY = re.compile(r"\..+\.([1-9]\d{0,8})\.tmp")
LONGEST_WRITE_SECONDS = 30


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Writes all under temporary names first, so that a full disk changes nothing."""
    staged: dict[Path, Path] = {}
    path = Path()
    for folder in {each.parent for each in contents}:
        remove_leftovers(folder)
    try:
        for path, data in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            _probe(path)
            staged[path] = path.with_name(f".{path.name}.{os.getpid()}.tmp")
            with staged[path].open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        for path, temporary in staged.items():
            temporary.replace(path)
    except OSError as error:
        raise cannot_write(path, error) from None
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink()


def remove_leftovers(folder: Path) -> None:
    """The temporary files of runs that were killed."""
    with suppress(OSError):
        for path in folder.glob(".*.tmp"):
            with suppress(OSError):
                if (found := TEMPORARY.fullmatch(path.name)) and not _in_use(path, int(found[1])):
                    path.unlink()


def _in_use(path: Path, process: int) -> bool:
    if os.name == "nt":
        # There, a signal to see whether a process lives would end it.
        return time() - path.stat().st_mtime < LONGEST_WRITE_SECONDS
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return False
    return True


def _probe(path: Path) -> None:
    """Fails now, before any file is replaced, if Excel or Project holds this one open."""
    if path.exists():
        path.open("r+b").close()


def cannot_write(path: Path, error: OSError) -> InputError:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        fix = "the disk is full. Free some space, or write somewhere else."
    elif isinstance(error, PermissionError) or error.errno == errno.EROFS:
        fix = (
            "it is open in another program, or it or its folder is read-only. "
            "Close it in Excel or Project, or write somewhere else."
        )
    elif isinstance(error, FileExistsError | NotADirectoryError):
        fix = "a file stands where its folder should be. Name another folder."
    else:
        fix = f"{error.strerror or error}. Write somewhere else."
    return input_error(path, f"cannot be written: {fix}")


def refuse_to_overwrite(inputs: Iterable[Path], outputs: Iterable[Path]) -> None:
    existing = [path for path in outputs if path.exists()]
    for source in inputs:
        if source.exists() and any(source.samefile(path) for path in existing):
            raise input_error(
                source, "is an input, and would be overwritten. Write somewhere else."
            )


def refuse_inside(output: Path, folder: Path) -> None:
    if output.resolve().is_relative_to(folder.resolve()):
        raise input_error(output, f"lies inside {folder}, which is an input. Write somewhere else.")


def is_workbook_name(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"
