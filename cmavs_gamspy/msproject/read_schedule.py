"""A Project file's tasks as a schedule of a known case."""

from collections import defaultdict
from datetime import date

from ..domain.case import Case, State
from ..domain.checker import Breach, Rule
from ..domain.given_days import GivenDay
from ..domain.names import Names
from ..domain.phrases import count
from ..domain.updates import StoredSchedule
from ..tables.parse_context import ParseContext
from . import fields
from .plan_of_case import PlanOfCase, note_unknown
from .progress_marks import as_reported
from .read_record import job_record, saved_baseline
from .written_record import record_of, written_stamp
from .xml_document import Project, has_begun, is_finished
from .xml_part import Part


def read_schedule_xml(project: Project, case: Case, context: ParseContext) -> StoredSchedule:
    plan = PlanOfCase(project, case)
    stored = StoredSchedule(start_date=plan.time.calendar.start_date)
    stored.stamp, stored.baseline = written_stamp(project)[0], saved_baseline(plan)
    tasks = [*plan.matches.jobs.items(), *plan.matches.copies]
    if plan.day_after_status is not None and any(map(has_begun, project.work)):
        # Work that has not begun is not past, wherever its bar lies.
        waiting = (plan.start(task) for _, task in tasks if not has_begun(task))
        stored.open_from = max(min([plan.day_after_status, case.days, *waiting]), 1)
    for job, task in tasks:
        days, usual = plan.days(task, job), case.job[job].duration
        stored.add_start(job, days.first, task.place)
        if has_begun(task):
            stored.finishes.setdefault(job, days.last)
        record = record_of(project, task, plan.time.calendar)
        if task is plan.matches.jobs[job] and stored.open_from > 1:
            stored.record[job] = job_record(plan, job, task, record, stored.open_from)
            if days.first < stored.open_from and (holds := plan.holds(task)):
                stored.holds[job] = tuple(as_reported(job, hold, record, case) for hold in holds)
        if project.is_ours and task is plan.matches.jobs[job]:
            _keep_dates(stored, plan, job, task, days.work)
        case_is_newer = record and not record.holds(("case duration", job), usual)
        if stored.durations.setdefault(job, days.work) != usual and (
            has_begun(task) or not case_is_newer
        ):
            stored.case_durations[job] = usual
        as_written = record and not case_is_newer and record.holds(("duration", job), days.work)
        if days.work != usual and not (has_begun(task) or as_written):
            told = (
                f"{Names(case).job(job)} takes {count(usual, 'day')}, "
                f"but its task has {days.work:,} ({task.place})."
            )
            stored.breaches.append(Breach(Rule.ONCE, told))
    for task in plan.matches.unknown:
        if project.is_ours and (code := task.custom_text(fields.JOB)):
            stored.unknown[code] = task.place
            stored.unknown_finish = max(stored.unknown_finish, plan.time.last_day(task) or 0)
    places = set(stored.unknown.values())
    note_unknown([task for task in plan.matches.unknown if task.place not in places], context)
    stored.conditions = _timelines(plan, stored.open_from)
    return stored


def _keep_dates(stored: StoredSchedule, plan: PlanOfCase, job: str, task: Part, work: int) -> None:
    """Has the work that is still to do keep its dates, though some may be days off by now."""
    calendar = plan.time.calendar

    def day_of(when: date, later: bool) -> int:
        day = calendar.day_on_or_after(when) if later else calendar.day_on_or_before(when)
        return day if calendar.is_working(when) and day >= 1 else GivenDay(day, when)

    is_past_known = stored.open_from == plan.day_after_status
    is_under_way = not is_finished(task) and stored.starts[job] < stored.open_from
    if not has_begun(task) and (dates := plan.planned_dates(task, work)):
        stored.starts[job] = day_of(dates[0], True)
    elif has_begun(task) and is_under_way and is_past_known and (dates := plan.dates_left(task)):
        stored.remaining[job] = len(dates)
    else:
        return
    stored.finishes[job] = day_of(dates[-1], False)
    stored.work_days[job] = [day_of(when, True) for when in dates]


def _timelines(plan: PlanOfCase, open_from: int) -> dict[str, tuple[State, ...]] | None:
    """A dragged take-down does not stretch the active task, so only its past days count."""
    marked: dict[str, dict[int, State]] = defaultdict(dict)
    for code, state, task in plan.steps():
        days = (day for day in plan.span(task) if state != State.ACTIVE or day < open_from)
        marked[code].update(dict.fromkeys(days, state))
    timelines = {}
    for each in plan.case.conditions:
        states = [each.initial]
        for day in plan.case.day_numbers:
            otherwise = State.INACTIVE if day < open_from else states[-1].settled
            states.append(marked.get(each.code, {}).get(day, otherwise))
        timelines[each.code] = tuple(states[1:])
    return timelines if marked else None
