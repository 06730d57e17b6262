"""Entering progress, reviewing an update, and taking it back. Day 1 is Monday 4 January."""

import pytest
from openpyxl import Workbook

from cmavs_gamspy import InputError, Shop, load_case
from cmavs_gamspy.web.state.going_back import updates_taken, way_back
from cmavs_gamspy.web.state.progress.dropped_file import read_dropped, take_dropped
from cmavs_gamspy.web.state.progress.learning import record_finished_jobs
from cmavs_gamspy.web.state.progress.marks import Mark
from cmavs_gamspy.web.state.progress.sheet import SHOP, Listing
from cmavs_gamspy.web.state.typed_dates import DateOrderNeeded
from tests.support.building import ON, case, condition, edit, job
from tests.support.progress_grid import MADE, project_of, rows_of, solved, texts
from tests.support.sessions import (
    all_files,
    done,
    entered,
    gone_back,
    on_disk,
    opened,
    restarted,
    reviewed,
    updated,
)
from tests.support.small_database import small_database


@pytest.fixture
def session(tmp_path):
    return solved(tmp_path)


def dropped(sheet, name, text):
    return read_dropped(sheet, sheet.session.folder.keep("uploads", name, text.encode()))


def test_the_grid_lists_what_is_due_by_shop_and_finds_any_other_job(session):
    sheet = entered(session, 4)
    assert [row.text("job") for row in sheet.read()] == ["S", "A", "B", "T", "P"]
    assert texts(sheet, "B", "actual_start", "remaining", "status") == [
        "Thu 7 Jan",
        "1",
        "under way (assumed)",
    ]
    assert dict(sheet.standing.assumptions(with_earlier=False)) == {
        "A": "Started on Mon 4 Jan; finished on Wed 6 Jan",
        "P": "Started on Mon 4 Jan; under way, with 8 days left",
        "B": "Started on Thu 7 Jan; under way, with 1 day left",
    }
    sheet.words = "huge"
    assert texts(sheet, "Huge", "planned", "status") == ["deferred", "deferred"]
    sheet.type({"Huge": {"actual_start": "5 Jan", "actual_finish": "Jan 6"}})
    session.accept(reviewed(session))
    assert (on_disk(session)["starts"]["Huge"], on_disk(session)["finishes"]["Huge"]) == (2, 3)


def test_days_left_alone_keep_the_start_and_the_record_is_filled_in_next_week(session):
    updated(session, 4, P={"actual_start": "2027-01-05", "remark": "=Slow"})
    sheet = entered(restarted(session), 8, P={"remaining": "2"})
    row = rows_of(sheet)["P"]
    assert (row.text("actual_start"), row.kinds["actual_start"]) == ("Tue 5 Jan", "recorded")
    assert row.text("remark") == "=Slow"
    assert "A" not in rows_of(sheet)
    sheet.listing = Listing.ASSUMED
    assert texts(sheet, "A", "status") == ["finished (assumed)"]
    session.accept(reviewed(session))
    assert (on_disk(session)["starts"]["P"], on_disk(session)["finishes"]["P"]) == (2, 10)


def test_each_mark_fills_in_its_cells_and_a_second_press_clears_them(session):
    sheet = entered(session, 4)
    sheet.mark("A", Mark.DONE)
    sheet.mark("B", Mark.DONE)
    assert [texts(sheet, x, "actual_finish")[0] for x in "AB"] == ["Wed 6 Jan", "Thu 7 Jan"]
    sheet.mark("B", Mark.NOT_STARTED)
    assert texts(sheet, "B", "actual_start", "actual_finish", "status") == ["", "", "not started"]
    sheet.mark("B", Mark.NOT_STARTED)
    assert texts(sheet, "B", "status") == ["under way (assumed)"]
    sheet.mark("P", Mark.ON_HOLD)
    assert [*rows_of(sheet)["P"].faults] == ["resume"]
    with pytest.raises(InputError, match="has errors"):
        session.review(4, 10)
    sheet.type({"P": {"resume": "11 Jan"}})
    session.accept(reviewed(session))
    # Four days were worked, and the other eight follow from day 8.
    assert on_disk(session)["finishes"]["P"] == 15
    sheet = entered(session, 9)
    sheet.mark("P", Mark.ON_HOLD)
    assert texts(sheet, "P", "stop", "resume", "remaining") == ["Thu 7 Jan", "Wed 13 Jan", "8"]


def test_a_shops_mark_spares_other_marks_typed_dates_and_the_record(session):
    updated(session, 2, A={"actual_start": "1"})
    sheet = entered(session, 7, B={"actual_start": "5", "remaining": "1"})
    told = sheet.mark(SHOP + "S", Mark.NOT_STARTED)
    assert told.startswith("Marked 1 job of S as not started. Left alone")
    sheet.read()
    sheet.mark(SHOP + "S", Mark.ON_PLAN)
    sheet.read()
    assert sheet.standing.entries.typed == {
        "A": {"status": "as planned"},
        "B": {"actual_start": "2027-01-08", "remaining": "1"},
        "D": {"status": "not started"},
    }


@pytest.mark.parametrize(
    ("cells", "column", "words"),
    [
        ({"actual_start": "soonish"}, "actual_start", "soonish"),
        ({"actual_finish": "20 Jan"}, "actual_finish", "after the status date"),
        ({"remaining": "-3"}, "remaining", "-3"),
        ({"status": "going well"}, "status", "Type on plan"),
        ({"actual_start": "6 Jan", "actual_finish": "5 Jan"}, "actual_finish", "before it started"),
    ],
)
def test_an_error_is_marked_in_its_cell_and_spoils_no_other_row(session, cells, column, words):
    rows = rows_of(entered(session, 4, A=cells, P={"remaining": "3"}))
    assert [*rows["A"].faults] == [column]
    assert words in rows["A"].faults[column]
    assert "line" not in rows["A"].faults[column]
    assert (rows["P"].faults, rows["P"].text("status")) == ({}, "under way")


def test_the_order_of_a_date_is_asked_once(session):
    sheet = entered(session, 4)
    with pytest.raises(DateOrderNeeded):
        sheet.type({"A": {"actual_start": "1/5/2027"}})
    sheet.type({"A": {"actual_start": "1/5/2027"}}, "mdy")
    sheet.type({"P": {"actual_start": "1/6/2027"}})
    assert [texts(sheet, x, "actual_start")[0] for x in "AP"] == ["Tue 5 Jan", "Wed 6 Jan"]


def test_the_day_shown_is_the_day_used(session):
    entered(session, 4, A={"status": "done"})
    session.accept(reviewed(session))
    session = restarted(session)
    session.undo()
    sheet = entered(session)
    assert (sheet.standing.day, texts(sheet, "A", "actual_finish")) == (4, ["Wed 6 Jan"])
    assert updates_taken(session) == []
    proposal = reviewed(session)
    entered(session, 5)
    with pytest.raises(InputError, match="out of date"):
        session.accept(proposal)
    with pytest.raises(InputError, match="changed in another tab"):
        session.review(4, 10)
    with pytest.raises(InputError, match="changed in another tab"):
        sheet.type({"P": {"remaining": "1"}})


def test_a_dropped_table_joins_what_was_typed_and_its_blank_rows_say_nothing(session):
    sheet = entered(session, 4, A={"actual_finish": "6 Jan"}, P={"actual_start": "5 Jan"})
    table = "Job,Planned,Actual finish,Days left,Crew\nA,x,,2,\nB,x,,,\nP,x,,3,\nQ,x,,1,\n"
    before, file = all_files(session.runs.path("")), dropped(sheet, "week.csv", table)
    assert [(x.job, x.typed, x.filed) for x in file.clashes] == [
        ("A", "actual finish Wed 6 Jan", "days left 2")
    ]
    assert "Left out, as the case has no such job: Q." in file.lines
    assert any(line.endswith(": Crew.") for line in file.lines)
    assert all_files(session.runs.path("")) == before
    for from_file, cells in (((), {"actual_finish": "2027-01-06"}), (["A"], {"remaining": "2"})):
        take_dropped(sheet, file, from_file)
        assert entered(session).standing.entries.typed == {
            "A": cells,
            "P": {"actual_start": "2027-01-05", "remaining": "3"},
        }
        session.undo()


def test_a_workbook_with_real_dates_fills_the_grid(session, tmp_path):
    book = Workbook()
    for row in (
        ["Job", "Actual finish", "Status"],
        ["a", MADE.calendar.date_of(2)],
        ["B", None, "Done"],
    ):
        book.active.append(row)
    book.save(tmp_path / "week.xlsx")
    sheet = entered(session, 5)
    take_dropped(sheet, read_dropped(sheet, "week.xlsx"), ())
    assert [texts(sheet, x, "actual_finish")[0] for x in "AB"] == ["Tue 5 Jan", "Fri 8 Jan"]


def test_a_project_file_lies_beneath_what_is_typed(session, tmp_path):
    project = project_of(session)
    project.set_status_date("2027-01-07")
    project.started("A", "2027-01-04")
    project.finished("A", "2027-01-07")
    project.started("P", "2027-01-05")
    project.under_way("P", "2027-01-07", "2027-01-08", 9, "2027-01-16")
    project.save(tmp_path / "week.xml")
    sheet = entered(session, P={"remaining": "4"})
    file = read_dropped(sheet, "week.xml")
    assert (file.day, [x.job for x in file.clashes]) == (4, ["P"])
    take_dropped(sheet, file, ())
    row = rows_of(entered(restarted(session)))["P"]
    assert (row.text("actual_start"), row.kinds["actual_start"]) == ("Tue 5 Jan", "filed")
    session.accept(reviewed(session))
    told = on_disk(session)
    assert [(told["starts"][x], told["finishes"][x]) for x in "ABP"] == [(1, 4), (5, 6), (2, 8)]
    assert entered(session).standing.entries.is_empty


def with_longer_d(session, days):
    path = session.folder.root / "edited.xml"
    project = project_of(session)
    for tag in ("Duration", "RemainingDuration"):
        project.tasks["D"].find(f"{{*}}{tag}").text = f"PT{8 * days}H0M0S"
    project.save(path)
    sheet = entered(session, 0)
    take_dropped(sheet, read_dropped(sheet, path.name), ())


@pytest.mark.parametrize(("is_ticked", "duration"), [(True, 7), (False, 4)])
def test_the_plan_reviewed_with_projects_edits_is_the_plan_taken(session, is_ticked, duration):
    with_longer_d(session, 7)
    session.takes_edits, before = is_ticked, all_files(session.folder.root)
    proposal = reviewed(session)
    assert all_files(session.folder.root) == before
    session.accept(proposal)
    assert on_disk(session)["starts"] == proposal.result.schedule.starts
    assert load_case(session.path).job["D"].duration == duration
    assert not session.is_stale(session.plan())
    assert way_back(session, updates_taken(session)[0]).restores_case == is_ticked
    session.undo()
    assert load_case(session.path).job["D"].duration == 4


def test_a_fix_is_saved_only_with_the_update(session):
    entered(session, 4, P={"remaining": "18"})
    before = all_files(session.folder.root)
    assert reviewed(session) is None
    failed = session.failed_update
    done(session, session.repair, failed, failed.result.findings.repairs[0])
    assert all_files(session.folder.root) == before
    session.accept(session.proposal)
    assert (load_case(session.path).days, on_disk(session)["finishes"]["P"]) == (22, 22)
    assert session.history.done[-1].label == "The update of Thu 7 Jan"


def test_going_back_restores_the_case_and_leaves_a_way_forward(session):
    session.runs.keep("First")
    edit(session.path / "shops.csv", ",4", ",9")
    done(session, session.replan, 10)
    updated(session, 4, A={"actual_finish": "4"})
    second = updated(session, 8, P={"remaining": "1"}).schedule
    entered(session, 10, D={"status": "done"})
    assert way_back(session, "First").case_changes == ["Shop S: workers 9 → 4"]
    assert gone_back(session, "First").status_date is None
    session = restarted(session)
    assert load_case(session.path).shop["S"].workforce == 4
    assert entered(session).standing.entries.is_empty
    assert gone_back(session, "Replaced update of Mon 11 Jan").schedule == second
    assert load_case(session.path).shop["S"].workforce == 9
    standing = entered(session).standing
    assert (standing.day, [*standing.entries.typed]) == (10, ["D"])


def test_going_back_before_an_update_brings_its_entries_back_and_spares_later_edits(session):
    updated(session, 4, A={"actual_finish": "4"})
    edit(session.path / "jobs.csv", "Open the valve", "Open it")
    way = way_back(session := restarted(session), "Before the update of Thu 7 Jan")
    gone_back(session, way.name, way.restores_case)
    standing = entered(session).standing
    assert (standing.day, standing.entries.typed) == (4, {"A": {"actual_finish": "2027-01-07"}})
    assert load_case(session.path).job["A"].description == "Open it"


def test_progress_of_a_job_that_was_deleted_is_shown_until_it_is_cleared(session):
    entered(session, 4, P={"remaining": "2"})
    session.files().delete("jobs", [5])
    sheet = entered(session)
    assert sheet.standing.entries.typed == {"P": {"remaining": "2"}}
    assert "no longer in the case" in rows_of(sheet)["P"].faults["job"]
    with pytest.raises(InputError, match="has errors"):
        reviewed(session)
    sheet.type({"P": {"remaining": ""}})
    assert "P" not in reviewed(session).result.schedule.starts


def test_a_job_that_slips_is_not_swapped_for_a_deferred_one_of_equal_worth(tmp_path):
    session = opened(tmp_path, case(job("A", 5, 4), job("B", 6, 4)))
    [planned] = done(session, session.solve, "value", 10).schedule.starts
    assert updated(session, 1, **{planned: {"status": "not started"}}).schedule.starts == {
        planned: 2
    }


def test_a_start_that_is_likely_a_slip_of_the_hand_is_pointed_out(session):
    updated(session, 4, P={"status": "not started"})
    entered(session, 6, A={"actual_start": "28 Dec"}, P={"actual_start": "6 Jan"})
    assert reviewed(session).notes == (
        "A Open the valve started on Mon 28 Dec 2026, before the arrival. Check the date.",
        "P started on Wed 6 Jan, but was reported not started on Thu 7 Jan. Check the date.",
    )


def test_a_job_with_typed_progress_keeps_its_code(session):
    entered(session, 4, A={"status": "done"}, B={"status": "not started"})
    with pytest.raises(InputError, match="has started"):
        session.files().edit("jobs", {2: {"job": "A2"}})
    session.files().edit("jobs", {3: {"job": "B2"}})
    assert [*entered(session).standing.errors] == ["B"]


def test_a_typed_finish_outranks_a_project_file_that_has_no_start(session, tmp_path):
    (project := project_of(session)).set_status_date("2027-01-07")
    project.save(tmp_path / "week.xml")
    sheet = entered(session, 4, A={"status": "done"})
    take_dropped(sheet, read_dropped(sheet, "week.xml"), ())
    assert [texts(sheet, x, "status")[0] for x in "AB"] == ["finished", "not started"]


def test_finished_jobs_that_a_database_cannot_record_are_named(session, tmp_path):
    small_database(tmp_path)
    updated(session, 4, A={"status": "done"})
    assert record_finished_jobs(session, "db")[0].startswith("db has no entry for A.")


def test_a_code_that_the_record_goes_by_cannot_change(tmp_path):
    conditions = [condition("UP"), condition("IDLE")]
    session = opened(tmp_path, case(job("A", 4, needs={"UP": ON}), conditions=conditions, days=20))
    (session.path / "events.csv").write_text("event,day\nPART,9\nOTHER,9\n")
    done(session, session.solve, "value", 10)
    updated(session, 3, A={"resume": "PART"})
    for table, column in (("conditions", "condition"), ("events", "event")):
        with pytest.raises(InputError, match="cannot change"):
            session.files().edit(table, {2: {column: "NEW"}})
        session.files().edit(table, {3: {column: "NEW"}})
    session.files().delete("events", [2])
    real = load_case(session.path)
    assert ([*real.condition], [*real.event]) == (["UP", "NEW"], ["NEW"])


def test_done_takes_no_day_on_which_the_shop_was_closed(tmp_path):
    weekdays = Shop(code="S", workforce=4, workdays=("mon", "tue", "wed", "thu", "fri"))
    session = opened(tmp_path, case(job("A", 7), shops=[weekdays]))
    done(session, session.solve, "value", 10)
    assert texts(entered(session, 7, A={"status": "done"}), "A", "actual_finish") == ["Fri 8 Jan"]


def test_replan_says_when_it_puts_new_work_on_days_that_are_being_reported(session):
    updated(session, 2)
    entered(session, 8, A={"status": "done"})
    session.files().edit("jobs", {7: {"job": "New", "duration": "1"}})
    done(session, session.replan, 10)
    assert "up to Mon 11 Jan" in session.remarks[0]
    assert "had begun by then: New." in session.remarks[0]
    assert updated(session, 8, New={"status": "not started"}).schedule.starts["New"] == 9


@pytest.mark.parametrize("mark", [Mark.DONE, Mark.ON_HOLD])
def test_taking_a_mark_off_leaves_the_start_that_was_typed(session, mark):
    sheet = entered(session, 4, P={"actual_start": "2"})
    for _ in range(2):
        sheet.mark("P", mark)
    assert sheet.look().entries.typed == {"P": {"actual_start": "2027-01-05"}}
