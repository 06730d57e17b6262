"""What was really done goes into the database and the boat's history, once."""

from datetime import date, datetime
from pathlib import Path

import pytest
from openpyxl import load_workbook

from cmavs_gamspy import db_learn, db_search
from tests.database.test_build import rows_of
from tests.support.building import contents, edit, write
from tests.support.workbooks import xlsx

ENTRIES = """\
shops: {38A: {workforce: 9}}
jobs:
  DOOR: {description: Fix door, duration: 1, crews: {38A: 1}}  # mine
  WK: {description: Test alarm, duration: 2, crews: {38A: 1}, periodicity: Q}
  MO: {description: Clean filter, duration: 9, crews: {38A: 1}, periodicity: M}
"""
NEWS = "job,actual_start,actual_finish\n"


@pytest.fixture(autouse=True)
def under_way(cmavs, tmp_path):
    """M1 took six days, M2 went as planned with no news, and M3 goes on. The result is day9."""
    write(tmp_path / "db", db_yaml=ENTRIES)
    write(
        tmp_path,
        mafs_csv="job,description\nM1,Fix door\nM2,Test alarm\nM3,Clean filter\n",
        news_csv=f"{NEWS}M1,1,6\n",
    )
    cmavs(
        "db", "build", "db", "mafs.csv", "--days", 30, "--start-date", "2027-01-04", "--out", "case"
    )
    cmavs("solve", "case", "--out", "result")
    again(cmavs, "result", 9, "day9")


def again(cmavs, baseline, day, out):
    options = ("--progress", "news.csv", "--day", day, "--out", out)
    assert (
        cmavs("reschedule", "case", "--baseline", f"{baseline}/schedule.json", *options).status == 0
    )


def recorded():
    return [
        (row["entry"], row["job"], row["finished"], row["days"])
        for row in rows_of(Path("db/actuals.csv"))
    ]


def test_a_duration_is_recorded_once_by_whatever_road(cmavs):
    assert (
        "entry DOOR is estimated at 1 day, and took 6 days"
        in cmavs("db", "learn", "db", "day9").out
    )
    assert recorded() == [("DOOR", "M1", "2027-01-09", "6")]
    before = contents(Path("db"))
    for road in (
        "day9/schedule.json",
        "case --progress news.csv",
        "case --progress day9",
        "case --progress day9/schedule.xml --dry-run",
    ):
        assert cmavs("db", "learn", "db", *road.split()).status == 0
        assert contents(Path("db")) == before
    assert Path("db/db.yaml").read_text("utf-8") == ENTRIES


def test_news_of_earlier_weeks_is_kept_and_a_correction_replaces_its_record(cmavs, tmp_path):
    write(tmp_path, news_csv=f"{NEWS}M3,1,11\n")
    again(cmavs, "day9", 14, "day14")
    assert len(db_learn("db", "day14").recorded) == 2
    write(tmp_path, news_csv=f"{NEWS}M1,2,6\n")
    assert db_learn("db", "case", progress="news.csv").recorded == [
        "entry DOOR: M1 took 5 days, not 6"
    ]
    assert recorded() == [("DOOR", "M1", "2027-01-09", "5"), ("MO", "M3", "2027-01-14", "11")]


def test_an_estimate_changes_only_when_asked_and_to_the_median(tmp_path):
    for start, days in (("2027-01-04", 2), ("2027-04-05", 30), ("2027-07-05", 3)):
        write(tmp_path, news_csv=f"{NEWS}M1,1,{days}\n")
        write(tmp_path / "case", case_yaml=f"days: 30\nstart_date: {start}\n")
        changes = db_learn("db", "case", progress="news.csv")
    assert changes.estimates == [
        "entry DOOR is estimated at 1 day, and took 2, 30 and 3 days, usually 3"
    ]
    assert db_learn("db", "case", update_estimates=True).changed == ["entry DOOR: duration 1 → 3"]
    assert (
        db_search("db", "DOOR").entries[0].fields["duration"],
        db_learn("db", "case").estimates,
    ) == (3, [])


def test_a_median_between_two_days_is_rounded_up(tmp_path):
    # The median is 2.5, which Python's own rounding takes down to 2.
    write(tmp_path / "db", actuals_csv="entry,job,days\nDOOR,A,2\nDOOR,B,2\nDOOR,C,3\nDOOR,D,3\n")
    db_learn("db", "case", update_estimates=True)
    assert db_search("db", "DOOR").entries[0].fields["duration"] == 3


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            None,
            "requirement,last_done,due,last_done_hours,running_hours,read_on,daily_hours\r\n"
            "WK,2027-01-05,,,,,\r\n",
        ),
        (
            "MRC;Mine;Last done;Due\nwk;x;1.10.2026;2027-01-02\nMO;y;25.12.2026;",
            "MRC;Mine;Last done;Due\nwk;x;2027-01-05;\nMO;y;25.12.2026;",
        ),
        (
            "requirement,last_done\nDOOR,2020-01-01",
            "requirement,last_done\nDOOR,2027-01-09\nWK,2027-01-05\n",
        ),
        ("requirement,last_done\nWK,2027-03-01\n", "requirement,last_done\nWK,2027-03-01\n"),
    ],
)
def test_the_history_is_brought_up_to_date(cmavs, tmp_path, before, after):
    write(tmp_path, **({"history_csv": before} if before else {}))
    for _ in range(2):
        assert cmavs("db", "learn", "db", "day9", "--history", "history.csv").status == 0
        assert (tmp_path / "history.csv").read_bytes().decode() == after


def test_a_history_in_a_workbook(cmavs, tmp_path):
    write(
        tmp_path,
        history_xlsx=xlsx(("Boat", [["requirement", "last_done"], ["DOOR", date(2020, 1, 1)]])),
    )
    told = cmavs("db", "learn", "db", "day9", "--history", "history.xlsx").out
    assert "WK: last done 2027-01-05, assumed to have gone as planned" in told
    assert list(load_workbook("history.xlsx").active.values)[1:] == [
        ("DOOR", datetime(2027, 1, 9)),
        ("WK", datetime(2027, 1, 5)),
    ]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("result", "records no finished work"),
        ("news.csv", "cmavs db learn DB CASE --progress news.csv"),
        ("case --history h.csv", "needs work that was done"),
        ("day9 --progress news.csv", "goes with a case"),
    ],
)
def test_what_cannot_be_learnt_from_is_told(cmavs, arguments, words):
    run = cmavs("db", "learn", "db", *arguments.split())
    assert (run.status, words in run.err) == (2, True)


def test_a_job_with_no_entry_is_pointed_out(cmavs, tmp_path):
    edit(tmp_path / "db/db.yaml", "DOOR: {description: Fix door", "HATCH: {description: Fix hatch")
    assert "has no entry for M1" in cmavs("db", "learn", "db", "day9").err
