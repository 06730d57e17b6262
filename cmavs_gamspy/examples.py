"""The examples that `cmavs init` copies."""

from enum import StrEnum
from pathlib import Path

from .bundle import bundled
from .domain.errors import refusal
from .tables.files import write_files


class Example(StrEnum):
    SAMPLE = "thesis-sample"
    APPENDIX = "thesis-appendix-a"
    DATABASE = "database"


def write_example(target: Path, example: Example) -> None:
    source = bundled("data", example)
    files = {
        target / path.relative_to(source): path.read_bytes()
        for path in sorted(source.rglob("*"))
        if path.is_file()
    }
    for path, data in files.items():
        if path.exists() and (not path.is_file() or path.read_bytes() != data):
            raise refusal(path, "is already there, and would be lost. Name a new folder.")
    write_files(files)
