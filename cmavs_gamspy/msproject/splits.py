"""A hold as a split task: the gap between Stop and Resume, or in the assignments' work by date."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from xml.etree.ElementTree import Element

from ..domain.record import Basis, Hold
from ..domain.timeline import JobBar, Timeline
from ..domain.timing import Timing
from .working_time import WorkingTime
from .xml_document import is_elapsed, is_finished
from .xml_elements import add, evening, hours, morning
from .xml_part import Part

REMAINING_WORK, ACTUAL_WORK = 1, 2
BY_DAYS = 2


def add_work_by_date(
    assignment: Element, uid: int, plan: Timeline, bar: JobBar, workers: float
) -> None:
    """A span with no work in it is what Project draws as a split."""
    basis = {day: piece.basis for piece in bar.pieces for day in piece.days}
    held = {day for hold in bar.job.holds for day in hold.days}
    resumed = max(day for day in basis if basis[day] != Basis.PLANNED)

    def kind(day: int) -> tuple[int, bool]:
        return ACTUAL_WORK if day <= resumed else REMAINING_WORK, day in held

    for (work_type, is_held), run in groupby(sorted({*basis, *held}), kind):
        days = list(run)
        add(
            assignment,
            "TimephasedData",
            Type=work_type,
            UID=uid,
            Start=morning(plan.date(days[0])),
            Finish=evening(plan.date(days[-1])),
            Unit=BY_DAYS,
            Value=hours(0 if is_held else len(days) * workers),
        )


class SplitReader:
    """`time` numbers the days as the case does, and `own_time` as the file's own calendar does."""

    def __init__(self, time: WorkingTime, own_time: WorkingTime, own_timing: Timing) -> None:
        self.time, self.own_time, self.own_timing = time, own_time, own_timing

    def holds(self, task: Part, status_day: int | None) -> tuple[Hold, ...]:
        """The gaps in a task that has begun. One that lies after work still to come is no hold."""
        if is_elapsed(task):
            return ()
        done = self.time.last_day(task, "ActualFinish" if is_finished(task) else "Stop")
        gaps = list(self._gaps_in_the_work(task))
        past = [gap for gap in gaps if done is not None and gap.until <= done]
        if is_finished(task):
            return tuple(past)
        now = self._gap((task, "Stop"), (task, "Resume"))
        if now is None and done is not None:
            finish, last = self.time.last_day(task) or 0, max(done, status_day or done)
            now = next((x for x in gaps if done <= x.stop <= last and x.until <= finish), None)
        return (*past, now) if now else tuple(past)

    def _gaps_in_the_work(self, task: Part) -> Iterator[Hold]:
        spans = [
            span
            for each in self.time.project.assignments.get(task.uid, ())
            for span in each.parts("TimephasedData")
            if span.number("Type") in (REMAINING_WORK, ACTUAL_WORK) and span.minutes("Value")
            if span.moment("Start") and span.moment("Finish")
        ]
        spans.sort(key=lambda span: self.time.first_day(span) or 0)
        last = spans[0] if spans else task
        for before, after in pairwise(spans):
            last = max(last, before, key=lambda span: self.time.last_day(span) or 0)
            if gap := self._gap((last, "Finish"), (after, "Start")):
                yield gap

    def _gap(self, stop: tuple[Part, str], resume: tuple[Part, str]) -> Hold | None:
        """By the file's own calendars, so that a day off is no gap."""
        last, first = self.own_time.last_day(*stop), self.own_time.first_day(*resume)
        if last is None or first is None or self.own_timing.days_worked(last + 1, first - 1) < 1:
            return None
        stopped, resumed = self.time.last_day(*stop) or 0, self.time.first_day(*resume) or 0
        return Hold(stopped, resumed, resumed) if resumed > stopped else None
