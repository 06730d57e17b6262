"""Boats that share the tender's shops: `--beside` and `tender`."""

import csv
import json
from pathlib import Path

import pytest

from cmavs_gamspy import check, load_case, risk, solve, tender, whatif, why
from tests.support.building import edit, write
from tests.support.weekly_updates import Boat

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def first(tmp_path):
    """USS First has 3 of the 4 workers of S from 4 to 9 January, and all of her own force."""
    more = {
        "shops_csv": "shop,workforce,shared\nS,4,\nFORCE,2,no\n",
        "job_shops_csv": "job,shop,workers\nHATCH,S,3\nHATCH,FORCE,2\n",
    }
    return Boat(tmp_path / "USS First", HATCH=(6, 1, 3), more=more)


@pytest.fixture
def second(tmp_path):
    """She comes on Thursday the 7th, and does not work on Sundays."""
    more = {
        "case_yaml": "name: USS Second\nstart_date: 2027-01-07\nworkdays: mon-sat\ndays: 8\n",
        "shops_csv": "shop,workforce\ns,4\nFORCE,2\n",
        "job_shops_csv": "job,shop,workers\nPUMP,s,2\nSMALL,s,1\nSMALL,FORCE,2\nLONG,s,2\n",
    }
    return Boat(tmp_path / "second", PUMP=(2, 1, 2), SMALL=(1, 2, 1), LONG=(7, 3, 2), more=more)


def test_the_other_boats_crews_are_taken_off_by_date_and_remembered(first, second, cmavs):
    run = cmavs("solve", second.case, "--beside", first.folder, "--out", second.folder)
    assert second.saved["starts"] == {"PUMP": 4, "SMALL": 1}
    assert "s has 4 workers, and is on the other boat, USS First, with 3 workers" in run.out
    assert cmavs("tender", first.plan, second.folder, "--out", "all").status == 0
    assert "USS First" in str(why(second.case, "PUMP", schedule=second.plan))
    assert risk(second.case, schedule=second.plan, runs=20).on_time == 1
    assert second.update(2) == {"PUMP": [4, 5], "SMALL": [1]}
    moved = second.saved | {"starts": {"PUMP": 2, "SMALL": 1}, "finishes": {"PUMP": 3, "SMALL": 1}}
    Path("moved.json").write_text(json.dumps(moved), "utf-8")
    assert [breach.rule for breach in check(second.case, "moved.json")] == ["workforce"]
    assert (
        "does not have their crews"
        in cmavs("check", second.case, second.folder / "schedule.xml").err
    )
    assert "<MaxUnits>4</MaxUnits>" in (second.folder / "schedule.xml").read_text("utf-8")
    assert load_case(second.folder / "remainder").shop["s"].workforce_on(1) == 1
    plan = ("--baseline", second.plan, "--day", 2)
    assert (
        "every job" in cmavs("reschedule", second.case, *plan, "--beside", "none", "--out", "o").out
    )


def test_a_fix_counts_the_workers_on_the_other_boat(first, second):
    edit(
        second.case / "jobs.csv",
        "priority\nPUMP,2,1\nSMALL,1,2\nLONG,7,3",
        "priority,mandatory\nPUMP,2,1,\nSMALL,1,2,\nLONG,7,3,yes",
    )
    result = solve(second.case, beside=[first.result])
    assert "USS First" in " ".join(result.conflict)
    changes = [change for each in result.findings.repairs for change in each.changes]
    assert [(x.old, x.new) for x in changes if x.column == "workforce"] == [(4, 5)]


def test_whatif_keeps_the_other_boat_in_every_scenario(first, second, tmp_path):
    write(tmp_path, s_yaml="scenarios:\n  longer:\n    days: 10\n")
    whatif(second.case, scenarios=tmp_path / "s.yaml", beside=first.folder, out=tmp_path / "w")
    rows = csv.DictReader((tmp_path / "w/whatif.csv").read_text("utf-8").splitlines())
    assert [round(float(row["value"]), 2) for row in rows] == [1.5, 1.83]


def test_an_update_that_overbooks_a_shop_is_shown_with_each_boats_jobs(
    first, second, cmavs, open_page
):
    solve(second.case, beside=first.folder, out=second.folder)
    first.update(6, {"job": "HATCH", "remaining": 4})
    run = cmavs("tender", first.folder, second.folder, "--out", "all")
    assert run.status == 1
    told = "S has 4 workers but 5 booked from Mon 11 Jan to Tue 12 Jan."
    assert f"{told} USS First: HATCH (3). USS Second: PUMP (2)." in run.out
    rows = list(csv.reader(Path("all/tender.csv").read_text("utf-8").splitlines()))
    assert rows[0] == ["shop", "date", "workforce", "booked", "USS First", "USS Second"]
    assert rows[4:9:2] == [
        ["S", "2027-01-07", "4", "4", "3", "1"],
        ["S", "2027-01-09", "4", "3", "3", "0"],
        ["S", "2027-01-11", "4", "5", "3", "2"],
    ]
    assert {row[0] for row in rows if row[4] != "0"} == {"shop", "S"}
    page = open_page(Path("all/tender.html").absolute())
    assert page.locator("[data-shop=S] td.over").all_inner_texts() == ["5", "5"]
    assert second.update(3, beside=first.folder)["PUMP"] == [6, 7]
    assert tender([first.folder, second.folder]).overbooked == []


def test_where_the_cases_disagree_the_smaller_workforce_counts(first, second, cmavs):
    write(second.case, shop_days_csv="shop,from_day,to_day,workforce\ns,2027-01-08,2027-01-08,2\n")
    solve(second.case, beside=first.folder, out=second.folder)
    run = cmavs("tender", first.folder, second.folder, "--out", "all")
    assert run.status == 1
    assert "S is 4 for USS First and 2 for USS Second on Fri 8 Jan. The smaller is used." in run.out
    assert "make the cases agree on the workforce of S" in run.out


def test_an_overload_that_is_past_for_both_boats_is_a_fact(first, second):
    second.update(8)
    assert len(tender([first.folder, second.folder]).overbooked) == 3
    first.update(12)
    assert tender([first.folder, second.folder]).overbooked == []


def test_another_boats_plan_is_pointed_out(first, second, cmavs):
    run = cmavs("close", second.case, "--schedule", first.plan, "--out", "closed")
    assert 'was made for "USS First", and the case is "USS Second"' in run.err


def test_bad_results_are_refused(first, second, cmavs, tmp_path):
    def refusal(*arguments):
        run = cmavs(*arguments, "--out", "never")
        assert (run.status, Path("never").exists()) == (2, False)
        return run.err

    undated = Boat(tmp_path / "undated", A=(1, 1, 1), more={"case_yaml": "days: 5\n"})
    assert "has no dates" in refusal("tender", first.folder, undated.folder)
    assert "has no dates" in refusal("solve", second.case, "--beside", undated.folder)
    assert "needs dates" in refusal("solve", undated.case, "--beside", first.folder)
    assert "is given twice" in refusal("tender", first.folder, first.plan)
    assert "no such file" in refusal("tender", first.case)
    older = write(tmp_path, older_json='{"starts": {"A": 1}}') / "older.json"
    assert "cmavs report CASE" in refusal("tender", older)
