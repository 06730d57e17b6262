"""An invented job database as a planner might type it, and ways to look at its files."""

import csv

import yaml

from cmavs_gamspy.web.state.database.open_database import open_database
from cmavs_gamspy.web.state.folder import WorkFolder
from cmavs_gamspy.web.state.forms.line import Line
from tests.support.building import write

SHOPS = """\
format: 1
shops:
  # The pump shop.
  31G: {workforce: 6}
  51A:
    workforce: 2  # one is on leave
  72A: {workforce: 3}
conditions:
  DTO:
    setup_crews: {51A: 2}
    takedown_crews: {51A: 1}
  Divers:
    setup_crews: {72A: 2}
    excludes: [DTO]  # by order
"""
JOBS = """\
# Invented.
format: 1
jobs:
  # Short work.
  LUBE:
    description: Lubricate trim pump
    aliases: ["PUMP LEAKS; REPLACE SEAL"]
    periodicity: Q-1
    duration: 1
    crews: {31G: 0.75}  # two for three hours
    crew_sizes: {31G: 2}
  OPEN:
    description: Open trim pump
    priority: 2  # says the engineer
    duration: 3
    crews:
      31G: 2  # the lead
      51A: 1
    conditions: {DTO: active}
  # The test.
  TEST:
    description: Test trim pump
    duration: 1
    crews: {31G: 1}
    prerequisites: [OPEN, {entry: LUBE, type: SS, min_lag: 2ed}]
  HATCH:
    description: Replace hatch gasket
    steps:
      - {description: strip, duration: 2, crews: {72A: 2}}  # topside
      - {description: bond, lag: 1, duration: 1, crews: {72A: 1, 31G: 1},
         conditions: {Divers: active}}
"""
ACTUALS = """\
entry,job,availability,finished,days
OPEN,J1,Invented 2026,2026-03-02,4
HATCH: strip,J2.1,Invented 2026,2026-03-03,2
HATCH: bond,J2.2,Invented 2026,2026-03-05,3
"""


def small_database(root):
    unconfirmed = "entry,job\nHATCH: bond,J7.2\nOPEN,J8\n"
    files = {"shops_yaml": SHOPS, "jobs_yaml": JOBS, "unconfirmed_csv": unconfirmed}
    write(root / "db", actuals_csv=ACTUALS, **files)
    return restarted(root)


def restarted(root):
    return open_database(WorkFolder(root), "db")


def on_file(root, kind):
    """As another program's YAML reader has it."""
    text = (root / "db" / ("jobs.yaml" if kind == "jobs" else "shops.yaml")).read_text("utf-8")
    return yaml.safe_load(text)[kind] or {}


def rows_of(path, *columns):
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    return [tuple(row.get(column, "") for column in columns) for row in rows]


def line(**cells):
    return Line(cells)
