"""A claim is called proven only if it is, and a search says truly why it stopped."""

import pytest

from cmavs_gamspy import Result, Schedule, solve
from cmavs_gamspy.domain.findings.notes import SearchProof
from cmavs_gamspy.domain.goals import Aim, Ending, Status
from cmavs_gamspy.domain.result import Findings
from cmavs_gamspy.engines import Answer, Clock, Request
from cmavs_gamspy.planning.solve import run_search
from cmavs_gamspy.problem.open_work import OpenWork
from cmavs_gamspy.results.wording.proof import proof_words
from tests.support.building import APPENDIX, case, job

TWO = case(job("A", 2, value=3), job("B"))
ONLY_A = Schedule({"A": 1})


@pytest.mark.parametrize(
    ("status", "aim", "most_value", "words"),
    [
        (
            "optimal",
            Aim.OBJECTIVE,
            True,
            "Proven: no schedule has more value. Proven: no schedule has a better objective.",
        ),
        (
            "optimal",
            Aim.MOVES,
            True,
            "Proven: no schedule has more value. Proven: no plan of this value moves fewer "
            "jobs, or by fewer days.",
        ),
        (
            "feasible",
            Aim.FINISH,
            True,
            "Proven: no schedule has more value. Not proven: that no schedule of this value"
            " ends before day 2.",
        ),
        (
            "feasible",
            Aim.OBJECTIVE,
            False,
            "Not proven: that this value is the best. At most 1 more can be had (25%). Not "
            "proven: that the start days are the earliest possible.",
        ),
    ],
)
def test_what_is_proven(status, aim, most_value, words):
    findings = Findings(proof=SearchProof(aim, most_value, Ending.DONE))
    result = Result(
        case=TWO, status=Status(status), schedule=ONLY_A, value_bound=4, findings=findings
    )
    assert proof_words(result) == words


@pytest.mark.parametrize(("spent", "at_the_limit"), [(16, False), (59, True)])
def test_only_a_search_that_ran_to_its_time_limit_says_so(monkeypatch, spent, at_the_limit):
    monkeypatch.setattr(Clock, "now", lambda _: spent)
    answer = Answer(status=Status.FEASIBLE, schedule=ONLY_A, ending=Ending.LIMIT)
    result = run_search(OpenWork(TWO), Request(clock=Clock(60)), lambda *_: answer)
    assert ("stopped at its time limit" in proof_words(result)) == at_the_limit


def test_a_search_that_was_cut_short_claims_no_proof():
    result = solve(APPENDIX, time_limit=0.05, repeatable=True)
    assert (result.status, "Proven" in result.proof) == ("feasible", False)
