"""The simulation, held to the checker and to sums that are worked out without it."""

import json
import re
from dataclasses import replace
from itertools import product
from math import prod

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from benchmarks.families import Family
from cmavs_gamspy import InputError, Link, Schedule, Shop, load_case, reschedule, risk, solve
from cmavs_gamspy.domain.case_variants import with_duration
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.next_steps import FrontEnd
from cmavs_gamspy.domain.shop import WorkforceChange
from cmavs_gamspy.overruns.assessment import outcomes, simulation_of
from cmavs_gamspy.overruns.simulation import sampled_days
from cmavs_gamspy.results.wording.risk import basis_lines
from tests.support.building import ON, case, condition, edit, job, save, states, write
from tests.support.random_cases import on_shop_calendars, tiny_cases, valid_schedules
from tests.support.solving import any_schedule, lowered

RUNS = 20_000


def certain(made):
    jobs = (replace(j, shortest=j.duration, longest=j.duration) for j in made.jobs)
    return replace(made, jobs=tuple(jobs))


def played(made, schedule, runs, unplanned=0):
    """Each run as a longer case with the durations that it drew, and its schedule."""
    simulation = simulation_of(lowered(made), schedule)
    network, outcome = simulation.network, next(outcomes(simulation, runs, [1], unplanned))
    for starts, lengths in zip(
        outcome.starts.T.tolist(), outcome.durations.T.tolist(), strict=True
    ):
        days = max(made.days, int(outcome.ends.max(initial=0)))
        lines = {}
        for each, numbers in zip(made.conditions, network.switches, strict=True):
            switches = {starts[n]: network.activities[n].switch for n in numbers}
            line = [each.initial]
            for day in range(1, days + 1):
                line.append(switches.get(day, line[-1].settled))
            lines[each.code] = tuple(line[1:])
        done = {made.jobs[j].code: n for j, n in network.of_job.items() if starts[n] > 0}
        jobs = (
            replace(j, duration=lengths[done[j.code]]) if j.code in done else j for j in made.jobs
        )
        longer = replace(made, days=days, jobs=tuple(jobs))
        yield longer, Schedule({code: starts[n] for code, n in done.items()}, lines)


@given(tiny_cases(), st.randoms(use_true_random=False))
def test_with_certain_durations_every_run_is_the_plan(made, random):
    schedules = [each for each, _ in zip(valid_schedules(made), range(300), strict=False)]
    assume(schedules)
    schedule = max(random.choices(schedules, k=8), key=lambda each: len(each.starts))
    for _, run in played(certain(made), schedule, 2):
        assert run.starts == schedule.starts
        assert {
            code: line[: made.days] for code, line in run.conditions.items()
        } == schedule.conditions


@pytest.mark.parametrize("seed", range(6))
def test_sampled_runs_pass_the_checker_and_those_that_miss_a_limit_are_counted(seed):
    made = Family(40, 6, 10, 30, 0.6).case(seed)
    kinds = ("FS", "SS", "FF", "SF")
    links = (replace(x, type=kinds[n % 4], min_lag=n % 5 - 3) for n, x in enumerate(made.links))
    finals = (replace(each, final="inactive" if seed % 2 else "any") for each in made.conditions)
    made = replace(made, links=tuple(links), conditions=tuple(finals))
    made = on_shop_calendars(made, seed) if seed > 3 else made
    schedule = any_schedule(made)
    assert [run.starts for _, run in played(certain(made), schedule, 1)] == [schedule.starts]
    missed = 0
    for longer, run in played(made, schedule, 60, unplanned=0.1):
        assert all(day >= schedule.starts[code] for code, day in run.starts.items())
        rules = {each.rule for each in breaches(longer, run)}
        assert rules <= {"window"}
        missed += bool(rules)
    assert risk(made, schedule=schedule, runs=60, seed=1, unplanned=0.1).broken == missed / 60


def test_the_jobs_that_miss_a_limit_are_named_with_their_own_chances():
    jobs = (
        ranged("Tight", finish_by=2),
        ranged("Loose", finish_by=4),
        ranged("Safe", finish_by=5),
        job("Primer", 1, shortest=1, longest=1, mandatory=True),
        job("Blast", 1, shortest=1, longest=1, mandatory=True),
    )
    links = (
        Link(job="Primer", predecessor="Safe"),
        Link(job="Primer", predecessor="Blast", max_lag=2),
    )
    starts = {"Tight": 1, "Loose": 1, "Safe": 1, "Blast": 1, "Primer": 3}
    found = risk(case(*jobs, links=links, workforce=9), schedule=Schedule(starts), runs=RUNS)
    of = chances(1, 2, 5)
    # Primer must start by day 4, so it is late if Safe takes four days or more.
    expected = {"Tight": of[3] + of[4] + of[5], "Primer": of[4] + of[5], "Loose": of[5]}
    assert found.broken_by_job == pytest.approx(expected, abs=0.01)
    told = re.findall(r"(\w+) \((\d+)%\)", basis_lines(found, FrontEnd.REPORT)[-1])
    assert [name for name, _ in told] == [*expected]
    assert {name: int(n) / 100 for name, n in told} == pytest.approx(expected, abs=0.015)


def chances(low, usual, high):
    """Of each whole day, under a triangle that reaches half a day past each end."""
    a, b = low - 0.5, high + 0.5

    def below(x):
        rising = (x - a) ** 2 / (b - a) / (usual - a)
        return rising if x <= usual else 1 - (b - x) ** 2 / (b - a) / (b - usual)

    return {day: below(day + 0.5) - below(day - 0.5) for day in range(low, high + 1)}


def ranged(code, workers=1, **more):
    return job(code, 2, workers, shortest=1, longest=5, **{"mandatory": True, **more})


def link(before, after, **more):
    return Link(job=after, predecessor=before, **more)


# Each has the last day of the mandatory work, for any three durations.
TINY = {
    "side by side": (case(*map(ranged, "ABD"), days=4), (1, 1, 1), {}, max),
    "a chain": (
        case(*map(ranged, "ABD"), days=8, links=[link("A", "B"), link("B", "D")]),
        *((1, 3, 5), {}, lambda a, b, d: max(max(a, 2) + b, 4) + d),
    ),
    "a lead": (
        case(*map(ranged, "ABD"), days=5, links=[link("B", "A", min_lag=-3)]),
        *((1, 2, 1), {}, lambda a, b, d: max(max(b - 2, 0) + a, 1 + b, d)),
    ),
    "a shop that does not wait": (
        case(ranged("A", crews={}), ranged("B", 4), ranged("D", 4), days=8, links=[link("A", "B")]),
        (1, 3, 5),
        {},
        lambda a, b, d: max(max(a, 2) + b, 4) + d if a < 5 else max(4 + d, a) + b,
    ),
    "a take-down": (
        case(
            *(ranged(code, needs={"C": ON}, mandatory=False) for code in "ABD"),
            days=5,
            conditions=[condition("C", final="inactive")],
        ),
        *((2, 2, 2), {"C": states("^##v.")}, lambda *days: max(*days, 2) + 2),
    ),
}


@pytest.mark.parametrize("name", TINY)
def test_on_time_agrees_with_exact_enumeration(name):
    made, starts, lines, last_day = TINY[name]
    days = chances(1, 2, 5)
    exact = sum(
        prod(map(days.get, drawn))
        for drawn in product(days, repeat=3)
        if last_day(*drawn) <= made.days
    )
    found = risk(made, schedule=Schedule(dict(zip("ABD", starts, strict=True)), lines), runs=RUNS)
    assert 0.1 < exact < 0.95
    assert found.on_time == pytest.approx(exact, abs=0.012)


def test_each_figure_of_two_jobs_side_by_side():
    made = case(ranged("A", value=6), job("B", 3, shortest=3, longest=3, priority=2), days=3)
    found, days = risk(made, runs=RUNS), chances(1, 2, 5)
    late = days[4] + days[5]
    figures = (found.jobs["A"].late, found.jobs["A"].critical, found.jobs["B"].critical)
    assert figures == pytest.approx((late, late + days[3], 1 - late), abs=0.012)
    assert found.jobs["A"].overrun == pytest.approx(days[3] + 2 * days[4] + 3 * days[5], abs=0.03)
    assert found.value_on_time == pytest.approx(6 * (1 - late) + 0.5, abs=0.07)
    assert (found.finish, found.ready) == (
        {"p50": 3, "p80": 4, "p95": 5},
        {"p50": 3, "p80": 4, "p95": 5},
    )


def test_the_last_chain_runs_through_a_crew_and_names_its_shop():
    made = certain(case(job("A", 2, 3), job("B", 2, 3), job("Idle", 1, crews={})))
    found = risk(made, schedule=Schedule({"A": 1, "B": 3, "Idle": 1}), runs=5)
    assert [each.critical for each in found.jobs.values()] == [1, 1, 0]
    assert found.shops["S"].waited_for == 1


def test_an_optional_job_is_put_off_so_that_the_boat_can_sail():
    jobs = (ranged("A", crews={}), job("B", 2, shortest=2, longest=2, needs={"C": ON}))
    made = case(
        *jobs, days=5, links=[link("A", "B")], conditions=[condition("C", final="inactive")]
    )
    found = risk(made, schedule=Schedule({"A": 1, "B": 3}, {"C": states(".^##v")}), runs=RUNS)
    overruns = sum(chance for day, chance in chances(1, 2, 5).items() if day > 2)
    assert found.on_time == 1
    assert (found.jobs["B"].put_off, found.jobs["B"].late) == pytest.approx(
        [overruns] * 2, abs=0.012
    )


def test_the_default_table_and_unplanned_work():
    random = np.random.default_rng(0)
    days = sampled_days(lowered(case(job("A", 100))).problem.jobs[0], 10 * RUNS, 0, random)
    quantiles = np.quantile(days, [0.03, 0.1, 0.5, 0.85, 0.9, 0.95, 1])
    assert quantiles == pytest.approx([50, 75, 100, 143, 167, 224, 300], abs=2)
    steady = lowered(case(job("A", 4, shortest=4, longest=4))).problem.jobs[0]
    more = sampled_days(steady, RUNS, 0.25, random)
    assert (more.min(), more.mean()) == (4, pytest.approx(5, abs=0.03))


def test_in_a_rescheduled_plan_only_the_future_varies():
    jobs = (job("Done", 2, mandatory=True), job("Going", 5, shortest=1, longest=6, mandatory=True))
    made = case(*jobs, days=5)
    found = risk(made, schedule=reschedule(made, solve(made), 5), runs=RUNS)
    assert (found.jobs["Done"].late, found.finish_days[0], found.finish_days[-1]) == (0, 5, 6)
    assert found.on_time == pytest.approx(chances(1, 1, 2)[1], abs=0.012)


def test_the_command_its_files_and_its_seed(cmavs, open_page, tmp_path):
    jobs = (ranged("A", description="<img src=x onerror=alert(1)>"), job("B", 2))
    save(case(*jobs, days=3), tmp_path / "case")
    runs = [
        cmavs("risk", "case", "--out", out, "--seed", seed)
        for out, seed in zip("abc", "112", strict=True)
    ]
    a, b, c = (json.loads((tmp_path / out / "risk.json").read_text("utf-8")) for out in "abc")
    assert (a == b, a["jobs"] == c["jobs"], a["format"], a["runs"]) == (True, False, 1, 2000)
    shown = f"{round(100 * a['on_time'])}%"
    assert f"{shown} chance of being ready on time" in runs[0].out
    page = open_page(tmp_path / "a/risk.html")
    assert page.locator("#on-time").inner_text() == shown
    assert "1 job has no range of durations" in page.locator("#basis").inner_text()
    assert "A ◆ <img src=x" in page.locator("#jobs").inner_text()


@pytest.mark.parametrize(
    ("options", "cells", "message"),
    [
        (["--runs", 0], "1,5", '--runs: "0" is out of range'),
        (["--unplanned", 25], "1,5", "as 0.25 for a quarter more"),
        ([], "6,5", 'jobs.csv line 2, column shortest: "6" is over its longest, 5. Lower it'),
        ([], "3,5", '"3" is over its duration, 2'),
        ([], ",1", 'column longest: "1" is under its duration, 2. Raise it'),
    ],
)
def test_bad_input(cmavs, tmp_path, options, cells, message):
    edit(save(case(ranged("A")), tmp_path / "case") / "jobs.csv", ",1,5", f",{cells}")
    run = cmavs("risk", "case", "--out", "out", *options)
    assert (run.status, message in run.err) == (2, True)


def test_with_no_schedule_the_conflict_is_told(cmavs, tmp_path):
    save(case(job("A", 11, mandatory=True)), tmp_path / "case")
    run = cmavs("risk", "case", "--out", "out")
    assert (run.status, "cannot all be met" in run.out) == (1, True)


def test_safest_puts_the_mandatory_job_first_and_says_what_that_gained():
    made = case(job("Quick", 1, 4, value=9), ranged("Must", 4), days=4)
    made = replace(made, jobs=(certain(made).jobs[0], made.jobs[1]))
    usual, safest = solve(made), solve(made, goal="safest")
    assert (usual.schedule.starts["Must"], safest.schedule.starts) == (2, {"Quick": 3, "Must": 1})
    gain, days = safest.findings.notes[0], chances(1, 2, 5)
    assert (gain.before, gain.after) == pytest.approx(
        (1 - days[5] - days[4], 1 - days[5]), abs=0.03
    )
    assert f"is {round(100 * gain.after)}%, against {round(100 * gain.before)}%" in safest.notes[0]
    assert (
        safest.status,
        "The chance of being on time is the best found" in safest.proof,
    ) == ("feasible", True)


def test_safest_has_the_most_value_whatever_it_costs_and_is_only_for_solve():
    made = case(job("A", cost=5), cost_weight=1)
    result = solve(made, goal="safest")
    assert (result.schedule.starts, result.status) == ({"A": 1}, "optimal")
    with pytest.raises(
        InputError, match="safest is only for `cmavs solve` with the default engine"
    ):
        solve(made, goal="safest", engine="gams")


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_build_takes_shortest_and_longest_from_enough_actuals(cmavs, tmp_path):
    write(
        tmp_path,
        pms_csv="MRC,Description,Shop,Men,Days\nA,Clean,M,1,3\nB,Paint,M,1,3\n",
        mafs_csv="JCN,Summary,Duration\nM1,Clean,\nM2,Paint,\nM3,Clean,9\n",
    )
    cmavs("db", "import", "db", "pms.csv")
    took = [*zip("AAAAA", (4, 7, 4, 5, 6), strict=True), *zip("BBBB", (1, 9, 3, 3), strict=True)]
    rows = "".join(f"{entry},J{n},{days}\n" for n, (entry, days) in enumerate(took))
    write(tmp_path / "db", actuals_csv=f"entry,job,days\n{rows}")
    cmavs(
        "db", "build", "db", "mafs.csv", "--out", "case", "--days", 20, "--start-date", "2027-01-04"
    )
    assert [(j.shortest, j.longest) for j in load_case("case").jobs] == [
        (3, 7),
        *[(None, None)] * 2,
    ]


@pytest.mark.parametrize(("days", "ends"), [(6, (4, 8)), (10, (4, 13)), (3, (2, 8)), (1, (1, 8))])
def test_a_new_estimate_beyond_the_range_carries_that_end_with_it(days, ends):
    changed = with_duration(job("A", 5, shortest=4, longest=8), days)
    assert (changed.shortest, changed.longest) == ends


def test_a_table_is_said_to_hold_no_progress_and_a_share_may_be_a_percentage(cmavs, plan):
    cmavs("solve", plan, "--out", "result")
    run = cmavs("risk", plan, "--schedule", "result/schedule.csv", "--unplanned=25%", "--out", "r")
    told = " ".join((run.out + run.err).split())
    assert "records no progress" in told
    assert "adds 25% to" in told
    assert "no such column" not in told


def test_late_dates_say_that_a_contractor_would_have_to_come_back(cmavs, tmp_path):
    visit = (WorkforceChange(from_day=1, to_day=3, workforce=2),)
    work = job("A", 3, 2, shortest=3, longest=5, mandatory=True)
    for usual in (0, 2):
        made = case(work, shops=[Shop(code="S", workforce=usual, changes=visit)])
        run = cmavs("risk", save(made, tmp_path / f"case{usual}"), "--out", f"risk{usual}")
        assert run.status == 0, run.err
        assert ("assume that S can then send a full crew" in run.out) == (usual == 0)
