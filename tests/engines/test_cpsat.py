from random import Random
from threading import Event

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cmavs_gamspy import load_case, solve
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.outcome import Goal
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.domain.windows import Windows
from cmavs_gamspy.engines.clock import Clock
from cmavs_gamspy.engines.cpsat.measures import Measures
from cmavs_gamspy.engines.cpsat.neighbourhoods import Neighbourhoods
from cmavs_gamspy.engines.cpsat.solver import Solvers
from cmavs_gamspy.engines.cpsat.tactics import NEIGHBOURHOOD
from cmavs_gamspy.engines.interface import Request
from cmavs_gamspy.planning.asking import ask, checked_answer, default_engine
from tests.support.building import ROOMY, case, job
from tests.support.random_cases import rank, sound_schedules, tiny_cases


@settings(max_examples=100)
@given(tiny_cases(), st.sampled_from(Goal))
def test_the_optimum_and_its_tie_breaks_equal_brute_force(tiny, goal):
    schedules = list(sound_schedules(tiny))
    request = Request(clock=Clock(60, repeatable=True), goal=goal)
    answer = checked_answer(default_engine, tiny, request)
    if not schedules:
        assert answer.status == "infeasible"
        return
    assert answer.status == "optimal"
    assert rank(tiny, answer.schedule, goal) == min(rank(tiny, each, goal) for each in schedules)
    assert answer.value_bound == pytest.approx(max(score(tiny, each).value for each in schedules))


@given(tiny_cases(most_jobs=7, most_days=12, mandatory=[False] * 6 + [True]), st.integers(0, 99))
def test_every_neighbourhood_holds_its_schedule_and_only_sound_ones(small, seed):
    schedule = ask(small, Clock(60)).schedule
    nearby, measures = Neighbourhoods(Windows(small)), Measures(small)
    for choose in nearby.choosers_for(measures.finish) if schedule and nearby.jobs else ():
        outcome = Solvers(small).minimise(
            measures.objective,
            choose(schedule, 3, Random(seed)),
            caps=measures.budget,
            hint=schedule,
            clock=Clock(60),
            settings=NEIGHBOURHOOD,
        )
        assert breaches(small, outcome.schedule) == []
        assert measures.objective.of(outcome.schedule) <= measures.objective.of(schedule)
        schedule = outcome.schedule


def test_a_call_to_stop_keeps_the_best_so_far():
    stop = Event()
    request = Request(clock=Clock(600, stop), progress=lambda _: stop.set())
    answer = checked_answer(default_engine, load_case(ROOMY), request)
    assert (answer.status, answer.ending) == ("feasible", "interrupt")
    assert len(answer.schedule.starts) > 100


def test_a_repeatable_search_gives_the_same_schedule_twice():
    jobs = (job(f"J{n}", 1 + n * 7 % 5, 1 + n % 3, priority=1 + n % 4) for n in range(9))
    crowded = case(*jobs, days=12)
    first, second = (solve(crowded, repeatable=True, seed=3) for _ in range(2))
    assert first.schedule == second.schedule


def test_values_of_very_different_sizes_are_told_apart():
    jobs = (
        job("A", 2, 4, value=999_999_999.123),
        job("B", 2, 4, value=0.001),
        job("C", 2, 4, value=0.002),
    )
    assert solve(case(*jobs, days=4)).schedule.starts == {"A": 1, "C": 3}
