"""The commands as functions."""

import shutil
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import cmavs_gamspy as cmavs
from cmavs_gamspy.domain.case_variants import with_mandatory
from cmavs_gamspy.domain.findings.causes import TooLong
from cmavs_gamspy.domain.overrides import Overrides
from tests.support.building import MONDAY, ROOMY, case, contents, edit, job, save, write

QUEUE = case(job("A", 2, 4, value=3), job("B", 3, 4), job("Long", 9), days=6)
# The last two need GAMS, and have tests of their own.
APART = ("to_frames", "gams_run", "gamspy_container")
WORKFLOWS = [name for name in cmavs.__all__ if name.islower() and name not in APART]


@pytest.fixture
def calls(tmp_path, monkeypatch):
    """The arguments of one call of each workflow."""
    monkeypatch.chdir(tmp_path)
    result = cmavs.solve(save(QUEUE, Path("case")), out="old")
    cmavs.db_learn("db", QUEUE)
    cmavs.gams_export(QUEUE, "run")
    write(
        tmp_path, mafs_csv="job,description,requirement\nM,,A\n", shops_csv="shop,workforce\nT,2\n"
    )
    short = with_mandatory(QUEUE, ["Long"])
    out = {"out": "new"}
    return {
        "init": (["new"], {}),
        "load_case": (["case"], {}),
        "validate": (["case"], {}),
        "convert": (["case", "new"], {}),
        "solve": (["case"], out),
        "check": (["case", result], {}),
        "report": (["case", result], out),
        "write_result": ([result, "new"], {}),
        "why": (["case", "B"], {}),
        "whatif": (["case"], {"days": [5, 6], **out}),
        "reschedule": (["case", result, 2], out),
        "status": (["case", result], out),
        "tender": ([[result]], out),
        "close": (["case", result], {"db": "db", **out}),
        "risk": (["case"], out),
        "apply_repair": (
            ["short", cmavs.solve(save(short, Path("short"))).findings.repairs[0]],
            {},
        ),
        "import_plan": (["old/schedule.xml"], out),
        "gams_export": (["case", "new"], {}),
        "gams_import": (["run", "new"], {}),
        "doctor": ([], {}),
        "db_import": (["db", "shops.csv"], {}),
        "db_build": (["db", "mafs.csv"], {"days": 5, "start_date": MONDAY, **out}),
        "db_learn": (["db", case(job("Other"))], {}),
        "db_search": (["db", "Long"], {}),
        "db_validate": (["db"], {}),
    }


def test_each_workflow_can_be_cancelled_and_then_writes_nothing(calls, tmp_path):
    before, monitor = contents(tmp_path), cmavs.Monitor()
    monitor.cancel()
    for name in WORKFLOWS:
        arguments, options = calls[name]
        with pytest.raises(cmavs.CancelledError):
            getattr(cmavs, name)(*arguments, **options, monitor=monitor)
        assert contents(tmp_path) == before, name


def test_each_workflow_tells_its_progress_returns_data_and_prints_nothing(calls, tmp_path, capsys):
    for name in WORKFLOWS:
        arguments, options = calls[name]
        steps, before = [], contents(tmp_path)
        answer = getattr(cmavs, name)(*arguments, **options, monitor=cmavs.Monitor(steps.append))
        assert answer is not None and steps, name
        assert (steps[-1].step == "writing") == (contents(tmp_path) != before), name
        shutil.rmtree("new", ignore_errors=True)
    assert capsys.readouterr() == ("", "")


def test_a_database_is_left_alone_if_cancelled_just_before_writing(calls, tmp_path):
    before = contents(tmp_path)
    for name in ("db_import", "db_build", "db_learn"):
        monitor = cmavs.Monitor(lambda now: now.step == "writing" and monitor.cancel())  # noqa: B023
        with pytest.raises(cmavs.CancelledError):
            getattr(cmavs, name)(*calls[name][0], **calls[name][1], monitor=monitor)
    assert contents(tmp_path) == before


def test_a_cancelled_search_keeps_and_writes_its_best(tmp_path):
    seen = []
    monitor = cmavs.Monitor(lambda now: now.score and (seen.append(now.score), monitor.cancel()))
    result = cmavs.solve(ROOMY, time_limit=600, out=tmp_path, monitor=monitor)
    assert "interrupted" in result.proof
    assert result.score.value >= seen[0].value > 0
    assert cmavs.check(ROOMY, tmp_path / "schedule.json") == []


def test_the_questions_answer_with_data():
    result = cmavs.solve(QUEUE)
    assert result.findings.reasons["Long"].cause == TooLong(duration=9, earliest=1, last_day=6)
    answer = cmavs.why(QUEUE, "b", schedule=result)
    assert answer.verdict.startswith(
        "B runs from Wed 6 Jan to Fri 8 Jan. It could start on Mon 4 Jan"
    )
    assert answer.facts.barred[0].obstacle.busy_with == ("A",)
    compared = cmavs.whatif(QUEUE, days=range(4, 6))
    assert [(each.score.value, each.added) for each in compared.scenarios] == [(3, ()), (4, ("B",))]
    assert cmavs.to_frames(compared)["whatif"]["value"].tolist() == [3, 4]


def test_rescheduling_from_a_result_and_a_frame(tmp_path):
    news = pd.DataFrame({"job": ["A"], "actual_start": [1], "remaining": [2]})
    again = cmavs.reschedule(QUEUE, cmavs.solve(QUEUE), date(2027, 1, 5), progress=news)
    assert again.schedule.starts == {"A": 1, "B": 4}
    cmavs.write_result(again, tmp_path)
    assert cmavs.load_case(tmp_path / "remainder").days == 5


def test_a_note_is_a_warning_at_the_callers_line_unless_it_is_listened_for(plan):
    edit(plan / "shops.csv", "workforce", "workforce,Foreman")
    with pytest.warns(UserWarning, match="Foreman") as caught:
        cmavs.validate(plan)
    assert [each.filename for each in caught] == [__file__]
    notes = []
    cmavs.validate(plan, monitor=cmavs.Monitor(on_note=notes.append))
    assert [note.place.file for note in notes] == ["shops.csv"]


def test_numpy_and_pandas_values_are_taken_for_what_they_mean(tmp_path):
    result = cmavs.solve(QUEUE, days=np.int64(5), ignore_latest=np.True_, out=tmp_path)
    assert result.overrides == Overrides(5, True)
    assert cmavs.check(QUEUE, cmavs.Schedule(pd.Series({"A": 1.0, "B": 3.0}))) == []
    assert [each.name for each in cmavs.whatif(QUEUE, days=np.arange(5, 7)).scenarios] == [
        *("5 days", "6 days")
    ]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cmavs.solve(QUEUE, ignore_latest="no"), "ignore_latest: .* Pass True or False"),
        (lambda: cmavs.solve(QUEUE, days=True), "days: .* Pass a whole number"),
        (lambda: cmavs.solve(QUEUE, monitor=print), "Pass a Monitor"),
        (lambda: cmavs.db_import("db", pd.DataFrame()), "DataFrame. Pass a path"),
        (lambda: cmavs.why(QUEUE, 45), "job: .* Pass text"),
        (lambda: cmavs.apply_repair("case", "More days"), "Pass a Repair"),
        (lambda: cmavs.check(QUEUE, cmavs.Schedule({"A": 1.5})), "Give a day number"),
    ],
)
def test_an_argument_of_the_wrong_type_is_named(call, message):
    with pytest.raises(cmavs.InputError, match=message):
        call()
