"""Undo and redo, as the contents of files before and after each step."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from threading import RLock

from ...domain.errors import input_error
from ...tables.writing.atomic_write import cannot_write, write_files

# None is for a file that is not there.
Contents = Mapping[Path, bytes | None]
MOST_STEPS = 100


def contents_of(paths: Iterable[Path]) -> dict[Path, bytes | None]:
    return {path: path.read_bytes() if path.is_file() else None for path in paths}


def put_contents(contents: Contents) -> None:
    write_files({path: data for path, data in contents.items() if data is not None})
    for path in (path for path, data in contents.items() if data is None):
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise cannot_write(path, error) from None


def require_unchanged(expected: Contents) -> None:
    for path, data in contents_of(expected).items():
        if data != expected[path]:
            raise input_error(
                path.name,
                "was changed by another program or tab, so your change was not saved. "
                "Look at it as it is now, and make your change again.",
            )


@dataclass(frozen=True)
class Change:
    label: str
    before: Contents
    after: Contents


class History:
    def __init__(self, files: Callable[[], Iterable[Path]]) -> None:
        self._files = files
        self._lock = RLock()
        self.done = deque[Change](maxlen=MOST_STEPS)
        self.undone = deque[Change]()

    @contextmanager
    def step(self, label: str) -> Iterator[None]:
        """Records what happens to the files meanwhile."""
        with self._lock:
            old = contents_of(self._files())
            try:
                yield
            finally:
                new = contents_of({*old, *self._files()})
                if after := {path: data for path, data in new.items() if data != old.get(path)}:
                    self.done.append(Change(label, {path: old.get(path) for path in after}, after))
                    self.undone.clear()

    def join(self, label: str) -> None:
        """Makes one of the last two steps, if both have this label."""
        with self._lock:
            if [each.label for each in self.done][-2:] == [label, label]:
                last, first = self.done.pop(), self.done.pop()
                before, after = {**last.before, **first.before}, {**first.after, **last.after}
                self.done.append(Change(label, before, after))

    def undo(self) -> None:
        with self._lock:
            if self.done:
                require_unchanged(self.done[-1].after)
                put_contents(self.done[-1].before)
                self.undone.append(self.done.pop())

    def redo(self) -> None:
        with self._lock:
            if self.undone:
                require_unchanged(self.undone[-1].before)
                put_contents(self.undone[-1].after)
                self.done.append(self.undone.pop())
