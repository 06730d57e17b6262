"""Progress, as Project records it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from ..domain.case import LAST_DAY, State
from ..domain.errors import Place
from ..domain.given_days import own_date
from ..domain.record import NO_RECORD, Basis, Hold, JobRecord, Report, ReportedStatus
from ..domain.timing import Timing
from ..domain.updates import PreviousPlan
from ..tables.parse_context import ParseContext
from . import fields
from .plan_of_case import PlanOfCase, note_unknown
from .progress_marks import WrittenProgress
from .working_time import WorkingTime, whole_days
from .written_record import Record, record_of, written_stamp
from .xml_document import has_begun, is_elapsed, is_finished
from .xml_part import Part


def first_open_day(plan: PlanOfCase) -> int:
    """The day after the status date and all recorded work; 1 if there is none."""
    if not (begun := [task for task in plan.project.work if has_begun(task)]):
        return 1
    days = [plan.time.last_day(task, tag) for task in begun for tag in ("Stop", "ActualFinish")]
    days += [plan.time.last_day(task) for task in begun if is_finished(task)]
    for task in begun:
        worked = 0 if is_finished(task) else _days_worked(plan.time, task)
        start = _actual_start(plan.time, task) or plan.start(task)
        days.append(plan.time.timing(task, worked).finish(start) if worked else start)
    return max(day or 0 for day in [*days, plan.status_day, 1]) + 1


class ProgressReader:
    """`day` is the first that is still open.

    A file that `is_older` than the plan in use only adds to the record. `clashes` gathers the jobs
    for which it has other dates than were reported, and `not_updated` those under way that
    were left behind by its status date.
    """

    def __init__(self, plan: PlanOfCase, previous: PreviousPlan, day: int) -> None:
        self.plan = plan
        self.time = plan.time
        self.previous = previous
        self.day = day
        self.since = since = previous.schedule.open_from
        self.status = None if plan.status_day is None else min(plan.status_day, day - 1)
        stamp, open_from = written_stamp(plan.project)
        is_other = stamp != previous.stamp or (not stamp and (plan.status_day or 0) < since - 1)
        is_later = bool(open_from and self.time.calendar.day_on_or_after(open_from) > since)
        self.is_newer = is_other and is_later
        self.is_older = since > 1 and is_other and not self.is_newer
        self.clashes: list[str] = []
        self.not_updated: list[str] = []

    def jobs(self, context: ParseContext) -> Iterator[tuple[str, Report, Place]]:
        """What the file reports. A job may have several reports, which add up."""
        if self.is_newer:
            told = (
                "was made from a later plan than the one in use, so some progress may be missing."
            )
            context.note(Place(self.plan.project.file), f"{told} Go on from that later plan.")
        for job, task in self.plan.matches.jobs.items():
            record = record_of(self.plan.project, task, self.time.calendar)
            reports = (
                self._begun(job, task, record) if has_begun(task) else self._waiting(job, task)
            )
            remark = self.plan.project.own_text(task, fields.REMARK)
            if self.is_newer or not (record and record.holds(("remark", job), remark)):
                reports.append(Report(remark=remark))
            yield from ((job, report, task.place) for report in reports if report != Report())
        others = [*self.plan.matches.unknown, *(task for _, task in self.plan.matches.copies)]
        note_unknown([task for task in others if has_begun(task)], context)

    def conditions(self) -> dict[str, tuple[State, ...]]:
        """The days before `day`, of each condition that has not gone as it was planned."""
        if self.is_older:
            return {}
        switches = defaultdict(list)
        for code, state, task in self.plan.steps():
            if state != State.ACTIVE:
                switches[code].append((self.plan.start(task), state, task))
        found, since = {}, self.previous.schedule.open_from
        for code, steps in switches.items():
            done = self._switches_done(sorted(steps, key=lambda step: step[0]))
            initial = self.plan.case.condition[code].initial
            planned = [initial, *self.previous.schedule.conditions.get(code, ())][: self.day]
            states = planned[:since]
            if undone := [s for _, s, _ in steps if s == states[-1] and s not in done.values()]:
                # The previous plan took this switch as made, and the file takes that back.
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
            if is_finished(task):
                last = self.time.last_day(task, "ActualFinish")
                done[min(first if last is None else last, self.day - 1)] = state
            elif on_plan and not has_begun(task) and not self._known_to_wait(task):
                done[first] = state
            else:
                on_plan = False
        return done

    def _known_to_wait(self, task: Part) -> bool:
        first = self.plan.start(task)
        return first >= self.day or (self.status is not None and first <= self.status)

    def _waiting(self, job: str, task: Part) -> list[Report]:
        start, _, length = self.plan.days(task, job)
        planned = self.previous.durations.get(job, self.plan.case.job[job].duration)
        record = record_of(self.plan.project, task, self.time.calendar)
        if record.holds(("duration", job), length) if record else self.is_older:
            length = planned
        if length == planned and self._is_split(task):
            length = max(self.plan.timing(job).days_worked(start, self.time.last_day(task) or 0), 1)
        was_to_start = self.previous.schedule.starts.get(job)
        waits = start != was_to_start or self._known_to_wait(task)
        if self.is_older:
            if self.previous.schedule.has_begun(job):
                return []
            # Its dates are another plan's, but its status date still says what has not begun.
            waits = (was_to_start or self.day) <= (self.status or 0)
        if length == planned and not waits:
            return []
        remaining = length if length != planned else None
        return [Report(status=ReportedStatus.NOT_STARTED, remaining=remaining)]

    def _begun(self, job: str, task: Part, record: Record | None) -> list[Report]:
        start, end = self._actuals(job, task)
        holds = [hold for hold in self.plan.holds(task) if start <= hold.stop < self.day]
        if holds and end.finish is None and holds[-1].until >= self.day:
            end = Report(remaining=self._days_after(holds[-1], job, task))
        new_start, new_end = self._what_is_new(job, task, record, start, end)
        if self.is_older:
            new_start, new_end = self._what_adds(job, task, start, end, new_start, new_end)
        if not (new_start or new_end):
            return []
        is_known = self._has_start(job, start) and not new_start
        keeps_start = self.is_older and self._record(job).start
        first = None if is_known or keeps_start else start
        if not new_end:
            return [Report(start=first)]
        on_record = {(hold.stop, hold.until) for hold in self.previous.holds.get(job, ())}
        stops = [
            Report(stop=stop, resume=hold.until)
            for hold in holds
            if (stop := self._stop_as_reported(job, hold.stop), hold.until) not in on_record
            if not self.is_older or hold.until >= self.since
        ]
        return [replace(end, start=first), *stops, *self._gone_on_early(job, task, holds)]

    def _stop_as_reported(self, job: str, stop: int) -> int:
        """A file shows a stop on a day off as the last day of work before it."""
        timing = self.plan.timing(job)
        later = (hold.stop for hold in self.previous.holds.get(job, ()) if hold.stop >= stop)
        return next((day for day in later if not timing.days_worked(stop + 1, day)), stop)

    def _actuals(self, job: str, task: Part) -> tuple[int, Report]:
        """The task's start, and its finish or the days that it has left.

        Neither is given for a task that is just as the plan had it, with nothing recorded since.
        """
        days = self.plan.days(task, job)
        start = _actual_start(self.time, task)
        if start is None or (start == self.day and self.plan.is_on_day_off(task, "ActualStart")):
            start = min(days.first if start is None else start, self.day - 1)
        if is_finished(task):
            finish = self.time.last_day(task, "ActualFinish")
            finish = min(days.last, self.day - 1) if finish is None else finish
            # Work done on a day off may round to no working day at all.
            start = self.plan.as_dated(min(start, finish), task, "ActualStart")
            return start, Report(finish=self.plan.as_dated(finish, task, "ActualFinish"))
        start, left = self.plan.as_dated(start, task, "ActualStart"), self._days_left(task)
        timing = self.plan.timing(job, start, left)
        end = self._end(task, start, timing)
        stop = self.time.last_day(task, "Stop")
        is_stale = stop is not None and stop < self.since
        if is_stale and self.previous.span(job) == range(start, end + 1) and end < self.day:
            return start, Report()
        return start, Report(
            remaining=max(timing.days_worked(self.day, end), 1) if end >= self.day else left
        )

    def _what_is_new(
        self, job: str, task: Part, record: Record | None, start: int, end: Report
    ) -> tuple[bool, bool]:
        """Whether its start and its end are reports. What cmavs itself wrote there is none."""
        project, known = self.plan.project, self.previous
        written = WrittenProgress(job, task, record)
        new_start, new_end = (
            basis is None or (basis == Basis.REPORTED and self.is_newer)
            for basis in (written.start, written.end)
        )
        if (
            project.is_ours
            and not project.has_our(fields.PROGRESS)
            and known.schedule.has_begun(job)
        ):
            new_start = not self._has_start(job, start)
            new_end = end.finish != known.finish(job) or end.finish >= self.since
        # Project takes a task that was not updated to a later status date to have stood still.
        has_stood = not (self.is_older or self.is_newer) and (self.status or 0) >= self.since
        is_held = any(hold.until >= self.day for hold in known.holds.get(job, ()))
        if has_stood and end.remaining and not (new_end or is_held):
            self.not_updated.append(job)
            new_end = True
        return new_start, new_end and end != Report()

    def _what_adds(
        self, job: str, task: Part, start: int, end: Report, new_start: bool, new_end: bool
    ) -> tuple[bool, bool]:
        """Leaves out of an older file what would change the record, or is out of date."""
        record, known = self._record(job), self.previous
        is_recent = max(self.time.last_day(task, "Stop") or 0, self.status or 0) >= self.since
        other_start = new_start and record.start and not self._has_start(job, start)
        other_end = new_end and record.finish and end.finish != known.finish(job)
        # The job was reported to be still under way, or not started, after this finish.
        last_word = self.since - 1 if job in known.not_started else record.through or 0
        is_outdated = not record.finish and end.finish is not None and end.finish <= last_word
        is_withdrawn = job in known.not_started and start < self.since
        if other_start or is_withdrawn or (end.finish is not None and (other_end or is_outdated)):
            self.clashes += [job] * (new_start or new_end)
        if is_withdrawn:
            return False, False
        adds_end = not (record.finish or is_outdated) and (end.finish is not None or is_recent)
        return new_start and not record.start, new_end and adds_end

    def _has_start(self, job: str, start: int) -> bool:
        """Whether the plan in use has the job as begun on this date."""
        plan, calendar = self.previous.schedule, self.time.calendar
        return plan.has_begun(job) and own_date(plan.starts[job], calendar) == own_date(
            start, calendar
        )

    def _record(self, job: str) -> JobRecord:
        return self.previous.record.get(job, NO_RECORD)

    def _days_after(self, hold: Hold, job: str, task: Part) -> int:
        """A task of fixed duration counts the days of a split among those that remain."""
        left, finish = self._days_left(task), self.time.last_day(task) or 0
        timing = self.plan.timing(job)
        if finish >= hold.until and left == timing.days_worked(hold.stop + 1, finish):
            return max(timing.days_worked(hold.until, finish), 1)
        return left

    def _gone_on_early(self, job: str, task: Part, holds: list[Hold]) -> Iterator[Report]:
        """Ends a hold on record for which the task no longer has a split."""
        for old in self.previous.holds.get(job, ())[-1:]:
            has_split = any(hold.until > old.stop for hold in holds)
            if old.until >= self.day and not (has_split or is_finished(task) or self.is_older):
                before = sum(day <= old.stop for day in self.previous.work_days.get(job, ()))
                since = max(_days_worked(self.time, task) - before, 0)
                resume = (
                    self.plan.timing(job, days=since).last_start(self.day - 1)
                    if since
                    else self.day
                )
                yield Report(stop=old.stop, resume=max(resume, old.stop + 1))

    def _days_left(self, task: Part) -> int:
        whole, minutes = task.minutes("Duration") or 0, task.minutes("RemainingDuration")
        share = task.number("PercentComplete") / 100
        if minutes is None or (share and minutes >= whole and not task.minutes("ActualDuration")):
            done = task.minutes("ActualDuration") or share * whole
            minutes = whole - done
        if whole and (is_elapsed(task) or self.time.is_measured_by_dates(task)):
            return max(ceil(self.time.duration(task) * minutes / whole), 1)
        return max(whole_days(self.time.days(minutes)), 1)

    def _end(self, task: Part, start: int, left: Timing) -> int:
        """What is `left` comes after all that the file shows to be past."""
        resume, stop = self.time.first_day(task, "Resume"), self.time.last_day(task, "Stop")
        worked = replace(left, duration=_days_worked(self.time, task)).finish(start)
        past = [
            self.day - 1 if self.plan.status_day is None else self.plan.status_day,
            min(worked if stop is None else stop, self.day - 1),
            (resume or 0) - 1,
        ]
        finish = self.time.last_day(task) if self._is_split(task) else None
        return min(max(left.finish(max(past) + 1), finish or 0), start + LAST_DAY - 1)

    def _is_split(self, task: Part) -> bool:
        """By the file's own calendars, so that a day off which the case lacks is no gap."""
        start, finish = task.moment("Start"), task.moment("Finish")
        if not (start and finish) or is_elapsed(task):
            return False
        time, timing = self.plan.own_time, self.plan.own_timing(task)
        days = range(time.first_day(task) or 0, (time.last_day(task) or 0) + 1)
        paused = len(days) - timing.days_worked(days.start, days.stop - 1) if days else 0
        length = time.position(finish) - time.position(start) - paused
        return round(length - time.duration(task), 6) >= 1


def _days_worked(time: WorkingTime, task: Part) -> int:
    return 0 if is_elapsed(task) else whole_days(time.days(task.minutes("ActualDuration") or 0))


def _actual_start(time: WorkingTime, task: Part) -> int | None:
    moment = task.moment("ActualStart")
    return time.calendar.day_on_or_after(moment.date()) if moment else None
