"""Compare: keep runs by name, and see two side by side."""

from datetime import date

from nicegui import ui

from ...domain.findings.risk import share_by
from ...domain.given_days import GivenDay
from ...domain.phrases import count, figure, percent
from ...results.wording.changes import start_move_words
from ...results.wording.figures import money
from ...results.wording.risk import has_must, sourced, when
from ...results.wording.summary import headline
from ..frame import CasePage
from ..state.runs import CURRENT, Plan
from ..widgets import Text, box, bullets, button, card, choice, field, table


class ComparePage(CasePage):
    path, title = "/compare", "Compare"

    async def lay_out(self) -> None:
        if not (plan := await self.current_plan()):
            return
        await self.show_case_banner(plan)
        names = self.session.runs.names()
        with (
            card(
                "Keep the current plan",
                "Keep it, change the case or the goal, and solve again. Then compare the two.",
            ),
            box("line"),
        ):
            name = field("Name")
            button("Keep", lambda: self._keep(name.value), main=True)
        with card("Side by side"):
            with box("line"):
                self._one = choice(
                    "This plan", names, names[min(1, len(names) - 1)], on_change=self._compare
                )
                self._other = choice("Beside this one", names, CURRENT, on_change=self._compare)
                self._back = button(
                    "Make the first the current plan",
                    lambda: self.call(self.session.restore, self._one.value),
                )
            self._shown = box("sides")
        ui.timer(0, self._compare, once=True)

    async def _keep(self, name: str) -> None:
        await self.call(self.session.runs.keep, name)
        await self.changed(on_disk=True)

    async def _compare(self) -> None:
        names, shown = (self._one.value, self._other.value), self._shown
        self._back.enabled = names[0] != CURRENT
        one, other = [await self.call(self.session.runs.plan, name) for name in names]
        if not (one and other) or shown.is_deleted:
            return
        columns = [_figures(one), _figures(other)]
        with shown.clear():
            with ui.element("div") as left:
                _side_by_side(names, columns)
                Text("p", "Working out the risk…", "soft").props("role=status")
            with ui.element("div"):
                _differences(names[1], one, other)
        for column, plan in zip(columns, (one, other), strict=True):
            column |= await self.call(_risk_figures, plan)
        if not left.is_deleted:
            with left.clear():
                _side_by_side(names, columns)
                Text(
                    "p",
                    "The chances come from simulating each plan 2,000 times. "
                    "The Export page has the full risk report.",
                    "soft",
                )


def _side_by_side(names: tuple[str, str], columns: list[dict[str, str]]) -> None:
    labels = dict.fromkeys(label for column in columns for label in column)
    table(["", *names], ([label, *(c.get(label, "none") for c in columns)] for label in labels))


def _figures(plan: Plan) -> dict[str, str]:
    result, score = plan.result, plan.result.score
    assert score
    critical = (job for job, days in result.floats.items() if not days)
    return {
        "Jobs scheduled": plan.jobs_scheduled,
        **{each.label: each.value for each in headline(result)},
        "Cost": money(score.cost),
        "Value of the work": figure(score.value, 2),
        "Critical jobs": f"{len(result.case.whole_jobs(critical)):,}",
    }


def _risk_figures(plan: Plan) -> dict[str, str]:
    risk = plan.risk
    return {
        "Ready on time": sourced(percent(risk.on_time), risk)
        if has_must(risk)
        else "nothing is mandatory",
        "All work done on time": sourced(percent(share_by(risk.finish_days, risk.case.days)), risk),
        "All work done, 80% sure": sourced(when(risk, risk.finish["p80"]), risk),
    }


def _differences(name: str, one: Plan, other: Plan) -> None:
    was, now = one.schedule.starts, other.schedule.starts
    for verb, plan, rest in (("Brought in", other, was), ("Deferred", one, now)):
        case = plan.result.case
        jobs = case.whole_jobs(job for job in plan.timeline.job if job not in rest)
        Text("h3", f"{verb} by {name}: {count(len(jobs), 'job')}")
        bullets("", (f"{plan.names.whole_job(job.code)} (priority {job.priority})" for job in jobs))
    # The two plans may have different calendars, so they are compared by date.
    calendar = other.result.case.calendar

    def given(when: date) -> int:
        return GivenDay(calendar.day_on_or_after(when), when)

    moved = [
        start_move_words(job, given(old), given(other.dates[job][0]), other.names)
        for job, (old, _) in one.dates.items()
        if job in now and other.dates[job][0] != old
    ]
    Text("h3", f"Moved by {name}: {count(len(moved), 'job')}")
    bullets("", moved, most=15)
