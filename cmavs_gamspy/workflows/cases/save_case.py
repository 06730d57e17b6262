"""`convert`, and the files of a case that other workflows have made."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ...cases.destination import side_file, stored_files, usual_names
from ...cases.to_rows import case_settings, stored_tables
from ...domain.case import Case
from ...domain.written import WrittenFiles
from ...tables.writing.destinations import refuse_to_overwrite
from ...tables.writing.older_runs import Keep
from ...tables.writing.writer import Output, write
from ..monitor import Monitor, Run, Step
from ..options import PathName
from ..public_call import public
from .load_case import CaseSource, case_and_rows, paths_among


@dataclass(frozen=True)
class SavedCase:
    case: Case
    written: WrittenFiles


@public
def convert(case: CaseSource, target: PathName, *, monitor: Monitor | None = None) -> SavedCase:
    """Writes a case as a folder or an .xlsx workbook, with any columns of the planner's own."""
    run, out, sources = Run(monitor), Path(target), paths_among(case)
    with run.reading() as context:
        loaded, rows = case_and_rows(case, context)
    tables = stored_tables(loaded, rows)
    folder, files = stored_files(out, case_settings(loaded), tables)
    refuse_to_overwrite(sources, [out, *(folder / name for name in files)])
    run.begin(Step.WRITING)
    return SavedCase(loaded, write(Output(folder, files, usual_names(out), Keep.LAST))[0])


def case_output(case: Case, out: Path, beside: Mapping[str, bytes | None]) -> Output:
    """`beside` has the files that go with it; None for one that is no longer called for."""
    folder, files = stored_files(out, case_settings(case), stored_tables(case))
    sides = {side_file(out, name).name: data for name, data in beside.items()}
    files = (files if case.jobs else {}) | {name: data for name, data in sides.items() if data}
    return Output(folder, files, [*usual_names(out), *sides], Keep.LAST)
