"""`python -m tools.render` rewrites the committed files that are made from others."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from cmavs_gamspy.cases.to_rows import TABLES
from cmavs_gamspy.domain.gams_folder import INCLUDED, MODEL

from .format_reference import reference_page
from .gams_source import gams_source

ROOT = Path(__file__).parents[1]
RENDERED: dict[str, Callable[[], str]] = {
    **{f"gams/{name}": partial(gams_source, name) for name in (MODEL, *INCLUDED)},
    "docs/case-format.md": lambda: reference_page(
        "The case format",
        "A case is a folder of these files. Only `case.yaml`, `jobs.csv`, `shops.csv` and "
        "`job_shops.csv` must exist. Codes are text, compared without regard to case or outer "
        "spaces. A job that merely cannot fit is not an error: it is deferred, with a reason.",
        ("case", *TABLES),
    ),
    "docs/other-formats.md": lambda: reference_page(
        "Other formats",
        "What the commands read besides a case and the job database.",
        ("job_list", "mapping", "progress", "scenarios", "schedule", "schedule_rows"),
    ),
    "docs/database-format.md": lambda: reference_page(
        "The database's formats",
        "The files of [the job database](database.md), and the tables that its commands read. "
        'A table of shops is [a case\'s](case-format.md#shopscsv). A "day or date" is a date, '
        "a day number of the availability, or four digits in the Navy's YDDD form, "
        "where 7045 is the 45th day of 2027.",
        (
            "database",
            "requirements",
            "condition_list",
            "mafs",
            "history",
            "unmatched",
            "actuals",
            "unconfirmed",
            "deferred",
        ),
    ),
}

if __name__ == "__main__":
    for name, render in RENDERED.items():
        (ROOT / name).write_text(render(), "utf-8", newline="\n")
