"""The files of one result."""

from ..domain.result import Result, timeline_of
from ..msproject.write_schedule import project_bytes
from ..tables.formats.csv_format import csv_bytes
from .report_page import report_bytes
from .schedule_json import json_bytes
from .schedule_tables import grid_rows, job_rows
from .workbook import workbook_bytes

RESULT_FILES = (
    "schedule.json",
    "report.html",
    "schedule.csv",
    "grid.csv",
    "schedule.xml",
    "schedule.xlsx",
)


def result_files(result: Result) -> dict[str, bytes]:
    plan = timeline_of(result)
    files = {"schedule.json": json_bytes(result), "report.html": report_bytes(result, plan)}
    if plan:
        files["schedule.csv"] = csv_bytes(job_rows(plan, result.floats))
        files["grid.csv"] = csv_bytes(grid_rows(plan))
        files["schedule.xml"] = project_bytes(result, plan)
        files["schedule.xlsx"] = workbook_bytes(result, plan)
    return files
