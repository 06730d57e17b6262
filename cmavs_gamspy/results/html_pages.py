"""Fills the HTML templates. All text is escaped, so a user's words stay words."""

from collections.abc import Mapping
from datetime import timedelta
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..domain.names import Names, man_hours
from ..domain.phrases import count, figure, listed, long_date, percent, short_date
from ..domain.timeline import Timeline
from .wording.figures import money


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates", encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    helpers = (count, figure, listed, long_date, money, percent, short_date)
    environment.globals.update({helper.__name__: helper for helper in helpers})
    return environment


def page_bytes(template: str, **values: object) -> bytes:
    return _environment().get_template(template).render(values).encode()


def shop_week_bytes(plan: Timeline, floats: Mapping[str, int], shop: str, first: int) -> bytes:
    """The week is the seven dates that begin with the date of day `first`."""
    end = plan.date(first) + timedelta(days=7)
    days = [day for day in range(first, plan.case.days + 1) if plan.date(day) < end]
    work: dict[str, dict[int, str]] = {}
    for day in days:
        for piece in plan.at_work(shop, day):
            work.setdefault(piece.name, {})[day] = _crew_cell(piece.crews[shop], plan)
    return page_bytes(
        "shop_week.html",
        plan=plan,
        names=Names(plan.case),
        floats=floats,
        shop=plan.case.shop[shop],
        days=days,
        work=work,
    )


def _crew_cell(workers: float, plan: Timeline) -> str:
    if workers == int(workers):
        return figure(workers)
    return f"{figure(man_hours(workers, plan.case.hours_per_day), 2)} MH"
