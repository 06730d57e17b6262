"""Fills the HTML templates. All text is escaped, so a user's words stay words."""

from collections.abc import Mapping
from datetime import timedelta
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..domain.phrases import count, crew_words, day_span, figure, listed, long_date, percent
from ..domain.timeline import Timeline
from .wording.summary import money


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates", encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    helpers = (count, crew_words, day_span, figure, listed, long_date, money, percent)
    environment.globals.update({helper.__name__: helper for helper in helpers})
    return environment


def page_bytes(template: str, **values: object) -> bytes:
    return _environment().get_template(template).render(values).encode()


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
