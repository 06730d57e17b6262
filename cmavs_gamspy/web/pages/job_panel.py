"""The panel beside the chart: the plan as a whole, one job and why, or a move that is tried."""

import asyncio
from collections.abc import Callable, Sequence
from functools import partial

from nicegui import background_tasks, run, ui

from ...domain.case import Job, timing_of
from ...domain.errors import CancelledError
from ...domain.findings.advice import Repair
from ...domain.findings.why import Explanation, WhyDeferred
from ...domain.next_steps import ASK_WHY, FrontEnd
from ...domain.phrases import count
from ...results.wording.answers import fixes_by_title
from ...results.wording.fixes import fix_words
from ...results.wording.floats import waits_by_job
from ...results.wording.proof import detail_figures
from ...results.wording.summary import deferrals, late_lines
from ...workflows.monitor import Monitor, workbench_monitor
from ..chart import Chart
from ..forms.job_form import edit_job
from ..frame import EXPECTED, CasePage, trouble_lines
from ..state.runs import Plan
from ..widgets import Text, box, bullets, button, choice, folded

MOST_LISTED = 100
MOST_WAITS = 6
# A planner who is only passing over a job, or about to drag it, starts no search.
WHY_AFTER_SECONDS = 0.6


class JobPanel:
    def __init__(self, page: CasePage, plan: Plan, chart: Chart, home: ui.element) -> None:
        self.page, self.plan, self.chart, self.home = page, plan, chart, home
        self.case, self.names = plan.result.case, plan.names
        self._waits = waits_by_job(plan.result.findings.floats, self.names)
        self._asking = workbench_monitor()
        # The overtime that each job's explanation has listed.
        self._overtime: dict[str, list[Repair]] = {}

    def stop_asking(self) -> None:
        self._asking.cancel()

    def clear(self) -> ui.element:
        self.stop_asking()
        self.home.clear()
        return self.home

    def show_plan(self) -> None:
        result = self.plan.result
        with self.clear():
            if failed_solve := self.page.session.failed_solve:
                self.page.show_failed_solve(failed_solve)
            if self.plan.outlook:
                Text("p", self.plan.outlook)
            bullets("The last change", self.plan.changes, most=8)
            self._list_jobs("Deferred", deferrals(result), self.names.whole_job)
            if result.unscheduled:
                Text("p", FrontEnd.WORKBENCH.tell("", ASK_WHY), "soft")
            bullets("Advice", result.advice)
            self._list_jobs("Late", late_lines(result), self.names.job)
            bullets("Notes", result.notes)
            with folded("Solver details"):
                scores = (f"{label}: {value}" for label, value, _ in detail_figures(result))
                bullets("", [*scores, *self.plan.details])
            Text(
                "p",
                "Click a job to see why it is there, or double-click to edit it. Drag its bar, "
                "or use the arrow keys, to try another date.",
                "soft",
            )

    def _list_jobs(
        self, title: str, lines: Sequence[tuple[Job, str]], name: Callable[[str], str]
    ) -> None:
        if lines:
            Text(
                "h2",
                f"{title}: {count(len(self.case.whole_jobs(j.code for j, _ in lines)), 'job')}",
            )
        for job, words in lines[:MOST_LISTED]:
            with box("item", "button").on("click", partial(self.pick, job.code)):
                Text("b", f"{name(job.code)} (priority {job.priority})")
                Text("span", words)
        if lines[MOST_LISTED:]:
            Text("p", "The wall chart lists the rest.", "soft")

    def pick(self, job: str | None) -> None:
        job = job if job in self.case.job else None
        self.chart.reveal(job)
        self.show_plan() if job is None else self.show_job(job)

    def _heading(self, code: str) -> None:
        with box("line spread"):
            Text("h2", code)
            button("Close", partial(self.pick, None)).props("dense")
        Text("p", self.case.job[code].description)

    async def _edit(self, code: str) -> None:
        if await edit_job(self.page, code):
            await self.page.refresh()

    async def _bring_in(self, code: str) -> None:
        await self.page.call(self.page.session.bring_in, code, self._overtime.get(code, ()))

    def _pin(self, job: str, day: Callable[[], int | None]) -> Callable[[], object]:
        return lambda: self.page.call(self.page.session.pin, job, day())

    def show_job(self, code: str, remark: str = "") -> None:
        job, start = self.case.job[code], self.plan.schedule.starts.get(code)
        with self.clear():
            self._heading(code)
            Text("p", remark, "bad").props("role=alert")
            with box("line"):
                if start is None:
                    button("Bring it in", partial(self._bring_in, code), main=True)
                button("Edit the job", partial(self._edit, code))
            facts = [] if start is None else [self.plan.dates_words(code)]
            facts.append(
                f"{count(job.duration, 'day')}, priority "
                f"{job.priority}{', mandatory' * job.mandatory}"
            )
            facts += [f"Crews: {self.names.crews(job.crews, job.duration)}"] * bool(job.crews)
            facts += [
                f"Requires {self.names.condition(each)} {state}"
                for each, state in job.needs.items()
            ]
            if job.finish_by is not None:
                facts.append(f"Must finish by {self.names.limit(job.finish_by)}")
            room, before, after = self._waits.get(code, ("", [], []))
            bullets("", filter(None, [*facts, room]))
            if not self.plan.schedule.has_begun(code):
                with box("line"):
                    days = sorted({*self._start_days(job), start or 0} - {0})
                    # No day is offered for a deferred job, as only a search can find a good one.
                    day = choice("Start", {n: self.names.day(n) for n in days}, start)
                    pin = button("Pin", self._pin(code, lambda: day.value))
                    pin.bind_enabled_from(day, "value", backward=bool)
                    if job.pin is not None:
                        button("Unpin", self._pin(code, lambda: None))
            Text("h3", "Why it is deferred" if start is None else "Why it does not start sooner")
            with box("why").props("role=status") as answer:
                Text("p", self.plan.result.unscheduled.get(code, ""))
                Text("p", "Working it out…", "soft")
            self._list_steps(job)
            for title, lines in (("Work before it", before), ("Work after it", after)):
                bullets(title, (words for _, words in lines), MOST_WAITS)
        self._asking = workbench_monitor()
        background_tasks.create(self._explain(code, answer, self._asking))

    def _start_days(self, job: Job) -> Sequence[int]:
        """The days ahead on which its shops are open; or all of them, if there are none."""
        ahead = range(self.plan.schedule.open_from, self.case.days + 1)
        timing = timing_of(self.case, job)
        return [day for day in ahead if timing.next_work_day(day) == day] or ahead

    def _list_steps(self, job: Job) -> None:
        if (steps := self.case.steps_with(job.code))[1:]:
            spans = self.plan.timeline.spans
            lines = (
                f"{self.names.job(step)}: "
                f"{self.plan.dates_words(step) if step in spans else 'deferred'}"
                for step in sorted(steps, key=lambda step: spans.get(step, (0, 0)))
            )
            bullets(f"Package {self.names.package(job.package)}", lines)

    async def _explain(self, code: str, answer: ui.element, monitor: Monitor) -> None:
        await asyncio.sleep(WHY_AFTER_SECONDS)
        if answer.is_deleted:
            return
        try:
            found = await run.io_bound(self.page.session.why, self.plan, code, monitor)
        except CancelledError:
            return
        except EXPECTED as error:
            found = Explanation(" ".join(trouble_lines(self.page.bench, error)), {}, None)
        if found and not answer.is_deleted:
            with answer.clear():
                Text("p", found.verdict)
                self._list_details(code, found)

    def _list_details(self, code: str, found: Explanation) -> None:
        """A change that would let a deferred job in can be tried where it is listed."""
        fixes = {}
        if isinstance(facts := found.facts, WhyDeferred):
            fixes = fixes_by_title(facts)
            self._overtime[code] = [fix for fix in facts.free_repairs if fix.is_overtime]
        for title, lines in found.details.items():
            if title not in fixes:
                bullets(title, lines)
                continue
            Text("h3", title)
            for fix in fixes[title]:
                with box("line repair"):
                    button(
                        "Try it", partial(self.page.call, self.page.session.bring_in_by, code, fix)
                    )
                    Text("span", fix_words(fix, self.names, FrontEnd.REPORT))

    def show_move(self, code: str, day: int) -> None:
        if day == self.plan.schedule.starts[code]:
            self.show_job(code)
            return
        broken = self.plan.breaches_if_moved(code, day)
        self.chart.judge(code, day, bool(broken))
        with self.clear():
            self._heading(code)
            with box("trial").props("role=status"):
                told = f"breaks {count(len(broken), 'rule')}" if broken else "breaks no rule"
                Text("h3", f"On {self.names.day(day)}, it {told}", "bad" if broken else "good")
                bullets("", (each.message for each in broken), most=12)
            with box("line"):
                button("Pin it here", self._pin(code, lambda: day), main=True)
                button("Put it back", partial(self.pick, code))
            Text("p", "Enter shows what pinning it here would change. Esc puts it back.", "soft")
