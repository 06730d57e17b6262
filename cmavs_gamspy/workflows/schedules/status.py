"""`status`."""

from dataclasses import replace
from pathlib import Path

from ...domain.case_variants import dated
from ...domain.status import StatusSheet
from ...domain.timeline import Timeline
from ...overruns.total_float import floats_of
from ...results.status_files import STATUS_FILES, status_files
from ...tables.writing.destinations import refuse_to_overwrite
from ...tables.writing.writer import write_output
from ..cases.load_case import CaseSource, paths_among
from ..monitor import Monitor, Run, Step
from ..options import PathName
from ..public_call import public
from .check import check_schedule
from .load_schedule import ScheduleSource
from .stored_plan import baseline_in_use


@public
def status(
    case: CaseSource,
    schedule: ScheduleSource,
    *,
    out: PathName | None = None,
    monitor: Monitor | None = None,
) -> StatusSheet:
    """How far along the work is at the schedule's status date, and what comes next.

    Raises ValueError if the schedule breaks a rule.
    """
    if out is not None:
        refuse_to_overwrite(paths_among(case, schedule), (Path(out, name) for name in STATUS_FILES))
    checked = check_schedule(case, schedule, None, False, monitor, for_status=True)
    stored, valid = checked.stored, checked.valid_schedule()
    plan = Timeline(dated(checked.case), valid, stored.record)
    baseline, floats = baseline_in_use(plan, stored), floats_of(plan.case, valid)
    sheet = StatusSheet(
        plan, baseline, checked.estimates, floats.days, may_have_more_float=floats.at_least
    )
    if out is None:
        return sheet
    Run(monitor).begin(Step.WRITING)
    return replace(sheet, written=write_output(Path(out), status_files(sheet)))
