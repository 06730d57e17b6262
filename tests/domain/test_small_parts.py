"""Phrases, labels, loops and digests, against answers worked out by hand."""

import re
from dataclasses import replace

import pytest

from cmavs_gamspy import InputError, Link, Schedule
from cmavs_gamspy.domain.calendar import Calendar
from cmavs_gamspy.domain.checker import BrokenRulesError, require_valid
from cmavs_gamspy.domain.digest import case_digest
from cmavs_gamspy.domain.errors import Place, input_error
from cmavs_gamspy.domain.gams_folder import gams_label
from cmavs_gamspy.domain.phrases import (
    count,
    figure,
    link_words,
    listed,
    titled,
)
from cmavs_gamspy.domain.schedule import resized
from cmavs_gamspy.domain.time_lags import contradictory_loops, predecessors_first
from tests.support.building import case, condition, drawn, job, states


@pytest.mark.parametrize(
    ("kind", "least", "most", "words"),
    [
        ("FS", 0, None, "start after A finishes"),
        ("SS", 0, None, "start no sooner than A starts"),
        ("FF", 1, None, "finish at least 1 day after A finishes"),
        ("SF", -2, None, "finish at most 2 days before A starts"),
        ("SS", 2, 2, "start exactly 2 days after A starts"),
        ("FS", -1, 0, "start between 1 day before and 0 days after A finishes"),
    ],
)
def test_the_words_for_a_link(kind, least, most, words):
    link = Link(job="B", predecessor="A", type=kind, min_lag=least, max_lag=most)
    assert link_words(link) == f"B must {words}"


def test_figures_and_lists():
    numbers = (1234.5, 10, -1e-9, 1.2345678, 0.0000123, 0.000001234, 0)
    assert [*map(figure, numbers)] == [
        "1,234.5",
        "10",
        "-0.000000001",
        "1.23457",
        "0.00001",
        "0.0000012",
        "0",
    ]
    assert (count(-1, "day"), count(1200, "entry", "entries")) == ("-1 day", "1,200 entries")
    assert listed("abcdefghijklm") == "a, b, c, d, e, f, g, h, i, j, k, l and 1 more"
    assert (listed("ab", 2, "or"), titled("S", " Two\nlines")) == ("a or b", "S Two lines")


def test_errors_say_where():
    faults = [
        *input_error("a.csv", "Bad.").faults,
        *input_error(Place("b.csv", 2, "column x"), "No.").faults,
    ]
    assert str(InputError(faults)) == "a.csv: Bad.\nb.csv line 2, column x: No."
    with pytest.raises(BrokenRulesError) as raised:
        require_valid(case(job("A", mandatory=True), job("B", pin=1)), Schedule({}))
    assert (
        str(raised.value)
        == "mandatory: A is mandatory but is not scheduled.\npin: B is pinned to Mon 4 Jan, but is "
        "not scheduled."
    )


def test_a_label_is_the_code_unless_gams_or_excel_would_change_it():
    assert gams_label("EA01_9537") == "EA01_9537"
    assert re.fullmatch("2100_004_A_x[0-9a-f]{10}", gams_label("2100/004-A"))
    assert gams_label("a/1").lower() == gams_label("A/1").lower() != gams_label("A-1").lower()
    assert all(re.fullmatch(r"[^\W_]\w{0,62}", gams_label(x), re.A) for x in ("弁", "y " * 99))


@pytest.mark.parametrize(("back", "loops"), [(-5, []), (-4, [(1, ["A", "B", "C"])])])
def test_a_loop_is_refused_only_if_its_lags_contradict_each_other(back, loops):
    links = [Link(job=after, predecessor=before) for before, after in ("AB", "BC", "CD")]
    links.append(Link(job="A", predecessor="C", type="SS", min_lag=back))
    jobs = case(job("A", 2), job("B", 3), job("C"), job("D")).job
    found = contradictory_loops(links, jobs)
    assert [(sum(x.days for x in loop), sorted(x.later for x in loop)) for loop in found] == loops


def test_each_contradiction_is_found_once():
    links = [
        Link(job=after, predecessor=before, **lags)
        for before, after in ("AB", "CD")
        for lags in ({"min_lag": 2}, {"type": "SS", "max_lag": 2})
    ]
    jobs = case(*map(job, "ABCD")).job
    found = contradictory_loops(links, jobs)
    assert sorted(sorted((x.earlier, x.days) for x in loop) for loop in found) == [
        [("A", 3), ("B", -2)],
        [("C", 3), ("D", -2)],
    ]
    assert len(contradictory_loops(links, jobs, most=1)) == 1
    assert predecessors_first("DCBA", [(links[0].predecessor, links[0].job)]) == [
        "D",
        "C",
        "A",
        "B",
    ]


def test_a_digest_ignores_words_and_dates_alone():
    plain = case(job("A"), conditions=[condition("C")])
    worded = replace(
        plain,
        jobs=(job("A", description="x", entry="y", origin="z"),),
        name="N",
        calendar=Calendar(),
    )
    others = [replace(plain, jobs=(job("A", **{key: 2}),)) for key in ("due", "pin", "duration")]
    others += [
        replace(plain, late_weight=100),
        replace(plain, conditions=(condition("C", final="active"),)),
    ]
    assert case_digest(worded) == case_digest(plain)
    assert len({*map(case_digest, [plain, *others])}) == 6


def test_a_schedule_at_another_length():
    plan = Schedule({}, {"C": states(".^"), "D": states("#v"), "E": ()})
    lines = [[*map(drawn, resized(plan, days).conditions.values())] for days in (1, 4)]
    assert lines == [[".", "#"], [".^##", "#v.."]]
