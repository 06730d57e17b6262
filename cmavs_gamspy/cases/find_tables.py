"""Finds a case's settings and tables, in a folder or in a workbook."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Any

from ..domain.errors import InputError, Place, input_error
from ..domain.next_steps import IMPORT_AS_CASE, MAKE_A_CASE
from ..tables.formats.encodings import decoded, is_workbook, read_bytes
from ..tables.formats.sheet import Cell, Sheet, filled_lines, is_blank
from ..tables.formats.workbooks import open_workbook
from ..tables.header import Headings
from ..tables.parse_context import ParseContext, closest, quoted
from ..tables.schema import MOST_ROWS, load_schema, name_key
from ..tables.stale_formulas import note_stale_formulas
from ..tables.table_reader import sheet_in
from ..tables.writing.recovery import read_between_writes, recover
from ..tables.yaml_files.tree import Node, parse_yaml
from .to_rows import TABLES

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
SETTINGS_SUFFIXES = (".yaml", ".yml")
NAMES = {name_key(table): table for table in ("case", *TABLES)}
# The thesis's own titles.
OTHER_NAMES = {"jobinputs": "jobs", "shopinputs": "shops", "conditioninputs": "conditions"}
NAME_ONE = "Name a case's folder or workbook."
SheetOpener = Callable[[Headings], Sheet]


@dataclass(frozen=True)
class Source:
    """`names` says what to call the settings, `case`, and each table in a message.

    `paths` has the file that holds each. In a workbook, `case` is among the `tables` too.
    `contents` gives the files as they were at one moment, which is what is read.
    """

    settings: Callable[[], Node]
    tables: Mapping[str, SheetOpener]
    names: Mapping[str, str]
    paths: Mapping[str, Path] = field(default_factory=dict)
    contents: Callable[[], Mapping[Path, bytes]] = dict


def source_in_memory(
    settings: Mapping[str, Any], tables: Mapping[str, Sequence[Sequence[Cell]]], title: str
) -> Source:
    """Each table begins with its header, as line 0. `title` has a {} for the table's name."""

    def node(value: Any) -> Node:
        return Node(1, items=[*map(node, value)]) if isinstance(value, list) else Node(1, value)

    def opener(table: str) -> SheetOpener:
        return lambda _: Sheet(names[table], filled_lines(names[table], enumerate(tables[table])))

    names = {table: title.format(table) for table in NAMES.values()}
    pairs = [(node(key), node(value)) for key, value in settings.items()]
    return Source(lambda: Node(1, pairs=pairs), {table: opener(table) for table in tables}, names)


def open_source(
    path: Path, context: ParseContext, unsaved: Mapping[Path, bytes] | None = None
) -> Source:
    """The files in `unsaved` are read as if they held that, whether or not they exist yet."""
    unsaved = unsaved or {}
    if path.is_file() and path.suffix.lower() in SETTINGS_SUFFIXES:
        path = path.parent
    if path.is_dir():
        return _folder(path, context, unsaved)
    if not path.exists():
        told = f"there is no such folder or file. {NAME_ONE}"
        raise input_error(path, context.front_end.tell(told, MAKE_A_CASE))
    if not is_workbook(data := unsaved.get(path) or read_bytes(path, str(path))):
        raise _not_a_case(path, context)
    return _workbook(data, path, context)


def _not_a_case(path: Path, context: ParseContext) -> InputError:
    told = "is not a case's folder or workbook."
    return input_error(path, context.front_end.tell(told, IMPORT_AS_CASE, path=path))


def _folder(folder: Path, context: ParseContext, unsaved: Mapping[Path, bytes]) -> Source:
    recover([folder])
    try:
        found = {*folder.iterdir(), *unsaved}
        paths = sorted(p for p in found if p.name[0] not in ".~" and not p.is_dir())
    except OSError as error:
        raise input_error(
            folder, f"cannot be read ({error.strerror}). Check its permissions."
        ) from None

    def stem(path: Path) -> tuple[str, bool]:
        # Windows hides extensions, so `jobs.csv.csv` is an easy slip.
        key = name_key(path.stem.lower().removesuffix(".csv").removesuffix(".yaml"))
        suffixes = SETTINGS_SUFFIXES if key == "case" else TABLE_SUFFIXES
        return key, path.suffix.strip().lower() in suffixes or path.name.lower() == "case.yaml.txt"

    files = _by_table(((path.name, *stem(path)) for path in paths), "file", context)
    if not files:
        told = "holds no case: case.yaml, jobs.csv, shops.csv and job_shops.csv are all missing."
        raise input_error(folder, context.front_end.tell(f"{told} {NAME_ONE}", MAKE_A_CASE))
    context.settings_file = "case.yaml"

    def read_all() -> dict[Path, bytes]:
        found = {}
        for name in files.values():
            # The error comes when that table is read, beside those of the others.
            with suppress(InputError):
                found[folder / name] = unsaved.get(folder / name) or read_bytes(folder / name, name)
        return found

    contents = cache(partial(read_between_writes, folder, read_all))

    def data_of(name: str) -> bytes:
        data = contents().get(folder / name)
        return read_bytes(folder / name, name) if data is None else data

    def opener(name: str) -> SheetOpener:
        return lambda headings: sheet_in(data_of(name), headings, context, name)

    def settings() -> Node:
        if "case" not in files:
            raise input_error("case.yaml", "is missing. Add it, with a line such as `days: 30`.")
        return parse_yaml(decoded(data_of(name := files["case"]), name, context), name)

    tables = {table: opener(name) for table, name in files.items() if table != "case"}
    names = {"case": "case.yaml"} | {table: f"{table}.csv" for table in TABLES} | files
    places = {table: folder / name for table, name in files.items()}
    return Source(settings, tables, names, places, contents)


def _workbook(data: bytes, path: Path, context: ParseContext) -> Source:
    book = open_workbook(data, path.name)
    keys = {title: name_key(title.lower().removesuffix(".csv")) for title in book.titles}
    keys |= {title: "case" for title, key in keys.items() if key in ("settings", "caseyaml")}
    if not (set(keys.values()) & (NAMES | OTHER_NAMES).keys()) - {"jobs", "jobinputs"}:
        raise _not_a_case(path, context)
    titles = _by_table(((title, key, True) for title, key in keys.items()), "sheet", context)
    names = {table: book.place_of(titles.get(table, table)) for table in NAMES.values()}
    context.settings_file = "the sheet case"

    def settings() -> Node:
        if "case" not in titles:
            raise input_error(
                names["case"], "is missing. Add it, with `days` in A1 and a number in B1."
            )
        note_stale_formulas(sheet := book.sheet(titles["case"]), context)
        return _settings_tree(sheet)

    def opener(title: str) -> SheetOpener:
        return lambda headings: book.sheet(title, headings.schema.get("x-max-rows", MOST_ROWS))

    tables = {table: opener(title) for table, title in titles.items()}
    return Source(settings, tables, names, dict.fromkeys(titles, path), lambda: {path: data})


def _by_table(
    found: Iterable[tuple[str, str, bool]], noun: str, context: ParseContext
) -> dict[str, str]:
    """`found` has each name, its key, and whether it is of a kind that can be read."""
    names: dict[str, str] = {}
    unknown = []
    for name, key, readable in found:
        if not readable or not (table := (NAMES | OTHER_NAMES).get(key)):
            unknown.append((name, key))
        elif names.setdefault(table, name) != name:
            context.fault(Place(name), f"and {names[table]} are the same table. Keep one.")
    absent = [name_key(table) for table in TABLES if table not in names]
    for name, key in unknown:
        if guess := closest(key, absent, 80):
            # A case from before there were events may have a file of such a name.
            (context.note if guess == "events" else context.fault)(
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
