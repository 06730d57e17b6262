"""The workbench on a case with events, shop weeks and packages. The case's file draws its plan."""

from datetime import date

import pytest
from openpyxl import load_workbook

from cmavs_gamspy import InputError, convert, init, load_case
from cmavs_gamspy.web.state.bench import Workbench
from cmavs_gamspy.web.state.building import Build, likely_start, run_build
from cmavs_gamspy.web.state.chart_data import drawing_of
from tests.support.building import edit
from tests.support.calendar_case import calendar_case
from tests.support.sessions import accepted, done, updated

from .test_road import solve


@pytest.fixture(params=["boat", "boat.xlsx"])
def either(request, tmp_path):
    convert(calendar_case(tmp_path / "typed"), tmp_path / request.param)
    return Workbench(tmp_path).session(request.param)


@pytest.fixture
def session(tmp_path):
    calendar_case(tmp_path / "boat")
    return Workbench(tmp_path).session("boat")


def column(session, table, key):
    return [row.get(key, "") for row in session.files().table(table).rows.values()]


def test_a_new_code_replaces_the_old_wherever_it_is_used(either):
    either.files().edit("events", {2: {"event": "DELIVERY"}, 3: {"event": "SAIL"}})
    either.files().edit("jobs", {2: {"job": "OPEN"}})
    either.files().edit("shops", {2: {"shop": "31G"}})
    assert column(either, "jobs", "earliest")[1] == "DELIVERY"
    assert either.files().settings()["end_date"][0] == "SAIL"
    case = load_case(either.path)
    assert (case.links[0].predecessor, str(case.links[0].min_lag)) == ("OPEN", "2ed")
    assert (case.job["HV.2"].crews, len(case.shop["31G"].openings)) == ({"31G": 2}, 1)


def test_rows_that_are_pasted_over_others_are_not_renamed(session):
    session.files().edit("shops", {2: {"shop": "71A", "workforce": "9"}, 3: {"shop": "31F"}})
    session.files().edit("shops", {4: {"shop": "51B", "workforce": "9"}})
    assert column(session, "job_shops", "shop") == ["SF", "31F", "71A", "SF", "SF"]


def test_a_deleted_event_leaves_its_date(either):
    either.files().edit("events", {4: {"day": "DEPART"}})
    either.files().delete("events", [2, 3])
    assert column(either, "events", "day") == ["2027-01-20"]
    repair = [column(either, "jobs", key)[1] for key in ("earliest", "finish_by")]
    assert repair == ["2027-01-08", "2027-01-20"]
    assert either.files().settings()["end_date"][0] == "2027-01-20"
    assert load_case(either.path).days == 16


def test_a_day_number_can_be_typed_over_a_date(either):
    either.files().edit("events", {2: {"day": "3"}})
    assert load_case(either.path).job["HV.2"].earliest == 3


def test_the_new_settings_are_saved_as_typed(either):
    def set_and_load(**texts):
        either.files().set(texts)
        return load_case(either.path)

    for weights in ((10000, 1000, 1, 1), ()):
        texts = ", ".join(map(str, weights))
        assert set_and_load(priority_weights=texts).priority_weights == weights
    assert set_and_load(days="12").days == 12
    case = set_and_load(end_date="2027-01-19", workdays="tue-sun", holidays="Jan 5, 2027")
    assert (case.days, case.calendar.holidays) == (12, {date(2027, 1, 5)})
    for texts, told in (
        ({"priority_weights": "1, 2, 3, 4"}, "Priority weights: .*largest first"),
        ({"priority_weights": "[4, 3]"}, "Priority weights: has 2 values"),
        ({"end_date": ""}, "is blank"),
        ({"end_date": "DEPART", "days": "9"}, "Clear one"),
    ):
        with pytest.raises(InputError, match=told):
            either.files().set(texts)


@pytest.mark.parametrize(
    "rows", [[["days", 16], ["start", "2027-01-04"]], [["days", "start"], [16, "2027-01-04"]]]
)
def test_a_setting_is_added_to_a_sheet_that_lacks_it(tmp_path, rows):
    convert(calendar_case(tmp_path / "typed"), path := tmp_path / "boat.xlsx")
    book = load_workbook(path)
    del book["case"]
    sheet = book.create_sheet("case")
    for row in rows:
        sheet.append(row)
    book.save(path)
    files = Workbench(tmp_path).session("boat.xlsx").files()
    files.set({"end_date": "DEPART", "priority_weights": "8, 4, 2, 1"})
    assert (load_case(path).days, load_case(path).priority_weights) == (17, (8, 4, 2, 1))


def test_a_plan_keeps_its_dates_when_a_holiday_is_added(session):
    done(session, session.solve, "value", 10)
    updated(session, 3)
    before = session.runs.plan()
    assert before.jobs_scheduled == "2 of 3"
    session.files().set({"holidays": "2027-01-06, 2027-01-11, 2027-01-19"})
    assert session.is_stale(before)
    assert before.dates_words("PAINT") == "Thu 7 Jan to Tue 12 Jan"
    with pytest.raises(InputError, match="Tue 19 Jan, which is no longer a working day"):
        session.pin("PAINT", 15)
    # Day 8 of the plan is Tue 12 Jan, which has become day 7 of the case.
    after = accepted(session, session.pin, "PAINT", 8)
    assert column(session, "jobs", "pin")[2] == "2027-01-12"
    assert after.dates == {**before.dates, "PAINT": (date(2027, 1, 12), date(2027, 1, 14))}
    assert after.timeline.date(after.schedule.open_from) == date(2027, 1, 7)
    drawn = drawing_of(after).html
    assert drawn.count('title="baseline: ') == 1
    assert 'style="--a:4;--n:6" title="baseline: Thu 7 Jan to Tue 12 Jan"' in drawn


def test_overtime_is_applied_as_a_fix(session):
    (session.path / "shop_days.csv").unlink()
    edit(session.path / "jobs.csv", "PARTS,DEPART", "PARTS,2027-01-18")
    session.files().edit("jobs", {3: {"mandatory": "yes"}})
    assert done(session, session.solve, "value", 10) is None
    failed = session.failed_solve
    fixes = zip(failed.result.repairs, failed.result.findings.repairs, strict=True)
    overtime = next(fix for words, fix in fixes if "overtime" in words)
    assert done(session, session.repair, failed, overtime).dates["HV.2"][1] == date(2027, 1, 18)
    assert column(session, "shop_days", "from_day") in (["2027-01-10"], ["2027-01-17"])


def test_a_build_takes_events_and_an_end_date(tmp_path):
    init(tmp_path, example="database")
    assert likely_start(Workbench(tmp_path).folder, "mafs.csv") == date(2027, 1, 4)
    ending = {"events": "events-spring.csv", "end_date": "DEPARTURE"}
    run_build(
        Workbench(tmp_path).folder,
        Build("db", "mafs-spring.csv", "boat", 5, "2027-04-05", **ending),
    )
    case = load_case(tmp_path / "boat")
    assert case.days == case.event["DEPARTURE"].day > 5


def test_a_dragged_bar_passes_over_closed_dates(bench, new_tab):
    jobs = calendar_case(bench.folder / "weeks") / "jobs.csv"
    tab = new_tab("schedule", "weeks")
    solve(tab)
    pieces = tab.bar("PAINT").locator(".piece")
    assert pieces.count() == 2
    # Two dates on from Thursday is a closed Saturday, and the Monday is a holiday.
    tab.drag("PAINT", 2)
    tab.sees("On Tue 12 Jan, it breaks no rule")
    tuesday = tab.page.locator('.day[title^="Tue 12 Jan"]').bounding_box()
    assert pieces.bounding_box()["x"] == pytest.approx(tuesday["x"], abs=1)
    tab.page.keyboard.press("ArrowLeft")
    tab.sees("On Fri 8 Jan, it breaks no rule")
    tab.page.keyboard.press("Enter")
    tab.sees("start Thu 7 Jan → Fri 8 Jan")
    tab.press("Accept")
    tab.sees("The last change")
    assert jobs.read_text().splitlines()[3].endswith(",2027-01-08")
    tab.bar("HV.1").click()
    tab.sees("HV.2 Hull valve: repair: Fri 8 Jan to Mon 18 Jan")
    assert tab.page.locator(".job.mate").count() == 2
    assert tab.serious_faults() == []
