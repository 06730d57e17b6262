import pytest

from cmavs_gamspy.domain.outcome import Goal
from cmavs_gamspy.engines.clock import Clock
from cmavs_gamspy.engines.interface import Request
from cmavs_gamspy.planning.asking import checked_answer, default_engine


@pytest.fixture(params=["cpsat"])
def engine(request):
    return default_engine


@pytest.fixture
def run(engine):
    """Solves on each engine. The checker passes every schedule that comes back."""

    def solved(case, goal="value", seconds=60, **more):
        request = Request(clock=Clock(seconds), goal=Goal(goal), **more)
        return checked_answer(engine, case, request)

    return solved
