"""What users stored with release 502c852 opens, whole. All its data is invented."""

import json
import shutil
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from cmavs_gamspy import (
    Condition,
    Job,
    Link,
    db_build,
    db_import,
    db_learn,
    db_search,
    gams_import,
    import_plan,
    load_case,
    report,
    reschedule,
    risk,
)
from cmavs_gamspy.web.state import building
from cmavs_gamspy.web.state.bench import Workbench
from tests.support.building import MONDAY, OFF, ON, contents, drawn, edit, write
from tests.support.importing import Importing
from tests.support.sessions import entered, gone_back, reviewed

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

# fmt: off
JOBS = (
    Job(code="0045", description="Open the pump", priority=1, value=3, duration=2, cost=1200,
        mandatory=True, shortest=1, longest=4, entry="OPEN", crews={"38A": 2},
        needs={"Tag-out": ON}),
    Job(code="Refit", description="Refit the pump", priority=2, duration=3, cost=800.5, due=5,
        mandatory=True, shortest=2, longest=6, entry="REFIT", crews={"38A": 1.5},
        needs={"Tag-out": ON}),
    Job(code="Gauge", description="Prüfen, 1 h", priority=1, duration=1, due=-2,
        crews={"38A": 0.125, "51A": 0.375}),
    Job(code="Valve", description="Reseat a valve", priority=1, duration=3, earliest=2, latest=12,
        due=13, cost=300, longest=5, crews={"38A": 1}),
    Job(code="Trial", description="Run the pump", priority=2, duration=2, pin=11,
        crews={"51A": 1}, needs={"Tag-out": OFF}),
    Job(code="Paint", description="Paint the bilge", priority=4, duration=1, cost=5000,
        crews={"38A": 1}),
)
CONDITIONS = (
    Condition(code="Tag-out", final=OFF, setup_crews={"51A": 0.5}, takedown_crews={"51A": 0.25},
              setup_cost=100, takedown_cost=50, daily_cost=10),
    Condition(code="Shore power", final=ON, setup_crews={"51A": 1}, daily_cost=5),
)
# fmt: on
LINKS = (Link(job="Refit", predecessor="0045"), Link(job="Trial", predecessor="Refit"))
# The first and last days. 0045 overruns by a day before day 4, and Refit by a day before day 7.
UNMOVED = {"Gauge": (1, 1), "Trial": (11, 12)}
SPANS = {
    "solved": {**UNMOVED, "0045": (2, 3), "Refit": (4, 6), "Valve": (7, 9)},
    "day-4": {**UNMOVED, "0045": (2, 4), "Refit": (5, 7), "Valve": (8, 10)},
    "day-7": {**UNMOVED, "0045": (2, 4), "Refit": (5, 8), "Valve": (9, 11)},
}
OPEN_FROM = {"solved": 1, "day-4": 4, "day-7": 7}
TAG_OUT = {"solved": "^#####v.......", "day-4": "^######v......", "day-7": "^#######v....."}
# Tag-out must be down by day 10 for the pinned Trial, whose crew is wanted again on day 14.
# Gauge cannot run into day 2, when its shop is short.
FLOATS = {
    "solved": {"0045": 3, "Refit": 3, "Gauge": 0, "Valve": 5, "Trial": 1},
    "day-4": {"0045": 2, "Refit": 2, "Valve": 4, "Trial": 1},
    "day-7": {"Refit": 1, "Valve": 3, "Trial": 1},
}
FORMS = ("schedule.json", "schedule.xml")


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).with_name("502c852"), tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def document(name):
    return json.loads(Path(name).read_text("utf-8"))


def spans(result):
    job = result.case.job
    return {j: (day, day + job[j].duration - 1) for j, day in result.schedule.starts.items()}


def settings(case):
    return case.days, case.budget, case.delay_weight, case.cost_weight, case.late_weight


def week(case):
    return case.calendar.start_date, case.calendar.workdays, case.calendar.holidays


def workforces(case):
    return {shop.code: [*map(shop.workforce_on, range(1, 5))] for shop in case.shops}


def assert_is_the_case(case, jobs=JOBS):
    assert (case.jobs, case.conditions, case.links) == (jobs, CONDITIONS, LINKS)
    assert case.exclusions == (("Tag-out", "Shore power"),)
    assert settings(case) == (14, 2570, 0.01, 0.00001, 4)
    assert week(case) == (MONDAY, ("mon", "tue", "wed", "thu", "fri"), {date(2027, 1, 18)})
    assert workforces(case) == {"38A": [2, 2, 2, 2], "51A": [1.5, 0.25, 0.25, 1.5]}


@pytest.mark.parametrize("name", ["case", "case.xlsx"])
def test_a_case(name):
    case = load_case(name)
    assert_is_the_case(case)
    assert case.name == "Invented pump overhaul"
    assert [shop.description for shop in case.shops] == ["Machinists", "Electricians"]


def test_a_mapping_reads_its_export():
    case = import_plan("orders.csv", mapping="orders-mapping.yaml").case
    assert {j.code: (j.description, j.priority, j.duration, j.crews) for j in case.jobs} == {
        "4001-0010": ("Drain an invented cooler", 2, 1, {"MECH": 180 / 480}),
        "4001-0020": ("Clean its tubes", 2, 3, {"MECH": 2}),
        "4002-0010": ("Rewind an invented motor", 1, 2, {"ELEC": 1}),
    }


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("run", "days_late"), [("solved", 1), ("day-4", 2), ("day-7", 3)])
def test_a_plan_keeps_its_past_its_cost_and_its_floats(run, days_late, form):
    result = report("case", f"{run}/{form}")
    assert (spans(result), result.schedule.open_from) == (SPANS[run], OPEN_FROM[run])
    timelines = {code: drawn(days) for code, days in result.schedule.conditions.items()}
    assert timelines == {"Tag-out": TAG_OUT[run], "Shore power": ".............^"}
    assert result.score.cost == 1200 + 800.5 + 300 + 100 + 50 + (6 + days_late) * 10 + 5
    written = document(f"{run}/schedule.json")
    assert result.late == written["late"] == {"Refit": days_late, "Gauge": 1}
    assert result.floats == written["float"] == FLOATS[run]
    assert result.score.objective == pytest.approx(written["objective"])


@pytest.mark.parametrize("case", ["case", "case.xlsx"])
@pytest.mark.parametrize("run", SPANS)
def test_a_baseline_still_knows_its_case(cmavs, run, case):
    baseline = f"{run}/schedule.json"
    told = cmavs("reschedule", case, "--baseline", baseline, "--day", 8, "--out", "x").out
    assert "The plan still holds" in told
    for key in ("case_digest", "starts", "finishes"):
        assert document("x/schedule.json")[key] == document(baseline)[key]


@pytest.mark.parametrize("run", SPANS)
def test_a_project_file_shows_no_edits(run):
    file = f"{run}/schedule.xml"
    result = reschedule("case", f"{run}/schedule.json", OPEN_FROM[run], progress=file)
    assert (spans(result), [*result.findings.project_edits.differences]) == (SPANS[run], [])


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("baseline", "day"), [("solved", 4), ("day-4", 7)])
def test_the_progress_gives_the_next_plan_of_the_chain(baseline, day, form):
    result = reschedule("case", f"{baseline}/{form}", day, progress=f"progress-{day}.csv")
    assert spans(result) == SPANS[f"day-{day}"]


@pytest.mark.parametrize("form", FORMS)
def test_the_chain_goes_on(tmp_path, form):
    write(tmp_path, news_csv="job,actual_start,actual_finish\nRefit,5,9\nValve,,\n")
    result = reschedule("case", f"day-7/{form}", 10, progress="news.csv")
    assert spans(result) == {**SPANS["day-7"], "Refit": (5, 9), "Valve": (10, 12)}
    assert drawn(result.schedule.conditions["Tag-out"]) == "^########v...."


def test_a_remainder():
    rest = load_case("day-7/remainder")
    budget = 2570 - 1200 - 800.5 - 100 - 6 * 10
    assert settings(rest) == pytest.approx((8, budget, 0.01 * 8 / 14, 0.00001, 4))
    assert rest.calendar.start_date == date(2027, 1, 12)
    _, refit, _, valve, trial, paint = JOBS
    assert rest.jobs == (
        replace(refit, duration=2, latest=1, cost=0, due=-1, shortest=1, longest=4),
        replace(valve, earliest=1, latest=6, due=7),
        replace(trial, pin=5),
        paint,
    )
    assert rest.conditions == (replace(CONDITIONS[0], initial=ON), CONDITIONS[1])
    assert (rest.links, workforces(rest)) == (LINKS[1:], {"38A": [2] * 4, "51A": [1.5] * 4})


@pytest.mark.parametrize(
    ("run", "options"),
    [
        ("solved", {"runs": 200, "seed": 3}),
        ("day-7", {"runs": 300, "seed": 7, "unplanned": 0.25}),
    ],
)
def test_the_same_seed_gives_the_same_risk(run, options):
    risk("case", schedule=f"{run}/schedule.json", out="x", **options)
    then, now = document(f"{run}/risk.json"), document("x/risk.json")
    assert {key: now[key] for key in then} == then


def test_a_gams_folder_gives_its_schedule_and_its_case():
    assert spans(report("case", "gams-run/schedule.csv")) == SPANS["solved"]
    # The folder does not hold the spread of durations.
    bare = (replace(job, shortest=None, longest=None) for job in JOBS)
    assert_is_the_case(gams_import("gams-run", "back").case, tuple(bare))


def test_a_database_builds_with_its_shares_and_its_actuals():
    case = db_build("db", "mafs.csv", out="built", days=20, start_date=MONDAY).case
    assert {
        job.entry: (job.duration, job.shortest, job.longest, job.crews, job.needs)
        for job in case.jobs
    } == {
        "OPEN": (2, 1, 6, {"38A": 2}, {"Tag-out": ON}),
        "GAUGE": (1, None, None, {"51A": 0.75}, {}),
    }
    assert case.conditions == (replace(CONDITIONS[0], setup_cost=0, takedown_cost=0, daily_cost=0),)
    assert workforces(case) == {"38A": [2] * 4, "51A": [1.5] * 4}
    assert db_search("db", "GAUGE").entries[0].fields["crew_sizes"] == {"51A": 2}


def test_a_database_knows_what_it_has_recorded_and_imported(tmp_path):
    before = contents(Path("db"))
    learnt = db_learn("db", "day-7")
    assert (learnt.recorded, contents(Path("db"))) == ([], before)
    assert "took 1, 3, 6, 4 and 3 days" in learnt.estimates[0]
    edit(Path("db/shops.yaml"), "workforce: 2", "workforce: 3")
    write(tmp_path, shops_csv="shop,workforce\n38A,2\n51A,4\n")
    changes = db_import("db", "shops.csv")
    assert ["38A" in line for line in changes.kept] == [True]
    assert ["51A" in line for line in changes.changed] == [True]


def test_a_stored_update_still_tells_what_was_done():
    Path("db/actuals.csv").unlink()
    assert db_learn("db", "day-7").recorded == ["entry OPEN: 0045 took 3 days"]


@pytest.fixture
def bench():
    return Workbench(Path("workbench"))


def test_the_workbench_opens_its_folder_with_its_runs(bench):
    before, session = contents(Path("workbench")), bench.session("invented")
    assert (bench.folder.cases(), bench.folder.databases()) == (["invented", "spring"], ["db"])
    plans = {name: session.runs.plan(name) for name in session.runs.names()}
    # B was pinned after the first plan was kept.
    assert {
        name: (plan.timeline.spans, session.is_stale(plan)) for name, plan in plans.items()
    } == {
        "First plan": ({"A": (1, 3), "B": (4, 5)}, True),
        "Before day 3": ({"A": (1, 3), "B": (7, 8)}, False),
        "current": ({"A": (1, 4), "B": (7, 8)}, False),
    }
    current = plans["current"]
    assert (current.schedule.open_from, current.before) == (3, {"A": (1, 3), "B": (7, 8)})
    assert "A runs on days 1-4, not days 1-3." in current.changes
    assert contents(Path("workbench")) == before


def test_the_workbench_goes_back_to_a_run_and_takes_none_for_edited(bench):
    session = bench.session("invented")
    update = session.runs.path(file="schedule.json").read_bytes()
    gone_back(session, "First plan")
    assert session.runs.plan().timeline.spans == {"A": (1, 3), "B": (4, 5)}
    assert sorted(session.runs.names()) == [
        "Before day 3",
        "First plan",
        "Replaced update of Tue 5 Jan",
        "current",
    ]
    assert session.runs.path("Replaced update of Tue 5 Jan", "schedule.json").read_bytes() == update


def test_the_workbench_goes_on_with_the_progress_that_was_typed(bench):
    session = bench.session("invented")
    entered(session, 5)
    assert spans(reviewed(session).result) == {"A": (1, 5), "B": (7, 8)}


def test_the_workbench_offers_its_saved_match_of_headings(bench):
    importing = Importing(bench.folder.root, "uploads/invented.csv")
    assert importing.review.match_words == "Filled in as for invented."
    case = importing.case()
    assert {j.code: (j.description, j.priority, j.duration, j.crews) for j in case.jobs} == {
        "A": ("Lift an invented hatch", 1, 3, {"S": 2}),
        "B": ("Seal an invented hatch", 2, 2, {"S": 2}),
    }
    assert case.links == (Link(job="B", predecessor="A"),)


def test_the_workbench_finishes_its_last_build_with_the_answer_that_was_typed(bench):
    build = building.last_build(bench.folder)
    assert not building.what_is_replaced(bench.folder, build)
    building.run_build(bench.folder, build)
    case = load_case("workbench/spring")
    assert (case.days, case.calendar.start_date) == (10, date(2027, 4, 5))
    assert {job.code: job.entry for job in case.jobs} == {"M1": "DOOR", "M2": "DOOR"}
