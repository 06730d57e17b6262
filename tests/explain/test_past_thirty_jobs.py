"""Past 30 jobs, prices, advice and scenarios are settled by value, and by other code."""

import pytest

from cmavs_gamspy import Link, Shop, solve, whatif, why
from cmavs_gamspy.engines import value_decides
from cmavs_gamspy.problem.open_work import OpenWork
from tests.support.building import case, job

SHOPS = [Shop(code="S", workforce=4), Shop(code="Roomy", workforce=99)]


def among_many(*jobs, **more):
    easy = (job(f"Easy{n}", crews={"Roomy": 1}) for n in range(30))
    return case(*jobs, *easy, **{"days": 4, "shops": SHOPS} | more)


RIVALS = among_many(
    *(job("Rich", 4, 3, value=5), job("Poor", 3, 2, value=2), job("First", 1, 2, value=0.5)),
    links=[Link(job="Poor", predecessor="First")],
)


def test_prices_and_advice():
    result = solve(RIVALS)
    assert result.unscheduled == {
        "Poor": "Deferred (predecessor): its predecessor First is deferred. It would fit, together "
        "with First, in place of Rich.",
        "First": "Deferred (capacity): S does not have 2 workers free on any day. It would fit, "
        "together with Poor, in place of Rich.",
    }
    assert result.advice == ("One more worker in S, on every day, would bring in Poor and First.",)


def test_a_start_that_could_be_sooner_at_no_loss_of_value():
    queue = among_many(job("Short", 1, 4), job("Long", 3, 4))
    assert why(queue, "Long").verdict == (
        "Long runs from Tue 5 Jan to Thu 7 Jan. It could start on Mon 4 Jan. In return, work would "
        "start later overall."
    )


def test_a_range_of_lengths():
    comparison = whatif(RIVALS, days="3:5")
    rows = [(x.name, x.status, x.score.value, x.added, x.dropped) for x in comparison.scenarios]
    assert rows == [
        ("3 days", "optimal", 30.5, (), ()),
        ("4 days", "optimal", 35, ("Rich",), ("First",)),
        ("5 days", "optimal", 35.5, ("First",), ()),
    ]
    assert comparison.scenarios[-1].schedule.starts["First"] == 1
    assert [(x.days, x.jobs, x.proven, x.tried_up_to) for x in comparison.horizons] == [
        (8, 33, True, None)
    ]


@pytest.mark.parametrize(
    ("jobs", "more", "decides"),
    [
        ([job("A")], {}, True),
        ([], {}, False),
        ([job("A")], {"cost_weight": 0.1}, False),
        ([job("A")], {"delay_weight": 0.011}, False),
        ([job("A")], {"late_weight": 99}, True),
        ([job("A", due=1)], {}, True),
        ([job("A", due=1)], {"late_weight": 11}, False),
    ],
)
def test_value_stands_for_the_goal_only_at_the_usual_weights(jobs, more, decides):
    assert value_decides(OpenWork(among_many(*jobs, **more))) == decides
