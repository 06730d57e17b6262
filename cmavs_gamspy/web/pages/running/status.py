"""Status: the sheets for the daily meeting, as they print."""

from functools import partial
from typing import Any

from nicegui import ui

from ....domain.phrases import titled
from ...frame import CasePage
from ...sheet_frame import file_link, sheet_frame
from ...state.closing_out import is_closed
from ...state.progress.entries import has_entries
from ...state.runs import Plan
from ...widgets import Text, box, button, choice

DAILY, ALL_SHOPS, ONE_SHOP = "status.html", "shops.html", "shop-week.html"
SHEETS = {DAILY: "The daily sheet", ALL_SHOPS: "All shops' sheets"}


class StatusPage(CasePage):
    path, title = "/status", "Status"
    _file, _shop = DAILY, ""

    async def lay_out(self) -> None:
        if not (plan := await self.current_plan()):
            return
        await self.show_case_banner(plan)
        if await self.call(has_entries, self.session):
            is_closed_out = await self.call(is_closed, self.session)
            with box("banner line"):
                Text("span", "Progress has been entered that these sheets do not have yet.")
                if is_closed_out:
                    ui.link("It is in the close-out report", self.address("/close-out"))
                else:
                    ui.link("Review it on the Progress page", self.address("/track"))
        self._home = box("sheet")
        self._show(plan, self._file, self._shop)

    def _show(self, plan: Plan, file: str, shop: str = "") -> None:
        case = plan.result.case
        if file == ONE_SHOP and shop not in case.shop:
            file, shop = DAILY, ""
        self._file, self._shop = file, shop
        more: dict[str, Any] = {"shop": shop, "day": plan.schedule.open_from} if shop else {}
        with self._home.clear():
            with box("line"):
                for each, words in SHEETS.items():
                    tab = button(words, partial(self._show, plan, each))
                    tab.props["aria-pressed"] = str(each == file).lower()
                shops = {x.code: titled(x.code, x.description) for x in case.shops}
                choice(
                    "One shop's sheet",
                    shops,
                    shop or None,
                    on_change=lambda e: self._show(plan, ONE_SHOP, e.value),
                )
                with box("line view"):
                    ui.link("Enter progress", self.address("/track"))
                    file_link(self, "Save", file, **more)
                    file_link(self, "Print", file, "print", main=True, **more)
            sheet_frame(self, SHEETS.get(file, f"The sheet of {shop}"), file, **more)
