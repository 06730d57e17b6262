"""The cause of a deferral in a schedule that is given, worked out by hand."""

import pytest

from cmavs_gamspy import Link, Schedule, Shop, report, solve
from cmavs_gamspy.domain.shop import WorkforceChange
from tests.support.building import OFF, ON, case, condition, job, states

TWO_SHOPS = [Shop(code="S", workforce=4), Shop(code="T", workforce=1)]
FIRST_DAY_ONLY = (WorkforceChange(from_day=1, to_day=1, workforce=1),)
T_LEAVES = [Shop(code="S", workforce=4), Shop(code="T", workforce=0, changes=FIRST_DAY_ONLY)]
AFTER_A = [Link(job="X", predecessor="A")]
CASES = {
    "(capacity): S does not have 3 man-hours free on any day.": (
        case(job("A", 2, 4), job("X", 1, 0.375), days=2),
        Schedule({"A": 1}),
    ),
    "(capacity): there is no day with 1 worker free in S and 1 worker free in T.": (
        case(
            *(job("A", 1, 4), job("B", crews={"T": 1}), job("X", crews={"S": 1, "T": 1})),
            days=2,
            shops=TWO_SHOPS,
        ),
        Schedule({"A": 1, "B": 2}),
    ),
    "(capacity): to follow A, it must start on Tue 5 Jan, when S does not have 2 workers free.": (
        case(job("A"), job("B", 1, 3), job("X", 1, 2), days=2, links=AFTER_A),
        Schedule({"A": 1, "B": 2}),
    ),
    "(ship condition): C is never active for 2 days in a row, and A needs a conflicting "
    "condition.": (
        case(
            *(job("A", 3, needs={"C": OFF}), job("X", 2, needs={"C": ON})),
            days=4,
            conditions=[condition("C")],
        ),
        Schedule({"A": 1}, {"C": states("....")}),
    ),
    "(predecessor): its predecessor A runs on Wed 6 Jan, so it cannot start before Thu 7 Jan, too "
    "late for its 2 days to end by Thu 7 Jan.": (
        case(job("A"), job("X", 2), days=4, links=AFTER_A),
        Schedule({"A": 3}),
    ),
    "(predecessor): its predecessor A runs on Wed 6 Jan, so it cannot start before Thu 7 Jan, "
    "which is after its latest start, Tue 5 Jan.": (
        case(job("A"), job("X", latest=2), links=AFTER_A),
        Schedule({"A": 3}),
    ),
    "(predecessor): its predecessor A runs on Mon 4 Jan, and the lags then allow no day on which "
    "it may start.": (
        case(job("A"), job("X", earliest=5), links=[Link(job="X", predecessor="A", max_lag=1)]),
        Schedule({"A": 1}),
    ),
    "(budget): it costs 3, and the other work leaves 1 of the budget.": (
        case(job("A", cost=4), job("X", cost=3), budget=5),
        Schedule({"A": 1}),
    ),
    "(budget): it costs at least 8 with C, and the other work leaves 6 of the budget.": (
        case(
            *(job("A", cost=4), job("X", 2, cost=1, needs={"C": ON})),
            days=4,
            budget=10,
            conditions=[condition("C", setup_cost=4, daily_cost=1)],
        ),
        Schedule({"A": 1}, {"C": states("....")}),
    ),
    "(predecessor): it follows A, so it cannot start before Wed 6 Jan, but it needs a crew from T, "
    "and so can only start on Mon 4 Jan. One way past that is for its predecessors to finish "
    "sooner, or T to be available later.": (
        case(job("A", 2), job("X", crews={"S": 1, "T": 1}), shops=T_LEAVES, links=AFTER_A),
        Schedule({"A": 1}),
    ),
    "(capacity): it needs 3 man-hours from S, but S has 0.25 workers. One way past that is at "
    "least 1 more man-hour in S.": (case(job("X", 1, 0.375), workforce=0.25), Schedule({})),
    "(capacity): it needs 1 worker from T for 2 days, starting on or after Mon 4 Jan, but T has "
    "1 worker on Mon 4 Jan and none on other days. One way past that is to have 1 worker in T for "
    "2 working days in a row": (case(job("X", 2, crews={"T": 1}), shops=T_LEAVES), Schedule({})),
    "(capacity): S does not have 1 worker free on any day.": (
        case(job("A", 1, 4, cost=4), job("X", cost=1), budget=5, days=1),
        Schedule({"A": 1}),
    ),
    "(budget): its cost outweighs its value": (
        case(job("A"), job("X", cost=3), cost_weight=1),
        Schedule({"A": 1}),
    ),
    "(time): at the weight that this case gives to delay, starting it on Tue 12 Jan would": (
        case(job("A"), job("X", earliest=9), delay_weight=2),
        Schedule({"A": 1}),
    ),
}


@pytest.mark.parametrize("words", CASES, ids=range(len(CASES)))
def test_the_category_and_the_cause(words):
    assert report(*CASES[words]).unscheduled["X"].startswith(f"Deferred {words}")


def test_a_job_that_was_merely_forgotten_is_given_no_false_cause():
    told = report(case(job("A", 2, 4), job("X")), Schedule({"A": 1})).unscheduled["X"]
    assert told == (
        "Deferred: nothing in this schedule stands in its way. It would fit on Wed 6 Jan, with "
        "nothing else moved."
    )


def test_jobs_that_are_linked_both_ways_do_not_blame_each_other():
    together = [Link(job=one, predecessor=other, type="SS") for one, other in ("XY", "YX")]
    made = case(job("A", 2, 4), job("X"), job("Y"), days=2, links=together)
    reasons = report(made, Schedule({"A": 1})).unscheduled
    assert all(reasons[code].startswith("Deferred (capacity)") for code in "XY")


def test_a_conflict_over_money_names_only_what_must_be_paid_for():
    conditions = [condition("C", setup_cost=9), condition("Idle", setup_cost=1)]
    made = case(job("A", mandatory=True, needs={"C": ON}), budget=5, conditions=conditions)
    assert "the budget is only 5 to pay for C" in solve(made).conflict


def test_a_job_that_money_rules_out_does_not_point_to_a_longer_availability():
    jobs = (job("A", mandatory=True, cost=3, needs={"C": ON}), job("X", cost=7))
    made = case(*jobs, budget=10, conditions=[condition("C", daily_cost=1)])
    assert solve(made).unscheduled["X"].endswith("Look first at the budget.")
