"""Small cases whose whole answer is known: nothing in it is false, and nothing is missing."""

from dataclasses import replace

import pytest

from cmavs_gamspy import Link, Schedule, Shop, check, report, solve, whatif, why
from cmavs_gamspy.domain.case import WorkforceChange
from cmavs_gamspy.explain.lengths import enough_days
from tests.support.building import OFF, ON, case, condition, job, states

FREE = "It would fit, with no other job dropped, with any one of:"
OTHER = "It could fit, perhaps in place of others, with any one of:"
AS_IT_IS = "With the rest of the schedule as it is:"


def must(code, *sizes, **more):
    return job(code, *sizes, mandatory=True, **more)


def away(first, last, workforce=0):
    span = WorkforceChange(from_day=first, to_day=last, workforce=workforce)
    return [Shop(code="S", workforce=4, changes=(span,))]


@pytest.mark.parametrize(
    ("impossible", "conflict", "repairs"),
    [
        (
            case(
                must("A", 3, earliest=2),
                must("B", latest=5),
                links=[Link(job="B", predecessor="A", min_lag=1)],
            ),
            [
                "B is mandatory and takes 1 day",
                "A must start on day 2 or later",
                "B must start by day 5",
                "B must start at least 1 day after A finishes (A takes 3 days)",
            ],
            [
                "No latest starts: --ignore-latest.",
                "An earliest start of day 1 for A, not 2.",
                "A latest start of day 6 for B, not 5.",
                "A min_lag of 0, not 1, on the FS link from A to B.",
                "B made optional.",
            ],
        ),
        (
            case(
                job("A", latest=1),
                must("B", earliest=4, latest=6),
                links=[Link(job="B", predecessor="A", max_lag=0)],
            ),
            [
                "B is mandatory and takes 1 day",
                "A must start by day 1",
                "B must start on days 4-6",
                "B must start just as A finishes (A takes 1 day)",
            ],
            [
                "No latest starts: --ignore-latest.",
                "A latest start of day 3 for A, not 1.",
                "An earliest start of day 2 for B, not 4.",
                "A max_lag of 2, not 0, on the FS link from A to B.",
                "B made optional.",
            ],
        ),
        (
            case(*(must(code, 2, 3) for code in "ABC"), days=3),
            None,
            ["3 more days: --days 6.", "5 more workers in S: 9 in shops.csv."],
        ),
        (
            case(must("A", 3, 3), shops=away(2, 3, 1), days=4),
            ["A is mandatory and takes 3 days", "S has 4 workers (1 on days 2-3), for A (3)"],
            [
                "2 more days: --days 6.",
                "2 more workers in S on days 2-3: 3 in shop_days.csv.",
                "A made optional.",
            ],
        ),
    ],
)
def test_every_repair_is_offered(impossible, conflict, repairs):
    result = solve(impossible)
    if conflict is None:
        *single, together = result.repairs
        assert (single, together.count(" and "), together.endswith("made optional.")) == (
            repairs,
            1,
            True,
        )
    else:
        assert (list(result.conflict[:-1]), list(result.repairs), result.notes) == (
            conflict,
            repairs,
            (),
        )


def test_what_would_let_a_job_in():
    crowded = case(job("A", 3, 3, value=2), job("B", 2, 3, latest=2), days=4)
    assert why(crowded, "B").details == {
        FREE: ["1 more day: --days 5.", "2 more workers in S: 6 in shops.csv."]
    }
    too_large = replace(crowded, jobs=(crowded.jobs[0], job("B", 2, 5)))
    assert why(too_large, "B").details == {
        OTHER: ["1 more worker in S: 5 in shops.csv."],
        FREE: ["4 more workers in S: 8 in shops.csv."],
    }


def test_who_is_in_the_way():
    jobs = (job("Down", needs={"C": OFF}), job("Rival", 2, 3, needs={"D": ON}), job("Idle", 1, 0))
    ship = case(
        *jobs,
        job("A", 1, 2, needs={"C": ON}),
        conditions=[condition("C", workers=0), condition("D", ON)],
        exclusions=[("C", "D")],
        days=5,
    )
    plan = Schedule(
        {"Down": 1, "Rival": 2, "Idle": 5, "A": 5}, {"C": states("..^##"), "D": states("###v.")}
    )
    assert why(ship, "A", schedule=plan).details == {
        AS_IT_IS: [
            "Not on days 1-3: it needs C active, which it is not on days 1-3, for the sake of "
            "Down and Rival.",
            "Not on days 2-3: it needs 2 workers from S, which has too few free on days 2-3, "
            "beside Rival.",
            "Nothing stops a start on day 4.",
        ]
    }


def test_a_worker_who_only_speeds_the_work():
    assert solve(case(job("A", 2, 3), job("B", 3, 2), job("C", 1, 1, pin=9))).advice == (
        "One more worker in S brings starts forward by 2 days in all. That is the most found, in "
        "1 shop tried.",
    )


def test_no_worker_is_credited_with_what_a_poor_schedule_left_undone():
    result = report(case(job("A", 2, 3), job("B", 2, 2)), Schedule({"A": 1}))
    assert (result.advice, result.value_bound) == ((), 2)


def test_under_a_budget_the_shortest_length_for_the_most_value():
    staged = case(
        job("A", 2, needs={"C": ON}),
        job("B", 4),
        conditions=[condition("C", daily_cost=1)],
        budget=3,
    )
    (horizon,) = whatif(staged, days="2:3").horizons
    assert (horizon.days, horizon.jobs, horizon.proven, horizon.tried_up_to) == (4, 2, True, None)


@pytest.mark.filterwarnings("ignore:Schedule. gives no conditions")
def test_conditions_that_cannot_end_as_they_must_are_still_fitted_to_the_jobs():
    stuck = case(
        job("A", 2, 4, needs={"C": OFF}),
        days=3,
        conditions=[condition("C", ON), condition("D", workers=9, final="active")],
    )
    assert [str(each) for each in check(stuck, Schedule({"A": 2}))] == [
        "final: D must end active, but is inactive on the last day, day 3."
    ]


@pytest.mark.parametrize(
    ("made", "days"),
    [
        (
            case(
                job("A", 3, earliest=12),
                job("B", 2),
                links=[Link(job="B", predecessor="A", min_lag=-1, max_lag=4)],
            ),
            12 + 5 + 4 + 5,
        ),
        (case(job("A", 3, pin=20), conditions=[condition("C")]), 20 + 3 + 4),
        (case(job("A", 3), shops=away(2, 30)), 30 + 3 + 2),
        (case(job("A", 3, latest=9), shops=away(2, 30)), 12),
        (
            case(
                job("A", 3, latest=9),
                shops=away(2, 30),
                conditions=[condition("C", final="active")],
            ),
            34,
        ),
        (case(job("A", 3, latest=2)), 10),
        (case(job("A", 2000)), 1000),
    ],
)
def test_the_length_beyond_which_more_days_cannot_help(made, days):
    assert enough_days(made) == days
