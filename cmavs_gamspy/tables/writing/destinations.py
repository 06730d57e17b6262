"""Checks on the place that a command is told to write to."""

import re
from collections.abc import Iterable
from pathlib import Path

from ...domain.errors import input_error
from .held_files import content_of

DATABASE_FILES = ("database.yaml", "jobs.yaml", "shops.yaml", "conditions.yaml")
# Another program's file may have one of those names, but hardly this line.
OUR_FORMAT = re.compile(rb"\bformat: *1\b")


def refuse_to_spoil_database(folder: Path, names: Iterable[str]) -> None:
    """A job database is all the YAML files in and below its folder."""
    if any(name.endswith(".yaml") and not (folder / name).exists() for name in names):
        for home in (folder, folder.resolve().parent):
            if any(OUR_FORMAT.search(content_of(home / x) or b"") for x in DATABASE_FILES):
                told = "holds a job database, which these files would spoil. Write somewhere else."
                raise input_error(home, told)


def refuse_to_overwrite(inputs: Iterable[Path], outputs: Iterable[Path]) -> None:
    existing = [path for path in outputs if path.exists()]
    for source in inputs:
        if source.exists() and any(source.samefile(path) for path in existing):
            raise input_error(
                source, "is an input, and would be overwritten. Write somewhere else."
            )


def refuse_inside(output: Path, folder: Path) -> None:
    if output.resolve().is_relative_to(folder.resolve()):
        raise input_error(output, f"lies inside {folder}, which is an input. Write somewhere else.")


def is_workbook_name(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"
