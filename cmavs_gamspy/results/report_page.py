"""report.html: what its template draws, worked out."""

from collections import Counter
from collections.abc import Iterable
from math import ceil, fsum

from ..domain.case import Job, prices_in
from ..domain.names import Names
from ..domain.next_steps import FrontEnd
from ..domain.phrases import count
from ..domain.result import Result
from ..domain.timeline import Timeline
from .chart_layout import ChartLayout, load_level
from .date_axis import Run, runs_of_values
from .html_pages import page_bytes
from .wording.changes import change_lines
from .wording.figures import money
from .wording.floats import waits_by_job
from .wording.project_edits import edit_lists
from .wording.proof import detail_figures, detail_lines, outlook
from .wording.status import hold_lines
from .wording.summary import deferrals, headline, infeasibility_lists, late_lines, verdict

# The most dates that can each bear a label across a printed page.
MOST_LABELS = 62
MOST_WEEK_LABELS = 30
MOST_COST_LINES = 25


def report_bytes(result: Result, plan: Timeline | None) -> bytes:
    case = result.case
    number = {shop: str(position) for position, shop in enumerate(case.shop)}

    def shop_keys(shops: Iterable[str]) -> str:
        return " ".join(number[shop] for shop in dict.fromkeys(shops))

    return page_bytes(
        "report.html",
        result=result,
        case=case,
        plan=plan,
        verdict=verdict(result),
        figures=headline(result),
        names=Names(case),
        outlook=outlook(result, FrontEnd.REPORT),
        infeasibility=infeasibility_lists(result, FrontEnd.REPORT),
        deferrals=deferrals(result),
        late=late_lines(result),
        detail_figures=detail_figures(result),
        detail_lines=detail_lines(result),
        holds=hold_lines(plan),
        changes=change_lines(result),
        edits=edit_lists(result, FrontEnd.REPORT),
        shop_keys=shop_keys,
        **(_charts(result, plan) if plan else {}),
    )


def _charts(result: Result, plan: Timeline) -> dict[str, object]:
    case = plan.case
    needing: dict[str, list[Job]] = {code: [] for code in case.condition}
    for placed in plan.jobs:
        for code in placed.job.needs:
            needing[code].append(placed.job)
    conditions = [
        (
            each,
            plan.conditions[each.code],
            [*each.setup_crews, *each.takedown_crews]
            + [shop for job in needing[each.code] for shop in job.crews],
        )
        for each in case.conditions
    ]
    chart = ChartLayout(
        plan, result.floats, result.revision.baseline.spans if result.revision else {}
    )
    axis = chart.axis
    ticks, days_apart = axis.columns, 5
    if len(axis.dates) > MOST_LABELS:
        # There is no room to label every date, so only Mondays are.
        weeks = ceil(len(axis.dates) / 7 / MOST_WEEK_LABELS)
        ticks = axis.columns[-axis.first.weekday() % 7 :: 7 * weeks]
        days_apart = 5 * ceil(len(axis.dates) / MOST_LABELS)
    return {
        "chart": chart,
        "load_level": load_level,
        "months": list(runs_of_values(f"{when:%b %Y}" for when in axis.dates)),
        "ticks": [Run(column, ticks.step, axis.dates[column - 1]) for column in ticks],
        "day_numbers": [
            Run(axis.column(day), days_apart, day) for day in case.day_numbers[::days_apart]
        ],
        "conditions": conditions,
        "costs": _costs(plan),
        "waits": list(waits_by_job(result.findings.floats, Names(case)).items()),
    }


def _costs(plan: Timeline) -> list[tuple[str, str, float]]:
    """What is paid for, how it adds up, and the amount; the dearest first."""
    lines = [(each.job.code, each.job.description or "job", each.job.cost) for each in plan.jobs]
    for each in plan.case.conditions:
        charges = Counter(
            charge
            for bar in plan.conditions[each.code]
            for charge in [*prices_in(each, bar.state).items()] * len(bar.span)
        )
        # The days come last, after the set-ups and the take-downs.
        listed = sorted(charges.items(), key=lambda pair: (pair[0][0] == "day", pair[0][0]))
        paid = [f"{count(n, noun)} at {money(price)}" for (noun, price), n in listed if price]
        lines.append((each.code, ", ".join(paid), fsum(price * n for (_, price), n in listed)))
    lines = sorted((line for line in lines if line[2]), key=lambda line: -line[2])
    if len(rest := lines[MOST_COST_LINES:]) > 1:
        others = (f"{len(rest):,} others", "", fsum(line[2] for line in rest))
        return [*lines[:MOST_COST_LINES], others]
    return lines
