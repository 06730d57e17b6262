"""Where a shop, a condition or an entry is named, and how those places follow it."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..domain.case import code_key
from .reader import REFERENCES, Database, Item
from .transaction import Fields, Transaction


def users_of(database: Database, kind: str, code: str) -> Iterator[tuple[str, Item]]:
    """Each item that names this one, with its kind."""
    for user_kind in REFERENCES:
        for item in database.items[user_kind].values():
            if _following(user_kind, item.fields, kind, code, None):
                yield user_kind, item


def rename_item(transaction: Transaction, kind: str, code: str, new_code: str) -> None:
    """The item remembers its old code, for the tables and cases that still have it."""
    _redirect(transaction, kind, code, new_code)
    _, fields = transaction.get(kind, code) or (code, {})
    former = [x for x in (*(fields.get("formerly") or ()), code) if not _same(x, new_code)]
    transaction.put(kind, code, {"formerly": former or None})
    transaction.rename(kind, code, new_code)


def delete_item(transaction: Transaction, kind: str, code: str) -> None:
    """It is taken out of everything that names it."""
    _redirect(transaction, kind, code, None)
    transaction.remove(kind, code)


def with_current_codes(database: Database, kind: str, fields: Fields) -> dict[str, Any]:
    """An item's fields from an earlier time, after all the renaming since."""
    now = dict(fields)
    for part in (fields, *(fields.get("steps") or ())):
        for name, named_kind in REFERENCES.get(kind, {}).items():
            for code in map(_code_in, part.get(name) or ()):
                if item := database.renamed[named_kind].get(code_key(code)):
                    now |= _following(kind, now, named_kind, code, item.code)
    return now


def _redirect(transaction: Transaction, kind: str, code: str, new_code: str | None) -> None:
    for user_kind, item in users_of(transaction.database, kind, code):
        _, fields = transaction.get(user_kind, item.code) or (item.code, {})
        changed = _following(user_kind, fields, kind, code, new_code)
        transaction.put(user_kind, item.code, {k: v or None for k, v in changed.items()})


def _following(
    user_kind: str, fields: Fields, kind: str, code: str, new_code: str | None
) -> dict[str, Any]:
    """The fields that name the code, with the new one in its place, or without it."""
    changed = {
        name: _replaced(fields[name], code, new_code)
        for name, named_kind in REFERENCES[user_kind].items()
        if named_kind == kind and any(_same(_code_in(x), code) for x in fields.get(name) or ())
    }
    steps = fields.get("steps") or ()
    of_steps = [_following(user_kind, step, kind, code, new_code) for step in steps]
    if any(of_steps):
        changed["steps"] = [
            {name: value for name, value in {**step, **new}.items() if value != {}}
            for step, new in zip(steps, of_steps, strict=True)
        ]
    return changed


def _replaced(named: Any, code: str, new_code: str | None) -> Any:
    def follow(each: Any) -> Any:
        if not _same(_code_in(each), code):
            return each
        return new_code if isinstance(each, str) else {**each, "entry": new_code}

    kept = [each for each in named if new_code or not _same(_code_in(each), code)]
    if isinstance(named, Mapping):
        return {follow(each): named[each] for each in kept}
    return [*map(follow, kept)]


def _code_in(each: str | Fields) -> str:
    """A prerequisite may be a code, or a link that has one."""
    return each if isinstance(each, str) else str(each["entry"])


def _same(code: str, other: str) -> bool:
    return code_key(code) == code_key(other)
