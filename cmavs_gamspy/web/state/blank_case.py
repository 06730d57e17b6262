"""A new availability that has its dates, and no jobs yet."""

from ...cases.folder_writer import case_files
from ...cases.from_rows import calendar_of
from ...domain.calendar import WEEKDAYS
from ...domain.case import Case
from ...domain.errors import input_error
from ...domain.next_steps import FIELD_LABELS
from ...tables.writing.writer import write_output
from ...workflows.options import parse_option
from .folder import WorkFolder
from .reading import workbench_context

WEEKS = {"": "Every day"} | {
    ",".join(WEEKDAYS[:days]): words
    for days, words in ((6, "Monday to Saturday"), (5, "Monday to Friday"))
}


def start_case(folder: WorkFolder, name: str, start_date: str, days: str, workdays: str) -> str:
    """Returns its name."""
    path, typed = folder.free(name), {"start_date": start_date, "days": days, "workdays": workdays}
    for key in ("start_date", "days"):
        if not typed[key].strip():
            raise input_error(FIELD_LABELS[key], "is blank. Fill it in.")
    given = {k: parse_option(x, "case", k, workbench_context()) for k, x in typed.items() if x}
    case = Case(days=given["days"], jobs=(), shops=(), name=path.name, calendar=calendar_of(given))
    write_output(path, case_files(case))
    return path.name
