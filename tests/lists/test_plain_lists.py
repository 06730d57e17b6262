"""A planner's own list of jobs, in each form and layout, becomes a case that holds them all."""

import re
from datetime import date, timedelta
from pathlib import Path
from random import Random

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from cmavs_gamspy import InputError, Link, import_plan, load_case, solve
from tests.support.building import MONDAY, write
from tests.support.lists import run_import, shapes
from tests.support.solving import any_schedule
from tests.support.workbooks import ods, xls, xlsx
from tests.tables.test_forms import FORMS

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
PLAIN = (
    "Job,Description,Shop,Men,Days,Predecessor\n1,Remove pump,38A,2,3,\n2,Refit pump,38A,2,2,1\n"
)


def test_a_plain_sheet_reaches_a_schedule_by_the_commands_that_are_named(cmavs, tmp_path):
    write(tmp_path, list_csv=PLAIN)
    command = cmavs("solve", "list.csv", "--out", "result").err.split(": cmavs ")[1]
    told = cmavs(*command.split()).out
    for choice in (
        "Men as workers",
        "priority 3 to 2 jobs",
        "enough workers: 38A 2.",
        "30 working days",
    ):
        assert choice in told
    assert cmavs(*told.split("Next: cmavs ")[1].split()).status == 0
    assert "2,4,5," in Path("result/schedule.csv").read_text("utf-8")


@pytest.mark.parametrize("form", FORMS)
def test_each_saved_form(imported, form):
    rows = [
        ["job", "description", "shop", "duration", "value", "due"],
        ["0045", 'Größe, 6"', "1E3", 4, 2.5, date(2027, 3, 14)],
    ]
    (job,) = imported(FORMS[form](rows), start_date="2027-03-10").jobs
    assert (job.code, job.description, job.crews, job.duration, job.value, job.due) == (
        "0045",
        'Größe, 6"',
        {"1E3": 1},
        4,
        2.5,
        5,
    )


@pytest.mark.parametrize("saved", [xlsx, xls, ods])
def test_each_kind_of_workbook(imported, saved, cmavs):
    rows = [
        ["Refit"],
        ["ID", "Task", "Trade", "Crew", "Duration", "Deadline"],
        [1, "Short", "S", 2, timedelta(hours=3, minutes=30), date(2027, 1, 8)],
        [2, "Long", "S", 1, timedelta(hours=26), None],
    ]
    made = imported(saved(("Notes", [["Read me"]]), ("Work", rows)), start_date=MONDAY)
    assert (shapes(made), made.job["1"].due) == (
        {"1": (1, {"S": 0.875}, 3), "2": (4, {"S": 1}, 3)},
        5,
    )
    assert "cmavs import list.csv" in cmavs("validate", "list.csv").err
    two = saved(("Old", rows), ("New", rows[:3]))
    assert list(imported(two, "sheet: new").job) == ["1"]
    with pytest.raises(InputError, match=r'no sheet "Newer". Name "Old" or "New"'):
        imported(two, "sheet: Newer")
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        imported(two[:600])


def test_hidden_and_struck_rows_are_told_and_can_be_skipped(cmavs, tmp_path):
    def change(sheet):
        sheet["A3"].font = Font(strike=True)
        sheet.row_dimensions[4].hidden = True

    write(
        tmp_path,
        list_xlsx=xlsx(("S", [["Job", "Days"], ["A", 1], ["B", 1], ["C", 1]]), change=change),
    )
    told = cmavs("import", "list.xlsx", "--out", "case").err
    assert ("row 3 is struck out" in told, "row 4 is hidden" in told) == (True, True)
    write(tmp_path, map_yaml="skip: [struck, hidden]")
    told = cmavs("import", "list.xlsx", "--out", "case", "--mapping", "map.yaml").err
    assert ("skips 2 rows" in told, list(load_case("case").job)) == (True, ["A"])


def test_a_job_is_mandatory_if_any_of_its_rows_says_so(imported):
    made = imported(
        "Job,Shop,Days,Mandatory\nA,S,1,yes\nA,T,1,no\nB,S,1,no\nB,T,1,yes\nC,S,1,no\nC,T,1,no\n"
    )
    assert {job.code: job.mandatory for job in made.jobs} == {"A": True, "B": True, "C": False}


def test_a_list_as_project_exports_it(imported):
    made = imported(
        "ID,Task Name,Duration,Predecessors,Resource Names,Value\n"
        ",HULL,,,,\n"
        '1,Blast,1 wk,,"Painter[200%],Rigger",lots\n'
        '2,Paint,2 days?,"1FS+2 days",Painter[50%],some\n'
        '3,Total overhaul,0 days,"1SS,2",,\n'
        "Total,,7,,,\n",
        workdays="mon,tue,wed,thu,fri",
    )
    assert shapes(made) == {
        "1": (5, {"Painter": 2, "Rigger": 1}, 3),
        "2": (2, {"Painter": 0.5}, 3),
    }
    assert made.links == (Link(job="2", predecessor="1", min_lag=2),)


def test_a_list_of_past_dates_starts_on_its_first(imported):
    made = imported("Task,Days,Earliest,Latest\nA,1,2019-05-03,\nB,1,2019-05-01,2019-05-02\n")
    assert (made.calendar.start_date, made.job["1"].earliest, made.job["2"].latest) == (
        date(2019, 5, 1),
        3,
        2,
    )


@pytest.mark.parametrize("seed", range(12))
def test_under_the_defaults_every_job_fits(imported, seed):
    random, rows = (
        Random(seed),
        ["Job,Shop,Men,Days,After,Active conditions,Inactive conditions,Earliest"],
    )
    for n in range(random.choice((5, 40, 150))):
        before = random.randrange(n) if n and random.random() < 0.5 else ""
        needs = random.choice((",", ",", "Stage,", ",Stage")) if seed % 2 else ","
        days = random.choice((0.25, 1, 3, 12))
        crew, earliest = f"S{random.randrange(3)},{random.randint(1, 5)}", random.choice((1, 1, 25))
        rows.append(f"{n},{crew},{days},{before},{needs},{earliest}")
    made = imported("\n".join(rows))
    assert any_schedule(made).starts.keys() == made.job.keys()


def test_a_given_length_is_kept_and_what_cannot_fit_in_it_is_told(cmavs, tmp_path):
    write(tmp_path, list_csv=f"{PLAIN}3,Wash,38A,2,4,\n")
    told = cmavs("import", "list.csv", "--out", "case", "--days", 4).out
    assert re.search(r"- 2 \w.*: it follows 1 ", told)
    assert solve("case").schedule.starts.keys() == {"1", "3"}


@pytest.mark.parametrize(
    ("shops", "crews"),
    [
        ("Mech,Elec", {"Mech": 1.5, "Elec": 1.5}),
        ("Mech[200%],Elec", {"Mech": 2, "Elec": 1}),
        ("3 x Mech", {"Mech": 3}),
        ("Hull, outside", {"Hull, outside": 3}),
    ],
)
def test_several_shops_in_one_cell(cmavs, tmp_path, shops, crews):
    run_import(cmavs, tmp_path, f'ID,Duration,Work,Resource Names\n1,2 days,48 hrs,"{shops}"\n')
    assert load_case("case").job["1"].crews == crews


@pytest.mark.parametrize(
    ("columns", "rows", "status", "told"),
    [
        ("Priority", "A,M,1,2,1 - Low", 2, '"1 - Low" runs the other way'),
        ("Note", "A,M,2,3:30,\nB,M,1,8,", 0, '"8" is read as days, though other cells'),
        ("Due", "A,M,1,2,5\nA,E,1,2,9", 0, 'differs among the rows of "A". Day 9 is used'),
        ("Hours", "A,M,1,1,80", 0, "80 is more than its workers can do"),
        ("Cost", "A,M,1,2,5k", 0, '"Cost" is not read, as its cells are not in the form of cost'),
        ("Note", "A,M,1,2,\nB,M,1,3,\nSumme,,2,5,", 0, "line 4: is read as a row of totals"),
    ],
)
def test_what_could_be_misread_is_told(cmavs, tmp_path, columns, rows, status, told):
    run = run_import(cmavs, tmp_path, f"Job,Shop,Men,Duration,{columns}\n{rows}\n")
    assert (run.status, told in run.err) == (status, True)


def test_merged_cells_count_once_and_a_format_gives_a_unit(cmavs, tmp_path):
    book = Workbook()
    sheet = book.active
    for row in (
        ["Job", "Shop", "Men", "Duration", "Cost"],
        ["A", "M", 2, 16, 100],
        ["A", "M", 1, 1],
    ):
        sheet.append(row)
    sheet["D2"].number_format = '0 "h"'
    sheet.merge_cells("E2:E3")
    book.save(tmp_path / "list.xlsx")
    job = import_plan(tmp_path / "list.xlsx").case.job["A"]
    assert (job.duration, job.cost) == (3, 100)
    sheet.merge_cells("D2:D3")
    book.save(tmp_path / "list.xlsx")
    with pytest.raises(InputError, match="line 3, column duration: is merged with the cell above"):
        import_plan(tmp_path / "list.xlsx")
