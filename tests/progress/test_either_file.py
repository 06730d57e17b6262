"""Going on from a result gives the same dates from its Project file as from its JSON."""

import json

import pytest

from cmavs_gamspy import check, report, reschedule, solve
from cmavs_gamspy.domain.result import timeline_of
from cmavs_gamspy.results.wording.changes import change_lines
from tests.support.building import edit, write
from tests.support.weekly_updates import add_holiday, update

pytestmark = [pytest.mark.usefixtures("time_to_explain"), pytest.mark.filterwarnings("ignore")]
A_DAY_LATER = [
    "TEST: start Fri 15 Jan → Sat 16 Jan (+1 working day)",
    "PUMP: finish Thu 14 Jan → Fri 15 Jan (+1 working day)",
]


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
def test_a_job_is_not_assumed_done_once_its_pin_has_moved_later(boat, file):
    edit(boat / "jobs.csv", "deferred\n", "pin\nCRUISE,1,1,,,,FC\n")
    write(boat, events_csv="event,day\nFC,2027-01-13\n")
    solve(boat, out=boat.parent / "0")
    edit(boat / "events.csv", "01-13", "01-20")
    result = reschedule(boat, boat.parent / "0" / file, "2027-01-15")
    assert "CRUISE: start Wed 13 Jan → Wed 20 Jan (+7 days)" in change_lines(result)
    assert any("its pin is now after the planned start: CRUISE" in x for x in result.notes)


@pytest.mark.parametrize("day", ["2027-01-04", "2027-01-06", "2027-01-14", "2027-01-20"])
@pytest.mark.parametrize("closed", [12, 19, "08", "shop"])
def test_our_project_file_is_read_by_its_dates_as_the_result_is(boat, closed, day):
    if closed == "shop":
        write(boat, shop_days_csv="shop,from_day,to_day,open\n31G,2027-01-08,2027-01-08,no\n")
    else:
        add_holiday(boat, closed)
    plans = [boat.parent / "0" / name for name in ("schedule.json", "schedule.xml")]
    results = [reschedule(boat, plan, day) for plan in plans]
    assert results[0].schedule == results[1].schedule
    # A Project file's changes begin with one more line, which compares the two plans.
    assert change_lines(results[0])[1:] == change_lines(results[1])[2:]
    assert check(boat, plans[0]) == check(boat, plans[1]) != []


@pytest.mark.parametrize(
    ("progress", "change", "day", "lines"),
    [
        ("PUMP,2027-01-04,2027-01-10,", "workdays: mon-sun", 12, []),
        ("PUMP,2027-01-10,,3", "workdays: mon-sun", 12, []),
        # Four days were reported to remain, so a holiday costs one whether it is past or ahead.
        ("PUMP,2027-01-04,,4", "workdays: mon-sat\nholidays: [2027-01-12]", 13, A_DAY_LATER),
        ("PUMP,2027-01-04,,4", "workdays: mon-sat\nholidays: [2027-01-14]", 13, A_DAY_LATER),
    ],
)
def test_begun_work_keeps_its_dates_in_our_project_file(boat, progress, change, day, lines):
    edit(boat / "case.yaml", "end_date", "workdays: mon-sat\nend_date")
    solve(boat, out=boat.parent / "0")
    update(boat, 1, "2027-01-11", progress)
    edit(boat / "case.yaml", "workdays: mon-sat", change)
    plans = (boat.parent / "1" / name for name in ("schedule.json", "schedule.xml"))
    from_json, from_xml = (reschedule(boat, plan, f"2027-01-{day}") for plan in plans)
    assert from_json.schedule == from_xml.schedule
    assert change_lines(from_json)[1:] == change_lines(from_xml)[2:] == lines


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
def test_an_update_that_is_reported_again_keeps_its_progress(boat, file):
    home = boat.parent
    edit(boat / "jobs.csv", "TEST,", "LOOK,3,2,,,,\nTEST,")
    solve(boat, out=home / "0")
    dates = {"PUMP": "04-14", "LOOK": "04-06", "TEST": "15-15", "SEAL": "18-21"}
    assert update(boat, 1, "2027-01-08", "PUMP,2027-01-04,,6\nLOOK,1,2027-01-06,")[1] == dates
    edit(boat / "case.yaml", "2027-01-23", "2027-01-27")
    assert change_lines(report(boat, home / "1" / file, out=home / "2")) == []
    assert "<mark>added" not in (home / "2/report.html").read_text("utf-8")
    first, again = (json.loads((home / n / "schedule.json").read_text("utf-8")) for n in "12")
    assert again["reschedule"] == {"day": 5, "case_durations": {"PUMP": 7, "LOOK": 2}}
    assert again["done"]["LOOK"]["days"] == 3
    assert file == "schedule.xml" or again["done"] == first["done"]
    assert update(boat, 3, "2027-01-12")[1] == dates


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
@pytest.mark.parametrize(
    ("closed", "day", "finish"),
    [("case", 12, 15), ("case", 14, 15), ("case", "08", 15), ("case", "07", 14), ("shop", 12, 15)],
)
def test_work_under_way_keeps_its_days_left_when_a_day_is_closed(boat, file, closed, day, finish):
    assert update(boat, 1, "2027-01-08", "PUMP,2027-01-04,,6")[1]["PUMP"] == "04-14"
    if closed == "case":
        add_holiday(boat, day)
    else:
        write(boat, shop_days_csv="shop,from_day,to_day,open\n31G,2027-01-12,2027-01-12,no\n")
    plan = boat.parent / "1" / file
    timeline = timeline_of(reschedule(boat, plan, "2027-01-08"))
    assert timeline.dates_of(timeline.job["PUMP"])[1].day == finish
    # TEST was to start on the 15th.
    assert bool(check(boat, plan)) == (finish == 15)


def test_an_update_marks_only_its_new_job_as_added(boat):
    edit(boat / "jobs.csv", "TEST,", "LOOK,3,2,,,,\nTEST,")
    update(boat, 1, "2027-01-08")
    rows = (boat.parent / "1/report.html").read_text("utf-8").split('<tr data-job="')
    assert [row.partition('"')[0] for row in rows if "<mark>added" in row] == ["LOOK"]
