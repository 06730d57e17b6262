"""What only a browser shows of the Start page and the import dialog."""

import re

from playwright.sync_api import expect

from cmavs_gamspy import init, load_case

MARKUP = "<img src=x onerror=alert(1)>{{7*7}}"


def test_a_list_is_settled_on_screen_and_the_keyboard_keeps_its_place(bench, new_tab, tmp_path):
    (file := tmp_path / "own list.csv").write_text(
        f"Ticket,What,Gang,Heads,Span,Rank\nT1,{MARKUP},A,2,3,Red\nT2,Paint,A,1,soon,Amber\n"
    )
    tab = new_tab()
    page = tab.page
    tab.drop("A job list", file)
    tab.sees(MARKUP)
    expect(tab.button("Import")).to_be_disabled()
    meanings = ("Job code", "Description", "Shop", "Workers", "Priority", "Duration")
    for heading, meaning in zip(
        ("Ticket", "What", "Gang", "Heads", "Rank", "Span"), meanings, strict=True
    ):
        tab.choose(heading, re.compile(f"^{meaning}$"))
    tab.sees("Unit of Span: choose an answer.")
    assert page.evaluate("document.activeElement.closest('.q-field').innerText").startswith("Span")
    for label, option in {'Priority "Red"': "1", 'Priority "Amber"': "3"}.items():
        tab.choose(label, option)
    tab.choose("Unit of Span", "days")
    page.get_by_label("Row 3, Span").fill("2")
    assert tab.serious_faults() == []
    page.keyboard.press("Enter")
    tab.sees("Man-hours: 64 in the file, 64 booked.")
    assert tab.serious_faults() == []
    # As with the mouse in a date picker, the date is set at one stroke.
    page.get_by_role("dialog").get_by_label("Start date").fill("2027-03-08")
    # The name is still on its way when the button is pressed.
    page.get_by_label("Name of the availability").fill("matched")
    tab.press("Import")
    tab.arrive("schedule")
    made = load_case(bench.folder / "matched")
    assert str(made.calendar.start_date) == "2027-03-08"
    assert [(x.description, x.duration, x.priority, x.crews) for x in made.jobs] == [
        (MARKUP, 3, 1, {"A": 2}),
        ("Paint", 2, 3, {"A": 1}),
    ]


def test_a_case_is_renamed_deleted_and_restored_and_another_tab_follows(bench, new_tab):
    init(bench.folder / "listed", example="thesis-sample")
    other, tab = new_tab("schedule", "listed"), new_tab()
    expect(tab.page.get_by_role("row", name="listed")).to_contain_text("Not planned")
    assert tab.serious_faults() == []
    tab.press("Rename: listed")
    expect(tab.page.get_by_label("New name")).to_be_focused()
    tab.page.keyboard.type("runs\n")
    tab.sees('"runs" is taken.')
    tab.page.get_by_label("New name").fill("relisted")
    tab.page.keyboard.press("Enter")
    other.page.wait_for_url(re.compile("case=relisted"))
    tab.press("Delete: relisted")
    tab.press("Delete it")
    other.arrive("")
    other.press("Restore: relisted")
    expect(tab.page.get_by_role("link", name="relisted")).to_be_visible()
