"""Undo and redo, as the contents of files before and after each step."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from threading import RLock

from ...tables.writing.writer import Contents, Edit, contents_of, write
from .folder import WorkFolder

MOST_STEPS = 100


def put_contents(contents: Contents, seen: Contents) -> None:
    """Writes all of them or none, and only if every file is still as it was `seen`."""
    if contents:
        write(Edit(min((path.parent for path in contents), key=lambda x: x.parts), contents, seen))


@dataclass(frozen=True)
class Change:
    label: str
    before: Contents
    after: Contents


class History:
    def __init__(self, files: Callable[[], Iterable[Path]], folder: WorkFolder, home: Path) -> None:
        """`home` is where the steps are kept, from the top of the folder."""
        self._files, self._folder, self._home = files, folder, home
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
                put_contents(self.done[-1].before, self.done[-1].after)
                self.undone.append(self.done.pop())

    def redo(self) -> None:
        with self._lock:
            if self.undone:
                put_contents(self.undone[-1].after, self.undone[-1].before)
                self.done.append(self.undone.pop())
