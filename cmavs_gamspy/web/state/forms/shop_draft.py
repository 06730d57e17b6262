"""A shop in its form, with its week and its calendar."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from itertools import permutations

from ....domain.calendar import ONE_DAY, WEEKDAYS, week_text
from ....domain.case import code_key
from ....domain.given_days import own_date
from ....domain.phrases import count, listed, short_date, titled
from ..session import CaseSession
from .case_rows import CaseRows
from .changes import MEANWHILE, Changes
from .crew_sizes import warn_of_small_shop
from .draft import Draft, Tables, others_in
from .extra_days import add_extra_days, extra_day_words
from .line import Line
from .spans import Spans

Snapshot = list[tuple[Line, dict[str, str]]]


@dataclass(frozen=True)
class ShopDay:
    """`state` is open, closed, overtime, or off if nobody works. A day off has no `number`."""

    when: date
    number: int | None
    state: str
    workers: str
    events: list[str]


class ShopDraft(Draft):
    """`extra` are the dates on which nobody works, but this shop is to."""

    table = "shops"

    def __init__(self, session: CaseSession, code: str | None) -> None:
        super().__init__(session)
        # The case's own week may have been widened for one shop's overtime.
        weeks = Counter(row.get("workdays", "") for row in self.rows.table("shops").rows.values())
        usual = max(weeks, key=weeks.__getitem__, default="")
        self.main = self.open_main(code, shop="", workforce="", shared="yes", workdays=usual)
        self.spans = self.open("shop_days", "shop", code or "")
        self.week = set(self.rows.week(self.main["workdays"]))
        self.extra: set[date] = set()
        # Only a valid case with dates can be given a working day without moving its others.
        self.can_add_days = bool(self.rows.files.case and self.rows.calendar.start_date)
        self._calendar = self.rows.calendar.dated()
        # A run of clicks is applied afresh each time, so a second click leaves no trace.
        self._clicked: set[date] = set()
        self._before_clicks: Snapshot = []
        self._after_clicks: Snapshot | None = None

    def set_week(self, days: Collection[str]) -> None:
        """`days` are among the case's working days. What the file says of the others stays."""
        was, worked = (self.main.was or {}).get("workdays", ""), {*self.rows.calendar.workdays}
        others = {*self.rows.week(was)} - worked
        self.week = {*days, *others} if was or worked == {*days} else {*days}
        week = [day for day in WEEKDAYS if day in self.week]
        self.main["workdays"] = week_text(week) if len(week) < len(WEEKDAYS) else ""
        self._after_clicks = None

    def _spans(self) -> Spans:
        return Spans(self.rows, self.spans, self.week, self._calendar)

    def _span_cells(self) -> Snapshot:
        return [(line, {x: line[x] for x in line.cells if x != "shop"}) for line in self.spans]

    def toggle(self, when: date) -> None:
        """Closes the shop on a date on which it is open, and opens it on any other."""
        if not self._calendar.is_working(when):
            self.extra ^= {when} if self.can_add_days else set()
            return
        if self._span_cells() != self._after_clicks:
            self._before_clicks, self._clicked = self._span_cells(), set()
        self._clicked ^= {when}
        self.spans[:] = [line for line, _ in self._before_clicks]
        for line, cells in self._before_clicks:
            line.cells.update(cells)
        spans = self._spans()
        for each in sorted(self._clicked):
            spans.set_open(each, not spans.is_open(each))
        self._after_clicks = self._span_cells()

    def days(self) -> list[ShopDay]:
        """One for each date of the availability."""
        calendar, spans, found = self._calendar, self._spans(), []
        first, last = calendar.date_of(1), calendar.date_of(self.rows.empty.days)
        events = [(own_date(x.day, calendar), x.code) for x in self.rows.context.events]
        for when in (first + ONE_DAY * n for n in range((last - first).days + 1)):
            number = calendar.day_on_or_before(when) if calendar.is_working(when) else None
            if number is None:
                state = "overtime" if when in self.extra else "off"
            elif spans.is_open(when):
                state = "open" if spans.is_usual(when) else "overtime"
            else:
                state = "closed"
            workers = (spans.covering(when, "workforce") or self.main)["workforce"]
            named = [code for day, code in events if day == when]
            found.append(ShopDay(when, number, state, workers, named))
        return found

    def used_by(self) -> list[str]:
        jobs = self.rows.described("jobs")
        return [
            f"{titled(crew['job'], jobs.get(crew['job'], ''))}: crew of {crew['workers']}"
            for crew in self.rows.lines("job_shops", "shop", *self.old_codes())
        ]

    def also_does(self) -> list[str]:
        return extra_day_words(self.rows, self.extra) if self.extra else []

    def snapshot(self) -> object:
        return super().snapshot(), {*self.extra}, {*self.week}

    def tables(self) -> Tables:
        for line in (line for line in self.spans if line.was is None):
            line["shop"] = self.code_in_rows(self.main)
        return {"shops": [self.main], "shop_days": self.spans}

    def finish(self, changes: Changes) -> None:
        is_typed = self.main.is_changed("workdays") or not self.week
        if is_typed and self.week.isdisjoint(changes.rows.calendar.workdays):
            changes.errors[self.main, "workdays"] = "Tick at least one day."
        self._check_spans(changes)
        warn_of_small_shop(changes, self.main, self.code_in_rows(self.main))
        if self.extra and not (changes.rows.files.case and changes.rows.calendar.start_date):
            told = f"The case was given an error, or lost its dates, {MEANWHILE}."
            changes.errors[self.main, "calendar"] = f"{told} Take the overtime off the days off."
        if self.extra and not changes.errors:
            told = " ".join(extra_day_words(changes.rows, self.extra))
            if (changes.rows.calendar, told) != (self.rows.calendar, " ".join(self.also_does())):
                changes.may_overrule(self.main, "calendar", f"The case changed {MEANWHILE}. {told}")
            add_extra_days(changes, self.main, self.extra)

    def _check_spans(self, changes: Changes) -> None:
        rows, key = changes.rows, code_key(self.code_in_rows(self.main))
        theirs = [
            rows.line("shop_days", number)
            for number in rows.table("shop_days").lines_with("shop", key)
            if changes.edits["shop_days"].get(number) is None
            and not any(changes.numbers.get(x) == number and x.is_changed() for x in self.spans)
        ]
        typed, spans = [line for line in self.spans if line.is_changed()], self._spans()
        for line in typed:
            if not line["workforce"] and not line["open"]:
                told = "Fill this in, say whether the shop is open, or remove this line."
                changes.errors[line, "workforce"] = told
            if (ends := spans.dates(line)) and ends[0] > ends[1]:
                changes.errors[line, "to_day"] = "This is before its first day. Change one of them."
        for line, other in permutations([*typed, *theirs], 2):
            one, two = spans.dates(line), spans.dates(other)
            is_alike = any(line[x] and other[x] for x in ("workforce", "open"))
            if not (line in typed and is_alike and one and two):
                continue
            if shared := next(spans.worked(max(one[0], two[0]), min(one[1], two[1])), None):
                is_unseen = other.was and all(x.was != other.was for x in self.spans)
                whose = f"a period that was set {MEANWHILE}" if is_unseen else "another period"
                told = f"{self._day_words(shared)} is also in {whose}. Shorten this, or remove it."
                changes.errors[line, "from_day"] = told

    def _day_words(self, when: date) -> str:
        number = self._calendar.day_on_or_before(when)
        return short_date(when) if self.rows.calendar.start_date else f"Day {number}"

    def goes_with(self, rows: CaseRows) -> list[str]:
        codes = self.old_codes()
        jobs = others_in(rows, "job_shops", "shop", "job", *codes)
        conditions = others_in(rows, "condition_shops", "shop", "condition", *codes)
        told = (
            (jobs, f"Its crews go from {count(len(jobs), 'job')}: {listed(jobs)}."),
            (conditions, f"Its set-up and take-down crews go from {listed(conditions)}."),
            (rows.lines("shop_days", "shop", *codes), "Its calendar goes too."),
        )
        return [words for found, words in told if found]
