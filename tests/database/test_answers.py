"""An answer belongs to the fault that was asked about, and never to a MAF's number."""

import csv

import pytest
import yaml

from cmavs_gamspy import load_case
from tests.support.building import contents, edit


@pytest.fixture
def answer(tmp_path):
    def filled_in(**cells):
        path = tmp_path / "case/unmatched.csv"
        rows = list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            writer.writerows(row | cells for row in rows)

    return filled_in


def entries_in(folder):
    return {job.code: job.entry for job in load_case(folder).jobs}


def test_the_next_boats_maf_of_the_same_number_is_a_new_question(build, answer, db, tmp_path):
    build("job,description\n1,HATCH GSKT TORN\n2,Test trim pump\n")
    answer(entry="0045")
    assert build("job,description\n1,PERISCOPE FOGGED\n2,Test trim pump\n").status == 1
    assert entries_in(tmp_path / "case") == {"2": "NO"}
    assert "PERISCOPE FOGGED" in (tmp_path / "case/unmatched.csv").read_text("utf-8")
    entry = yaml.safe_load((db / "jobs.yaml").read_text("utf-8"))["jobs"]["0045"]
    assert (entry["aliases"], entry.get("mafs")) == (["HATCH GSKT TORN"], None)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("1,,X-1,", "1,,X-2,"),
        ("1,,X-1,", "1,PERISCOPE FOGGED,,"),
        ("1,Test trim pump,,forward pump", "1,Test trim pump,,aft pump"),
    ],
)
def test_an_answer_for_one_maf_alone_holds_for_no_other(build, answer, db, tmp_path, first, second):
    edit(db / "jobs.yaml", "Open trim pump", "Test trim pump")
    head = "job,description,requirement,equipment\n9,Replace 1.5 inch valve,,\n"
    build(f"{head}{first}\n")
    answer(entry="0045")
    for _ in range(2):
        assert build(f"{head}{first}\n").status == 0
        assert entries_in(tmp_path / "case")["1"] == "0045"
    assert build(f"{head}{second}\n").status == 1
    assert entries_in(tmp_path / "case") == {"9": "12:30"}


@pytest.mark.parametrize("chosen", ["1", "suggestion 2", "entry 0045"])
def test_a_suggestion_and_a_new_job_exclude_each_other(build, answer, db, chosen):
    build(mafs := "job,description\nB1,SCULLERY SINK BLOCKED\n")
    answer(entry=chosen, duration="2", crews="31G x2")
    before = contents(db)
    assert "Clear one or the other" in build(mafs).err
    assert contents(db) == before


def test_a_build_takes_a_working_week_of_its_own(build, tmp_path):
    build("job,description,deadline\nD1,Test trim pump,2027-01-15\n", "--workdays", "mon-fri")
    case = load_case(tmp_path / "case")
    # Friday of the second week.
    assert (len(case.calendar.workdays), case.job["D1"].finish_by) == (5, 10)
    assert "--workdays" in build("job,description\nD1,Test trim pump\n", "--workdays", "x").err
