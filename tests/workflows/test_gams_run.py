"""`gams run` from end to end. The program that it runs is the strict reader, not GAMS."""

import csv
import json
import sys
from pathlib import Path

import pytest

from cmavs_gamspy import Monitor, gams_run
from tests.support.building import ROOT, case, edit, job, save, write
from tests.support.exported import stand_in

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
FIVE = case(*(job(code, 2) for code in "ABCDE"), workforce=5, days=4)


@pytest.fixture
def gams(cmavs, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(stand_in(tmp_path / "bin").parent))

    def run(*more, mood="", of=FIVE):
        monkeypatch.setenv("STAND_IN", mood)
        return cmavs("gams", "run", save(of, tmp_path / "case"), "--out", "out", *more)

    return run


def saved():
    return json.loads(Path("out/schedule.json").read_text("utf-8"))


def test_it_shows_the_log_and_writes_the_result(gams):
    run = gams("--solver", "Xpress", "--solver-option", "threads=2", "--time-limit", 9, "--days", 5)
    assert "--solver=Xpress --gap=0 --timelimit=9 lo=3 optfile=1" in run.out
    assert Path("out/gams/xpress.opt").read_text("ascii") == "threads 2\n"
    assert (run.status, saved()["status"], saved()["days"]) == (0, "optimal", 5)
    assert saved()["objective"] == pytest.approx(5 - 5 * 0.01 / 5)
    status = dict(csv.reader(Path("out/gams/status.csv").read_text("ascii").splitlines()))
    assert [float(status[key]) for key in ("model_status", "objective", "bound")] == [1, 4.99, 4.99]
    assert Path("out/schedule.xml").exists()


@pytest.mark.parametrize(("more", "mood"), [([], "7,3"), ([], "8,3"), (["--gap", 0.1], "")])
def test_a_schedule_with_no_proof_is_kept_and_not_called_the_best(gams, more, mood):
    run = gams(*more, "--details", mood=mood)
    assert (run.status, saved()["status"], len(saved()["starts"])) == (0, "feasible", 5)
    assert "It is the best found" in run.out


def test_the_example_of_own_equations_binds(gams):
    run = gams("--include", ROOT / "gams/own-example.gms", "--details")
    assert sorted(saved()["starts"].values()) == [1, 1, 1, 2, 2]
    assert (saved()["status"], "your own equations" in run.out) == ("feasible", True)


def test_own_equations_cannot_start_a_job_outside_its_window(gams, tmp_path):
    write(tmp_path, mine_gms="Equation late; late.. X('A','T4') =e= 1;")
    run = gams("--include", "mine.gms")
    assert (run.status, saved()["status"], saved()["conflict"]) == (1, "infeasible", [])


@pytest.mark.parametrize("duration", [3, 5])
def test_an_infeasible_case_gets_its_repairs(gams, duration):
    run = gams(of=case(*(job(code, duration, 4, mandatory=True) for code in "AB"), days=4))
    assert (run.status, f"--days {2 * duration}" in run.out) == (1, True)


@pytest.mark.parametrize(
    ("own", "mood", "status", "words"),
    [
        ("Equation e; e.. W =e= 1;", "", 2, "could not compile the model"),
        ("vmin = 1 / 0;", "", 2, "**** division by zero"),
        ("", "licence", 3, "This needs a GAMS licence"),
        ("", "11,7", 3, "This needs a GAMS licence"),
        ("", "13,10", 3, "The solver failed"),
        ("", "crash", 3, "exit code 10"),
        ("", "14,3", 1, "No schedule was found, although one may exist"),
    ],
)
def test_a_failure_is_told_and_no_old_schedule_passes_for_new(gams, own, mood, status, words):
    assert gams().status == 0
    if own:
        write(Path("out/gams"), own_gms=own)
    run = gams(mood=mood)
    assert (run.status, words in run.out + run.err) == (status, True)
    schedule = Path("out/gams/schedule.csv")
    assert not schedule.exists() or schedule.read_text("ascii").startswith("No result")
    assert not Path("out/schedule.xml").exists()
    assert Path("out/older-run/schedule.xml").exists()


def test_cancelling_interrupts_gams_and_keeps_its_schedule(gams, monkeypatch):
    monkeypatch.setenv("STAND_IN", "wait")
    monitor = Monitor(lambda now: now.log and monitor.cancel())
    result = gams_run(FIVE, "out", monitor=monitor)
    assert (len(result.schedule.starts), "interrupted" in result.proof) == (5, True)


def test_the_gams_inside_gamspy_is_used_only_if_it_is_named(gams, cmavs, tmp_path, monkeypatch):
    inside = stand_in(tmp_path / "site-packages/gamspy_base")
    (tmp_path / "linked").mkdir()
    (tmp_path / "linked/gams").symlink_to(inside)
    monkeypatch.setenv("PATH", f"{inside.parent}:{tmp_path / 'linked'}")
    run = gams()
    assert (run.status, "No GAMS was found" in run.err, Path("out").exists()) == (3, True, False)
    assert "No GAMS was found" in cmavs("doctor").out
    assert gams("--gams", inside.parent).status == 0
    assert gams("--gams", "nowhere").status == 3


def test_doctor_tries_a_tiny_model(gams, cmavs, monkeypatch):
    assert "so `cmavs gams run` works" in cmavs("doctor").out
    monkeypatch.setenv("STAND_IN", "licence")
    assert "did not solve a case of one job. GAMS refused its licence" in cmavs("doctor").out


def test_edits_outlive_any_number_of_runs(gams):
    gams()
    edit(Path("out/gams/data/job_parameters.csv"), "A,1,1,2", "A,1,1,3")
    assert "older-run: now holds the last run's tables" in gams().err
    gams(), gams()
    assert "A,1,1,3" in Path("out/gams/older-run/data/job_parameters.csv").read_text("ascii")
    assert len(list(Path("out/gams").glob("older-run*"))) == 2


def test_own_equations_left_from_before_are_told(gams, cmavs):
    gams("--include", ROOT / "gams/own-example.gms")
    assert "own.gms: is still there" in gams().err
    assert "Only GAMS knows" in cmavs("report", "case", "out/gams/schedule.csv", "--out", "r").out


def test_a_false_claim_of_infeasibility_is_not_passed_on(gams):
    run = gams(mood="10,1")
    assert (run.status, "the default engine finds one" in run.err) == (3, True)
