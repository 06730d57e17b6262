"""Tender: the boats that are alongside, and what they book of the shops that they share."""

from collections.abc import Sequence
from functools import partial

from nicegui import events, run, ui

from ....domain.phrases import listed, long_date, short_date
from ...frame import CasePage
from ...sheet_frame import file_link, sheet_frame
from ...state.alongside import Boat, boats_in, count_as_boat, moored_with, overbooking_of
from ...widgets import Text, box, button, card, folded

LOOK_SECONDS = 3
NO_DATES = "Its plan has no dates, or is from an earlier release. Give it an arrival, and replan."


class TenderPage(CasePage):
    path, title = "/tender", "Tender"
    _boats: Sequence[Boat] = ()

    async def build(self) -> None:
        if not self.case:
            boats = [
                x for x in await self.attempt(boats_in, self.folder) if x.plan and x.is_counted
            ]
            self.case = max(boats, key=lambda boat: boat.stay).case if boats else ""
        await super().build()
        with self.client.content:
            self.every(LOOK_SECONDS, self._follow_other_boats)

    async def _follow_other_boats(self) -> None:
        if (
            self.case
            and not self.is_busy
            and await run.io_bound(boats_in, self.folder) != self._boats
        ):
            await self.refresh()

    async def lay_out(self) -> None:
        self._boats = boats = await self.call(boats_in, self.folder)
        moored = moored_with(boats, self.session.name)
        own = next((boat for boat in boats if boat.case == self.session.name), None)
        if own is None:
            await self.current_plan()
        with card("Boats alongside", classes="boats"):
            for boat in moored or filter(None, [own]):
                await self._show_boat(boat, has_company=len(moored) > 1)
            if len(moored) == 1:
                Text("p", "No other boat has a plan for these dates.", "soft")
            if others := [x for x in boats if x not in moored and x is not own]:
                with folded(f"Other planned cases ({len(others):,})"):
                    for boat in others:
                        await self._show_boat(boat, has_company=False)
            if moored:
                with box("line boat-files"):
                    file_link(self, "Save the table", "tender.csv")
                    file_link(self, "Print", "tender.html", "print", main=True)
        if moored:
            sheet_frame(self, "The tender's shops", "tender.html")

    async def _show_boat(self, boat: Boat, has_company: bool) -> None:
        overbooked = has_company and await self.call(overbooking_of, self.folder, boat.case)
        around = boat.around
        with box("line boat"):
            if boat.plan is None:
                ui.link(boat.case, self.address("/schedule", boat.case))
                Text("span", NO_DATES, "soft")
                return
            tick = ui.checkbox(
                "Counts", value=boat.is_counted, on_change=partial(self._count, boat)
            )
            tick.props("dense").props["aria-label"] = f"Counts: {boat.case}"
            ui.link(
                boat.plan.name, self.address("/schedule" if has_company else self.path, boat.case)
            )
            told = f"{short_date(boat.stay[0])} to {long_date(boat.stay[1])}"
            told += f", in {boat.case}" * (boat.case != boat.plan.name)
            Text("span", told + f", planned around {listed(around)}" * bool(around), "soft")
            if boat.is_closed:
                Text("span", "Closed out", "soft")
                return
            if overbooked:
                self._offer(boat, "Replan this boat around the others", gives_way=True, main=True)
            elif around and has_company:
                self._offer(boat, "Replan around their crews as they are now", gives_way=True)
            if around:
                self._offer(boat, "Give it first call again", gives_way=False)

    def _offer(self, boat: Boat, words: str, gives_way: bool, main: bool = False) -> None:
        async def replan() -> None:
            session = await self.call(self.bench.session, boat.case)
            await self.call(session.replan_among_boats, session.time_limit, gives_way)
            self.go("/schedule", boat.case)

        button(words, replan, main).props("dense").props["aria-label"] = f"{words}: {boat.case}"

    async def _count(
        self, boat: Boat, event: events.ValueChangeEventArguments[bool | None]
    ) -> None:
        await self.call(count_as_boat, self.folder, boat.case, bool(event.value))
        await self.refresh()
