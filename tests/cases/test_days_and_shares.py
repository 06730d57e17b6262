"""Dates in place of days, shares of a worker, and a planner's own columns."""

import pytest

from cmavs_gamspy import InputError, load_case
from tests.support.building import write

WEEK = "start_date: 2027-01-04\nworkdays: [mon, tue, wed, thu, fri]\n"
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def loaded(tmp_path):
    def load(heading="earliest", cell="", workers="1", settings=WEEK, **more):
        write(
            tmp_path, case_yaml=f"days: 20\n{settings}", shops_csv="shop,workforce\nS,2.5\n", **more
        )
        write(tmp_path, jobs_csv=f"job,priority,duration,{heading}\nA,1,1,{cell}\n")
        return load_case(write(tmp_path, job_shops_csv=f"job,shop,workers\nA,S,{workers}\n"))

    return load


@pytest.mark.parametrize(
    ("column", "cell", "day"),
    [
        ("earliest", "2027-01-09", 6),
        ("earliest", "2026-12-01", 1),
        ("latest", "9 Jan 2027", 5),
        ("due", "1/17/2027", 10),
        ("due", "2026-12-31", -1),
        ("due", "-4", -4),
        ("pin", "46398", 6),
    ],
)
def test_a_date_is_read_as_a_working_day(loaded, column, cell, day):
    assert getattr(loaded(column, cell).job["A"], column) == day


def test_a_span_of_days_may_be_given_by_dates(loaded):
    span = "shop,from_day,to_day,workforce\nS,2027-01-09,2027-01-17,0.5\n"
    assert [*vars(loaded(shop_days_csv=span).shop["S"].changes[0]).values()] == [6, 10, 0.5]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"heading": "pin", "cell": "2027-01-09"}, "2027-01-09 is not a working day"),
        ({"heading": "pin", "cell": "2026-12-31"}, "2026-12-31 is before 2027-01-04"),
        ({"heading": "pin", "cell": "yes"}, '"yes" is not a day number'),
        ({"heading": "due", "cell": "2027-02-30"}, "is not a date"),
        ({"heading": "Due", "cell": "02/03/2027"}, "could be 03 February or 02 March"),
        ({"heading": "due", "cell": "2027-01-09", "settings": ""}, "the case has no start date"),
        ({"conditions_csv": "condition,final\nC,setup\n"}, "Write any, active or inactive"),
    ],
)
def test_what_cannot_be_read_is_told_with_its_line(loaded, given, words):
    with pytest.raises(InputError, match=f"line 2, column .*{words}"):
        loaded(**given)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Due", "ASAP"),
        ("PIN", "4711-A"),
        ("Due date", "2027-01-09"),
        ("Dues", "3"),
        ("Due,due", "3,"),
    ],
)
def test_a_planners_own_column_of_a_like_name_stays_their_own(loaded, heading, cell):
    assert loaded(heading, cell) == loaded()


def test_a_span_of_days_off_changes_nothing_but_one_that_runs_backwards_is_refused(loaded):
    head = "shop,from_day,to_day,workforce\n"
    made = loaded(shop_days_csv=f"{head}S,2027-01-09,2027-01-10,0\n")
    assert {made.workers_on("S", day) for day in made.day_numbers} == {made.shop["S"].workforce}
    with pytest.raises(InputError, match='"2027-01-09" is before from_day, 2027-01-10'):
        loaded(shop_days_csv=f"{head}S,2027-01-10,2027-01-09,0\n")


def test_dates_stay_dates_in_a_workbook_and_back(loaded, cmavs, tmp_path_factory, tmp_path):
    made, other = loaded("pin,due", "11 Jan 2027,7"), tmp_path_factory.mktemp("other")
    cmavs("convert", tmp_path, other / "plan.xlsx")
    cmavs("convert", other / "plan.xlsx", other / "back")
    assert ",2027-01-12,2027-01-11" in (other / "back/jobs.csv").read_text("utf-8")
    assert load_case(other / "back") == made


def test_rivals_that_must_both_end_active_are_pointed_out(loaded, cmavs, tmp_path):
    loaded(
        conditions_csv="condition,final\nP,active\nQ,on\n",
        exclusions_csv="condition,excludes\nP,Q\n",
    )
    assert "P and Q exclude each other, yet both must end active" in cmavs("validate", tmp_path).err
