"""Updates on shop calendars, and after the calendar has changed."""

import json

import pytest

from cmavs_gamspy import InputError, check, gams_export, load_case, report, solve
from cmavs_gamspy.results.wording.changes import change_lines
from tests.gams_text.program import Program
from tests.support.building import edit, write
from tests.support.weekly_updates import add_holiday, update

pytestmark = [pytest.mark.usefixtures("time_to_explain"), pytest.mark.filterwarnings("ignore")]


def test_a_new_holiday_moves_no_deadline_and_the_run_says_that_it_is_missed(boat):
    add_holiday(boat, 19)
    result, dates = update(boat, 1, "2027-01-06")
    assert dates == {"PUMP": "04-11", "TEST": "12-12"}
    assert "must finish by Thu 21 Jan" in result.unscheduled["SEAL"]
    assert "SEAL: deferred (was to start on Mon 18 Jan)" in change_lines(result)


@pytest.mark.parametrize("keeps_its_calendar", [True, False])
def test_moves_are_told_by_date(boat, keeps_its_calendar):
    if not keeps_its_calendar:
        stored = json.loads((boat.parent / "0/schedule.json").read_text("utf-8"))
        del stored["calendar"]
        write(boat.parent / "0", schedule_json=json.dumps(stored))
    add_holiday(boat, 12)
    result, dates = update(boat, 1, "2027-01-06")
    assert dates == {"PUMP": "04-11", "TEST": "13-13", "SEAL": "18-21"}
    assert change_lines(result)[1:] == ["TEST: start Tue 12 Jan → Wed 13 Jan (+1 working day)"]


def test_a_job_that_is_paused_on_the_status_date_goes_on_when_its_shop_opens(boat):
    result, dates = update(boat, 1, "2027-01-10", "PUMP,2027-01-04,,3")
    assert (dates["PUMP"], result.case.job["PUMP"].duration) == ("04-13", 9)
    rest = load_case(boat.parent / "1/remainder")
    assert solve(rest).schedule.starts == {"PUMP": 2, "TEST": 5, "SEAL": 9}
    # Last Thursday turns out to have been a holiday. The three days that were left are still left.
    add_holiday(boat, "07")
    assert update(boat, 2, "2027-01-11")[1] == dates


def test_work_reported_on_a_closed_day_keeps_its_dates(boat):
    result, dates = update(boat, 1, "2027-01-11", "PUMP,2027-01-04,2027-01-10,")
    assert (dates["PUMP"], result.case.job["PUMP"].duration) == ("04-10", 7)
    edit(boat / "case.yaml", "end_date", "workdays: mon-sat\nholidays: [2027-01-04]\nend_date")
    assert update(boat, 2, "2027-01-14")[1] == dates
    edit(boat / "case.yaml", "workdays: mon-sat\nholidays: [2027-01-04]\n", "")
    assert update(boat, 3, "2027-01-15")[1] == dates


def test_a_package_that_has_begun_cannot_be_left_unfinished(boat):
    edit(boat / "jobs.csv", "TEST,1,1,,,P,", "TEST,1,1,,,P,no gauge")
    result, _ = update(boat, 1, "2027-01-06")
    assert result.conflict == (
        "TEST is a step of a package that has begun, and takes 1 day",
        "TEST is marked as deferred (no gauge)",
    )
    assert result.repairs == ("Stop deferring TEST.",)


def test_a_job_that_is_marked_as_deferred_is_not_assumed_to_have_started(boat):
    edit(boat / "jobs.csv", "2027-01-21,,", "2027-01-21,,awaiting material")
    assert "SEAL" not in update(boat, 1, "2027-01-20")[1]


def test_work_under_way_that_passes_its_finish_by_date_is_pointed_out(boat):
    result, dates = update(boat, 1, "2027-01-20", "SEAL,2027-01-18,,3")
    assert dates["SEAL"] == "18-22"
    assert "Work that has begun misses its finish-by date: SEAL by Thu 21 Jan." in result.notes


def test_a_new_working_week_does_not_rewrite_the_days_that_are_past(boat):
    edit(boat / "shops.csv", "mon-sat", "mon-thu")
    result, dates = update(boat, 1, "2027-01-11")
    assert dates == {"PUMP": "04-11", "TEST": "12-12", "SEAL": "18-21"}
    assert any(note.endswith("kept to the plan all the same: PUMP.") for note in result.notes)


def test_a_job_is_not_assumed_to_have_started_before_its_part_came(boat):
    edit(boat / "jobs.csv", "2027-01-18,2027-01-21", "2027-01-20,")
    result, dates = update(boat, 1, "2027-01-19")
    assert dates["SEAL"] == "20-23"
    assert any("earliest start is now after the planned start: SEAL" in x for x in result.notes)


def test_a_conflict_gives_the_cure_after_a_job_that_is_under_way(boat):
    write(boat, prerequisites_csv="job,predecessor,min_lag\nTEST,PUMP,3ed\n")
    result, _ = update(boat, 1, "2027-01-11", "PUMP,2027-01-04,,10")
    told = "TEST must start at least 3 elapsed days after PUMP finishes, and PUMP is under way"
    assert told in result.conflict


def test_a_cure_counts_from_a_finish_that_was_reported_on_a_day_off(boat):
    edit(boat / "case.yaml", "end_date", "workdays: mon-sat\nend_date")
    write(boat, prerequisites_csv="job,predecessor,min_lag\nTEST,PUMP,3ed\n")
    result, dates = update(boat, 1, "2027-01-11", "PUMP,2027-01-04,2027-01-10,")
    assert (dates["PUMP"], dates["TEST"]) == ("04-10", "14-14")
    gams_export(boat, run := boat.parent / "gams", schedule=result)
    Program(run / "cmavs.gms").run()
    assert report(boat, run).schedule.starts["TEST"] == 10


def test_a_plan_that_starts_a_job_on_a_new_holiday_fails_the_check(boat):
    add_holiday(boat, 12)
    (breach,) = check(boat, boat.parent / "0/schedule.json")
    assert str(breach) == "calendar: TEST starts on Tue 12 Jan, which is not a working day."


def test_a_start_that_was_assumed_last_week_is_questioned_and_can_be_withdrawn(boat):
    update(boat, 1, "2027-01-19")
    edit(boat / "jobs.csv", "2027-01-21,,", "2027-01-21,,no seal")
    result, dates = update(boat, 2, "2027-01-20")
    assert dates["SEAL"] == "18-21"
    assert any(note.startswith("Still counted as started") for note in result.notes)
    result, _ = update(boat, 3, "2027-01-21", "SEAL,,,")
    assert result.unscheduled == {"SEAL": "Deferred (by the planner): no seal."}


def test_progress_on_a_package_is_asked_for_by_step(boat):
    with pytest.raises(InputError, match=r"is a package. Give a row for each step.*PUMP and TEST"):
        update(boat, 1, "2027-01-06", "p,2027-01-04,,")


def test_a_holiday_on_the_status_date_leaves_a_job_its_remaining_days(boat):
    dates = update(boat, 1, "2027-01-09", "PUMP,2027-01-04,,3")[1]
    add_holiday(boat, "08")
    assert update(boat, 2, "2027-01-09")[1]["PUMP"] == dates["PUMP"] == "04-12"


def test_the_days_that_a_finished_job_took_outlast_a_new_working_week(boat):
    update(boat, 1, "2027-01-12", "PUMP,2027-01-04,2027-01-11,")
    edit(boat / "shops.csv", "mon-sat", "mon-fri")
    for week in (2, 3):
        update(boat, week, f"2027-01-1{week + 1}")
        stored = json.loads((boat.parent / f"{week}/schedule.json").read_text("utf-8"))
        assert stored["done"]["PUMP"]["days"] == 7


def test_a_step_that_was_done_before_its_predecessor_is_pointed_out(boat):
    result, _ = update(boat, 1, "2027-01-06", "PUMP,,,\nTEST,2027-01-05,2027-01-05,")
    assert any(note.endswith("done again: TEST before PUMP.") for note in result.notes)


def test_a_step_that_could_not_start_takes_no_crew_from_other_work(boat):
    # Three jobs of two workers would overload the shop, but TEST had to wait for PUMP.
    edit(boat / "jobs.csv", "2027-01-18,2027-01-21", "2027-01-09,")
    solve(boat, out=boat.parent / "0")
    assert update(boat, 1, "2027-01-13", "PUMP,2027-01-04,2027-01-12,")[1] == {
        "PUMP": "04-12",
        "SEAL": "09-13",
        "TEST": "13-13",
    }


@pytest.mark.parametrize(("day", "test"), [("2027-01-13", "12-12"), ("2027-01-12", "13-13")])
def test_a_day_off_just_before_the_update_is_past_but_one_on_its_day_is_not(boat, day, test):
    edit(boat / "case.yaml", "end_date", "holidays: [2027-01-11, 2027-01-12]\nend_date")
    result, dates = update(boat, 1, day)
    assert (dates["PUMP"], dates["TEST"]) == ("04-11", test)
    assert any("kept to the plan all the same: PUMP" in note for note in result.notes)
    assert update(boat, 2, "2027-01-16")[1] == dates


def test_a_last_take_down_follows_work_that_ended_early(boat):
    write(
        boat,
        conditions_csv="condition,initial,final\nTAG,active,inactive\n",
        job_conditions_csv="job,condition,state\nSEAL,TAG,active\n",
    )
    assert solve(boat, out=boat.parent / "0").score.finish_day == 19
    assert update(boat, 1, "2027-01-20", "SEAL,2027-01-18,2027-01-19,")[0].score.finish_day == 17


def test_a_later_arrival_assumes_no_work_before_it(boat):
    edit(boat / "case.yaml", "2027-01-04", "2027-01-06")
    result, dates = update(boat, 1, "2027-01-07")
    assert dates == {"PUMP": "07-14", "TEST": "15-15", "SEAL": "18-21"}
    assert "PUMP: start Mon 4 Jan → Thu 7 Jan (+3 days)" in change_lines(result)


@pytest.mark.parametrize("closed", ["", "31G,2027-01-09,2027-01-11,no\n"])
def test_the_overtime_fix_mentions_a_row_that_closes_the_shop(boat, cmavs, closed):
    write(boat, shop_days_csv=f"shop,from_day,to_day,open\n{closed}")
    edit(boat / "jobs.csv", "deferred\nPUMP,1,7,,,P,", "mandatory\nPUMP,1,7,,2027-01-10,P,yes")
    told = " ".join(cmavs("solve", boat, "--out", boat.parent / "short").out.split())
    assert "a row with `open` yes." in told
    assert ("Take the day out of any row that has `open` no." in told) == bool(closed)


@pytest.mark.parametrize(("day", "dates"), [("07", "04-11"), ("08", "04-12")])
def test_a_cancelled_holiday_can_be_planned_unless_it_was_before_the_update(boat, day, dates):
    add_holiday(boat, "07")
    solve(boat, out=boat.parent / "0")
    assert update(boat, 1, f"2027-01-{day}")[1]["PUMP"] == "04-12"
    edit(boat / "case.yaml", "holidays: [2027-01-07]\n", "")
    assert update(boat, 2, f"2027-01-{day}")[1]["PUMP"] == dates
    if day == "08":
        with pytest.raises(InputError, match="can still change, Fri 8 Jan"):
            update(boat, 2, "2027-01-07")
