import os
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest
import yaml

from cmavs_gamspy.tables.values.periodicity import periodicity_of
from tests.support.building import contents, edit, write


def entries(db):
    return yaml.safe_load((db / "jobs.yaml").read_text("utf-8"))["jobs"]


def test_hours_become_days_and_workers_and_codes_stay_text(db):
    assert list(entries(db)) == ["0045", "NO", "12:30"]
    assert entries(db)["0045"] == {
        "description": "Open trim pump",
        "periodicity": "18M-1",
        "duration": 3,
        "crews": {"31G": 3, "51A": 0.166},
        "conditions": {"DTO": "active"},
        "source": "req.csv",
    }


def test_the_same_import_twice_changes_no_byte(cmavs, db):
    before = contents(db)
    assert "Added 0, changed 0, kept 0, unchanged 3" in cmavs("db", "import", db, "req.csv").out
    assert contents(db) == before


def test_a_dry_run_tells_and_writes_nothing(cmavs, db, tmp_path):
    before = contents(db)
    run = cmavs("db", "import", db, "req.csv", "--hours-per-day", 10, "--dry-run")
    assert "entry 0045: duration 3 → 2" in run.out
    assert contents(db) == before
    assert "Added 6" in cmavs("db", "import", "new", "req.csv", "--dry-run").out
    assert not (tmp_path / "new").exists()


def test_edits_by_hand_stay_unless_asked(cmavs, db, tmp_path):
    edit(db / "jobs.yaml", "duration: 3", "duration: 4  # always overruns")
    edit(tmp_path / "req.csv", "Open trim pump,18M-1", "Open trim pump,24M-1")
    run = cmavs("db", "import", db, "req.csv")
    assert "duration is 4; the table says 3" in run.out
    assert (entries(db)["0045"]["duration"], entries(db)["0045"]["periodicity"]) == (4, "24M-1")
    cmavs("db", "import", db, "req.csv", "--overwrite")
    assert "duration: 3  # always overruns" in (db / "jobs.yaml").read_text("utf-8")


def test_an_entry_deleted_by_hand_stays_deleted(cmavs, db):
    text = (db / "jobs.yaml").read_text("utf-8")
    write(db, jobs_yaml=text[: text.index('  "12:30"')])
    assert "entry 12:30: deleted" in cmavs("db", "import", db, "req.csv").out
    assert "12:30" not in entries(db)


def test_another_systems_headings_and_a_mapping(cmavs, tmp_path):
    maximo = (
        "JPNUM,DESCRIPTION,JPDURATION,Gang,QUANTITY,FREQUENCY,FREQUNIT\nJP1,Oil,9,M,2,6,WEEKS\n"
    )
    write(tmp_path, plans_csv=maximo)
    assert cmavs("db", "import", "db", "plans.csv").status == 2
    assert not (tmp_path / "db").exists()
    run = cmavs("db", "import", "db", "plans.csv", "--column", "shop=Gang")
    assert '"M" is new, and has no workforce' in run.err
    entry = entries(tmp_path / "db")["JP1"]
    assert (entry["duration"], entry["crews"], entry["periodicity"]) == (2, {"M": 2}, "6 WEEKS")


def test_all_faults_of_a_table_come_at_once_and_nothing_is_written(cmavs, db, tmp_path):
    before = contents(db)
    table = (
        "requirement,description,periodicity,shop,duration,workers,prerequisites\n"
        "A,a,often,31G,1,1,\nB,b,,31G,,1,\nC,c,,31G,1,1,045\nC,other,,51A,1,,\n"
    )
    write(tmp_path, bad_csv=table)
    run = cmavs("db", "import", db, "bad.csv")
    assert run.status == 2
    for words in (
        '"often" is not a',
        "line 3: has no duration",
        'mean "0045"',
        "differs",
        "no work",
    ):
        assert words in run.err
    assert contents(db) == before


@pytest.mark.parametrize(
    ("codes", "due"),
    [
        ("D|daily", "2027-02-01"),
        ("W-6|Weekly|W-1R*", "2027-02-07"),
        ("2W|2-W|2 weeks", "2027-02-14"),
        ("M|m-12#|Monthly", "2027-02-28"),
        ("2M(2)|2", "2027-03-31"),
        ("1/4 Yearly|Q|Q-1R|Quarterly|Q-3++", "2027-04-30"),
        ("1/2 Yearly|1/2 year|S-2|Half-yearly|Semi-annual", "2027-07-31"),
        ("18M|18M-1(6)|18M 5R|18", "2028-07-31"),
        ("2 Yearly|24M-1|2A", "2029-01-31"),
        (
            "2Y6M|2 yr 6 mths|2Y 6M|"
            "2.5 Years|2,5 yrs|2\u00bd years|30 mos|2.5-3 years|30M / D/D|5 Years / 30 Months",
            "2029-07-31",
        ),
        ("12 Months +/- 3 Months|1 Year (\u00b13 months)|12 Months - 2 Years", "2028-01-31"),
        ("Twice a year|every 6th month|six months|6 Months / 2000 Hours", "2027-07-31"),
        ("R|R-1W|U-2|AP|LU-1|PM|SU|OT|Every Dry Dock", None),
        (
            "Every D/D|A/R|S/S|D.D.|Before arrival|500 Hours",
            None,
        ),
    ],
)
def test_periodicities(codes, due):
    for code in codes.split("|"):
        interval = periodicity_of(code).calendar
        assert (interval and str(date(2027, 1, 31) + interval)) == due, code


@pytest.mark.parametrize(
    "code", ["Bi-weekly", "0M", "0 hours", "*", "9999A", "6 Months / 2000", "at 50% wear", "W/D"]
)
def test_a_periodicity_in_doubt_is_refused(code):
    with pytest.raises(ValueError, match="not a periodicity"):
        periodicity_of(code)


@pytest.mark.parametrize(
    ("codes", "hours"),
    [
        ("4000 Hours|4,000 hrs|4 000 R/H|4000H|4000-6000 running hours|3 Months 4000H", 4000),
        (
            "4000 H +/- 50 H",
            4000,
        ),
        ("every 250 hours or 6 months, whichever comes first|500 h / 250 RH", 250),
        ("Q-1H|18M 5H|W-12HR", None),
    ],
)
def test_running_hours(codes, hours):
    assert {periodicity_of(code).hours for code in codes.split("|")} == {hours}


@pytest.mark.parametrize("survivors", range(4))
def test_a_kill_between_any_two_files_leaves_a_whole_database(
    cmavs, db, tmp_path, monkeypatch, survivors
):
    table = "requirement,description,shop,duration,workers,active_conditions\nX,x,NEW,1,1,FRESH\n"
    write(tmp_path, more_csv=table)
    renames = iter([os.replace] * survivors)
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", lambda *paths: next(renames, lambda *_: sys.exit(9))(*paths))
        assert cmavs("db", "import", db, "more.csv").status == 9
    assert cmavs("db", "validate", db).status == 0
    assert cmavs("db", "import", db, "more.csv").status == 0
    assert entries(db)["X"]["crews"] == {"NEW": 1}


def test_writers_at_the_same_time_lose_nothing(db, tmp_path):
    writers = []
    for name in "ABC":
        rows = "".join(f"{name}{n},work {name}{n},31G,1,1\n" for n in range(200))
        (tmp_path / name).write_text(f"requirement,description,shop,duration,workers\n{rows}")
        command = [sys.executable, "-m", "cmavs_gamspy", "db", "import", db, tmp_path / name]
        writers.append(subprocess.Popen(command, stdout=subprocess.DEVNULL))
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    assert len(entries(db)) == 603
