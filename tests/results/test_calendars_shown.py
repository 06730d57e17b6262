"""Days off, pauses, overtime, events and packages in each output. The case's file draws them."""

import csv
from datetime import date

import pytest
from openpyxl import load_workbook

from cmavs_gamspy import convert, load_case, reschedule, solve, to_frames, whatif
from cmavs_gamspy.domain.result import timeline_of
from cmavs_gamspy.results.shop_week import shop_weeks_bytes
from tests.support.building import edit, write
from tests.support.calendar_case import calendar_case


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return calendar_case(tmp_path_factory.mktemp("calendar") / "case").parent


@pytest.fixture(scope="module")
def result(home):
    return solve(home / "case", out=home / "result", time_limit=10)


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row[0]: row[1:] for row in csv.reader(file)}


def dates_under(page, selector):
    """The days of the month whose columns each of these marks covers."""
    measure = "(all) => all.map((e) => [e.textContent, e.getBoundingClientRect().toJSON()])"
    ticks, marks = (
        page.locator(each).evaluate_all(measure) for each in ("#gantt thead .day", selector)
    )
    middles = {int(text): box["x"] + box["width"] / 2 for text, box in ticks}
    return [[n for n, x in middles.items() if box["left"] < x < box["right"]] for _, box in marks]


def shaded_dates(page, row):
    """Reads the stops of the row's shading, as the browser has them."""
    css = page.locator(f"{row} .lane").evaluate(
        "(lane) => getComputedStyle(lane).getPropertyValue('--shading')"
    )
    stops = [stop.split(" 0 ") for stop in css.removesuffix(")").split(", ")[1:]]

    def colour(column):
        return next(name for name, end in stops if float(end[:-1]) > 100 * (column + 0.5) / 17)

    return [4 + column for column in range(17) if colour(column) != "transparent"]


def test_the_report_draws_every_date(result, home, open_page):
    page = open_page(home / "result" / "report.html")
    assert dates_under(page, '[data-job="HV.2"] .piece') == [[8, 9], [*range(12, 19)]]
    assert dates_under(page, '[data-job="PAINT"] .piece') == [[7, 8], [12]]
    assert dates_under(page, "#gantt .job .overtime, #loads .overtime") == [[17], [17]]
    assert dates_under(page, "table .package") == [[*range(4, 19)]] * 2
    assert dates_under(page, '[data-event="PARTS"] .event') == [[8]]
    assert page.inner_text('[data-event="TRIALS"]').split()[-4:] == ["Wed", "3", "Feb", "▸"]
    assert shaded_dates(page, '[data-job="HV.1"]') == [11]
    assert shaded_dates(page, '[data-shop="31F"]') == [10, 11]
    assert shaded_dates(page, '[data-job="PAINT"]') == [9, 10, 11, 16, 17]
    told = "Fri 8 Jan to Mon 18 Jan; paused Sun 10 Jan; overtime Sun 17 Jan"
    assert page.get_by_role("img", name=told).count() == 1
    legend = page.get_by_role("list", name="Legend").get_by_role("listitem").all_inner_texts()
    assert {"paused", "overtime", "event", "day off, or shop closed"} <= {*legend}
    assert page.locator("#deferred td:first-child").all_inner_texts() == ["LK Locker (2 steps)"]
    # 18 man-days of the 30 that the shop has on its 15 open days.
    assert "60%, full on 9 days" in page.inner_text('[data-shop="31F"]')


def test_the_tables_count_only_days_of_work(result, home):
    jobs, grid = (rows_of(home / "result" / name) for name in ("schedule.csv", "grid.csv"))
    assert jobs["HV.2"][:4] + jobs["HV.2"][-1:] == ["5", "14", "2027-01-08", "2027-01-18", "HV"]
    assert "".join(cell[:1] or "." for cell in grid["PAINT"]) == "...SA..A........"
    loads = to_frames(result)["shop_loads"].query("shop == '31F' and day in (7, 13)")
    assert loads[["workers", "workforce"]].values.tolist() == [[0, 0], [2, 2]]


def test_the_workbook_has_a_column_for_every_date(result, home):
    book = load_workbook(home / "result" / "schedule.xlsx")
    grid, loads = ({row[0]: row[1:] for row in book[x].values} for x in ("Grid", "Shop loads"))
    assert grid["Condition or job"][6:9] == ("Day 7", "Day off", "Day 8")
    assert [when.day for when in grid[None]] == [*range(4, 21)]
    repair = grid["HV.2 Hull valve: repair (HV, step 2 of 2)"]
    assert "".join((cell or ".")[0] for cell in repair) == "....SAP.AAAAAOA.."
    assert grid["PARTS Parts on board"].index("◈") == 4
    assert loads["31F"][5:10] == (2, 2, "Closed", None, 2)
    work = dict(zip(*book["31F"].values, strict=True))
    assert (work["man_hours"], work["paused"]) == (2 * 9 * 8, "Sun 10 Jan")


def test_a_shops_week_shows_its_closed_days(result, tmp_path, open_page):
    (tmp_path / "week.html").write_bytes(shop_weeks_bytes(timeline_of(result), {}, ["31F"], 5))
    page = open_page(tmp_path / "week.html")
    assert page.locator("tbody .day").all_inner_texts() == [*"22", "paused", "paused", *"222"]
    assert page.locator("tfoot .day").all_inner_texts()[1:5] == ["2 of 2", "", "", "2 of 2"]
    assert "Parts on board" in page.locator("thead .day").first.inner_text()


def test_work_reported_on_a_day_off_keeps_its_date(result, home, tmp_path, open_page):
    write(tmp_path, done_csv="job,actual_start,actual_finish\nPAINT,2027-01-07,2027-01-11\n")
    baseline, progress = home / "result" / "schedule.json", tmp_path / "done.csv"
    reschedule(home / "case", baseline, "2027-01-13", progress=progress, out=tmp_path / "week")
    assert rows_of(tmp_path / "week" / "schedule.csv")["PAINT"][3] == "2027-01-11"
    page = open_page(tmp_path / "week" / "report.html")
    assert dates_under(page, '[data-job="PAINT"] .bar') == [[7, 8, 9, 10, 11]]
    assert dates_under(page, '[data-job="PAINT"] .reported') == [[7, 8], [10, 11]]
    assert dates_under(page, '[data-job="HV.2"] .assumed') == [[8, 9], [12]]
    assert dates_under(page, '[data-job="HV.2"] .reported') == []
    standings = page.locator(".job:not(.deferred) .standing").all_inner_texts()
    assert standings == ["under way (assumed)", "finished", "finished (assumed)"]
    assert dates_under(page, '[data-job="PAINT"] .was') == [[7, 8, 9, 10, 11, 12]]


def test_a_what_if_counts_a_package_once(home, tmp_path):
    whatif(home / "case", days="13..14", out=tmp_path, time_limit=10)
    table = csv.DictReader((tmp_path / "whatif.csv").read_text("utf-8-sig").splitlines())
    assert [row["jobs"] for row in table] == ["1", "2"]
    page = (tmp_path / "whatif.html").read_text("utf-8")
    assert ">2 of 3<" in page
    assert "<td>HV Hull valve (2 steps)</td>" in page


def test_a_cases_workbook_holds_dates_and_offers_events(tmp_path):
    edit(calendar_case(tmp_path / "case") / "jobs.csv", "2027-01-07", "2027-01-11")
    convert(tmp_path / "case", tmp_path / "case.xlsx")
    assert load_case(tmp_path / "case.xlsx") == load_case(tmp_path / "case")
    book = load_workbook(tmp_path / "case.xlsx")
    jobs = book["jobs"]
    column = next(cell.column_letter for cell in jobs[1] if cell.value == "earliest")
    event, holiday = jobs[f"{column}3"], jobs[f"{column}4"]
    assert (event.value, event.number_format) == ("PARTS", "General")
    assert (holiday.value.date(), holiday.is_date) == (date(2027, 1, 11), True)
    (rule,) = (each for each in jobs.data_validations.dataValidation if event.coordinate in each)
    assert (rule.formula1.partition("!")[0], rule.showErrorMessage) == ("events", False)
