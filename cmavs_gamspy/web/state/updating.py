"""What the Progress page does to a case: the entries are reviewed, and then taken as an update."""

from dataclasses import dataclass, replace
from functools import partial

from ...domain.errors import input_error
from ...domain.names import Names
from ...domain.next_steps import FrontEnd
from ...domain.overrides import Overrides
from ...domain.result import Result
from ...results.wording.project_edits import difference_words, edit_names
from ...tables.writing.writer import Contents
from ...workflows.monitor import Run
from ...workflows.schedules.project_edits import Review
from ...workflows.schedules.replan import replan
from ...workflows.schedules.reschedule import reviewed
from .alongside import boats_to_plan_around, overbooking_of
from .draft import CaseDraft, draft_of
from .open_case import FailedUpdate, OpenCase
from .progress.entries import Entries
from .progress.standing import Standing
from .runs import CURRENT, SCHEDULE, run_contents
from .search import Search
from .trials import with_calendar_note, with_fix

BEFORE_UPDATE = "Before the update of "


@dataclass(frozen=True)
class Proposal:
    """The very plan and case that Accept writes."""

    result: Result
    draft: CaseDraft
    standing: Standing
    rests_on: Contents
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def new_but_deferred(self) -> list[str]:
        """Jobs that are in neither plan are no change between the two, and could go unnoticed."""
        case, reasons = self.result.case, self.result.unscheduled
        before, names = self.standing.entries.plan.result.case.job, Names(case)
        new = case.whole_jobs(job for job in reasons if job not in before)
        return [f"{names.whole_job(x.code)}: {reasons.get(x.code, '')}" for x in new]


class Updating(OpenCase):
    @property
    def proposal(self) -> Proposal | None:
        return self.awaiting(Proposal)

    @property
    def failed_update(self) -> FailedUpdate | None:
        return self.awaiting(FailedUpdate)

    def review(self, day: int, time_limit: float) -> None:
        """Replans from the entries. `day` is the status date that the planner has seen."""
        standing = Standing(entries := Entries(self), day)
        if day != entries.status_day:
            raise input_error("The status date", "was changed in another tab. Check it first.")
        if standing.errors or standing.trouble:
            raise input_error("The progress", "has errors. Fix the red cells first.")
        rests_on, takes_edits = entries.rests_on(), self.takes_edits

        def work(search: Search) -> None:
            draft, review = draft_of(self.path, search.monitor), None
            if path := entries.project_path:
                with (run := Run(search.monitor)).reading() as context:
                    schedule = entries.plan.folder / SCHEDULE
                    review = reviewed(
                        self.path, schedule, path, Overrides(), takes_edits, run, context
                    )
                    context.notes += review.update.notes if review.update else ()
                if review.update:
                    draft = draft.with_files(review.update.edit.files, ())
            self._propose(standing, rests_on, review, draft, search)

        self.run("Review the update", time_limit, work)

    def _propose(
        self,
        standing: Standing,
        rests_on: Contents,
        review: Review | None,
        draft: CaseDraft,
        search: Search,
    ) -> None:
        search.is_for_preview, plan = True, standing.entries.plan
        day, calendar = standing.day, draft.case.calendar
        if day and calendar.start_date:
            # An edit or a fix may have changed the calendar, and the planner chose a date.
            day = max(calendar.day_on_or_before(standing.case.calendar.date_of(day)), 0)
        result = replan(
            draft.case,
            plan.folder / SCHEDULE,
            day + 1,
            search.seconds,
            search.monitor,
            beside=boats_to_plan_around(self.folder, self.name, plan),
            progress=standing.entries.progress(),
            review=review,
        )
        result = with_calendar_note(result, plan)
        if result.schedule is not None:
            # The grid's remarks are of the case without the edits, as on a task that it lacks.
            remarks = () if review and review.update else standing.outcome.remarks
            overbooked = overbooking_of(self.folder, self.name, result)
            notes = (*filter(None, [overbooked]), *standing.doubts(), *search.warnings, *remarks)
            self.awaited = Proposal(result, draft, standing, rests_on, notes, (*search.warnings,))
            return
        self.awaited = FailedUpdate(
            result,
            rests_on,
            lambda fix: self.run(
                "Review the update",
                search.seconds,
                partial(self._propose, standing, rests_on, review, with_fix(draft, fix)),
            ),
            (*_edit_lines(review, draft), *draft.edits),
        )

    def accept(self, proposal: Proposal) -> None:
        """The plan before is kept, with what was entered against it."""
        self.require_idle()
        if proposal is not self.proposal:
            told = "is out of date, as the progress or the case has changed. Review it again."
            raise input_error("The review", told)
        standing, draft, runs = proposal.standing, proposal.draft, self.runs
        entries, day = standing.entries, standing.day
        when = Names(standing.case).day(day) if day else "the arrival plan"
        kept, before = runs.spare_name(BEFORE_UPDATE + when), runs.contents()
        choices = replace(
            entries.choices,
            status_date=standing.case.calendar.date_of(day),
            changed_case=bool(draft.files),
        )
        used = entries.contents[self.entered_files()[0]], choices.as_bytes()
        files = runs.as_run(kept, before) | dict(zip(self.entered_files(kept), used, strict=True))
        also = [*files]
        files |= runs.as_run(CURRENT, run_contents(proposal.result, draft.case, proposal.warnings))
        files |= dict.fromkeys(entries.contents)
        with self.history.step(f"The update of {when}", also):
            runs.put(files, {**runs.as_run(CURRENT, before), **entries.contents}, draft.edit)
        self.discard(["The plan is updated. Updates, on the Progress page, keeps the one before."])


def _edit_lines(review: Review | None, draft: CaseDraft) -> list[str]:
    if not (review and (found := review.edits) and found.applied):
        return []
    names = edit_names(draft.case, found)
    return [difference_words(each, names, FrontEnd.WORKBENCH) for each in found.edits]
