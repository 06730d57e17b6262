"""What the forms of a shop and of a condition save and refuse, below the page."""

from datetime import date
from random import Random

import pytest

from cmavs_gamspy import load_case
from cmavs_gamspy.web.state.forms.condition_draft import ConditionDraft
from cmavs_gamspy.web.state.forms.line import Line
from cmavs_gamspy.web.state.forms.shop_draft import ShopDraft
from tests.support.building import write
from tests.support.sessions import all_files
from tests.web.form_cases import FILES, LAYOUTS, form_case, lines_of, refusal

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
HEADER = "shop,from_day,to_day,workforce,open,Why\n"
SPANS = HEADER + "31F,2,PARTS,,no,power\n31F,2027-01-12,2027-01-14,2,no,\n38A,3,3,1,,\n"
WORKED = [4, 5, 6, 7, 8, 11, 12, 13, 14, 15, 19, 20, 21, 22]


def january(day):
    return date(2027, 1, day)


def staffing(session, shop):
    """The workers on each date of January on which the shop has any."""
    case = load_case(session.path)
    workers = {case.calendar.date_of(n).day: case.workers_on(shop, n) for n in case.day_numbers}
    return {day: number for day, number in workers.items() if number}


def test_a_click_splits_a_closure_and_leaves_its_ends_as_they_were_written(tmp_path):
    session = form_case(tmp_path, shop_days_csv=SPANS)
    draft = ShopDraft(session, "31F")
    for day in (6, 20, 19):
        draft.toggle(january(day))
    draft.save()
    assert lines_of(session, "shop_days")[1:] == [
        "31F,2,2027-01-05,,no,power",
        *SPANS.splitlines()[2:],
        "31F,2027-01-07,PARTS,,no",
        "31F,2027-01-19,2027-01-20,,no",
    ]


def test_a_second_click_leaves_no_trace(tmp_path):
    session = form_case(tmp_path, shop_days_csv=SPANS)
    before, draft = all_files(tmp_path), ShopDraft(session, "31F")
    untouched = draft.snapshot()
    for day in (6, 13, 9, 20, 13, 9, 6, 20):
        draft.toggle(january(day))
    assert draft.snapshot() == untouched
    draft.save()
    assert all_files(tmp_path) == before


@pytest.mark.parametrize("seed", range(6))
def test_what_the_calendar_shows_after_any_clicks_is_what_the_case_gets(tmp_path, seed):
    session = form_case(tmp_path, LAYOUTS[seed % 3], shop_days_csv=SPANS)
    random, is_open = Random(seed), {*WORKED} - {5, 6, 7, 12, 13, 14}
    other = staffing(session, "38A")
    for _ in range(3):
        draft = ShopDraft(session, "31F")
        for day in random.choices(range(4, 23), k=5):
            draft.toggle(january(day))
            is_open ^= {day}
        assert {x.when.day for x in draft.days() if x.state in ("open", "overtime")} == is_open
        draft.save()
        assert staffing(session, "31F") == {x: 2 if 12 <= x <= 14 else 4 for x in sorted(is_open)}
        assert staffing(session, "38A") == other


def test_overtime_on_a_day_off_says_what_it_changes_and_moves_no_date(tmp_path):
    session = form_case(tmp_path)
    before, draft = all_files(session.path), ShopDraft(session, "31F")
    draft.toggle(january(9))
    draft.toggle(january(18))
    gained, numbers, departure = draft.also_does()
    assert "adds Saturdays and Mon 18 Jan to" in gained
    assert ("3 day numbers" in numbers, departure) == (True, "It sets the departure to Fri 22 Jan.")
    draft.save()
    case = load_case(session.path)
    days = (case.job["PUMP"].latest, case.job["HV.1"].earliest, case.job["HV.2"].due, case.days)
    assert [case.calendar.date_of(day).day for day in days] == [14, 5, 21, 22]
    assert [*staffing(session, "31F")] == sorted([*WORKED, 9, 18])
    assert [*staffing(session, "38A")] == WORKED
    session.history.undo()
    assert all_files(session.path) == before


def test_a_case_without_dates_gets_day_numbers(tmp_path):
    jobs = FILES["jobs_csv"].replace("2027-01-20", "12")
    files = {"case_yaml": "days: 14\n", "events_csv": "event,day\nPARTS,4\nTRIALS,13\n"}
    session = form_case(tmp_path, jobs_csv=jobs, **files)
    draft = ShopDraft(session, "38A")
    draft.toggle(draft.days()[2].when)
    draft.save()
    assert lines_of(session, "shop_days")[1:] == ["38A,3,3,,no"]


def test_a_new_shop_has_its_week_and_its_overtime(tmp_path):
    session = form_case(tmp_path)
    draft = ShopDraft(session, None)
    draft.set_week([])
    assert {column for _, column in refusal(draft).errors} == {"shop", "workforce", "workdays"}
    draft.main.cells.update(shop="72A", workforce="6")
    draft.set_week(["mon", "tue"])
    draft.toggle(january(6))
    draft.spans.append(Line({"from_day": "19 Jan", "to_day": "TRIALS", "workforce": "1"}))
    assert [x.state for x in draft.days()[1:6]] == ["open", "overtime", "closed", "closed", "off"]
    draft.save()
    assert staffing(session, "72A") == {4: 6, 5: 6, 6: 6, 11: 6, 12: 6, 19: 1}


def test_periods_may_not_overlap_nor_run_backwards(tmp_path):
    session = form_case(tmp_path, shop_days_csv=SPANS)
    draft = ShopDraft(session, "31F")
    draft.spans.append(span := Line({"from_day": "14 Jan", "to_day": "15 Jan", "workforce": "3"}))
    assert (
        refusal(draft).errors[span, "from_day"].startswith("Thu 14 Jan is also in another period")
    )
    span["from_day"] = "20 Jan"
    assert [*refusal(draft).errors] == [(span, "to_day")]
    span["to_day"] = "21 Jan"
    write(session.path, shop_days_csv=SPANS + "31F,2027-01-19,2027-01-20,1,,\n")
    assert "by another program or tab" in refusal(draft).errors[span, "from_day"]


def test_a_shop_is_renamed_everywhere_and_warns_of_crews_that_it_could_not_staff(tmp_path):
    session = form_case(tmp_path, shop_days_csv=SPANS)
    draft = ShopDraft(session, "38A")
    draft.main.cells.update(shop="38B", workforce="1")
    draft.toggle(january(4))
    warnings = refusal(draft).warnings
    assert warnings[draft.main, "workforce"].startswith("This is too few for HV.2,")
    draft.save(warnings)
    assert load_case(session.path).job["HV.2"].crews == {"38B": 2}
    assert staffing(session, "38B") == dict.fromkeys(WORKED[1:], 1)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_condition_is_added_renamed_and_deleted(tmp_path, layout):
    session = form_case(tmp_path, layout)
    draft = ConditionDraft(session, None)
    draft.main.cells.update(condition="dive", final="inactive", daily_cost="20")
    draft.crews.append(Line({"shop": "31F", "setup_workers": "2", "takedown_workers": "1"}))
    draft.exclusions.append(Line({"excludes": "DTO"}))
    assert "is taken" in refusal(draft).errors[draft.main, "condition"]
    draft.main["condition"] = "STAGE"
    draft.save()
    new = load_case(session.path).conditions[-1]
    assert (new.final, new.daily_cost, new.setup_crews) == ("inactive", 20, {"31F": 2})

    draft = ConditionDraft(session, "DTO")
    assert [x[draft.other_column(x)] for x in draft.exclusions] == ["STAGE"]
    draft.main["condition"] = "TAG"
    draft.exclusions.append(Line({"excludes": "DIVE"}))
    draft.save()
    case = load_case(session.path)
    assert (case.exclusions, [*case.job["PUMP"].needs]) == (
        (("STAGE", "TAG"), ("TAG", "DIVE")),
        ["TAG"],
    )

    draft = ConditionDraft(session, "TAG")
    assert draft.deletion()[0] == "1 job will no longer require it: PUMP."
    assert draft.delete(draft.deletion())
    case = load_case(session.path)
    assert (case.exclusions, case.job["PUMP"].needs) == ((), {})


def test_an_exclusion_that_is_on_file_both_ways_round_is_removed_once(tmp_path):
    session = form_case(tmp_path, exclusions_csv="condition,excludes\nDTO,DIVE\nDIVE,DTO\n")
    draft = ConditionDraft(session, "DIVE")
    draft.exclusions.pop()
    draft.save()
    assert lines_of(session, "exclusions") == ["condition,excludes"]
