import csv
import shutil
from dataclasses import replace

import pytest

from cmavs_gamspy import Link, load_case
from cmavs_gamspy.domain.shop import WorkforceChange
from tests.support.building import APPENDIX, ROOT, SAMPLE, contents, edit, write

HEAD = "job,description,priority"


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def answer(path, **answers):
    rows = [row | answers.get(row["job"], {}) for row in rows_of(path)]
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def test_a_maf_matches_by_id_or_wording_and_overrides_its_entry(build):
    mafs = f"{HEAD},requirement,value,mandatory\nA,anything,1,0045,5,Y\nB,test TRIM-pump.,2,,,\n"
    assert build(mafs).status == 0
    case = load_case("case")
    first = case.job["A"]
    assert (first.description, first.value, first.mandatory) == ("anything", 5, True)
    assert (first.duration, first.crews, first.entry) == (3, {"31G": 3, "51A": 0.166}, "0045")
    assert case.job["B"].origin == "MAF, matched by its description"
    assert case.links == (Link(job="B", predecessor="A"),)


@pytest.mark.parametrize("deadline", ["2027-01-17", "17 Jan 2027", "7017", "10", "day 10"])
def test_a_deadline_becomes_a_finish_by_in_working_days(build, db, deadline):
    write(db, database_yaml="workdays: [mon, tue, wed, thu, fri]\n")
    build(f"{HEAD},earliest,deadline\nA,Open trim pump,1,2027-01-09,{deadline}\n")
    job = load_case("case").job["A"]
    assert (job.earliest, job.finish_by, job.latest) == (6, 10, None)


def test_a_number_that_may_be_a_date_less_its_zeros_is_not_guessed(build):
    run = build(f"{HEAD},deadline\nA,Open trim pump,1,45\n", start="2030-02-01")
    assert run.status == 2
    assert '"day 45" or 2030-02-14' in run.err


def test_what_is_due_by_the_last_day_is_added_once(build, tmp_path):
    history = "requirement,last_done\n0045,2025-07-23\nNO,{}\n12:30,2001-01-01\n"
    write(tmp_path, history_csv=history.format("2025-07-24"))
    build(f"{HEAD}\n", "--history", "history.csv")
    assert list(load_case("case").job) == ["0045"]
    write(tmp_path, history_csv=history.format("2025-07-23"))
    build(f"{HEAD}\nA,Open trim pump,1\n", "--history", "history.csv")
    case = load_case("case")
    assert list(case.job) == ["A", "NO"]
    assert "also due on 2027-01-23" in case.job["A"].origin


def test_an_absent_prerequisite_is_reported(build):
    assert (
        "B Test trim pump has the prerequisite 0045, which is not"
        in build(f"{HEAD}\nB,Test trim pump,1\n").out
    )


def test_lags_costs_and_leave_reach_the_case(build, cmavs, db, tmp_path):
    edit(tmp_path / "req.csv", ",,0045\n", ",,0045 SS+2..4\n")
    cmavs("db", "import", db, "req.csv")
    edit(db / "jobs.yaml", "duration: 3", "duration: 3\n    cost: 250")
    edit(db / "conditions.yaml", "initial: active", "initial: active\n    daily_cost: 9")
    leave = "changes: [{from: 2026-12-20, to: 2027-01-05, workforce: 1}]"
    edit(db / "shops.yaml", "workforce: 6", f"workforce: 6\n    {leave}")
    build(f"{HEAD}\nA,Open trim pump,1\nB,Test trim pump,1\n", "--budget", 900)
    case = load_case("case")
    assert case.links == (Link(job="B", predecessor="A", type="SS", min_lag=2, max_lag=4),)
    assert (case.job["A"].cost, case.condition["DTO"].daily_cost, case.budget) == (250, 9, 900)
    assert case.shop["31G"].changes == (WorkforceChange(from_day=1, to_day=2, workforce=1),)


def test_unmatched_mafs_are_asked_about_once(build, db, tmp_path):
    mafs = f"{HEAD}\nA,REPL 15 INCH VLV,1\nB,GALLEY OVEN,2\nC,Replace 15 inch valve,3\n"
    asked = tmp_path / "case/unmatched.csv"
    assert build(mafs).status == 1
    assert [row["suggestion_1"] for row in rows_of(asked)][::2] == ["12:30", "12:30"]
    answer(asked, A={"entry": "1"}, B={"duration": 2, "crews": "51A x1; 31g: 2"})
    assert build(mafs).status == 1
    assert [row["job"] for row in rows_of(asked)] == ["C"]
    assert build(f"{HEAD}\nX,repl. 15-inch vlv,1\nY,Galley oven,2\n").status == 0
    assert not asked.exists()
    case = load_case("case")
    assert (case.job["X"].entry, case.job["Y"].crews) == ("12:30", {"51A": 1, "31G": 2})


def test_a_wording_that_fits_two_entries_is_never_decided(build, db, tmp_path):
    edit(db / "jobs.yaml", "Test trim pump", "OPEN TRIM PUMP")
    mafs = f"{HEAD}\nA,Open trim pump,1\n"
    assert build(mafs).status == 1
    answer(tmp_path / "case/unmatched.csv", A={"entry": "0045"})
    assert [build(mafs).status for _ in range(2)] == [0, 0]
    assert build(mafs.replace("A,", "B,")).status == 1


def test_a_faulty_answer_loses_nothing(build, db, tmp_path):
    mafs = f"{HEAD}\nA,one,1\nB,two,1\n"
    build(mafs)
    answer(tmp_path / "case/unmatched.csv", A={"entry": "0045"}, B={"entry": "0046"})
    before = contents(tmp_path)
    run = build(mafs)
    assert (run.status, contents(tmp_path)) == (2, before)
    assert 'line 3, column entry: "0046" is not an entry' in run.err


def test_a_case_edited_by_hand_is_set_aside_by_a_rebuild(build, tmp_path):
    mafs = f"{HEAD}\nA,Open trim pump,1\n"
    build(mafs)
    edit(tmp_path / "case/shops.csv", "6", "66")
    assert "older-run" in build(mafs).out
    assert "66" in (tmp_path / "case/older-run/shops.csv").read_text("utf-8")


@pytest.mark.parametrize("source", [SAMPLE, APPENDIX])
def test_a_learnt_case_can_be_built_again(cmavs, tmp_path, source):
    known = load_case(source)
    assert cmavs("db", "learn", "db", source).status == 0
    before = contents(tmp_path / "db")
    assert "Added 0, changed 0, kept 0" in cmavs("db", "learn", "db", source).out
    assert contents(tmp_path / "db") == before
    lines = (f"{j.code},{j.description},,{'' if j.description else j.code}\n" for j in known.jobs)
    write(tmp_path, mafs_csv=f"{HEAD},requirement\n{''.join(lines)}")
    cmavs("db", "build", "db", "mafs.csv", "--out", "c", "--days", 9, "--start-date", "2027-01-04")
    built = load_case("c")
    plain = {"earliest": 1, "latest": None, "mandatory": False, "entry": "", "origin": ""}
    assert [replace(j, **plain) for j in built.jobs] == [replace(j, **plain) for j in known.jobs]
    assert (set(built.links), built.conditions) == (set(known.links), known.conditions)
    assert {*map(frozenset, built.exclusions)} == {*map(frozenset, known.exclusions)}


def test_the_example_database_agrees_with_its_tables(cmavs, tmp_path):
    example = shutil.copytree(ROOT / "data/database", tmp_path / "example")
    before = contents(example)
    for table in ("shops.csv", "conditions.csv", "requirements.csv"):
        assert "kept 0" in cmavs("db", "import", example / "db", example / table).out
    assert contents(example) == before
