"""All that the pages can do with one open case."""

from ...domain.findings.why import Explanation
from ...workflows.monitor import Monitor
from ...workflows.schedules.why import why
from .giving_way import GivingWay
from .runs import CASE, SCHEDULE, Plan
from .updating import Updating
from .what_if.trying import Trying


class CaseSession(GivingWay, Trying, Updating):
    def why(self, plan: Plan, job: str, monitor: Monitor) -> Explanation:
        return why(plan.folder / CASE, job, schedule=plan.folder / SCHEDULE, monitor=monitor)
