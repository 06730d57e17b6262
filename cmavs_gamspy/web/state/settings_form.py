"""The settings on the Edit page. Each is saved by itself, right or wrong, as a cell is."""

import re
from contextlib import suppress
from typing import TYPE_CHECKING

from ...domain.calendar import WEEKDAYS
from ...domain.cell_change import SETTINGS
from ...domain.errors import input_error
from ...domain.phrases import count, long_date
from ...tables.values.dates import parse_date
from ...tables.values.weeks import parse_week
from .case_files import CaseFiles
from .settings import LABELS
from .table_sheet import NOT_SAVED
from .typed_dates import plain_dates

if TYPE_CHECKING:
    from .session import CaseSession

PRIORITY_FIRST = "1000, 100, 10, 1"
DATES = ("start_date", "end_date", "holidays")
# The comma in `Jan 4, 2027` divides nothing.
BETWEEN_DATES = re.compile(r"\s*(?:[;\n\t]|,(?!\s*\d{4}\s*(?:[,;]|$)))\s*")


class SettingsForm:
    """The case's settings at one moment. `texts`, `meanings` and `errors` are by key."""

    def __init__(self, files: CaseFiles) -> None:
        self.files, typed = files, files.settings()
        self.texts = {key: text for key, (text, _) in typed.items()}
        for key in DATES:
            self.texts[key] = ", ".join(map(self._readable, _parts(key, self.texts[key])))
        self.meanings = {key: meaning for key, (_, meaning) in typed.items()}
        self.errors = {
            cell.key: fault.message
            for fault in files.faults
            if (cell := files.cell_of(fault)) and cell.table == SETTINGS
        }

    def _readable(self, text: str) -> str:
        with suppress(ValueError):
            return long_date(parse_date(text, None, self.files.context))
        return text

    @property
    def week(self) -> tuple[str, ...]:
        """It has no days if it cannot be read."""
        with suppress(ValueError):
            return parse_week(self.texts["workdays"]) if self.texts["workdays"] else WEEKDAYS
        return ()

    @property
    def is_priority_first(self) -> bool:
        return self.texts["priority_weights"] == PRIORITY_FIRST

    @property
    def span(self) -> str:
        """What the dates and the week come to."""
        if (case := self.files.case) is None:
            return ""
        days = count(case.days, "working day")
        if case.calendar.start_date is None:
            return f"{days}, from next Monday."
        first, last = (long_date(case.calendar.date_of(day)) for day in (1, case.days))
        return f"{days}, from {first} to {last}."


class SeenSettings:
    """Each tab has its own. `texts` are what the planner there last saw, by key."""

    def __init__(self, session: "CaseSession") -> None:
        self._session = session
        self.texts: dict[str, str] = {}

    def save(self, key: str, text: str, date_order: str | None = None) -> None:
        """Refuses if this setting has been changed elsewhere since it was seen."""
        before = SettingsForm(self._session.files()).texts
        if self.texts.get(key, before[key]) != before[key]:
            told = f"{LABELS[key]} was changed by another program or tab. It now shows what"
            raise input_error(NOT_SAVED, f"{told} the file holds. You typed: {text}")
        save_setting(self._session, key, text, date_order)
        # One setting may replace another, which is no change from elsewhere.
        after = SettingsForm(self._session.files()).texts
        self.texts |= {x: after[x] for x, seen in self.texts.items() if seen == before[x]}


def save_setting(
    session: "CaseSession", key: str, text: str, date_order: str | None = None
) -> None:
    """`date_order` is the answer to `DateOrderNeeded`."""
    files, text = session.files(), text.strip()
    if key in DATES:
        dates = plain_dates(texts := _parts(key, text), files.context, date_order)
        text = ", ".join(dates.get(each, each) for each in texts)
    texts_by_key = {key: text, **files.date_order_setting(date_order)}
    if date_order or text != files.settings()[key][0]:
        session.edit(f"Change {LABELS[key]}", lambda: files.set(texts_by_key, even_if_wrong=True))


def _parts(key: str, text: str) -> list[str]:
    return [*filter(None, BETWEEN_DATES.split(text))] if key == "holidays" else [text]


def save_workday(session: "CaseSession", day: str, is_worked: bool) -> None:
    days = {*SettingsForm(session.files()).week} - {day} | ({day} if is_worked else set())
    if not days:
        raise input_error(LABELS["workdays"], "needs at least one day. Tick another first.")
    save_setting(session, "workdays", ", ".join(each for each in WEEKDAYS if each in days))
