"""Reads a table that another system or a planner made: by a mapping, or else by its headings."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...domain.errors import Place, input_error
from ...domain.next_steps import (
    CORRECT_MAPPING,
    IGNORE_COLUMN,
    MATCH_HEADINGS,
    NAME_COLUMN,
    FrontEnd,
)
from ...domain.phrases import listed
from ...domain.reconciliation import Reconciliation
from ..formats.csv_format import parse_delimited, with_indents
from ..formats.encodings import decoded, is_workbook, read_bytes
from ..formats.sheet import Sheet
from ..formats.web_page import is_markup, web_page_sheet
from ..formats.workbooks import open_workbook
from ..header import MOST_TITLE_ROWS, Headings
from ..parse_context import ParseContext, did_you_mean, quoted
from ..schema import Schema, defaults
from ..table_reader import Row, read_sheets
from .blocks import blocks_of
from .crew_rows import row_for_each_crew, with_crew_fields
from .draft_mapping import Draft, write_draft
from .guesses import header_index
from .mapper import Mapper
from .mapping import ALL_SHEETS, TableMapping
from .sheet_choice import chosen_sheets
from .signatures import FormRows
from .usual_headings import (
    check_repeated_headings,
    doubtful_columns,
    note_new_crews,
    schema_for,
    with_inferred_columns,
)


@dataclass(frozen=True)
class OpenExport:
    """Its `sheets` are in the file's order. `best` has the most headings."""

    sheets: Sequence[Sheet]
    best: Sheet
    other_sheets: Sequence[str] = ()


@dataclass(frozen=True)
class ExportTable:
    """`lines` are all the filled rows below the headings, whether they became `rows` or not.

    `read_as` has the meaning of each heading that the mapping did not name.
    """

    name: str
    rows: list[Row]
    lines: Sequence[Place]
    read_as: Mapping[str, str]
    keeps_operations_apart: bool
    sheets: Sequence[str] = ()
    other_sheets: Sequence[str] = ()

    def reconciliation(
        self, made: Mapping[str, Sequence[Row]], context: ParseContext, **more: Any
    ) -> Reconciliation:
        places = {code: [*dict.fromkeys(x.place() for x in rows)] for code, rows in made.items()}
        left_out = {
            place: context.left_out[place] for place in self.lines if place in context.left_out
        }
        return Reconciliation(
            len(self.lines),
            places,
            left_out,
            sheets=self.sheets,
            other_sheets=self.other_sheets,
            **more,
        )


@dataclass(frozen=True)
class _Part:
    """One block, under our own headings. `sections` has the heading row above each line."""

    sheet: Sheet
    headings: Headings
    mapping: TableMapping
    read_as: Mapping[str, str]
    sections: Mapping[int, str]
    hours_heading: str


@dataclass(frozen=True)
class Export:
    """A draft mapping is written only if `may_draft`, and never into the folder `database`."""

    path: Path
    mapping: TableMapping
    may_draft: bool = True
    database: Path | None = None

    def open(self, schema: Schema, context: ParseContext) -> OpenExport:
        name, others = str(self.path), []
        if is_workbook(data := read_bytes(self.path, name)):
            book = open_workbook(data, name)
            titles, title = chosen_sheets(book, self.mapping, schema)
            sheets = [book.sheet(each) for each in titles]
            best = sheets[titles.index(title)]
            others = [each for each in book.titles if each not in titles and book.top_rows(each)]
        elif is_markup(text := decoded(data, name, context)):
            sheets = [best := web_page_sheet(data, text, name, context)]
        else:
            count = Headings(schema, also=self.mapping.headings).count
            sheets = [best := with_indents(parse_delimited(text, name, count), text)]
        if not best.lines:
            raise input_error(best.name, "is empty. Give it a row of headings, and then its rows.")
        return OpenExport([sheet for sheet in sheets if sheet.lines], best, others)

    def may_have_skipped(self, code: str) -> bool:
        """Whether a code that no row has may be that of a row that is not wanted."""
        return bool(self.mapping.only or self.mapping.skip)

    def draft(self, opened: OpenExport, schema: Schema) -> Draft:
        headings = Headings(schema)
        sheets = sorted(opened.sheets, key=lambda sheet: sheet is not opened.best)
        cut = (blocks_of(x, header_index(x, headings), ParseContext()) for x in sheets)
        return Draft([block for blocks in cut for block in blocks], headings)

    def read(self, opened: OpenExport, schema: Schema, context: ParseContext) -> ExportTable:
        """Raises if a field that is needed has no column. Faults in cells are left in `context`."""
        self._check_fields(schema, context)
        headings = Headings(schema, also=self.mapping.headings)
        is_named = [*map(str.lower, self.mapping.sheets)] not in ([], [ALL_SHEETS])
        parts: list[_Part] = []
        lines: dict[str, list[Place]] = {}
        for sheet in sorted(opened.sheets, key=lambda sheet: sheet is not opened.best):
            counts = [headings.count(cells) for _, cells in sheet.lines[:MOST_TITLE_ROWS]]
            blocks = blocks_of(sheet, counts.index(max(counts)), context)
            top = min(block.lines[0][0] for block in blocks)
            for block in blocks:
                is_wanted = is_named or sheet.name in lines
                if part := self._part(block, opened, schema, context, not parts, is_wanted):
                    parts.append(part)
                    lines[sheet.name] = [Place(sheet.name, n) for n, _ in sheet.lines if n > top]
        order = [sheet.name for sheet in opened.sheets]
        first = parts[0]
        parts.sort(key=lambda part: (order.index(part.sheet.name), part.sheet.lines[0][0]))
        rows = self._rows(parts, schema, context, several=len(lines) > 1)
        self._point_to_faulty_column(rows, opened, schema, context)
        titles = {sheet.name: sheet.title for sheet in opened.sheets if sheet.title}
        is_summed = next(iter(schema["properties"])) in self.mapping.columns and len(lines) == 1
        return ExportTable(
            opened.best.name if len(lines) == 1 else str(self.path),
            rows,
            [place for name in order for place in lines.get(name, ())],
            first.read_as,
            (self.mapping.operations or ("summed" if is_summed else "apart")) == "apart",
            [title for name, title in titles.items() if name in lines],
            [*opened.other_sheets, *(x for name, x in titles.items() if name not in lines)],
        )

    def _check_fields(self, schema: Schema, context: ParseContext) -> None:
        mapping, known = self.mapping, schema["properties"]
        for name in sorted(mapping.fields - known.keys()):
            fix = did_you_mean(name, known, f"The fields are {', '.join(known)}.")
            context.fault(mapping.places[name], f"{quoted(name)} is not a field. {fix}")
        if mapping.crews and "x-crews" not in schema:
            told = "is only for a list of jobs or of requirements. Take it out."
            context.fault(mapping.crews[0].place, told)
        if mapping.fields - known.keys() or (mapping.crews and "x-crews" not in schema):
            context.raise_faults()

    def _part(
        self,
        block: Sheet,
        opened: OpenExport,
        whole: Schema,
        context: ParseContext,
        is_first: bool,
        is_wanted: bool,
    ) -> _Part | None:
        """None for a further sheet that turns out to be another table, unless it `is_wanted`."""
        schema = schema_for(block, self.mapping, whole, context)
        inferred = with_inferred_columns(self.mapping, block, Headings(schema))
        mapping, schema = with_crew_fields(inferred, schema)
        headings, faults = Headings(schema), len(context.faults)
        mapper = Mapper(block, mapping, headings, context, is_first)
        if len(context.faults) > faults:
            context.raise_faults()
        place = Place(block.name, block.lines[0][0])
        if lacking := "; ".join(headings.lacking({*mapper.positions, *mapping.defaults})):
            if not (is_first or is_wanted):
                context.note(place, f"is not read, as it has no column for: {lacking}.")
                return None
            if mapping.names_every_column and is_first:
                told = f"names no column for: {lacking}. Add it under `columns` or `defaults`."
                raise input_error(mapping.file, told)
            told = f"has no heading that cmavs knows for: {lacking}."
            offer = self._offer(opened, whole, context)
            raise input_error(place, context.front_end.tell(told, MATCH_HEADINGS, mapping=offer))
        read = {n for at in mapper.positions.values() for n in at}
        unread = [x for n, x in enumerate(mapper.header) if x and n not in read]
        check_repeated_headings(mapper, unread)
        if self.mapping.crews:
            note_new_crews(mapper, unread)
        if doubts := doubtful_columns(mapper, unread) if "x-crews" in schema else {}:
            name, heading = next(iter(doubts.items()))
            guesses = listed(f"{quoted(each)} is its {x}" for x, each in doubts.items())
            told = context.front_end.tell(
                f"does not make it plain whether {guesses}.",
                NAME_COLUMN,
                name=name,
                heading=quoted(heading),
                mapping=self._offer(opened, whole, context),
            )
            raise input_error(place, told)
        form = FormRows(block, mapper.positions, schema, context, len(opened.sheets) > 1)
        ours = mapper.sheet([*form.lines_of_work()])
        unnamed = mapper.positions.keys() & whole["properties"].keys() - self.mapping.fields
        read_as = {mapper.heading_of(x): x for x in whole["properties"] if x in unnamed}
        for crew in () if self.mapping.crews else mapping.crews:
            role = f"the work of {crew.shop}" if crew.shop else "an assisting shop"
            read_as[listed(crew.headings.values())] = role
        return _Part(
            ours, headings, mapping, read_as, form.sections, mapper.heading_of("man_hours")
        )

    def _rows(
        self, parts: Sequence[_Part], schema: Schema, context: ParseContext, several: bool
    ) -> list[Row]:
        owners = {(part.sheet.name, n): part for part in parts for n, _ in part.sheet.lines}
        blank, rows = defaults(schema), list[Row]()
        for row in read_sheets([(part.sheet, part.headings) for part in parts], context):
            part = owners[row.file, row.line]
            row = replace(
                row,
                values={**blank, **row.values},
                sheet=(part.sheet.title or "").strip() * several,
                section=part.sections.get(row.line, ""),
            )
            crews = part.mapping.crews
            rows += (
                row_for_each_crew(row, crews, part.hours_heading, blank, context)
                if crews
                else [row]
            )
        return rows

    def _point_to_faulty_column(
        self, rows: Sequence[Row], opened: OpenExport, schema: Schema, context: ParseContext
    ) -> None:
        """A column that is mostly faults may hold something else, so a way round it is offered."""
        names = {sheet.name for sheet in opened.sheets}
        faulty = Counter(f.place.field for f in context.faults if f.place.file in names)
        mostly = (x.removeprefix("column ") for x, n in faulty.items() if x and 2 * n > len(rows))
        # The errors in a column of dates say how to settle their order.
        mostly = (name for name in mostly if name not in ("start", "finish"))
        if name := "priority" if faulty["column priority"] else next(mostly, None):
            told = f"its column {name} may mean something else."
            if self.mapping.file:
                told = context.front_end.tell(told, CORRECT_MAPPING, file=self.mapping.file)
            else:
                offer = self._offer(opened, schema, context)
                told = context.front_end.tell(told, IGNORE_COLUMN, name=name, mapping=offer)
            context.fault(Place(opened.best.name), told)

    def _offer(self, opened: OpenExport, schema: Schema, context: ParseContext) -> str:
        """The end of the command line's sentence. The workbench matches columns on screen."""
        may_draft = self.may_draft and context.front_end == FrontEnd.COMMAND
        if may_draft and (
            path := write_draft(self.draft(opened, schema), self.path, self.database)
        ):
            return f"correct the guesses in the draft, and add: --mapping {path}"
        return "give a --mapping."
