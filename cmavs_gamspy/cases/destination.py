"""Where a case's files go: into a folder, or into one workbook."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..tables.writing.destinations import is_workbook_name
from .folder_writer import CASE_FILES, Sheets, folder_files


def stored_files(
    target: Path, settings: Mapping[str, Any], tables: Sheets
) -> tuple[Path, dict[str, bytes]]:
    """The folder to write to, and the files by name."""
    if not is_workbook_name(target):
        return target, folder_files(settings, tables)
    from .workbook_writer import case_workbook

    return target.parent, {target.name: case_workbook(settings, tables)}


def usual_names(target: Path) -> tuple[str, ...]:
    return (target.name,) if is_workbook_name(target) else CASE_FILES


def side_file(target: Path, name: str) -> Path:
    return target.with_name(f"{target.stem}-{name}") if is_workbook_name(target) else target / name
