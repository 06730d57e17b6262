"""Every difference between a Project file and its case."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from functools import cached_property

from ..domain.case import Case, Job, State, code_key
from ..domain.case_variants import on_calendar, with_latest_as_due
from ..domain.findings.project_edits import Difference, Standing
from ..domain.given_days import given_event
from ..domain.phrases import one_line
from ..domain.updates import PreviousPlan
from . import fields
from .calendar_differences import calendar_differences, edited_calendar
from .compare_facts import cannot_apply, compared
from .date_limits import LATE_AS_POSSIBLE
from .deleted_steps import StepBridges
from .event_differences import (
    event_differences,
    former_dates,
    moved_with_its_event,
    with_followers_on,
)
from .import_case import PlanImporter
from .import_windows import with_finish_by_as_latest
from .names import TaskMatches, new_codes
from .plan_of_case import PlanOfCase
from .rounding import is_same_work
from .shop_differences import ShopComparison
from .task_links import stand_in_note, unheld_note
from .task_outline import held_latest
from .written_record import (
    Facts,
    Key,
    Record,
    crew_facts,
    job_facts,
    project_record,
    record_of,
    task_calendar_facts,
)
from .xml_document import Project, has_begun
from .xml_part import Part

SETTLED_BY_PROGRESS = ("duration", "earliest", "latest", "pin", "after event")
OUR_FIELDS = {"name": fields.JOB, "value": fields.VALUE, "mandatory": fields.MANDATORY}
OUR_FIELDS |= {"due": fields.DUE, "pin": fields.JOB}
OUR_FIELDS |= {"package": fields.PACKAGE, "after event": fields.EVENT}


class PlanComparison:
    """`case` has the file's edits to the calendar already, and `theirs` is the file as a case.

    With no `previous`, the file is its own.
    """

    def __init__(self, project: Project, case: Case, previous: PreviousPlan | None) -> None:
        self.project = project
        self.previous = previous
        self.of_calendar = list(calendar_differences(project, case.calendar))
        calendar = edited_calendar(case.calendar, self.of_calendar)
        self.recounted = calendar != case.calendar
        self.case = on_calendar(case, calendar)
        self.plan = PlanOfCase(project, self.case)
        self.record = project_record(project, self.case.calendar)
        self.tasks = _tasks_by_code(self.plan.matches, self.case)
        codes = {task.uid: code for code, task in self.tasks.items()}
        self.importer = PlanImporter(project, self.case, codes)
        self.theirs = self.importer.case()

    def differences(self) -> list[Difference]:
        found = [each for each in self._apart_from_events() if not self._is_a_bridge(each)]
        codes, below = self.importer.codes, self.importer.logic.below
        parts = {
            job: [codes[part] for part in below[uid] if part in codes]
            for uid, job in self.split_jobs.items()
        }
        found += StepBridges(self.case, found, parts, self.importer.logic).differences()
        return sorted(found, key=lambda x: x.kind not in ("job", "inactive", "heading", "bridge"))

    def _apart_from_events(self) -> list[Difference]:
        """Leaves out what differs only because it follows an event that has moved."""
        found = self._compare()
        of_events = [each for each in found if each.kind == "event"]
        found = [each for each in found if not moved_with_its_event(each, of_events)]
        if not (dates := former_dates(self.case, self.importer)):
            return found
        unmoved = copy(self)
        unmoved.case = with_followers_on(self.case, dates)
        anyway = {(each.kind, each.names) for each in unmoved._compare()}
        return [
            each
            for each in found
            if each.standing != Standing.CASE_IS_NEWER or (each.kind, each.names) in anyway
        ]

    def _is_a_bridge(self, found: Difference) -> bool:
        """Whether an earlier run put this link in the case, for a step that this file deletes."""
        if found.kind != "link" or found.in_case is None or self.previous is None:
            return False
        deleted = [code for code in self.previous.cancelled if code not in self.tasks]
        job, before = (self.case.job[code] for code in found.names[:2])
        if not (deleted and (job.package or before.package)):
            return False
        if (record := self._record_of(job.code)) is None:
            return found.in_project is None and job.package == before.package
        links = (("link", job.code, code, kind) for code in deleted for kind in fields.LINK_TYPES)
        return found.standing == Standing.CASE_IS_NEWER and any(record.had(x, 0) for x in links)

    def _compare(self) -> list[Difference]:
        shops = ShopComparison(
            self.case, self.theirs, self.importer.shops, self.record, self.recounted
        )
        found = [*self.of_calendar, *event_differences(self.case, self.importer, self.record)]
        found += [*shops.differences(), *self._missing_jobs(), *self._switches()]
        cancelled = {code for code in self.tasks if self._was_cancelled(code)}
        for code, task in self.tasks.items():
            found += self._not_carried(code, task)
            if code in cancelled:
                found.append(Difference("job", (code,), None, True, Standing.CASE_IS_NEWER))
            else:
                ours = self._job(code, task) if code in self.case.job else self._new_job(code, task)
                found += [d for d in ours if d.kind != "link" or d.names[1] not in cancelled]
        return found

    def _record_of(self, code: str) -> Record | None:
        """A copied row has the record of another job."""
        record = record_of(self.project, self.tasks[code], self.case.calendar)
        return record if record and record.holds(("job", code), True) else None

    def _was_cancelled(self, code: str) -> bool:
        in_previous = self.previous is not None and code in self.previous.cancelled
        return code not in self.case.job and (in_previous or self._record_of(code) is not None)

    def _missing_jobs(self) -> Iterator[Difference]:
        """A job that was deferred was never in the file."""
        inactive = filter(self.project.is_inactive, self.project.tasks.values())
        fates = dict.fromkeys(self.split_jobs.values(), "heading")
        fates |= {job: "inactive" for task in inactive for _, job in self.plan.matches.claims(task)}
        for code in (code for code in self.case.job if code not in self.tasks):
            if self.record:
                was_there = self.record.holds(("job", code), True)
            elif self.previous:
                was_there = code in self.previous.schedule.starts
            else:
                was_there = not self.project.is_ours
            if was_there or code in fates:
                begun = self.previous and self.previous.schedule.has_begun(code)
                standing = Standing.CANNOT_APPLY if begun else Standing.EDITED
                yield Difference(
                    fates.get(code, "job"), (code,), self.case.job[code], None, standing
                )

    @cached_property
    def split_jobs(self) -> dict[str, str]:
        """By UID, the jobs whose tasks have become headings."""
        codes = {
            uid: self.project.tasks[uid].custom_text(fields.JOB) for uid in self.project.headings
        }
        return {uid: job for uid, job in codes.items() if job in self.case.job.keys() - self.tasks}

    def _not_carried(self, code: str, task: Part) -> Iterator[Difference]:
        """Edits to our own file that no case can hold."""
        if not self.project.is_ours or has_begun(task):
            return
        if task.number("ConstraintType") == LATE_AS_POSSIBLE:
            yield cannot_apply("late as possible", code)
        if self._has_edited_calendar(task):
            yield cannot_apply("task calendar", code)
        typed = one_line(task.custom_text(fields.JOB))
        if code in self.case.job and typed and code_key(typed) != code_key(code):
            yield cannot_apply("code", code, typed)
        needs = {key[2] for key in self._needs(code, task)}
        needs |= self.case.job[code].needs.keys() if code in self.case.job else set()
        follows = {link.text("PredecessorUID") for link in task.parts("PredecessorLink")}
        for condition, state, step in self.steps:
            leads = task.uid in self.before_step[step.uid]
            if (leads and condition not in needs) or (
                state == State.ACTIVE and (leads or step.uid in follows)
            ):
                yield cannot_apply("switch link", code, one_line(step.text("Name")))

    def _has_edited_calendar(self, task: Part) -> bool:
        calendars = self.plan.time.calendars
        if not self.record or (own := calendars.of(task)) is calendars.own:
            return False
        facts = task_calendar_facts(own.week, own.exceptions)
        return not all(self.record.holds(*fact) for fact in facts.items())

    @cached_property
    def before_step(self) -> dict[str, set[str]]:
        return {
            step.uid: {link.text("PredecessorUID") for link in step.parts("PredecessorLink")}
            for _, _, step in self.steps
        }

    def _new_job(self, code: str, task: Part) -> Iterator[Difference]:
        job = self.theirs.job[code]
        for whole in filter(None, map(self.split_jobs.get, self.project.above[task.uid])):
            # A part of a job is as urgent as the job, and needs the ship as it did.
            kept = ("priority", "mandatory", "due", "finish_by", "needs", "entry", "deferred")
            job = replace(job, **{name: getattr(self.case.job[whole], name) for name in kept})
        yield Difference("job", (code,), None, job)
        facts = job_facts(self.theirs.job[code], self.theirs.links_into[code])
        links = {key: lag for key, lag in facts.items() if key[0] == "link"}
        yield from compared({}, links | self._needs(code, task), None)

    def _job(self, code: str, task: Part) -> Iterator[Difference]:
        job, record = self.case.job[code], self._record_of(code)
        notes = one_line(task.text("Notes"))
        links = [
            link
            for link in self.case.links_into[code]
            if link.predecessor in self.tasks and one_line(unheld_note(link)) not in notes
        ]
        theirs = self._as_the_case_has_it(job, task)
        in_case = job_facts(replace(job, latest=held_latest(job, self.case)), links)
        in_project = job_facts(theirs, self.theirs.links_into[code])
        whole = job_facts(job, self.case.links_into[code])
        in_case |= {key: whole[key] for key in whole if in_project.get(key) is not None}
        for link in links:
            key: Key = ("link", code, link.predecessor, link.type)
            if key in in_project and one_line(stand_in_note(link, in_project[key])) in notes:
                in_project[key] = in_case[key]
        # It comes first, so that a bar that was also dragged stays where it was put.
        found = [*self._after_event(job, task, record), *compared(in_case, in_project, record)]
        for each in found:
            if self._is_stated(each.kind, task) and not self._is_expected(each, job, task, record):
                yield each
        if has_begun(task):
            return
        needs = self._needs(code, task)
        yield from compared({k: job.needs.get(k[2]) for k in needs}, needs, record)
        for condition, state in job.needs.items():
            key = ("need", code, condition)
            if record and key not in needs and record.holds(key, state):
                yield Difference("need", key[1:], state, None, Standing.CANNOT_APPLY)

    def _as_the_case_has_it(self, job: Job, task: Part) -> Job:
        """The file's job. Earlier releases imported a deadline as a latest start."""
        theirs = replace(self.theirs.job[job.code], crews=self._crews(job, task))
        has_only_latest = job.finish_by is None and job.latest not in (None, theirs.latest)
        if has_only_latest and not self.project.is_ours:
            return with_finish_by_as_latest(theirs, self.plan.time.timing(task, theirs.duration))
        return theirs

    def _after_event(self, job: Job, task: Part, record: Record | None) -> Iterator[Difference]:
        """A link from a milestone makes its event the job's earliest start."""
        key, ours = ("after event", job.code), given_event(job.earliest) or None
        starts = (x for x in self.importer.logic.limits[task.uid] if x.from_then and x.end == "S")
        limits = [limit for limit in starts if limit.event and limit.moment]
        others = [x for x in limits if code_key(x.event) != code_key(ours or "")]
        last = max(limits, key=lambda limit: (limit.day, limit not in others), default=None)
        theirs = last and (last.event if last in others else ours)
        return compared({key: ours}, {key: theirs}, record)

    def _needs(self, code: str, task: Part) -> Facts:
        """A link from a set-up asks for the condition active; one from a take-down, inactive."""
        steps = {step.uid: (each, state) for each, state, step in self.steps}
        linked = (steps.get(link.text("PredecessorUID")) for link in task.parts("PredecessorLink"))
        return {
            ("need", code, condition): state.settled
            for condition, state in filter(None, linked)
            if state != State.ACTIVE
        }

    @cached_property
    def steps(self) -> list[tuple[str, State, Part]]:
        return list(self.plan.steps())

    def _crews(self, job: Job, task: Part) -> dict[str, float]:
        """In our file, units and work agreed. Whichever of them was changed gives the crew."""
        crews, shops = dict(self.theirs.job[job.code].crews), self.importer.shops
        if not self.project.is_ours:
            return crews
        record = self._record_of(job.code)
        follows_work = task.number("Type") == fields.FIXED_WORK or task.flag("EffortDriven")
        for shop in crews:
            key, day = ("crew", job.code, shop), self.plan.time.day_minutes
            units, work = shops.units(task, key, job.crews.get(shop)), shops.work(task, shop)
            same_units = record.holds(key, units) if record else units == job.crews.get(shop)
            planned = self.previous.durations if self.previous else {}
            lengths = (job.duration, planned.get(job.code, job.duration))
            old_work = any(is_same_work(work, job.crews.get(shop, 0) * n * day) for n in lengths)
            if record and same_units and units:
                days = round(work / day / units)
                old_work = is_same_work(work, units * days * day)
                old_work &= record.holds(("duration", job.code), days)
            if has_begun(task) or (old_work and not (same_units and follows_work)):
                crews[shop] = units
        return crews

    def _is_stated(self, kind: str, task: Part) -> bool:
        """Whether the file has anything to say of it."""
        if kind in OUR_FIELDS and not self.project.has_our(OUR_FIELDS[kind]):
            return False
        if kind == "finish_by":
            return not self.project.is_of_an_earlier_release
        if kind in SETTLED_BY_PROGRESS:
            return not has_begun(task)
        if kind == "crew":
            return bool(self.theirs.shops)
        tag = {"priority": "Priority", "cost": "FixedCost"}.get(kind)
        return self.project.is_ours or tag is None or bool(task.text(tag))

    def _is_expected(self, found: Difference, job: Job, task: Part, record: Record | None) -> bool:
        """Whether it comes of how cmavs writes a plan, or imports one."""
        theirs, previous = found.in_project, self.previous
        untouched = found.standing == Standing.CASE_IS_NEWER
        if found.kind == "earliest":
            if given_event(theirs) and self.project.is_ours:
                return True
            if theirs == 1:
                return untouched or self.plan.start(task) >= job.earliest
            # The date that we wrote may have become a holiday.
            held = task.moment("ConstraintDate")
            if record and held and theirs == self.plan.time.first_day(task, "ConstraintDate"):
                untouched |= record.holds(("earliest", job.code), held.date())
            if previous is None:
                return untouched or (self.project.is_ours and not record)
            holds_the_plan = theirs == previous.schedule.starts.get(job.code)
            return untouched or (holds_the_plan and (not record or self.recounted))
        if found.kind == "duration" and record:
            return untouched and record.holds(("case duration", job.code), job.duration)
        if found.kind == "duration" and previous:
            as_planned = previous.durations.get(job.code), previous.case_durations.get(job.code)
            return as_planned == (theirs, job.duration)
        if found.kind in ("latest", "finish_by") and not self.project.is_ours:
            loosened = with_latest_as_due(self.theirs.job[job.code])
            return found.in_case is None and job.due == loosened.due
        return False

    def _switches(self) -> Iterator[Difference]:
        found = []
        for code, state, task in self.steps:
            if state == State.ACTIVE or has_begun(task):
                continue
            if (days := len(self.plan.span(task))) > 1:
                found.append(
                    Difference("switch days", (code, state), 1, days, Standing.CANNOT_APPLY)
                )
            if self.project.is_ours:
                shops, owner = self.importer.shops, ("switch crew", code, str(state))
                in_case = self.case.condition[code].crews_in(state)
                crews = {
                    shop: shops.units(task, (*owner, shop), in_case.get(shop))
                    for shop in shops.assignments[task.uid]
                }
                ours = crew_facts(owner, in_case)
                record = record_of(self.project, task, self.case.calendar)
                found += compared(ours, crew_facts(owner, crews), record)
        return iter(dict.fromkeys(found))


def _tasks_by_code(matches: TaskMatches, case: Case) -> dict[str, Part]:
    others = [*matches.unknown, *(task for _, task in matches.copies)]
    codes = new_codes(others, case.job)
    return {**matches.jobs, **{codes[task.uid]: task for task in others}}
