"""The folder's job databases: reading and changing one, choosing one, and starting one."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from weakref import WeakKeyDictionary

from ....database.reader import Database, read_database, yaml_files
from ....database.transaction import NEW_FILE, Transaction, open_transaction
from ....domain.errors import InputError, input_error
from ....tables.writing.writer import Edit, write
from ..folder import RUNS, WorkFolder
from ..history import History, put_contents
from ..reading import workbench_context

HOME = Path(RUNS, ".databases")
CHOSEN = HOME / "chosen.txt"
_opened: WeakKeyDictionary[WorkFolder, dict[str, "OpenDatabase"]] = WeakKeyDictionary()


class OpenDatabase:
    """It need not exist yet. Its files are parsed again only when they have changed."""

    def __init__(self, folder: WorkFolder, name: str) -> None:
        self._folder, self.name = folder, name
        self.history = History(self.files, folder, HOME / name)
        self._known: Database | None = None

    @property
    def path(self) -> Path:
        return self._folder.path(self.name, "**/*")

    def files(self) -> list[Path]:
        path = self.path
        return [*yaml_files(path), *path.glob("*.csv"), *path.glob("*.json")]

    def stamp(self) -> object:
        """Differs once a file has changed."""
        return [(path, path.stat().st_mtime_ns) for path in self.files()]

    def read(self) -> Database:
        self._known = read_database(self.path, workbench_context(), known=self._known)
        return self._known

    @contextmanager
    def changing(self, label: str) -> Iterator[Transaction]:
        """What is saved meanwhile is one step for Undo."""
        with (
            self.history.step(label),
            open_transaction(self.path, workbench_context(), known=self.read()) as transaction,
        ):
            yield transaction

    def save(
        self, transaction: Transaction, after: Database, files: Mapping[Path, bytes], *others: Edit
    ) -> None:
        """`after` is the database as the files make it. The `others` are written with them."""
        write(*others, transaction.as_edit(files))
        self._known = after


def open_database(folder: WorkFolder, name: str) -> OpenDatabase:
    """Every tab gets the same one."""
    return _opened.setdefault(folder, {}).setdefault(name, OpenDatabase(folder, name))


def chosen_database(folder: WorkFolder, names: list[str], wanted: str = "") -> str:
    """The one that is `wanted`, or else the one last chosen. Empty if there is none."""
    last = ""
    with suppress(OSError, ValueError, InputError):
        last = folder.path(CHOSEN).read_text("utf-8")
    if wanted in names and wanted != last:
        # Remembering the choice is only a convenience.
        with suppress(OSError, InputError):
            folder.path(HOME).mkdir(parents=True, exist_ok=True)
            folder.path(CHOSEN).write_text(wanted, "utf-8")
    return next((name for name in (wanted, last, *names) if name in names), "")


def start_database(folder: WorkFolder, name: str) -> str:
    """Makes an empty one, and returns its name."""
    path = folder.free(name)
    if "." in folder.databases():
        told = "is a database itself, and cannot hold another. Open the folder above it."
        raise input_error("The workbench's folder", told)
    put_contents({path / "database.yaml": NEW_FILE.encode()}, {})
    return folder.name(path)
