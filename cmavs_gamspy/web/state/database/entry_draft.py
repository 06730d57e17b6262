"""A database's entry in its form, with its steps and its recorded actuals."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ....database.matching import entries_by_wording, wording_key
from ....database.reader import Database, Item, prerequisites_of
from ....database.steps import STEP_MARK, record_names
from ....database.validation import check_loops
from ....domain.case import closure, code_key
from ....domain.errors import InputError
from ....domain.phrases import count
from ....tables.schema import load_schema
from ....tables.values.cells import cell_text
from ....tables.values.periodicity import periodicity_of
from ..forms.editable import NotSaved
from ..forms.line import Line
from ..reading import workbench_context
from .item_draft import ItemDraft
from .line_reader import (
    Fields,
    LineReader,
    crew_lines_of,
    line_of,
    link_lines_of,
    need_lines_of,
    text_lines,
)
from .records import COLUMNS, Records

STEP_COLUMNS = ("description", "duration", "lag", "max_lag")


@dataclass(eq=False)
class Piece:
    """A step, or the entry as a whole. `record_name` is what its actuals were filed under."""

    line: Line
    crews: list[Line] = field(default_factory=list)
    needs: list[Line] = field(default_factory=list)
    actuals: list[Line] = field(default_factory=list)
    record_name: str = ""


class EntryDraft(ItemDraft):
    """While it has `steps`, the duration and the crews of the `whole` do not count.

    The actuals of a step that the entry no longer has are with those of the whole.
    """

    kind = "jobs"
    columns = (
        *("description", "equipment", "periodicity", "priority"),
        *("value", "cost", "duration", "source"),
    )

    def fill(self, fields: Fields) -> None:
        database, code = self.database, self.item.code if self.item else None
        self.aliases = text_lines(fields.get("aliases", ()))
        self.mafs = text_lines(fields.get("mafs", ()))
        self.links = link_lines_of(database, fields)
        self.whole = self._piece(self.main, fields, "")
        self.steps = [
            self._piece(line_of(step, *STEP_COLUMNS), step, name)
            for step, name in zip(
                fields.get("steps", ()), record_names(code or "", fields), strict=False
            )
        ]
        self._actuals = Records(database, code).actuals()
        by_name = {code_key(step.record_name): step for step in self.steps}
        for line in self._actuals:
            by_name.get(code_key(line["entry"]), self.whole).actuals.append(line)
        self._step_names = [step.record_name for step in self.steps]

    def _piece(self, line: Line, fields: Fields, record_name: str) -> Piece:
        crews, needs = crew_lines_of(self.database, fields), need_lines_of(self.database, fields)
        return Piece(line, crews, needs, [], record_name)

    def add_step(self) -> None:
        """The work so far becomes the first step."""
        if not self.steps:
            first = Piece(Line({"duration": self.main["duration"]}), self.whole.crews)
            self.steps, self.whole.crews, self.main["duration"] = [first], [], ""
        self.steps.append(Piece(Line({"duration": "1"})))

    def remove_step(self, step: Piece) -> None:
        """The work of the last one becomes the entry's own."""
        self.steps.remove(step)
        if not self.steps:
            whole, needed = self.whole, {line["condition"] for line in step.needs}
            whole.needs = [x for x in whole.needs if x["condition"] not in needed] + step.needs
            whole.crews, self.main["duration"] = step.crews, step.line["duration"]

    def move_step(self, step: Piece, places: int) -> None:
        position = self.steps.index(step)
        self.steps.insert(max(position + places, 0), self.steps.pop(position))

    def lines(self) -> Iterator[Iterable[Line]]:
        yield from (self.aliases, self.mafs, self.links)
        for piece in (self.whole, *self.steps):
            yield from ([piece.line], piece.crews, piece.needs, piece.actuals)

    def also_does(self) -> list[str]:
        kept = {line for piece in (self.whole, *self.steps) for line in piece.actuals}
        gone = sum(line not in kept for line in self._actuals)
        told = [f"Saving deletes {count(gone, 'recorded actual')}."] if gone else []
        if self.steps and any(self.steps[0].line[column] for column in ("lag", "max_lag")):
            told.append("The first step waits for no other, so saving drops its lag.")
        return [*super().also_does(), *told]

    def read(self, reader: LineReader) -> Fields:
        main, schemas = self.main, self.schemas
        fields = reader.values(main, schemas, *(x for x in self.columns if x != "duration"))
        try:
            periodicity_of(fields["periodicity"] or "R")
        except ValueError as error:
            reader.errors[main, "periodicity"] = str(error)
        self._check_wordings(reader)
        self._check_actuals(reader)
        work = dict.fromkeys(("duration", "crews", "crew_sizes"))
        source = fields.pop("source")
        return {
            **fields,
            "aliases": reader.texts(self.aliases, schemas["aliases"]),
            **(work if self.steps else self._work(reader, self.whole)),
            "conditions": reader.needs(self.whole.needs),
            "steps": [self._step(reader, step) for step in self.steps],
            "prerequisites": reader.links(self.links),
            "mafs": reader.texts(self.mafs, schemas["mafs"]),
            "source": source,
        }

    def _work(self, reader: LineReader, piece: Piece) -> dict[str, Any]:
        days = reader.value(piece.line, "duration", self.schemas["duration"], is_needed=True)
        return {"duration": days, **reader.crews(piece.crews)}

    def _step(self, reader: LineReader, step: Piece) -> dict[str, Any]:
        schemas = self.schemas["steps"]["items"]["properties"]
        fields = {
            **reader.values(step.line, schemas, "description"),
            **({} if step is self.steps[0] else reader.lags(step.line, schemas, "lag")),
            **self._work(reader, step),
            "conditions": reader.needs(step.needs),
        }
        return {name: value for name, value in fields.items() if value not in (None, {})}

    def _check_wordings(self, reader: LineReader) -> None:
        cells = [(self.main, "description"), *((line, "text") for line in self.aliases)]
        typed = [(line, column) for line, column in cells if line.is_changed(column)]
        fitting = entries_by_wording(reader.database) if typed else {}
        for line, column in typed:
            found = fitting.get(wording_key(line[column]), ())
            if other := next((x.code for x in found if x.code not in self.old_codes()), None):
                told = f"{other} has this wording too, so a build will ask which of them is meant."
                reader.warnings[line, column] = told

    def _check_actuals(self, reader: LineReader) -> None:
        """A date is filed in the form that no spreadsheet can mistake."""
        schema = load_schema("actuals")
        for line in (line for piece in (self.whole, *self.steps) for line in piece.actuals):
            for column in filter(line.is_changed, COLUMNS):
                is_needed = column in schema["required"]
                value = reader.value(line, column, schema["properties"][column], is_needed)
                line[column] = line[column] if value is None else cell_text(value)

    def _changed(self, fields: Fields) -> dict[str, Any]:
        """Crews and their sizes are one thing in the form, and so are written together."""
        changed, together = super()._changed(fields), ("crews", "crew_sizes")
        return changed | {x: fields[x] for x in together if changed.keys() & {*together}}

    def side_files(
        self, before: Item | None, code: str, fields: Fields | None
    ) -> dict[Path, bytes]:
        records = Records(self.database, before.code if before else None)
        if fields is None:
            return records.files(None, {})
        steps = dict(zip(self.steps, record_names(code, fields), strict=False))
        new_names: dict[str, str | None] = dict.fromkeys(map(code_key, self._step_names))
        new_names |= {code_key(x.record_name): name for x, name in steps.items() if x.record_name}
        kept = {line: name for step, name in steps.items() for line in step.actuals}
        for line in self.whole.actuals:
            step = line["entry"][len(self.item.code) :] if self.item else ""
            kept[line] = code + step * step.startswith(STEP_MARK)
        return records.files(code, new_names, self._actuals, kept)

    def check(self, before: Database, after: Database) -> None:
        """A loop that was there before does not stop a save."""

        def predecessors(key: str) -> list[str]:
            entry = after.find("jobs", key)
            return [code_key(x["entry"]) for x in prerequisites_of(entry.fields if entry else {})]

        own = code_key(self.main[self.noun])
        loops = _loops(after) if own in closure(predecessors(own), predecessors) else []
        if loops and len(loops) > len(_loops(before)):
            raise NotSaved({(self.main, ""): loops[0][0].upper() + loops[0][1:]}, {})

    def goes_with(self, database: Database, code: str) -> list[str]:
        actuals = len(Records(database, code).actuals())
        told = [f"With it go {count(actuals, 'recorded actual')}."] if actuals else []
        return [*told, "A MAF that is worded like it will be asked about again."]


def _loops(database: Database) -> list[str]:
    try:
        check_loops(database, workbench_context())
    except InputError as error:
        return [fault.message for fault in error.faults]
    return []
