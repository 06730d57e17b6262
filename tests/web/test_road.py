"""A planner's whole road, in a real browser."""

import json
import re
import shutil
import sys
import zipfile

from playwright.sync_api import expect

from benchmarks.measuring import CASES
from cmavs_gamspy import check, convert, init, load_case
from tests.support.building import case, job
from tests.support.project_editor import ProjectEditor
from tests.support.workbench import Tab, serving

MARKUP = "<img src=x onerror=alert(1)>{{7*7}}"


def starts_of(bench, name, run="current"):
    file = bench.folder / "runs" / name / run / "schedule.json"
    return json.loads(file.read_text("utf-8"))["starts"]


def solve(tab):
    tab.press("Solve")
    expect(tab.button("Undo")).to_have_attribute("title", "Solve")
    tab.sees("Solver details")


def test_from_mafs_to_project_and_the_weekly_update(bench, new_tab, mpxj, tmp_path):
    tab = new_tab()
    page = tab.page
    assert tab.serious_faults() == []
    tab.press("A job database, and a boat's MAFs")
    tab.arrive("database")
    tab.turn_to("Build")
    tab.choose("The MAFs", "mafs-spring.csv")
    expect(page.get_by_label("Name of the case")).to_have_value("spring")
    page.get_by_label("Start date").fill("2027-04-05")
    tab.press("Build the case")
    tab.press("Show the questions")
    tab.sees("Not yet in spring: 4 MAFs")
    tab.arrive("build")
    for number in range(3):
        page.locator(".question").nth(number).get_by_role("button").first.click()
        tab.sees(f"{number + 1} of 4 answered")
    tab.button("Describe a new job").last.click()
    page.get_by_label("Days", exact=True).fill("2")
    page.get_by_label("Lead shop").fill("51B")
    page.get_by_role("option", name="51B").click()
    tab.press("Save")
    tab.sees("4 of 4 answered")
    tab.press("Add the answered MAFs to the case")
    page.get_by_role("link", name="Open its schedule").click()
    tab.arrive("schedule")
    spring = load_case(bench.folder / "spring")
    assert len(spring.whole_jobs(spring.job)) == 6

    solve(tab)
    first = starts_of(bench, "spring")
    assert check(bench.folder / "spring", bench.folder / "runs/spring/current/schedule.json") == []
    expect(page.locator(".gantt .bar")).to_have_count(len(first))

    tab.turn_to("Export")
    assert tab.serious_faults() == []
    for words, name in (
        ("Project file", "plan.xml"),
        ("workbook", "plan.xlsx"),
        ("GAMS folder", "gams.zip"),
    ):
        with page.expect_download() as download:
            page.get_by_role("link", name=f"Save the {words}").click()
        download.value.save_as(tmp_path / name)
    assert "cmavs.gms" in zipfile.ZipFile(tmp_path / "gams.zip").namelist()
    assert "xl/workbook.xml" in zipfile.ZipFile(tmp_path / "plan.xlsx").namelist()
    tab.choose("Shop", "51B")
    expect(page.get_by_role("link", name="shop's week")).to_have_attribute(
        "href", re.compile("51B")
    )
    for words, text in (
        ("wall chart", "RUDDER RAM"),
        ("risk page", "on time"),
        ("shop's week", "GALLEY OVEN"),
    ):
        with page.expect_popup() as popup:
            page.get_by_role("link", name=f"Open the {words}").click()
        expect(popup.value.locator("body")).to_contain_text(text)
        popup.value.close()

    editor = ProjectEditor(mpxj, tmp_path / "plan.xml")
    editor.add_task(
        "Found leak", 2, "51B", 1, load_case(bench.folder / "spring").calendar.date_of(9)
    )
    tab.turn_to("Progress")
    tab.choose("Status date", "Before the first day")
    tab.drop("A Project file or a table", editor.save(tmp_path / "week.xml"))
    tab.press("Fill in the grid")
    tab.sees("Take the edits made in Project")
    tab.press("Review the update")
    tab.sees("Found leak: added")
    assert "Found leak" not in load_case(bench.folder / "spring").job
    tab.press("Accept this plan")
    tab.sees("The plan is updated")
    assert starts_of(bench, "spring").keys() == {*first, "Found leak"}

    # Its shop is closed on Sundays, so 12 more days of work take two weeks.
    late = "EA01_0101"
    tab.choose("Status date", "Mon 5 Apr (day 1)")
    page.get_by_label("Find any job").fill(late)
    tab.sees("2 rows")
    tab.type_in(late, "actual_start", "1")
    tab.cell(late, "remaining").click()
    page.keyboard.type("12")
    tab.press("Review the update")
    assuming = tab.button("Assume that, and review")
    expect(assuming.or_(tab.button("Accept this plan"))).to_be_visible()
    if assuming.is_visible():
        assuming.click()
    tab.sees(re.compile(f"{late} .*finish .* → Mon 19 Apr"))
    assert tab.serious_faults() == []
    tab.press("Accept this plan")
    tab.press("Updates")
    tab.sees("Before the update of Mon 5 Apr")
    told = json.loads((bench.folder / "runs/spring/current/schedule.json").read_text("utf-8"))
    assert (told["finishes"][late], told["reschedule"]["day"]) == (15, 2)


def test_drag_pin_why_repair_and_compare(bench, new_tab):
    jobs = (job("A", 3, 4, mandatory=True), job("B", 4, 4, mandatory=True), job("Huge", 2, 9))
    convert(case(*jobs, days=10), bench.folder / "drags")
    tab = new_tab("schedule", "drags")
    solve(tab)
    assert starts_of(bench, "drags") == {"A": 1, "B": 4}
    tab.sees("Deferred: 1 job")
    tab.turn_to("What-if")
    tab.press("Keep the current plan under a name")
    tab.page.get_by_label("Name").fill("First")
    tab.press("Keep")
    tab.sees("Moved: 0 jobs")
    tab.turn_to("Schedule")

    tab.bar("B").click()
    expect(tab.page.locator(".why")).to_contain_text(
        "B runs from Thu 7 Jan to Sun 10 Jan. It could start on Mon 4 Jan"
    )
    tab.drag("A", 4)
    tab.sees("S has 4 workers but needs 8 from Fri 8 Jan")
    assert tab.serious_faults() == []
    tab.page.keyboard.press("Escape")
    for _ in range(7):
        tab.page.keyboard.press("ArrowRight")
    tab.sees("On Mon 11 Jan, it breaks no rule")
    for key in ("ArrowLeft", "ArrowLeft", "Enter"):
        tab.page.keyboard.press(key)
    tab.sees("B: start Thu 7 Jan → Tue 5 Jan (-2 days)")
    assert starts_of(bench, "drags") == {"A": 1, "B": 4}
    assert tab.serious_faults() == []
    tab.press("Accept")
    expect(tab.button("Undo")).to_have_attribute("title", "Pin A to Sat 9 Jan")
    assert starts_of(bench, "drags") == {"A": 6, "B": 2}
    assert load_case(bench.folder / "drags").job["A"].pin == 6

    tab.turn_to("What-if")
    tab.sees("Moved: 2 jobs")
    tab.press("More workers")
    tab.choose("Shop", "S")
    tab.page.get_by_role("textbox", name="More workers").fill("5")
    assert tab.serious_faults() == []
    tab.press("Try it")
    tab.sees("Shop S: workers 4 → 9")
    tab.sees("Brought in: 1 job")
    tab.sees("Ready on time")
    assert tab.serious_faults() == []
    tab.page.get_by_role("link", name="Open it").click()
    tab.sees("This is a what-if. Nothing here changes drags.")
    tab.turn_to("What-if")
    tab.turn_to("Schedule")
    tab.drag("B", 3)
    tab.press("Pin it here")
    tab.sees("These requirements cannot all be met")
    tab.button("Apply").first.click()
    tab.press("Accept")
    expect(tab.button("Undo")).to_have_attribute("title", re.compile("Pin B"))
    assert check(bench.folder / "drags", bench.folder / "runs/drags/current/schedule.json") == []


def test_a_second_tab_finds_the_search_and_stop_keeps_the_best(bench, new_tab):
    shutil.copytree(CASES / "cmav-200-overloaded", bench.folder / "long")
    tab = new_tab("schedule", "long")
    tab.press("Solve")
    tab.sees("jobs so far")
    tab.page.reload()
    other = new_tab("schedule", "long")
    other.press("Stop, and keep the best")
    for each in (tab, other):
        each.sees("Solver details")
    assert len(starts_of(bench, "long")) > 100


def test_lists_and_dialogs_lose_no_typing_and_pass_on_no_stray_click(browser, tmp_path):
    def types_whole(name, label="Name of the case"):
        (field := tab.page.get_by_label(label)).select_text()
        tab.page.keyboard.type(name, delay=40)
        assert field.input_value() == name

    init(tmp_path / "yard", example="database")
    command = [sys.executable, "-m", "cmavs_gamspy", "serve", tmp_path]
    with serving(command) as address, browser.new_context() as context:
        tab = Tab(context, address)
        tab.open("build")
        # A sent event does not wait for a fade to end, as a click would.
        for label in ("The MAFs", "When each requirement was last done"):
            tab.page.get_by_label(label, exact=True).press("Enter")
            tab.page.get_by_role("option").last.dispatch_event("click")
        expect(tab.page.get_by_role("listbox")).to_have_count(0)
        types_whole("spring availability")
        tab.open("database")
        tab.button("New database").press("Enter")
        tab.button("Cancel").dispatch_event("click")
        expect(tab.page.get_by_role("dialog")).to_have_count(0)
        types_whole("summer availability", "Search")

        tab.press("New database")
        (typed := tab.page.get_by_role("dialog").get_by_label("Name")).fill("Half typed")
        tab.page.mouse.click(5, 300)
        cancel = tab.button("Cancel").bounding_box()
        assert typed.input_value() == "Half typed"
        tab.page.evaluate("document.addEventListener('click', () => window.clicks++); clicks = 0")
        # The click outside makes the dialog shake, which moves the button's edges by some pixels.
        tab.page.mouse.click(cancel["x"] + cancel["width"] / 2, cancel["y"] + cancel["height"] / 2)
        expect(tab.page.get_by_role("dialog")).to_have_count(0)
        before = tab.page.evaluate("clicks")
        # The second click of a double-click is dropped, and a click of its own is not.
        for count in (2, 1):
            tab.page.mouse.down(click_count=count)
            tab.page.mouse.up(click_count=count)
        assert tab.page.evaluate("clicks") == before + 1


def test_a_page_takes_no_typing_once_the_workbench_has_stopped(browser, tmp_path):
    convert(case(job("A", 3, 4), days=10), tmp_path / "one")
    with browser.new_context() as context:
        with serving([sys.executable, "-m", "cmavs_gamspy", "serve", tmp_path]) as address:
            tab = Tab(context, address)
            tab.open("edit", "one")
            duration = tab.cell(2, "duration").bounding_box()
        expect(tab.page.locator("#app[inert]")).to_be_attached()
        tab.page.mouse.dblclick(duration["x"] + 9, duration["y"] + 9)
        tab.page.keyboard.type("7\n")
        expect(tab.cell(2, "duration")).to_have_text("3")


def test_a_page_that_names_an_option_would_be_noticed(bench, new_tab):
    convert(case(job("A", description="Set --days 5")), bench.folder / "planted")
    tab = new_tab("edit", "planted")
    tab.sees("Set --days 5")
    tab.page.wait_for_timeout(100)
    assert "The page names an option" in tab.troubles[0]
    tab.page.close()
    tab.troubles.clear()
