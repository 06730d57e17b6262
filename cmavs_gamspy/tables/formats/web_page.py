"""The tables of a web page, which is what many systems export under the name .xls."""

import re
from email import message_from_bytes, policy
from html.parser import HTMLParser

from ...domain.errors import input_error
from ..parse_context import ParseContext
from ..schema import MOST_CELLS, MOST_COLUMNS, over_limit
from .encodings import decoded
from .sheet import Cell, Sheet, filled_lines, merged_copy

MARKUP = re.compile(
    r"\s*(<(!doctype|\?xml|!--|html|head|meta|body|style|table|div)\b|mime-version:)", re.I
)
SAVE_AGAIN = "Open it in Excel, and save it as an Excel Workbook (.xlsx)."


def is_markup(text: str) -> bool:
    return bool(MARKUP.match(text))


def refuse_markup(text: str, name: str) -> None:
    if is_markup(text):
        raise input_error(name, f"is a web page or an XML file, not a workbook. {SAVE_AGAIN}")


def web_page_sheet(data: bytes, text: str, name: str, context: ParseContext) -> Sheet:
    """The rows of all its tables, numbered from 1."""
    if text.lstrip()[:4].lower() == "mime":
        # A single-file web page is a mail message with the page inside it.
        parts = message_from_bytes(data.lstrip(), policy=policy.default).walk()
        pages = (x.get_payload(decode=True) for x in parts if x.get_content_type() == "text/html")
        text = "".join(decoded(page, name, context) for page in pages if isinstance(page, bytes))
    tables = _Tables(name)
    if not re.search(r"<Workbook\b", text[:2000]):
        tables.feed(text)
        tables.close()
    if not (lines := filled_lines(name, enumerate(tables.rows, 1))):
        raise input_error(name, f"is a web page or an XML file with no table to read. {SAVE_AGAIN}")
    return Sheet(name, lines)


class _Tables(HTMLParser):
    """A cell that spans rows holds for each, as a merged cell of a workbook does."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name
        self.rows: list[list[Cell]] = []
        self.words: list[str] | None = None
        self.spans = (1, 1)
        self.size = 0
        # By position: a cell from a row above, and the last row that it spans.
        self.hanging: dict[int, tuple[Cell, int]] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_endtag(tag)
        if tag == "table":
            self.hanging.clear()
        elif tag == "tr":
            self.rows.append([])
            self._fill_from_above()
        elif tag in ("td", "th") and self.rows:
            across, down = (dict(attrs).get(name) or "" for name in ("colspan", "rowspan"))
            self.words, self.spans = [], (min(_span(across), MOST_COLUMNS), _span(down))
        elif tag in ("br", "p", "div") and self.words:
            self.words.append("\n")

    def handle_data(self, data: str) -> None:
        if self.words is not None and self.lasttag not in ("script", "style"):
            self.words.append(re.sub(r"[ \t\n]+", " ", data))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table") and self.words is not None:
            text, (across, down), row = "".join(self.words).strip(" \n"), self.spans, self.rows[-1]
            for cell in (text, *[None] * (across - 1)):
                self.hanging[len(row)] = (merged_copy(cell), len(self.rows) + down - 1)
                self._add(cell)
            self.words = None
            self._fill_from_above()

    def close(self) -> None:
        super().close()
        self.handle_endtag("table")

    def _fill_from_above(self) -> None:
        while (above := self.hanging.get(len(self.rows[-1]))) and above[1] >= len(self.rows):
            self._add(above[0])

    def _add(self, cell: Cell) -> None:
        self.rows[-1].append(cell)
        self.size += 1
        if self.size > MOST_CELLS:
            raise over_limit(self.name, f"passes the limit of {MOST_CELLS:,} cells. Split it.")


def _span(typed: str) -> int:
    return max(int(typed), 1) if re.fullmatch(r"[0-9]{1,6}", typed) else 1
