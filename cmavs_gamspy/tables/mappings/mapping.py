"""How to read one system's export: its sheets, columns, values, and the rows to keep."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...domain.errors import Place
from ..parse_context import ParseContext
from ..schema import load_schema
from ..yaml_files.reader import read_yaml

OPTION = Place("--column")
NO_COLUMN = "none"
SHEET_NAME = "(sheet)"
ALL_SHEETS = "all"


@dataclass(frozen=True)
class CrewColumns:
    """The headings of one more crew in each row, by field. `shop` is set if it has no column."""

    headings: Mapping[str, str]
    shop: str = ""
    place: Place = OPTION


@dataclass(frozen=True, kw_only=True)
class TableMapping:
    """With no `file`, columns that it does not name are still known by their headings.

    `places` says where each field, and each heading of `only`, was named.
    """

    file: Path | None = None
    sheets: Sequence[str] = ()
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    crews: Sequence[CrewColumns] = ()
    operations: str | None = None
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    defaults: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    only: Mapping[str, Sequence[str]] = field(default_factory=dict)
    skip: Collection[str] = ()
    places: Mapping[str, Place] = field(default_factory=dict)
    names_every_column: bool = False

    @property
    def fields(self) -> set[str]:
        return {*self.columns, *self.values, *self.defaults, *self.units}

    @property
    def headings(self) -> list[str]:
        named = (heading for each in self.columns.values() for heading in each)
        of_crews = (heading for crew in self.crews for heading in crew.headings.values())
        return [x for x in (*named, *of_crews, *self.only) if x.casefold() != SHEET_NAME]


def read_mapping(
    path: Path | None, columns: Mapping[str, str], context: ParseContext
) -> TableMapping:
    """`columns` are the options, which outrank the file."""
    record: Mapping[str, Any] = read_yaml(path, load_schema("mapping"), context) if path else {}
    context.raise_faults()
    if path and not record.keys() - {"format"}:
        context.note(Place(str(path)), "is empty, so the columns are known by their headings.")
    parts = ("columns", "values", "defaults", "units", "only")
    given = {part: dict(record.get(part, {})) for part in parts}
    places = {key: record[part].place(key) for part in parts for key in given[part]}
    given["columns"] |= {name: [heading] for name, heading in columns.items()}
    places |= dict.fromkeys(columns, OPTION)
    return TableMapping(
        file=path,
        sheets=[*filter(None, [record.get("sheet")]), *record.get("sheets", ())],
        crews=_crews(record),
        operations=record.get("operations"),
        skip=record.get("skip", ()),
        places=places,
        names_every_column=bool(record.get("columns")),
        **given,
    )


def _crews(record: Mapping[str, Any]) -> list[CrewColumns]:
    by_shop: dict[str, CrewColumns] = {}
    for key, name in (("hours_by_shop", "man_hours"), ("workers_by_shop", "workers")):
        for shop, heading in record.get(key, {}).items():
            known = by_shop[shop].headings if shop in by_shop else {}
            by_shop[shop] = CrewColumns({**known, name: heading}, shop, record[key].place(shop))
    assisting = (CrewColumns(dict(x), place=x.place()) for x in record.get("assisting", ()))
    return [*by_shop.values(), *assisting]
