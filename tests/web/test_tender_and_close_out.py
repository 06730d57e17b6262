"""Boats that share a shop, closing one out, and the files that leave the workbench."""

import csv
import io
import zipfile
from dataclasses import replace
from datetime import date

import pytest

from cmavs_gamspy import InputError, Shop, convert, load_case
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.web.state import building, closing_out
from cmavs_gamspy.web.state.alongside import count_as_boat, overbooking_of
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.closing_out import Learners
from cmavs_gamspy.web.state.downloads import download_name, exported_file
from cmavs_gamspy.web.state.what_if.listing import listed_plans
from cmavs_gamspy.web.state.what_if.recipes import Recipe
from tests.support.building import case, edit, job, write
from tests.support.sessions import accepted, all_files, done, entered, opened, restarted, updated
from tests.support.small_database import on_file, rows_of, small_database

BUILD = building.Build("db", "mafs.csv", "boat", 12, "2027-01-04", "history.csv")


@pytest.fixture
def bench(tmp_path):
    """One has the whole shop from 4 to 7 January, and Two wants it from 6 to 8 January."""
    convert(case(job("A", 4, 4), name="USS One"), tmp_path / "one")
    later = Calendar(start_date=date(2027, 1, 6))
    convert(case(job("B", 3, 3), name="USS Two", calendar=later), tmp_path / "two")
    made = Workbench(tmp_path)
    for session in map(made.session, ("one", "two")):
        done(session, session.solve, "value", 10)
    return made


def start_of(session):
    return str(session.plan().dates["B"][0])


def test_an_overbooking_is_told_to_both_boats_until_one_gives_way(bench):
    folder, one, two = bench.folder, bench.session("one"), bench.session("two")
    told = "S is overbooked between Wed 6 Jan and Thu 7 Jan, together with USS {}."
    assert [overbooking_of(folder, x) for x in ("one", "two")] == [
        told.format("Two"),
        told.format("One"),
    ]
    plan = accepted(two, two.replan_among_boats, 10, True)
    assert (start_of(two), overbooking_of(folder, "one"), two.is_stale(plan)) == (
        "2027-01-08",
        "",
        False,
    )
    updated(one, 2, A={"remaining": "4"})
    assert overbooking_of(folder, "two")
    done(two := restarted(two), two.solve, "value", 10)
    assert (start_of(two), overbooking_of(folder, "two")) == ("2027-01-10", "")
    accepted(two, two.replan_among_boats, 10, False)
    done(two, two.solve, "value", 10)
    assert start_of(two) == "2027-01-06"


@pytest.mark.parametrize(
    ("smaller", "cause"),
    [("two", "another boat's case has fewer"), ("one", "this boat's own work")],
)
def test_a_boat_that_overbooks_a_shop_alone_is_told_why(bench, smaller, cause):
    one, two = bench.session("one"), bench.session("two")
    two.files().edit("jobs", {2: {"deferred": "No parts"}})
    updated(one, 1, A={"status": "on plan"})
    edit(bench.session(smaller).path / "shops.csv", ",4", ",3")
    for session in (one, two):
        done(session, session.replan, 10)
    told = overbooking_of(bench.folder, "one")
    assert (cause in told, "Give the shop the same workers" in told) == (True, smaller == "two")


def test_each_boat_may_buy_its_own_shop_on_a_holiday(tmp_path):
    holiday, bench = date(2027, 1, 6), Workbench(tmp_path)
    calendar = Calendar(start_date=date(2027, 1, 4), holidays=frozenset([holiday]))
    shops = [Shop(code=code, workforce=4) for code in "ST"]
    for shop in "ST":
        convert(case(job("A", 5, crews={shop: 2}), shops=shops, calendar=calendar), tmp_path / shop)
        session = bench.session(shop)
        done(
            session,
            session.solve,
            "value",
            10,
            Recipe((shop,), (holiday,)).applied_to(session.draft()),
        )
        assert session.plan().dates["A"][1] == date(2027, 1, 8)
    assert [overbooking_of(bench.folder, shop) for shop in "ST"] == ["", ""]


def test_a_what_if_says_what_it_is_on_paper_and_when_it_ignores_the_other_boat(bench):
    two = bench.session("two")
    done(two, two.try_out, {"Try": two.draft()}, 10)
    copy = bench.session(two.what_if("Try").opened.name)
    for file in ("report.html", "risk.html", "shop-week.html", "schedule.xml"):
        assert "What if (Try): USS Two" in exported_file(copy, file, "S").decode()
    accepted(two, two.replan_among_boats, 10, True)
    assert listed_plans(two)[-1].state == "Out of date"


def test_a_copy_and_an_unticked_case_are_no_boats(bench):
    bench.mover.copy("one", "copy")
    table = exported_file(bench.session("one"), "tender.csv").decode("utf-8-sig").splitlines()
    assert table[0] == "shop,date,workforce,booked,USS One,USS Two"
    assert "S,2027-01-06,4,7,4,3" in table
    count_as_boat(bench.folder, "two", False)
    assert overbooking_of(bench.folder, "one") == ""
    count_as_boat(bench.folder, "copy", True)
    assert overbooking_of(bench.folder, "one").endswith("together with copy.")


def test_every_file_is_of_the_plan_and_is_named_for_the_boat_and_status_date(bench):
    one = bench.session("one")
    assert download_name(one, "schedule.xml") == "USS One arrival schedule.xml"
    updated(one, 2, A={"remaining": "3"})
    assert download_name(one, "gams.zip") == "USS One 2027-01-05 gams.zip"
    folder = zipfile.ZipFile(io.BytesIO(exported_file(one, "gams.zip")))
    edit(one.path / "shops.csv", ",4", ",many")
    one.runs.path(file="schedule.csv").write_text("saved over")
    again = zipfile.ZipFile(io.BytesIO(exported_file(one, "gams.zip")))
    assert all(again.read(name) == folder.read(name) for name in folder.namelist())
    with pytest.raises(InputError, match="many"):
        exported_file(one, "gams-of-changed-case.zip")
    rows = csv.DictReader(exported_file(one, "schedule.csv").decode("utf-8-sig").splitlines())
    assert [(row["job"], row["finish_date"]) for row in rows] == [("A", "2027-01-08")]


@pytest.fixture
def built(tmp_path):
    """M1 takes three days, and M2 is a repair in two steps."""
    small_database(tmp_path)
    mafs = "job,description\nM1,Open trim pump\nM2,Replace hatch gasket\nM3,Lubricate trim pump\n"
    write(tmp_path, mafs_csv=mafs, history_csv="requirement,last_done\nLUBE,2026-12-30\n")
    bench = Workbench(tmp_path)
    building.run_build(bench.folder, BUILD)
    done(session := bench.session("boat"), session.solve, "value", 10)
    return session


def closed(session):
    closing = closing_out.closing_of(session, closing_out.likely_learners(session))
    closing_out.close_out(session, closing)


def days_of_m1(root):
    return [x for x in rows_of(root / "db/actuals.csv", "job", "days") if x[0] == "M1"]


def test_a_close_out_writes_what_it_showed_and_can_be_corrected_and_undone(built, tmp_path):
    typed = {"M1": {"actual_start": "2", "actual_finish": "6"}, "M2.2": {"status": "not started"}}
    sheet = entered(built, close_out=True, **typed)
    closing_out.save_remarks(sheet, {"M2": "=Gasket on order"})
    before = all_files(tmp_path)
    closing = closing_out.closing_of(built, Learners("db", "history.csv"))
    assert "entry OPEN: M1 took 5 days" in closing.closeout.changes.recorded
    assert all_files(tmp_path) == before
    closing_out.close_out(built, closing)
    assert days_of_m1(tmp_path) == [("M1", "5")]
    assert rows_of(tmp_path / "history.csv", "last_done")[0][0].startswith("2027-01")
    assert Workbench(tmp_path).availabilities.summary("boat").state == "Closed out"
    assert "=Gasket on order" in exported_file(built, "closeout.html").decode()

    (session := restarted(built)).undo()
    kept = {
        path: data for path, data in all_files(tmp_path).items() if ".history" not in path.parts
    }
    assert kept == {path: data for path, data in before.items() if ".history" not in path.parts}
    closed(session)
    entered(session, close_out=True, M1={"actual_finish": "5"})
    assert not closing_out.is_closed(session)
    with pytest.raises(InputError, match="out of date"):
        closing_out.close_out(session, closing)
    closed(session)
    assert (days_of_m1(tmp_path), closing_out.is_closed(session)) == ([("M1", "4")], True)


def test_a_repairs_remark_goes_to_its_unfinished_step(built):
    typed = {"M2.1": {"status": "done", "remark": "Removed"}, "M2.2": {"status": "not started"}}
    sheet = entered(built, close_out=True, **typed)
    closing_out.save_remarks(sheet, {"M2": "No gasket"})
    on_record = sheet.look().outcome.so_far.record
    assert [on_record[step].remark for step in typed] == ["Removed", "No gasket"]
    closed(built)
    assert ("M2", "No gasket") in rows_of(
        built.runs.path("close-out", "deferred.csv"), "job", "remark"
    )


def test_a_new_title_needs_a_replan_which_loses_no_progress(built):
    updated(built, 2, M1={"status": "on plan", "remark": "Going well"})
    built.files().save({}, settings={"name": "USS Retitled"})
    with pytest.raises(InputError, match="first press Replan on the Schedule page"):
        closed(built)
    kept = built.runs.names()
    done(built, built.replan, 10)
    assert (built.remarks, built.runs.names()) == ([], kept)
    closed(built)
    assert closing_out.is_closed(built)


def test_closing_again_puts_back_the_date_of_work_that_was_not_done(built, tmp_path):
    history = tmp_path / "history.csv"
    before = history.read_bytes()
    for status, is_learnt in (("on plan", True), ("not started", False), ("on plan", True)):
        entered(built, close_out=True, M3={"status": status})
        closed(built)
        assert (history.read_bytes() != before) == is_learnt
    built.undo()
    assert history.read_bytes() == before


@pytest.mark.parametrize("is_changed_since", [False, True])
def test_an_estimate_from_a_withdrawn_report_goes_or_is_pointed_out(
    built, tmp_path, is_changed_since
):
    learners = Learners("db", "history.csv", update_estimates=True)
    entered(built, close_out=True, M3={"actual_start": "1", "actual_finish": "3"})
    closing_out.close_out(built, closing_out.closing_of(built, learners))
    assert on_file(tmp_path, "jobs")["LUBE"]["duration"] == 3
    if is_changed_since:
        edit(tmp_path / "db/shops.yaml", "one is on leave", "two are on leave")
    entered(built, close_out=True, M3={"status": "not started"})
    closing_out.close_out(built, again := closing_out.closing_of(built, learners))
    assert on_file(tmp_path, "jobs")["LUBE"]["duration"] == (3 if is_changed_since else 1)
    assert any("changed stays" in note for note in again.notes) == is_changed_since
    assert ("M3",) not in rows_of(tmp_path / "db/actuals.csv", "job")
    assert rows_of(tmp_path / "history.csv", "last_done") == [("2026-12-30",)]


def test_another_boats_history_that_was_chosen_by_mistake_is_put_back(built, tmp_path):
    write(tmp_path, other_csv=(theirs := "requirement,last_done\nLUBE,2026-05-05\n"))
    entered(built, close_out=True, M3={"actual_start": "1", "actual_finish": "1"})
    wrong = closing_out.closing_of(built, Learners("db", "other.csv"))
    assert any("built from another history, history.csv" in note for note in wrong.notes)
    closing_out.close_out(built, wrong)
    right = closing_out.closing_of(built, Learners("db", "history.csv"))
    assert right.dates == {
        "history.csv": ["LUBE: last done 2026-12-30 → 2027-01-04"],
        "other.csv": ["LUBE: last done 2027-01-04 → 2026-05-05"],
    }
    closing_out.close_out(built, right)
    assert (tmp_path / "other.csv").read_text() == theirs


def test_undo_puts_the_history_back_though_the_database_has_moved_on(built, tmp_path):
    before = (tmp_path / "history.csv").read_bytes()
    closed(built)
    taught = (tmp_path / "history.csv").read_bytes()
    bench = Workbench(tmp_path)
    bench.session(bench.mover.copy("boat", "copy")).undo()
    assert (tmp_path / "history.csv").read_bytes() == taught != before
    (tmp_path / "db/actuals.csv").write_text("entry,job,availability,finished,days\n")
    assert "database is left as it is" in built.history.undo()
    assert (tmp_path / "history.csv").read_bytes() == before


def test_the_deferred_work_is_carried_into_the_next_build(built, tmp_path):
    entered(built, close_out=True, M1={"status": "not started"})
    closed(built)
    write(tmp_path, next_csv="job,description\nN1,Replace hatch gasket\n")
    [carry] = closing_out.deferred_lists(built.folder)
    again = replace(BUILD, mafs="next.csv", case="next", start_date="2027-02-01", carry=carry)
    building.run_build(built.folder, again)
    assert load_case(tmp_path / "next").job.keys() == {"N1.1", "N1.2", "M1"}


def test_a_case_with_no_dates_runs_to_its_close_out(tmp_path):
    session = opened(tmp_path, case(job("A", 3), job("B", 2), calendar=Calendar()))
    done(session, session.solve, "value", 10)
    updated(session, 2, A={"remaining": "4"})
    closed(session)
    assert "2 of 2 jobs finished" in exported_file(session, "closeout.html").decode()
