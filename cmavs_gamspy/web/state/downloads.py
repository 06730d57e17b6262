"""The files that leave the workbench."""

import io
import zipfile

from ...domain.errors import input_error
from ...results.result_files import RESULT_FILES
from ...results.risk_files import risk_files
from ...results.shop_week import shop_weeks_bytes
from ...workflows.cases.load_case import load_case
from ...workflows.gams.export import exported_files
from ...workflows.monitor import workbench_monitor
from .session import CaseSession


def exported_file(session: CaseSession, file: str, shop: str = "", day: int = 1) -> bytes:
    if file == "gams.zip":
        case, buffer = load_case(session.path, monitor=workbench_monitor()), io.BytesIO()
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in exported_files(case).items():
                archive.writestr(name, data)
        return buffer.getvalue()
    if plan := session.runs.plan():
        if file in RESULT_FILES:
            return session.runs.path(file=file).read_bytes()
        if file == "risk.html":
            return risk_files(plan.risk)[file]
        case = plan.result.case
        if file == "shop-week.html" and shop in case.shop and day in case.day_numbers:
            return shop_weeks_bytes(plan.timeline, plan.result.floats, [shop], day)
    raise input_error(file, "is not available for this plan. Solve the case, and choose again.")
