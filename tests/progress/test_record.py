"""Reports add up from week to week, and what is only assumed stays marked as such."""

import csv
from datetime import date

import pytest
from openpyxl import load_workbook

from cmavs_gamspy import InputError, report
from tests.support.building import contents, edit, write
from tests.support.project_progress import BASIS, ProjectFile
from tests.support.weekly_updates import Boat

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def boat(tmp_path):
    """A was to run on days 1 to 8, and was reported on day 5 to have started on day 3."""
    made = Boat(tmp_path, A=(8, 1, 2), B=(2, 2, 2), starts={"A": 1, "B": 1})
    assert made.update(5, {"job": "A", "actual_start": 3})["A"] == [*range(3, 11)]
    return made


@pytest.mark.parametrize(
    ("row", "days", "known"),
    [
        ({"remaining": 4}, range(3, 13), ("under way", "reported", "planned")),
        ({"actual_finish": 7}, range(3, 8), ("finished", "reported", "reported")),
        ({"remaining": 0}, range(3, 9), ("finished", "reported", "assumed")),
        ({}, range(3, 11), ("under way", "reported", "planned")),
        ({"remark": "going well"}, range(3, 11), ("under way", "reported", "planned")),
        ({"status": "As Planned"}, range(3, 11), ("under way", "reported", "planned")),
        ({"status": "not started"}, range(9, 17), ("not started", None, None)),
    ],
)
def test_a_later_row_adds_to_the_start_on_record(boat, row, days, known):
    assert boat.update(9, {"job": "A", **row})["A"] == [*days]
    assert boat.known_as("A") == known
    assert ("is withdrawn" in boat.notes()) == (known[0] == "not started")


@pytest.mark.parametrize(
    ("row", "days", "known"),
    [
        ({"actual_finish": 3}, [1, 2, 3], ("finished", "assumed", "reported")),
        ({"status": "as planned"}, [1, 2], ("finished", "reported", "reported")),
        ({"actual_start": 1}, [1, 2], ("finished", "reported", "assumed")),
        ({"remark": "no news"}, [1, 2], ("finished", "assumed", "assumed")),
        ({}, [9, 10], ("not started", None, None)),
    ],
)
def test_a_row_adds_to_an_assumed_start(boat, row, days, known):
    assert (boat.update(9, {"job": "B", **row})["B"], boat.known_as("B")) == (days, known)


def test_a_corrected_start_leaves_the_reported_finish(boat):
    boat.update(9, {"job": "A", "actual_finish": 7})
    assert boat.update(10, {"job": "A", "actual_start": 2})["A"] == [*range(2, 8)]
    assert "the start of A is Tue 5 Jan instead of Wed 6 Jan" in boat.notes()
    assert boat.saved["done"]["A"]["days"] == 6


def test_a_start_in_another_year_is_pointed_out(boat):
    with pytest.warns(UserWarning, match="started on Tue 6 Jan 2026, months before"):
        boat.update(9, {"job": "A", "actual_start": "2026-01-06", "remaining": 2})


def test_past_days_off_that_a_longer_week_makes_days_of_work_are_named(tmp_path):
    week = {"case_yaml": "start_date: 2027-01-04\nend_date: 2027-02-26\nworkdays: mon-fri\n"}
    boat = Boat(tmp_path, more=week, A=(15, 1, 1), B=(7, 1, 1), C=(12, 1, 1))
    boat.update("2027-01-14", {"job": "C", "stop": 4, "resume": 7})
    edit(boat.case / "case.yaml", "mon-fri", "mon-sat")
    boat.update("2027-01-15")
    assert "Past days off now count as days worked on A: Sat 9 Jan. If nobody" in boat.notes()


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
def test_a_job_reported_as_done_outlasts_a_late_predecessor(tmp_path, file):
    linked = {"prerequisites_csv": "job,predecessor\nB,A\n"}
    boat = Boat(tmp_path, more=linked, A=(2, 1, 1), B=(2, 1, 1))
    boat.update(6, {"job": "B", "remaining": 0})
    assert boat.update(7, {"job": "A", "remaining": 2}, old=boat.folder / file)["B"] == [3, 4]


@pytest.mark.parametrize("finish", [{}, {"actual_finish": 3}])
@pytest.mark.parametrize("day", [5, 7])
def test_a_job_that_is_reopened_gets_its_condition_back_and_rival_work_waits(tmp_path, finish, day):
    hot_work = {
        "conditions_csv": "condition,initial\nHOT,active\nCHARGE,inactive\n",
        "exclusions_csv": "condition,excludes\nHOT,CHARGE\n",
        "job_conditions_csv": "job,condition,state\nWELD,HOT,active\nTEST,CHARGE,active\n",
    }
    boat = Boat(tmp_path, more=hot_work, WELD=(3, 1, 1), TEST=(4, 2, 1))
    boat.update(day, {"job": "WELD", "remark": "no news", **finish})
    assert boat.saved["conditions"]["HOT"][3] == "takedown"
    days = boat.update(day, {"job": "WELD", "remaining": 9 - day})
    assert days["WELD"] == [*range(1, 9)]
    assert boat.saved["conditions"]["HOT"][day - 1 : 8] == ["active"] * (9 - day)
    assert (days["TEST"][0] > 8, len(days["TEST"])) == (True, 4)


def test_days_remaining_count_from_a_project_files_later_status_date(tmp_path):
    boat = Boat(tmp_path, A=(6, 1, 1))
    file = ProjectFile(boat.folder / "schedule.xml")
    file.started("A", date(2027, 1, 4))
    file.under_way("A", date(2027, 1, 7), date(2027, 1, 8), 4, date(2027, 1, 12))
    file.set_status_date(date(2027, 1, 8))
    assert boat.update("2027-01-08", progress=file.save(tmp_path / "p.xml"))["A"][-1] == 9
    assert "status date is Fri 8 Jan, not Thu 7 Jan. To use it, plan from Sat 9 Jan" in boat.notes()


@pytest.mark.parametrize("row", [{"remark": "no news"}, {"status": "as planned"}])
@pytest.mark.parametrize("first", [None, 3])
def test_a_new_holiday_does_not_shorten_what_is_learnt_of_work_as_planned(tmp_path, first, row):
    boat = Boat(tmp_path, A=(2, 1, 1), B=(6, 1, 1), C=(6, 1, 1))
    if first:
        boat.update(first)
    edit(boat.case / "case.yaml", "days:", "holidays: [2027-01-05]\ndays:")
    boat.update("2027-01-07")
    finish = {"job": "C", "actual_finish": "2027-01-09"}
    boat.update("2027-01-12", {"job": "A", **row}, {"job": "B", **row}, finish)
    boat.update("2027-01-13")
    assert {job: x["days"] for job, x in boat.saved["done"].items()} == {"A": 2, "B": 6, "C": 5}


def test_a_hold_with_no_date_is_not_dropped(boat):
    with pytest.raises(InputError, match='resume: "TBD" is no day'):
        boat.update(9, {"job": "A", "resume": "TBD"})


def test_a_start_before_arrival_is_no_report_of_the_finish(tmp_path):
    boat = Boat(tmp_path, A=(2, 1, 1), B=(9, 1, 1))
    boat.update(3, {"job": "A", "actual_start": "2026-12-28"})
    assert "start reported, finish assumed" in (boat.folder / "schedule.csv").read_text("utf-8")
    assert "Assumed to have finished in the planned time" in boat.notes()


def test_rows_of_one_table_add_up_in_their_order(boat):
    rows = [{"job": "A", "remaining": 9}, {"job": "a", "actual_finish": 6}]
    assert boat.update(9, *rows)["A"] == [3, 4, 5, 6]


def test_reported_days_remaining_outlast_a_new_duration_and_a_past_closure(boat):
    boat.update(6, {"job": "A", "remaining": 7})
    edit(boat.case / "jobs.csv", "A,8", "A,9")
    write(boat.case, shop_days_csv="shop,from_day,to_day,open\nS,6,7,no\n")
    assert boat.update(8)["A"] == [3, 4, 5, *range(8, 15)]
    assert "The days reported to remain still count" in boat.notes()
    assert boat.update(9, {"job": "A", "actual_start": 2})["A"] == [2, 3, 4, 5, *range(8, 15)]


def test_last_weeks_row_given_again_is_pointed_out(boat):
    boat.update(6, {"job": "A", "remaining": 7})
    with pytest.warns(UserWarning, match="as many days remaining as at the last update"):
        boat.update(9, {"job": "A", "remaining": 7})


def test_every_output_tells_reported_from_assumed(boat, open_page):
    boat.update(7, {"job": "A", "remaining": 6, "remark": "<b>=1+1"})
    boat.update(9)
    wanted = {"A": "start reported, progress assumed", "B": "assumed"}
    rows = list(csv.DictReader((boat.folder / "schedule.csv").read_text("utf-8").splitlines()))
    assert {row["job"]: row["known_as"] for row in rows} == wanted
    book = load_workbook(boat.folder / "schedule.xlsx")
    assert {row[0]: row[-2] for row in [*book["Jobs"].values][1:]} == wanted
    assert [row[-1] for row in book["S"].values][1] == "finished (assumed)"
    file = ProjectFile(boat.folder / "schedule.xml")
    assert {job: file.field(task, BASIS) for job, task in file.tasks.items()} == wanted
    page = open_page(boat.folder / "report.html")
    # A is reported through day 6, so days 7 and 8 are assumed.
    assert page.locator("[data-job=A] .assumed").get_attribute("style") == "--a:7;--n:2"
    assert "assumed, not reported" in page.locator(".key").inner_text()


def test_one_late_job_does_not_undo_a_week_of_other_work(tmp_path):
    jobs = {"HATCH": (12, 1, 2), "SMALL": (3, 3, 2), "NEXT": (2, 4, 2)}
    boat = Boat(tmp_path, days=14, starts={"HATCH": 1, "SMALL": 1, "NEXT": 4}, **jobs)
    late, first = {"job": "SMALL", "actual_start": 1, "actual_finish": 4}, boat.plan
    days = boat.update(7, late)
    assert (days["HATCH"], days["NEXT"]) == ([*range(1, 13)], [7, 8])
    # Three jobs at once on day 4 overloaded the shop, which is a fact.
    days = boat.update(7, late, {"job": "NEXT", "actual_start": 4, "actual_finish": 6}, old=first)
    assert (days["HATCH"], days["NEXT"]) == ([*range(1, 13)], [4, 5, 6])


@pytest.mark.parametrize(("priorities", "held_back"), [((1, 4), "C"), ((4, 1), "B")])
def test_the_job_of_least_worth_is_held_back(tmp_path, priorities, held_back):
    jobs = {"A": (2, 2, 2), "B": (2, priorities[0], 2), "C": (2, priorities[1], 2)}
    boat = Boat(tmp_path, starts={"A": 1, "B": 3, "C": 3}, **jobs)
    days = boat.update(6, {"job": "A", "actual_finish": 3})
    assert [job for job in days if days[job][0] >= 6] == [held_back]


def test_a_late_predecessor_holds_back_no_job_that_had_begun(tmp_path):
    links = {"prerequisites_csv": "job,predecessor,type\nB,A,FF\n"}
    boat = Boat(tmp_path, A=(4, 1, 2), B=(3, 2, 2), starts={"A": 1, "B": 2}, more=links)
    assert boat.update(7, {"job": "A", "actual_finish": 6})["B"] == [2, 3, 4]


@pytest.mark.parametrize(
    ("rows", "days"), [([], [9, 10]), ([{"job": "C", "actual_finish": 5}], [3, 4])]
)
def test_a_late_predecessor_holds_back_what_an_earlier_update_assumed(tmp_path, rows, days):
    """Unless a report on the job after it shows that it was done."""
    links = {"prerequisites_csv": "job,predecessor\nB,A\nC,B\n"}
    boat = Boat(tmp_path, A=(2, 1, 2), B=(2, 2, 2), C=(1, 2, 2), more=links)
    boat.update(6, *rows)
    assert boat.update(7, {"job": "A", "remaining": 2})["B"] == days


def test_a_task_left_behind_by_the_status_date_is_no_report(boat):
    file = ProjectFile(boat.folder / "schedule.xml")
    file.set_status_date("2027-01-11")
    assert boat.update(9, progress=file.save(boat.home / "idle.xml"))["A"] == [*range(3, 15)]
    assert "Not updated in the Project file" in boat.notes()
    assert "reported_through" not in boat.saved["progress"]["A"]


def test_an_older_project_file_withdraws_nothing(boat):
    older = ProjectFile(boat.home / "0/schedule.xml")
    older.set_status_date("2027-01-11")
    older.started("B", "2027-01-05")
    older.finished("B", "2027-01-06")
    days = boat.update(9, progress=older.save(boat.home / "older.xml"))
    assert days == {"A": [*range(3, 11)], "B": [2, 3]}
    assert "made from an earlier or another plan" in boat.notes()
    older.started("A", "2027-01-04")
    older.finished("B", "2027-01-08")
    assert boat.update(10, progress=older.save(boat.home / "older.xml")) == days
    assert "The record is kept where they differ: A and B." in boat.notes()


def test_assumed_work_is_confirmed_in_project_only_by_its_field(boat):
    boat.update(6, progress=boat.folder / "schedule.xml")
    assert boat.known_as("B") == ("finished", "assumed", "assumed")
    file = ProjectFile(boat.folder / "schedule.xml")
    file.set_field("B", BASIS, "Reported")
    boat.update(7, progress=file.save(boat.home / "typed.xml"))
    assert boat.known_as("B") == ("finished", "reported", "reported")


def test_the_project_file_as_the_plan_in_use_keeps_the_record_and_the_baseline(boat):
    first = ProjectFile(boat.folder / "schedule.xml").baseline()
    boat.update(7, old=boat.folder / "schedule.xml")
    assert [boat.known_as(job)[1] for job in "AB"] == ["reported", "assumed"]
    assert ProjectFile(boat.folder / "schedule.xml").baseline() == first
    assert str(first["A"][1]) == "2027-01-11"


def test_the_baseline_stays_until_it_is_set_and_moves_count_from_the_plan_before(boat):
    def baseline_finish(folder):
        return ProjectFile(folder / "schedule.xml").baseline()["A"][1].day

    boat.update(7, {"job": "A", "remaining": 6})
    assert (baseline_finish(boat.folder), boat.saved["changes"]["finish_before"]) == (11, 10)
    report(boat.case, boat.plan, out=boat.home / "again")
    assert baseline_finish(boat.home / "again") == 11
    boat.update(8, set_baseline=True)
    boat.update(9, {"job": "A", "remaining": 6})
    assert (baseline_finish(boat.folder), boat.saved["finishes"]["A"]) == (15, 14)


def test_a_new_plan_before_arrival_becomes_the_baseline(tmp_path):
    boat = Boat(tmp_path, A=(3, 1, 2))
    write(boat.case, jobs_csv="job,priority,duration,earliest\nA,1,3,4\n")
    boat.update(1)
    boat.update(3)
    assert boat.saved["baseline_jobs"]["A"]["start"] == "2027-01-07"


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"job": "A", "actual_finish": 2}, "finished on Tue 5 Jan (day 2), before it started"),
        ({"job": "LATER", "resume": 12}, "has a resume day but no start"),
        ({"job": "LATER", "actual_finish": 6}, "has a finish but no start"),
        ({"job": "A", "stop": 4}, "has a stop but no resume day"),
        ({"job": "A", "stop": 2, "resume": 12}, "stopped on Tue 5 Jan (day 2), before it started"),
        ({"job": "A", "stop": 6, "resume": 5}, "before it stopped"),
        ({"job": "A", "resume": 5}, "has no stop before that"),
        ({"job": "A", "stop": 10, "resume": 12}, "after the status date"),
        ({"job": "A", "actual_finish": 7, "resume": 12}, "after it finished"),
        ({"job": "A", "actual_start": 3, "status": "not started"}, "is not started, but has dates"),
        ({"job": "A", "status": "as planed"}, 'Did you mean "as planned"?'),
        ({"job": "Z", "remaining": 1}, '"Z" is not in the case'),
    ],
)
def test_bad_progress_is_refused_and_changes_nothing(boat, row, message):
    write(boat.case, jobs_csv="job,priority,duration\nA,1,8\nB,2,2\nLATER,1,1\n")
    table = boat.table(row)
    before = contents(boat.home)
    with pytest.raises(InputError) as raised:
        boat.update(9, progress=table)
    assert "p.csv line 2" in str(raised.value)
    assert message in str(raised.value)
    assert contents(boat.home) == before
