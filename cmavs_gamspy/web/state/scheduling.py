"""What the Schedule page does to a case: solving, replanning, and trying a change first."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial

from ...domain.checker import BrokenRulesError
from ...domain.errors import CancelledError, InputError, input_error
from ...domain.findings.advice import Repair
from ...domain.goals import Goal
from ...domain.names import Names
from ...domain.other_boats import OtherBoat
from ...domain.result import Result
from ...domain.score import Ranking, exact_value
from ...results.wording.trials import newly_deferred_words
from ...tables.writing.writer import Contents
from ...workflows.monitor import workbench_monitor
from ...workflows.schedules.replan import solve_beside
from ...workflows.schedules.solve import solve
from .alongside import boats_to_plan_around
from .bringing_in import NO_OVERTIME, TRIALS_TO_BRING_IN, keeps_all_work, trials_to_bring_in
from .draft import CaseDraft, draft_of
from .open_case import FailedSolve, OpenCase
from .progress.entries import Entries, has_entries
from .runs import Plan
from .search import Search
from .trials import (
    Trial,
    is_a_needless_loss,
    revised,
    searched_longer,
    still_deferred,
    trial_seconds,
    trial_with,
    tried,
    undeferred,
    with_fix,
    with_pin,
    with_room_used,
)

KEPT = "The search found no better plan, so the plan stays as it was."
NO_BETTER = "The longer search found no better plan."
LESS_WORK = "This search scheduled less work than the current plan has"


@dataclass(frozen=True)
class Preview:
    """Plans that await the planner's choice. With no `trials`, no way was found for the `job`."""

    label: str
    job: str | None
    trials: tuple[Trial, ...]
    rests_on: Contents
    warnings: tuple[str, ...]
    remark: str = ""
    # The number of the trial that is shown first.
    shown: int = 0
    # Whether it is a search's own plan, which does less than the current one.
    is_a_loss: bool = False
    # Files among the runs that Accept writes too.
    also: Contents = field(default_factory=dict)


class Scheduling(OpenCase):
    @property
    def preview(self) -> Preview | None:
        return self.awaiting(Preview)

    def solve(self, goal: str, time_limit: float, fixed: CaseDraft | None = None) -> None:
        """Plans afresh. Work that is past stays as it was."""

        def work(search: Search) -> None:
            draft = fixed or draft_of(self.path, search.monitor)
            plan, boats = self._readable_plan(), self._boats_to_plan_around()
            if self.has_past():
                result = revised(
                    draft.case, self.plan(), search, time_limit, reoptimise=True, beside=boats
                )
            elif boats := plan.beside if plan and boats is None else boats:
                result = solve_beside(draft.case, boats, goal, time_limit, search.monitor)
            else:
                result = solve(draft.case, goal=goal, time_limit=time_limit, monitor=search.monitor)
            self._settle(search, draft, result, partial(self.solve, goal, time_limit))

        self.run("Apply a fix" if fixed else "Solve", time_limit, work)

    def replan(self, time_limit: float, fixed: CaseDraft | None = None) -> None:
        """Fits the plan to the case as it now is, and moves as little as it can."""

        def work(search: Search) -> None:
            draft = fixed or draft_of(self.path, search.monitor)
            boats = self._boats_to_plan_around()
            result = revised(draft.case, self.plan(), search, time_limit, beside=boats)
            self._settle(search, draft, result, partial(self.replan, time_limit))

        self.run("Apply a fix" if fixed else "Replan", time_limit, work)

    def offer(
        self,
        label: str,
        draft: CaseDraft,
        seconds: float,
        planned: Callable[[CaseDraft, Search], Result],
        remark: Callable[[Result], str],
        also: Contents | None = None,
    ) -> None:
        """Previews one plan, for a change that is about no job in particular."""
        rests_on = {**self.case_and_plan(), **draft.seen}

        def work(search: Search) -> None:
            search.is_for_preview = True
            if (result := planned(draft, search)).schedule is not None:
                trials, warnings = (Trial("", draft, result),), (*search.warnings,)
                self.awaited = Preview(
                    label, None, trials, rests_on, warnings, remark(result), also=also or {}
                )
            elif search.was_stopped:
                raise CancelledError
            else:
                self._fail(
                    draft,
                    result,
                    rests_on,
                    lambda x: self.offer(label, x, seconds, planned, remark, also),
                )

        self.run(label, seconds, work)

    def pin(self, job: str, day: int | None) -> None:
        """Previews the plan with the job pinned to a day of the plan, or else unpinned."""
        self.require_idle()
        plan = self.plan()
        label = f"Unpin {job}" if day is None else f"Pin {job} to {plan.names.day(day)}"
        files = self.files()
        if day is None and files.faults and (lines := files.table("jobs").lines_with("job", job)):
            # No plan can be previewed, and the error may be this very pin, as on a new holiday.
            self.edit(label, lambda: files.edit("jobs", {lines[0]: {"pin": ""}}))
            return
        draft = with_pin(self.draft(), plan, job, day)
        # An unpinned job or a changed case may make room for deferred work, which is then welcome.
        is_alone = day is not None and not self.is_stale(plan)
        self._try(
            label, job, still_deferred(draft.case, plan, job) if is_alone else frozenset(), draft
        )

    def bring_in(self, job: str, known: Sequence[Repair] = ()) -> None:
        """Previews the ways to schedule a deferred job. The `known` overtime is said to do."""
        plan, draft = self._plan_in_step(), self.draft()

        def trials(search: Search) -> Iterable[Trial]:
            return trials_to_bring_in(draft, plan, job, search, known)

        seconds = TRIALS_TO_BRING_IN * trial_seconds(plan)
        self._preview(f"Bring in {job}", job, seconds, trials, NO_OVERTIME)

    def bring_in_by(self, job: str, fix: Repair) -> None:
        """Previews the plan with a change that is known to let the job in."""
        plan = self._plan_in_step()
        draft = with_fix(self.draft(), fix)

        def trials(search: Search) -> Iterable[Trial]:
            return with_room_used(
                trial_with(job, undeferred(draft, job), plan, search), plan, search
            )

        self._preview(f"Bring in {job}", job, 3 * trial_seconds(plan), trials)

    def search_longer(self, preview: Preview, trial: Trial, time_limit: float) -> None:
        self._require_current(preview)

        def work(search: Search) -> None:
            search.is_for_preview = True
            try:
                better = searched_longer(trial, self.plan(), search)
            except CancelledError:
                better = trial
            trials = tuple(better if each is trial else each for each in preview.trials)
            self.awaited = replace(preview, trials=trials, shown=preview.trials.index(trial))
            if better.result.schedule == trial.result.schedule:
                self.remarks = [NO_BETTER]

        self.run(preview.label, time_limit, work)

    def accept_trial(self, preview: Preview, trial: Trial) -> None:
        self.require_idle()
        self._require_current(preview)
        self._commit(preview.label, trial.draft, trial.result, preview.warnings, preview.also)
        self.discard(self.remarks)

    def _try(self, label: str, job: str, kept_out: frozenset[str], draft: CaseDraft) -> None:
        plan = self.plan()

        def trials(search: Search) -> Iterable[Trial]:
            return with_room_used(tried(draft, plan, search, kept_out), plan, search)

        self._preview(label, job, 2 * trial_seconds(plan), trials)

    def _preview(
        self,
        label: str,
        job: str,
        seconds: float,
        find: Callable[[Search], Iterable[Trial]],
        if_work_is_lost: str = "",
    ) -> None:
        rests_on = self.case_and_plan()

        def work(search: Search) -> None:
            search.is_for_preview = True
            trials: list[Trial] = []
            try:
                trials.extend(find(search))
            except CancelledError:
                if not trials:
                    raise
            if search.was_stopped and not any(each.result.schedule for each in trials):
                raise CancelledError
            if trials and trials[0].result.schedule is None:
                draft, result = trials[0].draft, trials[0].result
                self._fail(draft, result, rests_on, partial(self._try, label, job, frozenset()))
            else:
                is_kept = any(keeps_all_work(each, self.plan()) for each in trials)
                remark = "" if is_kept or search.was_stopped else if_work_is_lost
                self.awaited = Preview(
                    label, job, (*trials,), rests_on, (*search.warnings,), remark
                )

        self.run(label, seconds, work)

    def _settle(
        self, search: Search, draft: CaseDraft, result: Result, again: Callable[[CaseDraft], None]
    ) -> None:
        """The result becomes the plan, unless there is none or it is worse than the plan."""
        rests_on, plan = {**self.case_and_plan(), **draft.seen}, self._readable_plan()
        if result.schedule is None:
            self._fail(draft, result, rests_on, again)
        elif plan and not draft.files and self._is_better(plan, result):
            self.remarks = [KEPT]
        elif plan and is_a_needless_loss(result, plan, search.was_stopped):
            trial = Trial(LESS_WORK, draft, result)
            self.awaited = Preview(
                search.label, None, (trial,), rests_on, (*search.warnings,), is_a_loss=True
            )
        else:
            self._commit(search.label, draft, result, search.warnings)
            if plan and (words := newly_deferred_words(plan.result, result)):
                self.remarks = [*self.remarks, f"{words} Undo brings that plan back."]
            if plan and (words := self._new_work_in_the_past(plan, result)):
                self.remarks = [*self.remarks, words]

    def _new_work_in_the_past(self, before: Plan, result: Result) -> str:
        """A plan is open from its own status date, though progress may be entered for a later."""
        assert result.schedule is not None
        if not has_entries(self):
            return ""
        with suppress(InputError):
            day, names = Entries(self).status_day, Names(result.case)
            new = (job for job in result.schedule.starts if job not in before.schedule.starts)
            if past := [job for job in new if result.schedule.starts[job] <= day]:
                return (
                    f"Progress is entered up to {names.day(day)}, so the next update would assume "
                    f"that this newly planned work had begun by then: {names.jobs(past)}. "
                    "If it has not, mark it as not started on the Progress page."
                )
        return ""

    def _is_better(self, plan: Plan, result: Result) -> bool:
        assert result.schedule is not None
        if self.is_stale(plan) or result.case.job.keys() != plan.result.case.job.keys():
            return False
        if plan.beside != (result.overrides.beside or ()):
            return False
        case, old, new = result.case, plan.schedule, result.schedule
        if result.goal == Goal.SAFEST:
            # That goal gives up early starts on purpose, so only the value counts.
            return exact_value(case, old) > exact_value(case, new)
        return Ranking(result.goal).losses(case, old) < Ranking(result.goal).losses(case, new)

    def _fail(
        self,
        draft: CaseDraft,
        result: Result,
        rests_on: Contents,
        again: Callable[[CaseDraft], None],
    ) -> None:
        self.awaited = FailedSolve(
            result, rests_on, lambda fix: again(with_fix(draft, fix)), draft.edits
        )

    def _commit(
        self,
        label: str,
        draft: CaseDraft,
        result: Result,
        warnings: Iterable[str],
        also: Contents | None = None,
    ) -> None:
        with self.history.step(label, also or ()):
            remark = self.runs.write(result, draft.case, warnings, draft.edit, also)
        self.remarks = [remark] if remark else []

    def draft(self) -> CaseDraft:
        return draft_of(self.path, workbench_monitor())

    def _boats_to_plan_around(self) -> tuple[OtherBoat, ...] | None:
        plan = self._readable_plan()
        return boats_to_plan_around(self.folder, self.name, plan) if plan else None

    def _plan_in_step(self) -> Plan:
        self.require_idle()
        if self.is_stale(plan := self.plan()):
            raise input_error(self.name, "has changed since this plan was made. Replan first.")
        return plan

    def _readable_plan(self) -> Plan | None:
        with suppress(InputError, BrokenRulesError):
            return self.runs.plan()
        return None

    def _require_current(self, preview: Preview) -> None:
        if preview is not self.preview:
            told = "is out of date, as the case or the plan has changed. Try it again."
            raise input_error("The preview", told)
