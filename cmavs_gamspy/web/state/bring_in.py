"""A planner's own file becomes a case: its headings are matched, and the match is kept."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path

from ...domain.errors import InputError, input_error
from ...domain.names import Names
from ...domain.phrases import listed
from ...msproject.xml_document import is_project_file
from ...tables.header import Headings
from ...tables.mappings.draft_mapping import columns_of, guessed_columns, guessed_priorities
from ...tables.mappings.exports import Export
from ...tables.mappings.mapping import TableMapping, read_mapping
from ...tables.schema import load_schema
from ...tables.values.cells import cell_text
from ...tables.yaml_files.writer import block
from ...workflows.cases.import_plan import import_plan
from ...workflows.cases.load_case import load_case
from ...workflows.cases.save_case import convert
from ...workflows.monitor import workbench_monitor
from ...workflows.schedules.reschedule import reschedule
from .folder import MAPPINGS, WorkFolder, is_case
from .reading import workbench_context
from .runs import Runs

FIRST_PLAN_SECONDS = 10
PREVIEW_ROWS = 4
Choices = Mapping[str, Sequence[str]]


class HeadingMatch:
    """`guesses` has the headings for each field; `saved` is a kept mapping that fits the file.

    Of several `schemas`, the one that the file's headings suit best is taken.
    """

    def __init__(self, folder: WorkFolder, file: str, *schemas: str) -> None:
        self.folder, self.file = folder, file
        export, options = Export(folder.path(file), TableMapping()), []
        for schema in map(load_schema, schemas):
            sheet, headings = export.open(schema, workbench_context()), Headings(schema)
            known = {*map(headings.field, columns_of(sheet, headings))} - {None}
            lacking = headings.lacking({*map(str, known)})
            options.append(((len(known), not lacking), sheet, headings))
        fit, self._sheet, self._headings = max(options, key=lambda option: option[0])
        self._columns = columns_of(self._sheet, self._headings)
        self.is_plain = fit == (len(self._columns), True)
        self.kind: str = self._headings.schema["title"]
        self.meanings = {
            name: field["description"].replace("`", "")
            for name, field in self._headings.schema["properties"].items()
        }
        self.preview = {
            heading: [*map(cell_text, cells[:PREVIEW_ROWS])]
            for heading, cells in self._columns.items()
        }
        self.guesses = guessed_columns(self._columns, self._headings)
        self.saved = self._saved()

    def _saved(self) -> str | None:
        found = self.folder.path(MAPPINGS).glob("*.yaml")
        for path in sorted(found, key=lambda each: -each.stat().st_mtime):
            with suppress(InputError):
                mapping = read_mapping(path, {}, workbench_context())
                fits = {*mapping.headings} <= {*self._columns} and mapping.fields <= {
                    *self.meanings
                }
                if fits and not self.lacking(dict.fromkeys(mapping.fields, "-")):
                    return self.folder.name(path)
        return None

    def lacking(self, choices: Choices) -> list[str]:
        return self._headings.lacking([name for name, headings in choices.items() if headings])

    def priorities(self, choices: Choices) -> dict[str, int]:
        """A guess for each priority that cannot be read as it is."""
        cells = [
            cell for heading in choices.get("priority", ())[:1] for cell in self._columns[heading]
        ]
        return guessed_priorities(cells, self._headings.schema["properties"].get("priority", {}))

    def save(self, choices: Choices, priorities: Mapping[str, int]) -> str:
        if lacking := self.lacking(choices):
            raise input_error(self.file, f"needs a column for: {'; '.join(lacking)}. Choose one.")
        mapping: dict[str, object] = {"format": 1}
        mapping |= {"sheet": self._sheet.title} if self._sheet.title else {}
        mapping["columns"] = {name: list(each) for name, each in choices.items() if each}
        mapping |= {"values": {"priority": priorities}} if priorities else {}
        text = block(mapping, depth=2).lstrip() + "\n"
        return self.folder.keep(MAPPINGS, f"{Path(self.file).stem}.yaml", text.encode())


def is_job_list(folder: WorkFolder, file: str) -> bool:
    return not (is_project_file(path := folder.path(file)) or is_case(path))


def bring_in(
    folder: WorkFolder,
    file: str,
    mapping: str | None = None,
    start_date: str | date | None = None,
    workdays: str | None = None,
    date_order: str | None = None,
) -> tuple[str, list[str]]:
    """Makes a new case of a list, a workbook or a Project file. Gives its name and the remarks."""
    source, told = folder.path(file), list[str]()
    monitor = workbench_monitor(on_note=lambda note: told.append(str(note)))
    out = folder.unused(source.stem.strip(". ")[:60] or "case")
    if is_case(source):
        convert(source, out, monitor=monitor)
        return folder.name(out), told
    imported = import_plan(
        source,
        out=out,
        mapping=folder.path(mapping) if mapping else None,
        start_date=start_date,
        workdays=workdays,
        date_order=date_order,
        monitor=monitor,
    )
    told += imported.chosen
    told += (f"{title}: {listed(items, 6)}." for title, items in imported.not_carried.items())
    told += (
        f"{Names(imported.case).job(job)} cannot fit: {why}."
        for job, why in imported.cannot_fit.items()
    )
    if is_project_file(source):
        # Its dates and progress are the plan to begin with.
        case = load_case(out, monitor=workbench_monitor())
        progress = source if imported.open_from > 1 else None
        result = reschedule(
            case,
            source,
            imported.open_from,
            progress=progress,
            time_limit=FIRST_PLAN_SECONDS,
            monitor=monitor,
        )
        if result.schedule:
            Runs(folder, folder.name(out)).write(result, case)
    return folder.name(out), told
