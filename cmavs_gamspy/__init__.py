"""Schedules a submarine's maintenance availability. These names are public; all else is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api import check, init, load_case, report, solve, write_result
    from .domain.case import Case, Condition, Job, Link, Shop
    from .domain.errors import EngineError, InputError
    from .domain.result import Result
    from .domain.schedule import Schedule

__all__ = [
    "Case",
    "Condition",
    "EngineError",
    "InputError",
    "Job",
    "Link",
    "Result",
    "Schedule",
    "Shop",
    "check",
    "init",
    "load_case",
    "report",
    "solve",
    "write_result",
]
_HOMES = ("domain.errors", "domain.case", "domain.schedule", "domain.result", "api")


def __getattr__(name: str) -> Any:
    """Imports on first use, so that `cmavs --help` need not wait."""
    for home in _HOMES if name in __all__ else ():
        if found := getattr(import_module(f".{home}", __name__), name, None):
            return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
