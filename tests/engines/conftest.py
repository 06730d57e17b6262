from datetime import date

import pytest

from cmavs_gamspy.domain.goals import Goal
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.engines import default_engine, solve_and_check
from cmavs_gamspy.engines.clock import Clock
from cmavs_gamspy.engines.gams.engine import solve_gams
from cmavs_gamspy.engines.gams.licence import installed_licence
from cmavs_gamspy.engines.interface import Request
from cmavs_gamspy.problem.open_work import OpenWork
from tests.support.exported import text_engine

ENGINES = {"cpsat": default_engine, "gams-text-on-highs": text_engine, "gams-cplex": solve_gams}


@pytest.fixture(params=ENGINES)
def engine(request):
    full_size = request.node.get_closest_marker("full_size")
    if request.param == "gams-text-on-highs" and full_size:
        pytest.skip("HiGHS needs minutes for a case of full size")
    if request.param == "gams-cplex":
        licence = installed_licence()
        if obstacles := licence.obstacles(date.today()) or licence.unread:
            pytest.skip(f"Not run on GAMS: {''.join(obstacles)}")
        if full_size and licence.limit:
            pytest.skip("Not run on GAMS: the case is too large for this licence")
    return ENGINES[request.param]


@pytest.fixture
def run(engine):
    """Solves on each engine. Each schedule passes the checker, and scores as the default one."""

    def solved(case, goal="value", seconds=60, **more):
        request = Request(clock=Clock(seconds), goal=Goal(goal), **more)
        answer = solve_and_check(engine, OpenWork(case), request)
        if engine is not default_engine and answer.schedule and not more:
            usual = default_engine(OpenWork(case), Request(goal=Goal(goal))).schedule
            assert score(case, answer.schedule).objective == pytest.approx(
                score(case, usual).objective
            )
        return answer

    return solved
