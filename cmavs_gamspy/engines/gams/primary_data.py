"""The sets and tables that hold a case in GAMS, and the checks that refuse a senseless edit."""

from collections.abc import Iterable
from typing import Any

from gamspy import Alias, Container, Ord, Parameter, Set, Sum
from gamspy.math import Max, Min, Round

from ...domain.case import LAST_DAY, MOST_DAYS, MOST_WORKERS, WORKER_PARTS, WORKER_PLACES
from ...domain.gams_folder import GAMS_SETTINGS, GAMS_TABLES
from .statements import Formulation, Statement

MOST_MONEY = 1e12


def declare_primary_data(m: Container, model: Formulation) -> None:
    def constant(name: str, members: Iterable[str], description: str, of: Any = "*") -> Set:
        model.constants[name] = tuple(members)
        return Set(m, name, [of], description=description)

    def table(name: str, rows: list[Any], description: str) -> None:
        layout = GAMS_TABLES[name]
        columns = constant(f"{layout.symbol}Column", layout.columns, f"the columns of {name}.csv")
        Parameter(m, layout.symbol, [*rows, columns], description=description)

    # The days come first, because GAMS orders labels as it meets them.
    t = Set(m, "t", description="days, from T0, the day before the availability")
    j = Set(m, "j", description="jobs (Table 1)")
    s = Set(m, "s", description="shops")
    c = Set(m, "c", description="conditions (Table 6)")
    _, jp, cp = Alias(m, "tp", t), Alias(m, "jp", j), Alias(m, "cp", c)
    setting = constant("setting", GAMS_SETTINGS, "the rows of settings.csv")
    kind = constant("linkType", ("FS", "SS", "FF", "SF"), "the ends that a link joins")
    constant("fromFinish", ("FS", "FF"), "links from the end of the predecessor", kind)
    constant("toFinish", ("FF", "SF"), "links to the end of the job", kind)
    state = constant("state", ("active", "inactive"), "what a job can need of a condition")
    span = constant("span", map(str, range(1, MOST_DAYS + 1)), "numbers the spans of one shop")

    table("settings", [setting], "the weights of the objective, and the budget")
    table("job_parameters", [j], "job parameters, and the mandatory jobs (Tables 2 and 4)")
    Set(m, "JJ", [j, jp], description="jp is a predecessor of job j (Table 3)")
    table("lags", [j, jp, kind], "the links that are not plain finish-to-start [days]")
    table("workforce", [s], "workforce (Table 5)")
    table("shop_days", [s, span], "another workforce over a span of days")
    Set(m, "CC", [c, cp], description="mutually exclusive conditions (Table 7)")
    table("job_shops", [j, s], "crews of jobs (Table 8)")
    Set(m, "needs", [j, c, state], description="conditions that jobs need (Tables 9 and 10)")
    table("condition_parameters", [c], "states on day 0 and on the last day, and costs")
    table("condition_shops", [c, s], "crews of set-ups and take-downs (Table 11)")
    _declare_checks(m, model)


def _declare_checks(m: Any, model: Formulation) -> None:
    """A typed 0 is read as EPS, which is true as a condition; only a blank cell is false."""
    t, j, jp, s, c = (m[name] for name in ("t", "j", "jp", "s", "c"))
    kind, span, setting = m["linkType"], m["span"], m["setting"]
    rows = {
        "badSetting": [setting], "badJob": [j], "badLink": [j, jp, kind], "badShop": [s],
        "badSpan": [s, span], "badCrew": [j, s], "badNeed": [j, c], "badCondition": [c],
        "badConditionCrew": [c, s],
    }  # fmt: skip
    for name, domain in rows.items():
        Set(m, name, domain, description="the rows to fix")

    def refuse(bad: str, table: str, fault: str, condition: Any) -> None:
        told = f"{table}.csv: {fault}. See {bad}."
        model.checks.append(Statement(told, m[bad], tuple(rows[bad]), condition, True))

    def cell(table: str, bad: str, column: str) -> Any:
        return m[GAMS_TABLES[table].symbol][(*rows[bad], column)]

    def whole(
        bad: str, table: str, column: str, least: int, most: int,
        *, required: Any = None, unlimited: bool = False,
    ) -> None:  # fmt: skip
        """`required` says in which rows it may not be blank. If `unlimited`, it may be inf."""
        given = cell(table, bad, column)
        value = Min(given, most) if unlimited else given
        wrong = (value < least) | (Round(value) != value)
        wrong = given & (wrong if unlimited else wrong | (value > most))
        if required is not None:
            wrong = wrong | (~given if required is True else required & ~given)
        allowed = f"{least} or more" if unlimited else f"from {least} to {most}"
        refuse(bad, table, f"{column} must be a whole number, {allowed}", wrong)

    def workers(bad: str, table: str, column: str, required: Any = None) -> None:
        given = cell(table, bad, column)
        parts = Max(Min(given, MOST_WORKERS), 0) * WORKER_PARTS
        uneven = (parts - Round(parts) > 1e-4) | (Round(parts) - parts > 1e-4)
        wrong = (given < 0) | (given > MOST_WORKERS) | uneven
        if required is not None:
            wrong = wrong | (~given if required is True else required & ~given)
        allowed = f"from 0 to {MOST_WORKERS}, to {WORKER_PLACES} decimals"
        refuse(bad, table, f"{column} must be {allowed}", wrong)

    def amount(bad: str, table: str, column: str) -> None:
        value = cell(table, bad, column)
        refuse(bad, table, f"{column} must be from 0 to 1e12", (value < 0) | (value > MOST_MONEY))

    settings, jobs, lags, spans = m["settings"], m["jobData"], m["lagData"], m["spanData"]
    refuse("badSetting", "settings", "a value is negative", settings[setting, "value"] < 0)
    whole("badJob", "job_parameters", "priority", 1, 4, required=True)
    whole("badJob", "job_parameters", "duration", 1, LAST_DAY, required=True)
    whole("badJob", "job_parameters", "earliest", 1, LAST_DAY)
    whole("badJob", "job_parameters", "latest", 1, LAST_DAY, unlimited=True)
    whole("badJob", "job_parameters", "mandatory", 0, 1)
    whole("badJob", "job_parameters", "due", -LAST_DAY, LAST_DAY, unlimited=True)
    whole("badJob", "job_parameters", "pin", 0, LAST_DAY)
    amount("badJob", "job_parameters", "cost")
    value = jobs[j, "value"]
    refuse("badJob", "job_parameters", "value must be above 0, up to 1e9",
           value & ((value <= 0) | (value > 1e9)))  # fmt: skip
    refuse("badJob", "predecessors", "a job follows itself", m["JJ"][j, j])
    least, most = lags[j, jp, kind, "min_lag"], lags[j, jp, kind, "max_lag"]
    refuse("badLink", "lags", "a link is not in predecessors.csv", (least | most) & ~m["JJ"][j, jp])
    whole("badLink", "lags", "min_lag", -LAST_DAY, LAST_DAY)
    whole("badLink", "lags", "max_lag", -LAST_DAY, LAST_DAY, unlimited=True)
    refuse("badLink", "lags", "max_lag is less than min_lag", most & (most < least))
    workers("badShop", "workforce", "workforce", required=True)
    first, last, size = (spans[s, span, column] for column in GAMS_TABLES["shop_days"].columns)
    whole("badSpan", "shop_days", "from_day", 1, LAST_DAY, required=last | size)
    whole("badSpan", "shop_days", "to_day", 1, LAST_DAY, required=first)
    workers("badSpan", "shop_days", "workforce", required=first)
    refuse("badSpan", "shop_days", "to_day is before from_day", last < first)
    covering = Sum(span.where[first & (first < Ord(t)) & (last >= Ord(t) - 1)], 1)
    refuse("badShop", "shop_days", "two spans overlap", Sum(t.where[covering > 1], 1) > 0)
    workers("badCrew", "job_shops", "workers")
    both = m["needs"][j, c, "active"] & m["needs"][j, c, "inactive"]
    refuse("badNeed", "job_conditions", "a job needs a condition both ways", both)
    for column in ("active", "just_changed", "ends_active", "ends_inactive"):
        whole("badCondition", "condition_parameters", column, 0, 1)
    ends = m["conditionData"][c, "ends_active"] + m["conditionData"][c, "ends_inactive"]
    refuse("badCondition", "condition_parameters", "a condition must end both ways", ends > 1)
    for column in ("setup_cost", "takedown_cost", "daily_cost"):
        amount("badCondition", "condition_parameters", column)
    for column in GAMS_TABLES["condition_shops"].columns:
        workers("badConditionCrew", "condition_shops", column)
    refuse("badCondition", "exclusions", "a condition excludes itself", m["CC"][c, c])
