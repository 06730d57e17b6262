"""Running the planner's own GAMS on a case, and keeping its plan as a run."""

from itertools import count
from pathlib import Path

from ...domain.errors import EngineError, input_error
from ...engines.gams.executable import find_gams
from ...workflows.cases.load_case import load_case
from ...workflows.gams.run import gams_run
from .open_case import OpenCase
from .runs import SCHEDULE
from .search import Search

GAMS = "GAMS"


def own_gams() -> Path | None:
    try:
        return find_gams(None)
    except EngineError:
        return None


def gams_plans(session: OpenCase) -> list[str]:
    """The newest first."""
    return [name for name in session.runs.names() if session.runs.path(name, "gams").is_dir()]


def run_gams(session: OpenCase, solver: str, time_limit: float) -> None:
    """The current plan stays. A run that finds no schedule leaves its folder to the next."""
    if session.has_past():
        raise input_error(session.name, "is under way, and this would plan it from its first day.")

    def work(search: Search) -> None:
        case, runs = load_case(session.path, monitor=search.monitor), session.runs
        names = (f"{GAMS} {n}" if n > 1 else GAMS for n in count(1))
        name = next(each for each in names if not runs.path(each, SCHEDULE).exists())
        result = gams_run(
            case, runs.path(name), solver=solver, time_limit=time_limit, monitor=search.monitor
        )
        if result.schedule is None:
            runs.path(name, SCHEDULE).unlink(missing_ok=True)
            lines = ["GAMS found no schedule.", *result.conflict]
            raise EngineError("\n".join([*lines, "Solve it on the Schedule page to see fixes."]))
        runs.write_as(name, result, case, search.warnings)
        session.remarks = [f"GAMS's plan is kept as: {name}."]

    session.run(GAMS, time_limit, work)
