"""Working the workbench's state as its pages do."""

import json

from cmavs_gamspy import convert
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.going_back import go_back, way_back
from cmavs_gamspy.web.state.progress.entries import Entries
from cmavs_gamspy.web.state.progress.sheet import ProgressSheet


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


def restarted(session):
    return Workbench(session.folder.root).session(session.name)


def entered(session, day=None, close_out=False, **typed):
    """The grid of progress, once the status day is chosen and these cells are typed, by job."""
    sheet = ProgressSheet(session, close_out)
    if day is not None:
        sheet.choose_day(day)
    sheet.read()
    if typed:
        sheet.type(typed)
        sheet.read()
    return sheet


def reviewed(session):
    done(session, session.review, Entries(session).status_day, 10)
    return session.proposal


def updated(session, day, **typed):
    entered(session, day, **typed)
    session.accept(reviewed(session))
    return session.plan()


def gone_back(session, name, with_case=True):
    go_back(session, way_back(session, name), with_case)
    return session.plan()


def on_disk(session, run="current"):
    """The plan's file, as any program would read it."""
    return json.loads(session.runs.path(run, "schedule.json").read_bytes())
