"""Another writer, a file that is held open, and a full disk."""

import errno
import os
import stat
import subprocess
import sys
import threading
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import pytest

from cmavs_gamspy import InputError, Monitor, db_learn, load_case, reschedule
from cmavs_gamspy.tables.writing import held_files, locks
from tests.support.building import edit
from tests.support.small_yard import APPLY, WRITERS, edit_project, state_of

BASELINE = "w1/schedule.json"


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(held_files, "PATIENCE_SECONDS", 0)


@contextmanager
def held(path):
    """As a scanner holds a file: it can be opened for writing, but not replaced.

    On Windows an open file does that. Gives the function that lets go.
    """
    with path.open("rb") as file, pytest.MonkeyPatch.context() as patch:
        replace = os.replace

        def refusing(source, target):
            if not file.closed and os.path.realpath(target) == os.path.realpath(path):
                raise PermissionError(errno.EACCES, "Access is denied", source, None, target)
            replace(source, target)

        if sys.platform != "win32":
            patch.setattr(os, "replace", refusing)
        yield file.close


def just_before_writing(action):
    return Monitor(lambda now: now.step == "writing" and action(), on_note=lambda _: None)


def durations():
    return {job.code: job.duration for job in load_case("plan").jobs}


@pytest.mark.parametrize("other", ["days E 5", "link E A"])
def test_of_two_writers_the_later_is_refused_and_can_try_again(yard, other):
    edit_project("w1/schedule.xml", "one.xml", "days A 4")
    edit_project("w1/schedule.xml", "two.xml", other)

    def apply(file, **more):
        return reschedule("plan", BASELINE, 1, progress=file, apply=True, out=file[:3], **more)

    with pytest.raises(InputError, match="was changed by another program"):
        apply("one.xml", monitor=just_before_writing(lambda: apply("two.xml")))
    theirs = load_case("plan")
    assert (durations()["A"], Path("one/schedule.json").exists()) == (2, False)
    apply("one.xml")
    assert (durations()["A"], load_case("plan").links) == (4, theirs.links)
    assert durations()["E"] == theirs.job["E"].duration


def test_processes_that_write_at_once_lose_no_edit(yard):
    wanted = {"A": 3, "B": 4, "C": 2, "E": 3}
    running = {}
    for job, days in wanted.items():
        edit_project("w1/schedule.xml", f"{job}.xml", f"days {job} {days}")
        command = [sys.executable, "-m", "cmavs_gamspy", *f"{APPLY} {job}.xml --out out".split()]
        running[job] = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    errors = {job: each.communicate()[1].decode() for job, each in running.items()}
    saved = {job for job, each in running.items() if each.returncode == 0}
    assert saved, errors
    assert {job for job, days in durations().items() if days == wanted[job]} == saved
    assert all("was changed by another program" in errors[job] for job in wanted.keys() - saved)


@pytest.mark.parametrize("name", ["boat/history.csv", "db/shops.yaml", "db/actuals.csv"])
def test_a_file_that_is_saved_while_the_database_learns_is_left_alone(yard, name):
    def save():
        with Path(name).open("a") as file:
            file.write("\n")
        before.update(state_of(yard / "db") | state_of(yard / "boat"))

    before = {}
    with pytest.MonkeyPatch.context() as patch, pytest.raises(InputError, match="was changed"):
        # On Windows, the lock file cannot be read while it is held.
        read = Path.read_bytes
        patch.setattr(Path, "read_bytes", lambda x: b"" if x.name == locks.LOCK else read(x))
        db_learn("db", "w2", history="boat/history.csv", monitor=just_before_writing(save))
    del before[locks.LOCK]
    assert state_of(yard / "db") | state_of(yard / "boat") == before


def test_a_writer_that_keeps_the_folder_too_long_is_named(cmavs, yard, monkeypatch):
    monkeypatch.setattr(locks, "WAIT_SECONDS", 0)
    before, runs = state_of(yard), []
    with locks.locked([yard / "db"]):
        other = threading.Thread(target=lambda: runs.append(cmavs("db", "learn", "db", "w2")))
        other.start()
        other.join()
    assert "db: is being changed by another cmavs command" in runs[0].err
    assert (runs[0].status, state_of(yard)) == (2, before)


@pytest.mark.parametrize("name", ["plan/jobs.csv", "plan/prerequisites.csv", "mine/schedule.xlsx"])
def test_a_file_that_stays_held_changes_nothing(cmavs, yard, impatient, name):
    before = state_of(yard)
    with held(Path(name)):
        run = cmavs(*WRITERS["apply"][0].split())
    assert f"{Path(name)}: cannot be written: it is open in another program" in run.err
    assert (run.status, state_of(yard), "Wrote" in run.out) == (2, before, False)
    assert not Path("plan/older-run").exists()


def test_a_file_that_is_held_for_a_moment_is_waited_for(cmavs, yard, monkeypatch):
    waits = []
    with held(Path("plan/job_shops.csv")) as let_go:
        monkeypatch.setattr(held_files, "sleep", lambda _: (waits.append(1), let_go()))
        assert cmavs(*WRITERS["apply"][0].split()).status == 0
    assert (len(waits), [*durations()]) == (1, ["A", "B", "E", "D"])


def test_a_file_that_was_held_to_be_saved_is_not_overwritten(cmavs, yard, monkeypatch):
    before, table = state_of(yard), Path("plan/job_shops.csv")
    with held(table) as let_go:
        monkeypatch.setattr(
            held_files, "sleep", lambda _: (let_go(), edit(table, "B,M,2", "B,M,1"))
        )
        assert "was changed by another program" in cmavs(*WRITERS["apply"][0].split()).err
    assert "B,M,1" in table.read_text()
    assert {name for name, _ in state_of(yard).items() ^ before.items()} == {table.as_posix()}


def test_a_result_that_cannot_be_written_is_saved_beside_its_folder(cmavs, yard, impatient):
    before = state_of("mine")
    with held(Path("mine/schedule.xlsx")):
        run = cmavs("solve", "plan", "--out", "mine")
    (spare,) = yard.glob("mine-saved-*")
    assert (run.status, spare.name in run.err, state_of("mine")) == (2, True, before)
    assert cmavs("check", "plan", spare / "schedule.json").status == 0


def test_a_read_only_file_is_not_replaced(cmavs, yard):
    before = state_of(yard)
    Path("plan/jobs.csv").chmod(stat.S_IRUSR)
    assert "read-only" in cmavs(*WRITERS["apply"][0].split()).err
    Path("plan/jobs.csv").chmod(stat.S_IRWXU)
    assert state_of(yard) == before


@pytest.mark.parametrize("name", ["db build", "close"])
def test_a_disk_that_fills_at_any_point_changes_nothing(cmavs, yard, monkeypatch, name):
    before, flush = state_of(yard), os.fsync
    for room in count():
        files = count()

        def filling(handle, files=files, room=room):
            if stat.S_ISREG(os.fstat(handle).st_mode) and next(files) >= room:
                os.ftruncate(handle, os.fstat(handle).st_size // 2)
                raise OSError(errno.ENOSPC, "No space left on device")
            flush(handle)

        monkeypatch.setattr(os, "fsync", filling)
        if (run := cmavs(*WRITERS[name][0].split())).status == 0:
            break
        assert (run.status, "the disk is full" in run.err, state_of(yard)) == (2, True, before)
    assert room > 5


def test_ctrl_c_in_the_middle_of_a_write_changes_nothing(cmavs, yard, monkeypatch):
    before, replace, renames = state_of(yard), os.replace, count()

    def interrupted(source, target):
        replace(source, target)
        if next(renames) == 7:
            raise KeyboardInterrupt

    monkeypatch.setattr(os, "replace", interrupted)
    assert cmavs(*WRITERS["apply"][0].split()).status != 0
    assert state_of(yard) == before


@pytest.mark.skipif(sys.platform == "win32", reason="links and modes differ on Windows")
def test_an_edit_keeps_a_link_to_a_shared_table_and_its_permissions(cmavs, yard):
    Path("plan/jobs.csv").rename(shared := yard / "boat/jobs.csv")
    Path("plan/jobs.csv").symlink_to(shared)
    shared.chmod(0o660)
    assert cmavs(*WRITERS["apply"][0].split()).status == 0
    assert (Path("plan/jobs.csv").is_symlink(), "D" in durations()) == (True, True)
    assert stat.S_IMODE(shared.stat().st_mode) == 0o660
