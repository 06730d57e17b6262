"""Each kind of finding, and the whole sentence that a planner reads for it."""

from cmavs_gamspy.domain.case import Overrides
from cmavs_gamspy.domain.cell_change import CellChange, job_change
from cmavs_gamspy.domain.findings.advice import (
    BetterInitialStates,
    Repair,
    WorkerAddsValue,
    WorkerSpeedsStarts,
)
from cmavs_gamspy.domain.findings.causes import (
    ConditionMustEnd,
    ConditionNotReady,
    CrewTooLarge,
    EmptyWindow,
    LatestStartPassed,
    OverBudget,
    PredecessorsTooLate,
    StartBy,
)
from cmavs_gamspy.domain.findings.conflict import (
    BudgetLimit,
    CannotPause,
    ConditionNeed,
    Conflict,
    FinalState,
    LinkConstraint,
    MandatoryJob,
    PinnedJob,
    StartWindow,
)
from cmavs_gamspy.domain.findings.notes import (
    AssumedFinished,
    AssumedOnPlan,
    LaterSolveFailed,
    NeedOfJobUnderWay,
    RuledOutByNews,
    RunDataDiffer,
    RunsPastTheEnd,
    StartDatePicked,
)
from cmavs_gamspy.domain.findings.reasons import FitsInstead, JobConflict, RuledOut, Undecided
from cmavs_gamspy.domain.findings.whatif import MinimumHorizon
from cmavs_gamspy.domain.goals import Aim
from cmavs_gamspy.results.wording.advice import advice_words, change_words, repair_words
from cmavs_gamspy.results.wording.answers import horizon_words
from cmavs_gamspy.results.wording.causes import cause_words
from cmavs_gamspy.results.wording.conflict import constraint_words
from cmavs_gamspy.results.wording.notes import note_words
from cmavs_gamspy.results.wording.reasons import reason_words, tradeoff_words
from tests.support.building import MONDAY, OFF, ON, job
from tests.support.findings import LONGER, NEEDS_DOWN, NEEDS_UP, ON_LEAVE, SHOP, TIGHT, same, traded


@same(
    [
        (LatestStartPassed(StartBy(3)), "its latest start is day 3, which has passed"),
        (
            EmptyWindow(5, StartBy(3, link=TIGHT)),
            "it must start by day 3 (B must start just as A finishes, and A is done), but it "
            "cannot start before day 5",
        ),
        (OverBudget(7.5, BudgetLimit(5, True)), "it costs 7.5, and the budget has 5 left"),
        (
            CrewTooLarge(ON_LEAVE, 1, 2, StartWindow("A", 3, 4)),
            "it needs 1 worker from S for 2 days, starting on days 3-4, and S has 2 workers (0 on "
            "days 3-5)",
        ),
        (CrewTooLarge(SHOP, 3, 2, None), "it needs 3 workers from S, and S has 2 workers"),
        (
            ConditionNotReady(NEEDS_DOWN, ((SHOP, 3),), None, StartBy(4)),
            "it needs C inactive, whose take-down takes 3 workers from S, and S has 2 workers",
        ),
        (
            ConditionNotReady(NEEDS_UP, (), None, StartBy(4)),
            "it needs C active, and there is no day on which its set-up can be done in time",
        ),
        (
            ConditionNotReady(NEEDS_UP, (), 2, StartBy(1, pinned=True)),
            "it needs C active, which is inactive at first, so not before day 2, but it is pinned "
            "to day 1",
        ),
        (
            ConditionMustEnd(NEEDS_UP, OFF, None, 2),
            "it needs C active until day 2 at the earliest, but C must end inactive, so it cannot "
            "be active at all",
        ),
        (
            PredecessorsTooLate(tuple("ABCDEFGHI"), 9, (1, 2, 5)),
            "it follows A → B → C → (3 more) → G → H → I, so it cannot start before day 9, but "
            "its crews and conditions allow a start only on days 1-2 and 5",
        ),
        (
            PredecessorsTooLate(tuple("ABCDEFGH"), 9, StartBy(7, 8)),
            "it follows A → B → C → D → E → F → G → H, so it cannot start before day 9, but it "
            "must start by day 7 to end by day 8",
        ),
    ]
)
def test_causes(finding, words):
    assert cause_words(finding) == words


@same(
    [
        (MandatoryJob("A", "Fix\nit", 2, True), "A (Fix it) is under way for 2 more days"),
        (MandatoryJob("A", "x" * 70, 1, False), f"A ({'x' * 60}) is mandatory and takes 1 day"),
        (CannotPause("A"), "A cannot pause"),
        (
            StartWindow("B", None, 2, TIGHT, True),
            "B must start by day 2 (B must start just as A finishes, and A is done), which has "
            "passed",
        ),
        (StartWindow("B", 3, None), "B must start on day 3 or later"),
        (LinkConstraint(TIGHT, 2, True), "B is linked to A, which is under way"),
        (LinkConstraint(TIGHT, 2, False), "B must start just as A finishes (A takes 2 days)"),
        (NEEDS_UP, "A needs C active (inactive at first)"),
        (ConditionNeed("A", "C", ON, ON), "A needs C active"),
        (FinalState("C", OFF, OFF), "C must end inactive"),
        (BudgetLimit(5, False, ("A", "C")), "the budget is 5, for A and C"),
    ]
)
def test_constraints(finding, words):
    assert constraint_words(finding) == words


@same(
    [
        (
            traded(value_lost=1 / 3, least=False),
            "value 0.33 lost. That it must lose so much is not proven.",
        ),
        (
            traded(value_lost=1, more_cost=-2 / 3, weighs_cost=True),
            "value 1 lost, and 0.67 less in cost.",
        ),
        (traded(value_lost=1, more_cost=2), "value 1 lost."),
        (
            traded(value_lost=-0.5, better=True),
            "value 0.5 gained, so this schedule is not the best.",
        ),
        (
            traded(value_lost=1, better=True),
            "value 1 lost, but less cost or delay, so this schedule is not the best.",
        ),
        (
            traded(better=True, decided_by=Aim.FINISH, later_finish=-2),
            "no value lost, and the finish is 2 days sooner, so this schedule is not the best.",
        ),
        (
            traded(better=True, decided_by=Aim.MOVES),
            "no value lost, and fewer moves, so this schedule is not the best.",
        ),
        (
            traded(decided_by=None),
            "no value lost, and in all it is as good as this schedule, and no better.",
        ),
        (
            traded(decided_by=Aim.FINISH, later_finish=1),
            "no value lost, but the finish is 1 day later.",
        ),
        (traded(decided_by=Aim.MOVES, more_moves=2), "no value lost, but 2 more jobs moved."),
        (traded(decided_by=Aim.MOVES), "no value lost, but jobs moved by more days."),
        (
            traded(value_lost=-1, more_cost=1, weighs_cost=True, more_delay=1),
            "value 1 gained, but 1 more in cost and the start days of all jobs add up to 1 more.",
        ),
        (
            traded(more_days_late={"A": 2}, weighs_cost=True),
            "no value lost, but due days are missed by more (A by 2 days).",
        ),
        (
            traded(
                decided_by=Aim.VALUE,
                more_cost=3,
                weighs_cost=True,
                more_delay=4,
                more_days_late={"A": 2},
            ),
            "no value lost, but 3 more in cost.",
        ),
    ]
)
def test_tradeoffs(finding, words):
    assert tradeoff_words(finding) == words


@same(
    [
        (
            FitsInstead(("P",), ("Q",), traded(value_lost=1)),
            "Fits, with P before it with no job dropped, and Q then fits too: value 1 lost.",
        ),
        (
            FitsInstead((), ("Q", "R"), traded(value_lost=1, dropped=("X",))),
            "Fits, but displaces X, and Q and R then fit too: value 1 lost.",
        ),
        (
            RuledOut(JobConflict(2, None), alone=True),
            "Cannot fit, whatever else is dropped: which rules forbid it is not proven in the "
            "time spent on it.",
        ),
        (
            RuledOut(
                JobConflict(2, Conflict((PinnedJob("P", 1, 3, False),), 4, False)), alone=False
            ),
            "Cannot fit beside the mandatory and pinned jobs: it takes 2 days; P is pinned to day "
            "1 and takes 3 days; and the availability ends on day 4 (that each of these counts is "
            "not proven).",
        ),
        (
            RuledOut(JobConflict(1, Conflict((), 4, True)), alone=False),
            "Cannot fit beside the mandatory jobs: it takes 1 day; and the availability ends on "
            "day 4.",
        ),
        (
            Undecided(),
            "Whether it can fit is not proven: that was not settled in the time spent on it.",
        ),
    ]
)
def test_reasons(finding, words):
    assert reason_words(finding) == words


@same(
    [
        (
            StartDatePicked(MONDAY),
            "The case has no start_date, so the dates run from next Monday, 2027-01-04.",
        ),
        (
            AssumedOnPlan(("A", "B")),
            "Taken to have gone as planned, as there is no news of them: 2 jobs (A and B).",
        ),
        (
            AssumedFinished(("A",)),
            "Taken to have finished in the planned time, as the progress gives no finish and no "
            "days remaining: A.",
        ),
        (
            NeedOfJobUnderWay("A", "C", ON, True),
            "C is taken to be active, as A is under way and needs it.",
        ),
        (
            NeedOfJobUnderWay("A", "C", ON, False),
            "A is under way, though C cannot be active as it needs.",
        ),
        (
            RunsPastTheEnd(("A",), 9),
            "Work under way runs past the last day (A): it needs --days 9.",
        ),
        (
            RunsPastTheEnd(("A",), 9, True),
            "Work under way runs past the last day (A): it needs --days 9, and the final states "
            "may need more.",
        ),
        (
            LaterSolveFailed("No."),
            "A later solve failed, so the schedule already found is kept. No.",
        ),
        (
            RuledOutByNews((("B", "A"),)),
            "Taken not to have started, as other news rules out the plan for them: B (by A). If "
            "they did start, add them to the progress.",
        ),
        *(
            (
                RunDataDiffer("run", (LONGER,) * number),
                "The data in run differ from the case, and the schedule is held to the case alone: "
                + "; ".join(["duration of A is 3, not 2"] * 8)
                + f"{more}. `cmavs gams import` makes a case of those data.",
            )
            for number, more in ((8, ""), (10, "; and 2 more"))
        ),
    ]
)
def test_notes(finding, words):
    assert note_words(finding) == words


@same(
    [
        (
            CellChange("jobs", {"job": "A"}, "mandatory", False, True),
            "mandatory of A is yes, not no",
        ),
        (CellChange("case", {}, "budget", None, 5.0), "budget is 5, not blank"),
        (
            CellChange("job_shops", {"job": "A", "shop": "S"}, "", True, False),
            "job_shops lacks A, S",
        ),
        (CellChange("jobs", {"job": "A"}, "", False, True), "jobs has a new row A"),
    ]
)
def test_changes(finding, words):
    assert change_words(finding) == words


@same(
    [
        (
            Repair(overrides=Overrides(8, True), more_days=2, least=False),
            "No latest starts, and 2 more days: --days 8 --ignore-latest. Less may do: that is "
            "not proven.",
        ),
        (Repair(overrides=Overrides(5), more_days=-1), "1 fewer day: --days 5."),
        (Repair(overrides=Overrides(ignore_latest=True)), "No latest starts: --ignore-latest."),
        (
            Repair(changes=(job_change(job("A", earliest=4), "earliest", 2),)),
            "An earliest start of day 2 for A, not 4.",
        ),
        (
            Repair(
                changes=(
                    job_change(job("A"), "mandatory", False),
                    job_change(job("B"), "pin", None),
                )
            ),
            "A made optional; and B unpinned.",
        ),
    ]
)
def test_repairs(finding, words):
    assert repair_words(finding) == words


@same(
    [
        (
            BetterInitialStates({"C": ON, "D": OFF, "E": OFF}, 0),
            "Begin with D and E inactive, and C active. That would save 2 take-downs and 1 set-up "
            "on day 1.",
        ),
        (
            WorkerAddsValue(ON_LEAVE, 1 / 3, ("A",), ("B",), 2, False),
            "One more worker in S, in shops.csv and in each of its rows of shop_days.csv, adds "
            "0.33 of value: A in place of B. That is the most found, in 2 shops tried.",
        ),
        (
            WorkerSpeedsStarts(SHOP, 3, 1),
            "One more worker in S brings starts forward by 3 days in all. That is the most found, "
            "in 1 shop tried.",
        ),
    ]
)
def test_advice(finding, words):
    assert advice_words(finding) == words


@same(
    [
        (
            MinimumHorizon(True, None, 2, True),
            "No schedule holds the mandatory jobs at any length.",
        ),
        (
            MinimumHorizon(False, None, 0, False, 8),
            "No schedule was found for any job in up to 8 days.",
        ),
        (
            MinimumHorizon(False, 3, 2, False, None, True),
            "3 days is the shortest length for all that can fit (2 jobs). That none is shorter, "
            "or holds more, is not proven. That leaves cost_weight aside.",
        ),
    ]
)
def test_shortest_lengths(finding, words):
    assert horizon_words(finding) == words
