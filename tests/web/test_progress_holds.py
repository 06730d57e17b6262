"""Holds, as they are entered in the grid of progress. Day 1 is Monday 4 January."""

import pytest

from cmavs_gamspy.web.state.progress.dropped_file import read_dropped, take_dropped
from cmavs_gamspy.web.state.progress.marks import Mark
from tests.support.building import case, job
from tests.support.progress_grid import project_of, solved, texts
from tests.support.sessions import (
    done,
    entered,
    on_disk,
    opened,
    restarted,
    reviewed,
    updated,
)


@pytest.fixture
def session(tmp_path):
    return solved(tmp_path)


def holds_of(session, code):
    return [(x["stop"], x["resume"]) for x in on_disk(session)["progress"][code]["holds"]]


def test_a_hold_is_extended_though_a_project_file_has_its_task_untouched(session, tmp_path):
    updated(session, 4, P={"resume": "7"})
    (project := project_of(session)).set_status_date("2027-01-11")
    project.save(tmp_path / "week.xml")
    sheet = entered(session, 8, P={"resume": "10"})
    take_dropped(sheet, read_dropped(sheet, "week.xml"), ())
    session.accept(reviewed(session))
    assert (holds_of(session, "P"), on_disk(session)["finishes"]["P"]) == ([(4, 10)], 17)


def test_a_stop_that_is_typed_over_the_second_of_two_holds_corrects_that_one(session):
    updated(session, 2, P={"resume": "5"})
    updated(session, 6, P={"stop": "6", "resume": "9"})
    assert holds_of(session, "P") == [(2, 5), (6, 9)]
    updated(session, 7, P={"stop": "2"})
    assert holds_of(session, "P") == [(2, 9)]


def test_a_hold_that_is_assumed_to_go_on_or_to_end_is_listed_as_assumed(tmp_path):
    session = opened(tmp_path, case(job("A", 6, 4), job("Later", 3, 4, earliest=12), days=20))
    done(session, session.solve, "value", 10)
    updated(session, 3, A={"actual_start": "1", "stop": "2", "resume": "5"})
    assert dict(entered(session, 6).standing.assumptions(False)) == {
        "A": "Resumed on Fri 8 Jan; under way, with 2 days left"
    }
    sheet = entered(session, 6, Later={"actual_start": "4", "actual_finish": "6"})
    assert dict(sheet.standing.assumptions(False)) == {
        "A": "Still on hold, because other work had its workers"
    }
    assert texts(sheet, "A", "status", "resume") == ["on hold (assumed)", "not yet"]


@pytest.mark.parametrize("on_record", ["5", "8"])
def test_a_job_marked_on_hold_stays_so_on_a_later_status_date(session, on_record):
    updated(session, 2, P={"resume": on_record})
    entered(session, 6).mark("P", Mark.ON_HOLD)
    assert texts(entered(session, close_out=True), "P", "status", "remaining") == ["on hold", "10"]
    updated(session := restarted(session), 9)
    assert (holds_of(session, "P"), on_disk(session)["finishes"]["P"]) == ([(2, 10)], 19)


def test_a_typed_day_for_resuming_holds_on_a_later_status_date(session):
    updated(session, 2, P={"resume": "5"})
    entered(session, 6).mark("P", Mark.ON_HOLD)
    entered(session, P={"resume": "7"})
    updated(session, 9)
    assert holds_of(session, "P") == [(2, 7)]


@pytest.mark.parametrize(("more", "is_assumed"), [({}, True), ({"remaining": "0"}, False)])
@pytest.mark.parametrize("day", [5, 6])
def test_resuming_for_one_last_day_is_no_report_of_a_finish(session, day, more, is_assumed):
    sheet = entered(session, day, A={"actual_start": "1", "stop": "2", "resume": "5", **more})
    assert ("A" in dict(sheet.standing.assumptions(False))) == is_assumed
    session.accept(reviewed(session))
    words = updated(restarted(session), 8).timeline.job["A"].basis_words
    reported = "reported finished, finish date assumed"
    assert words == ("start reported, finish assumed" if is_assumed else reported)


def test_a_hold_keeps_the_gap_out_of_the_days_of_a_reopened_job(session):
    updated(session, 3, A={"status": "done"}, B={"status": "not started"})
    plan = updated(session, 6, A={"remaining": "2", "stop": "3", "resume": "7"})
    assert (holds_of(session, "A"), plan.timeline.job["A"].job.duration) == ([(3, 7)], 5)
