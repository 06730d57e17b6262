"""A plan, drawn as the chart that the report has too."""

from collections.abc import Mapping
from typing import NamedTuple

from ...domain.result import Result, timeline_of
from ...domain.timeline import Timeline
from ...results.chart import Chart
from ...results.chart_layout import Dates
from ...results.wording.changes import JobChange, job_changes
from .runs import Plan


class Drawing(NamedTuple):
    """Only the current plan's bars are `movable`. At first it shows the jobs with this `flag`."""

    html: str
    movable: bool
    flag: str = ""


def drawing_of(plan: Plan, other: Plan | None = None) -> Drawing:
    """The outlines are those of the `other` plan, or else of this plan's baseline."""
    baseline, result = other.dates if other else plan.baseline, plan.result
    return Drawing(Chart(plan.timeline, result.floats, baseline, result.unscheduled).html(), True)


def draft_drawing(
    timeline: Timeline, before: Mapping[str, Dates] = {}, floats: Mapping[str, int] = {}
) -> Drawing:
    """A plan that is not the current one. `before` gives the outlines of the jobs that moved."""
    return Drawing(Chart(timeline, floats, before).html(), False)


def review_drawing(result: Result, before: Plan) -> Drawing:
    """An update, over the outlines of the plan that it would replace."""
    timeline, case, jobs = timeline_of(result), result.case, job_changes(result)
    assert timeline
    changed = {job: "" for job, _ in jobs[JobChange.OTHER_DATES]}
    changed |= {job: "moved" for job, _ in jobs[JobChange.MOVED]}
    for kind, word in ((JobChange.DEFERRED, "newly"), (JobChange.ADDED, "added")):
        changed |= {step: word for job, _ in jobs[kind] for step in case.steps_with(job)}
    chart = Chart(timeline, result.floats, before.dates, result.unscheduled, changed=changed)
    return Drawing(chart.html(), False, "changed" if changed else "")
