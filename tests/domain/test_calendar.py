from datetime import date

from hypothesis import given
from hypothesis import strategies as st

from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar

DATES = st.dates(date(2027, 1, 1), date(2027, 2, 15))


def test_day_1_is_the_first_working_date():
    holidays = frozenset([date(2027, 1, 4), date(2027, 1, 6)])
    calendar = Calendar(start_date=date(2027, 1, 2), workdays=WEEKDAYS[:5], holidays=holidays)
    assert [when.day for when in calendar.dates(4)] == [5, 7, 8, 11]


@given(
    DATES,
    st.sets(st.sampled_from(WEEKDAYS), min_size=1),
    st.frozensets(DATES),
    st.integers(-20, 40),
)
def test_days_and_dates_map_both_ways(start, workdays, holidays, day):
    calendar = Calendar(start_date=start, workdays=tuple(workdays), holidays=holidays)
    when = calendar.date_of(day)
    assert calendar.day_on_or_before(when) == calendar.day_on_or_after(when) == day
