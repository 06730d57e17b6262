"""Which sheets of a workbook hold an export's table."""

from collections.abc import Sequence

from ...domain.case import code_key
from ...domain.errors import input_error
from ...domain.phrases import listed
from ..formats.sheet import Cell
from ..formats.workbooks import Workbook
from ..header import LENGTHS, Headings
from ..parse_context import quoted
from ..schema import Schema, name_key
from .mapping import ALL_SHEETS, TableMapping

# Where no measure marks the table, a sheet needs this share of the best sheet's headings.
LEAST_SHARE = 0.6
MEASURES = (*LENGTHS, "periodicity", "interval_hours")
WAY_OUT = ", name it under `sheet` in a mapping, read them all with `sheets: all`"


def chosen_sheets(book: Workbook, mapping: TableMapping, schema: Schema) -> tuple[list[str], str]:
    """Their titles, in the workbook's order; and that of the one whose headings fit best."""
    headings = Headings(schema, also=mapping.headings)
    titles = {name_key(title): title for title in reversed([*book.titles])}
    titles |= {code_key(title): title for title in book.titles}
    wants_all = [*map(code_key, mapping.sheets)] == [ALL_SHEETS] and ALL_SHEETS not in titles
    named = []
    for each in () if wants_all else mapping.sheets:
        if not (title := titles.get(code_key(each)) or titles.get(name_key(each))):
            known = listed(map(quoted, book.titles), last="or")
            told = f"has no sheet {quoted(each)}. Name {known} in the mapping."
            raise input_error(book.name, told)
        named.append(title)
    tops = {title: book.top_rows(title) for title in named or book.titles}
    if not tops:
        raise input_error(book.name, "has no sheet of cells. Save the table as a workbook.")
    guesses = (x for field in schema["properties"].values() for x in field.get("x-guesses", ()))
    loose = headings if mapping.columns else Headings(schema, also=guesses)

    def fit(title: str) -> tuple[bool, int, bool]:
        header = max(tops[title], key=headings.count, default=())
        is_whole = not headings.lacking({*headings.positions(header), *mapping.fields})
        most = max(map((headings if is_whole else loose).count, tops[title]), default=0)
        return is_whole and most > 0, most, len(tops[title]) > 1

    fits = {title: fit(title) for title in tops}
    best, *ties = (title for title in fits if fits[title] == max(fits.values()))
    if named:
        return list(tops), best
    if not (wants_all or "x-sheet-for-each-machine" in schema):
        if ties and fits[best][1]:
            raise book.same_headings(best, ties[0], WAY_OUT)
        return [best], best
    headers = {title: max(top, key=loose.count, default=()) for title, top in tops.items()}
    is_measured = _has_measure(headers[best], mapping, headings)
    least = max(0 if is_measured else LEAST_SHARE * loose.count(headers[best]), 3)
    return [
        title
        for title, header in headers.items()
        if title == best
        or (loose.count(header) >= least and _has_measure(header, mapping, headings) >= is_measured)
    ], best


def _has_measure(header: Sequence[Cell], mapping: TableMapping, headings: Headings) -> bool:
    """A menu or a log may have codes and names too, but no interval and no length of time."""
    named = {name_key(x) for name in MEASURES for x in mapping.columns.get(name, ())}
    return any(headings.field(cell) in MEASURES or name_key(cell) in named for cell in header)
