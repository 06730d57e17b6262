"""Works out a workbook's formulas, to renew their stored values or to find those out of date."""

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
WORKBOOK_PART = "xl/workbook.xml"


class Value(NamedTuple):
    """`kind` is the cell's type as the file gives it."""

    kind: str
    text: str

    @property
    def is_error(self) -> bool:
        return self.kind == "e"

    def matches(self, other: "Value") -> bool:
        if self.kind == other.kind == "n" and self.text and other.text:
            return math.isclose(float(self.text), float(other.text), rel_tol=1e-9, abs_tol=1e-9)
        return self.text == other.text


class Calculation(NamedTuple):
    """Each part of the workbook with its new values. `is_whole` if all functions were known."""

    parts: Mapping[str, bytes]
    is_whole: bool


def parts_of(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def sheets_with_formulas(parts: Mapping[str, bytes]) -> list[str]:
    sheets = (name for name in parts if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name))
    return [name for name in sheets if HAS_FORMULA.search(parts[name])]


def has_formulas(data: bytes) -> bool:
    return zipfile.is_zipfile(io.BytesIO(data)) and bool(sheets_with_formulas(parts_of(data)))


def calculated(data: bytes) -> Calculation:
    """It has no parts if the library declines the workbook, as it does for a circular formula."""
    from formualizer import recalculate_xlsx_bytes

    try:
        done = recalculate_xlsx_bytes(data)
    except KeyboardInterrupt:
        raise
    # A panic of Rust's is no Exception.
    except BaseException:
        return Calculation({}, is_whole=False)
    return Calculation(parts_of(done["bytes"]), not done["summary"].get("unknown_functions"))


def formula_values(xml: str) -> dict[str, Value]:
    """By the name of each cell that has a formula, or that an array formula fills."""
    cells = {each[1]: each for each in CELL.finditer(xml)}
    names: list[str] = []
    for name, cell in cells.items():
        if formula := FORMULA.search(cell[3] or ""):
            is_array = attribute(formula[1], "t") in ("array", "dataTable")
            names += _names_in(attribute(formula[1], "ref") or name, cells) if is_array else [name]
    return {name: _value_of(cells[name]) for name in names}


def _names_in(area: str, cells: Mapping[str, object]) -> Iterator[str]:
    from openpyxl.utils import rows_from_range

    return (name for row in rows_from_range(area) for name in row if name in cells)


def _value_of(cell: re.Match[str]) -> Value:
    found = VALUE.search(cell[3] or "")
    return Value(attribute(cell[2], "t") or "n", unescape(found[1]) if found else "")


def attribute(attributes: str, name: str) -> str:
    found = re.search(rf'(?:^|\s){name}="([^"]*)"', attributes)
    return found[1] if found else ""


def doubtful_cells(
    stored: Mapping[str, Value], part: str, calculation: Calculation, is_marked: bool
) -> Iterator[str]:
    """Those whose formula gives another value. If the workbook `is_marked` for recalculation,
    also those that cannot be worked out here.
    """
    fresh = formula_values(calculation.parts.get(part, b"").decode())
    for name, value in stored.items():
        now = fresh.get(name)
        is_known = now is not None and not now.is_error and calculation.is_whole
        if not (now and now.matches(value)) and (is_marked or is_known):
            yield name
