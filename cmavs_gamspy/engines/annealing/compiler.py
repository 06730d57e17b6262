"""Compiles the annealing steps to machine code with Numba, and loads that code again."""

from collections.abc import Callable
from fractions import Fraction
from inspect import isfunction
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple

import numba
from numba.extending import register_jitable

from ...problem.problem import Problem
from ...problem.start_windows import StartWindows
from . import conditions, placement, repair, rules, steps
from .array_builder import build_arrays
from .arrays import Arrays

# No step makes an array, so none needs Numba's reference counting, which is slow.
OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
# A call passes every array on, which costs more than most functions do, so they are inlined.
# These few are large and have many callers: inlining them nearly doubles the time to compile.
NOT_INLINED = (conditions.replan, placement.set_start, repair.force, repair.weigh_starts)
# Numba has one cache folder for all threads, so one could undo another's choice of it.
_CHOOSING_THE_CACHE = Lock()


class Steps(NamedTuple):
    take_steps: Callable[[Arrays, int], None]
    place_in_order: Callable[[Arrays, int], None]


def compile_steps(folder: Path) -> None:
    """Leaves the machine code in the folder. It takes many seconds, and holds the GIL for most."""
    for module in (rules, conditions, placement, repair, steps):
        for each in vars(module).values():
            if isfunction(each) and each.__module__ == module.__name__:
                inner = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
                register_jitable(**OPTIONS, **inner, forceinline=each not in NOT_INLINED)(each)
    load_steps(folder)


def load_steps(folder: Path) -> Steps:
    """Loads the code from the folder.

    If it is missing, this raises at once: Numba can compile it only after `compile_steps` has
    registered the inner functions.
    """
    config: Any = numba.config
    with _CHOOSING_THE_CACHE:
        usual, config.CACHE_DIR = config.CACHE_DIR, str(folder)
        try:
            jit = numba.njit(cache=True, nogil=True, **OPTIONS)
            loaded = Steps(jit(steps.take_steps), jit(placement.place_in_order))
        finally:
            config.CACHE_DIR = usual
    for each in loaded:
        each(_empty_arrays(), 0)
    return loaded


def _empty_arrays() -> Arrays:
    """Numba compiles for the types of the arrays, which are the same for every problem."""
    one = Fraction(1)
    problem = Problem(
        first_day=1,
        last_day=1,
        jobs=(),
        required=frozenset(),
        links=(),
        shops=(),
        conditions=(),
        exclusions=(),
        budget=None,
        value_unit=one,
        deduction_unit=one,
        money_unit=one,
        cost_weight=one,
    )
    return build_arrays(StartWindows(problem), [])
