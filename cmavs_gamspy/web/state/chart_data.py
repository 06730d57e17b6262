"""A plan, drawn as the chart that the report has too."""

from collections.abc import Mapping
from typing import NamedTuple

from ...domain.timeline import Timeline
from ...results.chart import Chart
from ...results.chart_layout import Dates
from .runs import Plan


class Drawing(NamedTuple):
    """Only the current plan's bars are `movable`."""

    html: str
    movable: bool


def drawing_of(plan: Plan, other: Plan | None = None) -> Drawing:
    """The outlines are those of the `other` plan, or else of this plan's baseline."""
    baseline, result = other.dates if other else plan.baseline, plan.result
    return Drawing(Chart(plan.timeline, result.floats, baseline, result.unscheduled).html(), True)


def draft_drawing(
    timeline: Timeline, before: Mapping[str, Dates] = {}, floats: Mapping[str, int] = {}
) -> Drawing:
    """A plan that is not the current one. `before` gives the outlines of the jobs that moved."""
    return Drawing(Chart(timeline, floats, before).html(), False)
