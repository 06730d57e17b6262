"""What only a browser shows of the Database and Build pages."""

import re
import sys
from datetime import date

import pytest
from playwright.sync_api import expect

from cmavs_gamspy import load_case
from cmavs_gamspy.web.state.building import Build, run_build
from cmavs_gamspy.web.state.folder import WorkFolder
from tests.support.building import write
from tests.support.small_database import on_file, small_database
from tests.support.workbench import Tab, serving

MARKUP = "<img src=x onerror=alert(1)>; {{7*7}}"


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """A folder of its own, since the choice of a database is remembered."""
    small_database(root := tmp_path_factory.mktemp("yard"))
    with serving([sys.executable, "-m", "cmavs_gamspy", "serve", root]) as address:
        yield root, address


@pytest.fixture
def tab(browser, served):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        yield (opened := Tab(context, served[1], watched=True))
    assert opened.troubles == []


def pick(tab, label, typed):
    tab.page.get_by_label(label, exact=True).last.click()
    tab.page.keyboard.type(typed)
    expect(tab.page.get_by_role("option").first).to_contain_text(typed)
    tab.page.keyboard.press("Enter")


def test_the_values_on_screen_are_built_and_an_answer_waits(tab, served):
    root, page = served[0], tab.page
    write(root, mafs_csv=f"job,description\nM1,Test trim pump\nM2,{MARKUP}\nM3,SINK BLOCKED\n")
    tab.open("build")
    tab.press("Build the case")
    tab.press("Show the questions")
    tab.sees(f"M2: {MARKUP}")
    tab.arrive("build")
    sink = page.get_by_role("group", name="MAF M3")
    sink.get_by_role("button").first.click()
    tab.sees("1 of 2 answered")
    sink.get_by_role("button", name="Describe a new job").click()
    page.get_by_label("Days", exact=True).fill("2")
    pick(tab, "Lead shop", "51A")
    tab.press("Save")
    expect(sink.locator('[aria-pressed="true"]')).to_have_text("Describe a new job")
    page.get_by_label("Start date").fill("2027-04-05")
    page.get_by_label("Length in working days").fill("12")
    page.get_by_role("checkbox", name="Sun").click()
    tab.sees("counts only when you build")
    assert tab.serious_faults() == []
    tab.press("Build again")
    tab.press("Show the questions")
    tab.sees("Not yet in availability: 1 MAF")
    case = load_case(root / "availability")
    assert (case.days, case.calendar.start_date) == (12, date(2027, 4, 5))
    assert (len(case.calendar.workdays), case.job["M3"].crews) == (6, {"51A": 1})


def test_a_build_with_no_jobs_is_found_from_start_and_leaves_out_what_was_left_out(tab, served):
    root, page = served[0], tab.page
    write(root, mafs_csv="job,description\nM1,ANCHOR JAMMED\nM2,ODD NOISE\n")
    build = Build("db", "mafs.csv", "bare", 20, "2027-01-04")
    run_build(WorkFolder(root), build)
    tab.open("schedule", "bare")
    tab.sees("Answer them on the Build page")
    tab.turn_to("Start")
    page.get_by_role("link", name="bare has no jobs until").click()
    tab.arrive("build")
    page.get_by_role("group", name="MAF M2").get_by_role("button", name="Leave out").click()
    tab.press("Leave it out")
    tab.sees("0 of 1 answered")
    page.get_by_role("group", name="MAF M1").get_by_role("button").first.click()
    tab.sees("1 of 1 answered")
    tab.press("Add the answered MAFs to the case")
    tab.sees("The case is built")
    assert not (root / "bare/unmatched.csv").exists()
    assert {code[:2] for code in load_case(root / "bare").job} == {"M1"}


def test_moving_a_step_to_first_place_warns_that_its_lag_goes(tab):
    tab.open("database")
    tab.cell("HATCH", "code").click()
    tab.press("Move up")
    expect(tab.page.get_by_text("saving drops its lag")).to_be_in_viewport()


def test_an_entry_is_changed_by_keyboard_and_a_new_database_is_started(tab, served):
    root, page = served[0], tab.page
    tab.open("database")
    tab.cell("LUBE", "code").click()
    expect(page.get_by_label("Description", exact=True).last).to_be_focused()
    tab.press("Add a wording")
    expect(page.get_by_label("Wording", exact=True).last).to_be_focused()
    page.keyboard.type(MARKUP)
    pick(tab, "Lead shop", "72A")
    page.get_by_role("dialog").get_by_label("Id", exact=True).fill("OPEN")
    page.keyboard.press("Control+s")
    tab.sees('Id: "OPEN" is taken')
    assert tab.serious_faults() == []
    page.get_by_role("dialog").get_by_label("Id", exact=True).fill("P-1")
    page.keyboard.press("Control+s")
    expect(tab.cell("P-1", "crews")).to_have_text("72A, 6 man-hours")
    entry = on_file(root, "jobs")["P-1"]
    assert (entry["aliases"][1:], entry["crew_sizes"]) == ([MARKUP], {"72A": 2})
    page.keyboard.press("Enter")
    tab.sees("Entry P-1")
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)
    page.reload()
    tab.arrive("database")
    tab.press("Undo")
    expect(tab.cell("LUBE", "crews")).to_have_text("31G, 6 man-hours")
    tab.press("New database")
    page.get_by_role("dialog").get_by_label("Name").fill("ours")
    page.keyboard.press("Enter")
    tab.sees("There are no entries yet.")
    tab.open("database")
    expect(tab.button(re.compile("^Entries"))).to_have_text("Entries (0)")
    tab.choose("Database", re.compile("^db$"))
    expect(tab.cell("LUBE", "code")).to_be_visible()
