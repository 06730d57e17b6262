"""`solve`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...domain.result import Result, as_run_with
from ...planning.solve import solve_case
from ..cases.load_case import CaseSource, load_case
from ..choices import EngineName
from ..monitor import Monitor, Run
from ..options import PathName, make_engine, make_overrides, make_request
from ..public_call import public
from .other_boats import ResultSources, boats_beside, listed_results
from .write_result import delivered, protect_inputs


@public
def solve(
    case: CaseSource,
    *,
    days: int | None = None,
    ignore_latest: bool = False,
    beside: ResultSources | None = None,
    goal: str = "value",
    time_limit: float = 60,
    seed: int = 0,
    repeatable: bool = False,
    engine: str = "cpsat",
    solver: str | None = None,
    solver_options: Mapping[str, Any] | None = None,
    out: PathName | None = None,
    monitor: Monitor | None = None,
) -> Result:
    """Schedules a case. The arguments are the options of `cmavs solve`."""
    run, overrides = Run(monitor), make_overrides(days, ignore_latest)
    on_file, others = load_case(case, monitor=monitor), listed_results(beside)
    with run.noting() as context:
        overrides = replace(overrides, beside=boats_beside(on_file, others or None, context))
    loaded = overrides.apply(on_file)
    protect_inputs(out, case, *others)
    chosen_engine = make_engine(engine, solver, solver_options, out)
    request = make_request(run, goal, time_limit, seed, repeatable, engine == EngineName.CPSAT)
    request = run.searching(loaded, request)
    result = solve_case(loaded, request, chosen_engine)
    return delivered(as_run_with(result, on_file, overrides), out, run)
