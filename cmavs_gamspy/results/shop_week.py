"""One shop's work for one week, on a page to print."""

from collections.abc import Mapping
from datetime import timedelta

from ..domain.timeline import Timeline
from .html_pages import page_bytes


def shop_week_bytes(plan: Timeline, floats: Mapping[str, int], shop: str, first: int) -> bytes:
    """The week is the seven dates that begin with the date of day `first`."""
    end = plan.date(first) + timedelta(days=7)
    days = [day for day in range(first, plan.case.days + 1) if plan.date(day) < end]
    work: dict[str, dict[int, float]] = {}
    for day in days:
        for piece in plan.at_work(shop, day):
            work.setdefault(piece.name, {})[day] = piece.crews[shop]
    return page_bytes(
        "shop_week.html", plan=plan, floats=floats, shop=plan.case.shop[shop], days=days, work=work
    )
