"""The files, tables and labels of a folder exported for GAMS."""

import re
from dataclasses import dataclass
from hashlib import sha256

from .case import code_key

MODEL = "cmavs.gms"
LISTING = "cmavs.lst"
OWN_EQUATIONS = "own.gms"
RUN_SCHEDULE = "schedule.csv"
RUN_STATUS = "status.csv"
WRITTEN_BY_GAMS = (RUN_SCHEDULE, RUN_STATUS, "grid.csv", "cmavs.gdx", LISTING)
NO_RESULT = "No result"
UNSTAR = "Take the star off the headings when you add the first row."
DAYS_FILE = "data/days.csv"
# GAMS reads neither of these. They hold the words and dates that `gams import` puts back.
LABELS_FILE = "labels.csv"
CALENDAR_FILE = "calendar.yaml"


@dataclass(frozen=True)
class GamsTable:
    """With `columns` it is a table of numbers, and else a set. `keys` head the label columns."""

    name: str
    symbol: str
    keys: tuple[str, ...]
    columns: tuple[str, ...] = ()

    @property
    def file(self) -> str:
        return f"data/{self.name}.csv"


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
            "priority value duration earliest latest mandatory cost due pin",
        ),
        _table("predecessors", "JJ", "job predecessor"),
        _table("lags", "lagData", "job predecessor type", "min_lag max_lag"),
        _table("workforce", "shopData", "shop", "workforce"),
        _table("shop_days", "spanData", "shop span", "from_day to_day workforce"),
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
    ]
)
GAMS_SETTINGS = ("delay_weight", "cost_weight", "budget", "late_weight")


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
