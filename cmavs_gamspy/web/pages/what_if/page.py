"""What-if: try a change on a copy of the case, compare two plans, and adopt one."""

from functools import partial

from nicegui import background_tasks, events, ui

from ....results.wording.figures import money
from ...frame import CasePage
from ...query import asked_for
from ...state.runs import CURRENT, Plan
from ...state.what_if.listing import ListedPlan, listed_plans, what_if_key
from ...state.what_if.store import WhatIf
from ...submit_line import submit_line
from ...way_back_dialog import ask_to_go_back
from ...widgets import Text, ask, box, bullets, button, card, choice, dialog, field
from .side_by_side import show_side_by_side
from .starters import KINDS, Starter

HEADINGS = ("Plan", "Jobs", "Finish", "Cost")
LEAD = "A what-if is a copy of the case with its own plan. The real case is not touched."


class WhatIfPage(CasePage):
    """`_keys` are those of the two plans that are side by side."""

    path, title = "/compare", "What-if"
    _keys: tuple[str, str] | None = None

    async def lay_out(self) -> None:
        if not (plan := await self.current_plan()):
            return
        await self.show_case_banner(plan)
        listed: list[ListedPlan] = await self.call(listed_plans, self.session)
        kept = [name for name in await self.call(self.session.runs.names) if name != CURRENT]
        self._listed = {each.key: each for each in listed}
        self._titles = {each.key: each.title for each in listed} | {name: name for name in kept}
        first, second = self._keys or (CURRENT, asked_for(self, "chosen"))
        usual = listed[-1].key if listed[1:] or not kept else kept[0]
        first, second = (
            first if first in self._titles else CURRENT,
            second if second in self._titles else usual,
        )
        with box("what-ifs"):
            with box("form-column"):
                with card("Try a change", LEAD), box("line"):
                    for title in KINDS:
                        button(title, partial(self._start, plan, title))
                with card("Plans"):
                    self._list(listed)
                with card("Kept plans", "Each update keeps the plan before it."):
                    for name in kept:
                        Text("button", name, "to-cell").on("click", partial(self._pick, name))
                    button("Keep the current plan under a name", self._keep)
            with card("Side by side", classes="compared") as compared:
                compared.props("tabindex=0")
                with box("line"):
                    self._one = choice("This plan", self._titles, first, on_change=self._chosen)
                    self._other = choice(
                        "Beside this one", self._titles, second, on_change=self._chosen
                    )
                self._actions, self._shown = box("items"), box("items")
        await self._compare()

    def _list(self, listed: list[ListedPlan]) -> None:
        with box("plain", "table"):
            with ui.element("thead"), ui.element("tr"):
                for heading in HEADINGS:
                    Text("th", heading)
            with ui.element("tbody"):
                for each in listed:
                    with ui.element("tr"):
                        with ui.element("td"):
                            Text("button", each.title, "to-cell").on(
                                "click", partial(self._pick, each.key)
                            )
                            Text("p", each.state, "soft")
                        for words in _headline(each.plan):
                            Text("td", words)

    def _pick(self, key: str) -> None:
        self._other.value = key

    async def _chosen(self, _event: events.ValueChangeEventArguments[str]) -> None:
        self._keys = self._one.value, self._other.value
        await self._compare()

    async def _compare(self) -> None:
        keys = self._one.value, self._other.value
        with self._actions.clear():
            self._show_actions(keys[1])
        self._shown.clear()
        one, other = [await self._plan(key) for key in keys]
        if keys != (self._one.value, self._other.value) or self._shown.is_deleted:
            return
        with self._shown.clear():
            if keys[0] == keys[1]:
                Text("p", "Try a change, or choose two plans.", "soft")
            elif one and other:
                titles = self._titles[keys[0]], self._titles[keys[1]]
                background_tasks.create(show_side_by_side(box("items"), titles, one, other))
            elif one is None:
                bullets(self._titles[keys[0]], self._listed[keys[0]].details)

    async def _plan(self, key: str) -> Plan | None:
        if key in self._listed:
            return self._listed[key].plan
        plan: Plan | None = await self.call(self.session.runs.plan, key)
        return plan

    def _show_actions(self, key: str) -> None:
        if key not in self._listed:
            button("Go back to this plan", partial(ask_to_go_back, self, key))
        elif what_if := (listed := self._listed[key]).what_if:
            with box("line"):
                if not listed.is_adopted:
                    button("Adopt it", partial(self._adopt, what_if), main=True)
                ui.link("Open it", self.address("/schedule", what_if.opened.name)).classes(
                    "action quiet"
                )
                if listed.is_behind:
                    button("Bring it up to date", partial(self._bring_up_to_date, what_if))
                button("Delete it", partial(self._delete, what_if))
            bullets("", listed.details)

    async def _start(self, plan: Plan, title: str) -> None:
        await self.call(self.session.require_idle)
        draft = await self.call(self.session.draft)
        if names := await Starter(self, plan, draft).ask(title):
            self._keys = CURRENT, what_if_key(names[-1])

    async def _idle(self, what_if: WhatIf) -> None:
        await self.call(self.session.require_idle)
        if session := self.bench.sessions.get(what_if.opened.name):
            await self.call(session.require_idle)

    async def _adopt(self, what_if: WhatIf) -> None:
        await self._idle(what_if)
        await self.call(self.session.adopt, what_if.name, self.session.time_limit)
        self.go("/schedule")

    async def _bring_up_to_date(self, what_if: WhatIf) -> None:
        await self._idle(what_if)
        self._keys = self._one.value, self._other.value
        await self.call(self.session.bring_up_to_date, what_if.name, self.session.time_limit)

    async def _delete(self, what_if: WhatIf) -> None:
        with self.client:
            lines = ["Its case and its plan cannot be restored. The real case is not touched."]
            if not await ask(f"Delete {what_if.name}?", lines, "Delete it"):
                return
        await self._idle(what_if)
        await self.call(what_if.delete)
        self.session.discard()

    async def _keep(self) -> None:
        with self.client, dialog("Keep the current plan") as opened:
            name = field("Name").props("autofocus")
            submit_line(self, opened, "Keep", lambda: self.session.runs.keep(name.value), name)
        if kept := await opened:
            self._keys = CURRENT, kept
            await self.refresh()


def _headline(plan: Plan | None) -> tuple[str, str, str]:
    if not (plan and (score := plan.result.score)):
        return "", "", ""
    finish = plan.names.day(score.finish_day) if score.finish_day else "no work"
    return plan.jobs_scheduled, finish, money(score.cost)
