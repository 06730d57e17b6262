"""A case's Undo, which also takes back what a database learnt from the answers to its MAFs."""

import json
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from ...domain.errors import InputError
from ...domain.phrases import listed
from .database.open_database import open_database
from .folder import RUNS, WorkFolder
from .history import Change, History

ANSWERS = " with the answers to "
STILL_LEARNT = "The database is left as it is, with any wordings that it still has from this."


def answering(action: str, mafs: Sequence[str]) -> str:
    """The label of a step of which a database records a part."""
    return action + f"{ANSWERS}{listed(mafs)}" * bool(mafs)


def learning(label: str) -> str:
    """The database's label for its part of that step. Its own Undo takes back only that part."""
    return f"What the database learnt from “{label}”"


def part_from_databases(index: Path) -> None:
    """A copy's Undo must not take back what the original taught a database."""
    # A damaged list counts as empty.
    with suppress(ValueError, TypeError, KeyError, AttributeError):
        steps = json.loads(index.read_bytes())
        for step in (*steps["done"], *steps["undone"]):
            step["label"] = step["label"].partition(ANSWERS)[0]
        index.write_text(json.dumps(steps), "utf-8")


class CaseHistory(History):
    """A database that has been changed since keeps what it learnt, until that is undone there."""

    def __init__(self, files: Callable[[], Iterable[Path]], folder: WorkFolder, case: str) -> None:
        super().__init__(files, folder, Path(RUNS, case))

    def undo(self) -> str:
        sharing = self._sharing(self.done, lambda history: history.done)
        last = [step for step in self.done[-1:] if ANSWERS in step.label]
        is_unlearnt = any(
            step.label == learning(own.label)
            for own in last
            for history in self._databases()
            for step in history.undone
        )
        stays = bool(last) and not is_unlearnt
        super().undo()
        for history in sharing:
            with suppress(InputError):
                history.undo()
                stays = False
        return STILL_LEARNT * stays

    def redo(self) -> None:
        sharing = self._sharing(self.undone, lambda history: history.undone)
        super().redo()
        for history in sharing:
            with suppress(InputError):
                history.redo()

    def _databases(self) -> list[History]:
        return [open_database(self._folder, name).history for name in self._folder.databases()]

    def _sharing(
        self, steps: Sequence[Change], steps_of: Callable[[History], Sequence[Change]]
    ) -> list[History]:
        """The histories of the databases whose next step is the same as the case's."""
        if not (steps and ANSWERS in steps[-1].label):
            return []
        found, label = self._databases(), learning(steps[-1].label)
        return [x for x in found if steps_of(x) and steps_of(x)[-1].label == label]
