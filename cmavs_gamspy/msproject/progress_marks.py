"""Marks the actuals that cmavs writes as reported or assumed, which Project cannot tell apart.

Each is also a fact of the task's written record, so a value that comes back unchanged is known.
"""

from datetime import date

from ..domain.case import Case
from ..domain.given_days import GivenDay, given_event, own_date
from ..domain.phrases import one_line
from ..domain.record import NO_RECORD, Basis, Hold, JobRecord, JobState
from ..domain.timeline import JobBar, Timeline
from . import fields
from .written_record import Facts, Record
from .xml_document import is_finished
from .xml_part import Part

# What a planner may type in the field, to confirm what was assumed.
CONFIRMING = ("reported", "as planned")


def progress_values(bar: JobBar) -> dict[fields.Field, object]:
    values = {fields.PROGRESS: bar.basis_words, fields.REMARK: _remark(bar)}
    return {field: value for field, value in values.items() if value}


def progress_facts(plan: Timeline, bar: JobBar) -> Facts:
    code, (start, finish) = bar.job.code, plan.dates_of(bar)
    facts: Facts = {("remark", code): _remark(bar) or None}
    if bar.record.through is not None and not bar.record.finish:
        facts["has days reported", code] = bar.record.remaining
        facts["through", code] = plan.date(bar.record.through)
    if bar.state == JobState.NOT_STARTED:
        return facts
    facts |= {("start", code, bar.start_basis): start, ("mark", code): bar.basis_words}
    for hold in bar.job.holds:
        if (event := given_event(hold.resume)) or hold.resume != hold.until:
            key = code, str(plan.date(hold.until))
            resume = own_date(hold.resume, plan.case.calendar)
            facts |= {("waits for", *key): event, ("resume", *key): resume}
    if bar.is_finished:
        return facts | {("finish", code, bar.finish_basis): finish}
    days = bar.work_days
    rest = _rest(finish, plan.date(days[bar.days_done]), len(days) - bar.days_done)
    return facts | {("rest", code, Basis.ASSUMED if bar.assumed_days else Basis.REPORTED): rest}


def last_report(job: str, record: Record | None, status_day: int) -> JobRecord:
    """The last day that a report on the job covered, and whether it gave the days remaining."""
    for has_days in (False, True):
        if record and record.holds(("has days reported", job), has_days):
            when = record.date_near(("through", job), record.calendar.date_of(status_day))
            through = min(record.calendar.day_on_or_before(when), status_day) if when else None
            return JobRecord(through=through, remaining=has_days)
    return NO_RECORD


def as_reported(job: str, hold: Hold, record: Record | None, case: Case) -> Hold:
    """A split shows when the job goes on. It was free to from an earlier day, or from an event."""
    if record is None:
        return hold
    key = job, str(until := record.calendar.date_of(hold.until))
    for event in ("", *case.event):
        if record.holds(("waits for", *key), event):
            when = record.date_near(("resume", *key), until) or until
            day = min(max(record.calendar.day_on_or_after(when), hold.stop + 1), hold.until)
            return Hold(hold.stop, GivenDay(day, when, event), hold.until)
    return hold


def _remark(bar: JobBar) -> str:
    return one_line(bar.record.remark)[: fields.LONGEST_NAME].strip()


def _rest(finish: date | None, resume: date | None, days: float) -> str:
    return f"{finish} {resume} {days:g}"


class WrittenProgress:
    """How cmavs knew each of a task's actuals. One that was typed in Project has no basis here."""

    def __init__(self, job: str, task: Part, record: Record | None) -> None:
        self._job, self._record = job, record
        mark = task.custom_text(fields.PROGRESS)
        is_ours = record is not None and record.holds(("mark", job), mark)
        self.is_confirmed = mark.casefold() in CONFIRMING and not is_ours
        self.start = self._basis("start", _date(task, "ActualStart"))
        left = (task.minutes("RemainingDuration") or 0) / 60 / fields.HOURS_PER_DAY
        if is_finished(task):
            self.end = self._basis("finish", _date(task, "ActualFinish"))
        else:
            self.end = self._basis(
                "rest", _rest(_date(task, "Finish"), _date(task, "Resume"), left)
            )

    def _basis(self, kind: str, value: object) -> Basis | None:
        if self._record is None or self.is_confirmed:
            return None
        return next((x for x in Basis if self._record.holds((kind, self._job, x), value)), None)


def _date(task: Part, tag: str) -> date | None:
    return moment.date() if (moment := task.moment(tag)) else None
