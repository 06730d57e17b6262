"""Gives each job of an export a code of its own, where different jobs were typed with one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ..domain.case import code_key
from ..domain.errors import Place
from ..domain.next_steps import PACKAGE_OPERATIONS, SUM_OPERATIONS
from ..domain.phrases import count, listed, one_line
from ..tables.header import LENGTHS
from ..tables.parse_context import ParseContext, quoted
from ..tables.schema import name_key
from ..tables.table_reader import Row

ITEM_NUMBER = re.compile(r"\d{1,3}(\.\d{1,3})*[a-z.]?", re.I)
LONGEST_LABEL = 60
BOAT, SHEET, HEADING, RUN = range(4)
LEVEL_WORDS = ("boat", "sheet", "section", "run of numbers")
# Where a row stands, at each of those levels.
Labels = tuple[str, ...]


class RowCodes:
    """`rows` have their new codes under `key`. `typed` holds the keys of the codes as typed.

    Rows that share a code and are worded differently are a job each if `operations_apart`.
    But if `may_be_slips`, those with a shop each keep their code, for the caller to ask about.
    """

    def __init__(
        self,
        rows: Sequence[Row],
        key: str,
        operations_apart: bool,
        context: ParseContext,
        may_be_slips: bool = False,
    ) -> None:
        self.key, self.context = key, context
        self.operations_apart, self.may_be_slips = operations_apart, may_be_slips
        self.labels = dict(_labelled(rows, key))
        self.levels: list[int] = []
        self.rows = list(rows)
        for level in range(len(LEVEL_WORDS)):
            if any(labels[level] for labels in self.labels.values()):
                self._prefix(level, rows)
        self._number_operations()
        packages = self._prefix_packages()
        self.typed: dict[str, dict[str, Labels]] = defaultdict(dict)
        for old, new in zip(rows, self.rows, strict=True):
            self.typed[code_key(old[key])][new[key]] = self._section(old)
        for typed, code, row in packages:
            self.typed[code_key(typed)].setdefault(code, self._section(row))
        self.typed = dict(self.typed)
        self.positions = self._by_code()
        self.position_at = {row.place(): position for position, row in enumerate(rows)}

    def codes_for(self, typed: str, row: Row) -> list[str]:
        """What a code means in this row: the job of its own section, if there is one.

        Raises ValueError if it could be that of several others.
        """
        found, own = self.typed.get(code_key(typed), {}), self._section(row)
        for depth in range(len(own), -1, -1):
            if near := [code for code, at in found.items() if at[:depth] == own[:depth]]:
                if len({found[code] for code in near}) > 1:
                    raise ValueError(
                        f"{quoted(typed)} could be {listed(near, 4, 'or')}. Write one."
                    )
                if depth < len(own) and item_number(typed) is not None:
                    told = f"{quoted(typed)} is not in this {LEVEL_WORDS[self.levels[depth]]}"
                    if self.levels[depth] == BOAT:
                        raise ValueError(f"{told}'s list. Correct it, or write {near[0]}.")
                    self.context.note(row.place(), f"{told}, so it is taken to be {near[0]}.")
                return self._nearest(near, typed, row)
        return [typed]

    def _nearest(self, codes: list[str], typed: str, row: Row) -> list[str]:
        """Operations that stand together are one job. Of several such, the last above is meant."""
        if len(codes) < 2:
            return codes
        at = sorted(
            position for code in codes for position in self.positions.get(code_key(code), ())
        )
        if not at:
            return codes
        blocks = [[at[0]]]
        for before, position in pairwise(at):
            blocks += [[]] * (position > before + 1)
            blocks[-1].append(position)
        own = self.position_at[row.place()]
        block = next((each for each in reversed(blocks) if each[0] <= own), blocks[0])
        meant = list(dict.fromkeys(self.rows[position][self.key] for position in block))
        if blocks[1:]:
            told = f"{quoted(typed)} is in several places, and is taken to be {listed(meant)}."
            self.context.note(row.place(), told)
        return meant

    def is_beside(self, one: Row, other: Row) -> bool:
        """Whether they are of one boat, sheet and section."""
        return self.labels[one.place()][:RUN] == self.labels[other.place()][:RUN]

    def _section(self, row: Row) -> Labels:
        return tuple(self.labels[row.place()][level] for level in self.levels)

    def _by_code(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for position, row in enumerate(self.rows):
            found[code_key(row[self.key])].append(position)
        return found

    def _is_unestimated(self, positions: Sequence[int]) -> bool:
        """Requirements whose shop and time are a mapping's defaults have nothing to add up."""
        typed = (self.rows[position].typed for position in positions)
        return self.key == "requirement" and all(x.isdisjoint(("shop", *LENGTHS)) for x in typed)

    def _prefix(self, level: int, typed: Sequence[Row]) -> None:
        def label(position: int) -> str:
            return self.labels[typed[position].place()][level]

        def is_item(position: int) -> bool:
            return bool(ITEM_NUMBER.fullmatch(typed[position][self.key]))

        clashing = set[int]()
        for positions in self._by_code().values():
            sections = defaultdict(list)
            for position in positions:
                sections[label(position)].append(self.rows[position])
            may_be_summed = level > SHEET and not (
                self.operations_apart or is_item(positions[0]) or self._is_unestimated(positions)
            )
            if len(sections) > 1 and not may_be_summed:
                clashing.update(positions if level == BOAT or _differ([*sections.values()]) else ())
        # An id is kept for years, so it must not change when another table gets that number.
        is_kept = self.key == "requirement"
        sheets = {typed[position].sheet for position in filter(is_item, clashing)}
        items = filter(is_item, range(len(typed)))
        if is_kept and level > SHEET:
            clashing.update(n for n in items if typed[n].sheet in sheets)
            clashing -= {n for n in clashing if level == RUN and label(n) == "1"}
        elif sheets or (is_kept and level == SHEET):
            clashing.update(items)
        if not (renamed := sorted(filter(label, clashing))):
            return
        self.levels.append(level)
        for position in renamed:
            row, own = self.rows[position], typed[position][self.key]
            self._rename(position, f"{row[self.key].removesuffix(own)}{label(position)}-{own}")
        first = self.rows[renamed[0]]
        self.context.note(
            Place(first.file, first.line),
            f"the same codes serve more than one {LEVEL_WORDS[level]}, so its "
            f"{'number' if level == RUN else 'name'} is put before them, as in "
            f"{quoted(first[self.key])}. That is so on {count(len(renamed), 'row')}.",
        )

    def _prefix_packages(self) -> list[tuple[str, str, Row]]:
        """Two boats never share a repair. Returns the old code, the new one and each row."""
        level = SHEET if SHEET in self.levels else BOAT
        owners = defaultdict(list)
        for position, row in enumerate(self.rows):
            if package := row.values.get("package"):
                labels = self.labels[row.place()][: level + 1]
                owners[code_key(package)].append(("-".join(filter(None, labels)), position))
        renamed = []
        for steps in (x for x in owners.values() if len({owner for owner, _ in x}) > 1):
            self.levels = sorted({BOAT, *self.levels})
            for owner, position in steps:
                row = self.rows[position]
                code = f"{owner}-{row['package']}".lstrip("-")
                self.rows[position] = replace(row, values={**row.values, "package": code})
                renamed.append((row["package"], code, row))
        return renamed

    def _rename(self, position: int, code: str) -> None:
        row = self.rows[position]
        is_own_package = code_key(row.values.get("package") or "") == code_key(row[self.key])
        values = {**row.values, self.key: code, **({"package": code} if is_own_package else {})}
        self.rows[position] = replace(row, values=values)

    def _number_operations(self) -> None:
        by_code = self._by_code()
        for key, positions in by_code.items():
            rows = [self.rows[position] for position in positions]
            if len(rows) == 1 or any(
                x.values.get("step") or code_key(x.values.get("package") or "") == key for x in rows
            ):
                continue
            numbers = [*_operation_numbers(rows, self.operations_apart)]
            if self._is_unestimated(positions):
                numbers = [*range(1, len(rows) + 1)]
            has_shop_each = len({code_key(row["shop"] or "") for row in rows}) == len(rows)
            if max(numbers) == 1 or (has_shop_each and self.may_be_slips):
                continue
            code, mark = rows[0][self.key], "."
            while any(code_key(f"{code}{mark}{number}") in by_code for number in numbers):
                mark += "0"
            for position, number in zip(positions, numbers, strict=True):
                # A requirement keeps its id when a second one is typed under it.
                if number > 1 or self.key == "job":
                    self._rename(position, f"{code}{mark}{number}")
            told = (
                f"{quoted(code)} is on rows that are different work, so each is kept apart, "
                f"as {self.rows[positions[0]][self.key]}, {code}{mark}2 and so on."
            )
            steps = [PACKAGE_OPERATIONS] * (self.key == "job") + [SUM_OPERATIONS]
            for step in () if self._is_unestimated(positions) else steps:
                told = self.context.front_end.tell(told, step)
            self.context.note(rows[0].place(self.key), told)


def item_number(code: str) -> int | None:
    """3 for `3`, `3.1` or `3a`. None for a code that does not merely count the rows."""
    return int(re.split(r"\D", code)[0]) if ITEM_NUMBER.fullmatch(code) else None


def _labelled(rows: Sequence[Row], key: str) -> Iterator[tuple[Place, Labels]]:
    # By section: how often its numbers have begun, the first of them, and the last.
    runs: dict[Labels, tuple[int, int, int]] = {}
    boats: dict[str, str] = {}
    above = None
    for row in rows:
        # A boat is often named only on her first row.
        boats[row.file] = row.values.get("boat") or boats.get(row.file, "")
        names = (boats[row.file], row.sheet, row.section)
        labels = tuple(one_line(name)[:LONGEST_LABEL].strip(" :") for name in names)
        if (number := item_number(row[key])) is not None:
            run, first, last = runs.get(labels, (1, number, -1))
            is_again = number <= first and (number < last or (number == last and above != labels))
            runs[labels] = (run + is_again, first, number)
        above = None if number is None else labels
        yield row.place(), (*labels, "" if number is None else str(runs[labels][0]))


def _wording(row: Row) -> str:
    return name_key(one_line(row["description"] or "")) + one_line(row["description"] or "")[200:]


def _differ(sections: Sequence[Sequence[Row]]) -> bool:
    """A list that is sorted by shop has one job in several sections, with a shop in each."""
    wordings = {frozenset(filter(None, map(_wording, rows))) for rows in sections} - {frozenset()}
    shops = [shop for rows in sections for shop in {code_key(row["shop"] or "") for row in rows}]
    return len(wordings) > 1 or len(set(shops)) < len(shops)


def _operation_numbers(rows: Sequence[Row], by_wording: bool) -> Iterator[int]:
    """A row that leaves its wording blank goes with the row above.

    One shop's work at two intervals is two requirements, however it is worded.
    """
    seen: dict[tuple[str, ...], int] = {}
    shops = {code_key(row["shop"] or "") for row in rows}
    names = ["periodicity", "interval_hours", "equipment"] if len(shops) == 1 else []
    facts = [(_wording(row), *(name_key(row.values.get(x) or "") for x in names)) for row in rows]
    varies = [len({*column} - {""}) > 1 for column in zip(*facts, strict=True)]
    if not any(varies if by_wording else varies[1:]):
        varies = [False] * len(varies)
    last = tuple(next(filter(None, column), "") for column in zip(*facts, strict=True))
    for own in facts:
        last = tuple(
            x or above if told else "" for x, above, told in zip(own, last, varies, strict=True)
        )
        yield seen.setdefault(last, len(seen) + 1)
