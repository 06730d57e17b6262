"""Findings to put into words."""

from dataclasses import replace

import pytest

from cmavs_gamspy import Link, Shop
from cmavs_gamspy.domain.case import WorkforceChange
from cmavs_gamspy.domain.cell_change import CellChange
from cmavs_gamspy.domain.findings.conflict import (
    ConditionNeed,
)
from cmavs_gamspy.domain.findings.reasons import Tradeoff
from cmavs_gamspy.domain.goals import Aim
from tests.support.building import OFF, ON

SHOP = Shop(code="S", workforce=2)
ON_LEAVE = replace(SHOP, changes=(WorkforceChange(from_day=3, to_day=5, workforce=0),))
TIGHT = Link(job="B", predecessor="A", max_lag=0)
NEEDS_UP, NEEDS_DOWN = ConditionNeed("A", "C", ON, OFF), ConditionNeed("A", "C", OFF, ON)
EVEN = Tradeoff(
    added=(),
    dropped=(),
    value_lost=0,
    more_cost=0,
    more_delay=0,
    more_days_late={},
    later_finish=0,
    more_moves=0,
    weighs_cost=False,
    decided_by=Aim.OBJECTIVE,
    better=False,
    least=True,
)
LONGER = CellChange("jobs", {"job": "A"}, "duration", 2, 3)


def traded(**changes):
    return replace(EVEN, **changes)


def same(table):
    return pytest.mark.parametrize(("finding", "words"), table, ids=range(len(table)))
