"""What the workbench does to the planner's files."""

from datetime import date

import pytest
from openpyxl import load_workbook

from cmavs_gamspy import InputError, Link, load_case
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.downloads import exported_file
from tests.support.building import case, job
from tests.support.sessions import accepted, done, opened, updated

MADE = case(
    job("A", 3, 4), job("B", 2, 4), job("D", 1, 1), links=[Link(job="D", predecessor="A")], days=12
)


def desk_of(tmp_path, name="plan"):
    return opened(tmp_path, MADE, name)


@pytest.mark.parametrize("name", ["plan", "plan.xlsx", "."])
def test_a_case_is_edited_and_pinned_where_it_lies(tmp_path, name):
    session = desk_of(tmp_path, name)
    assert session.folder.cases() == [name]
    session.files().edit("jobs", {2: {"description": "=1+1", "due": "-2"}})
    session.files().set(
        {"days": "14", "budget": "1,500.50"} if name != "plan.xlsx" else {"days": "14"}
    )
    first = done(session, session.solve, "value", 10).schedule.starts
    assert accepted(session, session.pin, "B", 9).schedule.starts == {**first, "B": 9}
    edited = load_case(tmp_path / name)
    assert (edited.days, edited.job["A"].description, edited.job["A"].due, edited.job["B"].pin) == (
        14,
        "=1+1",
        -2,
        9,
    )
    session.undo()
    assert (load_case(tmp_path / name).job["B"].pin, session.runs.plan().schedule.starts) == (
        None,
        first,
    )
    assert not session.is_stale(session.runs.plan())
    if name == "plan.xlsx":
        assert load_workbook(tmp_path / name)["jobs"]["B2"].data_type == "s"


@pytest.mark.parametrize("name", ["plan", "plan.xlsx"])
def test_a_deleted_job_takes_its_crews_and_links_along(tmp_path, name):
    session = desk_of(tmp_path, name)
    session.files().delete("jobs", [2])
    left = load_case(tmp_path / name)
    assert ([*left.job], left.links) == (["B", "D"], ())


def test_settings_can_be_set_cleared_and_fixed(tmp_path):
    session = desk_of(tmp_path)
    (tmp_path / "plan/case.yaml").write_text("days: soon  # ask\nbudget: 5\n")
    assert session.files().faults
    session.files().set(
        {"days": "9", "budget": "", "holidays": "2027-01-05, 2027-01-06", "workdays": "mon, tue"}
    )
    made = load_case(tmp_path / "plan")
    assert (made.days, made.budget, made.calendar.workdays) == (9, None, ("mon", "tue"))
    assert made.calendar.holidays == {date(2027, 1, 5), date(2027, 1, 6)}
    assert "# ask" in (tmp_path / "plan/case.yaml").read_text()
    with pytest.raises(InputError, match=r"^Length in working days: .*out of range"):
        session.files().set({"days": "0"})


def test_undo_leaves_a_file_that_has_changed_since(tmp_path):
    session = desk_of(tmp_path)
    with session.history.step("Edit"):
        session.files().edit("shops", {2: {"workforce": "5"}})
    (tmp_path / "plan/shops.csv").write_text(theirs := "shop,workforce\nS,6\n")
    with pytest.raises(InputError, match="another program has changed plan/shops"):
        session.undo()
    assert (tmp_path / "plan/shops.csv").read_text() == theirs


def test_redo_leaves_a_file_that_has_changed_since(tmp_path):
    session = desk_of(tmp_path)
    with session.history.step("Edit"):
        session.files().edit("shops", {2: {"workforce": "5"}})
    session.undo()
    (tmp_path / "plan/shops.csv").write_text(theirs := "shop,workforce\nS,6\n")
    with pytest.raises(InputError, match="another program has changed plan/shops"):
        session.undo(forward=True)
    assert (tmp_path / "plan/shops.csv").read_text() == theirs


def test_a_run_that_was_edited_by_hand_is_kept(tmp_path):
    session = desk_of(tmp_path)
    done(session, session.solve, "value", 10)
    done(session, session.solve, "shortest", 10)
    assert session.runs.names() == ["current"]
    (tmp_path / "runs/plan/current/schedule.xml").write_text("saved in Project")
    done(session, session.solve, "value", 10)
    assert (tmp_path / "runs/plan/Edited outside/schedule.xml").read_text() == "saved in Project"
    for name in ("Edited outside", "../x", "CON", ""):
        with pytest.raises(InputError):
            session.runs.keep(name)


def test_the_past_survives_a_restart_a_solve_and_a_pin(tmp_path):
    session = desk_of(tmp_path)
    done(session, session.solve, "value", 10)
    updated(session, 3, B={"actual_start": "1", "actual_finish": "3"})
    assert (tmp_path / "runs/plan/Before the update of Wed 6 Jan/progress.csv").exists()
    assert not (tmp_path / "runs/plan/progress.csv").exists()
    session = Workbench(tmp_path).session("plan")
    assert not session.is_stale(session.runs.plan())
    assert done(session, session.solve, "value", 10).timeline.spans == {
        "B": (1, 3),
        "A": (4, 6),
        "D": (7, 7),
    }
    assert accepted(session, session.pin, "A", 6).timeline.spans == {
        "B": (1, 3),
        "A": (6, 8),
        "D": (9, 9),
    }
    with pytest.raises(InputError, match="still ahead"):
        session.pin("A", 3)


def test_a_shops_week_has_its_workers_by_day(tmp_path, open_page):
    session = desk_of(tmp_path)
    session.files().edit("jobs", {3: {"pin": "1"}})
    assert done(session, session.solve, "value", 10).schedule.starts == {"B": 1, "A": 3, "D": 6}
    (tmp_path / "week.html").write_bytes(exported_file(session, "shop-week.html", "S", 2))
    rows = open_page(tmp_path / "week.html").locator("tbody tr").all()
    assert [
        (
            row.locator("b").inner_text(),
            "".join(x or "." for x in row.locator(".day").all_inner_texts()),
        )
        for row in rows
    ] == [("B", "4......"), ("A", ".444..."), ("D", "....1..")]


@pytest.mark.parametrize("ending", ["", "\n", "\r\n\r\n,\r\n"])
def test_a_new_row_gets_the_line_that_was_foretold(tmp_path, ending):
    session = desk_of(tmp_path)
    (tmp_path / "plan/shops.csv").write_bytes(
        f'shop,workforce,description\nS,4,"a\nb"{ending}'.encode()
    )
    line = session.files().table("shops").next_line
    session.files().edit("shops", {line: {"shop": "T"}})
    assert session.files().table("shops").rows[line]["shop"] == "T"


def test_solving_again_shows_a_change_that_leaves_the_schedule_as_it_was(tmp_path):
    session = desk_of(tmp_path)
    (events := tmp_path / "plan/events.csv").write_text("event,day,description\nSAIL,12,Sail\n")
    first = done(session, session.solve, "value", 10)
    events.write_text("event,day,description\nSAIL,12,Departure\n")
    assert session.is_stale(first)
    again = done(session, session.solve, "value", 10)
    assert not session.is_stale(again)
    assert again.result.case.event["SAIL"].description == "Departure"
