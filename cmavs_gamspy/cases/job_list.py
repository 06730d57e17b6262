"""A one-sheet list of jobs as a case, whose workforces and length are still to be chosen."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from ..domain.calendar import next_monday
from ..domain.case import MOST_DAYS, Case, code_key
from ..domain.errors import Place
from ..domain.given_days import given_date
from ..domain.shop import MOST_WORKERS
from ..tables.formats.sheet import Cell, Line, Sheet
from ..tables.header import Headings, find_header
from ..tables.mappings.exports import Export
from ..tables.parse_context import ParseContext, quoted
from ..tables.schema import load_schema
from ..tables.table_reader import Row, read_rows
from ..tables.values.cell_lists import split_codes, split_link
from ..tables.values.cells import cell_text
from .from_rows import assemble_case, calendar_of
from .package_order import in_row_order, note_odd_packages
from .to_rows import TABLES
from .work_from_rows import ShopRow, are_operations, gives_length, summed_fields, work_of

# As `31F x2`, or as Project writes it: `Welder[200%]`.
WITH_WORKERS = re.compile(r"(.+?) *(?: [x\u00d7] ?(\d+(?:\.\d+)?)|\[(\d+(?:\.\d+)?)(%?)\])")
WORKERS_FIRST = re.compile(r"(\d+(?:\.\d+)?) ?[x\u00d7] (.+)")
# How the rows of one job come to one value.
COMBINED: dict[str, Any] = {
    **dict.fromkeys(("earliest", "latest", "finish_by", "pin", "priority"), min),
    **dict.fromkeys(("due", "mandatory", "value", "cost", "description", "deferred"), max),
}
DEFAULT_PRIORITY = 3


@dataclass(frozen=True)
class JobList:
    """`headings` has the heading that each field was read from, and `sizes` each shop's largest
    crew. `unranked` jobs gave no priority. `ordered` packages were linked in row order.
    """

    case: Case
    headings: dict[str, str]
    sizes: dict[str, float]
    unranked: int
    ordered: list[str]


def read_job_list(export: Export, settings: dict[str, Any], context: ParseContext) -> JobList:
    """The case has the most days and workers that a case may have."""
    whole = load_schema("job_list")
    sheet = export.open(whole, context)
    schema = export.schema_for(sheet, whole, replace(context, notes=[]))
    ours = export.understood(sheet, schema, context)
    start = settings.get("start_date") or _start_date(ours, context)
    settings = {"name": export.path.stem, **settings, "start_date": start, "days": MOST_DAYS}
    context.calendar = calendar_of(settings)
    rows = export.rows(sheet, whole, context)
    context.raise_faults()
    tables = _ListTables(
        sheet.name,
        _with_steps_apart(_by_job(rows, context), context),
        bool(export.mapping.only or export.mapping.skip),
        context,
    )
    case = assemble_case(settings, tables.checked(), dict.fromkeys(TABLES, sheet.name), context)
    case, ordered = in_row_order(case, {k: [[x] for x in v] for k, v in case.packages.items()})
    note_odd_packages(case, Place(sheet.name), context)
    header = find_header(ours, Headings(schema), ParseContext())
    typed = ours.lines[header.index][1]
    headings = {
        name: cell_text(typed[header.columns[name]])
        for name in schema["properties"]
        if any(name in row.given for row in rows)
    }
    return JobList(
        case,
        {k: v for k, v in headings.items() if k not in export.mapping.fields},
        tables.sizes,
        tables.unranked,
        ordered,
    )


def _start_date(sheet: Sheet, context: ParseContext) -> date:
    """Next Monday; or the list's own first date, if every job has one or one would be missed."""
    fields = load_schema("job_list")["properties"]
    dated = {"type": "string", "format": "date"}
    properties = {
        name: {**dated, "x-aliases": fields[name].get("x-aliases", [])}
        for name in ("earliest", "pin", "latest")
    }
    schema = {"required": [], "x-export": True, "properties": {**fields, **properties}}
    monday, headings = next_monday(date.today()), Headings(schema)
    if properties.keys().isdisjoint(find_header(sheet, headings, ParseContext()).columns):
        return monday
    rows = read_rows(sheet, headings, replace(context, faults=[], notes=[]))
    binding: list[date] = [row[name] for row in rows for name in ("pin", "latest") if row[name]]
    earliest: list[date] = [row["earliest"] for row in rows if row["earliest"]]
    if all(row["earliest"] or row["pin"] for row in rows) and rows:
        return min([*binding, *earliest])
    return min([monday, *binding, *earliest]) if min(binding, default=monday) < monday else monday


def _by_job(rows: Sequence[Row], context: ParseContext) -> dict[str, list[Row]]:
    jobs: dict[str, list[Row]] = defaultdict(list)
    spelling: dict[str, str] = {}
    for row in rows:
        if len(row.given) < 2 and not gives_length(row) and len(row.columns) > 2:
            context.note(row.place(), "has no work, so it is read as a heading and skipped.")
        elif code := row["job"] if "job" in row.columns else str(len(jobs) + 1):
            jobs[spelling.setdefault(code_key(code), code)].append(row)
        else:
            context.fault(row.place("job"), "is blank. Fill it in, or delete the row.")
    return jobs


def _with_steps_apart(jobs: dict[str, list[Row]], context: ParseContext) -> dict[str, list[Row]]:
    """The operations of a job that is its own package become its steps, JOB.1, JOB.2 and so on."""
    apart, taken = {}, {*map(code_key, jobs)}
    for code, rows in jobs.items():
        named = [row for row in rows if row["package"]]
        for row in (x for x in named if code_key(x["package"]) != code_key(named[0]["package"])):
            told = f"{quoted(row['package'])} differs from line {named[0].line}, for the same job."
            context.fault(row.place("package"), f"{told} Make them agree, or clear one.")
        steps = (
            _operations(rows) if named and code_key(named[0]["package"]) == code_key(code) else []
        )
        if len(steps) < 2:
            apart[code] = rows
            continue
        shared = {"package": code}
        shared |= {"priority": rows[0]["priority"]} if "priority" in rows[0].given else {}
        for number, (first, *others) in enumerate(steps, 1):
            if code_key(step := f"{code}.{number}") in taken:
                told = f"becomes the step {quoted(step)}, which is another job's code."
                context.fault(first.place("job"), f"{told} Give one of them another code.")
            values = {**first.values, **{k: v for k, v in shared.items() if k not in first.given}}
            apart[step] = [replace(first, values=values, given=first.given | {*shared}), *others]
    return apart


def _operations(rows: Sequence[Row]) -> list[list[Row]]:
    """A row only adds a shop to the operation above if it has no other wording."""
    found: list[list[Row]] = []
    for row in rows:
        above = found[-1] if found else []
        is_same = above and row["description"] in (None, above[0]["description"])
        if not is_same or row["shop"] in (each["shop"] for each in above):
            found.append([])
        found[-1].append(row)
    return found


def _shop_and_workers(text: str) -> tuple[str, float | None]:
    if found := WITH_WORKERS.fullmatch(text):
        return found[1], float(found[2] or found[3]) / (100 if found[4] else 1)
    return (found[2], float(found[1])) if (found := WORKERS_FIRST.fullmatch(text)) else (text, None)


def _as_typed(cell: Cell) -> Cell:
    return (given_date(cell) if isinstance(cell, int) else None) or cell


def _package_of(rows: Sequence[Row]) -> str:
    return next((row["package"] for row in rows if row["package"]), "")


class _ListTables:
    """The list's rows, laid out as the tables of a case, each with its line in the list."""

    def __init__(
        self, name: str, jobs: dict[str, list[Row]], is_filtered: bool, context: ParseContext
    ) -> None:
        self.name = name
        self.is_filtered = is_filtered
        self.context = context
        self.packages: dict[str, list[str]] = defaultdict(list)
        for code, rows in jobs.items():
            if package := _package_of(rows):
                self.packages[code_key(package)].append(code)
        self.jobs = {code_key(code) for code in jobs}
        self.known = self.jobs | self.packages.keys()
        self.alone = {
            code_key(row["shop"]) for rows in jobs.values() for row in rows if row["shop"]
        }
        self.lines: dict[str, list[tuple[int, dict[str, Cell]]]] = {table: [] for table in TABLES}
        self.spelling: dict[tuple[str, str], str] = {}
        self.sizes: dict[str, float] = defaultdict(int)
        self.unranked = 0
        for code, rows in jobs.items():
            self._add_job(code, rows)

    def checked(self) -> dict[str, list[Row]]:
        tables = {}
        for table, lines in self.lines.items():
            schema = load_schema(table)
            columns = list(schema["properties"])
            body: list[Line] = [
                (n, [_as_typed(cells.get(c)) for c in columns]) for n, cells in lines
            ]
            # Only lags are still as they were typed.
            context = replace(self.context, exact=table != "prerequisites", decimal_mark="point")
            tables[table] = read_rows(
                Sheet(self.name, [(0, columns), *body]), Headings(schema), context
            )
        return tables

    def _declared(self, table: str, code: str, line: int, **cells: Cell) -> str:
        if (table, code_key(code)) not in self.spelling:
            self.lines[table].append((line, {table[:-1]: code, **cells}))
        return self.spelling.setdefault((table, code_key(code)), code)

    def _add_job(self, code: str, rows: list[Row]) -> None:
        line = rows[0].line
        by_shop = [each for row in rows for each in self._shop_rows(row)]
        work, once = work_of(by_shop, self.context), [(row["shop"] or "", row) for row in rows]
        fields = {
            name: combine(values)
            for name, combine in COMBINED.items()
            if (values := [row[name] for row in rows if name in row.given])
        }
        for name in ("earliest", "latest", "finish_by", "pin", "due"):
            if len({row[name] for row in rows if name in row.given}) > 1:
                used = given_date(fields[name]) or f"Day {fields[name]}"
                told = f"differs among the rows of {quoted(code)}. {used} is used."
                self.context.note(rows[0].place(name), told)
        fields |= summed_fields(once) if are_operations(once) else {}
        fields["package"] = _package_of(rows)
        self.unranked += "priority" not in fields
        self.lines["jobs"].append(
            (line, {"priority": DEFAULT_PRIORITY, **fields, "job": code, "duration": work.duration})
        )
        for shop, workers in work.crews.items():
            self.lines["job_shops"].append((line, {"job": code, "shop": shop, "workers": workers}))
            self.sizes[shop] = max(self.sizes[shop], workers, work.sizes.get(shop, 0))
        needs = {
            (self._declared("conditions", condition, row.line), state): row.line
            for row in rows
            for state in ("active", "inactive")
            for condition in split_codes(row[f"{state}_conditions"])
        }
        for (condition, state), at in needs.items():
            self.lines["job_conditions"].append(
                (at, {"job": code, "condition": condition, "state": state})
            )
        links = {text: row for row in rows for text in self._predecessors(row)}
        for text, row in links.items():
            before, link = split_link(text, self.known)
            if self.is_filtered and code_key(before) not in self.known:
                self.context.note(
                    row.place("predecessors"),
                    f"{quoted(before)} is not among the rows kept, so the link is dropped.",
                )
            elif code_key(before) not in self.jobs and code_key(before) in self.packages:
                # A package starts with its first row, and finishes with its last.
                if code not in (steps := self.packages[code_key(before)]):
                    end = steps[0 if link.get("type", "FS")[0] == "S" else -1]
                    self.lines["prerequisites"].append(
                        (row.line, {"job": code, "predecessor": end, **link})
                    )
            elif code_key(before) != code_key(code) or len(rows) == 1:
                self.lines["prerequisites"].append(
                    (row.line, {"job": code, "predecessor": before, **link})
                )

    def _predecessors(self, row: Row) -> Iterator[str]:
        for text in split_codes(row["predecessors"], self.known):
            spaced = code_key(text) not in self.known and self.known.issuperset(
                code_key(text).split()
            )
            yield from text.split() if spaced else [text]

    def _shop_rows(self, row: Row) -> Iterator[ShopRow]:
        """`A, B` is two shops only if one gives its workers, or stands alone on another row."""
        parts: list[str] = []
        for part in re.split(r"[;\n]", row["shop"] or ""):
            pieces = [piece.strip() for piece in part.split(",")]
            several = ", " not in part or any(
                WITH_WORKERS.fullmatch(x) or code_key(x) in self.alone for x in pieces
            )
            parts += filter(None, pieces if several else [part.strip()])
        crews = [_shop_and_workers(part) for part in parts]
        # Project leaves out [100%].
        usual = 1 if row["workers"] is None and any(n for _, n in crews) else row["workers"]
        sizes = [usual if workers is None else workers for _, workers in crews]
        if len(parts) > 1 and row["man_hours"] is not None:
            self.context.note(row.place(), "has several shops, whose workers share its man-hours.")
        for (shop, _), workers in zip(crews, sizes, strict=True):
            values = {**row.values, "workers": workers}
            if row["man_hours"] is not None:
                values["man_hours"] *= (workers or 1) / sum(n or 1 for n in sizes)
            declared = self._declared("shops", shop, row.line, workforce=MOST_WORKERS)
            yield declared, replace(row, values=values)
        if not parts:
            yield "", row
