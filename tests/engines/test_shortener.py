"""Bringing the finish forward, without CP-SAT."""

from dataclasses import replace
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from benchmarks.families import Family
from cmavs_gamspy import Link, Schedule, solve
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.engines import Clock, solve_to_depth
from cmavs_gamspy.engines.annealing import draft, shortener
from cmavs_gamspy.engines.annealing.annealer import Annealer
from cmavs_gamspy.engines.annealing.shortener import Shortener
from cmavs_gamspy.problem.lowering import Lowering
from tests.support.building import ON, case, condition, drawn, job, states
from tests.support.random_cases import on_shop_calendars, open_works, tiny_cases
from tests.support.solving import effort, first_schedule, lowered


def shortened(lowering, schedule, seconds, seed=0):
    search = Shortener(Annealer(lowering.windows, Random(seed)), Random(seed))
    found = search.shorten(lowering.solution(schedule), effort(seconds), lambda: True)
    return lowering.schedule(found)


def assert_valid_and_no_worse(made, before, after):
    assert breaches(made, after) == []
    was, now = score(made, before), score(made, after)
    assert now.finish_day <= was.finish_day
    assert made.cost_weight or now.value >= was.value - 1e-9


@settings(max_examples=100)
@given(open_works(tiny_cases(most_jobs=8, most_days=14)), st.integers(0, 99))
def test_a_shortened_schedule_is_valid_and_no_worse(work, seed):
    lowering, schedule = Lowering(work), solve_to_depth(work, Clock(60)).schedule
    assume(schedule and any(lowering.windows.starts))
    assert_valid_and_no_worse(work.case, schedule, shortened(lowering, schedule, 0.01, seed))


@pytest.mark.parametrize("seed", range(4))
def test_and_so_it_is_in_a_larger_case(seed):
    made = Family(60, 8, 10, 60, 0.3, waterfront=seed < 2).case(seed)
    made = on_shop_calendars(made, seed) if seed % 2 else made
    before = first_schedule(made)
    assert_valid_and_no_worse(made, before, shortened(lowered(made), before, 0.1, seed))


def test_packing_toward_the_finish_and_back_closes_a_gap_that_no_job_can_move_into():
    jobs = (job("Wide", 2, 2), job("Narrow", 2, 1), job("After", 2, 1), job("Other", 2, 1, pin=3))
    made = case(*jobs, links=[Link(job="After", predecessor="Narrow")], workforce=2, days=12)
    before = Schedule({"Wide": 1, "Other": 3, "Narrow": 5, "After": 9})
    # There are ten worker-days, and the wide job shares its two with nothing.
    assert score(made, shortened(lowered(made), before, 0)).finish_day == 6


def test_the_last_take_down_comes_forward_too():
    scaffold = condition("C", final="inactive")
    made = case(job("A", 2, needs={"C": ON}), conditions=[scaffold], days=8)
    after = shortened(lowered(made), Schedule({"A": 5}, {"C": states("...^###v")}), 0)
    assert (after.starts, drawn(after.conditions["C"])) == ({"A": 2}, "^##v....")


def test_a_squeeze_swaps_a_job_that_cannot_end_in_time_for_its_equal():
    made = case(
        job("Long", 4, 1), job("Short", 2, 1), job("Fixed", 1, 1, pin=1), workforce=1, days=5
    )
    after = shortened(lowered(made), Schedule({"Fixed": 1, "Long": 2}), 0.05)
    assert after.starts == {"Fixed": 1, "Short": 2}


def test_compiled_or_not_the_rounds_are_the_same(monkeypatch):
    made = Family(40, 4, 5, 60, 0.3).case(1)
    before = first_schedule(made)
    monkeypatch.setattr(shortener, "SQUEEZING_SHARE", 0)
    fast = shortened(lowered(made), before, 0.003)
    monkeypatch.setattr(draft, "fast_steps", lambda clock: None)
    assert shortened(lowered(made), before, 0.003) == fast != before


def test_many_projects_that_share_their_shops_end_near_the_day_that_the_work_allows():
    random = Random(0)
    jobs = [
        replace(job(f"J{n}", random.randint(1, 10), random.randint(1, 10)), mandatory=True)
        for n in range(600)
    ]
    chains = ((n, n - random.randint(1, min(n % 30, 5))) for n in range(600) if n % 30)
    links = [Link(job=f"J{n}", predecessor=f"J{before}") for n, before in chains]
    made = case(*jobs, links=links, workforce=100, days=1000)
    least = sum(each.duration * each.crews["S"] for each in jobs) / 100
    found = solve(made, goal="shortest", time_limit=3, repeatable=True)
    assert least <= found.score.finish_day <= 1.01 * least + 1
