"""Saving to a case in the wide layout, to a workbook that lacks a part, and above a total."""

import shutil
from datetime import date, datetime
from pathlib import Path

import pytest
from openpyxl import load_workbook

from cmavs_gamspy import convert, load_case
from cmavs_gamspy.web.state.case_files import CaseFiles
from tests.support.building import case, job, write

FAULTS = Path(__file__).parent / "faults"
HEADER = (
    "Job,Priority,Duration,Prerequisites,Primary Shop,Workforce,Secondary Shop,Workforce,"
    "Active Condition,Inactive Condition"
)


@pytest.fixture
def wide(tmp_path):
    return write(
        tmp_path / "wide",
        case_yaml="days: 20\n",
        shops_csv="shop,workforce\nS1,9\nS2,9\nS3,9\n",
        jobs_csv=f'{HEADER}\nJ1,1,2,,S1,2,S2,3,C1,\nJ2,2,3,J1 SS+2,S2,1,,,,"C1, C2"\n',
        conditions_csv="Conditions,Mutually Exclusive,Setup Shop,Workforce,Take-down Shop,"
        "Workforce\nC1,C2,S1,2,S3,1\nC2,,,,,\n",
    )


def rows(path, table):
    return [" ".join(row.values()).strip() for row in CaseFiles(path).table(table).rows.values()]


def jobs_in(wide):
    return (wide / "jobs.csv").read_text().splitlines()[1:]


def test_the_wide_layout_shows_its_rows_in_the_usual_tables(wide):
    assert rows(wide, "job_shops") == ["J1 S1 2", "J1 S2 3", "J2 S2 1"]
    assert rows(wide, "prerequisites") == ["J2 J1 SS 2"]
    assert rows(wide, "job_conditions") == ["J1 C1 active", "J2 C1 inactive", "J2 C2 inactive"]
    assert rows(wide, "condition_shops") == ["C1 S1 2 0", "C1 S3 0 1"]
    assert rows(wide, "exclusions") == ["C1 C2"]


def test_a_new_job_and_its_rows_go_into_the_wide_columns(wide):
    files = CaseFiles(wide)
    lead, _, other = files.table("job_shops").rows
    files.save(
        {
            "jobs": {4: {"job": "J3", "priority": "3", "duration": "1"}},
            "job_shops": {
                lead: {},
                other: {"workers": "5"},
                2: {"job": "J3", "shop": "S3", "workers": "4"},
            },
            "prerequisites": {2: {"job": "J3", "predecessor": "J2", "max_lag": "4"}},
            "job_conditions": {-1: {"state": "active"}},
        }
    )
    assert jobs_in(wide) == [
        "J1,1,2,,S2,3,,,C1,",
        "J2,2,3,J1 SS+2,S2,5,,,C2,C1",
        "J3,3,1,J2 FS+0..4,S3,4",
    ]
    assert len([*wide.iterdir()]) == 4


def test_a_crew_for_which_there_is_no_column_gets_a_table(wide):
    CaseFiles(wide).edit("job_shops", {2: {"job": "J1", "shop": "S3", "workers": "1"}})
    assert [*load_case(wide).job["J1"].crews.items()] == [("S1", 2), ("S2", 3), ("S3", 1)]


def test_a_crew_that_is_typed_cell_by_cell_ends_in_the_wide_columns(wide):
    CaseFiles(wide).edit("job_shops", {2: {"job": "J2"}})
    CaseFiles(wide).edit("job_shops", {2: {"shop": "S3"}})
    CaseFiles(wide).edit("job_shops", {-1: {"workers": "4"}})
    assert jobs_in(wide)[1] == 'J2,2,3,J1 SS+2,S2,1,S3,4,,"C1, C2"'
    assert rows(wide, "job_shops")[2:] == ["J2 S2 1", "J2 S3 4"]


def test_new_and_deleted_codes_reach_into_the_wide_columns(wide):
    CaseFiles(wide).edit("jobs", {2: {"job": "A"}})
    CaseFiles(wide).edit("shops", {3: {"shop": "M"}})
    CaseFiles(wide).delete("conditions", [3])
    assert jobs_in(wide) == ["A,1,2,,S1,2,M,3,C1,", "J2,2,3,A SS+2,M,1,,,,C1"]
    CaseFiles(wide).delete("jobs", [2])
    assert jobs_in(wide) == ["J2,2,3,,M,1,,,,C1"]
    assert load_case(wide).exclusions == ()


@pytest.mark.parametrize("is_empty", [False, True])
def test_a_workbook_gets_the_sheet_that_it_lacks(tmp_path, is_empty):
    convert(case(job("A"), job("B")), path := tmp_path / "boat.xlsx")
    book = load_workbook(path)
    for title in {"events", "prerequisites"} & {*book.sheetnames}:
        del book[title]
    if is_empty:
        book.create_sheet("events")
    book.save(path)
    events, links = {2: {"event": "SAIL", "day": "9"}}, {2: {"job": "B", "predecessor": "A"}}
    CaseFiles(path).save({"events": events, "prerequisites": links}, {}, {"days": "12"})
    made = load_case(path)
    assert (made.event["SAIL"].day, made.links[0].predecessor, made.days) == (9, "A", 12)


def test_a_short_sheet_of_settings_takes_any_setting(tmp_path):
    path = Path(shutil.copy(FAULTS / "short-settings.xlsx", tmp_path))
    for texts in ({"budget": "500"}, {"name": "Spring"}, {"workdays": "mon-wed"}):
        CaseFiles(path).set(texts)
    made = load_case(path)
    assert (made.budget, made.name) == (500, "Spring")
    assert made.calendar.workdays == ("mon", "tue", "wed")


def test_a_workbook_stores_numbers_and_dates_and_its_formulas_follow(tmp_path):
    path = Path(shutil.copy(FAULTS / "formula.xlsx", tmp_path))
    before = load_case(path).job["J1"]
    edits = {"duration": str(before.duration + 2), "due": "2027-01-14"}
    CaseFiles(path).edit("jobs", {2: edits})
    assert load_case(path).job["J1"].latest == before.latest - 2
    stored = dict(zip(*[*load_workbook(path)["jobs"].values][:2], strict=True))
    assert stored["duration"] == before.duration + 2
    assert stored["due"] in (date(2027, 1, 14), datetime(2027, 1, 14))


def test_a_total_is_not_a_job_and_is_kept_right(tmp_path):
    convert(case(job("A"), job("B"), job("C")), tmp_path / "boat")
    (jobs := tmp_path / "boat/jobs.csv").write_text(
        "job,priority,duration\nA,1,2\nB,1,3\nC,1,4\nTotal,,9\n"
    )
    assert rows(jobs.parent, "jobs") == ["A 1 2", "B 1 3", "C 1 4"]
    CaseFiles(jobs.parent).edit("jobs", {2: {"duration": "5"}})
    CaseFiles(jobs.parent).delete("jobs", [3])
    assert jobs.read_text().splitlines()[1:] == ["A,1,5", "C,1,4", "Total,,9"]
    assert [*load_case(jobs.parent).job] == ["A", "C"]


def test_text_that_is_not_ascii_gets_a_byte_order_mark(tmp_path):
    convert(case(job("A")), tmp_path / "boat")
    for text, is_marked in (("90 degrees", False), ("90°", True), ("45°", True)):
        CaseFiles(tmp_path / "boat").edit("jobs", {2: {"description": text}})
        assert (tmp_path / "boat/jobs.csv").read_bytes().count(b"\xef\xbb\xbf") == is_marked
