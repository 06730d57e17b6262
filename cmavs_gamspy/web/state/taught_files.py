"""What a close-out did to a database and a history, so that closing again can start afresh.

Otherwise an estimate or a date that rested on a withdrawn report would stay.
"""

import io
import json
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from ...tables.writing.journal import digest
from ...tables.writing.writer import Contents, Edit, contents_of
from .database.open_database import open_database
from .folder import WorkFolder
from .typed_table import typed_contents

# In the archive, beside the files as they were: the digest of each file as it was left.
INDEX = "left.json"


@dataclass(frozen=True)
class TaughtFiles:
    """`now` has the database's files and the histories. `before` has those to be taken as they
    were before the last close-out. `is_whole` if that takes back all that it taught.

    `histories` has the chosen `history`, and the last close-out's if that was another.
    """

    folder: WorkFolder
    database: Path
    history: Path | None
    histories: Collection[Path]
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
        others = {*self.histories} - {self.history}
        index = {
            "history": name(self.history) if self.history else "",
            "left": _digests(self.folder, {x: data for x, data in left.items() if x not in others}),
            "changed": [*map(name, changed)],
        }
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(INDEX, json.dumps(index))
            for number, path in enumerate(changed):
                if (data := before.get(path)) is not None:
                    archive.writestr(str(number), data)
        return buffer.getvalue()

    def history_lines(self, edit: Edit) -> dict[str, list[str]]:
        """By the name of each history, the dates that the `edit` changes in it."""
        found = {}
        for path in self.histories:
            old = _last_done(path, self.now[path])
            new = _last_done(path, edit.files.get(path, self.now[path]))
            found[self.folder.name(path)] = [
                f"{code}: last done {old.get(code) or 'never'} → {new.get(code) or 'never'}"
                for code in old | new
                if old.get(code) != new.get(code)
            ]
        return found


@dataclass(frozen=True)
class Copies:
    """The database and each history, in `home` if it is taken as it was before."""

    files: TaughtFiles
    home: Path

    def of(self, path: Path) -> Path:
        histories, before = self.files.histories, self.files.before
        is_copied = path in before if path in histories else bool(before.keys() - histories)
        return self.home / path.relative_to(self.files.folder.root) if is_copied else path

    def as_real(self, edit: Edit) -> Edit:
        """The edit of the copies, as one that leads the real files to the same contents."""
        taught, root = self.files, self.files.folder.root
        made = edit.files.items()
        real = {
            root / x.relative_to(self.home) if x.is_relative_to(self.home) else x: data
            for x, data in made
        }
        return Edit(taught.database, {**taught.before, **real}, taught.now)


def taught_files(
    folder: WorkFolder, database: str, history: str, archive: bytes | None
) -> TaughtFiles:
    """`archive` is the last close-out's. What has been changed since is taken as it is now."""
    last, left, changed = _opened(archive)
    opened = open_database(folder, database)
    histories = {name: folder.path(name) for name in (history, last) if name}
    now = contents_of([*opened.files(), *histories.values()])
    found = _digests(folder, now)
    if history != last:
        found.pop(history, None)
    is_whole = archive is None or found == left
    back = (x for x in changed if is_whole or (x == last and found.get(last) == left.get(last)))
    before = {folder.path(name): changed[name] for name in back}
    return TaughtFiles(
        folder, opened.path, histories.get(history), [*histories.values()], now, before, is_whole
    )


def _opened(archive: bytes | None) -> tuple[str, dict[str, str], dict[str, bytes | None]]:
    """The history's name, the digests of what was left, and what the changed files were."""
    with suppress(ValueError, TypeError, KeyError, zipfile.BadZipFile, zlib.error):
        kept = zipfile.ZipFile(io.BytesIO(archive or b""))
        index, inside = json.loads(kept.read(INDEX)), kept.namelist()
        changed = {
            str(name): kept.read(str(number)) if str(number) in inside else None
            for number, name in enumerate(index["changed"])
        }
        return str(index["history"]), dict(index["left"]), changed
    return "", {}, {}


def _digests(folder: WorkFolder, contents: Contents) -> dict[str, str | None]:
    return {folder.name(path): digest(data) for path, data in contents.items() if data is not None}


def _last_done(path: Path, data: bytes | None) -> dict[str, str]:
    """A requirement that has several rows has all their dates."""
    dates = defaultdict(list)
    for row in typed_contents(path, data, "history").rows.values():
        dates[row.get("requirement", "")].append(row.get("last_done", ""))
    return {code: ", ".join(filter(None, each)) for code, each in dates.items()}
