"""A Project file's tasks as a schedule of a known case."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ..domain.baseline import StoredSchedule
from ..domain.case import LAST_DAY, Case, State, code_key
from ..domain.checker import Breach, Rule
from ..domain.errors import input_error
from ..domain.names import Names
from ..domain.phrases import count, listed
from ..tables.parse_context import ParseContext, quoted
from . import fields
from .import_case import first_date
from .names import TaskMatches
from .working_time import WorkingTime, whole_days
from .written_record import record_of
from .xml_document import Part, Project, has_begun


class PlanOfCase:
    """A Project file, in the codes and days of a case."""

    def __init__(self, project: Project, case: Case) -> None:
        self.project = project
        self.case = case
        start = case.calendar.start_date or first_date(project)
        self.time = WorkingTime(project, replace(case.calendar, start_date=start))
        self.matches = TaskMatches(project, case)
        self.status_day = self.time.last_day(project, "StatusDate")

    def span(self, task: Part) -> range:
        """Parts of days are rounded up, as in an imported case. Work begun has its own dates."""
        first, last = self.time.first_day(task), self.time.last_day(task)
        if first is None and not self.project.is_ours and not has_begun(task):
            first = 1
        if first is None:
            raise input_error(task.place, f"{quoted(task.text('Name'))} has no start. Give it one.")
        length = whole_days(self.time.duration(task))
        if last is not None and has_begun(task) and not self.time.starts_late_in_day(task):
            length = min(last - first + 1, LAST_DAY)
        return range(first, first + max(length, 1))

    def steps(self) -> Iterator[tuple[str, State, Part]]:
        """The tasks of conditions."""
        codes = {code_key(code): code for code in self.case.condition}
        for task in self.project.work:
            if (step := self.project.step_of(task)) and (code := codes.get(code_key(step[0]))):
                yield code, State(step[1]), task


def note_unknown(tasks: list[Part], context: ParseContext) -> None:
    if tasks:
        names = listed(quoted(task.text("Name")) for task in tasks)
        context.note(tasks[0].place, f"not read, as the case has no such job: {names}.")


def read_schedule_xml(project: Project, case: Case, context: ParseContext) -> StoredSchedule:
    plan = PlanOfCase(project, case)
    stored = StoredSchedule(start_date=plan.time.calendar.start_date)
    tasks = [*plan.matches.jobs.items(), *plan.matches.copies]
    if plan.status_day is not None and any(map(has_begun, project.work)):
        # Work that has not begun is not past, wherever its bar lies.
        waiting = (plan.span(task)[0] for _, task in tasks if not has_begun(task))
        stored.open_from = max(min([plan.status_day + 1, case.days, *waiting]), 1)
    for job, task in tasks:
        span, usual = plan.span(task), case.job[job].duration
        stored.add_start(job, span[0], task.place)
        record = record_of(project, task, plan.time.calendar)
        case_is_newer = record and not record.holds(("case duration", job), usual)
        if stored.durations.setdefault(job, len(span)) != usual and (
            has_begun(task) or not case_is_newer
        ):
            stored.case_durations[job] = usual
        as_written = record and not case_is_newer and record.holds(("duration", job), len(span))
        if len(span) != usual and not (has_begun(task) or as_written):
            told = (
                f"{Names(case).job(job)} takes {count(usual, 'day')}, "
                f"but its task has {len(span):,} ({task.place})."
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
