"""Lists whose rows, codes or dates are not what they seem."""

from datetime import date, timedelta

import pytest
from openpyxl.styles import Alignment

from cmavs_gamspy import InputError
from tests.support.building import MONDAY, write
from tests.support.lists import links, shapes
from tests.support.workbooks import xlsx

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
HEAD = "ID,Name,Duration,Shop,Predecessors"


@pytest.mark.parametrize(
    ("rows", "linked"),
    [
        ("1,A,2,S,\n2,M,0,,1FS+1\n3,N,0,,2\n4,B,1,S,3SS+2", {("1", "4", "FS", "3")}),
        ("1,A,2,S,\n2,M,0,,1SS\n3,B,1,S,2FF", {("1", "3", "SF", "0")}),
        ("1,A,2,S,\n2,Cure,3 edays,,1\n3,B,1,S,2", {("1", "3", "FS", "3ed")}),
        (
            ",X,,,\n,HULL,,,\n1,A,1,S,\n2,B,1,S,1\n,Y,,,\n,HULL,,,\n1,A,1,S,\n2,B,1,S,A",
            {("X-HULL-1", "X-HULL-2", "FS", "0"), ("Y-HULL-1", "Y-HULL-2", "FS", "0")},
        ),
        (
            "A,Fore,,,\n1,Cut,1,S,\n2,Fit,1,S,1\nB,Aft,,,A\n1,Drop,1,S,",
            {("Fore-1", "Fore-2", "FS", "0"), ("Fore-2", "Aft-1", "FS", "0")},
        ),
        (
            "p,Cut,1,S,\nq,Fit,1,S,p\np,Drop,1,S,\nq,Lift,1,S,p",
            {("p.1", "q.1", "FS", "0"), ("p.2", "q.2", "FS", "0")},
        ),
        (
            "1,HULL,,,\n1.1,A,1,S,\n,Owner to supply paint,,,\n1.2,B,4,S,\n2,Undock,1,S,1",
            {("1.1", "2", "FS", "0"), ("1.2", "2", "FS", "0")},
        ),
        ("1,A,1,S,\n2,B,1,S,\n3,C,1,S,1 & 2", {("1", "3", "FS", "0"), ("2", "3", "FS", "0")}),
        ("1,A,5,S,\n2,B,1,S,1SS+50%", {("1", "2", "SS", "3")}),
        ("1,Drain,5,S,\n2,Fill,1,S,Drain", {("1", "2", "FS", "0")}),
        (
            "1,Dock,1,S,\n2,Hull,9,,1\n2.1,A,2,S,\n2.2,B,3,S,\n3,Undock,1,S,2",
            {
                (a, b, "FS", "0")
                for a, b in (("1", "2.1"), ("1", "2.2"), ("2.1", "3"), ("2.2", "3"))
            },
        ),
        (
            ",Fore,,,\n1,A,1,S,\n2,B,1,S,1\n,Aft,,,\n1,C,1,S,\n2,D,1,S,1",
            {("Fore-1", "Fore-2", "FS", "0"), ("Aft-1", "Aft-2", "FS", "0")},
        ),
    ],
)
def test_links_reach_the_jobs_that_they_mean(imported, rows, linked):
    assert links(imported(f"{HEAD}\n{rows}\n")) == linked


@pytest.mark.parametrize(
    ("rows", "told"),
    [
        ("1,A,1,S,\n2,B,1,S,1FS~2", '"1FS~2" is not a link that cmavs can read'),
        (",X,,,\n1,A,1,S,\n,Y,,,\n1,B,1,S,\n,Z,,,\n2,C,1,S,1", '"1" could be X-1 or Y-1'),
        ("1,A,3 man-days,S,", "is an amount of labour"),
        ("1,A,4h,S,\n2,B,30 min,S,\n3,C,6,S,", '"6" has no unit, while other rows are in hours'),
    ],
)
def test_what_is_in_doubt_is_asked(imported, rows, told):
    with pytest.raises(InputError, match=told):
        imported(f"{HEAD}\n{rows}\n")


def test_a_milestone_s_dates_bind_the_work_on_either_side(imported):
    rows = "1,Arrive,0,,,3,\n2,Open,2,S,1FS+4,,\n3,Sail,0,,2FS+1,,20\n"
    (job,) = imported(f"{HEAD},Earliest,Due\n{rows}").jobs
    assert (job.earliest, job.due) == (7, 19)


@pytest.mark.parametrize(
    ("column", "cells"),
    [("Outline Level", "1 2 2 1"), ("WBS", "7 7.1 7.2 8"), ("Summary", "Yes No No No")],
)
def test_a_summary_is_no_job(imported, column, cells):
    rows = zip(("Hull,9,", "Blast,5,P", "Paint,3,P", "Float,1,Q"), cells.split(), strict=True)
    case = imported(f"{column},Name,Days,Shop\n" + "".join(f"{x},{row}\n" for row, x in rows))
    assert [job.description for job in case.jobs] == ["Blast", "Paint", "Float"]


@pytest.mark.parametrize(
    "rows", [("Hull,,", "  Blast,P,8", "  Paint,P,4"), ("Hull,,12", "Blast,P,8", "Paint,P,4")]
)
def test_nor_is_one_that_only_its_indent_or_its_sum_shows(imported, rows):
    table = [["Name", "Shop", "Work"], *(row.split(",") for row in rows)]
    assert [job.description for job in imported(xlsx(("S", table))).jobs] == ["Blast", "Paint"]


@pytest.mark.parametrize(
    ("options", "codes", "packages"),
    [
        ({}, ["40.1", "40.2", "41"], {}),
        ({"columns": {"job": "Order"}}, ["40", "41"], {}),
        (
            {"columns": {"package": "Order"}},
            ["40.1", "40.2", "41"],
            {"40": ("40.1", "40.2"), "41": ("41",)},
        ),
    ],
)
def test_rows_that_are_worded_differently_are_merged_only_on_request(
    imported, options, codes, packages
):
    case = imported(
        "Order,Description,Shop,Days\n40,Open,S,1\n40,Shut,T,1\n41,Wash,S,1\n", **options
    )
    assert (list(case.job), case.packages) == (codes, packages)


def test_operations_follow_their_numbers_however_the_file_is_sorted(imported):
    mapping = "columns: {job: [Order, Op], package: Order, shop: Shop, duration: Days}"
    case = imported("Order,Op,Shop,Days\n7,30,A,1\n7,10,B,1\n7,15,B,0\n7,20,C,1\n", mapping)
    assert links(case) == {("7-10", "7-20", "FS", "0"), ("7-20", "7-30", "FS", "0")}


def test_a_list_that_is_sorted_by_shop_keeps_its_jobs_whole(imported):
    case = imported("No,Task,Shop,Men,Days\n1,Pump,A,1,2\n2,Fan,A,1,1\n1,Pump,B,2,2\n")
    assert shapes(case) == {"1": (2, {"A": 1, "B": 2}, 3), "2": (1, {"A": 1}, 3)}


def test_a_stale_latest_start_becomes_a_due_date(imported):
    soon = date.today() + timedelta(days=40)
    case = imported(f"Job,Days,Earliest,Latest\nA,1,2019-01-01,2019-02-01\nB,1,{soon},\n")
    assert (case.calendar.start_date, case.job["A"].latest, case.job["A"].due.date) == (
        soon,
        None,
        date(2019, 2, 1),
    )


def test_dates_and_elapsed_days_count_working_days(imported):
    week = {"workdays": "mon-fri", "start_date": MONDAY}
    assert imported("Job,Start,Finish\nA,2027-03-01,2027-03-12\n", **week).job["A"].duration == 10
    assert imported("Job,Shop,Duration\nA,S,9 edays\n", **week).job["A"].duration == 7


@pytest.mark.parametrize("heading", ["B,ENGINE", "9,Engine:", ",Engine"])
def test_a_heading_s_own_link_goes_to_its_rows(imported, heading):
    case = imported(f"{HEAD}\nA,HULL,,,\n1,Blast,3,P,\n{heading},,,A\n2,Strip,2,M,\n")
    assert (list(case.job), links(case)) == (["1", "2"], {("1", "2", "FS", "0")})


def test_an_indent_shows_in_a_csv_file_and_as_a_cell_s_format(imported):
    def indent(sheet):
        sheet["B4"].alignment = Alignment(indent=1)

    text = f"{HEAD}\n1,Dock,2,R,\n2,Engine,5,,1\n3,   Strip,2,F,\n"
    book = xlsx(
        ("S", [[x.strip() for x in row.split(",")] for row in text.splitlines()]), change=indent
    )
    assert links(imported(text)) == links(imported(book)) == {("1", "3", "FS", "0")}


def test_a_milestone_that_is_set_aside_holds_up_what_follows(imported):
    (job,) = imported(f"{HEAD},Deferred\n1,Part here,0,,,awaiting material\n2,Fit,2,M,1,\n").jobs
    assert job.deferred == "awaiting material"


def test_two_boats_share_no_package(imported):
    rows = "X,A,1,PUMP,\nX,B,1,PUMP,\nX,E,1,,PUMP\nY,C,1,PUMP,\nY,D,1,PUMP,\n"
    case = imported(f"Ship,Job,Days,Package,After\n{rows}")
    assert case.packages == {"X-PUMP": ("A", "B"), "Y-PUMP": ("C", "D")}
    assert {x.predecessor + x.job for x in case.links} == {"AB", "BE", "CD"}


@pytest.mark.parametrize(("after", "linked"), [("", "7-0010 7-0030"), ("30", "7-0030 7-0010")])
def test_an_order_s_operation_numbers_are_found_for_its_package(imported, after, linked):
    case = imported(
        f"Order,Activity,Days,After\n7,0030,1,\n7,0010,1,{after}\n", columns={"package": "Order"}
    )
    assert [f"{x.predecessor} {x.job}" for x in case.links] == [linked]


@pytest.mark.parametrize(
    ("rows", "linked"),
    [
        (
            ",HULL,,,D\n,Tanks:,,,\n1,A,1,S,\n,Paint by owner,,,\n2,B,1,S,\n,AFT,,,\n3,C,1,S,",
            "D>1 D>2",
        ),
        (
            ",Hull,,,D\n1,A,1,S,\n,By owner,,,\n2,B,1,S,1\n,Aft,,,\n1,C,1,S,",
            "D>Hull-1 Hull-1>Hull-2",
        ),
        (",HULL,,,D\n1,A,1,S,\n,OWNER TO SUPPLY,,,\n2,B,1,S,\n,AFT,,,\n3,C,1,S,", "D>1 D>2"),
        (",Hull,,,D\n,Tanks,,,\n1,A,1,S,\n,Decks,,,\n2,B,1,S,", "D>1 D>2"),
    ],
)
def test_a_section_runs_on_past_lesser_headings_and_remarks(imported, rows, linked):
    case = imported(f"{HEAD}\nD,Dock,1,S,\n{rows}\n")
    assert {f"{x.predecessor}>{x.job}" for x in case.links} == {*linked.split()}


def test_a_number_is_never_another_boat_s(imported):
    with pytest.raises(InputError, match='"2" is not in this boat\'s list'):
        imported("Boat,Job,Days,After\nX,1,1,\nX,2,1,\nY,1,1,\nY,3,1,2\n")


def test_what_dates_cannot_show_is_told(cmavs, tmp_path):
    rows = "A,S,2,2027-01-11 08:00,2027-01-11 10:00\nB,S,2,2027-01-23,2027-01-24\n"
    write(tmp_path, list_csv=f"Job,Shop,Men,Start,Finish\n{rows}")
    run = cmavs("import", "list.csv", "--out", "case", "--workdays", "mon-fri")
    assert "line 2: lasts every working day from its start to its finish" in run.err
    assert "line 3: starts or ends on a day off" in run.err
    assert "The file gives no man-hours for 2 jobs" in run.out
