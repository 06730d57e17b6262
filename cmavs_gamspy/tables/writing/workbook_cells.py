"""A value as a cell of a workbook, of the type and in the format that Excel would give it."""

import re
from datetime import date, timedelta
from html import unescape
from xml.sax.saxutils import escape

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format

from ..formats.csv_format import csv_cell
from ..formats.sheet import Cell
from ..formats.xlsx_calculation import epoch_of
from ..formats.xlsx_formulas import CELL, VALUE, attribute
from ..formats.xlsx_reader import unit_in_format
from ..values.time_spans import CLOCK, unit_named
from .workbook_parts import WorkbookParts

STYLES = "xl/styles.xml"
STYLE_LIST = re.compile(r"<cellXfs\b[^>]*>(.*?)</cellXfs>", re.DOTALL)
STYLE = re.compile(r"<xf\b[^>]*?(?:/>|>.*?</xf>)", re.DOTALL)
GENERAL, SHORT_DATE = 0, 14
# Excel keeps 15 digits of a number.
WHOLE = re.compile(r"0|[1-9]\d{0,14}")


class CellWriter:
    """Adds a style to the workbook where a cell's own would show the value wrongly."""

    def __init__(self, book: WorkbookParts) -> None:
        self.book = book
        xml = book.text(STYLES)
        found = STYLE_LIST.search(xml)
        self.styles: list[str] = STYLE.findall(found[1]) if found else []
        own = re.findall(r"<numFmt\b[^>]*>", xml.partition("<cellXfs")[0])
        self.formats = {str(number): form for number, form in BUILTIN_FORMATS.items()}
        self.formats |= {
            attribute(x, "numFmtId"): unescape(attribute(x, "formatCode")) for x in own
        }

    def cell(self, name: str, value: Cell, style: int, like: str) -> str:
        """`like` is the cell as it was, or else the one above, whose type is kept if it can be."""
        form, model = self._format(style), CELL.match(like)
        kind = model and VALUE.search(like) and (attribute(model[2], "t") or "n")
        if isinstance(value, bool):
            value = value if kind == "b" else str(csv_cell(value))
        elif form == "@" and value is not None and kind != "n":
            value = value if isinstance(value, str) else str(csv_cell(value))
        elif isinstance(value, str) and kind == "n":
            value, form = self._as_number(value, form)
        if isinstance(value, date):
            if not _shows_a_date(form):
                style = self._with_format(style, self._usual_date_format())
            value = (value - epoch_of(self.book.parts).date()).days if self.styles else str(value)
        elif isinstance(value, int | float) and _changes_a_number(form):
            style = self._with_format(style, GENERAL)
        opening = f'<c r="{name}"' + f' s="{style}"' * bool(style)
        if value is None:
            return f"{opening}/>"
        if isinstance(value, str):
            return (
                f'{opening} t="inlineStr"><is><t xml:space="preserve">{escape(value)}</t></is></c>'
            )
        if isinstance(value, bool):
            return f'{opening} t="b"><v>{int(value)}</v></c>'
        return f"{opening}><v>{csv_cell(value)}</v></c>"

    def _as_number(self, text: str, form: str) -> tuple[Cell, str]:
        """A code among numbers stays a number, and so does `16 h` where the format adds the unit.

        The format that is returned is the one that is still to be checked.
        """
        if is_timedelta_format(form) and (clock := CLOCK.fullmatch(text)):
            hours, minutes, seconds = (int(each or 0) for each in clock.groups())
            return timedelta(hours=hours, minutes=minutes, seconds=seconds) / timedelta(days=1), ""
        if unit := unit_in_format(form):
            found = re.fullmatch(rf"(\d{{1,9}}(?:\.\d+)?) ?{re.escape(unit)}", text)
            return (float(found[1]), "") if found else (text, form)
        if re.fullmatch("00+", form):
            is_padded = text.isascii() and text.isdigit() and text == f"{int(text):0{len(form)}}"
            return (int(text) if is_padded and len(text) < 16 else text), form
        return (int(text) if WHOLE.fullmatch(text) else text), form

    def _format(self, style: int) -> str:
        known = style < len(self.styles)
        return self.formats.get(attribute(self.styles[style], "numFmtId"), "") if known else ""

    def _usual_date_format(self) -> int:
        numbers = (attribute(style, "numFmtId") for style in self.styles)
        return next((int(x) for x in numbers if _shows_a_date(self.formats.get(x, ""))), SHORT_DATE)

    def _with_format(self, style: int, number_format: int) -> int:
        """The same style in all else."""
        if style >= len(self.styles):
            return style
        rest = re.sub(r'\s(numFmtId|applyNumberFormat)="\w*"', "", self.styles[style][len("<xf") :])
        wanted = f'<xf numFmtId="{number_format}" applyNumberFormat="1"{rest}'
        if wanted not in self.styles:
            self.styles.append(wanted)
            listing = f'<cellXfs count="{len(self.styles)}">{"".join(self.styles)}</cellXfs>'
            self.book.put(STYLES, STYLE_LIST.sub(lambda _: listing, self.book.text(STYLES), 1))
        return self.styles.index(wanted)


def _changes_a_number(form: str) -> bool:
    """Whether a number of days would be read as something else in this format."""
    unit = unit_in_format(form)
    return is_date_format(form) or bool(unit and unit_named(unit) != "days")


def _shows_a_date(form: str) -> bool:
    has_day = re.search("[dy]", re.sub(r'"[^"]*"|\[[^\]]*\]', "", form), re.IGNORECASE)
    return bool(has_day) and is_date_format(form) and not is_timedelta_format(form)
