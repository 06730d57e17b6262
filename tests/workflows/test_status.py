"""The daily sheet, against sums worked out by hand."""

import json

import pytest
from axe_playwright_python.sync_playwright import Axe

from cmavs_gamspy import status
from tests.support.building import edit
from tests.support.weekly_updates import Boat

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
FILES = {
    "case_yaml": "start_date: 2027-01-04\ndays: 20\nhours_per_day: 10\n",
    "jobs_csv": "job,description,priority,duration,finish_by,deferred\n"
    "A,<b>Pump</b>,1,4,,\nB,Valve,2,6,TRIALS,\nC,Hatch,2,5,,\nD,Fan,3,2,,\nE,Motor,3,2,,\n"
    "F,Paint,4,9,,no paint\n",
    "shops_csv": "shop,workforce\nS,9\nT,9\n",
    "job_shops_csv": "job,shop,workers\nA,S,2\nB,S,1\nB,T,0.5\nC,T,3\nD,T,1\nE,S,1\nF,S,1\n",
    "events_csv": "event,day\nTRIALS,2027-01-18\n",
    "conditions_csv": "condition,initial\nSTAGING,inactive\n",
    "condition_shops_csv": "condition,shop,setup_workers,takedown_workers\nSTAGING,T,1,1\n",
    "job_conditions_csv": "job,condition,state\nE,STAGING,active\n",
}


@pytest.fixture
def boat(tmp_path):
    """The man-hours are A 80, B 90 (60 in S, 30 in T), C 150, D 20 and E 20. F is deferred."""
    made = Boat(tmp_path, more=FILES, starts={"A": 1, "B": 3, "C": 2, "D": 6, "E": 11})
    edit(made.case / "events.csv", "01-18", "01-20")
    made.update(
        8,
        {"job": "B", "actual_start": 4, "remaining": 6},
        {"job": "C", "actual_start": 2, "stop": 3, "resume": 12, "remaining": 3, "remark": "=seal"},
        {"job": "D", "status": "not started"},
    )
    return made


def hours(sheet):
    return [sheet[f"{name}_hours"] for name in ("total", "planned", "earned", "assumed")]


def test_a_case_that_has_changed_since_the_plan_is_pointed_out(boat, cmavs):
    command = ("status", boat.case, "--schedule", boat.plan, "--out", "sheet")
    assert "may be out of date" not in cmavs(*command).err
    edit(boat.case / "jobs.csv", "B,Valve,2,6", "B,Valve,2,12")
    assert "may be out of date. Update the plan." in cmavs(*command).err


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
def test_a_new_estimate_leaves_the_planned_hours(boat, file):
    edit(boat.case / "jobs.csv", "B,Valve,2,6", "B,Valve,2,12")
    boat.update(8)
    boat.update(8, old=boat.folder / file)
    by_shop = status(boat.case, boat.plan).hours_by_shop
    assert [by_shop[shop].planned for shop in "ST"] == [80 + 50, 25 + 150 + 20]


def test_the_hours(boat, cmavs):
    run = cmavs("status", boat.case, "--schedule", boat.plan, "--out", "sheet")
    sheet = json.loads((boat.home / "sheet/status.json").read_text("utf-8"))
    # Planned through day 7: all of A, C and D, and 5 of B's 6 days.
    # Earned: all of A, assumed; 4 of B's 10 days; and 2 of C's 5.
    assert hours(sheet) == [360, 80 + 75 + 150 + 20, 80 + 36 + 60, 80]
    assert (sheet["format"], sheet["status_day"], sheet["percent_complete"]) == (1, 7, 48.89)
    assert hours(sheet["shops"]["S"]) == [160, 80 + 50, 80 + 24, 80]
    assert hours(sheet["shops"]["T"]) == [200, 25 + 150 + 20, 12 + 60, 0]
    assert sheet["curve"][6] == {"date": "2027-01-10", "planned_hours": 325, "earned_hours": 176}
    assert sheet["curve"][-1] == {"date": "2027-01-23", "planned_hours": 360, "forecast_hours": 360}
    assert (sheet["late_starts"], sheet["late_finishes"]) == (["D"], ["C", "D"])
    assert (sheet["baseline_finish"], sheet["forecast_finish"]) == ("2027-01-15", "2027-01-17")
    assert sheet["events"] == {"TRIALS": {"date": "2027-01-20", "baseline": "2027-01-18"}}
    assert "49% (176 of 360 man-hours)" in run.out
    assert "earned is 149 behind" in run.out


def test_the_planned_hours_stay_the_baselines_when_the_case_changes(boat):
    edit(boat.case / "job_shops.csv", "A,S,2", "A,S,3")
    edit(boat.case / "case.yaml", "days", "holidays: [2027-01-12]\ndays")
    boat.update("2027-01-14")
    sheet = status(boat.case, boat.plan)
    assert (sheet.total_hours, sheet.planned_hours) == (400, 340)
    boat.update("2027-01-14", set_baseline=True)
    sheet = status(boat.case, boat.plan)
    assert sheet.planned_hours == sheet.earned_hours


def test_a_cancelled_job_stays_in_the_planned_hours_and_is_told_apart(boat, cmavs):
    edit(boat.case / "jobs.csv", "D,Fan,3,2,,\n", "")
    edit(boat.case / "job_shops.csv", "D,T,1\n", "")
    boat.update(8)
    told = cmavs("status", boat.case, "--schedule", boat.plan, "--out", "sheet").out
    assert "325 man-hours (earned is 149 behind; 20 were for jobs since cancelled)" in told


def test_a_plan_with_no_progress(boat):
    sheet = status(boat.case, boat.home / "0/schedule.json", out=boat.home / "sheet")
    assert (sheet.status_day, sheet.total_hours, sheet.planned_hours, sheet.earned_hours) == (
        0,
        360,
        0,
        0,
    )


def test_the_pages(boat, open_page):
    status(boat.case, boat.plan, out=boat.home / "sheet")
    page = open_page(boat.home / "sheet/status.html")

    def text(section):
        return " ".join(page.locator(f"#{section}").inner_text().split())

    assert "TRIALS Mon 18 Jan Wed 20 Jan 2 days later" in text("events")
    assert "Last work to finish by then Mon 11 Jan Sat 16 Jan 5 days later" in text("events")
    assert "D Fan 3 finished Sun 10 Jan Not started." in text("behind")
    assert "stopped after Wed 6 Jan, resumes on Fri 15 Jan, with 3 days left =seal" in text("holds")
    assert "Wed 13 Jan Set STAGING T, 1 worker" in text("conditions")
    assert "S B Valve (1 worker, to Sat 16 Jan) Thu 14 Jan: E Motor" in text("ahead")
    assert [x["id"] for x in Axe().run(page).response["violations"] if x["impact"] != "minor"] == []
    assert page.pdf(prefer_css_page_size=True).count(b"/Type /Page\n") <= 2
    page = open_page(boat.home / "sheet/shops.html")
    assert page.pdf(prefer_css_page_size=True).count(b"/Type /Page\n") == 2
    row = page.locator("tr", has_text="C Hatch").locator("td.day").all_inner_texts()
    assert row == ["on hold"] * 4 + ["3"] * 3
