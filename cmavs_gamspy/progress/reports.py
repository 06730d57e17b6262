"""Adds reports about a job, one after another, to what is already known of it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..domain.case import Case, Job, timing_of
from ..domain.case_variants import as_worked
from ..domain.findings.notes import Correction
from ..domain.given_days import GivenDay, given_date, own_date
from ..domain.names import Names
from ..domain.record import NO_RECORD, Hold, JobRecord, Report, ReportedStatus
from ..domain.schedule import Schedule
from ..domain.timeline import JobBar, Timeline
from ..domain.updates import Actual, PreviousPlan, is_same_day
from .job_days import as_begun, assumed_progress


class ContradictionError(ValueError):
    """A report cannot be true. The message follows the job's code, and gives the fix.

    `column` is that of a progress table in which it is most likely to be fixed.
    """

    def __init__(self, message: str, column: str = "actual_start") -> None:
        super().__init__(message)
        self.column = column


@dataclass
class JobProgress:
    """One job on the morning of `day`. `is_reported` once a report has borne on its days."""

    case: Case
    job: Job
    previous: PreviousPlan
    day: int

    def __post_init__(self) -> None:
        self.actual = assumed_progress(self.case, self.job, self.previous, self.day)
        self.record = self.previous.record.get(self.job.code, NO_RECORD)
        self.is_reported = False
        # The day on which it is taken to have gone on, if it finished before it was to resume.
        self.resumed_early: int | None = None
        self._was_due = self.actual.start is not None
        if self._was_due and self.job.code in self.previous.not_started:
            self.record = replace(self.record, through=None)
        self._names = Names(self.case)

    def add(self, report: Report) -> None:
        """Raises ContradictionError."""
        self.record = replace(self.record, remark=report.remark or self.record.remark)
        is_blank = report == Report()
        if report.status == ReportedStatus.NOT_STARTED or (is_blank and not self._has_progress()):
            self._withdraw(report)
        elif replace(report, remark="") != Report():
            self._add_progress(report)

    def corrections(self) -> Iterator[Correction]:
        """The reported dates that the new reports have changed."""
        code, old = self.job.code, self.previous.record.get(self.job.code, NO_RECORD)
        if not (self.is_reported and self.previous.schedule.has_begun(code)):
            return
        finish = self._finish() if self.record.finish else None
        ends = [
            ("start", old.start, self.previous.schedule.starts[code], self.actual.start),
            ("finish", old.finish, self.previous.finish(code), finish),
        ]
        before = [hold.stop for hold in self.previous.holds.get(code, ())]
        after = [hold.stop for hold in self.actual.holds]
        new_stops = (stop for stop in after if stop not in before)
        ends += (("stop", True, x, next(new_stops, None)) for x in before if x not in after)
        resumes = {hold.stop: hold.resume for hold in self.actual.holds}
        for hold in (x for x in self.previous.holds.get(code, ()) if x.stop in resumes):
            has_gone_on = old.finish or hold.until <= (old.through or 0)
            ends.append(("resume day", has_gone_on, hold.resume, resumes[hold.stop]))
        for name, was_reported, was, now in ends:
            if was_reported and (now is None or not is_same_day(was, now, self.case.calendar)):
                yield Correction(code, name, was, now)

    def repeats_days_left(self, report: Report) -> bool:
        """Whether it has the days remaining that were reported last time, though work went on."""
        code, since = self.job.code, self.previous.schedule.open_from
        days = [day for day in self.previous.work_days.get(code, ()) if day >= since]
        is_same = self.previous.has_days_reported(code) and report.remaining == len(days) > 0
        return is_same and days[0] < self.day and (report.resume or 0) < self.day

    def _has_progress(self) -> bool:
        record = self.record
        return self.actual.start is not None and (
            record.start or record.finish or record.through is not None
        )

    def _withdraw(self, report: Report) -> None:
        if (report.start, report.finish, report.stop, report.resume) != (None,) * 4:
            told = "is not started, but has dates. Clear them, or the status."
            raise ContradictionError(told, "status")
        # The days that it was thought to take once begun are withdrawn with its start.
        estimate = self.job.duration if self.previous.schedule.has_begun(self.job.code) else None
        self.actual = Actual(None, remaining=report.remaining or estimate)
        through = self.day - 1 if self._was_due else self.record.through
        self.record = JobRecord(through=through, remark=self.record.remark)
        self.is_reported = True

    def _add_progress(self, report: Report) -> None:
        if report.start is not None:
            self._set_start(report.start)
        if self.actual.start is None:
            self._add_before_start(report)
            return
        self.is_reported = True
        if report.finish is not None or report.remaining:
            self.actual = replace(self.actual, finish=report.finish, remaining=report.remaining)
            self.record = replace(self.record, finish=report.finish is not None)
        if report.stop is not None or report.resume is not None:
            self._set_hold(report)
        if report.finish is not None or report.remaining:
            self.actual = replace(self.actual, keeps_finish=False)
            has_days = bool(report.remaining)
            self.record = replace(self.record, through=self.day - 1, remaining=has_days)
        if report.finish is not None:
            self._end_holds_by(report.finish)
        elif report.remaining == 0 and not self._bar().is_finished:
            self._end_holds_by(self.day - 1)
            self.actual = replace(self.actual, remaining=0, keeps_finish=False)
        if report.remaining == 0 and not self.record.finish:
            self.record = replace(self.record, through=self.day - 1)
            if any(hold.until == self.day - 1 for hold in self.actual.holds):
                # This tells it from a job of which only the resumption was reported.
                self.record = replace(self.record, remaining=True)
        if report.status == ReportedStatus.AS_PLANNED:
            self._confirm()
        self._require_finish_after_start()

    def _add_before_start(self, report: Report) -> None:
        """Days remaining are then its whole duration."""
        given = {"a finish": report.finish, "a resume day": report.resume, "a stop": report.stop}
        for name in (name for name, day in given.items() if day is not None):
            raise ContradictionError(f"has {name} but no start. Fill in its actual start.")
        if report.remaining == 0:
            raise ContradictionError("has no days remaining, but no start. Fill in its start.")
        if report.remaining:
            self.actual, self.is_reported = Actual(None, remaining=report.remaining), True

    def _set_start(self, start: int) -> None:
        old, record = self.actual, self.record
        self.record = replace(record, start=True)
        if old.start is None:
            self.actual, self.record = Actual(start), replace(self.record, through=None)
        elif not is_same_day(start, old.start, self.case.calendar):
            finish = self._finish()
            # A reported end stands. One that was only assumed moves with the start.
            keeps = old.keeps_finish and record.through is not None and start <= finish
            self.actual = replace(
                old,
                start=start,
                finish=finish if record.finish else None,
                holds=tuple(self._holds_after(start)),
                keeps_finish=keeps,
            )

    def _holds_after(self, start: int) -> Iterator[Hold]:
        """A stop on a day off may have been counted on the day of the old start."""
        for hold in (hold for hold in self.actual.holds if not self._is_before(hold.stop, start)):
            when = given_date(hold.stop)
            stop = self.case.calendar.day_on_or_before(when) if when else hold.stop
            yield replace(hold, stop=GivenDay(max(stop, start), when))

    def _set_hold(self, report: Report) -> None:
        stop, resume, holds = report.stop, report.resume, self.actual.holds
        start, day = self.actual.start or 0, self._names.numbered_day
        if stop is None:
            stop = holds[-1].stop if self._is_of_last_hold(report) else self.day - 1
        if resume is None:
            if (old := next((hold for hold in holds if hold.until > stop), None)) is None:
                raise ContradictionError(
                    "has a stop but no resume day. Fill in when work is expected to go on.",
                    "resume",
                )
            resume = max(old.resume, stop + 1)
            until = max(old.until, resume)
        else:
            until = int(resume)
        if self._is_before(stop, start):
            told = f"stopped on {day(stop)}, before it started on {day(start)}"
            raise ContradictionError(f"{told}. Correct one of them.", "stop")
        if resume <= stop and report.stop is None:
            told = f"resumed on {day(resume)}, but has no stop before that"
            raise ContradictionError(
                f"{told}. Fill in its last day of work before the hold.", "stop"
            )
        if resume <= stop:
            raise ContradictionError(
                f"resumed on {day(resume)}, before it stopped. Swap them.", "resume"
            )
        finish = self._finish() if self.record.finish else None
        if finish is not None and self._is_before(finish, resume):
            told = f"resumes on {day(resume)}, after it finished on {day(finish)}"
            raise ContradictionError(f"{told}. Correct one, or give the days remaining.", "resume")
        apart = [hold for hold in holds if hold.until <= stop or hold.stop >= until]
        is_correction = len(apart) < len(holds)
        stop = GivenDay(max(stop, start), given_date(stop))
        new = Hold(stop, resume, until if finish is None else min(until, finish))
        holds = tuple(sorted([*apart, new], key=lambda hold: hold.stop))
        self.actual = replace(self.actual, finish=finish, holds=holds, keeps_finish=False)
        known, through = min(until, self.day - 1), self.record.through or 0
        # Work since the days remaining were reported has used some of them up.
        has_days = self.record.remaining and (stop <= through or is_correction)
        self.record = replace(self.record, through=max(known, through or known), remaining=has_days)

    def _is_of_last_hold(self, report: Report) -> bool:
        """Whether a resume day with no stop corrects the hold on record, or begins another."""
        if not self.actual.holds or report.resume is None:
            return False
        last = self.actual.holds[-1]
        if last.until >= self.day or report.resume < self.day:
            return True
        has_gone_on = self.record.finish or last.until <= (self.record.through or 0)
        return not has_gone_on and (report.remaining or self._left(last)) >= self._left(last)

    def _left(self, hold: Hold) -> int:
        """The days of work that were to follow the hold."""
        planned = self.previous.work_days.get(self.job.code, ())
        return max(sum(day > hold.stop for day in planned), 1)

    def _end_holds_by(self, finish: int) -> None:
        """A job that finished before it was to resume went on early, for the days it had left."""
        holds = [hold for hold in self.actual.holds if hold.stop < finish]
        if holds and (last := holds[-1]).until > finish:
            rest = as_worked(self.case, self.job, finish, None, self._left(last))
            until = max(timing_of(self.case, rest).last_start(finish), last.stop + 1)
            old = self.previous.record.get(self.job.code, NO_RECORD)
            if (known_idle := old.through or 0) < finish:
                until = max(until, timing_of(self.case, rest).next_work_day(known_idle + 1))
                until = min(until, int(finish))
            resume = last.resume if last.resume <= finish else until
            holds[-1] = Hold(last.stop, resume, max(until, int(resume)))
            self.resumed_early = holds[-1].until
        self.actual = replace(self.actual, holds=tuple(holds))

    def _confirm(self) -> None:
        self.actual = replace(self.actual, as_planned=True)
        bar = self._bar()
        self.record = replace(self.record, start=True, finish=bar.is_finished, through=self.day - 1)
        if bar.is_finished:
            self.actual = replace(self.actual, finish=bar.given_span[1], remaining=None)

    def _require_finish_after_start(self) -> None:
        start, finish, day = self.actual.start, self.actual.finish, self._names.numbered_day
        if start is None or finish is None:
            return
        if self._is_before(finish, start):
            told = f"finished on {day(finish)}, before it"
            if self.record.start:
                raise ContradictionError(
                    f"{told} started on {day(start)}. Correct one of them.", "actual_finish"
                )
            raise ContradictionError(f"{told} was to start, on {day(start)}. Fill in its start.")
        # Work done on a day off may round to no working day at all.
        if finish < start:
            self.actual = replace(self.actual, start=GivenDay(finish, given_date(start)))

    def _is_before(self, one: int, other: int) -> bool:
        if self.case.calendar.start_date is None:
            return one < other
        return own_date(one, self.case.calendar) < own_date(other, self.case.calendar)

    def _finish(self) -> int:
        return self._bar().given_span[1] if self.actual.finish is None else self.actual.finish

    def _bar(self) -> JobBar:
        job = as_begun(self.case, self.job, self.actual, self.previous, self.day)
        alone = replace(self.case, jobs=(job,), links=())
        return Timeline(alone, Schedule({job.code: self.actual.start or 0}, {}, self.day)).jobs[0]
