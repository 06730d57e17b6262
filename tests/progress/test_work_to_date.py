"""What is taken to have happened by the morning of day 6, worked out by hand."""

import pytest

from cmavs_gamspy import Link, Schedule
from cmavs_gamspy.domain.case import State
from cmavs_gamspy.domain.findings.notes import (
    AssumedFinished,
    AssumedNotStarted,
    AssumedOnPlan,
    Hindrance,
    NeedOfJobUnderWay,
    RunsPastTheEnd,
)
from cmavs_gamspy.domain.updates import Actual, PreviousPlan, StatusUpdate
from cmavs_gamspy.progress.work_to_date import work_to_date
from tests.support.building import OFF, ON, case, condition, drawn, job, states

PAIR = {"conditions": [condition("C"), condition("D")], "exclusions": [("C", "D")]}


def past_of(now, starts, progress, lines=None, corrected=None, durations=None):
    plan = Schedule(starts, {code: states(line) for code, line in (lines or {}).items()})
    baseline = PreviousPlan(
        schedule=plan, durations={j.code: j.duration for j in now.jobs} | (durations or {})
    )
    progress = {job: Actual(*days) for job, days in progress.items()}
    return work_to_date(now, StatusUpdate(baseline, 6, progress, corrected or {}))


@pytest.mark.parametrize(
    ("progress", "start", "days", "notes"),
    [
        ({}, 2, 3, (AssumedOnPlan(("A",)),)),
        ({"A": (1, 4)}, 1, 4, ()),
        ({"A": (3, None, 2)}, 3, 5, ()),
        ({"A": (4, None, 0)}, 4, 2, ()),
        ({"A": (1, None, 0)}, 1, 3, ()),
        ({"A": (3,)}, 3, 3, (AssumedFinished(("A",)),)),
        ({"A": (4,)}, 4, 3, ()),
        ({"A": (None, None, 7)}, None, 7, ()),
        ({"A": (5, None, 5)}, 5, 6, ()),
        ({"A": (5, None, 6)}, 5, 7, (RunsPastTheEnd(("A",), 11),)),
    ],
)
def test_the_days_of_one_job(progress, start, days, notes):
    past = past_of(case(job("A", 3)), {"A": 2}, progress)
    assert (past.work.past.starts.get("A"), past.work.case.job["A"].duration, past.notes) == (
        start,
        days,
        notes,
    )


@pytest.mark.parametrize(
    ("start", "edited", "days"), [(2, 9, 4), (3, 9, 9), (3, 1, 3), (6, 1, 1), (None, 2, 2)]
)
def test_a_duration_edited_in_the_case_counts_unless_the_job_is_over(start, edited, days):
    past = past_of(
        case(job("A", edited), days=20), {"A": start} if start else {}, {}, durations={"A": 4}
    )
    assert past.work.case.job["A"].duration == days


@pytest.mark.parametrize(
    ("need", "progress", "planned", "lived"),
    [
        (ON, (2, 4), ("^#v..", "....."), ("^###v", ".....")),
        (ON, (4, 4), ("^#v..", "....."), ("^###v", ".....")),
        (ON, (3, 3), (".....", "....."), (".^#v.", ".....")),
        (ON, (2, 3), ("..^##", "....."), ("^####", ".....")),
        (ON, (2, 5), ("^#v..", ".^###"), ("^####", ".....")),
        (OFF, (3, 3), ("^####", "....."), ("^v.^#", ".....")),
        (ON, (4, None, 1), ("^#v..", ".^###"), ("^#v##", ".^#..")),
        (OFF, (4, None, 1), ("^####", "....."), ("^##..", ".....")),
    ],
)
def test_conditions_went_with_the_work_that_needed_them(need, progress, planned, lived):
    now = case(job("A", needs={"C": need}), **PAIR)
    past = past_of(now, {}, {"A": progress}, dict(zip("CD", planned, strict=True)))
    assert tuple(map(drawn, past.work.past.conditions.values())) == lived
    assumed = NeedOfJobUnderWay("A", "C", need, True, cleared=("D",) if need == ON else ())
    assert past.notes == (assumed,) * (len(progress) == 3)


@pytest.mark.parametrize(
    ("corrected", "lived"), [({"C": OFF}, ["^###.", "....."]), ({"D": ON}, ["^###.", "....#"])]
)
def test_the_planner_has_the_last_word_on_a_condition(corrected, lived):
    now = case(job("A", needs={"C": ON}), **PAIR)
    past = past_of(now, {}, {"A": (2, None, 1)}, {"C": "^####", "D": "....."}, corrected)
    assert [*map(drawn, past.work.past.conditions.values())] == lived
    assert past.notes == (NeedOfJobUnderWay("A", "C", ON, False),)


@pytest.mark.parametrize(
    ("link", "progress", "begun"),
    [
        ({}, (None,), False),
        ({}, (1, 2), True),
        ({}, (1, 3), False),
        ({"max_lag": 0}, (1, 1), False),
        ({"max_lag": 1}, (1, 1), True),
        ({"type": "SS", "min_lag": -3}, (None,), True),
        ({"type": "SS", "min_lag": -2}, (None,), False),
        ({"min_lag": 5}, (1, 2), True),
    ],
)
def test_progress_of_a_predecessor(link, progress, begun):
    now = case(job("A", 2), job("B"), links=[Link(job="B", predecessor="A", **link)])
    past = past_of(now, {"A": 1, "B": 3}, {"A": progress})
    cause = Hindrance.EARLY_PREDECESSOR if "max_lag" in link else Hindrance.LATE_PREDECESSOR
    cause = Hindrance.UNSTARTED_PREDECESSOR if progress == (None,) else cause
    assert past.notes == (
        AssumedOnPlan(("B",)) if begun else AssumedNotStarted(("B",), cause, "A"),
    )


@pytest.mark.parametrize(
    ("other", "finish", "begun"),
    [
        ({"workers": 3}, 4, True),
        ({"workers": 4}, 4, False),
        ({"workers": 4}, 3, True),
        ({"needs": {"C": OFF}}, 3, False),
        ({"needs": {"C": OFF}}, 2, True),
        ({"needs": {"C": ON}}, 4, True),
        ({"needs": {"D": ON}}, 4, False),
        ({"needs": {"D": ON}}, 3, True),
        ({"needs": {"D": OFF}}, 4, True),
    ],
)
def test_progress_of_work_that_took_its_crew_or_its_condition(other, finish, begun):
    now = case(job("A", **other), job("B", needs={"C": ON}), **PAIR)
    past = past_of(now, {"A": 1, "B": 4}, {"A": (1, finish)})
    cause = Hindrance.CREW_IN_USE if "workers" in other else Hindrance.CONDITION_IN_USE
    assert past.notes == (
        AssumedOnPlan(("B",)) if begun else AssumedNotStarted(("B",), cause, "A"),
    )


@pytest.mark.parametrize(
    ("start", "state", "begun"),
    [
        (4, OFF, False),
        (3, OFF, True),
        (4, State.TAKEDOWN, True),
        (5, State.TAKEDOWN, False),
        (4, State.SETUP, False),
        (5, ON, True),
    ],
)
def test_progress_of_its_condition(start, state, begun):
    past = past_of(
        case(job("B", needs={"C": ON}), **PAIR), {"B": start}, {}, corrected={"C": state}
    )
    assert past.notes == (
        AssumedOnPlan(("B",))
        if begun
        else AssumedNotStarted(("B",), Hindrance.CONDITION_STATE, "C"),
    )
