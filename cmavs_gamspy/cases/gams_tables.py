"""The tables of a folder exported for GAMS, read back as a case."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..domain.case import ANY_STATE, Case, State, code_key
from ..domain.errors import InputError, Place, input_error
from ..domain.gams_folder import (
    CALENDAR_FILE,
    DAYS_FILE,
    GAMS_SETTINGS,
    GAMS_TABLES,
    LABELS_FILE,
    UNSTAR,
    GamsTable,
    gams_label,
)
from ..domain.phrases import listed
from ..tables.formats.csv_format import csv_bytes, parse_delimited
from ..tables.formats.encodings import read_text
from ..tables.formats.sheet import Cell, Line, Sheet, is_blank
from ..tables.header import Headings
from ..tables.parse_context import ParseContext, did_you_mean, quoted
from ..tables.schema import load_schema
from ..tables.table_reader import Row, read_rows
from ..tables.values.cells import CellReader, cell_text
from ..tables.yaml_files.reader import read_yaml
from ..tables.yaml_files.writer import block
from .from_rows import assemble_case
from .to_rows import CALENDAR_KEYS, TABLES, case_settings

KIND_OF = {
    "job": "job",
    "predecessor": "job",
    "shop": "shop",
    "condition": "condition",
    "excludes": "condition",
}
UNLIMITED = {"job_parameters": ("latest", "due"), "lags": ("max_lag",), "settings": ("value",)}
WORDS = ("description", "entry", "origin")
INITIAL = {
    ("0", "0"): State.INACTIVE,
    ("1", "0"): State.ACTIVE,
    ("1", "1"): State.SETUP,
    ("0", "1"): State.TAKEDOWN,
}
FINAL = {("0", "0"): ANY_STATE, ("1", "0"): State.ACTIVE, ("0", "1"): State.INACTIVE}
# A line number, and its cells by their headings.
Entry = tuple[int, dict[str, Cell]]


def files_for_import(case: Case) -> dict[str, bytes]:
    """What GAMS is not given, so that an import can put it back."""
    rows: list[Sequence[Cell]] = [("kind", "label", "code", *WORDS)]
    for kind, parts in (("job", case.job), ("shop", case.shop), ("condition", case.condition)):
        for code, part in parts.items():
            rows.append((kind, gams_label(code), code, *(getattr(part, x, "") for x in WORDS)))
    calendar = {key: value for key, value in case_settings(case).items() if key in CALENDAR_KEYS}
    return {LABELS_FILE: csv_bytes(rows), CALENDAR_FILE: f"{block(calendar).lstrip()}\n".encode()}


def read_gams_tables(folder: Path, context: ParseContext) -> Case:
    if not (folder / GAMS_TABLES["job_parameters"].file).is_file():
        if (folder / "data/d.csv").is_file():
            raise input_error(
                folder,
                "was exported by an earlier cmavs, whose files hold derived data. Make the changes "
                "in the case, and export it again.",
            )
        raise input_error(folder, "holds no tables for GAMS. Name a folder made by `gams export`.")
    return _TableReader(folder, replace(context, decimal_mark="point", exact=True)).case()


class _TableReader:
    def __init__(self, folder: Path, context: ParseContext) -> None:
        self.folder = folder
        self.context = context
        self.labels: dict[tuple[str, str], dict[str, Cell]] = {}
        if (folder / LABELS_FILE).exists():
            (_, header), *lines = self._lines(LABELS_FILE) or [(0, ())]
            for row in (dict(zip(map(str, header), cells, strict=False)) for _, cells in lines):
                self.labels[str(row.get("kind")), code_key(str(row.get("label")))] = row
        self.tables = {name: list(self._entries(table)) for name, table in GAMS_TABLES.items()}
        if context.faults:
            raise InputError(context.faults)

    def case(self) -> Case:
        tables = {
            "jobs": self._rows("jobs", "job_parameters", self._joined("jobs", "job_parameters")),
            "shops": self._rows("shops", "workforce", self._joined("shops", "workforce")),
            "conditions": self._rows("conditions", "condition_parameters", self._conditions()),
            "prerequisites": self._links(),
        }
        for name in ("job_shops", "condition_shops"):
            blank = dict.fromkeys(GAMS_TABLES[name].columns, 0)
            tables[name] = self._rows(name, name, ((n, blank | x) for n, x in self.tables[name]))
        for name in ("job_conditions", "exclusions", "shop_days"):
            tables[name] = self._rows(name, name, self.tables[name])
        names = {table: self._name(table) for table in TABLES if table in GAMS_TABLES}
        return assemble_case(self._settings(), tables, names, self.context)

    def _name(self, table: str) -> str:
        return str(self.folder / GAMS_TABLES[table].file)

    def _lines(self, file: str) -> Sequence[Line]:
        path = self.folder / file
        return parse_delimited(read_text(path, str(path), self.context), str(path), len).lines

    def _entries(self, table: GamsTable) -> Iterator[Entry]:
        """As GAMS reads them: labels by position, numbers by heading, and * for a comment."""
        lines = [(n, row) for n, row in self._lines(table.file) if not str(row[0]).startswith("*")]
        headings = list(table.keys)
        if table.columns and lines:
            (number, header), *lines = lines
            headings += [cell_text(cell).lower() for cell in header[len(table.keys) :]]
            if not set(headings) & set(table.columns):
                wanted = ",".join(table.keys + table.columns)
                told = f"is not a heading. The first line must be {wanted}."
                raise input_error(Place(self._name(table.name), number), f"{told} {UNSTAR}")
            for heading in set(headings[len(table.keys) :]) - set(table.columns):
                fix = did_you_mean(heading, table.columns, f"They are {listed(table.columns)}.")
                self._fault(table.name, number, f"{quoted(heading)} is not a column. {fix}")
        for number, cells in lines:
            if len(cells) > len(headings):
                self._fault(
                    table.name, number, f"{quoted(cells[-1])} stands under no heading. Delete it."
                )
            entry = {k: v for k, v in zip(headings, cells, strict=False) if not is_blank(v)}
            # To GAMS, a row of a table with no number in it is not there.
            if not table.columns or entry.keys() & table.columns:
                yield number, {k: self._cell(table.name, k, cell_text(v)) for k, v in entry.items()}
            else:
                told = (
                    "holds no number, so GAMS ignores it, and it is skipped. Write one, if only 0."
                )
                self.context.note(Place(self._name(table.name), number), told)

    def _cell(self, table: str, heading: str, text: str) -> Cell:
        if heading in KIND_OF:
            label = text.strip("'")
            return self.labels.get((KIND_OF[heading], code_key(label)), {}).get("code", label)
        unlimited = heading in UNLIMITED.get(table, ()) and text.lower() in ("inf", "+inf")
        return None if unlimited or (heading == "pin" and not text.strip("0.")) else text

    def _fault(self, table: str, line: int, message: str) -> None:
        self.context.fault(Place(self._name(table), line), message)

    def _rows(self, table: str, source: str, entries: Iterable[Entry]) -> list[Row]:
        schema = load_schema(table)
        columns = list(schema["properties"])
        lines = [(0, columns), *((n, [*map(cells.get, columns)]) for n, cells in entries)]
        return read_rows(Sheet(self._name(source), lines), Headings(schema), self.context)

    def _joined(self, members: str, details: str, required: bool = True) -> Iterator[Entry]:
        """A row of `details` for each row of the list `members`, with the words of labels.csv."""
        kind = GAMS_TABLES[members].keys[0]
        by_code = defaultdict(list)
        for number, cells in self.tables[details]:
            by_code[code_key(str(cells.get(kind)))].append((number, cells))
        for number, cells in self.tables[members]:
            code = str(cells.get(kind))
            if code_key(code) not in by_code and required:
                self._fault(
                    members, number, f"{quoted(code)} has no row in {details}.csv. Add one."
                )
            known = self.labels.get((kind, code_key(gams_label(code))), {})
            words = {key: known.get(key) for key in WORDS}
            for line, more in by_code.pop(code_key(code), [] if required else [(number, {})]):
                yield line, words | more | cells
        for number, cells in (rows[0] for rows in by_code.values()):
            self._fault(
                details, number, f"{quoted(cells.get(kind))} is not in {members}.csv. Add it there."
            )

    def _conditions(self) -> Iterator[Entry]:
        for number, cells in self._joined("conditions", "condition_parameters", required=False):
            flags = str(cells.get("active", "0")), str(cells.get("just_changed", "0"))
            if flags not in INITIAL:
                told = f"active and just_changed are {listed(map(quoted, flags))}. Write 0 or 1."
                self._fault("condition_parameters", number, told)
            ends = str(cells.get("ends_active", "0")), str(cells.get("ends_inactive", "0"))
            if ends not in FINAL:
                told = f"ends_active and ends_inactive are {listed(map(quoted, ends))}."
                self._fault("condition_parameters", number, f"{told} Write 0, or 1 in one of them.")
            initial, final = INITIAL.get(flags, State.INACTIVE), FINAL.get(ends, ANY_STATE)
            yield number, cells | {"initial": str(initial), "final": str(final)}

    def _links(self) -> list[Row]:
        def pair(row: Row) -> tuple[str, str]:
            return code_key(row["job"] or ""), code_key(row["predecessor"] or "")

        lags = defaultdict(list)
        for row in self._rows("prerequisites", "lags", self.tables["lags"]):
            lags[pair(row)].append(row)
        plain = self._rows("prerequisites", "predecessors", self.tables["predecessors"])
        links = [link for row in plain for link in lags.pop(pair(row), [row])]
        for row in (rows[0] for rows in lags.values()):
            told = f"{quoted(row['job'])} does not follow {quoted(row['predecessor'])}"
            self._fault("lags", row.line, f"{told} in predecessors.csv. Add it there.")
        return links

    def _settings(self) -> dict[str, Any]:
        schema, settings = load_schema("case"), {}
        if (calendar := self.folder / CALENDAR_FILE).exists():
            known = {"properties": {key: schema["properties"][key] for key in CALENDAR_KEYS}}
            settings = dict(read_yaml(calendar, known, self.context))
        days = [(n, row[0]) for n, row in self._lines(DAYS_FILE) if not str(row[0]).startswith("*")]
        if len(days) != 1:
            raise input_error(
                self.folder / DAYS_FILE, "must hold one number. Write the days in it."
            )
        given = [(Place(str(self.folder / DAYS_FILE), days[0][0]), "days", days[0][1])]
        for number, cells in self.tables["settings"]:
            key = str(cells.get("setting")).lower()
            if key not in GAMS_SETTINGS:
                told = f"{quoted(key)} is not a setting. They are {listed(GAMS_SETTINGS)}."
                self._fault("settings", number, told)
            elif cells["value"] is not None:
                given.append((Place(self._name("settings"), number), key, cells["value"]))
        for place, key, cell in given:
            try:
                settings[key] = CellReader(self.context).read(cell, schema["properties"][key])
            except ValueError as error:
                self.context.fault(place, str(error))
        return settings
