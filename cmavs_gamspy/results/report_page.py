"""report.html: what its template draws, worked out."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from math import ceil, fsum
from typing import Any, NamedTuple

from ..domain.case import Job, Shop, prices_in
from ..domain.names import Names
from ..domain.next_steps import FrontEnd
from ..domain.phrases import count
from ..domain.result import Result
from ..domain.timeline import Timeline
from .html_pages import page_bytes
from .wording.changes import change_lines
from .wording.figures import money
from .wording.floats import waits_by_job
from .wording.project_edits import edit_lists
from .wording.proof import detail_figures, detail_lines, outlook
from .wording.summary import deferrals, headline, infeasibility_lists, late_lines, verdict

# The most days that can each bear a label across a printed page.
MOST_LABELS = 62
MOST_COST_LINES = 25


class Run(NamedTuple):
    first: int
    length: int
    value: Any


@dataclass(frozen=True)
class Load:
    """`busy` holds runs of (workers at work, workforce); `top` is the most of either."""

    shop: Shop
    busy: list[Run]
    workforce: list[Run]
    top: float
    percent_used: int
    full_days: int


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
        headline=headline(result),
        names=Names(case),
        outlook=outlook(result, FrontEnd.REPORT),
        infeasibility=infeasibility_lists(result, FrontEnd.REPORT),
        deferrals=deferrals(result),
        late=late_lines(result),
        detail_figures=detail_figures(result),
        detail_lines=detail_lines(result),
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
    step = ceil(case.days / MOST_LABELS)
    return {
        "months": list(_runs(plan.dates, lambda when: f"{when:%b %Y}")),
        "ticks": [Run(day, step, plan.date(day)) for day in range(1, case.days + 2 - step, step)],
        "backdrop": _backdrop(plan.dates),
        "conditions": conditions,
        "baseline": result.revision.before if result.revision else {},
        "loads": [_load(plan, shop) for shop in case.shops],
        "costs": _costs(plan),
        "waits": list(waits_by_job(result.findings.floats, Names(case)).items()),
    }


def _runs(values: Iterable[Any], key: Callable[[Any], Any] | None = None) -> Iterator[Run]:
    first = 1
    for value, run in groupby(values, key):
        length = len(list(run))
        yield Run(first, length, value)
        first += length


def _backdrop(dates: Sequence[date]) -> str:
    """The stops of a CSS gradient that shades every other calendar week."""
    weeks = _runs(dates, lambda when: when.isocalendar()[:2])
    return ", ".join(
        f"{'var(--week)' if number % 2 else 'transparent'} 0 "
        f"{100 * (week.first + week.length - 1) / len(dates):.3f}%"
        for number, week in enumerate(weeks)
    )


def _load(plan: Timeline, shop: Shop) -> Load:
    workforce = [shop.workforce_on(day) for day in plan.case.day_numbers]
    days = list(zip(plan.loads[shop.code], workforce, strict=True))
    return Load(
        shop=shop,
        busy=[run for run in _runs(days) if run.value[0]],
        workforce=list(_runs(workforce)),
        top=max(1, *map(max, days)),
        percent_used=round(100 * sum(plan.loads[shop.code]) / max(sum(workforce), 1)),
        full_days=sum(0 < busy >= there for busy, there in days),
    )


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
