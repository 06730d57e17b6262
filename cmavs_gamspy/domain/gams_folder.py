"""The files, tables and labels of a folder exported for GAMS."""

import re
from dataclasses import dataclass
from hashlib import sha256
from itertools import pairwise

from .calendar import Calendar
from .case import MOST_DAYS, Case, code_key
from .shop import Opening, WorkforceChange

MODEL = "cmavs.gms"
INCLUDED = tuple(f"include/{name}.gms" for name in ("start", "read", "check", "derive", "report"))
LISTING = "cmavs.lst"
OWN_EQUATIONS = "own.gms"
# GAMS reads neither of these. They hold the words and dates that `gams import` puts back.
LABELS_FILE = "labels.csv"
CALENDAR_FILE = "calendar.yaml"

# The folder of tables that a run reads unless it is given another, and its other files.
DATA = "data"
DAYS_FILE = "days.gms"
PACKED_FILE = "packed.txt"
# The packed file holds the labels, the calendar, the dates and events that days were given as,
# and the plan if work is under way.
GIVEN_DAYS_FILE = "given_days.json"
PLAN_FILE = "plan.json"
# The second layout had its length here. In its tables, a blank cell took the case's default.
RETIRED_DAYS_FILE = "days.csv"
UNSTAR = "Take the star off the headings when you add the first row."
NO_DAY_LIMIT = 99_999
NO_BUDGET = 1e15
MOST_MONEY = 1e12

RUN_SCHEDULE = "schedule.csv"
RUN_STATUS = "status.csv"
RUN_INPUTS = "inputs.txt"
RUN_RESULTS = (RUN_SCHEDULE, RUN_STATUS, "grid.csv", RUN_INPUTS, "cmavs.gdx")
NO_RESULT = "No result"
# In inputs.txt, the first line names the data folder, and a marked line begins each file.
INPUTS_TITLE = "* The files that this run read from "
INPUTS_MARK = "*==== "
INPUTS_END = "end"


@dataclass(frozen=True)
class GamsTable:
    """With `columns` it is a table of numbers, and else a set. `keys` head the label columns."""

    name: str
    symbol: str
    keys: tuple[str, ...]
    columns: tuple[str, ...] = ()

    @property
    def file(self) -> str:
        return f"{self.name}.csv"


def _table(name: str, symbol: str, keys: str, columns: str = "") -> tuple[str, GamsTable]:
    return name, GamsTable(name, symbol, tuple(keys.split()), tuple(columns.split()))


GAMS_TABLES = dict(
    [
        _table("jobs", "j", "job"),
        _table("shops", "s", "shop"),
        _table("conditions", "c", "condition"),
        _table("settings", "settings", "setting", "value"),
        _table(
            "job_parameters",
            "jobData",
            "job",
            "priority value duration earliest latest mandatory cost due pin "
            "finish_by package deferred",
        ),
        _table("predecessors", "JJ", "job predecessor"),
        _table(
            "lags",
            "lagData",
            "job predecessor type",
            "min_lag max_lag keep min_elapsed max_elapsed",
        ),
        _table("workforce", "shopData", "shop", "workforce"),
        _table("shop_days", "spanData", "shop span", "from_day to_day workforce"),
        _table("closed_weekdays", "closedWeekdays", "shop weekday"),
        _table("shop_openings", "openingData", "shop span", "from_day to_day open"),
        _table("days_off", "daysOffData", "span", "before_day dates"),
        _table("job_shops", "crewData", "job shop", "workers"),
        _table("job_conditions", "needs", "job condition state"),
        _table(
            "condition_parameters",
            "conditionData",
            "condition",
            "active just_changed ends_active ends_inactive setup_cost takedown_cost daily_cost",
        ),
        _table(
            "condition_shops",
            "conditionCrewData",
            "condition shop",
            "setup_workers takedown_workers",
        ),
        _table("exclusions", "CC", "condition excludes"),
        _table(
            "progress",
            "progressData",
            "job",
            "start duration estimate finish remaining start_shift finish_shift",
        ),
        _table("past_conditions", "pastStates", "condition day state"),
        _table("holds", "heldDays", "job day"),
    ]
)
GAMS_SETTINGS = ("delay_weight", "cost_weight", "budget", "late_weight")
# Further rows of settings.csv. With all four at 0, the thesis's weights are used.
WEIGHT_SETTINGS = ("priority_1", "priority_2", "priority_3", "priority_4")
# Earlier exports lack these, so a missing one counts as empty.
OPTIONAL_TABLES = ("closed_weekdays", "shop_openings", "days_off")
# These hold the progress, and so are no part of a case.
PAST_TABLES = ("progress", "past_conditions", "holds")
# The number that stands for no limit, by the column or setting that may have none.
NO_LIMIT = dict.fromkeys(("latest", "due", "max_lag"), NO_DAY_LIMIT) | {"budget": NO_BUDGET}
DATA_FILES = (DAYS_FILE, *(table.file for table in GAMS_TABLES.values()), PACKED_FILE)

PLAIN = re.compile(r"[A-Za-z0-9][A-Za-z0-9_]{0,62}")
MAPPED = r".*_x[0-9a-f]{10}"
# Excel saves a CSV file with no quotes, so a label must do without: no word of GAMS's own.
RESERVED = (
    r"abort|acronyms?|alias|all|binary|display|else|elseif|eps|equations?|execute|files?|for|free|"
    r"if|inf|integer|loop|models?|na|negative|no|nonnegative|options?|parameters?|positive|"
    r"procedures?|put|put(clear|close|hd|page|tl)|repeat|scalars?|semicont|semiint|sets?|singleton|"
    r"solve|sos[12]|table|undf|until|variables?|while|yes"
)
MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
CHANGED_BY_EXCEL = rf"true|false|0\d+|\d{{12,}}|\d+e\d+|{MONTH}\d+|\d+{MONTH}\d*"
UNSAFE = re.compile(f"{MAPPED}|{RESERVED}|{CHANGED_BY_EXCEL}", re.IGNORECASE)


def gams_label(code: str) -> str:
    if PLAIN.fullmatch(code) and not UNSAFE.fullmatch(code):
        return code
    readable = "_".join(re.findall("[A-Za-z0-9]+", code))[:40] or "code"
    return f"{readable}_x{sha256(code_key(code).encode()).hexdigest()[:10]}"


def package_numbers(case: Case) -> dict[str, int]:
    """GAMS knows a package by a number."""
    return {package: number for number, package in enumerate(case.packages, start=1)}


def finish_by_cell(day: int | None) -> int:
    """0 stands for none, so day 0 is written as -1, which no job can meet either."""
    return 0 if day is None else int(day) or -1


def is_exported(span: WorkforceChange | Opening) -> bool:
    """GAMS is not given a span that can hold no day of a case."""
    return span.from_day <= min(span.to_day, MOST_DAYS)


def days_off(calendar: Calendar) -> dict[int, int]:
    """By day, the dates passed over just before it. For day 1 they count from its Monday."""
    first, *_ = dates = calendar.dated().dates(MOST_DAYS)
    gaps = [first.weekday(), *((later - when).days - 1 for when, later in pairwise(dates))]
    return {day: gap for day, gap in enumerate(gaps, start=1) if gap}
