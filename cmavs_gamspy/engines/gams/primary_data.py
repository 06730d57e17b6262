"""The sets and tables that hold a case in GAMS, as it is typed."""

from collections.abc import Iterable
from typing import Any

from gamspy import Parameter, Set

from ...domain.calendar import WEEKDAYS
from ...domain.case import MOST_DAYS
from ...domain.gams_folder import GAMS_SETTINGS, GAMS_TABLES, WEIGHT_SETTINGS
from .statements import Formulation


def declare_primary_data(m: Any, model: Formulation) -> None:
    def constant(name: str, members: Iterable[str], description: str, of: Any = "*") -> Set:
        model.constants[name] = tuple(members)
        return Set(m, name, [of], description=description)

    def table(name: str, rows: list[Any], description: str) -> None:
        layout = GAMS_TABLES[name]
        columns = constant(f"{layout.symbol}Column", layout.columns, f"the columns of {name}.csv")
        Parameter(m, layout.symbol, [*rows, columns], description=description)

    t, j, jp, s, c = (m[name] for name in ("t", "j", "jp", "s", "c"))
    setting = constant("setting", (*GAMS_SETTINGS, *WEIGHT_SETTINGS), "the rows of settings.csv")
    kind = constant("linkType", ("FS", "SS", "FF", "SF"), "the ends that a link joins")
    constant("fromFinish", ("FS", "FF"), "links from the end of the predecessor", kind)
    constant("toFinish", ("FF", "SF"), "links to the end of the job", kind)
    constant("lagUnit", ("days", "dates"), "what a lag counts")
    state = constant("state", ("active", "inactive"), "what a job can need of a condition")
    past = constant("pastState", ("setup", "active", "takedown"), "the states but inactive")
    span = constant("span", map(str, range(1, MOST_DAYS + 1)), "numbers the spans of one shop")
    weekday = constant("weekday", WEEKDAYS, "the days of the week")

    Parameter(m, "statusDay", description="the last day that is past, or 0")
    table("settings", [setting], "the weights of the objective, and the budget")
    table("job_parameters", [j], "job parameters, and mandatory jobs (Tables 2 and 4)")
    table("lags", [j, jp, kind], "links that are not plain finish-to-start")
    table("workforce", [s], "workforce (Table 5)")
    table("shop_days", [s, span], "another workforce over a span of days")
    Set(m, "closedWeekdays", [s, weekday], description="weekdays on which a shop is closed")
    table("shop_openings", [s, span], "a shop open, or closed, over a span of days")
    table("days_off", [span], "dates that are not worked, by the day that follows them")
    table("job_shops", [j, s], "crews of jobs (Table 8)")
    Set(m, "needs", [j, c, state], description="conditions that jobs need (Tables 9 and 10)")
    table("condition_parameters", [c], "first and last states, and costs")
    table("condition_shops", [c, s], "crews of conditions (Table 11)")
    table("progress", [j], "actual starts, and durations as they turned out")
    Set(m, "pastStates", [c, t, past], description="past days on which a condition was in use")
    Set(m, "heldDays", [j, t], description="days on which a job is on hold")
