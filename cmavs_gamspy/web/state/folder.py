"""The workbench's folder: what it holds, and the check that nothing outside it is touched."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import count
from pathlib import Path, PurePath

from ...cases.find_tables import open_source
from ...domain.errors import Fault, InputError, input_error
from ...tables.parse_context import quoted
from ...tables.schema import MOST_BYTES
from ...tables.writing.destinations import DATABASE_FILES, is_workbook_name
from ...tables.writing.older_runs import OLDER
from ...tables.writing.recovery import recover
from ...tables.writing.writer import Edit, write
from .reading import workbench_context

RUNS, UPLOADS, MAPPINGS = OWN_FOLDERS = "runs", "uploads", "mappings"
WHAT_IFS = "what-ifs"
# A what-if is a case among the runs of its real case, and has its own runs beside it.
WHAT_IF = re.compile(rf"{RUNS}/(?:(?P<real>.+)/)?{WHAT_IFS}/(?P<name>[^/]+)/case(\.xlsx)?")
LARGEST_UPLOAD = MOST_BYTES
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
DEEPEST = 2
LONGEST_NAME = 80
# What Windows refuses in a name.
UNFIT = re.compile(
    r'[\x00-\x1f<>:"/\\|?*]|^[. ]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)', re.I
)


def runs_home(case: str) -> Path:
    return Path(case).parent if WHAT_IF.fullmatch(case) else Path(RUNS, case)


def real_case(case: str) -> str:
    """The case that this what-if was made from. Any other case is its own."""
    return (found["real"] or ".") if (found := WHAT_IF.fullmatch(case)) else case


def what_if_name(case: str) -> str:
    """Empty for a real case."""
    return found["name"] if (found := WHAT_IF.fullmatch(case)) else ""


def checked_name(name: str) -> str:
    if not (name := name.strip()) or len(name) > LONGEST_NAME or UNFIT.search(name):
        raise input_error(
            "Name",
            f"{quoted(name)} cannot name a folder. Use up to {LONGEST_NAME} letters, digits, "
            "spaces and dashes, with no full stop at either end.",
        )
    return name


def unused(path: Path) -> Path:
    """With a number added to its name, if that is taken."""
    stem, suffix = (path.stem, path.suffix) if path.is_file() else (path.name, "")
    names = (path.with_name(f"{stem} {n}{suffix}") if n > 1 else path for n in count(1))
    return next(each for each in names if not each.exists())


def is_case(path: Path) -> bool:
    if path.is_dir():
        return any(path.glob("[Cc]ase.[Yy]*"))
    with suppress(OSError):
        seen = path.stat()
        return is_workbook_name(path) and _is_case_workbook(path, seen.st_mtime_ns, seen.st_size)
    return False


@lru_cache(maxsize=1000)
def _is_case_workbook(path: Path, modified: int, size: int) -> bool:
    """Opening a workbook is slow, so it is done again only once the file has changed."""
    with suppress(InputError):
        return bool(open_source(path, workbench_context()))
    return False


class WorkFolder:
    """Things in it go by their paths from its top, with forward slashes."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def path(self, name: str | PurePath, within: str = "*") -> Path:
        """Neither it, nor what matches `within` it, may lead out of the folder."""
        path = self.root / name
        for each in (path, *(path.glob(within) if self._holds(path) and path.is_dir() else ())):
            if not self._holds(each) and (each == path or not each.is_dir() or "**" in within):
                told = "lies outside the workbench's folder. Copy it into the folder."
                raise input_error(quoted(name if each == path else self.name(each)), told)
        return path

    def _holds(self, path: Path) -> bool:
        with suppress(OSError, ValueError, RuntimeError):
            inside = path.is_relative_to(self.root) and ".." not in path.parts
            return inside and path.resolve().is_relative_to(self.root)
        return False

    def name(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def recover(self) -> list[str]:
        """Settles the writes that were killed, and says what became of each."""
        notes: list[Fault] = []
        runs = filter(self._holds, (self.root / RUNS).glob("**/"))
        recover([*self._walk(self.root), *runs], notes.append)
        return [*map(str, notes)]

    def cases(self) -> list[str]:
        found = (path for path in self._walk(self.root) if path.parent.name != UPLOADS)
        return [self.name(path) for path in found if is_case(path)]

    def databases(self) -> list[str]:
        found = self._walk(self.root)
        return [self.name(p) for p in found if any((p / n).is_file() for n in DATABASE_FILES)]

    def files(self, suffixes: tuple[str, ...] = TABLE_SUFFIXES) -> list[str]:
        """Those that are no part of a case or a database."""
        taken = {*self.cases(), *self.databases()}
        return [
            self.name(path)
            for path in self._walk(self.root)
            if path.suffix.lower() in suffixes
            and path.name != "README.txt"
            and path.is_file()
            and taken.isdisjoint((self.name(path), self.name(path.parent)))
        ]

    def _walk(self, path: Path, depth: int = 0) -> Iterator[Path]:
        yield path
        with suppress(OSError):
            for each in sorted(path.iterdir()) if depth < DEEPEST and path.is_dir() else ():
                if not each.name.startswith((".", "~", OLDER)) and each != self.root / RUNS:
                    yield from self._walk(each, depth + 1) if self._holds(each) else ()

    def unused(self, name: str, within: str | PurePath = "") -> Path:
        """For a new case or database: this name, or else one with a number added."""
        name = checked_name(f"{name} case" if name.casefold() in OWN_FOLDERS else name)
        names = (f"{name[: LONGEST_NAME - 5].strip()} {n}" if n > 1 else name for n in count(1))
        return self.path(next(x for x in (Path(within, n) for n in names) if not self._is_taken(x)))

    def free(self, name: str, within: str | PurePath = "") -> Path:
        """For a new case or database of just this name."""
        if not name.strip():
            raise input_error("Name", "Give it a name.")
        if Path(name := checked_name(name)).suffix.lower() == ".xlsx" or name.startswith(
            ("~", OLDER)
        ):
            raise input_error("Name", f"{quoted(name)} cannot name a folder here. Give another.")
        if self._is_taken(Path(within, name)):
            raise input_error("Name", f"{quoted(name)} is taken. Give another.")
        return self.path(Path(within, name))

    def _is_taken(self, name: Path) -> bool:
        """Also by plans whose case is gone, which a new case must not take for its own."""
        homes = (self.root, self.root / RUNS)
        found = (home / f"{name}{suffix}" for home in homes for suffix in ("", ".xlsx"))
        return str(name).casefold() in OWN_FOLDERS or any(map(os.path.lexists, found))

    def keep(self, folder: str, name: str, data: bytes) -> str:
        """Under a name like the one given, and never over a file that holds anything else."""
        stem, dot, suffix = UNFIT.sub("_", re.split(r"[/\\]", name)[-1]).rpartition(".")
        path = self.path(Path(folder, f"{stem[:60]}{dot}{suffix[:60]}" or "file"))
        if not path.is_file() or path.read_bytes() != data:
            path = self.path(unused(path))
            write(Edit(path.parent, {path: data}))
        return self.name(path)
