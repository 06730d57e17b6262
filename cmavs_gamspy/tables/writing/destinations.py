"""Checks on the place that a command is told to write to."""

from collections.abc import Iterable
from pathlib import Path

from ...domain.errors import input_error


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
