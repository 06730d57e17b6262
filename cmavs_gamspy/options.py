"""Checks the options that the command line and the Python functions share."""

import re
from enum import StrEnum
from functools import partial
from typing import TypeVar

from .domain.case import Overrides
from .domain.errors import refusal
from .domain.outcome import Goal
from .domain.words import listed
from .engines.clock import Clock
from .engines.interface import Engine, EngineName, Request
from .planning.asking import default_engine
from .tables.reading import quoted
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
