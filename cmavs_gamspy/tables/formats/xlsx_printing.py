"""Page set-up that keeps a sheet legible on both US Letter and A4.

Widths are in Excel's unit, which is one digit of the default type. No paper size is set, so that
the printer's own is used.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from math import ceil
from typing import Any
from unicodedata import east_asian_width

from .sheet import Cell

TYPE_POINTS, SMALLEST_PRINTED_POINTS = 11, 8
SMALLEST_SCALE_PERCENT = ceil(100 * SMALLEST_PRINTED_POINTS / TYPE_POINTS)
# On its side, Letter is the narrower paper.
PAPER_INCHES, MARGIN_INCHES = 11, 0.4
# Calibri's measures on paper. A column has some padding besides its width.
DIGIT_INCHES, COLUMN_PADDING = 0.078, 0.72
LINE_POINTS, TALLEST_ROW_POINTS = 15, 409
LETTER_WIDTHS = dict.fromkeys(" .,:;'()fijlrtI", 0.7) | dict.fromkeys("mwMW@%&", 1.7)
CAPITAL_WIDTH, IDEOGRAPH_WIDTH = 1.2, 2
NARROWEST_WRAPPED_COLUMN = 12
LONGEST_HEADER = 255
WRAPPED = {"text_wrap": True, "valign": "top"}


def text_width(cell: Cell) -> int:
    """The width of a column that holds the cell on one line."""
    return ceil(_length("" if cell is None else str(cell))) + 1


def fit_row(sheet: Any, row: int, cells: Sequence[Cell], widths: Sequence[float]) -> None:
    """Makes the row tall enough for its wrapped text, which LibreOffice may not do by itself."""
    texts = ((x, width) for x, width in zip(cells, widths, strict=True) if isinstance(x, str))
    lines = max((_line_count(text, width) for text, width in texts), default=1)
    if lines > 1:
        sheet.set_row(row, min(lines * LINE_POINTS, TALLEST_ROW_POINTS))


def fits_one_page(widths: Sequence[float]) -> bool:
    inches = sum(width + COLUMN_PADDING for width in widths) * DIGIT_INCHES
    return inches * SMALLEST_SCALE_PERCENT / 100 <= PAPER_INCHES - 2 * MARGIN_INCHES


def narrowed_to_one_page(widths: Sequence[int]) -> list[int]:
    """Narrows the widest columns, whose text then wraps, until all fit across a page."""
    for limit in range(max(widths), NARROWEST_WRAPPED_COLUMN, -1):
        if fits_one_page(narrowed := [min(width, limit) for width in widths]):
            return narrowed
    return [min(width, NARROWEST_WRAPPED_COLUMN) for width in widths]


def set_up_pages(sheet: Any, widths: Sequence[float], label_columns: int = 1) -> None:
    """A sheet that is too wide for one page takes more pages, and never smaller type."""
    sheet.set_margins(left=MARGIN_INCHES, right=MARGIN_INCHES, top=0.6, bottom=0.6)
    sheet.hide_gridlines(0)
    sheet.repeat_columns(0, label_columns - 1)
    if not fits_one_page(widths):
        sheet.set_print_scale(SMALLEST_SCALE_PERCENT)


def label_pages(sheet: Any, name: str, before_title: str = "", remark: str = "") -> None:
    """Heads each page with `name`, the sheet's title and `remark`, and numbers it.

    Only `name` is cut short if the header would be too long for Excel.
    """

    def header(shown_name: str) -> str:
        return f"&L{_literal(f'{shown_name}: {before_title}')}&A{_literal(remark)}"

    shown = kept = name[:LONGEST_HEADER]
    # Excel counts in UTF-16, where some characters take two places.
    while kept and len(header(shown).encode("utf-16-le")) // 2 > LONGEST_HEADER:
        kept = kept[:-1]
        shown = f"{kept}…"
    sheet.set_header(header(shown))
    sheet.set_footer("&RPage &P of &N")


@lru_cache(maxsize=4096)
def _length(text: str) -> float:
    """An estimate that errs on the wide side."""
    return sum(
        IDEOGRAPH_WIDTH
        if east_asian_width(letter) == "W"
        else LETTER_WIDTHS.get(letter, CAPITAL_WIDTH if letter.isupper() else 1)
        for letter in text
    )


@lru_cache(maxsize=4096)
def _line_count(text: str, width: float) -> int:
    lines = 0
    for paragraph in text.splitlines():
        lines, used = lines + 1, 0.0
        for word in paragraph.split():
            if used and used + _length(word) > width:
                lines, used = lines + 1, 0.0
            used += _length(word)
            # A word that is wider than the column is broken.
            while used > width:
                lines, used = lines + 1, used - width
            used += _length(" ")
    return lines


def _literal(text: str) -> str:
    """In a header, `&` begins a code unless it is doubled."""
    doubled = "".join(x if x.isprintable() else " " for x in text).replace("&", "&&")
    # XlsxWriter takes even `&&G` and `&&[Picture]` for a picture. Bold on and off parts them.
    return re.sub(r"&(?=G|\[)", "&&B&B", doubled)
