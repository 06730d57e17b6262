"""A case's Undo, which also takes back what a database learnt in the same step."""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from ...domain.errors import InputError
from ...domain.phrases import listed
from .database.open_database import open_database
from .folder import RUNS, WorkFolder, runs_home
from .history import Change, History

ANSWERS, TEACHING = " with the answers to ", ", and teach "
CLOSE_OUT = "Close out "
# A label with either of these is of a step of which a database records a part.
DATABASE_PART = re.compile(f"{ANSWERS}|{TEACHING}")
STILL_LEARNT = "The database is left as it is, with whatever it still has from this."


def answering(action: str, mafs: Sequence[str]) -> str:
    return action + f"{ANSWERS}{listed(mafs)}" * bool(mafs)


def learning(label: str) -> str:
    """The database's label for its part of that step. Its own Undo takes back only that part."""
    return f"What the database learnt from “{label}”"


def part_from_databases(index: Path) -> None:
    """A copy's Undo must not take back what the original taught a database or a history."""
    # A damaged list counts as empty.
    with suppress(ValueError, TypeError, KeyError, AttributeError):
        steps = json.loads(index.read_bytes())
        for step in (*steps["done"], *steps["undone"]):
            step["label"] = DATABASE_PART.split(step["label"])[0]
            for side in ("before", "after") if step["label"].startswith(CLOSE_OUT) else ():
                step[side] = {x: key for x, key in step[side].items() if x.startswith(f"{RUNS}/")}
        index.write_text(json.dumps(steps), "utf-8")


class CaseHistory(History):
    """A database that has been changed since keeps what it learnt, until that is undone there."""

    def __init__(self, files: Callable[[], Iterable[Path]], folder: WorkFolder, case: str) -> None:
        super().__init__(files, folder, runs_home(case))

    def undo(self) -> str:
        label, databases = self._shared(self.done)
        sharing = [x for x in databases if _is_next(label, x.done)]
        is_unlearnt = any(step.label == label for x in databases for step in x.undone)
        super().undo()
        for history in sharing:
            with suppress(InputError):
                history.undo()
                is_unlearnt = True
        return STILL_LEARNT if label and not is_unlearnt else ""

    def redo(self) -> None:
        label, databases = self._shared(self.undone)
        sharing = [x for x in databases if _is_next(label, x.undone)]
        super().redo()
        for history in sharing:
            with suppress(InputError):
                history.redo()

    def _shared(self, steps: Sequence[Change]) -> tuple[str, list[History]]:
        """A database's label for the next step, and the histories that may have it, if any may."""
        if not (steps and DATABASE_PART.search(steps[-1].label)):
            return "", []
        found = [open_database(self._folder, name).history for name in self._folder.databases()]
        return learning(steps[-1].label), found


def _is_next(label: str, steps: Sequence[Change]) -> bool:
    return bool(steps) and steps[-1].label == label
