"""Where each job stands on a status date, by the record and by what has been entered since."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from ....domain.errors import InputError
from ....domain.findings.notes import AssumedNotStarted, AssumedResumed, AssumedStillOnHold
from ....domain.given_days import given_event, own_date
from ....domain.names import Names
from ....domain.phrases import count
from ....domain.record import Basis, Report, ReportedStatus
from ....domain.timeline import Timeline
from ....results.wording.notes import hindrance_words
from ....workflows.schedules.entered_progress import EnteredProgress
from ....workflows.schedules.progress_table import DAY_COLUMNS
from ..reading import workbench_context
from ..typed_dates import read_day
from .clashes import Clash, do_clash, row_words
from .entries import Entries
from .marks import Row, mark_named

GONE = "This job is no longer in the case. Clear its cells, or bring the job back."


class Standing:
    """`errors` are by job and column. `trouble` says why the Project file cannot be used."""

    def __init__(self, entries: Entries, day: int, entered: EnteredProgress | None = None) -> None:
        self.entries, self.day, self.trouble = entries, day, ""
        self.case, self.previous = entries.case, entries.in_use.previous
        self.names, self.context = Names(self.case), workbench_context().for_case(self.case)
        try:
            self.outcome = entries.in_use.outcome(entered or entries.progress(), day + 1)
        except InputError as error:
            if entered or not entries.choices.project:
                raise
            self.trouble = str(error)
            self.outcome = entries.in_use.outcome(EnteredProgress(entries.typed), day + 1)
        gone = {job: {"job": GONE} for job in entries.typed if job not in self.case.job}
        self.errors, so_far = {**self.outcome.errors, **gone}, self.outcome.so_far
        self.bars = Timeline(so_far.work.case, so_far.work.past, so_far.record).job

    def was_to_start(self, job: str) -> bool:
        return self.previous.schedule.starts.get(job, self.day + 1) <= self.day

    def is_due(self, job: str) -> bool:
        """Whether the plan has it at work, or on hold, since the last update."""
        return self.was_to_start(job) and self.previous.finish(job) > self.entries.since

    def is_only_assumed(self, job: str) -> bool:
        """Whether an earlier update counted it as finished, with no report."""
        is_over = self.was_to_start(job) and not self.is_due(job)
        bar = self.entries.plan.timeline.job.get(job)
        return is_over and not (bar and bar.is_reported_finished)

    @cached_property
    def filed(self) -> dict[str, Row]:
        """The Project file's reports, as cells. That later work has not started is no news."""
        rows = {job: self._cells_of(reports) for job, reports in self.outcome.filed.items()}
        waiting = {"status": ReportedStatus.NOT_STARTED}
        return {job: x for job, x in rows.items() if x != waiting or self.was_to_start(job)}

    def _cells_of(self, reports: Sequence[Report]) -> Row:
        def written(day: int | None) -> str:
            return "" if day is None else given_event(day) or str(own_date(day, self.case.calendar))

        cells: dict[str, str] = {}
        for each in reports:
            found = {
                "actual_start": written(each.start),
                "actual_finish": written(each.finish),
                "remaining": "" if each.remaining is None else str(each.remaining),
                "stop": written(each.stop),
                "resume": written(each.resume),
                "status": str(each.status or ""),
                "remark": each.remark,
            }
            cells |= {name: text for name, text in found.items() if text}
        return cells

    def without_typing(self) -> "Standing":
        return Standing(self.entries, self.day, replace(self.entries.progress(), typed={}))

    def cell_words(self, column: str, text: str) -> str:
        if column == "status":
            return (mark_named(text) or text).lower()
        if column not in DAY_COLUMNS or not (found := read_day(text, None, self.context)):
            return text
        return found[0] if self.context.event(text) else self.names.date(found[1])

    def clashes(self, filed: Mapping[str, Row]) -> list[Clash]:
        return [
            Clash(
                job,
                self.names.job(job),
                *(row_words(x, self.cell_words) for x in (row, filed[job])),
            )
            for job, row in self.entries.typed.items()
            if do_clash(row, filed.get(job, {}))
        ]

    @cached_property
    def still_held(self) -> set[str]:
        """The jobs that were to resume, and are assumed to have found no workers."""
        notes = (x for x in self.outcome.so_far.notes if isinstance(x, AssumedStillOnHold))
        return {job for note in notes for job in note.jobs}

    def is_assumed(self, job: str) -> bool:
        """Whether no report says where it stands on the status date."""
        if (bar := self.bars.get(job)) is None:
            return self.was_to_start(job) and job not in self.outcome.so_far.update.progress
        if bar.is_finished:
            return not bar.is_reported_finished
        if job in self.still_held:
            return True
        return any(day > bar.start for day in bar.assumed_days) or (
            bar.start_basis == Basis.ASSUMED and bar.record.through is None
        )

    def doubts(self) -> Iterator[str]:
        """New starts that are possible, but more likely mistyped."""
        names, previous = self.names, self.previous
        for job, actual in self.outcome.so_far.update.progress.items():
            if actual.start is None or actual.start == previous.schedule.starts.get(job):
                continue
            told = f"{names.job(job)} started on {names.given(actual.start)}"
            if actual.start < 1:
                yield f"{told}, before the arrival. Check the date."
            elif job in previous.not_started and actual.start <= (
                day := previous.record[job].through or 0
            ):
                yield f"{told}, but was reported not started on {names.day(day)}. Check the date."

    def assumptions(self, with_earlier: bool) -> Iterator[tuple[str, str]]:
        """Each job of which something will be assumed, and what. Those held back come first."""
        names = self.names
        notes = (x for x in self.outcome.so_far.notes if isinstance(x, AssumedNotStarted))
        for note in notes:
            told = f"Not started, because {hindrance_words(note, 'its', names)}"
            yield from ((job, told) for job in note.jobs)
        resumed = {
            job: day
            for note in self.outcome.so_far.notes
            if isinstance(note, AssumedResumed)
            for job, day in note.days
        }
        for job, bar in sorted(self.bars.items(), key=lambda pair: pair[1].start):
            is_new = not self.previous.schedule.has_begun(job)
            parts = []
            if bar.start_basis == Basis.ASSUMED and (
                is_new or (with_earlier and self.is_assumed(job))
            ):
                parts.append(f"started on {names.given(bar.given_span[0])}")
            is_recent = with_earlier or is_new or bar.finish > self.entries.since
            if job in resumed:
                parts.append(f"resumed on {names.day(resumed[job])}")
            if job in self.still_held:
                parts.append("still on hold, because other work had its workers")
            elif self.is_assumed(job) and is_recent and bar.is_finished:
                parts.append(f"finished on {names.given(bar.given_span[1])}")
            elif self.is_assumed(job) and is_recent:
                left = count(bar.job.duration - bar.days_done, "day")
                parts.append(f"{bar.state}, with {left} left")
            if told := "; ".join(parts):
                yield job, told[0].upper() + told[1:]
