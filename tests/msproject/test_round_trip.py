"""Edits that MPXJ makes and saves come back, week after week."""

import json
from dataclasses import replace
from datetime import date
from pathlib import Path
from random import Random

import pytest
from openpyxl import load_workbook

from cmavs_gamspy import InputError, Link, Shop, convert, load_case, reschedule, solve
from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar
from cmavs_gamspy.domain.shop import WorkforceChange
from tests.support.building import (
    AWKWARD_TEXTS,
    MONDAY,
    ON,
    ROOT,
    case,
    condition,
    contents,
    edit,
    job,
    save,
)
from tests.support.project import dates_of, job_tasks, links_of, read_project
from tests.support.project_editor import ProjectEditor

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
WEEK = Calendar(start_date=MONDAY, workdays=WEEKDAYS[:5])


def invented_case(random):
    jobs = [
        job(
            f"J{n}",
            random.randint(1, 4),
            priority=random.randint(1, 4),
            crews={random.choice("ST"): random.choice([0.125, 1, 2])},
            earliest=random.randint(1, 3),
            description=random.choice(AWKWARD_TEXTS),
            needs={"C": ON} if random.random() < 0.3 else {},
            due=random.choice([None, None, 6]),
        )
        for n in range(9)
    ]
    links = [Link(job=f"J{n}", predecessor=f"J{random.randrange(n)}") for n in (3, 5, 8)]
    shops = [Shop(code=code, workforce=6) for code in "ST"]
    return case(
        *jobs, days=60, links=links, shops=shops, conditions=[condition("C")], calendar=WEEK
    )


def listed(result):
    return {(each.kind, *each.names) for each in result.findings.project_edits.differences}


def plan_in(project):
    """What a planner has said in a file, by task name, as MPXJ reads it."""
    tasks = {code: task for code, task in job_tasks(project).items() if task.getActive()}
    facts = {
        code: (
            task.getDuration().getDuration(),
            task.getPriority().getValue(),
            {
                a.getResource().getName(): float(a.getUnits())
                for a in task.getResourceAssignments()
                if a.getResource()
            },
        )
        for code, task in tasks.items()
    }
    links = {each for each in links_of(tasks) if each[1] in tasks}
    sizes = {r.getName(): float(r.getMaxUnits()) for r in project.getResources() if r.getName()}
    days_off = [
        str(each.getFromDate()) for each in project.getDefaultCalendar().getCalendarExceptions()
    ]
    return facts, links, sizes, sorted(days_off)


@pytest.mark.parametrize("seed", range(18))
def test_random_edits_are_each_listed_and_once_applied_export_to_the_same_plan(
    mpxj, tmp_path, seed
):
    random = Random(seed)
    folder = save(invented_case(random), tmp_path / "case")
    solve(folder, out=tmp_path / "old", time_limit=5)
    editor = ProjectEditor(mpxj, tmp_path / "old/schedule.xml")
    made, held = editor.edit_at_random(random, how_many=seed % 6)
    edited = editor.save(tmp_path / "edited.xml")
    baseline = tmp_path / "old/schedule.json"
    result = reschedule(folder, baseline, 1, progress=edited, apply=True, out=tmp_path / "new")
    assert listed(result) == made
    again = read_project(mpxj, tmp_path / "new/schedule.xml")
    assert plan_in(again) == plan_in(editor.project)
    for code, when in held.items():
        assert dates_of(job_tasks(again)[code])[0] >= when
    for file in (edited, tmp_path / "new/schedule.xml"):
        assert listed(reschedule(folder, result, 1, progress=file)) == set()


def test_three_weeks_in_a_row(mpxj, cmavs, tmp_path):
    jobs = (
        job("A", 4, 2),
        job("B", 4, 2, needs={"C": ON}),
        job("D", 3, 2),
        job("E", 2, earliest=20),
    )
    links = [Link(job="B", predecessor="A"), Link(job="D", predecessor="B")]
    conditions = [condition("C", final="inactive")]
    save(case(*jobs, days=30, links=links, conditions=conditions, calendar=WEEK), tmp_path / "case")
    cmavs("solve", "case", "--out", "week0")

    def week(number, change):
        editor = ProjectEditor(mpxj, f"week{number - 1}/schedule.xml")
        editor.report_on_plan(until=WEEK.date_of(5 * number))
        change(editor)
        run = cmavs(
            *("reschedule", "case", "--baseline", f"week{number - 1}/schedule.json", "--apply"),
            *("--progress", editor.save(f"edit{number}.xml"), "--day", 5 * number + 1),
            *("--out", f"week{number}"),
        )
        assert run.status == 0, run.err
        assert cmavs("check", "case", f"week{number}/schedule.xml").status == 0
        saved = json.loads(Path(f"week{number}/schedule.json").read_text("utf-8"))
        days = {job: (start, saved["finishes"][job]) for job, start in saved["starts"].items()}
        return days, [each["words"] for each in saved.get("differences", ())]

    def overrun_and_new_work(editor):
        editor.under_way("B", WEEK.date_of(5), WEEK.date_of(5), days_left=7)
        editor.add_task("Gasket", 2, "S", 1, WEEK.date_of(13))
        editor.link("D", "Gasket")

    days, told = week(1, overrun_and_new_work)
    assert days == {"A": (1, 4), "B": (5, 12), "Gasket": (13, 14), "D": (15, 17), "E": (20, 21)}
    assert len(told) == 2
    days, told = week(2, lambda editor: (editor.delete("E"), editor.set_duration("D", 5)))
    assert days == {"A": (1, 4), "B": (5, 12), "Gasket": (13, 14), "D": (15, 19)}
    assert told == [
        "E was deleted in Project.",
        "D, duration: 5 days in Project, 3 days in the case.",
    ]
    assert week(3, lambda editor: None) == (days, [])
    assert {j.code: j.duration for j in load_case("case").jobs} == {
        "A": 4,
        "B": 4,
        "D": 5,
        "Gasket": 2,
    }
    assert sorted(path.name for path in Path("case").glob("older*")) == ["older-run", "older-run-2"]


@pytest.fixture
def solved(tmp_path):
    """A case with all that Project cannot hold as it is."""
    leave = WorkforceChange(from_day=9, to_day=40, workforce=3)
    made = case(
        job("A", 2, 0.333, latest=50, cost=12.345, value=2.5, description="x" * 300),
        job("B", 2, pin=4, due=-3, mandatory=True, needs={"C": ON}),
        job("D", 3, latest=6, due=5, crews={"a,b": 1, "S": 0}),
        job("Huge", workers=9),
        job("Idle", crews={}),
        links=[
            Link(job="B", predecessor="A", type="SS", min_lag=1, max_lag=5),
            Link(job="B", predecessor="A", type="FF"),
        ],
        shops=[Shop(code="S", workforce=4, changes=(leave,)), Shop(code="a,b", workforce=1)],
        conditions=[condition("C")],
        calendar=replace(WEEK, holidays=frozenset([MONDAY, date(2027, 1, 9)])),
    )
    solve(save(made, tmp_path / "case"), out=tmp_path / "old")
    return tmp_path / "case", tmp_path / "old/schedule.json", tmp_path / "old/schedule.xml"


def test_a_file_saved_unchanged_has_no_differences(mpxj, solved, tmp_path):
    folder, baseline, file = solved
    progress = tmp_path / "progress.csv"
    progress.write_text("job,actual_start,remaining\nA,-1,2\nD,,4\n")
    reschedule(folder, baseline, 2, progress=progress, out=tmp_path / "new")
    for run, day in (("old", 1), ("new", 2)):
        ours = tmp_path / run / "schedule.xml"
        for file in (ours, ProjectEditor(mpxj, ours).save(tmp_path / "saved.xml")):
            assert (
                listed(reschedule(folder, ours.with_suffix(".json"), day, progress=file)) == set()
            )
            assert listed(reschedule(folder, file, day)) == set()


@pytest.mark.parametrize(("run", "day"), [("solved", 1), ("rescheduled", 5)])
def test_nor_has_a_file_of_the_first_release(run, day):
    release = ROOT / "tests/released/46c197c"
    file = release / run / "schedule.xml"
    for baseline in (file, file.with_suffix(".json")):
        assert listed(reschedule(release / "case", baseline, day, progress=file)) == set()


def test_edits_made_in_the_case_since_are_not_undone(mpxj, cmavs, solved, tmp_path):
    folder, baseline, file = solved
    old = load_case(folder)
    jobs = (replace(old.job["A"], duration=1, crews={"S": 2}), *old.jobs[1:4], job("Late entry"))
    links = (*old.links, Link(job="D", predecessor="A"))
    save(changed := replace(old, jobs=jobs, links=links), folder)
    editor = ProjectEditor(mpxj, file)
    editor.set_priority("D", 2)
    result = reschedule(folder, baseline, 1, progress=editor.save("edited.xml"), apply=True)
    assert load_case(folder).job == {**changed.job, "D": replace(changed.job["D"], priority=2)}
    assert (load_case(folder).links, result.case.job["A"].duration) == (links, 1)
    assert {(d.kind, d.standing.name) for d in result.findings.project_edits.differences} == {
        ("priority", "EDITED"),
        *((kind, "CASE_IS_NEWER") for kind in ("duration", "crew", "link", "job")),
    }


@pytest.mark.parametrize("form", ["folder", "workbook"])
def test_the_planners_own_columns_and_comments_survive(mpxj, cmavs, tmp_path, form):
    folder = save(case(job("A", 2), job("B"), job("D")), tmp_path / "case")
    (folder / "jobs.csv").write_text(
        "Job;Owner;Priority;Duration\nA;Ann;1;2d\nB;Bo;1;1\nD;Di;1;1\n"
    )
    edit(folder / "case.yaml", "days: 10", "days: 10  # firm")
    source = folder if form == "folder" else convert(folder, "case.xlsx").written.paths[0]
    solve(source, out="old")
    editor = ProjectEditor(mpxj, "old/schedule.xml")
    editor.delete("B")
    editor.add_task("=New", 3, "S", 2, MONDAY)
    editor.link("D", "A")
    editor.add_holiday(date(2027, 1, 12))
    reschedule(source, "old/schedule.json", 1, progress=editor.save("edited.xml"), apply=True)
    now = load_case(source)
    assert ([*now.job], len(now.links), len(now.calendar.holidays)) == (["A", "D", "=New"], 1, 1)
    convert(source, "copy")
    assert "Ann" in Path("copy/jobs.csv").read_text("utf-8")
    if form == "folder":
        assert (folder / "jobs.csv").read_text().splitlines()[:3] == [
            *("Job;Owner;Priority;Duration", "A;Ann;1;2d", "D;Di;1;1")
        ]
        assert "# firm" in (folder / "case.yaml").read_text()


def test_a_copied_row_is_a_new_task_and_a_link_from_a_set_up_is_a_need(mpxj, cmavs, solved):
    folder, baseline, file = solved
    editor = ProjectEditor(mpxj, file)
    copy = editor.add_task("Second coat", 1, "S", 1, date(2027, 1, 12))
    for field in (1, 30):
        copy.setText(field, editor.tasks["A"].getText(field))
    assert copy.getText(30).startswith("[")
    setup = next(task for task in editor.project.getTasks() if task.getText(3) == "setup")
    copy.addPredecessor(mpxj.Relation.Builder().predecessorTask(setup))
    result = reschedule(folder, baseline, 1, progress=editor.save("edited.xml"), apply=True)
    assert listed(result) == {("job", "Second coat"), ("need", "Second coat", "C")}
    assert load_case(folder).job["Second coat"].needs == {"C": ON}


def test_edits_that_make_no_case_change_no_file(mpxj, cmavs, solved):
    folder, baseline, file = solved
    before, editor = contents(folder), ProjectEditor(mpxj, file)
    editor.link("A", "B")
    with pytest.raises(InputError, match=r"edited\.xml: gives a case with an error.*the loop"):
        reschedule(folder, baseline, 1, progress=editor.save("edited.xml"), apply=True)
    with pytest.raises(InputError, match="--apply: needs a Project file"):
        reschedule(folder, baseline, 1, apply=True)
    assert contents(folder) == before


def applied(folder, baseline, editor):
    result = reschedule(folder, baseline, 1, progress=editor.save("edited.xml"), apply=True)
    found = result.findings.project_edits
    return result, {(d.kind, d.standing.name, d.clash) for d in found.differences}


def test_where_both_have_changed(mpxj, cmavs, tmp_path):
    shops = [Shop(code=code, workforce=4) for code in "ST"]
    made = case(job("A", crews={"S": 1, "T": 1}), shops=shops)
    solve(save(made, tmp_path / "case"), out="old")
    short = replace(shops[0], changes=(WorkforceChange(from_day=3, to_day=4, workforce=2),))
    save(
        replace(made, jobs=(job("A", crews={"S": 1, "T": 2}),), shops=(short, shops[1])),
        tmp_path / "case",
    )
    editor = ProjectEditor(mpxj, "old/schedule.xml")
    editor.tasks["A"].getResourceAssignments()[1].remove()
    editor.set_workforce("S", 4, fewer=(date(2027, 1, 11), 0))
    _, found = applied("case", "old/schedule.json", editor)
    now = load_case("case")
    assert found == {("crew", "EDITED", True), ("workforce", "EDITED", True)}
    assert now.job["A"].crews == {"S": 1}
    assert [*map(now.shop["S"].workforce_on, range(1, 10))] == [4, 4, 2, 2, 4, 4, 4, 0, 4]


def test_edits_that_a_case_cannot_take_are_listed(mpxj, cmavs, solved):
    folder, baseline, file = solved
    before, editor = load_case(folder), ProjectEditor(mpxj, file)
    editor.tasks["setup"] = next(t for t in editor.project.getTasks() if t.getText(3) == "setup")
    editor.link("setup", "Idle")
    editor.shops["S"].setName("Riggers")
    editor.tasks["D"].setConstraintType(mpxj.ConstraintType.AS_LATE_AS_POSSIBLE)
    _, found = applied(folder, baseline, editor)
    assert found == {
        (kind, "CANNOT_APPLY", False) for kind in ("switch link", "code", "late as possible")
    }
    assert load_case(folder) == before


def test_the_parts_of_a_split_job_keep_its_needs_and_the_old_finish_is_told(mpxj, cmavs, tmp_path):
    made = case(job("A", 6, priority=2, due=9, needs={"C": ON}), conditions=[condition("C")])
    solve(save(replace(made, jobs=(*made.jobs, job("B"))), tmp_path / "case"), out="old")
    editor = ProjectEditor(mpxj, "old/schedule.xml")
    editor.add_task("Part", 2, "S", 1, date(2027, 1, 5), under="A")
    result, found = applied("case", "old/schedule.json", editor)
    part = load_case("case").job["Part"]
    assert (part.needs, part.priority, part.due, part.latest) == ({"C": ON}, 2, 9, None)
    assert found == {("heading", "EDITED", False), ("job", "EDITED", False)}
    assert result.revision.changes(result.case, result.schedule).finish_before == 7


def test_the_parts_of_a_mandatory_job_are_mandatory(mpxj, cmavs, tmp_path):
    made = case(job("A", 6, mandatory=True), job("B", 6), job("D"))
    solve(save(made, tmp_path / "case"), out="old")
    editor = ProjectEditor(mpxj, "old/schedule.xml")
    editor.add_task("Part of A", 2, "S", 1, MONDAY, under="A")
    editor.add_task("Part of B", 2, "S", 1, MONDAY, under="B")
    applied("case", "old/schedule.json", editor)
    assert {each.code: each.mandatory for each in load_case("case").jobs} == {
        "Part of A": True,
        "Part of B": False,
        "D": False,
    }


def test_a_link_whose_lag_is_edited_keeps_its_maximum(mpxj, cmavs, tmp_path):
    link = Link(job="B", predecessor="A", min_lag=1, max_lag=5)
    solve(save(case(job("A", 2), job("B"), links=[link]), tmp_path / "case"), out="old")
    editor = ProjectEditor(mpxj, "old/schedule.xml")
    editor.tasks["B"].removePredecessor(
        editor.tasks["A"], mpxj.RelationType.FINISH_START, editor.days(1)
    )
    editor.link("B", "A", lag=3)
    applied("case", "old/schedule.json", editor)
    assert load_case("case").links == (Link(job="B", predecessor="A", min_lag=3, max_lag=5),)


def test_a_date_in_a_workbook_stays_one_and_other_sheets_stay(mpxj, cmavs, tmp_path):
    save(case(job("A", due=5)), tmp_path / "case")
    book = load_workbook(convert("case", "case.xlsx").written.paths[0])
    book.create_sheet("Mine")
    book.save("case.xlsx")
    solve("case.xlsx", out="old")
    editor = ProjectEditor(mpxj, "old/schedule.xml")
    editor.tasks["A"].setDeadline(editor.tasks["A"].getDeadline().plusDays(2))
    applied("case.xlsx", "old/schedule.json", editor)
    assert (load_case("case.xlsx").job["A"].due, load_workbook("case.xlsx").sheetnames[-1]) == (
        7,
        "Mine",
    )
