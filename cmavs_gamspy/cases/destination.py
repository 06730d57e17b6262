"""Where a case's files go: into a folder, or into one workbook."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..domain.errors import input_error
from ..tables.writing.destinations import is_workbook_name
from .folder_writer import CASE_FILES, Sheets, folder_files

DATABASE_FILES = ("database.yaml", "jobs.yaml", "shops.yaml", "conditions.yaml")


def stored_files(
    target: Path, settings: Mapping[str, Any], tables: Sheets
) -> tuple[Path, dict[str, bytes]]:
    """The folder to write to, and the files by name."""
    if not is_workbook_name(target):
        is_database = any((target / name).is_file() for name in DATABASE_FILES)
        if is_database and not (target / "case.yaml").exists():
            told = "holds a job database, which a case's files would spoil. Name another folder."
            raise input_error(target, told)
        return target, folder_files(settings, tables)
    from .workbook_writer import case_workbook

    return target.parent, {target.name: case_workbook(settings, tables)}


def usual_names(target: Path) -> tuple[str, ...]:
    return (target.name,) if is_workbook_name(target) else CASE_FILES


def side_file(target: Path, name: str) -> Path:
    return target.with_name(f"{target.stem}-{name}") if is_workbook_name(target) else target / name
