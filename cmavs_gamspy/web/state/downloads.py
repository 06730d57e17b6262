"""The files that leave the workbench."""

import io
import zipfile
from tempfile import TemporaryDirectory

from ...domain.errors import input_error
from ...results.result_files import RESULT_FILES
from ...results.risk_files import risk_files
from ...results.shop_week import shop_weeks_bytes
from ...workflows.gams.export import gams_export
from ...workflows.monitor import workbench_monitor
from .runs import SCHEDULE
from .session import CaseSession


def exported_file(session: CaseSession, file: str, shop: str = "", day: int = 1) -> bytes:
    if file == "gams.zip":
        return _gams_folder(session)
    if plan := session.runs.plan():
        if file in RESULT_FILES:
            return session.runs.path(file=file).read_bytes()
        if file == "risk.html":
            return risk_files(plan.risk)[file]
        case = plan.result.case
        if file == "shop-week.html" and shop in case.shop and day in case.day_numbers:
            return shop_weeks_bytes(plan.timeline, plan.result.floats, [shop], day)
    raise input_error(file, "is not available for this plan. Solve the case, and choose again.")


def _gams_folder(session: CaseSession) -> bytes:
    """Once work has begun, it holds the rest of the availability."""
    plan = session.runs.path(file=SCHEDULE) if session.has_past() else None
    buffer = io.BytesIO()
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        export = gams_export(session.path, folder, schedule=plan, monitor=workbench_monitor())
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            for path in export.written.paths:
                archive.write(path, path.relative_to(folder))
    return buffer.getvalue()
