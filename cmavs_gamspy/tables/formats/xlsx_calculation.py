"""Works out a workbook's formulas, with Formualizer."""

import re
from collections.abc import Callable, Iterator, Mapping
from datetime import date, datetime, time, timedelta
from functools import partial
from html import unescape
from typing import Any
from xml.sax.saxutils import escape

from openpyxl.formula.tokenizer import Token, Tokenizer
from openpyxl.utils import coordinate_to_tuple

from .xlsx_formulas import (
    FORMULA,
    RELATIONS,
    WORKBOOK_PART,
    Value,
    archive_of,
    attribute,
    counts_from_1904,
    formula_values,
    parts_of,
    sheets_with_formulas,
)

# By a sheet's part, and then by the name of a cell.
Values = Mapping[str, Mapping[str, Value]]
HOLIDAYS_ARGUMENT = {"WORKDAY(": 3, "NETWORKDAYS(": 3, "WORKDAY.INTL(": 4, "NETWORKDAYS.INTL(": 4}


def calculated(data: bytes) -> Values:
    """It lacks the cells that cannot be worked out."""
    from formualizer import load_workbook_bytes, recalculate_xlsx_bytes

    parts = parts_of(data)
    sheets = sheets_with_formulas(parts)
    plain = archive_of({name: _acceptable(name, each) for name, each in parts.items()})
    if done := _attempt(partial(recalculate_xlsx_bytes, plain)):
        fresh = parts_of(done["bytes"])
        return {part: formula_values(fresh[part].decode()) for part in sheets}
    # One odd formula makes it decline the whole workbook. This way knows no tables or arrays.
    if (book := _attempt(partial(load_workbook_bytes, plain))) is None:
        return {}
    return {part: dict(_cell_by_cell(book, parts, part)) for part in sheets}


def epoch_of(parts: Mapping[str, bytes]) -> datetime:
    """A workbook stores a date as the days since this."""
    return datetime(1904, 1, 1) if counts_from_1904(parts) else datetime(1899, 12, 30)


def _acceptable(name: str, xml: bytes) -> bytes:
    """A copy of a part, for the library alone, that steers round its known faults."""
    if not name.startswith("xl/worksheets/"):
        return xml
    # It refuses a table with empty rows at its end, and one that LibreOffice saved.
    counted = b'<tableParts count="%d">' % xml.count(b"<tablePart ")
    xml = re.sub(rb"<dimension\b[^>]*/>", b"", xml, count=1).replace(b"<tableParts>", counted)
    return FORMULA.sub(_corrected, xml.decode()).encode() if b"WORKDAY" in xml else xml


def _corrected(found: re.Match[str]) -> str:
    if "WORKDAY" not in (found[2] or ""):
        return found[0]
    return f"<f{found[1]}>{_with_plain_holidays(found[2])}</f>"


def _with_plain_holidays(formula: str) -> str:
    """The library ignores a single holiday that it takes for a date, but not as a number."""
    tokenizer = _attempt(partial(Tokenizer, f"={unescape(formula)}"))
    # For each bracket that is open, what opened it and its arguments so far.
    calls: list[tuple[str, list[str]]] = [("", [""])]
    for token in tokenizer.items if tokenizer else ():
        if token.subtype == Token.OPEN:
            calls.append((token.value, [""]))
        elif token.subtype == Token.CLOSE:
            opening, arguments = calls.pop()
            place = HOLIDAYS_ARGUMENT.get(opening.upper().removeprefix("_XLFN."))
            if len(arguments) == place and (days := arguments[-1].strip()):
                arguments[-1] = f"IF(COUNT({days})=1,SUM({days}),{days})"
            calls[-1][1][-1] += f"{opening}{','.join(arguments)}{token.value}"
        elif token.subtype == Token.ARG:
            calls[-1][1].append("")
        else:
            calls[-1][1][-1] += token.value
    return escape(calls[0][1][0]) if tokenizer and len(calls) == 1 else formula


def _attempt(action: Callable[[], Any]) -> Any:
    try:
        return action()
    except KeyboardInterrupt:
        raise
    # A panic of Rust's is no Exception.
    except BaseException:
        return None


def _cell_by_cell(book: Any, parts: Mapping[str, bytes], part: str) -> Iterator[tuple[str, Value]]:
    title, epoch = _title_of(parts, part), epoch_of(parts)
    for name, stored in formula_values(parts[part].decode()).items():
        found = _attempt(partial(book.evaluate_cell, title, *coordinate_to_tuple(name)))
        if not stored.area and (value := _as_stored(found, epoch)):
            yield name, value


def _title_of(parts: Mapping[str, bytes], part: str) -> str:
    links = re.findall(r"<Relationship\b[^>]*>", parts.get(RELATIONS, b"").decode())
    ids = [attribute(x, "Id") for x in links if part.endswith(attribute(x, "Target").lstrip("/"))]
    sheets = re.findall(r'<sheet\b(?:"[^"]*"|[^>"])*>', parts.get(WORKBOOK_PART, b"").decode())
    return next(
        (unescape(attribute(x, "name")) for x in sheets if attribute(x, r"\w+:id") in ids), ""
    )


def _as_stored(found: object, epoch: datetime) -> Value | None:
    if isinstance(found, time):
        found = datetime.combine(epoch, found)
    if isinstance(found, date):
        found = found if isinstance(found, datetime) else datetime.combine(found, time())
        found -= epoch
    if isinstance(found, timedelta):
        found /= timedelta(days=1)
    if isinstance(found, bool):
        return Value("b", str(int(found)))
    if isinstance(found, int | float):
        return Value("n", repr(found).removesuffix(".0"))
    return Value("str", found) if isinstance(found, str) else None
