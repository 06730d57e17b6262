"""Small cases whose whole answer is known: nothing in it is false, and nothing is missing."""

from dataclasses import replace

import pytest

from cmavs_gamspy import Link, Schedule, Shop, check, report, solve, whatif, why
from cmavs_gamspy.domain.shop import WorkforceChange
from cmavs_gamspy.explain.lengths import enough_days
from tests.support.building import OFF, ON, case, condition, job, states

FREE = "Any one of these would let it fit, with no other job deferred:"
OTHER = "Any one of these would let it fit, perhaps in place of other jobs:"
IN_SHOPS = "Edit `workforce` in the shops table."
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
                "A must start on or after Tue 5 Jan",
                "B must start by Fri 8 Jan",
                "B must start at least 1 day after A finishes, and A takes 3 days",
            ],
            [
                "Lift every job's latest start.",
                "Move the earliest start of A from Tue 5 Jan to Mon 4 Jan (day 1).",
                "Move the latest start of B from Fri 8 Jan to Sat 9 Jan (day 6).",
                "Cut the lag on the FS link between A and B from 1 day to 0.",
                "Make B optional.",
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
                "A must start by Mon 4 Jan",
                "B must start between Thu 7 Jan and Sat 9 Jan",
                "B must start just as A finishes, and A takes 1 day",
            ],
            [
                "Lift every job's latest start.",
                "Move the latest start of A from Mon 4 Jan to Wed 6 Jan (day 3).",
                "Move the earliest start of B from Thu 7 Jan to Tue 5 Jan (day 2).",
                "Raise the maximum lag on the FS link between A and B from 0 days to 2.",
                "Make B optional.",
            ],
        ),
        (
            case(*(must(code, 2, 3) for code in "ABC"), days=3),
            None,
            [
                "Extend the availability by 3 working days, to end on Sat 9 Jan.",
                "Add 5 workers to S, making 9.",
            ],
        ),
        (
            case(must("A", 3, 3), shops=away(2, 3, 1), days=4),
            [
                "A is mandatory and takes 3 days",
                "S has 1 worker from Tue 5 Jan to Wed 6 Jan and 4 on other days, to staff "
                "A (3 workers)",
                "the availability ends on Thu 7 Jan",
            ],
            [
                "Extend the availability by 2 working days, to end on Sat 9 Jan.",
                "Add 2 workers to S from Tue 5 Jan to Wed 6 Jan, making 3.",
                "Make A optional.",
            ],
        ),
    ],
)
def test_every_repair_is_offered(impossible, conflict, repairs):
    result = solve(impossible)
    if conflict is None:
        *single, together = result.repairs
        assert (single, together.count(" and "), together.endswith(" optional.")) == (
            repairs,
            1,
            True,
        )
    else:
        assert (list(result.conflict), list(result.repairs), result.notes) == (
            conflict,
            repairs,
            (),
        )


def test_what_would_let_a_job_in():
    crowded = case(job("A", 3, 3, value=2), job("B", 2, 3, latest=2), days=4)
    assert why(crowded, "B").details == {
        FREE: [
            "Extend the availability by 1 working day, to end on Fri 8 Jan. Add --days 5.",
            f"Add 2 workers to S, making 6. {IN_SHOPS}",
        ]
    }
    too_large = replace(crowded, jobs=(crowded.jobs[0], job("B", 2, 5)))
    assert why(too_large, "B").details == {
        OTHER: [f"Add 1 worker to S, making 5. {IN_SHOPS}"],
        FREE: [f"Add 4 workers to S, making 8. {IN_SHOPS}"],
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
            "No start is possible from Mon 4 Jan to Wed 6 Jan: it needs C active, but C is not "
            "active from Mon 4 Jan to Wed 6 Jan because of Down and Rival.",
            "No start is possible from Tue 5 Jan to Wed 6 Jan: it needs 2 workers from S, which "
            "has too few free from Tue 5 Jan to Wed 6 Jan because of Rival.",
            "Nothing stops it from starting on Thu 7 Jan.",
        ]
    }


@pytest.mark.parametrize(
    ("jobs", "gain"),
    [
        ((job("A", 2, 3), job("B", 3, 2)), "bring the finish forward to Wed 6 Jan"),
        ((job("A", 2, 3), job("B", 3, 2), job("C", pin=9)), None),
        (
            (job("A", 2, 3, due=2), job("B", 3, 2, due=3), job("C", pin=9)),
            "let B meet its due date",
        ),
        ((job("A", 2, 3, due=2), job("B", 3, 2, due=2), job("C", pin=9)), None),
    ],
    ids=["finish", "only earlier starts", "due date", "only less late"],
)
def test_a_worker_is_advised_only_for_an_earlier_finish_or_a_due_date(jobs, gain):
    advice = (f"One more worker in S, on every day, would {gain}.",) * bool(gain)
    assert solve(case(*jobs)).advice == advice


def test_no_worker_is_advised_for_a_finish_that_another_order_would_give():
    jobs = job("A", 3, 3), job("B", 1, 2), job("C", 2, 0)
    made = case(*jobs, links=[Link(job="C", predecessor="A")])
    usual, shortest = solve(made), solve(made, goal="shortest")
    assert (usual.score.finish_day, shortest.score.finish_day, usual.advice) == (6, 5, ())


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


@pytest.mark.filterwarnings("ignore:Schedule. has no ship conditions")
def test_conditions_that_cannot_end_as_they_must_are_still_fitted_to_the_jobs():
    stuck = case(
        job("A", 2, 4, needs={"C": OFF}),
        days=3,
        conditions=[condition("C", ON), condition("D", workers=9, final="active")],
    )
    assert [str(each) for each in check(stuck, Schedule({"A": 2}))] == [
        "final: D must end active, but is inactive on the last day, Wed 6 Jan."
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
