"""The dialogs that start a what-if from a change."""

from collections.abc import Callable, Mapping
from datetime import date

from nicegui import ui

from ....domain.errors import input_error
from ....domain.names import Names
from ....domain.phrases import count, figure, listed, short_date, titled
from ...frame import CasePage
from ...state.draft import CaseDraft
from ...state.runs import Plan
from ...state.trials import open_from_in
from ...state.what_if import changes
from ...state.what_if.recipes import Recipe
from ...state.what_if.store import free_name
from ...submit_line import submit_line
from ...widgets import Text, box, choice, dialog, field
from ..schedule import LIMITS

# The drafts that the dialog's values come to, each with its usual name.
Drafts = Callable[[], Mapping[str, CaseDraft]]
DAYS_OFFERED_AFTER_THE_END = 60
EVENTS_MOVE = (
    "Work that must finish by an event gains time only if that event moves too. Tick those that "
    "move by as many working days."
)


class Starter:
    """Each of `KINDS` draws the inputs of one dialog."""

    def __init__(self, page: CasePage, plan: Plan, draft: CaseDraft) -> None:
        self.page, self.plan, self.draft, self.case = page, plan, draft, draft.case
        self.names, self.first_day = Names(draft.case), open_from_in(draft.case, plan)
        self._recipe: Recipe | None = None

    async def ask(self, title: str) -> list[str]:
        """Starts the search, and returns the names of the what-ifs that it will make."""
        session, made = self.page.session, list[str]()

        def start() -> str:
            found = drafts()
            typed = name.value if len(found) == 1 else ""
            prefix = f"{name.value.strip()}, " * bool(name.value.strip() and not typed)
            named = {free_name(session, typed, prefix + usual): x for usual, x in found.items()}
            session.try_out(named, limit.value, self._recipe)
            made.extend(named)
            return title

        with self.page.client, dialog(f"What if: {title.lower()}") as opened:
            drafts = KINDS[title](self)
            with box("line"):
                name = field("Name, if you want your own").classes("wide")
                limit = choice("Search each for", LIMITS, min(LIMITS))
            submit_line(self.page, opened, "Try it", start, name)
        return made if await opened else []

    def _days(self, label: str, value: int, more: int = 0) -> ui.select:
        last = max(self.case.days, self.first_day) + more
        days = {day: self.names.day(day) for day in range(self.first_day, last + 1)}
        return choice(label, days, min(max(value, self.first_day), last))

    def _shops(self) -> dict[str, str]:
        return {x.code: titled(x.code, x.description) for x in self.case.shops}

    def more_workers(self) -> Drafts:
        with box("line"):
            shop = choice("Shop", self._shops(), with_input=True).classes("wide")
            more = field("More workers", "1").classes("short")
            first, last = self._days("From", self.first_day), self._days("To", self.case.days)
        Text("p", "A negative number takes workers away.", "soft")

        def drafts() -> Mapping[str, CaseDraft]:
            number = changes.workers_in(more.value)
            if not shop.value:
                raise input_error("Shop", "Choose one.")
            is_whole = (first.value, last.value) == (1, self.case.days)
            calendar, days = self.case.calendar, () if is_whole else (first.value, last.value)
            given = tuple(map(calendar.date_of, days)) if calendar.start_date else days
            self._recipe = Recipe((shop.value,), given, number)
            words = f"{figure(abs(number))} {'more' if number > 0 else 'fewer'} in {shop.value}"
            return {words: self._recipe.applied_to(self.draft)}

        return drafts

    def overtime(self) -> Drafts:
        def offer_dates() -> None:
            found = {
                x
                for code in shops.value
                for x in changes.closed_dates(self.case, code, self.plan.open_date)
            }
            options = {str(when): short_date(when) for when in sorted(found)}
            dates.set_options(options, value=[x for x in dates.value if x in options])

        with box("line"):
            shops = choice(
                "Shops", self._shops(), [], multiple=True, on_change=offer_dates
            ).classes("wide")
            dates = choice("Dates on which they are closed", {}, [], multiple=True).classes("wide")
        told = "A job works only when all its shops are open. A day that the whole case has off"
        Text("p", f"{told} joins its week, with the other shops closed.", "soft")

        def drafts() -> Mapping[str, CaseDraft]:
            if self.case.calendar.start_date is None:
                raise input_error(
                    "Overtime", "needs dates. Give the case an arrival, under Settings."
                )
            if not (shops.value and dates.value):
                raise input_error(
                    "Overtime", "needs a shop, and a date on which it is closed. Choose them."
                )
            days = [*map(date.fromisoformat, dates.value)]
            when = listed(map(short_date, sorted(days)), 2)
            words = f"Overtime in {listed(shops.value, 3)} on {when}"
            self._recipe = Recipe(tuple(shops.value), tuple(days))
            return {words: self._recipe.applied_to(self.draft)}

        return drafts

    def _events(self) -> Callable[[], list[str]]:
        codes = changes.events_that_may_follow(self.case, self.first_day)
        if codes:
            Text("p", EVENTS_MOVE, "soft")
        with box("scrolls items"):
            ticks = {
                code: ui.checkbox(
                    f"{self.names.event(code)}, {self.names.given(self.case.event[code].day)}"
                ).props("dense")
                for code in codes
            }
        return lambda: [code for code, tick in ticks.items() if tick.value]

    def _ending_on(self, last: int, events: list[str]) -> tuple[str, CaseDraft]:
        words = (
            f"Last day {self.names.day(last)}"
            if self.case.calendar.start_date
            else count(last, "day")
        )
        return words, changes.ending_on(self.draft, last, events, self.first_day)

    def departure(self) -> Drafts:
        Text("p", f"The last day is now {self.names.day(self.case.days)}.")
        last = self._days("Last day", self.case.days + 1, DAYS_OFFERED_AFTER_THE_END)
        events = self._events()
        return lambda: dict([self._ending_on(last.value, events())])

    def lengths(self) -> Drafts:
        Text(
            "p",
            f"The last day is now {self.names.day(self.case.days)}. Each length gets a what-if.",
        )
        with box("line"):
            first = self._days("Earliest last day", self.case.days + 1, DAYS_OFFERED_AFTER_THE_END)
            last = self._days("Latest last day", self.case.days + 3, DAYS_OFFERED_AFTER_THE_END)
            step = choice("In steps of", {n: count(n, "working day") for n in range(1, 8)}, 1)
        events = self._events()
        return lambda: dict(
            self._ending_on(days, events())
            for days in changes.lengths_between(first.value, last.value, step.value)
        )

    def job_forced_in(self) -> Drafts:
        out = (code for code in self.case.job if code not in self.plan.schedule.starts)
        jobs = {x.code: self.names.whole_job(x.code) for x in self.case.whole_jobs(out)}
        Text(
            "p",
            "It is made mandatory, and other work gives way." if jobs else "No job is deferred.",
        )
        job = choice("Deferred job", jobs)

        def drafts() -> Mapping[str, CaseDraft]:
            if not job.value:
                raise input_error("Deferred job", "Choose one.")
            chosen = self.case.job[job.value]
            return {
                f"{chosen.package or chosen.code} forced in": changes.forced_in(
                    self.draft, chosen.code
                )
            }

        return drafts

    def copy(self) -> Drafts:
        Text("p", "Open the copy to change anything on the Edit page, and replan it.")
        return lambda: {"A copy": self.draft}


KINDS: dict[str, Callable[[Starter], Drafts]] = {
    "More workers": Starter.more_workers,
    "Overtime": Starter.overtime,
    "A later departure": Starter.departure,
    "A job forced in": Starter.job_forced_in,
    "A range of lengths": Starter.lengths,
    "A plain copy": Starter.copy,
}
