"""Reads a database's files, and checks them against the schema and each other."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from ..cases.code_lookup import CodeLookup
from ..cases.from_rows import calendar_of
from ..domain.case import Case, code_key
from ..domain.errors import Place, input_error
from ..domain.given_days import Elapsed
from ..domain.next_steps import START_DATABASE
from ..tables.formats.encodings import decoded, read_bytes
from ..tables.formats.sheet import is_blank
from ..tables.parse_context import ParseContext, quoted
from ..tables.schema import load_schema
from ..tables.values.periodicity import periodicity_of
from ..tables.writing.older_runs import OLDER
from ..tables.writing.recovery import read_between_writes
from ..tables.yaml_files.reader import Record, read_document
from ..tables.yaml_files.tree import parse_yaml
from .steps import LAG_ON_FIRST_STEP, days_of_work

# Each kind refers only to its own and to those before it.
KINDS = ("shops", "conditions", "jobs")
SETTINGS = ("hours_per_day", "workdays", "holidays", "priority_weights", "finish_by")
REFERENCES = {
    "conditions": {"setup_crews": "shops", "takedown_crews": "shops", "excludes": "conditions"},
    "jobs": {
        "crews": "shops",
        "crew_sizes": "shops",
        "conditions": "conditions",
        "prerequisites": "jobs",
    },
}


@dataclass(frozen=True)
class Item:
    """A shop, a condition or an entry. `section` is the mapping that holds it.

    The `duration` of an entry with steps is their sum, which its file need not state.
    """

    code: str
    fields: Record
    section: Record

    @property
    def stated(self) -> dict[str, Any]:
        """The fields, less a duration that was worked out from the steps."""
        given = self.fields.nodes.get("duration")
        is_summed = self.fields.get("steps") and (given is None or is_blank(given[1].scalar))
        return {k: v for k, v in self.fields.items() if not (is_summed and k == "duration")}

    @property
    def place(self) -> Place:
        return Place(self.section.file, self.section.nodes[self.code][0].line)


@dataclass(frozen=True)
class File:
    data: bytes
    text: str
    document: Record


@dataclass
class Database:
    """`items` is by kind, and then by the key of the code."""

    folder: Path
    files: dict[Path, File] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    items: dict[str, dict[str, Item]] = field(default_factory=lambda: {k: {} for k in KINDS})

    @cached_property
    def renamed(self) -> dict[str, dict[str, Item]]:
        """By kind, and then by the key of each former code that nothing else has taken."""
        return {
            kind: {
                code_key(code): item
                for item in items.values()
                for code in item.fields.get("formerly", ())
                if code_key(code) not in items
            }
            for kind, items in self.items.items()
        }

    @property
    def hours_per_day(self) -> float:
        return float(self.settings.get("hours_per_day", Case.hours_per_day))

    def find(self, kind: str, code: str) -> Item | None:
        """By its code, or else by one that it had before."""
        return self.items[kind].get(code_key(code)) or self.renamed[kind].get(code_key(code))

    def spelt(self, kind: str, code: str) -> str:
        return self.items[kind][code_key(code)].code

    def lend_units(self, context: ParseContext) -> None:
        """Hours and weeks in a table are turned into days by the database's own day and week."""
        context.hours_per_day = self.settings.get("hours_per_day", context.hours_per_day)
        context.calendar = calendar_of(self.settings)

    def crews(self, fields: Mapping[str, Any], name: str) -> dict[str, float]:
        crews = fields.get(name, {})
        return {self.spelt("shops", shop): workers for shop, workers in crews.items()}


def read_database(
    folder: Path, context: ParseContext, may_be_new: bool = False, known: Database | None = None
) -> Database:
    contents = read_between_writes(folder, lambda: folder_contents(folder))
    if not contents and not may_be_new:
        raise input_error(folder, context.front_end.tell("holds no database.", START_DATABASE))
    if known and contents == {path: file.data for path, file in known.files.items()}:
        return known
    return parse_database(folder, contents, context, known)


def folder_contents(folder: Path) -> dict[Path, bytes]:
    if folder.is_file():
        raise input_error(folder, "is a file. Name the database's folder.")
    return {path: read_bytes(path, str(path)) for path in yaml_files(folder)}


def yaml_files(folder: Path) -> list[Path]:
    return [
        path
        for path in sorted(folder.rglob("*"))
        if path.suffix.lower() in (".yaml", ".yml")
        and not any(part.startswith((".", "~", OLDER)) for part in path.relative_to(folder).parts)
    ]


def parse_database(
    folder: Path,
    contents: Mapping[Path, bytes],
    context: ParseContext,
    known: Database | None = None,
) -> Database:
    """Files that are the same as in `known` are not parsed again."""
    database = Database(folder)
    # The decimal mark of a table that is being read says nothing of the 1.125 in these files.
    own = replace(context, decimal_mark=None)
    for path, data in contents.items():
        if known and path in known.files and known.files[path].data == data:
            database.files[path] = known.files[path]
            continue
        with context.collecting():
            text = decoded(data, str(path), context)
            root = parse_yaml(text, str(path))
            document = read_document(root, str(path), load_schema("database"), own)
            database.files[path] = File(data, text, document)
    for file in database.files.values():
        _gather(database, file.document, context)
    if len(database.files) == len(contents):
        _check_references(database, context)
    _check_values(database, context)
    context.raise_faults()
    return database


def prerequisites_of(fields: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Each in its long form."""
    for each in fields.get("prerequisites", ()):
        link = {"entry": each} if isinstance(each, str) else each
        yield {"entry": None, "type": "FS", "min_lag": 0, "max_lag": None} | link


def _gather(database: Database, document: Record, context: ParseContext) -> None:
    for name in document.keys() & SETTINGS:
        if database.settings.setdefault(name, document[name]) != document[name]:
            context.fault(document.place(name), "is set otherwise in another file. Keep one.")
    for kind in document.keys() & KINDS:
        for code, fields in document[kind].items():
            item = Item(code, fields, document[kind])
            if fields.get("steps"):
                fields.setdefault("duration", days_of_work(fields))
            if (first := database.items[kind].setdefault(code_key(code), item)) is not item:
                context.fault(item.place, f"{quoted(code)} is also in {first.place}. Keep one.")


def _check_references(database: Database, context: ParseContext) -> None:
    codes = {
        kind: CodeLookup((item.code for item in items.values()), f"the database's {kind}", context)
        for kind, items in database.items.items()
    }
    for kind, references in REFERENCES.items():
        for item in database.items[kind].values():
            for fields in (item.fields, *item.fields.get("steps", ())):
                for name in fields.keys() & references:
                    named, place = fields[name], fields.place(name)
                    if name == "prerequisites":
                        named = [link["entry"] for link in prerequisites_of(fields)]
                    found = [codes[references[name]].find(code, place) for code in named]
                    if references[name] == kind and item.code in found:
                        context.fault(place, f"{quoted(item.code)} names itself. Take it out.")


def _check_steps(entry: Item, context: ParseContext) -> None:
    fields = entry.fields
    if not (steps := fields.get("steps")):
        given = fields.nodes.get("duration")
        if given is None or (is_blank(given[1].scalar) and not (given[1].items or given[1].pairs)):
            place = replace(fields.place(), field=f"key {entry.code}")
            context.fault(
                place, "has no value for duration. Add `duration:` with one, or `steps:`."
            )
        return
    if all("duration" in step for step in steps) and fields["duration"] != days_of_work(fields):
        told = f"{quoted(fields['duration'])} is not the {days_of_work(fields)} days of the steps."
        context.fault(fields.place("duration"), f"{told} Delete it, and give each step its own.")
    for name in ("crews", "crew_sizes"):
        if fields.get(name):
            context.fault(fields.place(name), "stands beside `steps`. Give each step its own.")
    for name in ("lag", "max_lag"):
        if steps[0].get(name):
            context.fault(steps[0].place(name), LAG_ON_FIRST_STEP)
    for step in steps:
        _check_lags(step, "lag", step.place("max_lag"), context)


def _check_lags(link: Mapping[str, Any], name: str, place: Place, context: ParseContext) -> None:
    least, most = link.get(name, 0), link.get("max_lag")
    # So many elapsed days can pass in fewer working days.
    comparable = isinstance(most, Elapsed) or not isinstance(least, Elapsed)
    if most is not None and comparable and most < least:
        context.fault(place, f"max_lag {most} is less than {name} {least}. Swap them.")


def _check_values(database: Database, context: ParseContext) -> None:
    for item in database.items["jobs"].values():
        entry = item.fields
        _check_steps(item, context)
        try:
            periodicity_of(entry.get("periodicity", "R"))
        except ValueError as error:
            context.fault(entry.place("periodicity"), str(error))
        for link in prerequisites_of(entry):
            _check_lags(link, "min_lag", entry.place("prerequisites"), context)
    for shop in database.items["shops"].values():
        spans = [span for span in shop.fields.get("changes", ()) if {"from", "to"} <= span.keys()]
        spans.sort(key=lambda span: span["from"])
        for number, span in enumerate(spans):
            if span["to"] < span["from"] or (number and span["from"] <= spans[number - 1]["to"]):
                context.fault(
                    span.place("from"),
                    f"{span['from']} to {span['to']} runs backwards, or overlaps another span. "
                    "Correct its dates.",
                )
