"""Lists whose columns, units or crews are not what they seem."""

import re
from pathlib import Path

import pytest
import yaml

from cmavs_gamspy import InputError, import_plan
from tests.support.building import ROOT, write
from tests.support.lists import run_import, shapes
from tests.support.workbooks import xlsx

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Work", "8", "48"),
        ("Work", "8 hrs", "48 hrs"),
        ("Work,Unit", "480,MIN", "48,H"),
        ("Mandays", "1", "6"),
    ],
)
def test_durations_that_multiply_to_the_man_hours_are_not_taken_for_days(
    imported, heading, first, second
):
    text = f"Job,Shop,Men,Duration,{heading}\nA,S,2,4,{first}\nB,S,3,16,{second}\n"
    with pytest.raises(InputError, match="times the workers it gives the man-hours"):
        imported(text)
    assert shapes(imported(text, "units: {duration: hours}"))["B"] == (2, {"S": 3}, 3)


@pytest.mark.parametrize("heading", ["Hours/day", "Hrs / Day", "Hours per week", "Work/day"])
def test_a_daily_rate_is_no_amount_of_work(imported, heading):
    with pytest.warns(UserWarning, match=f'not read.*"{heading}"'):
        case = imported(f"Job,Shop,Men,Duration/days,{heading}\nA,S,2,5,8\n")
    assert shapes(case) == {"A": (5, {"S": 2}, 3)}


def test_calendar_days_are_not_taken_for_working_days_unsaid(imported):
    with pytest.warns(UserWarning, match="is read as working days"):
        imported("Job,Calendar days\nA,7\n", "columns: {job: Job, duration: Calendar days}")


def test_repeated_headings_lose_nothing(imported):
    case = imported(
        "Job,Days,Shop,Men,Shop,Men,After,After\nA,1,S,1,,,,\nB,1,S,1,,,,\nC,2,S,2,T,3,A,B\n"
    )
    assert (case.job["C"].crews, {x.predecessor for x in case.links}) == (
        {"S": 2, "T": 3},
        {"A", "B"},
    )
    pasted = imported("Job,Men,Days,Shop\nA,2,5,S\nJob,Days,Men,Shop\nB,4,1,S\n")
    assert shapes(pasted) == {"A": (5, {"S": 2}, 3), "B": (4, {"S": 1}, 3)}
    second = imported(
        "Job,Text,Days,Text\nA,Door,1,Oil hinge\n",
        "columns: {job: Job, duration: Days, description: Text (2)}",
    )
    assert second.job["A"].description == "Oil hinge"


def test_the_mapping_s_further_keys_work_as_the_page_gives_them(imported):
    page = (ROOT / "docs/lists.md").read_text("utf-8")
    header = ["No", "Description", "Description", "HYD", "OM", "AWC", "AWC men"]
    book = xlsx(
        ("Fore", [header, [1, "x", "Ram", 16, 4, "11A", 2]]),
        ("Aft", [header, [1, "x", "Vane", None, 8]]),
    )
    case = imported(book, re.findall(r"```yaml\n(.*?)```", page, re.S)[-1])
    assert {job.code: (job.description, job.duration, job.crews) for job in case.jobs} == {
        "Fore-1": ("Ram", 2, {"31F": 1, "38A": 0.25, "11A": 2}),
        "Aft-1": ("Vane", 1, {"38A": 1}),
    }


def test_a_draft_guesses_no_limit_no_top_priority_and_no_unit(cmavs, tmp_path):
    header = "Job,Gang,Labour est,Priority,Not before date,Must do?x,Dependencies"
    rows = "A,S,90,Aesthetic,2027-03-01,yes,\nB,S,45,0,2027-03-02,no,A\n"
    assert run_import(cmavs, tmp_path, f"{header}\n{rows}").status == 2
    draft = yaml.safe_load(Path("list-mapping.yaml").read_text("utf-8"))
    assert draft["columns"].keys() == {"job", "shop", "man_hours", "priority"}
    assert draft["values"] == {"priority": {"Aesthetic": 3, "0": 3}}
    told = cmavs("import", "list.csv", "--out", "case", "--mapping", "list-mapping.yaml").err
    assert 'key man_hours: "?" is still to be answered' in told


def test_a_single_file_web_page_with_spanned_cells(imported):
    page = (
        "MIME-Version: 1.0\nContent-Type: text/html\n"
        "Content-Transfer-Encoding: quoted-printable\n\n"
        "<table><tr><th>Job<th>Task<th>Shop<th>Days<tr>"
        "<td rowspan=3D2>A<td rowspan=3D2>Cut &amp; =\n"
        "weld<td>S<td>2<tr><td>T<td>2</table>"
    )
    (job,) = imported(page).jobs
    assert (job.description, job.crews) == ("Cut & weld", {"S": 1, "T": 1})


def test_the_reconciliation_is_the_page_s(cmavs, tmp_path):
    rows = (
        "1,Shaft,,,201,1\n2,Draw shaft,MECH,2,160,2\n2,Draw shaft,CRANE,1,1,2\n"
        "3,Clean tubes,MECH,2,40,2\n"
    )
    text = f"ID,Name,Shop,Men,Work,Outline level,Days\n{rows}4,Done,,,,2,0\n"
    page = (ROOT / "docs/lists.md").read_text("utf-8")
    block = re.search(r"```text\n(.*?)```", page, re.S)[1]
    assert block in run_import(cmavs, tmp_path, text).out
    assert "3 Clean tubes: 40 in the file" in Path("case/reconciliation.txt").read_text("utf-8-sig")


def test_a_sheet_that_is_not_read_is_named(cmavs, tmp_path):
    book = xlsx(
        ("Hull", [["Job", "Shop", "Days"], ["A", "S", 1]]), ("Engine", [["Job", "Days"], ["B", 1]])
    )
    write(tmp_path, list_xlsx=book)
    assert "Sheets not read: Engine." in cmavs("import", "list.xlsx", "--out", "case").out
    assert import_plan("list.xlsx").reconciliation.other_sheets == ["Engine"]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("Item,Trade,Quantity,Unit,Man-hours\n2,Paint,12,m2,240", '"Quantity" is its workers'),
        ("Item,Trade,Men,Length,Man-hours\n2,Pipe,2,40,16", '"Length" is its duration'),
        ("Order,Opr. short text,Shop,Work\n1,Open,A,8\n1,Shut,B,8", "is its description"),
    ],
)
def test_a_column_that_may_be_misread_is_asked_about(imported, text, told):
    with pytest.raises(InputError, match=told):
        imported(text)


@pytest.mark.parametrize(
    ("text", "jobs"),
    [
        (
            "Job,Lead shop,Men,Assist shop,Assist men,Man hours\n1,A,2,B,2,64",
            {"1": (2, {"A": 2, "B": 2})},
        ),
        (
            "Job,Shop,Men,Assist shop,Assist hours,Total man hours\n1,A,2,B,8,40",
            {"1": (2, {"A": 2, "B": 0.5})},
        ),
        ("Job,LWC,LWC MH,AWC,AWC MH,Days\n1,A,80,B,16,5", {"1": (5, {"A": 2, "B": 0.4})}),
        ("Job,Days,Summary\n1,2,No\n2,2,Yes", {"1": (2, {})}),
        (
            "Job,Lead shop,Men,Hours,Assist shop,Men,Hours,Assist shop,Men,Hours\n"
            "1,A,2,32,B,2,8,C,1,4",
            {"1": (2, {"A": 2, "B": 0.5, "C": 0.25})},
        ),
        (
            "Job,Shop,Men,Days,Assist shop,Assist men,Assist days\n"
            "1,A,3,10,B,2,1\n2,A,3,10,B,2,\n3,A,3,10,B,2,0\n4,A,1,10,B,2,6",
            {
                "1": (10, {"A": 3, "B": 0.2}),
                "2": (10, {"A": 3, "B": 2}),
                "3": (10, {"A": 3}),
                "4": (10, {"A": 1, "B": 1.2}),
            },
        ),
        ("Job,Shop,Men,Days,Shop,Men,Days\n1,A,2,4,B,1,1", {"1": (4, {"A": 2, "B": 0.25})}),
        (
            "Job,LWC,Men,Total man hours,AWC,AWC men,AWC days\n1,A,2,80,B,2,1",
            {"1": (4, {"A": 2, "B": 0.5})},
        ),
        (
            "Job,Shop,Men,Days,Assist shop,Assist men,Assist hours\n1,A,2,4,A,2,16",
            {"1": (5, {"A": 2})},
        ),
        (
            "Job,Shop,Men,Duration (hrs),AWC,AWC men,AWC duration (hrs)\n1,A,2,16,B,2,4",
            {"1": (2, {"A": 2, "B": 0.5})},
        ),
        (
            "Job,Shop,Men,Days,AWC,AWC men,AWC days\n1,,,10,B,2,1\n2,,,,B,2,3\n3,A,1,2,,,",
            {"1": (10, {"B": 0.2}), "2": (3, {"B": 2}), "3": (2, {"A": 1})},
        ),
        ("Job,Shop,Men,Total man-days\n1,A,2,12", {"1": (6, {"A": 2})}),
        ("Job,Shop,Men,Work,Unit\n1,A,2,6,man-days", {"1": (3, {"A": 2})}),
        ("Job,LWC,Men,Days,AWC,Men\n1,A,2,3,B,4", {"1": (3, {"A": 2, "B": 4})}),
        (
            "Job,Shop,Men,Man hours,Rigging hours,Staging hours\n1,A,2,32,8,",
            {"1": (2, {"A": 2, "RIGGING": 0.5})},
        ),
        (
            "Job,Shop,Men,Man hours,Mech hours,Elec hours\n1,MECH,2,40,32,8",
            {"1": (2, {"MECH": 2, "ELEC": 0.5})},
        ),
        ("Job,Shop,Men,Work\n1,A,0,24", {"1": (3, {"A": 1})}),
        (
            "Job,Task,Shop,Days\n1,Cut,A,2\n,,B,2\n2,Fit,do.,1",
            {"1": (2, {"A": 1, "B": 1}), "2": (1, {"B": 1})},
        ),
        ("Job,Shop,Days\n1,A;Gasket[4 ea],2", {"1": (2, {"A": 1})}),
        ("Job,Days,Start,Finish\n1,,2027-03-01,2027-03-12\n2,1,,", {"1": (12, {}), "2": (1, {})}),
        (
            "Boat,Job,Days\nX,1,1\n,2,2\nY,1,1\n,2,2",
            {"X-1": (1, {}), "X-2": (2, {}), "Y-1": (1, {}), "Y-2": (2, {})},
        ),
    ],
)
def test_crews_and_cells_left_to_be_understood(imported, text, jobs):
    assert {job.code: (job.duration, job.crews) for job in imported(text).jobs} == jobs


def test_an_assisting_shop_s_heading_outranks_the_mapping_s_unit(imported):
    case = imported(
        "Job,Shop,Men,Time,AWC,AWC days\n1,A,2,32,B,1",
        "columns: {job: Job, shop: Shop, workers: Men, duration: Time}\n"
        "assisting: [{shop: AWC, duration: AWC days}]\nunits: {duration: hours}",
    )
    assert (case.jobs[0].duration, case.jobs[0].crews) == (4, {"A": 2, "B": 0.25})


def test_a_trade_that_is_new_since_the_mapping_is_named(imported):
    with pytest.warns(UserWarning, match='is not booked: "Pipe hrs"'):
        imported(
            "Job,Mech hrs,Elec hrs,Pipe hrs,Days\n1,48,16,24,3",
            "columns: {job: Job, duration: Days}\nhours_by_shop: {MECH: Mech hrs, ELEC: Elec hrs}",
        )


def test_a_date_that_is_ages_away_is_refused_as_a_date(imported):
    with pytest.raises(InputError, match="is over 10,000 working days from day 1"):
        imported("Job,Days,Due\n1,2,31.12.2099")


def test_a_lead_crew_with_no_shop_is_in_the_reconciliation(cmavs, tmp_path):
    run = run_import(cmavs, tmp_path, "Job,Shop,Men,Assist shop,Assist men,Days\n1,,2,B,3,5\n")
    assert "1: 200 in the file, 120 booked, as work with no shop is not booked." in run.out
