"""Decides which files a new result may replace, and where the others are kept.

A hidden record in the folder has a digest of each result file as cmavs wrote it.
"""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import count
from pathlib import Path

from .held_files import content_of
from .journal import Replacement, digest
from .locks import real_path

OLDER = "older-run"
RECORD = ".cmavs-record"
_named: ContextVar[tuple[Path, ...]] = ContextVar("named", default=())


@contextmanager
def in_use(paths: Iterable[Path]) -> Iterator[None]:
    """Meanwhile, no copy that holds one of these makes way for another."""
    token = _named.set((*_named.get(), *paths))
    try:
        yield
    finally:
        _named.reset(token)


class Keep(Enum):
    """Which of the older files are set aside."""

    # Those that are not as cmavs wrote them.
    EDITED = auto()
    # All of them. If none was edited, the copy makes way for the next such copy.
    LAST = auto()
    # All of them, for good.
    ALL = auto()


@dataclass
class Record:
    """The digests are by name. Those in an older run's folder are of copies that may make way."""

    folder: Path
    digests: dict[str, str | None] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._on_file = content_of(self.folder / RECORD)
        # Without its record, no file counts as ours, so nothing is lost.
        with suppress(ValueError, TypeError, KeyError):
            self.digests = dict(json.loads(self._on_file or b"")["files"])

    def is_ours(self, name: str, data: bytes | None) -> bool:
        return self.digests.get(name) == digest(data)

    def note(self, files: Mapping[str, bytes | None]) -> None:
        self.digests |= {name: digest(data) for name, data in files.items()}

    def replacement(self) -> Replacement:
        files = {name: each for name, each in sorted(self.digests.items()) if each}
        data = json.dumps({"format": 1, "files": files}, indent=1).encode() if files else None
        return Replacement(self.folder / RECORD, self._on_file, data)

    def spare_copy(
        self, names: Collection[str], taken: Collection[Path]
    ) -> tuple[Path, dict[str, bytes | None]] | None:
        """An older run's folder that holds only such files as cmavs put there, and its files."""
        noted = {name.partition("/")[0] for name in self.digests if name.startswith(OLDER)}
        for aside in (self.folder / name for name in sorted(noted) if "\\" not in name):
            paths = (path for path in aside.rglob("*") if not path.is_dir())
            found = {path.relative_to(aside).as_posix(): content_of(path) for path in paths}
            is_unedited = all(self.is_ours(f"{aside.name}/{n}", x) for n, x in found.items())
            is_free = not (aside.is_symlink() or aside.is_file() or aside in taken)
            is_read = any(real_path(x).is_relative_to(real_path(aside)) for x in _named.get())
            if is_free and not is_read and is_unedited and found.keys() <= {*names}:
                return aside, found
        return None

    def forget(self, aside: Path) -> None:
        kept = (name for name in self.digests if not name.startswith(f"{aside.name}/"))
        self.digests = {name: self.digests[name] for name in kept}


def unused_aside(folder: Path, taken: Collection[Path]) -> Path:
    paths = (folder / (f"{OLDER}-{number}" if number > 1 else OLDER) for number in count(1))
    return next(path for path in paths if not (path.exists() or path.is_symlink() or path in taken))


def copies(
    folder: Path, aside: Path, files: Mapping[str, bytes], there: Mapping[str, bytes | None]
) -> Iterator[Replacement]:
    """Makes `aside`, which has the files `there`, hold these `files` of the folder."""
    for name in {**there, **files}:
        yield Replacement(aside / name, there.get(name), files.get(name), folder / name)
