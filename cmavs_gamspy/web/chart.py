"""The chart that can be dragged, and the data that its script draws."""

import json
from collections.abc import Mapping
from itertools import groupby

from nicegui import ui

from ..domain.phrases import long_date
from .state.runs import Plan


class Chart(ui.element, component="chart.js"):
    """Its events `choose`, `try` and `pin` each give a job, and the last two a day."""

    def show(self, plan: Plan, baseline: Mapping[str, tuple[int, int]]) -> None:
        # As text, which neither side has to watch for changes part by part.
        self.props["plan"] = json.dumps(_chart_data(plan, baseline))


def _chart_data(plan: Plan, baseline: Mapping[str, tuple[int, int]]) -> dict[str, object]:
    result, schedule = plan.result, plan.schedule
    case, timeline = result.case, plan.timeline

    def loads(code: str) -> list[tuple[int, int, float, float]]:
        days = [
            (timeline.loads[code][day - 1], case.shop[code].workforce_on(day))
            for day in case.day_numbers
        ]
        runs = ((pair, list(run)) for pair, run in groupby(case.day_numbers, lambda n: days[n - 1]))
        return [(run[0], len(run), *pair) for pair, run in runs if pair[0] or not pair[1]]

    return {
        "dates": [long_date(each) for each in timeline.dates],
        "today": schedule.open_from,
        "conditions": [
            {
                "code": each.code,
                "text": each.description,
                "spans": [
                    (bar.start, len(bar.span), bar.state) for bar in timeline.conditions[each.code]
                ],
            }
            for each in case.conditions
        ],
        "shops": [
            {"code": s.code, "text": s.description, "size": s.workforce, "loads": loads(s.code)}
            for s in case.shops
        ],
        "jobs": [
            {
                "code": job.code,
                "text": job.description,
                "shops": [*job.crews],
                "start": bar.start,
                "days": len(bar.span),
                "priority": job.priority,
                "float": result.floats.get(job.code),
                "pinned": job.pin is not None,
                "mandatory": job.mandatory,
                "late": job.code in result.late,
                "begun": schedule.has_begun(job.code),
                "was": baseline.get(job.code),
                "needs": job.needs,
            }
            for job, bar in ((each.job, each) for each in timeline.jobs)
        ],
        "links": [(each.predecessor, each.job, each.type) for each in case.links],
    }
