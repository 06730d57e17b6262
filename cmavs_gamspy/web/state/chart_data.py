"""A plan as the data that the chart's script draws. Places are columns, one for every date."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ...domain.phrases import long_date
from ...domain.schedule import late_jobs
from ...domain.timeline import Timeline
from ...results.chart_layout import ChartLayout, Dates, JobRow, load_level, spans_as_dates
from .runs import Plan


class Drawing(NamedTuple):
    data: dict[str, Any]
    legend: dict[str, str]


def drawing_of(plan: Plan, other: Plan | None = None) -> Drawing:
    """The baseline is the `other` plan, or else the one that this plan revised."""
    baseline = other.dates if other else spans_as_dates(plan.result.case, plan.before)
    return draft_drawing(plan.timeline, baseline, plan.result.floats)


def draft_drawing(
    timeline: Timeline, before: Mapping[str, Dates] = {}, floats: Mapping[str, int] = {}
) -> Drawing:
    """A plan that is not the current one. `before` gives the outlines of the jobs that moved."""
    case, chart = timeline.case, ChartLayout(timeline, floats, before)
    late = late_jobs(case, timeline.schedule)
    data = {
        "dates": [long_date(each) for each in chart.axis.dates],
        "days": chart.axis.days,
        "past": chart.past_columns,
        "shadings": [{"open": columns, "gradient": css} for columns, css in chart.shadings],
        "events": [each._asdict() for each in chart.events],
        "conditions": [
            {
                "code": each.code,
                "text": each.description,
                "spans": [
                    (*chart.condition_span(bar)[:2], bar.state)
                    for bar in timeline.conditions[each.code]
                ],
            }
            for each in case.conditions
        ],
        "shops": [
            {
                "code": row.shop.code,
                "text": row.shop.description,
                "size": row.shop.workforce,
                "shading": row.shading,
                "overtime": row.overtime,
                "loads": [(*run[:2], *run.value, load_level(*run.value)) for run in row.loads],
            }
            for row in chart.shops
        ],
        "jobs": [_job(row, floats, late) for row in chart.jobs.values()],
        "links": [(each.predecessor, each.job, each.type) for each in case.links],
    }
    own = {"pinned": "pinned"} if any(job.pin for job in case.jobs) else {}
    own |= {"started": "started"} if chart.past_columns else {}
    own |= {"barred": "conditions not met"} if case.conditions else {}
    return Drawing(data, chart.legend | own)


def _job(row: JobRow, floats: Mapping[str, int], late: Mapping[str, int]) -> dict[str, Any]:
    job = row.bar.job
    return {
        "code": job.code,
        "text": job.description,
        "label": row.label,
        "shops": [*job.crews],
        "when": row.when,
        "duration": job.duration,
        "shading": row.shading,
        "start": row.span.first,
        "pieces": row.pieces,
        "overtime": row.overtime,
        "assumed": row.assumed,
        "holds": row.holds,
        "priority": job.priority,
        "critical": floats.get(job.code) == 0,
        "float": row.float_line,
        "pinned": job.pin is not None,
        "mandatory": job.mandatory,
        "late": job.code in late,
        "begun": bool(row.bar.days_done),
        "was": row.baseline,
        "due": row.due,
        "limit": row.finish_by,
        "package": job.package,
        "packageSpan": row.package,
        "step": row.step,
        "needs": job.needs,
    }
