"""Files that MPXJ has changed and saved, and small ones in the forms that Project saves."""

import json
from dataclasses import replace

import pytest

from cmavs_gamspy import Link, Shop, load_case, solve, write_result
from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar
from cmavs_gamspy.domain.shop import WorkforceChange
from tests.support.building import AWKWARD_TEXTS, MONDAY, ROOT, SAMPLE, case, edit, job, save, write
from tests.support.project import dates_of, job_tasks, read_project, recalculate

BY_HAND = (ROOT / "tests/fixtures/by-hand.xml").read_text("utf-8")


@pytest.fixture
def edited(mpxj, sample_result, tmp_path):
    """The sample's Project file as MPXJ has it, its job tasks, and a function that saves it."""
    write_result(sample_result, tmp_path / "old")
    project = read_project(mpxj, tmp_path / "old/schedule.xml")

    def save_it():
        mpxj.mspdi.MSPDIWriter().write(project, str(tmp_path / "edited.xml"))

    return job_tasks(project), save_it


def test_a_dragged_bar_is_told_which_rules_it_broke(cmavs, edited):
    tasks, save_it = edited
    save_it()
    assert cmavs("check", SAMPLE, "edited.xml").status == 0
    task = tasks["EA01_9494"]
    task.setStart(task.getStart().minusDays(1))
    task.setFinish(task.getFinish().minusDays(1))
    tasks["CS15_Q929"].setText(1, None)
    save_it()
    run = cmavs("check", SAMPLE, "edited.xml")
    assert (
        run.status,
        run.out.count("link: EA01_9494 TD-46 ACCUATOR must start after EA01_9537"),
    ) == (1, 1)
    assert "6 of 7" in run.out


def test_progress_recorded_in_project_arrives_and_goes_back(cmavs, mpxj, edited, tmp_path):
    tasks, save_it = edited
    done, late = tasks["WK01_1755"], tasks["WI01_2952"]
    day_1 = done.getParentFile().getProjectProperties().getStartDate()
    done.setActualStart(day_1.plusDays(1))
    done.setActualFinish(day_1.plusDays(3))
    late.setActualStart(day_1.plusDays(5))
    late.setRemainingDuration(mpxj.Duration.getInstance(13.5, mpxj.TimeUnit.DAYS))
    save_it()
    options = ("--baseline", "old/schedule.json", "--progress", "edited.xml", "--day", 8)
    assert cmavs("reschedule", SAMPLE, *options, "--out", "new").status == 0
    saved = json.loads((tmp_path / "new/schedule.json").read_text("utf-8"))
    spans = [(saved["starts"][j], saved["finishes"][j]) for j in ("WK01_1755", "WI01_2952")]
    assert spans == [(2, 3), (6, 21)]
    project = read_project(mpxj, tmp_path / "new/schedule.xml")
    back = job_tasks(project)
    assert back["WK01_1755"].getPercentageComplete().intValue() == 100
    assert str(back["WI01_2952"].getActualStart()) == "2027-01-09T08:00"
    assert str(back["WI01_2952"].getBaselineStart()) == "2027-01-08T08:00"
    assert back["EA01_9494"].getActualStart() is None
    before = {code: dates_of(task) for code, task in back.items()}
    recalculate(mpxj, project)
    assert {code: dates_of(task) for code, task in back.items()} == before


@pytest.mark.filterwarnings("ignore:job_shops.csv")
def test_a_plan_made_by_hand_becomes_a_case(cmavs, tmp_path):
    write(tmp_path, plan_xml=BY_HAND)
    run = cmavs("import", "plan.xml", "--out", "case")
    found = load_case("case")
    assert {j.code: j.duration for j in found.jobs} == {"Drain": 2, "Test (3)": 2, "Test (6)": 1}
    assert (found.job["Drain"].crews, found.shops) == (
        {"Pipe": 0.25},
        (Shop(code="Pipe", workforce=3),),
    )
    assert {(each.predecessor, each.type, each.min_lag) for each in found.links} == {
        *(("Drain", "FS", 1), ("Test (3)", "FS", 1), ("Drain", "SS", 1))
    }
    assert (found.calendar.workdays, len(found.calendar.holidays)) == (WEEKDAYS[:6], 2)
    for told in ("(1.085 to 2)", "Ready", "Paint", "Percentage"):
        assert told in run.out


def test_our_own_file_imports_to_the_same_case(cmavs, tmp_path):
    leave = WorkforceChange(from_day=2, to_day=3, workforce=1)
    ours = case(
        *(
            job(f"J{n}", 2, description=text, priority=1 + n % 4)
            for n, text in enumerate(AWKWARD_TEXTS)
        ),
        job("0045", latest=9, mandatory=True, value=2.5, cost=12.34),
        job("short", workers=0.125, due=-3),
        job("both", 2, latest=5, due=6, pin=4),
        links=[Link(job="J1", predecessor="J0", type="FF", min_lag=-1)],
        shops=[Shop(code="S", workforce=4.5, changes=(leave,))],
        calendar=Calendar(start_date=MONDAY, workdays=WEEKDAYS[:5]),
    )
    write_result(solve(ours), tmp_path / "result")
    cmavs("import", "result/schedule.xml", "--out", "case", "--days", 10)
    found = load_case("case")
    assert (found.job, replace(found, jobs=(), name="")) == (ours.job, replace(ours, jobs=()))


def test_a_copied_row_and_a_stretched_bar_are_breaches(cmavs, tmp_path):
    pair = case(job("A", 2), job("B"))
    write_result(solve(pair), tmp_path)
    edit(tmp_path / "schedule.xml", "<Value>B</Value>", "<Value>A</Value>")
    run = cmavs("check", save(pair, tmp_path / "case"), "schedule.xml")
    assert (run.status, run.out.count("once: A")) == (1, 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE p [<!ENTITY a "b">]><Project>&a;</Project>', "declares XML entities"),
        ("<Project><Tasks>", "is not XML"),
        ("<html/>", "not a Project"),
        ("<Project/>", "has no task with a duration"),
        (BY_HAND.replace("PT15H0M0S", "soon"), 'line 11: Duration "soon"'),
        (BY_HAND.replace("<StartDate>2027-01-04T09:00:00</StartDate>", ""), "has no start date"),
    ],
)
def test_a_file_that_will_not_do_gets_its_cause(cmavs, tmp_path, text, message):
    write(tmp_path, plan_xml=text)
    run = cmavs("import", "plan.xml", "--out", "case")
    assert (run.status, message in run.err, (tmp_path / "case").exists()) == (2, True, False)
