"""After a kill, the next command finds the old files or the new, and says which."""

import json
import os
import shutil
import sys
from hashlib import sha256
from pathlib import Path

import pytest

from cmavs_gamspy import load_case
from cmavs_gamspy.web.state.folder import WorkFolder
from tests.support.building import ROOT, edit
from tests.support.installing import call
from tests.support.small_yard import WRITERS, state_of

RENAMES, DELETIONS = "os.rename", "os.rename os.remove"


def killed(template, target, events, command):
    """The folders as each kill left them, and the state after a whole run."""
    paths = os.pathsep.join([str(ROOT), os.environ.get("PYTHONPATH", "")])
    # With no cache to load it from, the fast search starts no thread to be forked.
    settings = os.environ | {"PYTHONPATH": paths, "XDG_CACHE_HOME": os.devnull}
    call(
        sys.executable,
        "-m",
        "tests.support.killing",
        template,
        target,
        events,
        command,
        env=settings,
    )
    folders = sorted((x for x in target.iterdir() if x.name.isdigit()), key=lambda x: int(x.name))
    return folders, state_of(target / "whole")


def without_locks(folder):
    """A lock file stays until the next writer, and means nothing once its process is gone."""
    return {name: data for name, data in state_of(folder).items() if ".cmavs-lock" not in name}


@pytest.mark.parametrize("name", WRITERS)
def test_a_kill_before_any_rename_leaves_the_old_state_or_the_new(
    cmavs, yard_template, tmp_path, name
):
    command, written = WRITERS[name]
    events = DELETIONS if name == "apply" else RENAMES
    folders, new = killed(yard_template, tmp_path, events, command)
    old, written = state_of(yard_template), written.split()
    assert {x.split("/")[0] for x, _ in old.items() ^ new.items()} == {*written}
    assert len(folders) >= len(new.items() - old.items())
    for number, folder in enumerate(folders):
        # Any command will do, on any one of the folders.
        left = [x for x in written if any((folder / x).glob(".cmavs-[wf]*"))]
        told = cmavs("validate", folder / left[number % len(left)]).err if left else ""
        now = without_locks(folder)
        assert now in (old, new), folder
        outcome = "changes have been undone" if now == old else "files had been written"
        assert outcome in told or not left


@pytest.mark.parametrize("command", ["workbench rename", "workbench plan"])
def test_the_workbench_settles_its_own_killed_saves(yard_template, tmp_path, command):
    folders, new = killed(yard_template, tmp_path, RENAMES, command)
    assert len(folders) > 3
    for folder in folders:
        (note,) = WorkFolder(folder).recover()
        assert without_locks(folder) == (state_of(yard_template) if "undone" in note else new)


@pytest.fixture(scope="module")
def applying(yard_template, tmp_path_factory):
    folders, new = killed(
        yard_template, tmp_path_factory.mktemp("kills"), RENAMES, WRITERS["apply"][0]
    )

    return folders, new


@pytest.fixture(scope="module")
def half_applied(applying):
    """Killed with jobs.csv new, and another table of the case still old."""
    folders, new = applying

    def is_new(folder, table):
        return (folder / "plan" / table).read_bytes() == new[f"plan/{table}"]

    return next(x for x in folders if is_new(x, "jobs.csv") and not is_new(x, "job_shops.csv"))


@pytest.fixture
def half_done(half_applied, tmp_path):
    shutil.copytree(half_applied, tmp_path, dirs_exist_ok=True, copy_function=shutil.copy)
    return tmp_path


def test_the_same_command_then_does_its_work(cmavs, half_done):
    run = cmavs(*WRITERS["apply"][0].split())
    assert (run.status, run.err.count("was interrupted")) == (0, 1)
    assert [*load_case("plan").job] == ["A", "B", "E", "D"]
    assert [path.name for path in Path("plan").glob("older*")] == ["older-run"]


def test_the_undoing_may_be_killed_too(cmavs, yard_template, half_applied, tmp_path):
    folders, _ = killed(half_applied, tmp_path, DELETIONS, "validate plan")
    assert len(folders) > 5
    for folder in folders:
        cmavs("check", folder / "plan", folder / "mine/schedule.json")
        assert without_locks(folder) == state_of(yard_template)


def test_the_case_is_put_back_though_the_result_folder_has_been_deleted(cmavs, half_done):
    shutil.rmtree("mine")
    assert cmavs("validate", "plan").status == 0
    assert [*load_case("plan").job] == ["A", "B", "C", "E"]


@pytest.mark.parametrize("name", ["plan", "mine"])
@pytest.mark.parametrize("moment", [-3, -2, -1])
def test_a_copy_of_one_folder_does_not_split_the_write(cmavs, applying, tmp_path, name, moment):
    shutil.copytree(applying[0][moment], tmp_path, dirs_exist_ok=True, copy_function=shutil.copy)
    shutil.copytree(name, "copy", copy_function=shutil.copy)
    for folder in ("copy", "plan", "mine"):
        cmavs("validate", folder)
    assert ("D" in load_case("plan").job) == Path("mine/schedule.json").exists()
    assert without_locks("copy") == without_locks(name)


def test_a_folder_that_cannot_find_its_partner_says_so(cmavs, applying, tmp_path):
    shutil.copytree(applying[0][-1], tmp_path, dirs_exist_ok=True, copy_function=shutil.copy)
    Path("plan").rename("moved")
    assert "plan, which has since been moved" in cmavs("validate", "mine").err


def test_an_edit_made_after_the_kill_is_kept(cmavs, yard_template, half_done):
    edit(Path("plan/jobs.csv"), "A,", "A,typed since")
    told = cmavs("validate", "plan").err
    assert "jobs.csv: was edited since" in told
    assert "typed since" in Path("plan/jobs.csv").read_text()
    assert Path("plan/jobs.csv.bak").read_bytes() == (yard_template / "plan/jobs.csv").read_bytes()


@pytest.mark.parametrize("text", ["", '{"key": "a", "fol', "[]", '{"files": [[1]]}'])
def test_a_journal_that_was_cut_short_changes_nothing(cmavs, yard, text):
    before = state_of(yard)
    Path("plan/.cmavs-writing").write_text(text)
    assert (cmavs("validate", "plan").status, state_of(yard)) == (0, before)


def test_a_journal_reaches_no_file_outside_its_folder(cmavs, yard):
    before, digest = state_of(yard), sha256(Path("list.csv").read_bytes()).hexdigest()
    for name in ("../list.csv", str(yard / "list.csv")):
        journal = {"key": "a", "folders": ["."], "files": [[name, None, digest, "a-0"]]}
        Path("plan/.cmavs-writing").write_text(json.dumps(journal))
        assert (cmavs("validate", "plan").status, state_of(yard)) == (0, before)
