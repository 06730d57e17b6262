"""The two example boats, from their lists of MAFs to close-out, in a real browser."""

import json
import re
from collections import Counter

from playwright.sync_api import expect

from tests.support.small_database import rows_of

DIESEL, CAPSTAN = "EA01_9537", "EA01_4078"


def plan_of(bench, name):
    return json.loads((bench.folder / "runs" / name / "current/schedule.json").read_bytes())


def is_clean(tab):
    assert tab.serious_faults() == []


def paper(tab):
    return tab.page.frame_locator("iframe").locator("body")


def build_and_solve(tab, yard, mafs, name):
    tab.open("build", database=f"{yard}/db")
    tab.choose("The MAFs", f"{yard}/mafs{mafs}.csv")
    history = tab.page.locator(".q-select", has_text="When each requirement was last done")
    expect(history).to_contain_text(f"{yard}/history{mafs}.csv")
    tab.page.get_by_label("Name of the case").fill(name)
    tab.page.get_by_label("End date or event").fill("DEPARTURE")
    tab.press("Build the case")
    tab.press("Open it")
    tab.arrive("schedule")
    tab.choose("Search for", "10 seconds")
    tab.press("Solve")
    tab.sees("Solver details")


def close_out(tab, remarks):
    tab.turn_to("Close out")
    tab.sees("As of the last day")
    is_clean(tab)
    tab.press("Next")
    tab.sees("for the squadron")
    for job, remark in remarks.items():
        tab.type_in(job, "remark", remark)
        tab.saved()
    is_clean(tab)
    tab.press("Next")
    tab.sees("Days that jobs took")
    is_clean(tab)
    tab.press("Close out")
    expect(paper(tab)).to_contain_text("Finished work")
    is_clean(tab)


def test_two_boats_go_from_their_mafs_to_close_out(own_bench, new_tab):
    bench, tab = own_bench, new_tab(at=own_bench)
    page, yard = tab.page, "example yard"
    tab.press("A job database, and a boat's MAFs")
    tab.arrive("database")
    build_and_solve(tab, yard, "", "Mudpuppy")
    arrival = plan_of(bench, "Mudpuppy")

    tab.turn_to("Progress")
    tab.sees("Sun 10 Jan (day 7)")
    tab.type_in(DIESEL, "remaining", "soon")
    expect(tab.cell(DIESEL, "remaining")).to_have_class(re.compile("fault"))
    tab.type_in(DIESEL, "remaining", "6")
    tab.saved()
    page.locator(".ag-row.heading").first.get_by_role("button", name="On plan").click()
    tab.sees("as on plan.")
    is_clean(tab)
    tab.press("Review the update")
    tab.sees("What will be assumed")
    is_clean(tab)
    tab.press("Assume that, and review")
    tab.sees("Nothing changes until you accept it")
    is_clean(tab)
    assert plan_of(bench, "Mudpuppy") == arrival
    tab.press("Accept this plan")
    tab.sees("The plan is updated")
    # Its shops work Monday to Saturday, so six more days end on Saturday 16 January.
    assert plan_of(bench, "Mudpuppy")["finishes"][DIESEL] == 13

    tab.turn_to("Start")
    link = page.get_by_role("link", name="Mudpuppy")
    expect(link).to_have_attribute("href", re.compile("status"))
    link.click()
    tab.arrive("status")
    expect(paper(tab)).to_contain_text("Status date Sun 10 Jan 2027")
    tab.press("All shops' sheets")
    expect(paper(tab)).to_contain_text("the week from Mon 11 Jan 2027")
    is_clean(tab)

    build_and_solve(tab, yard, "-pollywog", "Pollywog")
    tab.sees("together with Mudpuppy")
    tab.turn_to("Tender")
    expect(paper(tab)).to_contain_text("shops overbooked")
    is_clean(tab)
    tab.press("Replan this boat around the others: Pollywog")
    tab.sees("No shop would be overbooked by this boat.")
    tab.press("Accept")
    tab.sees("Solver details")
    tab.turn_to("Tender")
    expect(paper(tab)).to_contain_text("no shared shop is overbooked")
    close_out(tab, {})

    tab.open("compare", "Mudpuppy")
    close_out(tab, {CAPSTAN: "Seal kit on order"})
    with page.expect_download() as download:
        page.get_by_role("link", name="Save the list of deferred work").click()
    assert download.value.suggested_filename == "Mudpuppy 2027-02-05 deferred.csv"
    assert (CAPSTAN, "Seal kit on order") in rows_of(download.value.path(), "job", "remark")
    actuals = rows_of(bench.folder / yard / "db/actuals.csv", "availability", "job", "days")
    assert ("Mudpuppy 2027-01-04", DIESEL, "11") in actuals
    assert Counter(row[0] for row in actuals)["Pollywog 2027-01-19"] > 50
    page.get_by_role("link", name="Build the next availability").click()
    tab.sees("That of Mudpuppy")
    tab.turn_to("Start")
    expect(page.get_by_text("Closed out")).to_have_count(2)
    is_clean(tab)
