from dataclasses import replace

import pytest

from cmavs_gamspy import Link, Schedule
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.score import score
from tests.support.building import OFF, ON, case, condition, job, states

CASE = case(
    job("A", 2, 2, mandatory=True, cost=5),
    job("B", 2, 2, needs={"C": ON}, priority=2, value=3),
    job("D", 1, 3, needs={"C": OFF}, earliest=2, latest=7),
    job("E", 2, 1),
    days=8,
    conditions=[condition("C", workers=2, setup_cost=10, daily_cost=1), condition("X", workers=0)],
    exclusions=[("C", "X")],
    links=[Link(job="B", predecessor="A", max_lag=1), Link(job="D", predecessor="B")],
    budget=20,
    cost_weight=0.1,
)
STARTS = {"A": 1, "B": 3, "D": 6}
LINES = {"C": ".^##v...", "X": "........"}


def schedule(**changes):
    starts = {job: day for job in CASE.job if (day := (STARTS | changes).get(job))}
    return Schedule(starts, {code: states((LINES | changes)[code]) for code in LINES})


def test_a_valid_schedule_and_its_score():
    assert breaches(CASE, schedule()) == []
    figures = score(CASE, schedule())
    assert (figures.value, figures.cost, figures.finish_day) == (3.5, 19, 6)
    assert figures.objective == pytest.approx(3.5 - 0.01 / 8 * 10 - 1.9)


@pytest.mark.parametrize(
    ("changes", "rule", "words"),
    [
        ({"A": None, "B": None, "D": None}, "mandatory", "A is mandatory"),
        ({"D": 8}, "window", "after its latest start, Sun 10 Jan"),
        ({"E": 8}, "window", "E finishes on Tue 12 Jan"),
        ({"E": -1}, "window", "before its earliest start"),
        ({"E": 1}, "workforce", "S has 4 workers but needs 5 on Tue 5 Jan"),
        ({"X": "....^v.."}, "cycle", "on Sat 9 Jan it must be active"),
        ({"X": "....^#.."}, "cycle", "on Sun 10 Jan it must be active or being taken down"),
        ({"X": "....^#v^"}, "cycle", "on Mon 11 Jan it must be inactive"),
        ({"X": "......##"}, "cycle", "inactive or being set up"),
        ({"X": "...."}, "cycle", "has a state for 4 days"),
        ({"X": "#v......"}, "initial", "X is inactive on Sun 3 Jan"),
        (
            {"C": ".^#v...."},
            "need",
            "B needs C active from Wed 6 Jan to Thu 7 Jan, but it is not active on Thu 7 Jan",
        ),
        ({"B": None, "C": "........"}, "link", "its predecessor B is not"),
        ({"A": 2}, "link", "B must start within 1 day after A finishes"),
        ({"B": 5, "D": None, "C": "...^##v."}, "link", "B runs from Fri 8 Jan to Sat 9 Jan"),
        ({"X": "..^#v..."}, "exclusion", "both are active on Thu 7 Jan"),
        ({"C": "^####v..", "D": 7}, "budget", "The cost is 21"),
    ],
)
def test_a_planted_breach_is_caught(changes, rule, words):
    [breach] = breaches(CASE, schedule(**changes))
    assert breach.rule == rule
    assert words in breach.message


@pytest.mark.parametrize(
    ("changed", "starts", "line", "told"),
    [
        ({"pin": 3}, {"A": 2}, "....", "pin: A is pinned to Wed 6 Jan, but starts on Tue 5 Jan."),
        ({"pin": 3}, {}, "....", "pin: A is pinned to Wed 6 Jan, but is not scheduled."),
        (
            {"pin": 3, "latest": 2},
            {"A": 3},
            "....",
            "window: A starts on Wed 6 Jan, after its latest start, Tue 5 Jan.",
        ),
        ({}, {}, ".^##", "final: C must end inactive, but is active on the last day, Thu 7 Jan."),
        (
            {},
            {},
            "...^",
            "final: C must end inactive, but is being set up on the last day, Thu 7 Jan.",
        ),
        ({}, {}, ".^#v", None),
        ({"workers": 0.1}, {"A": 1, "B": 1}, "....", None),
        (
            {"workers": 0.101},
            {"A": 1, "B": 1},
            "....",
            "workforce: S has 0.3 workers but needs 0.301 on Mon 4 Jan, for A (0.81 man-hours) and "
            "B (1.6 man-hours).",
        ),
        ({"due": 1}, {"A": 4}, "....", None),
    ],
)
def test_pins_final_states_and_shares(changed, starts, line, told):
    jobs = (job("A", **{"workers": 0} | changed), job("B", workers=0.2))
    down = condition("C", workers=0, final="inactive")
    small = case(*jobs, days=4, workforce=0.3, conditions=[down])
    found = breaches(small, Schedule(starts, {"C": states(line)}))
    assert [*map(str, found)] == [told] * bool(told)


@pytest.mark.parametrize(("due", "late"), [(None, 0), (5, 0), (4, 1), (0, 5), (-20, 5)])
def test_lateness_is_charged_by_priority(due, late):
    small = case(job("A", 2, priority=2, value=3, due=due), late_weight=4)
    objective = score(small, Schedule({"A": 4})).objective
    assert objective == pytest.approx(1.5 - 0.01 * 3 / 10 * (4 + 4 * late / 2))


@pytest.mark.parametrize(("final", "finish"), [("any", 2), ("inactive", 4)])
def test_only_the_last_switch_toward_a_final_state_counts_for_the_finish(final, finish):
    small = case(job("A", 2), days=5, conditions=[condition("C", final=final)])
    assert score(small, Schedule({"A": 1}, {"C": states("^##v.")})).finish_day == finish


def test_a_switching_day_is_neither_active_nor_inactive():
    roomy = replace(CASE, shops=(replace(CASE.shops[0], workforce=9),))
    assert [breach.rule for breach in breaches(roomy, schedule(D=5))] == ["need"]
