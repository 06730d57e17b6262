"""Track: take in progress, review what it changes, and reschedule."""

from functools import partial

from ...domain.phrases import day_span, long_date
from ...results.wording.project_edits import edit_lists
from ...results.wording.summary import change_lines, headline
from ...workflows.db_learn import db_learn
from ...workflows.monitor import silent_monitor
from ..frame import CasePage, shortened
from ..grid import Grid, GridColumn, GridRow, Typed
from ..state.runs import Plan
from ..state.session import Proposal
from ..widgets import DropZone, Text, box, bullets, button, card, choice, figures

SECONDS = 60
COLUMNS = (
    GridColumn("job", "Job", editable=False, width=140),
    GridColumn("description", "Description", editable=False, width=250),
    GridColumn("planned", "Planned", editable=False, width=120),
    GridColumn("actual_start", "Started", "A day number or a date. Blank if it has not started."),
    GridColumn("actual_finish", "Finished", "A day number or a date. Blank if it is not over."),
    GridColumn("remaining", "Days left", "Of work that is under way, or still to start."),
)


class TrackPage(CasePage):
    path, title = "/track", "Track"

    async def lay_out(self) -> None:
        if not (plan := await self.current_plan()):
            return
        case, first = plan.result.case, plan.schedule.open_from
        days = {
            day: f"{long_date(case.calendar.date_of(day))}, day {day}"
            for day in range(first, case.days + 1)
        }
        if self.session.status_day not in days:
            self.session.status_day = min(first + len(case.calendar.workdays), case.days)
        with box("split"):
            with box("sheet"):
                with box("line"):
                    choice(
                        "The first day that is still open", days, self.session.status_day
                    ).on_value_change(
                        lambda e: setattr(self.session, "status_day", e.value)
                    ).classes("wide")
                    button("Review the typed progress", lambda: self._review(None), main=True)
                Text(
                    "p",
                    "Type only what went otherwise than planned. For a job that "
                    "has not started, fill in only its days left.",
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
                    DropZone("Or progress in a Project XML file or a table", self._review)
                    Text("p", "Nothing changes until you have reviewed it, and said so.", "soft")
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
                        "planned": day_span(first, last),
                    },
                )
                for job, (first, last) in sorted(
                    plan.timeline.spans.items(), key=lambda pair: pair[1]
                )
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
                        "Take the edits too, and reschedule",
                        partial(self.call, proposal.with_edits),
                        main=True,
                    )
                words = "Take only the progress" if proposal.with_edits else "Take this plan"
                button(
                    words,
                    partial(self.call, self.session.accept, proposal),
                    main=not proposal.with_edits,
                )
                button("Discard", self.session.discard)
            for title, lines in edit_lists(result.findings.project_edits).items():
                # The command line's heading names an option.
                bullets(
                    "Edits in Project, which the plan below does not use"
                    if "--apply" in title
                    else title,
                    lines,
                )
            bullets("The plan", change_lines(result))
            bullets("Notes", shortened(self.bench, [*result.notes, *proposal.notes]))

    async def _learn(self, database: str, plan: Plan) -> None:
        folder = await self.call(self.folder.path, database, "**/*")
        changes = await self.call(db_learn, folder, plan.folder, monitor=silent_monitor())
        nothing = ["No job has a finish that was reported, and is not yet recorded."]
        await self.tell(
            f"Recorded in {database}", [*changes.recorded, *changes.estimates] or nothing
        )
