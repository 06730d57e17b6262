"""Reads a case from its folder, with every fault in one run."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..domain.case import Case
from ..domain.errors import Fault, InputError, Place, refusal
from ..tables.document import read_document
from ..tables.header import Headings
from ..tables.reading import Reading, closest, quoted
from ..tables.schema import load_schema, name_key
from ..tables.sheet import Sheet
from ..tables.table import Row, open_sheet, read_rows
from ..tables.text import read_text
from ..tables.yaml_tree import Node, parse_yaml
from .assemble import assemble_case
from .layout import REQUIRED_TABLES, TABLES, case_settings, case_tables

TABLE_SUFFIXES = (".csv", ".tsv", ".txt")
SETTINGS_SUFFIXES = (".yaml", ".yml")
READING_SETTINGS = ("encoding", "date_order", "decimal_mark")
SheetOpener = Callable[[Headings], Sheet]


def read_case(path: Path, reading: Reading) -> Case:
    if path.is_file() and path.suffix.lower() in SETTINGS_SUFFIXES:
        path = path.parent
    if not path.is_dir():
        cause = "is not a folder" if path.exists() else "there is no such folder"
        raise refusal(path, f"{cause}. Name a case's folder; `cmavs init DIR` makes one.")
    reading = replace(reading, settings_file="case.yaml")
    files = _case_files(path, reading)
    if not files:
        raise refusal(
            path,
            "holds no case: case.yaml, jobs.csv, shops.csv and job_shops.csv are all missing. "
            "Name a case's folder; `cmavs init DIR` makes one.",
        )
    settings: Mapping[str, Any] = {}
    with reading.collecting():
        if "case" not in files:
            raise refusal("case.yaml", "is missing. Add it, with a line such as `days: 30`.")
        name = files["case"].name
        root = parse_yaml(read_text(files["case"], name, reading), name)
        settings = _read_settings(root, name, reading)

    def opener(file: Path) -> SheetOpener:
        return lambda headings: open_sheet(file, headings, reading, file.name)

    openers = {table: opener(file) for table, file in files.items()}
    names = {table: files[table].name if table in files else f"{table}.csv" for table in TABLES}
    return _assemble(settings, openers, names, reading)


def checked_case(case: Case, source: Path | None = None) -> Case:
    """Holds a Case made in Python, or from `source`, to the same checks as one read from files."""
    try:
        return _checked_case(case)
    except InputError as error:
        if source is None:
            raise
        place = Place(str(source))
        faults = (f"gives a case with a fault in {f.place}: {f.message}" for f in error.faults)
        raise InputError(Fault(place, message) for message in faults) from None


def _checked_case(case: Case) -> Case:
    reading = Reading()

    def node(value: Any) -> Node:
        return Node(1, items=[*map(node, value)]) if isinstance(value, list) else Node(1, value)

    def opener(table: str, rows: list[Any]) -> SheetOpener:
        return lambda _: Sheet(f"Case.{table}", list(enumerate(rows)))

    pairs = [(node(key), node(value)) for key, value in case_settings(case).items()]
    settings = _read_settings(Node(1, pairs=pairs), "Case", reading)
    openers = {table: opener(table, rows) for table, rows in case_tables(case).items()}
    return _assemble(settings, openers, {table: f"Case.{table}" for table in TABLES}, reading)


def _read_settings(root: Node, name: str, reading: Reading) -> Mapping[str, Any]:
    """Reads twice, because the file's own `date_order` bears on its dates."""
    schema = load_schema("case")
    first = read_document(root, name, schema, Reading())
    for key in READING_SETTINGS:
        setattr(reading, key, first.get(key, getattr(reading, key)))
    return read_document(root, name, schema, reading)


def _assemble(
    settings: Mapping[str, Any],
    openers: Mapping[str, SheetOpener],
    names: Mapping[str, str],
    reading: Reading,
) -> Case:
    tables: dict[str, list[Row] | None] = dict.fromkeys(TABLES)
    for table in TABLES:
        headings = Headings(load_schema(table))
        with reading.collecting():
            sheet = openers[table](headings) if table in openers else None
            if sheet is None and table in REQUIRED_TABLES:
                columns = ", ".join(headings.schema["required"])
                raise refusal(names[table], f"is missing. Add it, with the columns {columns}.")
            if sheet is None or not (sheet.lines or table in REQUIRED_TABLES):
                tables[table] = []
            else:
                tables[table] = read_rows(sheet, headings, reading)
    return assemble_case(settings, tables, names, reading)


def _case_files(folder: Path, reading: Reading) -> dict[str, Path]:
    try:
        entries = sorted(path for path in folder.iterdir() if path.name[0] not in ".~")
    except OSError as error:
        raise refusal(folder, f"cannot be read ({error.strerror}). Check its rights.") from None
    tables = {name_key(table): table for table in TABLES}
    files: dict[str, Path] = {}
    strangers = []
    for path in entries:
        suffix = path.suffix.strip().lower()
        # Windows hides extensions, so `jobs.csv.csv` is an easy slip.
        stem = name_key(path.stem.lower().removesuffix(".csv"))
        if suffix in SETTINGS_SUFFIXES and stem == "case":
            table = "case"
        elif suffix in TABLE_SUFFIXES and stem in tables:
            table = tables[stem]
        else:
            strangers.append(path)
            continue
        if files.setdefault(table, path) != path:
            reading.fault(
                Place(path.name), f"and {files[table].name} are the same table. Keep one."
            )
    absent = [key for key, table in tables.items() if table not in files]
    for path in strangers:
        if path.is_file() and (guess := closest(name_key(path.stem), absent, 80)):
            reading.fault(
                Place(path.name),
                f"is not a file that cmavs reads. Did you mean {quoted(tables[guess] + '.csv')}? "
                "If it is a file of your own, give it a name less like that one.",
            )
    return files
