"""Jobs, days and crews are named as a planner would name them."""

from datetime import date

import pytest

from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar
from cmavs_gamspy.domain.names import Names, man_hours
from tests.support.building import MONDAY, case, job

FIVE_DAYS = Calendar(start_date=MONDAY, workdays=WEEKDAYS[:5])


@pytest.mark.parametrize(
    ("start", "days", "day", "words"),
    [
        (MONDAY, 30, 11, "Thu 14 Jan"),
        (MONDAY, 30, -19, "Tue 15 Dec 2026"),
        (date(2026, 12, 21), 30, 15, "Mon 4 Jan"),
        (MONDAY, 500, 366, "Tue 4 Jan 2028"),
        (None, 30, 11, "day 11"),
        (MONDAY, 30, 10**9, "day 1000000000"),
    ],
)
def test_a_day_goes_by_its_date_with_the_year_if_in_doubt(start, days, day, words):
    assert Names(case(days=days, calendar=Calendar(start_date=start))).day(day) == words


def test_a_move_over_a_weekend_counts_working_days():
    assert Names(case()).move(11, 15) == "Thu 14 Jan → Mon 18 Jan (+4 days)"
    assert Names(case(calendar=FIVE_DAYS)).move(6, 5) == "Mon 11 Jan → Fri 8 Jan (-1 working day)"


@pytest.mark.parametrize("hours_per_day", [7.5, 8, 10, 12])
@pytest.mark.parametrize("hours", [0.1, 0.25, 0.5, 0.75, 1, 1.5, 2.4, 3, 7, 13])
def test_the_man_hours_that_were_booked_as_a_share_come_back(hours, hours_per_day):
    share = int(1000 * hours / hours_per_day + 1e-9) / 1000
    assert man_hours(share, hours_per_day) == hours


def test_crews_are_workers_or_man_hours():
    names = Names(case())
    assert names.crews({"31F": 2, "31G": 0.375}) == "31F, 2 workers; 31G, 3 man-hours"
    assert names.crews({"31G": 0.125}, days=4) == "31G, 1 man-hour a day"


def test_descriptions_stay_apart_in_a_list_and_on_one_line():
    texts = {"A": "Open, clean and\ninspect.", "B": "word " * 30, "C": ""}
    names = Names(case(*(job(code, description=text) for code, text in texts.items())))
    assert names.jobs("AC") == "A Open, clean and inspect; and C"
    assert names.job("B") == f"B {' '.join(['word'] * 12)}..."
