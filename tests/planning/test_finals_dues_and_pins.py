"""Final states, due days and pins, from the plan to the words."""

import json

import pytest

from cmavs_gamspy import Schedule, Shop, apply_repair, check, load_case, reschedule, solve, whatif
from cmavs_gamspy.domain.next_steps import FrontEnd
from cmavs_gamspy.results.wording.fixes import SMALLEST_FOUND
from cmavs_gamspy.results.wording.proof import outlook
from tests.support.building import OFF, ON, case, condition, drawn, job, save, write

STAGED = job("A", 2, needs={"C": ON})


@pytest.mark.parametrize(
    ("final", "initial", "line", "finish"),
    [("any", OFF, "^#####", 3), ("inactive", OFF, "^##v..", 4), ("inactive", ON, "##v...", 3)],
)
def test_a_condition_comes_down_only_if_it_must(final, initial, line, finish):
    result = solve(case(STAGED, days=6, conditions=[condition("C", initial, final=final)]))
    assert (drawn(result.schedule.conditions["C"]), result.score.finish_day) == (line, finish)
    told = "Still active when the boat leaves: C."
    assert result.notes == (told,) * (final == "any")


@pytest.mark.parametrize(("goal", "line"), [("value", ".....^"), ("shortest", ".^####")])
def test_a_condition_that_must_end_active_idles_no_more_than_the_goal_asks(goal, line):
    result = solve(
        case(job("A", 2), days=6, conditions=[condition("C", final="active")]), goal=goal
    )
    assert (drawn(result.schedule.conditions["C"]), result.notes) == (line, ())


def test_a_job_that_leaves_no_day_for_the_take_down():
    result = solve(case(STAGED, days=3, conditions=[condition("C", final="inactive")]))
    assert result.unscheduled["A"] == (
        "Deferred (ship condition): it needs C active until at least Wed 6 Jan, but C must be "
        "inactive when the boat leaves, so it cannot be active after Tue 5 Jan. One way past "
        "that is a longer availability, or for C to be left active."
    )


def test_a_due_day_orders_the_work_but_drops_none(cmavs, open_page, tmp_path):
    jobs = (job("A", 3, 4, due=2), job("B", 1, 4), job("C", 1, 4, due=9, pin=5))
    run = cmavs("solve", save(case(*jobs, days=5), tmp_path / "case"), "--out", "out")
    saved = json.loads((tmp_path / "out/schedule.json").read_text("utf-8"))
    assert (saved["starts"], saved["late"]) == ({"A": 1, "B": 4, "C": 5}, {"A": 1})
    words = "Due on Tue 5 Jan. It finishes on Wed 6 Jan, 1 working day late."
    assert f"Late jobs:\n  - A (priority 1). {words}" in run.out
    assert "Late        1 job" in run.out
    page = open_page(tmp_path / "out/report.html")
    assert words in page.inner_text("#late")
    assert page.locator("#gantt mark:not(.tight)").all_inner_texts() == ["late", "pinned"]
    bar, mark = (page.locator(f"[data-job=A] .{x}").bounding_box() for x in ("bar", "due"))
    assert mark["x"] == pytest.approx(bar["x"] + bar["width"] * 2 / 3, abs=2)


def test_pins_and_final_states_are_named_in_a_conflict_and_repaired_in_the_files(tmp_path):
    clash = case(job("A", 2, 4, pin=1), days=2, conditions=[condition("C", ON, final="inactive")])
    result = solve(save(clash, tmp_path / "case"))
    assert outlook(result, FrontEnd.REPORT) == (
        "No schedule has room for the pinned jobs and the ship conditions for departure."
    )
    assert result.conflict == (
        "A is pinned to Mon 4 Jan and takes 2 days",
        "C must be inactive when the boat leaves (it must first be taken down)",
        "S has 4 workers for A (4 workers), C set-up (1 worker) and C take-down (1 worker)",
        "the availability ends on Tue 5 Jan",
    )
    assert result.repairs == (
        "Extend the availability by 1 working day, to end on Wed 6 Jan.",
        "Add 1 worker to S, making 5.",
        "Unpin A.",
        "Drop the requirement that C is inactive when the boat leaves.",
    )
    for number, repair in enumerate(result.findings.repairs):
        apply_repair(folder := save(clash, tmp_path / str(number)), repair)
        assert solve(folder).schedule


def test_several_pins_that_clash_are_given_up_together():
    pins = (job(code, 1, 4, pin=1, mandatory=True) for code in "ABC")
    result = solve(case(*pins, workforce=4))
    repair = result.findings.repairs[-1]
    assert result.notes == (SMALLEST_FOUND,)
    assert ([change.column for change in repair.changes], repair.least) == (["pin", "pin"], False)


def test_a_share_is_repaired_in_a_file_with_decimal_commas(tmp_path):
    save(case(job("A", 1, 2, mandatory=True)), tmp_path)
    write(tmp_path, shops_csv="shop;workforce\nS;0,125\nT;1,5\n")
    apply_repair(tmp_path, solve(tmp_path).findings.repairs[0])
    assert load_case(tmp_path).shops == (
        Shop(code="S", workforce=2.125),
        Shop(code="T", workforce=1.5),
    )


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (
            {"latest": 3},
            "it is pinned to Fri 8 Jan, but it can only start from Mon 4 Jan to Wed 6 Jan.",
        ),
        (
            {"duration": 8},
            "it is pinned to Fri 8 Jan, but it can only start from Mon 4 Jan to Wed 6 Jan.",
        ),
    ],
)
def test_validate_tells_of_a_pin_outside_its_window(cmavs, tmp_path, more, words):
    run = cmavs("validate", save(case(job("A", pin=5, **more)), tmp_path / "case"))
    assert f"A (pinned): {words}" in run.out


def test_a_pin_that_has_passed_is_told_and_the_remainder_can_be_stored(tmp_path):
    pinned = case(job("A", pin=2), job("B", 5, due=4))
    write(tmp_path, news_csv="job,actual_start\nA,\n")
    result = reschedule(
        pinned, solve(pinned), 4, progress=tmp_path / "news.csv", out=tmp_path / "out"
    )
    assert result.conflict[0] == "A is pinned to Tue 5 Jan, which has passed, and takes 1 day"
    assert result.repairs == ("Unpin A.",)
    rest = load_case(tmp_path / "out/remainder")
    assert (rest.job["B"].due, solve(rest).status) == (1, "infeasible")


@pytest.mark.filterwarnings("ignore:Schedule. has no ship conditions")
def test_a_schedule_of_starts_alone_has_its_conditions_taken_down():
    staged = case(STAGED, days=5, conditions=[condition("C", final="inactive")])
    assert check(staged, Schedule({"A": 3})) == []
    assert [breach.rule for breach in check(staged, Schedule({"A": 4}))] == ["need"]


def test_a_scenario_may_pin_set_due_days_and_final_states(tmp_path):
    text = (
        "scenarios:\n  x: {pin: {a: 2027-01-06}, due: {a: 2}, unpinned: [b], "
        "final: {c: inactive}, workforce: {S: -0.5}}"
    )
    write(tmp_path, s_yaml=text)
    row = whatif(
        case(STAGED, job("B", pin=6), days=6, conditions=[condition("C")]),
        scenarios=tmp_path / "s.yaml",
    ).scenarios[1]
    assert (row.case.job["A"].due, row.case.shop["S"].workforce) == (2, 3.5)
    assert row.schedule.starts == {"A": 3, "B": 1}
    assert row.schedule.conditions["C"][-1].settled == OFF
