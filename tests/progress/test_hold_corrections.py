"""Later news of a hold changes only what it speaks of."""

from datetime import date

import pytest

from tests.support.building import edit
from tests.support.project_progress import ProjectFile
from tests.support.weekly_updates import Boat

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
def test_a_hold_keeps_the_event_that_it_waits_for(tmp_path, file):
    boat = Boat(tmp_path, more={"events_csv": "event,day\nPART,8\n"}, A=(4, 1, 1))
    assert boat.update(3, {"job": "A", "resume": "PART"})["A"] == [1, 2, 8, 9]
    edit(boat.case / "events.csv", "PART,8", "PART,11")
    assert boat.update(4, old=boat.folder / file)["A"] == [1, 2, 11, 12]


def test_a_job_confirmed_to_have_resumed_and_finished_on_a_new_holiday_is_over(tmp_path):
    boat = Boat(tmp_path, A=(3, 1, 1))
    boat.update(3, {"job": "A", "resume": "2027-01-09", "remaining": 1})
    edit(boat.case / "case.yaml", "days:", "holidays: [2027-01-09]\ndays:")
    boat.update("2027-01-10", {"job": "A", "status": "as planned"})
    boat.update("2027-01-12")
    assert [boat.saved["done"]["A"][name] for name in ("finished", "days")] == ["2027-01-09", 3]


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
def test_a_hold_stands_if_the_only_day_worked_becomes_a_holiday(tmp_path, file):
    boat = Boat(tmp_path, A=(3, 1, 1), starts={"A": 2})
    boat.update(3, {"job": "A", "resume": "2027-01-12"})
    edit(boat.case / "case.yaml", "days:", "holidays: [2027-01-05]\ndays:")
    boat.update("2027-01-07")
    assert boat.update("2027-01-08", old=boat.folder / file)["A"][1:] == [8, 9]


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
@pytest.mark.parametrize(
    ("told", "stop", "days"),
    [
        ({"remaining": 4}, 5, [1, 2, 3, 4, 5, 12, 13, 14, 15]),
        ({"remaining": 4}, 1, [1, 12, 13, 14, 15]),
        ({}, 5, [1, 2, 3, 4, 5, 12]),
        ({}, 1, [1, 12, 13, 14, 15, 16]),
    ],
)
def test_a_corrected_stop_leaves_the_days_remaining_that_were_reported(
    tmp_path, file, told, stop, days
):
    boat = Boat(tmp_path, A=(6, 1, 1))
    boat.update(8, {"job": "A", "stop": 2, "resume": 11, **told})
    boat.update(9, {"job": "A", "resume": 12})
    assert boat.update(9, {"job": "A", "stop": stop}, old=boat.folder / file)["A"] == days
    assert (
        f"the stop of A is {'Fri 8' if stop == 5 else 'Mon 4'} Jan instead of Tue 5" in boat.notes()
    )


def test_days_remaining_after_a_hold_stand_if_it_began_after_they_were_reported(tmp_path):
    boat = Boat(tmp_path, A=(6, 1, 1))
    boat.update(4, {"job": "A", "stop": 2, "resume": 12, "remaining": 3})
    assert boat.update(9, {"job": "A", "stop": 7})["A"] == [*range(1, 8), 12, 13, 14]
    assert boat.update(9, {"job": "A", "stop": 6})["A"] == [*range(1, 7), 12, 13, 14]


@pytest.mark.parametrize(
    "joined",
    [
        {"prerequisites_csv": "job,predecessor\nB,A\n"},
        {
            "conditions_csv": "condition,initial\nC,active\n",
            "job_conditions_csv": "job,condition,state\nA,C,active\nB,C,inactive\n",
        },
    ],
)
@pytest.mark.parametrize("stop", [2, 3, 4])
def test_a_hold_from_around_the_planned_finish_holds_back_the_next_job(tmp_path, joined, stop):
    boat = Boat(tmp_path, more=joined, A=(3, 1, 1), B=(3, 2, 1))
    days = boat.update(7, {"job": "A", "stop": stop, "resume": 10, "remaining": 1})
    assert (days["A"][-1], days["B"][0]) == (10, 12 if "conditions_csv" in joined else 11)


def test_a_stop_on_a_day_off_is_not_corrected_by_the_project_file(tmp_path):
    boat = Boat(tmp_path, more={"shops_csv": "shop,workforce,workdays\nS,4,mon-fri\n"}, A=(7, 1, 1))
    boat.update("2027-01-10", {"job": "A", "resume": "2027-01-13"})
    file = ProjectFile(boat.folder / "schedule.xml")
    file.under_way("A", date(2027, 1, 8), date(2027, 1, 14), 2, date(2027, 1, 15))
    assert boat.update("2027-01-10", progress=file.save(tmp_path / "p.xml"))["A"][5:] == [11, 12]
    assert "Corrected" not in boat.notes()


def test_a_corrected_day_of_resuming_is_listed_once_it_is_past(tmp_path):
    boat = Boat(tmp_path, A=(9, 1, 1))
    boat.update(3, {"job": "A", "resume": 5})
    boat.update(8, {"job": "A", "resume": 6})
    assert "Corrected" not in boat.notes()
    boat.update(9, {"job": "A", "stop": 2, "resume": 4})
    assert "the resume day of A is Thu 7 Jan instead of Sat 9 Jan" in boat.notes()


def test_a_finish_before_a_hold_withdraws_it_and_says_so(tmp_path):
    boat = Boat(tmp_path, A=(6, 1, 1))
    boat.update(5, {"job": "A", "resume": 12})
    assert boat.update(6, {"job": "A", "actual_finish": 3})["A"] == [1, 2, 3]
    assert "the stop of A on Thu 7 Jan is withdrawn" in boat.notes()


def test_days_remaining_that_a_later_stop_left_unworked_are_still_to_do(tmp_path):
    boat = Boat(tmp_path, A=(6, 1, 1))
    boat.update(3, {"job": "A", "remaining": 6})
    assert boat.update(7, {"job": "A", "resume": 12})["A"] == [1, 2, 3, 4, 5, 6, 12, 13]
    assert boat.update(8, {"job": "A", "stop": 4})["A"] == [1, 2, 3, 4, 12, 13, 14, 15]


def test_an_early_finish_puts_no_work_on_days_that_were_reported_as_on_hold(tmp_path):
    boat = Boat(tmp_path, A=(6, 1, 1))
    boat.update(9, {"job": "A", "stop": 2, "resume": 14, "remaining": 4})
    assert boat.update(12, {"job": "A", "actual_finish": 10})["A"] == [1, 2, 9, 10]
    assert "resumed early, to fit the reported finish: A on Tue 12 Jan" in boat.notes()


def test_a_split_task_loads_no_shop_while_it_is_on_hold(tmp_path):
    boat = Boat(tmp_path, starts={"A": 1, "B": 7}, A=(6, 1, 4), B=(3, 2, 4))
    days = boat.update(3, {"job": "A", "resume": 12})
    assert days == {"A": [1, 2, 12, 13, 14, 15], "B": [7, 8, 9]}
    boat.update(3, old=boat.folder / "schedule.xml")
    assert boat.result.findings.as_it_came.overloaded == {}
