"""What every kind of workbook offers: its sheets, and the one that holds a table."""

import io
import warnings
import zipfile
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta

from ...domain.errors import InputError, input_error
from ..header import MOST_TITLE_ROWS, Headings
from ..parse_context import quoted
from ..schema import MOST_BYTES, MOST_CELLS, MOST_ROWS, over_limit
from .encodings import OLD_OFFICE
from .sheet import Cell, Line, Sheet, merged_copy

MOST_PARTS = 5000
# A time of a day or more, if not formatted as elapsed, is given as a date just after this.
BEFORE_ALL_DATES = datetime(1899, 12, 31)


class Workbook(ABC):
    titles: Collection[str]

    def __init__(self, name: str) -> None:
        self.name = name

    @abstractmethod
    def sheet(self, title: str, most_rows: int = MOST_ROWS) -> Sheet: ...

    @abstractmethod
    def lines(self, title: str, last: int | None = None) -> Iterator[Line]: ...

    def place_of(self, title: str) -> str:
        return f"{self.name} sheet {title}"

    def top_rows(self, title: str) -> list[Sequence[Cell]]:
        """The filled rows among which its headings may be."""
        with self.guarded():
            return [cells for _, cells in self.lines(title, MOST_TITLE_ROWS) if any(cells)]

    def table(self, headings: Headings) -> Sheet:
        """The sheet that has the most of the headings."""

        def fit(title: str) -> tuple[int, bool]:
            top = self.top_rows(title)
            return max(map(headings.count, top), default=0), len(top) > 1

        fits = {title: fit(title) for title in self.titles}
        with self.guarded():
            best, *ties = (title for title in fits if fits[title] == max(fits.values()))
        if ties and fits[best][0]:
            raise self.same_headings(best, ties[0])
        return self.sheet(best, headings.schema.get("x-max-rows", MOST_ROWS))

    def same_headings(self, one: str, other: str, way_out: str = "") -> InputError:
        return input_error(
            self.name,
            f"has the same headings on the sheets {quoted(one)} and {quoted(other)}. "
            f"Save the one that you mean by itself{way_out}, or put the rows on one sheet.",
        )

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """A damaged file can make a library raise anything at all, even a panic of Rust's."""
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                yield
        except (InputError, KeyboardInterrupt):
            raise
        except BaseException as error:
            raise input_error(
                self.name,
                f"cannot be read as a workbook ({quoted(error)}). Save it as a plain .xlsx "
                "workbook, with no password.",
            ) from None


def open_workbook(data: bytes, name: str) -> Workbook:
    if (
        data.startswith(OLD_OFFICE)
        or b"vnd.oasis.opendocument" in data[:200]
        or b"content.xml" in data[-4000:]
    ):
        from .xls_ods_reader import XlsOrOdsWorkbook

        return XlsOrOdsWorkbook(data, name)
    from .xlsx_reader import XlsxWorkbook

    return XlsxWorkbook(data, name)


def as_cell(value: object) -> Cell:
    """A length of time is given as it would be typed, in hours and minutes."""
    if isinstance(value, datetime) and value.year <= 1900:
        value = value - BEFORE_ALL_DATES
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
        return (
            f"{'-' * (value.days < 0)}{minutes // 60}:{minutes % 60:02}"
            + f":{seconds:02}" * bool(seconds)
        )
    if isinstance(value, datetime):
        return value.date()
    return value if value is None or isinstance(value, int | float | date) else str(value)


def checked_archive(data: bytes, name: str) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = archive.infolist()
    if sum(part.file_size for part in parts) > MOST_BYTES or len(parts) > MOST_PARTS:
        raise over_limit(name, f"is over the limit of {MOST_BYTES >> 20} MB unpacked. Split it.")
    return archive


def unmerged(lines: list[Line], merged: Iterable[tuple[int, int, int]]) -> list[Line]:
    """A cell merged down several rows holds for each. `merged` has columns and their rows."""
    rows = {number: list(cells) for number, cells in lines}
    allowance = MOST_CELLS
    for column, first, last in merged:
        top = rows.get(first, [])
        below = range(first + 1, last + 1) if column < len(top) else range(0)
        if (allowance := allowance - len(below)) < 0:
            raise ValueError("too many merged cells")
        for cells in filter(None, map(rows.get, below)):
            cells += [None] * (column + 1 - len(cells))
            cells[column] = merged_copy(top[column])
    return list(rows.items())
