"""What a new result replaces, and what it keeps."""

import json
import shutil
from hashlib import sha256
from pathlib import Path

import pytest

from cmavs_gamspy.web.state.bench import Workbench
from tests.support.building import edit
from tests.support.sessions import gone_back
from tests.support.small_yard import WRITERS, state_of

UPDATE = "reschedule plan --baseline w1/schedule.json --out w2 --day"


def older(folder):
    return {name: data for name, data in state_of(folder).items() if name.startswith("older-run")}


def folders(folder):
    return sorted(path.name for path in Path(folder).glob("older-run*"))


@pytest.mark.parametrize(
    "name",
    ["solve", "report", "whatif", "risk", "status", "tender", "close", "convert", "gams export"],
)
def test_a_planners_own_files_of_the_same_names_are_kept(cmavs, yard, name):
    command, written = WRITERS[name]
    folder = Path(written.split()[-1])
    before = state_of(folder)
    cmavs(*command.split())
    ours = [x for x, data in state_of(folder).items() - before.items() if x[0] != "."]
    ours = [x for x in ours if not x.startswith("older-run")]
    for number in (1, 2):
        for each in ours:
            (folder / each).write_text(f"mine {number}")
        assert "older-run" in cmavs(*command.split()).out
    kept = {(x.partition("/")[2], data) for x, data in older(folder).items()}
    assert kept >= {(each, f"mine {n}".encode()) for each in ours for n in (1, 2)} > set()


def test_only_the_edited_file_is_kept_with_its_date_and_is_named(cmavs, yard):
    edit(Path("w1/schedule.xml"), "<Name>", "<Name>edited ")
    data, saved = Path("w1/schedule.xml").read_bytes(), Path("w1/schedule.xml").stat().st_mtime
    told = cmavs("solve", "plan", "--days", 9, "--out", "w1").out
    assert f"Kept in {Path('w1/older-run')}, as it may be your own work: schedule.xml" in told
    assert older("w1") == {"older-run/schedule.xml": data}
    assert Path("w1/older-run/schedule.xml").stat().st_mtime == pytest.approx(saved, abs=1e-3)


def test_unedited_results_leave_nothing_behind(cmavs, yard):
    for days in (7, 8, 9):
        cmavs("solve", "plan", "--days", days, "--out", "w1")
        cmavs("risk", "plan", "--schedule", "w1/schedule.json", "--runs", 100, "--out", "w1")
    assert (folders("w1"), [x.name for x in Path("w1").glob(".*")]) == ([], [".cmavs-record"])


def test_the_last_good_plan_is_kept_once_and_an_edited_one_for_good(cmavs, yard):
    edit(Path("w1/schedule.xml"), "<Name>", "<Name>edited ")
    for days in (7, 8, 9):
        assert cmavs("solve", "tight", "--out", "w1").status == 1
        cmavs("solve", "plan", "--days", days, "--out", "w1")
    assert folders("w1") == ["older-run", "older-run-2"]
    assert b"edited" in older("w1")["older-run/schedule.xml"]
    assert json.loads(older("w1")["older-run-2/schedule.json"])["days"] == 8


@pytest.mark.parametrize("touched", ["schedule.csv", "notes.txt"])
def test_a_kept_plan_that_the_planner_has_worked_in_stays(cmavs, yard, touched):
    cmavs("solve", "tight", "--out", "w1")
    Path("w1/older-run", touched).write_text("mine")
    kept = older("w1")
    cmavs("solve", "plan", "--days", 9, "--out", "w1")
    cmavs("solve", "tight", "--out", "w1")
    assert older("w1").items() > kept.items()


@pytest.mark.parametrize("record", [None, b"", b"[1]", b'{"files": 3}', b"\xff\xfe"])
def test_with_no_record_the_files_are_kept_once(cmavs, yard, record):
    before = state_of("w1")
    Path("w1/.cmavs-record").unlink()
    if record is not None:
        Path("w1/.cmavs-record").write_bytes(record)
    for days in (8, 9):
        cmavs("solve", "plan", "--days", days, "--out", "w1")
    assert folders("w1") == ["older-run"]
    assert older("w1")["older-run/schedule.json"] == before["schedule.json"]


@pytest.mark.parametrize(
    "command",
    [
        "solve plan --out w2",
        f"{UPDATE} 2 --progress progress.csv",
        f"{UPDATE} 4",
        "solve tight --out w2",
    ],
)
def test_an_update_is_kept_if_its_progress_would_be_lost(cmavs, yard, command):
    update = Path("w2/schedule.json").read_bytes()
    assert "older-run" in cmavs(*command.split()).out
    assert Path("w2/remainder").exists() == command.startswith("reschedule")
    for again in ("solve plan --out w2", "solve tight --out w2") * 2:
        cmavs(*again.split())
    assert older("w2")["older-run/schedule.json"] == update


@pytest.mark.parametrize("day", [3, 4, 9])
def test_an_update_that_has_all_the_progress_replaces_it(cmavs, yard, day):
    assert cmavs(*f"{UPDATE} {day} --progress progress.csv --days 12".split()).status == 0
    assert folders("w2") == []


def test_a_case_that_is_made_again_and_again_keeps_one_copy_and_every_edit(cmavs, yard):
    def make(days):
        cmavs("import", "list.csv", "--start-date", "2027-03-01", "--days", days, "--out", "plan")

    for days in (11, 12, 13):
        make(days)
    assert (folders("plan"), b"days: 12" in older("plan")["older-run/case.yaml"]) == (
        ["older-run"],
        True,
    )
    assert cmavs(*WRITERS["apply"][0].split()).status == 0
    applied = Path("plan/jobs.csv").read_bytes()
    for days in (14, 15, 16):
        make(days)
    assert folders("plan") == ["older-run", "older-run-2", "older-run-3"]
    assert older("plan")["older-run-3/jobs.csv"] == applied


def test_a_case_and_its_result_may_share_a_folder(cmavs, yard):
    shutil.copy("mine/schedule.xlsx", "plan")
    jobs = Path("plan/jobs.csv").read_bytes()
    assert cmavs(*WRITERS["apply"][0].replace("mine", str(yard / "plan")).split()).status == 0
    assert older("plan")["older-run/jobs.csv"] == jobs
    assert older("plan")["older-run-2/schedule.xlsx"] == b"MINE"


def test_a_spare_copy_that_the_command_reads_stays(cmavs, yard):
    cmavs("solve", "tight", "--out", "w1")
    cmavs("solve", "plan", "--days", 9, "--out", "w1")
    kept, baseline = older("w1"), "w1/older-run/schedule.json"
    run = cmavs("reschedule", "tight", "--baseline", baseline, "--day", 1, "--out", "w1")
    assert (run.status, older("w1").items() > kept.items()) == (1, True)


@pytest.mark.parametrize("out", ["db", "db/new"])
@pytest.mark.parametrize(
    "command",
    [
        "convert plan",
        "gams export plan --out",
        "reschedule plan --baseline w1/schedule.json --day 2 --out",
    ],
)
def test_nothing_is_written_that_would_spoil_a_database(cmavs, yard, command, out):
    before, run = state_of("db"), cmavs(*command.split(), out)
    assert (run.status, "holds a job database" in run.err, state_of("db")) == (2, True, before)


def test_a_database_does_not_read_what_was_set_aside(cmavs, yard):
    shutil.copytree("plan", "db/older-run-2", copy_function=shutil.copy)
    assert cmavs("db", "validate", "db").status == 0


def test_going_back_in_the_workbench_keeps_the_update_once(yard):
    for source, name in (("w1", "arrival"), ("w2", "current")):
        shutil.copytree(source, folder := f"runs/plan/{name}", copy_function=shutil.copy)
        shutil.copytree("plan", f"{folder}/case", copy_function=shutil.copy)
        digests = {x: sha256(data).hexdigest() for x, data in state_of(folder).items()}
        Path(folder, "run.json").write_text(json.dumps({"files": digests}))
    session = Workbench(yard).session("plan")
    gone_back(session, "arrival")
    [kept] = {*session.runs.names()} - {"arrival", "current"}
    assert f"kept as {kept}" in session.remarks[0]
    for name in (kept, "arrival"):
        gone_back(session, name)
    assert sorted(session.runs.names()) == [kept, "arrival", "current"]
    assert session.runs.plan(kept).schedule.open_from == 3


@pytest.mark.parametrize("report", ["B,,7", "A,2027-03-01,3"])
def test_days_remaining_are_progress_that_a_later_update_carries_on(cmavs, yard, report):
    Path("left.csv").write_text(f"job,actual_start,remaining\n{report}\n")
    cmavs(*f"{UPDATE} 3 --progress left.csv".replace("w2", "a").split())
    cmavs(*["reschedule", "plan", "--baseline", "a/schedule.json", "--day", "4", "--out", "b"])
    cmavs(*["reschedule", "plan", "--baseline", "b/schedule.json", "--day", "10", "--out", "a"])
    assert folders("a") == []
    cmavs(*f"{UPDATE} 4".replace("w2", "b").split())
    assert folders("b") == ["older-run"]


def test_the_run_says_when_it_kept_more_than_the_edited_file(cmavs, yard):
    Path("w2/grid.csv").write_text("mine")
    told = cmavs("solve", "plan", "--out", "w2").out
    assert (
        f"files are now in {Path('w2/older-run')}, with what may be your own work: grid.csv" in told
    )


def test_exports_into_a_result_folder_keep_the_results_tables(cmavs, yard):
    grid = Path("w1/grid.csv").read_bytes()
    for days in (7, 8, 9):
        cmavs("gams", "export", "plan", "--days", days, "--out", "w1")
    assert older("w1")["older-run/grid.csv"] == grid
