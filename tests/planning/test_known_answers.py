"""Small invented cases, each of a kind that is easy to get wrong, with answers worked by hand."""

from dataclasses import replace

import pytest

from cmavs_gamspy import Link, Schedule, Shop, check, reschedule, solve, whatif, why
from cmavs_gamspy.domain.shop import WorkforceChange
from tests.support.building import OFF, ON, case, condition, drawn, job, save, write


def shop(workforce, first, last, instead):
    change = WorkforceChange(from_day=first, to_day=last, workforce=instead)
    return [Shop(code="S", workforce=workforce, changes=(change,))]


@pytest.fixture
def again(tmp_path):
    def rescheduled(made, day, progress, **more):
        write(tmp_path, news_csv=f"job,actual_start,actual_finish,remaining\n{progress}\n")
        return reschedule(made, solve(made), day, progress=tmp_path / "news.csv", **more)

    return rescheduled


@pytest.mark.parametrize(
    ("costs", "budget"),
    [((0.1, 0.2), 0.3), ((1 / 3, 2 / 3), 1), ((123456789.01, 987654321.07), 1111111110.08)],
)
def test_a_budget_that_is_met_exactly_is_met_and_a_cent_less_is_not(costs, budget):
    jobs = [job(code, mandatory=True, cost=cost) for code, cost in zip("AB", costs, strict=True)]
    assert solve(case(*jobs, budget=budget)).status == "optimal"
    short = solve(case(*jobs, budget=round(budget - 0.01, 2)))
    assert short.status == "infeasible"
    assert any(repair.startswith("Raise the budget by 0.01,") for repair in short.repairs)


def test_values_far_apart_are_not_rounded_away():
    jobs = job("A", value=1e9), job("B", value=1e-7, earliest=2), job("C", value=2e-7, earliest=2)
    result = solve(case(*jobs, days=2, workforce=1))
    assert (dict(result.schedule.starts), result.status) == ({"A": 1, "C": 2}, "optimal")
    assert result.unscheduled["B"].endswith("It would fit in place of C.")


def test_a_repair_names_the_row_that_binds_and_looks_past_lengths_that_fail():
    result = solve(case(job("A", 2, 2, mandatory=True), shops=shop(2, 1, 9, 1), days=2))
    assert result.repairs == (
        "Extend the availability by 9 working days, to end on Thu 14 Jan.",
        "Add 1 worker to S from Mon 4 Jan to Tue 12 Jan, making 2.",
        "Make A optional.",
    )


def test_a_price_counts_what_then_fits():
    jobs = job("A", 4, value=10), job("B", 2, value=4.9), job("C", 2, value=4.9)
    assert why(case(*jobs, days=4, workforce=1), "B").verdict.endswith(
        "It would fit, together with C, in place of A. In return, the work done would be worth "
        "less."
    )


def test_under_a_budget_more_days_can_hurt():
    held = replace(condition("C", ON, workers=9), daily_cost=1)
    made = case(job("A", 3), job("B", cost=2), conditions=[held], budget=5, days=3)
    found = whatif(made, days="3:4")
    assert [len(row.schedule.starts) for row in found.scenarios] == [2, 1]
    assert (found.horizons[0].days, found.horizons[0].jobs) == (3, 2)


def test_why_judges_by_the_goal():
    jobs = job("A", 3), job("B"), job("C", 2, 0)
    made = case(*jobs, links=[Link(job="C", predecessor="A")], workforce=1)
    assert why(made, "B", goal="shortest").verdict == (
        "B runs on Thu 7 Jan. It could start on Mon 4 Jan. In return, the finish would be 1 day "
        "later."
    )


def test_work_past_the_last_day_is_told_with_the_length_needed(again):
    result = again(case(job("A", 2), days=4), 2, "A,1,,9")
    assert result.conflict == (
        "A is under way, with 9 days remaining",
        "the availability ends on Thu 7 Jan",
    )
    assert result.repairs == ("Extend the availability by 6 working days, to end on Wed 13 Jan.",)
    assert check(case(job("A", 10), days=4), Schedule({"A": 1}, {}, 2))[0].rule == "window"


def test_a_maximum_lag_from_the_past_binds_and_is_named(again):
    links = [Link(job="Paint", predecessor="Blast", max_lag=1)]
    result = again(case(job("Blast"), job("Paint", mandatory=True), links=links), 4, "Paint,,,")
    assert result.conflict[1] == (
        "Paint must start by Wed 6 Jan (Paint must start within 1 day after Blast "
        "finishes, and Blast is finished), which has passed"
    )
    assert result.repairs[0] == (
        "Raise the maximum lag on the FS link between Blast and Paint from 1 day to 2."
    )


def test_money_spent_is_gone(tmp_path):
    made = case(job("A", cost=3), job("B", cost=1, earliest=4), budget=5)
    dearer = replace(made, jobs=(made.jobs[0], replace(made.jobs[1], cost=2.5)))
    assert reschedule(dearer, solve(made), 3).unscheduled == {
        "B": "Deferred (budget): it costs 2.5, but the work so far leaves only 2 of the budget. "
        "One way past that is at least 0.5 more in the budget."
    }


def test_a_new_plan_weighs_cost():
    made = case(job("A"), job("B", earliest=4), cost_weight=0.5)
    more = replace(made, jobs=(*made.jobs, job("Dear", cost=3), job("Cheap", cost=1)))
    assert reschedule(more, solve(made), 3).schedule.starts.keys() == {"A", "B", "Cheap"}


@pytest.mark.parametrize(
    ("first", "second", "more", "start", "because"),
    [
        (
            {},
            {},
            {"links": [Link(job="Test", predecessor="Repair")]},
            8,
            "its predecessor Repair ran late",
        ),
        ({"workers": 3}, {"workers": 2, "earliest": 3}, {}, 8, "Repair was using its workers"),
        (
            {"needs": {"C": ON}},
            {"needs": {"C": OFF}},
            {"conditions": [condition("C", ON)]},
            9,
            "Repair needed a conflicting ship condition",
        ),
    ],
    ids=["link", "crew", "condition"],
)
def test_a_job_is_not_assumed_done_against_other_progress(
    again, first, second, more, start, because
):
    result = again(case(job("Repair", 2, **first), job("Test", **second), **more), 5, "Repair,1,,3")
    assert result.schedule.starts == {"Repair": 1, "Test": start}
    assert f"Assumed not started, because {because}: Test." in result.notes


def test_the_terminal_leads_with_what_is_done(cmavs, tmp_path):
    jobs = job("A", 2, cost=1200.5), job("Low", 9, priority=3), job("High", 9), job("B", priority=3)
    run = cmavs("solve", save(case(*jobs, days=5, budget=2000), tmp_path / "case"), "--out", "out")
    assert run.out.splitlines()[:5] == [
        "Result: 2 of 4 jobs scheduled, 2 deferred",
        "  Finish      Tue 5 Jan 2027 (3 working days to spare)",
        "  Priority 1  1 of 2 (1 deferred)",
        "  Priority 3  1 of 2 (1 deferred)",
        "  Cost        1,200.50 (of a budget of 2,000)",
    ]
    assert run.out.index("- High") < run.out.index("- Low")


AFTER_B = [Link(job="A", predecessor="B")]
NEVER = [
    (
        case(job("A", 11)),
        "(time): it takes 11 days and cannot start before Mon 4 Jan, but the availability ends on "
        "Wed 13 Jan. One way past that is at least 1 more working day",
    ),
    (
        case(job("A", earliest=3, latest=2)),
        "(time): it cannot start before Wed 6 Jan, but its latest start is Tue 5 Jan. One way "
        "past that is a latest start of Wed 6 Jan or later.",
    ),
    (
        case(job("A", cost=6), budget=5),
        "(budget): it costs 6, but the budget is only 5. One way past that is at least 1 more "
        "in the budget.",
    ),
    (
        case(job("A", 1, 5)),
        "(capacity): it needs 5 workers from S, but S has 4 workers. One way past that is at "
        "least 1 more worker in S.",
    ),
    (
        case(job("A", 3, 2), shops=shop(2, 3, 9, 1)),
        "(capacity): it needs 2 workers from S for 3 days, starting on or after Mon 4 Jan, but S "
        "has 1 worker from Wed 6 Jan to Tue 12 Jan and 2 on other days.",
    ),
    (
        case(
            job("A", needs={"C": ON, "D": ON}),
            conditions=[condition("C"), condition("D")],
            exclusions=[("C", "D")],
        ),
        "(ship condition): it needs C and D active, but they exclude each other.",
    ),
    (
        case(job("A", latest=1, needs={"C": ON}), conditions=[condition("C")]),
        "(ship condition): it needs C active, which must first be set up, so the job cannot start "
        "before Tue 5 Jan, and its latest start is Mon 4 Jan. One way past that is a latest "
        "start of Tue 5 Jan or later.",
    ),
    (
        case(job("A", needs={"C": OFF}), conditions=[condition("C", ON, 5)]),
        "(ship condition): it needs C inactive, whose take-down takes 5 workers from S, but S has "
        "4 workers. One way past that is more workers in S.",
    ),
    (
        case(job("A", 5), job("B", 6), links=AFTER_B),
        "(predecessor): it follows B, so it cannot start before Sun 10 Jan, but it must start by "
        "Sat 9 Jan to finish by Wed 13 Jan. One way past that is at least 1 more working "
        "day",
    ),
    (
        case(job("A"), job("B", 1, 5), links=AFTER_B),
        "(predecessor): it follows B, and that job cannot fit because it needs 5 workers from S, "
        "but S has 4 workers. One way past that is to make room for B.",
    ),
    (
        case(job("A", earliest=6), job("B", latest=2), links=[replace(AFTER_B[0], max_lag=0)]),
        "(predecessor): A must start just as B finishes, and B starts by Tue 5 Jan, but A cannot "
        "start before Sat 9 Jan. One way past that is a longer maximum lag on that link.",
    ),
]


@pytest.mark.parametrize(("made", "words"), NEVER, ids=range(len(NEVER)))
def test_why_a_job_can_never_fit(made, words):
    assert solve(made).unscheduled["A"].startswith(f"Deferred {words}")


def test_a_job_that_finished_late_held_its_condition_and_paid_for_it(again):
    crane = condition("C", workers=0, daily_cost=10)
    made = case(job("A", 2, needs={"C": ON}), conditions=[crane])
    assert drawn(solve(made).schedule.conditions["C"]) == "^##v......"
    result = again(made, 9, "A,2,6,")
    assert (drawn(result.schedule.conditions["C"]), result.score.cost) == ("^#####v...", 70)
    assert drawn(again(made, 7, "A,2,6,").schedule.conditions["C"]) == "^#####v..."


def test_an_overrun_is_told_its_length_even_where_no_one_repair_will_do(again):
    crane = condition("C", workers=0, daily_cost=10)
    made = case(job("A", 2, needs={"C": ON}), conditions=[crane], days=4, budget=40)
    result = again(made, 3, "A,2,,4")
    assert result.status == "infeasible"
    assert "Work under way runs past the last day, until Sat 9 Jan: A." in result.notes


def test_a_conflict_says_when_a_latest_start_has_passed(again):
    result = again(case(job("A", latest=2, mandatory=True)), 5, "A,,,")
    assert "A must start by Tue 5 Jan, which has passed" in result.conflict
