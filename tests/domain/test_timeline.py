"""A schedule laid out, against days worked out by hand."""

from cmavs_gamspy import Schedule
from cmavs_gamspy.domain.record import JobRecord
from cmavs_gamspy.domain.timeline import Timeline
from tests.support.building import case, condition, job, states

MADE = case(
    *(job("Told", 2, 0.1), job("Untold", 1, 0.2), job("Going", 4, 2), job("Ahead", 2, 3)),
    job("Deferred"),
    conditions=[condition("C")],
    days=7,
)
PLAN = Schedule({"Told": 1, "Untold": 2, "Going": 2, "Ahead": 5}, {"C": states("^###v..")}, 4)


def pieces(bar):
    return [(piece.name, piece.first, piece.last, piece.basis) for piece in bar.pieces]


def test_work_is_split_at_the_status_date_and_says_how_it_is_known():
    timeline = Timeline(MADE, PLAN, {"Told": JobRecord(start=True, finish=True)})
    assert [pieces(bar) for bar in (*timeline.jobs, *timeline.conditions["C"])] == [
        [("Told", 1, 2, "reported")],
        [("Untold", 2, 2, "assumed")],
        [("Going", 2, 3, "assumed"), ("Going", 4, 5, "planned")],
        [("Ahead", 5, 6, "planned")],
        [("C set-up", 1, 1, "assumed")],
        [("C active", 2, 3, "assumed"), ("C active", 4, 4, "planned")],
        [("C take-down", 5, 5, "planned")],
    ]
    done = [(bar.days_done, bar.is_finished) for bar in timeline.jobs]
    assert done == [(2, True), (1, True), (2, False), (0, False)]


def test_loads_count_jobs_and_switches_and_only_days_ahead_are_overloaded():
    timeline = Timeline(MADE, PLAN)
    assert timeline.loads == {"S": [1.1, 2.3, 2, 2, 6, 3, 0]}
    assert [piece.name for piece in timeline.at_work("S", 5)] == ["Going", "Ahead", "C take-down"]
    assert timeline.overloaded_days() == {"S": [5]}
    assert Timeline(MADE, Schedule(PLAN.starts, PLAN.conditions, 6)).overloaded_days() == {}
