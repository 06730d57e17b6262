"""Fits a stored plan to a changed case, with no new progress."""

from dataclasses import replace
from pathlib import Path

from ...domain.case import Case
from ...domain.overrides import Overrides
from ...domain.result import Result, as_run_with
from ...domain.schedule import Schedule
from ...domain.updates import StatusUpdate
from ...planning.reschedule import reschedule_case, rescheduled_as
from ...progress.work_to_date import work_to_date
from ..monitor import Monitor, Run
from ..options import make_request
from .load_schedule import load_schedule, refuse_earlier_availability
from .read_progress import read_day
from .reschedule import with_notes_on_plan
from .stored_plan import previous_plan
from .write_result import delivered


def replan(
    case: Case,
    schedule: Path,
    day: int,
    time_limit: float,
    monitor: Monitor,
    *,
    reoptimise: bool = False,
    first: Schedule | None = None,
    search: bool = True,
) -> Result:
    """Plans from `day` on. If `first` is valid, the result is no worse than it.

    With no `search`, the result is `first` itself, with reasons for what it defers.
    """
    run = Run(monitor)
    with run.reading() as context:
        loaded = load_schedule(schedule, case, Overrides(), context)
        context.raise_faults()
        refuse_earlier_availability(loaded)
        plan = previous_plan(loaded.case, loaded.stored, run)
        # The calendar may have gained days that were already past at the last update.
        first_open = plan.schedule.open_from
        today = read_day(max(day, first_open), loaded.case, first_open, context)
    so_far = work_to_date(loaded.case, StatusUpdate(plan, int(today)))
    request = run.searching(so_far.work.case, make_request(run, "value", time_limit))
    if first and not search:
        result = rescheduled_as(so_far, first, request.clock)
    else:
        result = reschedule_case(so_far, replace(request, first=first), not reoptimise)
    result = with_notes_on_plan(result, loaded, plan.baseline.is_kept)
    return delivered(as_run_with(result, case, loaded.overrides), None, run)
