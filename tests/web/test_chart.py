"""The chart in a browser: its tools in the report, and its clicks and redraws in the workbench."""

import re
from dataclasses import replace
from datetime import date
from io import BytesIO

import pytest
from PIL import Image
from playwright.sync_api import expect

from cmavs_gamspy import convert, solve, write_result
from cmavs_gamspy.web.state.bench import Workbench
from tests.support.building import ON, case, condition, job

# The shop has four workers. The conditions are set up on day 1, so PUMP has days 2 and 3, and is
# late. SAIL needs all four, and fills the days after that. HUGE never fits.
MADE = case(
    job("PUMP", 2, 4, description="Trim pump", due=2, needs={"AIR": ON, "TAG": ON}),
    job("SAIL.1", 2, 4, description="Sail: strip", package="SAIL", pin=4),
    job("SAIL.2", 1, 4, description="Sail: paint", package="SAIL", pin=6),
    job("HUGE", 2, 9, description="Shaft seal", needs={"TAG": ON}),
    days=6,
    conditions=[condition("AIR"), condition("TAG")],
)


@pytest.fixture(scope="module")
def report_file(tmp_path_factory):
    write_result(solve(MADE), folder := tmp_path_factory.mktemp("chart"))
    return folder / "report.html"


@pytest.fixture
def report(open_page, report_file):
    return open_page(report_file)


def rows(page):
    return page.locator(".gantt-view :is(.job, [data-by] .heading):visible b").all_text_contents()


def test_each_job_has_its_dates_and_status(report):
    cells = report.locator(".job").evaluate_all(
        "(rows) => rows.map((row) => [...row.cells].slice(2, 5).map((x) => x.innerText.trim()))"
    )
    assert cells == [
        ["Tue 5 Jan", "Wed 6 Jan", "late critical"],
        ["Thu 7 Jan", "Fri 8 Jan", "critical pinned"],
        ["Sat 9 Jan", "Sat 9 Jan", "critical pinned"],
        ["", "", "deferred"],
    ]


def test_working_days_are_white_when_the_boat_arrives_on_a_friday(open_page, tmp_path):
    calendar = replace(MADE.calendar, start_date=date(2027, 1, 8))
    write_result(solve(case(job("A", pin=10), calendar=calendar)), tmp_path)
    lane = open_page(tmp_path / "report.html").locator(".job .lane")
    picture = Image.open(BytesIO(lane.screenshot())).convert("RGB")
    middles = (((column + 0.5) * picture.width / 10, picture.height / 2) for column in range(9))
    assert {picture.getpixel(each) for each in middles} == {(255, 255, 255)}


def test_jobs_are_grouped_by_package_condition_and_shop(report):
    for grouping, wanted in {
        "Package": ["SAIL Sail (2 steps)", "SAIL.1", "SAIL.2", "No package", "PUMP", "HUGE"],
        "Condition": [
            *("AIR", "PUMP", "TAG", "PUMP", "HUGE"),
            *("No required condition", "SAIL.1", "SAIL.2"),
        ],
        "Shop": ["S", "PUMP", "SAIL.1", "SAIL.2", "HUGE"],
    }.items():
        report.get_by_label("Group by").select_option(label=grouping)
        assert rows(report) == wanted


def test_jobs_are_filtered_and_found_even_in_a_collapsed_group(report):
    report.get_by_role("button", name="Collapse all").click()
    assert rows(report) == ["S"]
    for flag, wanted in {
        "Late": ["PUMP"],
        "Critical": ["PUMP", "SAIL.1", "SAIL.2"],
        "Deferred": ["HUGE"],
    }.items():
        report.get_by_role("combobox", name="Show").select_option(label=flag)
        assert rows(report) == ["S", *wanted]
    report.get_by_label("Find in the chart").fill("pump")
    assert (rows(report), report.inner_text("output")) == ([], "No deferred job found")
    report.get_by_role("button", name="Show all").click()
    report.keyboard.type("SEAL shaft")
    assert rows(report) == ["S", "HUGE"]


def test_the_keys_reach_a_job_and_its_unmet_conditions_are_marked(report):
    report.get_by_label("Group by").select_option(label="Package")
    report.get_by_role("button", name="Zoom in").focus()
    # The ship conditions, the package's heading, which is collapsed, "No package", and PUMP.
    for key in ("Tab", "ArrowDown", "Enter", "ArrowDown", "ArrowDown"):
        report.keyboard.press(key)
    assert report.inner_text("#waits > b").startswith("PUMP Trim pump is critical")
    assert rows(report) == ["SAIL Sail (2 steps)", "No package", "PUMP", "HUGE"]
    assert report.locator(".chosen .barred").last.get_attribute("style") == "--a: 1; --n: 1;"
    report.keyboard.press("Escape")
    assert report.locator("#waits:visible, .job.chosen").count() == 0


def plan_in(bench, name, made):
    if not (bench.folder / name).exists():
        convert(made, bench.folder / name)
    Workbench(bench.folder).session(name).runs.write(solve(made), made)


def test_a_click_opens_any_job_and_never_moves_it(bench, new_tab):
    plan_in(bench, "clicks", replace(MADE, days=90))
    tab = new_tab("schedule", "clicks")
    page, heading = tab.page, tab.page.locator(".side h2").first
    # The dates are so narrow that a slip of the hand is a whole day.
    box = tab.bar("SAIL.1").bounding_box()
    assert box["width"] < 16
    page.mouse.move(box["x"] + 2, box["y"] + 5)
    page.mouse.down()
    page.mouse.move(box["x"] + 9, box["y"] + 6)
    page.mouse.up()
    expect(tab.button("Unpin")).to_be_visible()
    assert tab.bar("SAIL.1").bounding_box() == box

    page.keyboard.press("ArrowRight")
    tab.sees("On Fri 8 Jan, it breaks")
    expect(tab.bar("SAIL.1")).to_have_class(re.compile("breaks"))
    page.locator('[data-job="SAIL.1"] .name').click()
    expect(tab.button("Unpin")).to_be_visible()
    assert tab.bar("SAIL.1").bounding_box() == box

    page.get_by_label("Find in the chart").fill("shaft")
    page.keyboard.press("Enter")
    expect(heading).to_have_text("HUGE")
    page.get_by_label("Find in the chart").fill("pump")
    tab.press("Close")
    page.locator(".side .item", has_text="HUGE").click()
    expect(page.locator(".job.chosen:visible b")).to_have_text("HUGE")
    assert tab.serious_faults() == []


def test_the_view_outlasts_a_redraw(bench, new_tab):
    def pinned_on(day):
        jobs = (job(f"J{n}", 1, 0.1, package=f"P{n // 2}", pin=day) for n in range(40))
        return case(*jobs, job("OTHER", pin=1), days=30)

    plan_in(bench, "redrawn", pinned_on(25))
    tab = new_tab("schedule", "redrawn")
    page = tab.page
    page.get_by_label("Group by").select_option("package")
    page.get_by_label("Find in the chart").fill("j")
    tab.button(re.compile("^P0 ")).click()
    tab.press("Zoom in")
    tab.bar("J30").click()
    view = "(box) => [box.scrollLeft, box.scrollTop, box.scrollWidth]"
    before = rows(page), page.locator(".gantt-view").evaluate(view)
    assert (before[0][:3], min(before[1]) > 0) == (["P0 (2 steps)", "P1 (2 steps)", "J2"], True)

    plan_in(bench, "redrawn", pinned_on(26))
    expect(page.locator('[data-job="J30"] .start')).to_have_text("Fri 29 Jan")
    assert (rows(page), page.locator(".gantt-view").evaluate(view)) == before
    expect(page.locator(".job.chosen")).to_be_focused()
    assert page.locator(".job.chosen").get_attribute("data-job") == "J30"
    tab.bar("J30").click()
    expect(page.locator(".side h2").first).to_have_text("J30")
