"""`gams_import`."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ...cases.destination import stored_files, usual_names
from ...cases.differences import all_differences
from ...cases.gams_data import JOB_TABLE, GamsData, data_of_run, data_on_file
from ...cases.gams_tables import read_gams_tables
from ...cases.reader import read_case_and_rows
from ...cases.to_rows import case_settings, stored_tables
from ...domain.case import Case
from ...domain.cell_change import CellChange
from ...domain.errors import InputError, Place, input_error
from ...domain.gams_folder import (
    DATA,
    OWN_EQUATIONS,
    PLAN_FILE,
    RUN_INPUTS,
    RUN_RESULTS,
    RUN_SCHEDULE,
)
from ...domain.written import WrittenFiles
from ...results.gams_status import read_run_status
from ...tables.parse_context import ParseContext
from ...tables.writing.destinations import refuse_to_overwrite
from ...tables.writing.older_runs import Keep
from ...tables.writing.writer import Output, write
from ..monitor import Monitor, Run, Step
from ..options import PathName, make_overrides
from ..public_call import public


@dataclass(frozen=True)
class GamsImport:
    """`changes` lead to the new case from the one that was in its place, if there was one."""

    case: Case
    written: WrittenFiles
    changes: Sequence[CellChange] | None


@public
def gams_import(
    folder: PathName, out: PathName, *, days: int | None = None, monitor: Monitor | None = None
) -> GamsImport:
    """The tables of an exported folder, of a data folder or of one run, as a case."""
    run, source, target = Run(monitor), Path(folder), Path(out)
    if of_run := source.name in RUN_RESULTS and source.is_file():
        source = source.parent
    refuse_to_overwrite([source, source / DATA], [target])
    with run.reading() as context:
        data = _data_to_import(source, of_run, context)
        case, status = read_gams_tables(data, context), read_run_status(source)
        if days is None and status and status.days != status.days_on_file == case.days:
            days = status.days
            told = f"was last run with --days={days}, so the case has that length, not {case.days}."
            context.note(Place(str(source)), told)
        if OWN_EQUATIONS in data.files or (source / OWN_EQUATIONS).exists():
            told = f"its {OWN_EQUATIONS} is not carried: a case has no equations."
            context.note(Place(str(source)), told)
        if PLAN_FILE in data.files:
            told = "has progress, which is no part of a case. `report` still takes it from the run."
            context.note(Place(str(source)), told)
    if (target / JOB_TABLE).exists():
        raise input_error(target, "holds tables for GAMS, and not a case. Write somewhere else.")
    case = make_overrides(days).apply(case)
    tables, changes = stored_tables(case), None
    with suppress(InputError):
        before, rows = read_case_and_rows(target, ParseContext())
        tables, changes = stored_tables(case, rows), all_differences(before, case)
    home, files = stored_files(target, case_settings(case), tables)
    run.begin(Step.WRITING)
    (written,) = write(Output(home, files, usual_names(target), Keep.LAST))
    return GamsImport(case, written, changes)


def _data_to_import(folder: Path, of_run: bool, context: ParseContext) -> GamsData:
    """An exported folder gives its tables as they are now, unless its last run read others."""
    on_file = data_on_file(folder)
    if on_file and on_file.home == folder and not of_run:
        if (folder / RUN_INPUTS).is_file():
            told = "holds both tables and a run, and the tables are read as they are now."
            context.note(Place(str(folder)), f"{told} For the run's, name its {RUN_SCHEDULE}.")
        return on_file
    try:
        kept = data_of_run(folder)
    except InputError:
        if on_file is None:
            raise
        kept = None
    if kept and on_file and not of_run:
        if Path(kept.copied_from or "") == Path(DATA):
            return on_file
        told = f"was last run on {kept.copied_from}, so those tables are read."
        context.note(Place(str(folder)), f"{told} For its own, name {on_file.home}.")
    if data := kept or on_file:
        return data
    if (folder / DATA / "d.csv").is_file():
        told = "was exported by an earlier cmavs, whose files hold derived data."
        raise input_error(folder, f"{told} Make the changes in the case, and export it again.")
    if (folder / RUN_INPUTS).is_file():
        told = "holds a run that stopped before it had read its tables."
        raise input_error(folder, f"{told} Name its data folder instead.")
    raise input_error(folder, "holds no tables for GAMS. Name a folder made by `gams export`.")
