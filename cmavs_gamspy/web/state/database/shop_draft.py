"""A database's shop in its form."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from ....database.reader import Database
from ....database.steps import pieces_of
from ....domain.calendar import WEEKDAYS
from ....domain.phrases import listed
from ..forms.line import Line
from .item_draft import MOST_USERS_NAMED, ItemDraft
from .line_reader import Fields, LineReader, line_of

SPAN = ("from", "to", "workforce")


class ShopDraft(ItemDraft):
    """`main` also has yes or no under `shared`, and under each weekday."""

    kind, columns = "shops", ("description", "workforce")

    def fill(self, fields: Fields) -> None:
        ticks = {day: day in fields.get("workdays", WEEKDAYS) for day in WEEKDAYS}
        for column, is_ticked in {**ticks, "shared": fields.get("shared", True)}.items():
            self.main[column] = "yes" if is_ticked else "no"
        self.spans = [line_of(span, *SPAN) for span in fields.get("changes", ())]

    def lines(self) -> Iterable[Iterable[Line]]:
        return [self.spans]

    def read(self, reader: LineReader) -> Fields:
        week = [day for day in WEEKDAYS if self.main[day] == "yes"]
        if not week:
            reader.errors[self.main, WEEKDAYS[0]] = "No day is ticked. Tick those that it works."
        return {
            **reader.values(self.main, self.schemas, *self.columns),
            "workdays": None if len(week) == len(WEEKDAYS) else week,
            "shared": None if self.main["shared"] == "yes" else False,
            "changes": self._spans(reader),
        }

    def _spans(self, reader: LineReader) -> list[dict[str, Any]]:
        schemas = self.schemas["changes"]["items"]["properties"]
        spans = {
            line: {name: reader.value(line, name, schemas[name], is_needed=True) for name in SPAN}
            for line in self.spans
        }
        dated = [line for line, span in spans.items() if span["from"] and span["to"]]
        dated.sort(key=lambda line: spans[line]["from"])
        for before, line in pairwise(dated):
            if spans[line]["from"] <= (last := spans[before]["to"]):
                reader.errors[line, "from"] = f"Another change lasts until {last}. Begin after it."
        for line in (line for line in dated if spans[line]["to"] < spans[line]["from"]):
            reader.errors[line, "to"] = "This is before the first date. Swap them."
        return list(spans.values())

    def goes_with(self, database: Database, code: str) -> list[str]:
        crewless = [
            entry.code
            for entry in database.items["jobs"].values()
            if any([*database.crews(x, "crews")] == [code] for x in pieces_of(entry.fields))
        ]
        told = f"That leaves work with no crew in: {listed(crewless, MOST_USERS_NAMED)}."
        return [told] if crewless else []
