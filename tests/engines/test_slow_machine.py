"""A machine that is slow to load, or busy, still gives a schedule."""

from dataclasses import replace
from random import Random
from threading import Event

import pytest

from cmavs_gamspy import Schedule
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.goals import Goal
from cmavs_gamspy.engines import Clock, Request, default_engine, solve_and_check
from cmavs_gamspy.engines import clock as clocks
from cmavs_gamspy.engines.annealing.annealer import Annealer
from cmavs_gamspy.planning.solve import solve_case
from cmavs_gamspy.problem.open_work import OpenWork
from tests.support.building import case, job
from tests.support.solving import any_schedule, effort, first_schedule, lowered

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
    assert len(solve_case(JUST_FITS, Request(clock=Clock(2, spent=2))).schedule.starts) == 10


def test_a_side_question_does_not():
    answer = default_engine(OpenWork(JUST_FITS), Request(clock=Clock(2, spent=2)))
    assert answer.status == "unknown"


def test_nor_does_a_run_that_is_cancelled():
    (stop := Event()).set()
    answer = solve_case(JUST_FITS, Request(clock=Clock(2, stop)))
    assert answer.status == "unknown"


def test_where_the_greedy_pass_fails_the_first_schedule_still_has_the_optional_jobs_that_fit():
    others = (job(f"K{n}", 2, crews={}) for n in range(40))
    made = replace(JUST_FITS, jobs=(*JUST_FITS.jobs, *others))
    assert first_schedule(made) is None
    assert len(any_schedule(made).starts) == 50


def test_annealing_finds_a_first_schedule_that_the_greedy_pass_misses():
    lowering = lowered(JUST_FITS)
    found = lowering.schedule(Annealer(lowering.windows, Random(0)).first_solution(effort(0.1)))
    assert (len(found.starts), breaches(JUST_FITS, found)) == (10, [])
    too_short = lowered(replace(JUST_FITS, days=24))
    assert Annealer(too_short.windows, Random(0)).first_solution(effort(0.02)) is None


@pytest.mark.parametrize("goal", [Goal.VALUE, Goal.SHORTEST])
def test_with_no_time_to_search_the_jobs_that_fit_as_things_are_still_come_in(goal):
    made = case(*(job(f"J{n}", 2, 2) for n in range(12)), days=10)
    request = Request(clock=Clock(1, spent=1), goal=goal, first=Schedule({"J0": 1}))
    # Four workers have room for two jobs at a time, five times over.
    assert len(solve_and_check(default_engine, OpenWork(made), request).schedule.starts) == 10
