from random import Random
from threading import Event

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from benchmarks.generator import generated_case
from cmavs_gamspy import load_case, solve
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.goals import Goal
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.engines import default_engine, solve_and_check
from cmavs_gamspy.engines.clock import Clock
from cmavs_gamspy.engines.cpsat.neighbourhoods import Neighbourhoods
from cmavs_gamspy.engines.cpsat.objectives import Objectives
from cmavs_gamspy.engines.cpsat.parameters import BY_CORES
from cmavs_gamspy.engines.cpsat.relaxation import relaxed_bound
from cmavs_gamspy.engines.cpsat.solver import SolverPool
from cmavs_gamspy.engines.interface import Request
from cmavs_gamspy.problem.open_work import OpenWork
from tests.support.building import ON, ROOMY, case, condition, drawn, job
from tests.support.random_cases import rank, tiny_cases, valid_schedules
from tests.support.solving import any_schedule, lowered


@settings(max_examples=100)
@given(tiny_cases(), st.sampled_from([Goal.VALUE, Goal.SHORTEST]))
def test_the_optimum_and_its_tie_breaks_equal_brute_force(tiny, goal):
    schedules = list(valid_schedules(tiny))
    request = Request(clock=Clock(60, repeatable=True), goal=goal)
    answer = solve_and_check(default_engine, OpenWork(tiny), request)
    if not schedules:
        assert answer.status == "infeasible"
        return
    assert answer.status == "optimal"
    assert rank(tiny, answer.schedule, goal) == min(rank(tiny, each, goal) for each in schedules)
    assert answer.value_bound == pytest.approx(max(score(tiny, each).value for each in schedules))


@given(tiny_cases(most_jobs=7, most_days=12, mandatory=[False] * 6 + [True]), st.integers(0, 99))
def test_every_neighbourhood_holds_its_schedule_and_only_sound_ones(small, seed):
    schedule, lowering = any_schedule(small), lowered(small)
    nearby = Neighbourhoods(lowering.windows)
    objectives = Objectives(lowering.problem, dict.fromkeys(nearby.jobs, 1))
    assume(schedule and nearby.jobs)
    solution = lowering.solution(schedule)
    for aim in (objectives.finish, objectives.objective, *objectives.moves):
        outcome = SolverPool(lowering.problem).minimise(
            objectives.objective,
            nearby.choose(aim, solution, 3, Random(seed)),
            caps=objectives.budget,
            hint=solution,
            clock=Clock(60),
            settings=BY_CORES,
        )
        assert breaches(small, lowering.schedule(outcome.solution)) == []
        assert objectives.objective.of(outcome.solution) <= objectives.objective.of(solution)
        solution = outcome.solution


def test_a_call_to_stop_keeps_the_best_so_far():
    stop = Event()
    request = Request(clock=Clock(600, stop), progress=lambda _: stop.set())
    answer = solve_and_check(default_engine, OpenWork(load_case(ROOMY)), request)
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


def test_the_generator_is_seeded():
    assert generated_case(30, seed=1) == generated_case(30, seed=1) != generated_case(30, seed=2)


def test_conditions_are_planned_even_if_no_job_can_fit():
    idle = case(job("J", 20), conditions=[condition("C", ON, daily_cost=1)], cost_weight=1, days=4)
    assert drawn(solve(idle).schedule.conditions["C"]) == "v..."


def relaxed_value(made):
    lowering = lowered(made)
    objectives = Objectives(lowering.problem)
    return -relaxed_bound(lowering.windows, objectives, Clock(60)) * objectives.value.unit


@settings(max_examples=100)
@given(tiny_cases())
def test_the_relaxation_never_cuts_off_the_best_value(tiny):
    values = [score(tiny, each).value for each in valid_schedules(tiny)]
    assume(values)
    assert relaxed_value(tiny) >= max(values) - 1e-9


@pytest.mark.parametrize(
    ("made", "bound"),
    [
        (case(*(job(f"J{n}", 1, cost=40) for n in range(5)), budget=100), 2),
        (case(*(job(f"J{n}", 4, 2) for n in range(8)), workforce=4, days=10), 5),
        (case(*(job(f"J{n}", 3, 3) for n in range(8)), workforce=5, days=10), 3),
        (
            case(
                *(job(f"J{n}", 1, cost=10, needs={"C": ON}) for n in range(5)),
                conditions=[condition("C", setup_cost=70)],
                budget=100,
            ),
            3,
        ),
    ],
)
def test_the_relaxation_counts_money_and_worker_days(made, bound):
    assert relaxed_value(made) == bound
