"""What typing, pasting and deleting in the Edit page's tables do, below the page."""

import shutil
from datetime import date
from pathlib import Path

import pytest

from cmavs_gamspy import InputError, load_case
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.case_remarks import remarks_on
from cmavs_gamspy.web.state.clipboard import block_of
from cmavs_gamspy.web.state.grid_view import GridColumn, GridRow, GridView
from cmavs_gamspy.web.state.settings_form import (
    SeenSettings,
    SettingsForm,
    save_setting,
    save_workday,
)
from cmavs_gamspy.web.state.table_sheet import TableSheet
from cmavs_gamspy.web.state.typed_dates import DateOrderNeeded
from tests.support.sessions import all_files

FAULTS = Path(__file__).parent / "faults"


@pytest.fixture
def session(tmp_path):
    shutil.copytree(FAULTS / "eight-jobs", tmp_path / "boat")
    return Workbench(tmp_path).session("boat")


def sheet_of(session, table="jobs"):
    (sheet := TableSheet(session, table)).read()
    return sheet


def rows_of(sheet):
    return {sheet.code_of(row.id): row for row in sheet.read()[1]}


@pytest.mark.parametrize(
    ("text", "block"),
    [
        (
            (FAULTS / "clipboard-quotes.txt").read_text(),
            [
                ['"A" frame hoist', "1"],
                ['"B side pump', "2"],
                ['Valve 6" gate', "3"],
                ["Hatch", "4"],
            ],
        ),
        ('"B side\t2\r\nValve 6"\t3\r\n', [['"B side', "2"], ['Valve 6"', "3"]]),
        ('"two\nlines, 6"""\t1\r\n"A"\t\r\n', [['two\nlines, 6"', "1"], ['"A"', ""]]),
        ('"a\tb\nc\td\te"\t1\nf\t2', [["a\tb\nc\td\te", "1"], ["f", "2"]]),
        ("a\r\n\r\nb\r\n", [["a"], [""], ["b"]]),
    ],
)
def test_the_clipboard_is_read_as_excel_wrote_it(text, block):
    assert block_of(text) == block


def test_a_paste_is_repeated_over_a_range_or_refused_whole():
    view = GridView([GridColumn("job", "Job", editable=False), GridColumn("days", "Days")])
    view.show(GridRow(code, {"job": code}) for code in "AB")
    assert view.pasted("4\n", "AB", ["days"], (2, 1)) == {"A": {"days": "4"}, "B": {"days": "4"}}
    assert view.pasted("A\t4", "AB", ["job", "days"]) == {"A": {"days": "4"}}
    for text, told in (("B\t4", "change Job"), ("A\t4\t5", "3 columns"), ("A\nB\nC", "3 rows")):
        with pytest.raises(InputError, match=told):
            view.pasted(text, "AB", ["job", "days"])


def test_jobs_are_shown_readably_and_days_sort_by_date(session):
    (session.path / "events.csv").write_text("event,day\nSAIL,2027-01-15\n")
    (session.path / "prerequisites.csv").write_text("job,predecessor,type\nj3,J1,\nJ3,J2,SS\n")
    sheet = sheet_of(session)
    days = {"J1": "2027-02-01", "J2": "SAIL", "J3": "2", "J4": ""}
    sheet.type({sheet.row_of(code): {"latest": day} for code, day in days.items()})
    columns, rows = sheet.read()
    assert [column.heading for column in columns[3:5]] == ["Duration", "Latest start"]
    shown = ["Mon 1 Feb 2027", "Fri 15 Jan (SAIL)", "Tue 5 Jan (day 2)", ""]
    assert [row.text("latest") for row in rows[:4]] == shown
    assert (rows[2].text("shops"), rows[2].text("predecessors")) == ("M", "J1, J2 SS")
    view = GridView(columns)
    view.show(rows[:4])
    view.sort([("latest", False)])
    assert [*map(sheet.code_of, view.order)] == ["J3", "J2", "J1", "J4"]


def test_the_order_of_dates_is_asked_once_and_undone_with_its_edit(session):
    sheet, before = sheet_of(session), all_files(session.path)
    typed = {sheet.row_of("J1"): {"due": "1/6/2027"}}
    with pytest.raises(DateOrderNeeded) as question:
        sheet.type(typed)
    assert question.value.readings == {"mdy": date(2027, 1, 6), "dmy": date(2027, 6, 1)}
    assert all_files(session.path) == before
    sheet.type(typed, "dmy")
    restarted = Workbench(session.path.parent).session("boat")
    for text, stored in (("2/1", "2027-01-02"), ("28 Dec", "2026-12-28"), ("1/13/27", "1/13/27")):
        (again := sheet_of(restarted)).type({again.row_of("J2"): {"due": text}})
        assert rows_of(again)["J2"].cells["due"] == stored
        restarted.undo()
    restarted.undo()
    assert all_files(session.path) == before


def test_a_block_that_shows_its_order_asks_nothing(session):
    sheet = sheet_of(session)
    sheet.type({sheet.row_of("J1"): {"due": "1/6/2027"}, sheet.row_of("J2"): {"due": "1/20/2027"}})
    assert [job.due for job in load_case(session.path).jobs[:2]] == [3, 17]


def test_an_answer_does_not_spoil_the_dates_in_the_files(session):
    (session.path / "events.csv").write_text("event,day\nSAIL,20/1/2027\nDOCK,7/1/2027\n")
    (sheet := sheet_of(session)).type({sheet.row_of("J1"): {"due": "1/6/2027"}}, "mdy")
    made = load_case(session.path)
    assert (made.job["J1"].due, made.event["DOCK"].day) == (3, 4)


def test_a_row_that_is_cleared_can_be_typed_in_again(session):
    crews = sheet_of(session, "job_shops")
    row = crews.row_of("J2")
    crews.type({row: {"job": "", "shop": "", "workers": ""}})
    assert row in [each.id for each in crews.read()[1]]
    crews.type({row: {"job": "J2", "shop": "M", "workers": "3"}})
    assert (crews.row_of("J2"), load_case(session.path).job["J2"].crews) == (row, {"M": 3})


def test_undoing_a_paste_over_other_jobs_puts_the_rows_back_and_moves_no_tick(session):
    sheet = TableSheet(session, "jobs")
    columns, rows = sheet.read()
    (view := GridView(columns)).show(rows)
    sheet.type(view.pasted("J2\tA\nJ3\tB\nJ9\tC", view.order, ["job", "description"]))
    view.show(sheet.read()[1])
    view.tick(view.order[:1])
    session.undo()
    view.show(sheet.read()[1])
    assert ([*map(sheet.code_of, view.order[:4])], view.ticked) == (["J1", "J2", "J3", "J4"], [])


def test_a_deletion_is_not_made_in_files_that_have_changed_since_it_was_shown(session):
    sheet = sheet_of(session)
    deletion = sheet.deletion([sheet.row_of("J1")])
    (session.path / "prerequisites.csv").write_text("job,predecessor\nJ2,J1\n")
    with pytest.raises(InputError, match="Nothing was deleted"):
        sheet.delete(deletion)
    assert "Also deleted: 1 link (J2 after J1)." in sheet.deletion(deletion.rows).lines


def test_errors_name_their_rows_and_no_line_or_key(session):
    (session.path / "prerequisites.csv").write_text("job,predecessor\nJ2,J1\nJ1,J2\n")
    sheet_of(session, "shops").type({"new-1": {"shop": "m", "workforce": "1"}})
    save_setting(session, "days", "")
    remarks = remarks_on(session.files(), 9)
    places = ["Settings", "Predecessors, J1 after J2", "Shops, m, Shop"]
    assert [remark.place for remark in remarks] == places
    assert [x.message for x in remarks if "line" in x.message or "`" in x.message] == []


def test_a_crew_in_the_wide_layout_keeps_its_row_and_shows_its_own_error(session):
    (session.path / "job_shops.csv").unlink()
    (session.path / "shops.csv").write_text("shop,workforce\nM,9\nE,9\n")
    header = "Job,Priority,Duration,Primary Shop,Workforce,Secondary Shop,Workforce"
    (session.path / "jobs.csv").write_text(f"{header}\nJ1,1,2,M,1,,\nJ2,1,2,M,2,,\n")
    crews = sheet_of(session, "job_shops")
    for cells in ({"job": "J1"}, {"shop": "E"}, {"workers": "two"}):
        crews.type({"new-1": cells})
    assert [(row.id, [*row.faults]) for row in crews.read()[1] if row.faults] == [
        ("new-1", ["workers"])
    ]
    crews.type({"new-1": {"workers": "3"}})
    assert (session.path / "jobs.csv").read_text().splitlines()[1] == "J1,1,2,M,1,E,3"


@pytest.mark.parametrize("name", ["boat", "short-settings.xlsx"])
def test_each_setting_is_saved_by_itself(session, name):
    shutil.copy(FAULTS / "short-settings.xlsx", session.path.parent)
    session = Workbench(session.path.parent).session(name)
    save_setting(session, "start_date", "1/4/2027", "mdy")
    save_setting(session, "holidays", "Jan 5, 2027; 1/6")
    save_setting(session, "end_date", "15 Jan")
    save_setting(session, "budget", "lots")
    assert [*SettingsForm(session.files()).errors] == ["budget"]
    save_setting(session, "budget", "")
    for day in ("sat", "sun"):
        save_workday(session, day, False)
    form = SettingsForm(session.files())
    assert form.span == "8 working days, from Mon 4 Jan 2027 to Fri 15 Jan 2027."
    save_setting(session, "holidays", f"{form.texts['holidays']}, 7 Jan")
    assert load_case(session.path).days == 7


def test_a_setting_that_changed_while_it_was_typed_is_not_overwritten(session):
    seen = SeenSettings(session)
    seen.texts |= SettingsForm(session.files()).texts
    # The departure takes the place of the length, and neither is a change from elsewhere.
    for key, text in (("end_date", "2027-01-29"), ("days", "25"), ("days", "26")):
        seen.save(key, text)
    with (session.path / "case.yaml").open("a") as file:
        file.write("holidays: [2027-01-18]\n")
    with pytest.raises(InputError, match=r"another program.*You typed: 2027-01-20"):
        seen.save("holidays", "2027-01-20")
    seen.save("name", "Mine")
    case = load_case(session.path)
    assert (case.name, case.days, case.calendar.holidays) == ("Mine", 26, {date(2027, 1, 18)})


@pytest.mark.parametrize(
    ("codes", "told"),
    [
        ({"J1": ""}, "J1.* is used elsewhere"),
        ({"J1": "j2"}, "J1 cannot become j2"),
        ({"J1": "J2", "J2": "J1"}, "J1 cannot become J2"),
        ({"J8": "J9", "J7": "J8"}, "J7 cannot become J8"),
        ({"J1": "X", "J2": "X"}, "J1 cannot become X"),
    ],
)
def test_no_change_of_codes_parts_a_job_from_its_crews(session, codes, told):
    sheet, before = sheet_of(session), all_files(session.path)
    with pytest.raises(InputError, match=told):
        sheet.type({sheet.row_of(old): {"job": new} for old, new in codes.items()})
    assert all_files(session.path) == before
