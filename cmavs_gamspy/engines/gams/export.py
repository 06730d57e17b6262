"""The files that GAMS reads, in a folder that `gams cmavs.gms` runs with no Python."""

from ...bundled_files import bundled
from ...domain.case import Case
from ...domain.gams_folder import DAYS_FILE, GAMS_TABLES, INCLUDED, MODEL, NO_BUDGET, UNSTAR
from ...problem.open_work import OpenWork
from .input_tables import past_rows, table_rows

EXAMPLE = "own-example.gms"
DAYS_TEXT = """\
* The length of the availability, in working days. --days replaces it for one run.
$setGlobal daysOnFile {days}

* The last day that is past, or 0. cmavs sets it, with the tables of progress.
$setGlobal statusDay {status_day}
"""


def model_files() -> dict[str, bytes]:
    return {name: bundled("gams", name).read_bytes() for name in (MODEL, *INCLUDED, EXAMPLE)}


def data_files(case: Case, work: OpenWork) -> dict[str, bytes]:
    """GAMS compiles these as source, so they hold none of a user's text."""
    days = DAYS_TEXT.format(days=case.days, status_day=work.first_day - 1)
    files = {DAYS_FILE: days.encode("ascii")}
    for name, rows in (table_rows(case) | past_rows(case, work)).items():
        table = GAMS_TABLES[name]
        lines = [",".join(map(_cell, row)) for row in [(*table.keys, *table.columns), *rows]]
        # GAMS takes no headings over a set, nor over a table with no rows.
        if not table.columns or not rows:
            lines[0] = f"* {lines[0]}"
        if table.columns and not rows:
            lines.append(f"* {UNSTAR}")
        files[table.file] = "\n".join([*lines, ""]).encode("ascii")
    return files


def _cell(value: str | float) -> str:
    return f"{value:g}" if value == NO_BUDGET else str(value)
