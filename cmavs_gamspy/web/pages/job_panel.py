"""The panel beside the chart: the plan as a whole, one job and why, or a move that is tried."""

import asyncio
from collections.abc import Callable
from functools import partial

from nicegui import background_tasks, run, ui

from ...domain.errors import CancelledError
from ...domain.phrases import count, crew_words, long_date
from ...results.wording.options import without_options
from ...results.wording.risk import waits_by_job
from ...results.wording.summary import late_lines, left_out
from ...workflows.monitor import Monitor, silent_monitor
from ..chart import Chart
from ..frame import EXPECTED, CasePage, trouble_lines
from ..state.runs import Plan
from ..widgets import Text, box, bullets, button, field

MOST_LISTED = 100
MOST_WAITS = 6
# A planner who is only passing over a job, or about to drag it, starts no search.
WHY_AFTER_SECONDS = 0.6


class JobPanel:
    def __init__(self, page: CasePage, plan: Plan, chart: Chart, home: ui.element) -> None:
        self.page, self.plan, self.chart, self.home = page, plan, chart, home
        self.case = plan.result.case
        self._waits = waits_by_job(plan.result.findings.floats)
        self._asking = silent_monitor()

    def clear(self) -> ui.element:
        self._asking.cancel()
        self.home.clear()
        return self.home

    def show_plan(self) -> None:
        result = self.plan.result
        with self.clear():
            if failed_solve := self.page.session.failed_solve:
                self.page.show_failed_solve(failed_solve)
            bullets("The last change", self.plan.changes, most=8)
            for title, lines in (("Left out", left_out(result)), ("Late", late_lines(result))):
                if lines:
                    Text("h2", f"{title}: {count(len(lines), 'job')}")
                for job, words in lines[:MOST_LISTED]:
                    with box("item", "button").on("click", partial(self.pick, job.code)):
                        Text("b", f"{job.code} (priority {job.priority}) {job.description}")
                        Text("span", without_options(words))
                if lines[MOST_LISTED:]:
                    Text("p", "The wall chart lists the rest.", "soft")
            bullets("Advice", result.advice)
            bullets("How good it is", [result.proof, *result.notes])
            Text(
                "p",
                "Click a job to see why it is there. Drag its bar, or use the "
                "arrow keys, to try another day.",
                "soft",
            )

    def pick(self, job: str | None) -> None:
        self.chart.run_method("reveal", job)
        self.show_plan() if job is None else self.show_job(job)

    def _when(self, day: int) -> str:
        return f"{long_date(self.case.calendar.date_of(day))[:-5]} (day {day})"

    def _heading(self, code: str) -> None:
        with box("line spread"):
            Text("h2", code)
            button("Close", partial(self.pick, None)).props("dense")
        Text("p", self.case.job[code].description)

    def _pin(self, job: str, day: Callable[[], int | None]) -> Callable[[], object]:
        return lambda: self.page.call(self.page.session.pin, job, day())

    def show_job(self, code: str) -> None:
        job, start = self.case.job[code], self.plan.schedule.starts.get(code)
        with self.clear():
            self._heading(code)
            facts = (
                [f"{self._when(start)} to {self._when(self.plan.timeline.job[code].finish)}"]
                if start is not None
                else []
            )
            facts.append(
                f"{count(job.duration, 'day')}, priority "
                f"{job.priority}{', mandatory' * job.mandatory}"
            )
            facts += [f"Crews: {crew_words(job.crews)}"] * bool(job.crews)
            facts += [f"Needs {condition} {state}" for condition, state in job.needs.items()]
            room, before, after = self._waits.get(code, ("", [], []))
            bullets("", filter(None, [*facts, room]))
            if not self.plan.schedule.has_begun(code):
                with box("line"):
                    day = field(
                        "Start day",
                        str(start or max(job.earliest, self.plan.schedule.open_from)),
                        "number",
                    ).classes("short")
                    button(
                        "Pin",
                        self._pin(code, lambda: int(day.value) if day.value.isdecimal() else 0),
                    )
                    if job.pin is not None:
                        button("Unpin", self._pin(code, lambda: None))
            Text("h3", "Why it is left out" if start is None else "Why it starts no sooner")
            with box("why").props("role=status") as answer:
                Text("p", self.plan.result.unscheduled.get(code, ""))
                Text("p", "Working it out…", "soft")
            for title, lines in (("It waits for", before), ("These wait for it", after)):
                bullets(title, (words for _, words in lines), MOST_WAITS)
        self._asking = silent_monitor()
        background_tasks.create(self._explain(code, answer, self._asking))

    async def _explain(self, code: str, answer: ui.element, monitor: Monitor) -> None:
        await asyncio.sleep(WHY_AFTER_SECONDS)
        if answer.is_deleted:
            return
        try:
            found = await run.io_bound(self.page.session.why, self.plan, code, monitor)
            verdict, details = (found.verdict, found.details) if found else ("", {})
        except CancelledError:
            return
        except EXPECTED as error:
            verdict, details = " ".join(trouble_lines(self.page.bench, error)), {}
        if not answer.is_deleted:
            with answer.clear():
                Text("p", without_options(verdict))
                for title, lines in details.items():
                    bullets(title, lines)

    def show_move(self, code: str, day: int) -> None:
        if day == self.plan.schedule.starts[code]:
            self.show_job(code)
            return
        broken = self.plan.breaches_if_moved(code, day)
        self.chart.run_method("judge", code, day, bool(broken))
        with self.clear():
            self._heading(code)
            with box("trial").props("role=status"):
                told = f"breaks {count(len(broken), 'rule')}" if broken else "breaks no rule"
                Text("h3", f"On {self._when(day)}, it {told}", "bad" if broken else "good")
                bullets("", (each.message for each in broken), most=12)
            with box("line"):
                button("Pin here, and replan the rest", self._pin(code, lambda: day), main=True)
                button("Put it back", partial(self.pick, code))
            Text("p", "Enter pins it. Esc puts it back.", "soft")
