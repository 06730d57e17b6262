"""The sentences for what a run has proven, and what it has not."""

from math import ceil

from ...domain.findings.notes import GamsRunProof, NoSearch, SearchProof
from ...domain.goals import Aim, Ending, Status
from ...domain.phrases import figure, listed
from ...domain.result import Result
from ...domain.score import Score

ENDINGS = {
    Ending.DONE: "",
    Ending.STALL: " The search stopped when it had long found nothing better.",
    Ending.LIMIT: " The search stopped at its time limit; a longer --time-limit may do better.",
    Ending.SHARE_OF_LIMIT: (
        " The search stopped when this had had its share of the effort; a longer --time-limit may "
        "do better."
    ),
    Ending.SLIGHT_GAINS: (
        " The search stopped before its time limit, as less than 1% of the objective was at stake."
    ),
    Ending.INTERRUPT: " The search was interrupted.",
    Ending.FAILURE: " The search was cut short by a failure.",
}
WITHOUT_SEARCH = {
    None: "",
    NoSearch.CHECKED: "Checked: it keeps every rule of the case. Not proven: that it is the best.",
    NoSearch.NO_NEWS: "There is no news, so nothing moves. --reoptimise looks for a better plan.",
    NoSearch.EDITS_NOT_USED: "Nothing moves, as the edits made in Project were not used.",
}


def proof_words(result: Result) -> str:
    proof, figures = result.findings.proof, result.score
    if isinstance(proof, GamsRunProof):
        return _gams_run_words(proof, result.status, figures)
    if not isinstance(proof, SearchProof):
        return WITHOUT_SEARCH[proof]
    ending = ENDINGS[proof.ending]
    if result.status == Status.INFEASIBLE:
        begun = "the work under way and " if result.revision else ""
        held = ["mandatory jobs"] + ["pins"] * any(job.pin for job in result.case.jobs)
        held += ["final states"] * any(each.has_final for each in result.case.conditions)
        return f"Proven: no schedule holds {begun}all the {listed(held)} within the rules."
    if figures is None:
        return f"No schedule was found, and it is not proven that none exists.{ending}"
    same = "as good, net of cost," if result.case.cost_weight else "of this value"
    claim = {
        Aim.MOVES: f"no plan {same} moves fewer jobs, or by fewer days",
        Aim.FINISH: f"no schedule of this value ends before day {figures.finish_day}",
        Aim.ON_TIME: "no schedule of this value is likelier to be ready on time",
        Aim.OBJECTIVE: "no schedule has a better objective",
    }[proof.aim]
    proven = result.status == Status.OPTIMAL
    value = _value_words(figures.value, result.value_bound, proof.most_value, proven)
    if proven:
        return f"{value} Proven: {claim}.{ending}"
    if proof.aim == Aim.OBJECTIVE and not result.case.cost_weight:
        claim = "the start days are the earliest possible"
    return f"{value} Not proven: that {claim}.{ending}"


def _value_words(value: float, bound: float | None, most_value: bool, goal_proven: bool) -> str:
    if most_value:
        return "Proven: no schedule has more value."
    if goal_proven:
        return "More value may be had, but at no gain once cost and delay are counted."
    doubt = "Not proven: that this value is the best."
    if bound is None or bound <= value:
        return doubt
    more, share = (
        ceil(round(100 * x, 6)) / 100 or x for x in (bound - value, 100 * (1 - value / bound))
    )
    return f"{doubt} At most {figure(more, 2)} more can be had ({figure(share, 2)}%)."


def _gams_run_words(proof: GamsRunProof, status: Status, figures: Score | None) -> str:
    rules = "the rules and your own equations" if proof.own_equations else "the rules"
    if status == Status.INFEASIBLE:
        return f"Proven by GAMS: no schedule keeps {rules}."
    ending = ENDINGS[proof.ending]
    if figures is None:
        return f"GAMS found no schedule, and it is not proven that none exists.{ending}"
    checked = "Checked: it keeps every rule of the case."
    if proof.proven:
        return f"{checked} Proven by GAMS: no schedule within {rules} has a better objective."
    bound = "" if proof.bound is None else f" GAMS bounds the objective at {figure(proof.bound)}."
    return f"{checked} Not proven: that it is the best.{bound}{ending}"
