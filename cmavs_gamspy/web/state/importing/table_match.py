"""A table with the answers so far, which are filled in from a saved match or else guessed."""

from collections.abc import Iterable, Sequence
from copy import deepcopy
from dataclasses import replace

from openpyxl.utils import get_column_letter

from ....database.machine_sheets import with_optional_ids
from ....domain.case import code_key
from ....domain.errors import Place
from ....tables.formats.sheet import Cell
from ....tables.header import MOST_TITLE_ROWS, Headings
from ....tables.mappings.draft_mapping import Draft
from ....tables.mappings.mapping import ALL_SHEETS, TableMapping
from ....tables.values.cells import cell_text
from .answers import APART, LEAVE_OUT, NOT_READ, PACKAGE, Answers
from .guessing import guessed_meanings
from .kinds import Kind, schema_of
from .saved_matches import SavedMatch, best_match
from .table_file import UNWANTED, Layout, SettledExport, TableFile

ROWS_SHOWN, COLUMNS_SHOWN = 12, 30


class TableMatch:
    """`titles` are the chosen sheets. While there are none, the `layout` is of the first one.

    Of a `saved` match, `lost` has the columns that this file lacks, and `new` those that it adds.
    `corrections` and `left_out` are for this file alone, and are not saved.
    """

    layout: Layout
    draft: Draft

    def __init__(self, file: TableFile, kind: Kind, matches: Sequence[SavedMatch]) -> None:
        self.file, self.kind, self._matches = file, kind, matches
        self.schema = schema_of(kind)
        self.fields = self.schema["properties"]
        self.has_crews = "x-crews" in self.schema
        self.answers = Answers()
        self.saved: SavedMatch | None = None
        self.lost: dict[str, str] = {}
        self.new: list[str] = []
        self.corrections: dict[tuple[Place, str], str] = {}
        self.left_out: set[Place] = set()
        self._headings: list[str] = []
        self.choose_sheets(self._sheets_of_saved_match())

    def _sheets_of_saved_match(self) -> list[str]:
        """A sheet is known by its headings, as its name may be that of the month."""
        fits = {}
        for title in self.file.titles:
            rows = self.file.top_rows(title)
            found = [
                (fit, match.has_several_sheets)
                for match in self._matches
                if match.suits(self.kind)
                for fit in filter(None, map(match.fit, rows))
            ]
            if found:
                fits[title] = max(found, key=lambda each: each[0])
        if not fits:
            return self.file.likely_sheets(self.schema)
        best, *others = sorted(fits, key=lambda title: fits[title][0], reverse=True)
        if fits[best][1]:
            return [best, *others]
        return [] if others and fits[others[0]][0] == fits[best][0] else [best]

    def choose_sheets(self, titles: Iterable[str]) -> None:
        self.titles = [*titles]
        self.choose_heading_row(None)

    def choose_heading_row(self, number: int | None) -> None:
        saved = [
            x for match in self._matches if match.suits(self.kind) for x in match.answers.columns
        ]
        titles = self.titles or self.file.titles[:1]
        self.layout = Layout(self.file, titles, number, Headings(self.schema, also=saved))
        self.draft = Draft(self.layout.blocks, Headings(self.schema))
        if self.layout.headings != self._headings:
            self._headings = self.layout.headings
            self._fill_in()

    def heading_rows(self) -> dict[int, list[str]]:
        lines = self.file.sheet(self.layout.titles[0]).lines[:MOST_TITLE_ROWS]
        return {number: [*filter(None, map(cell_text, cells))] for number, cells in lines}

    def top_rows(self) -> list[list[str]]:
        """As Excel shows them, with the letters of the columns and the numbers of the rows."""
        lines = self.file.sheet(self.titles[0]).lines[:ROWS_SHOWN] if self.titles else ()
        width = min(max((len(cells) for _, cells in lines), default=0), COLUMNS_SHOWN)
        rows = [[str(n), *(cell_text(x)[:60] for x in cells[:width])] for n, cells in lines]
        return [["Row", *map(get_column_letter, range(1, width + 1))], *rows] if rows else []

    def _fill_in(self) -> None:
        guesses = guessed_meanings(self.layout, self.kind)
        self.saved = best_match(self._matches, self.kind, self._headings)
        self.answers, self.lost, self.new = Answers(guesses), {}, []
        if not self.saved:
            return
        old, spelling = self.saved.answers, {code_key(x): x for x in self._headings}
        here = {x: spelling.get(code_key(x), "") for x in (*old.columns, *old.wanted)}
        self.answers = answers = replace(
            deepcopy(old),
            columns={here[x]: each for x, each in old.columns.items() if here[x]},
            units={here[x]: unit for x, unit in old.units.items() if here.get(x)},
            wanted={here[x]: dict(each) for x, each in old.wanted.items() if here[x]},
        )
        self.lost = {x: each.words for x, each in old.columns.items() if each.field and not here[x]}
        if self.lost:
            # It may come from another system, which writes its dates and numbers otherwise.
            answers.date_order = answers.decimal_mark = ""
        added = [heading for heading in self._headings if heading not in answers.columns]
        # A mapping does not say which columns it has seen and ignored.
        self.new = added if self.saved.kind or self.lost else []
        for heading in added:
            guess = guesses[heading] if self.new else NOT_READ
            if guess.field and guess not in answers.columns.values():
                answers.columns[heading] = guess
            elif not self.lost:
                answers.columns[heading] = NOT_READ
        if not self.saved.kind:
            # Where a mapping names no unit, it has always meant the field's usual one.
            for name in {*self.draft.unsure_units(fields := answers.fields())} - {"periodicity"}:
                field = self.fields[name]
                answers.units.setdefault(fields[name][0], field.get("x-bare-unit", field["x-unit"]))

    def unread_guesses(self) -> list[str]:
        """The columns that have cells and are not read, unless that was settled another time."""
        units = self.draft.unit_columns(self.answers.fields()).values()
        return [
            heading
            for heading in (self.new if self.saved else self._headings)
            if self.answers.columns.get(heading) == NOT_READ
            and heading not in (*units, *self.answers.wanted)
            and any(self.draft.columns[heading])
        ]

    def lacking(self) -> list[list[str]]:
        """The fields that have no column and need one. Of each list, any one will do."""
        is_by_machine = self.kind == Kind.REQUIREMENTS and self.titles[1:]
        schema = with_optional_ids(self.schema) if is_by_machine else self.schema
        of_crews = (
            x for crew in self.answers.crews() if crew.shop for x in ("shop", *crew.headings)
        )
        return Headings(schema).lacking_groups(
            {*self.answers.fields(), *of_crews, *self._defaults()}
        )

    def _defaults(self) -> dict[str, str]:
        return {k: x for k, x in self.answers.defaults.items() if x and k in self.fields}

    def cell(self, place: Place, heading: str) -> Cell:
        return self.corrections.get((place, heading), self.layout.rows[place].get(heading))

    def filtered_out(self) -> set[Place]:
        """The rows that are left out under Rows, or one by one."""
        answers, found = self.answers, self.left_out & self.layout.rows.keys()
        for mark in (mark for mark, is_read in answers.marked.items() if not is_read):
            found.update(self.layout.marked(mark))
        for heading, wanted in answers.wanted.items():
            found |= self._rows_with(heading, {key for key in wanted if not wanted[key]})
        return found

    def _rows_with(self, heading: str, keys: set[str]) -> set[Place]:
        rows = self.layout.rows if keys else ()
        return {place for place in rows if code_key(cell_text(self.cell(place, heading))) in keys}

    def cells_of(self, heading: str) -> list[Cell]:
        """Of the rows that are not filtered out."""
        gone = self.filtered_out()
        return [self.cell(place, heading) for place in self.layout.rows if place not in gone]

    def unwanted(self) -> set[Place]:
        """All the rows that are left out, also for a value such as their priority."""
        found = self.filtered_out()
        for name, (heading, *_) in self.answers.fields().items():
            values = self.answers.values.get(name, {})
            found |= self._rows_with(heading, {key for key in values if values[key] == LEAVE_OUT})
        return found

    def export(self) -> SettledExport:
        answers, fields, unwanted = self.answers, self.answers.fields(), self.unwanted()
        values = {name: each for name, each in answers.values.items() if each and name in fields}
        is_packaged = answers.operations == PACKAGE
        if is_packaged and "job" in fields and self.kind == Kind.JOBS:
            fields.setdefault("package", fields["job"][:1])
        columns, defaults = self.draft.with_machines(fields), self._defaults()
        source = Place(str(self.file.path))
        mapping = TableMapping(
            file=self.file.path,
            sheets=[ALL_SHEETS],
            columns=columns,
            crews=[replace(crew, place=source) for crew in answers.crews()],
            operations=APART if is_packaged else answers.operations,
            values=values,
            defaults=defaults,
            units={k: answers.units[x[0]] for k, x in fields.items() if answers.units.get(x[0])},
            skip=[UNWANTED] if unwanted else [],
            places=dict.fromkeys([*columns, *defaults], source),
            names_every_column=True,
        )
        opened = self.layout.opened(self.corrections, unwanted)
        naming = [fields[name][0] for name in ("job", "description", "package") if name in fields]
        texts = {code_key(cell_text(self.cell(row, x))) for row in unwanted for x in naming} - {""}
        # With no column of codes, a link names a row by its number.
        skipped = {""} if unwanted and "job" not in fields else texts
        return SettledExport(self.file.path, mapping, False, opened=opened, skipped=skipped)
