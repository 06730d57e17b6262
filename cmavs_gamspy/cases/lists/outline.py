"""The rows of a list that stand over others: its headings and summaries."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate, islice, takewhile
from math import isclose

from ...domain.reconciliation import LeftOut
from ...tables.header import LENGTHS
from ...tables.parse_context import ParseContext, quoted
from ...tables.table_reader import Row
from ..row_codes import item_number

WORK = frozenset({*LENGTHS, "shop", "workers", "start", "finish"})
REMARK = re.compile(r"^notes?\b|\b(to|by|is|are|shall|will|must|see)\b", re.I)
FIRST_ITEMS = ("1", "01", "a")
LEAST_INDENT = 2
MOST_SUMMED_ROWS = 200


class Outline:
    """By position in `rows`: `headings` says why each is no job, and `below` what stands under it.

    Each row has the nearest heading above it as its `section`.
    """

    def __init__(self, rows: Sequence[Row], context: ParseContext) -> None:
        self.rows = list(rows)
        self.context = context
        self.has_shops = any(row["shop"] for row in rows)
        self.below: dict[int, range] = {}
        is_mixed_case = any(not (row["description"] or "A").isupper() for row in rows)
        firsts = [n for n, row in enumerate(rows) if row["job"] in FIRST_ITEMS]
        # A row of another kind of code, just before items that begin again, is their title.
        titles = {
            n - 1
            for n in (firsts if firsts[1:] else ())
            if n and (rows[n - 1]["job"] or "").isdecimal() != rows[n]["job"].isdecimal()
        }
        plain = [n for n, x in enumerate(rows) if _is_heading(x, is_mixed_case, n in titles)]
        self.headings = dict.fromkeys(plain, LeftOut.HEADING)
        restarts = {n for n in plain if self._numbers_restart_at(n)}
        depths = self._depths(plain, restarts)
        for index, position in enumerate(plain):
            ends = (n for n in plain[index + 1 :] if depths[n] <= depths[position])
            self.below[position] = range(position + 1, next(ends, len(rows)))
        # A remark between two items of one run of numbers does not begin a section.
        remarks = {n for n in plain if depths[n] > 1 and n not in restarts}
        for position, row in enumerate(rows):
            if size := self._rows_under(position):
                kind = LeftOut.HEADING if row.typed.isdisjoint(WORK) else LeftOut.SUMMARY
                self.headings[position] = kind
                self.below[position] = range(len(rows))[position + 1 : position + 1 + size]
        times = Counter(_title(rows[n]) for n in self.headings)
        for position in sorted(self.headings.keys() - remarks):
            title, outer = _title(rows[position]), self.rows[position].section
            # Each boat may have a section HULL.
            name = f"{outer}-{title}" if outer and times[title] > 1 else title
            for n in self.below[position]:
                self.rows[n] = replace(self.rows[n], section=name)
        self._note_likely_summaries()

    def _numbers_restart_at(self, position: int) -> bool:
        def first_number(positions: range) -> int | None:
            codes = (self.rows[n]["job"] or "" for n in positions if n not in self.headings)
            return item_number(next(codes, ""))

        before = first_number(range(position - 1, -1, -1))
        after = first_number(range(position + 1, len(self.rows)))
        return after is not None and (before is None or after <= before)

    def _depths(self, plain: Sequence[int], restarts: set[int]) -> dict[int, int]:
        """0 for a heading over headings, 1 for a section's, and 2 for a lesser one or a remark."""
        rows = self.rows
        titles = {n: _title(rows[n]) for n in plain}
        main = {n for n in plain if n in restarts or not REMARK.search(titles[n])}
        runs = {n for n in restarts if n + 1 not in restarts}
        main = {n for n in main if titles[n].isupper()} or (restarts if len(runs) > 1 else main)
        depths = {n: 1 if n in main or rows[n]["job"] else 2 for n in plain}
        return {n: 0 if depths.get(n + 1) == depth == 1 else depth for n, depth in depths.items()}

    def _following(self, position: int) -> Iterator[Row]:
        own = self.rows[position]
        rows = (self.rows[n] for n in range(position + 1, len(self.rows)))
        return takewhile(lambda row: row.file == own.file, rows)

    def _count_while(self, position: int, is_under: Callable[[Row], object]) -> int:
        return sum(1 for _ in takewhile(is_under, self._following(position)))

    def _count_by(self, name: str, position: int, is_under: Callable[[Row], object]) -> int:
        """A heading or remark that leaves this column blank does not end the run."""
        size = 0
        for distance, row in enumerate(self._following(position), 1):
            if is_under(row):
                size = distance
            elif row[name] is not None or position + distance not in self.headings:
                break
        return size

    def _rows_under(self, position: int) -> int:
        """0 if it is no summary. A row that has a crew is one only if the list says so outright."""
        row = self.rows[position]
        if "is_summary" in row.given and not row["is_summary"]:
            return 0
        is_bare = "shop" not in row.typed
        if row["outline_level"] is not None:
            return self._count_by(
                "outline_level",
                position,
                lambda x: (x["outline_level"] or 0) > row["outline_level"],
            )
        names = (
            ("outline_number", "wbs", "job")
            if is_bare or row["is_summary"]
            else ("outline_number",)
        )
        for name in (x for x in names if row[x]):
            if size := self._count_by(name, position, partial(_is_numbered_under, name, row)):
                return size
        if is_bare and (
            size := self._count_while(position, lambda x: x.indent >= row.indent + LEAST_INDENT)
        ):
            return size
        if row["is_summary"]:
            return max(self._count_while(position, lambda x: not x["is_summary"]), 1)
        if size := self._summed_rows(position, "man_hours") if is_bare and self.has_shops else 0:
            name = quoted(row["description"] or row["job"])
            told = f"{name} has no shop, and the man-hours of the next {size} rows together."
            self.context.note(
                row.place(), f"{told} It is read as their summary. If it is a job, give it a shop."
            )
        return size

    def _summed_rows(self, position: int, name: str) -> int:
        """How many of the next rows add up to this one's figure. 0 if no two or more do."""
        if not (total := self.rows[position][name]):
            return 0
        following = islice(self._following(position), MOST_SUMMED_ROWS)
        sums = accumulate(row[name] or 0 for row in following)
        return next((n for n, x in enumerate(sums, 1) if n > 1 and isclose(x, total)), 0)

    def _note_likely_summaries(self) -> None:
        for position, row in enumerate(self.rows if self.has_shops else ()):
            is_loose = not (position in self.headings or row["shop"] or row["predecessors"])
            if is_loose and (size := self._summed_rows(position, "duration")):
                told = f"has no shop, and lasts as long as the next {size} rows together."
                fix = "It is made a job. If it is their summary, delete it."
                self.context.note(row.place(), f"{told} {fix}")


def _title(row: Row) -> str:
    return row["description"] or row["job"] or ""


def _is_numbered_under(name: str, summary: Row, row: Row) -> bool:
    """1.2 is under 1, and under 1.0."""
    stem = summary[name].removesuffix(".0").rstrip(".")
    return row[name] != summary[name] and str(row[name] or "").startswith(f"{stem}.")


def _is_heading(row: Row, is_mixed_case: bool, is_title: bool) -> bool:
    """A row with a code and a wording, and nothing else, may be a job that is not yet estimated."""
    if not row.typed.isdisjoint(WORK) or len(row.columns) < 3:
        return False
    wording = row["description"] or ""
    is_titled = is_title or wording.endswith(":") or (wording.isupper() and is_mixed_case)
    is_unnumbered = "job" in row.columns and not row["job"]
    named = row.typed - {"boat", "wbs", "outline_number", "outline_level", "is_summary"}
    is_plain = named <= {"job", "description", "predecessors"}
    return len(named) < 2 or (is_plain and (is_titled or is_unnumbered))
