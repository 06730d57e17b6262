"""What is printed is legible on Letter and A4, and names its boat and its status date."""

import re
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from cmavs_gamspy import reschedule, risk, solve, status, write_result
from tests.support.building import case, job

pytestmark = pytest.mark.filterwarnings("ignore:.*has progress up to")

LONG_TEXT = "REPLACE BEARINGS OF NO. 2 SEAWATER PUMP: rebuild in the shop, refit and align it"
NAME = 'R&G "</style>" &P'
# Letter on its side, less the margins, in CSS pixels.
LETTER = {"width": 980, "height": 730}
SMALLEST_POINTS = """() => Math.min(...[...document.querySelectorAll("body *")]
  .filter((x) => x.checkVisibility() && [...x.childNodes].some((n) => n.data?.trim()))
  .map((x) => parseFloat(getComputedStyle(x).fontSize) * 0.75 * (x.getScreenCTM?.().a ?? 1))
  .filter((points) => points > 0))"""


def boat(days):
    return case(job("A", 8, description=LONG_TEXT), job("B", 2), days=days, name=NAME)


@pytest.fixture(scope="module")
def update(tmp_path_factory):
    folder, plan = tmp_path_factory.mktemp("printing"), boat(20)
    write_result(solve(plan), folder / "arrival")
    write_result(reschedule(plan, baseline=folder / "arrival/schedule.json", day=4), folder / "new")
    for command in (risk, status):
        command(plan, schedule=folder / "new/schedule.json", out=folder / "new")
    return folder / "new"


def printed_scale(sheet):
    if not sheet.sheet_properties.pageSetUpPr or not sheet.sheet_properties.pageSetUpPr.fitToPage:
        return sheet.page_setup.scale / 100
    digits = sum(x.width * (x.max - x.min + 1) for x in sheet.column_dimensions.values())
    # A digit of Calibri is 0.507 of its size.
    points = digits * 0.507 * 11
    return min(1, 72 * (11 - sheet.page_margins.left - sheet.page_margins.right) / points)


def header_of(sheet):
    """The header as it prints."""
    codes = {"&": "&", "A": sheet.title, "B": ""}
    return re.sub("&(.)", lambda code: codes[code[1]], sheet.oddHeader.left.text)


@pytest.mark.parametrize("days", [10, 75])
def test_every_sheet_prints_in_8_point_type(days, tmp_path):
    write_result(solve(boat(days)), tmp_path)
    book = load_workbook(tmp_path / "schedule.xlsx")
    for sheet in book:
        size = min(cell.font.size for row in sheet for cell in row if cell.value is not None)
        assert size * printed_scale(sheet) >= 8, sheet.title
        assert sheet.print_title_rows and sheet.print_title_cols
        assert "status date" not in header_of(sheet)
    title = next(cell for cell in book["Grid"]["A"] if LONG_TEXT in (cell.value or ""))
    assert title.alignment.wrap_text and book["Grid"].row_dimensions[title.row].height >= 30


def test_each_sheet_names_the_boat_and_the_status_date(update):
    for sheet in load_workbook(update / "schedule.xlsx"):
        title = "Shop S" if sheet.title == "S" else sheet.title
        assert header_of(sheet) == f"{NAME}: {title}, status date Wed 6 Jan 2027"
        assert sheet.oddFooter.right.text == "Page &P of &N"


def test_a_long_name_is_cut_to_fit_the_header(tmp_path):
    write_result(solve(replace(boat(10), name="&" * 200)), tmp_path)
    sheet = load_workbook(tmp_path / "schedule.xlsx")["Grid"]
    assert len(f"&L{sheet.oddHeader.left.text}") <= 255
    assert re.fullmatch("&+…: Grid", header_of(sheet))


@pytest.mark.parametrize("name", ["report", "risk", "status", "shops"])
def test_a_page_prints_legibly_and_says_what_it_is_for(name, update, open_page):
    page = open_page(update / f"{name}.html")
    page.set_viewport_size(LETTER)
    page.emulate_media(media="print")
    for text in (page.title(), page.inner_text("header")):
        assert NAME in text and "tatus date Wed 6 Jan 2027" in text
    assert page.evaluate(SMALLEST_POINTS) >= 7
    for cell in page.locator(".gantt .name:visible").all():
        assert cell.evaluate("(x) => x.scrollWidth <= x.clientWidth")
