"""The kinds of file that can be imported, and what their fields are called on screen."""

from enum import StrEnum
from functools import cache

from ....tables.schema import Schema, load_schema


class Kind(StrEnum):
    """The value of a kind of table is the name of its schema."""

    JOBS = "job_list"
    REQUIREMENTS = "requirements"
    SHOPS = "shops"
    CONDITIONS = "condition_list"
    MAFS = "mafs"
    HISTORY = "history"
    EVENTS = "events"
    CASE = "case workbook"
    PLAN = "plan"


CASE_KINDS = (Kind.JOBS, Kind.CASE, Kind.PLAN)
DATABASE_KINDS = (Kind.REQUIREMENTS, Kind.SHOPS, Kind.CONDITIONS)
BUILD_KINDS = (Kind.MAFS, Kind.HISTORY, Kind.EVENTS)
TITLES = {
    Kind.JOBS: "A list of jobs",
    Kind.REQUIREMENTS: "Requirements, for a database",
    Kind.SHOPS: "Shops, for a database",
    Kind.CONDITIONS: "Ship conditions, for a database",
    Kind.MAFS: "A boat's MAFs",
    Kind.HISTORY: "When each requirement was last done",
    Kind.EVENTS: "Events",
    Kind.CASE: "A case's workbook",
    Kind.PLAN: "A Project or Primavera plan",
}
LABELS = {
    "job": "Job code",
    "requirement": "Requirement id",
    "condition": "Condition code",
    "event": "Event code",
    "day": "Date",
    "man_hours": "Man-hours",
    "earliest": "Earliest start",
    "latest": "Latest start",
    "due": "Due date",
    "finish_by": "Must finish by",
    "pin": "Must start on",
    "deferred": "Reason for deferral",
    "active_conditions": "Conditions required active",
    "inactive_conditions": "Conditions required inactive",
    "wbs": "WBS",
    "is_summary": "Summary, yes or no",
    "interval_hours": "Interval in running hours",
    "workdays": "Working week",
    "setup_workers": "Set-up workers",
    "takedown_workers": "Take-down workers",
    "setup_cost": "Set-up cost",
    "takedown_cost": "Take-down cost",
    "initial": "State on arrival",
    "final": "State on departure",
}


def label_of(field: str) -> str:
    return LABELS.get(field) or field.replace("_", " ").capitalize()


@cache
def schema_of(kind: Kind) -> Schema:
    schema = load_schema(kind)
    # Dates last done are a history's, which is imported by itself.
    fields = {name: each for name, each in schema["properties"].items() if "x-history" not in each}
    if kind == Kind.EVENTS:
        # There is no calendar yet by which to turn a date into a day.
        fields["day"] = {"type": "string", "format": "date or event", "x-aliases": ["date"]}
    return {**schema, "properties": fields}
