"""The spans of one shop's calendar, and how they change when a single date is opened or closed."""

from collections.abc import Collection, Iterator
from datetime import date

from ....domain.calendar import ONE_DAY, WEEKDAYS, Calendar
from ....domain.given_days import own_date
from ....domain.phrases import long_date
from .case_rows import CaseRows
from .line import Line

ENDS = ("from_day", "to_day")


class Spans:
    """Changes its `lines` in place. `calendar` says on which dates anyone works."""

    def __init__(
        self, rows: CaseRows, lines: list[Line], week: Collection[str], calendar: Calendar
    ) -> None:
        self._rows, self.lines, self._week, self._calendar = rows, lines, week, calendar
        self._dates: dict[tuple[str, str], date | None] = {}

    def dates(self, line: Line) -> tuple[date, date] | None:
        """Its first and last. None if either has an error."""
        first, last = (self._date(end, line[end]) for end in ENDS)
        return (first, last) if first and last else None

    def _date(self, end: str, text: str) -> date | None:
        if (end, text) not in self._dates:
            day = self._rows.value("shop_days", end, text)
            self._dates[end, text] = day and own_date(day, self._rows.calendar.dated())
        return self._dates[end, text]

    def covering(self, when: date, column: str) -> Line | None:
        """The span that gives the date its `workforce`, or says whether it is `open`."""
        spans = ((line, self.dates(line)) for line in self.lines if line[column])
        return next((line for line, ends in spans if ends and ends[0] <= when <= ends[1]), None)

    def is_usual(self, when: date) -> bool:
        return WEEKDAYS[when.weekday()] in self._week

    def is_open(self, when: date) -> bool:
        line = self.covering(when, "open")
        return line["open"] == "yes" if line else self.is_usual(when)

    def worked(self, first: date, last: date) -> Iterator[date]:
        dates = (first + ONE_DAY * n for n in range((last - first).days + 1))
        return filter(self._calendar.is_working, dates)

    def set_open(self, when: date, is_open: bool) -> None:
        if self.is_open(when) != is_open and (line := self.covering(when, "open")):
            self._cut_out(line, when)
        if self.is_open(when) != is_open:
            self._add(when, "yes" if is_open else "no")

    def _cut_out(self, line: Line, when: date) -> None:
        """The span keeps its outer ends as they were written, and its workforce on every day."""
        first, last = self.dates(line) or (when, when)
        parts = []
        if any(self.worked(first, when - ONE_DAY)):
            parts.append({"to_day": self._text(when - ONE_DAY, "to_day")})
        if any(self.worked(when + ONE_DAY, last)):
            parts.append({"from_day": self._text(when + ONE_DAY, "from_day")})
        whole = {**line.cells, "workforce": ""}
        if line["workforce"]:
            line["open"] = ""
        elif parts:
            line.cells.update(parts.pop(0))
        else:
            self.lines.remove(line)
        self.lines += [Line(whole | part) for part in parts]

    def _add(self, when: date, answer: str) -> None:
        """Dates that are clicked one after another make one span."""
        for line in self.lines:
            is_alike = line.was is None and line["open"] == answer and not line["workforce"]
            ends = self.dates(line) if is_alike else None
            if ends and [*self.worked(ends[1] + ONE_DAY, when)] == [when]:
                line["to_day"] = self._text(when, "to_day")
                return
        self.lines.append(Line({**{end: self._text(when, end) for end in ENDS}, "open": answer}))

    def _text(self, when: date, end: str) -> str:
        """The nearest working date inside the span, or its number if the case has no dates."""
        calendar = self._calendar
        day = (calendar.day_on_or_after if end == "from_day" else calendar.day_on_or_before)(when)
        return long_date(calendar.date_of(day)) if self._rows.calendar.start_date else str(day)
