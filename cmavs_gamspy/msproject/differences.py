"""Every difference between a Project file and its case."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property, partial

from ..domain.baseline import Baseline
from ..domain.calendar import Calendar
from ..domain.case import Case, Job, Shop, State, code_key
from ..domain.case_variants import daily_sizes, on_calendar, size_runs
from ..domain.findings.project_edits import Difference, Standing
from ..domain.phrases import link_words, one_line
from . import fields
from .import_case import LATE_AS_POSSIBLE, PlanImporter, first_date
from .names import TaskMatches, new_codes, resource_names
from .read_schedule import PlanOfCase
from .task_outline import held_latest
from .working_time import ProjectCalendar
from .written_record import (
    Facts,
    Record,
    calendar_facts,
    crew_facts,
    job_facts,
    project_record,
    record_of,
    shop_facts,
)
from .xml_document import Part, Project, has_begun

SETTLED_BY_PROGRESS = ("duration", "earliest", "latest", "pin")
OUR_FIELDS = {"name": fields.JOB, "value": fields.VALUE, "mandatory": fields.MANDATORY}
OUR_FIELDS |= {"due": fields.DUE, "pin": fields.JOB}


def _compared(in_case: Facts, in_project: Facts, record: Record | None) -> Iterator[Difference]:
    """With no record of what was written, every difference is taken for an edit."""
    for key in in_case | in_project:
        ours, theirs = in_case.get(key), in_project.get(key)
        if ours != theirs:
            untouched = record and (
                not record.had(key, ours) if theirs is None else record.holds(key, theirs)
            )
            standing = Standing.CASE_IS_NEWER if untouched else Standing.EDITED
            was_written = ours is not None and key[0] != "earliest" and not untouched
            clash = bool(record and was_written and not record.holds(key, ours))
            yield Difference(key[0], key[1:], ours, theirs, standing, clash)


class PlanComparison:
    """`case` has the file's edits to the calendar already, and `theirs` is the file as a case.

    With no `baseline`, the file is its own.
    """

    def __init__(self, project: Project, case: Case, baseline: Baseline | None) -> None:
        self.project = project
        self.baseline = baseline
        self.of_calendar = list(_calendar_differences(project, case.calendar))
        self.recounted = _edited_calendar(case.calendar, self.of_calendar) != case.calendar
        self.case = on_calendar(case, _edited_calendar(case.calendar, self.of_calendar))
        self.plan = PlanOfCase(project, self.case)
        self.record = project_record(project, self.case.calendar)
        self.tasks = _tasks_by_code(self.plan.matches, self.case)
        codes = {task.uid: code for code, task in self.tasks.items()}
        self.importer = PlanImporter(project, self.case, codes)
        self.theirs = self.importer.case()

    def differences(self) -> list[Difference]:
        found = [*self.of_calendar, *self._shops(), *self._missing_jobs(), *self._switches()]
        cancelled = {code for code in self.tasks if self._was_cancelled(code)}
        for code, task in self.tasks.items():
            found += self._not_carried(code, task)
            if code in cancelled:
                found.append(Difference("job", (code,), None, True, Standing.CASE_IS_NEWER))
            else:
                ours = self._job(code, task) if code in self.case.job else self._new_job(code, task)
                found += [d for d in ours if d.kind != "link" or d.names[1] not in cancelled]
        return sorted(found, key=lambda each: each.kind not in ("job", "inactive", "heading"))

    def _record_of(self, code: str) -> Record | None:
        """A copied row has the record of another job."""
        record = record_of(self.project, self.tasks[code], self.case.calendar)
        return record if record and record.holds(("job", code), True) else None

    def _was_cancelled(self, code: str) -> bool:
        in_baseline = self.baseline is not None and code in self.baseline.cancelled
        return code not in self.case.job and (in_baseline or self._record_of(code) is not None)

    def _missing_jobs(self) -> Iterator[Difference]:
        """A job that was deferred was never in the file."""
        inactive = filter(self.project.is_inactive, self.project.tasks.values())
        fates = dict.fromkeys(self.split_jobs.values(), "heading")
        fates |= {job: "inactive" for task in inactive for _, job in self.plan.matches.claims(task)}
        for code in (code for code in self.case.job if code not in self.tasks):
            if self.record:
                was_there = self.record.holds(("job", code), True)
            elif self.baseline:
                was_there = code in self.baseline.schedule.starts
            else:
                was_there = not self.project.is_ours
            if was_there or code in fates:
                begun = self.baseline and self.baseline.schedule.has_begun(code)
                standing = Standing.CANNOT_APPLY if begun else Standing.EDITED
                yield Difference(fates.get(code, "job"), (code,), True, None, standing)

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
        cannot = partial(Difference, in_case=None, in_project=True, standing=Standing.CANNOT_APPLY)
        if task.number("ConstraintType") == LATE_AS_POSSIBLE:
            yield cannot("late as possible", (code,))
        typed = one_line(task.custom_text(fields.JOB))
        if code in self.case.job and typed and code_key(typed) != code_key(code):
            yield cannot("code", (code, typed))
        needs = {key[2] for key in self._needs(code, task)}
        needs |= self.case.job[code].needs.keys() if code in self.case.job else set()
        follows = {link.text("PredecessorUID") for link in task.parts("PredecessorLink")}
        for condition, state, step in self.steps:
            leads = task.uid in self.before_step[step.uid]
            if (leads and condition not in needs) or (
                state == State.ACTIVE and (leads or step.uid in follows)
            ):
                yield cannot("switch link", (code, one_line(step.text("Name"))))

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
            kept = ("priority", "mandatory", "due", "needs", "entry")
            job = replace(job, **{name: getattr(self.case.job[whole], name) for name in kept})
        yield Difference("job", (code,), None, job)
        facts = job_facts(self.theirs.job[code], self.theirs.links_into[code])
        links = {key: lag for key, lag in facts.items() if key[0] == "link"}
        yield from _compared({}, links | self._needs(code, task), None)

    def _job(self, code: str, task: Part) -> Iterator[Difference]:
        job, record = self.case.job[code], self._record_of(code)
        notes = one_line(task.text("Notes"))
        links = [
            link
            for link in self.case.links_into[code]
            if link.predecessor in self.tasks
            and one_line(f"{fields.UNHELD_LINK_MARK}{link_words(link, as_stored=True)}.")
            not in notes
        ]
        theirs = replace(self.theirs.job[code], crews=self._crews(job, task))
        in_case = job_facts(replace(job, latest=held_latest(job, self.case)), links)
        in_project = job_facts(theirs, self.theirs.links_into[code])
        whole = job_facts(job, self.case.links_into[code])
        in_case |= {key: whole[key] for key in whole if in_project.get(key) is not None}
        for each in _compared(in_case, in_project, record):
            if self._is_stated(each.kind, task) and not self._is_expected(each, job, task, record):
                yield each
        if has_begun(task):
            return
        needs = self._needs(code, task)
        yield from _compared({k: job.needs.get(k[2]) for k in needs}, needs, record)
        for condition, state in job.needs.items():
            key = ("need", code, condition)
            if record and key not in needs and record.holds(key, state):
                yield Difference("need", key[1:], state, None, Standing.CANNOT_APPLY)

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
            units = shops.units(task, shop)
            worker_days = shops.work(task, shop) / self.plan.time.day_minutes
            if record:
                same_units = record.holds(("crew", job.code, shop), units)
            else:
                same_units = units == job.crews.get(shop)
            planned = self.baseline.durations if self.baseline else {}
            lengths = (job.duration, planned.get(job.code, job.duration))
            old_work = any(abs(worker_days - job.crews.get(shop, 0) * n) < 1e-3 for n in lengths)
            if record and same_units and units:
                old_work = record.holds(("duration", job.code), round(worker_days / units, 2))
            if has_begun(task) or (old_work and not (same_units and follows_work)):
                crews[shop] = units
        return crews

    def _is_stated(self, kind: str, task: Part) -> bool:
        """Whether the file has anything to say of it."""
        if kind in OUR_FIELDS and not self.project.has_our(OUR_FIELDS[kind]):
            return False
        if kind in SETTLED_BY_PROGRESS:
            return not has_begun(task)
        if kind == "crew":
            return bool(self.theirs.shops)
        tag = {"priority": "Priority", "cost": "FixedCost"}.get(kind)
        return self.project.is_ours or tag is None or bool(task.text(tag))

    def _is_expected(self, found: Difference, job: Job, task: Part, record: Record | None) -> bool:
        """Whether it comes of how cmavs writes a plan, or imports one."""
        theirs, baseline = found.in_project, self.baseline
        untouched = found.standing == Standing.CASE_IS_NEWER
        if found.kind == "earliest":
            if theirs == 1:
                return untouched or self.plan.span(task)[0] >= job.earliest
            # The date that we wrote may have become a holiday.
            held = task.moment("ConstraintDate")
            if record and held and theirs == self.plan.time.first_day(task, "ConstraintDate"):
                untouched |= record.holds(("earliest", job.code), held.date())
            if baseline is None:
                return untouched or (self.project.is_ours and not record)
            holds_the_plan = theirs == baseline.schedule.starts.get(job.code)
            return untouched or (holds_the_plan and (not record or self.recounted))
        if found.kind == "duration" and record:
            return untouched and record.holds(("case duration", job.code), job.duration)
        if found.kind == "duration" and baseline:
            as_planned = baseline.durations.get(job.code), baseline.case_durations.get(job.code)
            return as_planned == (theirs, job.duration)
        if found.kind == "latest" and not self.project.is_ours and theirs is not None:
            return job.latest is None and job.due == theirs + job.duration - 1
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
                crews = {shop: shops.units(task, shop) for shop in shops.assignments[task.uid]}
                ours = crew_facts(owner, self.case.condition[code].crews_in(state))
                record = record_of(self.project, task, self.case.calendar)
                found += _compared(ours, crew_facts(owner, crews), record)
        return iter(dict.fromkeys(found))

    def _shops(self) -> Iterator[Difference]:
        if not self.theirs.shops:
            return
        for each in _compared(
            shop_facts(self.case.shops), shop_facts(self.theirs.shops), self.record
        ):
            shop, edited = each.names[0], each.standing == Standing.EDITED
            if each.in_project is None and edited:
                if self.project.is_ours:
                    yield replace(each, standing=Standing.CANNOT_APPLY)
            elif each.clash and self.record:
                yield self._merged(each, self.case.shop[shop], self.theirs.shop[shop], self.record)
            elif (edited or not self.recounted) and not self._was_raised_on_import(shop):
                yield each
        for shop, name in resource_names(self.case).items() if self.record else ():
            row = self.importer.shops.resources.get(shop)
            if row and code_key(one_line(row.text("Name"))) not in map(
                code_key, (shop, one_line(name))
            ):
                yield Difference(
                    "code", (shop, row.text("Name")), None, True, Standing.CANNOT_APPLY
                )

    def _merged(self, found: Difference, ours: Shop, theirs: Shop, record: Record) -> Difference:
        """Where both have changed, Project has its way only on the days that it changed."""
        written = record.sizes_written(ours, theirs)
        days = zip(daily_sizes(ours), daily_sizes(theirs), written, strict=True)
        sizes = [here if there == was else there for here, there, was in days]
        return replace(found, in_project=tuple(size_runs(sizes)))

    def _was_raised_on_import(self, shop: str) -> bool:
        if self.project.is_ours or shop not in self.case.shop.keys() & self.theirs.shop:
            return False
        largest = max(job.crews.get(shop, 0) for job in self.case.jobs)
        days = zip(
            daily_sizes(self.theirs.shop[shop]), daily_sizes(self.case.shop[shop]), strict=True
        )
        return all(theirs == ours or theirs < ours == largest for theirs, ours in days)


def _tasks_by_code(matches: TaskMatches, case: Case) -> dict[str, Part]:
    others = [*matches.unknown, *(task for _, task in matches.copies)]
    codes = new_codes(others, case.job)
    return {**matches.jobs, **{codes[task.uid]: task for task in others}}


def _calendar_differences(project: Project, ours: Calendar) -> Iterator[Difference]:
    own = ProjectCalendar(project)
    if not own.chain:
        return
    start = first_date(project)
    theirs = own.starting(start)
    in_case, in_project = calendar_facts(ours), calendar_facts(theirs)
    # Work that began before day 1 draws the file's start back, and a holiday on day 1 forward.
    begun_early = start < in_case["start",] and any(map(has_begun, project.work))
    if begun_early or replace(ours, start_date=start).date_of(1) == in_case["start",]:
        in_project["start",] = in_case["start",]
    yield from _compared(in_case, in_project, project_record(project, ours))
    if project.is_ours:
        for _, name in own.lost:
            yield Difference("special days", (name,), None, True, Standing.CANNOT_APPLY)


def _edited_calendar(calendar: Calendar, differences: list[Difference]) -> Calendar:
    for each in (each for each in differences if each.standing == Standing.EDITED):
        if each.kind == "holiday":
            holidays = calendar.holidays ^ {date.fromisoformat(each.names[0])}
            calendar = replace(calendar, holidays=holidays)
        elif each.kind == "start":
            calendar = replace(calendar, start_date=each.in_project)
        else:
            calendar = replace(calendar, workdays=each.in_project)
    return calendar
