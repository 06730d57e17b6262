"""`risk`."""

from dataclasses import replace
from pathlib import Path

from ...domain.case_variants import dated
from ...domain.errors import Place, input_error
from ...domain.findings.risk import Risk
from ...domain.result import Result
from ...msproject.xml_document import is_project_file
from ...overruns.assessment import assess_risk
from ...planning.solve import run_search, with_repairs
from ...problem.open_work import OpenWork
from ...results.risk_files import RISK_FILES, risk_files
from ...results.wording.result import worded
from ...tables.parse_context import quoted
from ...tables.writing.destinations import refuse_to_overwrite
from ...tables.writing.writer import write_output
from ..cases.load_case import CaseSource, load_case, paths_among
from ..monitor import Monitor, Progress, Run, Step
from ..options import PathName, make_overrides, make_request, whole_number
from ..public_call import public
from .check import check_schedule
from .load_schedule import ScheduleSource

MOST_RUNS = 1_000_000
TABLE_HAS_NO_PAST = (
    "records no progress, so every job is treated as not yet started. "
    "For a rescheduled plan, name its schedule.json."
)


class NoScheduleError(ValueError):
    """There is no schedule to play out. `result` says why."""

    def __init__(self, result: Result) -> None:
        super().__init__(" ".join([result.proof, *result.conflict]))
        self.result = result


@public
def risk(
    case: CaseSource,
    *,
    schedule: ScheduleSource | None = None,
    runs: int = 2000,
    seed: int = 0,
    unplanned: float = 0,
    days: int | None = None,
    ignore_latest: bool = False,
    time_limit: float = 60,
    out: PathName | None = None,
    monitor: Monitor | None = None,
) -> Risk:
    """Plays `schedule`, or else a new one, out with sampled durations.

    Raises ValueError if the schedule breaks a rule, or if none is found.
    """
    run = Run(monitor)
    whole_number(runs, "--runs", 1, MOST_RUNS)
    if not 0 <= unplanned <= 1:
        told = "is out of range. Write a share from 0 to 1, as 0.25 for a quarter more work."
        raise input_error("--unplanned", f"{quoted(unplanned)} {told}")
    make_request(run, "value", time_limit, seed)
    if out is not None:
        refuse_to_overwrite(paths_among(case, schedule), (Path(out, name) for name in RISK_FILES))
    if schedule is None:
        loaded = make_overrides(days, ignore_latest).apply(load_case(case, monitor=monitor))
        # The same case must give the same plan, or the same seed could not give the same figures.
        request = run.searching(loaded, make_request(run, "value", time_limit, repeatable=True))
        result = run_search(OpenWork(loaded), request)
        if (plan := result.schedule) is None:
            raise NoScheduleError(worded(with_repairs(result, request.clock)))
    else:
        checked = check_schedule(case, schedule, days, ignore_latest, monitor)
        loaded, plan = checked.case, checked.valid_schedule()
        with run.noting() as context:
            for path in paths_among(schedule) if plan.open_from == 1 else ():
                if path.suffix.lower() != ".json" and not is_project_file(path):
                    context.note(Place(str(path)), TABLE_HAS_NO_PAST)
    run.tell(Progress(Step.SEARCHING, "the risk"))
    found = assess_risk(dated(loaded), plan, runs, seed, unplanned, run.raise_if_cancelled)
    found = replace(found, dates_are_assumed=loaded.calendar.start_date is None)
    if out is None:
        return found
    run.begin(Step.WRITING)
    return replace(found, written=write_output(Path(out), risk_files(found)))
