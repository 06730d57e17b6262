"""The question before a kept plan takes the place of the current one."""

from nicegui import ui

from .frame import CasePage
from .state.going_back import WayBack, go_back, way_back
from .widgets import Text, box, bullets, button, dialog

MOST_CHANGES = 60


async def ask_to_go_back(page: CasePage, name: str) -> bool:
    way: WayBack = await page.call(way_back, page.session, name)
    with page.client, dialog(f"Make “{name}” the current plan?") as opened:
        with box("scrolls").props("tabindex=0"):
            bullets("", way.lines)
            words = "Change the case back to what that plan was made for"
            with_case = ui.checkbox(words, value=way.restores_case).props("dense")
            with_case.visible = bool(way.case_changes)
            bullets("", way.case_changes, MOST_CHANGES)
            if way.case_changes:
                Text(
                    "p",
                    "With no tick the case stays as it is, and the plan is out of date.",
                    "soft",
                )
        with box("line end"):
            button("Cancel", opened.close)
            button("Go back to it", lambda: opened.submit(True), main=True)
    if is_agreed := bool(await opened):
        await page.call(go_back, page.session, way, bool(with_case.value))
    return is_agreed
