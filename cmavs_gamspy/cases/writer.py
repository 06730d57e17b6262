"""A Case as the files of a folder."""

from ..domain.case import Case
from ..tables.delimited import csv_bytes
from ..tables.schema import defaults, load_schema
from ..tables.sheet import Cell
from ..tables.yaml_text import block
from .layout import REQUIRED_TABLES, TABLES, case_settings, case_tables

CASE_FILES = ("case.yaml", *(f"{table}.csv" for table in TABLES))
SELDOM_USED = ("cost", "entry", "origin", "setup_cost", "takedown_cost", "daily_cost")


def case_files(case: Case) -> dict[str, bytes]:
    files = {"case.yaml": (block(case_settings(case)).lstrip() + "\n").encode()}
    for table, rows in case_tables(case).items():
        if rows[1:] or table in REQUIRED_TABLES:
            files[f"{table}.csv"] = csv_bytes(_without_idle_columns(table, rows))
    return files


def _without_idle_columns(table: str, rows: list[list[Cell]]) -> list[list[Cell]]:
    usual = defaults(load_schema(table))
    kept = [
        position
        for position, name in enumerate(map(str, rows[0]))
        if name not in SELDOM_USED or any(row[position] != usual[name] for row in rows[1:])
    ]
    return [[row[position] for position in kept] for row in rows]
