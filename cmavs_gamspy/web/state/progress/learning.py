"""Teaching a database before the availability is over."""

from ....workflows.db_learn import db_learn
from ....workflows.monitor import workbench_monitor
from ..database.open_database import open_database
from ..open_case import OpenCase

NOTHING_NEW = "The updates so far have no reported finish that is new to this database."


def record_finished_jobs(session: OpenCase, name: str) -> list[str]:
    """Returns what was recorded. The database's own Undo takes it back."""
    database, plan, notes = open_database(session.folder, name), session.plan(), list[str]()
    monitor = workbench_monitor(on_note=lambda note: notes.append(f"{name} {note.message}"))
    with database.history.step(f"Record the finished jobs of {session.name}"):
        changes = db_learn(database.path, plan.folder, monitor=monitor)
    return [*notes, *changes.recorded, *changes.estimates, *changes.waiting] or [NOTHING_NEW]
