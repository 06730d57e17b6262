"""What a search has proven, and what it has not, in plain words."""

from ..domain.case import Case
from ..domain.outcome import Aim, Ending, Goal, Status
from ..domain.score import score
from ..domain.words import figure
from ..engines.interface import Answer, Request

ENDINGS = {
    Ending.DONE: "",
    Ending.STALL: " The search stopped when it had long found nothing better.",
    Ending.LIMIT: " The search stopped at its time limit; a longer --time-limit may do better.",
    Ending.INTERRUPT: " The search was interrupted.",
}


def proof_words(case: Case, request: Request, answer: Answer) -> str:
    ending = ENDINGS[answer.ending]
    if answer.status == Status.INFEASIBLE:
        return "Proven: no schedule holds all the mandatory jobs within the rules."
    if answer.schedule is None:
        return f"No schedule was found, and it is not proven that none exists.{ending}"
    figures = score(case, answer.schedule)
    if request.baseline is not None:
        aim, claim = Aim.MOVES, "no plan of this value moves fewer jobs, or by fewer days"
    elif request.goal == Goal.SHORTEST:
        aim, claim = Aim.FINISH, f"no schedule of this value ends before day {figures.finish_day}"
    else:
        aim, claim = Aim.OBJECTIVE, "no schedule has a better objective"
    value = _value_words(figures.value, answer)
    if aim in answer.proven:
        return f"{value} Proven: {claim}.{ending}"
    if aim == Aim.OBJECTIVE and not case.cost_weight:
        claim = "the start days are the earliest possible"
    return f"{value} Not proven: that {claim}.{ending}"


def _value_words(value: float, answer: Answer) -> str:
    bound = answer.value_bound
    if bound is not None and bound - value <= 1e-9 * bound:
        return "Proven: no schedule has more value."
    if answer.status == Status.OPTIMAL or Aim.VALUE in answer.proven:
        return "More value may be had, but at a loss once cost and delay are counted."
    doubt = "Not proven: that this value is the best."
    if bound is None:
        return doubt
    gap = figure(100 * (bound - value) / bound, 2)
    return f"{doubt} At most {figure(bound - value, 2)} more can be had ({gap}%)."
