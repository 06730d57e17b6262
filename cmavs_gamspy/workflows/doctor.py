"""`doctor`."""

import platform
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.metadata import distributions
from pathlib import Path
from tempfile import TemporaryDirectory

from ..domain.case import Case, Job
from ..domain.checker import BrokenRulesError
from ..domain.errors import EngineError, InputError
from ..domain.libraries import REINSTALL, library_error
from ..domain.shop import Shop
from ..engines import fast_search
from ..engines.clock import Clock
from ..engines.gams.engine import diagnosis
from ..engines.gams.executable import find_gams
from .cases.load_case import CaseSource, load_case
from .gams.run import try_gams
from .monitor import Monitor, Run, Step, silent_monitor
from .options import PathName
from .public_call import public
from .schedules.solve import solve

LIBRARIES = ("cmavs-gamspy", "ortools", "gamspy", "gamspy_base")
# All but GAMSPy, which only its own engine needs.
NEEDED_MODULES = (
    *("numpy", "pandas", "ortools.sat.python.cp_model", "numba", "yaml", "jsonschema", "jinja2"),
    *("openpyxl", "xlsxwriter", "python_calamine", "formualizer", "defusedxml", "filelock"),
    *("charset_normalizer", "dateutil", "platformdirs", "rapidfuzz", "rich", "nicegui"),
)
# One worker has four days. The job of most value is the wrong choice, so this takes a search.
TRIAL_CASE = Case(
    days=4,
    shops=(Shop(code="S", workforce=1),),
    jobs=tuple(
        Job(code=code, duration=days, value=value, crews={"S": 1})
        for code, days, value in (("A", 3, 5), ("B", 2, 3), ("C", 2, 3))
    ),
)
TRIAL_ANSWER = {"B", "C"}
TRIAL_SECONDS = 30


@dataclass(frozen=True)
class Diagnosis:
    """`versions` has None for a library that is not installed.

    `errors` has each thing that keeps cmavs from working, with its fix.
    """

    versions: Mapping[str, str | None]
    gams: Sequence[str]
    fast_search: str
    errors: Sequence[str] = ()


@public
def doctor(
    case: CaseSource | None = None, *, gams: PathName | None = None, monitor: Monitor | None = None
) -> Diagnosis:
    """Versions, and whether each engine, the fast search and the user's own GAMS can run.

    Compiles the fast search, if that has not been done.
    """
    loaded = None if case is None else load_case(case, monitor=monitor)
    run, fast = Run(monitor), fast_search.FAST_SEARCH
    run.begin(Step.READING)
    errors = [*dict.fromkeys(_unloadable())] or [*_trial_errors()]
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
    return Diagnosis(versions, lines, str(fast.failure or "The fast search is ready."), errors)


def _unloadable() -> Iterator[str]:
    for module in NEEDED_MODULES:
        try:
            import_module(module)
        except Exception as error:
            yield str(library_error(error) or error)


def _trial_errors() -> Iterator[str]:
    """Solves a case whose answer is known, and writes its files."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            result = solve(
                TRIAL_CASE, time_limit=TRIAL_SECONDS, out=folder, monitor=silent_monitor()
            )
        except (EngineError, InputError, BrokenRulesError) as error:
            yield f"The default engine did not solve a trial case. {error}"
            return
    if result.schedule is None or result.schedule.starts.keys() != TRIAL_ANSWER:
        yield f"The default engine gave a wrong answer to a trial case. {REINSTALL}"
