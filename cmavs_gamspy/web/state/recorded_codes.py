"""The codes that the record of progress goes by, and which therefore cannot change."""

from collections.abc import Iterable, Mapping

from ...domain.given_days import given_event
from ...domain.record import ReportedStatus
from ...workflows.schedules.entered_progress import COLUMNS
from .runs import Plan


def recorded_codes(plan: Plan | None, typed: Iterable[Mapping[str, str]]) -> dict[str, set[str]]:
    """By table: jobs that have begun, conditions that were switched, and events that holds await.

    The `typed` rows of progress count too.
    """
    codes: dict[str, set[str]] = {"jobs": set(), "conditions": set(), "events": set()}
    for row in typed:
        has_work = any(row.get(name) for name in COLUMNS if name != "remark")
        if has_work and row.get("status") != ReportedStatus.NOT_STARTED:
            codes["jobs"].add(row.get("job", ""))
            codes["events"].add(row.get("resume", ""))
    if plan:
        schedule, case = plan.schedule, plan.result.case
        codes["jobs"] |= {job for job in schedule.starts if schedule.has_begun(job)}
        codes["events"] |= {given_event(bar.hold.resume) for bar in plan.timeline.jobs if bar.hold}
        for code, states in schedule.conditions.items():
            if {*states[: schedule.open_from - 1]} - {case.condition[code].initial}:
                codes["conditions"].add(code)
    return {table: found - {""} for table, found in codes.items()}
