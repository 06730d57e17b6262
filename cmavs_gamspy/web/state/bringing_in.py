"""The plans that "Bring it in" offers for a deferred job."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import starmap

from ...domain.calendar import WEEKDAYS
from ...domain.cell_change import overtime_change
from ...domain.findings.advice import Repair
from ...domain.schedule import Schedule, past_of
from ...engines.clock import Clock
from ...explain.overtime import ShopDay, overtime_for
from ...explain.ways_in import FIRST_TRY_SHARE, ways_in
from ...problem.open_work import OpenWork
from ...workflows.monitor import Run, workbench_monitor
from ...workflows.schedules.check import check_schedule
from .draft import CaseDraft
from .runs import SCHEDULE, Plan
from .search import Search
from .trials import (
    Trial,
    still_deferred,
    trial_seconds,
    trial_with,
    tried,
    undeferred,
    with_fix,
    with_room_used,
)

# It looks for a day and for overtime, replans around each, and fills the room that is left.
TRIALS_TO_BRING_IN = 6
WITH_OVERTIME = "With overtime"
NO_OVERTIME = "A short search found no overtime that lets it in and keeps all other work."
NO_DAY = "A short search found no day for it, and no overtime that would do."
# A case with overtime, and a schedule for it that has the job, if one is known.
Bought = tuple[CaseDraft, Schedule | None]


def trials_to_bring_in(
    draft: CaseDraft, plan: Plan, job: str, search: Search, known: Sequence[Repair]
) -> Iterator[Trial]:
    """The best day as the shops are, and the overtime that would keep all other work too.

    The `known` overtime is what the job's explanation has listed.
    """
    draft = undeferred(draft, job)
    checked = check_schedule(draft.case, plan.folder / SCHEDULE, None, False, workbench_monitor())
    schedule = checked.valid_schedule()
    ways = ways_in(OpenWork(checked.case, past_of(schedule)), schedule, job, _clock(plan, search))
    for way in (way for way in ways if not way.overtime):
        trial = trial_with(job, draft, plan, search, way.schedule)
        if trial.result.schedule:
            yield from with_room_used(trial, plan, search)
            if keeps_all_work(trial, plan):
                return

    def overtimes() -> Iterator[Bought]:
        yield from ((_opened(draft, x.overtime), x.schedule) for x in ways if x.overtime)
        yield from ((with_fix(draft, fix), None) for fix in known)
        yield from _on_days_off(draft, plan, job, search)

    for changed, first in overtimes():
        if keeps_all_work(trial := trial_with(job, changed, plan, search, first), plan):
            yield replace(trial, title=WITH_OVERTIME)
            return


def keeps_all_work(trial: Trial, plan: Plan) -> bool:
    found = trial.result.schedule
    return found is not None and found.starts.keys() >= plan.schedule.starts.keys()


def _clock(plan: Plan, search: Search) -> Clock:
    return Clock(2 * trial_seconds(plan), Run(search.monitor).stop)


def _opened(draft: CaseDraft, days: Sequence[ShopDay]) -> CaseDraft:
    return with_fix(draft, Repair(changes=tuple(starmap(overtime_change, days))))


def _on_days_off(draft: CaseDraft, plan: Plan, job: str, search: Search) -> Iterator[Bought]:
    """Overtime on weekdays that the whole case has off: the first of them, and then all."""
    case = draft.case
    begun = (case.job[code] for code in case.job if plan.schedule.has_begun(code))
    # A job with no crew works on every day of the case, so its past would be rewritten.
    if case.calendar.start_date is None or any(not each.crews for each in begun):
        return
    week = (case.calendar.start_date + timedelta(n) for n in range(len(WEEKDAYS)))
    off = (x for x in week if WEEKDAYS[x.weekday()] not in case.calendar.workdays)
    dates = sorted(off, key=date.weekday)
    for number in sorted({min(len(dates), 1), len(dates)} - {0}):
        wider = draft.with_weekdays_of(dates[:number])
        if wider is None or not (carried := _carried(wider, plan, job, search)):
            return
        found = overtime_for(*carried, job, _clock(plan, search), FIRST_TRY_SHARE)
        bought = (wider.case.calendar.date_of(day) for _, day in found[0]) if found else ()
        if found and not all(map(case.calendar.is_working, bought)):
            yield _opened(wider, found[0]), found[1]


def _carried(
    wider: CaseDraft, plan: Plan, job: str, search: Search
) -> tuple[OpenWork, Schedule] | None:
    """The plan on the new calendar. Lags count the new days, so a job may have to move."""
    checked = check_schedule(wider.case, plan.folder / SCHEDULE, None, False, workbench_monitor())
    case, schedule = checked.case, checked.schedule
    if checked.breaches:
        result = tried(wider, plan, search, still_deferred(wider.case, plan, job)).result
        if result.schedule is None:
            return None
        case, schedule = result.case, result.schedule
    return OpenWork(case, past_of(schedule)), schedule
