"""The tables of a folder exported for GAMS, read back as a case."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from ..domain.calendar import WEEKDAYS, week_text
from ..domain.case import ANY_STATE, Case, State, code_key
from ..domain.errors import Place, input_error
from ..domain.gams_folder import (
    CALENDAR_FILE,
    GAMS_SETTINGS,
    GAMS_TABLES,
    LABELS_FILE,
    NO_DAY_LIMIT,
    WEIGHT_SETTINGS,
    days_off,
    gams_label,
    package_numbers,
)
from ..domain.phrases import listed
from ..tables.formats.csv_format import csv_bytes
from ..tables.formats.sheet import Cell, Sheet
from ..tables.header import Headings
from ..tables.parse_context import ParseContext, quoted
from ..tables.schema import load_schema
from ..tables.table_reader import Row, read_rows
from ..tables.values.cells import CellReader
from ..tables.yaml_files.reader import read_document
from ..tables.yaml_files.tree import parse_yaml
from ..tables.yaml_files.writer import block
from .from_rows import assemble_case
from .gams_cells import Entry, GamsCells, number_in
from .gams_data import GamsData
from .gams_given_days import with_given_days
from .to_rows import CALENDAR_KEYS, TABLES, case_settings

NOT_GIVEN_TO_GAMS = (
    *("description", "entry", "origin", "equipment"),
    *("shortest", "longest", "deferred"),
)
DEFERRED_IN_GAMS = "set aside in the tables for GAMS"
INITIAL = {
    ("0", "0"): State.INACTIVE,
    ("1", "0"): State.ACTIVE,
    ("1", "1"): State.SETUP,
    ("0", "1"): State.TAKEDOWN,
}
FINAL = {("0", "0"): ANY_STATE, ("1", "0"): State.ACTIVE, ("0", "1"): State.INACTIVE}


def files_for_import(case: Case) -> dict[str, bytes]:
    """What GAMS is not given, so that an import can put it back."""
    rows: list[Sequence[Cell]] = [("kind", "label", "code", *NOT_GIVEN_TO_GAMS)]
    for kind, parts in (("job", case.job), ("shop", case.shop), ("condition", case.condition)):
        for code, part in parts.items():
            kept = (getattr(part, name, "") or "" for name in NOT_GIVEN_TO_GAMS)
            rows.append((kind, gams_label(code), code, *kept))
    for code, number in package_numbers(case).items():
        rows.append(("package", str(number), code, *[""] * len(NOT_GIVEN_TO_GAMS)))
    calendar = {key: value for key, value in case_settings(case).items() if key in CALENDAR_KEYS}
    return {LABELS_FILE: csv_bytes(rows), CALENDAR_FILE: f"{block(calendar).lstrip()}\n".encode()}


def read_gams_tables(data: GamsData, context: ParseContext) -> Case:
    cells = GamsCells(data, replace(context, decimal_mark="point", exact=True))
    case = _TableReader(cells).case()
    _require_same_dates(case, cells)
    return with_given_days(case, data, context)


def calendar_settings(data: GamsData, context: ParseContext) -> dict[str, Any]:
    if CALENDAR_FILE not in data.files:
        return {}
    fields, name = load_schema("case")["properties"], data.name_of(CALENDAR_FILE)
    known = {"properties": {key: fields[key] for key in CALENDAR_KEYS}}
    return dict(
        read_document(parse_yaml(data.text(CALENDAR_FILE, context), name), name, known, context)
    )


def _require_same_dates(case: Case, cells: GamsCells) -> None:
    """GAMS takes its dates from days_off.csv, and the case takes them from its calendar."""
    if not case.rests_on_dates:
        return
    rows = (row for _, row in cells.tables["days_off"])
    typed = Counter((number_in(row["before_day"]), number_in(row["dates"])) for row in rows)
    is_missing = GAMS_TABLES["days_off"].file not in cells.data.files
    if is_missing or typed != Counter(days_off(case.calendar).items()):
        told = "is missing" if is_missing else f"does not agree with {CALENDAR_FILE}"
        why = "and closed weekdays and elapsed lags depend on it"
        fix = "Set the calendar in the case, and export again."
        raise input_error(cells.name("days_off"), f"{told}, {why}. {fix}")


def _with_range_around_duration(cells: dict[str, Cell]) -> dict[str, Cell]:
    """A duration that was edited past a job's shortest or longest takes that end with it."""
    shortest, longest = (number_in(cells.get(name)) for name in ("shortest", "longest"))
    if (days := number_in(cells.get("duration"))) is None or not days.is_integer() or days < 1:
        return cells
    passed = {
        "shortest": days < (shortest or 0),
        "longest": days > (longest or days),
    }
    return cells | {name: cells["duration"] for name, is_passed in passed.items() if is_passed}


class _TableReader:
    def __init__(self, cells: GamsCells) -> None:
        self.cells = cells
        self.tables = cells.tables
        self.context = cells.context

    def case(self) -> Case:
        tables = {
            "jobs": self._rows("jobs", "job_parameters", self._jobs()),
            "shops": self._rows("shops", "workforce", self._shops()),
            "conditions": self._rows("conditions", "condition_parameters", self._conditions()),
            "prerequisites": self._links(),
        }
        for name in ("job_shops", "condition_shops"):
            blank = dict.fromkeys(GAMS_TABLES[name].columns, 0)
            tables[name] = self._rows(name, name, ((n, blank | x) for n, x in self.tables[name]))
        for name in ("job_conditions", "exclusions", "shop_days"):
            tables[name] = self._rows(name, name, self.tables[name])
        tables["shop_days"] += self._rows(
            "shop_days", "shop_openings", self.tables["shop_openings"]
        )
        names = {table: self.cells.name(table) for table in TABLES if table in GAMS_TABLES}
        return assemble_case(self._settings(), tables, names, self.context)

    def _rows(self, table: str, source: str, entries: Iterable[Entry]) -> list[Row]:
        schema = load_schema(table)
        columns = list(schema["properties"])
        lines = [(0, columns), *((n, [*map(cells.get, columns)]) for n, cells in entries)]
        return read_rows(Sheet(self.cells.name(source), lines), Headings(schema), self.context)

    def _joined(self, members: str, details: str, required: bool = True) -> Iterator[Entry]:
        """A row of `details` for each row of the list `members`, with the words of labels.csv."""
        kind = GAMS_TABLES[members].keys[0]
        by_code = defaultdict(list)
        for number, cells in self.tables[details]:
            by_code[code_key(str(cells.get(kind)))].append((number, cells))
        for number, cells in self.tables[members]:
            code = str(cells.get(kind))
            if code_key(code) not in by_code and required:
                self.cells.fault(
                    members, number, f"{quoted(code)} has no row in {details}.csv. Add one."
                )
            words = self._words(kind, code)
            for line, more in by_code.pop(code_key(code), [] if required else [(number, {})]):
                yield line, _with_range_around_duration(words | more | cells)
        for number, cells in (rows[0] for rows in by_code.values()):
            self.cells.fault(
                details, number, f"{quoted(cells.get(kind))} is not in {members}.csv. Add it there."
            )

    def _words(self, kind: str, code: str) -> dict[str, Cell]:
        known = self.cells.labels.get((kind, code_key(gams_label(code))), {})
        return {key: known.get(key) for key in NOT_GIVEN_TO_GAMS}

    def _jobs(self) -> Iterator[Entry]:
        for number, cells in self._joined("jobs", "job_parameters"):
            typed: dict[str, Cell] = {"deferred": cells["deferred"] or 0}
            reason = self._words("job", str(cells["job"]))["deferred"] or DEFERRED_IN_GAMS
            is_deferred = self.cells.flag("job_parameters", (number, typed), "deferred")
            package = self._package(number, cells.get("package"))
            yield number, cells | {"deferred": reason if is_deferred else None, "package": package}

    def _package(self, line: int, cell: Cell) -> Cell:
        """The code behind a package's number. A new number gets a code that no other has."""
        if cell is None:
            return None
        number = number_in(cell) or 0.0
        if not (number.is_integer() and 0 < number <= NO_DAY_LIMIT):
            told = f"package is {quoted(cell)}. Write a whole number, or 0 for none."
            self.cells.fault("job_parameters", line, told)
            return None
        if code := self.cells.labels.get(("package", f"{number:.0f}"), {}).get("code"):
            return str(code)
        rows = (row for (kind, _), row in self.cells.labels.items() if kind == "package")
        taken = {code_key(str(row["code"])) for row in rows if row.get("code")}
        new = f"Package {number:.0f}"
        while code_key(new) in taken:
            new += " (new)"
        return new

    def _shops(self) -> Iterator[Entry]:
        closed = defaultdict(set)
        shops = {code_key(str(cells["shop"])) for _, cells in self.tables["shops"]}
        for number, cells in self.tables["closed_weekdays"]:
            shop, weekday = code_key(str(cells["shop"])), str(cells.get("weekday", "")).lower()
            closed[shop].add(weekday)
            if shop not in shops:
                told = f"{quoted(cells['shop'])} is not in shops.csv. Add it there."
            elif weekday not in WEEKDAYS:
                told = f"{quoted(weekday)} is not a weekday. Write {listed(WEEKDAYS, last='or')}."
            elif closed[shop].issuperset(WEEKDAYS):
                told = f"closes {quoted(cells['shop'])} on all seven days. Delete a row."
            else:
                continue
            self.cells.fault("closed_weekdays", number, told)
        for number, cells in self._joined("shops", "workforce"):
            week = [day for day in WEEKDAYS if day not in closed[code_key(str(cells["shop"]))]]
            yield number, cells | {"workdays": week_text(week) or None}

    def _lags(self) -> Iterator[Entry]:
        """A lag that counts dates is written as the case has it, as in 3ed."""
        for number, cells in self.tables["lags"]:
            elapsed: dict[str, Cell] = {}
            for end in ("min", "max"):
                days = number_in(cells.get(f"{end}_lag"))
                counts_dates = self.cells.flag("lags", (number, cells), f"{end}_elapsed")
                if counts_dates and days is not None and days.is_integer():
                    elapsed[f"{end}_lag"] = f"{days:.0f}ed"
            yield number, cells | elapsed

    def _conditions(self) -> Iterator[Entry]:
        for number, cells in self._joined("conditions", "condition_parameters", required=False):
            flags = str(cells.get("active", "0")), str(cells.get("just_changed", "0"))
            if flags not in INITIAL:
                told = f"active and just_changed are {listed(map(quoted, flags))}. Write 0 or 1."
                self.cells.fault("condition_parameters", number, told)
            ends = str(cells.get("ends_active", "0")), str(cells.get("ends_inactive", "0"))
            if ends not in FINAL:
                told = f"ends_active and ends_inactive are {listed(map(quoted, ends))}."
                self.cells.fault(
                    "condition_parameters", number, f"{told} Write 0, or 1 in one of them."
                )
            initial, final = INITIAL.get(flags, State.INACTIVE), FINAL.get(ends, ANY_STATE)
            yield number, cells | {"initial": str(initial), "final": str(final)}

    def _links(self) -> list[Row]:
        def pair(row: Row) -> tuple[str, str]:
            return code_key(row["job"] or ""), code_key(row["predecessor"] or "")

        for number, cells in self.tables["lags"] if self.cells.blank_is_zero else ():
            if number_in(cells["keep"]) != 1:
                told = f"keep is {quoted(cells['keep'])}. Write 1, as GAMS drops a row of zeros."
                self.cells.fault("lags", number, told)
        lags = defaultdict(list)
        for row in self._rows("prerequisites", "lags", self._lags()):
            lags[pair(row)].append(row)
        plain = self._rows("prerequisites", "predecessors", self.tables["predecessors"])
        links = [link for row in plain for link in lags.pop(pair(row), [row])]
        for row in (rows[0] for rows in lags.values()):
            told = f"{quoted(row['job'])} does not follow {quoted(row['predecessor'])}"
            self.cells.fault("lags", row.line, f"{told} in predecessors.csv. Add it there.")
        return links

    def _settings(self) -> dict[str, Any]:
        schema, settings = load_schema("case"), calendar_settings(self.cells.data, self.context)
        given = [self.cells.length()]
        typed = {str(cells.get("setting")).lower() for _, cells in self.tables["settings"]}
        for key in (key for key in GAMS_SETTINGS if key not in typed and self.cells.blank_is_zero):
            given.append((place := Place(self.cells.name("settings")), key, "0"))
            self.cells.tell_of_zero(place, key, "has no row")
        for number, cells in self.tables["settings"]:
            key = str(cells.get("setting")).lower()
            if key not in (known_keys := (*GAMS_SETTINGS, *WEIGHT_SETTINGS)):
                told = f"{quoted(key)} is not a setting. They are {listed(known_keys)}."
                self.cells.fault("settings", number, told)
            elif key in GAMS_SETTINGS and cells["value"] is not None:
                given.append((Place(self.cells.name("settings"), number), key, cells["value"]))
        for place, key, cell in given:
            try:
                settings[key] = CellReader(self.context).read(cell, schema["properties"][key])
            except ValueError as error:
                self.context.fault(place, str(error))
        return settings | {"priority_weights": self._priority_weights()}

    def _priority_weights(self) -> list[float]:
        schema = load_schema("case")["properties"]["priority_weights"]["items"]
        weights, line = dict.fromkeys(WEIGHT_SETTINGS, 0.0), 0
        for number, cells in self.tables["settings"]:
            if (key := str(cells.get("setting")).lower()) in weights and cells["value"] is not None:
                try:
                    weights[key], line = (
                        CellReader(self.context).read(cells["value"], schema),
                        number,
                    )
                except ValueError as error:
                    self.cells.fault("settings", number, str(error))
                    return []
        found = list(weights.values())
        if any(found) and (not all(found) or found != sorted(found, reverse=True)):
            told = f"the priority weights are {listed(f'{each:g}' for each in found)}."
            fix = "Write four numbers above 0 that never rise, or 0 for all four."
            self.cells.fault("settings", line, f"{told} {fix}")
        return found if any(found) else []
