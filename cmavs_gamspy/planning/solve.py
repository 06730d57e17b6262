"""One whole run: the search, then the explanations, all within one time limit."""

from dataclasses import replace

from ..domain.case import Case, State
from ..domain.case_variants import dated
from ..domain.checker import require_valid
from ..domain.errors import EngineError
from ..domain.findings.notes import (
    Caveat,
    GamsRunProof,
    LeftActive,
    NoSearch,
    SearchProof,
    StartDatePicked,
)
from ..domain.goals import Aim, Ending, Goal, Status
from ..domain.result import Findings, Result, with_findings, with_notes
from ..domain.schedule import NO_PAST, Schedule, past_of
from ..domain.score import Ranking, ranking_of, value_of
from ..engines import (
    FEASIBLE,
    Answer,
    Clock,
    Engine,
    Request,
    default_engine,
    solve_and_check,
    status_of_required,
)
from ..explain.advice import advice_for, better_initial_states
from ..explain.conflict import find_conflict
from ..explain.deferrals import ReasonFinder
from ..explain.priorities import outweighed_priorities
from ..explain.repairs import repairs_for
from ..overruns.total_float import floats_of
from ..problem.lowering import Lowering
from ..problem.open_work import OpenWork
from ..progress.work_to_date import WorkToDate

SEARCH_SHARE = 0.9
# A search that ends before this share of the time limit is not said to have reached it.
NEAR_THE_LIMIT = 0.7
# Kept back from the time limit, so that a large case's files are written within it too.
WRITING_SECONDS_PER_JOB = 1.75e-3
# Explaining a schedule takes at most this long, or this share of what finding it took.
EXPLAINING_SECONDS = 0.8
EXPLAINING_SHARE = 0.2
# Where shops close, looking into overtime may take this much longer. The search gives up that
# time, or this share of its limit if that is less.
OVERTIME_SECONDS = 2
OVERTIME_SHARE = 0.1
# Explaining why there is none takes at most this long, or this share of the time limit.
REPAIRING_SECONDS = 10
REPAIRING_SHARE = 1 / 6


def solve_case(case: Case, request: Request, engine: Engine = default_engine) -> Result:
    return with_closing_notes(solve_work(OpenWork(case), request, engine))


def solve_work(
    work: OpenWork,
    request: Request,
    engine: Engine = default_engine,
    so_far: WorkToDate | None = None,
) -> Result:
    """Searches, and then explains. In an update, `so_far` says how the work came about."""
    writing = min(WRITING_SECONDS_PER_JOB * len(work.case.jobs), request.clock.left() / 1.5)
    clock = request.clock.part(most=request.clock.left() - writing)
    search = search_for_safest if request.goal == Goal.SAFEST else run_search
    for_overtime = any(work.case.closed_days.values()) and so_far is None
    share = (
        SEARCH_SHARE - min(OVERTIME_SECONDS / max(clock.left(), 1), OVERTIME_SHARE) * for_overtime
    )
    result = search(work, replace(request, clock=clock.part(share)), engine)
    if result.schedule is None:
        result = with_repairs(result, clock, so_far)
    else:
        least = EXPLAINING_SECONDS + OVERTIME_SECONDS * for_overtime
        part = clock.part(most=max(least, EXPLAINING_SHARE * clock.now()))
        ranking = Ranking(request.goal, request.baseline)
        result = _explained(
            Lowering(work), result, result.schedule, ranking, part, advise=so_far is None
        )
    return with_notes(result, Caveat.NOT_REPEATABLE) if clock.overran else result


def run_search(work: OpenWork, request: Request, engine: Engine = default_engine) -> Result:
    answer = solve_and_check(engine, work, replace(request, needs_a_schedule=True))
    return Result(
        case=work.case,
        status=answer.status,
        schedule=answer.schedule,
        value_bound=answer.value_bound,
        goal=request.goal,
        findings=Findings(proof=_proof(request, answer), notes=answer.notes),
    )


def search_for_safest(work: OpenWork, request: Request, engine: Engine) -> Result:
    """Finds the most value, whatever it costs; then places the same jobs to end in time."""
    from ..overruns.safest import safer_schedule

    case = work.case
    usual = replace(request, goal=Goal.VALUE, clock=request.clock.part(0.45))
    light = replace(case, cost_weight=0, delay_weight=min(case.delay_weight, Case.delay_weight))
    result = replace(run_search(work.with_case(light), usual, engine), case=case, goal=Goal.SAFEST)
    proof = result.findings.proof
    if result.schedule is None or not isinstance(proof, SearchProof):
        return result
    schedule, gain, ending = safer_schedule(case, result.schedule, request)
    proven = proof.most_value and gain.is_certain
    result = replace(
        result, schedule=schedule, status=Status.OPTIMAL if proven else Status.FEASIBLE
    )
    return with_notes(
        with_findings(result, proof=replace(proof, aim=Aim.ON_TIME, ending=ending)), gain
    )


def _proof(request: Request, answer: Answer) -> SearchProof:
    aim = Aim.FINISH if request.goal == Goal.SHORTEST else Aim.OBJECTIVE
    ending, clock = answer.ending, request.clock
    early = clock.repeatable or clock.now() < NEAR_THE_LIMIT * clock.whole_limit
    if ending == Ending.LIMIT and early and not clock.overran:
        ending = Ending.SHARE_OF_LIMIT
    return SearchProof(aim if request.baseline is None else Aim.MOVES, answer.most_value, ending)


def explain_schedule(
    case: Case, schedule: Schedule, clock: Clock, goal: Goal = Goal.VALUE
) -> Result:
    """The result for a schedule that was made elsewhere. Raises if it breaks a rule."""
    require_valid(case, schedule)
    work, ranking = OpenWork(case, past_of(schedule)), ranking_of(schedule, goal)
    result = explain_valid(work, schedule, ranking, clock, advise=work.first_day == 1)
    return with_closing_notes(replace(result, goal=goal))


def explain_valid(
    work: OpenWork, schedule: Schedule, ranking: Ranking, clock: Clock, advise: bool
) -> Result:
    lowering = Lowering(work)
    fitting = [job for job, days in lowering.start_days.items() if days]
    result = Result(
        case=work.case,
        status=Status.FEASIBLE,
        schedule=schedule,
        value_bound=value_of(work.case, (*fitting, *work.finished)),
        findings=Findings(proof=NoSearch.CHECKED),
    )
    return _explained(lowering, result, schedule, ranking, clock, advise)


def _explained(
    lowering: Lowering,
    result: Result,
    schedule: Schedule,
    ranking: Ranking,
    clock: Clock,
    advise: bool,
) -> Result:
    """Adds reasons and advice. Every deferred job gets a reason before any is refined."""
    # The schedule is made, and its reasons are not worth waiting for a compiler.
    clock, finder = clock.without_waiting(), ReasonFinder(lowering, schedule, ranking)
    finder.find((job for job in result.case.job if job not in schedule.starts), clock.part(0.75))
    if advise:
        advice = advice_for(result.case, schedule, ranking, _is_settled(result), clock.part(0.6))
        states = better_initial_states(result.case, schedule)
        result = with_findings(result, advice=advice, better_initial_states=states)
    finder.minimise_displacement(clock.part(0.8))
    outweighed = outweighed_priorities(lowering.work, schedule, finder.reasons, clock)
    return with_notes(with_findings(result, reasons=finder.reasons), *outweighed)


def _is_settled(result: Result) -> bool:
    """Whether a gain in value could be put down to a change, and not to a longer search."""
    proof = result.findings.proof
    if result.status == Status.OPTIMAL or (isinstance(proof, SearchProof) and proof.most_value):
        return True
    return result.score is not None and result.score.value == result.value_bound


def with_repairs(result: Result, clock: Clock, so_far: WorkToDate | None = None) -> Result:
    """Adds to an infeasible result its conflict, and changes to the case on file that fix it."""
    if result.status != Status.INFEASIBLE:
        return result
    work = so_far.work if so_far else OpenWork(result.case)
    on_file, past = (so_far.on_file, so_far.update) if so_far else (result.case, NO_PAST)
    clock = clock.without_waiting().part(
        most=max(REPAIRING_SECONDS, REPAIRING_SHARE * clock.whole_limit)
    )
    if isinstance(result.findings.proof, GamsRunProof) and (
        status_of_required(work, clock.part(0.2)) in FEASIBLE
    ):
        raise EngineError(
            "GAMS says that no schedule exists, but the default engine finds one. "
            "See GAMS's listing, or use the default engine."
        )
    core = find_conflict(work, clock.part(0.5), orders=3)
    repairs = tuple(repairs_for(on_file, core, clock, past))
    notes = [Caveat.CONFLICT_NOT_MINIMAL] * (not core.minimal) + [Caveat.NO_REPAIR] * (not repairs)
    return with_notes(with_findings(result, conflict=core.described(work), repairs=repairs), *notes)


def with_closing_notes(result: Result) -> Result:
    """Adds what every finished result has: float, a start date, and the conditions left active."""
    ends = result.schedule.conditions if result.schedule else {}
    free = (each.code for each in result.case.conditions if not each.has_final)
    if active := tuple(c for c in free if c in ends and ends[c][-1].settled == State.ACTIVE):
        result = with_notes(result, LeftActive(active))
    if result.schedule:
        floats = floats_of(result.case, result.schedule)
        result = with_findings(result, floats=floats)
        result = with_notes(result, Caveat.FLOAT_IS_LEAST) if floats.at_least else result
    return _with_start_date(result)


def _with_start_date(result: Result) -> Result:
    case = dated(result.case)
    if case is result.case or case.calendar.start_date is None:
        return result
    return with_notes(replace(result, case=case), StartDatePicked(case.calendar.start_date))
