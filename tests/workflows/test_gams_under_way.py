"""GAMS plans the rest of an availability. The strict reader stands in for it."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings

from cmavs_gamspy import Link, Schedule, gams_export, gams_import, load_case, report, reschedule
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.engines import default_engine
from cmavs_gamspy.engines.gams.export import data_files, model_files
from cmavs_gamspy.engines.gams.model_size import Size, mip_size, startless
from cmavs_gamspy.engines.interface import Depth, Request
from tests.gams_text.matrix import columns_of
from tests.gams_text.program import AbortError, Program
from tests.support.building import ON, case, condition, edit, job, save, states, write
from tests.support.exported import put_files, reply_of
from tests.support.random_cases import open_works, tiny_cases

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
# One shop does one job at a time. The plan leaves gaps, which GAMS has no reason to keep.
LINE = case(
    *(job("A", 2, 4), job("B", 3, 4, needs={"C": ON}), job("D", 1, 4), job("E", 2, 4, priority=2)),
    conditions=[condition("C", workers=0)],
    links=[Link(job="D", predecessor="B")],
    days=14,
)
PLANNED = {"A": 1, "B": 3, "D": 10, "E": 12}
# On the morning of day 5, A is over, and B needs a day more than was planned.
PROGRESS = "job,actual_start,actual_finish,remaining\nA,1,2,\nB,3,,2\n"


@pytest.fixture
def update(cmavs, tmp_path):
    write(tmp_path, plan_json=json.dumps({"starts": PLANNED}), progress_csv=PROGRESS)
    reschedule(save(LINE, tmp_path / "case"), "plan.json", 5, progress="progress.csv", out="update")
    return Path("update")


def run_gams(**arguments):
    return Program(Path("model/cmavs.gms").absolute(), **arguments).run()


def saved(folder):
    return json.loads(Path(folder, "schedule.json").read_text("utf-8"))


@settings(max_examples=60)
@given(open_works(tiny_cases(most_jobs=5, most_days=9)))
def test_the_optimum_after_any_past_is_the_default_engines(tmp_path_factory, work):
    folder = tmp_path_factory.mktemp("rest")
    data = {f"data/{name}": text for name, text in data_files(work.case, work).items()}
    put_files(model_files() | data, folder)
    best = default_engine(work, Request(depth=Depth.GOAL)).schedule
    try:
        program = Program(folder / "cmavs.gms").run()
    except AbortError as error:
        assert ("Infeasible" in str(error), best) == (True, None)
        assert ("does not fit" in str(error)) == bool(startless(work.case, work.past))
        return
    found = replace(reply_of(program).schedule(work.case), open_from=work.first_day)
    assert breaches(work.case, found) == []
    assert {j: day for j, day in found.starts.items() if day < work.first_day} == work.past.starts
    assert program.data("Z")[()] == pytest.approx(score(work.case, best).objective, abs=1e-7)
    rows = program.generated_rows()
    assert mip_size(work.case, work.past) == Size(len(rows), len(columns_of(rows)))


@pytest.mark.parametrize("file", ["schedule.json", "schedule.xml"])
def test_the_result_goes_back_beside_the_past(cmavs, update, file):
    run = cmavs("gams", "export", "case", "--out", "model", "--schedule", update / file)
    assert "The days up to Thu 7 Jan are fixed, with the starts of the 2 jobs" in run.out
    run_gams(out="rest")
    run = cmavs("report", "case", "model/rest", "--out", "result")
    before, after = saved("update"), saved("result")
    assert after["starts"] == {"A": 1, "B": 3, "D": 7, "E": 8}
    assert after["finishes"] == {"A": 2, "B": 6, "D": 7, "E": 9}
    assert after["conditions"]["C"][:4] == before["conditions"]["C"][:4]
    assert after["conditions"]["C"][4:6] == list(states("##"))
    assert after["reschedule"] == {"day": 5, "case_durations": {"B": 3}}
    assert after["changes"]["moved"] == {"D": [10, 7], "E": [12, 8]}
    assert "Status date Thu 7 Jan: 2 jobs moved" in run.out
    assert "differ" not in run.out + run.err
    assert file == "schedule.xml" or after["done"] == before["done"]
    assert (
        Path("model/rest/grid.csv").read_text("ascii").count('"Start","Active","Active","Ac') == 1
    )


@pytest.mark.parametrize("baseline", ["result/schedule.json", "model/schedule.csv"])
def test_next_weeks_update_goes_on_from_it(update, baseline):
    gams_export("case", "model", schedule=update / "schedule.json")
    run_gams()
    report("case", "model", out="result")
    reschedule("case", baseline, 8, out="next")
    after = saved("next")
    assert (after["finishes"], after["changes"]["moved"]) == (saved("result")["finishes"], {})
    assert [job for job, done in after["done"].items() if done["reported"]] == ["A"]


def test_a_hold_the_record_and_the_baseline_go_through_a_run(update, tmp_path):
    write(tmp_path, hold_csv="job,remaining,resume\nB,2,8\n")
    reschedule("case", update / "schedule.json", 5, progress="hold.csv", out="held")
    gams_export("case", "model", schedule="held/schedule.json")
    run_gams()
    report("case", "model", out="result")
    before, after = saved("held"), saved("result")
    # E takes the crew that B has freed.
    assert (after["starts"], after["pauses"]) == (
        {"A": 1, "B": 3, "D": 10, "E": 5},
        {"B": [5, 6, 7]},
    )
    assert all(after[key] == before[key] for key in ("progress", "baseline", "baseline_jobs"))


def test_risk_takes_the_past_from_the_run(cmavs, update):
    gams_export("case", "model", schedule=update / "schedule.json")
    run_gams()
    run = cmavs("risk", "case", "--schedule", "model", "--runs", 20, "--out", "risk")
    assert ("has progress up to Thu 7 Jan" in run.err, "no progress" in run.err) == (True, False)


def test_a_reported_state_stands_though_a_job_under_way_needs_another(cmavs, tmp_path):
    both = job("A", 3, needs={"C": ON}), job("B", 2, needs={"C": ON}, earliest=3)
    save(case(*both, conditions=[condition("C", ON, workers=0)], days=6), tmp_path / "case")
    write(tmp_path, progress_csv="job,actual_start,remaining\nA,1,1\n")
    told = {"progress": "progress.csv", "conditions": {"C": "inactive"}}
    down = reschedule("case", Schedule({"A": 1, "B": 3}), 3, **told)
    gams_export("case", "model", schedule=down)
    run_gams()
    result = report("case", "model")
    assert "A is under way, although it needs C active" in " ".join(result.notes)
    found = result.schedule
    assert (found.starts, found.conditions["C"][1:4]) == ({"A": 1, "B": 4}, states(".^#"))


def test_a_deferred_job_keeps_the_duration_that_progress_gave_it(cmavs, tmp_path):
    write(tmp_path, progress_csv="job,actual_start,remaining\nA,1,2\nB,,5\n")
    save(case(job("A", 4, 4), job("B", 2, 4), days=8), tmp_path / "case")
    reschedule("case", Schedule({"A": 1, "B": 5}), 3, progress="progress.csv", out="update")
    gams_export("case", "model", schedule="update/schedule.json")
    run_gams()
    assert report("case", "model", out="result").schedule.starts == {"A": 1}
    for baseline in ("update/schedule.json", "result/schedule.json", "model"):
        assert reschedule("case", baseline, 4, reoptimise=True).schedule.starts == {"A": 1}
    reschedule("case", "update/schedule.json", 4, days=9, reoptimise=True, out="longer")
    assert saved("longer")["finishes"] == {"A": 4, "B": 9}


def test_a_project_file_that_was_made_with_more_days_is_told(cmavs, update):
    reschedule("case", Schedule(PLANNED | {"E": 15}), 5, days=16, out="long")
    options = ("case", "--out", "model", "--schedule", "long/schedule.xml")
    assert "starts that the case does not allow: E." in cmavs("gams", "export", *options).err
    assert "does not allow" not in cmavs("gams", "export", *options, "--days", 16).err


def test_a_changed_calendar_is_told(cmavs, update):
    gams_export("case", "model", schedule=update / "schedule.json")
    run_gams()
    edit(Path("case/case.yaml"), "2027-01-04", "2027-02-01")
    assert "start_date is 2027-01-04, not 2027-02-01" in cmavs("check", "case", "model").err
    run = cmavs("gams", "export", "case", "--out", "new", "--schedule", update / "schedule.json")
    assert "the earlier plan is read by its dates" in run.err


def test_last_weeks_run_keeps_its_own_past(update):
    gams_export("case", "model", schedule=update / "schedule.json")
    run_gams(out="week 1")
    gams_export("case", "model", schedule=reschedule("case", update / "schedule.json", 9))
    run_gams(out="week 2")
    first, second = (report("case", f"model/week {n}").schedule for n in (1, 2))
    assert (first.open_from, first.starts["D"]) == (5, 7)
    assert (second.open_from, second.starts["D"]) == (9, 9)


def test_new_estimates_reach_work_that_is_not_over_and_come_home(update):
    gams_export("case", "model", schedule=update / "schedule.json")
    edit(Path("model/data/job_parameters.csv"), "A,1,1,2", "A,1,1,9")
    edit(Path("model/data/job_parameters.csv"), "B,1,1,3", "B,1,1,6")
    objective = run_gams(days=20).data("Z")[()]
    assert [job.duration for job in gams_import("model", "edited").case.jobs] == [9, 6, 1, 2]
    result = report("edited", "model", out="result")
    assert saved("result")["finishes"] == {"A": 2, "B": 8, "D": 9, "E": 11}
    assert (result.case.days, result.score.objective) == (20, pytest.approx(objective))


def test_work_that_is_added_after_the_update_starts_after_the_status_date(cmavs, update):
    now = replace(LINE, jobs=(*LINE.jobs[:3], job("New", 1, 0)))
    run = cmavs(
        "gams",
        "export",
        save(now, Path("now")),
        "--out",
        "model",
        "--schedule",
        "update/schedule.json",
    )
    assert "which is left out: E." in run.err
    run_gams()
    assert report("now", "model").schedule.starts == {"A": 1, "B": 3, "D": 7, "New": 5}


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("progress.csv", "B,3,", "B,4,", "departs from the progress that was exported, for B."),
        ("days.gms", "statusDay 4", "statusDay 5", "status day 5, but exported with 4"),
        ("packed.txt", None, None, "no record of the progress"),
    ],
)
def test_the_past_cannot_be_changed_in_gams(cmavs, update, file, old, new, words):
    gams_export("case", "model", schedule=update / "schedule.json")
    edit(Path("model/data", file), old, new) if old else Path("model/data", file).unlink()
    run_gams()
    run = cmavs("report", "case", "model", "--out", "result")
    assert (run.status, words in run.err, Path("result").exists()) == (2, True, False)


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("progress.csv", "B,3,", "B,5,", "after the status day.* B.start"),
        ("past_conditions.csv", "C,T4,active", "C,T4,active\nC,T4,setup", "two states.* C.T4"),
        ("past_conditions.csv", "C,T4,active", "C,T5,active", "is not past.* C.T5"),
        ("days.gms", "daysOnFile 14", "daysOnFile 4", "no day is left"),
        ("days.gms", "daysOnFile 14", "daysOnFile 5", "Infeasible.* B"),
    ],
)
def test_a_past_that_makes_no_sense_stops_the_run(update, file, old, new, words):
    gams_export("case", "model", schedule=update / "schedule.json")
    edit(Path("model/data", file), old, new)
    with pytest.raises(AbortError, match=words):
        run_gams()


def test_a_schedule_with_no_progress_exports_the_whole_and_says_so(cmavs, update):
    run = cmavs("gams", "export", "case", "--out", "model", "--schedule", "plan.json")
    assert ("records no progress" in run.err, "are fixed" in run.out) == (True, False)
    assert gams_import("model", "back").case == load_case("case")


def test_an_export_with_no_day_left_is_refused(cmavs, update):
    options = ("--schedule", update / "schedule.json", "--days", 4)
    run = cmavs("gams", "export", "case", "--out", "model", *options)
    assert (run.status, "no day is left. Add --days 5" in run.err) == (2, True)
