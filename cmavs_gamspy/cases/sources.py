"""Finds a case's settings and tables, in a folder or in a workbook."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..domain.errors import Place, refusal
from ..tables.header import Headings
from ..tables.limits import MOST_ROWS
from ..tables.reading import Reading, closest, quoted
from ..tables.schema import load_schema, name_key
from ..tables.sheet import Cell, Sheet, is_blank
from ..tables.table import open_sheet
from ..tables.text import is_workbook, read_bytes, read_text
from ..tables.yaml_tree import Node, parse_yaml
from .layout import TABLES

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
SETTINGS_SUFFIXES = (".yaml", ".yml")
NAMES = {name_key(table): table for table in ("case", *TABLES)}
# The thesis's own titles.
OTHER_NAMES = {"jobinputs": "jobs", "shopinputs": "shops", "conditioninputs": "conditions"}
NAME_ONE = "Name a case's folder or workbook; `cmavs init DIR` makes one."
SheetOpener = Callable[[Headings], Sheet]


@dataclass(frozen=True)
class Source:
    """`names` says what to call the settings, `case`, and each table in a message."""

    settings: Callable[[], Node]
    tables: Mapping[str, SheetOpener]
    names: Mapping[str, str]


def open_source(path: Path, reading: Reading) -> Source:
    if path.is_file() and path.suffix.lower() in SETTINGS_SUFFIXES:
        path = path.parent
    if path.is_dir():
        return _folder(path, reading)
    if not path.exists():
        raise refusal(path, f"there is no such folder or file. {NAME_ONE}")
    if not is_workbook(data := read_bytes(path, str(path)), path):
        raise refusal(path, f"is not a folder or a workbook. {NAME_ONE}")
    return _workbook(data, path.name, reading)


def _folder(folder: Path, reading: Reading) -> Source:
    try:
        paths = sorted(p for p in folder.iterdir() if p.name[0] not in ".~" and not p.is_dir())
    except OSError as error:
        raise refusal(folder, f"cannot be read ({error.strerror}). Check its rights.") from None

    def stem(path: Path) -> tuple[str, bool]:
        # Windows hides extensions, so `jobs.csv.csv` is an easy slip.
        key = name_key(path.stem.lower().removesuffix(".csv").removesuffix(".yaml"))
        suffixes = SETTINGS_SUFFIXES if key == "case" else TABLE_SUFFIXES
        return key, path.suffix.strip().lower() in suffixes or path.name.lower() == "case.yaml.txt"

    files = _by_table(((path.name, *stem(path)) for path in paths), "file", reading)
    if not files:
        raise refusal(
            folder,
            "holds no case: case.yaml, jobs.csv, shops.csv and job_shops.csv are all missing. "
            + NAME_ONE,
        )
    reading.settings_file = "case.yaml"

    def settings() -> Node:
        if "case" not in files:
            raise refusal("case.yaml", "is missing. Add it, with a line such as `days: 30`.")
        return parse_yaml(read_text(folder / files["case"], files["case"], reading), files["case"])

    tables = {
        table: partial(open_sheet, folder / name, reading=reading, name=name)
        for table, name in files.items()
    }
    return Source(settings, tables, {"case": "case.yaml"} | {t: f"{t}.csv" for t in TABLES} | files)


def _workbook(data: bytes, name: str, reading: Reading) -> Source:
    from ..tables.workbook import Workbook

    book = Workbook(data, name)
    keys = {title: name_key(title.lower().removesuffix(".csv")) for title in book.sheets}
    keys |= {title: "case" for title, key in keys.items() if key in ("settings", "caseyaml")}
    titles = _by_table(((title, key, True) for title, key in keys.items()), "sheet", reading)
    names = {table: book.place_of(titles.get(table, table)) for table in NAMES.values()}
    reading.settings_file = "the sheet case"

    def settings() -> Node:
        if "case" not in titles:
            raise refusal(
                names["case"], "is missing. Add it, with `days` in A1 and a number in B1."
            )
        return _settings_tree(book.sheet(titles["case"]))

    def opener(title: str) -> SheetOpener:
        return lambda headings: book.sheet(title, headings.schema.get("x-max-rows", MOST_ROWS))

    return Source(settings, {table: opener(title) for table, title in titles.items()}, names)


def _by_table(
    found: Iterable[tuple[str, str, bool]], noun: str, reading: Reading
) -> dict[str, str]:
    """`found` has each name, its key, and whether it is of a kind that can be read."""
    names: dict[str, str] = {}
    strangers = []
    for name, key, readable in found:
        if not readable or not (table := (NAMES | OTHER_NAMES).get(key)):
            strangers.append((name, key))
        elif names.setdefault(table, name) != name:
            reading.fault(Place(name), f"and {names[table]} are the same table. Keep one.")
    absent = [name_key(table) for table in TABLES if table not in names]
    for name, key in strangers:
        if guess := closest(key, absent, 80):
            reading.fault(
                Place(name),
                f"is not a {noun} that cmavs reads. Did you mean "
                f"{quoted(NAMES[guess] + '.csv' * (noun == 'file'))}? "
                f"If it is a {noun} of your own, give it a name less like that one.",
            )
    return names


def _settings_tree(sheet: Sheet) -> Node:
    """A row for each setting, its values to the right; or a column for each, its values below."""
    headings = Headings(load_schema("case"))
    rows = [(number, [c for c in cells if not is_blank(c)]) for number, cells in sheet.lines]
    first = next((n for n, (_, cells) in enumerate(rows) if headings.field(cells[0])), 0)
    if rows and headings.count(rows[first][1]) == len(rows[first][1]) > 1:
        (number, keys), *below = sheet.lines[first:]
        columns = ([key, *(c[n] for _, c in below if n < len(c))] for n, key in enumerate(keys))
        rows = [(number, [c for c in cells if not is_blank(c)]) for cells in columns]
    else:
        # A title or a header may stand above the first setting.
        rows = [row for row in rows[:first] if not _is_heading(row[1])] + rows[first:]

    def value(number: int, cells: list[Cell]) -> Node:
        if len(cells) > 1:
            return Node(number, items=[Node(number, cell) for cell in cells])
        return Node(number, cells[0] if cells else None)

    return Node(1, pairs=[(Node(n, cells[0]), value(n, cells[1:])) for n, cells in rows if cells])


def _is_heading(cells: list[Cell]) -> bool:
    return len(cells) == 1 or name_key(cells[1]) in ("value", "values")
