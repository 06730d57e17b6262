"""The words for the marks of a chart, by their CSS classes."""

from collections.abc import Iterable

from .chart_layout import ChartLayout, load_level

MARK_WORDS = {
    "reported": "reported",
    "assumed": "assumed, not reported",
    "mandatory": "mandatory",
    "pinned": "pinned",
    "critical": "critical: no float",
    "float": "float",
    "pause": "paused",
    "hold": "on hold",
    "closed": "day off, or shop closed",
    "overtime": "overtime",
    "package": "all steps of its package",
    "event": "event",
    "due": "due date",
    "limit": "must finish by",
    "was": "baseline, where it differs",
    "setup": "set-up",
    "active": "condition active",
    "takedown": "take-down",
    "barred": "conditions not met",
    "busy": "workers booked",
    "full": "fully booked",
    "over": "overbooked",
    "shut": "open, with no workers",
    "workforce": "workforce",
}


def legend_for(marks: Iterable[str]) -> dict[str, str]:
    wanted = set(marks)
    return {mark: words for mark, words in MARK_WORDS.items() if mark in wanted}


def legend_of(chart: ChartLayout) -> dict[str, str]:
    """Only the marks that this chart has."""
    plan, rows = chart.plan, chart.jobs.values()
    levels = {load_level(*run.value) for shop in chart.shops for run in shop.loads}
    is_used = {
        "reported": any(row.reported for row in rows),
        "assumed": any(row.assumed for row in rows),
        "mandatory": any(job.mandatory for job in plan.case.jobs),
        "pinned": any(row.bar.job.pin for row in rows),
        "critical": any(row.float_days == 0 for row in rows),
        "float": any(row.float_line for row in rows),
        "pause": any(row.pieces[1:] for row in rows),
        "hold": any(row.holds for row in rows),
        "closed": any(len(each.open_columns) < len(chart.axis.dates) for each in chart.shadings),
        "overtime": any(shop.overtime for shop in chart.shops),
        "package": any(row.package for row in rows),
        "event": bool(chart.events),
        "due": any(row.due is not None for row in rows),
        "limit": any(row.finish_by is not None for row in rows),
        "was": any(row.baseline for row in rows),
        "barred": any(job.needs for job in plan.case.jobs),
        "busy": "light" in levels,
        "workforce": bool(chart.shops),
    }
    states = {bar.state for bars in plan.conditions.values() for bar in bars}
    planned = "planned, " * bool(chart.past_columns)
    priorities = sorted({row.bar.job.priority for row in rows})
    legend = {f"p{priority}": f"{planned}priority {priority}" for priority in priorities}
    legend |= legend_for([*filter(is_used.get, is_used), *states, *levels])
    if chart.past_columns:
        legend["today"] = f"status date, {chart.names.day(plan.schedule.open_from - 1)}"
    return legend
