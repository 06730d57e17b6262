"""All that one running workbench has open. Every tab sees the same."""

import logging
from pathlib import Path

from ...domain.errors import input_error
from ...domain.libraries import library_error
from ...engines import fast_search
from ...tables.writing.held_files import writing_to
from .availabilities import Availabilities
from .case_mover import CaseMover
from .folder import WorkFolder, is_case, what_if_name
from .session import CaseSession
from .unanswered import unanswered_mafs

DELETED = "has been deleted. You can restore it on the Start page."


class Workbench:
    def __init__(self, root: Path) -> None:
        with writing_to(root):
            root.mkdir(parents=True, exist_ok=True)
        self.folder = WorkFolder(root)
        self.sessions: dict[str, CaseSession] = {}
        self.availabilities = Availabilities(self.folder)
        self.mover = CaseMover(self.folder, self.sessions)
        self.mover.finish_interrupted()

    def session(self, case: str) -> CaseSession:
        if not is_case(path := self.folder.path(case)):
            told = "is not a case in this folder. Open one from Start."
            if unanswered_mafs(path):
                told = (
                    "has no jobs yet, as none of its MAFs matched. Answer them on the Build page."
                )
            elif what_if_name(case):
                raise input_error(what_if_name(case), "is no longer a what-if of this case.")
            elif (now := self.moved_to(case)) is not None:
                told = f"is now named {now}. Open it from Start." if now else DELETED
            raise input_error(case, told)
        name = self.folder.name(path)
        return self.sessions.setdefault(name, CaseSession(self.folder, name))

    def moved_to(self, case: str) -> str | None:
        """The new name of a case that has been renamed, or nothing if deleted. Else None."""
        now = self.mover.moved.get(case)
        return None if now is None or is_case(self.folder.path(case)) else now

    def warm_up(self) -> None:
        """Loads the engine, and compiles it if need be, before the planner first needs it."""
        fast_search.FAST_SEARCH.start()
        try:
            from ...engines.cpsat import search  # noqa: F401
        except Exception as error:
            # Cases can still be edited. A search will give the same message on its page.
            logging.getLogger("cmavs_gamspy").warning("%s", library_error(error) or error)

    def close(self) -> None:
        """A search that is running keeps its best."""
        for session in self.sessions.values():
            session.stop(wait=True)
