"""The examples of the thesis's section IV.B, on every engine."""

from dataclasses import replace

import pytest

from cmavs_gamspy import Link, Shop
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.domain.shop import WorkforceChange
from tests.support.building import OFF, ON, case, condition, drawn, job


@pytest.mark.parametrize(
    ("least", "most", "earliest", "starts"),
    [
        pytest.param(2, 2, 1, (1, 3), id="exactly"),
        pytest.param(2, 2, 7, (5, 7), id="exactly, pulling the first"),
        pytest.param(2, None, 1, (1, 3), id="at least"),
        pytest.param(2, None, 7, (1, 7), id="at least, and later"),
        pytest.param(0, 2, 1, (1, 1), id="at most"),
        pytest.param(0, 2, 7, (5, 7), id="at most, pulling the first"),
    ],
)
def test_a_job_starts_two_days_after_another_starts(run, least, most, earliest, starts):
    link = Link(job="B", predecessor="A", type="SS", min_lag=least, max_lag=most)
    found = run(case(job("A", 4), job("B", earliest=earliest), links=[link])).schedule
    assert (found.starts["A"], found.starts["B"]) == starts


@pytest.mark.parametrize(("kind", "lag", "start"), [("FS", -1, 6), ("FF", 0, 5), ("SF", 1, 2)])
def test_the_other_types_of_link(run, kind, lag, start):
    link = Link(job="B", predecessor="A", type=kind, min_lag=lag)
    assert (
        run(case(job("A", 4, earliest=3), job("B", 2), links=[link])).schedule.starts["B"] == start
    )


def test_a_crane_rented_by_the_day_is_up_only_while_needed(run):
    lift = job("Lift", 2, needs={"Crane": ON}, earliest=5, latest=7)
    rented = case(lift, conditions=[condition("Crane", daily_cost=100)], cost_weight=0.001)
    found = run(rented).schedule
    assert drawn(found.conditions["Crane"]) == "...^##v..."
    assert score(rented, found).cost == 400


def test_a_costly_scaffold_is_set_up_once_not_twice(run):
    jobs = (
        job("Early", needs={"Scaffold": ON}, latest=2),
        job("Clear", needs={"Scaffold": OFF}, earliest=4),
        job("Late", needs={"Scaffold": ON}, earliest=6),
    )
    free = case(*jobs, conditions=[condition("Scaffold", setup_cost=500)])
    assert drawn(run(free).schedule.conditions["Scaffold"]) == "^#v.^#####"
    for costly in (replace(free, cost_weight=0.001), replace(free, budget=999)):
        assert drawn(run(costly).schedule.conditions["Scaffold"]) == "^#####v..."


def test_a_budget_buys_the_most_value(run):
    jobs = (job("A", cost=60, value=3), job("B", cost=50, value=2), job("C", cost=50, value=2))
    assert run(case(*jobs, budget=100)).schedule.starts.keys() == {"B", "C"}


def test_a_contractor_is_there_for_one_week(run):
    week = WorkforceChange(from_day=4, to_day=8, workforce=1)
    shop = Shop(code="S", workforce=0, changes=(week,))
    assert run(case(job("A", 3, value=2), job("B", 3), shops=[shop])).schedule.starts == {"A": 4}
