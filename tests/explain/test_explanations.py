from dataclasses import replace

from cmavs_gamspy import Link, solve
from cmavs_gamspy.domain.case_variants import with_mandatory, with_workers
from cmavs_gamspy.engines.clock import Clock
from cmavs_gamspy.explain.conflict import find_conflict
from cmavs_gamspy.explain.repairs import repairs_for
from cmavs_gamspy.problem.open_work import OpenWork
from cmavs_gamspy.results.wording.advice import repair_words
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
        "S has 4 workers, for A (3) and B (3)",
        "the availability ends on day 5",
    )
    assert set(result.repairs) == {
        "1 more day: --days 6.",
        "2 more workers in S: 6 in shops.csv.",
        "A made optional.",
        "B made optional.",
    }


def test_a_window_or_a_budget_can_be_the_repair():
    jobs = (job("A", 4, earliest=2), job("B", mandatory=True, latest=4, cost=7.5))
    chain = case(*jobs, links=[Link(job="B", predecessor="A")])
    assert "A latest start of day 6 for B, not 4." in solve(chain).repairs
    assert (
        "2.5 more in the budget: 7.5 in all." in solve(replace(chain, links=(), budget=5)).repairs
    )


def test_appendix_a_with_every_job_mandatory():
    whole = with_mandatory(appendix(), appendix().job)
    conflict = find_conflict(OpenWork(whole), Clock(120), orders=2)
    assert len(conflict.constraints) <= 15
    repairs = repairs_for(whole, conflict, Clock(120))
    assert any("--days 52 --ignore-latest" in repair_words(repair) for repair in repairs)
    assert all(any_schedule(repair.apply(whole)) for repair in repairs)


def test_the_samples_reason_names_the_chain_and_the_latest_start(sample_result):
    reason = sample_result.unscheduled["OC01_2845"]
    assert reason.startswith("Cannot fit, whatever else is dropped")
    assert "EA01_9537 → EA01_9494" in reason
    assert "latest start is day 15" in reason


def test_a_job_that_displaces_another_names_it_and_advice_is_true():
    rivals = case(
        job("Rich", 3, 3, value=5, needs={"C": ON}),
        job("Poor", 3, 2),
        conditions=[condition("C")],
        days=4,
    )
    result = solve(rivals)
    assert result.unscheduled == {"Poor": "Fits, but displaces Rich: value 4 lost."}
    assert result.advice == (
        "Begin with C active. That would save 1 set-up on day 1, and bring starts forward by "
        "1 day in all.",
        "One more worker in S adds 1 of value: Poor. No other shop gains more.",
    )
    assert solve(with_workers(rivals, "S", 1)).score.value == result.score.value + 1


def test_why_a_job_is_left_out_and_what_it_would_take(cmavs):
    run = cmavs("why", SAMPLE, "oc01_2845")
    assert "EA01_9537 → EA01_9494" in run.out
    assert "A latest start of day 17 for OC01_2845, not 15." in run.out
    assert 'Did you mean "OC01_2845"' in cmavs("why", SAMPLE, "OC01_2854").err


def test_why_a_job_starts_no_sooner(cmavs, tmp_path):
    jobs = (job("First", 2, 3), job("Waits", 4, 3), job("Last", needs={"C": ON}))
    links = [Link(job="Last", predecessor="First")]
    save(case(*jobs, links=links, conditions=[condition("C", workers=0)]), tmp_path / "case")
    told = {code: cmavs("why", "case", code).out for code in ("First", "Waits", "Last")}
    assert "starts on the first day that is open to it" in told["First"]
    assert "Not on days 1-2: it needs 3 workers from S" in told["Waits"]
    assert "day 1: no value lost, but the start days of all jobs add up to 6" in told["Waits"]
    assert "No schedule starts it sooner: it follows First." in told["Last"]
