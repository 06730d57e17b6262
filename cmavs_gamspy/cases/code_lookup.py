"""The codes that one table declares, looked up from others without regard to case."""

from collections.abc import Iterable, Iterator

from ..domain.case import code_key
from ..domain.errors import Place
from ..tables.parse_context import ParseContext, did_you_mean, quoted
from ..tables.table_reader import Row

MOST_SUGGESTIONS = 200


class CodeLookup:
    def __init__(self, codes: Iterable[str], home: str, context: ParseContext) -> None:
        self.spelling = {code_key(code): code for code in codes}
        self.home = home
        self.context = context

    def find(self, code: str | None, place: Place) -> str | None:
        """The code as it was declared. An unknown one is a fault."""
        if code is None:
            return None
        found = self.spelling.get(code_key(code))
        if found is None:
            fix = "Add it there, or correct it here."
            if len(self.context.faults) < MOST_SUGGESTIONS:
                fix = did_you_mean(code, self.spelling.values(), fix)
            self.context.fault(place, f"{quoted(code)} is not in {self.home}. {fix}")
        return found


def unique_rows(rows: Iterable[Row], context: ParseContext, *columns: str) -> Iterator[Row]:
    """The rows whose values in these columns are new. A repeat is a fault."""
    seen: dict[tuple[str, ...], int] = {}
    for row in rows:
        if any(row[column] is None for column in columns):
            continue
        key = tuple(code_key(row[column]) for column in columns)
        if key in seen:
            values = " with ".join(quoted(row[column]) for column in columns)
            where = context.wording(f"on line {seen[key]}", "in an earlier row")
            context.fault(row.place(columns[-1]), f"{values} is also {where}. Keep one of the two.")
        else:
            seen[key] = row.line
            yield row
