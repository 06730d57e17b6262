"""Schedule: solve, see the chart, and move a job."""

from collections.abc import Awaitable, Mapping
from datetime import date
from time import monotonic

from nicegui import events, run

from ...domain.case_variants import dated
from ...domain.goals import Goal, Status
from ...domain.result import Result, timeline_of
from ...domain.schedule import Schedule
from ...results.wording.figures import Figure
from ...results.wording.summary import headline, jobs_scheduled
from ..chart import Chart
from ..forms.job_form import add_job, edit_job
from ..frame import CasePage
from ..state.bringing_in import NO_DAY
from ..state.chart_data import Drawing, draft_drawing, drawing_of
from ..state.runs import CURRENT, Plan
from ..state.scheduling import Preview
from ..state.search import Search
from ..state.trials import Trial
from ..widgets import Text, box, button, choice, figures
from .job_panel import JobPanel
from .preview_panel import show_preview

GOALS = {
    Goal.VALUE: "Most work",
    Goal.SHORTEST: "Most work, earliest finish",
    Goal.SAFEST: "Most work, least risk",
}
LIMITS = {10: "10 seconds", 60: "1 minute", 300: "5 minutes"}
# Drawing takes time from the search, so the best plan so far is drawn only this often.
REDRAW_SECONDS = 1
REDRAW_SECONDS_PER_JOB = 0.002


class SchedulePage(CasePage):
    """`panel` is None while the chart shows a plan that is not the current one."""

    path, title = "/schedule", "Schedule"
    takes_what_if = True
    chart: Chart
    plan: Plan | None = None
    panel: JobPanel | None = None
    _best: Schedule | None = None
    _drawn_at = 0.0
    _shown: object = None

    async def lay_out(self) -> None:
        session = self.session
        with box("line"):
            self._solve = button("Solve", self._start_solve, main=True)
            self._goal = choice("Goal", GOALS, session.goal).bind_value(session, "goal")
            choice("Search for", LIMITS, session.time_limit).bind_value(session, "time_limit")
            with box("line view"):
                button("Add a job", lambda: self.after_form(add_job(self)))
                self._outline = choice("Outline", [""], "", on_change=self._draw)
        self._figures, self._above = box("above"), box("above")
        with box("split") as self._split:
            with box("chart"):
                self.chart = Chart()
            self._side = box("side", "aside").props('aria-label="Details" tabindex=0')
        for name in ("choose", "try", "pin", "open"):
            self.chart.on(name, lambda event, name=name: self._on_chart(name, event))
        self.client.on_delete(self._drop_panel)
        await self.changed(on_disk=False)

    async def _on_chart(self, name: str, event: events.GenericEventArguments) -> None:
        job, day = event.args["job"], event.args.get("day")
        if name == "open":
            await self.after_form(edit_job(self, job))
        elif self.panel and name == "choose":
            self.panel.show_job(job)
        elif self.panel and name == "try":
            self.panel.show_move(job, day)
        elif self.panel and not self.session.search:
            await self.call(self.session.pin, job, day)

    async def after_form(self, form: Awaitable[str | None]) -> None:
        if await form:
            await self.refresh()

    async def _start_solve(self) -> None:
        if self.panel:
            self.panel.pick(None)
        await self.call(self.session.solve, self._goal.value, self.session.time_limit)

    def _drop_panel(self) -> None:
        if self.panel:
            self.panel.clear()
        self.panel = None

    async def searching(self, search: Search) -> None:
        self._solve.enabled = False
        if self.panel:
            self.panel.stop_asking()
        now = None if search.is_for_preview else search.progress
        if not (now and now.case and now.schedule) or now.schedule is self._best:
            return
        pause = REDRAW_SECONDS + REDRAW_SECONDS_PER_JOB * len(now.case.jobs)
        if monotonic() - max(self._drawn_at, search.began) < (pause if self._best else 0.3):
            return
        self._best, self._drawn_at = now.schedule, monotonic()
        best = Result(case=dated(now.case), status=Status.FEASIBLE, schedule=now.schedule)
        self._above.clear()
        await self._show_draft(best)
        with self._side.clear():
            Text("h2", "The best plan so far")
            Text("p", "The search goes on. You can stop it at any time, and keep this.", "soft")

    async def changed(self, on_disk: bool) -> None:
        session, self._best = self.session, None
        files = await self.call(session.files)
        failed, preview = session.failed_solve, session.preview
        was = self.plan
        with self._above.clear():
            self.plan = plan = await self.current_plan()
            if failed and not plan:
                self._above.clear()
                self.show_failed_solve(failed)
            if preview and preview.trials:
                Text("div", "This is a preview. Nothing changes until you accept it.", "banner")
            else:
                await self.show_case_banner(plan)
        self._solve.enabled = files.case is not None
        # Once there is a past, the rest is planned for the most work.
        self._goal.enabled = not plan or plan.schedule.open_from == 1
        self._split.visible = self._outline.visible = plan is not None
        shown, self._shown = self._shown, (plan, failed, preview, plan and session.is_stale(plan))
        if plan is None:
            self._drop_panel()
            self._figures.clear()
        elif preview and preview.trials:
            if not on_disk or shown != self._shown:
                await self._show_trial(plan, preview, preview.trials[preview.shown])
        elif not on_disk or shown != self._shown:
            # A search's new plan is shown as a whole, with what it changed.
            await self._show_plan(plan, preview.job if preview else None, on_disk or was is plan)

    async def _show_plan(self, plan: Plan, unplaced: str | None, keeps_job: bool) -> None:
        kept = {name: name for name in self.session.runs.names() if name != CURRENT}
        usual = "The baseline" if plan.has_baseline else "The plan before"
        self._outline.set_options({"": usual} | kept)
        self._drop_panel()
        self.panel = JobPanel(self, plan, self.chart, self._side)
        self._show_figures(plan.result)
        await self._draw()
        chosen = None if self.session.failed_solve else self.chart.chosen
        if unplaced:
            self.panel.show_job(unplaced, NO_DAY)
        elif keeps_job and chosen and chosen in plan.result.case.job:
            self.panel.show_job(chosen)
        else:
            self.panel.pick(None)

    async def _show_trial(self, plan: Plan, preview: Preview, trial: Trial) -> None:
        await self._show_draft(trial.result)
        with self._side.clear():
            show_preview(self, plan, preview, trial, lambda x: self._show_trial(plan, preview, x))
        self.chart.reveal(preview.job)

    async def _show_draft(self, result: Result) -> None:
        self._drop_panel()
        self._split.visible = True
        self._show_figures(result)
        if drawing := await run.io_bound(_draft_of, result, self.plan.dates if self.plan else {}):
            self.chart.show(drawing)

    def _show_figures(self, result: Result) -> None:
        with self._figures.clear():
            figures([Figure("Jobs scheduled", jobs_scheduled(result)), *headline(result)])

    async def _draw(self) -> None:
        if self.plan and self.panel:
            name = self._outline.value
            other = await self.call(self.session.runs.plan, name) if name else None
            self.chart.show(await self.call(drawing_of, self.plan, other))


def _draft_of(result: Result, before: Mapping[str, tuple[date, date]]) -> Drawing:
    timeline = timeline_of(result)
    assert timeline
    return draft_drawing(timeline, before, result.floats)
