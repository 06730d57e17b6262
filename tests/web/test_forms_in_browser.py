"""What only a browser shows of the forms: their lists, keys, marks and questions."""

import re

import pytest
from playwright.sync_api import expect

from cmavs_gamspy import load_case
from tests.support.building import edit, write
from tests.support.sessions import all_files
from tests.web.form_cases import DATABASE, form_case, lines_of

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def pick(tab, label, words):
    """In the list that has the focus, with no wait for its options."""
    expect(tab.page.get_by_label(label, exact=True).last).to_be_focused()
    tab.page.keyboard.type(words)
    tab.page.keyboard.press("Enter")


def open_job(tab, words):
    tab.page.get_by_label("Open a job").last.click()
    pick(tab, "Open a job", words)
    expect(field(tab, "Description")).to_be_focused()


def field(tab, label):
    return tab.page.get_by_role("dialog").last.get_by_label(label, exact=True).last


def is_closed(tab):
    expect(tab.page.get_by_role("dialog")).to_have_count(0)


def test_a_job_is_found_changed_and_left_or_saved_by_keyboard(bench, new_tab):
    session = form_case(bench.folder, name="form keys")
    tab, before = new_tab("edit", session.name), all_files(session.path)
    keys = tab.page.keyboard
    open_job(tab, "trim")
    field(tab, "Description").fill("<b>Drain</b> pump")
    keys.press("Escape")
    tab.press("Discard")
    is_closed(tab)
    expect(tab.page.get_by_label("Open a job").last).to_be_focused()
    assert all_files(session.path) == before

    open_job(tab, "trim")
    tab.button("Add a predecessor").press("Enter")
    pick(tab, "Predecessor", "paint")
    expect(field(tab, "Predecessor")).to_have_value("PAINT Paint sail")
    expect(tab.page.get_by_role("listbox")).to_have_count(0)
    keys.press("Control+s")
    tab.sees("These jobs would wait for each other")
    expect(field(tab, "Predecessor")).to_be_focused()
    assert tab.serious_faults() == []
    tab.button("Remove this predecessor").press("Enter")
    expect(tab.button("Add a predecessor")).to_be_focused()
    keys.press("Escape")
    is_closed(tab)

    open_job(tab, "trim")
    edit(session.path / "jobs.csv", "16h", "5")
    field(tab, "Duration, in days").fill("3")
    tab.page.get_by_label("Pick: Must finish by").click()
    tab.press("TRIALS, Thu 21 Jan")
    expect(field(tab, "Must finish by")).to_have_value("TRIALS")
    tab.press("Save")
    tab.sees('This was changed to "5" by another program')
    tab.press("Save anyway")
    is_closed(tab)
    assert lines_of(session, "jobs")[1] == "PUMP,Trim pump,1,3,PARTS,9,2027-01-20,,ask Lee,TRIALS"


def test_a_job_is_added_from_an_entry_with_a_shop_that_is_made_on_the_way(bench, new_tab):
    session = form_case(bench.folder, name="form entry")
    # The folder has other databases, and the one that knows the case's entries comes first.
    edit(session.path / "jobs.csv", "Notes", "entry")
    edit(session.path / "jobs.csv", "grey", "PREP")
    write(bench.folder / "form database", jobs_yaml=DATABASE)
    tab = new_tab("edit", session.name)
    tab.press("Add a job")
    pick(tab, "Start from a database entry, or fill in the form", "change mast")
    tab.sees("Saving also adds these shops from the database: 72A Riggers")
    field(tab, "Package code").fill("EA01")
    tab.press("2. fit")
    expect(field(tab, "Step code")).to_have_value("EA01.2")
    tab.press("New shop")
    field(tab, "Shop code").fill("51A")
    field(tab, "Workforce").fill("2")
    tab.page.keyboard.press("Control+Enter")
    expect(field(tab, "Shop")).to_have_value("51A")
    field(tab, "Duration, in days").fill("long")
    tab.press("1. lift")
    expect(field(tab, "Step code")).to_have_value("EA01.1")
    tab.press("Save")
    expect(tab.button("2. fit (error)")).to_have_attribute("aria-pressed", "true")
    field(tab, "Duration, in days").fill("4")
    tab.button("Save").dblclick()
    is_closed(tab)
    jobs = load_case(session.path).jobs
    assert [(job.code, job.duration, job.crews) for job in jobs[4:]] == [
        ("EA01.1", 1, {"72A": 3}),
        ("EA01.2", 4, {"31F": 0.5, "51A": 1}),
    ]


def test_a_shops_day_is_closed_by_a_click_or_by_keys(bench, new_tab):
    session = form_case(bench.folder, name="form calendar")
    tab = new_tab("edit", session.name)
    tab.press("Shops")
    tab.press("Add a shop")
    field(tab, "Shop code").fill("72A")
    field(tab, "Workforce").fill("5")
    tab.press("Tue 5 Jan, 5 workers")
    for key in ("ArrowDown", "ArrowRight", "Space"):
        tab.page.keyboard.press(key)
    expect(tab.button("Wed 13 Jan, Closed")).to_be_focused()
    tab.page.get_by_role("checkbox", name="Fri").click()
    tab.press("Fri 8 Jan, Closed")
    expect(tab.button(re.compile("Jan, (Closed|Overtime)"))).to_have_count(5)
    assert tab.serious_faults() == []
    tab.press("Save")
    is_closed(tab)
    assert lines_of(session, "shops")[-1] == "72A,,5,mon-thu"
    assert lines_of(session, "shop_days")[1:] == [
        "72A,2027-01-05,2027-01-05,,no",
        "72A,2027-01-13,2027-01-13,,no",
        "72A,2027-01-08,2027-01-08,,yes",
    ]
