"""Reads a table that another system or a planner made: by a mapping, or else by its headings."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from ...domain.errors import InputError, Place, input_error
from ...domain.next_steps import IGNORE_COLUMN, MATCH_HEADINGS, FrontEnd
from ..formats.sheet import Sheet
from ..header import MOST_TITLE_ROWS, Headings
from ..parse_context import ParseContext, quoted
from ..schema import Schema, defaults, name_key, spellings
from ..table_reader import Row, open_sheet, read_rows
from ..values.cells import cell_text
from ..writing.writer import Edit, write
from .draft_mapping import draft_mapping
from .mapping import TableMapping, mapped_sheet


@dataclass(frozen=True)
class Export:
    """A draft mapping is written only if `may_draft`, and never into the folder `database`."""

    path: Path
    mapping: TableMapping
    may_draft: bool = True
    database: Path | None = None

    def open(self, schema: Schema, context: ParseContext) -> Sheet:
        headings = Headings(schema, also=self.mapping.headings)
        sheet = open_sheet(self.path, headings, context, title=self.mapping.sheet)
        if not sheet.lines:
            raise input_error(sheet.name, "is empty. Give it a row of headings, and then its rows.")
        return sheet

    def schema_for(self, sheet: Sheet, schema: Schema, context: ParseContext) -> Schema:
        """Leaves out each field that must be headed exactly, if a heading is only like its name.

        Such a heading is older than the field, and keeps its meaning: `Finish by` is a due date.
        """
        fields, headings = dict(schema["properties"]), Headings(schema, also=self.mapping.headings)
        line, cells = max(sheet.lines[:MOST_TITLE_ROWS], key=lambda each: headings.count(each[1]))
        header = [*map(cell_text, cells)]
        for heading in header:
            name = headings.field(heading) or ""
            is_asked_for = name in header or name in self.mapping.fields
            if "x-exact-heading" in fields.get(name, ()) and not is_asked_for:
                del fields[name]
                if not (name_key(heading) in spellings(fields) or self.mapping.file):
                    told = f"{quoted(heading)} is read as {name} only if it is headed `{name}`."
                    context.note(Place(sheet.name, line), told)
        return {**schema, "properties": fields}

    def understood(self, sheet: Sheet, schema: Schema, context: ParseContext) -> Sheet:
        """With our own headings. Raises if a field that is needed has no column."""
        mapping, headings, ours = self.mapping, Headings(schema), sheet
        if mapping.file or mapping.columns:
            ours = mapped_sheet(sheet, mapping, Headings(schema, also=mapping.headings), context)
        line, header = max(ours.lines[:MOST_TITLE_ROWS], key=lambda each: headings.count(each[1]))
        if not (lacking := headings.lacking([*filter(None, map(headings.field, header))])):
            return ours
        fields = "; ".join(lacking)
        if mapping.file:
            raise input_error(
                mapping.file, f"names no column for: {fields}. Add it under `columns`."
            )
        told = f"has no heading that cmavs knows for: {fields}."
        offer = self._offer(sheet, headings, context)
        told = context.front_end.tell(told, MATCH_HEADINGS, mapping=offer)
        raise input_error(Place(sheet.name, line), told)

    def rows(self, sheet: Sheet, schema: Schema, context: ParseContext) -> list[Row]:
        """A column that is mostly faults may hold something else, so a way round it is offered."""
        blank, schema = defaults(schema), self.schema_for(sheet, schema, context)
        rows = read_rows(self.understood(sheet, schema, context), Headings(schema), context)
        if len(blank) > len(schema["properties"]):
            rows = [replace(row, values={**blank, **row.values}) for row in rows]
        faulty = Counter(f.place.field for f in context.faults if f.place.file == sheet.name)
        fields = (
            field.removeprefix("column ")
            for field, n in faulty.items()
            if field and 2 * n > len(rows)
        )
        if name := "priority" if faulty["column priority"] else next(fields, None):
            told = f"its column {name} may mean something else."
            if self.mapping.file:
                told += f" If so, translate it or leave it out in {self.mapping.file}."
            else:
                offer = self._offer(sheet, Headings(schema), context)
                told = context.front_end.tell(told, IGNORE_COLUMN, name=name, mapping=offer)
            context.fault(Place(sheet.name), told)
        return rows

    def _offer(self, sheet: Sheet, headings: Headings, context: ParseContext) -> str:
        """The end of the command line's sentence. The workbench matches columns on screen."""
        may_draft = self.may_draft and context.front_end == FrontEnd.COMMAND
        draft = self._written(draft_mapping(sheet, headings).encode()) if may_draft else None
        if draft is None:
            return "give a --mapping."
        return f"correct the guesses in the draft, and add: --mapping {draft}"

    def _written(self, draft: bytes) -> Path | None:
        """Beside the table if that can be, and never over a file that holds anything else."""
        for folder in (self.path.parent, Path()):
            if self.database and folder.resolve().is_relative_to(self.database.resolve()):
                continue
            names = (f"{self.path.stem}-mapping{f'-{n}' * (n > 1)}.yaml" for n in count(1))
            with suppress(InputError, OSError):
                paths = (folder / name for name in names)
                path = next(
                    each for each in paths if not each.exists() or each.read_bytes() == draft
                )
                write(Edit(folder, {path: draft}, {path: draft} if path.exists() else {}))
                return path
        return None
