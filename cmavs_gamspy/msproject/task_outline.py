"""A plan as the outline of tasks and links that Project can hold."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any

from ..domain.case import Case, Condition, Job, Link, State
from ..domain.phrases import link_words, titled
from ..domain.result import Result
from ..domain.timeline import Timeline
from . import fields
from .names import CONDITIONS_HEADING
from .written_record import Facts, Key, crew_facts, job_facts


@dataclass(eq=False, kw_only=True)
class Task:
    """`days` is its duration, of which `days_done` are past."""

    name: str
    first: int
    last: int
    days: int
    days_done: int
    children: list["Task"] = field(default_factory=list)
    crews: Mapping[str, float] = field(default_factory=dict)
    cost: float = 0
    job: Job | None = None
    baseline: tuple[int, int] | None = None
    values: Mapping[fields.Field, object] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    links: dict["Task", tuple[str, int]] = field(default_factory=dict)

    def outline(self, number: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], "Task"]]:
        yield number, self
        for position, child in enumerate(self.children, start=1):
            yield from child.outline((*number, position))


def project_task(result: Result, plan: Timeline) -> Task:
    """The project's summary task, with all others beneath it."""
    baseline = result.revision.before if result.revision else {}
    steps = {each.code: _steps(plan, each) for each in plan.case.conditions}
    jobs = {
        each.job.code: Task(
            name=titled(each.job.code, each.job.description),
            first=each.start,
            last=each.finish,
            days=len(each.work_days),
            days_done=each.days_done,
            crews=each.job.crews,
            cost=each.job.cost,
            job=each.job,
            baseline=baseline.get(each.job.code),
            values={
                fields.JOB: each.job.code,
                fields.PRIORITY: each.job.priority,
                fields.VALUE: each.job.value,
                fields.MANDATORY: int(each.job.mandatory),
            },
        )
        for each in plan.jobs
    }
    for code, days in result.floats.items():
        if code in jobs:
            jobs[code].values = {**jobs[code].values, fields.FLOAT: days}
    _link([*_job_links(plan, jobs), *_condition_links(plan, jobs, steps)])
    conditions = [
        _summary(plan, titled(each.code, each.description), steps[each.code])
        for each in plan.case.conditions
        if steps[each.code]
    ]
    groups = [_summary(plan, CONDITIONS_HEADING, conditions)] if conditions else []
    for title, placed in plan.by_lead_shop.items():
        groups.append(_summary(plan, title, [jobs[each.job.code] for each in placed]))
    return _summary(plan, plan.case.name or "Availability", groups)


def held_latest(job: Job, case: Case) -> int | None:
    """A latest start past the last day sets no deadline."""
    return job.latest if job.latest and job.latest <= case.days else None


def task_facts(task: Task, result: Result) -> Facts:
    """What a reader would find in the task, were it left as it is."""
    if (job := task.job) is None:
        step = [str(task.values.get(field, "")) for field in (fields.CONDITION, fields.STATE)]
        return crew_facts(("switch crew", *step), task.crews)
    pinned, revision = job.pin == task.first, result.revision
    as_read = replace(
        job,
        earliest=1 if pinned else max(task.first, 1),
        latest=held_latest(job, result.case),
        pin=job.pin if pinned else None,
    )
    links, facts = [], dict[Key, Any]()
    for before, (kind, lag) in task.links.items():
        if before.job:
            links.append(Link(job=job.code, predecessor=before.job.code, type=kind, min_lag=lag))
        else:
            code = str(before.values[fields.CONDITION])
            facts["need", job.code, code] = State(str(before.values[fields.STATE])).settled
    usual = (revision.case_durations if revision else {}).get(job.code, job.duration)
    return {**job_facts(as_read, links), **facts, ("case duration", job.code): usual}


def _summary(plan: Timeline, name: str, children: list[Task]) -> Task:
    first = min((child.first for child in children), default=1)
    last = max((child.last for child in children), default=1)
    days, today = range(first, last + 1), plan.schedule.open_from
    done = sum(day < today for day in days) if today > 1 else 0
    return Task(
        name=name, first=first, last=last, days=len(days), days_done=done, children=children
    )


def _steps(plan: Timeline, condition: Condition) -> list[Task]:
    return [
        Task(
            name=bar.pieces[0].name,
            first=bar.start,
            last=bar.finish,
            days=len(bar.span),
            days_done=bar.days_done,
            crews=bar.pieces[0].crews,
            cost=condition.cost_in(bar.state) * len(bar.span),
            values={fields.CONDITION: condition.code, fields.STATE: bar.state},
        )
        for bar in plan.conditions[condition.code]
    ]


@dataclass(frozen=True)
class _WantedLink:
    """`words` go to the task's notes if Project cannot hold the link."""

    before: Task
    after: Task
    type: str = "FS"
    lag: int = 0
    words: str = ""

    @property
    def holds(self) -> bool:
        """Only work already done can break a link, and Project would then move what follows."""
        earlier = self.before.first if self.type[0] == "S" else self.before.last + 1
        later = self.after.first if self.type[1] == "S" else self.after.last + 1
        return later - earlier >= self.lag


def _job_links(plan: Timeline, jobs: Mapping[str, Task]) -> Iterator[_WantedLink]:
    for link in plan.case.links:
        if link.job in jobs and link.predecessor in jobs:
            words = f"{link_words(link, as_stored=True)}."
            if link.max_lag is not None:
                jobs[link.job].notes.append(f"Project has no maximum lag: {words}")
            yield _WantedLink(
                jobs[link.predecessor], jobs[link.job], link.type, link.min_lag, words
            )


def _condition_links(
    plan: Timeline, jobs: Mapping[str, Task], steps: Mapping[str, list[Task]]
) -> Iterator[_WantedLink]:
    for chain in steps.values():
        for before, after in pairwise(chain):
            rests = before.values[fields.STATE] == State.TAKEDOWN
            yield _WantedLink(before, after, lag=int(rests))
    for code, task in jobs.items():
        for condition in plan.case.job[code].needs:
            switches = [s for s in steps[condition] if s.values[fields.STATE] != State.ACTIVE]
            yield from [_WantedLink(s, task) for s in switches if s.last < task.first][-1:]
            yield from [_WantedLink(task, s) for s in switches if s.first > task.last][:1]


def _link(wanted: list[_WantedLink]) -> None:
    """Project takes no loop, and no second link between two tasks."""
    graph = defaultdict(list)
    for link in wanted:
        graph[link.after].append(link.before)
    looped = True
    with suppress(CycleError):
        TopologicalSorter(graph).prepare()
        looped = False
    for link in wanted:
        barred = link.before in link.after.links or (looped and _follows(link.before, link.after))
        if link.holds and not barred:
            link.after.links[link.before] = (link.type, link.lag)
        elif link.words:
            link.after.notes.append(fields.UNHELD_LINK_MARK + link.words)


def _follows(task: Task, other: Task) -> bool:
    seen, waiting = {task}, [task]
    while waiting and other not in seen:
        new = waiting.pop().links.keys() - seen
        seen |= new
        waiting += new
    return other in seen
