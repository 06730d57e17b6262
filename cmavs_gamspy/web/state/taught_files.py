"""What a close-out did to a database and a history, so that closing again can start afresh.

Otherwise an estimate or a date that rested on a withdrawn report would stay.
"""

import io
import json
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from ...tables.writing.journal import digest
from ...tables.writing.writer import Contents, Edit, contents_of
from .database.open_database import open_database
from .folder import WorkFolder

# In the archive, beside the files as they were: the digest of each file as it was left.
INDEX = "left.json"


@dataclass(frozen=True)
class TaughtFiles:
    """`now` has the database's files and the history. `before` has those to be taken as they were
    before the last close-out. `is_whole` unless the database has been changed since then.
    """

    folder: WorkFolder
    database: Path
    history: Path | None
    now: Contents
    before: Contents
    is_whole: bool

    @contextmanager
    def as_before(self) -> Iterator["Copies"]:
        with TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
            copies = Copies(self, Path(temporary))
            for path, data in {**self.now, **self.before}.items():
                if data is not None and (copy := copies.of(path)) != path:
                    copy.parent.mkdir(parents=True, exist_ok=True)
                    copy.write_bytes(data)
            yield copies

    def archive(self, edit: Edit) -> bytes:
        """What the next close-out needs to know, once the `edit` has been written."""
        before, left = {**self.now, **self.before}, {**self.now, **edit.files}
        name, buffer = self.folder.name, io.BytesIO()
        changed = [path for path in left if left[path] != before.get(path)]
        index = {
            "history": self.history and name(self.history),
            "left": {name(path): digest(data) for path, data in left.items() if data is not None},
            "changed": [*map(name, changed)],
        }
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(INDEX, json.dumps(index))
            for number, path in enumerate(changed):
                if (data := before.get(path)) is not None:
                    archive.writestr(str(number), data)
        return buffer.getvalue()


@dataclass(frozen=True)
class Copies:
    """The database and the history, each in `home` if it is taken as it was before."""

    files: TaughtFiles
    home: Path

    def of(self, path: Path) -> Path:
        history, before = self.files.history, self.files.before
        is_copied = path in before if path == history else any(each != history for each in before)
        return self.home / path.relative_to(self.files.folder.root) if is_copied else path

    def as_real(self, edit: Edit) -> Edit:
        """The edit of the copies, as one that leads the real files to the same contents."""

        def real(path: Path) -> Path:
            is_copy = path.is_relative_to(self.home)
            return self.files.folder.root / path.relative_to(self.home) if is_copy else path

        files = {**self.files.before, **{real(path): data for path, data in edit.files.items()}}
        return replace(edit, folder=self.files.database, files=files, seen=self.files.now)


def taught_files(
    folder: WorkFolder, database: str, history: str, archive: bytes | None
) -> TaughtFiles:
    """`archive` is the last close-out's. What has been changed since is taken as it is now."""
    opened, history_path = (
        open_database(folder, database),
        folder.path(history) if history else None,
    )
    now = contents_of([*opened.files(), *filter(None, [history_path])])
    before, is_whole = dict[Path, bytes | None](), archive is None
    with suppress(ValueError, TypeError, KeyError, zipfile.BadZipFile):
        kept = zipfile.ZipFile(io.BytesIO(archive or b""))
        index = json.loads(kept.read(INDEX))
        found = {folder.name(path): digest(data) for path, data in now.items() if data is not None}
        is_same_history = bool(history) and index["history"] == history
        is_same_history &= found.get(history) == index["left"].get(history)
        is_whole = found == index["left"] and (index["history"] or "") == history
        for number, name in enumerate(index["changed"]):
            if is_whole or (is_same_history and name == history):
                has_file = str(number) in kept.namelist()
                before[folder.path(name)] = kept.read(str(number)) if has_file else None
    return TaughtFiles(folder, opened.path, history_path, now, before, is_whole)
