"""`gams_export`, `gams_import` and `gamspy_container`."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...cases.destination import stored_files, usual_names
from ...cases.differences import all_differences
from ...cases.gams_tables import files_for_import, read_gams_tables
from ...cases.reader import read_case_and_rows
from ...cases.to_rows import as_typed, case_settings, case_tables
from ...domain.case import Case, Overrides
from ...domain.cell_change import CellChange
from ...domain.errors import InputError, Place
from ...domain.gams_folder import OWN_EQUATIONS, WRITTEN_BY_GAMS, gams_label
from ...domain.written import WrittenFiles
from ...engines.gams.engine import require_licence
from ...engines.gams.export import export_files
from ...engines.gams.input_tables import records
from ...engines.gams.model_size import DEMO_LIMIT, Size, mip_size, startless
from ...results.gams_status import read_run_status
from ...tables.parse_context import ParseContext
from ...tables.writing.atomic_write import refuse_to_overwrite
from ...tables.writing.output_folder import write_folder
from ..argument_types import public
from ..cases.load_case import CaseSource, load_case, paths_among
from ..monitor import Monitor, Run, Step
from ..options import PathName, make_overrides


@dataclass(frozen=True)
class GamsExport:
    """`relabelled` counts the codes that GAMS knows by another label.

    `startless` are mandatory jobs with no start day, which make the model infeasible.
    """

    written: WrittenFiles
    size: Size
    demo_limit: int
    relabelled: int
    startless: Sequence[str]
    overrides: Overrides


@public
def gams_export(
    case: CaseSource,
    out: PathName,
    *,
    days: int | None = None,
    ignore_latest: bool = False,
    monitor: Monitor | None = None,
) -> GamsExport:
    """Writes a folder that `gams cmavs.gms` runs with no Python. Needs no licence."""
    overrides = make_overrides(days, ignore_latest)
    loaded = overrides.apply(load_case(case, monitor=monitor))
    protect_case(out, case)
    Run(monitor).begin(Step.WRITING)
    written = write_gams_folder(loaded, Path(out), {})
    relabelled = sum(
        gams_label(code) != code for code in (*loaded.job, *loaded.shop, *loaded.condition)
    )
    return GamsExport(
        written, mip_size(loaded), DEMO_LIMIT, relabelled, startless(loaded), overrides
    )


def protect_case(out: PathName, case: CaseSource) -> None:
    """A case in a folder named data has files of the same names as the tables."""
    refuse_to_overwrite(paths_among(case), [Path(out, "data")])


def write_gams_folder(case: Case, folder: Path, more: Mapping[str, bytes]) -> WrittenFiles:
    """The last run's results are set aside, and so are tables that may have been edited by hand."""
    files = export_files(case) | files_for_import(case) | dict(more)
    tables = [f"data/{path.name}" for path in sorted(folder.glob("data/*.csv"))]
    ours = [name for name in tables if name in files or _is_first_layout(folder / name)]
    inputs = [name for name in (*files, *ours) if (folder / name).is_file()]
    edited = any((folder / name).read_bytes() != files.get(name) for name in inputs)
    return write_folder(files, folder, [*(inputs if edited else ()), *WRITTEN_BY_GAMS], edited)


def _is_first_layout(path: Path) -> bool:
    return path.is_file() and path.read_bytes().startswith(b"* The records of ")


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
    """The tables of an exported folder, perhaps edited there, as a case."""
    run, source, target = Run(monitor), Path(folder), Path(out)
    refuse_to_overwrite([source, source / "data"], [target])
    with run.reading() as context:
        case, status = read_gams_tables(source, context), read_run_status(source)
        if days is None and status and status.days != status.days_on_file == case.days:
            days = status.days
            told = f"was last run with --days={days}, so the case has that length, not {case.days}."
            context.note(Place(str(source)), told)
        if (source / OWN_EQUATIONS).exists():
            context.note(
                Place(str(source / OWN_EQUATIONS)), "is not carried: a case has no equations."
            )
    case = make_overrides(days).apply(case)
    tables, changes = case_tables(case), None
    with suppress(InputError):
        before, rows = read_case_and_rows(target, ParseContext())
        tables, changes = as_typed(tables, rows, case.calendar), all_differences(before, case)
    home, files = stored_files(target, case_settings(case), tables)
    run.begin(Step.WRITING)
    return GamsImport(case, write_folder(files, home, usual_names(target), edited=True), changes)


@public
def gamspy_container(
    case: CaseSource,
    *,
    days: int | None = None,
    ignore_latest: bool = False,
    monitor: Monitor | None = None,
) -> Any:
    """A gamspy.Container with the case's records and the equations. Needs a GAMSPy licence."""
    loaded = make_overrides(days, ignore_latest).apply(load_case(case, monitor=monitor))
    require_licence(None)
    from ...engines.gams.container import filled_container

    return filled_container(records(loaded))
