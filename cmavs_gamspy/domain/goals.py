"""What a search aims at, and how far it got."""

from enum import StrEnum


class Goal(StrEnum):
    VALUE = "value"
    SHORTEST = "shortest"
    SAFEST = "safest"


class Status(StrEnum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNKNOWN = "unknown"


class Aim(StrEnum):
    """The figures that a search settles, one after another. The text is for progress reports."""

    VALUE = "fitting in the most work"
    FINISH = "an earlier finish"
    MOVES = "moving fewer jobs"
    ON_TIME = "a better chance of being on time"
    OBJECTIVE = "earlier starts"
    TIES = "tidying the schedule"


class Ending(StrEnum):
    DONE = "done"
    STALL = "stall"
    LIMIT = "limit"
    SHARE_OF_LIMIT = "share of the limit"
    SLIGHT_GAINS = "slight gains"
    INTERRUPT = "interrupt"
    FAILURE = "failure"
