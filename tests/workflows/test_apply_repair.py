"""A repair, made in the planner's own files."""

import zipfile

import pytest
from openpyxl import Workbook, load_workbook

from cmavs_gamspy import InputError, apply_repair, convert, load_case, solve
from cmavs_gamspy.domain.cell_change import CellChange
from cmavs_gamspy.domain.digest import case_digest
from cmavs_gamspy.domain.findings.advice import Repair
from cmavs_gamspy.domain.overrides import Overrides
from tests.support.building import contents, edit, write

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
JOBS = (
    "sep=;\r\nSpring list\r\nJob;Priority;Duration;Latest;Mandatory;Cost;Mine\r\n"
    'A;1;3;1;x;4;"two\r\nlines; é"\r\n\r\nB;1;3;1;X;3,5;=A1\r\n'
)


@pytest.fixture
def folder(tmp_path):
    return write(
        tmp_path / "case",
        case_yaml="# Spring\ndays: 4  # ask the boat\nbudget: 100\n",
        jobs_csv=JOBS.encode("cp1252"),
        shops_csv="shop,workforce\nS,4",
        job_shops_csv="job,shop,workers\nA,S,3\nB,S,3\n",
    )


def repair_saying(path, words):
    result = solve(path)
    return next(
        r for r, s in zip(result.findings.repairs, result.repairs, strict=True) if words in s
    )


@pytest.mark.parametrize("target", ["copy", "copy.xlsx"])
def test_every_repair_makes_the_files_solvable(folder, tmp_path, target):
    repairs = solve(folder).findings.repairs
    assert len(repairs) == 4
    for number, repair in enumerate(repairs):
        convert(folder, copy := tmp_path / str(number) / target)
        apply_repair(copy, repair)
        assert load_case(copy) == repair.apply(load_case(folder))
        assert solve(copy).status == "optimal"


def test_only_the_cell_changes_and_the_old_file_is_kept(folder):
    assert apply_repair(folder, repair_saying(folder, "Make A optional")) == [folder / "jobs.csv"]
    assert (folder / "jobs.csv").read_bytes() == JOBS.replace(";x;", ";no;").encode("cp1252")
    assert (folder / "older-run/jobs.csv").read_bytes() == JOBS.encode("cp1252")


def test_options_go_into_the_files_and_comments_stay(folder):
    apply_repair(folder, repair_saying(folder, "latest start, and extend"))
    assert (folder / "case.yaml").read_text() == "# Spring\ndays: 6  # ask the boat\nbudget: 100\n"
    assert (folder / "jobs.csv").read_bytes() == JOBS.replace(";3;1;", ";3;;").encode("cp1252")


def test_a_workbook_keeps_all_its_other_parts(folder, tmp_path):
    convert(folder, book := tmp_path / "case.xlsx")
    apply_repair(book, repair_saying(book, "workers to"))
    with zipfile.ZipFile(book) as new, zipfile.ZipFile(tmp_path / "older-run/case.xlsx") as old:
        changed = [name for name in old.namelist() if new.read(name) != old.read(name)]
    assert len(changed) == 1
    assert [cell.value for cell in load_workbook(book)["shops"][2]] == ["S", None, 6, None, "yes"]


def test_settings_that_head_columns_and_a_column_that_is_missing(tmp_path):
    book = Workbook()
    sheets = {
        "case": [["name", "days"], ["Spring", 2]],
        "jobs": [["job", "priority", "duration"], ["A", 1, 3]],
        "shops": [["shop", "workforce"], ["S", 1]],
        "job_shops": [["job", "shop", "workers"], ["A", "S", 1]],
    }
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path := tmp_path / "case.xlsx")
    change = CellChange("jobs", {"job": "a"}, "mandatory", False, True)
    apply_repair(
        path,
        Repair(
            changes=(change,), overrides=Overrides(days=3), found_for=case_digest(load_case(path))
        ),
    )
    assert (load_case(path).days, load_case(path).required) == (3, {"A"})


def test_the_options_of_the_run_are_saved_with_the_repair(folder):
    apply_repair(folder, solve(folder, days=9).findings.repairs[0])
    assert (load_case(folder).days, solve(folder).status) == (9, "optimal")


@pytest.mark.parametrize("words", ["workers to", "Lift every"])
def test_a_repair_for_files_that_have_since_changed_is_refused(folder, words):
    repair = repair_saying(folder, words)
    edit(folder / "case.yaml", "days: 4", "days: 40")
    before = contents(folder)
    with pytest.raises(InputError, match="not the case that this fix was found for"):
        apply_repair(folder, repair)
    assert contents(folder) == before
