"""Writes a result's files, all or none, and never leaves an older run's looking current."""

import shutil
import tempfile
from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path

from ..cases.writer import CASE_FILES
from ..domain.errors import Fault, InputError, Place
from ..domain.result import Result
from ..tables.delimited import csv_bytes
from ..tables.files import cannot_write, write_files
from .json_file import json_bytes
from .plan import Plan
from .project.writer import project_bytes
from .report import report_bytes
from .workbook import workbook_bytes

REMAINDER = "remainder"
RESULT_FILES = (
    *("schedule.json", "report.html", "schedule.csv", "grid.csv", "schedule.xml"),
    "schedule.xlsx",
    *(f"{REMAINDER}/{name}" for name in CASE_FILES),
)
OLDER = "older-run"


def result_files(result: Result) -> dict[str, bytes]:
    plan = None if result.schedule is None else Plan(result, result.schedule)
    files = {"schedule.json": json_bytes(result), "report.html": report_bytes(result, plan)}
    if plan:
        files["schedule.csv"] = csv_bytes(plan.job_rows())
        files["grid.csv"] = csv_bytes(plan.grid_rows())
        files["schedule.xml"] = project_bytes(plan)
        files["schedule.xlsx"] = workbook_bytes(plan)
    return files


def write_folder(
    files: Mapping[str, bytes], folder: Path, usual: Iterable[str] = (), edited: bool = False
) -> list[Path]:
    """An older run's files, among `usual`, are set aside if this one does not replace them all;
    or, for files that may have been `edited` by hand, if it changes any.

    If `folder` cannot be written, the files go to a new folder, which the error names.
    """
    try:
        _set_aside(folder, files, usual, edited)
        write_files({folder / name: data for name, data in files.items()})
    except InputError as error:
        raise InputError([*error.faults, *_rescue(files, folder)]) from None
    return [folder / name for name in files]


def _set_aside(
    folder: Path, files: Mapping[str, bytes], usual: Iterable[str], edited: bool
) -> None:
    try:
        older = {name: (folder / name).read_bytes() for name in usual if (folder / name).exists()}
        if older.items() <= files.items() if edited else older.keys() <= files.keys():
            return
        aside = folder / OLDER
        names = (aside.with_name(f"{OLDER}-{number}") for number in count(2))
        while edited and aside.exists():
            aside = next(names)
        write_files({aside / name: data for name, data in older.items()})
        for name in older:
            if name not in files:
                (folder / name).unlink()
    except OSError as error:
        raise cannot_write(Path(error.filename or folder), error) from None


def _rescue(files: Mapping[str, bytes], folder: Path) -> list[Fault]:
    for parent in (folder.absolute().parent, None, Path.home()):
        try:
            spare = Path(tempfile.mkdtemp(prefix=f"{folder.name[:40]}-saved-", dir=parent))
        except OSError:
            continue
        try:
            write_files({spare / name: data for name, data in files.items()})
        except InputError:
            shutil.rmtree(spare, ignore_errors=True)
        else:
            return [Fault(Place(str(spare)), "holds this run's files instead, so nothing is lost.")]
    return []
