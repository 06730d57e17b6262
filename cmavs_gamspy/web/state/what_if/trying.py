"""What the What-if page does to a case: making what-ifs, and adopting one."""

from collections.abc import Mapping

from ....domain.errors import CancelledError, input_error
from ....domain.next_steps import FrontEnd
from ....domain.phrases import count
from ....domain.result import Result
from ....domain.schedule import Schedule, resized
from ....results.wording.proof import outlook
from ....workflows.schedules.replan import replan
from ..alongside import overbooking_of
from ..case_differences import difference_lines
from ..draft import CaseDraft
from ..folder import WorkFolder
from ..runs import SCHEDULE, Plan, run_contents
from ..scheduling import Scheduling
from ..search import Search
from ..trials import open_from_in, with_calendar_note
from .recipes import Recipe
from .store import WhatIf, has_same_past, what_if_names

PROGRESS_STAYS = "Progress has been recorded since this what-if was made, and stays."
OTHER_CREWS = "This what-if was made with other crews on the other boats, so its plan differs here."


class Trying(Scheduling):
    def __init__(self, folder: WorkFolder, name: str) -> None:
        super().__init__(folder, name)
        self._what_ifs: dict[str, WhatIf] = {}

    def what_if(self, name: str) -> WhatIf:
        """The same one is given each time, as it keeps what it has read."""
        if name not in self._what_ifs:
            self._what_ifs[name] = WhatIf(self, name)
        return self._what_ifs[name]

    def what_ifs(self) -> list[WhatIf]:
        return [*map(self.what_if, what_if_names(self))]

    def try_out(
        self, drafts: Mapping[str, CaseDraft], time_limit: float, recipe: Recipe | None = None
    ) -> None:
        """Makes a what-if of each draft, by name. Its plan is the current one, fitted to it.

        The `recipe` is the one that the drafts were begun with, if any.
        """
        plan = self.plan()

        def work(search: Search) -> None:
            search.is_for_preview, last, made = True, None, 0
            for name, draft in drafts.items():
                try:
                    last = self._make(name, draft, recipe, plan, search, time_limit, last) or last
                except CancelledError:
                    break
                made += 1
            if left := len(drafts) - made:
                self.remarks = [f"Stopped, so {count(left, 'what-if')} could not be made."]

        self.run("What-if", time_limit * len(drafts), work)

    def _make(
        self,
        name: str,
        draft: CaseDraft,
        recipe: Recipe | None,
        plan: Plan,
        search: Search,
        seconds: float,
        last: Schedule | None,
    ) -> Schedule | None:
        """A longer stay starts from the `last` length's schedule, so that it never does less."""
        case = draft.case
        first = resized(last, case.days) if last else None
        file, day = plan.folder / SCHEDULE, open_from_in(case, plan)
        result = with_calendar_note(
            replan(case, file, day, seconds, search.monitor, first=first), plan
        )
        if result.schedule is not None:
            self.what_if(name).write(draft, recipe, run_contents(result, case), ())
        elif search.was_stopped:
            raise CancelledError
        else:
            failure = [outlook(result, FrontEnd.REPORT), *result.conflict]
            self.what_if(name).write(draft, recipe, self.runs.contents(), failure)
        return result.schedule

    def bring_up_to_date(self, name: str, time_limit: float) -> None:
        """Makes the what-if's changes again, in the case and the plan as they are now."""
        draft, recipe = self.what_if(name).applied_to(self.draft())
        self.try_out({name: draft}, time_limit, recipe)

    def adopt(self, name: str, time_limit: float) -> None:
        """Previews the real case with the what-if's changes, and a plan for it.

        That is the what-if's own plan if it still holds. Else as little as possible moves from the
        real plan, whose progress it always has.
        """
        self.require_idle()
        what_if, plan = self.what_if(name), self.plan()
        if name not in what_if_names(self):
            raise input_error(name, "has been deleted.")
        if what_if.is_adopted():
            raise input_error(name, "has already been adopted. Start a new what-if.")
        draft, theirs = what_if.applied_to(self.draft())[0], what_if.opened.plan()
        is_current, is_beside_the_same = has_same_past(plan, theirs), plan.beside == theirs.beside

        def planned(draft: CaseDraft, search: Search) -> Result:
            case = draft.case
            day = open_from_in(case, plan)
            is_exact = (
                is_current and is_beside_the_same and not difference_lines(theirs.on_file, case)
            )
            result = replan(
                case,
                plan.folder / SCHEDULE,
                day,
                search.seconds,
                search.monitor,
                first=theirs.schedule if is_exact else None,
                search=not is_exact,
                wished=_starts_ahead(theirs, day) if is_exact else None,
            )
            return with_calendar_note(result, plan)

        def remark(result: Result) -> str:
            told = [] if is_current else [PROGRESS_STAYS]
            told += [] if is_beside_the_same else [OTHER_CREWS]
            if overbooked := overbooking_of(self.folder, self.name, result):
                told.append(f"With this plan, {overbooked}")
            return " ".join(told)

        self.offer(f"Adopt {name}", draft, time_limit, planned, remark, what_if.adoption())


def _starts_ahead(plan: Plan, first_day: int) -> dict[str, int]:
    return {job: day for job, day in plan.schedule.starts.items() if day >= first_day}
