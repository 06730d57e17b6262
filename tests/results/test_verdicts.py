"""The words of a proof, of an answer to `why`, and of a result's summary."""

from dataclasses import replace

from cmavs_gamspy import Result, Schedule
from cmavs_gamspy.domain.baseline import Revision
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.domain.findings.notes import GamsRunProof, SearchProof
from cmavs_gamspy.domain.findings.reasons import Undecided
from cmavs_gamspy.domain.findings.why import (
    AlreadyBegun,
    BarredStarts,
    ConditionInTheWay,
    Explanation,
    LinkInTheWay,
    Pinned,
    ShopInTheWay,
    SoonerSchedule,
    WhyNoSooner,
)
from cmavs_gamspy.domain.goals import Aim, Ending, Status
from cmavs_gamspy.domain.result import Findings
from cmavs_gamspy.results.wording.answers import explanation_of
from cmavs_gamspy.results.wording.proof import proof_words
from cmavs_gamspy.results.wording.summary import (
    change_lines,
    headline,
    late_lines,
    solver_figures,
    verdict,
)
from tests.support.building import ON, case, job
from tests.support.findings import TIGHT, same, traded

CHECKED = "Checked: it keeps every rule of the case."


@same(
    [
        (
            ("infeasible", GamsRunProof(True, None, True, Ending.DONE)),
            "Proven by GAMS: no schedule keeps the rules and your own equations.",
        ),
        (
            ("unknown", GamsRunProof(False, None, False, Ending.INTERRUPT)),
            "GAMS found no schedule, and it is not proven that none exists. The search was "
            "interrupted.",
        ),
        (
            ("optimal", GamsRunProof(True, 1, False, Ending.DONE)),
            f"{CHECKED} Proven by GAMS: no schedule within the rules has a better objective.",
        ),
        (
            ("feasible", GamsRunProof(False, 2.5, False, Ending.DONE)),
            f"{CHECKED} Not proven: that it is the best. GAMS bounds the objective at 2.5.",
        ),
        (
            ("feasible", GamsRunProof(False, None, False, Ending.DONE)),
            f"{CHECKED} Not proven: that it is the best.",
        ),
        (
            ("infeasible", SearchProof(Aim.OBJECTIVE, False, Ending.DONE)),
            "Proven: no schedule holds all the mandatory jobs within the rules.",
        ),
        (
            ("unknown", SearchProof(Aim.OBJECTIVE, False, Ending.INTERRUPT)),
            "No schedule was found, and it is not proven that none exists. The search was "
            "interrupted.",
        ),
        (
            ("optimal", SearchProof(Aim.MOVES, False, Ending.DONE)),
            "More value may be had, but at no gain once cost and delay are counted. Proven: no "
            "plan as good, net of cost, moves fewer jobs, or by fewer days.",
        ),
        (
            ("feasible", SearchProof(Aim.OBJECTIVE, False, Ending.DONE)),
            "Not proven: that this value is the best. At most 0.34 more can be had (25%). Not "
            "proven: that no schedule has a better objective.",
        ),
    ]
)
def test_proofs(finding, words):
    status, proof = finding
    result = Result(
        case=case(job("A"), cost_weight=1),
        status=Status(status),
        schedule=Schedule({"A": 1}) if status in ("optimal", "feasible") else None,
        value_bound=4 / 3,
        findings=Findings(proof=proof),
    )
    assert proof_words(result) == words


RUNS, AS_IT_IS = "A runs on days 5-6.", "With the rest of the schedule as it is:"


def later(sooner, *barred):
    return WhyNoSooner("A", range(5, 7), 2, sooner, tuple(BarredStarts((2, 3), x) for x in barred))


@same(
    [
        (
            AlreadyBegun("A", range(5, 7), 6),
            (f"{RUNS} It began before day 6, the first that is still open.", {}),
        ),
        (
            Pinned("A", range(5, 7)),
            (f"{RUNS} It is pinned to day 5. Clear its pin to let it move.", {}),
        ),
        (
            later(Undecided()),
            (
                f"{RUNS} Whether any schedule starts it sooner was not settled in the time spent "
                f"on it.",
                {},
            ),
        ),
        (
            later(
                SoonerSchedule(
                    3, traded(dropped=("X",), added=("Y",), decided_by=Aim.MOVES, more_moves=1)
                )
            ),
            (
                f"{RUNS} It could start on day 3, but would displace X, and Y would then fit: no "
                f"value lost, but 1 more job moved. Its own move counts as one.",
                {},
            ),
        ),
        (
            later(
                None,
                None,
                LinkInTheWay(TIGHT, "B", range(1, 5), True),
                LinkInTheWay(TIGHT, "B", range(7, 9), False),
                ConditionInTheWay("C", ON, (2,), tuple("PQRSTUV")),
                ConditionInTheWay("C", ON, (2,), ()),
                ShopInTheWay("S", 2, (3,), tuple("PQRSTUV")),
                ShopInTheWay("S", 1, (3,), ()),
            ),
            (
                f"{RUNS} It starts on the first day that is open to it.",
                {
                    AS_IT_IS: [
                        "Not before day 2: that is the first day open to it.",
                        "Nothing stops a start on days 2-3.",
                        "Not on days 2-3: it is linked to B, which is under way until day 4.",
                        "Not on days 2-3: B must start just as A finishes, and B runs on days 7-8.",
                        "Not on days 2-3: it needs C active, which it is not on day 2, for the "
                        "sake of P, Q, R, S, T, U and 1 more.",
                        "Not on days 2-3: it needs C active, which it is not on day 2.",
                        "Not on days 2-3: it needs 2 workers from S, which has too few free on "
                        "day 3, beside P, Q, R, S, T, U and 1 more.",
                        "Not on days 2-3: it needs 1 worker from S, which has too few free on day "
                        "3.",
                    ]
                },
            ),
        ),
    ]
)
def test_answers_to_why(finding, words):
    assert explanation_of(finding) == Explanation(*words, finding)


def test_the_headline():
    jobs = [job(code, priority=2, cost=1000.25) for code in "BCDEF"]
    plan = case(job("A", 2, value=3, cost=1200, due=1), *jobs, job("G", due=0), budget=2000.5)
    result = Result(
        case=plan,
        status=Status.FEASIBLE,
        schedule=Schedule({"A": 2, "G": 1}),
        unscheduled=dict.fromkeys("BC", "Why."),
    )
    assert verdict(result) == "2 of 7 jobs scheduled, 5 left out"
    assert headline(result) == [
        ("Finish", "Wed 6 Jan 2027", "day 3 of 10"),
        ("Priority 1", "2 of 2", ""),
        ("Priority 2", "0 of 5", "left out: B, C, D, E and 1 more"),
        ("Late", "2 jobs", "1 overdue before day 1"),
        ("Cost", "1,200", "of a budget of 2,000.50"),
    ]
    assert solver_figures(result) == [
        ("Value", "4", "of 6.5 in all jobs"),
        ("Objective", "3.967", ""),
    ]
    undated = replace(result, case=replace(plan, calendar=Calendar(), budget=None))
    assert (headline(undated)[0], headline(undated)[-1]) == (
        ("Finish", "day 3", "of 10"),
        ("Cost", "1,200", ""),
    )
    assert [words for _, words in late_lines(undated)] == [
        "Due day 1. It finishes day 3, 2 working days late.",
        "Overdue since day 0. It finishes day 1, on day 1.",
    ]
    none = [
        verdict(Result(case=plan, status=status)) for status in (Status.INFEASIBLE, Status.UNKNOWN)
    ]
    assert none == ["no schedule fits", "no schedule was found"]


def test_what_a_new_plan_changes():
    plan = case(job("Moved"), job("Longer", 3), job("New"), job("Gone"), job("Same"))
    before = {"Moved": (5, 5), "Longer": (1, 2), "Gone": (6, 6), "Same": (4, 4)}
    revision = Revision(
        day=3, before=before, cancelled=("Old",), case_durations={}, digest="", remainder=plan
    )
    starts = {"Moved": 3, "Longer": 1, "New": 7, "Same": 4}
    result = Result(case=plan, status=Status.OPTIMAL, schedule=Schedule(starts), revision=revision)
    assert change_lines(result) == [
        "From day 3: 1 moved, 1 added, 1 dropped. The finish goes from day 6 to day 7.",
        "Gone is dropped, from day 6.",
        "New is added, on day 7.",
        "Old is no longer in the case.",
        "Moved moves from day 5 to day 3.",
        "Longer runs on days 1-3, not days 1-2.",
    ]
    closing = replace(result, revision=replace(revision, closing_before=7))
    assert change_lines(closing)[0].endswith("The finish stays on day 7.")
