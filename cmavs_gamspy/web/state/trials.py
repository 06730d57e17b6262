"""Changes to a plan that are worked out in full before the planner decides on them."""

from contextlib import suppress
from dataclasses import dataclass, replace

from ...domain.case import Case
from ...domain.case_variants import with_jobs
from ...domain.cell_change import job_change
from ...domain.checker import breaches
from ...domain.errors import CancelledError, input_error
from ...domain.findings.advice import Repair
from ...domain.findings.notes import CalendarChanged, Caveat
from ...domain.goals import Status
from ...domain.names import Names
from ...domain.next_steps import FrontEnd
from ...domain.other_boats import OtherBoat
from ...domain.result import Result, with_notes
from ...domain.schedule import Schedule
from ...domain.score import exact_value
from ...results.wording.fixes import fix_words
from ...results.wording.result import worded
from ...workflows.schedules.replan import replan
from .draft import CaseDraft
from .runs import SCHEDULE, Plan
from .search import Search

# For the plan around one change: at least this, or this for each job.
TRIAL_SECONDS = 3
TRIAL_SECONDS_PER_JOB = 0.005
REASONS_SECONDS = 1


@dataclass(frozen=True)
class Trial:
    """A plan, and the case that it is for. The `result` has no schedule if none was found."""

    title: str
    draft: CaseDraft
    result: Result
    may_improve: bool = False
    kept_out: frozenset[str] = frozenset()


def trial_seconds(plan: Plan) -> float:
    return max(TRIAL_SECONDS, TRIAL_SECONDS_PER_JOB * len(plan.result.case.jobs))


def revised(
    case: Case,
    plan: Plan,
    search: Search,
    seconds: float,
    reoptimise: bool = False,
    first: Schedule | None = None,
    beside: tuple[OtherBoat, ...] | None = None,
) -> Result:
    file, day = plan.folder / SCHEDULE, open_from_in(case, plan)
    result = replan(
        case, file, day, seconds, search.monitor, reoptimise=reoptimise, first=first, beside=beside
    )
    return with_calendar_note(result, plan)


def with_fix(draft: CaseDraft, fix: Repair) -> CaseDraft:
    return draft.with_fix(fix_words(fix, Names(draft.case), FrontEnd.REPORT), fix)


def with_pin(draft: CaseDraft, plan: Plan, job: str, day: int | None) -> CaseDraft:
    """`day` is a day of the plan, and None unpins."""
    _require_job(draft, job)
    name = Names(draft.case).job(job)
    if day is None:
        return draft.with_changes(f"Unpin {name}.", job_change(draft.case.job[job], "pin", None))
    pin = job_change(draft.case.job[job], "pin", _day_in(draft.case, plan, job, day))
    return undeferred(draft.with_changes(f"Pin {name} to {plan.names.day(day)}.", pin), job)


def undeferred(draft: CaseDraft, job: str) -> CaseDraft:
    """Stops deferring the job, and whatever it cannot be done without."""
    _require_job(draft, job)
    case = draft.case
    marked = [case.job[x] for x in sorted(case.with_predecessors([job])) if case.job[x].deferred]
    for each in marked:
        words = f"Stop deferring {Names(case).job(each.code)} ({each.deferred})."
        draft = draft.with_changes(words, job_change(each, "deferred", ""))
    return draft


def still_deferred(case: Case, plan: Plan, job: str) -> frozenset[str]:
    """The deferred jobs that this one can do without."""
    wanted = case.with_predecessors(case.steps_with(job))
    wanted = {step for each in wanted for step in case.steps_with(each)}
    return frozenset(plan.result.unscheduled.keys() - wanted)


def tried(
    draft: CaseDraft,
    plan: Plan,
    search: Search,
    kept_out: frozenset[str] = frozenset(),
    first: Schedule | None = None,
    seconds: float | None = None,
) -> Trial:
    """A search may reshuffle the plan to gain other work, which would hide what one change costs.

    So deferred jobs can be `kept_out` of it.
    """
    case, seconds = draft.case, seconds or trial_seconds(plan)
    if kept_out:
        fewer = with_jobs(case, *(replace(case.job[x], deferred="kept out") for x in kept_out))
        found = revised(fewer, plan, search, seconds, first=first)
        if found.schedule:
            file, day = plan.folder / SCHEDULE, open_from_in(case, plan)
            result = replan(
                case, file, day, REASONS_SECONDS, search.monitor, first=found.schedule, search=False
            )
            return Trial("", draft, result, found.status != Status.OPTIMAL, kept_out)
    result = revised(case, plan, search, seconds, first=first)
    return Trial("", draft, result, result.status != Status.OPTIMAL)


def with_room_used(trial: Trial, plan: Plan, search: Search) -> list[Trial]:
    """The trial; and if it defers work, a plan in which other jobs take the room that is left."""
    case, found = trial.draft.case, trial.result.schedule
    if not (found and trial.kept_out and plan.schedule.starts.keys() - found.starts.keys()):
        return [trial]
    with suppress(CancelledError):
        fuller = tried(trial.draft, plan, search, first=found)
        other = fuller.result.schedule
        if other and exact_value(case, other) > exact_value(case, found):
            if trial.kept_out.isdisjoint(other.starts):
                return [replace(fuller, title=trial.title, kept_out=trial.kept_out)]
            return [trial, replace(fuller, title="Most work")]
    return [trial]


def trial_with(
    job: str, draft: CaseDraft, plan: Plan, search: Search, first: Schedule | None = None
) -> Trial:
    """A plan that has the job. If that loses value, the job has to be made mandatory."""
    kept_out = still_deferred(draft.case, plan, job)
    if first is None or first.starts.keys() >= plan.schedule.starts.keys():
        trial = tried(draft, plan, search, kept_out, first)
        if trial.result.schedule is None or job in trial.result.schedule.starts:
            return trial
    words = f"Make {Names(draft.case).job(job)} mandatory, so that later searches keep it."
    draft = draft.with_changes(words, job_change(draft.case.job[job], "mandatory", True))
    return tried(draft, plan, search, kept_out, first)


def searched_longer(trial: Trial, plan: Plan, search: Search) -> Trial:
    better = tried(trial.draft, plan, search, trial.kept_out, trial.result.schedule, search.seconds)
    return replace(better, title=trial.title)


def is_a_needless_loss(result: Result, plan: Plan, was_stopped: bool) -> bool:
    """Whether it does less work than the plan, which may be only because the search was short."""
    assert result.schedule is not None
    case = result.case
    old = replace(
        plan.schedule, starts={j: day for j, day in plan.schedule.starts.items() if j in case.job}
    )
    if exact_value(case, result.schedule) >= exact_value(case, old):
        return False
    return was_stopped or (
        old.conditions.keys() == case.condition.keys() and not breaches(case, old)
    )


def open_from_in(case: Case, plan: Plan) -> int:
    """The first day after the plan's status date, by the calendar that the case has now."""
    day = plan.schedule.open_from
    if day == 1 or case.calendar.start_date is None:
        return day
    return max(case.calendar.day_on_or_before(plan.timeline.date(day - 1)) + 1, 1)


def with_calendar_note(result: Result, before: Plan) -> Result:
    """An earlier release's schedule has no calendar, but its run has the case it was made for."""
    is_told = any(isinstance(note, CalendarChanged) for note in result.findings.notes)
    if is_told or result.case.calendar == before.result.case.calendar:
        return result
    return worded(with_notes(result, Caveat.CALENDAR_CHANGED))


def _require_job(draft: CaseDraft, job: str) -> None:
    if job not in draft.case.job:
        raise input_error(job, "is no longer in the case. Replan first.")


def _day_in(case: Case, plan: Plan, job: str, day: int) -> int:
    """The planner chose a date, and the case's calendar may have changed since the plan."""
    told, when = f"cannot start on {plan.names.day(day)}", plan.timeline.date(day)
    if case.calendar.start_date:
        if not case.calendar.is_working(when):
            raise input_error(job, f"{told}, which is no longer a working day. Choose another.")
        day = case.calendar.day_on_or_before(when)
    if not open_from_in(case, plan) <= day <= case.days:
        raise input_error(job, f"{told}. Choose a date that is still ahead.")
    return day
