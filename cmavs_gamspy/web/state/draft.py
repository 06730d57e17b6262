"""A case with changes that are only being tried, and are not yet in its files."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from ...cases.update_files import update_of
from ...domain.case import Case
from ...domain.cell_change import CellChange
from ...domain.digest import case_digest
from ...domain.findings.advice import Repair
from ...tables.writing.writer import Contents, Edit, contents_of, write
from ...workflows.cases.apply_repair import apply_repair
from ...workflows.cases.load_case import load_case
from ...workflows.monitor import Monitor, workbench_monitor
from .case_differences import Renames
from .case_files import NAMED_BY, CaseFiles, files_of
from .forms.case_rows import CaseRows
from .forms.changes import Changes
from .forms.extra_days import add_extra_days, extra_day_words
from .forms.line import Line
from .own_cells import OwnCells, own_cells, save_own_cells


@dataclass(frozen=True)
class CaseDraft:
    """`files` are those that differ from what was `seen`, and `edits` say in words how."""

    path: Path
    seen: Contents
    case: Case
    files: Contents = field(default_factory=dict)
    edits: tuple[str, ...] = ()

    @property
    def edit(self) -> Edit | None:
        return Edit(self._home, self.files, self.seen) if self.files else None

    @property
    def _home(self) -> Path:
        return self.path if self.path.is_dir() else self.path.parent

    def with_changes(self, words: str, *changes: CellChange) -> "CaseDraft":
        return self.with_fix(words, Repair(changes=changes))

    def with_fix(self, words: str, fix: Repair) -> "CaseDraft":
        fix = replace(fix, found_for=case_digest(self.case))
        return self._changed([words], lambda x: apply_repair(x, fix, monitor=workbench_monitor()))

    def becoming(self, case: Case, words: Iterable[str]) -> "CaseDraft":
        """Only the cells that differ are changed, where the files' layout allows that."""
        return self._changed(words, lambda copy: write(update_of(copy, self.case, case).edit))

    def with_files(self, files: Contents, words: Iterable[str]) -> "CaseDraft":
        """They are known by their names alone. None deletes a file."""

        def put(copy: Path) -> None:
            home = copy if copy.is_dir() else copy.parent
            for path, data in files.items():
                if data is None:
                    (home / path.name).unlink(missing_ok=True)
                else:
                    (home / path.name).write_bytes(data)

        return self._changed(words, put)

    @property
    def contents(self) -> dict[Path, bytes]:
        """All the files that the case would have."""
        return {x: data for x, data in {**self.seen, **self.files}.items() if data is not None}

    def with_weekdays_of(self, dates: Collection[date]) -> "CaseDraft | None":
        """The case gains those weekdays, with every shop closed. None if a formula forbids it."""

        def widen(copy: Path) -> None:
            changes = Changes(CaseRows(CaseFiles(copy)))
            add_extra_days(changes, Line({"shop": ""}), dates)
            if not changes.errors:
                changes.rows.files.save(changes.edits, settings=changes.settings)

        words = extra_day_words(CaseRows(CaseFiles(self.path)), dates, "This")
        wider = self._changed(words, widen)
        return None if wider.files == self.files else wider

    def with_renames(self, renames: Renames) -> "CaseDraft":
        """Each row keeps its place and the planner's own cells. A code that is taken is left."""
        words: list[str] = []

        def rename(copy: Path) -> None:
            for table, pairs in renames.items():
                files, column = CaseFiles(copy), NAMED_BY[table][0]
                typed, edits = files.table(table), {}
                for old, new in pairs.items():
                    for line in (
                        () if typed.lines_with(column, new) else typed.lines_with(column, old)
                    ):
                        edits[line] = {column: new}
                        words.append(f"{column.capitalize()} {old}: code {old} → {new}")
                files.edit(table, edits)

        return self._changed(words, rename) if any(renames.values()) else self

    def own_cells(self) -> OwnCells:
        with self._copy() as copy:
            return own_cells(CaseFiles(copy))

    def with_own_cells(self, cells: OwnCells) -> "CaseDraft":
        words: list[str] = []
        if not cells:
            return self
        return self._changed(words, lambda x: words.extend(save_own_cells(CaseFiles(x), cells)))

    @contextmanager
    def _copy(self) -> Iterator[Path]:
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            for path, data in self.contents.items():
                Path(folder, path.name).write_bytes(data)
            yield Path(folder) if self.path.is_dir() else Path(folder, self.path.name)

    def _changed(self, words: Iterable[str], change: Callable[[Path], object]) -> "CaseDraft":
        """The change is made in a copy, so `case` is just what its files will read as.

        The `words` are read once it has been made.
        """
        with self._copy() as copy:
            change(copy)
            now = {self._home / path.name: path.read_bytes() for path in files_of(copy)}
            files = {x: now.get(x) for x in (*self.seen, *now) if now.get(x) != self.seen.get(x)}
            case = load_case(copy, monitor=workbench_monitor())
        return replace(self, case=case, files=files, edits=(*self.edits, *words))


def draft_of(path: Path, monitor: Monitor) -> CaseDraft:
    return CaseDraft(path, contents_of(files_of(path)), load_case(path, monitor=monitor))
