"""The greedy pass and the annealing keep every rule, as the checker judges it, compiled or not."""

from dataclasses import replace
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from benchmarks.families import Family
from cmavs_gamspy import Link, Result, Schedule, reschedule, write_result
from cmavs_gamspy.domain.case_variants import with_jobs
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.engines import Clock, quick_schedule, solve_to_depth
from cmavs_gamspy.engines.annealing import annealer, draft
from cmavs_gamspy.engines.annealing.annealer import HASTENING, PACKING, RETURNING, Annealer
from cmavs_gamspy.engines.annealing.draft import tidied
from cmavs_gamspy.problem.lowering import Lowering
from tests.support.building import OFF, ON, case, condition, drawn, job, states
from tests.support.random_cases import open_works, tiny_cases
from tests.support.solving import effort, first_schedule, lowered

SMALL = tiny_cases(most_jobs=8, most_days=14, mandatory=[False] * 6 + [True])
CROWDED = Family(120, 12, 10, 30, 0.9)


def annealed(made, first, cooling, seconds, baseline=None):
    lowering = lowered(made)
    search = Annealer(lowering.windows, Random(0), baseline and lowering.starts(baseline))
    return lowering.schedule(search.anneal(lowering.solution(first), cooling, effort(seconds)))


@settings(max_examples=200)
@given(open_works(SMALL))
def test_the_first_schedule_is_valid_and_so_is_it_when_tidied(work):
    assume(schedule := quick_schedule(work, Clock(60)))
    assert breaches(work.case, schedule) == []
    lowering = Lowering(work)
    tidy = tidied(lowering.windows, lowering.solution(schedule))
    assert breaches(work.case, lowering.schedule(tidy)) == []


def test_conditions_stay_planned_when_the_first_job_finds_no_place():
    dear = case(job("A", 2, cost=9), conditions=[condition("C", ON)], budget=1, days=3)
    assert drawn(first_schedule(dear).conditions["C"]) in ("###", "v..")


@settings(max_examples=120)
@given(open_works(SMALL), st.integers(0, 99), st.booleans())
def test_annealing_gives_only_valid_schedules(work, seed, near):
    lowering, schedule = Lowering(work), solve_to_depth(work, Clock(60)).schedule
    assume(schedule and any(lowering.windows.starts))
    solution = lowering.solution(schedule)
    search = Annealer(lowering.windows, Random(seed), solution.starts if near else None)
    for cooling in (replace(PACKING, first=10, last=5), HASTENING):
        solution = search.anneal(solution, cooling, effort(0.01))
        assert breaches(work.case, lowering.schedule(solution)) == []


@pytest.mark.parametrize("budget", [None, 0.6])
def test_annealing_betters_the_first_schedule(budget):
    large = replace(CROWDED, budget=budget).case(1)
    first = first_schedule(large)
    found = annealed(large, first, PACKING, 0.3)
    assert breaches(large, found) == []
    assert score(large, found).value > score(large, first).value + 5


def test_money_that_is_left_buys_even_a_poor_bargain():
    dear = [job(f"J{n}", 1, 1, cost=100, value=9) for n in range(6)]
    made = case(*dear, job("Poor", 1, 1, cost=40, value=0.1), budget=350)
    first = Schedule({"J0": 1, "J1": 1, "J2": 1})
    found = annealed(made, first, HASTENING, 0.1)
    assert score(made, found).value == pytest.approx(27.1)


def test_under_a_budget_a_start_that_cannot_be_bettered_comes_back_whole():
    made = case(job("A", 2, cost=5, needs={"C": ON}), conditions=[condition("C")], budget=9, days=4)
    best = Schedule({"A": 2}, {"C": states("^###")})
    assert annealed(made, best, HASTENING, 0.1) == best


@pytest.mark.parametrize("seed", range(6))
def test_each_of_several_runs_under_a_budget_gives_a_valid_schedule(seed):
    made = Family(45, 6, 10, 25, 0.7, budget=0.7).case(seed)
    lowering = lowered(made)
    search, solution = (
        Annealer(lowering.windows, Random(seed)),
        lowering.solution(first_schedule(made)),
    )
    for cooling in (HASTENING, PACKING, HASTENING, PACKING):
        solution = search.anneal(solution, cooling, effort(0.1))
        assert breaches(made, lowering.schedule(solution)) == []


def test_compiled_or_not_the_steps_are_the_same(monkeypatch):
    large = replace(CROWDED, budget=0.8).case(2)
    first = first_schedule(large)

    fast = annealed(large, first, PACKING, 0.01)
    monkeypatch.setattr(annealer, "fast_steps", lambda clock: None)
    monkeypatch.setattr(draft, "fast_steps", lambda clock: None)
    assert annealed(large, first, PACKING, 0.01) == fast != first


def test_near_a_plan_jobs_return_to_their_days():
    roomy = case(*(job(f"J{n}", 2, 1) for n in range(12)), days=20)
    plan = {f"J{n}": 3 + n for n in range(12)}
    first = first_schedule(roomy)
    assert annealed(roomy, first, RETURNING, 0.02, plan).starts == plan != first.starts


def test_a_job_pinned_elsewhere_moves_only_what_is_in_its_way(tmp_path):
    made = case(*(job(f"J{n}", 1, 4) for n in range(40)), days=45)
    plan = first_schedule(made)
    file = write_result(Result(case=made, status="feasible", schedule=plan), tmp_path)[0]
    pinned = with_jobs(made, replace(made.job["J3"], pin=plan.starts["J20"]))
    starts = reschedule(pinned, file, 1, time_limit=2.5).schedule.starts
    assert {job for job, day in plan.starts.items() if starts[job] != day} == {"J3", "J20"}


def test_a_job_comes_in_though_three_others_must_shuffle_and_a_condition_must_move():
    jobs = (
        job("Hull", 3, 1, needs={"C": ON}, latest=2),
        job("Dry", 2, 1, needs={"C": OFF}),
        job("First", 1, 1, latest=1),
        job("Next", 1, 1),
    )
    links = [Link(job="Dry", predecessor="Next")]
    made = case(*jobs, conditions=[condition("C", workers=0)], links=links, workforce=1, days=7)
    before = Schedule({"First": 1, "Next": 2, "Dry": 3}, {"C": states(".......")})
    found = annealed(made, before, PACKING, 0.01)
    assert found.starts == {"First": 1, "Hull": 2, "Next": 5, "Dry": 6}
    assert drawn(found.conditions["C"]) == "^###v.."


def test_a_job_of_the_least_worth_is_not_given_up_for_earlier_starts():
    jobs = (job("Locker", 8, 4, priority=4, latest=1), *(job(f"J{n}", 1, 4) for n in range(30)))
    made = case(*jobs, days=38, priority_weights=(1000, 100, 10, 1))
    late = Schedule({f"J{n}": 1 + n for n in range(30)})
    assert len(annealed(made, late, PACKING, 0.1).starts) == 31


def test_in_an_overloaded_shop_the_first_schedule_takes_the_most_worth_for_the_work():
    jobs = [job(f"J{n}", 2, 4, priority=4 - n % 4) for n in range(12)]
    assert first_schedule(case(*jobs, days=6)).starts.keys() == {"J3", "J7", "J11"}
