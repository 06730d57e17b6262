from dataclasses import replace
from datetime import date

import pytest

from cmavs_gamspy import Link, Schedule, Shop
from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.given_days import Elapsed
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.domain.shop import Opening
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


def told(made, starts, line=None, open_from=1):
    conditions = {"C": states(line)} if line else {}
    return [*map(str, breaches(made, Schedule(starts, conditions, open_from)))]


def with_sundays_off(*jobs, openings=(), **more):
    """Day 1 is Mon 4 Jan. S has 4 workers and is closed on day 7, and SF never closes."""
    resting = Shop(code="S", workforce=4, workdays=WEEKDAYS[:6], openings=openings)
    return case(*jobs, shops=[resting, Shop(code="SF", workforce=2)], **more)


def test_no_job_starts_on_a_day_when_one_of_its_shops_is_closed():
    jobs = (job("A", crews={"SF": 1, "S": 1}), job("B", crews={"SF": 1}), job("Cure", crews={}))
    sunday = {"A": 7, "B": 7, "Cure": 7}
    assert told(with_sundays_off(*jobs), sunday) == [
        "calendar: A starts on Sun 10 Jan, when S is closed."
    ]
    swapped = (Opening(from_day=7, to_day=7, open=True), Opening(from_day=2, to_day=3, open=False))
    assert told(with_sundays_off(*jobs, openings=swapped), sunday) == []
    assert told(with_sundays_off(*jobs, openings=swapped), {"A": 3}) == [
        "calendar: A starts on Wed 6 Jan, when S is closed."
    ]


@pytest.mark.parametrize(
    ("line", "switch"),
    [("......^###", "set up"), ("....^#v...", "taken down"), (".....^#v..", None)],
)
def test_a_switch_needs_its_shop_open(line, switch):
    made = with_sundays_off(job("A"), conditions=[condition("C")])
    breach = f"calendar: C is being {switch} on Sun 10 Jan, when S is closed."
    assert told(made, {}, line) == [breach] * bool(switch)


def test_a_paused_job_holds_no_crew_and_takes_it_up_again_afterwards():
    made = with_sundays_off(job("A", 2, crews={"S": 1, "SF": 2}), job("B", crews={"SF": 1}))
    assert told(made, {"A": 6, "B": 7}) == []
    assert told(made, {"A": 6, "B": 8}) == [
        "workforce: SF has 2 workers but needs 3 on Mon 11 Jan, for A (2 workers) and B (1 worker)."
    ]


@pytest.mark.parametrize(
    ("line", "days"), [("...^##v.^###", "Sun 10 Jan"), ("...^###v....", "Mon")]
)
def test_a_paused_job_keeps_its_conditions(line, days):
    jobs = (job("A", 2, needs={"C": ON}), job("B", 2, needs={"C": OFF}))
    made = with_sundays_off(*jobs, conditions=[condition("C", workers=0)], days=12)
    assert told(made, {"A": 6}, "...^####v...") == []
    [breach] = told(made, {"A": 6}, line)
    assert breach.startswith("need: A needs C active from Sat 9 Jan to Mon 11 Jan, but it is not")
    assert days in breach.partition("but")[2]


def test_a_condition_may_not_change_on_the_closed_days_alone():
    long_weekend = (Opening(from_day=5, to_day=6, open=False),)
    waiting = job("A", 2, needs={"C": OFF})
    made = with_sundays_off(waiting, openings=long_weekend, conditions=[condition("C", workers=0)])
    assert told(made, {"A": 4}, "....^#v...") == [
        "need: A needs C inactive from Thu 7 Jan to Mon 11 Jan, but it is not inactive from "
        "Fri 8 Jan to Sun 10 Jan."
    ]


@pytest.mark.parametrize(("kind", "first"), [("FS", 9), ("FF", 8)])
def test_a_link_counts_from_the_real_finish(kind, first):
    link = Link(job="B", predecessor="A", type=kind)
    made = with_sundays_off(job("A", 2), job("B", crews={}), links=[link])
    assert told(made, {"A": 6, "B": first}) == []
    [breach] = told(made, {"A": 6, "B": first - 1})
    assert breach.startswith("link: ")
    assert "A runs from Sat 9 Jan to Mon 11 Jan" in breach


@pytest.mark.parametrize(
    ("days", "finish_by", "limit"),
    [(7, None, "after the last day"), (10, 7, "after the day to finish by")],
)
def test_a_pause_can_carry_a_job_past_its_last_day(days, finish_by, limit):
    made = with_sundays_off(job("A", 2, finish_by=finish_by), days=days)
    assert told(made, {"A": 5}) == told(made, {}) == []
    assert told(made, {"A": 6}) == [f"window: A finishes on Mon 11 Jan, {limit}, Sun 10 Jan."]


@pytest.mark.parametrize(
    ("kind", "least", "most", "allowed"),
    [
        # A runs on Thursday and Friday, days 4 and 5. Day 6 is a Monday, and B takes one day.
        ("FS", Elapsed(3), None, range(7, 11)),
        ("FS", 3, None, range(9, 11)),
        ("FS", 0, Elapsed(3), range(6, 8)),
        ("FS", 0, Elapsed(1), ()),
        ("SS", Elapsed(2), Elapsed(5), range(6, 8)),
        ("FF", Elapsed(4), Elapsed(5), range(7, 9)),
        ("SF", Elapsed(2), Elapsed(4), [5]),
        ("FS", Elapsed(-2), 0, range(4, 7)),
    ],
)
def test_an_elapsed_lag_counts_the_weekend(kind, least, most, allowed):
    link = Link(job="B", predecessor="A", type=kind, min_lag=least, max_lag=most)
    weekdays = Calendar(start_date=date(2027, 1, 4), workdays=WEEKDAYS[:5])
    made = case(job("A", 2), job("B"), links=[link], calendar=weekdays)
    for day in range(1, 11):
        rules = [breach.rule for breach in breaches(made, Schedule({"A": 4, "B": day}))]
        assert rules == ["link"] * (day not in allowed), day


def test_a_package_is_done_whole_or_not_at_all_and_is_worth_its_best_step():
    steps = (job("Open", package="V", priority=2), job("Close", package="V", priority=3, value=3))
    made = case(*steps, job("B", priority=4), priority_weights=[1000, 100, 50, 1])
    assert told(made, {"B": 1}) == told(made, {"Open": 1, "Close": 2}) == []
    assert told(made, {"Open": 1}) == [
        "package: The package V is done whole or not at all, but is scheduled without Close."
    ]
    figures = score(made, Schedule({"Open": 1, "Close": 2, "B": 4}))
    assert (figures.value, figures.objective) == (151, pytest.approx(151 - 0.01 / 10 * 7))


def test_a_job_that_the_planner_deferred_is_not_scheduled():
    made = case(job("A", deferred="awaiting material"))
    assert told(made, {}) == []
    [breach] = told(made, {"A": 1})
    assert breach.startswith("deferred: A ")
    assert "awaiting material" in breach


def test_a_job_that_has_begun_is_past_deferring_but_its_package_must_be_finished():
    begun = job("Open", 3, package="V", deferred="awaiting material", finish_by=2)
    made = case(begun, job("Close", package="V"))
    assert told(made, {"Open": 1, "Close": 4}, open_from=2) == []
    [breach] = told(made, {"Open": 1}, open_from=2)
    assert breach.startswith("package: ")
