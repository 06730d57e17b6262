"""An edited workbook keeps its formulas and its types, and no stale value passes in silence."""

import json
import zipfile
from datetime import datetime
from pathlib import Path

import pytest
import xlsxwriter
from openpyxl import load_workbook

from cmavs_gamspy import InputError, load_case, reschedule, solve
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.case_files import CaseFiles
from tests.support.formula_book import formula_book, recalculated_by_libreoffice
from tests.support.small_yard import edit_project

APPLYING = "--baseline w1/schedule.json --progress e.xml --day 1 --apply --out"
STALE = "may be out of date"
pytestmark = pytest.mark.filterwarnings("ignore:Data Validation")


def rows(path, title="jobs", values=False):
    return [list(row) for row in load_workbook(path, data_only=values)[title].values]


def part(path, name):
    with zipfile.ZipFile(path) as book:
        return book.read(name).decode()


@pytest.fixture
def apply(cmavs):
    def applied(book, *edits):
        assert cmavs("solve", book, "--out", "w1").status == 0
        edit_project("w1/schedule.xml", "e.xml", *edits)
        return cmavs("reschedule", book, *APPLYING.split(), "w2")

    return applied


def test_deleting_the_first_of_filled_down_formulas_keeps_the_others(apply):
    book = formula_book(Path("plan.xlsx"))
    assert apply(book, "delete A").status == 0
    assert [row[:5] for row in rows(book)[1:]] == [
        [None] * 5,
        ["B", 1, 3, "=C3*100", "=C3*8"],
        ["C", 1, 1, "=C4*100", "=C4*8"],
    ]
    assert rows(book, "My notes", values=True) == [[None, 4]]
    assert 'fullCalcOnLoad="1"' in part(book, "xl/workbook.xml")
    with zipfile.ZipFile(book) as archive:
        assert not any(b"calcChain" in archive.read(name) for name in archive.namelist())
    cell = load_workbook(book)["jobs"]["C3"]
    assert (cell.comment.text, cell.fill.fgColor.rgb) == ("ask the chief", "FFFFFF00")


def test_the_plan_uses_what_the_formulas_now_give(apply, cmavs):
    run = apply(book := formula_book(Path("plan.xlsx")), "days B 6")
    assert ("cost of B is 600, not 300." in run.out, STALE in run.err) == (True, False)
    assert rows(book)[2][2:4] == [6, "=C3*100"]
    # 200, 600 and 100 are over the budget of 700, so one job is deferred.
    plan = json.loads(Path("w2/schedule.json").read_text())
    assert (len(plan["starts"]), plan["cost"] <= 700) == (2, True)
    again = cmavs("reschedule", book, *APPLYING.split(), "w3")
    assert ("Wrote 1 edit" in again.out, rows(book)[2][3]) == (False, "=C3*100")


@pytest.mark.parametrize(("cost", "cell"), [(400, "=C2*100"), (50, 50)])
def test_an_edit_replaces_a_formula_only_if_that_gives_another_value(apply, cost, cell):
    run = apply(book := formula_book(Path("plan.xlsx")), "days A 4", f"cost A {cost}")
    assert [row[3] for row in rows(book)[1:]] == [cell, "=C3*100", "=C4*100"]
    assert ("plan.xlsx sheet jobs, cell D2" in run.out) == (cell == cost)
    assert load_case(book).job["A"].cost == cost


def test_a_table_that_the_workbook_lacks_is_added_as_a_sheet(apply):
    assert "rewritten" not in apply(book := formula_book(Path("plan.xlsx")), "link B A").out
    assert rows(book, "prerequisites")[1][:2] == ["B", "A"]
    assert rows(book, "My notes") == [[None, "=SUM(Work[duration])"]]


def test_a_new_row_joins_the_table_in_its_formats(apply):
    apply(book := formula_book(Path("plan.xlsx")), "add D C")
    sheet = load_workbook(book)["jobs"]
    assert (sheet.tables["Work"].ref, sheet["C5"].fill.fgColor.rgb) == ("A1:G5", "FFFFFF00")
    assert rows(book, "My notes", values=True) == [[None, 7]]


def test_formulas_that_wait_below_the_last_row_work_for_a_new_one(apply):
    def more(book, jobs):
        jobs.write_formula("G5", 'IF(C5="","",C5*2)', None, "")

    apply(book := formula_book(Path("plan.xlsx"), more=more), "add D B")
    assert (rows(book)[4][6], load_case(book).job["D"].value) == ('=IF(C5="","",C5*2)', 6)


def test_an_edit_that_would_break_a_formula_of_the_case_is_refused(apply):
    def more(book, jobs):
        jobs.write_formula("G3", 'VLOOKUP("A",A2:C2,3,FALSE)', None, 2)

    before = (book := formula_book(Path("plan.xlsx"), more=more)).read_bytes()
    run = apply(book, "delete A")
    assert (run.status, "#N/A" in run.err, book.read_bytes()) == (2, True, before)


@pytest.mark.parametrize("odd", ["A1+1", "[1]Other!A1", "#REF!A1", "OURS(1)", "SUM(jobs:shops!B2)"])
def test_an_odd_formula_elsewhere_does_not_stop_the_others(apply, cmavs, odd):
    def more(book, jobs):
        book.add_worksheet("odd").write_formula("A1", odd, None, 0)
        jobs.write_formula("F3", "F2+C3", book.add_format({"num_format": "d mmm"}), 46455 + 3)

    run = apply(book := formula_book(Path("plan.xlsx"), more=more), "days B 4")
    assert ("due of B is 2027-03-13, not 2027-03-12" in run.out, STALE in run.err) == (True, False)
    assert rows(book, values=True)[2][2:6] == [4, 400, 32, datetime(2027, 3, 13)]
    assert STALE in cmavs("validate", formula_book(Path("b.xlsx"), "C{}*5", more)).err


def test_a_table_that_libreoffice_saved_or_that_ends_in_empty_rows_is_worked_out(apply, tmp_path):
    def more(book, jobs):
        book.get_worksheet_by_name("My notes").add_table("D1:E9")

    (book,) = recalculated_by_libreoffice(
        tmp_path / "lo", formula_book(tmp_path / "a.xlsx", more=more)
    )
    assert STALE not in apply(book, "days B 4", "delete C").err
    assert rows(book, "My notes", values=True)[0][1] == 6
    assert rows(book, values=True)[2][3] == 400


@pytest.mark.parametrize(("change", "days"), [("days B 4", 7), ("delete A", 4), ("add D C", 6)])
def test_a_row_of_totals_is_no_obstacle(apply, change, days):
    def more(book, jobs):
        jobs.write("A5", "Total")
        jobs.write_formula("C5", "SUM(C2:C4)", None, 6)

    run = apply(book := formula_book(Path("plan.xlsx"), more=more), change)
    assert (run.status, rows(book, values=True)[4][2]) == (0, days), run.err


def test_a_new_holiday_leaves_the_formulas_of_dates_as_they_are(apply):
    def more(book, jobs):
        dated, settings = (
            book.add_format({"num_format": "d mmm"}),
            book.get_worksheet_by_name("case"),
        )
        settings.write("A4", "holidays")
        settings.write_formula("B4", "DATE(2027,3,8)", dated, 46454)
        jobs.write_formula("F3", "DATE(2027,3,10)", dated, 46456)

    book = formula_book(Path("plan.xlsx"), more=more)
    assert "had a formula" not in apply(book, "holiday 2027-03-07").out
    assert rows(book, "case")[3] == ["holidays", "=DATE(2027,3,8)", datetime(2027, 3, 7)]
    assert rows(book)[2][5] == "=DATE(2027,3,10)"


def test_a_new_code_is_a_number_among_numbers_that_end_in_a_total(tmp_path):
    def more(book, jobs):
        jobs.write_column("A2", [1, 2, 3, "Total"])
        jobs.write_formula("C5", "SUM($C$2:C4)", None, 6)

    book = formula_book(tmp_path / "a.xlsx", more=more)
    CaseFiles(book).edit("jobs", {6: {"job": "4"}, 2: {}})
    assert rows(book)[5][0] == 4


def test_a_formula_that_gives_a_jobs_code_follows_its_new_one(tmp_path):
    def more(book, jobs):
        book.get_worksheet_by_name("job_shops").write_formula("A2", "jobs!A2", None, "A")

    CaseFiles(book := formula_book(tmp_path / "a.xlsx", more=more)).edit("jobs", {2: {"job": "Z"}})
    assert (rows(book, "job_shops")[1][0], load_case(book).job["Z"].crews) == ("=jobs!A2", {"M": 1})


def test_a_formula_that_cannot_be_worked_out_is_told_at_every_run(apply, cmavs):
    book = formula_book(Path("plan.xlsx"), cost="OURRATE(C{})")
    assert STALE not in cmavs("validate", book).err
    told = f"plan.xlsx sheet jobs: the formulas in D2, D3 and D4 {STALE}"
    assert apply(book, "days B 6").err.count(told) == 1
    assert told in cmavs("solve", book, "--out", "w3").err
    assert rows(book, values=True)[2][2:4] == [6, 300]
    session = Workbench(Path()).session("plan.xlsx")
    session.solve("value", 5)
    session._thread.join()
    assert told in session.remarks[0]
    assert told in Workbench(Path()).session("plan.xlsx").runs.plan().result.notes[0]


@pytest.mark.parametrize(("cell", "is_told"), [("G3", True), ("E3", False)])
def test_a_value_that_another_program_left_stale_is_told_if_it_is_read(cmavs, cell, is_told):
    def more(book, jobs):
        jobs.write_formula(cell, "C3*5", None, 2)

    told = cmavs("validate", formula_book(Path("plan.xlsx"), more=more)).err
    assert (f"the formula in {cell} {STALE}" in told) == is_told


@pytest.mark.parametrize("mapped", [[], ["--column", "duration=Days"]])
def test_a_stale_value_in_a_list_is_told(cmavs, mapped):
    with xlsxwriter.Workbook("list.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Mine", "Job", "Shop", "Men", "Days"])
        sheet.write_row(1, 1, ["A", "M", 1])
        sheet.write_formula("A2", "1+1", None, 9)
        sheet.write_formula("E2", "2*3", None, 4)
    assert f"the formula in E2 {STALE}" in cmavs("import", "list.xlsx", *mapped, "--out", "p").err


def typed_book(path, **options):
    def more(book, jobs):
        jobs.write("C4", 8, book.add_format({"num_format": '0 "h"'}))
        jobs.write_formula("D4", "C4*100", None, 800)
        jobs.write_formula("E4", "C4*8", None, 64)
        book.get_worksheet_by_name("My notes").write_formula("B1", "SUM(jobs!C:C)", None, 13)
        jobs.write("G4", "2", book.add_format({"num_format": "@"}))
        jobs.write("A4", 45)
        book.get_worksheet_by_name("job_shops").write("A4", 45)

    formula_book(path, more=more, **options)
    edits = {
        2: {"due": "5", "value": "2.5"},
        3: {"due": "2027-03-05", "job": "007", "description": "=1+1 <b>"},
        4: {"duration": "16 h", "value": "3", "job": "46"},
    }
    for line, cells in edits.items():
        for column, text in cells.items():
            CaseFiles(path).edit("jobs", {line: {column: text}})
    return path


@pytest.mark.parametrize("date_1904", [False, True])
def test_what_is_typed_in_the_workbench_gets_its_own_type(tmp_path, date_1904):
    book = typed_book(tmp_path / "plan.xlsx", date_1904=date_1904)
    assert [[row[n] for n in (0, 2, 5, 6, 7)] for row in rows(book)[1:]] == [
        ["A", 2, 5, 2.5, None],
        ["007", 3, datetime(2027, 3, 5), None, "=1+1 <b>"],
        [46, 16, None, "3", None],
    ]
    assert load_workbook(book)["jobs"]["H3"].data_type == "s"
    jobs = load_case(book).jobs
    assert [(job.due, job.duration) for job in jobs] == [(5, 2), (5, 3), (None, 2)]


@pytest.mark.parametrize(
    ("column", "text", "stored"),
    [
        ("due", "3/15/2027", datetime(2027, 3, 15)),
        ("due", "15-Mar-27", datetime(2027, 3, 15)),
        ("due", "3/4/2027", "3/4/2027"),
        ("value", "$1,200.50", 1200.5),
        ("own_7", "12000", 12000),
        ("own_7", "0045", "0045"),
        ("own_7", "1E3", "1E3"),
        ("own_7", "1-2", "1-2"),
    ],
)
def test_what_is_pasted_is_stored_as_what_it_plainly_is(tmp_path, column, text, stored):
    book = formula_book(tmp_path / "a.xlsx", more=lambda _, jobs: jobs.write("H1", "Mine"))
    CaseFiles(book).edit("jobs", {3: {column: text}})
    assert rows(book)[2][{"due": 5, "value": 6, "own_7": 7}[column]] == stored


@pytest.mark.parametrize("holidays", ["$J$9", "DATE(2027,3,8)", "J9:J10", "J9:J11", "{46454,1}"])
@pytest.mark.parametrize("function", ["WORKDAY(46449,C2,{})", "WORKDAY.INTL(46449,(C2),1,{})"])
def test_working_days_skip_a_holiday_however_it_is_given(tmp_path, function, holidays):
    """Wednesday 3 March and 2 working days is Friday the 5th. With 3, it is Tuesday the 9th."""

    def more(book, _):
        notes = book.get_worksheet_by_name("My notes")
        notes.write_column("J9", [46454, None, 46500], book.add_format({"num_format": "d mmm"}))
        notes.write_formula("C1", function.format(holidays).replace("C2", "jobs!C2"), None, 46451)

    CaseFiles(book := formula_book(tmp_path / "a.xlsx", more=more)).edit(
        "jobs", {2: {"duration": "3"}}
    )
    assert rows(book, "My notes", values=True)[0][2] == 46455


def test_a_due_date_that_is_a_formula_follows_the_history(cmavs, yard):
    entry = load_case("plan").job["C"].code
    with xlsxwriter.Workbook("history.xlsx") as book:
        sheet, dated = book.add_worksheet("boat"), book.add_format({"num_format": "d mmm yy"})
        sheet.write_row(0, 0, ["requirement", "last_done", "due"])
        sheet.write_row(1, 0, [entry, 46000], dated)
        sheet.write_formula("C2", "B2+30", dated, 46030)
    run = cmavs("db", "learn", "db", "w2", "--history", "history.xlsx")
    assert (run.status, "C2 holds a formula, so it is not cleared" in run.err) == (0, True)
    assert rows("history.xlsx", "boat", True)[1][1:] == [
        datetime(2027, 3, 1),
        datetime(2027, 3, 31),
    ]


def array_formula(book, jobs):
    jobs.write_array_formula("G2:G4", "{=C2:C4}", None, 2)


@pytest.mark.parametrize(
    ("more", "edits", "words"),
    [
        (lambda *_: None, {3: {"cost": "5"}}, "D3 holds a formula"),
        (array_formula, {3: {"value": "5"}}, "G2:G4 is filled by one formula"),
        (lambda _, jobs: jobs.write_formula("G4", "$C$2", None, 2), {2: {}}, "uses C2"),
        (lambda book, _: book.define_name("rate", "=jobs!$B$3"), {3: {}}, "uses B3"),
        (array_formula, {2: {}}, "G2:G4 is filled by one formula"),
        (lambda _, jobs: jobs.merge_range("I2:I3", "both"), {2: {}}, "I2:I3 is one merged cell"),
    ],
)
def test_the_workbench_refuses_an_edit_that_would_lose_something(tmp_path, more, edits, words):
    before = (book := formula_book(tmp_path / "plan.xlsx", more=more)).read_bytes()
    with pytest.raises(InputError, match=words):
        CaseFiles(book).edit("jobs", edits)
    assert book.read_bytes() == before


def test_a_wide_workbook_with_formulas_is_not_rewritten(apply):
    with xlsxwriter.Workbook(book := Path("plan.xlsx")) as made:
        for title, lines in {
            "case": [["days", 9]],
            "shops": [["shop", "workforce"], ["M", 3]],
            "jobs": [
                ["job", "priority", "duration", "Primary Shop", "Workers"],
                ["A", 1, 2, "M", 1],
                ["B", 1, 2, "M", 1],
            ],
        }.items():
            sheet = made.add_worksheet(title)
            for number, line in enumerate(lines):
                sheet.write_row(number, 0, line)
        made.add_worksheet("mine").write_formula("A1", "1+1", None, 2)
    before, run = book.read_bytes(), apply(book, "add D B")
    assert (run.status, "without losing its formulas" in run.err, book.read_bytes()) == (
        2,
        True,
        before,
    )


def test_libreoffice_opens_each_edit_and_works_out_the_values_that_we_stored(tmp_path):
    books = [typed_book(tmp_path / "typed.xlsx")]
    for number, edits in enumerate([["delete A", "days C 4"], ["add D B", "link C A", "cost A 7"]]):
        books.append(book := formula_book(tmp_path / f"{number}.xlsx"))
        solve(book, out=(out := tmp_path / "out"))
        edit_project(out / "schedule.xml", edited := tmp_path / "e.xml", *edits)
        reschedule(book, out / "schedule.json", 1, progress=edited, apply=True)
    # This one shows that LibreOffice does not merely keep the stored values.
    stale = formula_book(tmp_path / "stale.xlsx", cost="C{}*5")
    *opened, renewed = recalculated_by_libreoffice(tmp_path / "opened", *books, stale)
    assert rows(renewed, values=True)[1][3] == 10
    for ours, theirs in zip(books, opened, strict=True):
        titles = load_workbook(ours).sheetnames
        assert load_workbook(theirs).sheetnames == titles
        for title in titles:
            assert rows(theirs, title, values=True) == rows(ours, title, values=True)
        assert rows(theirs) == rows(ours)
        assert load_case(theirs) == load_case(ours)
