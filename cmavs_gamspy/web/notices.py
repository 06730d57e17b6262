"""The lines under the menu, which follow a case to each of its pages."""

from typing import TYPE_CHECKING

from nicegui import run, ui

from .state.alongside import overbooking_of
from .state.folder import real_case, what_if_name
from .state.unanswered import unanswered_words
from .state.what_if.listing import what_if_key
from .widgets import Text, box, button

if TYPE_CHECKING:
    from .frame import CasePage


class Notices:
    def __init__(self, page: "CasePage", home: ui.element) -> None:
        self._page, self._home = page, home
        self._shown: object = None

    async def show(self) -> None:
        page, session = self._page, self._page.session
        found = await run.io_bound(self._look)
        if not found or found == self._shown or self._home.is_deleted:
            return
        self._shown = unanswered, overbooked, has_review = found
        with self._home.clear():
            if what_if := what_if_name(session.name):
                with _line(f"This is a what-if. Nothing here changes {page.real_name}.", "what-if"):
                    ui.link(
                        "Compare or adopt it", page.address("/compare", chosen=what_if_key(what_if))
                    )
            if unanswered:
                with _line(unanswered):
                    ui.link("Answer on the Build page", page.address("/build"))
            if overbooked:
                with _line(overbooked, "overbooked"):
                    button("Replan this boat around the others", self._give_way).props("dense")
                    ui.link("See the Tender page", page.address("/tender"))
            if has_review:
                with _line("An update has been reviewed, and not yet accepted."):
                    ui.link("Go to the review", page.address("/track"))

    def _look(self) -> tuple[str, str, bool]:
        page, session = self._page, self._page.session
        is_real = real_case(session.name) == session.name
        # The Tender page says it itself, and a preview is about to change it.
        previews = {"/schedule": session.preview, "/track": session.proposal}
        is_told = page.path == "/tender" or previews.get(page.path)
        return (
            unanswered_words(session.path),
            overbooking_of(page.folder, session.name) if is_real and not is_told else "",
            page.path != "/track" and session.proposal is not None,
        )

    async def _give_way(self) -> None:
        page, session = self._page, self._page.session
        await page.call(session.replan_among_boats, session.time_limit, gives_way=True)
        if page.path != "/schedule":
            page.go("/schedule")


def _line(words: str, classes: str = "") -> ui.element:
    with box(f"banner line {classes}") as line:
        Text("span", words).props["title"] = words
    return line
