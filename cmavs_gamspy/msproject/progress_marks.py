"""Marks the actuals that cmavs writes as reported or assumed, which Project cannot tell apart.

Each is also a fact of the task's written record, so a value that comes back unchanged is known.
"""

from datetime import date

from ..domain.phrases import one_line
from ..domain.record import Basis, JobState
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
    if bar.state == JobState.NOT_STARTED:
        return facts
    facts |= {("start", code, bar.start_basis): start, ("mark", code): bar.basis_words}
    if bar.is_finished:
        return facts | {("finish", code, bar.finish_basis): finish}
    days = bar.work_days
    rest = _rest(finish, plan.date(days[bar.days_done]), len(days) - bar.days_done)
    return facts | {("rest", code, Basis.ASSUMED if bar.assumed_days else Basis.REPORTED): rest}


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
