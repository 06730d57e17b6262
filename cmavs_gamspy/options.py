"""Checks the options that the command line and the Python functions share."""

import re
from collections.abc import Sequence
from enum import StrEnum
from functools import partial
from typing import Any, TypeVar

from .domain.calendar import Calendar
from .domain.case import Case, Overrides
from .domain.errors import refusal
from .domain.outcome import Goal
from .domain.words import listed
from .engines.clock import Clock
from .engines.interface import Engine, EngineName, Request
from .planning.asking import default_engine
from .tables.cells import CellReader
from .tables.header import refuse_unknown_fields
from .tables.reading import Reading, quoted
from .tables.schema import load_schema

Choice = TypeVar("Choice", bound=StrEnum)
LONGEST_LIMIT = 10**6
LARGEST_SEED = 2**31 - 1


def chosen(kind: type[Choice], value: str, option: str) -> Choice:
    try:
        return kind(value)
    except ValueError:
        raise refusal(
            option, f"{quoted(value)} is not known. Write {listed(kind, last='or')}."
        ) from None


def whole_number(value: int, option: str, least: int, most: int) -> int:
    if not isinstance(value, int) or not least <= value <= most:
        raise refusal(
            option,
            f"{quoted(value)} is out of range. Write a whole number from {least} to {most:,}.",
        )
    return value


def make_overrides(days: int | None = None, ignore_latest: bool = False) -> Overrides:
    if days is not None:
        whole_number(days, "--days", 1, load_schema("case")["properties"]["days"]["maximum"])
    return Overrides(days, ignore_latest)


def make_request(goal: str, time_limit: float, seed: int = 0, repeatable: bool = False) -> Request:
    if not 0 < time_limit <= LONGEST_LIMIT:
        raise refusal(
            "--time-limit",
            f"{quoted(time_limit)} is out of range. Write seconds up to {LONGEST_LIMIT:,}.",
        )
    return Request(
        clock=Clock(time_limit, repeatable=repeatable),
        goal=chosen(Goal, goal, "--goal"),
        seed=whole_number(seed, "--seed", 0, LARGEST_SEED),
    )


def make_engine(name: str, solver: str | None = None) -> Engine:
    if chosen(EngineName, name, "--engine") == EngineName.CPSAT:
        if solver is not None:
            raise refusal("--solver", "names a solver of GAMS. Add --engine gams, or leave it out.")
        return default_engine
    if solver is not None and not re.fullmatch(r"[A-Za-z]\w*", solver, re.ASCII):
        raise refusal("--solver", f"{quoted(solver)} is not a solver's name. Write one like cplex.")
    from .engines.gams.engine import solve_gams

    return partial(solve_gams, solver=solver or "cplex")


def option_value(value: Any, schema: str, key: str, reading: Reading) -> Any:
    """An option, read and checked as the key of that name in a file would be."""
    try:
        field = load_schema(schema)["properties"][key]
        return None if value is None else CellReader(reading).read(value, field)
    except ValueError as error:
        raise refusal(f"--{key.replace('_', '-')}", str(error)) from None


def make_reading(encoding: str | None, date_order: str | None, decimal_mark: str | None) -> Reading:
    given = {"encoding": encoding, "date_order": date_order, "decimal_mark": decimal_mark}
    return Reading(**{key: option_value(v, "case", key, Reading()) for key, v in given.items()})


def make_frame(reading: Reading, **settings: Any) -> Case:
    """A case with these settings, and no jobs yet."""
    given = {key: value for key, value in settings.items() if value is not None}
    values = {key: option_value(value, "case", key, reading) for key, value in given.items()}
    calendar = Calendar(start_date=values.pop("start_date"))
    return Case(jobs=(), shops=(), calendar=calendar, **values)


def column_mapping(pairs: Sequence[str] | None, schema: str | None = None) -> dict[str, str]:
    mapping = {}
    for pair in pairs or ():
        field, _, heading = (part.strip() for part in pair.partition("="))
        if not heading:
            raise refusal("--column", f'{quoted(pair)} lacks a heading. Write as in shop="Trade".')
        if schema:
            refuse_unknown_fields([field], load_schema(schema))
        mapping[field] = heading
    return mapping
