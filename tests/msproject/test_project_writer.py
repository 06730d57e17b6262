"""MPXJ reads the Project file, and recomputes it as Project would."""

from dataclasses import replace
from datetime import date
from itertools import groupby
from xml.etree import ElementTree

import pytest

from cmavs_gamspy import Link, Shop, solve, write_result
from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar
from cmavs_gamspy.domain.shop import WorkforceChange
from tests.support.building import APPENDIX, AWKWARD_TEXTS, MONDAY, case, job
from tests.support.project import dates_of, job_tasks, links_of, read_project, recalculate

CALENDARS = {
    "7-day": Calendar(start_date=MONDAY, holidays=frozenset([date(2027, 1, 18)])),
    "5-day": Calendar(
        start_date=date(2027, 1, 2),
        workdays=WEEKDAYS[:5],
        holidays=frozenset([date(2027, 1, 4), date(2027, 1, 18), date(2027, 2, 15)]),
    ),
}


@pytest.fixture(scope="module")
def appendix_result():
    return solve(APPENDIX)


def exported(mpxj, result, folder, calendar=CALENDARS["5-day"]):
    write_result(replace(result, case=replace(result.case, calendar=calendar)), folder)
    return read_project(mpxj, folder / "schedule.xml")


def assert_no_date_moves(mpxj, project):
    before = [dates_of(task) for task in project.getTasks()]
    recalculate(mpxj, project)
    assert [dates_of(task) for task in project.getTasks()] == before


@pytest.mark.parametrize("calendar", CALENDARS.values(), ids=CALENDARS)
def test_tasks_links_crews_and_dates_equal_the_schedule(mpxj, appendix_result, calendar, tmp_path):
    project = exported(mpxj, appendix_result, tmp_path, calendar)
    planned, starts = appendix_result.case, appendix_result.schedule.starts
    tasks = job_tasks(project)
    assert tasks.keys() == starts.keys()
    for code, task in tasks.items():
        each = planned.job[code]
        days = (starts[code], starts[code] + each.duration - 1)
        assert dates_of(task) == tuple(map(calendar.date_of, days))
        assert task.getParentTask().getName() == each.lead_shop
        crews = {
            a.getResource().getName(): a.getUnits() / 100 for a in task.getResourceAssignments()
        }
        assert crews == each.crews
    assert links_of(tasks) == {
        (link.job, link.predecessor, "FS", 0) for link in planned.links if link.job in starts
    }
    steps = [(t.getText(2), t.getText(3), *dates_of(t)) for t in project.getTasks() if t.getText(2)]
    assert steps == [
        (code, state, calendar.date_of(days[0]), calendar.date_of(days[-1]))
        for code, line in appendix_result.schedule.conditions.items()
        for state, run in groupby(planned.day_numbers, ("", *line).__getitem__)
        if state != "inactive" and (days := list(run))
    ]
    assert_no_date_moves(mpxj, project)


def test_the_recalculation_would_notice_a_date_that_does_not_hold(mpxj, appendix_result, tmp_path):
    project = exported(mpxj, appendix_result, tmp_path)
    for task in project.getTasks():
        task.setConstraintType(mpxj.ConstraintType.AS_SOON_AS_POSSIBLE)
    with pytest.raises(AssertionError):
        assert_no_date_moves(mpxj, project)


@pytest.mark.parametrize("calendar", CALENDARS.values(), ids=CALENDARS)
def test_links_that_project_cannot_hold_go_to_the_notes(mpxj, calendar, tmp_path):
    links = [
        Link(job="B", predecessor="A", type="SS", min_lag=2, max_lag=2),
        Link(job="B", predecessor="A", type="FF"),
        Link(job="C", predecessor="B", type="SF", min_lag=4),
        Link(job="D", predecessor="C", type="FS", min_lag=-1),
        Link(job="E", predecessor="D", type="FF", min_lag=3),
        Link(job="A", predecessor="E", type="SS", min_lag=-12),
    ]
    result = solve(case(*(job(code, 3) for code in "ABCDE"), days=15, links=links))
    project = exported(mpxj, result, tmp_path, calendar)
    tasks = job_tasks(project)
    held = {("B", "A", "SS", 2), ("C", "B", "SF", 4), ("D", "C", "FS", -1), ("E", "D", "FF", 3)}
    assert links_of(tasks) == held
    assert "B must start exactly 2 days after A starts" in tasks["B"].getNotes()
    assert "B must finish no sooner than A finishes" in tasks["B"].getNotes()
    assert "A must start at most 12 days before E starts" in tasks["A"].getNotes()
    assert_no_date_moves(mpxj, project)


def test_costs_and_a_changing_workforce_arrive(mpxj, tmp_path):
    away = WorkforceChange(from_day=3, to_day=4, workforce=1)
    shops = [Shop(code="S", workforce=4, changes=(away,))]
    result = solve(case(job("A", cost=1234.5), shops=shops))
    project = exported(mpxj, result, tmp_path, CALENDARS["7-day"])
    assert job_tasks(project)["A"].getFixedCost() == 1234.5
    periods = project.getResourceByUniqueID(
        mpxj.common.NumberHelper.getInteger("1")
    ).getAvailability()
    assert [period.getUnits() for period in periods] == [400, 100, 400]
    assert str(periods[1].getRange().getStart()).startswith("2027-01-06")


def test_text_stays_text_and_resource_names_stay_unique(tmp_path):
    jobs = (job(f"J{n}", crews={}, description=text) for n, text in enumerate(AWKWARD_TEXTS))
    shops = [Shop(code=code, workforce=1) for code in ("a,b", "a;b")]
    write_result(solve(case(*jobs, shops=shops)), tmp_path)
    root = ElementTree.parse(tmp_path / "schedule.xml").getroot()
    assert all(text in "".join(root.itertext()) for text in AWKWARD_TEXTS)
    assert [name.text for name in root.findall(".//{*}Resource/{*}Name")] == ["a_b", "a_b (2)"]


def test_shares_pins_and_due_days(mpxj, tmp_path):
    jobs = (
        job("A", workers=0.125, due=-2),
        job("B", 3, 1.333, pin=4),
        job("C", 2, due=3, latest=6),
    )
    project = exported(
        mpxj, solve(case(*jobs, workforce=2.5)), tmp_path, Calendar(start_date=MONDAY)
    )
    tasks = job_tasks(project)
    short = tasks["A"].getResourceAssignments()[0]
    assert (float(short.getUnits()), str(short.getWork())) == (12.5, "1.0h")
    assert (str(tasks["B"].getConstraintType()), dates_of(tasks["B"])[0].day) == (
        "MUST_START_ON",
        7,
    )
    deadlines = [str(tasks[code].getDeadline())[:10] for code in "AC"]
    assert (deadlines, str(tasks["C"].getDate(1))[:10]) == (
        ["2027-01-01", "2027-01-10"],
        "2027-01-06",
    )
    assert_no_date_moves(mpxj, project)
