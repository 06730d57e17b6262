"""Shops' weeks, a page to each."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from ..domain.given_days import own_date
from ..domain.names import Names, man_hours
from ..domain.phrases import figure
from ..domain.shop import Shop
from ..domain.timeline import JobBar, Timeline
from .chart_layout import step_words
from .date_axis import DateAxis
from .html_pages import page_bytes

PAUSED, ON_HOLD = "paused", "on hold"


class ShopDate(NamedTuple):
    """`kind` is `closed`, `overtime`, or empty for a usual day."""

    when: date
    kind: str
    events: list[str]
    booked: str


class ShopWeek(NamedTuple):
    """`work` has the cells of each job, set-up and take-down, by their columns."""

    shop: Shop
    dates: list[ShopDate]
    work: dict[str, dict[int, str]]


def shop_weeks_bytes(
    plan: Timeline, floats: Mapping[str, int], shops: Sequence[str], first: int
) -> bytes:
    """The week is the seven dates that begin with the date of day `first`."""
    case, start = plan.case, plan.date(first)
    axis = DateAxis(case, start, min(start + timedelta(days=6), own_date(case.days, case.calendar)))
    return page_bytes(
        "shop_week.html",
        plan=plan,
        names=Names(case),
        floats=floats,
        first=start,
        weeks=[_shop_week(plan, axis, shop, first) for shop in shops],
        steps=step_words(plan),
        paused=PAUSED,
        on_hold=ON_HOLD,
    )


def _shop_week(plan: Timeline, axis: DateAxis, shop: str, first: int) -> ShopWeek:
    case = plan.case
    work: dict[str, dict[int, str]] = {}
    for bar in sorted(plan.by_shop[shop], key=lambda bar: max(bar.start, first)):
        begins, ends = axis.span(plan, bar)
        if cells := {column: PAUSED for column in axis.columns if begins <= column <= ends}:
            crew = _crew_cell(bar.pieces[0].crews[shop], case.hours_per_day)
            held = (
                (day for hold in bar.job.holds for day in hold.days)
                if isinstance(bar, JobBar)
                else ()
            )
            cells |= {column: ON_HOLD for column in map(axis.column, held) if column in cells}
            cells |= dict.fromkeys(axis.work_columns(plan, bar), crew)
            work.setdefault(bar.pieces[0].name, {}).update(cells)
    return ShopWeek(case.shop[shop], _shop_dates(plan, axis, shop), work)


def _shop_dates(plan: Timeline, axis: DateAxis, shop: str) -> list[ShopDate]:
    is_open, overtime = axis.open_columns({shop: 1}), axis.overtime_columns(shop)
    dates = []
    for column, when, day in zip(axis.columns, axis.dates, axis.days, strict=True):
        kind = "overtime" if column in overtime else "" if column in is_open else "closed"
        events = [each.description or each.code for each, on in axis.events() if on == when]
        booked = ""
        if day and (column in is_open or plan.loads[shop][day - 1]):
            booked = f"{figure(plan.loads[shop][day - 1], 2)} of {plan.case.workers_on(shop, day)}"
        dates.append(ShopDate(when, kind, events, booked))
    return dates


def _crew_cell(workers: float, hours_per_day: float) -> str:
    if workers == int(workers):
        return figure(workers)
    return f"{figure(man_hours(workers, hours_per_day), 2)} MH"
