"""Working the workbench's state as its pages do."""

from cmavs_gamspy import convert
from cmavs_gamspy.web.state.bench import Workbench


def opened(folder, made, name="plan"):
    convert(made, folder / name)
    return Workbench(folder).session(name)


def done(session, action, *arguments):
    """Waits for the search that the action starts, and gives the plan as it then is."""
    action(*arguments)
    session._thread.join()
    assert session.trouble is None, session.trouble
    return session.runs.plan()


def accepted(session, action, *arguments):
    """As `done`, for an action that ends in a preview."""
    done(session, action, *arguments)
    session.accept_trial(session.preview, session.preview.trials[0])
    return session.runs.plan()


def all_files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
