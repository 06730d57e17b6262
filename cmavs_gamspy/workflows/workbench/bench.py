"""All that one running workbench has open. Every tab sees the same."""

from pathlib import Path

from ...domain.errors import input_error
from ...engines.fast_search import FAST_SEARCH
from ...tables.atomic_write import cannot_write
from .desk import Desk
from .folder import WorkFolder, is_case


class Workbench:
    def __init__(self, root: Path) -> None:
        try:
            root.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise cannot_write(root, error) from None
        self.folder = WorkFolder(root)
        self.desks: dict[str, Desk] = {}

    def desk(self, case: str) -> Desk:
        if not is_case(path := self.folder.path(case)):
            raise input_error(case, "is not a case in this folder. Open one from Start.")
        name = self.folder.name(path)
        return self.desks.setdefault(name, Desk(self.folder, name))

    def warm_up(self) -> None:
        """Loads the engine, and compiles it if need be, before the planner first needs it."""
        FAST_SEARCH.start()
        from ...engines.cpsat import search  # noqa: F401

    def close(self) -> None:
        """A search that is running keeps its best."""
        for desk in self.desks.values():
            desk.stop(wait=True)
