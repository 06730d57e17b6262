"""Progress: take in progress, review what it changes, and reschedule."""

from functools import partial

from ...domain.names import Names
from ...domain.next_steps import FIELD_LABELS, FrontEnd
from ...results.wording.changes import change_lines
from ...results.wording.notes import note_lines
from ...results.wording.project_edits import edit_lists
from ...results.wording.summary import headline
from ...workflows.db_learn import db_learn
from ...workflows.monitor import workbench_monitor
from ..frame import CasePage, shortened
from ..grid import Grid, GridColumn, GridRow, Typed
from ..state.runs import Plan
from ..state.trials import open_from_in
from ..state.updating import Proposal
from ..widgets import DropZone, Text, box, bullets, button, card, choice, figures

SECONDS = 60
COLUMNS = (
    GridColumn("job", "Job", editable=False, width=115),
    GridColumn("description", "Description", editable=False, width=130, stretches=True),
    # The rows come in this order, and the text would sort by the name of the weekday.
    GridColumn("planned", "Planned", editable=False, width=190, sortable=False),
    GridColumn(
        "actual_start",
        "Actual start",
        "A date such as 2027-01-14, or a day number. Blank keeps the start that is known.",
        width=122,
    ),
    GridColumn(
        "actual_finish",
        "Actual finish",
        "A date or a day number. Blank if it is not finished.",
        width=128,
    ),
    GridColumn("remaining", "Remaining days", "The days of work that are left.", width=150),
    GridColumn("status", "Status", '"not started", or "as planned".', width=110),
)


class ProgressPage(CasePage):
    path, title = "/track", "Progress"

    async def lay_out(self) -> None:
        if not (plan := await self.current_plan()):
            return
        await self.show_case_banner(plan)
        case = await self.call(self.session.case_now, plan)
        names, first = Names(case), min(open_from_in(case, plan), case.days)
        # The session keeps the day after the status date, which is the first to be replanned.
        days = {day: names.numbered_day(day - 1) for day in range(max(first, 2), case.days + 1)}
        days = ({1: "Before the first day"} if first == 1 else {}) | days
        if self.session.status_day not in days:
            self.session.status_day = min(first + len(case.calendar.workdays), case.days)
        with box("split"):
            with box("sheet"):
                with box("line"):
                    choice(FIELD_LABELS["day"], days, self.session.status_day).on_value_change(
                        lambda e: setattr(self.session, "status_day", e.value)
                    ).classes("wide")
                    button("Review the typed progress", lambda: self._review(None), main=True)
                Text(
                    "p",
                    "Enter only what differs from the plan, up to the status date. For a job that "
                    'has not started, enter "not started" as its status.',
                    "soft",
                )
                self._grid = Grid(COLUMNS, lambda typed: self._typed(plan, typed))
                await self._show(plan)
            with box("side", "aside").props('aria-label="Review" tabindex=0'):
                if self.session.failed_solve:
                    self.show_failed_solve(self.session.failed_solve)
                elif self.session.proposal:
                    self._show_proposal(self.session.proposal)
                else:
                    DropZone("Or progress from a Project plan or a table", self._review)
                    Text("p", "Nothing changes until you have reviewed it and accepted it.", "soft")
                    bullets("The last change", plan.changes, most=40)
                    for database in self.folder.databases() if first > 1 else ():
                        button(
                            f"Record the finished jobs in {database}",
                            partial(self._learn, database, plan),
                        )

    async def _show(self, plan: Plan) -> None:
        table, jobs = await self.call(self.session.progress), plan.result.case.job
        typed = {row.get("job"): row for row in table.rows.values()}
        self._grid.show(
            [
                GridRow(
                    job,
                    {
                        **typed.get(job, {}),
                        "job": job,
                        "description": jobs[job].description,
                        "planned": plan.dates_words(job),
                    },
                )
                for job, (_, last) in sorted(plan.timeline.spans.items(), key=lambda pair: pair[1])
                if last >= plan.schedule.open_from or job in typed
            ]
        )

    async def _typed(self, plan: Plan, typed: Typed) -> None:
        try:
            await self.call(self.session.type_progress, typed)
        finally:
            await self._show(plan)

    async def _review(self, file: str | None) -> None:
        await self.call(self.session.review, str(self.session.status_day), file, SECONDS)

    def _show_proposal(self, proposal: Proposal) -> None:
        result = proposal.result
        with card("What this would change", classes="proposal"):
            figures(headline(result)[:1])
            with box("line"):
                if proposal.with_edits:
                    button(
                        "Accept with the edits",
                        partial(self.call, proposal.with_edits),
                        main=True,
                    )
                words = "Accept the progress only" if proposal.with_edits else "Accept this plan"
                button(
                    words,
                    partial(self.call, self.session.accept, proposal),
                    main=not proposal.with_edits,
                )
                button("Discard", self.session.discard)
            for title, lines in edit_lists(result, FrontEnd.WORKBENCH).items():
                bullets(title, lines)
            bullets("The plan", change_lines(result))
            notes = [*note_lines(result, FrontEnd.WORKBENCH), *proposal.notes]
            bullets("Notes", shortened(self.bench, notes))

    async def _learn(self, database: str, plan: Plan) -> None:
        folder = await self.call(self.folder.path, database, "**/*")
        changes = await self.call(db_learn, folder, plan.folder, monitor=workbench_monitor())
        nothing = ["Every job with a reported finish is already recorded."]
        await self.tell(
            f"Recorded in {database}",
            [*changes.recorded, *changes.estimates, *changes.waiting] or nothing,
        )
