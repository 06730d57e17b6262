from dataclasses import replace

from cmavs_gamspy import Link, Shop, solve
from cmavs_gamspy.domain.case_variants import with_mandatory, with_workers
from cmavs_gamspy.domain.overrides import Overrides
from cmavs_gamspy.engines.clock import Clock
from cmavs_gamspy.explain.conflict import find_conflict
from cmavs_gamspy.explain.repairs import repairs_for
from cmavs_gamspy.problem.open_work import OpenWork
from tests.support.building import ON, SAMPLE, appendix, case, condition, job, save
from tests.support.solving import any_schedule

CROWDED = case(
    job("A", 3, 3, mandatory=True, latest=2),
    job("B", 3, 3, mandatory=True, earliest=2),
    job("Bystander", 1, 1, mandatory=True),
    days=5,
)


def test_a_conflict_names_no_bystander_and_its_repairs_are_the_smallest():
    result = solve(CROWDED)
    assert result.conflict == (
        "A is mandatory and takes 3 days",
        "B is mandatory and takes 3 days",
        "S has 4 workers for A (3 workers) and B (3 workers)",
        "the availability ends on Fri 8 Jan",
    )
    assert set(result.repairs) == {
        "Extend the availability by 1 working day, to end on Sat 9 Jan.",
        "Add 2 workers to S, making 6.",
        "Make A optional.",
        "Make B optional.",
    }


def test_a_window_or_a_budget_can_be_the_repair():
    jobs = (job("A", 4, earliest=2), job("B", mandatory=True, latest=4, cost=7.5))
    chain = case(*jobs, links=[Link(job="B", predecessor="A")])
    assert "Move the latest start of B from Thu 7 Jan to Sat 9 Jan (day 6)." in solve(chain).repairs
    assert "Raise the budget by 2.5, to 7.5." in solve(replace(chain, links=(), budget=5)).repairs


def test_appendix_a_with_every_job_mandatory():
    whole = with_mandatory(appendix(), appendix().job)
    conflict = find_conflict(OpenWork(whole), Clock(120), orders=2)
    assert len(conflict.constraints) <= 15
    repairs = repairs_for(whole, conflict, Clock(120))
    assert any(repair.overrides == Overrides(52, ignore_latest=True) for repair in repairs)
    assert all(any_schedule(repair.apply(whole)) for repair in repairs)


def test_the_samples_reason_names_the_chain_and_the_latest_start(sample_result):
    reason = sample_result.unscheduled["OC01_2845"]
    assert reason.startswith("Deferred (predecessor)")
    assert "EA01_9494 TD-46 ACCUATOR, which follows EA01_9537" in reason
    assert "latest start is Mon 18 Jan" in reason


def test_a_job_that_displaces_another_names_it_and_advice_is_true():
    rivals = case(
        job("Rich", 3, 3, value=5, needs={"C": ON}),
        job("Poor", 3, 2),
        conditions=[condition("C")],
        days=4,
    )
    result = solve(rivals)
    assert result.unscheduled["Poor"].endswith("It would fit in place of Rich.")
    assert result.advice == ("One more worker in S, on every day, would bring in Poor.",)
    assert solve(with_workers(rivals, "S", 1)).score.value == result.score.value + 1


def test_why_a_job_is_deferred_and_what_it_would_take(cmavs):
    run = cmavs("why", SAMPLE, "oc01_2845")
    assert "EA01_9494 TD-46 ACCUATOR, which follows EA01_9537" in run.out
    assert "OC01_2845 SAIL PLATE FASTENERS from Mon 18 Jan to Wed 20 Jan (day 17)." in run.out
    assert 'Did you mean "OC01_2845"' in cmavs("why", SAMPLE, "OC01_2854").err


def test_a_swap_in_another_shop_is_not_the_price_of_starting_sooner(cmavs, tmp_path):
    in_t = (replace(job(code, 10, priority=n), crews={"T": 1}) for code, n in (("E", 1), ("F", 2)))
    shops = [Shop(code=code, workforce=1) for code in "ST"]
    save(case(job("First", 1, 1), job("Next", 2, 1), *in_t, shops=shops), tmp_path / "case")
    (tmp_path / "plan.csv").write_text("job,start\nFirst,1\nNext,2\nF,1\n")
    told = cmavs("why", "case", "Next", "--schedule", "plan.csv").out
    assert "It could start on Mon 4 Jan. In return, work would start later" in told


def test_why_a_job_starts_no_sooner(cmavs, tmp_path):
    jobs = (job("First", 2, 3), job("Waits", 4, 3), job("Last", needs={"C": ON}))
    links = [Link(job="Last", predecessor="First")]
    save(case(*jobs, links=links, conditions=[condition("C", workers=0)]), tmp_path / "case")
    told = {code: cmavs("why", "case", code).out for code in ("First", "Waits", "Last")}
    assert "starts on the first day that it may" in told["First"]
    assert "from Mon 4 Jan to Tue 5 Jan: it needs 3 workers from S" in told["Waits"]
    assert "It could start on Mon 4 Jan. In return, work would start later" in told["Waits"]
    assert "It cannot start sooner, because it follows First." in told["Last"]
