"""Float is never overstated, and is exact where the plan's order is plain."""

import json
from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from benchmarks.families import Family
from cmavs_gamspy import Link, Schedule, Shop, report, reschedule, solve, status, write_result
from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.given_days import Elapsed
from cmavs_gamspy.domain.shop import WorkforceChange
from cmavs_gamspy.overruns import total_float
from cmavs_gamspy.overruns.total_float import floats_of
from tests.support.building import MONDAY, ON, case, condition, job, states
from tests.support.project import job_tasks, read_project
from tests.support.random_cases import on_shop_calendars, tiny_cases, valid_schedules
from tests.support.solving import any_schedule

AWAY = Shop(code="S", workforce=4, changes=(WorkforceChange(from_day=6, to_day=7, workforce=1),))
A_THEN_B = Link(job="B", predecessor="A")
WEEKDAYS_ONLY = Shop(code="S", workforce=4, workdays=WEEKDAYS[:5])
FIVE_DAYS = Calendar(start_date=MONDAY, workdays=WEEKDAYS[:5])
CURE = replace(A_THEN_B, min_lag=Elapsed(2))
UP = {"needs": {"C": ON}}


@pytest.mark.parametrize(
    ("made", "starts", "lines", "floats"),
    [
        (case(job("A", 3), job("B", 2)), (1, 4), {}, (7, 5)),
        (case(job("A", 3), job("B", 2), links=[A_THEN_B]), (1, 5), {}, (5, 4)),
        (case(job("A", 3, 3), job("B", 2, 2)), (1, 4), {}, (5, 5)),
        (case(job("A", 3, 0.6), job("B", 2, 0.4), workforce=1), (1, 4), {}, (7, 5)),
        (case(job("A", 3, 4), job("B", 2, 4, latest=5)), (1, 4), {}, (1, 5)),
        (case(job("A", 3, 4), job("B", 2, 4, pin=4)), (1, 4), {}, (0, 5)),
        (case(job("A", 3, 2), job("B", 2), shops=[AWAY]), (1, 1), {}, (2, 8)),
        (case(job("A", 3), job("B", 2), links=[replace(A_THEN_B, max_lag=0)]), (1, 4), {}, (5, 5)),
        (
            case(job("A", 3, 4), job("B", 2, 4), links=[replace(A_THEN_B, type="SS", max_lag=4)]),
            *((1, 4), {}, (1, 5)),
        ),
        # Of the ten days from Monday, the shop works eight. Days off are no part of a job's float.
        (case(job("A", 3), job("B", 2), shops=[WEEKDAYS_ONLY]), (1, 4), {}, (5, 3)),
        (
            case(job("A", 3, 4), job("B", 2, 4, finish_by=9), shops=[WEEKDAYS_ONLY]),
            (1, 4),
            {},
            (2, 2),
        ),
        # B must start as A ends, and cannot at the weekend, so A may not end on Friday.
        (
            case(
                job("A", 3, crews={}),
                job("B", 1),
                shops=[WEEKDAYS_ONLY],
                links=[replace(A_THEN_B, max_lag=0)],
            ),
            *((1, 4), {}, (1, 4)),
        ),
        # A may end on Friday: the weekend then serves as the two days of the cure.
        (
            case(job("A", 3), job("B", 1, pin=6), links=[CURE], calendar=FIVE_DAYS),
            (1, 6),
            {},
            (2, 4),
        ),
        (case(job("A", 2, **UP), conditions=[condition("C")]), (2,), {"C": "^##v......"}, (7,)),
        (
            case(job("A", 2, **UP), conditions=[condition("C", final="inactive")]),
            *((2,), {"C": "^##v......"}, (6,)),
        ),
        (
            case(job("A", 2, **UP), conditions=[condition("C", daily_cost=10)], budget=65),
            *((2,), {"C": "^##v......"}, (2,)),
        ),
        (
            case(
                *(job("A", 2, **UP), job("B", 3, needs={"D": ON})),
                conditions=[condition("C"), condition("D")],
                exclusions=[("C", "D")],
            ),
            *((2, 4), {"C": "^##v......", "D": "..^#######"}, (4, 4)),
        ),
    ],
)
def test_floats_worked_out_by_hand(made, starts, lines, floats):
    lines = {code: states(line) for code, line in lines.items()}
    result = report(made, Schedule(dict(zip("AB", starts, strict=False)), lines))
    assert tuple(result.floats.values()) == floats


def test_take_downs_that_one_job_pushes_share_what_is_left_of_the_budget():
    made = case(
        job("A", 2, needs={"C": ON, "D": ON}),
        conditions=[condition("C", daily_cost=10), condition("D", daily_cost=5)],
        budget=95,
    )
    line = states("^##v......")
    # Four days cost 60. Each further day costs 15, so the 35 that are left pay for two.
    assert report(made, Schedule({"A": 2}, {"C": line, "D": line})).floats == {"A": 2}


def overrun(made, schedule, code, days):
    """A case in which that job starts as planned and takes so much longer, and none goes."""
    jobs = [replace(j, mandatory=True) for j in made.jobs if j.code in schedule.starts]
    longer = {"duration": made.job[code].duration + days, "pin": schedule.starts[code]}
    jobs = tuple(replace(j, **longer) if j.code == code else j for j in jobs)
    return replace(made, jobs=jobs, links=tuple(x for x in made.links if x.job in schedule.starts))


@settings(max_examples=90)
@given(tiny_cases(mandatory=(False,)), st.randoms(use_true_random=False))
def test_any_job_lengthened_by_its_float_still_has_a_sound_schedule(made, random):
    schedules = [each for each, _ in zip(valid_schedules(made), range(300), strict=False)]
    assume(schedules)
    schedule = max(random.choices(schedules, k=8), key=lambda each: len(each.starts))
    for code, days in floats_of(made, schedule).days.items():
        assert days >= 0
        assert next(valid_schedules(overrun(made, schedule, code, days)), None)


@pytest.mark.parametrize("seed", range(5))
def test_and_so_it_has_in_a_crowded_case(seed):
    made = Family(25, 4, 5, 24, 0.6, budget=1.3 if seed == 2 else None).case(seed)
    made = on_shop_calendars(made, seed) if seed > 2 else made
    schedule = any_schedule(made)
    floats = floats_of(made, schedule).days
    assert any(floats.values())
    for code, days in floats.items():
        assert any_schedule(overrun(made, schedule, code, days))


def test_after_a_reschedule_finished_jobs_have_none_and_still_bind():
    within = Link(job="B", predecessor="A", type="FF", min_lag=3, max_lag=5)
    made = case(job("A", 2), job("B", 1), job("D", 4), links=[within])
    assert reschedule(made, solve(made), 3).floats == {"B": 2, "D": 6}


def test_float_is_in_every_result_file(mpxj, open_page, tmp_path):
    jobs = (job("A", 3, 4), job("<b>B", 2, 4, pin=4), job("D", 2, 1))
    write_result(solve(case(*jobs, links=[Link(job="D", predecessor="<b>B")])), tmp_path)
    floats = {"A": 0, "<b>B": 3, "D": 3}
    assert json.loads((tmp_path / "schedule.json").read_text("utf-8"))["float"] == floats
    rows = [line.split(",") for line in (tmp_path / "schedule.csv").read_text("utf-8").splitlines()]
    assert {row[0]: int(row[-1]) for row in rows[1:]} == floats
    sheet = load_workbook(tmp_path / "schedule.xlsx")["Jobs"]
    assert {row[0]: row[-1] for row in sheet.iter_rows(min_row=2, values_only=True)} == floats
    tasks = job_tasks(read_project(mpxj, tmp_path / "schedule.xml"))
    assert {code: float(task.getNumber(3) or 0) for code, task in tasks.items()} == floats
    page = open_page(tmp_path / "report.html")
    assert page.locator("tr:has(.bar.critical) b").all_inner_texts() == ["A"]
    assert page.locator(".lane .float").count() == 2
    page.locator('tr[data-job="<b>B"]').click()
    assert page.locator("#waits > b").inner_text() == "<b>B has 3 days of float."
    before, after = page.locator("#waits ul").all_inner_texts()
    assert before == "A (shares workers in S): no day to spare."
    assert after.startswith("D (linked): no day to spare.")
    assert page.locator("tr.before b, tr.after b").all_inner_texts() == ["A", "D"]


@pytest.mark.parametrize("seed", range(3))
def test_float_is_at_least_the_overrun_that_moves_nothing(seed):
    made = Family(80, 6, 5, 30, 0.6).case(seed)
    schedule = any_schedule(made)
    for code, days in floats_of(made, schedule).days.items():
        assert breaches(overrun(made, schedule, code, days + 1), schedule)


def test_days_to_spare_leave_out_those_on_which_the_shop_is_closed():
    shop = Shop(code="S", workforce=1, workdays=("mon", "tue", "wed", "thu", "fri"))
    # A ends on Thursday and B is pinned to Monday, so only the Friday lies between them.
    made = case(job("A", 4, 1), job("B", 1, 1, pin=8), shops=[shop])
    found = floats_of(made, Schedule(starts={"A": 1, "B": 8}, conditions={}))
    assert (found.days["A"], [wait.slack for wait in found.waits]) == (1, [1])


@pytest.mark.parametrize("seed", range(2))
def test_float_that_is_cut_short_is_never_too_much_and_says_so(monkeypatch, tmp_path, seed):
    made = Family(60, 3, 0, 90, 0.4).case(seed)
    made = on_shop_calendars(made, seed) if seed % 2 else made
    made = replace(made, links=tuple(replace(link, max_lag=20) for link in made.links))
    schedule = any_schedule(made)
    full = report(made, schedule)
    monkeypatch.setattr(total_float, "LOOP_STEPS", 0)
    monkeypatch.setattr(total_float, "LOOP_STEPS_PER_JOB", 2)
    short = report(made, schedule, out=tmp_path / "plan")
    doubtful = short.findings.floats.at_least
    assert not full.findings.floats.at_least
    assert all(short.floats[code] <= days for code, days in full.floats.items())
    assert (
        set()
        < {code for code, days in full.floats.items() if short.floats[code] < days}
        <= doubtful
    )
    told = "Some jobs may have more than is shown"
    assert (told in " ".join(short.notes), told in " ".join(full.notes)) == (True, False)
    page = (tmp_path / "plan" / "report.html").read_text("utf-8")
    assert page.count("has at least") + page.count("may have some float") == len(doubtful)
    status(made, tmp_path / "plan" / "schedule.json", out=tmp_path / "status")
    said = told in (tmp_path / "status" / "status.html").read_text("utf-8")
    assert said == any(not short.floats[code] for code in doubtful)
