"""Reading and writing shop weeks, openings, events, end dates, elapsed lags and weights."""

from dataclasses import replace
from datetime import date

import pytest

from cmavs_gamspy import InputError, convert, load_case, to_frames
from cmavs_gamspy.cases.update_files import update_of
from tests.support.building import write

SPANS = "shop,from_day,to_day,workforce,open\n"
FILES = {
    "case_yaml": "start_date: 2027-01-04\nend_date: SAIL\nworkdays: mon-sat\n",
    "jobs_csv": "job,priority,duration,earliest,due,finish_by\n"
    "A,1,2,part,2027-01-10,cruise\nB,1,1,3,,\n",
    "shops_csv": "shop,workforce,workdays\nS,2,Mon to Fri\n",
    "job_shops_csv": "job,shop,workers\nA,S,1\nB,S,1\n",
    "events_csv": "event,day\nSAIL,2027-01-23\nCRUISE,2027-01-17\nPART,TRUCK\nTRUCK,2027-01-10\n",
    "prerequisites_csv": "job,predecessor,min_lag,max_lag\nB,A,0,2ed\n",
    "shop_days_csv": f"{SPANS}S,1,6,1,\nS,1,1,,no\nS,2027-01-09,6,,yes\n",
}


def test_an_event_on_a_day_off_is_rounded_as_its_date_would_be(tmp_path):
    made = load_case(write(tmp_path, **FILES))
    assert (made.days, made.job["A"].earliest, made.job["A"].finish_by) == (18, 7, 12)
    assert [made.workers_on("S", day) for day in (1, 2, 6, 7, 12)] == [0, 1, 1, 2, 0]


def test_days_are_written_as_they_were_given_and_numbers_as_dates(tmp_path):
    made = load_case(write(tmp_path / "a", **FILES))
    convert(tmp_path / "a", tmp_path / "b.xlsx")
    convert(tmp_path / "b.xlsx", tmp_path / "c")
    assert (tmp_path / "c/jobs.csv").read_text("utf-8").splitlines()[1:] == [
        "A,,1,1,2,PART,,no,2027-01-10,CRUISE",
        "B,,1,1,1,2027-01-06,,no,,",
    ]
    assert "end_date: SAIL" in (tmp_path / "c/case.yaml").read_text("utf-8")
    assert load_case(tmp_path / "c") == load_case(to_frames(made)) == made


def test_an_edit_between_two_dates_of_one_day_is_written(tmp_path):
    made = load_case(write(tmp_path, **FILES))
    # Monday 18 January has the same number as the Sunday before it, which is not worked.
    events = (replace(x, day=date(2027, 1, 18)) if x.code == "CRUISE" else x for x in made.events)
    update = update_of(tmp_path, made, load_case(replace(made, events=tuple(events))))
    assert b"CRUISE,2027-01-18" in update.edit.files[tmp_path / "events.csv"]
    assert (update.rewritten, update.case.job["A"].finish_by) == (False, 13)


def test_a_program_may_move_an_event_or_give_a_date(tmp_path):
    made = load_case(write(tmp_path, **FILES))
    events = tuple(
        replace(x, day=date(2027, 1, 20)) if x.code == "CRUISE" else x for x in made.events
    )
    assert load_case(replace(made, events=events)).job["A"].finish_by == 15


@pytest.mark.parametrize(
    ("week", "closed"),
    [("mon, tue, thu", [3, 5, 6]), ("Sat-Tue", [3, 4, 5]), ("all", []), ("Mo-We; Fr", [4, 6])],
)
def test_weeks_as_people_type_them(tmp_path, week, closed):
    files = {"shops_csv": f'shop,workforce,workdays\nS,2,"{week}"\n', "shop_days_csv": SPANS}
    made = load_case(write(tmp_path, **FILES | files))
    assert [day for day in range(1, 7) if not made.is_open("S", day)] == closed


@pytest.mark.parametrize(
    ("file", "text", "told"),
    [
        ("shops_csv", "shop,workforce,workdays\nS,2,5 days\n", '"5 days" is not a working week'),
        ("shop_days_csv", f"{SPANS}S,1,2,,\n", "line 2, column workforce: is blank"),
        ("shop_days_csv", f"{SPANS}S,1,3,,no\nS,3,3,1,yes\n", "day 3 .* is also on line 2"),
        ("events_csv", f"{FILES['events_csv']}14 Jan 27,3\n", "would be read as a number, a date"),
        ("events_csv", f"{FILES['events_csv']}sail,3\n", '"sail" is also on line 2'),
        ("events_csv", f"{FILES['events_csv']}X,Y\nY,X\n", 'line 6, column day: "Y" is not a day'),
        ("events_csv", "event,day\n", '"part" is not a day number, a date or an event'),
        ("jobs_csv", "job,priority,duration,due\nA,1,1,CRUSE\nB,1,1,\n", 'Did you mean "CRUISE"'),
        ("jobs_csv", "job,priority,duration,pin\nA,1,1,PART\nB,1,1,\n", "is not a working day"),
        ("jobs_csv", "job,priority,duration\nA,1,3ed\nB,1,1\n", "which only a lag may be"),
        ("prerequisites_csv", "job,predecessor,min_lag,max_lag\nB,A,3,2ed\n", '"2ed" is less'),
        ("case_yaml", "start_date: 2027-01-04\n", "Add `days:` with one, or `end_date:`"),
        ("case_yaml", f"{FILES['case_yaml']}days: 9\n", "gives 18 working days, but `days` is 9"),
        ("case_yaml", "start_date: 2027-01-04\nend_date: 2027-01-01\n", "is before 2027-01-04"),
        ("case_yaml", f"{FILES['case_yaml']}priority_weights: [9, 3, 1]\n", "has 3 values"),
        ("case_yaml", f"{FILES['case_yaml']}priority_weights: [9, 3, 4, 1]\n", '"4" is more'),
        ("case_yaml", f"{FILES['case_yaml']}priority_weights: [9, 3, 1, 0]\n", "out of range"),
    ],
)
def test_bad_input_is_named(tmp_path, file, text, told):
    with pytest.raises(InputError, match=told):
        load_case(write(tmp_path, **FILES | {file: text}))


def test_overtime_on_a_date_that_is_no_day_of_the_case_says_what_to_do(tmp_path):
    write(tmp_path, **FILES | {"shop_days_csv": f"{SPANS}S,2027-01-10,2027-01-10,,yes\n"})
    with pytest.warns(UserWarning, match="A shop can open only on a day of the case"):
        load_case(tmp_path)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("events_csv", "Event,Date\nPicnic,some time\n"),
        ("events_csv", "What,Who\nDrill,All\n"),
        ("event_csv", "a\n"),
    ],
)
def test_a_planners_own_file_of_events_does_not_stop_an_older_case(plan, name, text):
    before = load_case(plan)
    with pytest.warns(UserWarning, match="of your own"):
        assert load_case(write(plan, **{name: text})) == before


def test_a_package_whose_steps_are_not_linked_is_pointed_out(tmp_path):
    jobs = "job,priority,duration,Package\nA,1,1,N\nB,1,1,n/a\nC,1,1,n\n"
    with pytest.warns(UserWarning) as notes:
        assert load_case(write(tmp_path, **FILES | {"jobs_csv": jobs})).packages == {
            "N": ("A", "C")
        }
    assert any("in any order: A and C" in str(note.message) for note in notes)


def test_a_shops_saturday_in_a_five_day_case_is_pointed_out(tmp_path):
    files = {"case_yaml": FILES["case_yaml"].replace("mon-sat", "mon-fri"), "shop_days_csv": SPANS}
    write(tmp_path, **FILES | files | {"shops_csv": "shop,workforce,workdays\nS,2,mon-sat\n"})
    with pytest.warns(UserWarning, match="has sat, but nobody works then"):
        load_case(tmp_path)
