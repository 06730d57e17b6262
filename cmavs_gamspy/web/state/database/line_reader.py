"""A database item's fields as the lines of a form, and the lines read back."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ....database.reader import Database, prerequisites_of
from ....domain.given_days import Elapsed
from ....tables.parse_context import quoted
from ....tables.schema import Schema, load_schema
from ....tables.values.cells import CellReader, cell_text
from ..forms.line import Errors, Line
from ..reading import workbench_context

Fields = Mapping[str, Any]


def fields_of(kind: str) -> Schema:
    """The schema of each field of a shop, a condition or an entry."""
    section = load_schema("database")["properties"][kind]
    schemas: Schema = section["additionalProperties"]["properties"]
    return schemas


def line_of(values: Fields, *columns: str) -> Line:
    """Of these columns, or else of all the values."""
    cells = {column: cell_text(values.get(column)) for column in columns or values}
    return Line(cells, dict(cells))


def text_lines(texts: Iterable[str]) -> list[Line]:
    return [line_of({"text": text}) for text in texts]


def crew_lines_of(database: Database, fields: Fields) -> list[Line]:
    """A shop that has only a size is shown too, since a longer job would book it."""
    crews, sizes = database.crews(fields, "crews"), database.crews(fields, "crew_sizes")
    return [
        line_of({"shop": shop, "workers": crews.get(shop, 0), "at_once": sizes.get(shop)})
        for shop in crews | sizes
    ]


def need_lines_of(database: Database, fields: Fields) -> list[Line]:
    return [
        line_of({"condition": database.spelt("conditions", code), "state": state})
        for code, state in fields.get("conditions", {}).items()
    ]


def link_lines_of(database: Database, fields: Fields) -> list[Line]:
    return [
        line_of(
            {"predecessor": database.spelt("jobs", link["entry"]), "type": link["type"]}
            | {"min_lag": link["min_lag"] or None, "max_lag": link["max_lag"]}
        )
        for link in prerequisites_of(fields)
    ]


class LineReader:
    """Gathers `errors`, and `warnings` about values that are not kept quite as they were typed."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self.errors: Errors = {}
        self.warnings: Errors = {}
        database.lend_units(context := workbench_context())
        self._cells = CellReader(context, decimal_mark="point")

    def value(self, line: Line, column: str, schema: Schema, is_needed: bool = False) -> Any:
        """None if it is blank, or has an error."""
        if not line[column]:
            if is_needed:
                self.errors[line, column] = "Fill this in."
            return None
        try:
            value, remark = self._cells.reading(line[column], schema)
        except ValueError as error:
            self.errors[line, column] = str(error)
            return None
        if remark and line.is_changed(column):
            self.warnings[line, column] = remark
        return value

    def values(self, line: Line, schemas: Schema, *columns: str) -> dict[str, Any]:
        return {column: self.value(line, column, schemas[column]) for column in columns}

    def texts(self, lines: Sequence[Line], schema: Schema) -> list[str]:
        return [*filter(None, (self.value(line, "text", schema["items"]) for line in lines))]

    def code(self, line: Line, column: str, kind: str) -> str | None:
        if item := self.database.find(kind, line[column]):
            return item.code
        gone = f"{quoted(line[column])} is not in the database. " * bool(line[column])
        self.errors[line, column] = f"{gone}Pick one, or remove this line."
        return None

    def picked(self, lines: Sequence[Line], column: str, kind: str) -> Iterator[tuple[str, Line]]:
        """Each line with its code, which no other may have."""
        seen = set()
        for line in lines:
            if (code := self.code(line, column, kind)) in seen:
                self.errors[line, column] = f"{code} is here twice. Remove one of the two."
            elif code:
                seen.add(code)
                yield code, line

    def crews(self, lines: Sequence[Line]) -> dict[str, Any]:
        """The fields `crews` and `crew_sizes`."""
        schemas, crews, sizes = fields_of("jobs"), {}, {}
        for shop, line in self.picked(lines, "shop", "shops"):
            each = schemas["crews"]["additionalProperties"]
            crews[shop] = self.value(line, "workers", each, is_needed=True)
            if size := self.value(line, "at_once", schemas["crew_sizes"]["additionalProperties"]):
                sizes[shop] = size
                if size < (crews[shop] or 0):
                    told = f"{size} is fewer than its workers. Raise it, or clear it."
                    self.warnings |= {(line, "at_once"): told} if line.is_changed() else {}
        return {"crews": crews, "crew_sizes": sizes}

    def needs(self, lines: Sequence[Line]) -> dict[str, str]:
        return {code: line["state"] for code, line in self.picked(lines, "condition", "conditions")}

    def lags(self, line: Line, schemas: Schema, least_column: str) -> dict[str, Any]:
        """The least lag and the largest, where they are given."""
        lags = self.values(line, schemas, least_column, "max_lag")
        least, most = lags[least_column] or 0, lags["max_lag"]
        # So many elapsed days can pass in fewer working days.
        is_comparable = isinstance(most, Elapsed) or not isinstance(least, Elapsed)
        if most is not None and is_comparable and most < least:
            self.errors[line, "max_lag"] = f"{most} is less than the lag of {least}. Swap them."
        return {column: lag for column, lag in lags.items() if lag is not None}

    def links(self, lines: Sequence[Line]) -> list[Any]:
        """A plain finish to start is only the code."""
        schemas = fields_of("jobs")["prerequisites"]["items"]["anyOf"][1]["properties"]
        links: list[Any] = []
        for line in lines:
            code, lags = self.code(line, "predecessor", "jobs"), self.lags(line, schemas, "min_lag")
            is_plain = line["type"] == "FS" and not lags
            links.append(code if is_plain else {"entry": code, "type": line["type"], **lags})
        return links
