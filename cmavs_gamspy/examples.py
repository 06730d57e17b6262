"""The examples that `cmavs init` copies."""

from enum import StrEnum
from pathlib import Path

from .bundle import bundled
from .domain.case import Case
from .domain.errors import refusal
from .tables.files import is_workbook_name, write_files
from .tables.reading import Reading


class Example(StrEnum):
    SAMPLE = "thesis-sample"
    APPENDIX = "thesis-appendix-a"
    DATABASE = "database"


def write_example(target: Path, example: Example, blank: bool = False) -> None:
    source = bundled("data", example)
    if example == Example.DATABASE and (blank or is_workbook_name(target)):
        raise refusal("--example", "database is a folder of files. Name a folder, with no --blank.")
    if blank or is_workbook_name(target):
        from .cases.layout import case_settings, case_tables
        from .cases.reader import read_case
        from .cases.storing import stored_files

        case = Case(days=30, jobs=(), shops=()) if blank else read_case(source, Reading())
        folder, named = stored_files(target, case_settings(case), case_tables(case))
        files = {folder / name: data for name, data in named.items()}
    else:
        paths = (path for path in sorted(source.rglob("*")) if path.is_file())
        files = {target / path.relative_to(source): path.read_bytes() for path in paths}
    for path, data in files.items():
        if path.exists() and (not path.is_file() or path.read_bytes() != data):
            raise refusal(path, "is already there, and would be lost. Name a new folder or file.")
    write_files(files)
