"""`import_plan`."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from ...cases.destination import side_file, usual_names
from ...cases.lists.job_list import read_job_list
from ...domain.case import Case
from ...domain.errors import input_error
from ...domain.reconciliation import Reconciliation
from ...domain.written import WrittenFiles
from ...engines.clock import Clock
from ...msproject.xml_document import is_project_file
from ...planning.size_workforce import size_workforce
from ...results.wording.job_list import choices_words
from ...results.wording.reconciliation import full_text
from ...tables.mappings.exports import Export
from ...tables.parse_context import ParseContext
from ...tables.values.weeks import parse_week
from ...tables.writing.destinations import refuse_to_overwrite
from ...tables.writing.writer import Output, write
from ..monitor import Monitor, Run, Step
from ..options import PathName, make_context, make_export, make_overrides, parse_option
from ..public_call import public
from .import_project import import_project
from .load_case import jobs_that_cannot_fit, paths_among
from .save_case import case_output

NOT_CARRIED, RECONCILIATION = "not-carried.txt", "reconciliation.txt"
LONGEST_FITTING_SECONDS = 120


@dataclass(frozen=True)
class ImportedPlan:
    """`not_carried` lists, under each heading, what was rounded or left behind.

    `chosen` says what was filled in for a list that did not give it.
    `open_from` is the day after a Project plan's progress.
    `reconciliation` says what became of each row and each man-hour.
    """

    case: Case
    not_carried: Mapping[str, Sequence[str]]
    cannot_fit: Mapping[str, str]
    written: WrittenFiles | None = None
    not_carried_file: Path | None = None
    chosen: Sequence[str] = ()
    open_from: int = 1
    reconciliation: Reconciliation | None = None
    reconciliation_file: Path | None = None


@public
def import_plan(
    plan: PathName,
    *,
    days: int | None = None,
    out: PathName | None = None,
    mapping: PathName | None = None,
    columns: Mapping[str, str] | None = None,
    start_date: str | date | None = None,
    workdays: str | None = None,
    hours_per_day: float | None = None,
    encoding: str | None = None,
    date_order: str | None = None,
    decimal_mark: str | None = None,
    monitor: Monitor | None = None,
) -> ImportedPlan:
    """A list of jobs, or a plan from Microsoft Project or Primavera, as a case."""
    run, source, length = Run(monitor), Path(plan), make_overrides(days).days
    if out is not None:
        outputs = [side_file(Path(out), NOT_CARRIED).with_name(n) for n in usual_names(Path(out))]
        refuse_to_overwrite(paths_among(plan, mapping), outputs)
    # A week that cannot be read is left for the option's own error.
    with suppress(ValueError):
        workdays = workdays and ", ".join(parse_week(workdays))
    settings = {"start_date": start_date, "workdays": workdays, "hours_per_day": hours_per_day}
    with run.reading(make_context(encoding, date_order, decimal_mark)) as context:
        if is_project_file(source):
            for name, value in {"mapping": mapping, "column": columns, **settings}.items():
                if value:
                    option = f"--{name.replace('_', '-')}"
                    raise input_error(option, "is for a list, not a Project plan. Leave it out.")
            imported = _project_plan(source, length, run)
        else:
            given = {
                k: parse_option(v, "case", k, context) for k, v in settings.items() if v is not None
            }
            export = make_export(source, mapping, columns, context)
            imported = plan_of_list(export, given, length, run, context)
    if out is None:
        return imported
    run.begin(Step.WRITING)
    (written,) = write(plan_output(imported, source, Path(out)))
    listing = side_file(Path(out), NOT_CARRIED) if imported.not_carried else None
    return replace(
        imported,
        written=written,
        not_carried_file=listing,
        reconciliation_file=side_file(Path(out), RECONCILIATION),
    )


def plan_output(imported: ImportedPlan, source: Path, out: Path) -> Output:
    """The case's files, and those that account for the import."""
    lost = imported.not_carried
    told = "".join(f"{title}:\n" + "".join(f"  {x}\n" for x in lost[title]) for title in lost)
    assert imported.reconciliation
    beside = {
        NOT_CARRIED: told.encode("utf-8-sig") if told else None,
        RECONCILIATION: full_text(imported.reconciliation, source.name).encode("utf-8-sig"),
    }
    return case_output(imported.case, out, beside)


def _project_plan(path: Path, days: int | None, run: Run) -> ImportedPlan:
    found = import_project(path, days, Clock(LONGEST_FITTING_SECONDS, run.stop), run)
    cannot_fit = jobs_that_cannot_fit(found.case)
    return ImportedPlan(
        found.case,
        found.not_carried,
        cannot_fit,
        open_from=found.open_from,
        reconciliation=found.reconciliation,
    )


def plan_of_list(
    export: Export, settings: dict[str, Any], days: int | None, run: Run, context: ParseContext
) -> ImportedPlan:
    context.hours_per_day = settings.get("hours_per_day", context.hours_per_day)
    listing = read_job_list(export, settings, context)
    sized = size_workforce(
        listing.case, listing.sizes, days, Clock(LONGEST_FITTING_SECONDS, run.stop)
    )
    run.raise_if_cancelled()
    given = {*settings, *["days"] * bool(days)}
    chosen = choices_words(
        sized.case,
        given,
        listing.headings,
        listing.unranked,
        listing.ordered,
        sized.unplaced,
        run.front_end,
    )
    return ImportedPlan(
        sized.case,
        {},
        jobs_that_cannot_fit(sized.case),
        chosen=list(chosen),
        reconciliation=listing.reconciliation,
    )
