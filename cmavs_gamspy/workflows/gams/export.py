"""`gams_export` and `gamspy_container`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...cases.gams_data import packed
from ...cases.gams_given_days import given_days_file
from ...cases.gams_tables import files_for_import
from ...domain.case import Case
from ...domain.errors import Place, input_error
from ...domain.findings.notes import CalendarChanged
from ...domain.gams_folder import (
    DATA,
    GIVEN_DAYS_FILE,
    LISTING,
    OWN_EQUATIONS,
    PACKED_FILE,
    PLAN_FILE,
    RETIRED_DAYS_FILE,
    RUN_RESULTS,
    RUN_SCHEDULE,
    gams_label,
)
from ...domain.names import Names
from ...domain.next_steps import EXTEND
from ...domain.other_boats import with_loans_taken_off
from ...domain.overrides import Overrides
from ...domain.phrases import listed
from ...domain.written import WrittenFiles
from ...engines.gams.engine import require_licence
from ...engines.gams.export import data_files, model_files
from ...engines.gams.input_tables import records
from ...engines.gams.model_size import DEMO_LIMIT, Size, mip_size, start_days, startless
from ...planning.reschedule import plan_as_it_stands
from ...problem.open_work import OpenWork
from ...progress.work_to_date import WorkToDate
from ...results.schedule_json import json_bytes
from ...results.wording.notes import note_words
from ...tables.parse_context import ParseContext
from ...tables.writing.destinations import refuse_to_overwrite
from ...tables.writing.older_runs import Keep
from ...tables.writing.writer import Output, write
from ..cases.load_case import CaseSource, case_from, load_case, paths_among
from ..monitor import Monitor, Run, Step
from ..options import PathName, make_overrides
from ..public_call import public
from ..schedules.load_schedule import LoadedSchedule, ScheduleSource, load_schedule
from ..schedules.stored_plan import work_so_far
from .folder_check import schedule_file


@dataclass(frozen=True)
class GamsExport:
    """`relabelled` counts the codes that GAMS knows by another label.

    `startless` are required jobs with no start day, which make the model infeasible. If work is
    under way, `status_date` is the last day that is past, and the jobs `begun` keep their starts.
    """

    written: WrittenFiles
    size: Size
    demo_limit: int
    relabelled: int
    startless: Sequence[str]
    overrides: Overrides
    status_date: str = ""
    begun: Sequence[str] = ()


@public
def gams_export(
    case: CaseSource,
    out: PathName,
    *,
    schedule: ScheduleSource | None = None,
    days: int | None = None,
    ignore_latest: bool = False,
    monitor: Monitor | None = None,
) -> GamsExport:
    """Writes a folder that `gams cmavs.gms` runs with no Python. Needs no licence.

    With a `schedule` that has progress, its past is fixed, and GAMS plans the rest.
    """
    run, overrides, so_far = Run(monitor), make_overrides(days, ignore_latest), None
    with run.reading() as context:
        on_file = case_from(case, context)
        whole = overrides.apply(on_file)
        if schedule is not None:
            loaded = load_schedule(schedule, on_file, overrides, context)
            context.raise_faults()
            whole, overrides, so_far = loaded.case, loaded.overrides, _past(loaded, run, context)
    protect_case(out, case)
    sources = map(schedule_file, paths_among(schedule))
    refuse_to_overwrite(sources, [Path(out, name) for name in RUN_RESULTS])
    run.begin(Step.WRITING)
    with run.noting() as context:
        note_own_equations(Path(out), context)
    work = so_far.work if so_far else OpenWork(whole)
    codes = (*whole.job, *whole.shop, *whole.condition)
    return GamsExport(
        written=write(gams_output(exported_files(whole, so_far, overrides), Path(out)))[0],
        size=mip_size(work.case, work.past),
        demo_limit=DEMO_LIMIT,
        relabelled=sum(gams_label(code) != code for code in codes),
        startless=startless(work.case, work.past),
        overrides=overrides,
        status_date=Names(whole).day(work.first_day - 1) if so_far else "",
        begun=tuple(work.past.starts),
    )


def _past(loaded: LoadedSchedule, run: Run, context: ParseContext) -> WorkToDate | None:
    case, stored = loaded.case, loaded.stored
    if stored.open_from == 1:
        told = "records no progress, so the whole availability is exported."
        context.note(loaded.place, f"{told} For a rescheduled plan, name its schedule.json.")
        return None
    if stored.open_from > case.days:
        told = f"has progress up to {Names(case).day(stored.open_from - 1)}, so no day is left."
        raise input_error(loaded.place, context.front_end.tell(told, EXTEND, days=stored.open_from))
    for note in (note for note in loaded.notes if isinstance(note, CalendarChanged)):
        context.note(loaded.place, note_words(note, Names(case), context.front_end))
    if stored.start_date not in (None, case.calendar.start_date):
        told = f"has the start date {stored.start_date}, and the case another. Its progress keeps"
        context.note(loaded.place, f"{told} its day numbers, so its dates move. Check the case.")
    if stored.unknown:
        told = f"has what the case no longer has, which is left out: {listed(stored.unknown)}."
        context.note(loaded.place, told)
    so_far = work_so_far(case, stored, run)
    waiting = ((job, day) for job, day in stored.starts.items() if day >= stored.open_from)
    now = so_far.work.case
    if outside := [job for job, day in waiting if day not in start_days(now, now.job[job])]:
        told = f"has starts that the case does not allow: {Names(case).jobs(outside, 4)}."
        fix = "If it was made with --days or --ignore-latest, give those here too."
        context.note(loaded.place, f"{told} {fix}")
    return so_far


def exported_files(
    case: Case, so_far: WorkToDate | None = None, overrides: Overrides | None = None
) -> dict[str, bytes]:
    """`overrides` are those that `case` was made with, which a run of its rest remembers."""
    case = with_loans_taken_off(case)
    beside = files_for_import(case)
    plan = {PLAN_FILE: json_bytes(plan_as_it_stands(so_far, overrides))} if so_far else {}
    data = data_files(case, so_far.work if so_far else OpenWork(case))
    data[PACKED_FILE] = packed(beside | {GIVEN_DAYS_FILE: given_days_file(case)} | plan)
    return model_files() | beside | {f"{DATA}/{name}": text for name, text in data.items()}


def note_own_equations(folder: Path, context: ParseContext) -> None:
    if (folder / OWN_EQUATIONS).exists():
        told = "is still there, so its equations join the model. Delete it to do without."
        context.note(Place(str(folder / OWN_EQUATIONS)), told)


def protect_case(out: PathName, case: CaseSource) -> None:
    """A case in a folder named data has files of the same names as the tables."""
    refuse_to_overwrite(paths_among(case), [Path(out, DATA)])


def gams_output(files: Mapping[str, bytes], folder: Path) -> Output:
    """The last run's results are set aside with its tables, which may have been edited by hand."""
    tables = sorted(folder.glob(f"{DATA}/*.csv"))
    retired = (x for x in tables if x.name == RETIRED_DAYS_FILE or _is_first_layout(x))
    usual = [*(f"{DATA}/{path.name}" for path in retired), *RUN_RESULTS, LISTING]
    # A result of ours has files of the same names as GAMS's, and they must not make way later.
    has_result = (folder / "schedule.json").is_file() and (folder / RUN_SCHEDULE).is_file()
    return Output(folder, files, usual, Keep.ALL if has_result else Keep.LAST)


def _is_first_layout(path: Path) -> bool:
    return path.is_file() and path.read_bytes().startswith(b"* The records of ")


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
