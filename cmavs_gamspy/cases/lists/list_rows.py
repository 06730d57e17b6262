"""Sorts a list's rows into those of each job, and those that only shape the jobs."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from ...domain.case import code_key
from ...domain.errors import Place
from ...domain.given_days import Elapsed
from ...domain.reconciliation import LeftOut
from ...tables.header import LENGTHS
from ...tables.mappings.exports import ExportTable
from ...tables.parse_context import ParseContext
from ...tables.table_reader import Row
from ...tables.values.cell_lists import split_codes, split_link
from ..row_codes import RowCodes
from .outline import Outline
from .packages import with_steps_apart


class ListRows:
    """`work` has the rows of each job, by its code. `others` has the rest that have one, by key.

    Of those, `summaries` has the keys inside each, and `points` the days that each takes.
    """

    def __init__(self, table: ExportTable, context: ParseContext) -> None:
        whole = [*_filled_down(table.rows)]
        firsts = [*{row.place(): row for row in reversed(whole)}.values()][::-1]
        outline = Outline(firsts, context)
        headings = {firsts[n].place(): why for n, why in outline.headings.items()}
        context.left_out.update(headings)
        sections = {row.place(): row.section for row in outline.rows}
        rows = [replace(row, section=sections[row.place()]) for row in whole]
        is_linked = any(row["predecessors"] for row in rows)
        rows = [row for row in rows if is_linked or row.place() not in headings]
        if any("job" not in row.columns for row in rows):
            rows = _numbered(rows, table.lines if is_linked else (), context)
        for row in (x for x in rows if not x["job"] and x.place() not in headings):
            context.fault(row.place("job"), "is blank. Fill it in, or delete the row.")
        coded = [
            row if row["job"] else replace(row, values={**row.values, "job": f"({row.place()})"})
            for row in rows
        ]
        self.codes = RowCodes(coded, "job", table.keeps_operations_apart, context)
        plain = [row for row in self.codes.rows if row.place() not in headings]
        self.work = with_steps_apart(_by_code(plain), context)
        key_at = {row.place(): code_key(x) for x, each in self.work.items() for row in each}
        self.others: dict[str, list[Row]] = {}
        self.summaries: dict[str, list[str]] = {}
        self.points: dict[str, int] = {}
        below = {firsts[n].place(): span for n, span in outline.below.items()}
        taken = {*key_at.values()}
        for row in self.codes.rows:
            if row.place() in headings and (key := code_key(row["job"])) not in taken:
                inside = filter(None, (key_at.get(firsts[n].place()) for n in below[row.place()]))
                self.others[key] = [row]
                if keys := [*dict.fromkeys(inside)]:
                    self.summaries[key] = keys
                else:
                    self.points[key] = 0
                    if row["predecessors"]:
                        told = "is on a heading that has no job under it. Put it on the jobs."
                        context.note(row.place("predecessors"), told)
        texts = (x for row in self.codes.rows for x in split_codes(row["predecessors"]))
        followed = {code_key(split_link(text, self.codes.typed)[0]) for text in texts}
        self._note_linked_headings(followed, context)
        self._take_out_points(followed, context)

    def _note_linked_headings(self, followed: set[str], context: ParseContext) -> None:
        """Where a section ends is only our reading of the headings, so the planner is told."""
        codes = {code_key(code): code for code in self.work}
        for key, inside in self.summaries.items():
            (row,) = self.others[key]
            is_linked = row["predecessors"] or {key, code_key(row["description"] or key)} & followed
            if is_linked and context.left_out[row.place()] == LeftOut.HEADING:
                first, last = codes[inside[0]], codes[inside[-1]]
                jobs = f"{first} alone" if first == last else f"the jobs from {first} to {last}"
                context.note(row.place(), f"is a heading, so its links go to {jobs}.")

    def _take_out_points(self, followed: Collection[str], context: ParseContext) -> None:
        for code, rows in [*self.work.items()]:
            key, row = code_key(code), rows[0]
            # A wait between two jobs, such as a cure, is a lag.
            is_wait = isinstance(row["duration"], Elapsed) and not (row["shop"] or rows[1:])
            is_between = row["predecessors"] and key in followed
            if why := why_no_work(rows) or (LeftOut.WAIT if is_wait and is_between else None):
                self.others[key], self.points[key] = self.work.pop(code), row["duration"] or 0
                context.left_out.update({each.place(): why for each in rows})


def why_no_work(rows: Sequence[Row]) -> LeftOut | None:
    """None unless the rows give a time, and it is nothing."""
    figures = [{name: row[name] for name in LENGTHS if name in row.given} for row in rows]
    is_dated = any(row["start"] and row["finish"] for row in rows)
    if not any(figures) or any(any(each.values()) for each in figures) or is_dated:
        return None
    return (
        LeftOut.NO_HOURS if all(x.keys() <= {"man_hours"} for x in figures) else LeftOut.MILESTONE
    )


def _filled_down(rows: Sequence[Row]) -> Iterator[Row]:
    """A row that has only a shop's work adds it to the job above."""
    above = None
    for row in rows:
        is_bare = row["shop"] and not (row["job"] or row["description"])
        if is_bare and above and above.file == row.file and above["shop"]:
            row = replace(row, values={**row.values, "job": above["job"]})
        yield (above := row)


def _numbered(rows: Sequence[Row], lines: Sequence[Place], context: ParseContext) -> list[Row]:
    """Predecessors count every row of their sheet, so then all its `lines` have a number."""
    numbers: dict[Place, int] = {}
    counts: dict[str, int] = defaultdict(int)
    for place in lines or dict.fromkeys(row.place() for row in rows):
        counts[sheet := place.file if lines else ""] += 1
        numbers[place] = counts[sheet]
    linked = (x for x in rows if any(map(str.isdecimal, x["predecessors"] or "")))
    if (row := next(linked, None)) and _has_gaps(lines, context.left_out):
        told = (
            "counts the rows from 1, as the list has no column of codes. Headings and skipped rows "
            "count, and empty rows do not. Check the links, or add a column `job`."
        )
        context.note(row.place("predecessors"), told)
    return [
        replace(row, values={**row.values, "job": row["job"] or str(numbers[row.place()])})
        for row in rows
    ]


def _has_gaps(lines: Sequence[Place], left_out: Mapping[Place, LeftOut]) -> bool:
    span = (lines[-1].line or 0) - (lines[0].line or 0) + 1
    return span != len(lines) or any(place in left_out for place in lines)


def _by_code(rows: Sequence[Row]) -> dict[str, list[Row]]:
    jobs, spelling = defaultdict(list), dict[str, str]()
    for row in rows:
        jobs[spelling.setdefault(code_key(row["job"]), row["job"])].append(row)
    return jobs
