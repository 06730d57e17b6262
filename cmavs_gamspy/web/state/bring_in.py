"""A planner's own file becomes a case: its headings are matched, and the match is kept."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path

from ...domain.errors import InputError, input_error
from ...domain.names import Names
from ...domain.phrases import listed
from ...msproject.xml_document import is_project_file
from ...results.wording.reconciliation import reconciliation_lines
from ...tables.mappings.draft_mapping import crew_keys
from ...tables.mappings.exports import Export
from ...tables.mappings.guesses import materials_in
from ...tables.mappings.mapping import CrewColumns, TableMapping, read_mapping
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
            draft = export.draft(export.open(schema, workbench_context()), schema)
            known = {*map(draft.headings.field, draft.columns)} - {None}
            options.append(((len(known), not draft.headings.lacking({*map(str, known)})), draft))
        fit, self._draft = max(options, key=lambda option: option[0])
        self._headings, self._columns = self._draft.headings, self._draft.columns
        self.is_plain = fit == (len(self._columns), True) and not (
            len(self._draft.titles) > 1 or materials_in(self._columns, self._headings)
        )
        self.kind: str = self._headings.schema["title"]
        self.meanings = {
            name: field["description"].replace("`", "")
            for name, field in self._headings.schema["properties"].items()
        }
        self.preview = {
            heading: [*map(cell_text, cells[:PREVIEW_ROWS])]
            for heading, cells in self._columns.items()
        }
        self.guesses = self._draft.guesses
        self.saved = self._saved()

    def _saved(self) -> str | None:
        found = self.folder.path(MAPPINGS).glob("*.yaml")
        for path in sorted(found, key=lambda each: -each.stat().st_mtime):
            with suppress(InputError):
                mapping = read_mapping(path, {}, workbench_context())
                fits = {*mapping.headings} <= {*self._columns} and mapping.fields <= {
                    *self.meanings
                }
                of_crews = (x for crew in mapping.crews for x in ("shop", *crew.headings))
                if fits and not self._headings.lacking({*mapping.fields, *of_crews}):
                    return self.folder.name(path)
        return None

    def lacking(self, choices: Choices) -> list[str]:
        of_crews = (x for crew in self._crews(choices) for x in ("shop", *crew.headings))
        return self._headings.lacking({*choices, *of_crews, *self.made_up(choices)})

    def _crews(self, choices: Choices) -> list[CrewColumns]:
        """Those whose columns have been given no other meaning."""
        chosen = {heading for each in choices.values() for heading in each}
        return [x for x in self._draft.crews if chosen.isdisjoint(x.headings.values())]

    def remarks(self, choices: Choices) -> list[str]:
        told = [
            f"Read as the work of {x.shop or 'an assisting shop'}: {listed(x.headings.values())}."
            for x in self._crews(choices)
        ]
        if made_up := self.made_up(choices):
            each = listed(f"{name} {value}" for name, value in made_up.items())
            told.append(f"The table does not give these, so every entry gets: {each}.")
        return told

    def made_up(self, choices: Choices) -> dict[str, str | int]:
        return self._draft.defaults(choices)

    def unsure_units(self, choices: Choices) -> list[str]:
        return self._draft.unsure_units(choices)

    def priorities(self, choices: Choices) -> dict[str, int]:
        """A guess for each priority that cannot be read as it is."""
        return self._draft.priorities(choices)

    def save(
        self,
        choices: Choices,
        priorities: Mapping[str, int],
        units: Mapping[str, str] | None = None,
    ) -> str:
        if lacking := self.lacking(choices):
            raise input_error(self.file, f"needs a column for: {'; '.join(lacking)}. Choose one.")
        mapping = {
            "format": 1,
            **self._draft.sheet_keys(),
            "columns": self._draft.with_machines(choices),
            **crew_keys(self._crews(choices)),
            "operations": "apart",
            "units": units,
            "defaults": self.made_up(choices),
            "values": {"priority": priorities} if priorities else None,
        }
        text = block({k: v for k, v in mapping.items() if v}, depth=2).lstrip() + "\n"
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
    told += reconciliation_lines(imported.reconciliation)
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
