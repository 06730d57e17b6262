"""Nothing goes into the database, or stays out of a case, in silence."""

from pathlib import Path

import pytest

from cmavs_gamspy import db_search, load_case
from tests.database.test_build import answer, rows_of
from tests.support.building import edit, write

HEAD = "ID,Description,Shop,Days,Crew"


def fields_of(code):
    return next(each.fields for each in db_search("db", code).entries if each.code == code)


@pytest.mark.parametrize(
    ("heading", "cells", "stored"),
    [
        ("Frequency (days)", "30", "30 days"),
        ("interval_weeks", "2", "2 weeks"),
        ("Frequency (days)", "6M", "6M"),
        ("Frequency,Unit", "30,Days", "30 Days"),
        ("FREQUENCY,FREQUNIT", "1,YEARS", "1 YEARS"),
        ("Frequency,Frequency unit", "30 days,days", "30 days"),
        ("Frequency", "30", "30"),
        ("Frequency", "N/A", None),
    ],
)
def test_a_periodicity_has_its_unit(cmavs, tmp_path, heading, cells, stored):
    write(tmp_path, req_csv=f"{HEAD},{heading}\nP1,Test alarm,38A,1,2,{cells}\n")
    told = cmavs("db", "import", "db", "req.csv").err
    assert (fields_of("P1").get("periodicity"), "read as months" in told) == (
        stored,
        stored == "30",
    )


def test_running_hours_are_no_calendar(cmavs, tmp_path):
    write(tmp_path, req_csv=f"{HEAD},Interval (hours)\nP1,Test alarm,38A,1,2,500\n")
    cmavs("db", "import", "db", "req.csv")
    assert fields_of("P1")["periodicity"] == "500 hours"


@pytest.mark.parametrize("cell", ["Y", "No", "1"])
def test_a_column_of_yes_and_no_is_no_condition(cmavs, tmp_path, cell):
    write(tmp_path, req_csv=f"{HEAD},Active\nP1,Test alarm,38A,1,2,{cell}\n")
    told = cmavs("db", "import", "db", "req.csv").err
    assert ("conditions" in fields_of("P1"), '"Active"' in told) == (False, True)


def test_operations_are_summed_by_the_databases_own_day(cmavs, tmp_path):
    write(tmp_path / "db", database_yaml="hours_per_day: 4\nworkdays: [mon, tue]\n")
    write(
        tmp_path,
        ops_csv="Order,Text,Work center,Number,Work,Priority\n500,Open,M,2,6,A\n500,Shut,M,2,3,A\n",
    )
    columns = ("requirement=Order", "description=Text", "workers=Number", "man_hours=Work")
    command = ["db", "import", "db", "ops.csv", *(f"--column={each}" for each in columns)]
    assert "--column priority=none" in cmavs(*command).err
    assert "1.125 days at 4 hours a day" in cmavs(*command, "--column", "priority=none").err
    assert fields_of("500") == {
        "description": "Open; Shut",
        "duration": 2,
        "crews": {"M": 2},
        "source": "ops.csv",
    }
    write(tmp_path, req_csv=f"{HEAD}\nP1,Test alarm,M,3 wk,1\n")
    cmavs("db", "import", "db", "req.csv")
    assert fields_of("P1")["duration"] == 6


def test_unknown_headings_get_a_draft_and_no_database(cmavs, tmp_path):
    write(tmp_path, req_csv="task_no,task_name,gang,hrs\nT1,Grease hinge,38A,4\n")
    cmavs("db", "import", "db", "req.csv", "--dry-run")
    assert [path.name for path in tmp_path.iterdir()] == ["req.csv"]
    told = cmavs("db", "import", "db", "req.csv").err
    assert (
        "for: requirement; description; shop" in told,
        "--column" in told,
        Path("db").exists(),
    ) == (True, True, False)
    cmavs("db", "import", "db", "req.csv", "--mapping", "req-mapping.yaml")
    assert fields_of("T1")["crews"] == {"38A": 0.5}


def test_mafs_are_read_by_a_mapping_and_an_extra_column_is_no_fault(build, tmp_path):
    assert build("job,description,equipment_tag\nM1,Open trim pump,D-1\n").status == 0
    write(tmp_path, map_yaml="columns: {job: [WC, JSN], description: Says}\nonly: {Open: y}\n")
    build("WC,JSN,Says,Open\nEA01,9537,Open trim pump,Y\nEA01,1,Other,N\n", "--mapping", "map.yaml")
    assert list(load_case("case").job) == ["EA01-9537"]


def test_requirements_that_nothing_can_bring_due_are_named(build, tmp_path):
    mafs = "job,description\nM1,Open trim pump\n"
    assert "never fall due: 2 periodic requirements (0045 and NO)" in build(mafs).out
    write(tmp_path, history_csv="requirement,last_done\nNO,2026-12-01\n")
    assert (
        "never fall due: 1 periodic requirement (0045)"
        in build(mafs, "--history", "history.csv").out
    )


def test_a_new_maf_with_its_own_time_and_crew_needs_no_answer(build, cmavs):
    run = build(
        "job,description,duration,shop,workers\nM1,Mend oven,2,31g,2\nM1,,1,51A,1\nM2,Oil "
        "door,2h,51A,1\nM3,Fix lamp,1,99Z,1\nM4,Open trim pump,1.5,31G,1\n"
    )
    made = load_case("case")
    assert {job.code: (job.duration, job.crews) for job in made.jobs} == {
        "M1": (2, {"31G": 2, "51A": 0.5}),
        "M2": (1, {"51A": 0.25}),
        "M4": (2, {"31G": 3, "51A": 0.166}),
    }
    assert (
        run.status,
        '"99Z" is not a shop' in run.err,
        "predecessors: M1 and M2." in run.out,
    ) == (
        1,
        True,
        True,
    )
    assert "entry MEND-OVEN" in cmavs("db", "learn", "db", "case").out


def test_mafs_worded_alike_are_answered_once(build, tmp_path):
    mafs = "job,description\nM1,RPR PUMP\nM2,Other\nM3,rpr. pump\nM4,Rpr pump\n"
    build(mafs)
    asked = rows_of(tmp_path / "case/unmatched.csv")
    assert [(row["job"], row["also"]) for row in asked] == [("M1", "M3 and M4"), ("M2", "")]
    answer(tmp_path / "case/unmatched.csv", M1={"entry": "0045"})
    build(mafs)
    assert list(load_case("case").job) == ["M1", "M3", "M4"]


@pytest.mark.parametrize(("typed", "entry"), [("1", None), ("suggestion 1", "2"), ("Entry 1", "1")])
def test_a_number_that_is_both_a_suggestion_and_an_entry(cmavs, tmp_path, typed, entry):
    write(
        tmp_path,
        req_csv=f"{HEAD}\n1,Paint hull,38A,3,2\n2,Repair pump,38A,5,1\n",
        mafs_csv="job,description\nM1,RPR PUMP\n",
    )
    cmavs("db", "import", "db", "req.csv")
    command = (
        "db",
        "build",
        "db",
        "mafs.csv",
        "--days",
        9,
        "--start-date",
        "2027-01-04",
        "--out",
        "case",
    )
    cmavs(*command)
    answer(tmp_path / "case/unmatched.csv", M1={"entry": typed})
    run = cmavs(*command)
    assert ("could be suggestion 1" in run.err) == (entry is None)
    assert [code for code in "12" if "aliases" in fields_of(code)] == [entry] * bool(entry)


def test_merge_keys_are_read_and_an_import_overrides_only_the_heir(cmavs, tmp_path):
    text = (
        "shops: {S: {workforce: 1}}\njobs:\n"
        "  A: &a {description: Clean, duration: 2, crews: {S: 1}}\n"
        "  B:\n    description: Test\n    <<: [*a]\n"
    )
    write(tmp_path / "db", db_yaml=text)
    assert fields_of("B") == {"description": "Test", "duration": 2, "crews": {"S": 1}}
    write(tmp_path, req_csv=f"{HEAD}\nB,Test,S,5,1\n")
    cmavs("db", "import", "db", "req.csv", "--overwrite")
    assert (tmp_path / "db/db.yaml").read_text("utf-8") == f"{text}    duration: 5\n"
    edit(tmp_path / "db/db.yaml", "[*a]", "3")
    assert cmavs("db", "validate", "db").status == 2


def test_a_maf_that_lengthens_a_short_job_takes_its_whole_crew(cmavs, tmp_path):
    write(
        tmp_path,
        pms_csv="MRC,Description,Shop,Men,Days\nA,Clean,M,4,1h\n",
        mafs_csv="JCN,Summary,Duration\nM1,Clean,3d\nM2,Clean,\n",
    )
    cmavs("db", "import", "db", "pms.csv")
    cmavs(
        "db", "build", "db", "mafs.csv", "--out", "case", "--days", 9, "--start-date", "2027-01-04"
    )
    assert [(job.duration, job.crews["M"]) for job in load_case("case").jobs] == [(3, 4), (1, 0.5)]
