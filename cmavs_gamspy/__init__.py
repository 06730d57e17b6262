"""Schedules a submarine's maintenance availability. These names are public; all else is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .domain.case import Case, Condition, Event, Job, Link
    from .domain.errors import CancelledError, EngineError, InputError
    from .domain.result import Result
    from .domain.schedule import Schedule
    from .domain.shop import Shop
    from .workflows.cases.apply_repair import apply_repair
    from .workflows.cases.examples import init
    from .workflows.cases.frames import to_frames
    from .workflows.cases.import_plan import import_plan
    from .workflows.cases.load_case import load_case, validate
    from .workflows.cases.save_case import convert
    from .workflows.close import close
    from .workflows.database import db_build, db_import, db_search, db_validate
    from .workflows.db_learn import db_learn
    from .workflows.doctor import doctor
    from .workflows.gams.export import gams_export, gamspy_container
    from .workflows.gams.import_tables import gams_import
    from .workflows.gams.run import gams_run
    from .workflows.monitor import Monitor
    from .workflows.schedules.check import check, report
    from .workflows.schedules.reschedule import reschedule
    from .workflows.schedules.risk import risk
    from .workflows.schedules.solve import solve
    from .workflows.schedules.status import status
    from .workflows.schedules.tender import tender
    from .workflows.schedules.whatif import whatif
    from .workflows.schedules.why import why
    from .workflows.schedules.write_result import write_result

__all__ = [
    "CancelledError",
    "Case",
    "Condition",
    "EngineError",
    "Event",
    "InputError",
    "Job",
    "Link",
    "Monitor",
    "Result",
    "Schedule",
    "Shop",
    "apply_repair",
    "check",
    "close",
    "convert",
    "db_build",
    "db_import",
    "db_learn",
    "db_search",
    "db_validate",
    "doctor",
    "gams_export",
    "gams_import",
    "gams_run",
    "gamspy_container",
    "import_plan",
    "init",
    "load_case",
    "report",
    "reschedule",
    "risk",
    "solve",
    "status",
    "tender",
    "to_frames",
    "validate",
    "whatif",
    "why",
    "write_result",
]
_MODULES = {
    "domain.case": "Case Condition Event Job Link",
    "domain.errors": "CancelledError EngineError InputError",
    "domain.result": "Result",
    "domain.schedule": "Schedule",
    "domain.shop": "Shop",
    "workflows.cases.apply_repair": "apply_repair",
    "workflows.schedules.check": "check report",
    "workflows.close": "close",
    "workflows.database": "db_build db_import db_search db_validate",
    "workflows.db_learn": "db_learn",
    "workflows.doctor": "doctor",
    "workflows.cases.examples": "init",
    "workflows.cases.frames": "to_frames",
    "workflows.gams.export": "gams_export gamspy_container",
    "workflows.gams.import_tables": "gams_import",
    "workflows.gams.run": "gams_run",
    "workflows.cases.import_plan": "import_plan",
    "workflows.cases.load_case": "load_case validate",
    "workflows.monitor": "Monitor",
    "workflows.schedules.reschedule": "reschedule",
    "workflows.schedules.risk": "risk",
    "workflows.cases.save_case": "convert",
    "workflows.schedules.solve": "solve",
    "workflows.schedules.status": "status",
    "workflows.schedules.tender": "tender",
    "workflows.schedules.whatif": "whatif",
    "workflows.schedules.why": "why",
    "workflows.schedules.write_result": "write_result",
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names.split()}


def __getattr__(name: str) -> Any:
    """Imports on first use, so that `cmavs --help` need not wait."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return list(__all__)
