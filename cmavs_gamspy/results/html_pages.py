"""Fills the HTML templates. All text is escaped, so a user's words stay words."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..domain.calendar import week_text
from ..domain.phrases import count, figure, listed, long_date, percent, short_date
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
    helpers = (count, figure, listed, long_date, money, percent, short_date, week_text)
    environment.globals.update({helper.__name__: helper for helper in helpers})
    return environment


def page_text(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


def page_bytes(template: str, **values: object) -> bytes:
    return page_text(template, **values).encode()
