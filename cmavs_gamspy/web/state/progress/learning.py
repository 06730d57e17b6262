"""Teaching a database before the availability is over."""

from ....workflows.db_learn import db_learn
from ....workflows.monitor import workbench_monitor
from ..database.open_database import open_database
from ..open_case import OpenCase

NOTHING_NEW = "Every job with a reported finish is already recorded."


def record_finished_jobs(session: OpenCase, name: str) -> list[str]:
    """Returns what was recorded. The database's own Undo takes it back."""
    database = open_database(session.folder, name)
    with database.history.step(f"Record the finished jobs of {session.name}"):
        changes = db_learn(database.path, session.plan().folder, monitor=workbench_monitor())
    return [*changes.recorded, *changes.estimates, *changes.waiting] or [NOTHING_NEW]
