"""A Case as the files of a folder."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..domain.case import LAST_DAY, Case, Job
from ..tables.formats.csv_format import csv_bytes
from ..tables.formats.sheet import Cell
from ..tables.schema import defaults, load_schema
from ..tables.yaml_files.writer import block
from .to_rows import REQUIRED_TABLES, TABLES, case_settings, stored_tables

CASE_FILES = ("case.yaml", *(f"{table}.csv" for table in TABLES))
SELDOM_USED = (
    *("cost", "due", "pin", "shortest", "longest", "entry", "origin"),
    *("finish_by", "package", "deferred", "equipment", "workdays", "open", "shared"),
    *("final", "setup_cost", "takedown_cost", "daily_cost"),
)
Sheets = Mapping[str, list[list[Cell]]]


def case_files(case: Case) -> dict[str, bytes]:
    case = replace(case, jobs=tuple(map(with_storable_window, case.jobs)))
    return folder_files(case_settings(case), stored_tables(case))


def folder_files(settings: Mapping[str, Any], tables: Sheets) -> dict[str, bytes]:
    """A template, which has no jobs, keeps its empty tables."""
    files = {"case.yaml": (block(settings).lstrip() + "\n").encode()}
    for table, rows in tables.items():
        if rows[1:] or table in REQUIRED_TABLES or not tables["jobs"][1:]:
            files[f"{table}.csv"] = csv_bytes(_without_idle_columns(table, rows))
    return files


def with_storable_window(job: Job) -> Job:
    """A case has no day before 1, so a window that has closed by then is written as days 2 to 1."""
    if job.due is not None:
        job = replace(job, due=max(job.due, -LAST_DAY))
    if job.finish_by is not None:
        job = replace(job, finish_by=max(job.finish_by, -LAST_DAY))
    if job.pin is not None and job.pin < 1:
        job = replace(job, pin=1, latest=0)
    if job.latest is None or job.latest >= 1:
        return job
    return replace(job, earliest=max(job.earliest, 2), latest=1)


def _without_idle_columns(table: str, rows: list[list[Cell]]) -> list[list[Cell]]:
    usual = defaults(load_schema(table))
    kept = [
        position
        for position, name in enumerate(map(str, rows[0]))
        if name not in SELDOM_USED or any(row[position] != usual[name] for row in rows[1:])
    ]
    return [[row[position] for position in kept] for row in rows]
