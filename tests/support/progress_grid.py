"""A small solved case, and ways to read its grid of progress. Day 1 is Monday 4 January."""

from cmavs_gamspy import Link, Shop
from cmavs_gamspy.web.state.progress.sheet import SHOP
from tests.support.building import case, job
from tests.support.project_progress import ProjectFile
from tests.support.sessions import (
    done,
    opened,
)

# A runs on days 1-3, B on 4-5, D on 6-9 and P on 1-12. Huge is deferred.
MADE = case(
    job("A", 3, 4, description="Open the valve"),
    job("B", 2, 4),
    job("D", 4, 4),
    job("P", 12, crews={"T": 1}),
    job("Huge", 2, 9),
    shops=[Shop(code="S", workforce=4), Shop(code="T", workforce=2)],
    links=[Link(job="B", predecessor="A"), Link(job="D", predecessor="B")],
    days=20,
)


def solved(tmp_path):
    made = opened(tmp_path, MADE)
    assert done(made, made.solve, "value", 10).schedule.starts == {"A": 1, "B": 4, "D": 6, "P": 1}
    return made


def rows_of(sheet):
    return {row.id: row for row in sheet.read() if not row.id.startswith(SHOP)}


def texts(sheet, code, *columns):
    return [rows_of(sheet)[code].text(column) for column in columns]


def project_of(session):
    return ProjectFile(session.runs.path(file="schedule.xml"))
