"""`why`."""

from dataclasses import replace

from ...cases.code_lookup import CodeLookup
from ...domain.errors import Place
from ...domain.findings.why import Explanation
from ...domain.goals import Goal
from ...explain.why import explain_job
from ...planning.solve import run_search, with_repairs
from ...problem.open_work import OpenWork
from ...results.wording.answers import explanation_of, no_schedule_explanation
from ...results.wording.result import worded
from ..cases.load_case import CaseSource, case_from
from ..monitor import Monitor, Progress, Run, Step
from ..options import make_overrides, make_request
from ..public_call import public
from .check import check_schedule
from .load_schedule import ScheduleSource
from .other_boats import ResultSources, boats_beside

LEAST_WHY_SECONDS = 15


@public
def why(
    case: CaseSource,
    job: str,
    *,
    schedule: ScheduleSource | None = None,
    days: int | None = None,
    ignore_latest: bool = False,
    beside: ResultSources | None = None,
    goal: str = "value",
    time_limit: float = 60,
    repeatable: bool = False,
    monitor: Monitor | None = None,
) -> Explanation:
    """Why a job is deferred, or starts no sooner: in `schedule`, or else in a new one."""
    run, overrides = Run(monitor), make_overrides(days, ignore_latest)
    with run.reading() as context:
        loaded = case_from(case, context)
        # A package is asked about by its first step.
        codes = CodeLookup([*loaded.packages, *loaded.job], "the case", context)
        code = codes.find(job, Place("JOB")) or ""
        code = code if code in loaded.job else loaded.packages.get(code, [code])[0]
        context.raise_faults()
        overrides = replace(overrides, beside=boats_beside(loaded, beside, context))
    checked = None
    if schedule is not None:
        checked = check_schedule(loaded, schedule, days, ignore_latest, monitor, overrides.beside)
    loaded = checked.case if checked else overrides.apply(loaded)
    if checked and goal == Goal.VALUE and checked.stored.goal != Goal.SAFEST:
        goal = checked.stored.goal
    request = run.searching(loaded, make_request(run, goal, time_limit, repeatable=repeatable))
    clock = request.clock
    if checked:
        found = checked.valid_schedule()
    else:
        result = run_search(OpenWork(loaded), replace(request, clock=clock.part(0.5)))
        if result.schedule is None:
            return no_schedule_explanation(worded(with_repairs(result, clock)), run.front_end)
        found = result.schedule
    run.tell(Progress(Step.SEARCHING, code))
    seconds = max(LEAST_WHY_SECONDS, time_limit / 4)
    facts = explain_job(loaded, found, code, request.goal, clock.part(most=seconds))
    return explanation_of(facts, loaded, run.front_end)
