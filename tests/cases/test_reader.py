import pytest

from cmavs_gamspy import InputError, Link, load_case, solve
from cmavs_gamspy.domain.case import LAST_DAY, MOST_DAYS
from cmavs_gamspy.tables.schema import load_schema
from tests.support.building import case, edit, job, write

SMALL = {
    "case_yaml": "days: 5\n",
    "jobs_csv": "job,priority,duration\nA,1,2\nB,2,1\n",
    "shops_csv": "shop,workforce\n31F,3\n",
    "job_shops_csv": "job,shop,workers\nA,31F,2\nB,31F,1\n",
}


def faults(folder):
    with pytest.raises(InputError) as refused:
        load_case(folder)
    return str(refused.value).splitlines()


def test_four_files_are_enough_and_defaults_fill_the_rest(tmp_path):
    first = load_case(write(tmp_path, **SMALL)).jobs[0]
    assert (first.value, first.earliest, first.latest, first.mandatory) == (1, 1, None, False)


def test_codes_stay_text_and_match_without_regard_to_case(tmp_path):
    codes = ["0045", "45", "91E", "1E3", "NO", "NA"]
    jobs = "job,priority,duration\n" + "".join(f"{code},1,1\n" for code in codes)
    crews = "job,shop,workers\n" + "".join(f" {code.lower()} ,31f,1\n" for code in codes)
    loaded = load_case(write(tmp_path, **SMALL | {"jobs_csv": jobs, "job_shops_csv": crews}))
    assert {each.code: each.crews for each in loaded.jobs} == {code: {"31F": 1} for code in codes}


def test_all_faults_come_in_one_run_with_place_value_and_mend(tmp_path):
    broken = {
        "case_yaml": "days: 5\nworkdays: [mon, funday]\n",
        "jobs_csv": "job,priority,duration\nA,7,2\nB,2,two\na,1,1\n",
        "job_shops_csv": "job,shop,workers\nA,31G,2\n",
    }
    assert faults(write(tmp_path, **SMALL | broken)) == [
        'case.yaml line 2, key workdays: "funday" is not allowed. '
        "Write mon, tue, wed, thu, fri, sat or sun.",
        'job_shops.csv line 2, column shop: "31G" is not in shops.csv. Did you mean "31F"?',
        'jobs.csv line 2, column priority: "7" is out of range. Write a number from 1 to 4.',
        'jobs.csv line 3, column duration: "two" is not a number. Write digits, as in 3.',
        'jobs.csv line 4, column job: "a" is also on line 2. Keep one of the two.',
    ]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"case_yaml": "name: x\n"}, "has no value for days"),
        ({"case_yaml": "days: 5\ndays: 6\n"}, "also on line 1"),
        ({"case_yaml": "days: 5\nformat: 2\n"}, "Upgrade cmavs"),
        ({"case_yaml": "days: 5\nbudgit: 2\n"}, 'Did you mean "budget"?'),
        ({"jobs_csv": "job,duration\nA,1\nB,1\n"}, "has no column priority"),
        ({"jobs_csv": "job,priority,duration\nA,1.5,2\nB,1,1\n"}, "not a whole number"),
        ({"prerequisites_csv": "job,predecessor\nA,A\n"}, "cannot follow itself"),
        ({"prerequisites_csv": "job,predecessor\nA,B\nB,A\n"}, "conflict by 3 days"),
        ({"prerequisites_csv": "job,predecessor,min_lag,max_lag\nA,B,2,1\n"}, "less than min_lag"),
        ({"job_conditions_csv": "job,condition,state\nA,C,active\n"}, "not in conditions.csv"),
        ({"shop_days_csv": "shop,from_day,to_day,workforce\n31F,1,3,1\n31F,3,4,2\n"}, "line 2"),
        ({"prerequisite_csv": "job,predecessor\nA,B\n"}, 'Did you mean "prerequisites.csv"?'),
    ],
)
def test_one_fault_gives_one_message(tmp_path, files, words):
    [message] = faults(write(tmp_path, **SMALL | files))
    assert words in message


def test_the_schema_is_what_validates(plan, monkeypatch):
    monkeypatch.setitem(load_schema("shops")["properties"]["workforce"], "multipleOf", 1000)
    assert "is not a multiple of 1000" in faults(plan)[0]


def test_a_job_that_cannot_fit_is_no_fault(plan):
    edit(plan / "job_shops.csv", "CS15_Q929,38A,3", "CS15_Q929,38A,300")
    assert "needs 300 workers from 38A" in solve(plan).unscheduled["CS15_Q929"]


def test_a_case_made_in_python_gets_the_same_checks():
    with pytest.raises(InputError, match=r'"Z" is not in Case\.jobs'):
        solve(case(job("A"), links=[Link(job="A", predecessor="Z")]))


def test_the_domains_limits_are_the_schemas():
    assert load_schema("case")["properties"]["days"]["maximum"] == MOST_DAYS
    assert load_schema("jobs")["properties"]["latest"]["maximum"] == LAST_DAY
