"""Renames, copies, deletes and restores a case, together with all that belongs to it."""

import json
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path, PurePosixPath
from uuid import uuid4

from ...cases.destination import side_file
from ...domain.errors import InputError, input_error
from ...tables.writing.destinations import is_workbook_name
from ...tables.writing.held_files import content_of, patiently, writing_to
from ...tables.writing.locks import LOCK, locked
from ...tables.writing.older_runs import OLDER
from ...workflows.cases.import_plan import NOT_CARRIED, RECONCILIATION
from .alongside import NOT_ALONGSIDE, WHY_NOT_ALONGSIDE
from .case_history import part_from_databases
from .folder import RUNS, WorkFolder, is_case, real_case
from .history import HISTORY, INDEX, put_contents
from .runs import SCHEDULE
from .session import CaseSession
from .unanswered import build_files

DELETED, RECORD = ".deleted", "deleted.json"
# Lists the moves that are being made, so that they can be finished after a crash.
JOURNAL = ".moving.json"
Moves = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class DeletedCase:
    """`home` is the folder that holds its files, as they stood in the workbench's folder."""

    name: str
    when: datetime
    home: str


class CaseMover:
    """`moved` has each old name with the new one, which is blank if the case was deleted."""

    def __init__(self, folder: WorkFolder, sessions: Mapping[str, CaseSession]) -> None:
        self._folder, self._sessions = folder, sessions
        self.moved: dict[str, str] = {}

    def is_searching(self, case: str) -> bool:
        return any(session.search for session in self._sessions_of(case))

    def others_inside(self, case: str) -> list[str]:
        """The cases and databases that are in its folder, and so go where it goes."""
        found = (*self._folder.cases(), *self._folder.databases())
        return [name for name in found if name.startswith(f"{case}/")]

    def rename(self, case: str, name: str) -> str:
        """A search that is running stops, and keeps its best. Returns the case's new name."""
        if name.strip() == short_name(case):
            return case
        new = self._new_name(case, name, may_be_its_own=True)
        self._stop_searches(case)
        self._move(self._moves("", case, "", new), case, new)
        self._follow(case, new)
        return new

    def copy(self, case: str, name: str) -> str:
        new, root = self._new_name(case, name), self._folder.root
        self._require_case(case)
        with writing_to(root), tempfile.TemporaryDirectory(prefix=".copy-", dir=root) as stage:
            # No save may fall between two of the files.
            with locked(x for x in map(self._folder.path, (case, f"{RUNS}/{case}")) if x.is_dir()):
                for each in self._belongings(case):
                    _copy(self._folder.path(each, "**/*"), Path(stage, each))
            for index in Path(stage).glob(f"**/{HISTORY}/{INDEX}"):
                part_from_databases(index)
            # A copy of a planned boat would book every crew a second time.
            if (runs := Path(stage, RUNS, case)).is_dir() and any(runs.glob(f"*/{SCHEDULE}")):
                (runs / NOT_ALONGSIDE).write_bytes(WHY_NOT_ALONGSIDE)
            self._move(self._moves(Path(stage).name, case, "", new), case, new)
        return new

    def delete(self, case: str) -> None:
        self._stop_searches(case)
        home = f"{DELETED}/{uuid4().hex[:12]}"
        record = {"case": case, "when": datetime.now().isoformat()}
        put_contents({self._folder.path(f"{home}/{RECORD}"): json.dumps(record).encode()}, {})
        self._move(self._moves("", case, home, case), case, case)
        self._follow(case, "")

    def deleted(self) -> list[DeletedCase]:
        """The last comes first."""
        found = []
        for path in self._folder.path(DELETED).glob(f"*/{RECORD}"):
            with suppress(OSError, ValueError, TypeError, KeyError):
                told = json.loads(self._folder.path(path).read_bytes())
                home = self._folder.name(path.parent)
                if self._folder.path(f"{home}/{told['case']}").exists():
                    found.append(
                        DeletedCase(told["case"], datetime.fromisoformat(told["when"]), home)
                    )
        return sorted(found, key=lambda each: each.when, reverse=True)

    def restore(self, deleted: DeletedCase) -> str:
        """If its name has been taken since, it gets a number. Returns its name."""
        self._require_deleted(deleted)
        new = self._new_name(deleted.name, self.spare_name(deleted.name))
        self._move(self._moves(deleted.home, deleted.name, "", new), deleted.name, new)
        self.moved = {old: now for old, now in self.moved.items() if old != new}
        shutil.rmtree(self._folder.path(deleted.home), ignore_errors=True)
        return new

    def erase(self, deleted: DeletedCase) -> None:
        self._require_deleted(deleted)
        with writing_to(path := self._folder.path(deleted.home)):
            shutil.rmtree(path)

    def spare_name(self, case: str, ending: str = "") -> str:
        """A short name like the case's own, which is free beside it."""
        return self._folder.unused(short_name(case)[:70] + ending, PurePosixPath(case).parent).name

    def finish_interrupted(self) -> None:
        if not (journal := self._folder.path(JOURNAL)).exists():
            return
        with locked([self._folder.root]), writing_to(journal):
            with suppress(ValueError, TypeError, KeyError):
                told = json.loads(content_of(journal) or b"")
                moves = [(a, b) for a, b in told["moves"] if not self._folder.path(b).exists()]
                self._make([x for x in moves if self._folder.path(x[0]).exists()])
                self._rename_in_history(told["old"], told["new"])
            journal.unlink(missing_ok=True)

    def _new_name(self, case: str, name: str, may_be_its_own: bool = False) -> str:
        old, name = PurePosixPath(case), name.strip()
        new = old.parent / f"{name}{old.suffix * is_workbook_name(Path(case))}"
        with suppress(OSError, InputError):
            # Windows takes two names that differ in capitals for one.
            is_alike = str(new).casefold() == case.casefold()
            if (
                may_be_its_own
                and is_alike
                and self._folder.path(new).samefile(self._folder.path(old))
            ):
                return str(new)
        self._folder.free(name, old.parent)
        return str(new)

    def _require_case(self, case: str) -> None:
        if not is_case(self._folder.path(case)):
            raise input_error(case, "is no longer there. It may have been renamed or deleted.")
        if self._folder.path(case) == self._folder.root:
            raise input_error(self._folder.root.name, "is the workbench's own folder, and stays.")

    def _require_deleted(self, deleted: DeletedCase) -> None:
        if deleted not in self.deleted():
            raise input_error(deleted.name, "has been restored or deleted for good already.")

    def _sessions_of(self, case: str) -> list[CaseSession]:
        sessions = [*self._sessions.values()]
        return [x for x in sessions if f"{real_case(x.name)}/".startswith(f"{case}/")]

    def _stop_searches(self, case: str) -> None:
        self._require_case(case)
        for session in self._sessions_of(case):
            session.stop(wait=True)

    def _follow(self, old: str, new: str) -> None:
        """A session stays under its old name, so that a tab and a later case share one."""
        self.moved = {name: new if now == old else now for name, now in self.moved.items()}
        self.moved[old] = new
        for session in self._sessions_of(old):
            is_real = real_case(session.name) == session.name
            now = (
                new + session.name.removeprefix(old)
                if is_real
                else f"{RUNS}/{new}" + session.name.removeprefix(f"{RUNS}/{old}")
            )
            self.moved[session.name] = new and now
            session.discard()

    def _belongings(self, case: str) -> list[str]:
        """None need exist. The case itself is last, so that it never appears without the rest."""
        path, runs = self._folder.path(case), self._folder.path(f"{RUNS}/{case}")
        beside = [side_file(path, name) for name in (NOT_CARRIED, RECONCILIATION)]
        beside += build_files(self._folder, case)
        apart = (x for x in beside if not (x.is_relative_to(path) or x.is_relative_to(runs)))
        return [*map(self._folder.name, (runs, *apart, path))]

    def _moves(self, source: str, old: str, target: str, new: str) -> Moves:
        pairs = zip(self._belongings(old), self._belongings(new), strict=True)
        found = ((str(PurePosixPath(source, a)), str(PurePosixPath(target, b))) for a, b in pairs)
        return [move for move in found if self._folder.path(move[0]).exists()]

    def _move(self, moves: Moves, old: str, new: str) -> None:
        journal = self._folder.path(JOURNAL)
        with locked([self._folder.root]):
            self.finish_interrupted()
            for source, target in ([*map(self._folder.path, move)] for move in moves):
                if not source.exists():
                    raise input_error(old, "has been changed meanwhile. Try again.")
                if target.exists() and not target.samefile(source):
                    raise input_error(target, "is in the way. Choose another name.")
            record = {"moves": moves, "old": old, "new": new}
            put_contents({journal: json.dumps(record).encode()}, {})
            try:
                self._make(moves)
            except InputError:
                journal.unlink()
                raise
            self._rename_in_history(old, new)
            journal.unlink()

    def _make(self, moves: Moves) -> None:
        """All of them, or none."""
        made: list[tuple[Path, Path]] = []
        try:
            for source, target in ([*map(self._folder.path, move)] for move in moves):
                with writing_to(source):
                    target.parent.mkdir(parents=True, exist_ok=True)
                    patiently(partial(source.rename, target))
                made.append((source, target))
        except InputError:
            for source, target in reversed(made):
                target.rename(source)
            raise

    def _rename_in_history(self, old: str, new: str) -> None:
        """The steps of Undo name their files from the top of the workbench's folder."""
        renamed = dict(zip(self._belongings(old), self._belongings(new), strict=True))

        def now(name: str) -> str:
            homes = (home for home in renamed if f"{name}/".startswith(f"{home}/"))
            return next((renamed[home] + name.removeprefix(home) for home in homes), name)

        runs = self._folder.path(f"{RUNS}/{new}")
        for index in runs.glob(f"**/{HISTORY}/{INDEX}") if old != new else ():
            # A damaged list counts as empty.
            with suppress(ValueError, TypeError, KeyError, AttributeError):
                steps = json.loads(seen := self._folder.path(index).read_bytes())
                for step in (*steps["done"], *steps["undone"]):
                    for side in ("before", "after"):
                        step[side] = {now(name): key for name, key in step[side].items()}
                put_contents({index: json.dumps(steps).encode()}, {index: seen})


def short_name(case: str) -> str:
    """What the planner can change of its name: not its folder, nor a workbook's ending."""
    path = Path(case)
    return path.stem if is_workbook_name(path) else path.name


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, target, ignore=shutil.ignore_patterns(LOCK, f"{OLDER}*", "~$*"))
    elif source.exists():
        shutil.copy2(source, target)
