"""All that one running workbench has open. Every tab sees the same."""

from pathlib import Path

from ...domain.errors import input_error
from ...engines import fast_search
from ...tables.writing.atomic_write import cannot_write
from .folder import WorkFolder, is_case
from .session import CaseSession


class Workbench:
    def __init__(self, root: Path) -> None:
        try:
            root.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise cannot_write(root, error) from None
        self.folder = WorkFolder(root)
        self.sessions: dict[str, CaseSession] = {}

    def session(self, case: str) -> CaseSession:
        if not is_case(path := self.folder.path(case)):
            raise input_error(case, "is not a case in this folder. Open one from Start.")
        name = self.folder.name(path)
        return self.sessions.setdefault(name, CaseSession(self.folder, name))

    def warm_up(self) -> None:
        """Loads the engine, and compiles it if need be, before the planner first needs it."""
        fast_search.FAST_SEARCH.start()
        from ...engines.cpsat import search  # noqa: F401

    def close(self) -> None:
        """A search that is running keeps its best."""
        for session in self.sessions.values():
            session.stop(wait=True)
