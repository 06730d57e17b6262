"""The formulas in the XML of a workbook, and the values that are stored with them."""

import io
import math
import re
import zipfile
from collections.abc import Iterator, Mapping
from html import unescape
from typing import NamedTuple

CELL = re.compile(r'<c\b(?=[^>]*?\br="([A-Z]+\d+)")([^>]*?)(?:/>|>(.*?)</c>)', re.DOTALL)
FORMULA = re.compile(r"<f\b([^>]*?)(?:/>|>(.*?)</f>)", re.DOTALL)
VALUE = re.compile(r"<v\b[^>]*>(.*?)</v>", re.DOTALL)
HAS_FORMULA = re.compile(rb"<f[ >/]")
# Excel takes these marks off when it has worked out every formula and saves.
AWAITS_CALCULATION = re.compile(
    rb'<calcPr\b[^>]*\b(fullCalcOnLoad="(1|true)"|calcMode="manual"|calcCompleted="(0|false)")'
)
WORKBOOK_PART, RELATIONS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"


class Value(NamedTuple):
    """`kind` is the cell's type as the file gives it. An array formula fills an `area`."""

    kind: str
    text: str
    area: str = ""

    @property
    def is_error(self) -> bool:
        return self.kind == "e"

    def matches(self, other: "Value") -> bool:
        if self.area != other.area:
            return False
        if self.kind == other.kind == "n" and self.text and other.text:
            return math.isclose(float(self.text), float(other.text), rel_tol=1e-9, abs_tol=1e-9)
        return self.text == other.text


def parts_of(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def archive_of(parts: Mapping[str, bytes]) -> bytes:
    """With no clock in it, the same content gives the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in parts.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def counts_from_1904(parts: Mapping[str, bytes]) -> bool:
    return bool(re.search(rb'\bdate1904="(1|true)"', parts.get(WORKBOOK_PART, b"")))


def sheets_with_formulas(parts: Mapping[str, bytes]) -> list[str]:
    sheets = (name for name in parts if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name))
    return [name for name in sheets if HAS_FORMULA.search(parts[name])]


def has_formulas(data: bytes) -> bool:
    return zipfile.is_zipfile(io.BytesIO(data)) and bool(sheets_with_formulas(parts_of(data)))


def formula_values(xml: str) -> dict[str, Value]:
    """By the name of each cell that has a formula, or that an array formula fills."""
    cells = {each[1]: each for each in CELL.finditer(xml)}
    areas: dict[str, str] = {}
    for name, cell in cells.items():
        if formula := FORMULA.search(cell[3] or ""):
            is_array = attribute(formula[1], "t") in ("array", "dataTable")
            area = attribute(formula[1], "ref") if is_array else ""
            areas |= dict.fromkeys(_names_in(area, cells), area) if ":" in area else {name: ""}
    return {name: _value_of(cells[name], area) for name, area in areas.items()}


def _names_in(area: str, cells: Mapping[str, object]) -> Iterator[str]:
    from openpyxl.utils import rows_from_range

    return (name for row in rows_from_range(area) for name in row if name in cells)


def _value_of(cell: re.Match[str], area: str) -> Value:
    found = VALUE.search(cell[3] or "")
    return Value(attribute(cell[2], "t") or "n", unescape(found[1]) if found else "", area)


def attribute(attributes: str, name: str) -> str:
    found = re.search(rf'(?:^|\s){name}="([^"]*)"', attributes)
    return found[1] if found else ""


def doubtful_cells(
    stored: Mapping[str, Value], fresh: Mapping[str, Value], is_marked: bool
) -> Iterator[str]:
    """Those whose formula gives another value. If the workbook `is_marked` for recalculation,
    also those that cannot be worked out here.
    """
    for name, value in stored.items():
        now = fresh.get(name)
        if not (now and now.matches(value)) and (is_marked or (now and not now.is_error)):
            yield name
