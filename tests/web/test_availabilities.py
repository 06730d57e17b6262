"""The Start page's list, and renaming, copying, deleting and restoring. The data are invented."""

import os
import random
from datetime import date
from pathlib import Path

import pytest

from cmavs_gamspy import InputError, convert, load_case
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.domain.case import Case, Job
from cmavs_gamspy.domain.shop import Shop
from cmavs_gamspy.tables.writing import held_files
from cmavs_gamspy.web.state import availabilities
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.blank_case import start_case
from cmavs_gamspy.web.state.unanswered import build_files, unanswered_mafs
from tests.support.sessions import all_files, done, updated

BOAT = Case(
    days=10,
    jobs=(Job(code="A", duration=3, crews={"S": 2}), Job(code="B", duration=2, crews={"S": 2})),
    shops=(Shop(code="S", workforce=2),),
    calendar=Calendar(start_date=date(2027, 1, 4)),
)


def bench_with(root, name="boat"):
    convert(BOAT, root / name)
    return Workbench(root)


def set_duration(session, days):
    def change():
        session.files().edit("jobs", {2: {"duration": str(days)}})

    session.edit("Change A", change)


def test_the_list_follows_a_case_through_its_states(tmp_path):
    bench = bench_with(tmp_path)
    session = bench.session("boat")

    def told():
        summary = bench.availabilities.summary("boat")
        return summary.state, summary.detail

    assert bench.availabilities.summary("boat").dates == "Mon 4 Jan to Wed 13 Jan 2027"
    assert told() == ("Not planned", "")
    done(session, session.solve, "value", 10)
    assert told() == ("Planned", "2 of 2 scheduled")
    set_duration(session, 4)
    assert told()[0] == "Plan out of date"
    set_duration(session, "soon")
    assert told() == ("Has errors", "1 error")
    set_duration(session, 3)
    updated(session, 2)
    assert told() == ("Under way", "Status date Tue 5 Jan")
    (tmp_path / "boat" / "unmatched.csv").write_text("job,description\nM1,Leak\nM2,Noise\n")
    assert bench.availabilities.summary("boat").unanswered == 2
    session.runs.path(file="schedule.json").write_text("{")
    assert told() == ("Not planned", "Its last plan cannot be read.")


def test_listing_reads_no_case_and_a_case_is_read_again_only_once_changed(tmp_path, monkeypatch):
    bench, read, summary_of = bench_with(tmp_path), [], availabilities._summary_of
    monkeypatch.setattr(availabilities, "_summary_of", lambda x: read.append(x) or summary_of(x))
    assert bench.availabilities.listed().cases == {"boat": None}
    summary = bench.availabilities.summary("boat")
    assert bench.availabilities.listed().cases == {"boat": summary}
    assert (bench.availabilities.summary("boat"), len(read)) == (summary, 1)
    set_duration(bench.session("boat"), 12)
    assert bench.availabilities.listed().cases == {"boat": None}


def test_of_many_cases_those_changed_last_are_listed_and_any_is_found_by_name(tmp_path):
    for age, name in enumerate(("d", "b", "c", "Alpha")):
        (tmp_path / name).mkdir()
        (tmp_path / name / "case.yaml").write_text("days: 3")
        os.utime(tmp_path / name, (1000 - age, 1000 - age))
    listed = Workbench(tmp_path).availabilities.listed
    assert ([*listed("", 2).cases], listed("", 2).total) == (["b", "d"], 4)
    assert [*listed(" alp", 2).cases] == ["Alpha"]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_an_empty_availability_has_its_dates(tmp_path):
    folder = Workbench(tmp_path).folder
    for start, days in (("", "5"), ("2027-02-01", "0"), ("2027-02-01", "many")):
        with pytest.raises(InputError, match=r"Start date|Length in working days"):
            start_case(folder, "new", start, days, "")
    name = start_case(folder, " new ", "2027-02-01", "10", "mon,tue,wed,thu,fri")
    summary = Workbench(tmp_path).availabilities.summary(name)
    assert (summary.state, summary.dates, summary.jobs) == ("Not planned", "From Mon 1 Feb 2027", 0)
    (tmp_path / "new" / "jobs.csv").write_text("job,duration,priority\nA,1,1\n")
    case = load_case(tmp_path / "new")
    assert (case.name, case.calendar.date_of(case.days)) == ("new", date(2027, 2, 12))


@pytest.mark.parametrize(("old", "new"), [("boat", "ship"), ("in/boat.xlsx", "in/ship.xlsx")])
@pytest.mark.parametrize("action", ["rename", "copy"])
def test_plans_history_and_build_files_follow(tmp_path, old, new, action):
    bench = bench_with(tmp_path, old)
    session = bench.session(old)
    starts = done(session, session.solve, "value", 10).schedule.starts
    session.runs.keep("First")
    set_duration(session, 5)
    questions, record = build_files(bench.folder, old)
    questions.write_text("job,description\nM1,Leak\n")
    record.write_text("{}")
    before = all_files(tmp_path)
    assert getattr(bench.mover, action)(old, "ship") == new
    moved = Workbench(tmp_path).session(new)
    assert (moved.runs.names(), moved.runs.plan().schedule.starts) == (["current", "First"], starts)
    assert unanswered_mafs(moved.path) == {"M1": "Leak"}
    assert build_files(bench.folder, new)[1].exists()
    moved.undo()
    assert load_case(moved.path).job["A"].duration == 3
    after = all_files(tmp_path)
    if action == "copy":
        assert {path: after[path] for path in before} == before
    else:
        assert [path for path in after if "boat" in path.relative_to(tmp_path).as_posix()] == []
        assert bench.moved_to(old) == new
        with pytest.raises(InputError, match="is now named"):
            bench.session(old)


def test_a_deleted_case_comes_back_whole_after_a_restart(tmp_path):
    session = (bench := bench_with(tmp_path)).session("boat")
    done(session, session.solve, "value", 10)
    before = all_files(tmp_path)
    bench.mover.delete("boat")
    assert (bench.folder.cases(), bench.moved_to("boat")) == ([], "")
    mover = Workbench(tmp_path).mover
    (deleted,) = mover.deleted()
    assert mover.restore(deleted) == "boat"
    assert (all_files(tmp_path), bench.moved_to("boat")) == (before, None)
    with pytest.raises(InputError, match="restored or deleted for good already"):
        mover.restore(deleted)


def test_a_running_search_is_stopped_before_its_case_moves(tmp_path):
    session = (bench := bench_with(tmp_path)).session("boat")

    def until_stopped(search):
        assert search.monitor._stop.wait(30)
        set_duration(session, 6)

    session.run("Solve", 60, until_stopped)
    assert bench.mover.is_searching("boat")
    bench.mover.rename("boat", "ship")
    assert load_case(tmp_path / "ship").job["A"].duration == 6
    assert not (tmp_path / "runs" / "boat").exists()


@pytest.mark.parametrize(
    "name", ["", "other", "gone", "runs", "../out", "a/b", "con", "x.xlsx", "~x"]
)
def test_a_name_that_is_taken_or_unfit_changes_nothing(tmp_path, name):
    bench = bench_with(tmp_path)
    convert(BOAT, tmp_path / "other.xlsx")
    (tmp_path / "runs" / "gone" / "current").mkdir(parents=True)
    before = all_files(tmp_path)
    for action in (bench.mover.rename, bench.mover.copy):
        with pytest.raises(InputError, match="Name"):
            action("boat", name)
    assert all_files(tmp_path) == before


@pytest.mark.parametrize(("stop", "ends_as"), [(PermissionError, "boat"), (SystemExit, "ship")])
def test_a_move_is_all_or_nothing_if_a_file_is_held_or_in_a_crash(
    tmp_path, monkeypatch, stop, ends_as
):
    bench, rename = bench_with(tmp_path), Path.rename
    set_duration(bench.session("boat"), 5)

    def failing(source, target):
        if source == tmp_path / "boat":
            raise stop
        return rename(source, target)

    with monkeypatch.context() as patch, pytest.raises((InputError, SystemExit)):
        patch.setattr(held_files, "PATIENCE_SECONDS", 0), patch.setattr(Path, "rename", failing)
        bench.mover.rename("boat", "ship")
    bench = Workbench(tmp_path)
    assert bench.folder.cases() == [ends_as]
    bench.session(ends_as).undo()
    assert load_case(tmp_path / ends_as).job["A"].duration == 3


@pytest.mark.parametrize("seed", range(2))
def test_any_order_of_moves_keeps_each_case_with_its_own_history(tmp_path, seed):
    """The model is, for each case, the durations that job A has had."""
    chance, bench = random.Random(seed), bench_with(tmp_path, "a")
    cases, deleted = {"a": [3]}, []
    for step in range(30):
        case, name = chance.choice([*cases] or [""]), chance.choice("abc")
        action = chance.choice(
            ["edit", "edit", "undo", "rename", "copy", "delete", "restore", "restart"]
        )
        if action == "restart":
            bench = Workbench(tmp_path)
        elif deleted and (action == "restore" or not case):
            cases[bench.mover.restore(bench.mover.deleted()[0])] = deleted.pop()
        elif action == "edit":
            set_duration(bench.session(case), 10 + step)
            cases[case].append(10 + step)
        elif action == "undo":
            bench.session(case).undo()
            cases[case] = cases[case][:-1] or [3]
        elif action == "delete":
            bench.mover.delete(case)
            deleted.append(cases.pop(case))
        elif action in ("rename", "copy") and name not in cases:
            getattr(bench.mover, action)(case, name)
            cases[name] = cases.pop(case) if action == "rename" else [*cases[case]]
        found = {x: load_case(tmp_path / x).job["A"].duration for x in bench.folder.cases()}
        assert found == {x: durations[-1] for x, durations in cases.items()}
