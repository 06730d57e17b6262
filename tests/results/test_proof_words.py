"""A claim is called proven only if it is, and a search says truly why it stopped."""

import pytest

from cmavs_gamspy import Result, Schedule, solve
from cmavs_gamspy.domain.findings.notes import SearchProof
from cmavs_gamspy.domain.goals import Aim, Ending, Status
from cmavs_gamspy.domain.next_steps import FrontEnd
from cmavs_gamspy.domain.result import Findings
from cmavs_gamspy.engines import Answer, Clock, Request
from cmavs_gamspy.planning.solve import run_search
from cmavs_gamspy.problem.open_work import OpenWork
from cmavs_gamspy.results.wording.proof import outlook, proof_words
from tests.support.building import APPENDIX, case, job

TWO = case(job("A", 2, value=3), job("B"))
ONLY_A = Schedule({"A": 1})


def searched(status, aim, most_value, ending=Ending.DONE, bound=4):
    findings = Findings(proof=SearchProof(aim, most_value, ending))
    return Result(
        case=TWO, status=Status(status), schedule=ONLY_A, value_bound=bound, findings=findings
    )


@pytest.mark.parametrize("aim", [Aim.OBJECTIVE, Aim.MOVES, Aim.FINISH, Aim.ON_TIME])
@pytest.mark.parametrize(
    ("status", "most_value", "proofs"),
    [("optimal", True, 2), ("feasible", True, 1), ("feasible", False, 0)],
)
def test_each_claim_is_proven_or_the_best_found(aim, status, most_value, proofs):
    words = proof_words(searched(status, aim, most_value))
    assert (words.count("Proven:"), words.count("the best found")) == (proofs, int(proofs < 2))


def test_the_room_for_more_work_is_never_understated():
    """The schedule's value is 3, so a bound of 4 leaves a third more."""
    told = outlook(searched("feasible", Aim.OBJECTIVE, False, Ending.LIMIT), FrontEnd.COMMAND)
    assert ("At most 33.4% more" in told, told.count("the best found")) == (True, 1)
    assert "--time-limit" in told
    near = outlook(searched("feasible", Aim.OBJECTIVE, False, bound=3.00001), FrontEnd.COMMAND)
    assert ("At most 0.1% more" in near, "--time-limit" in near) == (True, False)


@pytest.mark.parametrize(("spent", "at_the_limit"), [(16, False), (59, True)])
def test_only_a_search_that_ran_to_its_time_limit_says_so(monkeypatch, spent, at_the_limit):
    monkeypatch.setattr(Clock, "now", lambda _: spent)
    answer = Answer(status=Status.FEASIBLE, schedule=ONLY_A, ending=Ending.LIMIT)
    result = run_search(OpenWork(TWO), Request(clock=Clock(60)), lambda *_: answer)
    assert ("stopped at its time limit" in proof_words(result)) == at_the_limit


def test_a_search_that_was_cut_short_claims_no_proof():
    result = solve(APPENDIX, time_limit=0.05, repeatable=True)
    assert (result.status, "Proven" in result.proof) == ("feasible", False)
