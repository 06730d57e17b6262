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
from .advice import advice_for
from .asking import checked_answer, default_engine
from .conflict import find_conflict
from .proof import proof_words
from .reasons import Reasons
from .repairs import repairs_for

SEARCH_SHARE = 0.9
# Kept back from the time limit, so that a large case's files are written within it too.
WRITING_SECONDS_PER_JOB = 1e-3
# Explaining a schedule takes at most this long, or this share of what finding it took.
EXPLAINING_SECONDS = 0.8
EXPLAINING_SHARE = 0.2
# Explaining why there is none takes at most this long, or this share of the time limit.
REPAIRING_SECONDS = 10
REPAIRING_SHARE = 1 / 6
NOT_MINIMAL = "Not proven: that each part of the conflict counts. A longer --time-limit may tell."
NO_REPAIR = "No single repair was found."
OVERRAN = "The time limit cut the search short, so another run may give another schedule."


def solve_case(
    case: Case, request: Request, engine: Engine = default_engine, advise: bool = True
) -> Result:
    writing = min(WRITING_SECONDS_PER_JOB * len(case.jobs), request.clock.left() / 4)
    clock = request.clock.part(most=request.clock.left() - writing)
    result = searched(case, replace(request, clock=clock.part(SEARCH_SHARE)), engine)
    if result.schedule is None:
        result = with_repairs(result, clock)
    else:
        seconds = max(EXPLAINING_SECONDS, EXPLAINING_SHARE * clock.now())
        result = _explained(result, result.schedule, clock.part(most=seconds), advise)
    if clock.overran:
        result = replace(result, notes=(*result.notes, OVERRAN))
    return dated(result)


def searched(case: Case, request: Request, engine: Engine = default_engine) -> Result:
    answer = checked_answer(engine, case, request)
    return Result(
        case=case,
        status=answer.status,
        schedule=answer.schedule,
        value_bound=answer.value_bound,
        proof=proof_words(case, request, answer),
        goal=request.goal,
        notes=answer.notes,
    )


def adopt_schedule(case: Case, schedule: Schedule, clock: Clock, advise: bool = True) -> Result:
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
    return dated(_explained(result, schedule, clock, advise))


def _explained(result: Result, schedule: Schedule, clock: Clock, advise: bool) -> Result:
    """Every job gets its reason before any advice is sought, or any price haggled over."""
    reasons = Reasons(result.case, schedule)
    reasons.find((job for job in result.case.job if job not in schedule.starts), clock.part(0.75))
    if advise:
        advice = advice_for(result.case, schedule, result.value_bound, clock.part(0.6))
        result = replace(result, advice=advice)
    reasons.haggle(clock)
    return replace(result, unscheduled=reasons.words)


def with_repairs(result: Result, clock: Clock) -> Result:
    if result.status != Status.INFEASIBLE:
        return result
    case = result.case
    clock = clock.part(most=max(REPAIRING_SECONDS, REPAIRING_SHARE * clock.whole_limit))
    conflict = find_conflict(case, clock.part(0.5), orders=3)
    lines = conflict.words(case)
    lines.append(f"the availability ends on day {case.known_as(case.days)}")
    repairs = tuple(repair.words for repair in repairs_for(case, conflict, clock))
    notes = [NOT_MINIMAL] * (not conflict.minimal) + [NO_REPAIR] * (not repairs)
    return replace(result, conflict=tuple(lines), repairs=repairs, notes=(*result.notes, *notes))


def dated(result: Result) -> Result:
    calendar = result.case.calendar
    if calendar.start_date is not None:
        return result
    start = next_monday(date.today())
    note = f"The case has no start_date, so the dates run from next Monday, {start}."
    case = replace(result.case, calendar=replace(calendar, start_date=start))
    return replace(result, case=case, notes=tuple(dict.fromkeys((*result.notes, note))))
