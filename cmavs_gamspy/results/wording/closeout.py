"""The sentences of a close-out: why work was not finished, and how much was only assumed."""

from collections.abc import Sequence

from ...domain.case import Job
from ...domain.closeout import Closeout
from ...domain.findings.notes import AssumedNotStarted, Note
from ...domain.names import Names
from ...domain.phrases import count
from ...domain.record import JobState
from ...domain.timeline import Timeline
from ...domain.updates import PreviousPlan
from .figures import Figure
from .notes import hindrance_words
from .reasons import planner_words
from .status import hours_words


class DeferralReasons:
    def __init__(self, plan: Timeline, previous: PreviousPlan, notes: Sequence[Note]) -> None:
        self.plan, self.previous = plan, previous
        self.names = Names(plan.case)
        self.held_back = {
            job: note for note in notes if isinstance(note, AssumedNotStarted) for job in note.jobs
        }

    def of(self, steps: Sequence[Job]) -> str:
        """For a job, or for the steps of one repair, of which at least one is not finished."""
        bars = [self.plan.job.get(step.code) for step in steps]
        done = [bar.job.code for bar in bars if bar and bar.is_finished]
        first = next(step for step in steps if step.code not in done)
        marked = next((step for step in steps if step.deferred and step.code not in done), first)
        words = self._of_job(first if first.code in self.plan.job else marked)
        if not (steps[1:] and any(bars)):
            return words
        progress = f"{len(done)} of {count(len(steps), 'step')} finished"
        return f"{progress}. Step {self.names.job(first.code)}: {words[0].lower()}{words[1:]}"

    def _of_job(self, job: Job) -> str:
        names, code = self.names, job.code
        if bar := self.plan.job.get(code):
            left = f"{count(job.duration - bar.days_done, 'day')} of work left"
            if bar.state == JobState.ON_HOLD and bar.hold:
                return f"On hold after {names.given(bar.hold.stop)}, with {left}."
            return f"Not finished. It started on {names.given(bar.given_span[0])}, and has {left}."
        if job.deferred:
            return planner_words(job.deferred)
        if note := self.held_back.get(code):
            return f"Not started, because {hindrance_words(note, 'its', names)}."
        if (start := self.previous.schedule.starts.get(code)) is not None:
            return f"Not started. It was planned to start on {names.given(start)}."
        return self.previous.causes.get(code) or "Not scheduled in this availability."


def closeout_verdict(closeout: Closeout) -> str:
    done, jobs = map(sum, zip((0, 0), *closeout.by_priority.values(), strict=True))
    return f"{done:,} of {count(jobs, 'job')} finished" + f", {jobs - done:,} deferred" * (
        done < jobs
    )


def closeout_figures(closeout: Closeout) -> list[Figure]:
    hours = closeout.sheet.hours
    planned = f"the baseline had {hours_words(closeout.sheet.curve[-1].planned)}"
    return [
        *(
            Figure(
                f"Priority {priority}",
                f"{done:,} of {jobs:,}",
                f"{jobs - done:,} deferred" * (done < jobs),
            )
            for priority, (done, jobs) in closeout.by_priority.items()
        ),
        Figure("Earned", f"{hours_words(hours.earned)} man-hours", planned),
    ]


def confirmed_words(closeout: Closeout) -> str:
    if not closeout.finished:
        return "No work was finished."
    if not closeout.confirmed:
        return "Every finish was reported, so no work had to be assumed."
    has_steps = any(closeout.sheet.plan.case.job[job].package for job in closeout.finished)
    noun = ("job or step", "jobs and steps") if has_steps else ("job", "jobs")
    return (
        f"Confirmed as planned, with no reported finish: {len(closeout.confirmed):,} of "
        f"{count(len(closeout.finished), *(f'finished {each}' for each in noun))} "
        f"({hours_words(closeout.confirmed_hours)} man-hours)."
    )
