"""The workbench's searches that go on from a stored plan, or take other boats into account."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ...domain.calendar import ONE_DAY
from ...domain.case import Case
from ...domain.checker import breaches
from ...domain.given_days import GivenDay
from ...domain.other_boats import OtherBoat
from ...domain.overrides import Overrides
from ...domain.result import Result, as_run_with, with_notes
from ...domain.schedule import Schedule
from ...planning.reschedule import reschedule_case, rescheduled_as
from ...planning.solve import solve_case
from ...progress.work_to_date import work_to_date
from ..choices import EngineName
from ..monitor import Monitor, Run
from ..options import make_engine, make_request
from .entered_progress import EnteredProgress
from .load_schedule import load_schedule, refuse_earlier_availability
from .project_edits import Review
from .read_progress import ProgressReport, read_day
from .reschedule import with_notes_on_plan, with_review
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
    wished: Mapping[str, int] | None = None,
    beside: tuple[OtherBoat, ...] | None = None,
    progress: EnteredProgress | None = None,
    review: Review | None = None,
) -> Result:
    """Plans from `day` on. If `first` is valid, the result is no worse than it.

    With no `search`, the result is then `first` itself, with reasons for what it defers.
    The search stays close to any `wished` starts. `review` is that of a Project file's edits.
    """
    run, report = Run(monitor), ProgressReport()
    with run.reading() as context:
        loaded = load_schedule(schedule, case, Overrides(beside=beside), context)
        context.raise_faults()
        refuse_earlier_availability(loaded)
        plan = previous_plan(loaded.case, loaded.stored, run)
        # The calendar may have gained days that were already past at the last update.
        first_open, calendar = plan.schedule.open_from, case.calendar
        today = int(read_day(max(day, first_open), loaded.case, first_open, context))
        if today == first_open:
            today = GivenDay(today, loaded.stored.day_off)
        elif calendar.start_date:
            # The days off after the status date are still ahead, and overtime may yet open them.
            after = calendar.date_of(today - 1) + ONE_DAY
            today = GivenDay(today, None if calendar.is_working(after) else after)
        if progress:
            report = progress.read(loaded.case, plan, today, context)
    so_far = work_to_date(loaded.case, report.update_of(plan, today, {}))
    request = run.searching(so_far.work.case, make_request(run, "value", time_limit))
    if first and not search and not breaches(so_far.work.case, first):
        result = rescheduled_as(so_far, first, request.clock)
    else:
        wished = review.wished if review else wished
        result = reschedule_case(so_far, replace(request, first=first), not reoptimise, wished)
    if review:
        result = with_review(result, review, today)
    result = with_notes(with_notes_on_plan(result, loaded, plan.baseline.is_kept), *report.notes)
    return delivered(as_run_with(result, case, loaded.overrides), None, run)


def solve_beside(
    case: Case, boats: tuple[OtherBoat, ...], goal: str, time_limit: float, monitor: Monitor
) -> Result:
    """As `solve`, for boats that have been read and named already."""
    run, overrides = Run(monitor), Overrides(beside=boats)
    lent = overrides.apply(case)
    request = run.searching(lent, make_request(run, goal, time_limit))
    result = solve_case(lent, request, make_engine(EngineName.CPSAT, None, None, None))
    return delivered(as_run_with(result, case, overrides), None, run)
