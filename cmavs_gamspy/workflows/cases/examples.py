"""`init`."""

from pathlib import Path

from ...bundled_files import bundled
from ...cases.destination import stored_files
from ...cases.reader import read_case
from ...cases.to_rows import case_settings, stored_tables
from ...domain.case import Case
from ...domain.errors import input_error
from ...tables.parse_context import ParseContext
from ...tables.writing.destinations import is_workbook_name
from ...tables.writing.writer import Edit, contents_of, write
from ..choices import Example
from ..monitor import Monitor, Run, Step
from ..options import PathName, parse_choice
from ..public_call import public


@public
def init(
    path: PathName,
    *,
    example: str = "thesis-appendix-a",
    blank: bool = False,
    monitor: Monitor | None = None,
) -> list[Path]:
    """Writes an example to start from, and returns its files. `blank` leaves out the data."""
    target, example = Path(path), parse_choice(Example, example, "example")
    source = bundled("data", example)
    if example == Example.DATABASE and (blank or is_workbook_name(target)):
        raise input_error(
            "--example", "database is a folder of files. Name a folder, with no --blank."
        )
    if blank or is_workbook_name(target):
        case = Case(days=30, jobs=(), shops=()) if blank else read_case(source, ParseContext())
        folder, named = stored_files(target, case_settings(case), stored_tables(case))
        files = {folder / name: data for name, data in named.items()}
    else:
        folder, paths = target, (path for path in sorted(source.rglob("*")) if path.is_file())
        files = {target / path.relative_to(source): path.read_bytes() for path in paths}
    seen = contents_of(files)
    for path, data in files.items():
        if path.exists() and seen[path] != data:
            raise input_error(
                path, "is already there, and would be lost. Name a new folder or file."
            )
    Run(monitor).begin(Step.WRITING)
    write(Edit(folder, files, seen))
    return list(files)
