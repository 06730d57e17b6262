"""`doctor`."""

import platform
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib.metadata import distributions
from pathlib import Path

from ..domain.errors import EngineError
from ..engines import fast_search
from ..engines.clock import Clock
from ..engines.gams.engine import diagnosis
from ..engines.gams.executable import find_gams
from .argument_types import public
from .cases.load_case import CaseSource, load_case
from .gams.run import try_gams
from .monitor import Monitor, Run, Step
from .options import PathName

LIBRARIES = ("cmavs-gamspy", "ortools", "gamspy", "gamspy_base")


@dataclass(frozen=True)
class Diagnosis:
    """`versions` has None for a library that is not installed."""

    versions: Mapping[str, str | None]
    gams: Sequence[str]
    fast_search: str


@public
def doctor(
    case: CaseSource | None = None, *, gams: PathName | None = None, monitor: Monitor | None = None
) -> Diagnosis:
    """Versions, and whether the fast search, the user's own GAMS and the GAMSPy engine can run.

    Compiles the fast search, if that has not been done.
    """
    loaded = None if case is None else load_case(case, monitor=monitor)
    run, fast = Run(monitor), fast_search.FAST_SEARCH
    run.begin(Step.READING)
    fast.start()
    versions: dict[str, str | None] = {
        "Python": f"{platform.python_version()} on {platform.system()}"
    }
    versions |= {n: next((d.version for d in distributions(name=n)), None) for n in LIBRARIES}
    try:
        program = find_gams(None if gams is None else Path(gams))
    except EngineError as error:
        own = str(error)
    else:
        own = f"GAMS is at {program}. {try_gams(program)}"
    lines = [own, *diagnosis(loaded)]
    fast.wait(Clock(0, run.stop, on_notice=lambda it: None if it.is_failure else run.notify(it)))
    run.raise_if_cancelled()
    return Diagnosis(versions, lines, str(fast.failure or "The fast search is ready."))
