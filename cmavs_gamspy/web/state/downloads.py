"""The files that leave the workbench. Each is of the plan that the chart shows."""

import io
import zipfile
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from ...domain.errors import input_error
from ...domain.phrases import one_line
from ...domain.timeline import Timeline
from ...results.result_files import RESULT_FILES, result_files
from ...results.risk_files import risk_files
from ...results.shop_week import shop_weeks_bytes
from ...results.status_files import STATUS_FILES, status_files
from ...results.tender_files import TENDER_FILES, tender_files
from ...workflows.gams.export import gams_export
from ...workflows.monitor import workbench_monitor
from ...workflows.schedules.check import report
from ...workflows.schedules.status import status
from .alongside import boats_in, moored_with, tender_among
from .case_mover import short_name
from .closing_out import closed_file
from .folder import UNFIT, real_case, what_if_name
from .runs import CASE, SCHEDULE, Plan
from .session import CaseSession

# The second is of the case as it is now, which may have changed since the plan was made.
GAMS_FOLDER, GAMS_FOLDER_NOW = "gams.zip", "gams-of-changed-case.zip"


def exported_file(session: CaseSession, file: str, shop: str = "", day: int = 1) -> bytes:
    plan = session.runs.plan()
    if file == GAMS_FOLDER_NOW or (file == GAMS_FOLDER and not plan):
        return _gams_folder(session.path, plan)
    if file in TENDER_FILES and (boats := moored_with(boats_in(session.folder), session.name)):
        return tender_files(tender_among(boats))[file]
    if data := closed_file(session, file) or (plan and _of_plan(session, plan, file, shop, day)):
        return data
    raise input_error(file, "is not available for this plan. Solve the case, and choose again.")


def _of_plan(session: CaseSession, plan: Plan, file: str, shop: str, day: int) -> bytes | None:
    made_for, schedule, monitor = plan.on_file, plan.folder / SCHEDULE, workbench_monitor()
    if file == GAMS_FOLDER:
        return _gams_folder(plan.folder / CASE, plan)
    if what_if := what_if_name(session.name):
        # On paper, it must not pass for the real plan.
        made_for = replace(made_for, name=f"What if ({what_if}): {_boat(session, plan)}")
    if file in RESULT_FILES:
        path = session.runs.path(file=file)
        is_as_written = path.is_file() and file not in session.runs.edited_files()
        if file == SCHEDULE or (is_as_written and not what_if):
            return path.read_bytes()
        return result_files(report(made_for, schedule, monitor=monitor))[file]
    if file in STATUS_FILES:
        return status_files(status(made_for, schedule, monitor=monitor), with_link=False)[file]
    case = replace(plan.result.case, name=made_for.name)
    if file == "risk.html":
        return risk_files(replace(plan.risk, case=replace(plan.risk.case, name=case.name)))[file]
    if file == "shop-week.html" and shop in case.shop and day in case.day_numbers:
        timeline = Timeline(case, plan.schedule, plan.record)
        return shop_weeks_bytes(timeline, plan.result.floats, [shop], day)
    return None


def _boat(session: CaseSession, plan: Plan | None) -> str:
    title = one_line(plan.result.case.name)[:80] if plan else ""
    return title or short_name(session.folder.path(real_case(session.name)).name)


def _gams_folder(case: Path, plan: Plan | None) -> bytes:
    """It has the plan's progress, and its shops are smaller by what the other boats book."""
    schedule = plan.folder / SCHEDULE if plan and (plan.status_date or plan.beside) else None
    buffer = io.BytesIO()
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        export = gams_export(case, folder, schedule=schedule, monitor=workbench_monitor())
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            for path in export.written.paths:
                archive.write(path, path.relative_to(folder))
    return buffer.getvalue()


def download_name(session: CaseSession, file: str, shop: str = "") -> str:
    """As in `USS Mudpuppy 2027-01-10 schedule.xml`, with the boat and the status date."""
    plan = session.runs.plan()
    what_if = what_if_name(session.name)
    when = str(plan.status_date or "arrival") if plan else ""
    if plan and closed_file(session, file):
        case = session.files().case or plan.on_file
        calendar = case.calendar if case.calendar.start_date else plan.result.case.calendar
        when = str(calendar.date_of(case.days))
    parts = (_boat(session, plan), what_if and f"what-if {what_if}", when, shop, file)
    return UNFIT.sub("_", " ".join(filter(None, parts)))
