"""Progress, as Project records it."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from math import ceil

from ..domain.baseline import Actual, Baseline
from ..domain.case import LAST_DAY, State
from ..domain.errors import Place
from ..tables.parse_context import ParseContext
from .read_schedule import PlanOfCase, note_unknown
from .working_time import ProjectCalendar, WorkingTime, whole_days
from .written_record import record_of
from .xml_document import Part, has_begun, is_elapsed


def first_open_day(plan: PlanOfCase) -> int:
    """The day after the status date and all recorded work; 1 if there is none."""
    if not (begun := [task for task in plan.project.work if has_begun(task)]):
        return 1
    days = [plan.time.last_day(task, tag) for task in begun for tag in ("Stop", "ActualFinish")]
    days += [plan.time.last_day(task) for task in begun if _is_finished(task)]
    for task in begun:
        worked = 0 if _is_finished(task) else _days_worked(plan.time, task)
        days.append((_actual_start(plan.time, task) or plan.span(task)[0]) + max(worked - 1, 0))
    return max(day or 0 for day in [*days, plan.status_day, 1]) + 1


class ProgressReader:
    """`day` is the first that is still open."""

    def __init__(self, plan: PlanOfCase, baseline: Baseline, day: int) -> None:
        self.plan = plan
        self.time = plan.time
        self.baseline = baseline
        self.day = day
        self.status = None if plan.status_day is None else min(plan.status_day, day - 1)
        own_calendar = ProjectCalendar(plan.project).starting(self.time.calendar.date_of(1))
        self.own_time = WorkingTime(plan.project, own_calendar)

    def jobs(self, context: ParseContext) -> Iterator[tuple[str, Actual, Place]]:
        """The jobs for which the file has progress."""
        for job, task in self.plan.matches.jobs.items():
            actual = self._begun(job, task) if has_begun(task) else self._waiting(job, task)
            if actual:
                yield job, actual, task.place
        others = [*self.plan.matches.unknown, *(task for _, task in self.plan.matches.copies)]
        note_unknown([task for task in others if has_begun(task)], context)

    def conditions(self) -> dict[str, tuple[State, ...]]:
        """The days before `day`, of each condition that has not gone as the baseline has it."""
        switches = defaultdict(list)
        for code, state, task in self.plan.steps():
            if state != State.ACTIVE:
                switches[code].append((self.plan.span(task)[0], state, task))
        found, since = {}, self.baseline.schedule.open_from
        for code, steps in switches.items():
            done = self._switches_done(sorted(steps, key=lambda step: step[0]))
            initial = self.plan.case.condition[code].initial
            planned = [initial, *self.baseline.schedule.conditions.get(code, ())][: self.day]
            states = planned[:since]
            if undone := [s for _, s, _ in steps if s == states[-1] and s not in done.values()]:
                # The baseline took this switch as made, and the file takes that back.
                states[-1] = State.INACTIVE if undone[0] == State.SETUP else State.ACTIVE
            for day in range(len(states), self.day):
                states.append(done.get(day, states[-1].settled))
            if states != planned:
                found[code] = tuple(states[1:])
        return found

    def _switches_done(self, steps: list[tuple[int, State, Part]]) -> dict[int, State]:
        """By day. One with no progress went as planned, unless one before it did not."""
        done, on_plan = {}, True
        for first, state, task in steps:
            if _is_finished(task):
                last = self.time.last_day(task, "ActualFinish")
                done[min(first if last is None else last, self.day - 1)] = state
            elif on_plan and not has_begun(task) and not self._known_to_wait(task):
                done[first] = state
            else:
                on_plan = False
        return done

    def _known_to_wait(self, task: Part) -> bool:
        first = self.plan.span(task)[0]
        return first >= self.day or (self.status is not None and first <= self.status)

    def _waiting(self, job: str, task: Part) -> Actual | None:
        length = len(self.plan.span(task))
        planned = self.baseline.durations.get(job, self.plan.case.job[job].duration)
        record = record_of(self.plan.project, task, self.time.calendar)
        if record and record.holds(("duration", job), length):
            length = planned
        if length == planned and self._is_split(task):
            length = (self.time.last_day(task) or 0) - self.plan.span(task)[0] + 1
        as_planned = self.plan.span(task)[0] == self.baseline.schedule.starts.get(job)
        if as_planned and length == planned and not self._known_to_wait(task):
            return None
        return Actual(None, remaining=length if length != planned else None)

    def _begun(self, job: str, task: Part) -> Actual | None:
        span = self.plan.span(task)
        start = _actual_start(self.time, task)
        began = task.moment("ActualStart")
        if start is None or (start == self.day and began and self._is_day_off(began)):
            start = min(span[0] if start is None else start, self.day - 1)
        if _is_finished(task):
            finish = self.time.last_day(task, "ActualFinish")
            finish = min(span[-1], self.day - 1) if finish is None else finish
            # Work done on a day off may round to no working day at all.
            return Actual(min(start, finish), finish)
        left = self._days_left(task)
        end = self._end(task, start, left)
        if end >= self.day:
            return Actual(start, remaining=end - self.day + 1)
        planned = self.baseline.schedule.starts.get(job), self.baseline.durations.get(job)
        stop = self.time.last_day(task, "Stop")
        stale = stop is not None and stop < self.baseline.schedule.open_from
        return None if stale and planned == (start, end - start + 1) else Actual(start, None, left)

    def _is_day_off(self, moment: datetime) -> bool:
        return not self.time.calendar.is_working(moment.date())

    def _days_left(self, task: Part) -> int:
        whole, minutes = task.minutes("Duration") or 0, task.minutes("RemainingDuration")
        share = task.number("PercentComplete") / 100
        if minutes is None or (share and minutes >= whole and not task.minutes("ActualDuration")):
            done = task.minutes("ActualDuration") or share * whole
            minutes = whole - done
        if whole and (is_elapsed(task) or self.time.has_other_week(task)):
            return max(ceil(self.time.duration(task) * minutes / whole), 1)
        return max(whole_days(self.time.days(minutes)), 1)

    def _end(self, task: Part, start: int, left: int) -> int:
        """What remains comes after all that the file shows to be past."""
        resume, stop = self.time.first_day(task, "Resume"), self.time.last_day(task, "Stop")
        worked = _days_worked(self.time, task)
        past = [
            self.day - 1 if self.status is None else self.status,
            min(start + worked - 1 if stop is None else stop, self.day - 1),
            (resume or 0) - 1,
        ]
        finish = self.time.last_day(task) if self._is_split(task) else None
        return min(max(max(past) + left, finish or 0), start + LAST_DAY - 1)

    def _is_split(self, task: Part) -> bool:
        """By the file's own calendar, so that a holiday which the case lacks is no gap."""
        start, finish = task.moment("Start"), task.moment("Finish")
        if not (start and finish) or is_elapsed(task):
            return False
        time = self.own_time
        return round(time.position(finish) - time.position(start) - time.duration(task), 6) >= 1


def _days_worked(time: WorkingTime, task: Part) -> int:
    return 0 if is_elapsed(task) else whole_days(time.days(task.minutes("ActualDuration") or 0))


def _is_finished(task: Part) -> bool:
    return bool(task.moment("ActualFinish")) or task.number("PercentComplete") >= 100


def _actual_start(time: WorkingTime, task: Part) -> int | None:
    moment = task.moment("ActualStart")
    return time.calendar.day_on_or_after(moment.date()) if moment else None
