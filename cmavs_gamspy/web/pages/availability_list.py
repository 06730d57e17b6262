"""The Start page's list of availabilities, with renaming, copying, deleting and restoring."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from nicegui import run, ui

from ...domain.phrases import count, listed, long_date
from ..frame import Page
from ..state.availabilities import MOST_LISTED, Listing, State, Summary
from ..state.case_mover import DeletedCase, short_name
from ..state.questions import jobless_cases
from ..submit_line import submit_line
from ..widgets import Text, ask, box, button, card, dialog, field

HEADINGS = ("Name", "Dates", "Jobs", "State")
OPENS_AT = {State.UNDER_WAY: "/status", State.CLOSED: "/close-out"}
POLL_SECONDS = 2
# A shorter list is quicker to read than to search.
LEAST_FOR_SEARCH = 9
NONE_YET = "There are none yet. Import a file of yours, or try an example."
STOPS_SEARCH = "Its search is running. That will stop, and keep the best plan so far."


class AvailabilityList:
    """The names are there at once. Each case's dates and state follow, as it is read."""

    def __init__(self, page: Page) -> None:
        self._page, self._mover = page, page.bench.mover
        self._rows: dict[str, _Row] = {}
        self._deleted: Sequence[DeletedCase] = ()
        self._jobless: Sequence[str] = ()
        self._is_reading, self._most = False, MOST_LISTED

    async def draw(self) -> None:
        with card("Availabilities", f"In {self._page.folder.root}", "availabilities"):
            self._find = field("Find by name").props("debounce=250")
            self._find.on_value_change(self._refresh).visible = False
            self._empty = Text("p", "")
            with box("plain", "table") as self._table:
                with ui.element("thead"), ui.element("tr"):
                    for heading in HEADINGS:
                        Text("th", heading)
                    with ui.element("th"):
                        Text("span", "Actions", "unseen")
                self._body = ui.element("tbody")
            with box("line") as self._more:
                self._more_words = Text("span", "", "soft")
                button("Show more", self._show_more).props("dense")
            self._waiting = box("line")
            self._bin = box("deleted-cases")
        await self._list()
        self._page.every(POLL_SECONDS, self._refresh)

    async def _list(self) -> None:
        if (now := self._page.bench.moved_to(self._page.case)) is not None:
            # The page's heading and links still name the case that was renamed or deleted.
            self._page.case = now
            self._page.go("/")
        wanted = self._find.value, self._most
        found = await run.io_bound(self._page.bench.availabilities.listed, *wanted)
        deleted = await run.io_bound(self._mover.deleted)
        jobless = await run.io_bound(jobless_cases, self._page.folder)
        is_wanted = wanted == (self._find.value, self._most) and not self._body.is_deleted
        if found is not None and deleted is not None and is_wanted:
            self._show_cases(found)
            self._show_jobless(jobless or ())
            self._show_deleted(deleted)

    async def _refresh(self) -> None:
        """Another tab, a search or Excel may have changed a case."""
        await self._list()
        if self._is_reading:
            return
        self._is_reading = True
        try:
            while row := next((x for x in self._rows.values() if not x.is_read), None):
                summary = await run.io_bound(self._page.bench.availabilities.summary, row.name)
                if summary is None or self._body.is_deleted:
                    return
                row.show(summary)
        finally:
            self._is_reading = False

    async def _show_more(self) -> None:
        self._most += MOST_LISTED
        await self._list()

    def _show_cases(self, listing: Listing) -> None:
        found = listing.cases
        for name in self._rows.keys() - found.keys():
            self._rows.pop(name).element.delete()
        actions = {"Rename": self._rename, "Copy": self._copy, "Delete": self._delete}
        for position, (name, summary) in enumerate(found.items()):
            if name not in self._rows:
                with self._body:
                    # The workbench's own folder may be a case, and cannot be moved.
                    self._rows[name] = _Row(self._page, name, {} if name == "." else actions)
                self._rows[name].element.move(target_index=position)
            self._rows[name].show(summary)
        self._table.visible, self._more.visible = bool(found), listing.total > len(found)
        self._more_words.show(f"These {len(found)} of {listing.total:,} were changed last.")
        self._find.visible = self._find.visible or len(found) >= LEAST_FOR_SEARCH
        self._empty.show("" if found else "None has such a name." if self._find.value else NONE_YET)

    def _show_jobless(self, names: Sequence[str]) -> None:
        if names != self._jobless:
            self._jobless = names
            with self._waiting.clear():
                for name in names:
                    words = f"{name} has no jobs until its MAFs are answered"
                    ui.link(words, self._page.address("/build", name))

    def _show_deleted(self, deleted: Sequence[DeletedCase]) -> None:
        if deleted == self._deleted:
            return
        self._deleted = deleted
        with self._bin.clear():
            if deleted:
                Text("h3", "Deleted")
            for each in deleted:
                with box("line"):
                    Text("b", each.name)
                    Text("span", f"{long_date(each.when.date())}, {each.when:%H:%M}", "soft")
                    _action("Restore", each.name, partial(self._restore, each))
                    _action("Delete for good", each.name, partial(self._erase, each))

    async def _rename(self, case: str) -> None:
        told = STOPS_SEARCH if self._mover.is_searching(case) else ""
        await self._ask_name("Rename", case, short_name(case), told, self._mover.rename)

    async def _copy(self, case: str) -> None:
        name = await self._page.call(self._mover.spare_name, case, " copy")
        told = "The copy has its plans and progress too. It does not count on the Tender page."
        await self._ask_name("Copy", case, name, told, self._mover.copy)

    async def _ask_name(
        self, verb: str, case: str, usual: str, told: str, work: Callable[[str, str], str]
    ) -> None:
        with self._page.client, dialog(f"{verb} {case}") as opened:
            Text("p", told)
            name = field("New name", usual).props("autofocus")
            name.on("focus", js_handler="(event) => event.target.select?.()")
            submit_line(self._page, opened, verb, lambda: work(case, name.value), name)
        if await opened:
            await self._list()

    async def _delete(self, case: str) -> None:
        lines = ["Its plans and progress go with it. You can restore it from this page."]
        if others := await self._page.call(self._mover.others_inside, case):
            lines.append(f"These are in its folder, and go too: {listed(others)}.")
        lines += [STOPS_SEARCH] * self._mover.is_searching(case)
        with self._page.client:
            if await ask(f"Delete {case}?", lines, "Delete it"):
                await self._page.call(self._mover.delete, case)
                await self._list()

    async def _restore(self, deleted: DeletedCase) -> None:
        name = await self._page.call(self._mover.restore, deleted)
        await self._list()
        if name != deleted.name:
            await self._page.tell(f"Restored as {name}", [f"Another is now named {deleted.name}."])

    async def _erase(self, deleted: DeletedCase) -> None:
        lines = ["The case, its plans and its progress cannot be restored afterwards."]
        with self._page.client:
            if await ask(f"Delete {deleted.name} for good?", lines, "Delete it for good"):
                await self._page.call(self._mover.erase, deleted)
                await self._list()


def _action(words: str, case: str, on_click: Callable[[], object]) -> None:
    button(words, on_click).props("dense").props["aria-label"] = f"{words}: {case}"


class _Row:
    def __init__(
        self, page: Page, name: str, actions: Mapping[str, Callable[[str], object]]
    ) -> None:
        self._page, self.name, self.is_read = page, name, False
        self._shown: tuple[Summary, bool] | None = None
        with ui.element("tr") as self.element:
            with ui.element("th").props("scope=row"):
                words = page.folder.root.name if name == "." else name
                self._link = ui.link(words, page.address("/schedule", name))
                self._title = Text("p", "", "soft")
            self._dates, self._jobs = Text("td", ""), Text("td", "")
            with ui.element("td") as self._state:
                Text("span", "Reading…", "soft")
            with ui.element("td"), box("line end"):
                for verb, action in actions.items():
                    _action(verb, name, partial(action, name))

    def show(self, summary: Summary | None) -> None:
        """With no summary, the last one stays until the case has been read again."""
        page, self.is_read = self._page, summary is not None
        is_searching = page.bench.mover.is_searching(self.name)
        if summary is None or (summary, is_searching) == self._shown or self.element.is_deleted:
            return
        self._shown = summary, is_searching
        self._title.show("" if summary.title == short_name(self.name) else summary.title)
        self._dates.show(summary.dates)
        self._jobs.show("" if summary.jobs is None else f"{summary.jobs:,}")
        needs_editing = summary.state == State.HAS_ERRORS or summary.jobs == 0
        path = "/edit" if needs_editing else OPENS_AT.get(summary.state, "/schedule")
        self._link.props["href"] = page.address(path, self.name)
        with self._state.clear():
            Text("b", summary.state, f"case-state case-{summary.state.name.lower()}")
            Text("p", "A search is running." if is_searching else summary.detail, "soft")
            if summary.unanswered:
                words = f"{count(summary.unanswered, 'MAF')} unanswered"
                ui.link(words, page.address("/build", self.name))
