"""What users stored with a release opens, whole."""

import csv
import json
import shutil
from datetime import date
from pathlib import Path

import pytest

from cmavs_gamspy import Case, Condition, Job, Link, Shop, load_case, report
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.domain.shop import WorkforceChange
from tests.support.building import MONDAY, OFF, ON, contents, drawn, edit

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

WEEK = Calendar(
    start_date=MONDAY,
    workdays=("mon", "tue", "wed", "thu", "fri"),
    holidays=frozenset({date(2027, 1, 18)}),
)
# fmt: off
CASE = Case(
    name="Invented availability", days=12, calendar=WEEK,
    delay_weight=0.02, budget=9000, cost_weight=0.00001,
    jobs=(
        Job(code="0045", description="Blast the sail", value=3, duration=2, latest=4, cost=1200,
            mandatory=True, entry="BLAST", origin="MAF", crews={"71A": 3}, needs={"Scaffold": ON}),
        Job(code="Paint sail", description="Paint, two coats", priority=2, value=2.5, duration=3,
            cost=800.5, crews={"71A": 2}, needs={"Scaffold": ON}),
        Job(code="NO", description="=Überdruck test", priority=3, duration=1, earliest=3,
            crews={"71A": 1}),
        Job(code="Dive", description="Inspect the hull", duration=2, cost=300,
            crews={"Vendor": 2, "71A": 1}, needs={"Sonar on": OFF}),
        Job(code="Huge", description="Replace the shaft", priority=4, duration=20,
            crews={"71A": 1}),
    ),
    shops=(
        Shop(code="71A", description="Painters", workforce=4),
        Shop(code="Vendor", description="Divers", workforce=0,
             changes=(WorkforceChange(from_day=6, to_day=9, workforce=2),)),
    ),
    conditions=(
        Condition(code="Scaffold", description="Around the sail", setup_crews={"71A": 2},
                  takedown_crews={"71A": 1}, setup_cost=500, takedown_cost=250, daily_cost=10),
        Condition(code="Sonar on", initial=ON),
    ),
    links=(
        Link(job="Paint sail", predecessor="0045", max_lag=1),
        Link(job="NO", predecessor="Paint sail", type="SS", min_lag=2),
    ),
    exclusions=(("Scaffold", "Sonar on"),),
)
# fmt: on
SOLVED = {"0045": 2, "Paint sail": 4, "NO": 6, "Dive": 6}
RESCHEDULED = {"0045": 2, "Paint sail": 6, "NO": 8, "Dive": 6}
BUILD = ("db", "build", "db", "mafs.csv", "--days", 20, "--start-date", "2027-01-04")


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).with_name("46c197c"), tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def rows(name):
    return list(csv.DictReader(Path(name).read_text("utf-8-sig").splitlines()))


@pytest.mark.parametrize("name", ["case", "case.xlsx"])
def test_a_case(cmavs, name):
    assert load_case(name) == CASE
    assert cmavs("convert", name, "again").status == 0
    assert rows("again/jobs.csv")[0]["Planner's note"] == "ask about grit"


@pytest.mark.parametrize(
    "name",
    ["solved/schedule.json", "solved/schedule.csv", "solved/schedule.xml", "gams-run/schedule.csv"],
)
def test_a_schedule(name):
    result = report("case", name)
    assert result.schedule.starts == SOLVED
    timelines = {code: drawn(days) for code, days in result.schedule.conditions.items()}
    assert timelines == {"Scaffold": "^###########", "Sonar on": "v..........."}
    assert result.score.cost == 1200 + 800.5 + 300 + 500 + 12 * 10


@pytest.mark.parametrize("name", ["rescheduled/schedule.json", "rescheduled/schedule.xml"])
def test_a_rescheduled_plan_keeps_its_past(name):
    result = report("case", name)
    assert (result.schedule.starts, result.schedule.open_from) == (RESCHEDULED, 4)
    assert result.case.job["0045"].duration == 4


def test_a_remainder():
    rest = load_case("rescheduled/remainder")
    assert (rest.days, rest.budget) == (9, 9000 - 1200 - 500 - 3 * 10)
    assert (rest.job["0045"].duration, rest.job["0045"].latest, len(rest.jobs)) == (2, 1, 5)


@pytest.mark.parametrize(("name", "starts"), [("solved", SOLVED), ("rescheduled", RESCHEDULED)])
def test_a_baseline_still_knows_its_case(cmavs, name, starts):
    baseline = ("--baseline", f"{name}/schedule.json")
    assert (
        "The plan still holds"
        in cmavs("reschedule", "case", *baseline, "--day", 5, "--out", "x").out
    )
    assert json.loads(Path("x/schedule.json").read_text("utf-8"))["starts"] == starts


def test_progress(cmavs):
    news = ("--baseline", "solved/schedule.json", "--progress", "progress.csv", "--day", 4)
    assert cmavs("reschedule", "case", *news, "--out", "x").status == 0
    assert json.loads(Path("x/schedule.json").read_text("utf-8"))["starts"] == RESCHEDULED


def test_scenarios(cmavs):
    assert cmavs("whatif", "case", "--scenarios", "scenarios.yaml", "--out", "x").status == 0
    changed = rows("x/whatif.csv")[1]
    assert (changed["days"], changed["jobs"], changed["added"]) == ("25", "5", "Huge")


def test_a_database_and_its_unmatched_mafs(cmavs):
    edit(Path("unmatched.csv"), "V-1,0045,NO,,", "V-1,0045,NO,1,")
    edit(Path("unmatched.csv"), "0045,V-1,NO,,,,", "0045,V-1,NO,,2,51A x2,")
    run = cmavs(*BUILD, "--history", "history.csv", "--answers", "unmatched.csv", "--out", "built")
    built = load_case("built")
    assert (run.status, built.calendar, built.exclusions) == (0, WEEK, (("DTO", "Power"),))
    assert {
        job.code: (job.entry, job.priority, job.value, job.cost, job.duration, job.crews, job.needs)
        for job in built.jobs
    } == {
        "M1": ("0045", 1, 3, 150, 3, {"31G": 3, "51A": 1}, {"DTO": ON}),
        "M2": ("V-1", 2, 1, 0, 1, {"31G": 1}, {}),
        "M3": ("GALLEY-OVEN-INOP", 4, 1, 0, 2, {"51A": 2}, {}),
        "NO": ("NO", 3, 1, 0, 1, {"31G": 2}, {"DTO": OFF}),
    }
    assert built.links == (Link(job="NO", predecessor="M1", min_lag=1, max_lag=3),)
    assert {shop.code: shop.workforce_on(6) for shop in built.shops} == {
        "Vendor": 3,
        "31G": 6,
        "51A": 2,
    }
    assert built.condition["DTO"] == Condition(
        **{"code": "DTO", "description": "Danger tag-out", "initial": ON},
        **{"setup_crews": {"51A": 2}, "takedown_crews": {"51A": 1}},
        **{"setup_cost": 5, "takedown_cost": 6, "daily_cost": 7},
    )


def test_a_database_remembers_what_was_imported_and_reading_leaves_it_alone(cmavs):
    edit(Path("db/jobs.yaml"), "duration: 3", "duration: 4")
    edit(Path("requirements.csv"), "Replace 1.5", "Renew 1.5")
    before = contents(Path("db"))
    told = cmavs("db", "import", "db", "requirements.csv", "--dry-run").out
    assert "0045: duration is 4; the table says 3" in told
    assert "V-1: description Replace 1.5 inch valve → Renew" in told
    assert "3 entries, 3 shops and 2 conditions" in cmavs("db", "validate", "db").out
    assert contents(Path("db")) == before
