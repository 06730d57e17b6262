"""One whole run: the search, then the explanations, all within one time limit."""

from dataclasses import replace
from datetime import date
from math import fsum

from ..domain.calendar import next_monday
from ..domain.case import Case
from ..domain.checker import require_sound
from ..domain.outcome import Status
from ..domain.result import Result
from ..domain.schedule import Schedule
from ..domain.windows import Windows
from ..engines.clock import Clock
from ..engines.interface import Engine, Request
from .asking import checked_answer, default_engine
from .proof import proof_words
from .reasons import Reasons

SEARCH_SHARE = 0.92
# Explaining a schedule takes at most this long, or this share of what finding it took.
EXPLAINING_SECONDS = 1.0
EXPLAINING_SHARE = 0.25
OVERRAN = "The time limit cut the search short, so another run may give another schedule."


def solve_case(
    case: Case, request: Request, engine: Engine = default_engine, advise: bool = True
) -> Result:
    clock = request.clock
    answer = checked_answer(engine, case, replace(request, clock=clock.part(SEARCH_SHARE)))
    result = Result(
        case=case,
        status=answer.status,
        schedule=answer.schedule,
        value_bound=answer.value_bound,
        proof=proof_words(case, request, answer),
        goal=request.goal,
        notes=answer.notes,
    )
    if answer.schedule is not None:
        seconds = max(EXPLAINING_SECONDS, EXPLAINING_SHARE * clock.now())
        result = _explained(result, answer.schedule, clock.part(most=seconds))
    if clock.overran:
        result = replace(result, notes=(*result.notes, OVERRAN))
    return dated(result)


def adopt_schedule(case: Case, schedule: Schedule, clock: Clock) -> Result:
    """The result for a schedule that was made elsewhere. Raises if it breaks a rule."""
    require_sound(case, schedule)
    windows = Windows(case)
    result = Result(
        case=case,
        status=Status.FEASIBLE,
        schedule=schedule,
        value_bound=fsum(job.worth for job in case.jobs if windows.starts[job.code]),
        proof="Checked: it keeps every rule. Not proven: that it is the best.",
    )
    return dated(_explained(result, schedule, clock))


def _explained(result: Result, schedule: Schedule, clock: Clock) -> Result:
    return replace(result, unscheduled=Reasons(result.case, schedule).for_all(clock))


def dated(result: Result) -> Result:
    calendar = result.case.calendar
    if calendar.start_date is not None:
        return result
    start = next_monday(date.today())
    note = f"The case has no start_date, so the dates run from next Monday, {start}."
    case = replace(result.case, calendar=replace(calendar, start_date=start))
    return replace(result, case=case, notes=(*result.notes, note))
