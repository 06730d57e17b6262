"""A machine that is slow to load, or busy, still gives a schedule."""

from threading import Event

import pytest

from cmavs_gamspy.engines import Clock, Request, default_engine, solve_and_check
from cmavs_gamspy.engines import clock as clocks
from cmavs_gamspy.problem.open_work import OpenWork
from tests.support.building import case, job
from tests.support.solving import first_schedule

# They fill two workers' 25 days exactly.
JUST_FITS = case(
    *(job(f"J{n}", d, 1, mandatory=True) for n, d in enumerate((7, 7, 6, 6, 5, 5, 4, 4, 4, 2))),
    workforce=2,
    days=25,
)


@pytest.mark.parametrize(
    ("limit", "loading", "left"), [(10, 3, 7), (10, 9.5, 1), (2, 30, 1), (0.4, 5, 0.4)]
)
def test_loading_counts_but_never_takes_the_last_second(monkeypatch, limit, loading, left):
    now = [100]
    monkeypatch.setattr(clocks, "monotonic", lambda: now[0])
    clock = Clock(limit)
    with clock.loading():
        now[0] += loading
    assert clock.left() == pytest.approx(left)


def test_with_its_time_gone_a_run_still_looks_for_a_first_schedule():
    assert first_schedule(JUST_FITS) is None
    answer = solve_and_check(default_engine, OpenWork(JUST_FITS), Request(clock=Clock(2, spent=2)))
    assert (answer.status in ("feasible", "optimal"), len(answer.schedule.starts)) == (True, 10)


def test_but_not_once_it_is_cancelled():
    (stop := Event()).set()
    answer = default_engine(OpenWork(JUST_FITS), Request(clock=Clock(2, stop)))
    assert (answer.status, answer.ending) == ("unknown", "interrupt")
