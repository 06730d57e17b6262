"""A shop, a condition or an entry of a database while it is in its form."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from ....database.reader import Database, Item
from ....database.references import delete_item, rename_item, users_of
from ....database.transaction import Transaction
from ....domain.errors import input_error
from ....domain.phrases import count, listed, titled
from ....domain.written import NOUNS
from ....tables.parse_context import quoted
from ....tables.schema import load_schema
from ....tables.yaml_files.writer import flow
from ..forms.editable import NotSaved
from ..forms.line import Errors, Line
from .line_reader import Fields, LineReader, fields_of, line_of, text_lines
from .open_database import OpenDatabase

PLURALS = {"shops": "shops", "conditions": "conditions", "jobs": "entries"}
MOST_USERS_NAMED = 12


def described(database: Database, kind: str) -> dict[str, str]:
    return {x.code: x.fields.get("description", "") for x in database.items[kind].values()}


class ItemDraft:
    """`main` has its code, under `noun`, and its `columns`. With no code, it is a new one.

    Only the fields that were changed in the form are written.
    """

    kind: str
    columns: Sequence[str]

    def __init__(self, opened: OpenDatabase, code: str | None) -> None:
        self.opened, self.database = opened, opened.read()
        self.noun, self.schemas = NOUNS[self.kind], fields_of(self.kind)
        self.item = None if code is None else self._item_in(self.database, code)
        self._stated = self.item.stated if self.item else {}
        own = {self.noun: self.item and self.item.code, **self._stated}
        self.main = line_of(own, self.noun, *self.columns)
        self.formerly = text_lines(self._stated.get("formerly", ()))
        self.fill(self._stated)
        self.main.was = dict(self.main.cells) if self.item else None
        self._untouched = self._fields(LineReader(self.database)) if self.item else {}

    def fill(self, fields: Fields) -> None:
        """Makes the form's other lines."""
        raise NotImplementedError

    def lines(self) -> Iterable[Iterable[Line]]:
        raise NotImplementedError

    def read(self, reader: LineReader) -> Fields:
        raise NotImplementedError

    def put_others(self, transaction: Transaction, code: str) -> None:
        """Changes the other items that the form shows a part of."""

    def side_files(
        self, before: Item | None, code: str, fields: Fields | None
    ) -> dict[Path, bytes]:
        """The other files that change with it. It has no `fields` if it is being deleted."""
        return {}

    def check(self, before: Database, after: Database) -> None:
        """Raises NotSaved for an error that only the whole database shows."""

    def described(self, kind: str) -> dict[str, str]:
        """What can be picked. It cannot name itself."""
        options = described(self.database, kind)
        if self.item and kind == self.kind:
            del options[self.item.code]
        return options

    def snapshot(self) -> object:
        groups = ([self.main], self.formerly, *self.lines())
        return [[{column: x[column] for column in x.cells} for x in each] for each in groups]

    def old_errors(self) -> Errors:
        """A database that has any cannot be opened."""
        return {}

    def placed(self, errors: Errors) -> Errors:
        return errors

    def old_codes(self) -> list[str]:
        return [self.item.code] if self.item else []

    def also_does(self) -> list[str]:
        if not (self.item and self.main[self.noun] and self.main.is_changed(self.noun)):
            return []
        return [
            f"Whatever names {self.item.code} in the database follows it to "
            f"{self.main[self.noun]}. Files and cases that have the old code still mean it."
        ]

    def users(self) -> list[str]:
        found = users_of(self.database, self.kind, self.item.code) if self.item else ()
        return [titled(item.code, item.fields.get("description", "")) for _, item in found]

    def save(self, overruled: Errors | None = None) -> str:
        """Returns the code. Raises NotSaved, and then nothing is written."""
        label = f"{'Edit' if self.item else 'Add'} {self.noun} {self.main[self.noun]}"
        with self.opened.changing(label) as transaction:
            database = transaction.database
            item = self.item and self._item_in(database, self.item.code)
            reader = LineReader(database)
            code, fields = self._code(reader, item), self._fields(reader)
            changed = self._changed(fields)
            if item and any(flow(item.stated.get(x)) != flow(self._stated.get(x)) for x in changed):
                reader.warnings[self.main, ""] = (
                    f"The same part of this {self.noun} was changed elsewhere since the form was "
                    "opened. Saving replaces that change."
                )
            if reader.errors or reader.warnings.items() - (overruled or {}).items():
                raise NotSaved(reader.errors, reader.warnings)
            transaction.put(self.kind, item.code if item else code, changed)
            self.put_others(transaction, item.code if item else code)
            if item and code != item.code:
                rename_item(transaction, self.kind, item.code, code)
            after, files = transaction.preview()
            self.check(database, after)
            self.opened.save(transaction, after, files | self.side_files(item, code, fields))
        return code

    def deletion(self) -> list[str]:
        """What else a deletion changes, in sentences."""
        database, told = self.opened.read(), []
        code = self._item_in(database, self.old_codes()[0]).code
        users = list(users_of(database, self.kind, code))
        for kind, plural in PLURALS.items():
            if codes := [item.code for user_kind, item in users if user_kind == kind]:
                some = count(len(codes), NOUNS[kind], plural)
                told.append(f"It is taken out of {some}: {listed(codes, MOST_USERS_NAMED)}.")
        return [
            *(told or ["Nothing else in the database uses it."]),
            *self.goes_with(database, code),
            "Cases that are already built do not change.",
        ]

    def goes_with(self, database: Database, code: str) -> list[str]:
        """More sentences on its deletion."""
        return []

    def delete(self, agreed: Sequence[str]) -> bool:
        """False, with nothing done, if what goes with it is no longer what was `agreed`."""
        with self.opened.changing(f"Delete {self.noun} {self.old_codes()[0]}") as transaction:
            if self.deletion() != agreed:
                return False
            item = self._item_in(transaction.database, self.old_codes()[0])
            delete_item(transaction, self.kind, item.code)
            after, files = transaction.preview()
            self.opened.save(transaction, after, files | self.side_files(item, item.code, None))
        return True

    def _item_in(self, database: Database, code: str) -> Item:
        if not (item := database.find(self.kind, code)):
            raise input_error(code, "is no longer in the database.")
        return item

    def _code(self, reader: LineReader, item: Item | None) -> str:
        schema = load_schema("database")["properties"][self.kind]["propertyNames"]
        for line in self.formerly:
            self._refuse_taken(reader, item, line, "text")
        if item and not self.main.is_changed(self.noun):
            return item.code
        self._refuse_taken(reader, item, self.main, self.noun)
        return reader.value(self.main, self.noun, schema, is_needed=True) or ""

    def _refuse_taken(self, reader: LineReader, item: Item | None, line: Line, column: str) -> None:
        other = reader.database.find(self.kind, line[column])
        if other and other is not item and line.is_changed(column):
            told = "is taken. Give another."
            if other.code.casefold() != line[column].casefold():
                told = f"is a former code of {other.code}. Remove it there, or give another."
            reader.errors[line, column] = f"{quoted(line[column])} {told}"

    def _fields(self, reader: LineReader) -> dict[str, Any]:
        """None is for a field that is blank."""
        formerly = reader.texts(self.formerly, self.schemas["formerly"])
        fields = {**self.read(reader), "formerly": formerly}
        return {name: None if value in ([], {}) else value for name, value in fields.items()}

    def _changed(self, fields: Fields) -> dict[str, Any]:
        # As text, since the order of crews says which shop leads.
        return {k: v for k, v in fields.items() if flow(v) != flow(self._untouched.get(k))}
