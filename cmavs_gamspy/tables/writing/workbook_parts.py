"""An .xlsx workbook as the files in its archive, of which only those concerned are changed.

Saving it with openpyxl would drop its charts, and the value of each formula.
"""

import posixpath
import re
from collections.abc import Mapping
from functools import partial
from itertools import count
from xml.sax.saxutils import escape, quoteattr

from ..formats.xlsx_calculation import calculated
from ..formats.xlsx_formulas import (
    CELL,
    FORMULA,
    RELATIONS,
    WORKBOOK_PART,
    Value,
    archive_of,
    attribute,
    formula_values,
    parts_of,
    sheets_with_formulas,
)

TYPES, CHAIN = "[Content_Types].xml", "xl/calcChain.xml"
SCHEMAS = "http://schemas.openxmlformats.org"
RELATION = f"{SCHEMAS}/officeDocument/2006/relationships"
SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
EMPTY_SHEET = (
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    f'<worksheet xmlns="{SCHEMAS}/spreadsheetml/2006/main"><sheetData></sheetData></worksheet>'
)
# Excel takes a workbook for damaged unless calcPr stands before all of these.
AFTER_CALCULATION = re.compile(
    "<(oleSize|customWorkbookViews|pivotCaches|smartTagPr|smartTagTypes|webPublishing"
    r"|fileRecoveryPr|webPublishObjects|extLst)\b|</workbook>"
)


class WorkbookParts:
    def __init__(self, data: bytes) -> None:
        self.parts = parts_of(data)

    def text(self, name: str) -> str:
        return self.parts.get(name, b"").decode()

    def put(self, name: str, text: str) -> None:
        self.parts[name] = text.encode()

    def saved(self) -> bytes:
        return archive_of(self.parts)

    def tables_of(self, sheet: str) -> list[str]:
        """The parts that hold the ranges of a sheet that are formatted as tables."""
        folder, name = posixpath.split(sheet)
        links = re.findall(r"<Relationship\b[^>]*>", self.text(f"{folder}/_rels/{name}.rels"))
        targets = (attribute(x, "Target") for x in links if attribute(x, "Type").endswith("/table"))
        return [posixpath.normpath(posixpath.join(folder, each)).lstrip("/") for each in targets]

    def add_sheet(self, title: str) -> str:
        """Adds an empty one after the others, and gives its part."""
        book, relations = self.text(WORKBOOK_PART), self.text(RELATIONS)
        number = max(map(int, re.findall(r'\bsheetId="(\d+)"', book)), default=0) + 1
        names = (f"sheet{n}" for n in count(number))
        name = next(x for x in names if f"{x}.xml" not in relations and f'"{x}"' not in relations)
        part = f"xl/worksheets/{name}.xml"
        self.put(part, EMPTY_SHEET)
        sheet = f'name={quoteattr(title)} sheetId="{number}" xmlns:r="{RELATION}" r:id="{name}"'
        self._append(WORKBOOK_PART, "sheets", f"<sheet {sheet}/>")
        link = f'Id="{name}" Type="{RELATION}/worksheet" Target="worksheets/{name}.xml"'
        self._append(RELATIONS, "Relationships", f"<Relationship {link}/>")
        self._append(TYPES, "Types", f'<Override PartName="/{part}" ContentType="{SHEET_TYPE}"/>')
        return part

    def _append(self, part: str, parent: str, element: str) -> None:
        self.put(part, self.text(part).replace(f"</{parent}>", f"{element}</{parent}>", 1))

    def mark_for_recalculation(self) -> None:
        """Excel then works out every formula as it opens the file, and lists them afresh."""
        if self.parts.pop(CHAIN, None) is not None:
            for part in (TYPES, RELATIONS):
                self.put(part, re.sub(r"<[^<>]*calcChain\.xml[^<>]*/>", "", self.text(part)))
        if not sheets_with_formulas(self.parts):
            return
        book = re.sub(r'\sfullCalcOnLoad="\w*"', "", self.text(WORKBOOK_PART))
        if "<calcPr" not in book:
            book = AFTER_CALCULATION.sub(r"<calcPr/>\g<0>", book, count=1)
        self.put(WORKBOOK_PART, book.replace("<calcPr", '<calcPr fullCalcOnLoad="1"', 1))


def recalculated(before: bytes, after: bytes) -> bytes:
    """Renews the stored values in `after`, which is an edit of `before`.

    A formula is trusted only if we get its stored value from `before`, as Excel did. Any other
    keeps that value, which the reader then reports as out of date.
    """
    if not after.startswith(b"PK\x03\x04"):
        return after
    book = WorkbookParts(after)
    if not (sheets := sheets_with_formulas(book.parts)):
        return after
    stored, old, new = parts_of(before), calculated(before), calculated(after)
    for part in (part for part in sheets if part in old and part in new):
        was = formula_values(stored[part].decode())
        trusted = {
            name: value
            for name, value in new[part].items()
            if name in was
            and name in old[part]
            and old[part][name].matches(was[name])
            and value.area == was[name].area
        }
        renewed = {name: value for name, value in trusted.items() if not value.matches(was[name])}
        book.put(part, CELL.sub(partial(_with_value, renewed), book.text(part)))
    return book.saved()


def _with_value(values: Mapping[str, Value], cell: re.Match[str]) -> str:
    if (value := values.get(cell[1])) is None:
        return cell[0]
    attributes = re.sub(r'\s(t|vm)="\w*"', "", cell[2]) + f' t="{value.kind}"' * (value.kind != "n")
    formula = found[0] if (found := FORMULA.search(cell[3] or "")) else ""
    return f"<c{attributes}>{formula}<v>{escape(value.text)}</v></c>"
