"""Undo and redo, as the contents of files before and after each step. They outlive a restart."""

import json
import logging
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from threading import RLock

from ...domain.errors import InputError, input_error
from ...domain.phrases import listed
from ...tables.writing.held_files import content_of, patiently
from ...tables.writing.journal import digest
from ...tables.writing.writer import Contents, Edit, contents_of, write
from .folder import WorkFolder

MOST_STEPS = 100
HISTORY, INDEX = ".history", "steps.json"
# Of each file, by its name in the workbench's folder. None is for no file.
Digests = Mapping[str, str | None]


def put_contents(contents: Contents, seen: Contents) -> None:
    """Writes all of them or none, and only if every file is still as it was `seen`."""
    if contents:
        write(Edit(min((path.parent for path in contents), key=lambda x: x.parts), contents, seen))


@dataclass(frozen=True)
class Change:
    label: str
    before: Digests
    after: Digests


class History:
    """Its folder has the list of steps, and a compressed copy of each content, named by digest."""

    def __init__(self, files: Callable[[], Iterable[Path]], folder: WorkFolder, home: Path) -> None:
        """`home` is where the steps are kept, from the top of the folder."""
        self._files, self._folder, self._home = files, folder, home / HISTORY
        self._lock = RLock()
        self._index: bytes | None = None
        self._steps: tuple[list[Change], list[Change]] = [], []

    @property
    def done(self) -> list[Change]:
        return self._read()[0]

    @property
    def undone(self) -> list[Change]:
        return self._read()[1]

    @contextmanager
    def step(self, label: str, also: Iterable[Path] = ()) -> Iterator[None]:
        """Records what happens meanwhile to its files, and `also` to these."""
        with self._lock:
            old = contents_of({*self._files(), *also})
            try:
                yield
            finally:
                new = contents_of({*old, *self._files()})
                if after := {path: data for path, data in new.items() if data != old.get(path)}:
                    self._record(label, {path: old.get(path) for path in after}, after)

    def undo(self) -> str:
        """Returns a remark on what stays as it is, if anything does."""
        with self._lock:
            done, undone = self._read()
            if done:
                self._put(done[-1].label, done[-1].before, done[-1].after)
                self._store(done[:-1], [*undone, done[-1]])
        return ""

    def redo(self) -> None:
        with self._lock:
            done, undone = self._read()
            if undone:
                self._put(undone[-1].label, undone[-1].after, undone[-1].before)
                self._store([*done, undone[-1]], undone[:-1])

    def _put(self, label: str, wanted: Digests, expected: Digests) -> None:
        paths = {name: self._folder.path(name) for name in wanted}
        now = contents_of(paths.values())
        if changed := [name for name in paths if digest(now[paths[name]]) != expected.get(name)]:
            raise input_error(
                label,
                f"cannot be undone or redone, because another program has changed "
                f"{listed(changed, 3)} since. Nothing was changed.",
            )
        put_contents({paths[name]: self._copy(label, key) for name, key in wanted.items()}, now)

    def _copy(self, label: str, key: str | None) -> bytes | None:
        if key is None:
            return None
        with suppress(zlib.error):
            if digest(data := zlib.decompress(content_of(self._path(key)) or b"")) == key:
                return data
        raise input_error(label, "cannot be undone or redone, because its saved copy is damaged.")

    def _record(self, label: str, before: Contents, after: Contents) -> None:
        def kept(contents: Contents) -> Digests:
            digests = {}
            for path, data in contents.items():
                digests[self._folder.name(path)] = key = digest(data)
                if key and not self._path(key).exists():
                    self._write(key, zlib.compress(data or b"", 1))
            return digests

        try:
            self._store([*self.done, Change(label, kept(before), kept(after))][-MOST_STEPS:], [])
        except OSError as error:
            # The change itself is made, and must not be reported as having failed.
            logging.getLogger("cmavs_gamspy").warning("%s cannot be undone: %s", label, error)

    def _store(self, done: list[Change], undone: list[Change]) -> None:
        steps = {"format": 1, "done": [*map(asdict, done)], "undone": [*map(asdict, undone)]}
        self._write(INDEX, json.dumps(steps).encode())
        used = {key for x in (*done, *undone) for key in (*x.before.values(), *x.after.values())}
        for path in self._path(INDEX).parent.iterdir():
            if path.name not in used and path.name != INDEX:
                with suppress(OSError):
                    path.unlink()

    def _read(self) -> tuple[list[Change], list[Change]]:
        """Another workbench may have the folder open too. A damaged list counts as empty."""
        index = None
        with suppress(OSError, InputError):
            index = content_of(self._path(INDEX))
        if index != self._index:
            steps: tuple[list[Change], list[Change]] = [], []
            with suppress(ValueError, TypeError, KeyError):
                told = json.loads(index or b"")
                steps = [*map(_change, told["done"])], [*map(_change, told["undone"])]
            self._steps, self._index = steps, index
        return self._steps

    def _path(self, name: str) -> Path:
        return self._folder.path(self._home / name)

    def _write(self, name: str, data: bytes) -> None:
        unfinished = self._path(f"{name}.new")
        unfinished.parent.mkdir(parents=True, exist_ok=True)
        unfinished.write_bytes(data)
        patiently(lambda: unfinished.replace(self._path(name)))


def _change(told: Mapping[str, Digests]) -> Change:
    return Change(str(told["label"]), dict(told["before"]), dict(told["after"]))
