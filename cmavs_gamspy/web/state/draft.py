"""A case with changes that are only being tried, and are not yet in its files."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from ...domain.case import Case
from ...domain.cell_change import CellChange
from ...domain.digest import case_digest
from ...domain.findings.advice import Repair
from ...tables.writing.writer import Contents, Edit, contents_of
from ...workflows.cases.apply_repair import apply_repair
from ...workflows.cases.load_case import load_case
from ...workflows.monitor import Monitor, workbench_monitor
from .case_files import CaseFiles, files_of
from .forms.case_rows import CaseRows
from .forms.changes import Changes
from .forms.extra_days import add_extra_days, extra_day_words
from .forms.line import Line


@dataclass(frozen=True)
class CaseDraft:
    """`files` are those that differ from what was `seen`, and `edits` say in words how."""

    path: Path
    seen: Contents
    case: Case
    files: Mapping[Path, bytes] = field(default_factory=dict)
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

    def with_weekdays_of(self, dates: Collection[date]) -> "CaseDraft | None":
        """The case gains those weekdays, with every shop closed. None if a formula forbids it."""

        def widen(copy: Path) -> list[Path]:
            changes = Changes(CaseRows(CaseFiles(copy)))
            add_extra_days(changes, Line({"shop": ""}), dates)
            if changes.errors:
                return []
            changes.rows.files.save(changes.edits, settings=changes.settings)
            return files_of(copy)

        words = extra_day_words(CaseRows(CaseFiles(self.path)), dates, "This")
        wider = self._changed(words, widen)
        return None if wider.files == self.files else wider

    def _changed(self, words: list[str], change: Callable[[Path], Iterable[Path]]) -> "CaseDraft":
        """The change is made in a copy, so `case` is just what its files will read as."""
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            for path, data in {**self.seen, **self.files}.items():
                Path(folder, path.name).write_bytes(data or b"")
            copy = Path(folder) if self.path.is_dir() else Path(folder, self.path.name)
            written = {self._home / path.name: path.read_bytes() for path in change(copy)}
            files = {
                x: data for x, data in {**self.files, **written}.items() if data != self.seen.get(x)
            }
            case = load_case(copy, monitor=workbench_monitor())
        return replace(self, case=case, files=files, edits=(*self.edits, *words))


def draft_of(path: Path, monitor: Monitor) -> CaseDraft:
    return CaseDraft(path, contents_of(files_of(path)), load_case(path, monitor=monitor))
