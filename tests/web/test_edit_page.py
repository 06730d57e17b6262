"""The Edit page's grid and settings, as only a browser shows them."""

import csv
import re
import shutil
from datetime import date
from pathlib import Path

import pytest
from playwright.sync_api import expect

from cmavs_gamspy import load_case
from tests.support.sessions import all_files

FAULTS = Path(__file__).parent / "faults"
MARKUP = "<img src=x onerror=alert(1)>{{7*7}}"


@pytest.fixture
def boat(bench, request):
    return Path(shutil.copytree(FAULTS / "eight-jobs", bench.folder / request.node.name[5:45]))


@pytest.fixture
def tab(boat, new_tab):
    return new_tab("edit", boat.name)


def jobs_in(tab, boat):
    tab.saved()
    with (boat / "jobs.csv").open(encoding="utf-8-sig", newline="") as file:
        return {code: rest for code, *rest in csv.reader(file)}


def press(tab, *keys):
    for key in keys:
        tab.page.keyboard.press(key)


def types(tab, text, delay=0):
    for part in re.split("(\t)", text):
        press(tab, "Tab") if part == "\t" else tab.page.keyboard.type(part, delay=delay)


def shows(tab, codes):
    for place, code in enumerate([*codes.split(), ""], 2):
        expect(tab.cell(place, "job")).to_have_text(code)


def tick(tab, code):
    tab.row(code).get_by_role("checkbox").check()


def test_typing_across_a_sorted_grid_stays_on_its_row(tab, boat):
    before = jobs_in(tab, boat)
    tab.page.get_by_role("columnheader", name="Priority").get_by_text("Priority").click()
    shows(tab, "J4 J8 J1 J5 J2 J6 J3 J7")
    tab.cell("J4", "priority").click()
    types(tab, "4\t")
    tab.saved()
    # Enter goes back to the column in which the Tabs began.
    types(tab, "15\n2\n")
    before |= {"J4": ["Pump 4", "4", "15", "20"], "J8": ["Pump 8", "2", "3", "20"]}
    assert jobs_in(tab, boat) == before
    shows(tab, "J4 J8 J1 J5 J2 J6 J3 J7")

    tab.page.get_by_label("Find", exact=True).fill("valve")
    shows(tab, "J1 J5 J3 J7")
    tab.cell("J7", "description").click()
    types(tab, "Hatch\t1\t")
    press(tab, "Home", "ArrowDown")
    for number, delay in enumerate((0, 0, 25)):
        types(tab, f"N{number}\t{MARKUP}\t1\t3\n", delay)
        before[f"N{number}"] = [MARKUP, "1", "3"]
    assert jobs_in(tab, boat) == before | {"J7": ["Hatch", "1", "5", "20"]}
    shows(tab, "J1 J5 J3 J7 N0 N1 N2")
    expect(tab.cell("N0", "description")).to_have_text(MARKUP)


def test_the_keys_and_the_clipboard_are_excels(tab, boat):
    tab.cell("J2", "description").click()
    press(tab, "F2", "Home", "ArrowRight", "Delete", "End", "Alt+Enter")
    types(tab, '6" at 90°\n')
    types(tab, "dropped")
    press(tab, "Escape", "ArrowUp", "Shift+ArrowDown", "Shift+ArrowRight", "Control+x")
    copied = tab.page.evaluate("navigator.clipboard.readText()").replace("\r", "")
    assert copied == '"Pmp 2\n6"" at 90°"\t3\nValve 3\t4\n'
    press(tab, "Control+End", "Home", "ArrowRight", "ArrowUp", "Control+v")
    jobs = jobs_in(tab, boat)
    assert [jobs[code][:2] for code in ("J2", "J3", "J7", "J8")] == [
        ["", ""],
        ["", ""],
        ['Pmp 2\n6" at 90°', "3"],
        ["Valve 3", "4"],
    ]
    tab.cell("J7", "description").dblclick()
    types(tab, "!\t")
    assert jobs_in(tab, boat)["J7"][0] == 'Pmp 2\n6" at 90°!'

    tab.cell("J1", "duration").click()
    tab.cell("J3", "latest").click(modifiers=["Shift"])
    press(tab, "Control+d")
    assert [cells[2] for cells in jobs_in(tab, boat).values()][1:5] == ["8", "8", "8", "2"]
    press(tab, "Delete")
    tab.sees("Jobs: 3 errors")
    press(tab, "Control+z")
    expect(tab.cell("J3", "duration")).to_have_text("8")
    types(tab, "7\n")
    assert jobs_in(tab, boat)["J1"][2] == "7"
    press(tab, "Escape", "Tab")
    expect(tab.page.locator(".grid-editor")).not_to_be_focused()


def test_ticks_follow_jobs_and_delete_says_what_goes(tab, boat):
    tick(tab, "J1")
    tab.press("Delete the ticked rows")
    expect(tab.page.get_by_role("dialog")).to_contain_text("J1 Valve 1Also deleted: 1 crew")
    tab.press("Delete")
    shows(tab, "J2 J3 J4 J5 J6 J7 J8")
    tick(tab, "J5")
    tab.press("Undo")
    shows(tab, "J1 J2 J3 J4 J5 J6 J7 J8")
    expect(tab.row("J5").get_by_role("checkbox")).to_be_checked()

    tab.cell("J1", "description").click()
    press(tab, "Alt+ArrowDown")
    tab.page.get_by_label("Filter Value").fill("pump")
    shows(tab, "J2 J4 J6 J8")
    press(tab, "Escape")
    tick(tab, "J2")
    tab.sees("4 of 8 rows, 1 ticked")
    before = all_files(boat)
    tab.press("Delete the ticked rows")
    tab.press("Cancel")
    assert all_files(boat) == before
    tab.press("Delete the ticked rows")
    tab.press("Delete")
    shows(tab, "J4 J6 J8")
    assert [*load_case(boat).job] == ["J1", "J3", "J4", "J5", "J6", "J7", "J8"]


def test_a_date_is_asked_about_once_and_an_error_leads_to_its_cell(tab, boat):
    tab.cell("J1", "latest").click()
    tab.paste("1/6/2027")
    tab.press("Month first: Wed 6 Jan 2027")
    expect(tab.cell("J1", "latest")).to_have_text("Wed 6 Jan 2027")
    press(tab, "ArrowDown")
    types(tab, "1/7/2027\n")
    expect(tab.cell("J2", "latest")).to_have_text("Thu 7 Jan 2027")

    tab.type_in("J6", "priority", "9")
    expect(tab.cell("J6", "priority")).to_have_class(re.compile("fault"))
    assert tab.serious_faults() == []
    tab.press("Crews")
    expect(tab.cell(2, "shop")).to_have_text("M")
    tab.press(re.compile("Jobs, J6, Priority.*from 1 to 4"))
    expect(tab.cell("J6", "priority")).to_have_class(re.compile("cursor"))
    types(tab, "2\n")
    tab.sees("The case has no errors")


def test_a_cell_that_is_open_outlasts_a_change_in_excel(tab, boat):
    tab.cell("J3", "duration").click()
    types(tab, "1")
    header, *rows = (boat / "jobs.csv").read_text().splitlines()
    (boat / "jobs.csv").write_text("\n".join([header, "J9,New,1,1,20", *reversed(rows)]))
    shows(tab, "J1 J2 J3 J4 J5 J6 J7 J8 J9")
    types(tab, "2\n")
    assert jobs_in(tab, boat)["J3"] == ["Valve 3", "4", "12", "20"]


def test_settings_are_saved_like_cells(tab, boat):
    page = tab.page
    tab.press("Settings")
    expect(page.get_by_label("Arrival")).to_have_value("Mon 4 Jan 2027")
    page.get_by_label("Departure").fill("soon")
    page.get_by_label("Holidays").click()
    types(tab, "18 Jan")
    tab.sees("Settings: 1 error")
    assert tab.serious_faults() == []
    page.get_by_label("Departure").fill("2027-02-05")
    for name in ("Sat", "Sun", "Priority first"):
        page.get_by_role("checkbox", name=name).click()
    tab.sees("24 working days, from Mon 4 Jan 2027 to Fri 5 Feb 2027")

    page.get_by_label("Title").fill("Spring")
    (boat / "events.csv").write_text("event,day\nSAIL,20\n")
    expect(tab.cell("SAIL", "day")).to_be_visible()
    tab.press("Shops")
    expect(tab.button("Undo")).to_have_attribute("title", "Change Title")
    made = load_case(boat)
    assert (made.name, made.priority_weights) == ("Spring", (1000, 100, 10, 1))
    assert made.calendar.holidays == {date(2027, 1, 18)}


def test_priority_first_asks_before_it_replaces_other_weights(tab, boat):
    tab.press("Settings")
    tab.page.get_by_text("Advanced").click()
    tab.page.get_by_label("Priority weights").click()
    types(tab, "8, 4, 2, 1\t")
    expect(tab.button("Undo")).to_be_enabled()
    (first := tab.page.get_by_role("checkbox", name="Priority first")).click()
    tab.press("Cancel")
    expect(first).not_to_be_checked()
    assert load_case(boat).priority_weights == (8, 4, 2, 1)
    first.click()
    tab.press("Replace them")
    expect(tab.page.get_by_label("Priority weights")).to_have_value("1000, 100, 10, 1")


def test_a_row_opens_its_form_and_keeps_its_place(tab, boat):
    form = tab.page.get_by_role("dialog")
    tab.cell("J3", "description").click()
    types(tab, "Hatch\t")
    press(tab, "Shift+F2")
    expect(form.get_by_label("Description").first).to_have_value("Hatch")
    form.get_by_label("Code").first.fill("H3")
    tab.press("Save")
    shows(tab, "J1 J2 H3 J4 J5 J6 J7 J8")
    expect(tab.cell("H3", "shops")).to_have_text("M")
    tab.press("Shops")
    tab.row("M").get_by_text("Open").dblclick()
    expect(form.get_by_label("Code")).to_have_value("M")


def test_an_empty_table_takes_rows_at_speed(tab, boat):
    tab.press("Events")
    tab.sees("0 rows")
    tab.cell(2, "event").click()
    types(tab, "SAIL\t29 Jan\t90°\tDOCK\t3\n")
    tab.press("Jobs")
    shows(tab, "J1 J2 J3 J4 J5 J6 J7 J8")
    rows = (boat / "events.csv").read_text("utf-8").splitlines()
    assert rows == ["\ufeffevent,day,description", "SAIL,2027-01-29,90°", "DOCK,3"]


def test_ctrl_z_outside_a_box_never_types_in_it(tab, boat):
    before = jobs_in(tab, boat)
    tab.cell("J1", "duration").click()
    types(tab, "4\n2\n")
    edited = jobs_in(tab, boat)
    tick(tab, "J5")
    tab.press("Delete the ticked rows")
    tab.button("Cancel").focus()
    press(tab, "Control+z")
    tab.press("Cancel")
    tab.page.get_by_label("Find", exact=True).click()
    press(tab, "Control+z")
    tab.cell("J3", "priority").click()
    assert jobs_in(tab, boat) == edited
    tab.press("Undo")
    expect(tab.cell("J2", "duration")).to_have_text("6")
    press(tab, "Control+z")
    expect(tab.cell("J1", "duration")).to_have_text("8")
    tab.cell("J4", "priority").click()
    assert jobs_in(tab, boat) == before
