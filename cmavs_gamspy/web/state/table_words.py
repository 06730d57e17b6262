"""What the Edit page calls a case's tables, their columns and their rows."""

from collections.abc import Mapping
from typing import NamedTuple

from ...domain.phrases import titled
from .typed_table import Column


class Kind(NamedTuple):
    """`key` has the columns that tell one row from another, and `row` makes its name from them."""

    title: str
    noun: str
    key: tuple[str, ...]
    row: str = "{}"


KINDS = {
    "jobs": Kind("Jobs", "job", ("job",)),
    "job_shops": Kind("Crews", "crew", ("job", "shop"), "{} in {}"),
    "prerequisites": Kind("Predecessors", "link", ("job", "predecessor"), "{} after {}"),
    "job_conditions": Kind(
        "Required conditions", "required condition", ("job", "condition"), "{} requires {}"
    ),
    "shops": Kind("Shops", "shop", ("shop",)),
    "shop_days": Kind("Shop calendar", "calendar row", ("shop", "from_day"), "{} from {}"),
    "events": Kind("Events", "event", ("event",)),
    "conditions": Kind("Conditions", "condition", ("condition",)),
    "condition_shops": Kind("Condition crews", "condition crew", ("condition", "shop"), "{} in {}"),
    "exclusions": Kind("Exclusions", "exclusion", ("condition", "excludes"), "{} excludes {}"),
}
HEADINGS = {
    "earliest": "Earliest start",
    "latest": "Latest start",
    "pin": "Pinned start",
    "entry": "Database entry",
    "deferred": "Deferred because",
    "type": "Link type",
    "min_lag": "Lag",
    "max_lag": "Longest lag",
    "workforce": "Workers",
    "workdays": "Working week",
    "from_day": "From",
    "to_day": "To",
    "day": "Date",
    "initial": "State on arrival",
    "final": "State at the end",
    "setup_cost": "Set-up cost",
    "takedown_cost": "Take-down cost",
    "setup_workers": "Set-up workers",
    "takedown_workers": "Take-down workers",
}
# The schema's own words for these are about files and their keys.
MEANINGS = {
    "job": "The job's code.",
    "shop": "The shop's code.",
    "condition": "The condition's code.",
    "priority": "1 is the highest, and 4 the lowest.",
    "deferred": "Any reason, such as awaiting material. The job is then not scheduled.",
    "min_lag": "The least gap between the linked ends, in working days. 3ed is 3 calendar days.",
    "workforce": "Workers on hand each day. With 0, the shop's jobs cannot run through that day.",
    "open": "No closes the shop, and yes opens it for overtime. If blank, its week decides.",
}


def heading_of(column: Column) -> str:
    """The planner's own heading stays, as it may hold a unit."""
    if column.heading.casefold() != column.key:
        return column.heading or "(no heading)"
    return HEADINGS.get(column.key) or column.key.replace("_", " ").capitalize()


def meaning_of(column: Column) -> str:
    return MEANINGS.get(column.key) or column.meaning.replace("`", "")


def row_name(table: str, cells: Mapping[str, str]) -> str:
    kind = KINDS[table]
    name = kind.row.format(*(cells.get(key) or "(blank)" for key in kind.key))
    return titled(name, cells.get("description", "")[:60])
