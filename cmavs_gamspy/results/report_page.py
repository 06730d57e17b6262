"""report.html: what its template draws, worked out."""

from collections import Counter
from functools import partial
from math import fsum

from ..domain.case import prices_in
from ..domain.names import Names
from ..domain.next_steps import FrontEnd
from ..domain.phrases import count
from ..domain.result import Result
from ..domain.timeline import Timeline
from .chart import Chart, shop_keys
from .html_pages import page_bytes
from .wording.changes import change_lines
from .wording.figures import money
from .wording.floats import waits_by_job
from .wording.project_edits import edit_lists
from .wording.proof import detail_figures, detail_lines, outlook
from .wording.status import hold_lines
from .wording.summary import deferrals, headline, infeasibility_lists, late_lines, verdict

MOST_COST_LINES = 25


def report_bytes(result: Result, plan: Timeline | None) -> bytes:
    case = result.case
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
        shop_keys=partial(shop_keys, case),
        **(_charts(result, plan) if plan else {}),
    )


def _charts(result: Result, plan: Timeline) -> dict[str, object]:
    revision = result.revision
    baseline = revision.baseline.spans if revision else {}
    added = plan.job.keys() - revision.before if revision and revision.has_plan_before else ()
    return {
        "chart": Chart(plan, result.floats, baseline, result.unscheduled, added),
        "costs": _costs(plan),
        "waits": list(waits_by_job(result.findings.floats, Names(plan.case)).items()),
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
