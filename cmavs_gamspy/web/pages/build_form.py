"""What a case is built from. A build uses the values that are on screen."""

from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import partial

from nicegui import ui

from ...domain.calendar import WEEKDAYS
from ...domain.next_steps import FIELD_LABELS
from ..frame import Page
from ..import_dialog import settle_file
from ..query import asked_for
from ..state import building
from ..state.building import Build
from ..state.closing_out import deferred_lists
from ..state.importing.kinds import Kind
from ..widgets import DropZone, Text, box, button, card, choice, field

# For each file: its kind, its label, what it is called when dropped, and the words for none.
FILES = {
    "mafs": (Kind.MAFS, "The MAFs", "A list of MAFs", "(choose a list, or drop one in)"),
    "history": (Kind.HISTORY, "When each requirement was last done", "A history", "(no history)"),
    "events": (
        Kind.EVENTS,
        "Events, such as fast cruise",
        "A table of events",
        "(those beside the MAFs, if needed)",
    ),
}
AGAIN = "Building it again makes all its jobs afresh, from the values here and the answers so far."


class BuildForm:
    """`begun_as` has the values that it first showed."""

    def __init__(
        self,
        page: Page,
        databases: list[str],
        files: list[str],
        on_build: Callable[[Build], Awaitable[None]],
        on_change: Callable[[], None],
    ) -> None:
        self._page, self._databases, self._files = page, databases, files
        self._on_build, self._on_change = on_build, on_change

    async def begin(self, built: Build | None, database: str, mafs: str) -> None:
        """It shows how a case was `built`, or else what is likely for a new one."""
        self._built = built
        # The likeliest list would be that of the availability whose work is carried.
        lists = () if asked_for(self._page, "carry") else self._files
        mafs = mafs or min((x for x in lists if "maf" in x.lower()), key=len, default="")
        self._offered = likely = await self._likely(database, mafs)
        shown = replace(built, workdays=built.workdays or likely.workdays) if built else likely
        title = f"How {built.case} was built" if built else "Build a case"
        lead = AGAIN if built else "From a boat's MAFs, and the planned maintenance that falls due."
        with card(title, lead, "build-form"):
            self._database = choice("Database", self._databases, database)
            self._draw_files(shown)
            carry = built.carry if built else asked_for(self._page, "carry")
            lists = await self._page.attempt(deferred_lists, self._page.folder)
            carried = {
                name: f"That of {case}"
                for name, case in lists.items()
                if not built or case != built.case
            }
            options = {"": "(none)"} | ({carry: carry} if carry else {}) | carried
            self._carry = choice("Deferred work to carry", options, carry or "")
            self._carry.visible = len(options) > 1
            self._draw_calendar(shown)
            self._each = ui.checkbox(
                "Book recurring work each time that it falls due", value=shown.each_time
            ).props("dense")
            self._trouble = Text("p", "", "bad")
            self._trouble.props("role=alert")
            with box("line spread"):
                self._go = button("", self.submit, main=True)
                if built:
                    ui.link("Build another case", self._page.address("/build", ""))
        self.begun_as = self.values()
        texts = (self._name, self._start, self._days, self._end)
        for each in (
            self._database,
            self._each,
            self._carry,
            *texts,
            *self._chosen.values(),
            *self._week.values(),
        ):
            each.on_value_change(self._changed)
        for each in (self._database, self._chosen["mafs"]):
            each.on_value_change(self._offer_likely)
        self._changed()

    def _draw_files(self, shown: Build) -> None:
        self._chosen: dict[str, ui.select] = {}
        for name, (_, label, dropped, none) in FILES.items():
            file = getattr(shown, name) or ""
            options = {"": none} | {each: each for each in (*self._files, file) if each}
            with box("build-file"):
                self._chosen[name] = choice(label, options, file)
                DropZone(dropped, partial(self._dropped, name))

    def _draw_calendar(self, shown: Build) -> None:
        with box("halves"):
            self._name = field("Name of the case", shown.case)
            self._start = field(FIELD_LABELS["start_date"], shown.start_date, "date")
            self._days = field(FIELD_LABELS["days"], str(shown.days or ""), "number")
            self._end = field("End date or event, in place of a length", shown.end_date or "")
        self._days.bind_enabled_from(self._end, "value", lambda text: not text.strip())
        with box("line build-week").props('role=group aria-label="Working week"'):
            Text("span", FIELD_LABELS["workdays"])
            self._week = {
                day: ui.checkbox(day.capitalize(), value=day in (shown.workdays or "")).props(
                    "dense"
                )
                for day in WEEKDAYS
            }

    def values(self) -> Build:
        mafs, days, built = self._chosen["mafs"].value, str(self._days.value), self._built
        return Build(
            database=self._database.value,
            mafs=mafs,
            case=self._name.value.strip(),
            days=int(days) if days.isdecimal() and len(days) < 10 else 0,
            start_date=self._start.value,
            history=self._chosen["history"].value or None,
            # Only a build of an earlier release has one.
            mapping=built.mapping if built and built.mafs == mafs else None,
            each_time=bool(self._each.value),
            events=self._chosen["events"].value or None,
            carry=self._carry.value or None,
            end_date=self._end.value.strip() or None,
            workdays=",".join(day for day, tick in self._week.items() if tick.value),
        )

    async def submit(self) -> None:
        await self.submit_to(self._on_build)

    async def submit_to(self, build: Callable[[Build], Awaitable[None]]) -> None:
        if missing := building.what_is_missing(self.values()):
            self._trouble.show(missing)
            return
        for name, (kind, *_) in FILES.items():
            now = self.values()
            if (file := getattr(now, name)) and not (name == "mafs" and now.mapping):
                settled = await settle_file(
                    self._page, file, kind, database=now.database, only_if_needed=True
                )
                if not settled:
                    return
                self._take_settled(name, settled.name)
        await build(self.values())

    def _changed(self) -> None:
        is_again = self._built and self._name.value.strip() == self._built.case
        self._go.text = "Build again" if is_again else "Build the case"
        self._trouble.show("")
        self._on_change()

    async def _likely(self, database: str, mafs: str) -> Build:
        page = self._page
        likely: Build = await page.attempt(
            building.likely_build, page.folder, database, mafs, self._files
        )
        history = asked_for(page, "history")
        return replace(likely, history=history) if history in self._files else likely

    async def _offer_likely(self) -> None:
        """For a new case, what the planner has not changed follows the database and the list."""
        now, before = self.values(), self._offered
        if self._built or (now.database, now.mafs) == (before.database, before.mafs):
            return
        self._offered = likely = await self._likely(now.database, now.mafs)
        now = self.values()
        if now.case == before.case:
            self._name.value = likely.case
        if now.start_date == before.start_date:
            self._start.value = likely.start_date
        if now.history == before.history:
            self._chosen["history"].value = likely.history or ""
        for day, tick in self._week.items() if now.workdays == before.workdays else ():
            tick.value = day in (likely.workdays or "")

    async def _dropped(self, name: str, file: str) -> None:
        kind, database = FILES[name][0], self._database.value
        if settled := await settle_file(self._page, file, kind, database=database):
            self._choose(name, settled.name)

    def _take_settled(self, name: str, file: str) -> None:
        """It is the same list, tidied, so nothing else on screen changes with it."""
        if name == "mafs":
            self._offered = replace(self._offered, mafs=file)
        self._choose(name, file)

    def _choose(self, name: str, file: str) -> None:
        select = self._chosen[name]
        select.set_options({**dict(select.options), file: file}, value=file)
