"""A database's ship condition in its form."""

from collections.abc import Iterable

from ....database.transaction import Transaction
from ....domain.case import ANY_STATE, code_key
from ..forms.line import Line
from .item_draft import ItemDraft
from .line_reader import Fields, LineReader, line_of

USUAL = {"initial": "inactive", "final": ANY_STATE}
CREWS = ("setup_crews", "takedown_crews")


class ConditionDraft(ItemDraft):
    """An exclusion holds both ways, so `exclusions` has those that other conditions state too."""

    kind = "conditions"
    columns = ("description", *USUAL, "setup_cost", "takedown_cost", "daily_cost")

    def fill(self, fields: Fields) -> None:
        database = self.database
        for column, usual in USUAL.items():
            self.main[column] = self.main[column] or usual
        crews = {name: database.crews(fields, name) for name in CREWS}
        self.crews = [
            line_of({"shop": shop} | {name: each.get(shop) for name, each in crews.items()})
            for shop in dict.fromkeys(shop for each in crews.values() for shop in each)
        ]
        own = [database.spelt(self.kind, code) for code in fields.get("excludes", ())]
        self._stated_by_others = [
            other.code
            for other in database.items[self.kind].values()
            if self.item
            and code_key(self.item.code) in map(code_key, other.fields.get("excludes", ()))
        ]
        self._only_by_others = {*self._stated_by_others} - {*own}
        codes = dict.fromkeys([*own, *self._stated_by_others])
        self.exclusions = [line_of({"condition": code}) for code in codes]

    def lines(self) -> Iterable[Iterable[Line]]:
        return self.crews, self.exclusions

    def read(self, reader: LineReader) -> Fields:
        fields = reader.values(self.main, self.schemas, *self.columns)
        crews = dict(reader.picked(self.crews, "shop", "shops"))
        for name in CREWS:
            schema = self.schemas[name]["additionalProperties"]
            workers = {shop: reader.value(line, name, schema) for shop, line in crews.items()}
            fields[name] = {shop: each for shop, each in workers.items() if each is not None}
        for line in (line for line in crews.values() if not any(line[name] for name in CREWS)):
            reader.errors[line, CREWS[0]] = "Give its workers, or remove this line."
        excluded = dict(reader.picked(self.exclusions, "condition", self.kind))
        return fields | {"excludes": [x for x in excluded if x not in self._only_by_others]}

    def put_others(self, transaction: Transaction, code: str) -> None:
        shown = {line["condition"] for line in self.exclusions}
        for other in (other for other in self._stated_by_others if other not in shown):
            if found := transaction.get(self.kind, other):
                kept = [x for x in found[1].get("excludes", ()) if code_key(x) != code_key(code)]
                transaction.put(self.kind, other, {"excludes": kept or None})
