"""The default engine and the lowering, for a case with no past."""

from cmavs_gamspy.engines import Clock, Depth, quick_schedule, solve_to_depth
from cmavs_gamspy.problem.lowering import Lowering
from cmavs_gamspy.problem.open_work import OpenWork


def lowered(case):
    return Lowering(OpenWork(case))


def solved(case, depth=Depth.VALID):
    return solve_to_depth(OpenWork(case), Clock(60), depth)


def any_schedule(case):
    return solved(case).schedule


def first_schedule(case):
    return quick_schedule(OpenWork(case), Clock(60))


def effort(seconds):
    """A clock that counts work, so that a search takes the same steps on any machine."""
    return Clock(600, repeatable=True).part(most=seconds)
